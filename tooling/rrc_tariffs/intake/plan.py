"""Works out what importing some documents would change, without writing anything.

Changes of name are handled first. Then each tariff is added or merged into its record, with its gas cost, wording and
source. Last, takeovers are recorded and the new filings are linked to earlier ones.
"""

from collections.abc import Callable
from datetime import date
from typing import TypeVar

from msgspec.structs import replace

from ..diff.corrections import alterations
from ..model import Correction, Document, Extracted, Filing, GasCost, Source, TariffError, Wording
from ..store import Store, layout
from .absences import absent_from_print, absent_tariffs
from .discrepancies import (
    absent_from_print_warning,
    proposal_recorded_as_rates_warning,
    unread_charges_warning,
    unrecorded_details_warning,
)
from .gas_cost import merged_gas_cost
from .identity import find_recorded_filing
from .links import link_filings
from .merge import updated_filing
from .name_changes import apply_name_change
from .outcome import Outcome, Plan, Request
from .redrafting import redrafted
from .rereading import is_rereading, reads_scans_anew, recorded_ids
from .staging import Staging
from .takeovers import is_takeover, record_takeover
from .utilities import folder_for, is_latest, note_name

__all__ = ["Outcome", "Plan", "Request", "plan_import"]

Correctable = TypeVar("Correctable", Filing, GasCost)


def plan_import(
    store: Store,
    documents: list[tuple[Document, bytes]],
    request: Request,
    progress: Callable[[int, int], None] | None = None,
) -> Plan:
    """Return the plan for importing the documents, each of which is given with its content."""
    staging, plan = Staging(store), Plan(request)
    tariffs = [tariff for document, _ in documents for tariff in document.tariffs]
    moved, takeovers = _apply_name_changes(staging, plan, tariffs)
    for document, content in documents:
        _add_document(staging, plan, document, content)
    for tariff, outcome in sorted(zip(tariffs, plan.outcomes, strict=True), key=lambda pair: pair[0].filing.order):
        if tariff in takeovers:
            outcome.is_takeover = True
            record_takeover(staging, plan, tariff, outcome)
    for utility in dict.fromkeys(outcome.utility for outcome in plan.outcomes):
        link_filings(staging, plan, utility, moved)
        _note_absent_tariffs(staging, plan, utility, [document for document, _ in documents])
    plan.files, plan.format_raise, plan.removed = staging.files(progress), staging.format_raise(), staging.removed()
    return plan


def _apply_name_changes(staging: Staging, plan: Plan, tariffs: list[Extracted]) -> tuple[set[str], list[Extracted]]:
    """Stage each change of name. Return the filings that changed folder, and the notices that are of a takeover.

    Notices come first, so that the other documents find one utility.
    """
    notices = [tariff for tariff in tariffs if tariff.filing.former_name and not tariff.filing.proposed]
    moved: set[str] = set()
    takeovers = []
    for notice in sorted(notices, key=lambda tariff: tariff.filing.order):
        if is_takeover(staging, notice, tariffs, plan.request.utility):
            takeovers.append(notice)
        elif notice.utility:
            change = apply_name_change(
                staging, notice.filing, notice.utility, plan.request.utility, notice.filing.sources[0].name
            )
            plan.merges += filter(None, [change.merged])
            plan.questions += filter(None, [change.question])
            moved.update(change.moved)
    return moved, takeovers


def _add_document(staging: Staging, plan: Plan, document: Document, content: bytes) -> None:
    """Stage each tariff of a document and the document itself, and add their outcomes and warnings to the plan."""
    source = document.source
    plan.warnings += [f"{source.name}: {warning}" for warning in document.warnings]
    if document.read_by:
        plan.read_by[source.name] = document.read_by
    if document.passed_over:
        plan.passed_over[source.name] = document.passed_over
    newly_kept = False
    for tariff in document.tariffs:
        add = _add_statement if tariff.is_gas_cost_statement else _add_filing
        outcome = add(staging, plan, tariff, document)
        plan.outcomes.append(outcome)
        _keep_source(staging, plan, outcome, source, content)
        newly_kept |= "source" in outcome.attached
    if document.names_preparer and newly_kept:
        plan.warnings.append(
            f"{source.name}: the kept source holds the preparer's name, address and phone number; "
            "--figures-only keeps no source"
        )


