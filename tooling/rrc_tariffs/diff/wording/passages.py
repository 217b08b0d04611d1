"""This module pairs each stored passage of one filing with its counterpart in the other, for `comparing`."""

from collections.abc import Iterator

from ...model import Passage, Schedule, Section, ServiceCharge, Wording
from ...model.labels import folded
from ..align import Alignment
from ..details import POLICY_SECTIONS, SECTIONS
from ..fees import aligned_fees
from ..pair import SIDES, Pair, newest

_COMPARED_WHOLE: tuple[Section, ...] = (*POLICY_SECTIONS, "reasons")
_OF_SCHEDULES: tuple[Section, ...] = ("rate_schedules", "rate_adjustments")
_Row = tuple[str, list[Passage], list[Passage]]


def passage_rows(pair: Pair, old: Wording, new: Wording) -> Iterator[_Row]:
    """Yield a name with its old and new passages, for each schedule, fee and policy section.

    A section that one side lacks is reported once, as a detail of the filing, so it has no row here.
    """
    yield from _schedule_rows(pair, _passages(old, *_OF_SCHEDULES), _passages(new, *_OF_SCHEDULES))
    before, after = _passages(old, "service_charges"), _passages(new, "service_charges")
    if before and after:
        yield from _fee_rows(pair, before, after)
    for section in _COMPARED_WHOLE:
        before, after = _passages(old, section), _passages(new, section)
        if before and after:
            yield SECTIONS[section], before, after


def _passages(wording: Wording, *sections: Section) -> list[Passage]:
    found = [passage for passage in wording.passages if passage.section in sections]
    return sorted(found, key=lambda passage: passage.id)


def _schedule_rows(pair: Pair, old: list[Passage], new: list[Passage]) -> Iterator[_Row]:
    for one, other in pair.schedules:
        yield newest(one, other).id, _belonging_to(one, old), _belonging_to(other, new)
    listed = {schedule.id for side in SIDES for schedule in pair.all_schedules(side)}
    yield from _by_id(_unlisted(old, listed), _unlisted(new, listed))


def _fee_rows(pair: Pair, old: list[Passage], new: list[Passage]) -> Iterator[_Row]:
    for fee, later in aligned_fees(pair.old.filing.service_charges, pair.new.filing.service_charges).pairs:
        yield later.id, _belonging_to(fee, old), _belonging_to(later, new)
    listed = {fee.id for entry in (pair.old, pair.new) for fee in entry.filing.service_charges}
    yield from _by_id(_unlisted(old, listed), _unlisted(new, listed))


def _belonging_to(owner: Schedule | ServiceCharge | None, passages: list[Passage]) -> list[Passage]:
    return [passage for passage in passages if passage.id == owner.id] if owner else []


def _unlisted(passages: list[Passage], listed: set[str]) -> list[Passage]:
    """Return the passages that belong to none of the listed schedules or fees."""
    return [passage for passage in passages if passage.id not in listed]


def _by_id(old: list[Passage], new: list[Passage]) -> Iterator[_Row]:
    """Yield the passages paired by their IDs. A side with no such passage is empty."""
    for one, other in Alignment(old, new).by(lambda passage: folded(passage.id), several=True).rows():
        yield newest(one, other).id, [one] if one else [], [other] if other else []
