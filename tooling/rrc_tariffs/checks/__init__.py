"""Validation: one small file per family of rules. Importing a family registers its rules."""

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
