"""Tells a file's format by its content, and reads it with the reader for that format."""

import re
from collections.abc import Callable

from ...model import TariffError
from . import text
from .page import MAX_DOCUMENT_BYTES, Options, Pages

Reader = Callable[[bytes, str, Options], Pages]
_PDF_HEADER_REACH = 1024


def read_pages(data: bytes, name: str, options: Options) -> Pages:
    refuse_oversize(data, name)
    return _reader_for(data)(data, name, options)


def refuse_oversize(data: bytes, name: str) -> None:
    if len(data) > MAX_DOCUMENT_BYTES:
        raise TariffError(f"is over the limit of {MAX_DOCUMENT_BYTES >> 20} MB; split it and import the parts", name)


def is_pdf(data: bytes) -> bool:
    return re.search(rb"(?:^|[\r\n]|^\xef\xbb\xbf)%PDF-", data[:_PDF_HEADER_REACH]) is not None


def is_plain_text(data: bytes) -> bool:
    return _reader_for(data) is text.read


def _reader_for(data: bytes) -> Reader:
    """Return the reader for the file.

    Each is imported only when it is needed, since their libraries are slow to load.
    """
    if is_pdf(data):
        from . import pdf

        return pdf.read
    from . import docx, html

    if docx.is_docx(data):
        return docx.read
    return html.read if html.is_html(data) else text.read
