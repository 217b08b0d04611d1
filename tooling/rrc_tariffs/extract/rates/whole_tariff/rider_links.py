"""Links each rider to the base schedules of its tariff, by the codes and sizes that it names.

A rider with a row for each schedule has been split into a copy for each. A report prints the whole rider in every
tariff, so the copies for schedules that this tariff lacks are dropped here.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from ....model import Charge, NonRate, Schedule, Suggestion
from ....model.money import digits
from ...amount_log import AmountLog
from ...vocabulary.payers import CODE
from ..limits.rider_rows import SIZES, Codes

_OTHER_CODES = "its rider names no rate schedule of this tariff"
_TITLE = 300
_OWN_CODE = re.compile(rf"(?i:rate schedule|schedule|rate)(?i: no\.| number)?:? ?({CODE.pattern})")


def link_riders(
    schedules: tuple[Schedule, ...], copies: Mapping[str, Schedule], wording: Mapping[str, str]
) -> tuple[Schedule, ...]:
    """Return the schedules, with riders naming base schedules by ID. `copies` have their codes as printed."""
    bases = [schedule for schedule in schedules if schedule.role == "base"]
    placed: list[Schedule] = []
    for schedule in schedules:
        if schedule.role == "base" or not bases:
            placed.append(schedule)
            continue
        named = _bases_named(copies.get(schedule.id, schedule).applies_to, bases, wording)
        ids = dict.fromkeys(name for code, names in named.items() for name in names or [code])
        placed += _split_by_size(replace(schedule, applies_to=tuple(ids)), bases)
    return tuple(placed)


def without_unlinked_copies(
    schedules: tuple[Schedule, ...], copies: Mapping[str, Schedule], log: AmountLog, *, is_whole: bool
) -> tuple[Schedule, ...]:
    """Return the schedules, less a whole tariff's rows for other tariffs, which are no rates of this one.

    Where no row of a rider names a base schedule, one may mean it by another code, so all are unresolved.
    """
    bases = {schedule.id for schedule in schedules if schedule.role == "base"}
    rows = {own.id: own for own in schedules if bases and own.id in copies}
    linked_riders = {_rider_of(own) for own in rows.values() if bases.intersection(own.applies_to)}
    unlinked = [
        own
        for own in rows.values()
        if bases.isdisjoint(own.applies_to) and (is_whole or _rider_of(own) not in linked_riders)
    ]
    for copy in unlinked:
        for charge in copy.charges:
            _log_unlinked(charge, _rider_of(copy), log, is_elsewhere=_rider_of(copy) in linked_riders)
    cited = {item.schedule for item in log.unresolved} | {item.schedule for item in log.non_rates}
    # A copy that the log cites must stay, though with no charges.
    kept = [own for own in schedules if own not in unlinked or own.id in cited]
    return tuple(replace(own, charges=()) if own in unlinked else own for own in kept)


def without_other_sizes(schedules: tuple[Schedule, ...], log: AmountLog) -> tuple[Schedule, ...]:
    """Return a whole tariff's schedules, less a rider's copies for sizes that the tariff does not offer."""
    offered = {schedule.variant for schedule in schedules if schedule.role == "base"}
    if not offered or not offered <= set(SIZES):
        return schedules
    unlinked = [own for own in schedules if own.role != "base" and own.variant in set(SIZES) - offered]
    for copy in unlinked:
        for charge in copy.charges:
            _log_unlinked(charge, _rider_of(copy), log, is_elsewhere=True)
    return tuple(own for own in schedules if own not in unlinked)


def _rider_of(copy: Schedule) -> str:
    """Return the `RCE` of a copy's ID such as `RCE (R-1)`."""
    return copy.id.rpartition(" (")[0]


def _log_unlinked(charge: Charge, rider: str, log: AmountLog, *, is_elsewhere: bool) -> None:
    """Log a dropped copy's charge: as no rate if it is another tariff's, and otherwise as unresolved."""
    place = charge.line or charge.page or 0
    if is_elsewhere:
        log.non_rates.append(NonRate(amount=charge.amount, reason="other", schedule=rider, **log.cite(place)))
    else:
        guess = Suggestion(charge.kind, charge.amount, charge.unit, charge.name, charge.classes)
        log.add_unresolved(digits(abs(charge.amount)), place, _OTHER_CODES, rider, suggestion=guess)


def _bases_named(codes: Codes, bases: Iterable[Schedule], wording: Mapping[str, str]) -> dict[str, list[str]]:
    """Return the IDs that each code stands for. `R-7` also stands for `R-7-I-GRIP 2024`, unless there is an `R-7`."""
    printed = {base.id: _codes_of_base(base.id, wording.get(base.id, "")) for base in bases}
    return {
        code: [name for name, own in printed.items() if code in own]
        or [name for name, own in printed.items() if any(one.startswith(f"{code}-") for one in own)]
        for code in codes
    }


def _codes_of_base(name: str, wording: str) -> list[str]:
    """Return the codes that a rider may call a base schedule by: its ID, the code in that, and that of its title."""
    titled = _OWN_CODE.search(wording[:_TITLE])
    return [name, *CODE.findall(name)[:1], *(titled.groups() if titled else ())]


def _split_by_size(rider: Schedule, bases: list[Schedule]) -> list[Schedule]:
    """Return the rider, and a copy for each size that is a base schedule of its own and so no tier."""
    sized: defaultdict[str, list[Charge]] = defaultdict(list)
    rest = []
    for charge in rider.charges:
        if charge.tier and charge.tier.name in SIZES and _is_offered_by_size(charge, bases):
            sized[charge.tier.name].append(replace(charge, tier=None))
        else:
            rest.append(charge)
    copies = [
        replace(rider, id=f"{rider.id} ({size})", variant=size, charges=tuple(own), terms=())
        for size, own in sized.items()
    ]
    return [replace(rider, charges=tuple(rest)), *copies]


def _is_offered_by_size(charge: Charge, bases: list[Schedule]) -> bool:
    """Return whether every base schedule for the charge's classes is a small, medium or large one."""
    own = [base for base in bases if not charge.classes or set(charge.classes) & set(base.classes)]
    return bool(own) and all(base.variant in SIZES for base in own)
