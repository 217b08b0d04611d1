"""Finding a usage table's header, and what each of its columns holds."""

import csv
import io
import re
from typing import NamedTuple

from ...model import TariffError, UsageUnit
from ...model.units import usage_unit

EXAMPLE = "month,usage (ccf)"
_SEPARATORS = ",;\t|"
_MOST_TITLE_LINES = 30
_OTHER_FIGURE = r"cost|price|charge|amount|\$|usd|rate|\bper\b|daily|factor|\bread|meter|previous|prior|last year|type"
# The first that fits names a column.
_ROLES = {
    "degree_days": r"^(?!.*(?:normal|cooling)).*(?:degree ?days|\bhdds?\b)",
    "average": r"^(?!.*(?:daily|day|temp|cost|price|\$))(?:.*\bclass (?:average|avg)|(?:average|avg) (?:usage|use)\b)",
    "other": r"average|\bavg\b|\bdue\b|\bdays\b|\bpaid\b|payment|\bnext\b|to date",
    "start": r"^(?:\w+ ){0,2}(?:from|start|begin)(?: date)?$|^(?:previous|prior) read(?:ing)? date$",
    "end": r"^(?:\w+ ){0,2}(?:to|end|through|thru|until)(?: date)?$",
    "read": r"^(?:\w+ )?read(?:ing)? (?:date|on)$|^date (?:of )?read(?:ing)?$",
    "billed": r"^(?:(?:bill|billing|statement|invoice) )?date$|^(?:date )?billed(?: on)?$",
    "month": r"^(?:\w+ )?(?:month|period|dates)(?: year| yyyy mm)?$",
    "year": r"^year$",
    "unit": r"^(?:usage )?(?:units?|uom|unit of measure)$",
    "usage": rf"^(?!.*(?:{_OTHER_FIGURE})).*\b(?:usage|used?|consumption|volume|quantity|[mc]cf|therms?|mmbtu|dth)\b",
}
_DATED = ("month", "start", "end", "read", "billed")


class Line(NamedTuple):
    number: int
    cells: list[str]


class Sheet(NamedTuple):
    """`columns` gives each role's position."""

    title: str
    header: Line
    columns: dict[str, int]
    lines: list[Line]
    separator: str

    def cell(self, line: Line, role: str) -> str:
        at = self.columns.get(role)
        return line.cells[at] if at is not None and at < len(line.cells) else ""

    def unit_of(self, role: str) -> UsageUnit | None:
        return unit_in(self.cell(self.header, role))


def unit_in(text: str) -> UsageUnit | None:
    units = {unit for word in re.findall(r"[A-Za-z]+", text) if (unit := usage_unit(word))}
    return units.pop() if len(units) == 1 else None


def read_sheet(text: str, name: str) -> Sheet:
    for separator in (*_SEPARATORS, " "):
        lines = _split(text, separator, name)
        for n, line in enumerate(lines[:_MOST_TITLE_LINES]):
            roles = list(map(_role, line.cells))
            if "usage" in roles and any(role in _DATED for role in roles):
                title = " ".join(cell for above in lines[:n] for cell in above.cells)
                rows = [row for row in lines[n + 1 :] if row.cells != line.cells]
                return Sheet(title, line, _columns(line, roles, name), rows, separator)
    raise TariffError(f"no header names a month or date and the usage; start the table with `{EXAMPLE}`", name, 1)


def _split(text: str, separator: str, name: str) -> list[Line]:
    """A space stands for columns that are lined up with spaces."""
    if separator == " ":
        text, separator = re.sub(r"(?<=\S) {2,}", "\t", text), "\t"
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        lines = [Line(reader.line_num, [" ".join(cell.split()) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise TariffError(f"is not a table ({error}); save it as CSV", name, reader.line_num) from None
    return [line for line in lines if any(line.cells) and not line.cells[0].startswith("#")]


def _role(heading: str) -> str | None:
    if any(separator in heading for separator in ";|"):
        return None
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", heading)
    plain = " ".join(re.findall(r"[a-z]+|\$", spaced.lower()))
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, plain)), None)


def _columns(header: Line, roles: list[str | None], name: str) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, role in enumerate(roles):
        if role in columns:
            both = f"{header.cells[columns[role]]!r} and {header.cells[at]!r}"
            raise TariffError(f"{both} seem to hold the same thing; remove one column", name, header.number)
        if role and role != "other":
            columns[role] = at
    if "start" in columns and "end" not in columns:
        if "read" not in columns:
            raise TariffError("a column starts each period, but none ends it; add a `to` column", name, header.number)
        columns["end"] = columns.pop("read")
    if "end" in columns and "start" not in columns:
        columns["read"] = columns.pop("end")
    return columns
