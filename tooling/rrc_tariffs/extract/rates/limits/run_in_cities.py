"""Reads a list of cities that has lost its line break, and runs into the words after it.

    Participating cities: Alder, Cedar Surcharge $0.19 per bill

"Cedar Surcharge" is no city, so the other searches would keep Alder alone, or no city at all. Here the last name is
cut where a city's name can go no further. If that place is unsure, the prices are doubted.
"""

import re
from itertools import takewhile
from typing import NamedTuple

from ....model.places import city_key, city_keys
from ...layout.flow import Flow
from ...nearby import text_before
from ...vocabulary.payers import CITY_HEADING, OTHER_CITIES
from ...vocabulary.places import AND, BEFORE_EXCLUDED_CITIES, NOT_A_CITY, OPEN_CITY_LIST
from ..applicability.scope import ScheduleScope
from ..readings.reading import Reading
from .city_limits import Cities, cities_named, served_in

_UNCLEAR = "its list of cities runs into the words after it"
_REACH = 140


class _RunInList(NamedTuple):
    """A list that ends at the offset `end`. `is_sure` says that its last name can be told from what follows."""

    cities: Cities
    end: int
    is_sure: bool


def with_run_in_cities(scope: ScheduleScope, readings: list[Reading], flow: Flow, towns: Cities) -> ScheduleScope:
    """Return the scope with the cities of a run-in list, or else doubt the prices that the list may be for."""
    prices = [reading for reading in readings if reading.meaning not in (None, "fee") and not reading.non_rate]
    found = (_run_in_list(listed, towns) for listed in OPEN_CITY_LIST.finditer(flow.text)) if prices else ()
    lists = [own for own in found if own and not (own.is_sure and set(own.cities) <= set(scope.territory))]
    if not lists:
        return scope
    first = lists[0]
    below = [reading for reading in prices if reading.statement.amount.start > first.end]
    if below:
        _limit_by_words_after_list(below[0], first, flow)
    # The scope may have been read from this same list, less its last name.
    names_others = not set(scope.territory) <= set(first.cities)
    parts_the_prices = 0 < len(below) < len(prices)
    if (
        len(lists) == 1
        and first.is_sure
        and not (names_others or parts_the_prices or _speaks_of_other_towns(first, flow, towns))
    ):
        return scope._replace(territory=first.cities)
    for reading in below or prices:
        reading.limits.pop("territory", None)  # so that the flag reaches every town
        reading.cast_doubt(_UNCLEAR)
    return scope if names_others or parts_the_prices else scope._replace(territory=())


def _run_in_list(listed: re.Match[str], towns: Cities) -> _RunInList | None:
    """Return the list with its last name cut short, or None if it ends plainly or is no list of those who pay."""
    *names, last = re.split(AND, listed["names"])
    words = list(takewhile(lambda word: not NOT_A_CITY.search(word), last.split()))
    name = " ".join(words)
    is_cut = name != last
    is_table_header = CITY_HEADING.match(name) and not names
    if not (is_cut or listed["capital"]) or is_table_header or any(map(NOT_A_CITY.search, names)):
        return None
    if not (name or names) or BEFORE_EXCLUDED_CITIES.search(text_before(listed, _REACH)):
        return None
    # Of several words, the last may belong to the label, as in "Cedar Recovery Surcharge".
    is_sure = not is_cut or len(words) < 2 or city_key(name) in city_keys(towns)
    cities = tuple(sorted(filter(None, (*names, name))))
    return _RunInList(cities, listed.end("names") - len(last) + len(name), is_sure)


def _limit_by_words_after_list(reading: Reading, listed: _RunInList, flow: Flow) -> None:
    """Take the list out of the limits of the price that it runs into, which keeps only cities of its own."""
    statement = reading.statement
    if statement.amount.start - len(statement.lead) > listed.end:
        return
    words = f"{flow.flat[listed.end : statement.amount.start]} {statement.tail}"
    reading.limits.pop("territory", None)
    if own := cities_named(words) or served_in(words, listed.cities):
        reading.limits["territory"] = own


def _speaks_of_other_towns(listed: _RunInList, flow: Flow, towns: Cities) -> bool:
    """Return whether the text after the list speaks of other towns, so that the list is not for all of it."""
    rest = flow.flat[listed.end :]
    own = set(city_keys(listed.cities))
    others = [name for name in (*towns, *cities_named(rest)) if city_key(name) not in own]
    return OTHER_CITIES.search(rest) is not None or any(name in rest for name in others)
