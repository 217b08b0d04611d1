"""What a customer may be charged, or once was, that the bill does not hold."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from ..history.declared import end_of
from ..history.riders import free_riders, rider_key
from ..history.running import current_charges
from ..history.services import BASE_KINDS, Applied, Offer, Stated, charges_of, reaches
from ..history.utility_record import UtilityRecord
from ..model import Charge, Price, Schedule, ServiceCharge
from ..model.charges import UNPRICED
from ..model.labels import capitalised, charge_name, folded, period_of, price_text, season_of
from ..model.money import dollars
from .account import Month
from .gas_cost import GasPrice
from .result import Bill, LeftOut

GAS_COST = "Gas cost"
ONCE_A_YEAR = "billed once a year"
WEATHER_ADJUSTMENT = "Weather adjustment"
DEPENDS_ON_WEATHER = "it depends on the month's weather"
_RIDER_NAMES = {
    "weather": WEATHER_ADJUSTMENT,
    "pipeline_safety": "Pipeline safety fee",
    "rate_case": "Rate case surcharge",
    "rate_relief": "Rate relief",
    "franchise": "Franchise fee",
    "tax": "Taxes",
}
_WHY_UNPRICED = {
    "weather": DEPENDS_ON_WEATHER,
    "tax": "they are passed through, at rates that the tariff does not state",
}
_NO_CHARGE_OF_THEIR_OWN = ("cost_of_gas", "payment")
_YEARLY = re.compile(r"\b(?:year(?:ly)?|annual(?:ly)?|annum)\b")
_SAFETY_FEE = re.compile(r"\b(?:pipe)?line safety\b")


def gas_left_out(gas: GasPrice | str, due: list[Applied]) -> list[LeftOut]:
    if isinstance(gas, GasPrice):
        return []
    shares = (a.charge for a in due if a.charge.unit == "percent" and "gas_cost" in a.charge.percent_of)
    on_gas = (LeftOut(f"{charge_name(charge)} on the gas cost", "gas cost is left out") for charge in shares)
    return [LeftOut(GAS_COST, gas), *on_gas]


def lacks_gas_cost(bill: Bill) -> bool:
    return any(item.what == GAS_COST for item in bill.left_out)


def never_billed(offer: Offer, due: list[Applied], month: Month) -> list[LeftOut]:
    return [
        *_unpriced_riders(offer, month),
        *_named_in_wording(offer, month),
        *_yearly_charges(offer, due),
        *_yearly_service_charges(offer),
        *_outside_their_period(offer, month),
    ]


def riders_not_in_force(record: UtilityRecord, offer: Offer, month: Month) -> list[LeftOut]:
    """Riders filed on their own whose filing has ended, or is known by then and yet to take effect."""
    standing = {rider_key(rider.schedule) for rider in offer.riders}
    named = {
        name: why
        for rider, why in _idle_riders(record, month)
        if rider_key(rider.schedule) not in standing and reaches(rider.schedule, offer.service, offer.base.schedule)
        for name in _names_of(rider, offer)
    }
    return [LeftOut(name, why) for name, why in named.items()]


def _idle_riders(record: UtilityRecord, month: Month) -> Iterator[tuple[Stated, str]]:
    """Each with the reason."""
    lineage, on = record.lineage, month.on
    for rider in lineage.state_on(on).riders:
        if (end := end_of(rider.filing)) and end <= on:
            yield rider, _ended(end - timedelta(days=1), month)
    for filing in reversed(lineage.dated):
        if (filing.received or record.today) <= on < lineage.takes_over(filing):
            yield from ((rider, _starts(lineage.takes_over(filing))) for rider in free_riders(filing))


def _names_of(rider: Stated, offer: Offer) -> list[str]:
    if rider.schedule.role in _NO_CHARGE_OF_THEIR_OWN:
        return []
    if not rider.schedule.charges:
        return [_rider_name(rider.schedule)]
    return [_name(applied) for applied in charges_of(rider, offer.service)]


def _rider_name(rider: Schedule) -> str:
    return _RIDER_NAMES.get(rider.role) or rider.id


def _name(applied: Applied) -> str:
    """Without its year, block or tier, so that a rider is named once."""
    charge = applied.charge
    if not charge.name and charge.kind in ("other", *BASE_KINDS):
        return applied.schedule.id
    return charge_name(Charge(charge.kind, charge.amount, charge.unit, charge.name))


def _ended(last_day: date, month: Month) -> str:
    is_ahead = month.today is not None and last_day >= month.today
    return f"it ends on {last_day}" if is_ahead else f"it ended on {last_day}"


def _starts(first_day: date) -> str:
    return f"it does not apply before {first_day}"


def _why_not_running(start: date | None, end: date | None, month: Month) -> str | None:
    if end and end < month.on:
        return _ended(end, month)
    return _starts(start) if start and start > month.on else None


def _unpriced_riders(offer: Offer, month: Month) -> list[LeftOut]:
    """Taxes are left out whether or not a rider speaks of them."""
    found = {"Taxes": LeftOut("Taxes", _WHY_UNPRICED["tax"])}
    ids: dict[LeftOut, list[str]] = {}
    for rider in offer.riders:
        schedule = rider.schedule
        if not schedule.charges and schedule.role not in _NO_CHARGE_OF_THEIR_OWN and not _has_twin(rider, offer):
            ids.setdefault(LeftOut(_rider_name(schedule), _why_unpriced(rider, month)), []).append(schedule.id)
    for item, names in ids.items():
        cited = ", ".join(name for name in dict.fromkeys(names) if folded(name) != folded(item.what))
        key = item.what if item == found.get(item.what) else f"{item.what}: {item.why}"
        found[key] = LeftOut(item.what, f"{item.why} (schedule {cited})") if cited else item
    return list(found.values())


def _has_twin(rider: Stated, offer: Offer) -> bool:
    """Settling puts a rider's price for some base schedules in a twin, such as `Levy (R-1)`."""
    twins = (other.schedule for other in offer.riders if other.filing is rider.filing and other.schedule.applies_to)
    return any(twin.charges and twin.id.startswith(f"{rider.schedule.id} (") for twin in twins)


