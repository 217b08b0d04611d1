"""This module makes the keys by which two spellings of a city, a division or a schedule ID compare equal."""

import re
import unicodedata
from functools import lru_cache

from .labels import folded

_TITLE_WORDS = re.compile(r"\b(?:rates?|schedules?|riders?|tariff|no|number|revised|original|(?:19|20)\d\d)\b")
_DIVISION_WORDS = re.compile(r"\b(?:the|division|district|zone|system|service area|rate area)\b")
_NO_TOWN = re.compile(
    r"\b(?:llc|inc|lp|ltd|co|corp|company|corporation|gas|division|district|zone|system|rates?|service|and|other|\d+)\b"
)


def without_accents(text: str) -> str:
    """Return the text in plain letters, so that `Peñasco` is found as `Penasco`."""
    if text.isascii():
        return text
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


@lru_cache(maxsize=8192)
def city_key(name: str | None) -> str:
    """Return what all spellings of a city share, whatever their case, punctuation and accents."""
    return folded(without_accents(name or ""))


@lru_cache(maxsize=4096)
def city_keys(names: tuple[str, ...]) -> frozenset[str]:
    """Return the keys of some cities."""
    return frozenset(map(city_key, names))


@lru_cache(maxsize=1024)
def division_keys(names: tuple[str, ...]) -> frozenset[str]:
    """Return the keys of some divisions, in which `the North Division` is `North`."""
    return frozenset(_DIVISION_WORDS.sub("", city_key(name)).strip() for name in names)


@lru_cache(maxsize=4096)
def schedule_key(schedule_id: str) -> str:
    """Return one key for `Rate R-1`, `R1` and `Schedule R-1 (2024)`, and an empty one for a title such as `Rates`."""
    return _TITLE_WORDS.sub("", folded(schedule_id)).replace(" ", "")


@lru_cache(maxsize=4096)
def is_town(name: str) -> bool:
    """Return whether a name could be one town's, and is not that of a company, a rate area or a list."""
    key = city_key(name)
    return bool(key) and not _NO_TOWN.search(key)
