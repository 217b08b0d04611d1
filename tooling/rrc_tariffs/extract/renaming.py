"""A utility's new name and its former one, as a notice or a letterhead gives them."""

import re
from typing import NamedTuple

from ..model.names import is_same_company
from .vocabulary.notices import FORMERLY, LOOKS_LIKE_A_COMPANY, MAY_RENAME, RENAMINGS

_OPENING = 4000


class Renaming(NamedTuple):
    former: str
    new: str


def renaming_in(text: str, company: str | None, *, is_notice: bool) -> Renaming | None:
    """One of the two names must be the `company` that heads the document. Beside prices, only "formerly" counts."""
    opening = text[:_OPENING]
    if not MAY_RENAME.search(opening):
        return None
    for pattern in RENAMINGS if is_notice else (FORMERLY,):
        for found in pattern.finditer(opening):
            names = Renaming(_tidied(found["old"], company), _tidied(found["new"], company))
            is_own = company is None or any(is_same_company(name, company) for name in names)
            if is_own and all(map(LOOKS_LIKE_A_COMPANY.search, names)) and not is_same_company(*names):
                return names
    return None


def _tidied(name: str, company: str | None) -> str:
    """A sentence's full stop is no part of a name, and "the Company" is the one in the letterhead."""
    if company and re.fullmatch(r"(?i)(?:the )?company", name):
        return company
    return re.sub(r"(?i)(?<=llc)\.$|(?<= lp)\.$", "", name)
