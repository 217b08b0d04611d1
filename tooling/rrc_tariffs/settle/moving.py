"""Renaming a filing, or giving it to another utility. Both are safe only while git has not seen it."""

from msgspec.structs import replace

from ..intake.draft import Draft
from ..intake.gas_cost import joined_gas_cost
from ..intake.utilities import folder_for
from ..model import Filing, GasCost, Source, TariffError, Wording
from ..store import layout
from .case import Case
from .deciding import Done
from .decision import FaultError

UNDATED = "_undated_"


def rename_for_date(case: Case) -> str:
    """Returns what to tell the user. An ID that others may know stays: review takes a rename for a deletion."""
    draft, new_id = case.draft, case.id.replace(UNDATED, f"_{case.filing.effective}_")
    is_taken = any(filing.id == new_id for filing in draft.filings(case.utility))
    if is_taken or case.is_in_git(case.path) or _named_by(case):
        return f"; its ID stays {case.id}"
    case.put(replace(case.filing, id=new_id))
    wording_path = layout.wording_path(case.utility, case.id)
    if wording := draft.get(wording_path, Wording):
        draft.put(wording_path, replace(wording, id=new_id))
    _relocate(case, case.utility, new_id)
    return f"; its ID is now {new_id}"


def _named_by(case: Case) -> list[str]:
    def names(filing: Filing) -> tuple[str | None, ...]:
        return *filing.supersedes, *filing.adopts, *(note.against for note in filing.notes)

    return [filing.id for filing in case.draft.filings(case.utility) if case.id in names(filing)]


def _relocate(case: Case, utility: str, filing_id: str) -> None:
    for path_of in (layout.filing_path, layout.wording_path):
        _move(case.draft, path_of(case.utility, case.id), path_of(utility, filing_id))
    case.utility, case.id = utility, filing_id


def _move(draft: Draft, path: str, new_path: str) -> None:
    draft.move(path, new_path)
    draft.remove(path)


def move_to_utility(case: Case, wanted: str) -> Done | None:
    draft, old = case.draft, case.utility
    try:
        new = folder_for(draft, None, wanted, case.id)
    except TariffError as error:
        raise FaultError(value=error.message) from None
    if new == old:
        return None
    if obstacle := _obstacle(case, new):
        raise FaultError(value=f"it cannot be moved, for {obstacle}; mark it `withdrawn`, and import it with --utility")
    series, sources = _own_series(case), case.filing.sources
    case.put(replace(case.filing, supersedes=(), adopts=()))
    if series:
        _move_series(case, series, layout.gas_cost_path(new, series.tariff))
    _relocate(case, new, case.id)
    _move_sources(draft, sources, old, new)
    if draft.paths(old) == [layout.utility_path(old)] and not case.is_in_git(layout.utility_path(old)):
        draft.drop(old)
    return Done(f"Moved from {old} to {new}")


def _move_sources(draft: Draft, sources: tuple[Source, ...], old: str, new: str) -> None:
    """The old utility keeps a copy of those that it still cites."""
    still_cited = _cited_hashes(draft, old)
    for source in sources:
        kept = draft.store.kept_source(old, source)
        if kept is None:
            continue
        if not draft.kept_source(new, source):
            draft.move(kept, new + kept.removeprefix(old))
        if source.sha256 not in still_cited:
            draft.remove(kept)


def _obstacle(case: Case, new: str) -> str | None:
    if case.is_in_git(case.path):
        return "it is in git already, and review takes a move for a deletion"
    if later := _named_by(case):
        return f"{later[0]} names it"
    if any(filing.id == case.id for filing in case.draft.filings(new)):
        return f"{new} has a filing with its ID"
    series = _own_series(case)
    return _gas_cost_obstacle(case, series, new) if series else None


def _gas_cost_obstacle(case: Case, series: GasCost, new: str) -> str | None:
    own = {source.sha256 for source in case.filing.sources}
    if case.is_in_git(case.series_path) or any(source.sha256 not in own for source in series.sources):
        return f"its gas costs have joined others of {case.utility}"
    theirs = case.draft.get(layout.gas_cost_path(new, case.filing.series), GasCost)
    if theirs and not joined_gas_cost(theirs, series):
        return f"{new} has other gas costs for its dates"
    return None


def _own_series(case: Case) -> GasCost | None:
    """The gas cost file, if it cites one of this filing's documents."""
    own = {source.sha256 for source in case.filing.sources}
    return case.series if any(source.sha256 in own for source in case.series.sources) else None


def _move_series(case: Case, series: GasCost, target: str) -> None:
    theirs = case.draft.get(target, GasCost)
    if theirs is None:
        _move(case.draft, case.series_path, target)
    else:
        case.draft.put(target, joined_gas_cost(theirs, series) or theirs)
        case.draft.remove(case.series_path)


def _cited_hashes(draft: Draft, utility: str) -> set[str]:
    records = (draft.get(path, model) for path in draft.paths(utility) if (model := layout.model_at(path)))
    return {source.sha256 for record in records for source in getattr(record, "sources", ())}
