"""The schedule that a decided charge joins, and what that tells about the schedule."""

import re
from collections.abc import Hashable, Iterator
from typing import get_args

from msgspec.structs import replace

from ...extract.vocabulary.limits import UNCHANGED
from ...model import Charge, CustomerClass, Filing, Role, Schedule
from ...model.kinds import BASE_KINDS
from ...model.labels import AREAS, capitalised, charge_name, folded, words
from ...model.scope import CLASSES, Scope
from ..decisions.decision import FaultError
from ..decisions.fields import Fields, quoted
from .filing import Case

ROLES = ("amendment", *get_args(Role))
_BETWEEN_NAMES = re.compile(r" ?(?:[,;]|(?<= )and )+ ?")
# A schedule that is to hold a charge, and the classes that the charge must name in it.
_Home = tuple[Schedule, tuple[CustomerClass, ...]]


def with_charge(filing: Filing, charge: Charge, fields: Fields, recorded: Filing) -> Filing:
    """`recorded` is the filing as it was before any of these decisions."""
    role = fields.choice("role", ROLES)
    fields.require_sound()
    schedule = _named(filing, charge, fields, role) or _fitting(filing, charge)
    schedule = _limited(filing, schedule, fields.text("applies_to"))
    first, schedule = schedule, _for_variant(filing, schedule, charge, fields.text("variant"))
    filing = with_riders_of(filing, first.id, schedule.id)
    _require_fitting_role(schedule, charge, role)
    if charge.area and schedule.areas and charge.area not in schedule.areas:
        raise FaultError(area=f"{schedule.id} applies only {AREAS[schedule.areas[0]]}; correct `area` or `schedule`")
    for home, classes in _homes(filing, schedule, charge.classes, recorded):
        home = replace(home, charges=(*home.charges, replace(charge, classes=classes)))
        filing = with_schedule(filing, _with_role(filing, home, charge, role, fields.text("variant")))
    return filing


def with_riders_of(filing: Filing, old: str, new: str) -> Filing:
    """Return the filing in which the riders for one schedule are also for another that is split from it."""
    schedules = (
        replace(own, applies_to=tuple(dict.fromkeys((*own.applies_to, new)))) if old in own.applies_to else own
        for own in filing.schedules
    )
    return replace(filing, schedules=tuple(schedules))


def with_schedule(filing: Filing, schedule: Schedule) -> Filing:
    by_id = {known.id: known for known in filing.schedules} | {schedule.id: schedule}
    return replace(filing, schedules=tuple(by_id.values()))


def schedule_called(filing: Filing, name: str | None) -> Schedule | None:
    exact = [schedule for schedule in filing.schedules if schedule.id == name]
    alike = [schedule for schedule in filing.schedules if name and folded(schedule.id) == folded(name)]
    return next(iter(exact + alike), None)


def _named(filing: Filing, charge: Charge, fields: Fields, role: str | None) -> Schedule | None:
    name = fields.text("schedule")
    if name is None:
        return None
    if known := schedule_called(filing, name):
        return known
    if (
        filing.schedules
        and not role
        and not (filing.proposed and charge.classes)
        and all(item.schedule != name for item in filing.unresolved)
    ):
        choices = ", ".join(schedule.id for schedule in filing.schedules)
        raise FaultError(schedule=f"no schedule {name!r}; choose from {choices}, or give the new one's `role`")
    return _started(name, charge)


def _limited(filing: Filing, rider: Schedule, typed: str | None) -> Schedule:
    """A rider's price for only some base schedules goes in a copy of the rider, which names them."""
    if typed is None:
        return rider
    if rider.role == "base":
        raise FaultError(applies_to=f"{rider.id} is no rider; clear `applies_to`, or name the rider under `schedule`")
    names = base_schedules(filing, typed)
    if set(names) == set(rider.applies_to):
        return rider
    return _empty_copy(filing, replace(rider, applies_to=names), ", ".join(names))


def _for_variant(filing: Filing, schedule: Schedule, charge: Charge, variant: str | None) -> Schedule:
    """Return the schedule for one kind of customer. A second kind gets a schedule of its own."""
    if variant is None or folded(variant) == folded(schedule.variant) or schedule.role != "base":
        return schedule
    has_such_a_rate = any(known.kind == charge.kind and not known.block for known in schedule.charges)
    if schedule.variant is None and not has_such_a_rate and not schedule_called(filing, f"{schedule.id} ({variant})"):
        return schedule
    return _empty_copy(filing, replace(schedule, variant=variant), variant)


def _require_fitting_role(schedule: Schedule, charge: Charge, role: str | None) -> None:
    is_base_rate = charge.kind in BASE_KINDS and not charge.name
    if is_base_rate and not role and schedule.role not in ("base", "other", "surcharges"):
        raise FaultError(
            schedule=f"{schedule.id} is a {words(schedule.role)} rider, where no bill would find a base rate; "
            "name a base schedule under `schedule`, or a new one with the `role` base"
        )


def _empty_copy(filing: Filing, schedule: Schedule, label: str) -> Schedule:
    """An empty copy with the label after its ID, unless the filing has that one already."""
    twin = replace(schedule, id=f"{schedule.id} ({label})", charges=(), terms=(), examples=())
    return schedule_called(filing, twin.id) or twin


