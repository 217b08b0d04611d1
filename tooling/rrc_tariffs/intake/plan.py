"""What importing some documents would change."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from ..diff.corrections import Alteration, alterations
from ..history.linking import propose_links
from ..model import Correction, Document, Extracted, Filing, GasCost, Wording
from ..model.labels import folded
from ..store import Store, layout
from .draft import Draft
from .merge import merged_gas_cost, updated_filing
from .utilities import folder_for, note_name

Correctable = TypeVar("Correctable", Filing, GasCost)


class Request(NamedTuple):
    """With a `reason`, recorded figures give way to the document's."""

    utility: str | None = None
    figures_only: bool = False
    reason: str | None = None


@dataclass
class Outcome:
    """What became of one tariff in one document. `read` is the filing as the document has it."""

    document: str
    utility: str
    read: Filing
    filing: Filing
    is_new: bool
    new_gas_cost_rows: int = 0
    attached: list[str] = field(default_factory=list)
    differences: list[Alteration] = field(default_factory=list)

    @property
    def path(self) -> str:
        return layout.filing_path(self.utility, self.filing.id)


@dataclass
class Plan:
    """`own` names every file that the documents account for, changed or not."""

    request: Request
    files: dict[str, bytes] = field(default_factory=dict)
    own: set[str] = field(default_factory=set)
    outcomes: list[Outcome] = field(default_factory=list)
    links: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    doubts: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    has_history: bool = False


def plan_import(store: Store, documents: list[tuple[Document, bytes]], request: Request) -> Plan:
    draft, plan = Draft(store), Plan(request)
    for document, content in documents:
        source = document.source
        plan.warnings += [f"{source.name}: {warning}" for warning in document.warnings]
        for tariff in document.tariffs:
            outcome = _take(draft, plan, tariff, source.name)
            plan.outcomes.append(outcome)
            if request.figures_only or not _is_cited(draft, outcome, source.sha256):
                continue
            kept = store.kept_source(outcome.utility, source)
            plan.own.add(kept or layout.source_path(outcome.utility, source))
            if kept is None:
                draft.keep_document(layout.source_path(outcome.utility, source), content)
                outcome.attached.append("source")
        if document.names_preparer and any("source" in o.attached for o in plan.outcomes[-len(document.tariffs) :]):
            plan.warnings.append(
                f"{source.name}: the kept source holds the preparer's name, address and phone number; "
                "--figures-only keeps no source"
            )
    for utility in dict.fromkeys(outcome.utility for outcome in plan.outcomes):
        _link(draft, plan, utility)
    plan.files = draft.files()
    return plan


def _take(draft: Draft, plan: Plan, tariff: Extracted, document: str) -> Outcome:
    request, fresh = plan.request, tariff.filing
    utility = folder_for(draft, tariff.utility, request.utility, document)
    others = draft.filings(utility)
    taken = {
        outcome.filing.id
        for outcome in plan.outcomes
        if outcome.read.sources == fresh.sources and outcome.read.id != fresh.id
    }
    recorded = _recorded_as(fresh, [filing for filing in others if filing.id not in taken])
    outcome = Outcome(document, utility, fresh, recorded or fresh, is_new=recorded is None)
    if recorded is None:
        is_latest = all(other.order <= fresh.order for other in others)
        if warning := note_name(draft, utility, tariff.utility, is_latest=is_latest):
            plan.warnings.append(f"{document}: {warning}")
    else:
        outcome.filing = _corrected(recorded, updated_filing(recorded, fresh), outcome, request.reason)
        printed = {folded(schedule.id) for schedule in fresh.schedules}
        absent = [s.id for s in recorded.schedules if s.charges and folded(s.id) not in printed]
        if absent and fresh.sources[0].sha256 not in {source.sha256 for source in recorded.sources}:
            plan.warnings.append(f"{document}: lacks {', '.join(absent)} of {recorded.id}; the record keeps it")
    draft.put(outcome.path, outcome.filing)
    plan.own |= {outcome.path, layout.utility_path(utility)}

    if tariff.gas_cost.customers:
        path = layout.gas_cost_path(utility, fresh.series)
        draft.put(path, _gas_cost(draft.get(path, GasCost), tariff.gas_cost, outcome, request.reason))
        plan.own.add(path)
    if not request.figures_only and tariff.wording.passages:
        path = layout.wording_path(utility, outcome.filing.id)
        wording = draft.get(path, Wording)
        if wording is None:
            outcome.attached.append("wording")
        if wording is None or (request.reason and outcome.differences):
            draft.put(path, replace(tariff.wording, id=outcome.filing.id))
        plan.own.add(path)
    return outcome


