"""This module runs every kind of comparison on paired filings, and gathers the results into one `Comparison`.

The entry points in `compare` call it once they have paired the two sides.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from ..history.customer_groups import joined_by_city, scope_of
from ..history.succession import is_fee_sheet
from ..model import Note
from ..model.caveats import Caveat, merged
from ..model.scope import Scope
from .changes import Category, Change, Comparison, Impact, Side, UsageCost, text_of
from .details import filing_changes
from .fees import fee_changes
from .filed_together import FiledTogether
from .impact import impacts
from .not_compared import comparability_notes, fee_doubts, rate_doubts
from .options import CATEGORIES, Options
from .pair import NEW, OLD, Pair
from .rates import rate_changes
from .terms import is_lost_term, term_changes
from .usage_cost import usage_costs

_SUBJECT = ("category", "label", "customer_class", "area", "variant")


def compare(
    pairs: list[Pair],
    options: Options,
    extra: Iterable[Change] = (),
    caveats: Iterable[Caveat] = (),
    filed_together: FiledTogether | None = None,
) -> Comparison:
    """Return what changed in the pairs, with one row for all the cities in which the same did."""
    found = _Results(list(caveats))
    filed_together = filed_together or FiledTogether([entry for pair in pairs for entry in (pair.old, pair.new)])
    for pair in pairs:
        _compare_pair(pair, options, filed_together, found)
    costs = [cost for pair in pairs for cost in usage_costs(pair, options.usage_file)]
    found.caveats += [note for note in costs if isinstance(note, Caveat)]
    today = options.today or date.today()
    changes = sorted(
        joined_by_city(_without_repeats([*found.changes, *extra])), key=lambda change: CATEGORIES.index(change.category)
    )
    return Comparison(
        old=_sides(pairs, OLD, today),
        new=_sides(pairs, NEW, today),
        changes=tuple(changes),
        noise=tuple(_without_repeats(found.noise)),
        impacts=tuple(joined_by_city(dict.fromkeys(found.impacts))),
        notes=tuple({(note.schedule, note.text): note for note in found.notes}.values()),
        today=today,
        usage_costs=tuple(dict.fromkeys(cost for cost in costs if isinstance(cost, UsageCost))),
        caveats=merged(found.caveats),
    )


def _sides(pairs: list[Pair], side: int, today: date) -> tuple[Side, ...]:
    """Return the filings that the comparison names as its old side, or as its new side."""
    found = []
    for pair in pairs:
        filings = pair.old_filings if side == OLD else pair.new_filings
        found += [Side.of(pair.entry_on(side).utility, filing, today) for filing in filings]
    return tuple(dict.fromkeys(found))


@dataclass
class _Results:
    """What the pairs have yielded so far."""

    caveats: list[Caveat]
    changes: list[Change] = field(default_factory=list)
    noise: list[Change] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    impacts: list[Impact] = field(default_factory=list)


def _compare_pair(pair: Pair, options: Options, filed_together: FiledTogether, found: _Results) -> None:
    """Add one pair's changes, bill impacts and caveats to `found`."""
    wanted = _categories(pair, options)
    for change in _dated_by_steps(_figure_changes(pair, options), pair, options):
        if is_lost_term(change, pair, filed_together):
            found.noise.append(replace(change, possible_damage=True))
        else:
            found.changes.append(change)
    for filing in (pair.old.filing, pair.new.filing):
        if filing.proposed:
            found.caveats.append(Caveat("proposal", filing.id))
    if "rate" in wanted:
        for result in impacts(pair, options.settings, options.usages):
            if isinstance(result, Impact):
                found.impacts.append(result)
            else:
                found.caveats.append(result)
        found.caveats += [*comparability_notes(pair), *rate_doubts(pair)]
    if "service_charge" in wanted:
        found.caveats += fee_doubts(pair)
    if "wording" in wanted and pair.old is not pair.new:
        _compare_wording(pair, filed_together, found)


def _categories(pair: Pair, options: Options) -> list[Category]:
    """Return the categories to compare. For cities that moved to another schedule, that is the rates alone."""
    return [name for name in options.categories if name == "rate" or not pair.rates_only]


def _compare_wording(pair: Pair, filed_together: FiledTogether, found: _Results) -> None:
    """Add the changes in wording to `found`, or a caveat if either side's wording is not stored."""
    old, new = pair.wording(OLD), pair.wording(NEW)
    if old and new:
        from .wording.comparing import wording_changes

        real, damage = wording_changes(pair, old, new, filed_together)
        found.changes += [undated(change) for change in real] if pair.steps else real
        found.noise += damage
    else:
        unstored = (entry.filing.id for entry, wording in ((pair.old, old), (pair.new, new)) if not wording)
        found.caveats.append(Caveat("wording_not_stored", *unstored, on_one_side=bool(old or new)))
    found.notes += _notes_against_old_side(pair)


def _notes_against_old_side(pair: Pair) -> list[Note]:
    """Return the archive's notes on how the new filings differ from these very old ones."""
    olds = {filing.id for filing in pair.old_filings}
    return [note for filing in pair.new_filings for note in filing.notes if note.against in olds]


def _figure_changes(pair: Pair, options: Options) -> list[Change]:
    """Return the changes in all the wanted categories but wording."""
    finders = {"rate": rate_changes, "service_charge": fee_changes, "term": term_changes, "filing": filing_changes}
    return [change for name, find in finders.items() if name in _categories(pair, options) for change in find(pair)]


def _dated_by_steps(changes: list[Change], pair: Pair, options: Options) -> list[Change]:
    """Return each change with the date of the last filing that touched it, which may not be the newest."""
    if not pair.steps:
        return changes
    fee_sheets = {filing.id for filing in pair.fee_filings(NEW) if is_fee_sheet(filing)}
    pending = {n: c for n, c in enumerate(changes) if not _has_own_date(c, pair) and c.new_filing not in fee_sheets}
    dated = list(changes)
    for step in pair.steps():
        if not pending:
            break
        for made in _figure_changes(step, options):
            for n in [n for n, change in pending.items() if _is_same_subject(change, made)]:
                dated[n] = replace(pending.pop(n), effective=made.effective, received=made.received)
    return [undated(change) if n in pending else change for n, change in enumerate(dated)]


def _has_own_date(change: Change, pair: Pair) -> bool:
    """Return whether a change is dated by a standalone rider or by a price's own start or end."""
    if pair.is_standalone_rider(change.schedule):
        return True
    filed_for = {filing.effective for _, new in pair.cards for filing in new.filings}
    return change.category == "rate" and bool(pair.cards) and change.effective not in (None, *filed_for)


def _is_same_subject(one: Change, other: Change) -> bool:
    """Return whether two changes concern the same item for some of the same customers."""
    is_alike = all(getattr(one, name) == getattr(other, name) for name in _SUBJECT)
    return is_alike and Scope(cities=one.territory).shares_a_place_with(scope_of(other))


def undated(change: Change) -> Change:
    return replace(change, effective=None, received=None)


def _without_repeats(changes: list[Change]) -> list[Change]:
    """Return the changes, with one that several tariffs share listed once and naming them all.

    Tariffs that were filed together repeat their riders and fees. Changes of rates are never merged here.
    """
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