def base_schedules(filing: Filing, typed: str) -> tuple[str, ...]:
    """A rider that is filed on its own names those of other filings, which are taken as typed."""
    names = list(filter(str.strip, _BETWEEN_NAMES.split(typed)))
    known = {folded(schedule.id): schedule.id for schedule in filing.schedules if schedule.role == "base"}
    has_stranger = bool(known) and any(folded(name) not in known for name in names)
    if has_stranger or not names:
        choices = ", ".join(known.values()) or "the base schedules' IDs"
        raise FaultError(applies_to=f"`applies_to` is {quoted(typed)}; write any of {choices}, with commas between")
    return tuple(dict.fromkeys(known.get(folded(name), name.strip()) for name in names))


def _started(name: str, charge: Charge) -> Schedule:
    return Schedule(name, classes=charge.classes, line=charge.line, page=charge.page, source=charge.source)


def _fitting(filing: Filing, charge: Charge) -> Schedule:
    """For an amount that stands in no schedule. A charge that is no base rate makes a rider of its own."""
    if charge.kind not in BASE_KINDS:
        name = charge_name(charge)
        return schedule_called(filing, name) or replace(_started(name, charge), classes=())
    bases = [schedule for schedule in filing.schedules if _is_base_for(schedule, charge)]
    if len(bases) > 1:
        choices = ", ".join(schedule.id for schedule in bases)
        raise FaultError(schedule=f"the amount stands in no schedule; write one of {choices} under `schedule`")
    return bases[0] if bases else _named_for_classes(filing, charge)


def _is_base_for(schedule: Schedule, charge: Charge) -> bool:
    areas = (charge.area,) if charge.area else ()
    return schedule.role == "base" and overlap(schedule.classes, charge.classes) and overlap(schedule.areas, areas)


def _named_for_classes(filing: Filing, charge: Charge) -> Schedule:
    name = capitalised(" and ".join(map(words, charge.classes))) or "Rates"
    return schedule_called(filing, name) or _started(name, charge)


def overlap(ours: tuple[Hashable, ...], theirs: tuple[Hashable, ...]) -> bool:
    """Whether two limits, such as lists of classes, leave anything in common. An empty list sets no limit."""
    return not ours or not theirs or not set(ours).isdisjoint(theirs)


def _homes(filing: Filing, schedule: Schedule, classes: tuple[CustomerClass, ...], recorded: Filing) -> list[_Home]:
    as_recorded = schedule_called(recorded, schedule.id) or schedule
    if classes and schedule.classes and as_recorded.classes:
        return list(_homes_by_class(filing, schedule, classes))
    return [(schedule, classes)]


def _homes_by_class(filing: Filing, schedule: Schedule, classes: tuple[CustomerClass, ...]) -> Iterator[_Home]:
    """A class that the schedule does not list gets a copy of it, so as not to pay the charges of the others."""
    listed = tuple(name for name in classes if name in schedule.classes)
    if set(listed) == set(schedule.classes):
        yield schedule, ()
    elif listed:
        yield schedule, listed
    for name in classes:
        if name not in listed:
            yield _empty_copy(filing, replace(schedule, classes=(name,)), words(name)), ()


def _with_role(filing: Filing, schedule: Schedule, charge: Charge, role: str | None, variant: str | None) -> Schedule:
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
    """A schedule of no known role is taken for base rates only where nothing suggests a rider or an option."""
    if charge.kind == "volumetric" and charge.name:
        raise FaultError(role=f"{schedule.id} may be base rates or a rider; write base or surcharges under `role`")
    if rival := next((base for base in filing.schedules if _serves_the_same(base, schedule, charge)), None):
        raise FaultError(
            role=f"{rival.id} already serves these customers; write it under `schedule` if this is its rate, "
            "give a `variant` if this is another service, or write other under `kind` if this is a rider"
        )


def _serves_the_same(base: Schedule, schedule: Schedule, charge: Charge) -> bool:
    if base.role != "base" or schedule.variant not in (None, base.variant):
        return False
    if not Scope.of_schedule(base).shares_a_place_with(Scope.of_schedule(schedule)):
        return False
    return overlap(base.classes, charge.classes or schedule.classes) and overlap(base.areas, schedule.areas)


def _with_classes(schedule: Schedule, charge: Charge) -> Schedule:
    """A base schedule that names no class takes those of its prices, or each class would pay them all."""
    named = {*schedule.classes, *schedule.charges[-1].classes} if charge.kind in BASE_KINDS else schedule.classes
    return replace(schedule, classes=tuple(name for name in CLASSES if name in named))


def says_the_rest_is_unchanged(case: Case, schedule: Schedule) -> bool:
    filing, start = case.filing, schedule.line or schedule.page
    texts = case.texts(schedule.source_among(filing.sources))
    if not texts or not start:
        return False
    later = [place for other in filing.schedules if (place := other.line or other.page or 0) > start]
    own_text = " ".join(" ".join(texts[start - 1 : min(later, default=len(texts) + 1) - 1]).split())
    return UNCHANGED.search(own_text) is not None
