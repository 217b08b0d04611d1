"""Reads exemptions for a group that is no whole class, such as "Schools in Alder are exempt".

`records/partly_exempt.py` applies them to a rider's charges, and `franchise/` to its percentages. Exemptions of whole
classes are read in `payers.py`, and those of towns in `rider_towns.py`.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....model import CustomerClass
from ...vocabulary.customers import CLASSES, GROUPS_WITHIN_CLASSES
from ...vocabulary.franchise import MONEY, NAMES_A_PART
from ...vocabulary.payers import FREES_SOMEONE, LEAVES_OUT, PLAINLY_EXEMPT
from ..phrases.places import schedules_in
from ..phrases.qualifiers import areas_in, classes_in
from .city_limits import Cities, cities_named

_EVERY_CLASS = tuple(name for name, _ in CLASSES)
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
        if not classes and _exempts_unknown_group(words):
            classes = set(_EVERY_CLASS)
        if classes:
            cities = cities_named(_IN_BARE_CITY.sub("only in ", words))
            yield Exemption(words.strip(), tuple(name for name in _EVERY_CLASS if name in classes), cities)


def _exempts_unknown_group(words: str) -> bool:
    """Return whether the words plainly exempt somebody, who is no class, area or schedule."""
    plain = PLAINLY_EXEMPT.search(words)
    if plain is None or classes_in(words) or areas_in(words) or schedules_in(words):
        return False
    # "Late charges are exempt" is about a part of the bill, and not about who pays.
    subject_end = " ".join(words[: plain.start()].split()[-3:])
    return not (MONEY.search(subject_end) or NAMES_A_PART.search(subject_end))


def without_exempt_groups(sentence: str) -> str:
    """Return an exempting sentence less its groups, so that "public schools" is not taken for a whole class."""
    if any(exemptions_in([sentence])):
        for _, group in GROUPS_WITHIN_CLASSES:
            sentence = group.sub("", sentence)
    return sentence
