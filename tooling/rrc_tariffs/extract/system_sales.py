"""Finds the sale of a gas system or of some towns, in the opening of a notice or a tariff.

"Sotol Gas Company has acquired the Alder system from Mesa Gas Company" gives the buyer, the seller and the town.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from ..model.names import is_same_company
from .name_changes import OPENING_CHARS, Renaming, is_full_name, tidied_name
from .rates.phrases.places import cities_in, listed_cities
from .vocabulary.notices import (
    BUYER_FIRST,
    COMPANY_NAME,
    SELLER_FIRST,
    THE_COMPANY,
    TOWNS_SOLD,
    WHAT_IS_SOLD,
)
from .vocabulary.places import AND, NOT_A_CITY

# A full stop ends no sentence after St., Mt., Ft. or an initial.
_SENTENCE_END = re.compile(r"(?<!\b[SMF]t)(?<!\b[A-Z])\.\s+(?=[A-Z])")
_NO_COMPANY = re.compile(r"(?i)\b(?:systems?|division)$")


class _Mention(NamedTuple):
    start: int
    end: int
    name: str


def sale_in(text: str, company: str | None) -> tuple[Renaming, tuple[str, ...]] | None:
    """Return the seller and buyer, with the towns that the same sentence names, or None if no sale is told of.

    One of the two must be the `company` that heads the document.
    """
    for sentence in filter(WHAT_IS_SOLD.search, _SENTENCE_END.split(text[:OPENING_CHARS])):
        mentions = _companies_in(sentence, company)
        for first, second in pairwise(mentions):
            between = sentence[first.end : second.start].replace("\n", " ")
            if BUYER_FIRST.search(between):
                names = Renaming(former=second.name, new=first.name)
            elif SELLER_FIRST.search(between):
                names = Renaming(former=first.name, new=second.name)
            else:
                continue
            is_own = company is None or any(is_same_company(name, company) for name in names)
            if is_own and not is_same_company(*names):
                return names, _towns_in(_without_companies(mentions, sentence).replace("\n", " "))
    return None


def towns_of_notice(text: str) -> tuple[str, ...]:
    """Return the towns that a notice lists or calls cities."""
    return listed_cities(text[:OPENING_CHARS]) or cities_in(text[:OPENING_CHARS], utility="")


def _companies_in(sentence: str, company: str | None) -> list[_Mention]:
    """Return the companies that the sentence names, in order. "The Company" and "we" stand for `company`."""
    named = [
        _Mention(*found.span(), name)
        for found in COMPANY_NAME.finditer(sentence)
        if is_full_name(name := tidied_name(found[0].removesuffix("'s"), None)) and not _NO_COMPANY.search(name)
    ]
    own = [_Mention(*found.span(), company) for found in THE_COMPANY.finditer(sentence)] if company else []
    # In `Mesa Gas (the Company)`, the words only give the name a short form.
    return sorted([*named, *(mention for mention in own if not sentence[mention.end :].startswith((")", '")')))])


def _without_companies(mentions: list[_Mention], sentence: str) -> str:
    """Return the sentence with a dash for each company, whose name must not be taken for a town's."""
    for mention in reversed(mentions):
        sentence = f"{sentence[: mention.start]}-{sentence[mention.end :]}"
    return sentence


def _towns_in(sentence: str) -> tuple[str, ...]:
    """Return the towns that a sentence about a sale names, or an empty tuple."""
    lists = (found[1] for pattern in TOWNS_SOLD for found in pattern.finditer(sentence))
    names = {name for listed in lists for name in re.split(AND, listed) if not NOT_A_CITY.search(name)}
    return cities_in(sentence, utility="") or tuple(sorted(names))
