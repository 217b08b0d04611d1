"""What was decided last time, for a schedule that comes again with new amounts."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ..history.places import Place, sheet_key
from ..model import Charge, Filing, Unresolved
from ..model.money import digits, parse_amount
from .case import Case
from .decision import Decision
from .excerpts import Excerpt, excerpt
from .figures import figures_of, settled_as
from .schedules import schedule_called
from .spelling import spelled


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
    """By position in `unresolved`. The latest filing before this one has the first say, then those after it."""
    own = case.filing
    decided = [f for f in case.draft.filings(case.utility) if f.id != own.id and any(i.settled for i in f.unresolved)]
    decided.sort(key=lambda filing: filing.order)
    found: dict[int, Precedent] = {}
    for other in [f for f in reversed(decided) if f.order < own.order] + [f for f in decided if f.order > own.order]:
        if len(found) < len(own.unresolved):
            found = dict(_from(Case(case.draft, case.shelf, case.utility, other.id), own, excerpts)) | found
    return found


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
        groups.setdefault((item.section, sheet_key(item.schedule) if item.schedule else filing.series), []).append(n)
    return groups


def _are_apart(old: Filing, was: Unresolved, new: Filing, now: Unresolved) -> bool:
    """Tariffs for other places or classes may use the same schedule ID."""
    before, after = schedule_called(old, was.schedule), schedule_called(new, now.schedule)
    if before is None or after is None:
        return False
    other_class = bool(before.classes and after.classes) and set(before.classes).isdisjoint(after.classes)
    return other_class or Place.of(before).is_apart_from(Place.of(after))


def _paired(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> Iterator[tuple[int, int, str]]:
    """Position counts only where the lists are equally long, and no words show that a row has moved."""
    by_words: dict[int, int] = {}
    for words in filter(None, set(old) & set(new)):
        olds, news = ([n for n, own in enumerate(side) if own == words] for side in (old, new))
        if len(olds) == len(news):
            by_words |= dict(zip(news, olds, strict=True))
    yield from ((was, now, "its words") for now, was in by_words.items())
    if len(old) == len(new) and all(was == now for now, was in by_words.items()):
        yield from ((n, n, "position") for n in range(len(new)) if n not in by_words)


def _repeated(past: Case, item: Unresolved, new: Unresolved) -> Decision | None:
    """Dates and amounts are the new sheet's own."""
    if item.settled == "no_rate":
        return Decision(decision="no_rate")
    figures = settled_as(item, figures_of(past)) if item.settled == "rate" else []
    if not figures or (len(figures) > 1 and figures[0].value.amount != figures[-1].value.amount):
        return None
    value, schedule = figures[0].value, schedule_called(past.filing, figures[0].owner)
    decision = replace(spelled(value), decision="rate", amount="", start="", end="")
    printed = parse_amount(new.amount)
    if printed and value.amount and value.amount < 0:
        decision = replace(decision, amount=digits(-abs(printed)))
    if not isinstance(value, Charge) or schedule is None:
        return decision
    homes = [(figure.value, schedule_called(past.filing, figure.owner)) for figure in figures]
    classes = [name for own, home in homes if isinstance(own, Charge) and home for name in own.classes or home.classes]
    role = "amendment" if schedule.amends else ""
    if schedule.role != "base" and schedule.id != item.schedule:
        decision = replace(decision, applies_to=", ".join(schedule.applies_to))
    return replace(decision, classes=" ".join(dict.fromkeys(classes)), role=role, variant=schedule.variant or "")
