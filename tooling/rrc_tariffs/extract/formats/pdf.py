"""Reads a PDF into pages of words. `pdf_page.py` reads each page as it looks, and `ocr.py` those that are scans."""

import math
from contextlib import closing, suppress
from typing import Any

import pypdfium2
from pypdfium2 import raw

from ...model import TariffError
from . import ocr
from .markup import plain_letters
from .page import MAX_PAGES, Options, Page, Pages, Word
from .pdf_ink import MAX_SECONDS, SlowPageError
from .pdf_page import PageReading, read_page

# A scan may carry a page number or an exhibit's stamp as text.
_MIN_CHARACTERS = 20
_LONGEST_STAMP = 100
_MAX_QUOTED = 40
_MAX_NAMED = 5


def read(data: bytes, name: str, options: Options) -> Pages:
    try:
        with pypdfium2.PdfDocument(data) as document:
            readings = _read_pages(document, name, options)
            embedded = _embedded_files(document)
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise TariffError("is locked with a password; save an unlocked copy and import that", name) from None
        raise TariffError("is a damaged PDF; download it again, or import its text", name) from None
    pages = [Page(number, reading.words) for number, reading in readings.items()]
    if all(_characters(page.words) <= _MIN_CHARACTERS for page in pages):
        if embedded:
            raise TariffError(embedded, name)
        if options.ocr:
            raise TariffError("holds no text that OCR can read; import a clearer scan, or type in its text", name)
        raise TariffError("is a scan with no text; import it with --ocr", name)
    warnings = (*_blank_warnings(readings, options), *_watermark_warnings(readings), *_hidden_warnings(readings))
    return Pages(pages, paged=True, warnings=(*warnings, embedded) if embedded else warnings, embedded=embedded)


def _embedded_files(document: Any) -> str | None:
    """Return a sentence on the files inside a portfolio or attached to a PDF, or None if there are none."""
    count = document.count_attachments()
    if not count:
        return None
    names = []
    for index in range(min(count, _MAX_NAMED)):
        # A damaged entry still counts, and its pages can still be read.
        with suppress(pypdfium2.PdfiumError, UnicodeError):
            names.append(repr(plain_letters(document.get_attachment(index).get_name())[:_MAX_QUOTED]))
    listed = ", ".join([*names, "..."] if len(names) < count else names)
    return (
        f"the PDF is a portfolio or has attachments, which are not read ({listed}); "
        "save each from a PDF viewer, and import those that hold rates"
    )


def _read_pages(document: Any, name: str, options: Options) -> dict[int, PageReading]:
    numbers = _page_numbers(len(document), name, options)
    if document.get_formtype() == raw.FORMTYPE_ACRO_FORM:
        # This gives an appearance to each field that was saved without one.
        document.init_forms()
    readings = {}
    for number in numbers:
        readings[number] = _read_or_recognize(document, number, name, options)
        if options.progress:
            options.progress(len(readings), len(numbers))
    return readings


def _page_numbers(count: int, name: str, options: Options) -> list[int]:
    numbers = range(1, count + 1) if options.pages is None else options.pages
    if len(numbers) > MAX_PAGES:
        raise TariffError(f"is over the limit of {MAX_PAGES:,} pages; import a part at a time with --pages", name)
    if missing := [number for number in numbers if not 1 <= number <= count]:
        raise TariffError(f"has no page {min(missing)}; give --pages from 1 to {count}", name)
    return sorted(numbers)


def _read_or_recognize(document: Any, number: int, name: str, options: Options) -> PageReading:
    with closing(document[number - 1]) as page:
        if not math.isfinite(sum(page.get_bbox())):
            raise pypdfium2.PdfiumError("the page has no real size")
        try:
            reading = read_page(document, page, number)
        except SlowPageError:
            problem = f"page {number} takes over {MAX_SECONDS} seconds to draw; leave that page out with --pages"
            raise TariffError(problem, name) from None
    if not (options.ocr and lacks_text(reading)):
        return reading
    with closing(document[number - 1]) as page:
        recognized = ocr.read_page(page, number, name)
    return reading._replace(words=recognized, pictured=False) if recognized else reading


def lacks_text(reading: PageReading) -> bool:
    return _characters(reading.words) <= (_LONGEST_STAMP if reading.pictured else _MIN_CHARACTERS)


def _characters(words: list[Word]) -> int:
    return sum(len(word.text) + 1 for word in words)


def _blank_warnings(readings: dict[int, PageReading], options: Options) -> list[str]:
    """Return a warning of pages with no text, if there are any. A few words on a page with no picture are text."""
    blank = sum(not one.words or (one.pictured and lacks_text(one)) for one in readings.values())
    advice = ", even by OCR" if options.ocr else "; if they are scans, import again with --ocr"
    return [f"{blank} of {len(readings)} pages hold no text{advice}"] if blank else []


def _hidden_warnings(readings: dict[int, PageReading]) -> list[str]:
    hiding = [number for number, reading in readings.items() if reading.hides_price]
    if not hiding:
        return []
    return [
        f"{len(hiding)} of {len(readings)} pages hold amounts that do not show, which were left out, "
        f"such as page {hiding[0]}"
    ]


def _watermark_warnings(readings: dict[int, PageReading]) -> list[str]:
    """Return a warning of diagonal text, if there is any. It may say that the rates are a draft, or cancelled."""
    marked = [number for number, reading in readings.items() if reading.watermark]
    if not marked:
        return []
    quoted = readings[marked[0]].watermark[:_MAX_QUOTED]
    return [
        f"{len(marked)} of {len(readings)} pages have diagonal text, which was left out, such as {quoted!r} "
        f"on page {marked[0]}; check that their rates are in force"
    ]
