"""Finds a utility's new name and its former one, in a notice or a letterhead.

"Sotol Energy, formerly Sotol Gas Company" gives both. `system_sales.py` reads a change of owner.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..model.names import is_same_company
from .nearby import text_before
from .vocabulary.notices import (
    BEFORE_NEW_NAME,
    BEFORE_OLD_NAME,
    COMPANY_NAME,
    FORMERLY,
    LOOKS_LIKE_A_COMPANY,
    MAY_RENAME,
    PASSES_ON,
    RENAMINGS,
    SUCCESSION,
)

OPENING_CHARS = 4000
_REACH = 90


class Renaming(NamedTuple):
    former: str
    new: str


def renaming_in(text: str, company: str | None, *, is_notice: bool) -> Renaming | None:
    """Return the former and new names that the text gives, or None if it gives none.

    One of the two must be the `company` that heads the document. Outside a notice, only "formerly" and the like count.
    """
    opening = text[:OPENING_CHARS]
    for old, new in _candidates(opening, company, is_notice):
        names = Renaming(tidied_name(old, company), tidied_name(new, company))
        is_own = company is None or any(is_same_company(name, company) for name in names)
        if is_own and all(map(LOOKS_LIKE_A_COMPANY.search, names)) and not is_same_company(*names):
            return names
    return None


def _candidates(text: str, company: str | None, is_notice: bool) -> Iterator[Renaming]:
    """Yield each pair of names that the text may give as old and new, the surest first."""
    if MAY_RENAME.search(text):
        for pattern in RENAMINGS if is_notice else (FORMERLY,):
            yield from (Renaming(found["old"], found["new"]) for found in pattern.finditer(text))
    if is_notice and company and "$" not in text and SUCCESSION.search(text) and PASSES_ON.search(text):
        yield from _by_words_before(text, company)


def _by_words_before(text: str, company: str) -> Iterator[Renaming]:
    """Yield the names in a notice that names one other company, if all the signs agree on which came first."""
    own, others = _mentions(text, company)
    if not others or not all(is_same_company(found[0], others[0][0]) for found in others):
        return
    other = others[0][0]
    is_other_old, is_other_new = _came_before(others, own), _came_before(own, others)
    if is_other_old != is_other_new:
        yield Renaming(other, company) if is_other_old else Renaming(company, other)


def _mentions(text: str, company: str) -> tuple[list[re.Match[str]], list[re.Match[str]]]:
    """Return the mentions of the company itself, and those of other companies."""
    names = [found for found in COMPANY_NAME.finditer(text) if is_full_name(found[0])]
    own = [found for found in names if is_same_company(found[0], company)]
    return own, [found for found in names if found not in own]


def _came_before(old: list[re.Match[str]], new: list[re.Match[str]]) -> bool:
    """Return whether the words before the names show that `old` is the earlier company and `new` the later."""
    return _any_follows(BEFORE_OLD_NAME, old) or _any_follows(BEFORE_NEW_NAME, new)


def is_full_name(name: str) -> bool:
    """Return whether the words are a company's name, and not "the Company" or a title."""
    is_title = re.search(r"(?i)^(?:the )?company$|\b(?:tariff|notice|commission|code|service$)", name)
    return " " in name and not is_title and LOOKS_LIKE_A_COMPANY.search(name) is not None


def _any_follows(words: re.Pattern[str], names: list[re.Match[str]]) -> bool:
    """Return whether the words stand right before any of the names."""
    return any(words.search(text_before(name, _REACH)) for name in names)


def tidied_name(name: str, company: str | None) -> str:
    """Return the name without its sentence's full stop, or the letterhead's `company` for "the Company"."""
    if company and re.fullmatch(r"(?i)(?:the )?company", name):
        return company
    return re.sub(r"(?i)(?<=llc)\.$|(?<= lp)\.$", "", name)
