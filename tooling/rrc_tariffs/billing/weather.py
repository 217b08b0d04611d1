"""This module adds the weather adjustment to a finished bill.

The adjustment scales the volumetric charge to what the class would have used in normal weather. It needs the month's
degree days from the user, and the clause's figures from `weather_terms`.
"""

from calendar import month_name
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec.structs import replace

from ..history.filed import FiledSchedule
from ..history.rate_card import RateCard
from ..history.utility_record import UtilityRecord
from ..model import TariffError, Usage
from ..model.caveats import Caveat, Code, merged
from ..model.labels import charge_name
from ..model.money import dollars, to_cents, trimmed
from ..model.units import convert_quantity, convertible
from . import weather_terms as terms
from .account import Account, Weather
from .left_out import WEATHER_ADJUSTMENT
from .result import Bill, BillLine, total_of, with_caveats

_FORMULA = "(base load + (average usage - base load) x normal / actual degree days) / average usage"


class _Normal(NamedTuple):
    """What the clause states for a normal month."""

    month: str
    degree_days: Decimal
    base_load: Usage


def with_weather(
    bill: Bill, record: UtilityRecord, card: RateCard, account: Account, on: date, base_lines: list[BillLine]
) -> Bill:
    """Return the bill with the adjustment for the month of `on`, or the reason for none. `base_lines` are exact."""
    riders, month = _weather_riders(card, on), month_name[on.month]
    if not riders:
        return with_caveats(bill, [Caveat("no_weather_clause")]) if account.weather else bill
    rider = riders[0]
    if len(riders) == 1 and _is_out_of_season(rider, month):
        months = tuple(terms.weather_months(rider.schedule))
        return _with_weather_reason(bill, "weather_out_of_season", months=months, unused=account.weather is not None)
    if account.weather is None:
        return _with_hint(bill, rider) if len(riders) == 1 else bill
    if len(riders) > 1:
        raise terms.not_computed(rider, "is one of several weather clauses that reach this service")
    doubts = _formula_doubts(record, rider)
    station = terms.station_for(rider.schedule, account)
    normal, load = terms.normal_degree_days(rider, month, station), terms.base_load(rider, card.scope, station)
    line = _line(rider, account.weather, _Normal(month, normal, load), base_lines)
    if _in_unit_of(load, account.weather.average_usage) < load.quantity:
        doubts.append(Caveat("low_average_usage", rider.filing.id, load=str(load)))
    return _with_line(bill, line, card, doubts)


def _is_out_of_season(rider: FiledSchedule, month: str) -> bool:
    months = terms.weather_months(rider.schedule)
    return bool(months) and month not in months and terms.has_figures(rider.schedule)


def _line(rider: FiledSchedule, weather: Weather, normal: _Normal, base_lines: list[BillLine]) -> BillLine:
    factor = _factor(weather, normal.degree_days, normal.base_load)
    volumetric = sum((line.amount for line in base_lines if line.kind == "volumetric"), Decimal(0))
    detail = (
        f"{factor - 1:+.2%} of {dollars(to_cents(volumetric))}: {trimmed(weather.degree_days)} degree days "
        f"against a normal {normal.month}'s {trimmed(normal.degree_days)}, "
        f"average usage {weather.average_usage}, base load {normal.base_load}"
    )
    amount = to_cents(volumetric * (factor - 1)) + 0  # adding zero drops the sign of -0.00
    return BillLine("weather", WEATHER_ADJUSTMENT, detail, amount, rider.schedule.id, rider.filing.id)


def _weather_riders(card: RateCard, on: date) -> list[FiledSchedule]:
    """Return the weather riders that run on the day and state no price. One that does is billed as any other."""
    unpriced = (rider for rider in card.riders if rider.schedule.role == "weather" and not rider.schedule.charges)
    return [r for r in unpriced if (r.schedule.start or date.min) <= on <= (r.schedule.end or date.max)]


def _with_hint(bill: Bill, rider: FiledSchedule) -> Bill:
    """Return the bill with a hint on how to add the adjustment, or unchanged if it could not be worked out."""
    if not terms.has_figures(rider.schedule) or terms.has_other_formula(rider.schedule):
        return bill
    return _with_weather_reason(
        bill, "weather", can_be_added=True, needs_station=len(terms.stations(rider.schedule)) > 1
    )


def _with_weather_reason(bill: Bill, code: Code, **facts: Any) -> Bill:
    """Return the bill with a fuller reason for leaving out the weather adjustment."""
    caveats = (Caveat(code, *c.filings, **c.facts, **facts) if c.code == "weather" else c for c in bill.caveats)
    return replace(bill, caveats=tuple(caveats))


def _formula_doubts(record: UtilityRecord, rider: FiledSchedule) -> list[Caveat]:
    """Return a doubt if the clause's formula cannot be checked, and refuse one that is known to be another."""
    if not terms.has_figures(rider.schedule):
        raise terms.not_computed(rider, "does not have both normal degree days and base loads on record")
    is_known = terms.states_known_formula(record, rider)
    if is_known is False:
        raise terms.not_computed(rider, f"does not state the one formula that is known, {_FORMULA}")
    if is_known:
        return []
    return [Caveat("weather_formula_unchecked", rider.filing.id, schedule=rider.schedule.id, formula=_FORMULA)]


def _in_unit_of(load: Usage, average: Usage) -> Decimal:
    """Return the average usage in the unit of the base load."""
    if not convertible(average.unit, load.unit):
        raise TariffError(f"the weather clause counts in {load.unit}; give the average usage in Ccf or Mcf")
    return convert_quantity(average.quantity, average.unit, load.unit)


def _factor(weather: Weather, normal: Decimal, load: Usage) -> Decimal:
    """Return the class's usage in normal weather, divided by its actual usage."""
    average = _in_unit_of(load, weather.average_usage)
    if not weather.degree_days or not average:
        raise TariffError("the weather formula divides by the degree days and the average usage; give both above zero")
    heating = average - load.quantity
    return (heating * normal / weather.degree_days + load.quantity) / average


def _with_line(bill: Bill, line: BillLine, card: RateCard, doubts: list[Caveat]) -> Bill:
    """Return the bill with the adjustment's line, and a caveat for each percentage that may be due on it."""
    lines = (*bill.lines, line)
    shares = (f for f in card.charges if f.charge.unit == "percent" and "volumetric" in f.charge.percent_of)
    names = {f"{charge_name(filed.charge)} on the weather adjustment": filed.filing.id for filed in shares}
    left_out = (Caveat("share_of_weather", filing, what=name) for name, filing in names.items())
    others = (caveat for caveat in bill.caveats if caveat.facts.get("what") != WEATHER_ADJUSTMENT)
    return replace(bill, lines=lines, total=total_of(lines), caveats=merged([*others, *left_out, *doubts]))
