"""Putting a comparison together from pairs of filings."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple, get_args

from msgspec.structs import replace

from ..history.dates import whole_years
from ..history.record import Entry, Selection, UtilityRecord
from ..model import FORMAT_VERSION, Note, Settings, TariffError, Usage
from ..model.labels import count
from .changes import Category, Change, Comparison, Impact, Side, text_of
from .details import filing_changes, term_changes
from .fees import fee_changes
from .impact import impacts
from .pairing import Pair, pair_dates, pair_documents, pair_filings, pair_with_predecessors, with_steps
from .rates import rate_changes

CATEGORIES: tuple[Category, ...] = get_args(Category)
GAP_REMARK = "This compares the filings on record"


class Options(NamedTuple):
    selection: Selection = Selection()
    categories: tuple[Category, ...] = CATEGORIES
    usages: tuple[Usage, ...] = ()
    settings: Settings = Settings(FORMAT_VERSION)

    @classmethod
    def parse(
        cls, customer_class: str | None, area: str | None, categories: Iterable[str], usages: Iterable[str]
    ) -> "Options":
        wanted = {name.lower().replace("-", "_") for name in categories}
        if unknown := wanted.difference(CATEGORIES):
            raise TariffError(f"no category {min(unknown)!r}; choose from {', '.join(CATEGORIES)}")
        chosen = tuple(name for name in CATEGORIES if name in wanted or not wanted)
        return cls(Selection.parse(customer_class, area), chosen, tuple(map(Usage.parse, usages)))


def compare_entries(
    old: list[Entry], new: list[Entry], options: Options, record: UtilityRecord | None = None
) -> Comparison:
    """Two filings, or the filings of two documents. `record` is the utility's, if both are its own."""
    (old, old_aside), (new, new_aside) = _proposals_apart(old), _proposals_apart(new)
    remarks = [f"Not compared: the proposal {entry.filing.id}." for entry in (*old_aside, *new_aside)]
    if len(old) == len(new) == 1:
        pair = pair_filings(old[0], new[0], options.selection)
        return compare([with_steps(pair, record) if record else pair], options, remarks=remarks)
    pairs = pair_documents(old, new, options.selection)
    if not pairs:
        raise TariffError("the two have no tariff or service in common; import them, then name two filings")
    paired = {id(entry.filing) for pair in pairs for entry in (pair.old, pair.new)}
    lone = [entry.filing.series for entry in (*old, *new) if id(entry.filing) not in paired]
    remark = f"Not compared, for want of a counterpart: tariff {', '.join(lone)}."
    return compare(pairs, options, remarks=remarks + [remark] * bool(lone and options.selection == Selection()))


