"""Decisions on a whole schedule: add or change it, split it, merge it into another, or delete it."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from ...checks.page_check import Pages
from ...drafts.printed_facts import PrintedFacts
from ...model import Area, Charge, CustomerClass, Filing, Schedule, Wording
from ...model.labels import count, folded
from ...model.places import city_keys
from ...model.scope import CLASSES
from ...store import layout
from ..decisions.decision import NONE, Decision, FaultError
from ..decisions.fields import Fields, keyword
from ..staged.filing import Case, Done
from ..staged.proposals import home_for
from ..staged.schedules import ROLES, base_schedules, overlap, schedule_called, with_riders_of, with_schedule
from .non_rates import struck_schedule

AREAS: tuple[Area, ...] = ("incorporated", "unincorporated")
# The keys that say who pays, each with all the values that an empty limit stands for.
_PAYERS: tuple[tuple[str, tuple[str, ...]], ...] = (("classes", CLASSES), ("areas", AREAS), ("territory", ()))


def set_schedule(case: Case, decision: Decision) -> Done | None:
    """Add a schedule or change one, and return what to tell, or None if it is so already."""
    fields = Fields(decision)
    name = fields.text("name") or fields.text("schedule")
    if name is None:
        raise FaultError(name="`name` is empty; give the schedule a name, such as Residential")
    old = schedule_called(case.filing, fields.text("schedule")) or schedule_called(case.filing, name)
    if old is None:
        fields.require("role", "say whether it holds base rates or is a rider")
    elif not fields.text("schedule"):
        raise FaultError(name=f"there is already a schedule {old.id}; choose another name")
    new = _as_decided(case, old or Schedule(name), fields)
    home = home_for(case, fields)
    if old and fields.text("name") and name != old.id:
        _require_free(case.filing, name, old)
        rename(case, old.id, name)
        new = replace(new, id=name)
    if new == old and home is case:
        return None
    if old and replace(new, id=old.id) != old:
        new = replace(new, charges=tuple(map(case.reread, new.charges)))
    if home is not case:
        _require_free(home.filing, new.id, None)
        case.put(replace(case.filing, schedules=tuple(own for own in case.filing.schedules if own.id != new.id)))
    home.put(with_schedule(home.filing, new))
    moved = "" if home is case else f", as {'proposed' if home.filing.proposed else 'current'} rates"
    return Done(f"Schedule {new.id}: {'changed' if old else 'added'}{moved}", schedule=new.id)


def split_schedule(case: Case, decision: Decision) -> Done | None:
    """Give some of a schedule's customers a schedule of their own, and return what to tell."""
    fields = Fields(decision)
    old = _existing(case, fields)
    fields.require("name", "give the new schedule a name")
    new = _as_decided(case, replace(old, id=fields.text("name") or "", terms=(), examples=()), fields)
    if (known := schedule_called(case.filing, new.id)) and known is not old and _payers(known) == _payers(new):
        return None
    _require_free(case.filing, new.id, None)
    case.put(split(case.filing, old, new))
    return Done(f"Schedule {old.id}: {new.id} is split off", schedule=new.id)


def split(filing: Filing, old: Schedule, new: Schedule) -> Filing:
    """Return the filing with `new` beside `old`. Customers that it takes over bring along the charges that they pay.

    A variant is another service for the same customers, so it starts with no charge.
    """
    differing = [(key, every) for key, every in _PAYERS if set(getattr(new, key)) != set(getattr(old, key))]
    if new.variant != old.variant or new.applies_to != old.applies_to:
        new = replace(new, charges=())
    elif len(differing) != 1:
        raise FaultError(variant="say what sets the new schedule apart: its variant, or its classes, area or towns")
    else:
        ((key, every),) = differing
        taken = set(map(folded, getattr(new, key)))
        rest = tuple(name for name in getattr(old, key) or every if folded(name) not in taken)
        if not taken or (not rest and (every or old.territory)):
            raise FaultError(f"{old.id} would be left with no customers; change it, and do not split it")
        old, new = _for_own_customers(replace(old, **{key: rest})), _for_own_customers(new)
    return with_schedule(with_schedule(with_riders_of(filing, old.id, new.id), old), new)


