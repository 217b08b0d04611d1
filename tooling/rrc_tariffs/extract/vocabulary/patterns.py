"""Builds the vocabulary's patterns."""

import re


def any_of(*patterns: str) -> re.Pattern[str]:
    """Return a pattern that matches any of these, whatever the case."""
    return re.compile("|".join(patterns), re.I)
