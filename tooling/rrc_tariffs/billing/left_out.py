"""This module lists what a customer may be charged, or once was, that the bill does not hold.

Each item is a caveat with its reason, and together they make the "Left out" part of a bill.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from ..history.declared import end_of
from ..history.filed import FiledCharge, FiledSchedule
from ..history.in_effect import current_charges
from ..history.rate_card import RateCard
from ..history.riders import rider_key, standalone_riders
from ..history.utility_record import UtilityRecord
from ..model import Charge, Filing
from ..model.caveats import Caveat, Code
from ..model.charges import UNPRICED
from ..model.kinds import BASE_KINDS
from ..model.labels import capitalised, charge_name, folded, period_of, price_text, season_of
from .account import Month
from .gas_cost import GAS_COST, GasPrice
from .result import Bill

WEATHER_ADJUSTMENT = "Weather adjustment"
_RIDER_NAMES = {
    "weather": WEATHER_ADJUSTMENT,
    "pipeline_safety": "Pipeline safety fee",
    "rate_case": "Rate case surcharge",
    "rate_relief": "Rate relief",
    "franchise": "Franchise fee",
    "tax": "Taxes",
}
_WHY_UNPRICED: dict[str, Code] = {"weather": "weather", "tax": "taxes"}
_NO_CHARGE_OF_THEIR_OWN = ("cost_of_gas", "payment")
_YEARLY = re.compile(r"\b(?:year(?:ly)?|annual(?:ly)?|annum)\b")
_SAFETY_FEE = re.compile(r"\b(?:pipe)?line safety\b")
_DAY = timedelta(days=1)


def gas_left_out(gas: GasPrice | Caveat, due: list[FiledCharge]) -> list[Caveat]:
    """Return the reason for leaving out gas cost and each percentage of it, or nothing if it is billed."""
    if isinstance(gas, GasPrice):
        return []
    shares = (filed for filed in due if filed.charge.unit == "percent" and "gas_cost" in filed.charge.percent_of)
    names = {f"{charge_name(filed.charge)} on the gas cost": filed.filing.id for filed in shares}
    return [gas, *(Caveat("share_of_gas_cost", filing, what=name) for name, filing in names.items())]


def lacks_gas_cost(bill: Bill) -> bool:
    return any(caveat.facts.get("what") == GAS_COST for caveat in bill.caveats)


def never_billed(card: RateCard, due: list[FiledCharge], month: Month) -> list[Caveat]:
    """Return a caveat for each thing on the card that has no price, or is not for this month."""
    return [
        *_unpriced_riders(card, month),
        *_named_in_wording(card, month),
        *_yearly_charges(card, due),
        *_yearly_service_charges(card),
        *_outside_their_period(card, month),
    ]


def riders_not_in_force(record: UtilityRecord, card: RateCard, month: Month) -> list[Caveat]:
    """Return a caveat for each standalone rider that has ended, or is known by then and yet to take effect."""
    in_force = {rider_key(rider.schedule) for rider in card.riders}
    named = {
        name: why.changed(what=name)
        for rider, why in _inactive_riders(record, month)
        if rider_key(rider.schedule) not in in_force and card.is_reached_by(rider)
        for name in _charge_names(rider, card)
    }
    return list(named.values())


def _inactive_riders(record: UtilityRecord, month: Month) -> Iterator[tuple[FiledSchedule, Caveat]]:
    """Yield each standalone rider that has ended or is yet to start, with the caveat that says so."""
    history, on = record.history, month.on
    for rider in history.state_on(on).riders:
        if not rider.is_superseded and (end := end_of(rider.filing)) and end <= on:
            yield rider, _ended_caveat(rider.filing, end - _DAY, month)
    for filing in reversed(history.dated):
        if (filing.received or record.today) <= on < history.counts_from(filing):
            starts = Caveat("not_started", filing.id, day=history.counts_from(filing))
            yield from ((rider, starts) for rider in standalone_riders(filing))


def _charge_names(rider: FiledSchedule, card: RateCard) -> list[str]:
    """Return the names under which a rider would be on these customers' bill, or none if it adds no charge."""
    if rider.schedule.role in _NO_CHARGE_OF_THEIR_OWN:
        return []
    if not rider.schedule.charges:
        return [_RIDER_NAMES.get(rider.schedule.role) or rider.schedule.id]
    return [_name(filed) for filed in rider.charges_for(card.scope)]


def _name(filed: FiledCharge) -> str:
    """Return a charge's name without its year, block or tier, so that a rider is named once."""
    charge = filed.charge
    if not charge.name and charge.kind in ("other", *BASE_KINDS):
        return filed.schedule.id
    return charge_name(Charge(charge.kind, charge.amount, charge.unit, charge.name))


def _ended_caveat(filing: Filing, last_day: date, month: Month) -> Caveat:
    return Caveat("period_ended", filing.id, day=last_day, ahead=month.today is not None and last_day >= month.today)


