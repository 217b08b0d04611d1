"""Defines a tariff sheet: the rows of a book that stand under one title, which may run over several pages."""

import re
from dataclasses import dataclass, field

from ..vocabulary.headings import CONTENTS, SECTION
from .rows import Row
from .tables import has_figure
from .titles import is_title_case


@dataclass
class Sheet:
    """One schedule, rider or set of rules, as a book prints it.

    `code` is the `R-1` of `Rate Schedule R-1`, and `name` is a title that has no code. `commodity` is what a heading at
    or above it declared. `margins` holds the header and footer of each page that may date it. `is_version` says that
    the document prints this sheet several times, as it stood on different dates. `has_body` says that more than title
    rows have been added.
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
        if not self.has_body:
            is_title_row = is_title_case(row.text) and not SECTION.match(row.text)
            self.has_body = self.has_prices or not is_title_row


def is_priced(row: Row) -> bool:
    """Return whether the row holds an amount, in a table or in a sentence."""
    return has_figure(row) or re.search(r"\$ ?\(?\.?\d", row.text) is not None
