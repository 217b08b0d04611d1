"""The weather adjustment: the volumetric charge, scaled to what the class would have used in normal weather."""

from calendar import month_name
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ..history.services import Offer, Stated
from ..history.utility_record import UtilityRecord
from ..model import TariffError, Usage
from ..model.labels import charge_name
from ..model.money import dollars, to_cents, trimmed
from ..model.units import convert_quantity, convertible
from . import weather_terms as terms
from .account import Account, Weather
from .left_out import DEPENDS_ON_WEATHER, WEATHER_ADJUSTMENT
from .result import Bill, BillLine, LeftOut, total_of

_FORMULA = "(base load + (average usage - base load) x normal / actual degree days) / average usage"


class _Normal(NamedTuple):
    month: str
    degree_days: Decimal
    base_load: Usage


def with_weather(
    bill: Bill, record: UtilityRecord, offer: Offer, account: Account, on: date, base_lines: list[BillLine]
) -> Bill:
    """For the month of `on`. `base_lines` are not yet rounded."""
    riders, month = _clauses(offer, on), month_name[on.month]
    if not riders:
        unused = "No weather clause without a price is on record for these rates, so the degree days are not used."
        return replace(bill, notes=(*bill.notes, unused)) if account.weather else bill
    rider = riders[0]
    if len(riders) == 1 and _is_out_of_season(rider, month):
        unused = ", so the degree days are not used" if account.weather else ""
        return _explained(bill, f"it applies only in {', '.join(terms.weather_months(rider.schedule))}{unused}")
    if account.weather is None:
        return _with_hint(bill, rider) if len(riders) == 1 else bill
    if len(riders) > 1:
        raise terms.not_computed(rider, "is one of several weather clauses that reach this service")
    flags = _formula_flags(record, rider)
    station = terms.station_for(rider.schedule, account)
    normal, load = terms.normal_degree_days(rider, month, station), terms.base_load(rider, offer.service, station)
    line = _line(rider, account.weather, _Normal(month, normal, load), base_lines)
    if _in_unit_of(load, account.weather.average_usage) < load.quantity:
        flags.append(f"The average usage is below the clause's base load of {load}; check its number and unit.")
    return _with_line(bill, line, offer, flags)


def _is_out_of_season(rider: Stated, month: str) -> bool:
    months = terms.weather_months(rider.schedule)
    return bool(months) and month not in months and terms.has_figures(rider.schedule)


def _line(rider: Stated, weather: Weather, normal: _Normal, base_lines: list[BillLine]) -> BillLine:
    factor = _factor(weather, normal.degree_days, normal.base_load)
    volumetric = sum((line.amount for line in base_lines if line.kind == "volumetric"), Decimal(0))
    detail = (
        f"{factor - 1:+.2%} of {dollars(to_cents(volumetric))}: {trimmed(weather.degree_days)} degree days "
        f"against a normal {normal.month}'s {trimmed(normal.degree_days)}, "
        f"average usage {weather.average_usage}, base load {normal.base_load}"
    )
    amount = to_cents(volumetric * (factor - 1)) + 0  # adding zero drops the sign of -0.00
    return BillLine("weather", WEATHER_ADJUSTMENT, detail, amount, rider.schedule.id, rider.filing.id)


def _clauses(offer: Offer, on: date) -> list[Stated]:
    """One that states a price is billed as any other rider."""
    unpriced = (rider for rider in offer.riders if rider.schedule.role == "weather" and not rider.schedule.charges)
    return [r for r in unpriced if (r.schedule.start or date.min) <= on <= (r.schedule.end or date.max)]


def _with_hint(bill: Bill, rider: Stated) -> Bill:
    if not terms.has_figures(rider.schedule) or terms.has_other_formula(rider.schedule):
        return bill
    options = "--degree-days and --average-usage"
    if len(terms.stations(rider.schedule)) > 1:
        options = f"--weather-station, {options}"
    return _explained(bill, f"{DEPENDS_ON_WEATHER}; {options} add it")


def _explained(bill: Bill, why: str) -> Bill:
    def explain(item: LeftOut) -> LeftOut:
        return replace(item, why=item.why.replace(DEPENDS_ON_WEATHER, why))

    return replace(bill, left_out=tuple(map(explain, bill.left_out)))


def _formula_flags(record: UtilityRecord, rider: Stated) -> list[str]:
    """Refuses a clause that is known to say something else."""
    if not terms.has_figures(rider.schedule):
        raise terms.not_computed(rider, "does not have both normal degree days and base loads on record")
    is_known = terms.states_known_formula(record, rider)
    if is_known is False:
        raise terms.not_computed(rider, f"does not state the one formula that is known, {_FORMULA}")
    if is_known:
        return []
    return [
        f"The wording of schedule {rider.schedule.id} is not stored, so its formula is not checked. "
        f"The factor used is {_FORMULA}."
    ]


def _in_unit_of(load: Usage, average: Usage) -> Decimal:
    if not convertible(average.unit, load.unit):
        raise TariffError(f"the weather clause counts in {load.unit}; give the average usage in Ccf or Mcf")
    return convert_quantity(average.quantity, average.unit, load.unit)


def _factor(weather: Weather, normal: Decimal, load: Usage) -> Decimal:
    average = _in_unit_of(load, weather.average_usage)
    if not weather.degree_days or not average:
        raise TariffError("the weather formula divides by the degree days and the average usage; give both above zero")
    heating = average - load.quantity
    return (heating * normal / weather.degree_days + load.quantity) / average


def _with_line(bill: Bill, line: BillLine, offer: Offer, flags: list[str]) -> Bill:
    lines = (*bill.lines, line)
    shares = (a.charge for a in offer.charges if a.charge.unit == "percent" and "volumetric" in a.charge.percent_of)
    on_it = (
        LeftOut(f"{charge_name(c)} on the weather adjustment", "the record does not say if it is due") for c in shares
    )
    others = (item for item in bill.left_out if item.what != WEATHER_ADJUSTMENT)
    left_out = tuple(dict.fromkeys([*others, *on_it]))
    return replace(bill, lines=lines, total=total_of(lines), left_out=left_out, flags=(*bill.flags, *flags))
