"""Writing pages and files into a site's source folder."""

import json
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ..model.labels import capitalised
from ..render import html
from ..render.blocks import Block
from . import addresses
from .names import filing_name


def _as_text(value: object) -> Markup:
    """Whatever a template prints is text, unless this package built it as HTML."""
    return value if isinstance(value, Markup) else Markup(html.escaped("" if value is None else str(value)))


def _as_html(blocks: Sequence[Block]) -> Markup:
    return Markup(html.fragment(blocks))


class Writer:
    """A page's body is one block of HTML, in which Markdown and its attribute syntax have no effect."""

    def __init__(self, folder: Path, today: date) -> None:
        self.folder = folder
        self._templates = Environment(
            loader=PackageLoader("rrc_tariffs.site"),
            autoescape=True,
            finalize=_as_text,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._templates.filters.update(html=_as_html, filing_name=filing_name, capitalised=capitalised)
        self._templates.globals.update(at=addresses, today=today)

    def place(self, path: str) -> Path:
        target = self.folder / path
        target.parent.mkdir(parents=True, exist_ok=True)
        return target

    def file(self, path: str, content: str | bytes) -> None:
        self.place(path).write_bytes(content.encode() if isinstance(content, str) else content)

    def render(self, template: str, **context: Any) -> str:
        return self._templates.get_template(template).render(**context)

    def page(self, address: str, template: str, title: str, *, searchable: bool = False, **context: Any) -> None:
        body = self.render(template, root="../" * address.count("/"), title=title, **context)
        # The theme prints a page's title unescaped.
        front = f"title: {json.dumps(html.escaped(title), ensure_ascii=False)}\nhide: [navigation, toc]\n"
        front += "" if searchable else "search: {exclude: true}\n"
        self.file(f"{address}index.md", f'---\n{front}---\n\n<div class="record">\n{body.strip()}\n</div>\n')
