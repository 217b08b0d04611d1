"""Turns a saved page into the boxes of text that a browser shows, through its shadow trees, frames and form fields."""

from collections.abc import Iterator
from typing import NamedTuple

import tinycss2
from turbohtml import Element, Node, ShadowRoot, Text

from .blocks import MAX_DEPTH, MAY_BE_HIDDEN, OverLimitError, span_count
from .html_cascade import Cascade, Styled
from .html_source import Part, SavedPage
from .html_style import Look, is_drawn_across, look_of, styled_look
from .html_stylesheets import StyleSheets
from .html_tree import MAX_TAGS, numbered_text, parse, plain_text

MAX_FRAMES = 100
MAX_FRAMED_CHARACTERS = 20 * 1024 * 1024

_UNTYPED_INPUTS = ("hidden", "password", "checkbox", "radio", "submit", "reset", "button", "image", "file", "range")
_FRAME_LINKS = {"iframe": "src", "frame": "src", "embed": "src", "object": "data"}
# These are drawn apart from their neighbours, though no space is written between them.
_SET_APART = ("img", "button", "textarea", "rt", "mn", "mi", "mo", "svg")
_IN_A_DRAWING = "it is in a drawing, whose layout is not read"
_LONGEST_QUOTE = 100
_MOST_ROWS = 200


class Piece(NamedTuple):
    text: str
    line: int


class Box(NamedTuple):
    """An element that shows. `columns` and `rows` are those that it covers, if it is a cell."""

    tag: str
    look: Look
    children: "list[Box | Piece]"
    columns: int = 1
    rows: int = 1


class _Frame(NamedTuple):
    """The document being read. `line` is that of its frame in the page, which all its text cites."""

    address: str
    line: int | None
    lacks_stylesheets: bool


class BoxBuilder:
    def __init__(self, saved: SavedPage) -> None:
        self._saved = saved
        self._stylesheets = StyleSheets(saved)
        self._cascade = Cascade(self._stylesheets)
        self._tags = self._frames = self._framed_characters = 0
        self._unread_frames: list[str] = []
        self._cut_at: int | None = None

    def page(self) -> list[Box | Piece]:
        """Return the boxes of the whole page."""
        return self._document(self._saved.page, Look(), None, 0)

    def warnings(self) -> Iterator[str]:
        """Yield a sentence for each kind of thing in the page that was not read."""
        if self._cut_at:
            yield (
                f"a tag or comment near line {self._cut_at} never ends, and nothing after it was read; "
                "save the page again"
            )
        if frames := self._unread_frames:
            yield (
                f"a frame or embedded file was not read ({_first_of(frames)}); "
                "if it holds rates, open it alone, save it and import that"
            )
        if missing := self._stylesheets.unread:
            yield (
                f"a style sheet was not read ({_first_of([repr(link[:_LONGEST_QUOTE]) for link in missing])}), and may "
                "hide or strike out text; check the figures, or save the page as a single file (MHTML) or a PDF"
            )

    def _document(self, part: Part, outer: Look, line: int | None, depth: int) -> list[Box | Piece]:
        tree = parse(part.text, MAX_TAGS - self._tags)
        self._tags += tree.size
        if tree.cut_at and part.text.strip():
            self._cut_at = self._cut_at or line or tree.cut_at
        unread = len(self._stylesheets.unread)
        self._cascade.add_tree(tree.document, part.address)
        frame = _Frame(part.address, line, len(self._stylesheets.unread) > unread)
        return self._nodes(list(tree.document.children), outer, frame, 1, depth)

    def _nodes(self, nodes: list[Node], look: Look, frame: _Frame, line: int, depth: int) -> list[Box | Piece]:
        children: list[Box | Piece] = []
        for node in nodes:
            if isinstance(node, Text):
                children += (Piece(text, frame.line or own) for text, own in numbered_text(node.data, line))
            elif isinstance(node, Element) and (box := self._box(node, look, frame, node.source_line or line, depth)):
                children.append(box)
        return children

    def _box(self, element: Element, outer: Look, frame: _Frame, line: int, depth: int) -> Box | None:
        """Return the element's box, or None if it does not show."""
        if depth > MAX_DEPTH + 1:
            raise OverLimitError(f"nests its tags over {MAX_DEPTH} deep")
        look = look_of(element, self._cascade.styled(element), outer, lacks_stylesheets=frame.lacks_stylesheets)
        if look is None:
            return None
        tag, line = element.tag, frame.line or line
        if tag in _FRAME_LINKS or tag == "canvas":
            return Box(tag, look._replace(display="block"), self._framed(element, look, frame, line, depth + 1))
        if tag in ("input", "select"):
            return Box(tag, look, [Piece(f" {_field_text(element)} ", line)])
        if tag == "svg":
            look = look._replace(box_doubt=look.box_doubt or _IN_A_DRAWING)
        generated = [self._cascade.styled(element, side) for side in ("before", "after")]
        if any(is_drawn_across(styled.style) for styled in generated):
            look = look._replace(box_doubt=look.box_doubt or MAY_BE_HIDDEN)
        nodes = element.flattened_children
        if shadow := _shadow_root(element, nodes):
            self._cascade.add_tree(shadow, frame.address)
        gap = [Piece(" ", line)] if tag in _SET_APART else []
        before, after = (_generated(element, styled, look, line) for styled in generated)
        children = [*gap, *before, *self._nodes(nodes, look, frame, line, depth + 1), *after, *gap]
        return Box(tag, look, children, span_count(element.attr("colspan")), _rows_covered(element))

    def _framed(self, element: Element, look: Look, frame: _Frame, line: int, depth: int) -> list[Box | Piece]:
        """Return the boxes of the document in a frame, or nothing if it is not in the file."""
        link = element.attr(_FRAME_LINKS.get(element.tag, "src")) or ""
        written = element.attr("srcdoc")
        part = self._saved.linked(link, frame.address) if written is None else Part(written, frame.address)
        if part is None:
            if link != "about:blank":
                self._unread_frames.append(f"{link[:_LONGEST_QUOTE] or element.tag!r} at line {line}")
            return []
        self._frames += 1
        self._framed_characters += len(part.text)
        if self._frames > MAX_FRAMES or self._framed_characters > MAX_FRAMED_CHARACTERS:
            raise OverLimitError(
                f"is over the limit of {MAX_FRAMES} frames, or {MAX_FRAMED_CHARACTERS >> 20} MB in them"
            )
        return [] if look.invisible else self._document(part, Look(box_doubt=look.doubt), line, depth)


