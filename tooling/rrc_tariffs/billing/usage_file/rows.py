"""This module reads a usage file into rows, one for each bill.

Every bad line is reported at once, so that the user can correct the file in one go.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ...history.dates import days_in_month
from ...inputs.dates import is_day_first, read_month_cell
from ...inputs.tables import Line
from ...model import TariffError, Usage
from ...model.caveats import RefusedError
from ...model.units import usage_unit
from ...store.trees import read_file
from ..account import Weather
from ..result import Bill
from ..subperiods import DAY, Period
from .cells import day_in, days_in, decimal_mark, number_in, usage_in
from .columns import EXAMPLE, UsageTable, read_usage_table, unit_in

Faults = dict[int, str]
_MOST_BYTES = 1_000_000
_DAYS_BETWEEN_BILLS = range(15, 46)
_SUMMARY = re.compile(r"(?i)(?:grand |sub|annual |yearly |\d{4} )?(?:totals?|sum|average|avg)\b")
_RANGE = re.compile(r" (?:-|to|through) | ?[\u2013\u2014] ?|(?<=/\d{4})-")


class Row(NamedTuple):
    """One bill's usage. Without a `period`, it is a whole month at the rates of `on`. With one, `on` is the bill's
    date.

    `energy` is the usage in therms or MMBtu, where the file gives that beside a volume.
    """

    line: int
    label: str
    usage: Usage
    on: date
    period: Period | None = None
    weather: Weather | None = None
    energy: Usage | None = None

    @property
    def days(self) -> int:
        return self.period.days if self.period else days_in_month(self.on)

    @property
    def season(self) -> int:
        return (self.period.main_day if self.period else self.on).month

    def priced(self, bill_of: Callable[[Usage], Bill]) -> Bill:
        """Return the bill for the row's volume, or for its energy if the rates cannot price a volume."""
        try:
            return bill_of(self.usage)
        except RefusedError:
            if self.energy:
                with suppress(RefusedError):
                    return bill_of(self.energy)
            raise


class UsageFile(NamedTuple):
    """A usage file as read.

    `rows` are oldest first, and `notes` say how it was read, where that could be done another way.
    """

    name: str
    rows: tuple[Row, ...]
    notes: tuple[str, ...] = ()


def read_usage_file(path: str | PathLike[str]) -> UsageFile:
    """Return the file's rows, or raise one `TariffError` that names every line which cannot be read."""
    name = str(path)
    data = read_file(Path(path), _MOST_BYTES)
    if len(data) > _MOST_BYTES:
        raise TariffError("is over 1 MB; give one customer's usage, with a row for each bill", path)
    table = read_usage_table(data, name)
    reader = _RowReader(table)
    rows, faults = [], {}
    for line in reader.lines:
        try:
            rows.append(reader.row(line))
        except TariffError as error:
            faults[line.number] = error.message
    rows.sort(key=lambda row: (row.period.end if row.period else row.on, row.line))
    joined = _with_adjoining_periods(rows, reader.are_reads)
    raise_for_faults(faults | _overlap_faults(joined), name)
    if not rows:
        raise TariffError(f"has no rows; put a line such as `2024-01,52` under `{EXAMPLE}`", name, table.header.number)
    return UsageFile(name, tuple(joined), tuple(_notes(reader, rows, joined)))


def raise_for_faults(faults: Faults, name: str) -> None:
    """Raise one `TariffError` for all the faults, with the lines that share one together.

    Do nothing if there are none.
    """
    lines: dict[str, list[str]] = defaultdict(list)
    for number in sorted(faults):
        lines[faults[number]].append(str(number))
    if len(faults) == 1:
        raise TariffError(faults[min(faults)], name, min(faults))
    if faults:
        told = (f"Line{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}: {f}." for f, numbers in lines.items())
        raise TariffError(f"{len(faults)} rows cannot be priced. {' '.join(told)}", name, min(faults))


