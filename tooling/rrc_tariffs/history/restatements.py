"""This module makes sure that a charge which two schedules state is paid once.

`card_building` calls it on each card's charges. A sure repeat is dropped. A possible one is kept, with a doubt.
"""

import re
from collections.abc import Iterator
from datetime import date

from ..model.caveats import Caveat
from ..model.labels import charge_label, folded
from ..model.units import common_price, is_usage_unit
from .filed import FiledCharge, is_amendment
from .same_charge import charge_key, is_same_charge, replaces_wholly

_INTERIM = re.compile(r"\b(?:interim|grip|ira|gas reliability infrastructure)\b")


def counted_once(charges: list[FiledCharge], on: date) -> list[FiledCharge]:
    """Return one group's charges without those that another of them repeats, includes or overrides."""
    # A base schedule may quote a rider's price. The rider's copy is kept, since it has the terms.
    distinct = {(f.filing.id, charge_key(f.charge), _price_key(f), f.start, f.end): f for f in charges}.values()
    return [old for old in distinct if not any(_makes_redundant(new, old, on) for new in distinct if new is not old)]


def _price_key(filed: FiledCharge) -> object:
    return common_price(filed.charge.amount, filed.charge.unit)


def _makes_redundant(new: FiledCharge, old: FiledCharge, on: date) -> bool:
    """Return whether `new` includes, overrides or repeats `old`, so that only `new` is paid."""
    if new.charge.kind != old.charge.kind:
        return bool(new.charge.parts) and _is_interim(old) and _has_as_part(new, old)
    if new.filing is old.filing:
        return _is_cities_own_price(new, old, on)
    return new.filing.order > old.filing.order and new.since <= on and _repeats(new, old, on)


def _is_cities_own_price(new: FiledCharge, old: FiledCharge, on: date) -> bool:
    """Return whether one schedule gives these cities a price of their own, beside its price for all."""
    if new.schedule is not old.schedule or not new.charge.cities or old.charge.cities:
        return False
    return new.scope.holds_on(on) and replaces_wholly(new.changed(territory=None), old)


def _repeats(new: FiledCharge, old: FiledCharge, on: date) -> bool:
    """Return whether a later filing states the same surcharge again, at the same price or a new one."""
    if old.is_base_rate and old.schedule.role == "base":
        return False
    if is_amendment(new.filing) and not new.end and new.schedule.id != old.schedule.id and replaces_wholly(new, old):
        return True
    if old.is_base_rate or _unnamed_key(new) != _unnamed_key(old):
        return False
    is_quoted = "base" in (new.schedule.role, old.schedule.role)
    if _price_key(new) == _price_key(old):
        return (is_quoted or is_same_charge(new, old)) and new.scope.holds_on(on)
    return is_same_charge(new, old) and (is_quoted or new.charge.kind == "rate_relief")


def _unnamed_key(filed: FiledCharge) -> object:
    """Return the charge's key without its name, and without the cities that its scope already holds."""
    return charge_key(filed.charge)._replace(name="", territory=() if filed.scope.cities else filed.charge.cities)


def _is_interim(filed: FiledCharge) -> bool:
    """Return whether it is a rider's interim rate adjustment (GRIP), by its name or its schedule's."""
    is_surcharge = filed.schedule.role != "base" and filed.charge.kind == "other"
    return is_surcharge and bool(_INTERIM.search(folded(f"{filed.charge.name} {filed.schedule.id}")))


def _has_as_part(rate: FiledCharge, rider: FiledCharge) -> bool:
    """Return whether a base rate that was filed later lists the rider's price among its interim adjustments."""
    parts = (part for part in rate.charge.parts if part.kind == "interim_adjustment")
    has_its_price = any(common_price(part.amount, rate.charge.unit) == _price_key(rider) for part in parts)
    return has_its_price and rate.filing.order > rider.filing.order


def double_counting_doubts(charges: list[FiledCharge]) -> Iterator[Caveat]:
    """Yield a doubt for each surcharge that another filing's surcharge or base rate may already hold."""
    surcharges = [filed for filed in charges if filed.charge.kind == "other"]
    for position, filed in enumerate(surcharges):
        label = charge_label(filed.charge)
        for earlier in surcharges[:position]:
            if earlier.filing is not filed.filing and _may_be_one_rider(earlier, filed):
                when = earlier.scope.shared_with(filed.scope) or filed.scope
                yield Caveat("counted_twice", earlier.filing.id, filed.filing.id, scope=when, charge=label)
        for rate in charges:
            if _may_include(rate, filed):
                yield Caveat("interim_rider", filed.filing.id, scope=filed.scope, charge=label, tariff=rate.filing.id)


def _may_be_one_rider(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether two surcharges are alike and run at the same time, and are not steps of one schedule."""
    overlap_in_time = max(one.since, other.since) <= min(one.end or date.max, other.end or date.max)
    is_step = one.schedule.id == other.schedule.id and one.since != other.since
    return overlap_in_time and not is_step and charge_key(one.charge) == charge_key(other.charge)


def _may_include(rate: FiledCharge, rider: FiledCharge) -> bool:
    """Return whether a later base rate may already hold a rider's interim adjustment."""
    if not rate.is_base_rate or rate.schedule.role != "base" or rate.filing.order[0] <= rider.filing.order[0]:
        return False
    is_like_it = is_usage_unit(rate.charge.unit) == is_usage_unit(rider.charge.unit)
    return is_like_it and rider.schedule.role != "base" and (_is_interim(rider) or _has_as_part(rate, rider))
