"""Turns Word's XML into paragraphs and tables, with its tracked changes accepted."""

import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from .blocks import Block, Cell, Paragraph, Span, Table, is_empty, span_count
from .docx_numbers import Numbering
from .docx_package import Element
from .docx_style import Look, Styles, attribute, child, doubt_of, is_on, name_of, shading, shows
from .frames import table_to_blocks
from .tabs import tabs_to_tables

# A fallback repeats a text box for older programs.
_PASSED_OVER = frozenset({"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr"})
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Word keeps the Symbol font's characters at F000 and above.
_SYMBOL_FONT = {0xF000 + ord(same): same for same in " !#%&()+,./0123456789:;<=>?[]"}
_SYMBOL_FONT |= {0xF02D: "-", 0xF0A3: "≤", 0xF0B3: "≥", 0xF0BE: "\u2014", 0xF0B4: "x", 0xF0B7: " "}


def parts_of(parent: Element, *names: str) -> Iterator[Element]:
    """Yield the outermost elements of these names, through any insertions, links and content controls."""
    for element in parent:
        name = name_of(element)
        if name in names:
            yield element
        elif name not in _PASSED_OVER:
            yield from parts_of(element, *names)


class BlockReader:
    def __init__(self, styles: Styles, numbering: Numbering, place_of: Callable[[Element], int]) -> None:
        self._styles = styles
        self._numbering = numbering
        self._place_of = place_of

    def read(self, elements: list[Element], around: Look | None = None) -> list[Block]:
        """Return the blocks of paragraphs and tables. `around` is the look of the cell or text box that holds them."""
        blocks: list[Block] = []
        joined: list[Element] = []
        for element, following in zip_longest(elements, elements[1:]):
            if name_of(element) == "tbl":
                blocks += self._table(element, around or {})
                continue
            joined.append(element)
            if following is None or name_of(following) == "tbl" or not _runs_on(element):
                blocks += self._paragraph(joined, around or {})
                joined = []
        return tabs_to_tables(blocks)

    def read_inside(self, parent: Element, around: Look | None = None) -> list[Block]:
        return self.read(list(parts_of(parent, "p", "tbl")), around)

    def _paragraph(self, joined: list[Element], around: Look) -> list[Block]:
        """Return the paragraph that these make together, and then the text boxes that are anchored in it."""
        lines: list[list[Span]] = [[]]
        boxes: list[Block] = []
        for paragraph in joined:
            style, place = self._styles.of_paragraph(paragraph, around), self._place_of(paragraph)
            for run in parts_of(paragraph, "r"):
                look = self._styles.of_run(run, style)
                for element in parts_of(run, "t", "sym", "ddList", "txbxContent", *_CHARACTERS):
                    if name_of(element) != "txbxContent":
                        _add_text(lines, _text(element), look, place)
                    elif shows(look):
                        # A text box may have a fill of its own.
                        boxes += self.read_inside(element, {"shaded": True})
        label = self._numbering.next_label(*self._styles.list_of(joined[-1]))
        if label and (first := next((span for span in lines[0] if span.text.strip()), None)):
            lines[0].insert(0, Span(f"{label} ", first.place, first.bold))
        elif label and not list(parts_of(joined[-1], "t")):
            _add_text(lines, label, style, place)
        return [Paragraph(lines, style.get("heading", False)), *boxes]

    def _table(self, table: Element, around: Look) -> list[Block]:
        own = self._styles.of_table(table)
        look = around | {name: on for name, on in own.items() if on}
        rows: list[list[Cell]] = []
        # For each column, the row and the position in it of the cell that a merged cell would continue.
        merging: dict[int, tuple[list[Cell], int]] = {}
        for row in parts_of(table, "tr"):
            if child(row, "trPr", "del") is not None:
                continue
            cells: list[Cell] = []
            above, merging, column = merging, {}, 0
            for cell, merge in self._cells(row, look):
                if merge == "continue" and column in above and all(map(is_empty, cell.blocks)):
                    first_row, position = merging[column] = above[column]
                    first_row[position] = first_row[position]._replace(rows=first_row[position].rows + 1)
                else:
                    if merge == "restart":
                        merging[column] = cells, len(cells)
                    cells.append(cell)
                column += cell.columns
            rows.append(cells)
        return table_to_blocks(Table(rows))

    def _cells(self, row: Element, look: Look) -> Iterator[tuple[Cell, str | None]]:
        """Yield a row's cells, each with its part in a merge down the column: "restart", "continue" or None."""
        skipped = attribute(child(row, "trPr", "gridBefore"))
        if skipped not in (None, "0"):
            yield Cell([], span_count(skipped)), None
        for cell in parts_of(row, "tc"):
            properties = child(cell, "tcPr")
            deleted, merge = child(properties, "cellDel") is not None, child(properties, "vMerge")
            blocks = [] if deleted else self.read_inside(cell, look | shading(properties))
            columns = span_count(attribute(child(properties, "gridSpan")))
            yield Cell(blocks, columns), None if merge is None else attribute(merge) or "continue"


def _runs_on(paragraph: Element) -> bool:
    """Return whether a paragraph's mark is deleted or hidden, so that Word shows the next one on the same line."""
    mark = child(paragraph, "pPr", "rPr")
    return any(child(mark, name) is not None for name in ("del", "moveFrom")) or is_on(child(mark, "vanish"))


def _text(element: Element) -> str:
    name = name_of(element)
    if name == "sym":
        return _symbol(element)
    if name == "ddList":
        return _choice(element)
    if name != "t":
        return _CHARACTERS[name]
    text = (element.text or "").replace("\n", " ").translate(_SYMBOL_FONT)
    # The terms of an equation are placed by its structure, and would run together.
    return f" {text} " if element.tag.endswith("math}t") else text


def _symbol(element: Element) -> str:
    """Return an inserted symbol, or the replacement character if it is a picture font's and so cannot be told."""
    written = attribute(element, "char") or ""
    code = int(written, 16) if re.fullmatch(r"[0-9A-Fa-f]{1,4}", written) else 0
    font = (attribute(element, "font") or "Symbol").lower()
    if "dings" in font:
        return "\ufffd"
    if 0x20 <= code < 0xD800:
        return chr(code)
    return _SYMBOL_FONT.get(code, "\ufffd")


def _choice(field: Element) -> str:
    """Return the entry that a drop-down field shows, or an empty string if it has none."""
    entries = {str(index): attribute(entry) for index, entry in enumerate(field.iterchildren("{*}listEntry"))}
    return entries.get(attribute(child(field, "result")) or attribute(child(field, "default")) or "0") or ""


def _add_text(lines: list[list[Span]], text: str, look: Look, place: int) -> None:
    if text == "\n":
        lines.append([])
    elif shows(look) or (text.isspace() and not look.get("hidden")):
        bold = look.get("heading") or look.get("bold", False)
        lines[-1].append(Span(text, place, bold, look.get("raised", False), doubt_of(look)))
