"""Applies a notice that a utility changed its name, so that one folder holds what was filed under either name.

If each name has a folder already, the two are merged.
"""

from typing import NamedTuple

from msgspec.structs import replace

from ..model import Filing, GasCost, Utility
from ..store import layout
from .gas_cost import joined_gas_cost
from .staging import Staging
from .takeovers import filing_before, follow_merged_folder
from .utilities import folder_for, is_latest, recorded_folder, with_name


class NameChange(NamedTuple):
    """The result of a notice of a new name, with the `folder` that the notice belongs in.

    If two folders were merged, `merged` is a sentence that says so and `moved` has the IDs of the filings that changed
    folder. If they could not be, `question` asks a person to decide.
    """

    folder: str
    merged: str | None = None
    moved: tuple[str, ...] = ()
    question: str | None = None


def apply_name_change(
    staging: Staging, notice: Filing, printed: Utility, wanted: str | None, document: str
) -> NameChange:
    """Make one folder answer to both names, and return the result, which has a `question` if that cannot be done."""
    former = notice.former_name or printed.name
    old, new = recorded_folder(staging, Utility(former)), recorded_folder(staging, printed)
    recorded = [folder for folder in dict.fromkeys((old, new)) if folder]
    if wanted is not None or not recorded:
        change = NameChange(folder_for(staging, printed, wanted, document))
    elif len(recorded) == 1:
        change = NameChange(recorded[0])
    else:
        change = _merge_folders(staging, recorded[0], recorded[1], notice)
    path = layout.utility_path(change.folder)
    if (utility := staging.get(path, Utility)) and not change.question:
        utility = with_name(utility, printed.name, is_present=is_latest(notice, staging.filings(change.folder)))
        staging.put(path, with_name(utility, former, is_present=False))
    return change


def _merge_folders(staging: Staging, old: str, new: str, notice: Filing) -> NameChange:
    """Move one folder's files into the one that was committed first, or return a question if that is not safe."""
    kept, gone = sorted((old, new), key=lambda folder: _first_recorded(staging, folder))
    moves, shared = _destinations(staging, gone, kept)
    series = {
        target: _joined_series(staging, target, path) for path, target in shared.items() if "/sources/" not in path
    }
    if obstacle := _ran_alongside(staging, new, notice) or _clash(series):
        ask = f"if they are one utility, move the files of {gone} into {kept} and name both in its utility.yaml"
        return NameChange(new, question=f"{new} was formerly {old}, but {obstacle}; {ask}")
    moved = tuple(filing.id for filing in staging.filings(gone))
    _join_names(staging, kept, gone)
    for path, target in moves.items():
        staging.move(path, target)
    for path, joined in series.items():
        if joined:
            staging.put(path, joined)
    staging.drop(gone)
    follow_merged_folder(staging, gone, kept)
    return NameChange(kept, f"{old} and {new} are one utility: the files of {gone} move into {kept}.", moved)


def _destinations(staging: Staging, gone: str, kept: str) -> tuple[dict[str, str], dict[str, str]]:
    """Return the new path of each file of `gone`, in two groups: those that are free in `kept`, and those taken."""
    held = set(staging.paths(kept))
    targets = {
        path: kept + path.removeprefix(gone) for path in staging.paths(gone) if path != layout.utility_path(gone)
    }
    free = {path: target for path, target in targets.items() if target not in held}
    taken = {path: target for path, target in targets.items() if target in held}
    return free, taken


def _first_recorded(staging: Staging, folder: str) -> float:
    """Return when a folder's first filing was committed, or infinity if none has been."""
    times = [commit.time for commit in staging.store.filing_commits(folder)]
    return min(times).timestamp() if times else float("inf")


def _ran_alongside(staging: Staging, new: str, notice: Filing) -> str | None:
    """Return why the two names seem to be two utilities, or None if they do not.

    A buyer with rates of its own is another utility, whose sheets must not replace the seller's.
    """
    earlier = filing_before(notice, staging.filings(new))
    return f"it has a filing of its own from before the notice ({earlier.id})" if earlier else None


def _clash(series: dict[str, GasCost | None]) -> str | None:
    """Return a phrase naming a file that both folders have and that cannot be joined, or None if there is none."""
    return next((f"both have a {path.partition('/')[2]}, which differ" for path in series if not series[path]), None)


def _joined_series(staging: Staging, kept: str, other: str) -> GasCost | None:
    """Return two files as one gas cost series, or None if they are not gas cost files or they disagree."""
    if layout.model_at(kept) is not GasCost:
        return None
    ours, theirs = staging.get(kept, GasCost), staging.get(other, GasCost)
    return joined_gas_cost(ours, theirs) if ours and theirs else None


def _join_names(staging: Staging, kept: str, gone: str) -> None:
    """Stage one utility.yaml with the details of both. The folder with the latest filing gives the present name."""
    ours, theirs = (staging.get(layout.utility_path(folder), Utility) for folder in (kept, gone))
    if ours is None or theirs is None:
        return
    is_later = any(is_latest(filing, staging.filings(kept)) for filing in staging.filings(gone))
    ids = (theirs.company_id, ours.company_id) if is_later else (ours.company_id, theirs.company_id)
    joined = replace(ours, company_id=ids[0] or ids[1], watch=tuple(dict.fromkeys((*ours.watch, *theirs.watch))))
    joined = replace(joined, sold_to=tuple(dict.fromkeys((*ours.sold_to, *theirs.sold_to))))
    for name in theirs.former_names:
        joined = with_name(joined, name, is_present=False)
    staging.put(layout.utility_path(kept), with_name(joined, theirs.name, is_present=is_later))
