"""Runs the importer on one document, from its bytes to its filings.

    bytes -> pages of words -> rows -> a report's forms, or a book's sheets -> tariffs -> filings with IDs

`read_document` does all of it. `read_by_rules` and `as_document` are its two halves, for a caller that puts a draft's
tariffs in place of those that the rules found.
"""

import hashlib
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Document, Extracted, Filing, GasCost, Source, TariffError, Utility, Waiver, Wording, filing_id
from .book import is_titled_proposal, read_book
from .formats.detection import is_plain_text, read_pages, refuse_oversize
from .formats.markup import plain_letters
from .formats.page import Options, Pages, Progress, half_of
from .formats.page_ranges import page_numbers, page_ranges
from .gsd1.reader import read_report
from .gsd1.report import Form, is_report, split_report
from .import_state import ImportState
from .layout.margins import without_print_stamps
from .layout.rows import Row, pages_to_rows
from .layout.text_repair import DocumentWords
from .layout.text_rows import text_to_rows
from .recognition import is_login_page
from .results import Tariff

_DATE_AS_ASKED = Waiver("source-date", "the date was given with --effective")
_NO_TARIFF = "holds no gas tariff that can be read; give a GSD-1 report, rate book or rate sheet"
_LOGIN_PAGE = "looks like a login page, with no gas rate or date; save the page of rates, or print it to PDF"
_CURRENT_RATES_UNDATED = "it cannot be told since when its current rates apply; give that date in `tariffs settle`"
_DATE_OF_CURRENT_RATES = (
    "--effective dates the notice's current rates; if it is the day asked for the proposed ones, add --proposed"
)
_LONGEST_PAGE_SUFFIX = 30


class NoTariffError(TariffError):
    """The file can be read, and the rules find no tariff in it."""

    def opened_by(self, command: str) -> TariffError:
        """Return the error with the ways to record the document all the same."""
        ways = f"open it with `{command}`, or import it with --draft or --model"
        return TariffError(f"{self.message}. If it does print gas rates, {ways}", self.path)


class RulesReading(NamedTuple):
    """A document laid out, and the tariffs that the rules find in it, which may be none. A report also has `forms`."""

    source: Source
    pages: Pages
    rows: list[Row]
    forms: list[Form]
    tariffs: list[Tariff]
    state: ImportState


def read_document(
    data: bytes,
    name: str,
    *,
    effective: date | None = None,
    progress: Progress | None = None,
    pages: str | None = None,
    ocr: bool = False,
    proposed: bool = False,
) -> Document:
    """Return every tariff in a document. `effective` wins over a printed date. Raises TariffError if there is none."""
    reading = read_by_rules(data, name, progress=progress, pages=pages, ocr=ocr)
    if not reading.tariffs and reading.pages.embedded:
        raise TariffError(reading.pages.embedded, name)
    if not reading.tariffs:
        passed = "; ".join(reading.state.passed_over)
        raise NoTariffError(f"{_NO_TARIFF} (passed over: {passed})" if passed else _NO_TARIFF, name)
    if is_login_page(data, reading.tariffs):
        raise TariffError(_LOGIN_PAGE, name)
    if not proposed and not reading.forms:
        proposed = calls_itself_proposed(reading.tariffs, reading.rows, reading.state)
    return as_document(reading, effective, proposed=proposed)


def read_by_rules(
    data: bytes, name: str, *, progress: Progress | None = None, pages: str | None = None, ocr: bool = False
) -> RulesReading:
    """Return what the rules make of a document. Raises TariffError only if the file itself cannot be read."""
    numbers = page_numbers(pages) if pages else None
    refuse_oversize(data, name)
    options = Options(numbers, ocr, progress)
    if is_plain_text(data):
        # Plain text goes straight to rows, since a large report's words would take most of the memory.
        read = Pages([], paged=False)
        by_page = text_to_rows(data, name, options._replace(progress=half_of(progress, 0)))
        by_page, rows, state = _with_state(by_page, read, is_text=True)
    else:
        read = read_pages(data, name, options)
        by_page, rows, state = lay_out(read, data)
    forms = split_report(rows) if is_report(rows) else []
    tariffs = _tariffs_in(forms, by_page, state, progress)
    used_ocr = ocr and any(row.doubt for row in rows)
    return RulesReading(_source(data, name, numbers, ocr=used_ocr), read, rows, forms, tariffs, state)


def as_document(reading: RulesReading, effective: date | None, *, proposed: bool) -> Document:
    """Return the reading's tariffs with their IDs and source, dated and marked as proposed as the user asks."""
    state = reading.state
    extracted = _with_ids_and_source(
        _with_user_options(reading.tariffs, effective, proposed, state), reading.source, state
    )
    names_preparer = any(form.names_preparer for form in reading.forms)
    warnings = tuple(dict.fromkeys(state.warnings))
    return Document(reading.source, extracted, warnings, names_preparer, tuple(state.passed_over))


