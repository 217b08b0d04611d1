"""Chooses the schedule that a decided charge joins, and updates that schedule's role and classes to match.

A charge for another variant, class or set of base schedules goes in a copy of the schedule, so that nobody else pays
it.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from ...model import Charge, CustomerClass, Filing, Schedule
from ...model.kinds import BASE_KINDS
from ...model.labels import AREAS, capitalised, charge_name, folded, words
from ...model.scope import CLASSES, Scope
from ..decisions.decision import DecisionError
from ..decisions.fields import Fields
from ..staged.schedules import ROLES, base_schedules, overlap, schedule_called, with_riders_of, with_schedule

# A schedule that is to hold a charge, and the classes that the charge must name in it.
_Placement = tuple[Schedule, tuple[CustomerClass, ...]]


def with_charge(filing: Filing, charge: Charge, fields: Fields, recorded: Filing) -> Filing:
    """Return the filing with a charge added to the schedule that it belongs in, which is created if need be.

    `recorded` is the filing as it was before any of these decisions.
    """
    role = fields.choice("role", ROLES)
    fields.raise_faults()
    schedule = _schedule_named_in(filing, charge, fields, role) or _default_schedule(filing, charge)
    schedule = _rider_limited_to(filing, schedule, fields.text("applies_to"))
    first, schedule = schedule, _for_variant(filing, schedule, charge, fields.text("variant"))
    filing = with_riders_of(filing, first.id, schedule.id)
    _require_fitting_role(schedule, charge, role)
    if charge.area and schedule.areas and charge.area not in schedule.areas:
        raise DecisionError(area=f"{schedule.id} applies only {AREAS[schedule.areas[0]]}; correct `area` or `schedule`")
    for target, classes in _placements(filing, schedule, charge.classes, recorded):
        target = replace(target, charges=(*target.charges, replace(charge, classes=classes)))
        filing = with_schedule(filing, _with_role(filing, target, charge, role, fields.text("variant")))
    return filing


def _schedule_named_in(filing: Filing, charge: Charge, fields: Fields, role: str | None) -> Schedule | None:
    """Return the schedule that a decision names, existing or new, or None if it names none.

    An unknown name is refused as a likely typing error, unless something shows that a new schedule is meant.
    """
    name = fields.text("schedule")
    if name is None:
        return None
    if known := schedule_called(filing, name):
        return known
    has_open_amounts = any(item.schedule == name for item in filing.unresolved)
    is_meant_as_new = role or (filing.proposed and charge.classes) or has_open_amounts
    if filing.schedules and not is_meant_as_new:
        choices = ", ".join(schedule.id for schedule in filing.schedules)
        raise DecisionError(schedule=f"no schedule {name!r}; choose from {choices}, or give the new one's `role`")
    return _new_schedule(name, charge)


def _rider_limited_to(filing: Filing, rider: Schedule, typed: str | None) -> Schedule:
    """Return the rider, or a copy that names the typed base schedules if the price is for only those."""
    if typed is None:
        return rider
    if rider.role == "base":
        raise DecisionError(
            applies_to=f"{rider.id} is no rider; clear `applies_to`, or name the rider under `schedule`"
        )
    names = base_schedules(filing, typed)
    if set(names) == set(rider.applies_to):
        return rider
    return _empty_copy(filing, replace(rider, applies_to=names), ", ".join(names))


def _for_variant(filing: Filing, schedule: Schedule, charge: Charge, variant: str | None) -> Schedule:
    """Return the schedule for one variant of a service. A second variant gets a schedule of its own."""
    if variant is None or folded(variant) == folded(schedule.variant) or schedule.role != "base":
        return schedule
    has_such_a_rate = any(known.kind == charge.kind and not known.block for known in schedule.charges)
    if schedule.variant is None and not has_such_a_rate and not schedule_called(filing, f"{schedule.id} ({variant})"):
        return schedule
    return _empty_copy(filing, replace(schedule, variant=variant), variant)


def _require_fitting_role(schedule: Schedule, charge: Charge, role: str | None) -> None:
    is_base_rate = charge.kind in BASE_KINDS and not charge.name
    if is_base_rate and not role and schedule.role not in ("base", "other", "surcharges"):
        raise DecisionError(
            schedule=f"{schedule.id} is a {words(schedule.role)} rider, where no bill would find a base rate; "
            "name a base schedule under `schedule`, or a new one with the `role` base"
        )


def _empty_copy(filing: Filing, schedule: Schedule, label: str) -> Schedule:
    """Return an empty copy of a schedule with the label after its ID, or the filing's schedule with that ID."""
    copy = replace(schedule, id=f"{schedule.id} ({label})", charges=(), terms=(), examples=())
    return schedule_called(filing, copy.id) or copy


