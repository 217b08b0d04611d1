"""The date from which a sheet says that it applies: never a date of issue, printing or cancellation."""

import re
from datetime import date
from itertools import pairwise

from .layout.rows import Row
from .layout.sheet import Sheet
from .vocabulary.dates import DATE, DATE_BELOW, NOT_ITS_DATE, SHEET_EFFECTIVE, parse_date


def date_of_sheet(sheet: Sheet) -> date | None:
    """Each page may have been revised on its own, so the latest that holds prices counts."""
    in_margins = {day for margin in sheet.margins for day in effective_dates(margin)}
    if in_margins:
        return max(in_margins)
    in_text = effective_dates(sheet.rows)
    return in_text.pop() if len(in_text) == 1 else None


def effective_dates(rows: list[Row]) -> set[date]:
    """The dates that the rows plainly give as their own effective date."""
    printed: list[str] = []
    for row, below in pairwise([*rows, Row(0, "")]):
        printed += _labelled(row, below) + _under_label(row, below)
    return {day for text in printed if (day := parse_date(text))}


def _labelled(row: Row, below: Row) -> list[str]:
    if "$" in row.text or not re.search(r"(?i)ffect|as of|starting|beginning", row.text):
        return []
    wrapped = below.text[:80] if "\t" not in row.text + below.text else ""
    text = f"{row.text} {wrapped}"
    found = [
        match[1]
        for match in SHEET_EFFECTIVE.finditer(text)
        if match.start() < len(row.text) and not NOT_ITS_DATE.search(text[max(match.start() - 70, 0) : match.start()])
    ]
    # Several in a row head the columns of a phased rate.
    return found if len(set(found)) == 1 else []


def _under_label(row: Row, below: Row) -> list[str]:
    if len(row.text) >= 120 or len(row.cells) != len(below.cells):
        return []
    cells = [cell for label, cell in zip(row.cells, below.cells, strict=True) if DATE_BELOW.fullmatch(label)]
    return [found[0] for cell in cells if len(cells) == 1 and (found := re.match(DATE, cell))]
