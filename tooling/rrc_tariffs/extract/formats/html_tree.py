"""HTML text to a tree, closing what the author left open as a browser does.

libxml2 is not used here: it ends an <s> at the next <p>, which revives struck prices, and gives text no line number.
"""

from dataclasses import dataclass, field
from html.parser import HTMLParser
from typing import NamedTuple

from .blocks import MAX_DEPTH, OverLimitError


def tags(names: str) -> frozenset[str]:
    return frozenset(names.split())


HEADINGS = tags("h1 h2 h3 h4 h5 h6")
CELLS = tags("td th")
ROW_GROUPS = tags("thead tbody tfoot")
BLOCKS = HEADINGS | tags(
    "address article aside blockquote center dd details dialog div dl dt fieldset figcaption figure footer form "
    "header hr legend li main menu nav ol p pre section summary table ul"
)

_VOID = tags("area base br col embed frame hr img input link meta param source track wbr")
# A browser supplies these itself, and goes on reading after their end tags.
_IMPLIED = tags("html head body")
_FORMATTING = tags("b big em font i s small strike strong tt u")
_TABLE_PARTS = CELLS | ROW_GROUPS | tags("tr caption")
_WALLS = CELLS | tags("table caption template")
_LIST_WALLS = _WALLS | tags("ul ol dl menu")
_TABLE = tags("table template")
_MAX_REOPENED = 6
# A start tag: the open elements that it ends, and those beyond which it does not look.
_ENDS = {
    "li": (tags("li"), _LIST_WALLS),
    **dict.fromkeys(("dt", "dd"), (tags("dt dd"), _LIST_WALLS)),
    **dict.fromkeys(HEADINGS, (HEADINGS, _WALLS | BLOCKS)),
    **dict.fromkeys(CELLS, (CELLS | {"caption"}, _TABLE)),
    "tr": (CELLS | {"caption", "tr"}, _TABLE),
    **dict.fromkeys(ROW_GROUPS, (_TABLE_PARTS, _TABLE)),
    "option": (tags("option"), _WALLS),
    "a": (tags("a"), _WALLS | BLOCKS),
}


class Text(NamedTuple):
    text: str
    line: int


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: "list[Element | Text]" = field(default_factory=list)


class Tree(NamedTuple):
    """`cut_at` is the line of a tag or comment that never ends, and so hides the rest."""

    root: Element
    style_sheet: str
    cut_at: int | None


def parse(source: str) -> Tree:
    builder = _Builder()
    # The parser rejects marked sections that it does not know; to a browser, all are comments.
    # It is never closed, since some versions then take quadratic time over an unfinished tag.
    builder.feed(source.replace("<![", "<! [") + "\n")
    cut_at = builder.getpos()[0] if builder.rawdata.strip() else None
    return Tree(builder.open[0], "".join(builder.styles), cut_at)


class _Builder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("", {}, 1)]
        self.styles: list[str] = []
        self._to_reopen: list[Element] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _IMPLIED:
            return
        if tag in BLOCKS:
            self._close(frozenset({"p"}), _WALLS)
        while tag in _ENDS and self._close(*_ENDS[tag]):
            pass
        if tag not in BLOCKS and tag not in _TABLE_PARTS:
            self._reopen_formatting()
        self._add(Element(tag, {name: value or "" for name, value in reversed(attrs)}, self.getpos()[0]))

    def handle_endtag(self, tag: str) -> None:
        if tag == "br":
            self.handle_starttag(tag, [])
        elif waiting := [element for element in self._to_reopen if element.tag == tag]:
            self._to_reopen = [element for element in self._to_reopen if element is not waiting[-1]]
        elif tag in _TABLE_PARTS or tag == "table":
            self._close(frozenset({tag}), _TABLE)
        else:
            self._close(HEADINGS if tag in HEADINGS else frozenset({tag}), _WALLS)

    def handle_data(self, data: str) -> None:
        if self.open[-1].tag == "style":
            if "print" not in self.open[-1].attributes.get("media", ""):
                self.styles.append(data)
            return
        if data.strip():
            self._reopen_formatting()
        self.open[-1].children.append(Text(data, self.getpos()[0]))

    def _add(self, element: Element) -> None:
        self.open[-1].children.append(element)
        if element.tag not in _VOID:
            self.open.append(element)
        if len(self.open) > MAX_DEPTH:
            raise OverLimitError(f"nests its tags over {MAX_DEPTH} deep")

    def _close(self, names: frozenset[str], walls: frozenset[str]) -> bool:
        """End the innermost open element of these names, and all inside it."""
        for depth in range(len(self.open) - 1, 0, -1):
            tag = self.open[depth].tag
            if tag in names:
                unended = [inner for inner in self.open[depth + 1 :] if inner.tag in _FORMATTING]
                walled = tag in _TABLE_PARTS or tag in _WALLS
                self._to_reopen = [] if walled else (unended + self._to_reopen)[:_MAX_REOPENED]
                del self.open[depth:]
                return True
            if tag in walls:
                break
        return False

    def _reopen_formatting(self) -> None:
        """Bold or struck text that was never ended goes on into the next paragraph."""
        for element in self._to_reopen:
            self._add(Element(element.tag, element.attributes, element.line))
        self._to_reopen = []
