"""This module has the comparisons that can be asked for: of two filings or documents, of two dates, and of a filing
with its past.

Each pairs the two sides, passes the pairs to `assembling`, and adds the caveats that belong to its own question.
"""

from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from ..history.proposals import adopters, as_if_adopted
from ..history.rate_card import RateCard
from ..history.record_limits import status_notes
from ..history.selection import Selection
from ..history.utility_record import Entry, UtilityRecord
from ..model import Filing, TariffError
from ..model.caveats import Caveat, merged
from .assembling import compare, undated
from .bill_changes import bill_changes
from .changes import Change, Comparison, Side
from .document_pairs import pair_documents, pair_filings
from .filed_together import FiledTogether
from .not_compared import lone_services, one_sided_doubts
from .options import Options
from .pair import newest
from .record_pairs import pair_dates, pair_with_predecessors, with_steps
from .unlinked_filings import undated_doubts


def compare_entries(
    old: list[Entry], new: list[Entry], options: Options, record: UtilityRecord | None = None
) -> Comparison:
    """Return the changes between two filings or two documents. `record` is the utility's, if both are its own."""
    (old, old_aside), (new, new_aside) = _set_aside_proposals(old), _set_aside_proposals(new)
    notes = [Caveat("proposal_not_compared", entry.filing.id) for entry in (*old_aside, *new_aside)]
    filed_together = FiledTogether([*old, *new], record)
    if len(old) == len(new) == 1:
        pair = pair_filings(old[0], new[0], options.selection)
        return compare(
            [with_steps(pair, record) if record else pair], options, caveats=notes, filed_together=filed_together
        )
    pairs = pair_documents(old, new, options.selection)
    if not pairs:
        raise TariffError("the two have no tariff or service in common; import them, then name two filings")
    paired = {id(entry.filing) for pair in pairs for entry in (pair.old, pair.new)}
    lone = [entry.filing for entry in (*old, *new) if id(entry.filing) not in paired]
    result = compare(pairs, options, caveats=notes, filed_together=filed_together)
    if not lone or options.selection != Selection():
        return result
    return result.with_caveats([Caveat("no_counterpart", *(f.id for f in lone), tariffs=tuple(f.series for f in lone))])


def _set_aside_proposals(entries: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """Return the entries to compare and those set aside. Of a notice, the current rates are compared."""
    current = [entry for entry in entries if not entry.filing.proposed]
    return (current, [entry for entry in entries if entry.filing.proposed]) if current else (entries, [])


def compare_with_predecessors(record: UtilityRecord, filing_ids: list[str], options: Options) -> Comparison:
    """Return what some filings changed when they took effect."""
    pairs = pair_with_predecessors(record, filing_ids, options.selection)
    return compare(pairs, options._replace(today=record.today), filed_together=FiledTogether(record=record))


def compare_proposals(record: UtilityRecord, proposals: list[Filing], options: Options) -> Comparison:
    """Return what proposals would do to the rates that they would replace."""
    pairs = []
    for proposal in proposals:
        pairs += pair_with_predecessors(as_if_adopted(record, proposal), [proposal.id], options.selection)
    notes = list(_proposal_notes(proposals, record))
    if not pairs:
        return Comparison(caveats=(*notes, Caveat("proposal_unmatched", *(proposal.id for proposal in proposals))))
    trial = compare(pairs, options._replace(today=record.today), filed_together=FiledTogether(record=record))
    changes = [change for change in trial.changes if change.kind != "detail"]
    if not all(proposal.effective for proposal in proposals):
        changes = list(map(undated, changes))
    kept = [caveat for caveat in trial.caveats if caveat.code != "years_apart"]
    old, new = _as_recorded(trial.old, record), _as_recorded(trial.new, record)
    return replace(trial, old=old, new=new, changes=tuple(changes), caveats=merged([*notes, *kept]))


def _proposal_notes(proposals: list[Filing], record: UtilityRecord) -> Iterator[Caveat]:
    for proposal in proposals:
        yield Caveat("proposal", proposal.id)
        yield from (Caveat("adopted", later.id) for later in adopters(record, proposal))
        if proposal.withdrawn:
            yield Caveat("proposal_withdrawn", proposal.id, reason=proposal.withdrawn.reason)


def _as_recorded(sides: tuple[Side, ...], record: UtilityRecord) -> tuple[Side, ...]:
    """Return the sides as they are on record, since the trial took the proposals for adopted."""
    return tuple(Side.of(s.utility, record.other(s.utility).history.by_id[s.id], record.today) for s in sides)


def compare_dates(record: UtilityRecord, start: date, end: date, options: Options) -> Comparison:
    """Return the changes between what was in force on two dates."""
    _require_on_record(record, min(start, end))
    pairs, unmatched = pair_dates(record, start, end, options.selection)
    if not pairs and not unmatched:
        raise TariffError(f"nothing that matches is in force on those dates; see `tariffs show {record.folder}`")
    lone = [_lone_service(*both) for both in lone_services(unmatched)] if "filing" in options.categories else []
    notes = status_notes(record, max(start, end), [])
    result = compare(pairs, options._replace(today=record.today), lone, notes, FiledTogether(record=record))
    return result.with_caveats([*one_sided_doubts(unmatched), *undated_doubts(record, options)])


def compare_bills(record: UtilityRecord, start: date, end: date, options: Options) -> Comparison:
    """Return the changes between two dates, with the whole bills on both and why they differ."""
    result = compare_dates(record, start, end, options)
    if "rate" not in options.categories or not record.gas_costs():
        return result
    pairs, _ = pair_dates(record, start, end, options.selection)
    changes, notes = bill_changes(record, pairs, options)
    return replace(result, bill_changes=tuple(changes)).with_caveats(notes)


def _require_on_record(record: UtilityRecord, day: date) -> None:
    histories = (record.history, *(record.other(sale.seller).history for sale in record.purchases))
    first = min((history.dated[0].order[0] for history in histories if history.dated), default=None)
    if first is None:
        raise TariffError(f"{record.folder} has no dated filing; import one with --effective, or name two filings")
    if day < first:
        raise TariffError(f"{day} precedes the record of {record.folder}; choose a date from {first} on")


def _lone_service(old: RateCard | None, new: RateCard | None) -> Change:
    """Return the change for a service that is on record on only one of the dates."""
    return Change(
        category="filing",
        action="not_stated",
        label="Service",
        kind="service",
        schedule=newest(old, new).base.schedule.id,
        effective=new and new.filing.effective,
        old=old and f"{old.scope}, tariff {old.filing.series}",
        new=new and f"{new.scope}, tariff {new.filing.series}",
    )
