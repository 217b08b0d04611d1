"""This module finds the changes in the terms of a schedule, such as the days allowed for payment.

They make the `term` category of a comparison.
"""

from collections.abc import Hashable, Iterator

from ..model import Schedule, Term
from ..model.labels import folded, term_label, term_text
from ..model.money import parse_amount, trimmed
from .align import Alignment, changed_rows
from .changes import Action, Change
from .filed_together import FiledTogether
from .pair import NEW, OLD, Pair, action_between, newest


def term_value(term: Term) -> str:
    """Return a term's value in a form that is equal for equal numbers, and for words in any case."""
    amount = parse_amount(term.value)
    return term.value.casefold() if amount is None else trimmed(amount)


def _term_key(term: Term) -> tuple[str, str]:
    return term.name, folded(term.of)


def _key_and_value(term: Term) -> Hashable:
    return _term_key(term), term_value(term)


def term_changes(pair: Pair) -> Iterator[Change]:
    """Yield the changes in terms. One that only moved to another schedule has not changed."""
    stated_before, stated_after = _stated_terms(pair, OLD), _stated_terms(pair, NEW)
    for old, new in pair.schedules:
        for one, other in _changed_terms(old, new):
            term = newest(one, other)
            if one and other:
                action: Action = "changed"
            elif _key_and_value(term) in (stated_after if one else stated_before):
                continue
            else:
                action = "not_stated" if old and new else action_between(old, new)
            yield _term_change(pair, action, newest(old, new), one, other)


def _stated_terms(pair: Pair, side: int) -> set[Hashable]:
    return {_key_and_value(term) for schedule in pair.all_schedules(side) for term in schedule.terms}


def _changed_terms(old: Schedule | None, new: Schedule | None) -> list[tuple[Term | None, Term | None]]:
    aligned = Alignment(old.terms if old else (), new.terms if new else ())
    rows = aligned.by(_key_and_value, several=True).by(_term_key, several=True).rows()
    return [(one, other) for one, other, _ in changed_rows(rows, lambda term: {"value": term_value(term)})]


def _term_change(pair: Pair, action: Action, schedule: Schedule, old: Term | None, new: Term | None) -> Change:
    term = newest(old, new)
    before, after = (term_text(side) if side else None for side in (old, new))
    return pair.change("term", action, term_label(term), kind=term.name, schedule=schedule.id, old=before, new=after)


def is_lost_term(change: Change, pair: Pair, filed_together: FiledTogether) -> bool:
    """Return whether one side lacks a term that all the tariffs filed with it state in the same schedule.

    Such a term was probably lost in the scan.
    """
    if (change.category, change.action) != ("term", "not_stated"):
        return False
    side = NEW if change.old else OLD
    lacking = _schedule_on(side, pair, change.schedule)
    if lacking is None:
        return False
    schedules = [schedule for other in filed_together.of(pair.entry_on(side)) for schedule in other.filing.schedules]
    copies = [schedule for schedule in schedules if schedule.id == lacking.id]
    return bool(copies) and all(_states_term(copy, change) for copy in copies)


def _schedule_on(side: int, pair: Pair, new_id: str | None) -> Schedule | None:
    """Return one side's version of the schedule that has this ID on the new side, or None."""
    for old, new in pair.schedules:
        if new and new.id == new_id:
            return old if side == OLD else new
    return None


def _states_term(schedule: Schedule, change: Change) -> bool:
    text = change.old or change.new
    return any(term_label(term) == change.label and term_text(term) == text for term in schedule.terms)
