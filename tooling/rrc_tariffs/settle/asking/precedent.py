"""What was decided last time, for a schedule that comes again with new amounts."""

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
from ..decisions.from_records import spelled
from ..staged.figures import Figure, figures_of, settled_as
from ..staged.filing import Case
from ..staged.schedules import schedule_called
from .excerpts import Excerpt, excerpt


class Precedent(NamedTuple):
    decision: Decision
    text: str


def excerpts_of(case: Case) -> list[Excerpt]:
    """One for each unresolved amount, settled or not."""
    filing, found = case.filing, []
    seen: Counter[tuple[str, str]] = Counter()
    for item in filing.unresolved:
        texts = case.texts(item.source_among(filing.sources))
        found.append(excerpt(texts, item, item.amount, seen[item.place, item.amount]))
        seen[item.place, item.amount] += 1
    return found


def precedents(case: Case, excerpts: list[Excerpt]) -> dict[int, Precedent]:
    """By position in `unresolved`."""
    found: dict[int, Precedent] = {}
    for other in _decided_filings(case):
        if len(found) < len(case.filing.unresolved):
            past = Case(case.staging, case.shelf, case.utility, other.id)
            found = dict(_from(past, case.filing, excerpts)) | found
    return found


def _decided_filings(case: Case) -> list[Filing]:
    """The latest filing before this one has the first say, then those after it."""
    filings = sorted(case.staging.filings(case.utility), key=lambda filing: filing.order)
    decided = [filing for filing in filings if any(item.settled for item in filing.unresolved)]
    earlier = [filing for filing in decided if filing.order < case.filing.order]
    later = [filing for filing in decided if filing.order > case.filing.order]
    return [*reversed(earlier), *later]


def _from(past: Case, own: Filing, excerpts: list[Excerpt]) -> Iterator[tuple[int, Precedent]]:
    old_groups, old_excerpts = _by_schedule(past.filing), None
    for key, new in _by_schedule(own).items():
        old = old_groups.get(key)
        if not old or _are_apart(past.filing, past.filing.unresolved[old[0]], own, own.unresolved[new[0]]):
            continue
        old_excerpts = old_excerpts or excerpts_of(past)
        words = [old_excerpts[n].words for n in old], [excerpts[n].words for n in new]
        for was, now, how in _paired(*words):
            item = past.filing.unresolved[old[was]]
            if decision := _repeated(past, item, own.unresolved[new[now]]):
                yield new[now], Precedent(decision, f"as {item.amount} was decided in {past.id}, matched by {how}")


def _by_schedule(filing: Filing) -> dict[object, list[int]]:
    groups: dict[object, list[int]] = {}
    for n, item in enumerate(filing.unresolved):
        groups.setdefault((item.section, schedule_key(item.schedule) if item.schedule else filing.series), []).append(n)
    return groups


def _are_apart(old: Filing, was: Unresolved, new: Filing, now: Unresolved) -> bool:
    """Tariffs for other places or classes may use the same schedule ID."""
    before, after = schedule_called(old, was.schedule), schedule_called(new, now.schedule)
    if before is None or after is None:
        return False
    other_class = bool(before.classes and after.classes) and set(before.classes).isdisjoint(after.classes)
    return other_class or not Scope.of_schedule(before).shares_a_place_with(Scope.of_schedule(after))


def _paired(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> Iterator[tuple[int, int, str]]:
    """Position counts only where the lists are equally long, and no words show that a row has moved."""
    by_words = _paired_by_words(old, new)
    yield from ((was, now, "its words") for now, was in by_words.items())
    if len(old) == len(new) and all(was == now for now, was in by_words.items()):
        yield from ((n, n, "position") for n in range(len(new)) if n not in by_words)


def _paired_by_words(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> dict[int, int]:
    """The old position of each new one whose words come equally often in both lists."""
    paired: dict[int, int] = {}
    for words in filter(None, set(old) & set(new)):
        olds = [n for n, own in enumerate(old) if own == words]
        news = [n for n, own in enumerate(new) if own == words]
        if len(olds) == len(news):
            paired |= dict(zip(news, olds, strict=True))
    return paired


def _repeated(past: Case, item: Unresolved, new: Unresolved) -> Decision | None:
    """Dates and amounts are the new sheet's own."""
    if item.settled == "no_rate":
        return Decision(decision="no_rate")
    figures = settled_as(item, figures_of(past)) if item.settled == "rate" else []
    if not figures or figures[0].value.amount != figures[-1].value.amount:
        return None
    value = figures[0].value
    decision = replace(spelled(value), decision="rate", amount=_as_credit(new, value.amount), start="", end="")
    schedule = schedule_called(past.filing, figures[0].owner)
    if isinstance(value, Charge) and schedule:
        return replace(_placed_like(decision, schedule, item), classes=" ".join(_payers(past.filing, figures)))
    return decision


def _as_credit(new: Unresolved, decided: Decimal | None) -> str:
    """The new amount with a minus sign if the old one was a credit. Else empty, which takes it as printed."""
    printed = parse_amount(new.amount)
    was_credit = decided is not None and decided < 0
    return digits(-abs(printed)) if printed and was_credit else ""


def _placed_like(decision: Decision, schedule: Schedule, item: Unresolved) -> Decision:
    """With what the schedule that took the old amount says of its role, its variant and whom it applies to."""
    is_twin_of_rider = schedule.role != "base" and schedule.id != item.schedule
    if is_twin_of_rider:
        decision = replace(decision, applies_to=", ".join(schedule.applies_to))
    return replace(decision, role="amendment" if schedule.amends else "", variant=schedule.variant or "")


def _payers(filing: Filing, figures: list[Figure]) -> list[str]:
    """The classes that pay any of these charges."""
    classes: list[str] = []
    for figure in figures:
        schedule = schedule_called(filing, figure.owner)
        if isinstance(figure.value, Charge) and schedule:
            classes += figure.value.classes or schedule.classes
    return list(dict.fromkeys(classes))
