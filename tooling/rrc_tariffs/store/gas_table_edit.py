"""Edits the tables of a gas cost file as plain lines, and keeps each comment beside its row.

`yaml_write.py` takes the tables out, edits the YAML around them, and puts them back.
"""

import re
from collections import defaultdict
from itertools import pairwise
from textwrap import dedent
from uuid import uuid4

from ..model import GasCost, GasCostRow
from .gas_table import comment_beside, row_text
from .yaml_comments import lift_comments
from .yaml_read import Trail, parse, table_lines

_Rows = tuple[GasCostRow, ...]
_KEY = r"(?P<lead> *(?:- +)?)(?P<key>[\"']?rows[\"']? *:)"
_COMMENT = r"(?P<comment>[ \t]+#.*)?[ \t]*"
_LIST_KEY = re.compile(rf"{_KEY}{_COMMENT}")
_TABLE_KEY = re.compile(rf"{_KEY} +\|[-+\d]{{0,2}}{_COMMENT}")
_INDENT = 2


class TableMark(str):
    """A word that stands for a table while the YAML around it is edited."""


class ExtractedTables:
    """The tables that were taken out of one file, each held under the mark that stands for it."""

    def __init__(self) -> None:
        self._prefix = f"table{uuid4().hex}n"
        self._tables: dict[str, tuple[list[str], _Rows]] = {}

    def take_from(self, text: str, series: GasCost, path: str) -> tuple[str, dict[int, TableMark]]:
        """Return the text with a mark in place of each table, and the marks by the position of their customer."""
        lines, marks = text.split("\n"), {}
        places = _places(text, path) if "|" in text else {}
        for n, customer in reversed(list(enumerate(series.customers))):
            at = places.get(("customers", n, "rows"))
            if at is not None and (key := _TABLE_KEY.fullmatch(lines[at])):
                end = _end_of_table(lines, at, len(key["lead"]))
                marks[n] = self._hold(dedent("\n".join(lines[at + 1 : end])).split("\n"), customer.rows)
                lines[at:end] = [f"{key['lead']}rows: {marks[n]}{key['comment'] or ''}"]
        return "\n".join(lines), marks

    def mark_for(self, rows: _Rows, earlier: TableMark | None = None) -> TableMark | None:
        """Return the mark of a table of these rows, made by editing the `earlier` one, or None if it would be empty."""
        if earlier is None:
            return self._hold(list(map(row_text, rows)), rows) if rows else None
        lines = _edited_lines(*self._tables[earlier], rows)
        self._tables[earlier] = lines, rows
        return earlier if any(lines) else None

    def _hold(self, lines: list[str], rows: _Rows) -> TableMark:
        mark = TableMark(f"{self._prefix}{len(self._tables)}")
        self._tables[mark] = lines, rows
        return mark

    def put_back(self, text: str) -> str:
        """Return the text with each mark replaced by its table."""

        def table(found: re.Match[str]) -> str:
            margin = " " * (len(found["lead"]) + _INDENT)
            body = (line and margin + line for line in self._tables[found["mark"]][0])
            return "\n".join([f"{found['lead']}rows: |{found['comment'] or ''}", *body])

        return re.sub(rf"(?m)^{_KEY} (?P<mark>{self._prefix}\d+){_COMMENT}$", table, text)


def _places(text: str, path: str) -> dict[Trail, int]:
    """Return the index of the line on which each key and item stands, in the order of the file."""
    numbers: dict[Trail, int] = {}
    parse(text.encode(), path, numbers)
    return {trail: number - 1 for trail, number in numbers.items()}


def _end_of_table(lines: list[str], key_at: int, key_indent: int) -> int:
    """Return the index after the table's last line. Its first line sets the margin, as in YAML."""
    end, margin = key_at + 1, None
    for at in range(key_at + 1, len(lines)):
        if content := lines[at].lstrip(" "):
            indent = len(lines[at]) - len(content)
            margin = margin or max(indent, key_indent + 1)
            if indent < margin:
                break
            end = at + 1
    return end


def _edited_lines(lines: list[str], old: _Rows, new: _Rows) -> list[str]:
    """Return a table's lines for the new rows. The comments above a row that is gone move to the table's foot."""
    ends = [at + 1 for at, _ in table_lines("\n".join(lines))]
    foot = lines[ends[-1] if ends else 0 :]
    if new[: len(old)] == old:
        return [*lines[: len(lines) - len(foot)], *map(row_text, new[len(old) :]), *filter(None, foot)]
    with_comments = [lines[start:end] for start, end in pairwise([0, *ends])]
    was = _earlier_rows(old, new)
    edited = []
    for n, row in enumerate(new):
        if n in was:
            *above, line = with_comments[was[n]]
            edited += [*above, line if old[was[n]] == row else row_text(row) + comment_beside(line)]
        else:
            edited.append(row_text(row))
    for position in sorted(set(range(len(old))) - set(was.values())):
        *above, line = with_comments[position]
        edited += filter(None, [*above, comment_beside(line).lstrip()])
    return [*edited, *foot]


def _earlier_rows(old: _Rows, new: _Rows) -> dict[int, int]:
    """Return where each new row stood: as an equal row, or else as one of its date, or else of its citation."""
    found: dict[int, int] = {}
    for keys in (GasCostRow.__struct_fields__, ("effective",), ("line", "page", "source")):
        waiting = defaultdict(list)
        for position in sorted(set(range(len(old))) - set(found.values())):
            waiting[tuple(getattr(old[position], key) for key in keys)].append(position)
        for n, row in enumerate(new):
            if n not in found and (positions := waiting.get(tuple(getattr(row, key) for key in keys))):
                found[n] = positions.pop(0)
    return found


def lists_to_tables(text: str, series: GasCost, path: str) -> str:
    """Return the text with a table for each list of rows. A list within brackets stays as it is."""
    if not any(map(_LIST_KEY.fullmatch, text.split("\n"))):
        return text
    bare, comments = lift_comments(text)
    lines: list[str | None] = [*bare.removesuffix("\n").split("\n"), None]
    places = _places(bare, path)
    # A list ends where the next thing outside it starts.
    ends = dict(pairwise([*(at for trail, at in places.items() if len(trail) <= 3), len(lines) - 1]))
    margins: dict[int, str] = {}
    for n, customer in enumerate(series.customers):
        at, first = (places.get(("customers", n, "rows", *more)) for more in ((), (0,)))
        if at is None or first is None or not (key := _LIST_KEY.fullmatch(lines[at] or "")):
            continue
        if (lines[at + 1] or "").lstrip().startswith(("[", "{")):
            continue
        margin, span = " " * (len(key["lead"]) + _INDENT), range(at + 1, ends[at])
        margins |= dict.fromkeys(span, margin)
        lines[at : span.stop] = [f"{key['lead']}rows: |", *(None for _ in span)]
        for m, row in enumerate(customer.rows):
            lines[places["customers", n, "rows", m]] = margin + row_text(row)
    above = defaultdict(list)
    for comment in comments:
        if comment.beside and lines[comment.line] is not None:
            lines[comment.line] = f"{lines[comment.line]}{comment.text}"
        elif comment.line in margins and comment.text.strip():
            above[comment.line].append(margins[comment.line] + comment.text.strip())
        else:
            above[comment.line].append(comment.text.rstrip())
    return "".join(f"{part}\n" for at, line in enumerate(lines) for part in (*above[at], line) if part is not None)
