"""Decodes a text file's bytes into its lines, in whatever encoding it was saved."""

from ...inputs.encodings import encoding_of, is_binary
from ...model import TariffError
from .page import MAX_PAGES


def decoded_lines(data: bytes, name: str) -> list[str]:
    """Return the file's lines, so that citation 1 is at index 0. Raises TariffError if it is empty or not text."""
    encoding = encoding_of(data)
    if is_binary(data, encoding):
        raise TariffError(
            "is not text, PDF, HTML or Word (.docx); save the tariff as one of those and import that", name
        )
    text = data.decode(encoding, "replace")
    if not text or text.isspace():
        raise TariffError("is empty; give a tariff report or rate sheet, as text, PDF, HTML or Word", name)
    if text.count("\f") > MAX_PAGES:
        raise TariffError(f"is over the limit of {MAX_PAGES:,} pages; split it and import the parts", name)
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")
