"""Reads exemptions for a group that is no whole class, such as "Schools in Alder are exempt".

A charge cannot leave out such a group. So the price stands for the classes that the group cannot be in, and is left
unresolved for those that it can. Exemptions of whole classes are in `payers.py`, and of towns in `rider_towns.py`.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ....model import CustomerClass
from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.customers import CLASSES, GROUPS_WITHIN_CLASSES
from ...vocabulary.payers import FREES_SOMEONE, LEAVES_OUT, PLAINLY_EXEMPT
from ..phrases.places import schedules_in
from ..phrases.qualifiers import areas_in, classes_in
from ..readings.reading import Reading
from .city_limits import Cities, cities_named

_EVERY_CLASS = tuple(name for name, _ in CLASSES)
_LONGEST_QUOTE = 80
# Where a table is run into a paragraph, its prices part one clause from the next.
_PRICE = re.compile(r"\$ ?[\d.,]{1,15}|\d ?%")
_IN_BARE_CITY = re.compile(r"\b(?:[Ii]n|[Ww]ithin) (?=[A-Z])")


class Exemption(NamedTuple):
    """The `words` that exempt some customers, the `classes` that those may be in, and their `cities` if named."""

    words: str
    classes: tuple[CustomerClass, ...]
    cities: Cities


def exemptions_in(sentences: Iterable[str]) -> Iterator[Exemption]:
    """Yield each exemption of a part of a class. A group that is not known may be in any class."""
    for clause in (clause for sentence in sentences for clause in _PRICE.split(sentence)):
        words = clause if FREES_SOMEONE.search(clause) else "".join(LEAVES_OUT.split(clause, maxsplit=1)[1:])
        classes = {name for names, group in GROUPS_WITHIN_CLASSES if group.search(words) for name in names}
        if not classes and PLAINLY_EXEMPT.search(words) and not _names_whole_payers(words):
            classes = set(_EVERY_CLASS)
        if classes:
            cities = cities_named(_IN_BARE_CITY.sub("only in ", words))
            yield Exemption(words.strip(), tuple(name for name in _EVERY_CLASS if name in classes), cities)


def _names_whole_payers(words: str) -> bool:
    """Return whether the words name a class, an area or a schedule, whose exemption is read elsewhere."""
    return bool(classes_in(words) or areas_in(words) or schedules_in(words))


def split_off_exempt_groups(readings: list[Reading], flow: Flow, served: tuple[CustomerClass, ...]) -> list[Reading]:
    """Return a rider's readings, with each price in doubt for the classes that an exempt group may be in.

    A price that other classes pay too becomes two readings. `served` are the rider's classes, if it names any.
    """
    exemptions = list(exemptions_in(SENTENCE_END.split(flow.text))) if readings else []
    if not exemptions:
        return readings
    affected = {name for exemption in exemptions for name in exemption.classes}
    doubt = f'some customers are exempt: "{exemptions[0].words[-_LONGEST_QUOTE:]}"'
    split = []
    for reading in readings:
        split.append(reading)
        if not reading.is_price or reading.meaning in ("fee", "late_fee"):
            continue
        classes = reading.limits.get("classes") or served or _EVERY_CLASS
        paying = tuple(name for name in classes if name not in affected)
        unsure = tuple(name for name in classes if name in affected)
        if not paying:
            reading.cast_doubt(doubt)
        elif unsure:
            split.append(replace(reading, limits=reading.limits | {"classes": unsure}, doubt=doubt))
            reading.limits["classes"] = paying
    return split