def _new_schedule(name: str, charge: Charge) -> Schedule:
    return Schedule(name, classes=charge.classes, line=charge.line, page=charge.page, source=charge.source)


def _default_schedule(filing: Filing, charge: Charge) -> Schedule:
    """Return the schedule for a charge whose decision names none. One that is not a base rate gets its own rider."""
    if charge.kind not in BASE_KINDS:
        name = charge_name(charge)
        return schedule_called(filing, name) or replace(_new_schedule(name, charge), classes=())
    bases = [schedule for schedule in filing.schedules if _is_base_for(schedule, charge)]
    if len(bases) > 1:
        choices = ", ".join(schedule.id for schedule in bases)
        raise DecisionError(schedule=f"the amount stands in no schedule; write one of {choices} under `schedule`")
    return bases[0] if bases else _named_for_classes(filing, charge)


def _is_base_for(schedule: Schedule, charge: Charge) -> bool:
    areas = (charge.area,) if charge.area else ()
    return schedule.role == "base" and overlap(schedule.classes, charge.classes) and overlap(schedule.areas, areas)


def _named_for_classes(filing: Filing, charge: Charge) -> Schedule:
    """Return the schedule named after the charge's classes, which is new if the filing has none so named."""
    name = capitalised(" and ".join(map(words, charge.classes))) or "Rates"
    return schedule_called(filing, name) or _new_schedule(name, charge)


def _placements(
    filing: Filing, schedule: Schedule, classes: tuple[CustomerClass, ...], recorded: Filing
) -> list[_Placement]:
    """Return each schedule that is to hold the charge, with the classes that the charge must name there."""
    figure_to_decision = schedule_called(recorded, schedule.id) or schedule
    if classes and schedule.classes and figure_to_decision.classes:
        return list(_placements_by_class(filing, schedule, classes))
    return [(schedule, classes)]


def _placements_by_class(
    filing: Filing, schedule: Schedule, classes: tuple[CustomerClass, ...]
) -> Iterator[_Placement]:
    """Yield the placements. A class that the schedule lacks gets a copy, so as not to pay the others' charges."""
    listed = tuple(name for name in classes if name in schedule.classes)
    if set(listed) == set(schedule.classes):
        yield schedule, ()
    elif listed:
        yield schedule, listed
    for name in classes:
        if name not in listed:
            yield _empty_copy(filing, replace(schedule, classes=(name,)), words(name)), ()


def _with_role(filing: Filing, schedule: Schedule, charge: Charge, role: str | None, variant: str | None) -> Schedule:
    """Return the schedule with the role and variant that the decision gives, or that its new charge implies."""
    schedule = replace(schedule, variant=variant or schedule.variant)
    if role == "amendment":
        schedule = replace(schedule, role="base", amends=True)
    elif role:
        schedule = replace(schedule, role=role, amends=False)
    elif schedule.role == "other" and charge.kind in BASE_KINDS:
        _require_own_customers(filing, schedule, charge)
        schedule = replace(schedule, role="base")
    return _with_classes(schedule, charge) if schedule.role == "base" else schedule


def _require_own_customers(filing: Filing, schedule: Schedule, charge: Charge) -> None:
    """Raise DecisionError if a schedule of no known role may be a rider or an option, and so not base rates."""
    if charge.kind == "volumetric" and charge.name:
        raise DecisionError(role=f"{schedule.id} may be base rates or a rider; write base or surcharges under `role`")
    if rival := next((base for base in filing.schedules if _serves_same_customers(base, schedule, charge)), None):
        raise DecisionError(
            role=f"{rival.id} already serves these customers; write it under `schedule` if this is its rate, "
            "give a `variant` if this is another service, or write other under `kind` if this is a rider"
        )


def _serves_same_customers(base: Schedule, schedule: Schedule, charge: Charge) -> bool:
    if base.role != "base" or schedule.variant not in (None, base.variant):
        return False
    if not Scope.of_schedule(base).shares_a_place_with(Scope.of_schedule(schedule)):
        return False
    return overlap(base.classes, charge.classes or schedule.classes) and overlap(base.areas, schedule.areas)


def _with_classes(schedule: Schedule, charge: Charge) -> Schedule:
    """Return a base schedule that also names its newest base rate's classes, or all classes would pay every price."""
    named = {*schedule.classes, *schedule.charges[-1].classes} if charge.kind in BASE_KINDS else schedule.classes
    return replace(schedule, classes=tuple(name for name in CLASSES if name in named))
