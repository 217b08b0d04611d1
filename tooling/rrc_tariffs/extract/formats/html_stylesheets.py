"""Reads the rules of a page's style sheets, through imports, layers, conditions and nesting."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import tinycss2
from turbohtml import Node

from .blocks import OverLimitError
from .html_media import media_holds
from .html_source import Part, SavedPage
from .html_tree import plain_text

MAX_STYLE_CHARACTERS = 3 * 1024 * 1024
MAX_STYLE_PARTS = 400_000
MAX_STYLE_DEPTH = 20

# Only the properties that decide whether text shows, and on which line, are kept.
_PROPERTY = re.compile(
    r"display|visibility|text-decoration|font-(?:weight|size)|vertical-align|white-space|content(?:-visibility)?"
    r"|float|position|flex-direction|opacity|color|background(?:-image)?|left|top|right|margin-left|text-indent"
    r"|clip(?:-path)?|(?:max-)?(?:height|width)|overflow|transform|unicode-bidi"
)
_SAME_PROPERTY = {
    "text-decoration-line": "text-decoration",
    "background-color": "background",
    "flex-flow": "flex-direction",
    "overflow-x": "overflow",
    "overflow-y": "overflow",
}
# A browser drops a declaration whose value it does not know.
_VALID = {
    "display": re.compile(
        r"none|contents|block|inline|flow|list-item|table|flex|grid|ruby|-webkit-|var\(|in[hi]|unset|rev"
    ),
    "visibility": re.compile(r"visible|hidden|collapse|var\(|in[hi]|unset|rev"),
}
_UNDECIDED_CONDITIONS = ("supports", "container", "scope")
_EMBEDDED_FILE = re.compile(r";base64,[\w+/=]+")
_LONGEST_SELECTOR = 20_000
_LONGEST_VALUE = 300
# Rules that are in no layer come after every layer.
_NO_LAYER = (1 << 30,)

Token = Any


class Declaration(NamedTuple):
    name: str
    value: str
    important: bool


class Setting(NamedTuple):
    """Where a rule stands. It is not `certain` under a condition that cannot be decided."""

    address: str
    selectors: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()
    certain: bool = True
    depth: int = 0


class Rule(NamedTuple):
    """The declarations for one selector. A higher `layer` wins."""

    selector: str
    declarations: list[Declaration]
    layer: tuple[int, ...]
    certain: bool


class StyleSheets:
    """The style sheets of one saved page. `unread` gathers the addresses of those that are not in the file."""

    def __init__(self, saved: SavedPage) -> None:
        self.unread: list[str] = []
        self._saved = saved
        self._characters = self._parts = 0
        self._layers: dict[tuple[str, ...], int] = {}
        self._inline: dict[str, list[Declaration]] = {"": []}

    def rules_in(self, root: Node, address: str) -> Iterator[Rule]:
        """Yield the rules of a document or shadow tree, in their order."""
        for element in root.select("style, link[rel~=stylesheet i][href]:not([rel~=alternate i], [disabled])"):
            holds = media_holds(element.attr("media") or "")
            if holds is False or (element.attr("type") or "text/css").lower() != "text/css":
                continue
            setting = Setting(address, certain=bool(holds))
            if element.tag == "style":
                yield from self._stylesheet(Part(plain_text(element), address), setting)
            else:
                yield from self._linked(element.attr("href") or "", setting)

    def inline(self, style: str) -> list[Declaration]:
        """Return the declarations of a style attribute."""
        if style not in self._inline:
            self._inline[style] = _declarations(tinycss2.parse_blocks_contents(self._counted(style), True, True))
        return self._inline[style]

    def _counted(self, css: str) -> str:
        """Return the CSS without embedded files, once it is counted against the limits."""
        css = _EMBEDDED_FILE.sub("", css)
        # A style sheet costs something even if it is short, so that imports cannot multiply for free.
        self._characters += len(css) + 10
        if self._characters > MAX_STYLE_CHARACTERS:
            raise OverLimitError(f"is over the limit of {MAX_STYLE_CHARACTERS >> 20} MB of styles")
        self._parts += sum(map(css.count, "{([;"))
        if self._parts > MAX_STYLE_PARTS:
            raise OverLimitError(f"is over the limit of {MAX_STYLE_PARTS:,} rules, declarations and brackets in styles")
        return css

    def _linked(self, link: str, setting: Setting) -> Iterator[Rule]:
        part = self._saved.linked(link, setting.address)
        if part is None:
            self.unread.append(link)
        elif part.address != setting.address or not part.address:
            yield from self._stylesheet(part, setting)

    def _stylesheet(self, part: Part, setting: Setting) -> Iterator[Rule]:
        nodes = tinycss2.parse_stylesheet(self._counted(part.text), True, True)
        return self._block(nodes, setting._replace(address=part.address))

    def _block(self, nodes: list[Token], setting: Setting) -> Iterator[Rule]:
        if setting.depth > MAX_STYLE_DEPTH:
            raise OverLimitError(f"nests its styles over {MAX_STYLE_DEPTH} deep")
        setting = setting._replace(depth=setting.depth + 1)
        if declarations := _declarations(nodes):
            layer = self._layer_order(setting.layers)
            yield from (Rule(selector, declarations, layer, setting.certain) for selector in setting.selectors)
        for node in nodes:
            if node.type == "qualified-rule":
                selectors = _selectors(node.prelude, setting.selectors)
                yield from self._block(_contents(node), setting._replace(selectors=selectors))
            elif node.type == "at-rule":
                yield from self._at_rule(node, setting)

    def _at_rule(self, rule: Token, setting: Setting) -> Iterator[Rule]:
        prelude = tinycss2.serialize(rule.prelude).strip()
        if rule.lower_at_keyword == "import":
            yield from self._import(rule.prelude, setting)
        elif rule.lower_at_keyword == "layer":
            for name in prelude.split(",") if rule.content is None else [prelude or str(len(self._layers))]:
                layers = (*setting.layers, *name.strip().split(".", MAX_STYLE_DEPTH))
                self._layer_order(layers)
                yield from self._block(_contents(rule), setting._replace(layers=layers))
        elif rule.lower_at_keyword == "media" and (holds := media_holds(prelude)) is not False:
            yield from self._block(_contents(rule), setting._replace(certain=setting.certain and bool(holds)))
        elif rule.lower_at_keyword in _UNDECIDED_CONDITIONS:
            yield from self._block(_contents(rule), setting._replace(certain=False))

    def _import(self, prelude: list[Token], setting: Setting) -> Iterator[Rule]:
        tokens = [token for token in prelude if token.type != "whitespace"]
        target = tokens[0].arguments if tokens and tokens[0].type == "function" else tokens[:1]
        conditions = " ".join(token.serialize() for token in tokens[1:])
        holds = None if conditions.lower().startswith("layer") else media_holds(conditions)
        for token in target:
            if token.type in ("url", "string") and holds is not False:
                yield from self._linked(token.value, setting._replace(certain=setting.certain and bool(holds)))

    def _layer_order(self, layers: tuple[str, ...]) -> tuple[int, ...]:
        """Return a layer's rank. Layers rank in the order in which they are first named."""
        ranks = [self._layers.setdefault(layers[: end + 1], len(self._layers)) for end in range(len(layers))]
        return (*ranks, *_NO_LAYER)


