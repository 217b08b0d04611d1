"""This module pairs the charges of two rate cards, and lists the facts by which a pair is compared.

`rates` turns the rows that differ into changes.
"""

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
    """Return the charges in rows, each beside its counterpart or beside None.

    Identical charges are paired first. Each later step overlooks one more thing that may have changed, such as the
    name, the season or the tier.
    """
    aligned = (
        Alignment(old, new)
        .by(lambda filed: tuple(charge_facts(filed).items()), several=True)
        .by(lambda filed: (_key(filed), filed.start))
        .by(lambda filed: (_key(filed), filed.schedule.id))
        .by(_key)
        .by(lambda filed: None if filed.charge.kind == "other" else _key(filed, name=""))
        .by(lambda filed: (_key(filed, name=""), filed.charge.amount, filed.charge.unit))
        .by_likeness(_likeness_of_fees, 0.75)
        .by(lambda filed: _key(filed, months=()))
        .by(lambda filed: _key(filed, year=None))
        .by(lambda filed: _key(filed, territory=()))
    )
    _pair_split_prices(aligned)
    _pair_new_bounds(aligned)
    aligned.by(lambda filed: filed.charge.tier and filed.charge.tier.unit and _key(filed, tier=None), several=True)
    rows = aligned.by(lambda filed: _key(filed, tier=None)).rows()
    return [(before, after) for before, after in rows if not (before and after and _is_remainder_of(before, after))]


def _pair_new_bounds(aligned: Alignment[FiledCharge]) -> None:
    """Pair each block or season whose bounds have moved with every one that it overlaps."""
    bounded = [
        (before, after)
        for before, after in product(aligned.old, aligned.new)
        if _key(before).tier == _key(after).tier and _key(before) != _key(after)
    ]
    aligned.pair((before, after) for before, after in bounded if is_same_charge(before, after))


def _is_remainder_of(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether one is what an amendment left of the other, for the months or usage that it did not mention."""
    bare = (replace(filed.charge, block=None, months=()) for filed in (one, other))
    return one.schedule is other.schedule and one.charge != other.charge and len(set(bare)) == 1


def _key(filed: FiledCharge, **ignored: Any) -> ChargeKey:
    """Return the charge's key, with the `ignored` fields blanked so that they do not count."""
    return charge_key(filed.charge)._replace(**ignored)


def _likeness_of_fees(one: FiledCharge, other: FiledCharge) -> float:
    """Return how alike two charges' names are, with a bonus within one rider, or 0 if more than the name differs."""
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
    """Return whether there is just one monthly price, with no tier, block, season or city."""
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
        "scope": _key_text(scope) if any(scope) else "",
        "year": str(charge.year or ""),
        "period": f"{filed.start} {filed.end}" if filed.start or filed.end else "",
        "conditions": _key_text(terms) if any(terms) else "",
        "allowance": _key_text(allowance) if allowance else "",
        "parts": "; ".join(sorted(f"{part_key(p)} {comparable_price(p.amount, charge.unit)}" for p in charge.parts)),
    }
    return {name: fact for name, fact in facts.items() if fact}


def comparable_price(amount: Decimal, unit: str) -> str:
    """Return a price as text in the common unit, so that equal prices read the same."""
    return trimmed(common_price(amount, unit)[0])


def _key_text(key: object) -> str:
    """Return a key as text in which equal numbers read the same."""
    if isinstance(key, tuple):
        return f"({','.join(map(_key_text, key))})"
    return trimmed(key) if isinstance(key, Decimal) else str(key)


def part_key(part: Part) -> tuple[str, int | None, str]:
    return part.kind, part.year, (part.name or "").casefold()
