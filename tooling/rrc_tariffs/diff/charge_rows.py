"""Which charges of two services answer to each other, and the facts by which they are compared."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import product
from typing import Any

from msgspec.structs import replace

from ..billing.allowances import allowance_key, with_implied_allowance
from ..history.filed import FiledCharge
from ..history.same_charge import ChargeKey, charge_key, is_same_charge
from ..model import Part
from ..model.labels import qualifiers
from ..model.money import trimmed
from ..model.units import common_price, common_unit
from .align import Alignment, likeness

ChargeRow = tuple[FiledCharge | None, FiledCharge | None]


def aligned_charges(old: Iterable[FiledCharge], new: Iterable[FiledCharge]) -> list[ChargeRow]:
    """Return the charges in rows, each beside the one that it answers to, or beside None."""
    aligned = (
        Alignment(old, new)
        .by(lambda a: tuple(charge_facts(a).items()), several=True)
        .by(lambda a: (_key(a), a.start))
        .by(lambda a: (_key(a), a.schedule.id))
        .by(_key)
        .by(lambda a: None if a.charge.kind == "other" else _key(a, name=""))
        .by(lambda a: (_key(a, name=""), a.charge.amount, a.charge.unit))
        .by_likeness(_likeness_of_fees, 0.75)
        .by(lambda a: _key(a, months=()))
        .by(lambda a: _key(a, year=None))
        .by(lambda a: _key(a, territory=()))
    )
    _pair_split_prices(aligned)
    _pair_new_bounds(aligned)
    aligned.by(lambda a: a.charge.tier and a.charge.tier.unit and _key(a, tier=None), several=True)
    rows = aligned.by(lambda a: _key(a, tier=None)).rows()
    return [(before, after) for before, after in rows if not (before and after and _is_carried_piece(before, after))]


def _pair_new_bounds(aligned: Alignment[FiledCharge]) -> None:
    """Pair each block or season whose bounds have moved with every one that it overlaps."""
    bounded = [
        (a, b) for a, b in product(aligned.old, aligned.new) if _key(a).tier == _key(b).tier and _key(a) != _key(b)
    ]
    aligned.pair((before, after) for before, after in bounded if is_same_charge(before, after))


def _is_carried_piece(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether one is what an amendment left of the other, for the months or usage that it did not mention."""
    bare = (replace(filed.charge, block=None, months=()) for filed in (one, other))
    return one.schedule is other.schedule and one.charge != other.charge and len(set(bare)) == 1


def _key(filed: FiledCharge, **ignored: Any) -> ChargeKey:
    return charge_key(filed.charge)._replace(**ignored)


def _likeness_of_fees(one: FiledCharge, other: FiledCharge) -> float:
    if _key(one, name="") != _key(other, name=""):
        return 0
    score = likeness(one.charge.name, other.charge.name)
    is_same_rider = one.schedule.id == other.schedule.id and one.schedule.role != "base"
    return score + 0.4 if is_same_rider else score


def _pair_split_prices(aligned: Alignment[FiledCharge]) -> None:
    """Pair one price that was split by tier, block or season with each of the prices that replace it."""
    for kind in set(map(_kind_and_name, aligned.old)):
        before = [filed for filed in aligned.old if _kind_and_name(filed) == kind]
        after = [filed for filed in aligned.new if _kind_and_name(filed) == kind]
        if _is_one_plain_price(before) or _is_one_plain_price(after):
            aligned.pair(product(before, after))


def _kind_and_name(filed: FiledCharge) -> tuple[str, str | None]:
    return filed.charge.kind, filed.charge.name


def _is_one_plain_price(charges: list[FiledCharge]) -> bool:
    return len(charges) == 1 and not qualifiers(charges[0].charge) and not charges[0].is_yearly


def charge_facts(filed: FiledCharge) -> dict[str, str]:
    """Return the facts by which two aligned charges are compared. One that is not stated is left out."""
    charge, key = filed.charge, charge_key(filed.charge)
    scope = key.tier, key.block, key.months, key.territory
    terms = tuple(sorted(charge.percent_of)), charge.included_in, allowance_key(charge.minimum)
    allowance = allowance_key(with_implied_allowance(charge, filed.schedule).allowance)
    facts = {
        "kind": charge.kind,
        "amount": comparable_price(charge.amount, charge.unit),
        "unit": common_unit(charge.priced_per),
        "name": key.name,
        "scope": _plain(scope) if any(scope) else "",
        "year": str(charge.year or ""),
        "period": f"{filed.start} {filed.end}" if filed.start or filed.end else "",
        "conditions": _plain(terms) if any(terms) else "",
        "allowance": _plain(allowance) if allowance else "",
        "parts": "; ".join(sorted(f"{part_key(p)} {comparable_price(p.amount, charge.unit)}" for p in charge.parts)),
    }
    return {name: fact for name, fact in facts.items() if fact}


def comparable_price(amount: Decimal, unit: str) -> str:
    return trimmed(common_price(amount, unit)[0])


def _plain(key: object) -> str:
    if isinstance(key, tuple):
        return f"({','.join(map(_plain, key))})"
    return trimmed(key) if isinstance(key, Decimal) else str(key)


def part_key(part: Part) -> tuple[str, int | None, str]:
    return part.kind, part.year, (part.name or "").casefold()