def _contents(rule: Token) -> list[Token]:
    return list(tinycss2.parse_blocks_contents(rule.content or [], True, True))


def _selectors(prelude: list[Token], outer: tuple[str, ...]) -> tuple[str, ...]:
    """Return the selectors of a list. Those of a nested rule are joined to the ones around it."""
    parent = f":is({', '.join(outer)})" if outer else ":root"
    groups: list[list[Token]] = [[]]
    for token in prelude:
        if token == ",":
            groups.append([])
        else:
            groups[-1].append(token)
    written = [tinycss2.serialize(group).strip() for group in groups]
    if outer:
        written = [selector if "&" in selector else f"& {selector}" for selector in written]
        if sum(selector.count("&") for selector in written) * len(parent) > _LONGEST_SELECTOR:
            raise OverLimitError(f"nests its styles into a selector of over {_LONGEST_SELECTOR:,} characters")
        return tuple(selector.replace("&", parent) for selector in written)
    return tuple(written)


def _declarations(nodes: Iterable[Token]) -> list[Declaration]:
    found = []
    for node in nodes:
        name = _SAME_PROPERTY.get(node.lower_name, node.lower_name) if node.type == "declaration" else ""
        if _PROPERTY.fullmatch(name):
            value = tinycss2.serialize(node.value).strip()[:_LONGEST_VALUE]
            value = value if name == "content" else value.lower()
            if value and (name not in _VALID or _VALID[name].match(value)):
                found.append(Declaration(name, value, node.important))
    return found
