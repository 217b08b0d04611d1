"""Changes in wording as blocks: each sentence once, under its passage and clause, the weightiest first."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, get_args

from ..diff.changes import HEADING, Change, Comparison, Concern, Segment, text_of
from ..model import Note
from ..model.labels import count
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Redline, Table

_SIDES: tuple[Literal["old", "new"], ...] = ("old", "new")
_CONCERNS = get_args(Concern)
_LEAD, _OTHER, _DOUBTFUL = "Numbers, deadlines and duties", "Other wording", "Perhaps only lost from a scan"
_DOUBT = "One side's scan is damaged, so these words may have been there all along."


class _Line(NamedTuple):
    """A sentence, with the changes in it from every passage and tariff that shares it."""

    segments: tuple[Segment, ...]
    changes: list[Change]

    @property
    def passages(self) -> str:
        return ", ".join(dict.fromkeys(change.label for change in self.changes))

    @property
    def tariffs(self) -> tuple[str, ...]:
        return tuple(sorted({tariff for change in self.changes for tariff in change.tariffs}))

    @property
    def clause(self) -> str | None:
        return self.changes[0].clause

    @property
    def rank(self) -> int:
        return min((_CONCERNS.index(c.concerns) for c in self.changes if c.concerns), default=len(_CONCERNS))

    @property
    def part(self) -> str:
        if self.rank < len(_CONCERNS):
            return _LEAD
        return _DOUBTFUL if all(c.possible_damage and c.action != "changed" for c in self.changes) else _OTHER

    @property
    def doubt(self) -> str | None:
        """Names the doubtful words where the sentence also has changes that are sure."""
        doubtful = dict.fromkeys(str(c.new or c.old) for c in self.changes if c.possible_damage)
        if not doubtful or self.part == _DOUBTFUL:
            return None
        if all(change.possible_damage for change in self.changes):
            return "possible damage"
        return "possible damage at " + ", ".join(f'"{" ".join(words.split()[:3])}"' for words in doubtful)


def _lines(changes: Iterable[Change]) -> list[_Line]:
    lines: dict[object, _Line] = {}
    for change in changes:
        key = change.clause, tuple((side, words.casefold().replace("'", "")) for side, words in change.redline)
        lines.setdefault(key, _Line(change.redline, [])).changes.append(change)
    clauses: dict[object, list[_Line]] = {}
    for line in lines.values():
        clauses.setdefault((line.passages, line.clause), []).append(line)
    return _as_paragraphs(line for group in clauses.values() for line in group)


def _as_paragraphs(lines: Iterable[_Line]) -> list[_Line]:
    """Whole sentences that come or go together in one clause are read together."""
    merged: list[_Line] = []
    for line in lines:
        if merged and _is_whole(merged[-1]) and _is_whole(line) and _place(merged[-1]) == _place(line):
            merged.append(_joined(merged.pop(), line))
        else:
            merged.append(line)
    return merged


def _joined(first: _Line, second: _Line) -> _Line:
    both = (*first.segments, *second.segments)
    texts = {side: " ".join(words for own, words in both if own == side) for side in _SIDES}
    return _Line(tuple((side, text) for side, text in texts.items() if text), first.changes + second.changes)


def _is_whole(line: _Line) -> bool:
    return all(side != "same" for side, _ in line.segments)


def _place(line: _Line) -> object:
    return line.passages, line.clause, line.tariffs


def _title(line: _Line, filed_together: int) -> str:
    """A schedule that each tariff has under a name of its own is not "only" in that tariff."""
    if len(line.tariffs) >= filed_together:
        return line.passages
    has_own_names = len({change.label for change in line.changes}) == len(line.tariffs) > 1
    return f"{line.passages} ({'' if has_own_names else 'only in '}{', '.join(line.tariffs)})"


def _passage_blocks(lines: Iterable[_Line], filed_together: int) -> list[Block]:
    groups: dict[tuple[str, tuple[str, ...]], list[_Line]] = {}
    for line in lines:
        groups.setdefault((line.passages, line.tariffs), []).append(line)
    blocks: list[Block] = []
    for group in sorted(groups.values(), key=_weight):
        blocks.append(Heading(_title(group[0], filed_together), 4))
        blocks += [Redline(line.segments, line.doubt, line.clause) for line in group]
    return blocks


def _weight(group: list[_Line]) -> tuple[int, int]:
    """Of passages that are equally weighty, those with little else to read come first."""
    rank = min(line.rank for line in group)
    return rank, len(group) if rank == 0 else -len(group)


def _heading_lines(changes: Sequence[Change]) -> list[Block]:
    passages: dict[tuple[Segment, ...], list[str]] = {}
    for change in changes:
        if change.note == HEADING:
            bare = tuple((side, words.rstrip(":- ")) for side, words in change.redline)
            passages.setdefault(bare, []).append(change.label)
    return [Redline(segments, ", ".join(dict.fromkeys(names))) for segments, names in passages.items()]


def redline_blocks(changes: Sequence[Change], filed_together: int) -> list[Block]:
    """`filed_together` is the number of tariffs compared. A change that only some of them have names those."""
    lines = _lines(change for change in changes if change.note != HEADING)
    lead, other, doubtful = (
        _passage_blocks((line for line in lines if line.part == part), filed_together)
        for part in (_LEAD, _OTHER, _DOUBTFUL)
    )
    blocks: list[Block] = []
    if lead:
        blocks += [Heading(_LEAD, 3), *lead]
    if other:
        blocks += [Heading(_OTHER, 3), *other] if lead else other
    if headings := _heading_lines(changes):
        blocks.append(Fold("Headings", headings))
    if doubtful:
        blocks.append(Fold(_DOUBTFUL, [Paragraph(_DOUBT, "muted"), *doubtful]))
    return blocks


def note_text(note: Note) -> str:
    subject = f"{note.schedule}: " if note.schedule else ""
    return subject + _credited(note)


def _credited(note: Note) -> str:
    return f"{note.text} (model-written)" if note.written_by == "model" else note.text


def _without_repeats(notes: Sequence[Note]) -> list[Note]:
    """A note on the whole filing is left out where a companion tariff has the same one on a schedule."""
    placed = {note.text for note in notes if note.schedule}
    return [note for note in notes if note.schedule or note.text not in placed]


def _note_blocks(notes: Sequence[Note]) -> list[Block]:
    kept = _without_repeats(notes)
    all_by_model = {note.written_by for note in kept} == {"model"}
    groups: dict[str, list[str]] = {}
    for note in kept:
        text = note.text if all_by_model else _credited(note)
        groups.setdefault(note.schedule or "In general", []).append(text)
    blocks: list[Block] = [Paragraph("These notes are model-written.", "muted")] if all_by_model else []
    for name, texts in groups.items():
        blocks += [Heading(name, 4), Bullets(texts)]
    return blocks


def _count_blocks(changes: Sequence[Change]) -> list[Block]:
    passages: dict[str, list[Change]] = {}
    for change in changes:
        passages.setdefault(change.label, []).append(change)
    rows = []
    for name, found in passages.items():
        parts = [line.part for line in _lines(found)]
        rows.append([name, str(len(parts)), str(parts.count(_LEAD) or "")])
    return [
        Table(["Passage", "Changes", "In numbers, deadlines or duties"], rows, (1, 2)).without_empty_columns(),
        Paragraph("For the redline, add --category wording, or choose one --class and --area.", "muted"),
    ]


def _noise_line(change: Change) -> Redline:
    tariffs = ", ".join(change.tariffs)
    if change.redline:
        return Redline(change.redline, tariffs, change.label)
    lost = f"{change.label}, {text_of(change.old or change.new)}, is missing here but stated in the companion tariffs."
    return Redline([("same", lost)], tariffs, change.schedule)


def wording_blocks(comparison: Comparison, *, brief: bool = False, noise: bool = False) -> list[Block]:
    changes = comparison.of("wording")
    blocks = _note_blocks(comparison.notes)
    blocks += _count_blocks(changes) if brief and changes else redline_blocks(changes, comparison.tariff_count)
    if comparison.noise:
        summary = f"Set apart as likely extraction damage: {count(len(comparison.noise), 'difference')}"
        lines = list(map(_noise_line, comparison.noise))
        blocks.append(Fold(summary, lines) if noise else Paragraph(f"{summary} (see --noise).", "muted"))
    return blocks
