"""This module reads the table on one sheet of an Excel workbook (.xlsx), in the form that `tables` gives for CSV.

A small zip file can unpack to a huge one, so sizes are limited before and while it is read.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from openpyxl.reader.excel import ExcelReader, load_workbook

from ..model import TariffError
from ..model.money import MAX_DECIMALS, trimmed
from .tables import HEADER_WITHIN, IsHeader, Line, Table

MAX_UNPACKED_BYTES = 5_000_000
MAX_PARTS = 500
MAX_SHEETS = 20
MAX_ROWS = 10_000
MAX_COLUMNS = 100
_SHORTEN = "copy the table to a new workbook, or save it as CSV"


def workbook_to_table(data: bytes, name: str, is_header: IsHeader) -> Table | None:
    """Return the table on the one visible sheet that has a header, or None if no sheet has."""
    tables = {}
    for title, lines in _visible_sheets(data, name):
        at = next((n for n, line in enumerate(lines[:HEADER_WITHIN]) if is_header(line.cells)), None)
        if at is not None:
            above = " ".join(cell for line in lines[:at] for cell in line.cells)
            tables[title] = Table(above, lines[at], lines[at + 1 :], ",")
    if len(tables) > 1:
        sheets = " and ".join(map(repr, tables))
        raise TariffError(f"has a table on each of the sheets {sheets}; put all the rows on one, or keep one", name)
    return next(iter(tables.values()), None)


def _visible_sheets(data: bytes, name: str) -> list[tuple[str, list[Line]]]:
    """Return the title and the rows of each sheet that is not hidden."""
    try:
        package = _unpacked(data, name)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not needed
            contents: Any = ExcelReader(package, keep_links=False)
            contents.read_manifest()
            contents.read_workbook()
            if len(contents.parser.sheets) > MAX_SHEETS:
                raise TariffError(f"is over the limit of {MAX_SHEETS} sheets; {_SHORTEN}", name)
            sheets = load_workbook(package, read_only=True, data_only=True, keep_links=False).worksheets
            return [(sheet.title, list(_lines(sheet, name))) for sheet in sheets if sheet.sheet_state == "visible"]
    except TariffError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise TariffError("is damaged or is not an Excel workbook (.xlsx); save the table as CSV", name) from None


def _unpacked(data: bytes, name: str) -> io.BytesIO:
    """Return the zip file without compression, so that no part can be larger than it says."""
    unpacked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(unpacked, "w") as plain:
        parts = packed.infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limits = f"{MAX_UNPACKED_BYTES // 10**6} MB or {MAX_PARTS} parts"
            raise TariffError(f"unpacks to over the limit of {limits}; {_SHORTEN}", name)
        for part in {part.filename: part for part in parts}.values():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with packed.open(part) as stream:
                plain.writestr(part.filename, stream.read(part.file_size))
    return unpacked


def _lines(sheet: Any, name: str) -> Iterator[Line]:
    """Yield a sheet's rows that are not blank."""
    sheet.reset_dimensions()  # programs that export workbooks often state them wrongly
    characters = 0
    for number, row in enumerate(sheet.iter_rows(max_col=MAX_COLUMNS), 1):
        cells = [_cell_text(cell) for cell in row]
        characters += sum(map(len, cells))
        if number > MAX_ROWS or characters > MAX_UNPACKED_BYTES:
            limits = f"{MAX_ROWS:,} rows or {MAX_UNPACKED_BYTES // 10**6} MB of text"
            raise TariffError(f"has a sheet over the limit of {limits}; {_SHORTEN}", name)
        if any(cell.strip() for cell in cells):
            yield Line(number, number, cells)


def _cell_text(cell: Any) -> str:
    """Return a cell's value in a spelling that can be read in only one way."""
    value = cell.value
    if isinstance(value, date):
        shown = re.sub(r'\[[^]]*\]|"[^"]*"', "", cell.number_format).lower()
        return f"{value:%Y-%m-%d}" if "d" in shown else f"{value:%Y-%m}"
    if isinstance(value, float):
        number = trimmed(Decimal(str(round(value, MAX_DECIMALS))))
        return f"{number}0" if re.search(r"\.\d{3}$", number) else number  # 1.234 could be taken for thousands
    return "" if value is None else str(value)
