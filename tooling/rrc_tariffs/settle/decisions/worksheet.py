"""Writes open items as a CSV worksheet, and reads the decisions back however a spreadsheet saved the file."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import asdict

from ...inputs.dates import is_day_first, read_day_cell
from ...inputs.tables import Table, csv_to_table
from ...model import TariffError
from ...model.labels import count
from ...model.money import digits, parse_amount
from ...model.typed_numbers import number_readings, shown_marks
from ...render.blocks import printable
from ...store.trees import read_file
from ..results import Item, Question
from .decision import Decision
from .fields import keyword

_FIELDS = Decision.__struct_fields__
_FIRST = ("filing", "item", "text", "amount", "decision", "kind", "unit", "classes", "suggested", "why", "where")
COLUMNS = (*_FIRST, *(field for field in _FIELDS if field not in _FIRST))
_BOUNDS = ("block_above", "block_up_to")
_NUMERIC = ("amount", *_BOUNDS)
_DATES = ("start", "end")
_REQUIRED = {"item", "decision"}
_MAX_BYTES = 50_000_000
_HOW_TO_WRITE_ONE = "write one with `tariffs settle --worksheet FILE`"
# What a spreadsheet would run as a formula, or take for a number, a date or a truth value.
_FORMULA = re.compile(r"\s*[=+\-@'\uff1d\uff0b\uff0d\uff20]")
_CONVERTIBLE = re.compile(
    r"(?i)[\W\d_]*(?:(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|e|[ap]m)\W*\d[\W\d]*|true|false)?"
    r"|[\W\d]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|[ap]m)[a-z]*"
)


class Row(NamedTuple):
    """A decision and its row number, as a spreadsheet shows it."""

    number: int
    decision: Decision


def worksheet(items: Iterable[Item], questions: Iterable[Question] = (), schedules: Iterable[Decision] = ()) -> bytes:
    """Return a worksheet as CSV. Schedules come first, so that a row below may call one by its new name."""
    about = {"suggested": "schedule", "why": "to change it, write schedule, split, merge, delete or confirm"}
    return _as_csv(
        [*(asdict(own) | about for own in schedules), *map(_item_row, items), *map(_question_row, questions)]
    )


def filled_worksheet(decisions: Iterable[Decision]) -> bytes:
    """Return a worksheet that holds these decisions, ready for `--apply`."""
    return _as_csv(map(asdict, decisions))


def _as_csv(rows: Iterable[dict[str, str]]) -> bytes:
    """Return the rows as CSV with a byte-order mark, without which Excel does not take it for UTF-8."""
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(COLUMNS)
    for row in rows:
        writer.writerow(_cell(column, row.get(column, "")) for column in COLUMNS)
    return stream.getvalue().encode("utf-8-sig")


def _item_row(item: Item) -> dict[str, str]:
    place = f"line {item.line}" if item.line else f"page {item.page}" if item.page else ""
    urgency = "may block a bill" if item.blocks_bill else ""
    copies = f"the decision also settles it in {count(len(item.also_in), 'other tariff')}" if item.also_in else ""
    return asdict(item.suggested) | {
        "decision": "",
        "suggested": item.suggested.decision,
        "text": item.text,
        "why": "; ".join(filter(None, (item.precedent, item.lacks, item.checked, urgency, copies))),
        "where": " of ".join(filter(None, (place, item.source.name if item.source else ""))),
    }


def _question_row(question: Question) -> dict[str, str]:
    choices = f"one of {', '.join(question.candidates)}" if question.candidates else ""
    about = {"text": question.text, "suggested": "answer", "why": choices, "value": question.current}
    return {"filing": question.filing, "item": question.item, **about}


def _cell(column: str, value: str) -> str:
    """Return a value as a cell that a spreadsheet will neither run nor convert.

    A leading apostrophe keeps text as text. No formula follows a semicolon either, since some spreadsheets split there.
    """
    text = re.sub(r";(?=\"*[=+\-@])", "; ", printable(value))
    is_typed = column in _DATES or (column in _NUMERIC and parse_amount(text) is not None)
    return f"'{text}" if text and not is_typed and (_FORMULA.match(text) or _CONVERTIBLE.fullmatch(text)) else text


def read_worksheet(path: Path) -> list[Row]:
    """Return the rows that hold a decision."""
    content = read_file(path, _MAX_BYTES)
    if len(content) > _MAX_BYTES:
        raise TariffError("is too large to be a worksheet; split it by utility", path)
    table = csv_to_table(content, str(path), lambda cells: _REQUIRED.issubset(map(keyword, cells)), strict=True)
    if table is None:
        raise TariffError(f"has no header with the columns item and decision; {_HOW_TO_WRITE_ONE}", path, 1)
    rows = dict(_fields_by_row(table, path))
    _normalise_dates_and_bounds(list(rows.values()))
    return [
        Row(number, Decision(**given))
        for number, given in rows.items()
        if given.get("decision") and keyword(given["decision"]) != "decision"
    ]


def _fields_by_row(table: Table, path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row's number and its cells by field name, leaving out the columns that are only there to be read."""
    columns = [keyword(name) for name in table.header.cells]
    if twice := [name for name in _FIELDS if columns.count(name) > 1]:
        raise TariffError(f"has two columns called {twice[0]}; rename or delete one", path, table.header.row)
    for _, number, cells in table.lines:
        if any(cell.strip() for cell in cells[len(columns) :]):
            raise TariffError("has more cells than the header; put a value that holds a comma in quotes", path, number)
        yield (
            number,
            {name: _unescape_cell(cell) for name, cell in zip(columns, cells, strict=False) if name in _FIELDS},
        )


def _normalise_dates_and_bounds(rows: list[dict[str, str]]) -> None:
    """Rewrite the dates and bounds of a file that shows days first or decimal commas, as one cell may not show it.

    An amount stays as typed, because the source decides between its readings.
    """
    day_first = is_day_first(row.get(name, "") for row in rows for name in _date_fields(row))
    has_commas = shown_marks(row.get(name, "") for row in rows for name in _NUMERIC) == {","}
    for row in rows:
        for name, text in row.items():
            if day_first and name in _date_fields(row) and (day := read_day_cell(text, day_first)):
                row[name] = str(day)
            elif has_commas and name in _BOUNDS and (bound := number_readings(text).get(",")) is not None:
                row[name] = digits(bound)


def _date_fields(row: dict[str, str]) -> tuple[str, ...]:
    return ("value",) if row.get("item", "").lower() == "effective" else _DATES


def _unescape_cell(cell: str) -> str:
    """Return a cell's text without the apostrophe or `="..."` that kept a spreadsheet from converting it."""
    text = cell.strip()
    quoted = re.fullmatch(r'="(.*)"', text)
    return quoted[1] if quoted else text.removeprefix("'")
