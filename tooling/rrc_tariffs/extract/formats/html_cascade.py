"""Works out which CSS declarations win for each element, so that text which the page hides can be told."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import tinycss2
from cssselect2.parser import SelectorError, parse
from turbohtml import Element, Node

from .blocks import OverLimitError
from .html_stylesheets import Declaration, Rule, StyleSheets, Token
from .html_tree import elements_by_depth

MAX_MATCHES = 2_000_000
MAX_COMPARISONS = 300_000_000

_GENERATED = ("before", "after")
_PART_OF_TEXT = ("first-line", "first-letter")

Style = dict[str, str]


class Styled(NamedTuple):
    """An element's winning `style`. `inline` is the part from its style attribute, and `possible` rules may apply."""

    style: Style
    inline: Style
    possible: list[Style]


class _Match(NamedTuple):
    rule: Rule
    specificity: tuple[int, ...]


class Cascade:
    def __init__(self, stylesheets: StyleSheets) -> None:
        self._stylesheets = stylesheets
        self._matches: dict[tuple[Element, str | None], list[_Match]] = defaultdict(list)
        self._match_count = self._comparisons = 0

    def add_tree(self, root: Node, address: str) -> None:
        """Match the rules of a document or a shadow tree against its own elements."""
        # A selector looks at each element, and at the ancestors of some.
        size = sum(count * (1 + depth // 4) for depth, count in enumerate(elements_by_depth(root)))
        for rule in self._stylesheets.rules_in(root, address):
            elements, pseudo_element, match = _matched(rule, root)
            self._match_count += len(elements) * len(rule.declarations)
            self._comparisons += size
            if self._match_count > MAX_MATCHES or self._comparisons > MAX_COMPARISONS:
                raise OverLimitError("has too many style rules for its size")
            for element in elements:
                self._matches[element, pseudo_element].append(match)

    def styled(self, element: Element, pseudo_element: str | None = None) -> Styled:
        """Return what the author's styles say of an element, or of its ::before or ::after."""
        inline = [] if pseudo_element else self._stylesheets.inline(element.attr("style") or "")
        matches = self._matches.get((element, pseudo_element), ())
        if not matches and not inline:
            return Styled({}, {}, [])
        certain = [match for match in matches if match.rule.certain]
        normal = sorted(certain, key=lambda match: (match.rule.layer, match.specificity))
        # Among important declarations, the earlier layer wins.
        important = sorted(certain, key=lambda match: ([-rank for rank in match.rule.layer], match.specificity))
        style: Style = {}
        for is_important, ordered in ((False, normal), (True, important)):
            for declarations in (*(match.rule.declarations for match in ordered), inline):
                style |= _style(one for one in declarations if one.important == is_important)
        possible = [_style(match.rule.declarations) for match in matches if not match.rule.certain]
        return Styled(style, {name: value for name, value, _ in inline if style[name] == value}, possible)


def _style(declarations: Iterable[Declaration]) -> Style:
    return {one.name: one.value for one in declarations}


def _matched(rule: Rule, root: Node) -> tuple[list[Element], str | None, _Match]:
    """Return the elements that a rule is for, and the pseudo-element of theirs that it styles, if any."""
    uncertain = _Match(rule._replace(certain=False), ())
    try:
        [selector] = parse(rule.selector)
        pseudo_element = selector.pseudo_element
        if pseudo_element is None:
            return root.select(rule.selector), None, _Match(rule, selector.specificity)
        subject = rule.selector.rpartition(":")[0].removesuffix(":")
        elements = root.select(f"{subject}*" if subject[-1:] in " >+~" else subject)
    # The parser raises AttributeError for a selector that ends at a namespace bar.
    except (SelectorError, ValueError, AttributeError):
        return _may_match(rule.selector, root), None, uncertain
    if pseudo_element in _GENERATED:
        return elements, pseudo_element, _Match(rule, selector.specificity)
    return elements if pseudo_element in _PART_OF_TEXT else [], None, uncertain


def _may_match(selector: str, root: Node) -> list[Element]:
    """Return the elements that an unknown selector may be for: those that fit its last step, less the pseudo-class."""
    step: list[Token] = []
    for token in tinycss2.parse_component_value_list(selector):
        step = [] if token.type == "whitespace" or token in (">", "+", "~") else [*step[:20], token]
    known, _, pseudo_class = tinycss2.serialize(step).partition(":")
    # A browser's own pseudo-elements, such as a scroll bar, hold none of the page's text.
    if "::" in f":{pseudo_class}" or pseudo_class.startswith("-"):
        return []
    try:
        return root.select(known or "*")
    except ValueError:
        return []