def _generated(element: Element, styled: Styled, outer: Look, line: int) -> list[Box | Piece]:
    """Return the text that a style sheet puts before or after an element, which may be a sign or a unit."""
    style = styled.style
    if possible := next((one for one in styled.possible if "content" in one), None):
        style, outer = style | possible, outer._replace(box_doubt=MAY_BE_HIDDEN)
    if "content" not in style or style.get("display") == "none":
        return []
    text = ""
    for token in tinycss2.parse_component_value_list(style["content"]):
        if token == "/":
            break
        if token.type == "string":
            text += token.value
        elif token.type == "function" and token.lower_name == "attr":
            text += (element.attr(tinycss2.serialize(token.arguments).strip()) or "")[:_LONGEST_QUOTE]
    look = styled_look(style, outer)
    return [Box("", look, [Piece(text, line)])] if text or look.display == "block" else []


def _shadow_root(element: Element, shown: list[Node]) -> ShadowRoot | None:
    """Return an element's shadow tree, or None if it has none. A closed one is reached only through its children."""
    parents = (node.parent for node in shown)
    return element.shadow_root or next((one for one in parents if isinstance(one, ShadowRoot)), None)


def _field_text(field: Element) -> str:
    if field.tag == "input":
        return "" if (field.attr("type") or "").lower() in _UNTYPED_INPUTS else field.attr("value") or ""
    chosen = field.select("option[selected]")[-1:] or field.select("option")[:1]
    return "".join(map(plain_text, chosen))


def _rows_covered(cell: Element) -> int:
    """Return a cell's rowspan, which stops at the end of its group of rows. Zero means all that are left."""
    written = cell.attr("rowspan")
    if written is None or cell.parent is None:
        return 1
    wanted = _MOST_ROWS if written.strip() == "0" else span_count(written)
    later = (row for row in cell.parent.next_siblings if isinstance(row, Element))
    return 1 + sum(1 for _ in zip(range(min(wanted, _MOST_ROWS) - 1), later, strict=False))


def _first_of(names: list[str]) -> str:
    return names[0] + (f", and {len(names) - 1} more" if len(names) > 1 else "")
