"""This module finds the header of a usage table, and works out from its headings what each column holds.

Headings vary from one utility's download to the next, so each is matched to a role, such as `usage` or `start`.
"""

import re
from itertools import zip_longest
from typing import NamedTuple

from ...inputs.tables import ALIGNED, SEPARATORS, Line, csv_to_table
from ...model import TariffError, UsageUnit
from ...model.units import convertible, usage_unit

EXAMPLE = "month,usage (ccf)"
_OTHER_FIGURE = r"cost|price|charge|amount|\$|usd|rate|\bper\b|daily|factor|\bread|meter|previous|prior|last year|type"
_USAGE = r"usage|used?|consumption|volume|quantity|(?:[mc]cf|therm|mmbtu|dth)s?"
# The first that fits names a column.
_ROLES = {
    "degree_days": r"^(?!.*(?:normal|cooling)).*(?:degree ?days|\bhdds?\b)",
    "average": r"^(?!.*(?:daily|day|temp|cost|price|\$))(?:.*\bclass (?:average|avg)|(?:average|avg) (?:usage|use)\b)",
    "days": r"^(?:(?:number|num|no|total) (?:of )?)?(?:(?:bill|billing|billed|service|usage|read|cycle) )?days"
    r"(?: (?:of|in|on) (?:the )?(?:service|use|(?:billing )?(?:period|cycle)|bill)| billed| used| served)?$",
    "other": r"average|\bavg\b|\bdue\b|\bdays\b|\bpaid\b|payment|\bnext\b|to date",
    "start": r"^(?:\w+ ){0,2}(?:from|start|begin)(?: date)?$|^(?:previous|prior) read(?:ing)? date$",
    "end": r"^(?:\w+ ){0,2}(?:to|end|through|thru|until)(?: date)?$",
    "read": r"^(?:\w+ )?read(?:ing)? (?:date|on)$|^date (?:of )?read(?:ing)?$",
    "billed": r"^(?:(?:bill|billing|statement|invoice) )?date$|^(?:date )?billed(?: on)?$",
    "month": r"^(?:\w+ )?(?:month|period|dates)(?: year| yyyy mm)?$",
    "year": r"^year$",
    "unit": r"^(?:usage )?(?:units?|uom|unit of measure)$",
    "usage": rf"^(?!.*(?:{_OTHER_FIGURE})).*\b(?:{_USAGE})\b",
}
_DATED = ("month", "start", "end", "read", "billed")


class UsageTable(NamedTuple):
    """A usage file's table.

    `columns` gives each role's position. The role `energy` is usage in therms beside that in Ccf.
    """

    title: str
    header: Line
    columns: dict[str, int]
    lines: list[Line]
    separator: str

    def cell(self, line: Line, role: str) -> str:
        """Return a line's text in the column with that role, or an empty text if there is none."""
        at = self.columns.get(role)
        return line.cells[at] if at is not None and at < len(line.cells) else ""

    def unit_of(self, role: str) -> UsageUnit | None:
        return unit_in(self.cell(self.header, role))


def unit_in(text: str) -> UsageUnit | None:
    """Return the unit of gas that a text names, or None if it names none or several."""
    units = {unit for word in re.findall(r"[A-Za-z]+", text) if (unit := usage_unit(word))}
    return units.pop() if len(units) == 1 else None


def read_usage_table(data: bytes, name: str) -> UsageTable:
    """Return the usage table in a CSV file or a workbook."""
    if data.startswith(b"PK\x03\x04"):
        from ...inputs.workbooks import workbook_to_table

        table = workbook_to_table(data, name, _is_header)
    else:
        table = csv_to_table(data, name, _is_header, (*SEPARATORS, ALIGNED))
    if table is None:
        raise TariffError(f"no header names a month or date and the usage; start the table with `{EXAMPLE}`", name, 1)
    header, *lines = (
        line._replace(cells=[" ".join(cell.split()) for cell in line.cells]) for line in (table.header, *table.lines)
    )
    lines = [line for line in lines if line.cells != header.cells and not _is_comment(line.cells)]
    if lines and (headings := _with_units(header.cells, lines[0].cells)) != header.cells and _is_header(headings):
        header, lines = header._replace(cells=headings), [line for line in lines if line.cells != lines[0].cells]
    title = re.sub(r"(?m)^\W*#.*", "", table.above)
    return UsageTable(title, header, _columns(header, name), lines, table.separator)


def _is_comment(cells: list[str]) -> bool:
    return cells[0].lstrip().startswith("#")


def _is_header(cells: list[str]) -> bool:
    roles = set(map(_role, cells))
    return "usage" in roles and not roles.isdisjoint(_DATED) and not _is_comment(cells)


def _with_units(headings: list[str], below: list[str]) -> list[str]:
    """Return the headings with the units that the row below gives them, or unchanged if it is no row of units."""
    units = [cell.strip("()[] ") for cell in below]
    if not any(map(usage_unit, units)) or re.search(r"\d", "".join(units)):
        return headings
    return [
        f"{heading} ({unit})" if usage_unit(unit) or unit.upper() in ("$", "USD") else heading
        for heading, unit in zip_longest(headings, units, fillvalue="")
    ]


def _role(heading: str) -> str | None:
    """Return what a column holds, by its heading, or None if the heading is not recognised."""
    if any(separator in heading for separator in ";|"):
        return None
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", heading)
    plain = " ".join(re.findall(r"[a-z]+|\$", spaced.lower()))
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, plain)), None)


def _columns(header: Line, name: str) -> dict[str, int]:
    """Return the position of each role's column. Two columns for one role are refused."""
    roles = list(map(_role, header.cells))
    units = {at: unit for at, role in enumerate(roles) if role == "usage" and (unit := unit_in(header.cells[at]))}
    energies = [at for at, unit in units.items() if convertible(unit, "therm")]
    if 0 < len(energies) < len(units):
        roles = ["energy" if at in energies else role for at, role in enumerate(roles)]
    columns: dict[str, int] = {}
    for at, role in enumerate(roles):
        if role == "days" and role in columns:
            continue
        if role in columns:
            both = f"{header.cells[columns[role]]!r} and {header.cells[at]!r}"
            raise TariffError(f"{both} seem to hold the same thing; remove one column", name, header.number)
        if role and role != "other":
            columns[role] = at
    if "start" in columns and "end" not in columns:
        if "read" in columns:
            columns["end"] = columns.pop("read")
        elif "days" not in columns:
            raise TariffError("a column starts each period, but none ends it; add a `to` column", name, header.number)
    if "end" in columns and "start" not in columns:
        columns["read"] = columns.pop("end")
    return columns
