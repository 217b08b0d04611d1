"""This module pairs old items with new ones, and finds the fields that differ within each pair.

Charges, fees, terms and sentences are all compared this way. Pairing comes first because DeepDiff's own `ignore_order`
pairs the wrong rows when one is deleted and another repriced.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Generic, TypeVar

from ..model.labels import folded

T = TypeVar("T")
_Fields = tuple[tuple[str, str], ...]


class Alignment(Generic[T]):
    """Pairs two lists in a chain of steps, from the surest test to the loosest.

    `pairs` holds what has been paired, and `old` and `new` what is left. No step depends on which side is the older.
    """

    def __init__(self, old: Iterable[T], new: Iterable[T]) -> None:
        self.old, self.new = list(old), list(new)
        self.pairs: list[tuple[T, T]] = []

    def by(self, key: Callable[[T], Hashable], *, several: bool = False) -> "Alignment[T]":
        """Pair what shares a key, if it is alone on both sides; with `several`, pair such groups in order.

        A key of None pairs nothing.
        """
        old, new = _grouped(self.old, key), _grouped(self.new, key)
        for name in old:
            if name is not None and name in new and (several or len(old[name]) == len(new[name]) == 1):
                self.pair(zip(old[name], new[name], strict=False))
        return self

    def by_likeness(self, likeness: Callable[[T, T], float], at_least: float) -> "Alignment[T]":
        """Pair the items that are each other's single best match, with a score of `at_least`."""
        scores = [[likeness(old, new) for new in self.new] for old in self.old]
        found = []
        for i, row in enumerate(scores):
            best = max(row, default=0)
            if best >= at_least and row.count(best) == 1:
                column = [other[row.index(best)] for other in scores]
                if max(column) == best and column.count(best) == 1:
                    found.append((self.old[i], self.new[row.index(best)]))
        self.pair(found)
        return self

    def pair(self, pairs: Iterable[tuple[T, T]]) -> None:
        """Add these pairs, and take their items out of `old` and `new`."""
        found = list(pairs)
        self.pairs += found
        old_taken, new_taken = {id(old) for old, _ in found}, {id(new) for _, new in found}
        self.old = [item for item in self.old if id(item) not in old_taken]
        self.new = [item for item in self.new if id(item) not in new_taken]

    def rows(self) -> list[tuple[T | None, T | None]]:
        """Return the pairs, followed by each unpaired item beside None."""
        return [*self.pairs, *((old, None) for old in self.old), *((None, new) for new in self.new)]


def _grouped(items: list[T], key: Callable[[T], Hashable]) -> dict[Hashable, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def likeness(one: str | None, other: str | None) -> float:
    """Return how alike two names are, from 0 to 1, the same both ways round."""
    first, second = sorted((folded(one)[:200], folded(other)[:200]))
    return SequenceMatcher(None, first, second).ratio() if first else 0


def differing(old: Mapping[str, Mapping[str, str]], new: Mapping[str, Mapping[str, str]]) -> dict[str, set[str]]:
    """Return the fields that differ, for each aligned record that has any. Both sides hold the same records."""
    unequal = (key for key in old if old[key] != new[key])
    return {key: set(_differing_fields(tuple(old[key].items()), tuple(new[key].items()))) for key in unequal}


# One change mostly comes up again for the other area and for each group of cities.
@lru_cache(maxsize=256)
def _differing_fields(old: _Fields, new: _Fields) -> frozenset[str]:
    from deepdiff import DeepDiff

    report = DeepDiff(dict(old), dict(new), view="tree", threshold_to_diff_deeper=0, ignore_private_variables=False)
    return frozenset(level.path(output_format="list")[0] for levels in report.values() for level in levels)


def changed_rows(
    rows: list[tuple[T | None, T | None]], facts: Callable[[T], Mapping[str, str]]
) -> list[tuple[T | None, T | None, set[str]]]:
    """Return the rows that lack a side or differ, each with the names of the facts that differ."""
    both = {str(n): (old, new) for n, (old, new) in enumerate(rows) if old is not None and new is not None}
    fields = differing({n: facts(old) for n, (old, _) in both.items()}, {n: facts(new) for n, (_, new) in both.items()})
    return [(*row, fields.get(str(n), set())) for n, row in enumerate(rows) if str(n) in fields or str(n) not in both]
