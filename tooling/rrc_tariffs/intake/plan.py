"""What importing some documents would change."""

from datetime import date
from typing import TypeVar

from msgspec.structs import replace

from ..diff.corrections import alterations
from ..model import Correction, Document, Extracted, Filing, GasCost, TariffError, Wording
from ..model.labels import count
from ..store import Store, layout
from .absences import absent_from_print, absent_tariffs, charge_text
from .draft import Draft
from .gas_cost import merged_gas_cost
from .identity import recorded_as
from .links import link_filings
from .merge import updated_filing
from .outcome import Outcome, Plan, Request
from .rereading import is_rereading, reads_scans_anew, recorded_ids, unread_charges
from .uniting import unite
from .utilities import folder_for, is_latest, note_name

__all__ = ["Outcome", "Plan", "Request", "plan_import"]

Correctable = TypeVar("Correctable", Filing, GasCost)
_NAMED = 3


def plan_import(store: Store, documents: list[tuple[Document, bytes]], request: Request) -> Plan:
    draft, plan = Draft(store), Plan(request)
    moved = _unite_renamed(draft, plan, [document for document, _ in documents])
    for document, content in documents:
        _take_document(draft, plan, document, content)
    for utility in dict.fromkeys(outcome.utility for outcome in plan.outcomes):
        link_filings(draft, plan, utility, moved)
        _note_absent_tariffs(draft, plan, utility, [document for document, _ in documents])
    plan.files, plan.format_raise, plan.removed = draft.files(), draft.format_raise(), draft.removed()
    return plan


def _unite_renamed(draft: Draft, plan: Plan, documents: list[Document]) -> set[str]:
    """Notices come first, so that the other documents find one utility. Returns the filings that changed folder."""
    notices = [tariff for document in documents for tariff in document.tariffs if tariff.filing.former_name]
    moved: set[str] = set()
    for printed, notice, *_ in sorted(notices, key=lambda tariff: tariff.filing.order):
        if printed and not notice.proposed:
            union = unite(draft, notice, printed, plan.request.utility, notice.sources[0].name)
            plan.merges += filter(None, [union.merged])
            plan.questions += filter(None, [union.question])
            moved.update(union.moved)
    return moved


def _take_document(draft: Draft, plan: Plan, document: Document, content: bytes) -> None:
    source = document.source
    plan.warnings += [f"{source.name}: {warning}" for warning in document.warnings]
    if document.passed_over:
        plan.passed_over[source.name] = document.passed_over
    for tariff in document.tariffs:
        outcome = (_take_statement if tariff.is_gas_cost_statement else _take)(draft, plan, tariff, document)
        plan.outcomes.append(outcome)
        if plan.request.figures_only or not _is_cited(draft, outcome, source.sha256):
            continue
        kept = draft.kept_source(outcome.utility, source)
        plan.own.add(kept or layout.source_path(outcome.utility, source))
        if kept is None:
            draft.keep_document(layout.source_path(outcome.utility, source), content)
            outcome.attached.append("source")
    if document.names_preparer and any("source" in o.attached for o in plan.outcomes[-len(document.tariffs) :]):
        plan.warnings.append(
            f"{source.name}: the kept source holds the preparer's name, address and phone number; "
            "--figures-only keeps no source"
        )


def _take_statement(draft: Draft, plan: Plan, tariff: Extracted, document: Document) -> Outcome:
    name = document.source.name
    if tariff.filing.proposed:
        raise TariffError("is a statement of the cost of gas, which cannot be a proposal; leave out --proposed", name)
    utility = folder_for(draft, tariff.utility, plan.request.utility, name)
    outcome = Outcome(name, utility, tariff.filing, tariff.filing, is_new=False, is_statement=True)
    _take_gas_cost(draft, plan, tariff.gas_cost, outcome, is_reread=False)
    outcome.is_new = outcome.new_gas_cost_rows > 0
    plan.own.add(layout.utility_path(utility))
    return outcome


def _take(draft: Draft, plan: Plan, tariff: Extracted, document: Document) -> Outcome:
    fresh, name = tariff.filing, document.source.name
    utility = folder_for(draft, tariff.utility, plan.request.utility, name)
    others = draft.filings(utility)
    taken = _ids_of_siblings(plan, fresh, document)
    recorded = recorded_as(fresh, [filing for filing in others if filing.id not in taken])
    outcome = Outcome(name, utility, fresh, recorded or fresh, is_new=recorded is None)
    if recorded is None:
        _require_free_id(fresh, others, name)
        misnamed = note_name(draft, utility, tariff.utility, is_latest=is_latest(fresh, others))
        warnings = [misnamed, _taken_for_rates(others, document)]
    else:
        updated = updated_filing(recorded, fresh, complete=bool(plan.request.reason))
        outcome.filing = _corrected(recorded, updated, outcome, plan.request.reason)
        if plan.request.reason and reads_scans_anew(recorded, fresh):
            outcome.attached.append("scanned pages")
        outcome.absent = [] if is_rereading(recorded, fresh) else absent_from_print(recorded, fresh)
        warnings = [_not_read(updated, recorded, fresh), _not_printed(outcome), _not_recorded(updated, fresh)]
    draft.put(outcome.path, outcome.filing)
    plan.own |= {outcome.path, layout.utility_path(utility)}

    if tariff.gas_cost.customers and fresh.proposed:
        warnings.append("the gas cost of a proposal is not recorded")
    elif tariff.gas_cost.customers:
        _take_gas_cost(
            draft, plan, tariff.gas_cost, outcome, is_reread=bool(recorded and is_rereading(recorded, fresh))
        )
    if not plan.request.figures_only and tariff.wording.passages:
        _take_wording(draft, plan, tariff.wording, outcome)
    plan.warnings += [f"{name}: {warning}" for warning in warnings if warning]
    return outcome


