"""A stretch of a book under one title."""

import re
from dataclasses import dataclass, field

from ..vocabulary.headings import CONTENTS, SECTION
from .rows import Row
from .tables import has_figure
from .titles import is_title_case


@dataclass
class Sheet:
    """`commodity` is what a heading at or above it declared. `margins` holds its pages' heads and feet, by page.

    `is_version` says that the document prints this sheet several times, as it stood on different dates.
    """

    code: str | None = None
    name: str | None = None
    commodity: str | None = None
    rows: list[Row] = field(default_factory=list)
    margins: list[list[Row]] = field(default_factory=list)
    is_version: bool = False
    has_body: bool = False
    has_prices: bool = False

    @property
    def is_contents(self) -> bool:
        return self.name is not None and CONTENTS.match(self.name) is not None

    def add(self, row: Row) -> None:
        self.rows.append(row)
        self.has_prices = self.has_prices or is_priced(row)
        self.has_body = self.has_body or self.has_prices or not _is_title_row(row)


def is_priced(row: Row) -> bool:
    return has_figure(row) or re.search(r"\$ ?\(?\.?\d", row.text) is not None


def _is_title_row(row: Row) -> bool:
    return is_title_case(row.text) and not SECTION.match(row.text)
