"""Builds the prompt for a model or an assistant: instructions, the schema, and the pages that may hold rates."""

import json
from collections import defaultdict
from importlib.resources import files
from typing import Any, NamedTuple

from ..extract.rates.phrases.amounts import has_amount
from .keys import draft_schema
from .open_document import OpenDocument

# About ten thousand tokens, so that a part's reply fits what most models can write at once.
PART_SIZE = 40_000
_LINES_A_PAGE = 60
_WITHHELD = ("preparer", "gas_cost", "delivery_points")


class PromptPage(NamedTuple):
    """A page of a PDF, or a run of lines of any other document. `positions` are those that citations count."""

    heading: str
    text: str
    positions: range

    def __str__(self) -> str:
        return f"=== {self.heading} ===\n{self.text}\n"


def pages_to_send(document: OpenDocument) -> list[PromptPage]:
    """Return the pages with text. Of a long document, only the first and those that print or precede an amount."""
    pages = [page for page in _pages(document) if page.text.strip()]
    if sum(len(page.text) for page in pages) <= PART_SIZE:
        return pages
    priced = [has_amount(page.text) or "%" in page.text for page in pages]
    return [page for n, page in enumerate(pages) if n == 0 or any(priced[n : n + 2])]


def in_parts(pages: list[PromptPage]) -> list[list[PromptPage]]:
    """Return the pages in runs that are each short enough for one reply."""
    parts: list[list[PromptPage]] = []
    size = PART_SIZE
    for page in pages:
        size += len(page.text)
        if size > PART_SIZE:
            parts.append([])
            size = len(page.text)
        parts[-1].append(page)
    return parts


def prompt_for(pages: list[PromptPage]) -> str:
    """Return the whole prompt for some pages."""
    instructions = files(__package__).joinpath("instructions.md").read_text(encoding="utf-8")
    schema = json.dumps(_condensed(draft_schema()), separators=(",", ":"))
    document = "\n".join(map(str, pages))
    return f"{instructions}\n## Schema\n\n{schema}\n\n## The document\n\n{document}\n=== end of the document ===\n"


def brief_prompt_for(pages: list[PromptPage]) -> str:
    """Return a prompt with only an example for its instructions, for a model that has no room for the whole."""
    instructions = files(__package__).joinpath("brief.md").read_text(encoding="utf-8")
    return instructions + "\n" + "\n".join(map(str, pages))


def _condensed(schema: Any) -> Any:
    """Return a schema without what a reader does not need: titles, defaults, and that a key may be null."""
    if isinstance(schema, list):
        return [_condensed(item) for item in schema if item != {"type": "null"}]
    if not isinstance(schema, dict):
        return schema
    kept = {k: _condensed(v) for k, v in schema.items() if k not in ("title", "default", "minLength", "$schema")}
    return kept["anyOf"][0] if len(kept.get("anyOf", ())) == 1 else kept


def _pages(document: OpenDocument) -> list[PromptPage]:
    texts = _shown_texts(document)
    if document.pages.paged:
        return [PromptPage(f"page {n}", text, range(n, n + 1)) for n, text in enumerate(texts, 1)]
    pages = []
    for first in range(0, len(texts), _LINES_A_PAGE):
        lines = texts[first : first + _LINES_A_PAGE]
        text = "\n".join(line for line in lines if line.strip())
        pages.append(
            PromptPage(f"lines {first + 1}-{first + len(lines)}", text, range(first + 1, first + len(lines) + 1))
        )
    return pages


def _shown_texts(document: OpenDocument) -> list[str]:
    """Return each line or page, without a report's preparer and its customers' gas cost rows."""
    withheld: set[int] = set()
    shown: defaultdict[int, list[str]] = defaultdict(list)
    for form in document.rules.forms:
        for section, rows in form.sections.items():
            for row in rows:
                if section in _WITHHELD:
                    withheld.add(row.place)
                else:
                    shown[row.place].append(row.text)
    positions = range(1, len(document.pages) + 1)
    return ["\n".join(shown[n]) if n in withheld else document.pages.text(n) for n in positions]
