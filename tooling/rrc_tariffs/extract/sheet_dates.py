"""Finds the first and last day of a sheet in a rate book.

The first day is the one that the sheet calls effective, and never a date of issue, printing or cancellation.
`editions.py` groups the sheets by it.
"""

import re
from datetime import date, timedelta
from itertools import pairwise

from .layout.flow import Flow
from .layout.rows import Row
from .layout.sheet import Sheet
from .nearby import text_before
from .vocabulary.dates import (
    CANCELLED,
    DATE,
    DATE_BELOW,
    NOT_ITS_DATE,
    SAYS_NO_START,
    SAYS_START,
    SHEET_EFFECTIVE,
    STARTS_IN_MONTH,
    first_day,
    parse_date,
)
from .vocabulary.notices import SUCCESSION

_SHORT_SHEET_ROWS = 60
_CLAUSE = 100
_LABEL_REACH = 70
_WRAPPED_REACH = 80
_BREAKS_OFF = re.compile(r"(?i)\beffective(?: date)?:?(?: [a-z]{2,11}){1,9}(?<! date)$")


def date_of_sheet(sheet: Sheet) -> date | None:
    """Return the sheet's effective date, or None if it gives none or its text gives several.

    The page headers and footers count first. Each page may have been revised on its own, so the latest of them wins.
    """
    in_margins = {day for margin in sheet.margins for day in effective_dates(margin)}
    if in_margins:
        return max(in_margins)
    in_text = effective_dates(sheet.rows)
    if not in_text and len(sheet.rows) <= _SHORT_SHEET_ROWS:
        in_text = _starts_in_prose(CANCELLED.sub("", Flow(sheet.rows).text))
    return in_text.pop() if len(in_text) == 1 else None


def last_day_of_sheet(sheet: Sheet, effective: date | None) -> date | None:
    """Return the day before the sheet was cancelled, or None if it does not say that it was."""
    text = "\n".join(Flow(rows).text for rows in (sheet.rows, *sheet.margins))
    days = filter(None, (parse_date(found["day"]) for found in CANCELLED.finditer(text)))
    cancelled = min((day for day in days if effective is None or day > effective), default=None)
    return cancelled - timedelta(days=1) if cancelled else None


def _starts_in_prose(text: str) -> set[date]:
    """Return the days from which the sentences say that anything applies."""
    days = _starting_days(text) or _starting_months(text)
    return {day for day in days if day}


def _starting_days(text: str) -> set[date | None]:
    """Return the dates that follow words such as "beginning". A notice of a new name need only mention its day."""
    is_succession = "$" not in text and SUCCESSION.search(text) is not None
    days = set()
    for found in re.finditer(DATE, text):
        clause = text_before(found, _CLAUSE).rstrip().rpartition("\n")[2]
        is_start = (is_succession or SAYS_START.search(clause)) and not SAYS_NO_START.search(clause)
        if is_start and not _is_later_step(text, found.start()):
            days.add(parse_date(found[0]))
    return days


def _starting_months(text: str) -> set[date | None]:
    """Return the first day of each month that is named as in "effective with bills for May 2024"."""
    return {first_day(found[1]) for found in STARTS_IN_MONTH.finditer(text) if not _is_later_step(text, found.start(1))}


def _is_later_step(text: str, at: int) -> bool:
    """Return whether the date at this offset is for one later price, and so is not the date of the prices above it."""
    above, _, opening = text[:at].rpartition("\n")
    line, _, below = f"{opening}{text[at:]}".partition("\n")
    sentence = opening.rpartition(". ")[2] + line[len(opening) :].partition(". ")[0]
    heads_prices = line.endswith(":") and "$" in below
    return ("$" in sentence or heads_prices) and "$" in above + opening.rpartition(". ")[0]


def effective_dates(rows: list[Row]) -> set[date]:
    """Return the dates that the rows label as their effective date."""
    printed: list[str] = []
    for row, below in pairwise([*rows, Row(0, "")]):
        printed += _dates_beside_label(row, below) + _dates_under_label(row, below)
    return {day for text in printed if (day := parse_date(text))}


def _dates_beside_label(row: Row, below: Row) -> list[str]:
    """Return the date after a label such as `Effective:`, as printed, or an empty list."""
    if "$" in row.text or not re.search(r"(?i)ffect|as of|starting|beginning", row.text):
        return []
    text = _with_wrapped_cells(row, below)
    reach = len(text) if "\t" in row.text else len(row.text)
    found = [
        match[1]
        for match in SHEET_EFFECTIVE.finditer(text)
        if match.start() < reach and not NOT_ITS_DATE.search(text_before(match, _LABEL_REACH))
    ]
    # Several in a row head the columns of a phased rate.
    return found if len(set(found)) == 1 else []


def _with_wrapped_cells(row: Row, below: Row) -> str:
    """Return the row's text, with what has run onto the next row put back in each cell that breaks off."""
    if "\t" not in row.text + below.text:
        return f"{row.text} {below.text[:_WRAPPED_REACH]}"
    cells = row.cells
    for index, box in enumerate(row.boxes):
        under = [cell for cell, other in zip(below.cells, below.boxes, strict=False) if other.overlaps(box)]
        if len(under) == 1 and _BREAKS_OFF.search(cells[index][-_WRAPPED_REACH:]):
            cells[index] += f" {under[0][:_WRAPPED_REACH]}"
    return "\t".join(cells)


def _dates_under_label(row: Row, below: Row) -> list[str]:
    """Return the date in the cell under a label such as `Effective date`, or an empty list."""
    if len(row.text) >= 120 or len(row.cells) != len(below.cells):
        return []
    cells = [cell for label, cell in zip(row.cells, below.cells, strict=True) if DATE_BELOW.fullmatch(label)]
    return [found[0] for cell in cells if len(cells) == 1 and (found := re.match(DATE, cell))]
