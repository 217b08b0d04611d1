"""Decisions as CSV: written for a spreadsheet, and read back however that saved it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import asdict

from ..extract.formats.decoding import decoded_lines
from ..model import TariffError
from ..model.labels import count
from ..model.money import parse_amount
from ..render.blocks import printable
from ..store.trees import read_file
from .decision import Decision
from .fields import keyword
from .results import Item, Question

_FIELDS = Decision.__struct_fields__
_FIRST = ("filing", "item", "text", "amount", "decision", "kind", "unit", "classes", "suggested", "why", "where")
COLUMNS = (*_FIRST, *(field for field in _FIELDS if field not in _FIRST))
_NUMERIC = ("amount", "block_above", "block_up_to")
_DATES = ("start", "end")
_REQUIRED = {"item", "decision"}
_MAX_BYTES = 50_000_000
_HEADER_WITHIN = 20
_AGAIN = "write one with `tariffs settle --worksheet FILE`"
# What a spreadsheet would run as a formula, or take for a number, a date or a truth value.
_FORMULA = re.compile(r"\s*[=+\-@'\uff1d\uff0b\uff0d\uff20]")
_NO_WORD = re.compile(
    r"(?i)[\W\d_]*(?:(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|e|[ap]m)\W*\d[\W\d]*|true|false)?"
    r"|[\W\d]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|[ap]m)[a-z]*"
)


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows."""

    number: int
    decision: Decision


def worksheet(items: Iterable[Item], questions: Iterable[Question] = ()) -> bytes:
    return _as_csv([*map(_item_row, items), *map(_question_row, questions)])


def filled_worksheet(decisions: Iterable[Decision]) -> bytes:
    return _as_csv(map(asdict, decisions))


def _as_csv(rows: Iterable[dict[str, str]]) -> bytes:
    """With a byte-order mark, without which Excel does not take it for UTF-8."""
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
    """An apostrophe keeps text as text. No formula follows a semicolon either, for some spreadsheets split there."""
    text = re.sub(r";(?=\"*[=+\-@])", "; ", printable(value))
    is_typed = column in _DATES or (column in _NUMERIC and parse_amount(text) is not None)
    return f"'{text}" if text and not is_typed and (_FORMULA.match(text) or _NO_WORD.fullmatch(text)) else text


def read_worksheet(path: Path) -> list[Row]:
    """The rows that hold a decision."""
    content = read_file(path, _MAX_BYTES)
    if len(content) > _MAX_BYTES:
        raise TariffError("is too large to be a worksheet; split it by utility", path)
    try:
        lines = [f"{line}\n" for line in decoded_lines(content, str(path))]
    except TariffError:
        raise TariffError(f"is empty or is not CSV; save it from the spreadsheet as CSV, or {_AGAIN}", path) from None
    skipped, delimiter, columns = _header(lines, path)
    reader = csv.reader(lines[skipped:], delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    try:
        return list(_rows(enumerate(reader, skipped + 1), columns, path))
    except csv.Error as error:
        raise TariffError(f"is not sound CSV ({error}); check its quotes", path, skipped + reader.line_num) from None


def _header(lines: list[str], path: Path) -> tuple[int, str, list[str]]:
    """How many lines lead up to the first row, what divides the cells, and the columns' names."""
    for n, line in enumerate(lines[:_HEADER_WITHIN], 1):
        for delimiter in ",;\t|":
            columns = [keyword(name.strip(' "\n\ufeff')) or "" for name in line.split(delimiter)]
            if not _REQUIRED.issubset(columns):
                continue
            columns = [
                keyword(name)
                for name in next(csv.reader([line], delimiter=delimiter, skipinitialspace=delimiter != "\t"))
            ]
            if twice := [name for name in _FIELDS if columns.count(name) > 1]:
                raise TariffError(f"has two columns called {twice[0]}; rename or delete one", path, n)
            return n, delimiter, columns
    raise TariffError(f"has no header with the columns item and decision; {_AGAIN}", path, 1)


def _rows(records: Iterable[tuple[int, list[str]]], columns: list[str], path: Path) -> Iterator[Row]:
    for number, cells in records:
        if any(cell.strip() for cell in cells[len(columns) :]):
            raise TariffError("has more cells than the header; put a value that holds a comma in quotes", path, number)
        given = {name: _typed(cell) for name, cell in zip(columns, cells, strict=False) if name in _FIELDS}
        if given.get("decision") and keyword(given["decision"]) != "decision":
            yield Row(number, Decision(**given))


def _typed(cell: str) -> str:
    text = cell.strip()
    quoted = re.fullmatch(r'="(.*)"', text)
    return quoted[1] if quoted else text.removeprefix("'")
