"""This module works out which standalone riders remain in force once a filing has taken effect.

It is the part of `succession.take_step` that concerns riders filed on their own.
"""

from collections.abc import Collection
from datetime import date

from ..model import Filing
from .declared import DeclaredLinks
from .filed import FiledSchedule, has_base_schedule, is_amendment
from .riders import is_end_notice, is_later_version, rider_key, standalone_riders


def riders_after(
    in_force: tuple[FiledSchedule, ...], filing: Filing, since: date, declared: DeclaredLinks
) -> tuple[tuple[FiledSchedule, ...], list[FiledSchedule]]:
    """Return the standalone riders once a filing has taken effect, and the earlier versions that it replaces."""
    filed = standalone_riders(filing)
    kept: list[FiledSchedule] = []
    replaced = []
    for old in in_force:
        versions = [new for new in filed if _is_version_of(new, old)]
        is_superseded = not old.is_superseded and _supersedes_rider(filing, old, declared)
        if is_superseded or (versions and not old.is_superseded):
            replaced.append(old)
        # A rider stands until every new version of it has started, and then for the customers that those leave out.
        started = [new for new in versions if is_later_version(new, old, since) and not is_end_notice(new.schedule)]
        if any(_covers(new, old) for new in started):
            continue
        if not is_superseded or len(started) < len(versions):
            kept.append(old)
        elif any(_is_version_of(old, earlier) for earlier in kept):
            kept.append(FiledSchedule(old.filing, old.schedule, is_superseded=True))
    return (*kept, *filed), replaced


def without_replaced(riders: tuple[FiledSchedule, ...], on: date) -> tuple[FiledSchedule, ...]:
    """Return the riders without those that a later version among them has replaced for every customer."""
    lasting = [rider for rider in riders if not is_end_notice(rider.schedule)]
    return tuple(
        old for old in riders if not any(is_later_version(new, old, on) and _covers(new, old) for new in lasting)
    )


def _supersedes_rider(filing: Filing, old: FiledSchedule, declared: DeclaredLinks) -> bool:
    """Return whether a declared link ends a rider. One that is there for a filing's base schedules does not."""
    if not declared.follows(filing, old.filing) or is_amendment(filing):
        return False
    return filing.extent == "whole" or not has_base_schedule(old.filing)


def _is_version_of(new: FiledSchedule, old: FiledSchedule) -> bool:
    """Return whether the two are the same rider, in some of the same places."""
    return rider_key(new.schedule) == rider_key(old.schedule) and new.scope.shares_a_place_with(old.scope)


def _covers(new: FiledSchedule, old: FiledSchedule) -> bool:
    """Return whether a rider is for every customer that the earlier one was, and states all of its charges."""
    ours, theirs = _customer_limits(new), _customer_limits(old)
    is_as_wide = all(
        not wide or (narrow and set(narrow) <= set(wide)) for wide, narrow in zip(ours, theirs, strict=True)
    )
    return is_as_wide and not new.schedule.amends and new.schedule.variant in (None, old.schedule.variant)


def _customer_limits(rider: FiledSchedule) -> list[Collection[str]]:
    scope = rider.scope
    return [scope.classes, scope.areas, scope.city_keys, scope.divisions, rider.schedule.applies_to]
