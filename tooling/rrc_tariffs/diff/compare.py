"""The comparisons that can be asked for: of two filings or documents, of two dates, and of a filing with its past."""

from datetime import date

from msgspec.structs import replace

from ..history.proposals import adopters, as_if_adopted
from ..history.services import Offer
from ..history.utility_record import Entry, Selection, UtilityRecord
from ..model import Filing, TariffError
from .assembling import compare, proposal_remark, undated
from .changes import Change, Comparison, Side
from .gaps import GAP_REMARK, one_sided
from .loose_ends import undated_among
from .moments import pair_dates, pair_with_predecessors, with_steps
from .options import Options
from .pair import Pair, newest
from .pairing import pair_documents, pair_filings
from .sisters import Sisters


def compare_entries(
    old: list[Entry], new: list[Entry], options: Options, record: UtilityRecord | None = None
) -> Comparison:
    """Two filings, or the filings of two documents. `record` is the utility's, if both are its own."""
    (old, old_aside), (new, new_aside) = _proposals_apart(old), _proposals_apart(new)
    remarks = [f"Not compared: the proposal {entry.filing.id}." for entry in (*old_aside, *new_aside)]
    sisters = Sisters([*old, *new], record)
    if len(old) == len(new) == 1:
        pair = pair_filings(old[0], new[0], options.selection)
        return compare([with_steps(pair, record) if record else pair], options, remarks=remarks, sisters=sisters)
    pairs = pair_documents(old, new, options.selection)
    if not pairs:
        raise TariffError("the two have no tariff or service in common; import them, then name two filings")
    lone = _unpaired_series([*old, *new], pairs)
    result = compare(pairs, options, remarks=remarks, sisters=sisters)
    if not lone or options.selection != Selection():
        return result
    return replace(result, not_compared=(*result.not_compared, f"tariff {', '.join(lone)}, for want of a counterpart"))


def _unpaired_series(entries: list[Entry], pairs: list[Pair]) -> list[str]:
    paired = {id(entry.filing) for pair in pairs for entry in (pair.old, pair.new)}
    return [entry.filing.series for entry in entries if id(entry.filing) not in paired]


def _proposals_apart(entries: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """Of a notice with current and proposed rates, the current ones are compared."""
    current = [entry for entry in entries if not entry.filing.proposed]
    return (current, [entry for entry in entries if entry.filing.proposed]) if current else (entries, [])


def compare_with_predecessors(record: UtilityRecord, filing_ids: list[str], options: Options) -> Comparison:
    pairs = pair_with_predecessors(record, filing_ids, options.selection)
    return compare(pairs, options._replace(today=record.today), sisters=Sisters(record=record))


def compare_proposals(record: UtilityRecord, proposals: list[Filing], options: Options) -> Comparison:
    """What proposals would do to the rates that they would replace."""
    pairs = []
    for proposal in proposals:
        pairs += pair_with_predecessors(as_if_adopted(record, proposal), [proposal.id], options.selection)
    remarks = _standing_of(proposals, record)
    if not pairs:
        return Comparison(remarks=remarks, not_compared=("no rates on record are surely the ones it replaces",))
    trial = compare(pairs, options._replace(today=record.today), sisters=Sisters(record=record))
    changes = [change for change in trial.changes if change.kind != "detail"]
    if not all(proposal.effective for proposal in proposals):
        changes = list(map(undated, changes))
    kept = [remark for remark in trial.remarks if not remark.startswith(GAP_REMARK)]
    old, new = _as_recorded(trial.old, record), _as_recorded(trial.new, record)
    return replace(trial, old=old, new=new, changes=tuple(changes), remarks=(*remarks, *kept))


def _standing_of(proposals: list[Filing], record: UtilityRecord) -> tuple[str, ...]:
    adoptions = [f"It was adopted by {later.id}." for proposal in proposals for later in adopters(record, proposal)]
    withdrawals = [f"It was withdrawn: {proposal.withdrawn.reason}" for proposal in proposals if proposal.withdrawn]
    return (*map(proposal_remark, proposals), *adoptions, *withdrawals)


def _as_recorded(sides: tuple[Side, ...], record: UtilityRecord) -> tuple[Side, ...]:
    """The trial took the proposals for adopted, which they are not."""
    return tuple(Side.of(record.folder, record.lineage.by_id[side.id], record.today) for side in sides)


def compare_dates(record: UtilityRecord, start: date, end: date, options: Options) -> Comparison:
    _require_on_record(record, min(start, end))
    pairs, unmatched = pair_dates(record, start, end, options.selection)
    if not pairs and not unmatched:
        raise TariffError(f"nothing that matches is in force on those dates; see `tariffs show {record.folder}`")
    lone = [_lone_service(*both) for both in unmatched] if "filing" in options.categories else []
    remarks = record.status_on(max(start, end), [])
    compared = [new for pair in pairs for _, new in pair.services]
    remarks += [f"{name} has no date, so it counts on neither day." for name in undated_among(record, compared)]
    result = compare(pairs, options._replace(today=record.today), lone, remarks, Sisters(record=record))
    return replace(result, not_compared=(*result.not_compared, *dict.fromkeys(one_sided(*both) for both in unmatched)))


def _require_on_record(record: UtilityRecord, day: date) -> None:
    first = record.lineage.dated[0].effective if record.lineage.dated else None
    if first is None:
        raise TariffError(f"{record.folder} has no dated filing; import one with --effective, or name two filings")
    if day < first:
        raise TariffError(f"{day} precedes the record of {record.folder}; choose a date from {first} on")


def _lone_service(old: Offer | None, new: Offer | None) -> Change:
    return Change(
        category="filing",
        action="not_stated",
        label="Service",
        kind="service",
        schedule=newest(old, new).base.schedule.id,
        effective=new and new.filing.effective,
        old=old and f"{old.service}, tariff {old.filing.series}",
        new=new and f"{new.service}, tariff {new.filing.series}",
    )
