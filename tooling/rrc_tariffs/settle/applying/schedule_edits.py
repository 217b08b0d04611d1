"""Carries out a decision on a whole schedule: add or change it, split it, merge it into another, or delete it."""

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
from ..decisions.decision import NONE, Decision, DecisionError
from ..decisions.fields import Fields, keyword
from ..staged.filing import DecisionResult, StagedFiling
from ..staged.proposals import side_for_decision
from ..staged.schedules import ROLES, base_schedules, overlap, schedule_called, with_riders_of, with_schedule
from .non_rates import without_schedule

AREAS: tuple[Area, ...] = ("incorporated", "unincorporated")
# The keys that say who pays, each with all the values that an empty limit stands for.
_PAYERS: tuple[tuple[str, tuple[str, ...]], ...] = (("classes", CLASSES), ("areas", AREAS), ("territory", ()))


def set_schedule(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Add a schedule or change one. Return the result, or None if it is so already."""
    fields = Fields(decision)
    name = fields.text("name") or fields.text("schedule")
    if name is None:
        raise DecisionError(name="`name` is empty; give the schedule a name, such as Residential")
    old = schedule_called(staged.filing, fields.text("schedule")) or schedule_called(staged.filing, name)
    if old is None:
        fields.require("role", "say whether it holds base rates or is a rider")
    elif not fields.text("schedule"):
        raise DecisionError(name=f"there is already a schedule {old.id}; choose another name")
    new = _as_decided(staged, old or Schedule(name), fields)
    side = side_for_decision(staged, fields)
    if old and fields.text("name") and name != old.id:
        _require_unused_name(staged.filing, name, old)
        _rename_schedule(staged, old.id, name)
        new = replace(new, id=name)
    if new == old and side is staged:
        return None
    if old and replace(new, id=old.id) != old:
        new = replace(new, charges=tuple(map(staged.marked_after_schedule_edit, new.charges)))
    if side is not staged:
        _require_unused_name(side.filing, new.id, None)
        staged.put(replace(staged.filing, schedules=tuple(own for own in staged.filing.schedules if own.id != new.id)))
    side.put(with_schedule(side.filing, new))
    moved = "" if side is staged else f", as {'proposed' if side.filing.proposed else 'current'} rates"
    return DecisionResult(f"Schedule {new.id}: {'changed' if old else 'added'}{moved}", schedule=new.id)


def split_schedule(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Give some of a schedule's customers a schedule of their own.

    Return the result, or None if they have it already.
    """
    fields = Fields(decision)
    old = _require_schedule(staged, fields)
    fields.require("name", "give the new schedule a name")
    new = _as_decided(staged, replace(old, id=fields.text("name") or "", terms=(), examples=()), fields)
    if (known := schedule_called(staged.filing, new.id)) and known is not old and _payers(known) == _payers(new):
        return None
    _require_unused_name(staged.filing, new.id, None)
    staged.put(_with_split(staged.filing, old, new))
    return DecisionResult(f"Schedule {old.id}: {new.id} is split off", schedule=new.id)


def _with_split(filing: Filing, old: Schedule, new: Schedule) -> Filing:
    """Return the filing with `new` beside `old`. Customers that it takes over bring along the charges that they pay.

    A variant is another service for the same customers, so it starts with no charge.
    """
    differing = [(key, every) for key, every in _PAYERS if set(getattr(new, key)) != set(getattr(old, key))]
    if new.variant != old.variant or new.applies_to != old.applies_to:
        new = replace(new, charges=())
    elif len(differing) != 1:
        raise DecisionError(variant="say what sets the new schedule apart: its variant, or its classes, area or towns")
    else:
        ((key, every),) = differing
        taken = set(map(folded, getattr(new, key)))
        rest = tuple(name for name in getattr(old, key) or every if folded(name) not in taken)
        if not taken or (not rest and (every or old.territory)):
            raise DecisionError(f"{old.id} would be left with no customers; change it, and do not split it")
        old, new = _for_own_customers(replace(old, **{key: rest})), _for_own_customers(new)
    return with_schedule(with_schedule(with_riders_of(filing, old.id, new.id), old), new)


def _for_own_customers(schedule: Schedule) -> Schedule:
    """Return the schedule with only the charges that its own customers pay."""

    def is_paid(charge: Charge) -> bool:
        towns = tuple(city_keys(charge.cities)), tuple(city_keys(schedule.territory))
        in_area = overlap((charge.area,) if charge.area else (), schedule.areas)
        return in_area and overlap(charge.classes, schedule.classes) and overlap(*towns)

    def narrowed(charge: Charge) -> Charge:
        classes = tuple(name for name in charge.classes if not schedule.classes or name in schedule.classes)
        return replace(charge, classes=() if set(classes) == set(schedule.classes) else classes)

    return replace(schedule, charges=tuple(map(narrowed, filter(is_paid, schedule.charges))))


def merge_schedule(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Move a schedule's charges into another, each for the customers that it had.

    Return the result, or None if the schedule is gone already.
    """
    fields = Fields(decision)
    into = schedule_called(staged.filing, fields.text("name"))
    if into and fields.text("schedule") and not schedule_called(staged.filing, fields.text("schedule")):
        return None
    old = _require_schedule(staged, fields)
    if into is None or into is old:
        others = ", ".join(own.id for own in staged.filing.schedules if own is not old) or "no other"
        raise DecisionError(name=f"name the schedule that {old.id} is to join; this filing has {others}")
    merged = into
    # A rider or an unread heading says nothing of who pays, so its charges simply take the other's customers.
    if (old.role == "base") == (into.role == "base") and old.charges and into.charges:
        unions = {key: _union(getattr(old, key), getattr(into, key)) for key, _ in _PAYERS}
        merged = replace(into, **unions)
        old, into = _with_own_limits(old, merged), _with_own_limits(into, merged)
    charges = dict.fromkeys((*into.charges, *map(staged.marked_after_schedule_edit, old.charges)))
    merged = replace(
        merged, charges=tuple(charges), terms=into.terms + old.terms, examples=into.examples + old.examples
    )
    staged.put(replace(staged.filing, schedules=tuple(own for own in staged.filing.schedules if own.id != old.id)))
    staged.put(with_schedule(staged.filing, merged))
    _rename_schedule(staged, old.id, merged.id, wording=False)
    return DecisionResult(f"Schedule {old.id}: merged into {merged.id}", schedule=merged.id)


def _union(ours: tuple[Any, ...], theirs: tuple[Any, ...]) -> tuple[Any, ...]:
    """Return the limit that covers both limits. An empty one covers everything."""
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


def delete_schedule(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Delete a schedule, and settle its amounts as no rates. Return the result, or None if it is gone already."""
    fields = Fields(decision)
    was_there = any(folded(item.schedule) == folded(fields.text("schedule")) for item in staged.filing.unresolved)
    if not schedule_called(staged.filing, fields.text("schedule")) and (was_there or decision.item.strip()):
        return None
    old = _require_schedule(staged, fields)
    if riders := [own.id for own in staged.filing.schedules if own.applies_to == (old.id,) and own.charges]:
        raise DecisionError(
            f"nobody would pay {', '.join(riders)}, which is only for {old.id}; change or delete that first"
        )
    staged.put(without_schedule(staged, old, fields.text("note")))
    return DecisionResult(
        f"Schedule {old.id}: deleted" + (f", with {count(len(old.charges), 'charge')}" if old.charges else "")
    )


SCHEDULE_VERDICTS: dict[str, Callable[[StagedFiling, Decision], DecisionResult | None]] = {
    "schedule": set_schedule,
    "split": split_schedule,
    "merge": merge_schedule,
    "delete": delete_schedule,
}


def _require_schedule(staged: StagedFiling, fields: Fields) -> Schedule:
    """Return the schedule that a decision names, or raise DecisionError if the filing has none so named."""
    schedule = schedule_called(staged.filing, staged.current_schedule_id(fields.text("schedule")))
    if schedule is None:
        choices = ", ".join(own.id for own in staged.filing.schedules) or "none"
        raise DecisionError(schedule=f"no schedule {fields.text('schedule') or ''!r}; this filing has {choices}")
    return schedule


def _require_unused_name(filing: Filing, name: str, own: Schedule | None) -> None:
    if (holder := schedule_called(filing, name)) and holder != own:
        raise DecisionError(name=f"there is already a schedule {holder.id}; choose another name, or merge the two")


def _payers(schedule: Schedule) -> tuple[object, ...]:
    """Return a value that is equal for two schedules with the same variant, classes, areas and towns."""
    return schedule.variant, *(set(getattr(schedule, key)) for key, _ in _PAYERS)


def _as_decided(staged: StagedFiling, schedule: Schedule, fields: Fields) -> Schedule:
    """Return the schedule with the decision's fields applied. `none` clears a value, and an empty field keeps it."""
    area, role = fields.choice("area", Area), fields.choice("role", ROLES)
    applies_to = fields.text("applies_to")
    read = {
        "classes": ("classes", fields.choices("classes", CustomerClass)),
        "area": ("areas", (area,) if area else ()),
        "towns": ("territory", fields.names("towns")),
        "variant": ("variant", fields.text("variant")),
        "start": ("start", fields.day("start")),
        "end": ("end", fields.day("end")),
        "applies_to": ("applies_to", base_schedules(staged.filing, applies_to) if applies_to else ()),
    }
    fields.raise_faults()
    given = {
        key: value for field, (key, value) in read.items() if value or keyword(getattr(fields.decision, field)) == NONE
    }
    if role:
        given |= {"role": "base" if role == "amendment" else role, "amends": role == "amendment"}
    new = replace(schedule, **given)
    if new.role == "base" and not new.amends:
        new = replace(new, applies_to=())
    _require_printed(staged, fields, schedule, new)
    return new


def _require_printed(staged: StagedFiling, fields: Fields, old: Schedule, new: Schedule) -> None:
    """Raise DecisionError for a new town or date that the source does not print, unless a person's note explains it."""
    source = next(iter(staged.filing.sources), None)
    texts = staged.texts(source)
    if not texts or (fields.text("note") and not staged.reader):
        return
    facts = PrintedFacts(Pages(texts, paged=False), [replace(staged.filing, schedules=(old,))])
    if add_fault := facts.unprinted(new):
        field = "towns" if facts.unprinted_town(new.territory) else "end" if new.end != old.end else "start"
        raise DecisionError(**{field: f"{add_fault} in the source; correct it, or say in `note` how it is known"})


def _rename_schedule(staged: StagedFiling, old: str, new: str, *, wording: bool = True) -> None:
    """Change a schedule's ID everywhere that the filing names it, and in its wording file if `wording` is true."""

    def renamed(name: Any) -> Any:
        return new if name == old else name

    filing = staged.filing
    schedules = (
        replace(own, id=renamed(own.id), applies_to=tuple(dict.fromkeys(map(renamed, own.applies_to))))
        for own in filing.schedules
    )
    lists = {
        key: tuple(replace(item, schedule=renamed(item.schedule)) for item in getattr(filing, key))
        for key in ("unresolved", "non_rates", "notes")
    }
    staged.put(replace(filing, schedules=tuple(schedules), **lists))
    staged.renamed |= {before: renamed(after) for before, after in staged.renamed.items()} | {old: new}
    path = layout.wording_path(staged.utility, staged.id)
    if wording and (text := staged.staging.get(path, Wording)):
        passages = (
            replace(own, id=renamed(own.id)) if own.section == "rate_schedules" else own for own in text.passages
        )
        staged.staging.put(path, replace(text, passages=tuple(passages)))
