"""Works out how an element looks, from its tag, the styles that win for it, and the look of its parent."""

import re
from functools import lru_cache
from typing import NamedTuple

import tinycss2
from tinycss2.color4 import parse_color
from turbohtml import Element

from .blocks import MAY_BE_HIDDEN
from .html_cascade import Style, Styled

HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})

HIDDEN_BY_RULE = "the page's style sheet hides it"
UNREAD_STYLE = "a style sheet that is not in the file may hide it or strike it out"

# What a browser's own style sheet says, by tag.
_BROWSER_RULES = {
    "address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure "
    "footer form header hgroup hr html legend li main menu dir nav ol p search section summary ul pre listing xmp "
    "plaintext h1 h2 h3 h4 h5 h6 text": {"display": "block"},
    "head script style template title noscript datalist audio video rp noembed noframes defs desc metadata symbol "
    "annotation": {"display": "none"},
    "table": {"display": "table"},
    "thead tbody": {"display": "table-row-group"},
    "tfoot": {"display": "table-footer-group"},
    "tr": {"display": "table-row"},
    "td th": {"display": "table-cell"},
    "s del strike": {"text-decoration": "line-through"},
    "b strong th": {"font-weight": "bold"},
    "sup": {"vertical-align": "super"},
    "pre listing xmp plaintext textarea": {"white-space": "pre"},
    "bdo": {"unicode-bidi": "bidi-override"},
}
_DEFAULTS: dict[str, Style] = {}
for _tags, _style in _BROWSER_RULES.items():
    for _tag in _tags.split():
        _DEFAULTS[_tag] = _DEFAULTS.get(_tag, {}) | _style

_NOTHING = r"(?:0*\.)?0+[a-z%]*$"
_FAR_OFF = r"-(?:\d{4,}|9\d\d|\d{3}(?=r?em|%|vw))"
# Values that put text out of sight, or may, without taking it out of the page.
_OUT_OF_SIGHT = {
    name: re.compile(pattern)
    for names, pattern in {
        "display visibility text-decoration": r".*var\(",
        "opacity": _NOTHING,
        "left right top margin-left text-indent": _FAR_OFF,
        "clip": r"rect\((?:[\s,]*[01](?:px)?){4}\s*\)",
        "clip-path": r"inset\((?:50|100)%|circle\(0",
        "transform": r".*scale[xy]?\(0(?:\.0*)?[,)]",
        "content-visibility": "hidden",
        "unicode-bidi": r".*override",
    }.items()
    for name in names.split()
}
_TINY = re.compile(rf"{_NOTHING}|(?:1|0?\.\d+)p[xt]$")
_RELATIVE_SIZE = re.compile(r"[\d.]+(?:em|%)$|inherit|smaller|larger")
_BOLD = re.compile(r"bold|[6-9]\d\d")
# The words by which style sheets commonly name what they hide or strike out.
_TELLING_NAME = re.compile(
    r"(?<![a-z])(?:hid(?:e|den)|invisible|d-none|sr-only|collapse|strike\w*|struck|line-?through|crossed|del(?:eted)?"
    r"|removed|old|was|previous|former|expired|withdrawn|superseded|obsolete)(?![a-z])"
)
_HARMLESS_NAME = re.compile(r"overflow-(?:[xy]-)?hidden")

Colour = tuple[float, ...]
_CLEAR: Colour = ()


class Look(NamedTuple):
    """How text is shown. `ink` and `paper` are its colour and that behind it, or None if they are not known."""

    display: str = "block"
    bold: bool = False
    raised: bool = False
    struck: bool = False
    invisible: bool = False
    white_space: str = "normal"
    set_apart: bool = False
    in_a_row: bool = False
    tiny: bool = False
    ink: Colour | None = (0, 0, 0)
    paper: Colour | None = (1, 1, 1)
    box_doubt: str | None = None
    visibility_doubt: str | None = None

    @property
    def doubt(self) -> str | None:
        """Return why text of this look may not be what a reader sees, or None if it is."""
        blends_in = self.ink is not None and self.ink in (_CLEAR, self.paper)
        return self.box_doubt or self.visibility_doubt or (MAY_BE_HIDDEN if self.tiny or blends_in else None)


def look_of(element: Element, styled: Styled, parent: Look, *, lacks_stylesheets: bool) -> Look | None:
    """Return an element's look, or None if it does not show.

    What only a style sheet hides may be a closed tab, so it is read, in doubt.
    """
    defaults = _defaults(element)
    style = defaults | styled.style
    doubt = parent.box_doubt
    if style.get("display") == "none":
        if "display" in styled.inline or defaults.get("display") == "none":
            return None
        style["display"], doubt = defaults.get("display", "inline"), HIDDEN_BY_RULE
    if any(map(_conceals, styled.possible)) or (element.tag == "del" and not _strikes(style)):
        doubt = doubt or MAY_BE_HIDDEN
    if lacks_stylesheets and _has_telling_name(element):
        doubt = doubt or UNREAD_STYLE
    look = styled_look(style, parent._replace(box_doubt=doubt))
    if look.invisible and "visibility" in style and "visibility" not in styled.inline:
        return look._replace(invisible=False, visibility_doubt=HIDDEN_BY_RULE)
    return look._replace(bold=True) if element.tag in HEADINGS else look


