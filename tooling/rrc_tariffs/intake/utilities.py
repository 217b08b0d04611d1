"""Which utility a document belongs to, and the folder for a new one."""

import re
import unicodedata
from itertools import takewhile

from msgspec.structs import replace

from ..diff.align import likeness
from ..model import TariffError, Utility
from ..model.labels import folded
from ..store import layout
from .draft import Draft

_LEGAL = {"the", "inc", "llc", "lp", "ltd", "co", "corp", "company", "corporation"}
_TRADE = {"gas", "natural", "water", "energy", "utility", "utilities", "pipeline", "distribution", "municipal"}
_SAME_NAME = 0.9


def _words(name: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", plain.lower().replace("'", ""))[:8]


def _slug(words: list[str]) -> str:
    return "-".join(words)[:60].strip("-")


def folder_for(draft: Draft, printed: Utility | None, wanted: str | None, document: str) -> str:
    """Finds the utility, or adds it to the draft."""
    known = {folder: draft.get(layout.utility_path(folder), Utility) for folder in draft.utilities()}
    if wanted is not None:
        return _named(draft, known, printed, wanted)
    if printed is None:
        raise TariffError("does not name its utility; import it with --utility NAME", document)
    for matches in (_has_same_id, _has_same_name):
        for folder, utility in known.items():
            if utility and matches(utility, printed):
                return folder
    words = [word for word in _words(printed.name) if word not in _LEGAL]
    short = list(takewhile(lambda word: word not in _TRADE, words))
    choices = [short if short[-1:] != ["texas"] else [], words, [*words[:3], *_words(printed.company_id or "")]]
    free = [slug for slug in map(_slug, choices) if slug and slug not in known]
    if not free:
        raise TariffError("needs a folder name for its utility; import it with --utility NAME", document)
    draft.put(layout.utility_path(free[0]), printed)
    return free[0]


def _has_same_id(utility: Utility, printed: Utility) -> bool:
    return bool(utility.company_id) and (utility.company_id or "").lstrip("0") == (printed.company_id or "").lstrip("0")


def _has_same_name(utility: Utility, printed: Utility) -> bool:
    names = {folded(name) for name in (utility.name, *utility.former_names)}
    return folded(printed.name) in names and not (utility.company_id and printed.company_id)


def _named(draft: Draft, known: dict[str, Utility | None], printed: Utility | None, wanted: str) -> str:
    slug = _slug(_words(wanted))
    if not slug or ".." in wanted or wanted.startswith("/") or "\\" in wanted:
        raise TariffError(f"{wanted!r} cannot name a utility; use letters and digits, such as --utility west-gas")
    exact = [
        folder
        for folder, utility in known.items()
        if folder in (slug, wanted) or (utility and folded(wanted) in (folded(utility.name), utility.company_id))
    ]
    found = exact or [folder for folder in known if folder.startswith(slug)]
    if len(found) > 1:
        raise TariffError(f"{wanted!r} could be {', '.join(found)}; give more of the name")
    other = known[found[0]] if found and not exact else None
    if other and other.company_id and printed and printed.company_id and not _has_same_id(other, printed):
        found = []  # the start of another company's name
    if not found:
        draft.put(layout.utility_path(slug), printed or Utility(wanted.strip()))
    return found[0] if found else slug


def note_name(draft: Draft, folder: str, printed: Utility | None, *, is_latest: bool) -> str | None:
    """Keep the name and company ID up to date. Returns a warning if the document is another company's."""
    path = layout.utility_path(folder)
    utility = draft.get(path, Utility)
    if utility is None or printed is None or not printed.company_id:
        return None
    if utility.company_id and not _has_same_id(utility, printed):
        return f"the document's company ID is {printed.company_id}, but {folder} has {utility.company_id}"
    utility = replace(utility, company_id=utility.company_id or printed.company_id)
    if all(likeness(name, printed.name) < _SAME_NAME for name in (utility.name, *utility.former_names)):
        name, former = (printed.name, utility.name) if is_latest else (utility.name, printed.name)
        utility = replace(utility, name=name, former_names=(*utility.former_names, former))
    draft.put(path, utility)
    return None
