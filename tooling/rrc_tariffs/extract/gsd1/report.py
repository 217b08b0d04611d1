"""Splits a GSD-1 report into a Form for each tariff, with its lines sorted into the form's sections.

The sections come in a fixed order, which tells a heading from the same words in a utility's own text. Where a heading
is lost, a line's own labels tell its section.
"""

import re
from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
from functools import lru_cache

from ..layout.rows import Row
from .form import PAGE_FIELDS, Piece, rows_to_pieces

_ORDER = (
    *("header", "rate_schedules", "rate_adjustments", "delivery_points", "gas_cost", "reasons", "services"),
    *("preparer", "curtailment", "line_extension", "quality_of_service", "service_charges"),
)
_HEADER_ONLY = r"RIGINAL CONTRACT DATE|ECEIVED DATE\s?:|GAS CONSUMED\s?:|ILLS RENDERED\s?:|STATUS: ?[AI]\b"
_OPENS_HEADER = re.compile(rf"{_HEADER_ONLY}|^D?E?SCRIPTION:\s?(?:Di|Tra|$)")
_HEADER_LABEL = re.compile(
    rf"(?:{_HEADER_ONLY}|SCRIPTION:|FFECTIVE DATE|MENDMENT DATE|NACTIVE DATE|OPERATOR NO|STATUS):?(?:\s[\d/]{{1,10}})?"
)
_OTHER_FIELD = re.compile(r"(?:[A-Z]{3,15} ){1,2}DATE:\s?[\d/]{0,10}(?:\t|$)")
_PREPARER_LABEL = re.compile(r"(?:IRST|LAST) NAME|DDRESS LINE \d|CTIVE FLAG|AREA CODE\s?:|ZIP4")
_LATE_PREPARER_LABEL = re.compile(r"\b(?:RRC NO|T?ITLE|MIDDLE|CITY|PHONE NO)\s?:|PREPARER|PERSON FILING", re.I)
_BLANK_PREPARER = re.compile(
    r"(?:(?:FIRST|LAST) NAME|MIDDLE|RRC NO|(?:IN)?ACTIVE (?:FLAG|DATE)|TITLE|ADDRESS LINE \d|CITY|STATE|ZIP4?"
    r"|AREA CODE|PHONE NO|EXTENSION) ?:"
)
_REASON_LABEL = re.compile(r"^N?EW\?|\(EXPLAIN|(?:^|\t)(?:[A-Z]{1,10} ){1,3}NO\s?:")
_GAS_COST_ROW = re.compile(r"^CUSTOMER NAME|^\d{1,8}\s[YN]\s[A-Za-z]{3,5}\s\$")
_LONGEST_HEADER_LINE = 300
_MOST_HEADER_PIECES = 30
_OPENING_LINES = 200
_OPENING_WIDTH = 2000


@dataclass
class Form:
    """One tariff of a report. `fields` counts how its page headers spell the company, code and number."""

    fields: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    sections: dict[str, list[Row]] = field(default_factory=dict)

    def printed(self, name: str) -> str | None:
        """Return what most page headers give for the field, so that one misread page does no harm, or None if none has
        it.
        """
        return next((value for value, _ in self.fields[name].most_common(1)), None)

    def text(self, section: str) -> str:
        return "\n".join(line.text for line in self.sections.get(section, ()))

    @property
    def names_preparer(self) -> bool:
        """Return whether anything but the form's own labels stands in the preparer's section."""
        return re.search(r"\w", _BLANK_PREPARER.sub("", self.text("preparer"))) is not None


def is_report(lines: list[Row]) -> bool:
    """Return whether the document opens with two of the form's own labels.

    One is too few: a rate sheet may well quote one.
    """
    labels = re.compile(rf"ARIFF\sCODE\s?:|RRC\sCOID|GSD ?- ?\d TARIFF REPORT|{_HEADER_ONLY}")
    opening = "\n".join(line.text[:_OPENING_WIDTH] for line in lines[:_OPENING_LINES])
    return len({label[0][:8] for label in labels.finditer(opening)}) >= 2


def split_report(lines: list[Row]) -> list[Form]:
    """Return the report's forms, in order."""
    splitter = _Splitter()
    found = rows_to_pieces(lines)
    for piece, following in zip(found, [*found[1:], None], strict=False):
        splitter.take(piece, following)
    splitter.count_page_header()
    for form in splitter.forms:
        schedules = form.sections.get("rate_schedules")
        # A closing "None" is the answer of the next section, whose heading was lost.
        if schedules and schedules[-1].text == "None":
            form.sections.setdefault("rate_adjustments", [schedules.pop()])
    return _rejoined(splitter.forms)


