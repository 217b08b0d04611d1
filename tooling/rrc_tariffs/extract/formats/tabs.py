"""Turns a Word document's lines that are divided by tabs into tables."""

from itertools import groupby

from .blocks import Block, Cell, Paragraph, Span, Table, is_blank

Line = list[Span]


def tabs_to_tables(blocks: list[Block]) -> list[Block]:
    """Return the blocks with each run of paragraphs that have tabs as one table."""
    result: list[Block] = []
    for tabbed, group in groupby(blocks, key=_is_tabbed):
        if tabbed:
            result.append(_table([line for block in group if isinstance(block, Paragraph) for line in block.lines]))
        else:
            result += group
    return result


def _is_tabbed(block: Block) -> bool:
    return isinstance(block, Paragraph) and any(span.text == "\t" for line in block.lines for span in line)


def _table(lines: list[Line]) -> Table:
    """Return the lines as a table.

    In a row with every column filled, extra tabs are padding; in others, they skip columns.
    """
    rows = [_split(line) for line in lines]
    packed = [_without_padding(row) for row in rows]
    most = max(map(len, packed))
    chosen = [tight if len(tight) in (most, 1) else row for row, tight in zip(rows, packed, strict=True)]
    return Table([[Cell([Paragraph([part])]) for part in row] for row in chosen])


def _split(line: Line) -> list[Line]:
    parts: list[Line] = [[]]
    for span in line:
        if span.text == "\t":
            parts.append([])
        else:
            parts[-1].append(span)
    return parts


def _without_padding(row: list[Line]) -> list[Line]:
    """Return the row less its empty cells. The first stays even if empty, as it is in a row of headings."""
    return [row[0], *(part for part in row[1:] if not is_blank(part))]
