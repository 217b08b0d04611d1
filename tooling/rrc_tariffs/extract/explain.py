"""Shows what each stage of the importer saw, for the `tariffs explain` command."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from .document import lay_out
from .formats.detection import read_pages
from .formats.page import Options, Word
from .gsd1.entries import schedule_entries
from .gsd1.report import is_report, split_report
from .import_state import ImportState
from .layout.entry import UNNAMED
from .layout.rows import Row
from .layout.sheet import Sheet
from .layout.sheet_splitting import pages_to_sheets
from .rates.applicability.roles import role_and_readings
from .rates.readings.reading import Reading
from .rates.statements.statement import LINE, SENTENCE, Statement
from .sheet_dates import date_of_sheet
from .sheet_purposes import other_commodity, policy_section, title_of_sheet

STAGES = ("words", "rows", "sheets", "statements", "readings")
_Placed = TypeVar("_Placed", Word, Row)


class _Part(NamedTuple):
    """A sheet of a book, or one schedule of a report."""

    name: str
    remark: str
    rows: list[Row]


def explain(data: bytes, name: str, stages: Sequence[str], wanted: frozenset[int] | None, ocr: bool) -> Iterator[str]:
    """Yield the lines of the report on each of the stages. `wanted` is the pages or lines to show, or None for all.

    The whole document is read, since a page depends on its neighbours.
    """
    read = read_pages(data, name, Options(ocr=ocr))
    by_page, rows, state = lay_out(read, data)
    words = [word for page in read.pages for word in page.words]
    every_part = _schedules_of_report(rows) if is_report(rows) else map(_part_of_book, pages_to_sheets(by_page))
    parts = [part for part in every_part if _within(wanted, part.rows)]
    readings = [reading for part in parts for reading in _readings(part, state, wanted)]
    views = {
        "words": map(_word_line, _within(wanted, words)),
        "rows": map(_row_line, _within(wanted, rows)),
        "sheets": map(_part_line, parts),
        "statements": (_statement_line(reading.statement) for reading in readings),
        "readings": map(_reading_line, readings),
    }
    for stage in stages:
        yield stage.capitalize()
        yield from views[stage]
        yield ""


def _within(wanted: frozenset[int] | None, things: Sequence[_Placed]) -> list[_Placed]:
    return [thing for thing in things if wanted is None or thing.place in wanted]


def _schedules_of_report(rows: list[Row]) -> Iterator[_Part]:
    for form in split_report(rows):
        for entry in schedule_entries(form.sections.get("rate_schedules", [])):
            if entry.lines:
                yield _Part(entry.id, f"a schedule of tariff {form.printed('number')}", entry.lines)


def _part_of_book(sheet: Sheet) -> _Part:
    purpose = "contents" if sheet.is_contents else other_commodity(sheet) or policy_section(sheet) or "gas"
    remark = f'{purpose}, titled "{title_of_sheet(sheet)}", effective {date_of_sheet(sheet) or "not stated"}'
    return _Part(sheet.code or sheet.name or UNNAMED, remark, sheet.rows)


def _readings(part: _Part, state: ImportState, wanted: frozenset[int] | None) -> list[Reading]:
    _, readings = role_and_readings(part.name, state.flow(part.rows))
    return [reading for reading in readings if wanted is None or reading.statement.place in wanted]


def _part_line(part: _Part) -> str:
    return f"{part.rows[0].place:>5}  {part.name}: {part.remark}"


def _word_line(word: Word) -> str:
    return f"{word.place:>5}  x {word.left:7.1f} to {word.right:7.1f}  y {word.bottom:7.1f}  {word.text}"


def _row_line(row: Row) -> str:
    return f"{row.place:>5}  {' | '.join(row.cells)}" + (f"  ({row.doubt})" if row.doubt else "")


def _statement_line(statement: Statement) -> str:
    context = {
        "above": " / ".join(statement.above[-3:])[-SENTENCE:],
        "lead": statement.just_before(SENTENCE),
        "column": statement.column,
        "role": statement.column_role or "",
        "after": statement.just_after(LINE),
    }
    said = ", ".join(f'{name} "{" ".join(text.split())}"' for name, text in context.items() if text.strip())
    return f"{statement.place:>5}  {statement.amount.digits}: {said}"


def _reading_line(reading: Reading) -> str:
    """Return a line on the reading as its own statement gives it, before limits and cross-checks are applied."""
    limits = [f"{name} {value}" for name, value in reading.limits.items()]
    what = ", ".join(filter(None, (reading.meaning, reading.unit and f"per {reading.unit}", *limits)))
    return f"{reading.statement.place:>5}  {reading.statement.amount.digits}: {what or 'unknown'}; {_verdict(reading)}"


def _verdict(reading: Reading) -> str:
    if reading.non_rate:
        return f"no rate ({reading.non_rate})"
    return f"in doubt: {reading.doubt}" if reading.doubt else "a price"
