"""A notice of a new name makes one utility of what was filed under either name."""

from typing import NamedTuple

from msgspec.structs import replace

from ..model import Filing, GasCost, Utility
from ..store import layout
from .draft import Draft
from .gas_cost import joined_gas_cost
from .takeovers import filing_before, follow_merged_folder
from .utilities import folder_for, is_latest, recorded_folder, with_name


class Union(NamedTuple):
    """`merged` tells of two folders made one, and `moved` holds the filings that changed folder.

    `question` is for a person, where the two could not be made one.
    """

    folder: str
    merged: str | None = None
    moved: tuple[str, ...] = ()
    question: str | None = None


def unite(draft: Draft, notice: Filing, printed: Utility, wanted: str | None, document: str) -> Union:
    """Afterwards one folder answers to both names, unless there is a `question`."""
    former = notice.former_name or printed.name
    old, new = recorded_folder(draft, Utility(former)), recorded_folder(draft, printed)
    recorded = [folder for folder in dict.fromkeys((old, new)) if folder]
    if wanted is not None or not recorded:
        union = Union(folder_for(draft, printed, wanted, document))
    elif len(recorded) == 1:
        union = Union(recorded[0])
    else:
        union = _merge(draft, recorded[0], recorded[1], notice)
    path = layout.utility_path(union.folder)
    if (utility := draft.get(path, Utility)) and not union.question:
        utility = with_name(utility, printed.name, is_present=is_latest(notice, draft.filings(union.folder)))
        draft.put(path, with_name(utility, former, is_present=False))
    return union


def _merge(draft: Draft, old: str, new: str, notice: Filing) -> Union:
    kept, gone = sorted((old, new), key=lambda folder: _first_recorded(draft, folder))
    moves, shared = _destinations(draft, gone, kept)
    series = {target: _joined_series(draft, target, path) for path, target in shared.items() if "/sources/" not in path}
    if obstacle := _ran_alongside(draft, new, notice) or _clash(series):
        ask = f"if they are one utility, move the files of {gone} into {kept} and name both in its utility.yaml"
        return Union(new, question=f"{new} was formerly {old}, but {obstacle}; {ask}")
    moved = tuple(filing.id for filing in draft.filings(gone))
    _join_names(draft, kept, gone)
    for path, target in moves.items():
        draft.move(path, target)
    for path, joined in series.items():
        if joined:
            draft.put(path, joined)
    draft.drop(gone)
    follow_merged_folder(draft, gone, kept)
    return Union(kept, f"{old} and {new} are one utility: the files of {gone} move into {kept}.", moved)


def _destinations(draft: Draft, gone: str, kept: str) -> tuple[dict[str, str], dict[str, str]]:
    """Where each file of `gone` belongs: those whose path is free in `kept`, and those whose path is taken."""
    held = set(draft.paths(kept))
    targets = {path: kept + path.removeprefix(gone) for path in draft.paths(gone) if path != layout.utility_path(gone)}
    free = {path: target for path, target in targets.items() if target not in held}
    taken = {path: target for path, target in targets.items() if target in held}
    return free, taken


def _first_recorded(draft: Draft, folder: str) -> float:
    times = [commit.time for commit in draft.store.filing_commits(folder)]
    return min(times).timestamp() if times else float("inf")


def _ran_alongside(draft: Draft, new: str, notice: Filing) -> str | None:
    """A buyer with rates of its own is another utility, whose sheets must not replace the seller's."""
    earlier = filing_before(notice, draft.filings(new))
    return f"it has a filing of its own from before the notice ({earlier.id})" if earlier else None


def _clash(series: dict[str, GasCost | None]) -> str | None:
    return next((f"both have a {path.partition('/')[2]}, which differ" for path in series if not series[path]), None)


def _joined_series(draft: Draft, kept: str, other: str) -> GasCost | None:
    if layout.model_at(kept) is not GasCost:
        return None
    ours, theirs = draft.get(kept, GasCost), draft.get(other, GasCost)
    return joined_gas_cost(ours, theirs) if ours and theirs else None


def _join_names(draft: Draft, kept: str, gone: str) -> None:
    ours, theirs = (draft.get(layout.utility_path(folder), Utility) for folder in (kept, gone))
    if ours is None or theirs is None:
        return
    is_later = any(is_latest(filing, draft.filings(kept)) for filing in draft.filings(gone))
    ids = (theirs.company_id, ours.company_id) if is_later else (ours.company_id, theirs.company_id)
    joined = replace(ours, company_id=ids[0] or ids[1], watch=tuple(dict.fromkeys((*ours.watch, *theirs.watch))))
    joined = replace(joined, sold_to=tuple(dict.fromkeys((*ours.sold_to, *theirs.sold_to))))
    for name in theirs.former_names:
        joined = with_name(joined, name, is_present=False)
    draft.put(layout.utility_path(kept), with_name(joined, theirs.name, is_present=is_later))
