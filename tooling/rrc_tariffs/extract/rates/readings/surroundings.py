"""What the headings above a statement say of it, carried down until something ends them."""

import re
from dataclasses import dataclass, field

from ....model import Role
from ...layout.titles import is_title_case
from ...vocabulary.headings import ASIDE, RATES_SECTION, ROLES, SECTION, SERVICE_TITLE
from ...vocabulary.labels import BILL_IMPACT, EXAMPLE, GENERIC_SURCHARGE
from ...vocabulary.limits import NOT_IN_FORCE
from ..phrases.labels import find_label, unit_in
from ..statements.comparisons import roles_named
from ..statements.statement import Statement

_LONGEST_CAPTION = 14
_MOST_CAPTIONS = 3
_ENUMERATOR = re.compile(r"^\W{0,2}(?:\d{1,2}(?:\.\d{1,2})?|[A-Za-z]|[IVX]{1,4})[.)]\s")
_CAPTION_REACH = 200
_WHO_QUALIFIES = re.compile(r"(?i)\bcustomers? (?:whose|who|with)\b.{0,200}(?<!:)$")
_SUBJECTS = ("rate_case", "rate_relief", "pipeline_safety")


@dataclass
class Surroundings:
    """`captions` are the short lines that head the list or table in hand, the nearest last.

    `preamble` is all that stands over a comparison of rates. What the sheet's own `title` names is no aside.
    `subject` is the sort of surcharge that was last named. `introduction` is the sentence that leads up to the list.
    """

    title: str = ""
    captions: list[str] = field(default_factory=list)
    preamble: str = ""
    aside: str | None = None
    in_example: bool = False
    in_history: bool = False
    in_rates: bool = False
    subject: Role | None = None
    introduction: str = ""

    def move_to(self, statement: Statement) -> None:
        if any(roles_named(text) for text in statement.above):
            self.preamble = " ".join(statement.above)
        for text in statement.headings:
            self._pass(text)
        if statement.headings:
            prose = [text for text in statement.headings if "\t" not in text and not is_title_case(text)]
            leading = [text for text in prose if text.endswith(":") or not is_caption(text)]
            self.introduction = leading[-1] if leading and leading[-1].endswith(":") else ""
        self._note_examples(statement)
        self._note_subject(statement)

    def _note_subject(self, statement: Statement) -> None:
        for text in (*statement.headings, statement.lead):
            role = next((role for role, pattern in ROLES if role in _SUBJECTS and pattern.search(text)), None)
            if role or _names_surcharge(text):
                self.subject = role

    def _pass(self, text: str) -> None:
        stub = text.partition("\t")[0] if not _ENUMERATOR.match(text) else text.replace("\t", " ")
        if not is_caption(text.replace("\t", " ")) and not ("\t" in text and is_caption(stub)):
            # A sentence may give the unit of the list under it, but it ends the last list's label.
            ending = text[-_CAPTION_REACH:]
            self.captions = (
                [ending] if unit_in(ending) and not (text.rstrip().endswith(")") or _WHO_QUALIFIES.search(text)) else []
            )
            return
        self.captions = [*self.captions[1 - _MOST_CAPTIONS :], stub]
        self._note_section(_ENUMERATOR.sub("", stub))

    def _note_section(self, heading: str) -> None:
        if ASIDE.search(heading) and heading not in self.title:
            self.aside = heading.strip(" :")
        elif SECTION.match(heading) or heading.isupper() or SERVICE_TITLE.match(heading):
            self.aside = None
            self.in_rates = RATES_SECTION.search(heading) is not None
        if self.aside:
            self.in_rates = False

    def _note_examples(self, statement: Statement) -> None:
        if statement.above:
            last = statement.above[-1]
            near = last if len(last) < 160 or last.endswith(":") else ""
            self.in_example = bool(EXAMPLE.search(near) or BILL_IMPACT.search(near))
            self.in_history = len(near) < 60 and bool(NOT_IN_FORCE.search(near))
        elif statement.opens_line and not statement.is_row:
            self.in_example = self.in_history = False
        self.in_example = self.in_example or bool(EXAMPLE.search(statement.lead))


def _names_surcharge(text: str) -> bool:
    match = find_label(f"{text} ", "month")
    is_surcharge = match is not None and match.label.meaning == "surcharge"
    return is_surcharge and match is not None and not GENERIC_SURCHARGE.fullmatch(match.name)


def is_caption(text: str) -> bool:
    words = len(text.split())
    return words <= _LONGEST_CAPTION or (text.endswith(":") and words <= 3 * _LONGEST_CAPTION)
