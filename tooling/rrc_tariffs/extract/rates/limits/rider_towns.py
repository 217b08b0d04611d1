"""Limits a rider to some of its tariff's towns.

A schedule can list the towns that it is for, but not those that it leaves out. So "all customers except in Alder" can
be recorded only where the tariff's other towns are known. They also tell where a town's name ends in a title that runs
into the text.
"""

import re
from typing import NamedTuple

from ....model import Area
from ....model.places import city_key, city_keys
from ...layout.flow import SENTENCE_END, Flow
from ...layout.titles import is_title_case
from ...vocabulary.payers import (
    APPLIES_TO_NAMES,
    BETWEEN_CITIES,
    CITY_IN_TITLE,
    EXEMPTION,
    EXEMPTS,
    FREES_SOMEONE,
    ONLY_CITIES,
)
from ..applicability.scope import ScheduleScope, left_out, rider_title_line
from ..readings.reading import Reading
from .city_limits import Cities, cities_of_row, served_in

_LONGEST_NAME = 4
_OPENING = 600
_LEADS_A_NAME = re.compile(r"(?i),? (?:and|&) |, ")
_STATE = ("Texas", "TX")


class Towns(NamedTuple):
    """The towns that a tariff is known to serve. `area` is theirs, if it serves only one."""

    names: Cities = ()
    area: Area | None = None


def without_exempt_towns(
    scope: ScheduleScope, readings: list[Reading], flow: Flow, towns: Towns
) -> ScheduleScope | None:
    """Return a rider's scope less the towns after its `except`, or None if that exception cannot be used."""
    exempt = ONLY_CITIES.fullmatch(left_out(flow))
    if exempt is None or len(towns.names) < 2:
        return None
    if exempt["inside"] and towns.area == "unincorporated":
        return scope  # the environs are not within the city
    keys = city_keys(tuple(name for name in BETWEEN_CITIES.split(exempt["named"]) if name not in _STATE))
    covered = scope.territory or towns.names
    paying = tuple(name for name in covered if city_key(name) not in keys)
    if paying == covered:
        return scope if exempt["sort"] else None  # a bare name may be a district's or a firm's
    if towns.area != "incorporated":
        return None
    if not paying:
        for reading in readings:
            reading.non_rate = reading.non_rate or "other"
    return scope._replace(territory=tuple(sorted(paying)))


def with_titled_towns(scope: ScheduleScope, readings: list[Reading], flow: Flow, towns: Towns) -> ScheduleScope:
    """Return a rider's scope with the towns of a title that runs into its text, or else doubt its prices."""
    line = rider_title_line(flow)
    titled = None if scope.territory else CITY_IN_TITLE.search(line)
    if titled is None or not _is_title(line[: titled.start()]):
        return scope
    if named := _towns_opening(titled[1].split(maxsplit=2)[-1], towns.names):
        return scope._replace(territory=named)
    for reading in readings:
        if reading.meaning not in (None, "fee") and "territory" not in reading.limits:
            reading.cast_doubt("its title names a city that could not be read")
    return scope


def with_listed_towns(scope: ScheduleScope, flow: Flow, towns: Towns) -> ScheduleScope:
    """Return a rider's scope with the towns of `Applies to Alder and Cedar`, where one of them is its tariff's."""
    sentences = () if scope.territory else SENTENCE_END.split(flow.text[:_OPENING])
    for listed in (APPLIES_TO_NAMES.search(text) for text in sentences if not EXEMPTS.search(text)):
        named = cities_of_row(listed["named"]) if listed else ()
        if set(city_keys(named)) & set(city_keys(towns.names)):
            return scope._replace(territory=named)
    return scope


def doubt_exempt_towns(readings: list[Reading], flow: Flow, towns: Towns) -> None:
    """Doubt a rider's prices if it exempts one of the tariff's towns in words that were put to no use."""
    exempt = (found[1] or found[2] for found in map(EXEMPTION.search, SENTENCE_END.split(flow.text)) if found)
    if any(served_in(words, towns.names) for words in exempt):
        doubt_for_exempt_places(readings)


def doubt_for_exempt_places(readings: list[Reading]) -> None:
    """Doubt every price of a rider that leaves out places which cannot be recorded."""
    for reading in readings:
        if reading.meaning not in (None, "fee"):
            reading.cast_doubt("its rider leaves out some places")
            if FREES_SOMEONE.search(reading.statement.after):
                reading.limits.pop("territory", None)  # a town that is named there may be the one that does not pay


def _is_title(words: str) -> bool:
    return bool(words.strip()) and (words.isupper() or is_title_case(words.strip()))


def _towns_opening(text: str, known: Cities) -> Cities:
    """Return the towns that the text opens with, or none if its list holds a name that is not known."""
    by_key = {city_key(name): name for name in known}
    found: list[str] = []
    for part in _LEADS_A_NAME.split(text):
        words = part.split()
        openings = [city_key(" ".join(words[:size]).strip(".:)")) for size in range(_LONGEST_NAME, 0, -1)]
        key = next((key for key in openings if key in by_key), None)
        if key is None:
            return tuple(sorted(found)) if part.title().startswith("Texas") else ()
        found.append(by_key[key])
        if len(key.split()) < len(words):
            break
    return tuple(sorted(found))
