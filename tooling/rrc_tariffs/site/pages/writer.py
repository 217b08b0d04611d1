"""Rendering pages and files. An output, of Markdown or of HTML, puts them on disk."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ...model.labels import capitalised
from ...model.money import dollars
from ...render import html
from ...render.blocks import Block
from ...render.comparison import percent_text
from .. import addresses
from ..summaries.names import dated_name, dated_names, filing_name
from ..summaries.plain_words import long_date

_BLANK_LINE = re.compile(r"\n +(?=\n)")


class Page(NamedTuple):
    """One page. Both `title` and `body` are HTML, and the body is one block, in which Markdown has no effect."""

    address: str
    title: str
    body: str
    searchable: bool = False


class Writer:
    """Gathers rendered pages and files in memory."""

    def __init__(self, today: date) -> None:
        self.pages: list[Page] = []
        self.files: dict[str, bytes] = {}
        self._templates = _templates(today)

    def file(self, path: str, content: str | bytes) -> None:
        self.files[path] = content.encode() if isinstance(content, str) else content

    def html(self, template: str, **context: Any) -> str:
        """Return a template's HTML, for a page that is put together later."""
        return self._templates.get_template(template).render(**context)

    def page(self, address: str, template: str, title: str, *, searchable: bool = False, **context: Any) -> None:
        body = self.html(template, root="../" * address.count("/"), title=title, **context)
        body = _BLANK_LINE.sub("\n", body.strip())  # as Markdown would
        self.pages.append(Page(address, html.escaped(title), f'<div class="record">\n{body}\n</div>', searchable))


@lru_cache(maxsize=1)
def _templates(today: date) -> Environment:
    templates = Environment(
        loader=PackageLoader("rrc_tariffs.site"),
        autoescape=True,
        finalize=_as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters.update(html=_as_html, filing_name=filing_name, capitalised=capitalised)
    templates.filters.update(dated_name=dated_name, dated_names=dated_names, long_date=long_date)
    templates.filters.update(dollars=dollars, percent=percent_text)
    templates.globals.update(at=addresses, today=today)
    return templates


def _as_text(value: object) -> Markup:
    """Return a value escaped, unless this package built it as HTML. So whatever a template prints is text."""
    return value if isinstance(value, Markup) else Markup(html.escaped("" if value is None else str(value)))


def _as_html(blocks: Sequence[Block]) -> Markup:
    return Markup(html.fragment(blocks))
