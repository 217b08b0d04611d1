"""A saved web page's bytes to its HTML text."""

import codecs
import re
from contextlib import suppress

from ...inputs.encodings import marked_encoding

_SAMPLE = 16_384
_TAIL = 64
_MOST_PARTS = 100
_DECLARED = re.compile(rb"""<(?:meta|\?xml)\s[^<>]{0,200}?(?:charset|encoding)\s*=\s*["']?([\w-]{1,40})""", re.I)
_WEB_ENCODING = re.compile(r"utf-8$|cp\d|iso8859|mac-|koi8|shift_jis|euc_|gb|big5")
# Browsers read both as Windows-1252.
_WESTERN = ("ascii", "iso8859-1")
_MAIL_HEADER = re.compile(rb"[\w-]+:")
_RELATED = re.compile(rb"^content-type:\s*multipart/related", re.I | re.M)


def is_mhtml(data: bytes) -> bool:
    headers = re.split(rb"\r?\n\r?\n", data[:_SAMPLE], maxsplit=1)[0]
    return bool(_MAIL_HEADER.match(headers) and _RELATED.search(headers))


def ends_of(data: bytes) -> tuple[str, str]:
    """How the text starts and ends, well enough to find tags."""
    encoding = marked_encoding(data) or "latin-1"
    tail = data[-_TAIL:].replace(b"\0", b"").decode("latin-1")
    return data[:_SAMPLE].decode(encoding, "replace"), tail


def source_text(data: bytes) -> str:
    """Of a single-file page (MHTML), the text of its first HTML part."""
    declared = None
    if is_mhtml(data):
        data, declared = _first_html_part(data)
    encoding = marked_encoding(data) or _known(declared) or _known(_declared_encoding(data))
    text = data.decode(encoding, "replace") if encoding else _undeclared(data)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _first_html_part(data: bytes) -> tuple[bytes, str | None]:
    from email.parser import BytesParser

    # Only headers are parsed, so that pictures and nested parts cost nothing.
    parser = BytesParser()
    boundary = parser.parsebytes(data[:_SAMPLE], headersonly=True).get_boundary("")
    for chunk in data.split(b"\n--" + boundary.encode(errors="replace"), _MOST_PARTS)[1:_MOST_PARTS]:
        chunk = chunk.partition(b"\n")[2]
        if parser.parsebytes(chunk[:_SAMPLE], headersonly=True).get_content_type() == "text/html":
            part = parser.parsebytes(chunk, headersonly=True)
            payload = part.get_payload(decode=True)
            return payload if isinstance(payload, bytes) else b"", part.get_content_charset()
    return b"", None


def _declared_encoding(data: bytes) -> str | None:
    found = _DECLARED.search(data[:_SAMPLE])
    return found[1].decode() if found else None


def _known(label: str | None) -> str | None:
    with suppress(LookupError, ValueError):
        encoding = codecs.lookup(label or "").name
        if encoding in _WESTERN:
            return "cp1252"
        if _WEB_ENCODING.match(encoding):
            return encoding
    return None


def _undeclared(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
