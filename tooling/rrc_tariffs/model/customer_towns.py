"""This module reads the town and area from a customer's name in a report's CUSTOMERS table.

Many tariffs name their towns nowhere else. `served_areas` and the gas cost lookup rely on it.
"""

import re
from functools import lru_cache

from .basics import Area
from .filing import Customer
from .places import is_town

_AREA = re.compile(
    r"\b(?:(?:un-?)?inc(?:orp(?:orated)?)?|environs?|env|[io]cl"
    r"|(?:city|town|village) of|(?:city|corporate) limits)\b\.?",
    re.IGNORECASE,
)
_SHORT_AREA = re.compile(r"(?i)\W(?:(?P<inside>inc|incorp|icl)|uninc|env|ocl)\W{0,2}$")
_ABOUT_CUSTOMERS = re.compile(
    r"\(.*?\)|\b(?:residential|commercial|industrial|public authority"
    r"|customers?|areas?|only|all|inside|outside|sales)\b"
    r"|,\s*(?:TX|Texas)\b",
    re.IGNORECASE,
)
_LEFT_OVER = re.compile(r"(?i)^(?:of|in|the)\b(?: the\b)?|\b(?:and|of|the)$")
_NO_PLACE = re.compile(r"(?i)\b(?:various|general|confidential|cities|towns|n/?a|none|public|schools?|transport\w*)\b")


def town_of(customer: Customer) -> str | None:
    """Return `Alder` for `ALDER, INC` or `Alder Environs Customers`, and None for a name that is no town's."""
    return None if customer.confidential or not customer.name else _town_in(customer.name)


def names_its_area(customer: Customer) -> bool:
    """Return whether the name is surely a place's, as it gives an area. A firm may be `Inc.` too."""
    return any(word.rstrip(".").lower() != "inc" for word in _AREA.findall(customer.name or ""))


def area_of(customer: Customer) -> Area | None:
    """Return the area on record for a customer, or else the one that its name ends with, or None."""
    found = None if customer.area or not customer.name else _SHORT_AREA.search(customer.name)
    if found is None:
        return customer.area
    return "incorporated" if found["inside"] else "unincorporated"


@lru_cache(maxsize=8192)
def _town_in(name: str) -> str | None:
    """Return a name without its words about areas and customers, or None if what is left is no town."""
    words = _AREA.sub(" ", _ABOUT_CUSTOMERS.sub(" ", name)).split()
    town = _LEFT_OVER.sub("", " ".join(words).strip(" ,.-/&")).strip(" ,.-/&")
    if not is_town(town) or _NO_PLACE.search(town):
        return None
    if not town.isupper():
        return town
    return re.sub(r"(?<=\bMc)[a-z]|(?<=\w')S\b", lambda letter: letter[0].swapcase(), town.title())
