"""This module writes the export tables to a SQLite database, for `tariffs export`."""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from decimal import Decimal
from pathlib import Path

from ..model import TariffError
from ..model.money import parse_amount
from .data import Row, plain_cell

_WHOLE_NUMBERS = ("line", "page", "year")
_FLAGS = ("withdrawn", "proposed", "upcoming", "amends", "gas_consumed", "bills_rendered")
_EXACT = ("amount", "block_above", "block_up_to", "allowance", "value")
_WAIT_SECONDS = 5


def write_sqlite(path: Path, columns: Mapping[str, Sequence[str]], rows: Iterable[tuple[str, Row]]) -> None:
    """Write the tables, or raise `TariffError` and leave the file as it was.

    It is one transaction in the file itself, since a copy put in its place would corrupt a database that is open
    elsewhere.
    """
    is_new = not path.exists()
    try:
        _require_database(path)
        with closing(sqlite3.connect(path.absolute(), _WAIT_SECONDS, isolation_level=None)) as database:
            database.execute("BEGIN IMMEDIATE")
            _fill(database, columns, rows)
            database.execute("COMMIT")
    except BaseException as error:
        if is_new and path.is_file():
            path.unlink()
        if isinstance(error, OSError | sqlite3.Error):
            raise _refusal(error, path) from None
        raise


def _require_database(path: Path) -> None:
    if path.exists() and path.stat().st_size:
        with path.open("rb") as file:
            if file.read(15) != b"SQLite format 3":
                raise TariffError("exists and is not a database; choose another file name", path)


def _refusal(error: OSError | sqlite3.Error, path: Path) -> TariffError:
    if getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
        return TariffError("is in use by another program, and is unchanged; close it there and try again", path)
    reason = error.strerror if isinstance(error, OSError) else error
    return TariffError(f"cannot be written ({reason}); choose another place", path)


def _fill(database: sqlite3.Connection, columns: Mapping[str, Sequence[str]], rows: Iterable[tuple[str, Row]]) -> None:
    """Replace the exported tables. The user's own tables and views stay."""
    names = {table: table.replace("-", "_") for table in columns}
    exact = {table: [name for name in own if _is_exact(name)] for table, own in columns.items()}
    for table, own in columns.items():
        declared = [f"[{name}] {_type_of(name)}" for name in own] + [f"{name}_numeric REAL" for name in exact[table]]
        database.execute(f"DROP TABLE IF EXISTS {names[table]}")
        database.execute(f"CREATE TABLE {names[table]} ({', '.join(declared)})")
    for table, row in rows:
        values = [*(plain_cell(row[name]) for name in columns[table]), *(_number(row[name]) for name in exact[table])]
        database.execute(f"INSERT INTO {names[table]} VALUES ({','.join('?' * len(values))})", values)


def _is_exact(column: str) -> bool:
    """Return whether a column holds exact amounts.

    SQLite's numbers are not exact, so such a column is text, with a `_numeric` column beside it for arithmetic.
    """
    return column.removeprefix("suggested_") in _EXACT


def _type_of(column: str) -> str:
    return "INTEGER" if column in (*_WHOLE_NUMBERS, *_FLAGS) else "TEXT"


def _number(value: object) -> float | None:
    amount = parse_amount(value) if isinstance(value, str) else value
    return float(amount) if isinstance(amount, Decimal) else None
