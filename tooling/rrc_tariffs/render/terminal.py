"""Blocks as text for a terminal."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from click import style

from .blocks import Block, Bullets, Fold, Heading, Paragraph, Redline, Table, Tone, printable

_COLOURS = {"good": "green", "warning": "yellow", "bad": "red"}
_GAP = "  "
_MARKS = {"same": ("", ""), "old": ("[-", "-]"), "new": ("{+", "+}")}
_REDLINE = re.compile(r"\[-.*?-\]|\{\+.*?\+\}", re.S)


def inert(line: str) -> str:
    """CI runners read `::name::` at the start of a line, and `##[name]` anywhere, as commands."""
    return re.sub(r"^(\s*):(?=:)", r"\1: ", printable(line)).replace("##[", "## [")


def render(blocks: Sequence[Block], width: int = 80) -> str:
    """With colour codes, which the caller strips where they are not wanted."""
    lines: list[str] = []
    previous: Block | None = None
    for block in _unfolded(blocks):
        if previous is not None and not _runs_on(previous, block):
            lines.append("")
        lines += _lines(block, width)
        previous = block
    return "\n".join(lines)


def _runs_on(previous: Block, block: Block) -> bool:
    if isinstance(previous, Paragraph):
        return isinstance(block, Paragraph | Bullets) or (isinstance(block, Table) and previous.tone == "muted")
    return isinstance(previous, Heading) or (isinstance(previous, Redline) and isinstance(block, Redline))


def _unfolded(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Fold):
            yield Heading(block.title, 3)
            yield from _unfolded(block.blocks)
        else:
            yield block


def _wrapped(text: str, width: int, first: str = "", rest: str = "", *, split_words: bool = False) -> list[str]:
    lines = textwrap.wrap(
        printable(text),
        width,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
        break_long_words=split_words,
    )
    return [inert(line) for line in lines] or [""]


def _toned(line: str, tone: Tone) -> str:
    return line if tone == "plain" else style(line, fg=_COLOURS.get(tone), dim=tone == "muted" or None)


def _lines(block: Block, width: int) -> list[str]:
    match block:
        case Heading(text, level):
            return [style(line, bold=True, fg="cyan" if level < 3 else None) for line in _wrapped(text, width)]
        case Paragraph(text, tone):
            return [_toned(line, tone) for line in _wrapped(text, width)]
        case Bullets(items, tone):
            return [_toned(line, tone) for item in items for line in _wrapped(item, width, "- ", "  ")]
        case Redline(segments, tag, clause):
            text = " ".join(words.join(_MARKS[side]) for side, words in segments) + (f" ({tag})" if tag else "")
            wrapped = "\n".join(_wrapped(f"{clause}: {text}" if clause else text, width, "  * ", "    "))
            return _REDLINE.sub(lambda m: style(m[0], fg="red" if m[0][0] == "[" else "green"), wrapped).split("\n")
        case Table():
            return _table(block, width)
    return []


def _table(table: Table, width: int) -> list[str]:
    rows = [[printable(cell) for cell in row] for row in (table.header, *table.rows)]
    asides = [row.pop() if table.header[-1] == table.aside else "" for row in rows]
    columns = list(zip(*rows, strict=True))
    widths = [max(1, *map(len, column)) for column in columns]
    # Columns give way down to their longest word, so that no figure is split.
    floors = [min(max((len(word) for cell in column for word in cell.split()), default=1), 40) for column in columns]
    while sum(widths) + len(_GAP) * len(widths) > width and widths != floors:
        widest = max(range(len(widths)), key=lambda n: (widths[n] > floors[n], widths[n]))
        widths[widest] -= 1
    lines = []
    for number, row in enumerate(rows):
        cells = [
            [cell] if len(cell) <= size else _wrapped(cell, size, rest="  " * cell.startswith(" "), split_words=True)
            for cell, size in zip(row, widths, strict=True)
        ]
        for depth in range(max(map(len, cells))):
            texts = [cell[depth] if depth < len(cell) else "" for cell in cells]
            padded = [t.rjust(widths[n]) if n in table.right else t.ljust(widths[n]) for n, t in enumerate(texts)]
            line = inert(_GAP + _GAP.join(padded).rstrip())
            lines.append(line if number else style(line, dim=True))
        if number and asides[number]:
            lines += [_toned(line, "muted") for line in _wrapped(asides[number], width, _GAP * 3, _GAP * 3)]
    return lines
