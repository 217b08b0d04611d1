"""Finds the cities, divisions and rate schedules that a text names.

There is no list of towns to look names up in. A name is taken for a city's from the words around it, as in "the cities
of Alder and Cedar".
"""

import re
from collections.abc import Iterator
from itertools import filterfalse

from ...layout.flow import SENTENCE_END
from ...nearby import text_before
from ...vocabulary.headings import SECTION
from ...vocabulary.places import (
    ABOUT_PLACES,
    AND,
    BEFORE_EXCLUDED_CITIES,
    CITIES_FOLLOW,
    CITIES_IN_CAPITALS,
    CITIES_NAMED,
    CITIES_OF,
    CITY_LINE,
    COUNTIES,
    EVERY_DIVISION,
    EVERYWHERE,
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
_LEFT_OUT_REACH = 140
_FIGURES = re.compile(r"\$|\d\.\d|\d{4}|\d%")


def cities_in(text: str, utility: str) -> tuple[str, ...]:
    """Return the cities after words such as `the cities of` or `available in`, sorted, or an empty tuple.

    Those after "except" are left out, and so is the utility's own name.
    """
    lists = [found[1] for found in CITIES_OF.finditer(text) if not _is_left_out(found)]
    names = {name for listed in lists if not COUNTIES.search(listed) for name in _split_names(listed)}
    if not names:
        bare_lists = [found[1] for found in CITIES_NAMED.finditer(text) if not _is_left_out(found)]
        names = {name for listed in bare_lists if not NOT_A_CITY.search(listed) for name in _split_names(listed)}
    return tuple(sorted(name for name in names if not NOT_A_CITY.search(name) and not _is_utility_name(name, utility)))


def _is_left_out(found: re.Match[str]) -> bool:
    return BEFORE_EXCLUDED_CITIES.search(text_before(found, _LEFT_OUT_REACH)) is not None


def listed_cities(text: str) -> tuple[str, ...]:
    """Return the cities in a heading or under a label such as `Cities served:`, or an empty tuple.

    They may stand in a row, in columns or one to a line.
    """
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
    """Return the first list of several names in or under a sentence about places, or an empty tuple."""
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
    """Return the names in the sentence's lists, less any list with an item that can be no city."""
    lists = [_split_names(found[1]) for found in NAME_LIST.finditer(sentence)]
    return {name for names in lists if not any(map(NOT_A_CITY.search, names)) for name in names}


def _cities_on_lines(lines: list[str]) -> tuple[str, ...]:
    """Return the cities on the first lines, up to the first line that is not only names of cities."""
    if _heads_columns(lines):
        return ()
    cities: set[str] = set()
    for line in lines:
        listed = CITY_LINE.fullmatch(_STATE.sub("", line))
        names = _split_names(listed[1]) if listed and not SECTION.match(line) else []
        if not names or any(map(NOT_A_CITY.search, names)):
            break
        cities.update(names)
    return tuple(sorted(cities))


def _heads_columns(lines: list[str]) -> bool:
    """Return whether the first line is the head of a table: it has cells, and so has the row of figures under it."""
    return len(lines) > 1 and "\t" in lines[0] and "\t" in lines[1] and _FIGURES.search(lines[1]) is not None


def _split_names(names: str) -> list[str]:
    return [name.removesuffix(" environs") for name in re.split(rf"{AND}|\t", names) if name]


def _is_utility_name(city: str, utility: str) -> bool:
    """Return whether what looks like a city is only how the utility's own name begins."""
    words = re.findall(r"[a-z]+", re.sub(r" City$", "", city).lower().removesuffix("'s"))
    own = re.findall(r"[a-z]+", utility.lower())
    same = [word in (other, f"{other}s") for word, other in zip(words, own, strict=False)]
    return bool(same) and all(same[:2])


def divisions_in(text: str) -> tuple[str, ...]:
    """Return the divisions that the text names, or an empty tuple if it names none or says "all divisions".

    The North Division is `North`. A numbered one keeps its word, as in `Zone 2`.
    """
    if EVERY_DIVISION.search(text):
        return ()
    named = {name.title() if name.isupper() else name for name in _division_names(text)}
    numbered = {
        f"{found['sort'].title()} {number}"
        for found in NUMBERED_DIVISIONS.finditer(text)
        for number in _split_names(found["numbers"])
    }
    return tuple(sorted(numbered | {name for name in named if not NOT_A_DIVISION.search(name)}))


def _division_names(text: str) -> Iterator[str]:
    for found in NAMED_DIVISIONS.finditer(text):
        yield from _split_names(found["several"] or found["one"])
    for found in LABELLED_DIVISIONS.finditer(text):
        yield from _split_names(found["several"])


def schedules_in(text: str) -> tuple[str, ...]:
    """Return the codes in words such as `Rate Schedules R-1 and C-1`, as printed, or an empty tuple."""
    lists = (
        re.sub(r"\([^()]{1,40}\)|(?i:rate|schedule)[sS]?", " ", found[1]) for found in NAMED_SCHEDULES.finditer(text)
    )
    codes = (code.strip('"') for text in lists for code in SCHEDULE_CODE.findall(text))
    return tuple(dict.fromkeys(code for code in codes if not re.fullmatch(r"(?:19|20)\d\d", code)))
