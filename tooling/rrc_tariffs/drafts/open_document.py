"""Opens a document for drafting, with its pages and the rules' reading of them, against which a draft is checked."""

from collections import defaultdict
from functools import cached_property
from pathlib import Path
from typing import Any

from ..checks.page_check import Pages
from ..extract.cited_text import cited_texts, texts_of
from ..extract.document import read_by_rules
from ..extract.formats.detection import is_plain_text
from ..extract.formats.page import Progress
from ..extract.formats.page_ranges import page_numbers
from ..extract.layout.rows import Row
from ..extract.rates.phrases.printed_numbers import PrintedNumber, printed_numbers
from ..history.files import document_bytes
from ..model import Filing
from .locating import QuoteFinder
from .printed_facts import PrintedFacts


class OpenDocument:
    def __init__(
        self,
        content: bytes,
        name: str,
        *,
        progress: Progress | None = None,
        pages: str | None = None,
        ocr: bool = False,
    ) -> None:
        self.content, self.name = content, name
        self.rules = read_by_rules(content, name, progress=progress, pages=pages, ocr=ocr)
        if is_plain_text(content):
            self.texts = cited_texts(content, name)
        else:
            self.texts = texts_of(self.rules.pages, page_numbers(pages) if pages else None)
        self.pages = Pages(self.texts, paged=self.rules.state.paged)

    @property
    def rules_filings(self) -> list[Filing]:
        return [tariff.filing for tariff in self.rules.tariffs]

    @cached_property
    def finder(self) -> QuoteFinder:
        return QuoteFinder(self.pages)

    @cached_property
    def facts(self) -> PrintedFacts:
        return PrintedFacts(self.pages, self.rules_filings)

    def citation(self, position: int | None) -> dict[str, Any]:
        """Return the `line` and `page` of a figure that stands at a position."""
        return {"line": None, "page": position} if self.pages.paged else {"line": position, "page": None}

    def doubt_on(self, position: int, numbers: list[PrintedNumber]) -> str | None:
        """Return why some numbers may not be what a reader sees, as on a scan or under a stroke, or None."""
        sizes = {abs(number.value or 0) for number in numbers}
        rows = self._doubtful_rows.get(position, ())
        return next((row.doubt for row in rows if sizes & {abs(n.value or 0) for n in printed_numbers(row.text)}), None)

    @cached_property
    def _doubtful_rows(self) -> dict[int, list[Row]]:
        rows = defaultdict(list)
        for row in self.rules.rows:
            if row.doubt:
                rows[row.place].append(row)
        return rows


def open_file(path: Path, pages: str | None, ocr: bool, progress: Progress | None) -> OpenDocument:
    """Return a file opened for drafting."""
    return OpenDocument(document_bytes(path), path.name, progress=progress, pages=pages, ocr=ocr)
