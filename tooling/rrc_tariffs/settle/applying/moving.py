"""Renaming a filing, or giving it to another utility. Both are safe only while git has not seen it."""

from msgspec.structs import replace

from ...intake.gas_cost import joined_gas_cost
from ...intake.staging import Staging
from ...intake.utilities import folder_for
from ...model import Filing, GasCost, Source, TariffError, Wording
from ...store import layout
from ..decisions.decision import FaultError
from ..staged.filing import Case, Done

UNDATED = "_undated_"


def rename_for_date(case: Case) -> str:
    """Returns what to tell the user. An ID that others may know stays: review takes a rename for a deletion."""
    staging, new_id = case.staging, case.id.replace(UNDATED, f"_{case.filing.effective}_")
    is_taken = any(filing.id == new_id for filing in staging.filings(case.utility))
    if is_taken or case.is_in_git(case.path) or _named_by(case):
        return f"; its ID stays {case.id}"
    case.put(replace(case.filing, id=new_id))
    wording_path = layout.wording_path(case.utility, case.id)
    if wording := staging.get(wording_path, Wording):
        staging.put(wording_path, replace(wording, id=new_id))
    _relocate(case, case.utility, new_id)
    return f"; its ID is now {new_id}"


def _named_by(case: Case) -> list[str]:
    def names(filing: Filing) -> tuple[str | None, ...]:
        return *filing.supersedes, *filing.adopts, *(note.against for note in filing.notes)

    return [filing.id for filing in case.staging.filings(case.utility) if case.id in names(filing)]


def _relocate(case: Case, utility: str, filing_id: str) -> None:
    for path_of in (layout.filing_path, layout.wording_path):
        _move(case.staging, path_of(case.utility, case.id), path_of(utility, filing_id))
    case.utility, case.id = utility, filing_id


def _move(staging: Staging, path: str, new_path: str) -> None:
    staging.move(path, new_path)
    staging.remove(path)


def move_to_utility(case: Case, wanted: str) -> Done | None:
    staging, old = case.staging, case.utility
    try:
        new = folder_for(staging, None, wanted, case.id)
    except TariffError as error:
        raise FaultError(value=error.message) from None
    if new == old:
        return None
    if obstacle := _obstacle(case, new):
        raise FaultError(value=f"it cannot be moved, for {obstacle}; withdraw it, and import it again with --utility")
    series, sources = _own_series(case), case.filing.sources
    case.put(replace(case.filing, supersedes=(), adopts=()))
    if series:
        _move_series(case, series, layout.gas_cost_path(new, series.tariff))
    _relocate(case, new, case.id)
    _move_sources(staging, sources, old, new)
    if staging.paths(old) == [layout.utility_path(old)] and not case.is_in_git(layout.utility_path(old)):
        staging.drop(old)
    return Done(f"Moved from {old} to {new}")


def _move_sources(staging: Staging, sources: tuple[Source, ...], old: str, new: str) -> None:
    """The old utility keeps a copy of those that it still cites."""
    still_cited = _cited_hashes(staging, old)
    for source in sources:
        kept = staging.store.kept_source(old, source)
        if kept is None:
            continue
        if not staging.kept_source(new, source):
            staging.move(kept, new + kept.removeprefix(old))
        if source.sha256 not in still_cited:
            staging.remove(kept)


def _obstacle(case: Case, new: str) -> str | None:
    if case.is_in_git(case.path):
        return "it is in git already, and review takes a move for a deletion"
    if later := _named_by(case):
        return f"{later[0]} names it"
    if any(filing.id == case.id for filing in case.staging.filings(new)):
        return f"{new} has a filing with its ID"
    series = _own_series(case)
    return _gas_cost_obstacle(case, series, new) if series else None


def _gas_cost_obstacle(case: Case, series: GasCost, new: str) -> str | None:
    own = {source.sha256 for source in case.filing.sources}
    if case.is_in_git(case.series_path) or any(source.sha256 not in own for source in series.sources):
        return f"its gas costs have joined others of {case.utility}"
    theirs = case.staging.get(layout.gas_cost_path(new, case.filing.series), GasCost)
    if theirs and not joined_gas_cost(theirs, series):
        return f"{new} has other gas costs for its dates"
    return None


def _own_series(case: Case) -> GasCost | None:
    """The gas cost file, if it cites one of this filing's documents."""
    own = {source.sha256 for source in case.filing.sources}
    return case.series if any(source.sha256 in own for source in case.series.sources) else None


def _move_series(case: Case, series: GasCost, target: str) -> None:
    theirs = case.staging.get(target, GasCost)
    if theirs is None:
        _move(case.staging, case.series_path, target)
    else:
        case.staging.put(target, joined_gas_cost(theirs, series) or theirs)
        case.staging.remove(case.series_path)


def _cited_hashes(staging: Staging, utility: str) -> set[str]:
    records = (staging.get(path, model) for path in staging.paths(utility) if (model := layout.model_at(path)))
    return {source.sha256 for record in records for source in getattr(record, "sources", ())}