def _for_own_customers(schedule: Schedule) -> Schedule:
    def is_paid(charge: Charge) -> bool:
        towns = tuple(city_keys(charge.cities)), tuple(city_keys(schedule.territory))
        in_area = overlap((charge.area,) if charge.area else (), schedule.areas)
        return in_area and overlap(charge.classes, schedule.classes) and overlap(*towns)

    def narrowed(charge: Charge) -> Charge:
        classes = tuple(name for name in charge.classes if not schedule.classes or name in schedule.classes)
        return replace(charge, classes=() if set(classes) == set(schedule.classes) else classes)

    return replace(schedule, charges=tuple(map(narrowed, filter(is_paid, schedule.charges))))


def merge_schedule(case: Case, decision: Decision) -> Done | None:
    """Put a schedule's charges into another, each for the customers that it had, and return what to tell."""
    fields = Fields(decision)
    into = schedule_called(case.filing, fields.text("name"))
    if into and fields.text("schedule") and not schedule_called(case.filing, fields.text("schedule")):
        return None
    old = _existing(case, fields)
    if into is None or into is old:
        others = ", ".join(own.id for own in case.filing.schedules if own is not old) or "no other"
        raise FaultError(name=f"name the schedule that {old.id} is to join; this filing has {others}")
    merged = into
    # A rider or an unread heading says nothing of who pays, so its charges simply take the other's customers.
    if (old.role == "base") == (into.role == "base") and old.charges and into.charges:
        unions = {key: _union(getattr(old, key), getattr(into, key)) for key, _ in _PAYERS}
        merged = replace(into, **unions)
        old, into = _with_own_limits(old, merged), _with_own_limits(into, merged)
    charges = dict.fromkeys((*into.charges, *map(case.reread, old.charges)))
    merged = replace(
        merged, charges=tuple(charges), terms=into.terms + old.terms, examples=into.examples + old.examples
    )
    case.put(replace(case.filing, schedules=tuple(own for own in case.filing.schedules if own.id != old.id)))
    case.put(with_schedule(case.filing, merged))
    rename(case, old.id, merged.id, wording=False)
    return Done(f"Schedule {old.id}: merged into {merged.id}", schedule=merged.id)


