"""The documents that a listing page links to."""

import re
from contextlib import suppress
from urllib.parse import unquote, urldefrag, urljoin

from lxml import etree

from ..model import TariffError

MAX_LINKS = 100


def link_pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.IGNORECASE)
    except re.error as error:
        raise TariffError(
            f"the links pattern is no regular expression ({error}); write one such as '\\.pdf$'"
        ) from None


def matching_links(page: bytes, url: str, pattern: re.Pattern[str]) -> list[str]:
    found = [link for link in _links(page, url) if pattern.search(link) or pattern.search(unquote(link))]
    if not found:
        raise TariffError("no link on the page matches the pattern; it may be an error or login page, or have moved")
    if len(found) > MAX_LINKS:
        raise TariffError(f"{len(found)} links match, over the limit of {MAX_LINKS}; narrow the pattern")
    return found


def _links(page: bytes, url: str) -> list[str]:
    root = etree.fromstring(page, etree.HTMLParser(encoding=_encoding(page))) if page.strip() else None
    if root is None:
        return []
    bases = (_joined(url, base.get("href")) for base in root.iter("base"))
    start = next(filter(None, bases), url)
    links = (_joined(start, anchor.get("href")) for anchor in root.iter("a"))
    return list(dict.fromkeys(link for link in links if link and link != url))


def _encoding(page: bytes) -> str | None:
    """None leaves it to the page's own declaration."""
    with suppress(UnicodeDecodeError):
        page.decode()
        return "utf-8"
    return None


def _joined(base: str, href: str | None) -> str | None:
    if not href:
        return None
    try:
        link = urldefrag(urljoin(base, href.strip())).url.replace(" ", "%20")
    except ValueError:
        return None
    return link if link.startswith(("http://", "https://")) else None
