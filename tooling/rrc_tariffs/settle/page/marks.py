"""Works out where on a page each item's amount is printed, so that the browser can highlight it.

A citation names only the page, so an amount that is printed twice is told apart by the words and headings near it.
"""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from ...model.labels import folded
from ...model.money import digits
from ..results import Item
from .printed_lines import Box, Line, Occurrence, numbers_in, occurrences_of

_BEFORE_AN_ID = r"(?:^\W*|\b(?:rate|schedule|rider|classification|sc|no)\W{0,3})"
# In lines: a heading at the side of its amounts may stand below the first.
_HEADING_LINES_BELOW = 2
_CELLS_OF_LABEL = 2
_LINES_TO_A_PAGE = 60
_BETWEEN_CELLS = " \u00b7 "
_FAR = 1000
_GENERAL_WORDS = frozenset({"charge", "rate", "per", "a", "to", "the", "other"})


class Mark(Struct, frozen=True):
    """The box around an item's amount. `others` are further prints of the same amount, any of which may be meant."""

    filing: str
    item: str
    box: Box
    others: list[Box]
    words: tuple[str, str, str]


class Unread(Struct, frozen=True):
    """An amount of money that is neither open nor a figure, and that a person may add."""

    amount: str
    place: int
    box: Box


def mark_items(items: Sequence[Item], lines: Sequence[Line]) -> tuple[list[Mark], list[Unread]]:
    """Return a mark for each item found in the lines, and the money that no item accounts for.

    The items must all cite the page or line that these lines make up.
    """
    numbers = numbers_in(lines)
    prints = [occurrences_of(item.amount, lines, numbers) for item in items]
    chosen = _choose_occurrences(items, prints, lines)
    marks = [_mark(items[index], occurrence, prints[index]) for index, occurrence in chosen.items()]
    taken = {occurrence.order for occurrence in chosen.values()}
    free = [occurrence for occurrence in numbers if occurrence.is_money and occurrence.order not in taken]
    return marks, [
        Unread(digits(occurrence.value or Decimal(0)), occurrence.line.place, occurrence.box) for occurrence in free
    ]


def _mark(item: Item, occurrence: Occurrence, prints: list[Occurrence]) -> Mark:
    before, after = occurrence.line.text[: occurrence.start], occurrence.line.text[occurrence.end :]
    words = (
        before.lstrip().replace("\t", _BETWEEN_CELLS),
        occurrence.printed,
        after.rstrip().replace("\t", _BETWEEN_CELLS),
    )
    return Mark(
        item.filing, item.item, occurrence.box, [other.box for other in prints if other is not occurrence], words
    )


def _choose_occurrences(
    items: Sequence[Item], prints: list[list[Occurrence]], lines: Sequence[Line]
) -> dict[int, Occurrence]:
    """Return the occurrence chosen for each item, by its index, taking the likeliest pairs first.

    Items share an occurrence only when there are too few.
    """
    neighbours: defaultdict[str, list[Occurrence]] = defaultdict(list)
    for item, occurrences in zip(items, prints, strict=True):
        if len(occurrences) == 1:
            neighbours[item.schedule].append(occurrences[0])
    headings = {schedule: _headings(schedule, lines) for schedule in {item.schedule for item in items}}

    def unlikeliness(pair: tuple[int, Occurrence]) -> tuple[float, tuple[int, int]]:
        item, occurrence = items[pair[0]], pair[1]
        above = [
            one for one in headings[item.schedule] if one.line.number <= occurrence.line.number + _HEADING_LINES_BELOW
        ]
        distance = min((_distance(occurrence, other) for other in (*above, *neighbours[item.schedule])), default=_FAR)
        return math.log1p(distance) - _shared_words(item, occurrence), occurrence.order

    pairs = ((index, occurrence) for index, occurrences in enumerate(prints) for occurrence in occurrences)
    return _assign_in_order(sorted(pairs, key=unlikeliness), items)


def _assign_in_order(pairs: list[tuple[int, Occurrence]], items: Sequence[Item]) -> dict[int, Occurrence]:
    """Return for each item its first occurrence that is still free, or else its first."""
    chosen: dict[int, Occurrence] = {}
    taken = set()
    for index, occurrence in pairs:
        if index not in chosen and (items[index].filing, occurrence.order) not in taken:
            chosen[index] = occurrence
            taken.add((items[index].filing, occurrence.order))
    for index, occurrence in pairs:
        chosen.setdefault(index, occurrence)
    return chosen


def _headings(schedule: str, lines: Sequence[Line]) -> list[Occurrence]:
    """Return where the lines print a schedule's ID. An ID such as `32 (2)` is printed as 32."""
    printed = re.sub(r" \(.*\)$", "", schedule)
    naming = re.compile(rf"{_BEFORE_AN_ID}({re.escape(printed)})(?![.,-]?\w)", re.I)
    return [Occurrence(line, *found.span(1)) for line in lines if printed for found in naming.finditer(line.text)]


def _distance(occurrence: Occurrence, other: Occurrence) -> float:
    """Return roughly how many lines apart two occurrences are, or 0 in a text, where only their order tells."""
    if not occurrence.line.letters:
        return 0
    one, two = occurrence.box, other.box
    return math.hypot(one.right - two.right, one.top - two.top) * _LINES_TO_A_PAGE


def _shared_words(item: Item, occurrence: Occurrence) -> int:
    """Return how many words the item's suggestion shares with the cells that lead up to an occurrence."""
    reading = item.suggested
    cells_before = occurrence.line.text[: occurrence.start].split("\t")
    label = " ".join(cells_before[-_CELLS_OF_LABEL:])
    own = set(folded(f"{reading.kind} {reading.name} {reading.classes} {reading.tier}").split())
    return len(own.intersection(folded(label).split()) - _GENERAL_WORDS)
