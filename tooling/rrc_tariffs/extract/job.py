"""What the readers of one document share, and what they hand back."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..model import Customer, Filing, Passage, Utility
from .layout.flow import Flow
from .layout.mending import OwnWords, mend
from .layout.rows import Row


class Tariff(NamedTuple):
    """A filing that has no ID or source yet, with what goes beside it."""

    utility: Utility | None
    filing: Filing
    passages: tuple[Passage, ...]
    customers: tuple[Customer, ...] = ()


@dataclass
class Job:
    """`own_words` mends text that was extracted from a PDF by some other program. Other formats need none."""

    paged: bool
    own_words: OwnWords | None
    warnings: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)

    def mended(self, rows: list[Row]) -> list[Row]:
        return mend(rows, self.own_words) if self.own_words else rows

    def flow(self, rows: list[Row]) -> Flow:
        return Flow(self.mended(rows))
