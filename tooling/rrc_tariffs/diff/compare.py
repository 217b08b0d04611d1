"""Putting a comparison together from pairs of filings."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, NamedTuple, get_args

from msgspec.structs import replace

from ..history.proposals import adopters, as_if_adopted
from ..history.services import Offer
from ..history.utility_record import Entry, Selection, UtilityRecord
from ..model import FORMAT_VERSION, Filing, Note, Settings, TariffError, Usage
from .changes import Category, Change, Comparison, Impact, Side, text_of
from .details import filing_changes, is_lost_term, term_changes
from .fees import fee_changes
from .gaps import GAP_REMARK, limits, one_sided, uncompared_fees, uncompared_rates
from .impact import impacts
from .moments import pair_dates, pair_with_predecessors, with_steps
from .pair import Pair
from .pairing import pair_documents, pair_filings
from .rates import rate_changes
from .sisters import Sisters
from .usage_cost import usage_costs

if TYPE_CHECKING:
    from ..billing.usage_file.rows import UsageFile

CATEGORIES: tuple[Category, ...] = get_args(Category)


class Options(NamedTuple):
    selection: Selection = Selection()
    categories: tuple[Category, ...] = CATEGORIES
    usages: tuple[Usage, ...] = ()
    settings: Settings = Settings(FORMAT_VERSION)
    today: date | None = None
    usage_file: "UsageFile | None" = None

    @classmethod
    def parse(
        cls,
        customer_class: str | None,
        area: str | None,
        categories: Iterable[str],
        usages: Iterable[str],
        city: str | None = None,
    ) -> "Options":
        wanted = {name.lower().replace("-", "_") for name in categories}
        if unknown := wanted.difference(CATEGORIES):
            raise TariffError(f"no category {min(unknown)!r}; choose from {', '.join(CATEGORIES)}")
        chosen = tuple(name for name in CATEGORIES if name in wanted or not wanted)
        return cls(Selection.parse(customer_class, area, city=city), chosen, tuple(map(Usage.parse, usages)))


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
    paired = {id(entry.filing) for pair in pairs for entry in (pair.old, pair.new)}
    lone = [entry.filing.series for entry in (*old, *new) if id(entry.filing) not in paired]
    result = compare(pairs, options, remarks=remarks, sisters=sisters)
    if not lone or options.selection != Selection():
        return result
    return replace(result, not_compared=(*result.not_compared, f"tariff {', '.join(lone)}, for want of a counterpart"))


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
    remarks = [f"{proposal.id} is a proposal: it is in force on no date." for proposal in proposals]
    remarks += [f"It was adopted by {later.id}." for proposal in proposals for later in adopters(record, proposal)]
    if not pairs:
        return Comparison(remarks=tuple(remarks), not_compared=("no rates on record are surely the ones it replaces",))
    trial = compare(pairs, options._replace(today=record.today), sisters=Sisters(record=record))
    old, new = (
        tuple(Side.of(record.folder, record.lineage.by_id[side.id], record.today) for side in sides)
        for sides in (trial.old, trial.new)
    )
    changes = [change for change in trial.changes if change.kind != "detail"]
    if not all(proposal.effective for proposal in proposals):
        changes = list(map(_undated, changes))
    kept = [remark for remark in trial.remarks if not remark.startswith(GAP_REMARK)]
    return replace(trial, old=old, new=new, changes=tuple(changes), remarks=(*remarks, *kept))


def compare_dates(record: UtilityRecord, start: date, end: date, options: Options) -> Comparison:
    _require_on_record(record, min(start, end))
    pairs, unmatched = pair_dates(record, start, end, options.selection)
    if not pairs and not unmatched:
        raise TariffError(f"nothing that matches is in force on those dates; see `tariffs show {record.folder}`")
    lone = [_lone_service(*both) for both in unmatched] if "filing" in options.categories else []
    remarks = record.status_on(max(start, end), [])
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
        schedule=next(offer.base.schedule.id for offer in (old, new) if offer),
        effective=new and new.filing.effective,
        old=old and f"{old.service}, tariff {old.filing.series}",
        new=new and f"{new.service}, tariff {new.filing.series}",
    )


def compare(
    pairs: list[Pair],
    options: Options,
    extra: Iterable[Change] = (),
    remarks: Iterable[str] = (),
    sisters: Sisters | None = None,
) -> Comparison:
    found = _Found(remarks=list(remarks))
    sisters = sisters or Sisters([entry for pair in pairs for entry in (pair.old, pair.new)])
    for pair in pairs:
        _compare_pair(pair, options, sisters, found)
    costs = [cost for pair in pairs for cost in usage_costs(pair, options.usage_file, found.remarks)]
    today = options.today or date.today()
    changes = sorted(_distinct([*found.changes, *extra]), key=lambda change: CATEGORIES.index(change.category))
    return Comparison(
        old=tuple(dict.fromkeys(Side.of(pair.old.utility, old, today) for pair in pairs for old in pair.gone)),
        new=tuple(dict.fromkeys(Side.of(pair.new.utility, new, today) for pair in pairs for new in pair.come)),
        changes=tuple(changes),
        noise=tuple(_distinct(found.noise)),
        impacts=tuple(dict.fromkeys(found.impacts)),
        remarks=tuple(dict.fromkeys(found.remarks)),
        notes=tuple({(note.schedule, note.text): note for note in found.notes}.values()),
        not_compared=tuple(dict.fromkeys(found.not_compared)),
        today=today,
        usage_costs=tuple(dict.fromkeys(costs)),
    )


@dataclass
class _Found:
    remarks: list[str]
    changes: list[Change] = field(default_factory=list)
    noise: list[Change] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    impacts: list[Impact] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)


def _compare_pair(pair: Pair, options: Options, sisters: Sisters, found: _Found) -> None:
    wanted = _categories(pair, options)
    for change in _dated_by_steps(_figure_changes(pair, options), pair, options):
        if is_lost_term(change, pair, sisters):
            found.noise.append(replace(change, possible_damage=True))
        else:
            found.changes.append(change)
    for filing in (pair.old.filing, pair.new.filing):
        if filing.proposed:
            found.remarks.append(f"{filing.id} is a proposal: it is in force on no date.")
    if "rate" in wanted:
        found.impacts += impacts(pair, options.settings, options.usages, found.remarks)
        found.remarks += limits(pair)
        found.not_compared += uncompared_rates(pair)
    if "service_charge" in wanted:
        found.not_compared += uncompared_fees(pair)
    if "wording" in wanted and pair.old is not pair.new:
        _compare_wording(pair, sisters, found)


def _categories(pair: Pair, options: Options) -> list[Category]:
    return [name for name in options.categories if name == "rate" or not pair.rates_only]


def _compare_wording(pair: Pair, sisters: Sisters, found: _Found) -> None:
    old, new = pair.wording(0), pair.wording(1)
    if old and new:
        from .wording.comparing import wording_changes

        real, damage = wording_changes(pair, old, new, sisters)
        found.changes += [_undated(change) for change in real] if pair.steps else real
        found.noise += damage
    else:
        which = "one of these filings" if old or new else "these filings"
        found.remarks.append(f"Wording is not stored for {which}, so it is not compared.")
    olds = {filing.id for filing in pair.gone}
    found.notes += [note for filing in pair.come for note in filing.notes if note.against in olds]


def _figure_changes(pair: Pair, options: Options) -> list[Change]:
    finders = {"rate": rate_changes, "service_charge": fee_changes, "term": term_changes, "filing": filing_changes}
    return [change for name, find in finders.items() if name in _categories(pair, options) for change in find(pair)]


def _dated_by_steps(changes: list[Change], pair: Pair, options: Options) -> list[Change]:
    """Across several filings, a change dates from the last one that touched it, which may not be the newest."""
    if not pair.steps:
        return changes
    wanted = {_subject(change) for change in changes if not pair.is_filed_apart(change.schedule)}
    last: dict[object, Change] = {}
    for step in pair.steps():
        if wanted <= last.keys():
            break
        last = {_subject(change): change for change in _figure_changes(step, options)} | last
    return [
        _dated_as(change, last.get(_subject(change))) if _subject(change) in wanted else change for change in changes
    ]


def _subject(change: Change) -> object:
    return change.category, change.label, change.customer_class, change.area, change.variant


def _dated_as(change: Change, step: Change | None) -> Change:
    return replace(change, effective=step.effective, received=step.received) if step else _undated(change)


def _undated(change: Change) -> Change:
    return replace(change, effective=None, received=None)


def _distinct(changes: list[Change]) -> list[Change]:
    """Sister tariffs repeat their riders and fees. A change that several share is reported once."""
    kept: dict[object, Change] = {}
    repeats: Counter[object] = Counter()
    for n, change in enumerate(changes):
        texts = ((text_of(side) or "").casefold() for side in (change.old, change.new))
        what = (change.category, change.label, change.schedule, change.effective, change.redline, *texts)
        repeats[what, change.old_filing, change.new_filing] += 1
        key = n if change.category == "rate" else (what, repeats[what, change.old_filing, change.new_filing])
        first = kept.setdefault(key, change)
        if first is not change:
            kept[key] = replace(first, tariffs=tuple(dict.fromkeys(first.tariffs + change.tariffs)))
    return list(kept.values())
