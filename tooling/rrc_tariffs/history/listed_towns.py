"""This module supplies the towns of filings that do not record them under `serves`, from their gas cost customers.

It runs as a utility's record is loaded, and changes no file.
"""

from collections.abc import Callable
from datetime import date

from msgspec.structs import replace

from ..model import Filing, GasCost, ServedArea
from ..model.places import city_key
from ..model.served_areas import served_areas, towns_in, with_named_towns


def with_listed_towns(filings: list[Filing], gas_cost_of: Callable[[str], GasCost | None]) -> list[Filing]:
    """Return the filings, each with the towns that CUSTOMERS lists for it, unless the utility has only one town."""
    in_order = sorted(filings, key=lambda filing: filing.order)
    lacking_towns = [filing for position, filing in enumerate(in_order) if _needs_towns(filing, in_order[:position])]
    known = towns_in(served for filing in filings for served in filing.serves)
    listed: dict[str, tuple[ServedArea, ...]] = {}
    # A second round takes in the tariffs whose customers are known as towns only from the others.
    for filing in (*lacking_towns, *lacking_towns):
        series = None if listed.get(filing.id) else gas_cost_of(filing.series)
        if series:
            listed[filing.id] = served_areas(filing, series.customers, known, _next_version(filing, in_order))
            known |= towns_in(listed[filing.id])
    if len(known) < 2:
        return filings
    placed = {filing.id: _with_towns(filing, listed.get(filing.id, ())) for filing in filings}
    return [_without_false_links(filing, placed) if listed.get(filing.id) else filing for filing in placed.values()]


def _needs_towns(filing: Filing, earlier: list[Filing]) -> bool:
    """Return whether its towns could tell more than it does itself: where it holds, or which tariff it follows."""
    bases = [schedule for schedule in filing.schedules if schedule.role == "base"]
    if filing.serves or not filing.tariff or not bases:
        return False
    if not all(schedule.territory for schedule in bases):
        return True
    is_later = bool(earlier) and earlier[0].effective != filing.effective
    return is_later and not filing.supersedes and all(other.tariff != filing.tariff for other in earlier)


def _next_version(filing: Filing, in_order: list[Filing]) -> date:
    """Return the first day of the month in which the tariff was next filed, or the latest date if it has not been."""
    month = filing.order[0].replace(day=1)
    later = (f.order[0].replace(day=1) for f in in_order if f.tariff == filing.tariff and not f.proposed)
    return next((day for day in later if day > month), date.max)


def _with_towns(filing: Filing, listed: tuple[ServedArea, ...]) -> Filing:
    """Return the filing with the listed towns as its `serves`, or unchanged if they tell nothing sure."""
    named = {city_key(name) for schedule in filing.schedules for name in schedule.territory if schedule.role == "base"}
    # One customer number may stand for all the towns that the schedule names.
    if not listed or (named and len(towns_in(listed)) == 1 and towns_in(listed) != named):
        return filing
    return replace(filing, serves=with_named_towns(listed, filing))


def _without_false_links(filing: Filing, by_id: dict[str, Filing]) -> Filing:
    """Return the filing without its links to tariffs for other towns, which were made before its own were known."""
    towns = towns_in(filing.serves)
    others = {name: towns_in(by_id[name].serves) for name in filing.supersedes if name in by_id}
    mistaken = {name for name, theirs in others.items() if towns and theirs and towns.isdisjoint(theirs)}
    if not mistaken:
        return filing
    return replace(filing, supersedes=tuple(name for name in filing.supersedes if name not in mistaken))