class _RowReader:
    """Reads each line by what the whole table shows of its dates, numbers and units."""

    def __init__(self, table: UsageTable) -> None:
        self.table = table
        self.lines = [line for line in table.lines if not self._is_total_or_remark(line)]
        roles = table.columns.keys()
        self.are_reads = "read" in roles and "start" not in roles
        self.has_weather = {"degree_days", "average"} <= roles
        self.day_first = is_day_first(self._cells("month", "start", "end", "read", "billed"))
        self.mark = decimal_mark(self._cells("usage", "energy", "degree_days", "average"), table.separator)
        self.lines_with_unused_days: list[int] = []

    def _cells(self, *roles: str) -> list[str]:
        return [self.table.cell(line, role) for line in self.lines for role in roles]

    def _is_total_or_remark(self, line: Line) -> bool:
        """Return whether a line is a total, or a remark under the table, and so is no bill."""
        filled = [cell for cell in line.cells if cell]
        is_remark = len(filled) == 1 and len(filled[0].split()) > 2 and not re.search(r"\d", filled[0][:12])
        return is_remark or bool(_SUMMARY.match(filled[0]))

    def row(self, line: Line) -> Row:
        table = self.table
        if any(line.cells[len(table.header.cells) :]):
            raise TariffError(f"it has more cells than the header; put quotes round one that holds {table.separator!r}")
        label, on, period = self._label_and_dates(line)
        if period:
            period.require_one_bill(on)
        usage, energy = self._usages(line)
        return Row(line.number, label, usage, on, period, self._weather(line, usage), energy)

    def _label_and_dates(self, line: Line) -> tuple[str, date, Period | None]:
        """Return the row's label, the date of its bill and its period, which is None for a whole month."""
        cell = {role: self.table.cell(line, role) for role in self.table.columns}
        text = cell.get("read") or cell.get("month") or cell.get("billed", "")
        days = days_in(cell["days"]) if re.search(r"\w", cell.get("days", "")) else None
        if period := self._period(cell, text, days):
            if days and days != period.days:
                self.lines_with_unused_days.append(line.number)
            return str(period), day_in(cell["billed"], self.day_first) if cell.get("billed") else period.end, period
        month = read_month_cell(f"{text} {cell.get('year', '')}") or read_month_cell(text)
        day = month or day_in(text, self.day_first)
        if days and days >= _DAYS_BETWEEN_BILLS.stop:
            raise TariffError(f"the bill is for {days} days, and rates are for a month; give a row for each month")
        if days and days != days_in_month(day):
            self.lines_with_unused_days.append(line.number)
        if month or text == cell.get("month"):
            return f"{day:%Y-%m}", day.replace(day=days_in_month(day)), None
        return str(day), day, None

    def _period(self, cell: dict[str, str], text: str, days: int | None) -> Period | None:
        """Return the period between two dates, or of some days from or to one date, or None if the row gives none."""
        ends = [cell["start"], cell["end"]] if "end" in cell else _RANGE.split(text)
        if len(ends) == 2:
            period = Period(day_in(ends[0], self.day_first), day_in(ends[1], self.day_first))
            # Days that are counted from reading to reading leave out the first.
            return period._replace(start=period.start + DAY) if days == period.days - 1 else period
        if "start" in cell:
            start = day_in(cell["start"], self.day_first)
            return Period(start, start + (days_in(cell["days"]) - 1) * DAY)
        if days and cell.get("read") and not read_month_cell(text):
            end = day_in(text, self.day_first)
            return Period(end - (days - 1) * DAY, end)
        return None

    def _usages(self, line: Line) -> tuple[Usage, Usage | None]:
        """Return the row's usage, and its energy if it gives that too."""
        table = self.table
        if not table.cell(line, "energy"):
            return self._usage(line), None
        energy = usage_in(table.cell(line, "energy"), self.mark, table.unit_of("energy"))
        return (self._usage(line), energy) if table.cell(line, "usage") else (energy, None)

    def _usage(self, line: Line) -> Usage:
        table = self.table
        text, own_unit = table.cell(line, "usage"), table.cell(line, "unit")
        if own_unit and not usage_unit(own_unit):
            raise TariffError(f"{own_unit!r} is not a unit of gas; write Mcf, Ccf, therm or MMBtu")
        text = f"{text} {own_unit}" if text and own_unit and not unit_in(text) else text
        unit = table.unit_of("usage") or unit_in(text) or unit_in(table.title)
        return usage_in(text, self.mark, unit)

    def _weather(self, line: Line, usage: Usage) -> Weather | None:
        """Return the row's degree days and average usage, or None if it gives neither."""
        degree_days, average = self.table.cell(line, "degree_days"), self.table.cell(line, "average")
        if not self.has_weather or not (degree_days or average):
            return None
        if not degree_days or not average:
            raise TariffError("the weather adjustment needs degree days and average usage; fill in both, or neither")
        unit = self.table.unit_of("average") or unit_in(average)
        if "energy" not in self.table.columns:
            unit = unit or usage.unit
        return Weather(number_in(degree_days, self.mark), usage_in(average, self.mark, unit))


def _with_adjoining_periods(rows: list[Row], are_reads: bool) -> list[Row]:
    """Return the rows with periods that run from one meter reading to the next.

    The day of a reading belongs to the period that it ends.
    """
    joined = rows[:1]
    for before, row in pairwise(rows):
        period = row.period
        if period and before.period and period.start == before.period.end < period.end:
            period = Period(period.start + DAY, period.end)
        elif are_reads and not period and (row.on - before.on).days in _DAYS_BETWEEN_BILLS:
            period = Period(before.on + DAY, row.on)
        joined.append(row._replace(period=period, label=str(period or row.label)))
    return joined


def _overlap_faults(rows: list[Row]) -> Faults:
    """Return a fault for each row that falls in the same bill as the one before it."""
    faults = {}
    for before, row in pairwise(rows):
        if row.period and before.period:
            overlaps = row.period.start <= before.period.end
        else:
            overlaps = (row.on - before.on).days < _DAYS_BETWEEN_BILLS.start
        if overlaps:
            faults[row.line] = (
                f"{row.label} falls in the same bill as line {before.line}; "
                "give one row for each bill, with days written as 2024-01-31"
            )
    return faults


def _notes(reader: _RowReader, rows: list[Row], joined: list[Row]) -> list[str]:
    """Return a sentence for each choice that was made in reading the file, and for each gap in it."""
    notes = []
    if reader.day_first:
        notes.append("Dates in the file are read day first.")
    if rows != joined:
        notes.append("The day of a meter reading counts once, in the period that it ends.")
    if reader.lines_with_unused_days:
        heading = reader.table.cell(reader.table.header, "days")
        numbers = ", ".join(map(str, reader.lines_with_unused_days))
        notes.append(
            f"The days under {heading!r} are not the days priced on line {numbers}: "
            "they need a `read date`, or `from` and `to` dates that agree with them."
        )
    if reader.are_reads and not all(row.period for row in joined):
        notes.append("A reading with none about a month before it is priced as a whole month, at its day's rates.")
    if not reader.has_weather and "degree_days" in reader.table.columns:
        notes.append("The degree days are not used: the weather adjustment also needs an `average usage` column.")
    for before, row in pairwise(joined):
        if _leaves_gap(before, row):
            notes.append(f"The file has no row between {before.label} and {row.label}.")
    return notes


def _leaves_gap(before: Row, row: Row) -> bool:
    if row.period and before.period:
        return row.period.start > before.period.end + DAY
    return (row.on - before.on).days >= _DAYS_BETWEEN_BILLS.stop