def styled_look(style: Style, parent: Look) -> Look:
    """Return the look that a style gives, with all else inherited."""
    display = _display(style, parent)
    if not style:
        return parent._replace(display=display, set_apart=False, in_a_row=False)
    style = {name: value for name, value in style.items() if value not in ("inherit", "unset")}
    size, visibility = style.get("font-size", "inherit"), style.get("visibility")
    return Look(
        display=display,
        bold=bool(_BOLD.match(style["font-weight"])) if "font-weight" in style else parent.bold,
        raised=parent.raised or style.get("vertical-align") == "super",
        struck=parent.struck or _strikes(style),
        invisible=visibility in ("hidden", "collapse") if visibility else parent.invisible,
        white_space=style.get("white-space", parent.white_space),
        set_apart=style.get("float") in ("left", "right") or (display == "inline-block" and "width" in style),
        in_a_row=display.endswith("flex") and "column" not in style.get("flex-direction", ""),
        tiny=bool(_TINY.match(size) or (parent.tiny and _RELATIVE_SIZE.match(size))),
        ink=_colour(style["color"]) if "color" in style else parent.ink,
        paper=_paper(style, parent),
        box_doubt=parent.box_doubt or (MAY_BE_HIDDEN if _is_out_of_sight(style) else None),
        visibility_doubt=None if visibility else parent.visibility_doubt,
    )


def is_drawn_across(generated: Style) -> bool:
    """Return whether a ::before or ::after is an empty box across the middle of its element, as a strike is."""
    is_empty = generated.get("content", "none").strip("\"' ") == ""
    is_wide = generated.get("width") == "100%" or {"left", "right"} <= generated.keys()
    return is_empty and is_wide and re.match(r"(?:calc\()?[45]\d%", generated.get("top", "")) is not None


def _defaults(element: Element) -> Style:
    style = dict(_DEFAULTS.get(element.tag, ()))
    if element.attr("hidden") is not None or (element.tag == "dialog" and element.attr("open") is None):
        style["display"] = "none"
    for attribute, name in (("color", "color"), ("text", "color"), ("bgcolor", "background")):
        if value := element.attr(attribute):
            style[name] = value
    if element.attr("background"):
        style["background-image"] = "url()"
    return style


def _display(style: Style, parent: Look) -> str:
    display = style.get("display", "inline")
    if display == "inherit":
        return parent.display
    if display in ("initial", "unset"):
        display = "inline"
    is_taken_out = style.get("position") in ("absolute", "fixed") or parent.display.endswith(("flex", "grid"))
    fills_line = display != "inline" and style.get("width") == "100%"
    if (is_taken_out or fills_line) and display.startswith("inline"):
        return display.partition("-")[2] or "block"
    return display


def _strikes(style: Style) -> bool:
    return "line-through" in style.get("text-decoration", "")


def _conceals(style: Style) -> bool:
    look = styled_look(style, Look(paper=None))
    return bool(look.display == "none" or look.struck or look.invisible or look.doubt)


def _is_out_of_sight(style: Style) -> bool:
    if any(name in _OUT_OF_SIGHT and _OUT_OF_SIGHT[name].match(value) for name, value in style.items()):
        return True
    sizes = (style.get(name, "") for name in ("height", "max-height", "width", "max-width"))
    return style.get("overflow", "visible") != "visible" and any(map(_TINY.match, sizes))


def _has_telling_name(element: Element) -> bool:
    """Return whether the element's class or ID suggests that it is hidden or struck out, as `old-price` does."""
    names = re.sub(r"(?<=[a-z])(?=[A-Z])", "-", f"{element.attr('class') or ''} {element.attr('id') or ''}").lower()
    return _TELLING_NAME.search(_HARMLESS_NAME.sub("", names)) is not None


def _paper(style: Style, parent: Look) -> Colour | None:
    """Return the colour behind the element's text, or None if it is a picture or cannot be told."""
    if style.get("background-image", "none") != "none":
        return None
    background = style.get("background", "none")
    colour = _CLEAR if background in ("none", "initial") else _colour(background)
    return parent.paper if colour == _CLEAR else colour


@lru_cache(maxsize=1024)
def _colour(value: str) -> Colour | None:
    """Return a colour's red, green and blue, or None if the value is not one plain colour."""
    colour = parse_color(tinycss2.parse_one_component_value(value))
    if colour is None or isinstance(colour, str):
        return None
    if colour.alpha == 0:
        return _CLEAR
    if colour.space not in ("srgb", "hsl", "hwb") or colour.alpha < 1:
        return None
    return tuple(round(part or 0, 1) for part in colour.to("srgb").coordinates)
