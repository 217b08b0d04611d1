"""The rules behind `tariffs check` and `tariffs review`, with one file for each family of rules.

Importing a family registers its rules in `RULES`. `checking.py` runs them over an archive, and `review.py` over a
branch. A rule's summary and fix are in its decorator, from which docs/rules.md is made.
"""

from . import arithmetic, chronology, citations, plausibility, review, structure, takeovers, unpaid
from .registry import RULES, Finding

__all__ = [
    "RULES",
    "Finding",
    "arithmetic",
    "chronology",
    "citations",
    "plausibility",
    "review",
    "structure",
    "takeovers",
    "unpaid",
]
