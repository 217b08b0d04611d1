"""A named stretch of rows: one schedule, policy or list of fees."""

from collections import Counter
from typing import NamedTuple

from .rows import Row

UNNAMED = "Rates"


class Entry(NamedTuple):
    id: str
    place: int
    lines: list[Row]


def unique(name: str, seen: Counter[str]) -> str:
    """The name, numbered if it has been used."""
    seen[name] += 1
    return name if seen[name] == 1 else unique(f"{name} ({seen[name]})", seen)
