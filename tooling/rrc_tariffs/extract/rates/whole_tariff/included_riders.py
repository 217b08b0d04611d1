"""Bills a rider once where a printed total includes it and the tariff also prices it on its own.

If a total of $12.50 lists a $0.50 surcharge among its parts, and a rider charges that $0.50 too, the base rate becomes
$12.00.
"""

import re
from collections.abc import Mapping

from msgspec.structs import replace

from ....model import Charge, NonRate, Part, Schedule, Suggestion
from ....model.money import digits
from ...amount_log import AmountLog

_COMMON_WORDS = {"rider", "surcharge", "charge", "rate", "schedule", "adjustment", "fee", "monthly", "per", "month"}
_SMALL_WORDS = {"and", "of", "the", "for", "no", "plus", "bill", "customer", "gas", "recovery", "credit"}
_TITLE = 80
_MAY_BE_INCLUDED = "a total among the base rates may already include it"


def count_riders_once(
    schedules: tuple[Schedule, ...], wording: Mapping[str, str], log: AmountLog
) -> tuple[Schedule, ...]:
    """Return the schedules with such riders taken out of the totals. One that differs from its part is unresolved."""
    settled = list(schedules)
    for index, base in enumerate(schedules):
        if base.role == "base":
            charges = tuple(_without_riders(total, base, settled, wording, log) for total in base.charges)
            settled[index] = replace(base, charges=charges)
    return tuple(settled)


def _without_riders(
    total: Charge, base: Schedule, schedules: list[Schedule], wording: Mapping[str, str], log: AmountLog
) -> Charge:
    """Return the total less the parts that riders bill. A rider's price that is in doubt is taken from `schedules`."""
    billed_apart = []
    for part in (part for part in total.parts if part.kind == "other"):
        for index, rider in enumerate(schedules):
            if rider.role == "base" or not _applies_to(rider, base):
                continue
            first_line = wording.get(rider.id, "")[:_TITLE].partition("\n")[0]
            title = f"{rider.id} {first_line}"
            own = [charge for charge in rider.charges if _is_part(charge, part, total, base, title)]
            if len(own) == 1 and _is_same_for_all(own[0], rider, part):
                billed_apart.append(part)
            elif own:
                schedules[index] = _without_doubted(rider, own, log)
    return _total_less_riders(total, billed_apart, base, log) if billed_apart else total


def _applies_to(rider: Schedule, base: Schedule) -> bool:
    is_named = not rider.applies_to or base.id in rider.applies_to
    return is_named and rider.variant in (None, base.variant) and _overlap(rider.areas, base.areas)


def _overlap(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    return not one or not other or not set(one).isdisjoint(other)


def _is_part(charge: Charge, part: Part, total: Charge, base: Schedule, title: str) -> bool:
    """Return whether a rider's charge has the part's name, and falls on the customers who pay the total."""
    if charge.unit != total.unit or not _overlap(charge.classes, total.classes or base.classes):
        return False
    named = _distinctive_words(part.name or "")
    own = _distinctive_words(f"{title} {charge.name or charge.kind}")
    return bool(named & own) and (named <= own or charge.amount == part.amount)


def _distinctive_words(name: str) -> set[str]:
    """Return the words of a name less those that any rider's name may have."""
    return set(re.findall(r"[a-z]{2,30}", name.lower())) - _COMMON_WORDS - _SMALL_WORDS


def _is_same_for_all(charge: Charge, rider: Schedule, part: Part) -> bool:
    """Return whether the rider's charge equals the part, and is not limited to some places, tiers or months."""
    return charge.amount == part.amount and not (rider.territory or charge.territory or charge.tier or charge.months)


def _without_doubted(rider: Schedule, charges: list[Charge], log: AmountLog) -> Schedule:
    """Return the rider without these charges, which are logged as unresolved."""
    for charge in charges:
        guess = Suggestion(charge.kind, charge.amount, charge.unit, charge.name, charge.classes)
        log.add_unresolved(digits(abs(charge.amount)), _place_of(charge), _MAY_BE_INCLUDED, rider.id, suggestion=guess)
    return replace(rider, charges=tuple(charge for charge in rider.charges if charge not in charges))


def _total_less_riders(total: Charge, riders: list[Part], base: Schedule, log: AmountLog) -> Charge:
    """Return what is left of a total. It and the riders' parts go under the amounts that are no rates."""
    rest = tuple(part for part in total.parts if part not in riders)
    if not rest:
        return total
    printed: tuple[Charge | Part, ...] = (total, *riders)
    for item in printed:
        cited = log.cite(_place_of(item))
        log.non_rates.append(NonRate(amount=item.amount, reason="restated", schedule=base.id, **cited))
    if len(rest) == 1:
        return replace(total, amount=rest[0].amount, parts=(), line=rest[0].line, page=rest[0].page)
    amount = sum((part.amount for part in rest[1:]), rest[0].amount)
    return replace(total, amount=amount, parts=rest, basis="derived", note="The sum of its printed parts")


def _place_of(item: Charge | Part) -> int:
    return item.line or item.page or 0
