"""What each stage of the importer saw, for contributors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .dating import date_of_sheet
from .formats.detection import is_plain_text, read_pages
from .formats.page import Options, Word
from .gsd1.entries import schedule_entries
from .gsd1.report import is_report, split_report
from .job import Job
from .layout.entry import UNNAMED
from .layout.margins import without_print_stamps
from .layout.mending import OwnWords
from .layout.rows import Row, pages_to_rows
from .layout.sheets import pages_to_sheets
from .purposes import other_commodity, policy_section, title_of_sheet
from .rates.reading import Reading
from .rates.roles import role_and_readings
from .rates.statement import Statement

STAGES = ("words", "rows", "sheets", "statements", "readings")


class _Part(NamedTuple):
    """A sheet of a book, or one schedule of a report."""

    name: str
    remark: str
    rows: list[Row]


def explain(data: bytes, name: str, stages: Sequence[str], wanted: frozenset[int] | None, ocr: bool) -> Iterator[str]:
    """The whole document is read, since a page depends on its neighbours. `wanted` is the pages or lines to show."""
    read = read_pages(data, name, Options(ocr=ocr))
    by_page = without_print_stamps(pages_to_rows(read))
    rows = [row for page in by_page for row in page]
    job = Job(read.paged, OwnWords(rows) if is_plain_text(data) else None)

    def is_wanted(place: int) -> bool:
        return wanted is None or place in wanted

    parts = [part for part in _parts(by_page, rows) if any(is_wanted(row.place) for row in part.rows)]
    readings = [reading for part in parts for reading in _readings(part, job) if is_wanted(reading.statement.place)]
    views = {
        "words": (_word_line(word) for page in read.pages for word in page.words if is_wanted(word.place)),
        "rows": (_row_line(row) for row in rows if is_wanted(row.place)),
        "sheets": (f"{part.rows[0].place:>5}  {part.name}: {part.remark}" for part in parts),
        "statements": (_statement_line(reading.statement) for reading in readings),
        "readings": map(_reading_line, readings),
    }
    for stage in stages:
        yield stage.capitalize()
        yield from views[stage]
        yield ""


def _parts(by_page: list[list[Row]], rows: list[Row]) -> Iterator[_Part]:
    for form in split_report(rows) if is_report(rows) else ():
        for entry in schedule_entries(form.sections.get("rate_schedules", [])):
            if entry.lines:
                yield _Part(entry.id, f"a schedule of tariff {form.printed('number')}", entry.lines)
    for sheet in () if is_report(rows) else pages_to_sheets(by_page):
        purpose = "contents" if sheet.is_contents else other_commodity(sheet) or policy_section(sheet) or "gas"
        remark = f'{purpose}, titled "{title_of_sheet(sheet)}", effective {date_of_sheet(sheet) or "not stated"}'
        yield _Part(sheet.code or sheet.name or UNNAMED, remark, sheet.rows)


def _readings(part: _Part, job: Job) -> list[Reading]:
    return role_and_readings(part.name, job.flow(part.rows))[1]


def _word_line(word: Word) -> str:
    return f"{word.place:>5}  x {word.left:7.1f} to {word.right:7.1f}  y {word.bottom:7.1f}  {word.text}"


def _row_line(row: Row) -> str:
    return f"{row.place:>5}  {' | '.join(row.cells)}" + (f"  ({row.doubt})" if row.doubt else "")


def _statement_line(statement: Statement) -> str:
    context = {
        "above": " / ".join(statement.above[-3:])[-120:],
        "lead": statement.lead[-120:],
        "column": statement.column,
        "role": statement.role or "",
        "after": statement.after[:80],
    }
    said = ", ".join(f'{name} "{" ".join(text.split())}"' for name, text in context.items() if text.strip())
    return f"{statement.place:>5}  {statement.amount.digits}: {said}"


def _reading_line(reading: Reading) -> str:
    """As read from its own statement, before headings, blocks, totals and rivals are settled."""
    limits = [f"{name} {value}" for name, value in reading.narrowing.items()]
    verdict = (
        f"no rate ({reading.no_rate})"
        if reading.no_rate
        else f"in doubt: {reading.doubt}"
        if reading.doubt
        else "a price"
    )
    what = ", ".join(filter(None, (reading.meaning, reading.unit and f"per {reading.unit}", *limits)))
    return f"{reading.statement.place:>5}  {reading.statement.amount.digits}: {what or 'unknown'}; {verdict}"
