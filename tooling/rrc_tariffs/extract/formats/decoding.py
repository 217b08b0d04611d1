"""A text file's bytes to its lines, in whatever encoding it was saved."""

import codecs
import re

from ...model import TariffError
from .page import MAX_PAGES

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 8192
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]")


def decoded_lines(data: bytes, name: str) -> list[str]:
    """A citation is a line's index plus one."""
    text = _decode(data, name)
    if not text or text.isspace():
        raise TariffError("is empty; give a tariff report or rate sheet, as text, PDF, HTML or Word", name)
    if text.count("\f") > MAX_PAGES:
        raise TariffError(f"is over the limit of {MAX_PAGES:,} pages; split it and import the parts", name)
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")


def _decode(data: bytes, name: str) -> str:
    encoding = _encoding(data)
    sample = data[:_SAMPLE].decode(encoding, "replace")
    if data.startswith((b"PK\x03\x04", b"{\\rtf")) or len(_UNPRINTABLE.findall(sample)) * 20 > len(sample):
        raise TariffError(
            "is not text, PDF, HTML or Word (.docx); save the tariff as one of those and import that", name
        )
    return data.decode(encoding, "replace")


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte order mark declares."""
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _encoding(data: bytes) -> str:
    if marked := marked_encoding(data):
        return marked
    sample = data[:_SAMPLE]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    if data.isascii():
        return "utf-8"
    # A few broken bytes do not make a UTF-8 file a legacy one.
    text = data.decode("utf-8", "replace")
    if text.count("\ufffd") <= len(data) - len(text):
        return "utf-8"
    try:
        data.decode("cp1252")
    except UnicodeDecodeError:
        from charset_normalizer import from_bytes

        best = from_bytes(data[: 32 * _SAMPLE], cp_isolation=["cp850", "cp437", "mac_roman", "latin_1"]).best()
        return best.encoding if best else "utf-8"
    return "cp1252"