def _recorded_as(fresh: Filing, filings: list[Filing]) -> Filing | None:
    """The ID is made of dates, so a document that lacks one is also known by its hash or by its figures."""
    same_id = next((filing for filing in filings if filing.id == fresh.id), None)
    if same_id:
        return same_id
    for filing in filings:
        same_dates = (filing.effective, filing.received) == (fresh.effective, fresh.received)
        same_document = filing.received == fresh.received and fresh.sources[0].sha256 in {
            s.sha256 for s in filing.sources
        }
        if filing.tariff == fresh.tariff and (
            same_document or (same_dates and (fresh.received or _reads_the_same(filing, fresh)))
        ):
            return filing
    return None


def _reads_the_same(recorded: Filing, fresh: Filing) -> bool:
    priced = any(schedule.charges for schedule in fresh.schedules)
    return priced and updated_filing(recorded, fresh) is recorded


def _corrected(recorded: Correctable, updated: Correctable, outcome: Outcome, reason: str | None) -> Correctable:
    found = alterations(recorded, updated)
    outcome.differences += found
    if not found or reason is None:
        return recorded
    if all(alteration.ends_tariff for alteration in found):
        return updated
    return replace(updated, corrections=(*updated.corrections, Correction(reason, date.today())))


def _gas_cost(recorded: GasCost | None, fresh: GasCost, outcome: Outcome, reason: str | None) -> GasCost:
    recorded = recorded or GasCost(fresh.tariff)
    # A row that is missing although this very document was imported is one that a person took out.
    seen_before = not outcome.is_new and fresh.sources[0].sha256 in {source.sha256 for source in recorded.sources}
    extended = recorded if seen_before else merged_gas_cost(recorded, fresh, overwrite=False)
    outcome.new_gas_cost_rows = sum(len(c.rows) for c in extended.customers) - sum(
        len(c.rows) for c in recorded.customers
    )
    return _corrected(extended, merged_gas_cost(extended, fresh, overwrite=True), outcome, reason)


def _is_cited(draft: Draft, outcome: Outcome, sha256: str) -> bool:
    records = (
        outcome.filing,
        draft.get(layout.gas_cost_path(outcome.utility, outcome.filing.series), GasCost),
        draft.get(layout.wording_path(outcome.utility, outcome.filing.id), Wording),
    )
    return any(source.sha256 == sha256 for record in records if record for source in record.sources)


def _link(draft: Draft, plan: Plan, utility: str) -> None:
    added = {
        outcome.filing.id
        for outcome in plan.outcomes
        if outcome.utility == utility
        if outcome.is_new or (plan.request.reason and any(item.label == "Effective" for item in outcome.differences))
    }
    filings = {filing.id: filing for filing in draft.filings(utility)}
    links = propose_links(list(filings.values()), added)
    for filing_id, supersedes in links.supersedes.items():
        draft.put(layout.filing_path(utility, filing_id), replace(filings[filing_id], supersedes=supersedes))
        plan.links[utility, filing_id] = supersedes
    numbers = [filing.tariff for filing in filings.values() if filing.tariff]
    plan.has_history |= (
        bool(links.supersedes) or len(set(numbers)) < len(numbers) or any(f.supersedes for f in filings.values())
    )
    plan.doubts |= {(utility, filing_id): candidates for filing_id, candidates in links.doubts.items()}
