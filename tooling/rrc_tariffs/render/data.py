"""Results as JSON, CSV and SQLite."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import msgspec

from ..model import TariffError
from ..model.money import digits
from .blocks import printable

Row = Mapping[str, Any]


def to_json(value: object, indent: int | None = 2) -> str:
    """Amounts are strings and dates ISO. Only ASCII is written, so that no control character reaches a terminal."""
    plain = msgspec.to_builtins(value, builtin_types=(Decimal,))
    return json.dumps(plain, indent=indent, default=digits).replace("##[", "#\\u0023[")


def _cell(value: object) -> str | int | None:
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, Decimal):
        return digits(value)
    return "; ".join(map(str, value)) if isinstance(value, tuple | list) else str(value)


def _spreadsheet_cell(value: object) -> str | int | None:
    cell = _cell(value)
    if not isinstance(cell, str) or isinstance(value, Decimal):
        return cell
    text = printable(cell).replace("##[", "## [")
    # An apostrophe stops a spreadsheet from reading text as a formula.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def to_csv(columns: Sequence[str], rows: Iterable[Row], *, header: bool = True) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows([columns] * header)
    writer.writerows([_spreadsheet_cell(row[column]) for column in columns] for row in rows)
    return stream.getvalue()


def write_sqlite(path: Path, columns: Mapping[str, Sequence[str]], rows: Iterable[tuple[str, Row]]) -> None:
    """Amounts are stored as text, since SQLite's numbers are not exact. The file appears whole or not at all."""
    import sqlite3
    import tempfile
    from contextlib import closing

    if path.exists() and path.stat().st_size:
        with path.open("rb") as file:
            if file.read(15) != b"SQLite format 3":
                raise TariffError("exists and is not a database; choose another file name", path)
    names = {table: table.replace("-", "_") for table in columns}
    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch) / "export.db"
            if path.exists():
                draft.write_bytes(path.read_bytes())  # the user's own tables and views stay
            with closing(sqlite3.connect(draft)) as database, database:
                for table, fields in columns.items():
                    database.execute(f"DROP TABLE IF EXISTS {names[table]}")
                    database.execute(f"CREATE TABLE {names[table]} ({', '.join(f'[{name}]' for name in fields)})")
                for table, row in rows:
                    values = [_cell(row[name]) for name in columns[table]]
                    database.execute(f"INSERT INTO {names[table]} VALUES ({','.join('?' * len(values))})", values)
            draft.replace(path)
    except (OSError, sqlite3.Error) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise TariffError(f"cannot be written ({reason}); choose another place", path) from None
