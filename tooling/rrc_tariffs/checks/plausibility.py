"""These rules flag figures that may be right but seldom are, such as a price that jumps tenfold."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from ..history.amending import DROPPED_CHARGE
from ..history.filed import FiledCharge, is_amendment, is_piecemeal
from ..model.kinds import BASE_KINDS
from ..model.labels import charge_label, price_of, rate
from ..model.units import common_price
from .registry import Issue, rule
from .subject import Subject

# Above this, per Mcf or MMBtu, a delivery rate is more likely a price per Mcf entered as per Ccf.
_HIGHEST_LIKELY_RATE = Decimal(50)


# It is cached because many customers share the same pair of gas costs.
@lru_cache(maxsize=1024)
def _is_jump(old: tuple[Decimal, str], new: tuple[Decimal, str], limit: Decimal) -> bool:
    (before, old_unit), (after, new_unit) = common_price(*old), common_price(*new)
    return old_unit == new_unit and before > 0 and after > 0 and not 1 / limit < after / before < limit


def _jump(old: tuple[Decimal, str], new: tuple[Decimal, str], limit: Decimal) -> str | None:
    """Return a phrase on a price that rises or falls by a factor of `limit` or more, or None if it does not."""
    if not _is_jump(old, new, limit):
        return None
    cause = "Ccf and Mcf may be mixed up" if old[1] != new[1] else "a decimal point may have slipped"
    return f"goes from {rate(*old)} to {rate(*new)}: {cause}"


@rule(
    "magnitude",
    "warning",
    "A price jumps or stands so high that a decimal point or Ccf/Mcf slip is likely.",
    "Check the amount and unit against the source; if they are as printed, waive this.",
)
def magnitude(subject: Subject) -> Iterator[Issue]:
    limit = max(subject.settings.thresholds.jump_factor, Decimal(1))
    yield from _unlikely_charges(subject, limit)
    yield from _gas_cost_jumps(subject, limit)


def _unlikely_charges(subject: Subject, limit: Decimal) -> Iterator[Issue]:
    jumped = set()
    for path, old, new in subject.successions:
        jump = old and new and _jump((old.charge.amount, old.charge.unit), (new.charge.amount, new.charge.unit), limit)
        if new and jump:
            jumped.add(id(new.charge))
            yield Issue(path, subject.trail_of(new.charge), f"the {charge_label(new.charge).lower()} {jump}")
    for path, trail, _, _, charge in subject.charges:
        high = charge.kind == "volumetric" and common_price(charge.amount, charge.unit)[0] > _HIGHEST_LIKELY_RATE
        if high and id(charge) not in jumped:
            yield Issue(path, trail, f"a volumetric rate of {rate(charge.amount, charge.unit)} is unusually high")


def _gas_cost_jumps(subject: Subject, limit: Decimal) -> Iterator[Issue]:
    for path, series in subject.gas_costs.items():
        for n, customer in enumerate(series.customers):
            for (_, one), (m, other) in pairwise(sorted(enumerate(customer.rows), key=lambda item: item[1].effective)):
                if jump := _jump((one.amount, one.unit), (other.amount, other.unit), limit):
                    yield Issue(path, ("customers", n, "rows", m), f"on {other.effective} the gas cost {jump}")


@rule("negative-rate", "error", "A base rate is below zero.", "Check the sign; record a credit as `kind: other`.")
def negative_rate(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, _, charge in subject.charges:
        if charge.kind in BASE_KINDS and charge.amount < 0:
            yield Issue(path, trail, f"the {charge_label(charge).lower()} is {rate(charge.amount, charge.unit)}")


@rule(
    "stray-base-rate",
    "error",
    "A schedule has base rates but no role, so no customer pays them.",
    "Give it `role: base`, or make its charges `kind: other`.",
)
def stray_base_rate(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule in subject.schedules():
        if schedule.role == "other" and any(charge.kind in BASE_KINDS for charge in schedule.charges):
            yield Issue(path, trail, f"{schedule.id} has base rates, but is not `role: base`")


@rule(
    DROPPED_CHARGE,
    "warning",
    "A later filing lacks a charge that the one before it had.",
    "Check that the import did not miss it. If it carries on, set `amends: true`; if it is really gone, waive this.",
)
def dropped_charge(subject: Subject) -> Iterator[Issue]:
    for path, old, new in subject.successions:
        if new or not old:
            continue
        if is_amendment(subject.filings[path]):
            continue  # what an amendment does not state carries on
        if old.schedule.role != "base" and is_piecemeal(subject.filings[path]):
            continue  # a filing of single sheets leaves the riders in force
        if not old.is_yearly and not _had_ended(old, subject.filings[path].effective):
            price = price_of(old.charge)
            yield Issue(
                path, ("schedules",), f"lacks the {charge_label(old.charge).lower()} ({price}) of {old.filing.id}"
            )


def _had_ended(filed: FiledCharge, day: date | None) -> bool:
    return filed.end is not None and day is not None and filed.end < day
