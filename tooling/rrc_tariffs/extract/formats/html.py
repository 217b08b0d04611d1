"""A web page, as a browser saves it, to one page of words. Nothing that it links to is fetched."""

import re

from ...model import TariffError
from .blocks import OverLimitError
from .html_source import ends_of, is_mhtml, source_text
from .page import Options, Pages

MAX_HTML_BYTES = 20 * 1024 * 1024
MAX_TAGS = 300_000
MAX_LINES = 500_000

_PROLOGUE = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->)*+", re.S)
_DOCUMENT = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title)[\s>\[]", re.I)
_ANY_TAG = re.compile(r"<[a-z][a-z\d]*[\s>/]", re.I)
_STRUCTURE = re.compile(r"<(?:table|div|body|p|h[1-6])[\s>]", re.I)
_ENTITY = re.compile(r"<!ENTITY\s", re.I)
_PASSWORD_FIELD = re.compile(rb"<input\b[^<>]{0,500}type\s*=\s*[\"']?password", re.I)
_ADVICE = "print the rates to PDF, or copy them to a text file, and import that"


def is_html(data: bytes) -> bool:
    """Text or Markdown with a few tags in it is not: a fragment must start and end with one."""
    head, tail = ends_of(data)
    start = _PROLOGUE.sub("", head, count=1)
    is_fragment = _ANY_TAG.match(start) and _STRUCTURE.search(start) and tail.rstrip().endswith(">")
    return bool(_DOCUMENT.match(start) or is_fragment) or is_mhtml(data)


def asks_for_password(data: bytes) -> bool:
    return _PASSWORD_FIELD.search(data) is not None


def read(data: bytes, name: str, options: Options) -> Pages:
    # Every document is asked whether it is HTML, and few are.
    from .html_blocks import tree_to_blocks
    from .html_tree import parse
    from .typeset import typeset

    if options.pages is not None:
        raise TariffError("is a web page, which has no page numbers; leave out --pages", name)
    try:
        tree = parse(_checked_source(data))
        page = typeset(tree_to_blocks(tree))
    except OverLimitError as error:
        raise TariffError(f"{error}; {_ADVICE}", name) from None
    except ValueError:
        raise TariffError(f"is a damaged web page; {_ADVICE}", name) from None
    if not page.words:
        raise TariffError(f"is a web page with no text, perhaps because a script draws it; {_ADVICE}", name)
    cut = f"a tag or comment near line {tree.cut_at} never ends, and nothing after it was read; save the page again"
    return Pages([page], paged=False, warnings=(cut,) if tree.cut_at else ())


def _checked_source(data: bytes) -> str:
    if len(data) > MAX_HTML_BYTES:
        raise OverLimitError(f"is over the limit of {MAX_HTML_BYTES >> 20} MB for a web page")
    source = source_text(data)
    if source.count("<") > MAX_TAGS or source.count("\n") > MAX_LINES:
        raise OverLimitError(f"is over the limit of {MAX_TAGS:,} tags or {MAX_LINES:,} lines")
    if _ENTITY.search(source):
        raise OverLimitError("declares entities, which are not read")
    return source
