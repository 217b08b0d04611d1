"""Renames a filing once its date is known, or moves it to another utility, when an answer calls for that.

Both are safe only while the filing is not in git, because `review` takes a rename for a deletion.
"""

from msgspec.structs import replace

from ...intake.gas_cost import joined_gas_cost
from ...intake.staging import Staging
from ...intake.utilities import folder_for
from ...model import Filing, GasCost, Source, TariffError, Wording
from ...store import layout
from ..decisions.decision import DecisionError
from ..staged.filing import DecisionResult, StagedFiling

UNDATED = "_undated_"


def rename_for_date(staged: StagedFiling) -> str:
    """Put the effective date in an undated filing's ID, and return a phrase that says what its ID now is.

    The ID stays if it is in git or another filing names it, or if the new one is taken.
    """
    staging, new_id = staged.staging, staged.id.replace(UNDATED, f"_{staged.filing.effective}_")
    is_taken = any(filing.id == new_id for filing in staging.filings(staged.utility))
    if is_taken or staged.is_in_git(staged.path) or _filings_that_name(staged):
        return f"; its ID stays {staged.id}"
    staged.put(replace(staged.filing, id=new_id))
    wording_path = layout.wording_path(staged.utility, staged.id)
    if wording := staging.get(wording_path, Wording):
        staging.put(wording_path, replace(wording, id=new_id))
    _relocate(staged, staged.utility, new_id)
    return f"; its ID is now {new_id}"


def _filings_that_name(staged: StagedFiling) -> list[str]:
    """Return the IDs of the filings that supersede, adopt or have a note against this one."""

    def names(filing: Filing) -> tuple[str | None, ...]:
        return *filing.supersedes, *filing.adopts, *(note.against for note in filing.notes)

    return [filing.id for filing in staged.staging.filings(staged.utility) if staged.id in names(filing)]


def _relocate(staged: StagedFiling, utility: str, filing_id: str) -> None:
    for path_of in (layout.filing_path, layout.wording_path):
        _move(staged.staging, path_of(staged.utility, staged.id), path_of(utility, filing_id))
    staged.utility, staged.id = utility, filing_id


def _move(staging: Staging, path: str, new_path: str) -> None:
    staging.move(path, new_path)
    staging.remove(path)


def move_to_utility(staged: StagedFiling, wanted: str) -> DecisionResult | None:
    """Move a filing with its gas cost and sources. Return the result, or None if it is that utility's already."""
    staging, old = staged.staging, staged.utility
    try:
        new = folder_for(staging, None, wanted, staged.id)
    except TariffError as error:
        raise DecisionError(value=error.message) from None
    if new == old:
        return None
    if obstacle := _obstacle(staged, new):
        raise DecisionError(
            value=f"it cannot be moved, for {obstacle}; withdraw it, and import it again with --utility"
        )
    series, sources = _own_series(staged), staged.filing.sources
    staged.put(replace(staged.filing, supersedes=(), adopts=()))
    if series:
        _move_series(staged, series, layout.gas_cost_path(new, series.tariff))
    _relocate(staged, new, staged.id)
    _move_sources(staging, sources, old, new)
    if staging.paths(old) == [layout.utility_path(old)] and not staged.is_in_git(layout.utility_path(old)):
        staging.drop(old)
    return DecisionResult(f"Moved from {old} to {new}")


def _move_sources(staging: Staging, sources: tuple[Source, ...], old: str, new: str) -> None:
    """Move the kept source documents to the new utility. The old one keeps a copy of those that it still cites."""
    still_cited = _cited_hashes(staging, old)
    for source in sources:
        kept = staging.store.kept_source(old, source)
        if kept is None:
            continue
        if not staging.kept_source(new, source):
            staging.move(kept, new + kept.removeprefix(old))
        if source.sha256 not in still_cited:
            staging.remove(kept)


def _obstacle(staged: StagedFiling, new: str) -> str | None:
    """Return why the filing cannot move to the utility `new`, or None if it can."""
    if staged.is_in_git(staged.path):
        return "it is in git already, and review takes a move for a deletion"
    if later := _filings_that_name(staged):
        return f"{later[0]} names it"
    if any(filing.id == staged.id for filing in staged.staging.filings(new)):
        return f"{new} has a filing with its ID"
    series = _own_series(staged)
    return _gas_cost_obstacle(staged, series, new) if series else None


def _gas_cost_obstacle(staged: StagedFiling, series: GasCost, new: str) -> str | None:
    """Return why the filing's gas cost cannot move with it, or None if it can."""
    own = {source.sha256 for source in staged.filing.sources}
    if staged.is_in_git(staged.series_path) or any(source.sha256 not in own for source in series.sources):
        return f"its gas costs have joined others of {staged.utility}"
    theirs = staged.staging.get(layout.gas_cost_path(new, staged.filing.series), GasCost)
    if theirs and not joined_gas_cost(theirs, series):
        return f"{new} has other gas costs for its dates"
    return None


def _own_series(staged: StagedFiling) -> GasCost | None:
    """Return the gas cost file if it cites one of this filing's documents, or else None."""
    own = {source.sha256 for source in staged.filing.sources}
    return staged.series if any(source.sha256 in own for source in staged.series.sources) else None


def _move_series(staged: StagedFiling, series: GasCost, target: str) -> None:
    theirs = staged.staging.get(target, GasCost)
    if theirs is None:
        _move(staged.staging, staged.series_path, target)
    else:
        staged.staging.put(target, joined_gas_cost(theirs, series) or theirs)
        staged.staging.remove(staged.series_path)


def _cited_hashes(staging: Staging, utility: str) -> set[str]:
    records = (staging.get(path, model) for path in staging.paths(utility) if (model := layout.model_at(path)))
    return {source.sha256 for record in records for source in getattr(record, "sources", ())}
