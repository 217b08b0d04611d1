"""Reads a Word file into one page of words. Nothing that it links to is fetched.

`docx_package.py` unpacks it, `docx_sections.py` turns its XML into blocks, and `typeset.py` gives those positions.
"""

from ...model import TariffError
from .blocks import OverLimitError
from .page import Options, Pages

_ZIP = b"PK\x03\x04"
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "is an old or password-locked Office file; save it as an unlocked .docx or a PDF",
    b"{\\rtf": "is an RTF file; save it as a .docx or a PDF",
}
_NOT_WORD = "is a zip file but not a Word document; unpack it, or save the tariff as a .docx or a PDF, and import that"


def is_docx(data: bytes) -> bool:
    """Return whether the file is for this reader.

    Old Word files, RTF and other zips are too, so that `read` can advise on them.
    """
    return data.startswith((_ZIP, *_REFUSED))


def read(data: bytes, name: str, options: Options) -> Pages:
    # Every document is asked whether it is a Word file, and few should pay for loading lxml.
    from .docx_package import DamagedError

    for mark, advice in _REFUSED.items():
        if data.startswith(mark):
            raise TariffError(f"{advice}, and import that", name)
    if options.pages is not None:
        raise TariffError("is a Word file, which has no fixed pages; leave out --pages, or save it as a PDF", name)
    try:
        return _read_package(data, name)
    except OverLimitError as error:
        raise TariffError(f"{error}; save the rates as a PDF, and import that", name) from None
    except DamagedError:
        raise TariffError("is a damaged Word or zip file; download it again, or import its text", name) from None


def _read_package(data: bytes, name: str) -> Pages:
    from .docx_package import Package
    from .docx_sections import Sections
    from .docx_style import child
    from .docx_unread import unread_warnings
    from .typeset import typeset

    package = Package(data)
    path = package.links("").get("officeDocument", "word/document.xml")
    body = child(package.part(path), "body")
    if body is None:
        raise TariffError(_NOT_WORD, name)
    sections = Sections(package, path, body)
    page = typeset(sections.blocks())
    warnings = unread_warnings(sections.parts_read)
    if not page.words:
        advice = warnings[0] if warnings else "if it holds scans, save it as a PDF and use --ocr"
        raise TariffError(f"is a Word file with no text; {advice}", name)
    return Pages([page], paged=False, warnings=warnings)
