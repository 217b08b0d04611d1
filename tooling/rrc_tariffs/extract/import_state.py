"""x"""

from dataclasses import dataclass, field

from .job import PassedSheet
from .layout.flow import Flow
from .layout.rows import Row
from .layout.text_repair import DocumentWords, repair_rows


@dataclass
class ImportState:
    """`document_words` mends text that was extracted from a PDF by some other program. Other formats need none."""

    paged: bool
    document_words: DocumentWords | None
    warnings: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    passed_sheets: list[PassedSheet] = field(default_factory=list)

    def repaired(self, rows: list[Row]) -> list[Row]:
        return repair_rows(rows, self.document_words) if self.document_words else rows

    def flow(self, rows: list[Row]) -> Flow:
        return Flow(self.repaired(rows))