def _unpriced_riders(card: RateCard, month: Month) -> list[Caveat]:
    """Return a caveat for the riders that state no price. Taxes are left out whether or not a rider speaks of them."""
    found = [Caveat("taxes", what="Taxes", schedules=frozenset())]
    for rider in card.riders:
        schedule = rider.schedule
        if not schedule.charges and schedule.role not in _NO_CHARGE_OF_THEIR_OWN and not _is_priced_apart(rider, card):
            what = _RIDER_NAMES.get(schedule.role) or schedule.id
            cited = frozenset([schedule.id] if folded(schedule.id) != folded(what) else [])
            found.append(_why_unpriced(rider, month).changed(what=what, schedules=cited))
    return found


def _is_priced_apart(rider: FiledSchedule, card: RateCard) -> bool:
    """Return whether settling has put a rider's price in a copy for some base schedules, such as `Levy (R-1)`."""
    copies = (other.schedule for other in card.riders if other.filing is rider.filing and other.schedule.applies_to)
    return any(copy.charges and copy.id.startswith(f"{rider.schedule.id} (") for copy in copies)


def _why_unpriced(rider: FiledSchedule, month: Month) -> Caveat:
    """Return the caveat for a rider with no price: it has ended, has not started, is unresolved, or states none."""
    schedule = rider.schedule
    if schedule.end and schedule.end < month.on:
        return _ended_caveat(rider.filing, schedule.end, month)
    if schedule.start and schedule.start > month.on:
        return Caveat("not_started", rider.filing.id, day=schedule.start)
    if any(amount.item.schedule for amount in rider.open_amounts):
        return Caveat("unresolved_rider", rider.filing.id)
    return Caveat(_WHY_UNPRICED.get(schedule.role, "unpriced_rider"), rider.filing.id)


def _named_in_wording(card: RateCard, month: Month) -> Iterable[Caveat]:
    """Return a caveat for each charge that the wording names without an amount."""
    terms = ((f.filing, t) for f in card.schedules if f.scope.holds_on(month.on) for t in f.schedule.terms)
    return {
        folded(term.value): Caveat("named_in_wording", filing.id, what=capitalised(term.value))
        for filing, term in terms
        if term.name == UNPRICED
    }.values()


def _yearly_charges(card: RateCard, due: list[FiledCharge]) -> Iterator[Caveat]:
    """Yield a caveat for the latest version of each yearly fee that is not on this bill."""

    def fee_key(filed: FiledCharge) -> str:
        return _name(filed) if filed.charge.kind == "other" else filed.charge.kind

    billed = set(map(fee_key, due))
    yearly = (filed for filed in card.charges if filed.is_yearly and fee_key(filed) not in billed)
    latest: dict[str, FiledCharge] = {}
    for filed in sorted(yearly, key=lambda fee: (fee.since, fee.charge.year or 0), reverse=True):
        latest.setdefault(fee_key(filed), filed)
    for fee in latest.values():
        when = season_of(fee.charge) or period_of(fee.start, fee.end)
        amount = None if fee.charge.territory else fee.charge.amount
        yield Caveat("yearly_fee", fee.filing.id, what=_name(fee), amount=amount, when=when)


def _yearly_service_charges(card: RateCard) -> Iterable[Caveat]:
    """Return a caveat for each yearly fee that stands among the fees for services that a customer asks for."""
    has_safety_fee = any(filed.charge.kind == "pipeline_safety_fee" for filed in card.charges)
    found = {}
    for filing in sorted(card.filings, key=lambda filing: filing.order):
        for fee in filing.service_charges:
            name = fee.name or fee.id
            is_safety_fee = bool(_SAFETY_FEE.search(folded(name)))
            prices = [p for p in fee.prices if _YEARLY.search(folded(p.per)) or (is_safety_fee and not p.per)]
            if prices and not (is_safety_fee and has_safety_fee):
                amounts = " or ".join(map(price_text, prices))
                found[folded(name)] = Caveat("yearly_service_charge", filing.id, what=name, amounts=amounts)
    return found.values()


def _outside_their_period(card: RateCard, month: Month) -> list[Caveat]:
    """Return each surcharge that is not running, by its next start or else by its last end."""
    surcharges = [f for f in card.charges if not f.is_yearly and not (f.is_base_rate and f.schedule.role == "base")]
    reasons = {}
    for filed in sorted(surcharges, key=lambda filed: filed.end or date.max):
        if filed.end and filed.end < month.on:
            reasons[_name(filed)] = _ended_caveat(filed.filing, filed.end, month)
    for filed in sorted(surcharges, key=lambda filed: filed.since, reverse=True):
        if filed.since > month.on:
            reasons[_name(filed)] = Caveat("not_started", filed.filing.id, day=filed.start)
    # Another price of a charge that is running is only a step.
    running = set(map(_name, current_charges(surcharges, month.on))) if reasons else set()
    return [why.changed(what=name) for name, why in reasons.items() if name not in running]
