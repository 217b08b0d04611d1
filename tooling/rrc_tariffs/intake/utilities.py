"""Finds the folder of the utility that a document belongs to, names a new one, and keeps utility.yaml up to date."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import date
from itertools import takewhile

from msgspec.structs import replace

from ..diff.align import likeness
from ..model import Filing, TariffError, Utility
from ..model.labels import folded
from ..model.names import LEGAL_WORDS, is_same_company
from ..store import layout
from ..store.archive import utilities_called
from .staging import Staging

_GENERIC_WORDS = {"gas", "natural", "water", "energy", "utility", "utilities", "pipeline", "distribution", "municipal"}
_SAME_NAME = 0.9
_MOST_WORDS = 8
_WORDS_BEFORE_ID = 3
_LONGEST_FOLDER = 60


def _words(name: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", plain.lower().replace("'", ""))[:_MOST_WORDS]


def _slug(words: list[str]) -> str:
    return "-".join(words)[:_LONGEST_FOLDER].strip("-")


def _known(staging: Staging) -> dict[str, Utility | None]:
    return {folder: staging.get(layout.utility_path(folder), Utility) for folder in staging.utilities()}


def recorded_folder(staging: Staging, printed: Utility) -> str | None:
    """Return the folder of the utility with this company ID, or else with this name, or None if there is none."""
    known = _known(staging)
    for matches in (_has_same_id, _has_same_name):
        for folder, utility in known.items():
            if utility and matches(utility, printed):
                return folder
    return None


def folder_for(staging: Staging, printed: Utility | None, wanted: str | None, document: str) -> str:
    """Return the folder for a document's utility, and stage a new utility if need be.

    `printed` is the utility that the document names, and `wanted` is the value of --utility, which overrides it.
    """
    known = _known(staging)
    if wanted is not None:
        return _folder_for_option(staging, known, printed, wanted)
    if printed is None:
        raise TariffError("does not name its utility in a way that can be recognised; add --utility NAME", document)
    if found := recorded_folder(staging, printed):
        return found
    for folder in map(_slug, _folder_names(printed)):
        if folder and folder not in known:
            staging.put(layout.utility_path(folder), printed)
            return folder
    raise TariffError("needs a folder name for its utility; add --utility NAME", document)


def _folder_names(printed: Utility) -> Iterator[list[str]]:
    """Yield the words for a new folder's name, best first.

    These are the words before one such as "gas", then the whole name, and then its start with the company ID.
    """
    words = [word for word in _words(printed.name) if word not in LEGAL_WORDS]
    short = list(takewhile(lambda word: word not in _GENERIC_WORDS, words))
    if short and short[-1] != "texas":
        yield short
    yield words
    yield [*words[:_WORDS_BEFORE_ID], *_words(printed.company_id or "")]


def _has_same_id(utility: Utility, printed: Utility) -> bool:
    return bool(utility.company_id) and (utility.company_id or "").lstrip("0") == (printed.company_id or "").lstrip("0")


def _has_same_name(utility: Utility, printed: Utility) -> bool:
    """Return whether a utility has or had the printed name.

    Where both have a company ID the name does not count, unless the utility has changed its name, and perhaps its ID
    with it.
    """
    is_named = any(is_same_company(name, printed.name) for name in (utility.name, *utility.former_names))
    return is_named and (bool(utility.former_names) or not (utility.company_id and printed.company_id))


def _folder_for_option(staging: Staging, known: dict[str, Utility | None], printed: Utility | None, wanted: str) -> str:
    """Return the folder that --utility names, in full or by its start, or else stage a new one."""
    slug = _typed_slug(wanted)
    if exact := _only(_called_exactly(known, wanted, slug), wanted):
        return exact
    similar = _only(_called_loosely(known, wanted, slug), wanted)
    if similar and not _is_other_company(known[similar], printed):
        return similar
    staging.put(layout.utility_path(slug), printed or Utility(wanted.strip()))
    return slug


def _typed_slug(wanted: str) -> str:
    slug = _slug(_words(wanted))
    is_path = ".." in wanted or wanted.startswith("/") or "\\" in wanted
    if is_path or not slug:
        raise TariffError(f"{wanted!r} cannot name a utility; use letters and digits, such as --utility west-gas")
    return slug


def _called_exactly(known: dict[str, Utility | None], wanted: str, slug: str) -> list[str]:
    def is_name_or_id(utility: Utility | None) -> bool:
        return utility is not None and folded(wanted) in (folded(utility.name), utility.company_id)

    return [folder for folder, utility in known.items() if folder in (slug, wanted) or is_name_or_id(utility)]


def _called_loosely(known: dict[str, Utility | None], wanted: str, slug: str) -> list[str]:
    if begun := [folder for folder in known if folder.startswith(slug)]:
        return begun
    return utilities_called(wanted, {folder: utility for folder, utility in known.items() if utility})


def _only(folders: list[str], wanted: str) -> str | None:
    """Return the one folder, or None if there is none. Raise TariffError if there are several."""
    if len(folders) > 1:
        raise TariffError(f"{wanted!r} could be {', '.join(folders)}; give more of the name")
    return folders[0] if folders else None


def _is_other_company(utility: Utility | None, printed: Utility | None) -> bool:
    """Return whether both have a company ID, and the two differ."""
    if utility is None or printed is None:
        return False
    return bool(utility.company_id and printed.company_id) and not _has_same_id(utility, printed)


def is_latest(fresh: Filing, others: list[Filing]) -> bool:
    """Return whether a filing is the latest, and so gives the present name.

    A notice of a new name is its day's last.
    """

    def rank(filing: Filing) -> tuple[date, bool, tuple[date, date, str]]:
        return filing.order[0], filing.former_name is not None, filing.order

    return not fresh.proposed and all(rank(other) <= rank(fresh) for other in others if not other.proposed)


def note_name(staging: Staging, folder: str, printed: Utility | None, *, is_latest: bool) -> str | None:
    """Update a utility's name and company ID. Return a warning if the document is another company's, or else None."""
    path = layout.utility_path(folder)
    utility = staging.get(path, Utility)
    if utility is None or printed is None:
        return None
    if not _has_same_name(utility, printed):
        if not printed.company_id:
            return None
        if _is_other_company(utility, printed):
            return f"the document's company ID is {printed.company_id}, but {folder} has {utility.company_id}"
    if is_latest or not utility.company_id:
        utility = _with_company_id(utility, printed)
    staging.put(path, with_name(utility, printed.name, is_present=is_latest))
    return None


def _with_company_id(utility: Utility, printed: Utility) -> Utility:
    if not printed.company_id or _has_same_id(utility, printed):
        return utility
    return replace(utility, company_id=printed.company_id)


def with_name(utility: Utility, name: str, *, is_present: bool) -> Utility:
    """Return the utility with this as its present or a former name. Another spelling of a name is not a new one."""
    if _is_spelling(utility.name, name):
        return utility
    others = tuple(former for former in utility.former_names if not _is_spelling(former, name))
    if is_present:
        return replace(utility, name=name, former_names=(*others, utility.name))
    return replace(utility, former_names=(*others, name)) if others == utility.former_names else utility


def _is_spelling(known: str, name: str) -> bool:
    return is_same_company(known, name) or likeness(known, name) >= _SAME_NAME