def _why_unpriced(rider: Stated, month: Month) -> str:
    schedule = rider.schedule
    if reason := _why_not_running(schedule.start, schedule.end, month):
        return reason
    if any(item.schedule for item in rider.unresolved):
        return "its amount is unresolved"
    return _WHY_UNPRICED.get(schedule.role, "no amount is stated")


def _named_in_wording(offer: Offer, month: Month) -> list[LeftOut]:
    running = (s.schedule for s in offer.stated if not _why_not_running(s.schedule.start, s.schedule.end, month))
    names = {folded(t.value): t.value for schedule in running for t in schedule.terms if t.name == UNPRICED}
    return [LeftOut(capitalised(name), "the wording names it, and states no amount") for name in names.values()]


def _yearly_charges(offer: Offer, due: list[Applied]) -> Iterator[LeftOut]:
    def fee_of(applied: Applied) -> str:
        return _name(applied) if applied.charge.kind == "other" else applied.charge.kind

    billed = set(map(fee_of, due))
    yearly = (applied for applied in offer.charges if applied.is_yearly and fee_of(applied) not in billed)
    latest: dict[str, Applied] = {}
    for applied in sorted(yearly, key=lambda a: (a.start or date.min, a.charge.year or 0), reverse=True):
        latest.setdefault(fee_of(applied), applied)
    for fee in latest.values():
        when = season_of(fee.charge) or period_of(fee.start, fee.end) or "in a month that is not stated"
        amount = "it varies by territory" if fee.charge.territory else dollars(fee.charge.amount)
        yield LeftOut(_name(fee), f"{ONCE_A_YEAR} ({amount}, {when})")


def _yearly_service_charges(offer: Offer) -> Iterable[LeftOut]:
    """The fee table is of fees for a service that a customer asks for, but a yearly fee may stand among them."""
    has_safety_fee = any(applied.charge.kind == "pipeline_safety_fee" for applied in offer.charges)
    found = {}
    for filing in sorted(offer.filings, key=lambda filing: filing.order):
        for fee in filing.service_charges:
            name = fee.name or fee.id
            is_safety_fee = bool(_SAFETY_FEE.search(folded(name)))
            prices = [price for price in fee.prices if _is_yearly(price) or (is_safety_fee and not price.per)]
            if prices and not (is_safety_fee and has_safety_fee):
                found[folded(name)] = _yearly_service_charge(fee, prices)
    return found.values()


def _is_yearly(price: Price) -> bool:
    return bool(_YEARLY.search(folded(price.per)))


def _yearly_service_charge(fee: ServiceCharge, prices: list[Price]) -> LeftOut:
    amounts = " or ".join(map(price_text, prices))
    return LeftOut(fee.name or fee.id, f"a yearly fee among the service charges ({amounts}), with no month on record")


def _outside_their_period(offer: Offer, month: Month) -> list[LeftOut]:
    """Each by its next start, or else by its last end. Another price of a charge that is running is only a step."""
    charges = [applied for applied in offer.charges if not applied.is_yearly and not _is_base_rate(applied)]
    running = set(map(_name, current_charges(charges, month.on)))
    reasons = _last_ends(charges, month) | _next_starts(charges, month)
    return [LeftOut(name, why) for name, why in reasons.items() if name not in running]


def _last_ends(charges: list[Applied], month: Month) -> dict[str, str]:
    ended = sorted((a.end, _name(a)) for a in charges if a.end and a.end < month.on)
    return {name: _ended(end, month) for end, name in ended}


def _next_starts(charges: list[Applied], month: Month) -> dict[str, str]:
    waiting = sorted(((a.start, _name(a)) for a in charges if a.start and a.start > month.on), reverse=True)
    return {name: _starts(start) for start, name in waiting}


def _is_base_rate(applied: Applied) -> bool:
    return applied.charge.kind in BASE_KINDS and applied.schedule.role == "base"
