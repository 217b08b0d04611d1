"""This module works out the encoding in which a text file was saved."""

import codecs
import re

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


def marked_encoding(data: bytes) -> str | None:
    """Return the encoding that a byte order mark declares, or None if there is no mark."""
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def encoding_of(data: bytes) -> str:
    """Return the encoding that a mark declares, or else the one that the bytes fit best."""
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


def is_binary(data: bytes, encoding: str) -> bool:
    """Return whether the bytes are something other than plain text in this encoding."""
    sample = data[:_SAMPLE].decode(encoding, "replace")
    return data.startswith((b"PK\x03\x04", b"{\\rtf")) or len(_UNPRINTABLE.findall(sample)) * 20 > len(sample)
