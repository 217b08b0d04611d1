"""Reads and writes a range of pages as a person types it: `12-30` or `3,7-9`."""

import re
from itertools import groupby

from ...model import TariffError
from .page import MAX_PAGES


def page_numbers(text: str, option: str = "--pages") -> frozenset[int]:
    """Return the pages in a range. Raises TariffError, which names the `option`, if the text is no range."""
    numbers: set[int] = set()
    for part in text.split(","):
        found = re.fullmatch(r"(\d{1,5})(?: ?[-\u2013] ?(\d{1,5}))?", part.strip(), re.ASCII)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MAX_PAGES:
            raise TariffError(f"{text!r} is not a range; write {option} 12-30 or {option} 3,7-9")
        numbers.update(range(first, last + 1))
    return frozenset(numbers)


def page_ranges(numbers: frozenset[int]) -> str:
    """Return the pages as a range, always in the same spelling for the same set."""
    runs = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    spans = [[number for _, number in run] for _, run in runs]
    return ",".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
