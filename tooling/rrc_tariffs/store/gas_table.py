"""Reads and writes a gas cost row as one line of a table, which a large series uses in place of a YAML list.

A line looks like `2024-06-01 0.4936 Ccf line 1494 of 9be18c86cf15 confirmed 2024-07-02`.
"""

import json
import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, get_args

from ..model import Check, GasCost, GasCostRow, UsageUnit
from ..model.basics import Position
from ..model.money import digits
from .yaml_scalars import scalar_reader

EXAMPLE_ROW = "2024-06-01 0.4936 Ccf line 14"
# Up to this many rows a list loads quickly enough, and releases that know no tables can read it.
MOST_LISTED_ROWS = 500

_ACTIONS = {action: action for action in get_args(Check.__annotations__["action"])}
_WORD = re.compile(r'"(?:[^"\\]|\\.)*"(?!\S)|#.*|\S+')
_PLAIN_SOURCE = re.compile(r"[\w.-]+", re.ASCII)


class RowError(Exception):
    """Raised for a line of a table that cannot be read. Its message says what to write."""


def needs_tables(recorded: GasCost | None, series: GasCost) -> bool:
    """Return whether the series is large and has gained rows, which is when its lists become tables."""
    before, after = (sum(len(own.rows) for own in one.customers) if one else 0 for one in (recorded, series))
    return after > max(before, MOST_LISTED_ROWS)


def _word_reader(name: str, annotation: Any) -> Callable[[str], Any]:
    """Return a function that reads one word as this type, and raises RowError about `name` if it cannot."""
    read, expected = scalar_reader(annotation)

    # A table repeats few dates and prices, so its rows share them.
    @lru_cache(maxsize=4096)
    def value_of(word: str) -> Any:
        if (value := read(word)) is None:
            raise RowError(f"{name} is {repr(word[:40]) if word else 'missing'}; write {expected}")
        return value

    return value_of


_date = _word_reader("the row's date", date)
_amount = _word_reader("the row's amount", Decimal)
_unit = _word_reader("the row's unit", UsageUnit)
_position = _word_reader("the row's line or page", Position)
_check_date = _word_reader("the date of the row's check", date)
# What the importer writes. Other lines are read word by word, which takes three times as long.
_USUAL_ROW = re.compile(r"([\d-]+) ([\d.]+) (\w+) (line|page) ([1-9]\d{0,8})(?: of ([\w.-]+))?", re.ASCII)


def read_row(text: str) -> GasCostRow:
    """Return the row on one line of a table."""
    if usual := _USUAL_ROW.fullmatch(text):
        effective, amount, unit, place, number, source = usual.groups()
        line, page = (int(number), None) if place == "line" else (None, int(number))
        return GasCostRow(_date(effective), _amount(amount), _unit(unit), line=line, page=page, source=source)
    words = [word for word in _WORD.findall(text) if word[0] != "#"]
    if len(words) < 3 or words[0] == "-" or words[0][0] == "{":
        raise RowError(f"a row is a date, an amount and a unit, with spaces between them; write it as `{EXAMPLE_ROW}`")
    return GasCostRow(_date(words[0]), _amount(words[1]), _unit(words[2]), **_citation_and_check(words[3:]))


def _citation_and_check(words: list[str]) -> dict[str, Any]:
    """Return the fields of a row that the words after its unit give."""
    fields: dict[str, Any] = {}
    while words:
        word, *words = words
        key = word.lower()
        following = words[0] if words else ""
        if key in ("line", "page"):
            name, value, words = key, _position(following), words[1:]
        elif key == "of":
            name, value, words = "source", _source(following), words[1:]
        elif key in _ACTIONS and following[:1].isdigit():
            name, value, words = "checked", Check(_ACTIONS[key], _check_date(following)), words[1:]
        elif key in _ACTIONS:
            name, value = "checked", Check(_ACTIONS[key])
        elif word[0].isdigit() and re.search(r"\d[-/]\d", word):
            raise RowError(f"a second row starts at {word[:40]!r}; put each on a line of its own, under `rows: |`")
        else:
            allowed = f"`line N`, `page N`, `of SOURCE` or one of {', '.join(_ACTIONS)}"
            raise RowError(f"the row has {word[:40]!r} after its unit; write {allowed}, or start a comment with #")
        if name in fields:
            raise RowError(f"the row gives `{name}` twice; keep one")
        fields[name] = value
    return fields


def _source(word: str) -> str:
    try:
        name: str = json.loads(word).strip() if word.startswith('"') else word
    except ValueError:
        name = ""
    if not name:
        raise RowError("the row's source cannot be read; after `of`, write the start of its hash or its name in quotes")
    return name


def row_text(row: GasCostRow) -> str:
    """Return the line of a table for this row."""
    text = f"{row.effective} {digits(row.amount)} {row.unit}"
    if row.line:
        text += f" line {row.line}"
    if row.page:
        text += f" page {row.page}"
    if row.source:
        text += f" of {row.source if _PLAIN_SOURCE.fullmatch(row.source) else json.dumps(row.source)}"
    if row.checked:
        text += f" {row.checked.action} {row.checked.made or ''}".rstrip()
    return text


def comment_beside(line: str) -> str:
    """Return the comment that ends a row's line, with the spaces before it, or an empty text if there is none."""
    start = next((word.start() for word in _WORD.finditer(line) if word[0][0] == "#"), None)
    return "" if start is None else line[len(line[:start].rstrip()) :]
