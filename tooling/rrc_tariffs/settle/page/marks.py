"""Which print on a page is which amount. A citation names only the page, so one printed twice needs telling apart."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from ...model.labels import folded
from ...model.money import digits
from ..results import Item
from .printed_lines import Box, Line, Spot, numbers_in, prints_of

_BEFORE_AN_ID = r"(?:^\W*|\b(?:rate|schedule|rider|classification|sc|no)\W{0,3})"
# In lines: a heading at the side of its amounts may stand below the first.
_HEADING_MAY_SINK = 2
_CELLS_OF_LABEL = 2
_LINES_TO_A_PAGE = 60
_BETWEEN_CELLS = " \u00b7 "
_FAR = 1000
_GENERAL_WORDS = frozenset({"charge", "rate", "per", "a", "to", "the", "other"})


class Mark(Struct, frozen=True):
    """`others` are further prints of the same amount, any of which may be the one meant."""

    filing: str
    item: str
    box: Box
    others: list[Box]
    words: tuple[str, str, str]


class Unread(Struct, frozen=True):
    """Money that is neither open nor a figure, which a person may add."""

    amount: str
    place: int
    box: Box


def mark(items: Sequence[Item], lines: Sequence[Line]) -> tuple[list[Mark], list[Unread]]:
    """The items all cite the place that these lines make up."""
    numbers = numbers_in(lines)
    prints = [prints_of(item.amount, lines, numbers) for item in items]
    chosen = _choose(items, prints, lines)
    marks = [_mark(items[index], spot, prints[index]) for index, spot in chosen.items()]
    taken = {spot.order for spot in chosen.values()}
    free = [spot for spot in numbers if spot.is_money and spot.order not in taken]
    return marks, [Unread(digits(spot.value or Decimal(0)), spot.line.place, spot.box) for spot in free]


def _mark(item: Item, spot: Spot, prints: list[Spot]) -> Mark:
    before, after = spot.line.text[: spot.start], spot.line.text[spot.end :]
    words = before.lstrip().replace("\t", _BETWEEN_CELLS), spot.printed, after.rstrip().replace("\t", _BETWEEN_CELLS)
    return Mark(item.filing, item.item, spot.box, [other.box for other in prints if other is not spot], words)


def _choose(items: Sequence[Item], prints: list[list[Spot]], lines: Sequence[Line]) -> dict[int, Spot]:
    """The likeliest pairs first, a print to an item. Items share a print only when there are too few."""
    neighbours: defaultdict[str, list[Spot]] = defaultdict(list)
    for item, spots in zip(items, prints, strict=True):
        if len(spots) == 1:
            neighbours[item.schedule].append(spots[0])
    headings = {schedule: _headings(schedule, lines) for schedule in {item.schedule for item in items}}

    def unlikeliness(pair: tuple[int, Spot]) -> tuple[float, tuple[int, int]]:
        item, spot = items[pair[0]], pair[1]
        above = [one for one in headings[item.schedule] if one.line.number <= spot.line.number + _HEADING_MAY_SINK]
        distance = min((_distance(spot, other) for other in (*above, *neighbours[item.schedule])), default=_FAR)
        return math.log1p(distance) - _shared_words(item, spot), spot.order

    pairs = ((index, spot) for index, spots in enumerate(prints) for spot in spots)
    return _deal_out(sorted(pairs, key=unlikeliness), items)


def _deal_out(pairs: list[tuple[int, Spot]], items: Sequence[Item]) -> dict[int, Spot]:
    """Each item takes its first print that is still free, or else its first."""
    chosen: dict[int, Spot] = {}
    taken = set()
    for index, spot in pairs:
        if index not in chosen and (items[index].filing, spot.order) not in taken:
            chosen[index] = spot
            taken.add((items[index].filing, spot.order))
    for index, spot in pairs:
        chosen.setdefault(index, spot)
    return chosen


def _headings(schedule: str, lines: Sequence[Line]) -> list[Spot]:
    """An ID such as `32 (2)` is that of the second schedule to be printed as 32."""
    printed = re.sub(r" \(.*\)$", "", schedule)
    naming = re.compile(rf"{_BEFORE_AN_ID}({re.escape(printed)})(?![.,-]?\w)", re.I)
    return [Spot(line, *found.span(1)) for line in lines if printed for found in naming.finditer(line.text)]


def _distance(spot: Spot, other: Spot) -> float:
    """In lines, roughly. In text, all the spots compared are on one cited line, and only their order tells."""
    if not spot.line.letters:
        return 0
    one, two = spot.box, other.box
    return math.hypot(one.right - two.right, one.top - two.top) * _LINES_TO_A_PAGE


def _shared_words(item: Item, spot: Spot) -> int:
    """Between the item's reading and the cells that lead up to the print."""
    reading = item.suggested
    cells_before = spot.line.text[: spot.start].split("\t")
    label = " ".join(cells_before[-_CELLS_OF_LABEL:])
    own = set(folded(f"{reading.kind} {reading.name} {reading.classes} {reading.tier}").split())
    return len(own.intersection(folded(label).split()) - _GENERAL_WORDS)
