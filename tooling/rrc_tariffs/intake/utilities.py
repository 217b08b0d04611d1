"""Which utility a document belongs to, and the folder for a new one."""

import re
import unicodedata
from datetime import date
from itertools import takewhile

from msgspec.structs import replace

from ..diff.align import likeness
from ..model import Filing, TariffError, Utility
from ..model.labels import folded
from ..model.names import LEGAL_WORDS, is_same_company
from ..store import layout
from ..store.archive import utilities_called
from .draft import Draft

_TRADE = {"gas", "natural", "water", "energy", "utility", "utilities", "pipeline", "distribution", "municipal"}
_SAME_NAME = 0.9


def _words(name: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", plain.lower().replace("'", ""))[:8]


def _slug(words: list[str]) -> str:
    return "-".join(words)[:60].strip("-")


def _known(draft: Draft) -> dict[str, Utility | None]:
    return {folder: draft.get(layout.utility_path(folder), Utility) for folder in draft.utilities()}


def recorded_folder(draft: Draft, printed: Utility) -> str | None:
    known = _known(draft)
    for matches in (_has_same_id, _has_same_name):
        for folder, utility in known.items():
            if utility and matches(utility, printed):
                return folder
    return None


def folder_for(draft: Draft, printed: Utility | None, wanted: str | None, document: str) -> str:
    """Finds the utility, or adds it to the draft."""
    known = _known(draft)
    if wanted is not None:
        return _named(draft, known, printed, wanted)
    if printed is None:
        raise TariffError("does not name its utility; import it with --utility NAME", document)
    if found := recorded_folder(draft, printed):
        return found
    words = [word for word in _words(printed.name) if word not in LEGAL_WORDS]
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
    """Two company IDs are two companies, unless the utility has changed its name, and perhaps its ID with it."""
    is_named = any(is_same_company(name, printed.name) for name in (utility.name, *utility.former_names))
    return is_named and (bool(utility.former_names) or not (utility.company_id and printed.company_id))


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
    found = found or utilities_called(wanted, {folder: own for folder, own in known.items() if own})
    if len(found) > 1:
        raise TariffError(f"{wanted!r} could be {', '.join(found)}; give more of the name")
    other = known[found[0]] if found and not exact else None
    if other and other.company_id and printed and printed.company_id and not _has_same_id(other, printed):
        found = []  # the start of another company's name
    if not found:
        draft.put(layout.utility_path(slug), printed or Utility(wanted.strip()))
    return found[0] if found else slug


def is_latest(fresh: Filing, others: list[Filing]) -> bool:
    """Whether its name is the present one. On one day, a notice of a new name comes last."""

    def rank(filing: Filing) -> tuple[date, bool, tuple[date, date, str]]:
        return filing.order[0], filing.former_name is not None, filing.order

    return not fresh.proposed and all(rank(other) <= rank(fresh) for other in others if not other.proposed)


def note_name(draft: Draft, folder: str, printed: Utility | None, *, is_latest: bool) -> str | None:
    """Keep the name and company ID up to date. Returns a warning if the document is another company's."""
    path = layout.utility_path(folder)
    utility = draft.get(path, Utility)
    if utility is None or printed is None:
        return None
    if not _has_same_name(utility, printed):
        if not printed.company_id:
            return None
        if utility.company_id and not _has_same_id(utility, printed):
            return f"the document's company ID is {printed.company_id}, but {folder} has {utility.company_id}"
    if printed.company_id and not _has_same_id(utility, printed) and (is_latest or not utility.company_id):
        utility = replace(utility, company_id=printed.company_id)
    draft.put(path, with_name(utility, printed.name, is_present=is_latest))
    return None


def with_name(utility: Utility, name: str, *, is_present: bool) -> Utility:
    """With this among its names. Another spelling of a name that it has is no new one."""
    if _is_spelling(utility.name, name):
        return utility
    others = tuple(former for former in utility.former_names if not _is_spelling(former, name))
    if is_present:
        return replace(utility, name=name, former_names=(*others, utility.name))
    return replace(utility, former_names=(*others, name)) if others == utility.former_names else utility


def _is_spelling(known: str, name: str) -> bool:
    return is_same_company(known, name) or likeness(known, name) >= _SAME_NAME
