"""This module finds the tariffs that a utility filed together, with the same effective and received dates.

They repeat much of their wording, so what the scan of one lost, another may have kept. The comparisons of wording and
terms use them to tell damage from change.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..history.utility_record import Entry, UtilityRecord
from ..model import Filing, Passage


def _filing_occasion(filing: Filing) -> object:
    return filing.effective, filing.received, filing.proposed


@dataclass
class FiledTogether:
    """Looks up the tariffs that were filed with a given one.

    `entries` are those at hand, and `record` may hold more. Wording is read only when it is asked for.
    """

    entries: Iterable[Entry] = ()
    record: UtilityRecord | None = None
    _passages: dict[int, tuple[Passage, ...]] = field(default_factory=dict)

    def of(self, entry: Entry) -> list[Entry]:
        """Return an entry for each other tariff that was filed with it."""
        own = entry.filing
        found = [other for other in self.entries if other.utility == entry.utility]
        if self.record and self.record.folder == entry.utility:
            found += [
                self.record.entry(f)
                for f in self.record.history.filings
                if _filing_occasion(f) == _filing_occasion(own)
            ]
        others = (other for other in found if _filing_occasion(other.filing) == _filing_occasion(own))
        return list({other.filing.series: other for other in others if other.filing.series != own.series}.values())

    def passages(self, entry: Entry, wanted: Callable[[Filing], bool] = bool) -> list[Passage]:
        """Return the passages of the `wanted` tariffs that were filed with this one."""
        return [passage for other in self.of(entry) if wanted(other.filing) for passage in self._stored(other)]

    def _stored(self, entry: Entry) -> tuple[Passage, ...]:
        if id(entry.filing) not in self._passages:
            wording = entry.wording()
            self._passages[id(entry.filing)] = wording.passages if wording else ()
        return self._passages[id(entry.filing)]
