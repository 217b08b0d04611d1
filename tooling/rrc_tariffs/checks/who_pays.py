"""Compares who pays a charge, for what usage and when, between the record and a fresh reading of its source."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..billing.allowances import allowance_key
from ..history.same_charge import block_key, tier_key
from ..model import Charge, Filing, Schedule
from ..model.labels import words
from ..model.money import trimmed


class ScopedCharge(NamedTuple):
    """A charge with its schedule and filing, from which it takes the limits that it does not state itself."""

    filing: Filing
    schedule: Schedule
    charge: Charge

    @property
    def classes(self) -> set[str]:
        return set(self.charge.classes or self.schedule.classes)

    @property
    def areas(self) -> set[str]:
        return {self.charge.area} if self.charge.area else set(self.schedule.areas)


class Limit(NamedTuple):
    """One limit on a charge, such as its block or season. `value` is compared, and `text` is shown."""

    value: Hashable
    text: str


def charges_in(filing: Filing) -> list[ScopedCharge]:
    return [ScopedCharge(filing, schedule, charge) for schedule in filing.schedules for charge in schedule.charges]


def scope_differences(recorded: ScopedCharge, read: list[ScopedCharge]) -> list[str]:
    """Return a phrase for each limit on record that no reading allows. One that only one side states is ignored."""
    found = [
        *_other_payers("class", recorded.classes, [other.classes for other in read]),
        *_other_payers("area", recorded.areas, [other.areas for other in read]),
    ]
    return found + min((list(_other_limits(recorded, other)) for other in read), key=len)


def _other_payers(name: str, recorded: set[str], read: list[set[str]]) -> Iterator[str]:
    allowed = set().union(*read)
    if all(read) and not recorded <= allowed:
        yield f"its {name} is {_listed(recorded)}, where the source gives {_listed(allowed)}"


def _listed(names: set[str]) -> str:
    return " and ".join(sorted(map(words, names)))


def _other_limits(recorded: ScopedCharge, read: ScopedCharge) -> Iterator[str]:
    ours, theirs = dict(_limits(recorded)), dict(_limits(read))
    for name, limit in ours.items():
        if name in theirs and limit.value != theirs[name].value:
            yield f"its {name} is {limit.text}, where the source gives {theirs[name].text}"


def unshared_limits(recorded: ScopedCharge, read: list[ScopedCharge]) -> list[str]:
    """Return a phrase for each limit that only the record or only the closest reading states.

    A person may know more than the importer, or may have dropped the limit by mistake.
    """
    ours = _stated(recorded)

    def unshared(other: ScopedCharge) -> list[str]:
        theirs = _stated(other)
        dropped = [f"it has no {name}, where the source gives {theirs[name]}" for name in theirs if name not in ours]
        return dropped + [
            f"its {name}, {ours[name]}, was not read in the source" for name in ours if name not in theirs
        ]

    return min(map(unshared, read), key=len)


def _stated(scoped: ScopedCharge) -> dict[str, str]:
    payers = {"class": _listed(scoped.classes), "area": _listed(scoped.areas) if len(scoped.areas) == 1 else ""}
    limits = {name: limit.text for name, limit in _limits(scoped)}
    return {name: text for name, text in (payers | limits).items() if text}


def _limits(scoped: ScopedCharge) -> Iterator[tuple[str, Limit]]:
    yield from _limits_of_kind(scoped.schedule, scoped.charge)
    yield from _limits_of_usage(scoped.charge)
    yield from _limits_of_time(scoped)


def _limits_of_kind(schedule: Schedule, charge: Charge) -> Iterator[tuple[str, Limit]]:
    if charge.kind != "other":
        yield "kind", Limit(charge.kind, words(charge.kind))
    if schedule.role != "other":
        sort = "a base schedule" if schedule.role == "base" else "a rider"
        yield "schedule", Limit(sort, sort)


def _limits_of_usage(charge: Charge) -> Iterator[tuple[str, Limit]]:
    if block := charge.block:
        end = "and over" if block.up_to is None else f"to {trimmed(block.up_to)}"
        yield "block", Limit(block_key(charge), f"{trimmed(block.above)} {end} {charge.unit}")
    if (tier := charge.tier) and tier.unit:
        bounds = {"above": tier.above, "at least": tier.at_least, "up to": tier.up_to, "below": tier.below}
        text = ", ".join(f"{name} {trimmed(bound)}" for name, bound in bounds.items() if bound is not None)
        yield "tier", Limit(tier_key(tier), f"{text} {tier.unit}")
    if allowance := charge.allowance:
        yield "allowance", Limit(allowance_key(allowance), f"{trimmed(allowance.quantity)} {allowance.unit}")


def _limits_of_time(scoped: ScopedCharge) -> Iterator[tuple[str, Limit]]:
    filing, schedule, charge = scoped
    if charge.months:
        yield "season", Limit(frozenset(charge.months), f"months {', '.join(map(str, charge.months))}")
    start = charge.start or schedule.start
    if start and start != filing.effective:
        yield "start", Limit(start, str(start))
    if end := charge.end or schedule.end:
        yield "end", Limit(end, str(end))
    if charge.year:
        yield "year", Limit(charge.year, str(charge.year))