def _proposals_apart(entries: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """Of a notice with current and proposed rates, the current ones are compared."""
    current = [entry for entry in entries if not entry.filing.proposed]
    return (current, [entry for entry in entries if entry.filing.proposed]) if current else (entries, [])


def compare_with_predecessors(record: UtilityRecord, filing_ids: list[str], options: Options) -> Comparison:
    return compare(pair_with_predecessors(record, filing_ids, options.selection), options)


def compare_dates(record: UtilityRecord, start: date, end: date, options: Options) -> Comparison:
    for day in (start, end):
        first = record.lineage.dated[0].effective if record.lineage.dated else None
        if first is None:
            raise TariffError(f"{record.folder} has no dated filing; import one with --effective, or name two filings")
        if day < first:
            raise TariffError(f"{day} precedes the record of {record.folder}; choose a date from {first} on")
    pairs, unmatched = pair_dates(record, start, end, options.selection)
    if not pairs and not unmatched:
        raise TariffError(f"nothing that matches is in force on those dates; see `tariffs show {record.folder}`")
    lone = [
        Change(
            category="filing",
            action="not_stated",
            label="Service",
            kind="service",
            schedule=offer.schedules[0].id,
            effective=new and new.filing.effective,
            old=old and f"{old.service}, tariff {old.filing.series}",
            new=new and f"{new.service}, tariff {new.filing.series}",
        )
        for old, new in unmatched
        if (offer := old or new) and "filing" in options.categories
    ]
    remarks = ["Some services are on record for one of the dates only, and are not compared."] * bool(unmatched)
    remarks += record.status_on(max(start, end), [])
    return compare(pairs, options, lone, remarks)


def compare(
    pairs: list[Pair], options: Options, extra: Iterable[Change] = (), remarks: Iterable[str] = ()
) -> Comparison:
    changes: list[Change] = []
    noise: list[Change] = []
    notes: list[Note] = []
    found: list[Impact] = []
    limits = list(remarks)
    for pair in pairs:
        old, new = pair.old.filing, pair.new.filing
        changes += _dated_by_steps(_figure_changes(pair, options), pair, options)
        limits += [f"{filing.id} is a proposal: it is in force on no date." for filing in (old, new) if filing.proposed]
        if "rate" in options.categories:
            found += impacts(pair, options.settings, options.usages, limits)
            limits += _limits(pair)
        if "wording" in options.categories and (old != new or pair.old.wording is not pair.new.wording):
            old_wording, new_wording = pair.old.wording(), pair.new.wording()
            if old_wording and new_wording:
                from .wording import wording_changes

                real, damage = wording_changes(pair, old_wording, new_wording)
                changes += [_undated(change) for change in real] if pair.steps else real
                noise += damage
            else:
                which = "one of these filings" if old_wording or new_wording else "these filings"
                limits.append(f"Wording is not stored for {which}, so it is not compared.")
            notes += [note for note in new.notes if note.against == old.id]
    return Comparison(
        old=tuple(dict.fromkeys(Side.of(pair.old.utility, pair.old.filing) for pair in pairs)),
        new=tuple(dict.fromkeys(Side.of(pair.new.utility, pair.new.filing) for pair in pairs)),
        changes=tuple(sorted(_distinct([*changes, *extra]), key=lambda change: CATEGORIES.index(change.category))),
        noise=tuple(_distinct(noise)),
        impacts=tuple(dict.fromkeys(found)),
        remarks=tuple(dict.fromkeys(limits)),
        notes=tuple(dict.fromkeys(notes)),
    )


def _figure_changes(pair: Pair, options: Options) -> list[Change]:
    finders = {"rate": rate_changes, "service_charge": fee_changes, "term": term_changes, "filing": filing_changes}
    return [change for name, find in finders.items() if name in options.categories for change in find(pair)]


def _dated_by_steps(changes: list[Change], pair: Pair, options: Options) -> list[Change]:
    """Across several filings, a change dates from the last one that touched it, which may not be the newest."""
    if not pair.steps:
        return changes

    def subject(change: Change) -> object:
        return change.category, change.label, change.customer_class, change.area, change.variant

    last = {subject(change): change for step in pair.steps for change in _figure_changes(step, options)}
    return [
        replace(change, effective=step.effective, received=step.received)
        if (step := last.get(subject(change)))
        else _undated(change)
        for change in changes
    ]


def _undated(change: Change) -> Change:
    return replace(change, effective=None, received=None)


def _distinct(changes: list[Change]) -> list[Change]:
    """Sister tariffs repeat their riders and fees. A change that several share is reported once."""
    kept: dict[object, Change] = {}
    repeats: Counter[object] = Counter()
    for n, change in enumerate(changes):
        texts = ((text_of(side) or "").casefold() for side in (change.old, change.new))
        what = (change.category, change.label, change.schedule, change.effective, *texts)
        repeats[what, change.old_filing, change.new_filing] += 1
        key = n if change.category == "rate" else (what, repeats[what, change.old_filing, change.new_filing])
        first = kept.setdefault(key, change)
        if first is not change:
            kept[key] = replace(first, tariffs=tuple(dict.fromkeys(first.tariffs + change.tariffs)))
    return list(kept.values())


def _limits(pair: Pair) -> list[str]:
    old, new = pair.old.filing, pair.new.filing
    years = abs(whole_years(*sorted((old.effective, new.effective)))) if old.effective and new.effective else 0
    gap = f"{GAP_REMARK}, {count(years, 'year')} apart: rates may have changed in between."
    undated = [f"{filing.id} is undated." for filing in (old, new) if filing.effective is None]
    unlike = [
        f"Unlike services are set side by side. Old: {before.service}. New: {after.service}."
        for before, after in pair.services
        if before.service.kind[:2] != after.service.kind[:2]
    ]
    return unlike + [gap] * (years >= 2 and pair.old.utility == pair.new.utility) + undated
