"""This module prints blocks as text for a terminal, wrapped to its width."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from click import style

from .blocks import Block, Bullets, Fold, Heading, Paragraph, Redline, Table, Tone, printable

_COLOURS = {"good": "green", "warning": "yellow", "bad": "red"}
_GAP = "  "
_LONGEST_UNSPLIT_WORD = 40
_MARKS = {"same": "{}", "old": "[-{}-]", "new": "{{+{}+}}"}
_REDLINE = re.compile(r"\[-.*?-\]|\{\+.*?\+\}", re.S)


def inert(line: str) -> str:
    """Return a line that neither a terminal nor a CI runner will act on.

    CI runners read `::name::` at the start of a line, and `##[name]` anywhere, as commands.
    """
    return re.sub(r"^(\s*):(?=:)", r"\1: ", printable(line)).replace("##[", "## [")


def render(blocks: Sequence[Block], width: int = 80) -> str:
    """Return the blocks as text with colour codes, which the caller strips where they are not wanted."""
    lines: list[str] = []
    previous: Block | None = None
    for block in _unfolded(blocks):
        if previous is not None and not _needs_no_blank_line(previous, block):
            lines.append("")
        lines += _lines(block, width)
        previous = block
    return "\n".join(lines)


def _needs_no_blank_line(previous: Block, block: Block) -> bool:
    if isinstance(previous, Paragraph):
        return isinstance(block, Paragraph | Bullets) or (isinstance(block, Table) and previous.tone == "muted")
    return isinstance(previous, Heading) or (isinstance(previous, Redline) and isinstance(block, Redline))


def _unfolded(blocks: Sequence[Block]) -> Iterator[Block]:
    """Yield the blocks with each fold as a heading and its contents, since a terminal cannot fold."""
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
        case Redline():
            return _redline(block, width)
        case Table():
            return _table(block, width)
    return []


def _redline(redline: Redline, width: int) -> list[str]:
    text = " ".join(_MARKS[side].format(words) for side, words in redline.segments)
    if redline.clause:
        text = f"{redline.clause}: {text}"
    if redline.tag:
        text += f" ({redline.tag})"
    wrapped = "\n".join(_wrapped(text, width, "  * ", "    "))
    return _REDLINE.sub(lambda edit: _coloured(edit.group()), wrapped).split("\n")


def _coloured(edit: str) -> str:
    return style(edit, fg="red" if edit.startswith("[-") else "green")


def _table(table: Table, width: int) -> list[str]:
    header, *rows = (list(map(printable, row)) for row in (table.header, *table.rows))
    asides = ["" for _ in rows]
    if table.header[-1] == table.aside:
        header.pop()
        asides = [row.pop() for row in rows]
    widths = _column_widths([header, *rows], width)
    lines = [style(line, dim=True) for line in _row_lines(header, widths, table.right)]
    for row, aside in zip(rows, asides, strict=True):
        lines += _row_lines(row, widths, table.right)
        if aside:
            lines += [_toned(line, "muted") for line in _wrapped(aside, width, _GAP * 3, _GAP * 3)]
    return lines


def _column_widths(rows: list[list[str]], room: int) -> list[int]:
    """Return each column's width.

    To fit, the widest shrink as far as their longest word, so that no figure is split.
    """
    columns = list(zip(*rows, strict=True))
    widths = [max(1, *map(len, column)) for column in columns]
    floors = [min(_longest_word(column), _LONGEST_UNSPLIT_WORD) for column in columns]
    while sum(widths) + len(_GAP) * len(widths) > room and widths != floors:
        widest = max(range(len(widths)), key=lambda n: (widths[n] > floors[n], widths[n]))
        widths[widest] -= 1
    return widths


def _longest_word(cells: Sequence[str]) -> int:
    return max((len(word) for cell in cells for word in cell.split()), default=1)


def _row_lines(row: list[str], widths: list[int], right: tuple[int, ...]) -> Iterator[str]:
    cells = [_cell_lines(cell, width) for cell, width in zip(row, widths, strict=True)]
    for texts in zip_longest(*cells, fillvalue=""):
        padded = [text.rjust(widths[n]) if n in right else text.ljust(widths[n]) for n, text in enumerate(texts)]
        yield inert(_GAP + _GAP.join(padded).rstrip())


def _cell_lines(cell: str, width: int) -> list[str]:
    if len(cell) <= width:
        return [cell]
    indent = "  " if cell.startswith(" ") else ""
    return _wrapped(cell, width, rest=indent, split_words=True)
