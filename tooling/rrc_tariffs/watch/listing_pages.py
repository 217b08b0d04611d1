"""Finds the documents that a listing page links to, and the addresses that a page shows in frames."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, urlsplit

from ..extract.formats.html import MAX_HTML_BYTES
from ..extract.formats.html_source import web_encoding
from ..extract.formats.html_tree import MAX_TAGS, parse_plainly
from ..model import TariffError
from .addresses import joined

MAX_LINKS = 100

_LINKING = "a[href], area[href], iframe, frame[src], embed[src], object[data]"
_MOST_NESTED_FRAMES = 3
_MOST_REPORTED = 5
_LONGEST_LABEL = 300


class Link(NamedTuple):
    """An address on a page. `labels` are its text and the file name that it offers. A `framed` one is shown inside."""

    url: str
    labels: tuple[str, ...]
    framed: bool


class Listing(NamedTuple):
    """The `links` to fetch, and `warnings` of addresses that were not taken but may be wanted."""

    links: list[str]
    warnings: list[str]


def link_pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.IGNORECASE)
    except re.error as error:
        raise TariffError(
            f"the links pattern is no regular expression ({error}); write one such as '\\.pdf$'"
        ) from None


def read_listing(page: bytes, url: str, pattern: re.Pattern[str], charset: str | None = None) -> Listing:
    """Return the addresses that match, with or without their query. Raises TariffError if none or too many do."""
    links = _page_links(page, url, charset)
    found = dict.fromkeys(link.url for link in links if _matches(link.url, pattern))
    others = [link for link in links if link.url not in found]
    near = [link.url for link in others if _nearly_matches(link, pattern)]
    warnings = _reported(near, "nearly matches the pattern, and was not fetched; widen the pattern if it holds rates")
    warnings += _frame_warnings(others)
    if not found:
        reason = "no link on the page matches the pattern; it may be an error or login page, or have moved"
        raise TariffError(". ".join([reason, *warnings]))
    if len(found) > MAX_LINKS:
        raise TariffError(f"{len(found)} links match, over the limit of {MAX_LINKS}; narrow the pattern")
    return Listing(list(found), warnings)


def frame_warnings(page: bytes, url: str) -> list[str]:
    """Return a warning for each address that a page shows in a frame."""
    return _frame_warnings(_page_links(page, url, None))


def _frame_warnings(links: list[Link]) -> list[str]:
    framed = [link.url for link in links if link.framed]
    return _reported(framed, "is shown in a frame, and was not fetched; watch that address if it holds rates")


def _reported(urls: list[str], remark: str) -> list[str]:
    urls = list(dict.fromkeys(urls))
    more = [f"so with {len(urls) - _MOST_REPORTED} more addresses"] if len(urls) > _MOST_REPORTED else []
    return [*(f"{url} {remark}" for url in urls[:_MOST_REPORTED]), *more]


def _matches(url: str, pattern: re.Pattern[str]) -> bool:
    """Return whether an address matches, whole or without a query or session ID such as `?ver=3`."""
    bare = re.split(r"[?;]", url, maxsplit=1)[0]
    return any(pattern.search(form) for one in (url, bare) for form in (one, unquote(one)))


def _nearly_matches(link: Link, pattern: re.Pattern[str]) -> bool:
    """Return whether the pattern fits the link's text, a value in its query, or its address cut off at a slash."""
    parts = urlsplit(link.url)
    folders = [f"{parts.scheme}://{parts.netloc}{parts.path[: cut.start()]}" for cut in re.finditer("/|$", parts.path)]
    forms = [*link.labels, *(value for _, value in parse_qsl(parts.query)), *map(unquote, folders[-_MOST_REPORTED:])]
    return any(pattern.search(form.strip()) for form in forms)


def _page_links(page: bytes, url: str, charset: str | None) -> list[Link]:
    if len(page) > MAX_HTML_BYTES or page.count(b"<") > MAX_TAGS:
        raise TariffError(f"the page is over the limit of {MAX_HTML_BYTES >> 20} MB or {MAX_TAGS:,} tags")
    encoding = web_encoding(page, charset)
    try:
        return [link for link in _links(page.decode(encoding, "replace"), url, encoding, 0) if link.url != url]
    except MemoryError:
        raise TariffError("the page leaves too many tags open to be read; watch its documents one by one") from None


def _links(source: str, url: str, encoding: str, depth: int) -> Iterator[Link]:
    """Yield each web address that HTML links to or embeds, also from inside frames that are written inline."""
    document = parse_plainly(source)
    base = document.select_one("base[href]")
    start = (base is not None and joined(url, base.attr("href") or "", encoding)) or url
    unshown = set(document.select(f"template:not([shadowrootmode]) :is({_LINKING})"))
    for element in (one for one in document.select(_LINKING) if one not in unshown):
        if element.tag == "iframe" and (written := element.attr("srcdoc")) and depth < _MOST_NESTED_FRAMES:
            yield from _links(written, start, encoding, depth + 1)
            continue
        is_anchor = element.tag in ("a", "area")
        href = element.attr("href") if is_anchor else element.attr("src") or element.attr("data")
        link = joined(start, href, encoding) if href else None
        if link and link.startswith(("http://", "https://")):
            labels = (element.text[:_LONGEST_LABEL], (element.attr("download") or "")[:_LONGEST_LABEL])
            yield Link(link, labels, framed=not is_anchor and element.closest("noscript") is None)
