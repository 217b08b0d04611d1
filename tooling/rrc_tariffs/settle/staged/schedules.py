"""Finds and replaces the schedules of a filing. The steps that ask about schedules and edit them share these."""

import re
from collections.abc import Hashable
from typing import get_args

from msgspec.structs import replace

from ...extract.vocabulary.limits import UNCHANGED
from ...model import Filing, Role, Schedule
from ...model.labels import folded
from ..decisions.decision import DecisionError
from ..decisions.fields import quoted
from .filing import StagedFiling

ROLES = ("amendment", *get_args(Role))
_BETWEEN_NAMES = re.compile(r" ?(?:[,;]|(?<= )and )+ ?")


def with_riders_of(filing: Filing, old: str, new: str) -> Filing:
    """Return the filing with the riders for the schedule `old` also applying to `new`, which is split from it."""
    schedules = (
        replace(own, applies_to=tuple(dict.fromkeys((*own.applies_to, new)))) if old in own.applies_to else own
        for own in filing.schedules
    )
    return replace(filing, schedules=tuple(schedules))


def with_schedule(filing: Filing, schedule: Schedule) -> Filing:
    """Return the filing with this schedule in place of the one with its ID, or added at the end."""
    by_id = {known.id: known for known in filing.schedules} | {schedule.id: schedule}
    return replace(filing, schedules=tuple(by_id.values()))


def schedule_called(filing: Filing, name: str | None) -> Schedule | None:
    """Return the schedule with this ID, or else one that differs only in case or punctuation, or None."""
    exact = [schedule for schedule in filing.schedules if schedule.id == name]
    alike = [schedule for schedule in filing.schedules if name and folded(schedule.id) == folded(name)]
    return next(iter(exact + alike), None)


def base_schedules(filing: Filing, typed: str) -> tuple[str, ...]:
    """Return the IDs of the base schedules in a typed list, or raise DecisionError if one is unknown.

    A rider that is filed on its own names the schedules of other filings, so those are taken as typed.
    """
    names = list(filter(str.strip, _BETWEEN_NAMES.split(typed)))
    known = {folded(schedule.id): schedule.id for schedule in filing.schedules if schedule.role == "base"}
    has_unknown_name = bool(known) and any(folded(name) not in known for name in names)
    if has_unknown_name or not names:
        choices = ", ".join(known.values()) or "the base schedules' IDs"
        raise DecisionError(applies_to=f"`applies_to` is {quoted(typed)}; write any of {choices}, with commas between")
    return tuple(dict.fromkeys(known.get(folded(name), name.strip()) for name in names))


def overlap(ours: tuple[Hashable, ...], theirs: tuple[Hashable, ...]) -> bool:
    """Return whether two limits, such as lists of classes, leave anything in common. An empty list sets no limit."""
    return not ours or not theirs or not set(ours).isdisjoint(theirs)


def says_the_rest_is_unchanged(staged: StagedFiling, schedule: Schedule) -> bool:
    """Return whether a schedule's text in the source says that its other rates remain in effect."""
    filing, start = staged.filing, schedule.line or schedule.page
    texts = staged.texts(schedule.source_among(filing.sources))
    if not texts or not start:
        return False
    later = [place for other in filing.schedules if (place := other.line or other.page or 0) > start]
    own_text = " ".join(" ".join(texts[start - 1 : min(later, default=len(texts) + 1) - 1]).split())
    return UNCHANGED.search(own_text) is not None
