"""Works out how a Word run looks, from its own properties and the styles that it inherits.

Names are matched in any namespace, since Word's strict and ordinary formats differ only there.
"""

from .blocks import MAY_BE_HIDDEN
from .docx_package import Element

_SWITCHES = {"b": "bold", "strike": "struck", "dstrike": "struck twice", "vanish": "hidden"}
_OFF = ("0", "false", "off")
_LEAST_RISE_HALF_POINTS = 5
_WHITE = "FFFFFF"
_UNREADABLE_HALF_POINTS = ("0", "1", "2")
_BODY_LEVEL = "9"
_MAX_ANCESTORS = 20

Look = dict[str, bool]


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def child(element: Element | None, *path: str) -> Element | None:
    """Return the first element down this path of names, or None if there is none."""
    for name in path:
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def attribute(element: Element | None, name: str = "val") -> str | None:
    pairs = () if element is None else element.items()
    return next((str(value) for key, value in pairs if str(key).rpartition("}")[2] == name), None)


def is_on(element: Element | None) -> bool:
    return element is not None and attribute(element) not in _OFF


def shows(look: Look) -> bool:
    """Return whether text of this look is neither struck out nor hidden."""
    return not (look.get("struck") or look.get("struck twice") or look.get("hidden"))


def doubt_of(look: Look) -> str | None:
    """Return why text of this look may not be what a reader sees, or None if it is."""
    unseen = look.get("unsure") or look.get("tiny") or (look.get("white") and not look.get("shaded"))
    return MAY_BE_HIDDEN if unseen else None


def shading(properties: Element | None) -> Look:
    """Return whether these properties put a colour behind text, or an empty look if they do not say."""
    return _fill(child(properties, "shd"))


def _fill(shade: Element | None) -> Look:
    fill = attribute(shade, "fill")
    return {} if fill in (None, "auto") else {"shaded": str(fill).upper() != _WHITE}


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else list(root.iterchildren("{*}style"))
        defaults = [style for style in styles if attribute(style, "default") not in (None, *_OFF)]
        self._plain = next(
            (attribute(one, "styleId") for one in defaults if attribute(one, "type") == "paragraph"), None
        )
        self._base = _run_look(child(root, "docDefaults", "rPrDefault", "rPr"))
        self._lists = {attribute(style, "styleId"): child(style, "pPr", "numPr") for style in styles}
        self._partly_hiding = {attribute(style, "styleId") for style in styles if _hides_a_part(style)}
        self._own = {attribute(style, "styleId"): _style_look(style) for style in styles}
        self._parents = {attribute(style, "styleId"): attribute(child(style, "basedOn")) for style in styles}

    def of_paragraph(self, paragraph: Element, around: Look) -> Look:
        """Return a paragraph's look, given that of the cell or text box around it."""
        properties = child(paragraph, "pPr")
        style = attribute(child(properties, "pStyle")) or self._plain
        return self._base | around | self._inherited(style) | _outline_look(properties, style) | shading(properties)

    def of_table(self, table: Element) -> Look:
        """Return what a table's style gives its text. Which cells a style's special parts cover is not worked out."""
        style = attribute(child(table, "tblPr", "tblStyle"))
        look = {name: on for name, on in self._inherited(style).items() if name != "bold"}
        unsure = not self._partly_hiding.isdisjoint(self._lineage(style))
        return look | {"shaded": style is not None, "unsure": unsure} | shading(child(table, "tblPr"))

    def list_of(self, paragraph: Element) -> tuple[str | None, str | None]:
        """Return the ID of the numbered list that a paragraph is in, and its level. Each is None if not given."""
        style = attribute(child(paragraph, "pPr", "pStyle")) or self._plain
        settings = [child(paragraph, "pPr", "numPr"), *map(self._lists.get, self._lineage(style))]
        list_id, level = (
            next(filter(None, (attribute(child(one, name)) for one in settings if one is not None)), None)
            for name in ("numId", "ilvl")
        )
        return list_id, level

    def of_run(self, run: Element, paragraph: Look) -> Look:
        properties = child(run, "rPr")
        return paragraph | self._inherited(attribute(child(properties, "rStyle"))) | _run_look(properties)

    def _inherited(self, style: str | None) -> Look:
        look: Look = {}
        for one in self._lineage(style):
            look = self._own.get(one, {}) | look
        return look

    def _lineage(self, style: str | None) -> list[str]:
        """Return a style and those that it is based on, nearest first."""
        styles: list[str] = []
        while style is not None and len(styles) < _MAX_ANCESTORS:
            styles.append(style)
            style = self._parents.get(style)
        return styles


def _hides_a_part(style: Element) -> bool:
    return not all(shows(_run_look(child(part, "rPr"))) for part in style.iterchildren("{*}tblStylePr"))


def _style_look(style: Element) -> Look:
    paragraph = child(style, "pPr")
    return (
        shading(paragraph) | _run_look(child(style, "rPr")) | _outline_look(paragraph, attribute(child(style, "name")))
    )


def _outline_look(properties: Element | None, style_name: str | None) -> Look:
    if level := attribute(child(properties, "outlineLvl")):
        return {"heading": level != _BODY_LEVEL}
    return {"heading": True} if (style_name or "").lower().startswith(("heading", "title")) else {}


def _run_look(properties: Element | None) -> Look:
    look: Look = {}
    for one in () if properties is None else properties:
        name = name_of(one)
        if name in _SWITCHES:
            look[_SWITCHES[name]] = is_on(one)
        elif name == "color":
            look["white"] = (attribute(one) or "").upper() == _WHITE
        elif name == "sz":
            look["tiny"] = attribute(one) in _UNREADABLE_HALF_POINTS
        elif name == "shd":
            look |= _fill(one)
        elif name == "highlight" and attribute(one) not in ("none", "white"):
            look["shaded"] = True
        elif name == "vertAlign":
            look["raised"] = attribute(one) == "superscript"
        elif name == "position" and _is_rise(attribute(one) or ""):
            look["raised"] = True
    return look


def _is_rise(half_points: str) -> bool:
    return half_points.isdecimal() and int(half_points[:4]) >= _LEAST_RISE_HALF_POINTS