def _keep_source(staging: Staging, plan: Plan, outcome: Outcome, source: Source, content: bytes) -> None:
    """Stage a copy of the document, if any record cites it and the utility does not have it yet."""
    if plan.request.figures_only or not _is_cited(staging, outcome, source.sha256):
        return
    path = staging.kept_source(outcome.utility, source)
    if path is None:
        path = layout.source_path(outcome.utility, source)
        staging.keep_document(path, content)
        outcome.attached.append("source")
    plan.own.add(path)


def _add_statement(staging: Staging, plan: Plan, tariff: Extracted, document: Document) -> Outcome:
    """Stage the rows of a gas cost statement, which is not recorded as a filing, and return the outcome."""
    name = document.source.name
    if tariff.filing.proposed:
        raise TariffError("is a statement of the cost of gas, which cannot be a proposal; leave out --proposed", name)
    utility = folder_for(staging, tariff.utility, plan.request.utility, name)
    outcome = Outcome(name, utility, tariff.filing, tariff.filing, is_new=False, is_statement=True)
    _add_gas_cost(staging, plan, tariff.gas_cost, outcome, is_reread=False)
    outcome.is_new = outcome.new_gas_cost_rows > 0
    plan.own.add(layout.utility_path(utility))
    return outcome


def _add_filing(staging: Staging, plan: Plan, tariff: Extracted, document: Document) -> Outcome:
    """Stage a filing, as new or merged into its record, and return the outcome."""
    fresh, name = tariff.filing, document.source.name
    utility = folder_for(staging, tariff.utility, plan.request.utility, name)
    others = staging.filings(utility)
    taken = _ids_of_other_tariffs(plan, fresh, document)
    recorded = find_recorded_filing(fresh, [filing for filing in others if filing.id not in taken])
    outcome = Outcome(name, utility, fresh, recorded or fresh, is_new=recorded is None)
    if recorded is None:
        _require_free_id(fresh, others, name)
        misnamed = note_name(staging, utility, tariff.utility, is_latest=is_latest(fresh, others))
        warnings = [misnamed, proposal_recorded_as_rates_warning(others, document)]
    else:
        warnings = _update_filing(outcome, plan.request.reason, is_drafted=document.read_by is not None)
    staging.put(outcome.path, outcome.filing)
    plan.own |= {outcome.path, layout.utility_path(utility)}
    plan.warnings += [f"{name}: {warning}" for warning in warnings if warning]
    is_reread = recorded is not None and is_rereading(recorded, fresh)
    _add_attachments(staging, plan, tariff, outcome, is_reread=is_reread)
    return outcome


def _update_filing(outcome: Outcome, reason: str | None, *, is_drafted: bool) -> list[str | None]:
    """Compare the recorded filing with the fresh reading, update the outcome, and return the warnings."""
    recorded, fresh = outcome.filing, outcome.read
    if is_drafted and is_rereading(recorded, fresh):
        outcome.filing = _corrected(recorded, redrafted(recorded, fresh), outcome, reason)
        return []
    updated = updated_filing(recorded, fresh, complete=bool(reason))
    outcome.filing = _corrected(recorded, updated, outcome, reason)
    if reason and reads_scans_anew(recorded, fresh):
        outcome.attached.append("scanned pages")
    if not is_rereading(recorded, fresh):
        outcome.absent = absent_from_print(recorded, fresh)
    return [
        unread_charges_warning(updated, recorded, fresh),
        absent_from_print_warning(outcome),
        unrecorded_details_warning(updated, fresh),
    ]


def _add_attachments(staging: Staging, plan: Plan, tariff: Extracted, outcome: Outcome, *, is_reread: bool) -> None:
    """Stage the gas cost and the wording that are printed with a filing."""
    if tariff.gas_cost.customers and tariff.filing.proposed:
        plan.warnings.append(f"{outcome.document}: the gas cost of a proposal is not recorded")
    elif tariff.gas_cost.customers:
        _add_gas_cost(staging, plan, tariff.gas_cost, outcome, is_reread=is_reread)
    if tariff.wording.passages and not plan.request.figures_only:
        _add_wording(staging, plan, tariff.wording, outcome)


