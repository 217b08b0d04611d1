"""The export tables as static CSV and JSON, written a utility at a time so that memory stays small."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from ..history.utility_record import UtilityRecord
from ..render.data import to_csv, to_json
from ..render.exports import TABLES
from .writer import Writer


@contextmanager
def downloads(writer: Writer) -> Iterator[Callable[[UtilityRecord], None]]:
    """Yields the function that adds one utility's rows."""
    with ExitStack() as stack:
        files = {
            (name, kind): stack.enter_context(
                writer.place(f"data/{name}.{kind}").open("w", encoding="utf-8", newline="")
            )
            for name in TABLES
            for kind in ("csv", "json")
        }
        separators = dict.fromkeys(TABLES, "\n")
        for name, table in TABLES.items():
            files[name, "csv"].write(to_csv(table.columns, []))
            files[name, "json"].write("[")

        def add(record: UtilityRecord) -> None:
            for name, table in TABLES.items():
                rows = list(table.rows(record))
                files[name, "csv"].write(to_csv(table.columns, rows, header=False))
                for row in rows:
                    files[name, "json"].write(separators[name] + to_json(row, indent=None))
                    separators[name] = ",\n"

        yield add
        for name in TABLES:
            files[name, "json"].write("\n]\n")
