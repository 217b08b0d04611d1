"""The text on either side of a match."""

import re


def text_before(found: re.Match[str], reach: int) -> str:
    return found.string[max(found.start() - reach, 0) : found.start()]


def text_after(found: re.Match[str], reach: int) -> str:
    return found.string[found.end() : found.end() + reach]
