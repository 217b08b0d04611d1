"""Prices for the same thing: one restates the other, or one has the better evidence, or neither can be trusted."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from itertools import pairwise

from msgspec.structs import replace

from ....model import Charge
from ....model.units import convert_price, convertible, is_usage_unit
from ...vocabulary.labels import BASE_MEANINGS, COMMODITY, DELIVERY
from ..readings.reading import Reading

_CONFLICT = "another amount is printed for the same charge"


def resolve_competing_prices(charges: dict[Reading, Charge]) -> None:
    rivals: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, c in charges.items():
        who = (c.classes, c.area, c.territory, c.tier, c.block, c.months, c.year, c.start)
        rivals[_sort_of(c), who].append(reading)
    for readings in rivals.values():
        _settle([reading for reading in readings if reading.is_price], charges)
    _doubt_among_conflicts(charges)
    _doubt_unnarrowed(charges)
    _part_shared_classes(charges)
    _doubt_shared_cities(charges)


def _sort_of(charge: Charge) -> Hashable:
    return charge.kind, charge.name, is_usage_unit(charge.unit)


def set_commodity_apart(readings: list[Reading]) -> None:
    """Beside a delivery rate, a commodity charge is the gas itself."""
    volumetric = [reading for reading in readings if reading.meaning == "volumetric"]
    if any(DELIVERY.search(reading.label) and not COMMODITY.search(reading.label) for reading in volumetric):
        for reading in volumetric:
            if COMMODITY.search(reading.label) and not DELIVERY.search(reading.label):
                reading.meaning, reading.doubt = "gas_cost", "beside a delivery rate, it seems to be the cost of gas"


def _settle(readings: list[Reading], charges: dict[Reading, Charge]) -> None:
    """A row among the rates outweighs a sentence elsewhere on the sheet."""
    if len(readings) < 2:
        return
    best = max(map(_weight, readings))
    first, *others = [reading for reading in readings if _weight(reading) == best]
    agree = all(_same_price(charges[first], charges[other]) for other in others)
    for reading in readings:
        if not agree or not _same_price(charges[first], charges[reading]):
            reading.doubt = _CONFLICT
        elif reading is not first:
            reading.non_rate = "restated"


def _weight(reading: Reading) -> bool:
    return reading.statement.is_row and (reading.in_rates or reading.statement.in_cell)


def _doubt_among_conflicts(charges: dict[Reading, Charge]) -> None:
    """Where most rows of a kind conflict, their headings were misread, and the few that are left are no better."""
    conflicts = Counter(
        _sort_of(c) for reading, c in charges.items() if reading.doubt == _CONFLICT and _weight(reading)
    )
    prices = Counter(_sort_of(c) for reading, c in charges.items() if reading.is_price)
    for reading, charge in charges.items():
        if reading.is_price and conflicts[_sort_of(charge)] > 2 * prices[_sort_of(charge)]:
            reading.doubt = "the rows around it conflict, so who pays it is unsure"


def _part_shared_classes(charges: dict[Reading, Charge]) -> None:
    """A class that two prices both name would pay twice. It stays only with a price that is for it alone."""
    for readings in _alike_but_for_classes(charges):
        named = Counter(name for reading in readings for name in charges[reading].classes)
        for reading in readings:
            charge = charges[reading]
            if len(charge.classes) > 1:
                own = tuple(name for name in charge.classes if named[name] == 1)
                charges[reading] = replace(charge, classes=own)
                reading.cast_doubt(None if own else _CONFLICT)


def _doubt_shared_cities(charges: dict[Reading, Charge]) -> None:
    """A city that two prices both name would pay twice."""
    payers: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, c in charges.items():
        for city in c.cities if reading.is_price else ():
            payers[_sort_of(c), city, c.classes, c.area, c.tier, c.block, c.months, c.year, c.start].append(reading)
    for readings in payers.values():
        for reading in readings if len(readings) > 1 else ():
            reading.cast_doubt(_CONFLICT)


def _alike_but_for_classes(charges: dict[Reading, Charge]) -> list[list[Reading]]:
    groups: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, c in charges.items():
        if reading.is_price and c.classes:
            groups[_sort_of(c), c.area, c.territory, c.tier, c.block, c.months, c.year, c.start].append(reading)
    return list(groups.values())


def _doubt_unnarrowed(charges: dict[Reading, Charge]) -> None:
    """Where its like say who pays, a price that does not is for no one that can be told."""
    prices = {reading: charge for reading, charge in charges.items() if reading.is_price}
    unclear = _less_narrowed(prices)
    # In "$10 Residential $20 Commercial" each class was taken for the label of the price after it.
    for before, reading in pairwise(prices):
        if before in unclear and before.meaning == reading.meaning and not reading.statement.opens_line:
            unclear.add(reading)
    for reading in unclear:
        reading.doubt = "it is unclear who pays it, beside the others of its kind"


def _less_narrowed(prices: dict[Reading, Charge]) -> set[Reading]:
    narrowed: defaultdict[Hashable, set[str]] = defaultdict(set)
    # Some cities may have a price of their own beside the base rate, or beside one that is for all other cities.
    general = {_sort_of(c) for reading, c in prices.items() if not c.territory and _is_for_other_cities(reading)}
    compared = {reading: c for reading, c in prices.items() if not (c.territory and _sort_of(c) in general)}
    for charge in compared.values():
        narrowed[_sort_of(charge)].update(_narrowed_by(charge))
    return {reading for reading, c in compared.items() if narrowed[_sort_of(c)] - _narrowed_by(c) - _may_lack(c)}


def _is_for_other_cities(reading: Reading) -> bool:
    return reading.for_other_cities or (
        reading.meaning in BASE_MEANINGS and reading.label.strip() in reading.statement.lead
    )


def _may_lack(charge: Charge) -> set[str]:
    """One class may have tiers, blocks or seasons where another has none."""
    if charge.classes or charge.area:
        return {"tier", "block", "months"}
    return {"block"} if charge.months or charge.tier else set()


def _same_price(one: Charge, other: Charge) -> bool:
    return convertible(one.unit, other.unit) and convert_price(other.amount, other.unit, one.unit) == one.amount


def _narrowed_by(charge: Charge) -> set[str]:
    fields = ("classes", "area", "tier", "block", "territory")
    seasonal = {"months"} if charge.months and charge.kind != "pipeline_safety_fee" else set()
    return {name for name in fields if getattr(charge, name)} | seasonal
