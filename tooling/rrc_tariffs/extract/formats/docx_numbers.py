"""Works out the numbers that Word puts before paragraphs, where they name something, as "Rate Schedule 10" does.

A bare outline number such as "21.5" is left out, like a bullet: it would be taken for a figure, or for part of a title.
"""

import re

from .docx_package import Element
from .docx_style import attribute, child

_LEVELS = 9
_LONGEST_LABEL = 200
_ROMAN = {1000: "M", 900: "CM", 500: "D", 400: "CD", 100: "C", 90: "XC", 50: "L", 40: "XL"}
_ROMAN |= {10: "X", 9: "IX", 5: "V", 4: "IV", 1: "I"}


class Numbering:
    """Counts paragraphs as they are read. Lists that share a definition share their count."""

    def __init__(self, root: Element | None) -> None:
        self._definitions = _children_by(root, "abstractNum", "abstractNumId")
        self._lists = _children_by(root, "num", "numId")
        self._levels: dict[str | None, dict[str | None, Element]] = {}
        self._overrides: dict[str | None, dict[str | None, Element]] = {}
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def next_label(self, list_id: str | None, written_level: str | None) -> str:
        """Return the label of a list's next paragraph, or an empty string if it names nothing."""
        if list_id not in self._lists:
            return ""
        depth = min(_number(written_level, 0), _LEVELS - 1)
        definition = attribute(child(self._lists[list_id], "abstractNumId"))
        if definition not in self._levels:
            self._levels[definition] = _children_by(self._definitions.get(definition), "lvl", "ilvl")
        if list_id not in self._overrides:
            self._overrides[list_id] = _children_by(self._lists[list_id], "lvlOverride", "ilvl")
        levels = [self._level(list_id, definition, str(one)) for one in range(depth + 1)]
        counts = self._counts.setdefault(definition, {})
        restart = attribute(child(self._overrides[list_id].get(str(depth)), "startOverride"))
        if restart is not None and (list_id, depth) not in self._begun:
            counts[depth] = _number(restart, 1) - 1
        self._begun.add((list_id, depth))
        _count(counts, levels)
        return _label(levels, counts)

    def _level(self, list_id: str | None, definition: str | None, depth: str) -> Element | None:
        own = child(self._overrides[list_id].get(depth), "lvl")
        return self._levels[definition].get(depth) if own is None else own


def _children_by(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    """Return the children of this name, by the value of their attribute `key`."""
    return {} if parent is None else {attribute(one, key): one for one in parent.iterchildren("{*}" + name)}


def _number(written: str | None, default: int) -> int:
    return int(written) if written and written.isdecimal() and len(written) < 6 else default


def _count(counts: dict[int, int], levels: list[Element | None]) -> None:
    """Count one more at the last of the levels, and start the deeper ones again."""
    depth = len(levels) - 1
    if depth in counts:
        counts[depth] += 1
    for one, level in enumerate(levels):
        counts.setdefault(one, _number(attribute(child(level, "start")), 0))
    for deeper in range(depth + 1, _LEVELS):
        counts.pop(deeper, None)


def _label(levels: list[Element | None], counts: dict[int, int]) -> str:
    """Return the label that the counts give at the last of the levels, or an empty string if it has no letters."""
    forms = [attribute(child(level, "numFmt")) or "decimal" for level in levels]
    pattern = (attribute(child(levels[-1], "lvlText")) or "")[:_LONGEST_LABEL]
    if forms[-1] == "bullet" or not any(map(str.isalpha, pattern)):
        return ""
    if child(levels[-1], "isLgl") is not None:
        forms = ["decimal"] * len(forms)
    spelled = {f"%{depth + 1}": _spelled(counts[depth], form) for depth, form in enumerate(forms)}
    return re.sub(r"%\d", lambda found: spelled.get(found[0], ""), pattern)[:_LONGEST_LABEL]


def _spelled(number: int, form: str) -> str:
    """Return the number in one of Word's forms, such as `upperRoman`."""
    if form.endswith("Letter"):
        text = chr(ord("A") + (number - 1) % 26) * min((number + 25) // 26, _LONGEST_LABEL)
    elif form.endswith("Roman"):
        text = ""
        for value, letters in _ROMAN.items():
            times, number = divmod(number, value)
            text += letters * times
    else:
        text = {"none": "", "decimalZero": f"{number:02}"}.get(form, str(number))
    return text.lower() if form.startswith("lower") else text
