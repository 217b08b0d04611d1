"""Word's XML to paragraphs and tables, with its tracked changes accepted."""

from collections.abc import Callable, Iterator

from .blocks import Block, Cell, Paragraph, Span, Table, span_count
from .docx_package import Element
from .docx_style import Look, Styles, attribute, child, name_of, shows
from .frames import table_to_blocks
from .tabs import tabs_to_tables

# A fallback repeats a text box for older programs.
_PASSED_OVER = frozenset({"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr"})
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = {"F02D": "-", "F0A3": "≤", "F0B3": "≥", "F03C": "<", "F03E": ">", "00A2": "¢"}


def parts_of(parent: Element, *names: str) -> Iterator[Element]:
    """The outermost elements of these names, through any insertions, links and content controls."""
    for element in parent:
        name = name_of(element)
        if name in names:
            yield element
        elif name not in _PASSED_OVER:
            yield from parts_of(element, *names)


class BlockReader:
    def __init__(self, styles: Styles, place_of: Callable[[Element], int]) -> None:
        self._styles = styles
        self._place_of = place_of

    def read(self, elements: list[Element]) -> list[Block]:
        blocks: list[Block] = []
        for element in elements:
            blocks += self._paragraph(element) if name_of(element) == "p" else self._table(element)
        return tabs_to_tables(blocks)

    def read_inside(self, parent: Element) -> list[Block]:
        return self.read(list(parts_of(parent, "p", "tbl")))

    def _paragraph(self, paragraph: Element) -> list[Block]:
        """The paragraph, and then the text boxes that are anchored in it."""
        style, place = self._styles.of_paragraph(paragraph), self._place_of(paragraph)
        lines: list[list[Span]] = [[]]
        boxes: list[Block] = []
        for run in parts_of(paragraph, "r"):
            look = self._styles.of_run(run, style)
            for element in parts_of(run, "t", "sym", "txbxContent", *_CHARACTERS):
                if name_of(element) != "txbxContent":
                    _add_text(lines, _text(element), look, place)
                elif shows(look):
                    boxes += self.read_inside(element)
        return [Paragraph(lines, style.get("heading", False)), *boxes]

    def _table(self, table: Element) -> list[Block]:
        rows = [self._row(row) for row in parts_of(table, "tr") if child(row, "trPr", "del") is None]
        return table_to_blocks(Table(rows))

    def _row(self, row: Element) -> list[Cell]:
        """A cell that is merged with the one above is in the file as an empty cell, and needs no more."""
        skipped = attribute(child(row, "trPr", "gridBefore"))
        cells = [Cell([], span_count(skipped))] if skipped not in (None, "0") else []
        for cell in parts_of(row, "tc"):
            deleted = child(cell, "tcPr", "cellDel") is not None
            columns = span_count(attribute(child(cell, "tcPr", "gridSpan")))
            cells.append(Cell([] if deleted else self.read_inside(cell), columns))
        return cells


def _text(element: Element) -> str:
    name = name_of(element)
    if name == "sym":
        return _SYMBOL_FONT.get((attribute(element, "char") or "").upper(), " ")
    if name != "t":
        return _CHARACTERS[name]
    text = (element.text or "").replace("\n", " ")
    # The terms of an equation are placed by its structure, and would run together.
    return f" {text} " if element.tag.endswith("math}t") else text


def _add_text(lines: list[list[Span]], text: str, look: Look, place: int) -> None:
    if text == "\n":
        lines.append([])
    elif shows(look) or (text.isspace() and not look.get("hidden")):
        bold = look.get("heading") or look.get("bold", False)
        lines[-1].append(Span(text, place, bold, look.get("raised", False)))
