"""Deals with several prices for the same thing.

Either one restates the other, or one has the better evidence, or neither can be trusted. A customer must never be
billed both.
"""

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
    """Mark repeated prices as restated, and doubt those that conflict or whose payers are unclear."""
    competing: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, charge in charges.items():
        competing[_price_key(charge), charge.classes, charge.territory].append(reading)
    for readings in competing.values():
        _keep_one([reading for reading in readings if reading.is_price], charges)
    _doubt_among_conflicts(charges)
    _doubt_unlimited(charges)
    _part_shared_classes(charges)
    _doubt_shared_cities(charges)


def _sort_of(charge: Charge) -> Hashable:
    """Return a key that is equal for charges that would be the same line on a bill."""
    return charge.kind, charge.name, is_usage_unit(charge.unit)


def _price_key(charge: Charge) -> Hashable:
    """Return a key that is equal for charges that differ at most in their amount, classes, cities and end."""
    return _sort_of(charge), charge.area, charge.tier, charge.block, charge.months, charge.year, charge.start


def set_commodity_apart(readings: list[Reading]) -> None:
    """Doubt a commodity charge that stands beside a delivery rate, since it is then the gas itself."""
    volumetric = [reading for reading in readings if reading.meaning == "volumetric"]
    if any(DELIVERY.search(reading.label) and not COMMODITY.search(reading.label) for reading in volumetric):
        for reading in volumetric:
            if COMMODITY.search(reading.label) and not DELIVERY.search(reading.label):
                reading.meaning, reading.doubt = "gas_cost", "beside a delivery rate, it seems to be the cost of gas"


def _keep_one(readings: list[Reading], charges: dict[Reading, Charge]) -> None:
    """Keep one of several prices for the same payers if the best supported agree, and doubt any that differ."""
    if len(readings) < 2:
        return
    best = max(map(_is_row_of_rates, readings))
    first, *others = [reading for reading in readings if _is_row_of_rates(reading) == best]
    agree = all(_same_price(charges[first], charges[other]) for other in others)
    for reading in readings:
        if not agree or not _same_price(charges[first], charges[reading]):
            reading.doubt = _CONFLICT
        elif reading is not first:
            reading.non_rate = "restated"


def _is_row_of_rates(reading: Reading) -> bool:
    """Return whether the price is a row among the rates, which outweighs a sentence elsewhere on the sheet."""
    return reading.statement.is_row and (reading.under_rates_heading or reading.statement.in_cell)


def _doubt_among_conflicts(charges: dict[Reading, Charge]) -> None:
    """Doubt the few rows of a kind that are left where most conflict, since their headings were misread."""
    conflicts = Counter(
        _sort_of(charge)
        for reading, charge in charges.items()
        if reading.doubt == _CONFLICT and _is_row_of_rates(reading)
    )
    prices = Counter(_sort_of(charge) for reading, charge in charges.items() if reading.is_price)
    for reading, charge in charges.items():
        if reading.is_price and conflicts[_sort_of(charge)] > 2 * prices[_sort_of(charge)]:
            reading.doubt = "the rows around it conflict, so who pays it is unsure"


def _part_shared_classes(charges: dict[Reading, Charge]) -> None:
    """Leave a class that two prices name only with the price that is for it alone, so that it pays once."""
    for readings in _alike_but_for_classes(charges):
        named = Counter(name for reading in readings for name in charges[reading].classes)
        for reading in readings:
            charge = charges[reading]
            if len(charge.classes) > 1:
                own = tuple(name for name in charge.classes if named[name] == 1)
                charges[reading] = replace(charge, classes=own)
                reading.cast_doubt(None if own else _CONFLICT)


def _doubt_shared_cities(charges: dict[Reading, Charge]) -> None:
    """Doubt two prices that name the same city, which would pay twice."""
    payers: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, charge in charges.items():
        if reading.is_price:
            for city in charge.cities:
                payers[_price_key(charge), city, charge.classes].append(reading)
    for readings in payers.values():
        if len(readings) > 1:
            for reading in readings:
                reading.cast_doubt(_CONFLICT)


def _alike_but_for_classes(charges: dict[Reading, Charge]) -> list[list[Reading]]:
    """Return the prices that name classes, in groups that differ in nothing else."""
    groups: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading, charge in charges.items():
        if reading.is_price and charge.classes:
            groups[_price_key(charge), charge.territory].append(reading)
    return list(groups.values())


def _doubt_unlimited(charges: dict[Reading, Charge]) -> None:
    """Doubt a price that does not say who pays it, where others of its kind do."""
    prices = {reading: charge for reading, charge in charges.items() if reading.is_price}
    unclear = _less_limited(prices)
    # In "$10 Residential $20 Commercial" each class was taken for the label of the price after it.
    for before, reading in pairwise(prices):
        if before in unclear and before.meaning == reading.meaning and not reading.statement.opens_line:
            unclear.add(reading)
    for reading in unclear:
        reading.doubt = "it is unclear who pays it, beside the others of its kind"


def _less_limited(prices: dict[Reading, Charge]) -> set[Reading]:
    """Return the prices that lack a sort of limit which others of their kind have."""
    limits_by_sort: defaultdict[Hashable, set[str]] = defaultdict(set)
    # Some cities may have a price of their own beside the base rate, or beside one that is for all other cities.
    general = {
        _sort_of(charge) for reading, charge in prices.items() if not charge.territory and _is_for_other_cities(reading)
    }
    compared = {
        reading: charge for reading, charge in prices.items() if not (charge.territory and _sort_of(charge) in general)
    }
    for charge in compared.values():
        limits_by_sort[_sort_of(charge)].update(_limited_by(charge))
    lacking = set()
    for reading, charge in compared.items():
        expected = limits_by_sort[_sort_of(charge)] - _may_lack(charge)
        if expected - _limited_by(charge):
            lacking.add(reading)
    return lacking


def _is_for_other_cities(reading: Reading) -> bool:
    """Return whether the price is for any city with none of its own: it says so, or is a plainly labelled base rate."""
    return reading.for_other_cities or (
        reading.meaning in BASE_MEANINGS and reading.label.strip() in reading.statement.lead
    )


def _may_lack(charge: Charge) -> set[str]:
    """Return the sorts of limit that the charge need not have. One class may have tiers where another has none."""
    if charge.classes or charge.area:
        return {"tier", "block", "months"}
    return {"block"} if charge.months or charge.tier else set()


def _same_price(one: Charge, other: Charge) -> bool:
    return convertible(one.unit, other.unit) and convert_price(other.amount, other.unit, one.unit) == one.amount


def _limited_by(charge: Charge) -> set[str]:
    """Return the names of the sorts of limit that the charge has."""
    fields = ("classes", "area", "tier", "block", "territory")
    seasonal = {"months"} if charge.months and charge.kind != "pipeline_safety_fee" else set()
    return {name for name in fields if getattr(charge, name)} | seasonal
