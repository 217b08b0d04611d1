"""This module decides whether two spellings are one company's name, so that an import finds the right utility."""

import re

from .labels import folded

LEGAL_WORDS = {"the", "inc", "llc", "lp", "ltd", "co", "corp", "company", "corporation"}
_TRADING_AS = re.compile(r"(?i)\b(?:d/?b/?a|doing business as)\b")


def is_same_company(one: str, other: str) -> bool:
    """Return whether two names are one company's. Case, punctuation and legal form do not count.

    `A d/b/a B` is A and is B, but it is not `A d/b/a C`.
    """
    ones, others = name_keys(one), name_keys(other)
    if len(ones) > 1 and len(others) > 1:
        return ones[-1] == others[-1]
    return bool(set(ones) & set(others))


def name_keys(name: str) -> list[str]:
    """Return the bare words of the name, and of each trade name in it. One company's spellings share a key."""
    words = (folded(part.replace(".", "")).split() for part in _TRADING_AS.split(name))
    return [key for own in words if (key := " ".join(word for word in own if word not in LEGAL_WORDS))]
