"""This module lays out changes in wording as a redline.

Each sentence is shown once, under its passage and clause. Changes in numbers, deadlines and duties come first.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, get_args

from ..diff.changes import HEADING, Change, Comparison, Concern, Segment, text_of
from ..model import Note
from ..model.labels import count
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Redline, Table

_SIDES: tuple[Literal["old", "new"], ...] = ("old", "new")
_CONCERNS = get_args(Concern)
_IMPORTANT, _OTHER, _DOUBTFUL = "Numbers, deadlines and duties", "Other wording", "Perhaps only lost from a scan"
_DOUBT = "One side's scan is damaged, so these words may have been there all along."


class _Sentence(NamedTuple):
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
        """Return how much the sentence matters, from 0 for an amount to the highest number for plain wording."""
        return min((_CONCERNS.index(c.concerns) for c in self.changes if c.concerns), default=len(_CONCERNS))

    @property
    def part(self) -> str:
        """Return the heading of the section in which the sentence belongs."""
        if self.rank < len(_CONCERNS):
            return _IMPORTANT
        return _DOUBTFUL if all(c.possible_damage and c.action != "changed" for c in self.changes) else _OTHER

    @property
    def doubt(self) -> str | None:
        """Return the tag for possible damage, or None if it needs none.

        It names the doubtful words if other changes are sure.
        """
        doubtful = dict.fromkeys(str(c.new or c.old) for c in self.changes if c.possible_damage)
        if not doubtful or self.part == _DOUBTFUL:
            return None
        if all(change.possible_damage for change in self.changes):
            return "possible damage"
        return "possible damage at " + ", ".join(f'"{" ".join(words.split()[:3])}"' for words in doubtful)


def _sentences(changes: Iterable[Change]) -> list[_Sentence]:
    """Return each changed sentence once, grouped by passage and clause."""
    sentences: dict[object, _Sentence] = {}
    for change in changes:
        key = change.clause, tuple((side, words.casefold().replace("'", "")) for side, words in change.redline)
        sentences.setdefault(key, _Sentence(change.redline, [])).changes.append(change)
    clauses: dict[object, list[_Sentence]] = {}
    for sentence in sentences.values():
        clauses.setdefault((sentence.passages, sentence.clause), []).append(sentence)
    return _as_paragraphs(sentence for group in clauses.values() for sentence in group)


def _as_paragraphs(sentences: Iterable[_Sentence]) -> list[_Sentence]:
    """Return the sentences, with neighbours joined that are added or removed whole in one clause."""
    merged: list[_Sentence] = []
    for sentence in sentences:
        if (
            merged
            and _is_wholly_changed(merged[-1])
            and _is_wholly_changed(sentence)
            and _place(merged[-1]) == _place(sentence)
        ):
            merged.append(_joined(merged.pop(), sentence))
        else:
            merged.append(sentence)
    return merged


def _joined(first: _Sentence, second: _Sentence) -> _Sentence:
    both = (*first.segments, *second.segments)
    texts = {side: " ".join(words for own, words in both if own == side) for side in _SIDES}
    return _Sentence(tuple((side, text) for side, text in texts.items() if text), first.changes + second.changes)


def _is_wholly_changed(sentence: _Sentence) -> bool:
    return all(side != "same" for side, _ in sentence.segments)


def _place(sentence: _Sentence) -> object:
    return sentence.passages, sentence.clause, sentence.tariffs


def _title(sentence: _Sentence, tariff_count: int) -> str:
    """Return a passage's heading, with its tariffs unless all have the change.

    A schedule that each tariff has under a name of its own is not "only" in that tariff.
    """
    if len(sentence.tariffs) >= tariff_count:
        return sentence.passages
    has_own_names = len({change.label for change in sentence.changes}) == len(sentence.tariffs) > 1
    return f"{sentence.passages} ({'' if has_own_names else 'only in '}{', '.join(sentence.tariffs)})"


def _passage_blocks(sentences: Iterable[_Sentence], tariff_count: int) -> list[Block]:
    groups: dict[tuple[str, tuple[str, ...]], list[_Sentence]] = {}
    for sentence in sentences:
        groups.setdefault((sentence.passages, sentence.tariffs), []).append(sentence)
    blocks: list[Block] = []
    for group in sorted(groups.values(), key=_reading_order):
        blocks.append(Heading(_title(group[0], tariff_count), 4))
        blocks += [Redline(sentence.segments, sentence.doubt, sentence.clause) for sentence in group]
    return blocks


def _reading_order(group: list[_Sentence]) -> tuple[int, int]:
    """Return a key that puts the most important passages first.

    Among those that change an amount, the shortest come first. Among the others, the longest do.
    """
    rank = min(sentence.rank for sentence in group)
    return rank, len(group) if rank == 0 else -len(group)


def _heading_lines(changes: Sequence[Change]) -> list[Block]:
    """Return a redline for each heading that changed, tagged with its passages."""
    passages: dict[tuple[Segment, ...], list[str]] = {}
    for change in changes:
        if change.note == HEADING:
            bare = tuple((side, words.rstrip(":- ")) for side, words in change.redline)
            passages.setdefault(bare, []).append(change.label)
    return [Redline(segments, ", ".join(dict.fromkeys(names))) for segments, names in passages.items()]


def redline_blocks(changes: Sequence[Change], tariff_count: int) -> list[Block]:
    """Return the whole redline. A change that only some of the `tariff_count` compared tariffs have names those."""
    sentences = _sentences(change for change in changes if change.note != HEADING)
    important, other, doubtful = (
        _passage_blocks((sentence for sentence in sentences if sentence.part == part), tariff_count)
        for part in (_IMPORTANT, _OTHER, _DOUBTFUL)
    )
    blocks: list[Block] = []
    if important:
        blocks += [Heading(_IMPORTANT, 3), *important]
    if other:
        blocks += [Heading(_OTHER, 3), *other] if important else other
    if headings := _heading_lines(changes):
        blocks.append(Fold("Headings", headings))
    if doubtful:
        blocks.append(Fold(_DOUBTFUL, [Paragraph(_DOUBT, "muted"), *doubtful]))
    return blocks


def note_text(note: Note) -> str:
    subject = f"{note.schedule}: " if note.schedule else ""
    return subject + _with_author(note)


def _with_author(note: Note) -> str:
    return f"{note.text} (model-written)" if note.written_by == "model" else note.text


def _without_repeats(notes: Sequence[Note]) -> list[Note]:
    """Return the notes without one on a whole filing that another tariff also has on a schedule."""
    placed = {note.text for note in notes if note.schedule}
    return [note for note in notes if note.schedule or note.text not in placed]


def _note_blocks(notes: Sequence[Note]) -> list[Block]:
    kept = _without_repeats(notes)
    all_by_model = {note.written_by for note in kept} == {"model"}
    groups: dict[str, list[str]] = {}
    for note in kept:
        text = note.text if all_by_model else _with_author(note)
        groups.setdefault(note.schedule or "In general", []).append(text)
    blocks: list[Block] = (
        [Paragraph("These notes are model-written. They sum up the wording, and are no redline.", "muted")]
        if all_by_model
        else []
    )
    for name, texts in groups.items():
        blocks += [Heading(name, 4), Bullets(texts)]
    return blocks


def _count_blocks(changes: Sequence[Change]) -> list[Block]:
    """Return a table that counts each passage's changes, in place of the redline."""
    passages: dict[str, list[Change]] = {}
    for change in changes:
        passages.setdefault(change.label, []).append(change)
    rows = []
    for name, found in passages.items():
        parts = [sentence.part for sentence in _sentences(found)]
        rows.append([name, str(len(parts)), str(parts.count(_IMPORTANT) or "")])
    return [
        Table(["Passage", "Changes", "In numbers, deadlines or duties"], rows, (1, 2)).without_empty_columns(),
        Paragraph("For the redline, add --category wording, or choose one --class and --area.", "muted"),
    ]


def _noise_line(change: Change) -> Redline:
    tariffs = ", ".join(change.tariffs)
    if change.redline:
        return Redline(change.redline, tariffs, change.label)
    lost = (
        f"{change.label}, {text_of(change.old or change.new)}, is missing here but stated in the tariffs filed with it."
    )
    return Redline([("same", lost)], tariffs, change.schedule)


def wording_blocks(comparison: Comparison, *, brief: bool = False, noise: bool = False) -> list[Block]:
    """Return the wording section: the archive's notes, the redline or its counts, and what was set apart as damage."""
    changes = comparison.of("wording")
    blocks = _note_blocks(comparison.notes)
    blocks += _count_blocks(changes) if brief and changes else redline_blocks(changes, comparison.tariff_count)
    if comparison.noise:
        summary = f"Set apart as likely extraction damage: {count(len(comparison.noise), 'difference')}"
        sentences = list(map(_noise_line, comparison.noise))
        blocks.append(Fold(summary, sentences) if noise else Paragraph(f"{summary} (see --noise).", "muted"))
    return blocks
