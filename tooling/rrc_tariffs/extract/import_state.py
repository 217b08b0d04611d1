"""Holds what all the stages share while one document is read."""

from dataclasses import dataclass, field

from .layout.flow import Flow
from .layout.rows import Row
from .layout.text_repair import DocumentWords, repair_rows
from .results import PassedSheet


@dataclass
class ImportState:
    """The facts about a document that every stage needs, and the notes that they leave for the user.

    `paged` says that citations are pages and not lines. `document_words` is set only for plain text, which some other
    program may have extracted from a PDF and damaged. `passed_over` describes the sheets that were not read, for the
    import's summary.
    """

    paged: bool
    document_words: DocumentWords | None
    warnings: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    passed_sheets: list[PassedSheet] = field(default_factory=list)

    def repaired(self, rows: list[Row]) -> list[Row]:
        """Return the rows with the damage of text extraction repaired. Those of other formats need no repair."""
        return repair_rows(rows, self.document_words) if self.document_words else rows

    def flow(self, rows: list[Row]) -> Flow:
        """Return the repaired rows as running text."""
        return Flow(self.repaired(rows))
