"""The export tables as static CSV and JSON, written a utility at a time so that memory stays small."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from ...history.utility_record import UtilityRecord
from ...render.data import to_csv, to_json
from ...render.exports import TABLES
from .output import Output


class Rows(NamedTuple):
    """One utility's share of a table, with no heading or brackets."""

    csv: str
    json: str


def rows_of(record: UtilityRecord) -> dict[str, Rows]:
    """Return one utility's rows of each export table."""
    found = {}
    for name, table in TABLES.items():
        rows = list(table.rows(record))
        as_json = ",\n".join(to_json(row, indent=None) for row in rows)
        found[name] = Rows(to_csv(table.columns, rows, header=False), as_json)
    return found


@contextmanager
def downloads(output: Output) -> Iterator[Callable[[Mapping[str, Rows]], None]]:
    """Open the download files, and yield the function that adds one utility's rows to them."""
    with ExitStack() as stack:
        files = {
            (name, kind): stack.enter_context(
                output.place(f"data/{name}.{kind}").open("w", encoding="utf-8", newline="")
            )
            for name in TABLES
            for kind in ("csv", "json")
        }
        separators = dict.fromkeys(TABLES, "\n")
        for name, table in TABLES.items():
            files[name, "csv"].write(to_csv(table.columns, []))
            files[name, "json"].write("[")

        def add(tables: Mapping[str, Rows]) -> None:
            for name in TABLES:
                if tables[name].json:
                    files[name, "csv"].write(tables[name].csv)
                    files[name, "json"].write(separators[name] + tables[name].json)
                    separators[name] = ",\n"

        yield add
        for name in TABLES:
            files[name, "json"].write("\n]\n")
