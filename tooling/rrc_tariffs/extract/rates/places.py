"""The cities, divisions and schedules that a text names."""

import re
from collections.abc import Iterator

from ..layout.flow import SENTENCE_END
from ..vocabulary.headings import SECTION
from ..vocabulary.places import (
    ABOUT_PLACES,
    AND,
    CITIES_FOLLOW,
    CITIES_NAMED,
    CITIES_OF,
    CITY_LINE,
    EVERY_DIVISION,
    LABELLED_DIVISIONS,
    NAME_LIST,
    NAMED_DIVISIONS,
    NAMED_SCHEDULES,
    NOT_A_CITY,
    NOT_A_DIVISION,
    NOT_WHERE_IT_HOLDS,
    NUMBERED_DIVISIONS,
    SCHEDULE_CODE,
    SORT_OF_TOWN,
)

_LONGEST_LIST = 8000
_STATE = re.compile(r", (?:Texas|TX)\b(?! City)")
_LEFT_OUT = re.compile(r"(?i)\b(?:except|exclud\w{2,3}|other than|not)\b[^.\n]{0,60}$")
_LEFT_OUT_REACH = 80


def cities_in(text: str, utility: str) -> tuple[str, ...]:
    """Those after `the cities of` or `available in`, other than the utility's own name."""
    names = {name for found in CITIES_OF.finditer(text) for name in _split(found[1])}
    for found in () if names else CITIES_NAMED.finditer(text):
        names.update(() if NOT_A_CITY.search(found[1]) else _split(found[1]))
    return tuple(sorted(name for name in names if not NOT_A_CITY.search(name) and not _is_own(name, utility)))


def listed_cities(text: str) -> tuple[str, ...]:
    """Those under a label such as `Cities served:`, in a row, in columns or one to a line."""
    label = CITIES_FOLLOW.search(text)
    if label is None or _LEFT_OUT.search(text[max(label.start() - _LEFT_OUT_REACH, 0) : label.end() - 1]):
        return ()
    lines = text[label.end() : label.end() + _LONGEST_LIST].strip().split("\n")
    if lines[0].isupper() and "," in lines[0]:
        lines = [lines[0].title().replace(" And ", " and ")]
    return _cities_on_lines(lines)


def served_cities(text: str) -> tuple[str, ...]:
    """Several proper names in, or under, any sentence or field that is about places."""
    parts = SENTENCE_END.split(SORT_OF_TOWN.sub("", _STATE.sub("", text)))
    for index, part in enumerate(parts):
        if "$" in part or not ABOUT_PLACES.search(part) or NOT_WHERE_IT_HOLDS.search(part):
            continue
        cities = _cities_listed(part) or _cities_on_lines(parts[index + 1 :])
        if len(cities) > 1:
            return tuple(sorted(cities))
    return ()


def _cities_listed(sentence: str) -> set[str]:
    lists = [_split(found[1]) for found in NAME_LIST.finditer(sentence)]
    return {name for names in lists if not any(map(NOT_A_CITY.search, names)) for name in names}


def _cities_on_lines(lines: list[str]) -> tuple[str, ...]:
    cities: set[str] = set()
    for line in lines:
        listed = CITY_LINE.fullmatch(_STATE.sub("", line))
        names = _split(listed[1]) if listed and not SECTION.match(line) else []
        if not names or any(map(NOT_A_CITY.search, names)):
            break
        cities.update(names)
    return tuple(sorted(cities))


def _split(names: str) -> list[str]:
    return [name.removesuffix(" environs") for name in re.split(rf"{AND}|\t", names) if name]


def _is_own(city: str, utility: str) -> bool:
    words = re.findall(r"[a-z]+", re.sub(r" City$", "", city).lower().removesuffix("'s"))
    own = re.findall(r"[a-z]+", utility.lower())
    same = [word in (other, f"{other}s") for word, other in zip(words, own, strict=False)]
    return bool(same) and all(same[:2])


def divisions_in(text: str) -> tuple[str, ...]:
    """By bare name: `North` for the North Division. A numbered one keeps its word, as in `Zone 2`."""
    if EVERY_DIVISION.search(text):
        return ()
    named = {name.title() if name.isupper() else name for name in _division_names(text)}
    numbered = {
        f"{found['sort'].title()} {number}"
        for found in NUMBERED_DIVISIONS.finditer(text)
        for number in _split(found["numbers"])
    }
    return tuple(sorted(numbered | {name for name in named if not NOT_A_DIVISION.search(name)}))


def _division_names(text: str) -> Iterator[str]:
    for found in NAMED_DIVISIONS.finditer(text):
        yield from _split(found["several"] or found["one"])
    for found in LABELLED_DIVISIONS.finditer(text):
        yield from _split(found["several"])


def schedules_in(text: str) -> tuple[str, ...]:
    """The codes in `Rate Schedules R-1 and C-1`, as printed."""
    lists = (
        re.sub(r"\([^()]{1,40}\)|(?i:rate|schedule)[sS]?", " ", found[1]) for found in NAMED_SCHEDULES.finditer(text)
    )
    codes = (code.strip('"') for text in lists for code in SCHEDULE_CODE.findall(text))
    return tuple(dict.fromkeys(code for code in codes if not re.fullmatch(r"(?:19|20)\d\d", code)))
