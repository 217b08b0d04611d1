"""How a Word run looks, from its own properties and the styles that it inherits.

Names are matched in any namespace, since Word's strict and ordinary formats differ only there.
"""

from .docx_package import Element

_SWITCHES = {"b": "bold", "strike": "struck", "dstrike": "struck twice", "vanish": "hidden"}
_OFF = ("0", "false", "off")
_LEAST_RISE_HALF_POINTS = 5
_BODY_LEVEL = "9"
_MAX_ANCESTORS = 20

Look = dict[str, bool]


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def attribute(element: Element | None, name: str = "val") -> str | None:
    pairs = () if element is None else element.items()
    return next((str(value) for key, value in pairs if str(key).rpartition("}")[2] == name), None)


def is_on(element: Element | None) -> bool:
    return element is not None and attribute(element) not in _OFF


def shows(look: Look) -> bool:
    return not (look.get("struck") or look.get("struck twice") or look.get("hidden"))


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else list(root.iterchildren("{*}style"))
        self._own = {attribute(style, "styleId"): _style_look(style) for style in styles}
        self._parents = {attribute(style, "styleId"): attribute(child(style, "basedOn")) for style in styles}

    def of_paragraph(self, paragraph: Element) -> Look:
        properties = child(paragraph, "pPr")
        style = attribute(child(properties, "pStyle"))
        return self._inherited(style) | _outline_look(properties, style)

    def of_run(self, run: Element, paragraph: Look) -> Look:
        properties = child(run, "rPr")
        return paragraph | self._inherited(attribute(child(properties, "rStyle"))) | _run_look(properties)

    def _inherited(self, style: str | None) -> Look:
        look: Look = {}
        for _ in range(_MAX_ANCESTORS):
            if style is None:
                break
            look, style = self._own.get(style, {}) | look, self._parents.get(style)
        return look


def _style_look(style: Element) -> Look:
    return _run_look(child(style, "rPr")) | _outline_look(child(style, "pPr"), attribute(child(style, "name")))


def _outline_look(properties: Element | None, style_name: str | None) -> Look:
    if level := attribute(child(properties, "outlineLvl")):
        return {"heading": level != _BODY_LEVEL}
    return {"heading": True} if (style_name or "").lower().startswith(("heading", "title")) else {}


def _run_look(properties: Element | None) -> Look:
    look = {}
    for one in () if properties is None else properties:
        name = name_of(one)
        if name in _SWITCHES:
            look[_SWITCHES[name]] = is_on(one)
        elif name == "vertAlign":
            look["raised"] = attribute(one) == "superscript"
        elif name == "position" and _is_rise(attribute(one) or ""):
            look["raised"] = True
    return look


def _is_rise(half_points: str) -> bool:
    return half_points.isdecimal() and int(half_points[:4]) >= _LEAST_RISE_HALF_POINTS
