"""Groups a book's sheets into editions, each of which becomes a filing.

An edition is the sheets that are in force together. Most books have one. A book that prints Schedule R as of 2022 and
again as of 2024 has two: the whole book with the 2024 sheet, and the 2022 sheet alone.
"""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from .layout.sheet import Sheet
from .layout.tables import has_figure
from .sheet_dates import date_of_sheet


class DatedSheet(NamedTuple):
    """A sheet with its effective date, which is None if it gives none."""

    sheet: Sheet
    day: date | None


def editions_of(sheets: list[Sheet]) -> list[list[DatedSheet]]:
    """Return the current edition, and then an edition for each date of the earlier versions."""
    dated = [DatedSheet(sheet, date_of_sheet(sheet)) for sheet in sheets]
    latest = _latest_versions(dated)
    current: list[DatedSheet] = []
    earlier: defaultdict[date, list[DatedSheet]] = defaultdict(list)
    for item in dated:
        if item.sheet.is_version and item.day and item.day < latest[item.sheet.code]:
            earlier[item.day].append(item)
        else:
            current.append(item)
    if not current:
        return []
    return [_with_terms_joined(current), *map(_without_reprints, earlier.values())]


def _latest_versions(items: list[DatedSheet]) -> dict[str | None, date]:
    """Return the latest date of each schedule code that is printed in several versions."""
    latest: dict[str | None, date] = {}
    for sheet, day in items:
        if sheet.is_version and day:
            latest[sheet.code] = max(day, latest.get(sheet.code, day))
    return latest


def _without_reprints(items: list[DatedSheet]) -> list[DatedSheet]:
    """Return only the first sheet of each code."""
    return list({item.sheet.code: item for item in reversed(items)}.values())


def _with_terms_joined(items: list[DatedSheet]) -> list[DatedSheet]:
    """Return the sheets with those of one code joined, since its prices and its terms may be printed apart."""
    joined: list[DatedSheet] = []
    by_code: dict[str | None, int] = {}
    for item in items:
        at = by_code.get(item.sheet.code)
        if at is None or (has_rate_table(joined[at].sheet) and has_rate_table(item.sheet)):
            if item.sheet.code:
                by_code[item.sheet.code] = len(joined)
            joined.append(item)
            continue
        first, second = (item, joined[at]) if has_rate_table(item.sheet) else (joined[at], item)
        first.sheet.rows += second.sheet.rows
        first.sheet.has_prices |= second.sheet.has_prices
        joined[at] = first
    return joined


def has_rate_table(sheet: Sheet) -> bool:
    return any(map(has_figure, sheet.rows))