class _Splitter:
    """Takes a report's pieces in turn, and gathers their lines in `forms`."""

    def __init__(self) -> None:
        self.forms: list[Form] = []
        self.section: str | None = None
        # The page header read since the last text. Only what follows tells which tariff it belongs to.
        self.page_header: deque[Piece] = deque(maxlen=_MOST_HEADER_PIECES)

    def take(self, piece: Piece, following: Piece | None) -> None:
        """Put the piece in the page header or the current section, or open the section that it heads."""
        if piece.kind == "text" and self._continues_table(piece.line.text):
            self.forms[-1].sections["gas_cost"].append(piece.line)
        elif piece.kind in ("boilerplate", *PAGE_FIELDS):
            self.page_header.append(piece)
        elif piece.kind != "text" and (not piece.weak or self._is_heading(piece, following)):
            self._open_section(piece.kind)
        else:
            self._add_line(piece.line)

    def _continues_table(self, text: str) -> bool:
        """Return whether the line is plainly one more of the CUSTOMERS table, which is nearly all of a long report."""
        if self.section != "gas_cost" or self.page_header or ":" in text or not _GAS_COST_ROW.match(text):
            return False
        return not _has_later_label(text)

    def count_page_header(self) -> None:
        """Count the waiting page header's fields towards the current form."""
        for piece in self.page_header:
            if piece.value and self.forms:
                value = piece.value.replace("\t", "" if piece.kind == "company_id" else " ")
                self.forms[-1].fields[piece.kind][" ".join(value.split())] += 1
        self.page_header.clear()

    def _is_past(self, section: str) -> bool:
        """Return whether the current section comes later in the form than this one."""
        return self.section is not None and _ORDER.index(self.section) > _ORDER.index(section)

    def _is_heading(self, piece: Piece, following: Piece | None) -> bool:
        """Return whether a weak heading is the form's own, and not a line of the utility's text."""
        if following and following.kind == piece.kind and not following.weak:
            return True
        if piece.kind == "rate_schedules":
            return not self._is_past("header") or (bool(self.page_header) and self.section == piece.kind)
        if piece.kind == self.section:
            return bool(self.page_header) or not self.forms[-1].sections[piece.kind]
        return self._may_come_next(piece.kind)

    def _may_come_next(self, section: str) -> bool:
        if self.section == "rate_adjustments":
            return section == "gas_cost"
        return self._is_past("rate_schedules") and not self._is_past(section)

    def _begins_tariff(self, section: str) -> bool:
        """Return whether this section begins another tariff: it is a header, or schedules under a new number."""
        if section == "header":
            return self.section != "header"
        if section != "rate_schedules" or not self._is_past("rate_adjustments"):
            return False
        numbers = {piece.value for piece in self.page_header if piece.kind == "number" and piece.value}
        return bool(numbers) and self.forms[-1].printed("number") not in numbers

    def _open_section(self, section: str) -> None:
        if not self.forms or self._begins_tariff(section):
            self.forms.append(Form())
        self.section = section
        self.forms[-1].sections.setdefault(section, [])

    def _add_line(self, line: Row) -> None:
        """Add the line to its section. A header that has run into the first schedule is cut in two."""
        section = self._section_of(line)
        if section is None:
            return
        self._open_section(section)
        if self.page_header:
            line = line._replace(spaced=False)
        self.count_page_header()
        if section == "header" and len(line.text) > _LONGEST_HEADER_LINE:
            end = max((label.end() for label in _HEADER_LABEL.finditer(line.text)), default=0)
            self.forms[-1].sections[section].append(line._replace(text=line.text[:end]))
            self._open_section(section := "rate_schedules")
            line = line._replace(text=line.text[end:].strip())
        if line.text:
            self.forms[-1].sections[section].append(line)

    def _section_of(self, line: Row) -> str | None:
        """Return the section that the line belongs to, or None if it comes before any tariff."""
        text = line.text
        if self._opens_header(text):
            return "header"
        if self.section is None:
            is_priced_page = bool(self.page_header) and "$" in text
            return "rate_schedules" if self._tops_page() or is_priced_page else None
        if self.section == "header":
            return "header" if _is_header_field(text) else "rate_schedules"
        return self._later_section_of(text) or self.section

    def _tops_page(self) -> bool:
        """Return whether a page header with a tariff number stands right above."""
        return any(piece.kind == "number" for piece in self.page_header)

    def _opens_header(self, text: str) -> bool:
        if ":" in text and (label := _OPENS_HEADER.search(text)):
            return not self._is_past("header") or self._tops_page() or "CONTRACT" in label[0]
        return text.startswith("EFFECTIVE DATE:") and self._tops_page() and self.section != "rate_schedules"

    def _later_section_of(self, text: str) -> str | None:
        """Return the section whose labels the line holds, its heading being lost, or None if it holds none."""
        if "$" not in text and _PREPARER_LABEL.search(text):
            return "preparer"
        if self.section in ("reasons", "services") and _LATE_PREPARER_LABEL.search(text):
            return "preparer"
        if self.section in ("rate_adjustments", "gas_cost") and _REASON_LABEL.search(text):
            return "reasons"
        if not self._is_past("gas_cost") and _GAS_COST_ROW.match(text):
            return "gas_cost"
        return None


@lru_cache(maxsize=8192)
def _has_later_label(text: str) -> bool:
    return bool(_REASON_LABEL.search(text) or ("$" not in text and _PREPARER_LABEL.search(text)))


def _is_header_field(text: str) -> bool:
    is_bare_value = len(text.split()) < 4 and "$" not in text
    return is_bare_value or bool(_HEADER_LABEL.search(text) or _OTHER_FIELD.match(text))


def _rejoined(forms: list[Form]) -> list[Form]:
    """Return the forms with the pages of one tariff joined, since some prints repeat its whole header on each page."""
    joined: list[Form] = []
    for form in forms:
        if joined and _continues(joined[-1], form):
            for name, lines in form.sections.items():
                if name != "header":
                    joined[-1].sections.setdefault(name, []).extend(lines)
        elif any(form.sections.values()):
            joined.append(form)
    return joined


def _continues(first: Form, second: Form) -> bool:
    """Return whether the second form has the first's number and header, and is not just a reprint of it."""

    def opening(form: Form) -> list[str]:
        return [line.text for line in form.sections.get("rate_schedules", [])[:3]]

    same = first.printed("number") == second.printed("number") and first.text("header") == second.text("header")
    return same and opening(first) != opening(second)
