"""An HTML tree to paragraphs and tables."""

import re
from collections.abc import Iterator

from .blocks import Block, Cell, Paragraph, Span, Table, span_count
from .frames import table_to_blocks
from .html_style import Look, Styles
from .html_tree import BLOCKS, CELLS, HEADINGS, Element, Text, Tree

_SPACES = re.compile(r"[ \t\f]+")
_TYPED_INPUTS = ("text", "number")
# Outside a table, its parts still stand apart.
_STANDS_ALONE = BLOCKS | CELLS | {"tr", "caption"}


def tree_to_blocks(tree: Tree) -> list[Block]:
    return _Flow(Styles(tree.style_sheet)).read(tree.root, Look())


class _Flow:
    """Gathers the blocks of the page, or of one cell."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._blocks: list[Block] = []
        self._lines: list[list[Span]] = [[]]
        self._preformatted = False

    def read(self, parent: Element, look: Look) -> list[Block]:
        for child in parent.children:
            self._add(child, look)
        self._end_paragraph()
        return self._blocks

    def _add(self, node: Element | Text, outer: Look) -> None:
        if isinstance(node, Text):
            self._add_text(node, outer)
        elif look := self._styles.look(node, outer):
            self._add_element(node, look)

    def _add_element(self, element: Element, look: Look) -> None:
        if element.tag in _STANDS_ALONE:
            self._end_paragraph()
        if element.tag == "table":
            self._add_table(element, look)
        elif element.tag == "br":
            self._lines.append([])
        elif element.tag == "input":
            self._add_input(element, look)
        else:
            for child in element.children:
                self._add(child, look)
        if element.tag in _STANDS_ALONE:
            self._end_paragraph(heading=element.tag in HEADINGS)

    def _add_input(self, element: Element, look: Look) -> None:
        if element.attributes.get("type", "text").lower() in _TYPED_INPUTS:
            self._add_text(Text(f" {element.attributes.get('value', '')} ", element.line), look)

    def _add_text(self, node: Text, look: Look) -> None:
        if look.struck:
            # Its spaces still part the words on either side.
            node = Text(" " if len(f"x{node.text}x".split()) > 1 else "", node.line)
        self._preformatted |= look.preformatted
        for offset, text in enumerate(node.text.split("\n")):
            if not look.preformatted:
                text = self._collapsed(" " + text if offset else text)
            elif offset:
                self._lines.append([])
            if text:
                self._lines[-1].append(Span(text, node.line + offset, look.bold, look.raised, look.doubt))

    def _collapsed(self, text: str) -> str:
        line = self._lines[-1]
        text = _SPACES.sub(" ", text)
        return text.lstrip(" ") if not line or line[-1].text.endswith(" ") else text

    def _end_paragraph(self, heading: bool = False) -> None:
        lines = self._lines if self._lines[-1] else self._lines[:-1]
        if lines:
            self._blocks.append(Paragraph(lines, heading, self._preformatted))
        self._lines, self._preformatted = [[]], False

    def _add_table(self, table: Element, look: Look) -> None:
        rows: list[list[Cell]] = [[]]
        for part, part_look in self._table_parts(table, look):
            if part.tag == "tr":
                rows.append([])
            else:
                columns, height = (span_count(part.attributes.get(key)) for key in ("colspan", "rowspan"))
                rows[-1].append(Cell(_Flow(self._styles).read(part, part_look), columns, height))
        self._end_paragraph()
        self._blocks += table_to_blocks(Table(rows))

    def _table_parts(self, parent: Element, outer: Look) -> Iterator[tuple[Element, Look]]:
        """Rows and cells in the order shown. A caption or stray text goes above the table."""
        for child in sorted(parent.children, key=lambda node: isinstance(node, Element) and node.tag == "tfoot"):
            if isinstance(child, Text) or child.tag in ("caption", "table"):
                self._add(child, outer)
            elif look := self._styles.look(child, outer):
                if child.tag in CELLS or child.tag == "tr":
                    yield child, look
                if child.tag not in CELLS:
                    yield from self._table_parts(child, look)
