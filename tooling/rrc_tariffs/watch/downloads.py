"""Reads a download as a document, and refuses one that is cut off or is an error or login page."""

import re
from collections.abc import Callable
from datetime import date
from itertools import pairwise
from urllib.parse import unquote, urlsplit

from msgspec.structs import replace

from ..drafts.readers import Reader, ReadOptions, read_with
from ..extract import cited_texts, read_document
from ..extract.formats.decoding import decoded_lines
from ..extract.formats.detection import is_pdf, is_plain_text
from ..extract.formats.html import asks_for_password, is_html
from ..extract.formats.html_source import web_encoding
from ..extract.rates.phrases.amounts import has_amount
from ..model import Document, Extracted, Source, TariffError
from ..render.blocks import printable

_LONGEST_NAME = 100
_PDF_OBJECT = re.compile(rb"\s*(?:%[^\r\n]*\s+)*+\d+(?:\s+\d+\s+obj|[\s\d]*\Z)|.*?\b(?:endobj|startxref)\b", re.S)
_GAS_PRICE = re.compile(r"(?:per|/)\s{0,3}(?:[cm]cf|therm|dth|mmbtu)|(?:customer|commodity) charge", re.I)
_REPORT = re.compile(r"GSD ?- ?\d TARIFF REPORT|RRC\s+COID")
_PAGE_STAMP = re.compile(r"\bPage (\d{1,5}) of (\d{1,5})\b")


class NoRatesError(TariffError):
    """Raised when the download is whole, but the rules find no rates in it."""


def self_describing(body: bytes, charset: str | None) -> bytes:
    """Return a download that reads the same without its header, as the kept copy must.

    Text that only the header's charset explains becomes UTF-8 with a byte order mark, which outranks any <meta>.
    """
    if charset is None or not (is_plain_text(body) or is_html(body)):
        return body
    text = body.decode(web_encoding(body, charset), "replace")
    return body if text == body.decode(web_encoding(body, None), "replace") else text.encode("utf-8-sig")


def is_leaflet(body: bytes, url: str) -> bool:
    """Return whether a download that gave no rates has text that can be read, and prints no price of gas service."""
    try:
        texts = list(cited_texts(body, _name(url)))
    except TariffError:
        return False
    prices_gas = any(map(has_amount, texts)) and any(map(_GAS_PRICE.search, texts))
    return any(text.strip() for text in texts) and not prices_gas and not _is_login_page(body)


def _is_login_page(body: bytes) -> bool:
    return not is_pdf(body) and asks_for_password(body)


def draft_download(body: bytes, url: str, reader: Reader, tell: Callable[[str], None]) -> Document:
    """Return a download as a model reads it. A login page, or one that prints no amount, is never sent."""
    name = _name(url)
    if _is_login_page(body):
        raise TariffError("a login page came in place of the document")
    if not any(map(has_amount, cited_texts(body, name))):
        raise NoRatesError("the download prints no amount; it may be an error page")
    document = read_with(reader, body, name, ReadOptions(), tell)
    return _citing(document, replace(document.source, url=url, fetched=date.today()))


def read_download(body: bytes, url: str) -> Document:
    """Return a download as the rules read it, or raise TariffError if it is incomplete or is no filing."""
    name = _name(url)
    if not body.strip():
        raise TariffError("the download is empty")
    _require_whole(body, name)
    try:
        document = read_document(body, name)
    except TariffError as error:
        raise NoRatesError(f"the download may be an error or login page: it {error.message}") from None
    if not any(map(_prices_gas, document.tariffs)):
        _refuse_stray_page(document, body)
    return _citing(document, replace(document.source, url=url, fetched=date.today()))


def _name(url: str) -> str:
    """Return a file name for a download, from the end of its address."""
    last = re.split(r"[/\\]", unquote(urlsplit(url).path).rstrip("/"))[-1]
    return printable(last)[-_LONGEST_NAME:].strip(". ") or "document"


def _require_whole(body: bytes, name: str) -> None:
    if is_pdf(body):
        # Anything may follow the end mark but more of the PDF: an update, or the later pages of a linearized file.
        _, mark, after = body.rpartition(b"%%EOF")
        if not mark or _PDF_OBJECT.match(after):
            raise TariffError("the download is cut off: the PDF has no end mark")
    elif is_html(body):
        if name.lower().endswith((".pdf", ".txt", ".docx")):
            raise TariffError("a web page came in place of the document; it may be an error or login page")
        if re.search(rb"<html\b", body, re.I) and not re.search(rb"</(?:html|body)\b", body, re.I):
            raise TariffError("the download is cut off: the web page has no end tag")
    elif is_plain_text(body):
        _require_last_page("\n".join(decoded_lines(body, name)))


def _require_last_page(text: str) -> None:
    """Raise TariffError if the page numbers of an RRC report show that it stops early."""
    stamps = list(_PAGE_STAMP.finditer(text))
    if not stamps or not _REPORT.search(text):
        return
    page, pages = map(int, stamps[-1].groups())
    if page < pages and not _only_lacks_page_numbers(stamps, len(text)):
        raise TariffError(f"the download is cut off: the report stops at page {page} of {pages}")


def _only_lacks_page_numbers(stamps: list[re.Match[str]], length: int) -> bool:
    """Return whether a report has its last pages, and has only lost their numbers.

    Text taken from a PDF may lose some page numbers. What follows the last one must then be long enough to fill the
    pages that are left.
    """
    page, pages = map(int, stamps[-1].groups())
    has_gaps = any(int(after[1]) > int(before[1]) + 1 for before, after in pairwise(stamps))
    usual_page = stamps[-1].start() / max(page, 1)
    return has_gaps and length - stamps[-1].end() >= usual_page * (pages - page) / 2


def _prices_gas(tariff: Extracted) -> bool:
    """Return whether a tariff has a number, a gas cost or a volumetric rate. A fee alone may be on any page."""
    kinds = {charge.kind for schedule in tariff.filing.schedules for charge in schedule.charges}
    return bool(tariff.filing.tariff or tariff.gas_cost.customers or "volumetric" in kinds)


def _refuse_stray_page(document: Document, body: bytes) -> None:
    """Raise TariffError if a document with no gas rate does not look like a filing.

    The importer trusts that a person chose the document, and so makes something of any amount in it.
    """
    if _is_login_page(body):
        raise TariffError("a login page came in place of the document")
    is_dated = any(tariff.filing.effective for tariff in document.tariffs)
    is_named = any(tariff.utility for tariff in document.tariffs)
    if not is_dated and (is_html(body) or not is_named):
        raise NoRatesError("the download states no gas rate and no date; if it is no error page, import it by hand")


def _citing(document: Document, source: Source) -> Document:
    """Return the document with all its records citing this source."""
    tariffs = tuple(
        tariff._replace(
            filing=replace(tariff.filing, sources=(source,)),
            gas_cost=replace(tariff.gas_cost, sources=(source,)),
            wording=replace(tariff.wording, sources=(source,)),
        )
        for tariff in document.tariffs
    )
    return document._replace(source=source, tariffs=tariffs)
