"""Reads a web page, as a browser saves it, into one page of words. Nothing that it links to is fetched.

html_source (text) -> html_tree -> html_boxes (what shows) -> html_blocks -> typeset (words)
"""

import re

from ...model import TariffError
from .blocks import OverLimitError
from .html_source import SavedPage, ends_of, is_mhtml, saved_page
from .page import Options, Pages

MAX_HTML_BYTES = 20 * 1024 * 1024

_PROLOGUE = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->)*+", re.S)
_DOCUMENT = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title)[\s>\[]", re.I)
_ANY_TAG = re.compile(r"<[a-z][a-z\d]*[\s>/]", re.I)
_STRUCTURE = re.compile(r"<(?:table|div|body|p|h[1-6])[\s>]", re.I)
_ENTITY = re.compile(r"<!ENTITY\s", re.I)
_PASSWORD_FIELD = re.compile(rb"<input\b[^<>]{0,500}type\s*=\s*[\"']?password", re.I)
_ADVICE = "print the rates to PDF, or copy them to a text file, and import that"


def is_html(data: bytes) -> bool:
    """Return whether the file is a web page.

    Text with a few tags in it is not: a fragment must start and end with one.
    """
    head, tail = ends_of(data)
    start = _PROLOGUE.sub("", head, count=1)
    is_fragment = _ANY_TAG.match(start) and _STRUCTURE.search(start) and tail.rstrip().endswith(">")
    return bool(_DOCUMENT.match(start) or is_fragment) or is_mhtml(data)


def asks_for_password(data: bytes) -> bool:
    return _PASSWORD_FIELD.search(data) is not None


def read(data: bytes, name: str, options: Options) -> Pages:
    # Every document is asked whether it is HTML, and few are.
    from .html_blocks import page_to_blocks
    from .typeset import typeset

    if options.pages is not None:
        raise TariffError("is a web page, which has no page numbers; leave out --pages", name)
    try:
        blocks, warnings = page_to_blocks(_checked_source(data))
        page = typeset(blocks)
    except OverLimitError as error:
        raise TariffError(f"{error}; {_ADVICE}", name) from None
    except (RecursionError, MemoryError):
        raise TariffError(f"nests its tags or styles too deeply to be read; {_ADVICE}", name) from None
    except ValueError:
        raise TariffError(f"is a damaged web page; {_ADVICE}", name) from None
    if not page.words:
        advice = warnings[0] if warnings else _ADVICE
        raise TariffError(f"is a web page with no text, perhaps because a script draws it; {advice}", name)
    return Pages([page], paged=False, warnings=warnings)


def _checked_source(data: bytes) -> SavedPage:
    if len(data) > MAX_HTML_BYTES:
        raise OverLimitError(f"is over the limit of {MAX_HTML_BYTES >> 20} MB for a web page")
    saved = saved_page(data)
    if _ENTITY.search(saved.page.text):
        raise OverLimitError("declares entities, which are not read")
    return saved
