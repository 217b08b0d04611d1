"""Keeps track of what the headings say while a schedule's statements are read from the top down.

An amount under "Example" or "Standby service" is not the schedule's rate, however it is labelled.
"""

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
    """What the text above the current statement says of it.

    `captions` are the short lines that head the current list or table, the nearest last, and `introduction` is the
    sentence that leads up to it. `preamble` is all that stands over a comparison of rates. `aside` is a heading, such
    as "Penalties", under which amounts are not the rates; what the sheet's own `title` names is no aside. `subject` is
    the sort of surcharge that was last named.
    """

    title: str = ""
    captions: list[str] = field(default_factory=list)
    preamble: str = ""
    aside: str | None = None
    in_example: bool = False
    in_history: bool = False
    under_rates_heading: bool = False
    subject: Role | None = None
    introduction: str = ""

    def move_to(self, statement: Statement) -> None:
        """Take in the text between the last statement and this one."""
        if any(roles_named(text) for text in statement.above):
            self.preamble = " ".join(statement.above)
        for text in statement.headings:
            self._read_line_above(text)
        if statement.headings:
            prose = [text for text in statement.headings if "\t" not in text and not is_title_case(text)]
            leading = [text for text in prose if text.endswith(":") or not is_caption(text)]
            self.introduction = leading[-1] if leading and leading[-1].endswith(":") else ""
        self._note_examples(statement)
        self._note_subject(statement)

    def _note_subject(self, statement: Statement) -> None:
        """Note the sort of surcharge that the text names. One of an unknown sort ends the last subject."""
        for text in (*statement.headings, statement.lead):
            role = next((role for role, pattern in ROLES if role in _SUBJECTS and pattern.search(text)), None)
            if role or _names_surcharge(text):
                self.subject = role

    def _read_line_above(self, text: str) -> None:
        """Add a short line to the captions, or end them at a sentence."""
        first_cell = text.partition("\t")[0] if not _ENUMERATOR.match(text) else text.replace("\t", " ")
        if not is_caption(text.replace("\t", " ")) and not ("\t" in text and is_caption(first_cell)):
            # A sentence may give the unit of the list under it, but it ends the last list's label.
            ending = text[-_CAPTION_REACH:]
            is_about_others = text.rstrip().endswith(")") or _WHO_QUALIFIES.search(text)
            self.captions = [ending] if unit_in(ending) and not is_about_others else []
            return
        self.captions = [*self.captions[1 - _MOST_CAPTIONS :], first_cell]
        self._note_section(_ENUMERATOR.sub("", first_cell))

    def _note_section(self, heading: str) -> None:
        """Note whether the heading opens the rates, an aside or some other section."""
        if ASIDE.search(heading) and heading not in self.title:
            self.aside = heading.strip(" :")
        elif SECTION.match(heading) or heading.isupper() or SERVICE_TITLE.match(heading):
            self.aside = None
            self.under_rates_heading = RATES_SECTION.search(heading) is not None
        if self.aside:
            self.under_rates_heading = False

    def _note_examples(self, statement: Statement) -> None:
        """Note whether the statement stands in a worked example, or among earlier rates."""
        if statement.above:
            last = statement.above[-1]
            near = last if len(last) < 160 or last.endswith(":") else ""
            self.in_example = bool(EXAMPLE.search(near) or BILL_IMPACT.search(near))
            self.in_history = len(near) < 60 and bool(NOT_IN_FORCE.search(near))
        elif statement.opens_line and not statement.is_row:
            self.in_example = self.in_history = False
        self.in_example = self.in_example or bool(EXAMPLE.search(statement.lead))


def _names_surcharge(text: str) -> bool:
    """Return whether the text names a particular surcharge, and does not just say "surcharge"."""
    match = find_label(f"{text} ", "month")
    return match is not None and match.label.meaning == "surcharge" and not GENERIC_SURCHARGE.fullmatch(match.name)


def is_caption(text: str) -> bool:
    """Return whether the text is short enough to head a list. One that ends in a colon may be longer."""
    words = len(text.split())
    return words <= _LONGEST_CAPTION or (text.endswith(":") and words <= 3 * _LONGEST_CAPTION)
