"""A surcharge that two schedules state, from different filings, is paid once."""

from collections.abc import Hashable
from datetime import date

from ..model.labels import charge_label
from ..model.units import common_price
from .services import BASE_KINDS, Applied, Slot


def counted_once(charges: list[Applied], on: date) -> list[Applied]:
    surcharges = [applied for applied in charges if applied.charge.kind not in BASE_KINDS]
    repeated = {id(old) for old in surcharges if any(_repeats(new, old, on) for new in surcharges)}
    return [applied for applied in charges if id(applied) not in repeated]


def _repeats(new: Applied, old: Applied, on: date) -> bool:
    """Whether a later filing states the same surcharge again, at the same price or a new one."""
    if new.filing.order <= old.filing.order or new.since > on or not _differ_in_name_at_most(new, old):
        return False
    is_quoted = "base" in (new.schedule.role, old.schedule.role)
    if common_price(new.charge.amount, new.charge.unit) == common_price(old.charge.amount, old.charge.unit):
        return (is_quoted or _are_named_alike(new, old)) and new.runs_on(on)
    return _are_named_alike(new, old) and (is_quoted or new.charge.kind == "rate_relief")


def _differ_in_name_at_most(one: Applied, other: Applied) -> bool:
    if one.charge.kind != other.charge.kind or one.only_in != other.only_in:
        return False
    return Slot.of(one.charge)._replace(name="") == Slot.of(other.charge)._replace(name="")


def _are_named_alike(one: Applied, other: Applied) -> bool:
    """A charge of a known kind needs no name."""
    names = {Slot.of(applied.charge).name for applied in (one, other)}
    return len(names) == 1 or (one.charge.kind != "other" and "" in names)


def doubled(charges: list[Applied], on: date) -> list[str]:
    """Surcharges of one name under different IDs may be two riders, or two versions of one."""
    first: dict[Hashable, Applied] = {}
    doubts = []
    for applied in (a for a in charges if a.charge.kind == "other" and a.runs_on(on)):
        earlier = first.setdefault((Slot.of(applied.charge), applied.only_in), applied)
        if earlier.filing is not applied.filing:
            doubts.append(
                f"{charge_label(applied.charge)} is counted from both {earlier.filing.id} and {applied.filing.id}. "
                "If one replaces the other, name it under `supersedes`."
            )
    return doubts
