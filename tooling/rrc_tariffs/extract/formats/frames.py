"""Tells a table of figures from one that only arranges the page, whose cells are read one after another."""

from .blocks import Block, Cell, Paragraph, Table, is_empty
from .merged_cells import with_merged_cells_repeated

_MANY_BLOCKS = 3


def table_to_blocks(table: Table) -> list[Block]:
    """Return the table, or the contents of its cells in turn if it only arranges the page."""
    if _only_arranges_page(table):
        return [block for row in table.rows for cell in row for block in cell.blocks]
    return [with_merged_cells_repeated(table)]


def _only_arranges_page(table: Table) -> bool:
    if all(len(row) <= 1 for row in table.rows):
        return True
    headed = False
    for row in table.rows:
        filled = [content for cell in row if (content := _content(cell))]
        if sum(map(_is_page, filled)) == 1 or (not headed and _holds_body(filled)):
            return True
        headed = headed or len(filled) > 1
    return False


def _content(cell: Cell) -> list[Block]:
    return [block for block in cell.blocks if not is_empty(block)]


def _is_page(content: list[Block]) -> bool:
    """Return whether a cell holds as much as a page does: several blocks, with a heading or a table among them."""
    has_structure = any(isinstance(block, Table) or block.heading for block in content)
    return has_structure and len(content) >= _MANY_BLOCKS


def _holds_body(filled: list[list[Block]]) -> bool:
    """Return whether a row holds a table, or paragraphs with figures beside a menu.

    Labels beside their prices are neither.
    """
    if any(isinstance(block, Table) for content in filled for block in content):
        return True
    with_figures = [content for content in filled if any(map(_has_digit, content))]
    if len(with_figures) != 1:
        return False
    return sum(map(_is_prose, with_figures[0])) >= _MANY_BLOCKS - 1


def _has_digit(block: Block) -> bool:
    return any(character.isdigit() for character in _text(block))


def _is_prose(block: Block) -> bool:
    return len(_text(block).split()) > 4


def _text(block: Block) -> str:
    lines = block.lines if isinstance(block, Paragraph) else []
    return " ".join("".join(span.text for span in line) for line in lines)
