"""This module writes results as JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import msgspec

from ..model.caveats import Caveat
from ..model.money import digits
from .blocks import printable

Row = Mapping[str, Any]


def to_json(value: object, indent: int | None = 2) -> str:
    """Return a result as JSON, with amounts as strings and dates in ISO form.

    Only ASCII is written, so that no control character reaches a terminal. `##[` is escaped, since CI runners read it
    as a command.
    """
    plain = msgspec.to_builtins(value, builtin_types=(Decimal,), enc_hook=_caveat_fields)
    return json.dumps(plain, indent=indent, default=digits).replace("##[", "#\\u0023[")


def _caveat_fields(caveat: Caveat) -> dict[str, object]:
    return {"code": caveat.code, "effect": caveat.effect, "text": caveat.text, "filings": caveat.filings}


def plain_cell(value: object) -> str | int | None:
    """Return a value as one cell: an amount keeps its digits, and a list is joined with semicolons."""
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, Decimal):
        return digits(value)
    return "; ".join(map(str, value)) if isinstance(value, tuple | list) else str(value)


def _spreadsheet_cell(value: object) -> str | int | None:
    """Return a cell that a spreadsheet or a CI runner will not act on."""
    cell = plain_cell(value)
    if not isinstance(cell, str) or isinstance(value, Decimal):
        return cell
    text = printable(cell).replace("##[", "## [")
    # An apostrophe stops a spreadsheet from reading text as a formula.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def to_csv(columns: Sequence[str], rows: Iterable[Row], *, header: bool = True) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    if header:
        writer.writerow(columns)
    writer.writerows([_spreadsheet_cell(row[column]) for column in columns] for row in rows)
    return stream.getvalue()