def lay_out(read: Pages, data: bytes) -> tuple[list[list[Row]], list[Row], ImportState]:
    """Return the rows of each page, the same rows in one list, and a fresh state for reading them."""
    return _with_state(pages_to_rows(read), read, is_text=is_plain_text(data))


def _with_state(
    by_page: list[list[Row]], read: Pages, *, is_text: bool
) -> tuple[list[list[Row]], list[Row], ImportState]:
    """Return what `lay_out` does, for pages that are rows already. Stamps of when they were printed are dropped."""
    by_page = without_print_stamps(by_page)
    rows = [row for page in by_page for row in page]
    return by_page, rows, ImportState(read.paged, DocumentWords(rows) if is_text else None, list(read.warnings))


def _tariffs_in(
    forms: list[Form], by_page: list[list[Row]], state: ImportState, progress: Progress | None
) -> list[Tariff]:
    """Return the tariffs of a report's forms, or of a book's pages if there are no forms."""
    if not forms:
        return list(read_book(by_page, state))
    # A paged document has already shown its progress, page by page.
    return list(read_report(forms, state, None if state.paged else half_of(progress, 1)))


def _source(data: bytes, name: str, pages: frozenset[int] | None, *, ocr: bool) -> Source:
    name = plain_letters(name).strip() or "document"
    return Source(name, hashlib.sha256(data).hexdigest(), page_ranges(pages) if pages else None, ocr)


def calls_itself_proposed(tariffs: list[Tariff], rows: list[Row], state: ImportState) -> bool:
    """Return whether only the document's title says that its rates are proposed, and warn of it if so."""
    if any(tariff.filing.proposed for tariff in tariffs) or not is_titled_proposal(rows):
        return False
    state.warnings.append("its title calls its rates proposed, so they are recorded as a proposal")
    return True


def _with_user_options(
    tariffs: list[Tariff], effective: date | None, proposed: bool, state: ImportState
) -> Iterator[Tariff]:
    """Yield the tariffs with the date and the proposed mark that the user gave.

    A notice that prints current and proposed rates has said itself which filing is the proposal. The date then goes to
    only one of the two, and `proposed` says which.
    """
    is_notice = any(tariff.filing.proposed for tariff in tariffs)
    if is_notice and effective and not proposed:
        state.warnings.append(_DATE_OF_CURRENT_RATES)
    for tariff in tariffs:
        filing = replace(tariff.filing, proposed=True) if proposed and not is_notice else tariff.filing
        is_earlier_version = not filing.tariff and not is_notice and tariff is not tariffs[0]
        if effective and filing.proposed == proposed and not is_earlier_version:
            filing = _dated_as_asked(filing, effective, state)
        _warn_if_undated(filing, state, is_notice=is_notice)
        yield tariff._replace(filing=filing)


def _dated_as_asked(filing: Filing, effective: date, state: ImportState) -> Filing:
    """Return the filing with the user's date. If it prints another, a warning and a waiver are added."""
    if filing.effective not in (None, effective):
        state.warnings.append(
            f"{_name_in_warning(filing)} says effective {filing.effective}; recorded as {effective}, as asked"
        )
        filing = replace(filing, waivers=(*filing.waivers, _DATE_AS_ASKED))
    return replace(filing, effective=effective)


def _warn_if_undated(filing: Filing, state: ImportState, *, is_notice: bool) -> None:
    if filing.effective or filing.proposed:
        return
    if is_notice:
        state.warnings.append(_CURRENT_RATES_UNDATED)
    else:
        state.warnings.append(
            f"the effective date of {_name_in_warning(filing)} cannot be told; give it with --effective DATE"
        )


def _with_ids_and_source(tariffs: Iterable[Tariff], source: Source, state: ImportState) -> tuple[Extracted, ...]:
    """Return the tariffs as records with an ID and a source. One that is printed twice is kept once."""
    found: dict[tuple[Utility | None, str], Extracted] = {}
    for utility, filing, passages, customers, succession in tariffs:
        name = _id_of(filing, source)
        if (utility, name) in found:
            state.warnings.append(
                f"{_name_in_warning(filing)} is printed twice with the same dates; only the first print was read"
            )
            continue
        found[utility, name] = Extracted(
            utility,
            replace(filing, id=name, sources=(source,)),
            GasCost(tariff=filing.series, sources=(source,), customers=customers),
            Wording(id=name, sources=(source,), passages=passages),
            succession,
        )
    return tuple(found.values())


def _id_of(filing: Filing, source: Source) -> str:
    """Return the filing's ID, with suffixes that tell apart a range of pages and a proposal."""
    name = filing_id(filing.tariff, filing.effective, filing.received, source)
    if source.pages and not filing.received:
        name += f"-p{source.pages.replace(',', '-')[:_LONGEST_PAGE_SUFFIX].rstrip('-')}"
    return f"{name}-proposed" if filing.proposed else name


def _name_in_warning(filing: Filing) -> str:
    return f"tariff {filing.tariff}" if filing.tariff else "the document"
