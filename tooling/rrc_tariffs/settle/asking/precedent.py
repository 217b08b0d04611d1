"""Finds what was decided on another filing of the same schedule, to suggest it again for this filing's amounts.

Amounts are paired by the words around them or, failing that, by their position in the schedule.
"""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ...model import Charge, Filing, Schedule, Unresolved
from ...model.money import digits, parse_amount
from ...model.places import schedule_key
from ...model.scope import Scope
from ..decisions.decision import Decision
from ..decisions.from_records import record_to_decision
from ..staged.figures import Figure, figures_with_gas_cost, settled_as
from ..staged.filing import StagedFiling
from ..staged.schedules import schedule_called
from .excerpts import Excerpt, excerpt


class Precedent(NamedTuple):
    """A decision to suggest again, and a phrase that says where it comes from."""

    decision: Decision
    text: str


def excerpts_of(staged: StagedFiling) -> list[Excerpt]:
    """Return an excerpt for each of a filing's unresolved amounts, settled or not, in order."""
    filing, found = staged.filing, []
    seen: Counter[tuple[str, str]] = Counter()
    for item in filing.unresolved:
        texts = staged.texts(item.source_among(filing.sources))
        found.append(excerpt(texts, item, item.amount, seen[item.place, item.amount]))
        seen[item.place, item.amount] += 1
    return found


def precedents(staged: StagedFiling, excerpts: list[Excerpt]) -> dict[int, Precedent]:
    """Return the precedent of each amount that has one, by the amount's position in `unresolved`."""
    found: dict[int, Precedent] = {}
    for other in _decided_filings(staged):
        if len(found) < len(staged.filing.unresolved):
            past = StagedFiling(staged.staging, staged.source_reader, staged.utility, other.id)
            found = dict(_precedents_in(past, staged.filing, excerpts)) | found
    return found


def _decided_filings(staged: StagedFiling) -> list[Filing]:
    """Return the utility's other filings with settled amounts: earlier ones, latest first, and then later ones."""
    filings = sorted(staged.staging.filings(staged.utility), key=lambda filing: filing.order)
    decided = [filing for filing in filings if any(item.settled for item in filing.unresolved)]
    earlier = [filing for filing in decided if filing.order < staged.filing.order]
    later = [filing for filing in decided if filing.order > staged.filing.order]
    return [*reversed(earlier), *later]


def _precedents_in(past: StagedFiling, own: Filing, excerpts: list[Excerpt]) -> Iterator[tuple[int, Precedent]]:
    """Yield the position of each amount of `own` that matches one decided in `past`, with that precedent."""
    old_groups, old_excerpts = _by_schedule(past.filing), None
    for key, new in _by_schedule(own).items():
        old = old_groups.get(key)
        if not old or _serve_different_customers(
            past.filing, past.filing.unresolved[old[0]], own, own.unresolved[new[0]]
        ):
            continue
        old_excerpts = old_excerpts or excerpts_of(past)
        words = [old_excerpts[n].words for n in old], [excerpts[n].words for n in new]
        for was, now, how in _pair_amounts(*words):
            item = past.filing.unresolved[old[was]]
            if decision := _decision_to_repeat(past, item, own.unresolved[new[now]]):
                yield new[now], Precedent(decision, f"as {item.amount} was decided in {past.id}, matched by {how}")


def _by_schedule(filing: Filing) -> dict[object, list[int]]:
    """Return the positions of a filing's unresolved amounts, grouped by section and schedule."""
    groups: dict[object, list[int]] = {}
    for n, item in enumerate(filing.unresolved):
        groups.setdefault((item.section, schedule_key(item.schedule) if item.schedule else filing.series), []).append(n)
    return groups


def _serve_different_customers(old: Filing, was: Unresolved, new: Filing, now: Unresolved) -> bool:
    """Return whether two amounts' schedules are for other places or classes, as two tariffs may share an ID."""
    before, after = schedule_called(old, was.schedule), schedule_called(new, now.schedule)
    if before is None or after is None:
        return False
    other_class = bool(before.classes and after.classes) and set(before.classes).isdisjoint(after.classes)
    return other_class or not Scope.of_schedule(before).shares_a_place_with(Scope.of_schedule(after))


def _pair_amounts(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> Iterator[tuple[int, int, str]]:
    """Yield the old position, the new position and the means of matching, for each pair of amounts.

    Position counts only where the lists are equally long and no words show that a row has moved.
    """
    by_words = _paired_by_words(old, new)
    yield from ((was, now, "its words") for now, was in by_words.items())
    if len(old) == len(new) and all(was == now for now, was in by_words.items()):
        yield from ((n, n, "position") for n in range(len(new)) if n not in by_words)


def _paired_by_words(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> dict[int, int]:
    """Return the old position for each new position whose words occur equally often in both lists."""
    paired: dict[int, int] = {}
    for words in filter(None, set(old) & set(new)):
        olds = [n for n, own in enumerate(old) if own == words]
        news = [n for n, own in enumerate(new) if own == words]
        if len(olds) == len(news):
            paired |= dict(zip(news, olds, strict=True))
    return paired


def _decision_to_repeat(past: StagedFiling, item: Unresolved, new: Unresolved) -> Decision | None:
    """Return the decision made on `item`, adapted to the amount `new`, or None if it cannot be repeated.

    The old dates and amount are left out, because the new sheet has its own.
    """
    if item.settled == "no_rate":
        return Decision(decision="no_rate")
    figures = settled_as(item, figures_with_gas_cost(past)) if item.settled == "rate" else []
    if not figures or figures[0].value.amount != figures[-1].value.amount:
        return None
    value = figures[0].value
    decision = replace(
        record_to_decision(value), decision="rate", amount=_as_credit(new, value.amount), start="", end=""
    )
    schedule = schedule_called(past.filing, figures[0].owner)
    if isinstance(value, Charge) and schedule:
        return replace(_with_schedule_fields(decision, schedule, item), classes=" ".join(_payers(past.filing, figures)))
    return decision


def _as_credit(new: Unresolved, decided: Decimal | None) -> str:
    """Return the new amount with a minus sign if the old one was a credit, or else "", which means as printed."""
    printed = parse_amount(new.amount)
    was_credit = decided is not None and decided < 0
    return digits(-abs(printed)) if printed and was_credit else ""


def _with_schedule_fields(decision: Decision, schedule: Schedule, item: Unresolved) -> Decision:
    """Return the decision with the role, variant and base schedules of the schedule that took the old amount."""
    is_copy_of_rider = schedule.role != "base" and schedule.id != item.schedule
    if is_copy_of_rider:
        decision = replace(decision, applies_to=", ".join(schedule.applies_to))
    return replace(decision, role="amendment" if schedule.amends else "", variant=schedule.variant or "")


def _payers(filing: Filing, figures: list[Figure]) -> list[str]:
    """Return the classes that pay any of these charges."""
    classes: list[str] = []
    for figure in figures:
        schedule = schedule_called(filing, figure.owner)
        if isinstance(figure.value, Charge) and schedule:
            classes += figure.value.classes or schedule.classes
    return list(dict.fromkeys(classes))
