"""Defines the unit that a tariff is built from: a named run of rows, such as one schedule or one policy."""

from collections import Counter
from typing import NamedTuple

from .rows import Row

UNNAMED = "Rates"


class Entry(NamedTuple):
    """The rows of one schedule, policy or list of fees. `place` is the line or page where it begins."""

    id: str
    place: int
    lines: list[Row]


def unique(name: str, seen: Counter[str]) -> str:
    """Return the name, or `name (2)` and so on if it has been used. It is then counted in `seen`."""
    seen[name] += 1
    return name if seen[name] == 1 else unique(f"{name} ({seen[name]})", seen)
