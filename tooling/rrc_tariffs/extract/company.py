"""The company that a rate book or sheet belongs to."""

import re
from collections import Counter

from .layout.rows import Row

_SUFFIX = r"(?:company|corporation|corp|inc|llc|l\.?p|ltd|co|system|utilities|cooperative)\b\.?"
_COMPANY_LINE = re.compile(rf"(?=.*\b(?:gas|\w{{0,9}}energy|utilit\w{{1,3}})\b)[\w&.,/' -]{{3,90}}\b{_SUFFIX}", re.I)
_COMPANY_IN_PROSE = re.compile(r"\b(?!The )(?:[A-Z][a-z]{1,20} ){1,4}Gas (?:Company|Corporation|System|Co\.|Utility)")


def company_name(lines: list[Row]) -> str | None:
    """The company that heads the sheets, or the only gas company that the text keeps naming."""
    heads = Counter(cell for line in lines if len(line.text) < 200 for cell in line.cells if is_company(cell))
    if heads:
        return heads.most_common(1)[0][0]
    named = Counter(name for line in lines if "Gas " in line.text for name in _COMPANY_IN_PROSE.findall(line.text))
    return next((name for name, count in named.items() if count > 1 and len(named) == 1), None)


def is_company(text: str) -> bool:
    words = text.split()
    capitalised = all(word[0].isupper() or word in ("&", "a", "of", "d/b/a") for word in words)
    heading = re.match(r"(?i)(?:an? |ordinance|rates?\b|tariff|schedule|the company)", text)
    return 2 <= len(words) <= 12 and capitalised and not heading and _COMPANY_LINE.fullmatch(text) is not None
