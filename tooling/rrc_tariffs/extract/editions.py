"""A book's sheets to its editions: the sheets in force together, and earlier versions printed beside them."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from .layout.sheet import Sheet
from .layout.tables import has_figure
from .sheet_dates import date_of_sheet


class Dated(NamedTuple):
    sheet: Sheet
    day: date | None


def editions_of(sheets: list[Sheet]) -> list[list[Dated]]:
    """The sheets in force together, and then each earlier version of a sheet on its own."""
    dated = [Dated(sheet, date_of_sheet(sheet)) for sheet in sheets]
    latest = _latest_versions(dated)
    current: list[Dated] = []
    earlier: defaultdict[date, list[Dated]] = defaultdict(list)
    for item in dated:
        if item.sheet.is_version and item.day and item.day < latest[item.sheet.code]:
            earlier[item.day].append(item)
        else:
            current.append(item)
    if not current:
        return []
    return [_with_terms_joined(current), *map(_without_reprints, earlier.values())]


def _latest_versions(items: list[Dated]) -> dict[str | None, date]:
    latest: dict[str | None, date] = {}
    for sheet, day in items:
        if sheet.is_version and day:
            latest[sheet.code] = max(day, latest.get(sheet.code, day))
    return latest


def _without_reprints(items: list[Dated]) -> list[Dated]:
    return list({item.sheet.code: item for item in reversed(items)}.values())


def _with_terms_joined(items: list[Dated]) -> list[Dated]:
    """A book may print a schedule's prices in one place and its terms in another."""
    joined: list[Dated] = []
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
