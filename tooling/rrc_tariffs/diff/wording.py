"""Changes in the stored wording of two filings, passage by passage."""

from collections.abc import Iterator

from ..model import Passage, Section, Wording
from ..model.labels import folded
from .align import Alignment
from .changes import Action, Change
from .details import POLICY_SECTIONS, SECTIONS
from .fees import aligned_fees
from .noise import judge
from .pair import Pair
from .redline import Text, edits, shown

_COMPARED_WHOLE: tuple[Section, ...] = (*POLICY_SECTIONS, "reasons")
_Row = tuple[str, list[Passage], list[Passage]]


def wording_changes(pair: Pair, old: Wording, new: Wording) -> tuple[list[Change], list[Change]]:
    """The changes, and apart from them what looks like extraction damage."""
    changes: list[Change] = []
    noise: list[Change] = []
    for name, before, after in _rows(pair, old, new):
        texts = ["\n".join(passage.text for passage in side) for side in (before, after)]
        if sorted(texts[0].splitlines()) == sorted(texts[1].splitlines()):
            continue
        old_text, new_text = map(Text.of, texts)
        damaged = any(passage.damaged for passage in (*before, *after))
        for edit in edits(old_text, new_text):
            verdict = judge(edit, old_text.keys, new_text.keys, damaged=damaged and bool(before and after))
            action: Action = "changed" if edit.old and edit.new else "added" if edit.new else "removed"
            if verdict != "same":
                change = pair.change(
                    "wording",
                    action,
                    name,
                    schedule=name,
                    old=shown(edit.old),
                    new=shown(edit.new),
                    redline=edit.redline(),
                    possible_damage=verdict != "change",
                    note="possible damage" if verdict == "doubtful" else None,
                )
                (noise if verdict == "noise" else changes).append(change)
    return changes, noise


def _rows(pair: Pair, old: Wording, new: Wording) -> Iterator[_Row]:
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
