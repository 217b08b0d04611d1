"""Which charges of two services answer to each other, and the facts by which they are compared."""

from decimal import Decimal
from itertools import product
from typing import Any

from ..billing.allowances import allowance_key, with_implied_allowance
from ..history.services import Applied, Slot
from ..model import Part
from ..model.labels import qualifiers
from ..model.money import trimmed
from ..model.units import common_price, common_unit
from .align import Alignment, likeness

ChargeRow = tuple[Applied | None, Applied | None]


def aligned_charges(old: tuple[Applied, ...], new: tuple[Applied, ...]) -> list[ChargeRow]:
    aligned = (
        Alignment(old, new)
        .by(lambda a: tuple(charge_facts(a).values()), several=True)
        .by(lambda a: (_slot(a), a.start))
        .by(lambda a: (_slot(a), a.only_in, a.schedule.id))
        .by(_slot)
        .by(lambda a: None if a.charge.kind == "other" else _slot(a, name=""))
        .by(lambda a: (_slot(a, name=""), a.charge.amount, a.charge.unit))
        .by_likeness(_likeness_of_fees, 0.75)
        .by(lambda a: _slot(a, months=()))
        .by(lambda a: _slot(a, year=None))
        .by(lambda a: _slot(a, territory=""))
    )
    _pair_split_prices(aligned)
    aligned.by(lambda a: a.charge.block and _slot(a, block=None), several=True)
    aligned.by(lambda a: a.charge.tier and a.charge.tier.unit and _slot(a, tier=None), several=True)
    return aligned.by(lambda a: _slot(a, tier=None)).rows()


def _slot(applied: Applied, **ignored: Any) -> Slot:
    return Slot.of(applied.charge)._replace(**ignored)


def _likeness_of_fees(one: Applied, other: Applied) -> float:
    if _slot(one, name="") != _slot(other, name=""):
        return 0
    score = likeness(one.charge.name, other.charge.name)
    is_same_rider = one.schedule.id == other.schedule.id and one.schedule.role != "base"
    return score + 0.4 if is_same_rider else score


def _pair_split_prices(aligned: Alignment[Applied]) -> None:
    """One price that was split by tier, block or season is compared with each of the prices that replace it."""
    for kind in set(map(_kind_and_name, aligned.old)):
        before = [applied for applied in aligned.old if _kind_and_name(applied) == kind]
        after = [applied for applied in aligned.new if _kind_and_name(applied) == kind]
        if _is_one_plain_price(before) or _is_one_plain_price(after):
            aligned.pair(product(before, after))


def _kind_and_name(applied: Applied) -> tuple[str, str | None]:
    return applied.charge.kind, applied.charge.name


def _is_one_plain_price(charges: list[Applied]) -> bool:
    return len(charges) == 1 and not qualifiers(charges[0].charge) and not charges[0].is_yearly


def charge_facts(applied: Applied) -> dict[str, str]:
    charge, slot = applied.charge, Slot.of(applied.charge)
    return {
        "kind": charge.kind,
        "amount": comparable_price(charge.amount, charge.unit),
        "unit": common_unit(charge.unit),
        "name": slot.name,
        "scope": _plain((slot.tier, slot.block, slot.months, slot.territory, applied.only_in)),
        "year": str(charge.year),
        "period": f"{applied.start} {applied.end}",
        "conditions": f"{sorted(charge.percent_of)} {charge.included_in}",
        "allowance": _plain(allowance_key(with_implied_allowance(charge, applied.schedule).allowance)),
        "parts": str(
            sorted((*map(str, part_key(part)), comparable_price(part.amount, charge.unit)) for part in charge.parts)
        ),
    }


def comparable_price(amount: Decimal, unit: str) -> str:
    return trimmed(common_price(amount, unit)[0])


def _plain(key: object) -> str:
    if isinstance(key, tuple):
        return f"({','.join(map(_plain, key))})"
    return trimmed(key) if isinstance(key, Decimal) else str(key)


def part_key(part: Part) -> tuple[str, int | None, str]:
    return part.kind, part.year, (part.name or "").casefold()
