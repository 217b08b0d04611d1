"""Turns the boxes of a web page into paragraphs and tables."""

import re
from collections.abc import Iterator

from .blocks import Block, Cell, Paragraph, Span, Table, is_blank, is_empty
from .footnotes import may_be_cents
from .frames import table_to_blocks
from .html_boxes import Box, BoxBuilder, Piece
from .html_source import SavedPage
from .html_style import HEADINGS, Look
from .runs import COLUMN_GAP

_SPACES = re.compile(r"[ \t\f\r]+")
_KEEPS_SPACES = ("pre", "pre-wrap", "break-spaces", "preserve")
_IN_LINE = ("inline", "contents", "ruby")
_ROW_GROUPS = ("table-row-group", "table-header-group", "table-footer-group")
_SPLIT_FIGURE = "the digits beside it are in a box of their own, and may be its cents"


def page_to_blocks(saved: SavedPage) -> tuple[list[Block], tuple[str, ...]]:
    """Return a page's blocks, and warnings of what could not be read."""
    builder = BoxBuilder(saved)
    blocks = _BlockGatherer().read(builder.page(), Look())
    return blocks, tuple(builder.warnings())


class _BlockGatherer:
    """Gathers the blocks of the page, or of one cell."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._lines: list[list[Span]] = [[]]
        self._preformatted = False

    def read(self, children: list[Box | Piece], look: Look) -> list[Block]:
        for child in children:
            self._add(child, look)
        self._end_paragraph()
        return self._blocks

    def _add(self, node: Box | Piece, outer: Look) -> None:
        if isinstance(node, Piece):
            self._add_text(node, outer)
            return
        if node.tag == "br":
            self._lines.append([])
            return
        look = node.look
        is_table = look.display.endswith("table") or any(map(_is_table_part, node.children))
        stands_alone = is_table or not look.display.startswith(_IN_LINE)
        if stands_alone:
            self._end_paragraph()
        if is_table:
            self._add_table(node)
        elif look.in_a_row:
            self._add_row(node)
        else:
            self._part_words(look)
            for child in node.children:
                self._add(child, look)
            self._part_words(look)
        if stands_alone:
            self._end_paragraph(heading=node.tag in HEADINGS)

    def _part_words(self, look: Look) -> None:
        """Keep a box that floats, or has a width of its own, from running into its neighbours."""
        if look.set_apart and (line := self._lines[-1]):
            line.append(line[-1]._replace(text=" ", raised=False))

    def _add_text(self, piece: Piece, look: Look) -> None:
        whole = piece.text
        if look.invisible:
            whole = " "
        elif look.struck:
            # Its spaces still part the words on either side, and its lines still end.
            whole = re.sub(r"\S+", "", whole)
        keeps_spaces = look.white_space in _KEEPS_SPACES
        self._preformatted |= keeps_spaces
        if not keeps_spaces and look.white_space != "pre-line":
            whole = whole.replace("\n", " ")
        for offset, text in enumerate(whole.split("\n")):
            if offset:
                self._lines.append([])
            if text := text if keeps_spaces else self._collapsed(text):
                self._lines[-1].append(Span(text, piece.line, look.bold, look.raised, look.doubt))

    def _collapsed(self, text: str) -> str:
        line = self._lines[-1]
        text = _SPACES.sub(" ", text)
        return text.lstrip(" ") if not line or line[-1].text.endswith(" ") else text

    def _end_paragraph(self, heading: bool = False) -> None:
        lines = self._lines if self._lines[-1] else self._lines[:-1]
        if lines:
            self._blocks.append(Paragraph(lines, heading, self._preformatted))
        self._lines, self._preformatted = [[]], False

    def _add_row(self, row: Box) -> None:
        """Add boxes that stand side by side: as one line if each is a line, and otherwise one after another."""
        blocks: list[Block] = []
        for child in row.children:
            blocks += _BlockGatherer().read([child], row.look)
        blocks = [block for block in blocks if not is_empty(block)]
        lines = [block.lines[0] for block in blocks if isinstance(block, Paragraph) and len(block.lines) == 1]
        items = sum(isinstance(child, Box) or bool(child.text.strip()) for child in row.children)
        if len(blocks) > 1 and len(lines) == len(blocks) <= items:
            self._lines[-1] += _side_by_side(lines)
        elif len(lines) == len(blocks) == 1 and row.look.display.startswith(_IN_LINE):
            self._lines[-1] += lines[0]
        else:
            self._end_paragraph()
            self._blocks += blocks

    def _add_table(self, table: Box) -> None:
        rows = list(self._rows(table))
        self._end_paragraph()
        self._blocks += table_to_blocks(Table(rows))

    def _rows(self, parent: Box) -> Iterator[list[Cell]]:
        """Yield rows in the order shown. A caption or stray text goes above the table."""
        cells: list[Cell] = []
        for child in sorted(parent.children, key=lambda node: _display_of(node) == "table-footer-group"):
            if isinstance(child, Piece) or not (_is_table_part(child) or _display_of(parent) == "table-row"):
                self._add(child, parent.look)
            elif child.look.display in (*_ROW_GROUPS, "table-row"):
                yield from [cells] if cells else []
                yield from self._rows(child)
                cells = []
            else:
                cells.append(Cell(_BlockGatherer().read(child.children, child.look), child.columns, child.rows))
        if cells or parent.look.display == "table-row":
            yield cells


def _display_of(node: Box | Piece) -> str:
    return node.look.display if isinstance(node, Box) else "inline"


def _is_table_part(node: Box | Piece) -> bool:
    return _display_of(node) in (*_ROW_GROUPS, "table-row", "table-cell")


def _side_by_side(lines: list[list[Span]]) -> list[Span]:
    joined = list(lines[0])
    for line in (line for line in lines[1:] if not is_blank(line)):
        before, after = ("".join(span.text for span in spans).strip() for spans in (joined[-3:], line))
        if may_be_cents(before, after.lstrip(".")[:2]):
            joined[-3:] = [span._replace(doubt=_SPLIT_FIGURE) for span in joined[-3:]]
        joined += [line[0]._replace(text=" " * COLUMN_GAP, raised=False), *line]
    return joined