def _ids_of_siblings(plan: Plan, fresh: Filing, document: Document) -> set[str]:
    """The records that belong to the document's other tariffs."""
    matched = {o.filing.id for o in plan.outcomes if o.read.sources == fresh.sources and o.read.id != fresh.id}
    return matched | {tariff.filing.id for tariff in document.tariffs if tariff.filing.id != fresh.id}


def _require_free_id(fresh: Filing, others: list[Filing], document: str) -> None:
    holder = next((other for other in others if other.id == fresh.id), None)
    if holder is None:
        return
    if holder.proposed != fresh.proposed:
        problem = "but only one of the two is a proposal; check `proposed` in its YAML"
    else:
        problem = "which was read from another part of it; give this part its own --effective"
    raise TariffError(f"would take the ID of {holder.id}, {problem}", document)


def _taken_for_rates(others: list[Filing], document: Document) -> str | None:
    """Format 1 knew no proposals, so one may be on record as rates in force."""
    if not all(tariff.filing.proposed for tariff in document.tariffs):
        return None
    fresh = document.tariffs[0].filing
    twins = [other.id for other in others if is_rereading(other, fresh) and not (other.proposed or other.withdrawn)]
    return (
        f"is a proposal, but {twins[0]} records it as rates; if that is wrong, mark it `withdrawn`" if twins else None
    )


def _not_read(updated: Filing, recorded: Filing, fresh: Filing) -> str | None:
    """What stays on record although this reading does not have it."""
    if not is_rereading(recorded, fresh):
        return None
    absent = [charge_text(schedule, charge) for schedule, charge in unread_charges(updated, fresh)]
    more = f" and {count(len(absent) - _NAMED, 'other charge')}" if len(absent) > _NAMED else ""
    listed = ", ".join(absent[:_NAMED]) + more
    return f"this reading lacks {listed} of {recorded.id}; the record keeps it, so check it" if absent else None


def _not_printed(outcome: Outcome) -> str | None:
    return f"lacks {', '.join(outcome.absent)} of {outcome.filing.id}; the record keeps it" if outcome.absent else None


def _not_recorded(updated: Filing, fresh: Filing) -> str | None:
    """A key that format 1 lacks is no difference, but one that changes a bill must not pass in silence."""
    if reads_scans_anew(updated, fresh):
        return f"its scanned pages are not part of {updated.id}; --update adds their amounts"
    if updated_filing(updated, fresh, complete=True) is updated:
        return None
    unrecorded = "an allowance, an amendment, a yearly fee or an unpriced charge"
    return f"states {unrecorded} that {updated.id} does not record; --update adds it"


def _take_gas_cost(draft: Draft, plan: Plan, fresh: GasCost, outcome: Outcome, *, is_reread: bool) -> None:
    path, outcome.has_gas_cost = layout.gas_cost_path(outcome.utility, outcome.read.series), True
    recorded = draft.get(path, GasCost) or GasCost(fresh.tariff)
    is_cited = fresh.sources[0].sha256 in {source.sha256 for source in recorded.sources}
    # A row that is missing although this very document was imported may be one that a person took out.
    seen_before = is_reread or (is_cited and not outcome.is_new)
    extended = recorded if seen_before else merged_gas_cost(recorded, fresh, overwrite=False)
    outcome.new_gas_cost_rows = _row_count(extended) - _row_count(recorded)
    series = _corrected(extended, merged_gas_cost(extended, fresh, overwrite=True), outcome, plan.request.reason)
    if series.customers:
        draft.put(path, series)
        plan.own.add(path)


def _row_count(series: GasCost) -> int:
    return sum(len(customer.rows) for customer in series.customers)


def _take_wording(draft: Draft, plan: Plan, fresh: Wording, outcome: Outcome) -> None:
    path = layout.wording_path(outcome.utility, outcome.filing.id)
    is_missing = draft.get(path, Wording) is None
    if is_missing:
        outcome.attached.append("wording")
    if is_missing or (plan.request.reason and outcome.differences):
        ids = {} if outcome.is_new else recorded_ids(outcome.filing, outcome.read)
        passages = tuple(replace(passage, id=ids.get(passage.id, passage.id)) for passage in fresh.passages)
        draft.put(path, replace(fresh, id=outcome.filing.id, passages=passages))
    plan.own.add(path)


def _corrected(recorded: Correctable, updated: Correctable, outcome: Outcome, reason: str | None) -> Correctable:
    found = alterations(recorded, updated)
    outcome.differences += found
    if reason is None:
        return recorded
    if all(alteration.ends_tariff for alteration in found):
        return updated
    return replace(updated, corrections=(*updated.corrections, Correction(reason, date.today())))


def _is_cited(draft: Draft, outcome: Outcome, sha256: str) -> bool:
    records = (
        None if outcome.is_statement else outcome.filing,
        draft.get(layout.gas_cost_path(outcome.utility, outcome.filing.series), GasCost),
        draft.get(layout.wording_path(outcome.utility, outcome.filing.id), Wording),
    )
    return any(source.sha256 == sha256 for record in records if record for source in record.sources)


def _note_absent_tariffs(draft: Draft, plan: Plan, utility: str, documents: list[Document]) -> None:
    own = [outcome for outcome in plan.outcomes if outcome.utility == utility]
    printed = {outcome.read.tariff for outcome in own}
    for document in documents:
        is_own = any(document.source in outcome.read.sources for outcome in own)
        if is_own and (absent := absent_tariffs(document, draft.filings(utility), printed)):
            plan.warnings.append(
                f"{document.source.name}: lacks tariff {', '.join(absent)}, which an earlier print of this report had; "
                "the record keeps it, so if it has ended, set its `inactive` date"
            )
