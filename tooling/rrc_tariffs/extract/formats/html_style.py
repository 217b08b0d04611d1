"""How an element looks, from its tag, its own style and the plain rules of the page's style sheets."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .html_tree import HEADINGS, Element, tags

_UNSEEN_TAGS = tags("script style template title noscript iframe svg select datalist audio video canvas")
_STRUCK_TAGS = tags("s del strike")
_BOLD_TAGS = HEADINGS | tags("b strong th")
_HIDDEN_BY_RULE = "the page's style sheet hides it"
_MAX_RULES_FOR_A_NAME = 20
_MAX_SELECTOR = 200
_EFFECTS = {
    "hidden": r"display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)",
    "shown": r"display\s*:\s*(?!none)\w|visibility\s*:\s*visible",
    "struck": r"text-decoration(?:-line)?\s*:[^;:]*line-through",
    "bold": r"font-weight\s*:\s*(?:bold|[6-9]00)",
    "light": r"font-weight\s*:\s*(?:normal|[1-5]00)",
    "raised": r"vertical-align\s*:\s*super",
    "preformatted": r"white-space\s*:\s*pre(?!-line)",
}
_EFFECT = re.compile("|".join(rf"(?<![\w-])(?P<{name}>{pattern})" for name, pattern in _EFFECTS.items()), re.I)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.S)
_PLAIN_SELECTOR = re.compile(r"[\w.#>\s-]+")
_NAME = re.compile(r"[.#]?[\w-]+")


class Look(NamedTuple):
    """`within` holds the tags, classes and IDs of the element and its ancestors that some rule asks about."""

    bold: bool = False
    raised: bool = False
    struck: bool = False
    preformatted: bool = False
    doubt: str | None = None
    within: frozenset[str] = frozenset({"html", "body"})


class _Rule(NamedTuple):
    own: frozenset[str]
    ancestors: frozenset[str]
    effects: frozenset[str]


class Styles:
    def __init__(self, style_sheet: str) -> None:
        self._rules: dict[str, list[_Rule]] = {}
        self._ancestors: set[str] = set()
        for rule in _rules(style_sheet):
            # A class or an ID sorts before a tag, and is the rarer name.
            alike = self._rules.setdefault(min(rule.own), [])
            if len(alike) < _MAX_RULES_FOR_A_NAME:
                alike.append(rule)
                self._ancestors |= rule.ancestors

    def look(self, element: Element, parent: Look) -> Look | None:
        """None if it does not show. What only a style sheet hides may be a closed tab, so it is read, in doubt."""
        own = _effects(element.attributes.get("style", ""))
        if "hidden" in own or _never_shows(element):
            return None
        names = _names(element)
        effects = own.union(*self._matching(names, parent.within))
        return Look(
            bold=_is_bold(element.tag, effects, parent),
            raised=parent.raised or element.tag == "sup" or "raised" in effects,
            struck=parent.struck or element.tag in _STRUCK_TAGS or "struck" in effects,
            preformatted=parent.preformatted or element.tag == "pre" or "preformatted" in effects,
            doubt=_doubt(effects, parent),
            within=self._within(names, parent),
        )

    def _within(self, names: set[str], parent: Look) -> frozenset[str]:
        """The names of an element and its ancestors that some rule asks about."""
        asked = names & self._ancestors
        return parent.within | asked if asked else parent.within

    def _matching(self, names: set[str], within: frozenset[str]) -> Iterator[frozenset[str]]:
        candidates = (rule for name in names for rule in self._rules.get(name, ()))
        return (rule.effects for rule in candidates if rule.own <= names and rule.ancestors <= within)


def _is_bold(tag: str, effects: frozenset[str], parent: Look) -> bool:
    if "bold" in effects or tag in HEADINGS:
        return True
    return "light" not in effects and (parent.bold or tag in _BOLD_TAGS)


def _doubt(effects: frozenset[str], parent: Look) -> str | None:
    return _HIDDEN_BY_RULE if "hidden" in effects and "shown" not in effects else parent.doubt


def _never_shows(element: Element) -> bool:
    closed_dialog = element.tag == "dialog" and "open" not in element.attributes
    return element.tag in _UNSEEN_TAGS or "hidden" in element.attributes or closed_dialog


def _names(element: Element) -> set[str]:
    classes = (f".{name}" for name in element.attributes.get("class", "").split())
    return {element.tag, *classes, f"#{element.attributes.get('id', '')}"}


def _effects(declarations: str) -> frozenset[str]:
    return frozenset(str(found.lastgroup) for found in _EFFECT.finditer(declarations))


def _rules(style_sheet: str) -> Iterator[_Rule]:
    for selectors, declarations in _top_level(_COMMENT.sub("", style_sheet)):
        effects = _effects(declarations)
        for selector in selectors.split(",") if effects else ():
            plain = len(selector) < _MAX_SELECTOR and _PLAIN_SELECTOR.fullmatch(selector)
            steps = selector.replace(">", " ").split() if plain else []
            if steps and (own := _names_in(steps[-1])):
                yield _Rule(own, _names_in(" ".join(steps[:-1])), effects)


def _names_in(selector: str) -> frozenset[str]:
    return frozenset(name if name[0] in ".#" else name.lower() for name in _NAME.findall(selector))


def _top_level(style_sheet: str) -> Iterator[tuple[str, str]]:
    """Selectors and their declarations. Rules inside @media hold only for some screens, and are passed over."""
    depth = 0
    for chunk in style_sheet.split("}"):
        *openings, declarations = chunk.split("{")
        if depth == 0 and len(openings) == 1:
            yield openings[0].rpartition(";")[2], declarations
        depth = max(depth + len(openings) - 1, 0)
