"""Decodes a saved web page into its HTML text, and the style sheets and frames that are saved with it."""

import re
from contextlib import suppress
from typing import NamedTuple

from ...inputs.encodings import marked_encoding

_SAMPLE = 16_384
_TAIL = 64
_MOST_PARTS = 2_000
_MAIL_HEADER = re.compile(rb"[\w-]+:")
_RELATED = re.compile(rb"^content-type:\s*multipart/related", re.I | re.M)


class Part(NamedTuple):
    """A page or a style sheet. `address` is where it was saved from, or empty if that is not known."""

    text: str
    address: str = ""


class SavedPage(NamedTuple):
    """A page with, if it is a single file (MHTML), its style sheets and frames in `parts` by their addresses."""

    page: Part
    parts: dict[str, Part]

    def linked(self, link: str, base: str) -> Part | None:
        """Return the part that a link leads to, or None if it is not in the file."""
        from ada_url import join_url

        with suppress(ValueError):
            return self.parts.get(link.strip()) or self.parts.get(join_url(base, link))
        return None


def is_mhtml(data: bytes) -> bool:
    headers = re.split(rb"\r?\n\r?\n", data[:_SAMPLE], maxsplit=1)[0]
    return bool(_MAIL_HEADER.match(headers) and _RELATED.search(headers))


def ends_of(data: bytes) -> tuple[str, str]:
    """Return how the text starts and how it ends, decoded well enough to find tags."""
    encoding = marked_encoding(data) or "latin-1"
    tail = data[-_TAIL:].replace(b"\0", b"").decode("latin-1")
    return data[:_SAMPLE].decode(encoding, "replace"), tail


def saved_page(data: bytes) -> SavedPage:
    """Return a file's page. That of a single-file page is its first HTML part."""
    if not is_mhtml(data):
        return SavedPage(Part(_page_text(data, None)), {})
    from email.parser import BytesParser

    # Only headers are parsed, so that pictures and nested parts cost nothing.
    parser = BytesParser()
    boundary = parser.parsebytes(data[:_SAMPLE], headersonly=True).get_boundary("")
    page = None
    parts: dict[str, Part] = {}
    for chunk in data.split(b"\n--" + boundary.encode(errors="replace"), _MOST_PARTS)[1:_MOST_PARTS]:
        chunk = chunk.partition(b"\n")[2]
        kind = parser.parsebytes(chunk[:_SAMPLE], headersonly=True).get_content_type()
        if kind not in ("text/html", "text/css"):
            continue
        message = parser.parsebytes(chunk, headersonly=True)
        payload = message.get_payload(decode=True)
        text = _page_text(payload if isinstance(payload, bytes) else b"", message.get_content_charset())
        part = Part(text, "".join(str(message.get("Content-Location", "")).split()))
        content_id = str(message.get("Content-ID", "")).strip("<> ")
        parts |= {address: part for address in (part.address, content_id and f"cid:{content_id}") if address}
        page = page or (part if kind == "text/html" else None)
    return SavedPage(page or Part(""), parts)


def _page_text(data: bytes, charset: str | None) -> str:
    return data.decode(web_encoding(data, charset), "replace").replace("\r\n", "\n").replace("\r", "\n")


def web_encoding(data: bytes, charset: str | None) -> str:
    """Return the codec of a page: by its byte order mark, then the `charset` of its header, then its <meta>.

    Bytes that make good UTF-8 are taken as that whatever is declared, since other text hardly ever does, and a stale
    label would garble a minus sign.
    """
    import webencodings

    from .html_tree import parse_plainly

    if marked := marked_encoding(data):
        return marked
    with suppress(UnicodeDecodeError):
        if not data.isascii() and data.decode():
            return "utf-8"
    for label in (charset if charset and charset.isascii() else None, parse_plainly(data[:_SAMPLE]).encoding):
        encoding = webencodings.lookup(label or "")
        if encoding and encoding.name not in ("replacement", "x-user-defined"):
            return str(encoding.codec_info.name)
    return "cp1252"
