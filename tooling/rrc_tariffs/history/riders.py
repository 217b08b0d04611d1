"""This module says which riders of a filing stand alone, when two riders are versions of one, and what a group pays of
them.

`rider_succession` uses it as filings are applied, and `card_building` as cards are made.
"""

from collections.abc import Hashable, Iterable
from datetime import date

from msgspec.structs import replace

from ..model import Filing, Schedule
from ..model.labels import folded
from ..model.places import schedule_key
from ..model.scope import Scope, united
from .amending import amended_charges
from .filed import FiledCharge, FiledSchedule, is_amendment

_DISTRIBUTION = (None, "DS")


def standalone_riders(filing: Filing) -> list[FiledSchedule]:
    """Return the filing's riders that join other filings' services.

    Those of a whole tariff belong to that tariff alone.
    """
    if filing.code not in _DISTRIBUTION:
        return []
    bases = [schedule for schedule in filing.schedules if schedule.role == "base"]
    riders = [rider for rider in filing.schedules if rider.role != "base" and not _is_notice(rider, filing)]
    if bases and filing.extent == "whole":
        riders = [rider for rider in riders if is_amendment(filing) and _is_unread(FiledSchedule(filing, rider))]
    return [FiledSchedule(filing, _with_places_of(rider, bases)) for rider in riders]


def _is_unread(rider: FiledSchedule) -> bool:
    """Return whether it may be another class's rates in a half-settled amendment, whose doubt must reach that class."""
    schedule = rider.schedule
    return schedule.role == "other" and bool(schedule.classes and rider.open_amounts) and not schedule.charges


def _is_notice(schedule: Schedule, filing: Filing) -> bool:
    """Return whether a schedule only gives notice of a new name or a takeover, and so is no rider."""
    return bool(filing.former_name or filing.takes_over) and schedule.role == "other" and not schedule.charges


def _with_places_of(rider: Schedule, bases: list[Schedule]) -> Schedule:
    """Return a rider that names no place with the places of the sheets that were filed with it."""
    if not bases or rider.territory or rider.divisions:
        return rider
    if all(base.divisions for base in bases):
        return replace(rider, divisions=united(*(base.divisions for base in bases)))
    if all(base.territory for base in bases):
        return replace(rider, territory=united(*(base.territory for base in bases)))
    return rider


def rider_key(schedule: Schedule) -> Hashable:
    """Return what makes two riders versions of one: their ID, or where there is none, what they collect."""
    return schedule_key(schedule.id) or (schedule.role, frozenset(folded(charge.name) for charge in schedule.charges))


def is_later_version(new: FiledSchedule, old: FiledSchedule, on: date) -> bool:
    """Return whether a rider has by that day replaced an earlier version, for the customers that both reach."""
    if new.filing.order[:2] <= old.filing.order[:2] or rider_key(new.schedule) != rider_key(old.schedule):
        return False
    return min((filed.since for filed in new.charges), default=new.schedule.start or date.min) <= on


def is_end_notice(rider: Schedule) -> bool:
    """Return whether it is a notice that gives a rider its last day, and leaves its charges as they are."""
    return rider.end is not None and not rider.charges


def latest_versions(riders: Iterable[FiledSchedule], group: Scope, on: date) -> dict[FiledSchedule, list[FiledCharge]]:
    """Return each rider with what the group pays of it. An earlier version stays only while some charge of it does."""
    paid: dict[FiledSchedule, list[FiledCharge]] = {}
    for rider in sorted(riders, key=lambda rider: rider.filing.order):
        own = [filed for filed in rider.charges if filed.scope.covers(group)]
        replaced = [old for old in paid if is_later_version(rider, old, on)]
        before = [filed for old in replaced for filed in paid[old]]
        if is_end_notice(rider.schedule):
            after = [filed.changed(end=rider.schedule.end) for filed in before]
        else:
            after = amended_charges(before, own) if rider.schedule.amends else own
        for version in (*replaced, rider):
            paid[version] = [
                filed for filed in after if filed.schedule is version.schedule and filed.scope.covers(group)
            ]
            if version is not rider and not paid[version]:
                del paid[version]
    return {rider: charges for rider, charges in paid.items() if not rider.is_superseded}
