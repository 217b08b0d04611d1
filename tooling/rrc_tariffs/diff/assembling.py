"""Putting a comparison together from pairs of filings."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from ..model import Filing, Note
from .changes import Category, Change, Comparison, Impact, Side, text_of
from .details import filing_changes
from .fees import fee_changes
from .gaps import limits, uncompared_fees, uncompared_rates
from .impact import impacts
from .options import CATEGORIES, Options
from .pair import NEW, OLD, Pair
from .rates import rate_changes
from .sisters import Sisters
from .terms import is_lost_term, term_changes
from .usage_cost import usage_costs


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
        old=_sides(pairs, OLD, today),
        new=_sides(pairs, NEW, today),
        changes=tuple(changes),
        noise=tuple(_distinct(found.noise)),
        impacts=tuple(dict.fromkeys(found.impacts)),
        remarks=tuple(dict.fromkeys(found.remarks)),
        notes=tuple({(note.schedule, note.text): note for note in found.notes}.values()),
        not_compared=tuple(dict.fromkeys(found.not_compared)),
        today=today,
        usage_costs=tuple(dict.fromkeys(costs)),
    )


def _sides(pairs: list[Pair], side: int, today: date) -> tuple[Side, ...]:
    found = []
    for pair in pairs:
        filings = pair.gone if side == OLD else pair.come
        found += [Side.of(pair.entry_on(side).utility, filing, today) for filing in filings]
    return tuple(dict.fromkeys(found))


def proposal_remark(proposal: Filing) -> str:
    return f"{proposal.id} is a proposal: it is in force on no date."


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
            found.remarks.append(proposal_remark(filing))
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
    old, new = pair.wording(OLD), pair.wording(NEW)
    if old and new:
        from .wording.comparing import wording_changes

        real, damage = wording_changes(pair, old, new, sisters)
        found.changes += [undated(change) for change in real] if pair.steps else real
        found.noise += damage
    else:
        which = "one of these filings" if old or new else "these filings"
        found.remarks.append(f"Wording is not stored for {which}, so it is not compared.")
    found.notes += _notes_on(pair)


def _notes_on(pair: Pair) -> list[Note]:
    olds = {filing.id for filing in pair.gone}
    return [note for filing in pair.come for note in filing.notes if note.against in olds]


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
    return replace(change, effective=step.effective, received=step.received) if step else undated(change)


def undated(change: Change) -> Change:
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
