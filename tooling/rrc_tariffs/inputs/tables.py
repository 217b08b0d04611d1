"""This module turns the bytes of a saved table into its header and rows, whatever its encoding and separator."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..model import TariffError
from .encodings import encoding_of, is_binary

SEPARATORS = ",;\t|"
# Stands for columns that are lined up with runs of spaces.
ALIGNED = " "
HEADER_WITHIN = 60
_OTHER_FORMATS = {
    b"PK\x03\x04": "a workbook or another zip file",
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls), or a workbook with a password",
    b"%PDF": "a PDF",
}
IsHeader = Callable[[list[str]], bool]


class Line(NamedTuple):
    """A row of cells. An editor shows it at `number` and a spreadsheet at `row`: a cell may hold line breaks."""

    number: int
    row: int
    cells: list[str]


class Table(NamedTuple):
    """A header with the text `above` it and the lines below it."""

    above: str
    header: Line
    lines: list[Line]
    separator: str


def csv_to_table(
    data: bytes, name: str, is_header: IsHeader, separators: Iterable[str] = SEPARATORS, *, strict: bool = False
) -> Table | None:
    """Return the table as split by the first separator that gives a header, or None if none does.

    Unless `strict`, text may follow a closing quote. A quote that would swallow later rows is always refused.
    """
    text = _decoded(data, name)
    for separator in separators:
        split = re.sub(r"(?<=\S) {2,}", "\t", text) if separator == ALIGNED else text
        lines, delimiter = split.split("\n"), separator.replace(ALIGNED, "\t")
        for at in range(min(len(lines), HEADER_WITHIN)):
            try:
                cells = next(_reader(islice(lines, at, at + HEADER_WITHIN), delimiter))
            except csv.Error:
                continue
            if is_header(cells):
                header, *rows = _rows(lines, at, delimiter, name, strict)
                return Table("\n".join(lines[:at]), header, rows, separator)
    if text.lstrip().startswith("<"):
        raise TariffError("is a web page or XML, not a table; open it in a spreadsheet and save it as CSV", name)
    return None


def _decoded(data: bytes, name: str) -> str:
    """Return the file's text with plain line ends, or raise `TariffError` if it is not text."""
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise TariffError(f"is {kind}; save the table as CSV", name)
    encoding = encoding_of(data)
    text = data.decode(encoding, "replace").lstrip("\ufeff")
    if not text.strip() or is_binary(data, encoding):
        raise TariffError("is empty or not text; save the table as CSV", name)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _reader(lines: Iterable[str], delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _rows(lines: list[str], start: int, delimiter: str, name: str, strict: bool) -> Iterator[Line]:
    """Yield the rows that are not blank, from the line at `start` on."""
    at = start
    try:
        for row, cells in enumerate(_reader(islice(lines, start, None), delimiter, strict), start + 1):
            breaks = sum(cell.count("\n") for cell in cells)
            if breaks:
                next(_reader(lines[at : at + breaks + 1], delimiter, strict=True))
            if any(cell.strip() for cell in cells):
                yield Line(at + 1, row, cells)
            at += breaks + 1
    except csv.Error as error:
        raise TariffError(f"is not sound CSV ({error}); check its quotes", name, at + 1) from None