def _union(ours: tuple[Any, ...], theirs: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(dict.fromkeys((*theirs, *ours))) if ours and theirs else ()


def _with_own_limits(schedule: Schedule, merged: Schedule) -> Schedule:
    """Return a schedule whose charges say themselves who pays them, wherever the merged one serves more."""
    limits: dict[str, Any] = {}
    if set(schedule.classes) != set(merged.classes):
        limits["classes"] = schedule.classes
    if len(schedule.areas) == 1 and schedule.areas != merged.areas:
        limits["area"] = schedule.areas[0]
    if set(schedule.territory) != set(merged.territory) and schedule.territory:
        limits["territory"] = schedule.territory
    charges = (replace(c, **{key: getattr(c, key) or value for key, value in limits.items()}) for c in schedule.charges)
    return replace(schedule, charges=tuple(charges))


def delete_schedule(case: Case, decision: Decision) -> Done | None:
    """Take out a schedule, whose charges and open amounts become no rates, and return what to tell."""
    fields = Fields(decision)
    was_there = any(folded(item.schedule) == folded(fields.text("schedule")) for item in case.filing.unresolved)
    if not schedule_called(case.filing, fields.text("schedule")) and (was_there or decision.item.strip()):
        return None
    old = _existing(case, fields)
    if riders := [own.id for own in case.filing.schedules if own.applies_to == (old.id,) and own.charges]:
        raise FaultError(
            f"nobody would pay {', '.join(riders)}, which is only for {old.id}; change or delete that first"
        )
    case.put(struck_schedule(case, old, fields.text("note")))
    return Done(f"Schedule {old.id}: deleted" + (f", with {count(len(old.charges), 'charge')}" if old.charges else ""))


SCHEDULE_VERDICTS: dict[str, Callable[[Case, Decision], Done | None]] = {
    "schedule": set_schedule,
    "split": split_schedule,
    "merge": merge_schedule,
    "delete": delete_schedule,
}


def _existing(case: Case, fields: Fields) -> Schedule:
    schedule = schedule_called(case.filing, case.name_now(fields.text("schedule")))
    if schedule is None:
        choices = ", ".join(own.id for own in case.filing.schedules) or "none"
        raise FaultError(schedule=f"no schedule {fields.text('schedule') or ''!r}; this filing has {choices}")
    return schedule


def _require_free(filing: Filing, name: str, own: Schedule | None) -> None:
    if (holder := schedule_called(filing, name)) and holder != own:
        raise FaultError(name=f"there is already a schedule {holder.id}; choose another name, or merge the two")


def _payers(schedule: Schedule) -> tuple[object, ...]:
    return schedule.variant, *(set(getattr(schedule, key)) for key, _ in _PAYERS)


def _as_decided(case: Case, schedule: Schedule, fields: Fields) -> Schedule:
    """Return the schedule with each field that is given. `none` clears one, and an empty one stays."""
    area, role = fields.choice("area", Area), fields.choice("role", ROLES)
    applies_to = fields.text("applies_to")
    read = {
        "classes": ("classes", fields.choices("classes", CustomerClass)),
        "area": ("areas", (area,) if area else ()),
        "towns": ("territory", fields.names("towns")),
        "variant": ("variant", fields.text("variant")),
        "start": ("start", fields.day("start")),
        "end": ("end", fields.day("end")),
        "applies_to": ("applies_to", base_schedules(case.filing, applies_to) if applies_to else ()),
    }
    fields.require_sound()
    given = {
        key: value for field, (key, value) in read.items() if value or keyword(getattr(fields.decision, field)) == NONE
    }
    if role:
        given |= {"role": "base" if role == "amendment" else role, "amends": role == "amendment"}
    new = replace(schedule, **given)
    if new.role == "base" and not new.amends:
        new = replace(new, applies_to=())
    require_printed(case, fields, schedule, new)
    return new


def require_printed(case: Case, fields: Fields, old: Schedule, new: Schedule) -> None:
    """Raise FaultError for a new town or date that the source does not print, unless a person's note explains it."""
    source = next(iter(case.filing.sources), None)
    texts = case.texts(source)
    if not texts or (fields.text("note") and not case.reader):
        return
    facts = PrintedFacts(Pages(texts, paged=False), [replace(case.filing, schedules=(old,))])
    if fault := facts.unprinted(new):
        field = "towns" if facts.unprinted_town(new.territory) else "end" if new.end != old.end else "start"
        raise FaultError(**{field: f"{fault} in the source; correct it, or say in `note` how it is known"})


def rename(case: Case, old: str, new: str, *, wording: bool = True) -> None:
    """Make all that names a schedule name another ID."""

    def renamed(name: Any) -> Any:
        return new if name == old else name

    filing = case.filing
    schedules = (
        replace(own, id=renamed(own.id), applies_to=tuple(dict.fromkeys(map(renamed, own.applies_to))))
        for own in filing.schedules
    )
    lists = {
        key: tuple(replace(item, schedule=renamed(item.schedule)) for item in getattr(filing, key))
        for key in ("unresolved", "non_rates", "notes")
    }
    case.put(replace(filing, schedules=tuple(schedules), **lists))
    case.renamed |= {before: renamed(after) for before, after in case.renamed.items()} | {old: new}
    path = layout.wording_path(case.utility, case.id)
    if wording and (text := case.staging.get(path, Wording)):
        passages = (
            replace(own, id=renamed(own.id)) if own.section == "rate_schedules" else own for own in text.passages
        )
        case.staging.put(path, replace(text, passages=tuple(passages)))