def _ids_of_other_tariffs(plan: Plan, fresh: Filing, document: Document) -> set[str]:
    """Return the IDs of the records that belong to the document's other tariffs."""
    matched = {o.filing.id for o in plan.outcomes if o.read.sources == fresh.sources and o.read.id != fresh.id}
    return matched | {tariff.filing.id for tariff in document.tariffs if tariff.filing.id != fresh.id}


def _require_free_id(fresh: Filing, others: list[Filing], document: str) -> None:
    holder = next((other for other in others if other.id == fresh.id), None)
    if holder is None:
        return
    if holder.proposed != fresh.proposed:
        problem = "but only one of the two is a proposal; say which with `tariffs settle`"
    else:
        problem = "which was read from another part of it; give this part its own --effective"
    raise TariffError(f"would take the ID of {holder.id}, {problem}", document)


def _add_gas_cost(staging: Staging, plan: Plan, fresh: GasCost, outcome: Outcome, *, is_reread: bool) -> None:
    """Stage the new gas cost rows, and also the differing ones if the import has a reason."""
    path, outcome.has_gas_cost = layout.gas_cost_path(outcome.utility, outcome.read.series), True
    recorded = staging.get(path, GasCost) or GasCost(fresh.tariff)
    is_cited = fresh.sources[0].sha256 in {source.sha256 for source in recorded.sources}
    # A row that is missing although this very document was imported may be one that a person took out.
    seen_before = is_reread or (is_cited and not outcome.is_new)
    extended = recorded if seen_before else merged_gas_cost(recorded, fresh, overwrite=False)
    outcome.new_gas_cost_rows = _row_count(extended) - _row_count(recorded)
    series = _corrected(extended, merged_gas_cost(extended, fresh, overwrite=True), outcome, plan.request.reason)
    if series.customers:
        staging.put(path, series)
        plan.own.add(path)


def _row_count(series: GasCost) -> int:
    return sum(len(customer.rows) for customer in series.customers)


def _add_wording(staging: Staging, plan: Plan, fresh: Wording, outcome: Outcome) -> None:
    """Stage a filing's wording if it has none, or if the filing is being corrected."""
    path = layout.wording_path(outcome.utility, outcome.filing.id)
    is_missing = staging.get(path, Wording) is None
    if is_missing:
        outcome.attached.append("wording")
    if is_missing or (plan.request.reason and outcome.differences):
        ids = {} if outcome.is_new else recorded_ids(outcome.filing, outcome.read)
        passages = tuple(replace(passage, id=ids.get(passage.id, passage.id)) for passage in fresh.passages)
        staging.put(path, replace(fresh, id=outcome.filing.id, passages=passages))
    plan.own.add(path)


def _corrected(recorded: Correctable, updated: Correctable, outcome: Outcome, reason: str | None) -> Correctable:
    """Note the differences in the outcome, and return the record to keep.

    With no reason, that is `recorded`. With one it is `updated`, and the reason becomes a correction unless the changes
    only end the tariff.
    """
    found = alterations(recorded, updated)
    outcome.differences += found
    if reason is None:
        return recorded
    if all(alteration.ends_tariff for alteration in found):
        return updated
    return replace(updated, corrections=(*updated.corrections, Correction(reason, date.today())))


def _is_cited(staging: Staging, outcome: Outcome, sha256: str) -> bool:
    records = (
        None if outcome.is_statement else outcome.filing,
        staging.get(layout.gas_cost_path(outcome.utility, outcome.filing.series), GasCost),
        staging.get(layout.wording_path(outcome.utility, outcome.filing.id), Wording),
    )
    return any(source.sha256 == sha256 for record in records if record for source in record.sources)


def _note_absent_tariffs(staging: Staging, plan: Plan, utility: str, documents: list[Document]) -> None:
    own = [outcome for outcome in plan.outcomes if outcome.utility == utility]
    printed = {outcome.read.tariff for outcome in own}
    for document in documents:
        is_own = any(document.source in outcome.read.sources for outcome in own)
        if is_own and (absent := absent_tariffs(document, staging.filings(utility), printed)):
            plan.warnings.append(
                f"{document.source.name}: lacks tariff {', '.join(absent)}, which an earlier print of this report had; "
                "the record keeps it, so if it has ended, set its `inactive` date"
            )
