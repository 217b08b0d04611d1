"""What the readers of one document share, and what they hand back."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Customer, Filing, Passage, Utility
from ..model.names import is_same_company
from .layout.flow import Flow
from .layout.mending import OwnWords, mend
from .layout.rows import Row
from .renaming import renaming_in


class Tariff(NamedTuple):
    """A filing that has no ID or source yet, with what goes beside it."""

    utility: Utility | None
    filing: Filing
    passages: tuple[Passage, ...]
    customers: tuple[Customer, ...] = ()

    def renamed(self, text: str) -> "Tariff":
        """With the former name that the text gives, and under the new one."""
        is_notice = not any(schedule.charges for schedule in self.filing.schedules)
        names = renaming_in(text, self.utility.name if self.utility else None, is_notice=is_notice)
        if names is None:
            return self
        utility = self.utility or Utility(names.new)
        if not is_same_company(utility.name, names.new):
            utility = replace(utility, name=names.new)
        return self._replace(utility=utility, filing=replace(self.filing, former_name=names.former))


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
