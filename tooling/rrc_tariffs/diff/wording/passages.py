"""Which stored passages of two filings answer to each other."""

from collections.abc import Iterator

from ...model import Passage, Section, Wording
from ...model.labels import folded
from ..align import Alignment
from ..details import POLICY_SECTIONS, SECTIONS
from ..fees import aligned_fees
from ..pair import Pair

_COMPARED_WHOLE: tuple[Section, ...] = (*POLICY_SECTIONS, "reasons")
_Row = tuple[str, list[Passage], list[Passage]]


def passage_rows(pair: Pair, old: Wording, new: Wording) -> Iterator[_Row]:
    """A section that one side lacks is reported once, as a detail of the filing, so it has no row here."""

    def passages(wording: Wording, *sections: Section) -> list[Passage]:
        return sorted((p for p in wording.passages if p.section in sections), key=lambda passage: passage.id)

    def named(found: list[Passage], owner: str | None) -> list[Passage]:
        return [passage for passage in found if passage.id == owner]

    before, after = (passages(side, "rate_schedules", "rate_adjustments") for side in (old, new))
    for one, other in pair.schedules:
        name = next(schedule.id for schedule in (other, one) if schedule)
        yield name, named(before, one.id if one else None), named(after, other.id if other else None)
    listed = {schedule.id for side in (0, 1) for schedule in pair.all_schedules(side)}
    yield from _by_id(*([p for p in side if p.id not in listed] for side in (before, after)))

    before, after = (passages(side, "service_charges") for side in (old, new))
    if before and after:
        for fee, later in aligned_fees(pair.old.filing, pair.new.filing).pairs:
            yield later.id, named(before, fee.id), named(after, later.id)
        listed = {fee.id for entry in (pair.old, pair.new) for fee in entry.filing.service_charges}
        yield from _by_id(*([p for p in side if p.id not in listed] for side in (before, after)))

    for section in _COMPARED_WHOLE:
        before, after = (passages(side, section) for side in (old, new))
        if before and after:
            yield SECTIONS[section], before, after


def _by_id(old: list[Passage], new: list[Passage]) -> Iterator[_Row]:
    for one, other in Alignment(old, new).by(lambda passage: folded(passage.id), several=True).rows():
        yield next(p.id for p in (other, one) if p), [one] if one else [], [other] if other else []
