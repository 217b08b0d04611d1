"""Where a schedule holds, and which schedule a name stands for."""

import re
from typing import NamedTuple, Protocol

from ..model.labels import folded

_TITLE_WORDS = re.compile(r"\b(?:rates?|schedules?|riders?|tariff|no|number|revised|original|(?:19|20)\d\d)\b")
_DIVISION_WORDS = re.compile(r"\b(?:the|division|district|zone|system|service area|rate area)\b")


class Placed(Protocol):
    @property
    def territory(self) -> tuple[str, ...]: ...
    @property
    def divisions(self) -> tuple[str, ...]: ...


class Place(NamedTuple):
    """Cities and divisions, each empty where it is not stated."""

    cities: frozenset[str]
    divisions: frozenset[str]

    @classmethod
    def of(cls, item: Placed) -> "Place":
        divisions = (_DIVISION_WORDS.sub("", folded(name)).strip() for name in item.divisions)
        return cls(frozenset(map(folded, item.territory)), frozenset(divisions))

    @property
    def is_stated(self) -> bool:
        return bool(self.cities or self.divisions)

    def is_apart_from(self, other: "Place") -> bool:
        """Two that share a division are not apart by that alone, for its cities may have sheets of their own."""
        return _are_disjoint(self.cities, other.cities) or self.is_other_division_than(other)

    def is_other_division_than(self, other: "Place") -> bool:
        return _are_disjoint(self.divisions, other.divisions)

    def names_part_of(self, other: "Place") -> bool:
        return bool(self.cities & other.cities or self.divisions & other.divisions)


def _are_disjoint(one: frozenset[str], other: frozenset[str]) -> bool:
    return bool(one and other) and one.isdisjoint(other)


def sheet_key(schedule_id: str) -> str:
    """`Rate R-1`, `R1` and `Schedule R-1 (2024)` are one sheet. Empty for a title that names none, such as `Rates`."""
    return _TITLE_WORDS.sub("", folded(schedule_id)).replace(" ", "")
