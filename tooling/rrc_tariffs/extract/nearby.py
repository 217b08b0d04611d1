"""Gives the text on either side of a regular expression's match, up to `reach` characters of it."""

import re


def text_before(found: re.Match[str], reach: int) -> str:
    return found.string[max(found.start() - reach, 0) : found.start()]


def text_after(found: re.Match[str], reach: int) -> str:
    return found.string[found.end() : found.end() + reach]
