"""The cities, divisions and schedules that a text names."""

import re
from collections.abc import Iterator
from itertools import filterfalse

from ...layout.flow import SENTENCE_END
from ...nearby import text_before
from ...vocabulary.headings import SECTION
from ...vocabulary.places import (
    ABOUT_PLACES,
    AND,
    CITIES_FOLLOW,
    CITIES_IN_CAPITALS,
    CITIES_NAMED,
    CITIES_OF,
    CITY_LINE,
    COUNTIES,
    EVERY_DIVISION,
    EVERYWHERE,
    LABELLED_DIVISIONS,
    LEAVES_OUT,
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
_LEFT_OUT_REACH = 140
_FIGURES = re.compile(r"\$|\d\.\d|\d{4}|\d%")


def cities_in(text: str, utility: str) -> tuple[str, ...]:
    """Return those after `the cities of` or `available in`, less any that are left out and the utility's own name."""
    lists = [found[1] for found in CITIES_OF.finditer(text) if not _is_left_out(found)]
    names = {name for listed in lists if not COUNTIES.search(listed) for name in _split(listed)}
    for found in () if names else filterfalse(_is_left_out, CITIES_NAMED.finditer(text)):
        names.update(() if NOT_A_CITY.search(found[1]) else _split(found[1]))
    return tuple(sorted(name for name in names if not NOT_A_CITY.search(name) and not _is_own(name, utility)))


def _is_left_out(found: re.Match[str]) -> bool:
    return LEAVES_OUT.search(text_before(found, _LEFT_OUT_REACH)) is not None


def listed_cities(text: str) -> tuple[str, ...]:
    """Return those in a heading, or under a label such as `Cities served:`: in a row, in columns or one to a line."""
    label = CITIES_FOLLOW.search(text)
    if label is None:
        headings = list(filterfalse(_is_left_out, CITIES_IN_CAPITALS.finditer(text)))
        # Several such headings divide a schedule, and none of them is about all of it.
        return _cities_on_lines([_in_title_case(headings[0][1])]) if len(headings) == 1 else ()
    if _LEFT_OUT.search(text[max(label.start() - _LEFT_OUT_REACH, 0) : label.end() - 1]):
        return ()
    lines = text[label.end() : label.end() + _LONGEST_LIST].strip().split("\n")
    if lines[0].isupper() and "," in lines[0]:
        lines = [_in_title_case(lines[0])]
    return _cities_on_lines(lines)


def heading_of_cities(text: str) -> str:
    """Return the capitals that lead up to the one heading that lists a schedule's cities, or nothing."""
    headings = list(filterfalse(_is_left_out, CITIES_IN_CAPITALS.finditer(text)))
    return re.split(r"[a-z.:\n]", text_before(headings[0], _LEFT_OUT_REACH))[-1] if len(headings) == 1 else ""


def _in_title_case(names: str) -> str:
    titled = re.sub(r" (?:And|Of The) |'S\b", lambda found: found[0].lower(), names.strip().title())
    return re.sub(r"\bMc[a-z]", lambda found: f"Mc{found[0][-1].upper()}", titled)


def served_cities(text: str) -> tuple[str, ...]:
    """Several proper names in, or under, any sentence or field that is about places."""
    parts = SENTENCE_END.split(SORT_OF_TOWN.sub("", _STATE.sub("", text)))
    for index, part in enumerate(parts):
        if "$" in part or not ABOUT_PLACES.search(part) or NOT_WHERE_IT_HOLDS.search(part):
            continue
        below = [] if EVERYWHERE.search(part) else parts[index + 1 :]
        cities = _cities_listed(part) or _cities_on_lines(below)
        if len(cities) > 1:
            return tuple(sorted(cities))
    return ()


def _cities_listed(sentence: str) -> set[str]:
    lists = [_split(found[1]) for found in NAME_LIST.finditer(sentence)]
    return {name for names in lists if not any(map(NOT_A_CITY.search, names)) for name in names}


def _cities_on_lines(lines: list[str]) -> tuple[str, ...]:
    cities: set[str] = set()
    for line in [] if _heads_columns(lines) else lines:
        listed = CITY_LINE.fullmatch(_STATE.sub("", line))
        names = _split(listed[1]) if listed and not SECTION.match(line) else []
        if not names or any(map(NOT_A_CITY.search, names)):
            break
        cities.update(names)
    return tuple(sorted(cities))


def _heads_columns(lines: list[str]) -> bool:
    """Return whether the first line is the head of a table: it has cells, and so has the row of figures under it."""
    return len(lines) > 1 and "\t" in lines[0] and "\t" in lines[1] and _FIGURES.search(lines[1]) is not None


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
