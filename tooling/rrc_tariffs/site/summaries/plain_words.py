"""Dates, customers and usage as a resident would say them, for the sentences that open a page."""

from datetime import date

from ...model import Usage
from ...model.labels import AREAS, words
from ...model.scope import Scope

_CUSTOMERS = {
    None: "a customer",
    "residential": "a home",
    "commercial": "a business",
    "industrial": "an industrial customer",
}
_CUBIC_FEET = {"Mcf": 1000, "Ccf": 100}


def long_date(day: date) -> str:
    """Return a date such as `1 February 2017`."""
    return f"{day.day} {day:%B} {day.year}"


def customer_words(scope: Scope) -> str:
    """Return one customer of a service, such as `a home outside the city limits`. Its towns are not named."""
    customer = _CUSTOMERS.get(scope.customer_class) or f"a {words(scope.customer_class or '')} customer"
    return f"{customer} {AREAS[scope.area]} limits"


def usage_words(usage: Usage) -> str:
    """Return a usage, with its cubic feet if it is a volume: `5 Mcf (5,000 cubic feet)`."""
    if usage.unit not in _CUBIC_FEET:
        return str(usage)
    cubic_feet = (usage.quantity * _CUBIC_FEET[usage.unit]).normalize()
    return f"{usage} ({cubic_feet:,f} cubic feet)"


def in_sentence(label: str) -> str:
    """Return a charge's label as it reads within a sentence. One with capitals of its own, such as GRIP, is kept."""
    return label.lower() if label[1:] == label[1:].lower() else label
