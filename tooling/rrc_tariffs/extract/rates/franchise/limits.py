"""Reads the days on which a franchise percentage is billed, and the classes that may be exempt from it."""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from ....model import CustomerClass
from ....model.places import city_keys
from ...vocabulary.payers import EXEMPTION, LEAVES_OUT
from ...vocabulary.terms import PERCENT
from ..limits.city_limits import Cities
from ..limits.exemptions import Exemption
from ..phrases.periods import date_after, ends_by_start, time_in
from ..phrases.qualifiers import classes_in


class Days(NamedTuple):
    """The first and last day of a fee. `start` is None for one that is in force when its schedule is."""

    start: date | None = None
    end: date | None = None


@lru_cache(maxsize=8)  # a table that is run into one sentence asks once for each city
def days_billed(sentence: str, general: tuple[str, ...], effective: date | None) -> Days | None:
    """Return the days that a percentage's sentence or its rider gives it, or None if one cannot be placed."""
    opening, *rest = PERCENT.split(sentence)[::2]
    if len(rest) > 1 and _days_in(" ; ".join(rest), effective) != Days():
        return None  # among several percentages, a date may be for any of them
    own = _days_in(sentence if len(rest) <= 1 else opening, effective)
    stated = {own} if own != Days() else {_days_in(text, effective) for text in general} - {Days()}
    if len(stated) > 1:
        return None
    return stated.pop() if stated else Days()


def _days_in(text: str, effective: date | None) -> Days | None:
    """Return the days that the text states, or None if it holds a date that cannot be used."""
    period = time_in(text, {})
    start, end = period.get("start"), period.get("end")
    if date_after(max(filter(None, (effective, start, end)), default=date.max), text):
        return None
    if start and not end and start in (terms := ends_by_start(text)):
        end = terms[start]
        if end is None:
            return None
    if end and effective and end < effective:
        return None  # more likely the year that the fee was reckoned from than the end of the fee
    return Days(start if start and effective and start > effective else None, end)


def whole_classes_exempt(sentences: list[str]) -> tuple[CustomerClass, ...]:
    """Return the classes that the sentences except or exempt by name."""
    excepted = [rest for sentence in sentences for rest in LEAVES_OUT.split(sentence)[1:]]
    exempt = [found[1] or found[2] for found in map(EXEMPTION.search, sentences) if found]
    return classes_in(" ; ".join((*excepted, *exempt)))


def partly_exempt_in(cities: Cities, exemptions: list[Exemption]) -> set[CustomerClass]:
    """Return the classes that have an exempt group in these cities, or in any city if none are given."""
    keys = set(city_keys(cities))
    here = (own for own in exemptions if not (keys and own.cities) or keys.intersection(city_keys(own.cities)))
    return {name for exemption in here for name in exemption.classes}
