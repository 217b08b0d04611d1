"""Companion tariffs are those that a utility filed together. What one's scan lost, another may have kept."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..history.utility_record import Entry, UtilityRecord
from ..model import Filing, Passage


def _batch(filing: Filing) -> object:
    return filing.effective, filing.received, filing.proposed


@dataclass
class Companions:
    """`entries` are those at hand, and `record` may hold more. Wording is read only when it is asked for."""

    entries: Iterable[Entry] = ()
    record: UtilityRecord | None = None
    _passages: dict[int, tuple[Passage, ...]] = field(default_factory=dict)

    def of(self, entry: Entry) -> list[Entry]:
        """Return an entry for each other tariff that was filed with it."""
        own = entry.filing
        found = [other for other in self.entries if other.utility == entry.utility]
        if self.record and self.record.folder == entry.utility:
            found += [self.record.entry(f) for f in self.record.history.filings if _batch(f) == _batch(own)]
        others = (other for other in found if _batch(other.filing) == _batch(own))
        return list({other.filing.series: other for other in others if other.filing.series != own.series}.values())

    def passages(self, entry: Entry, wanted: Callable[[Filing], bool] = bool) -> list[Passage]:
        return [
            passage for companion in self.of(entry) if wanted(companion.filing) for passage in self._stored(companion)
        ]

    def _stored(self, entry: Entry) -> tuple[Passage, ...]:
        if id(entry.filing) not in self._passages:
            wording = entry.wording()
            self._passages[id(entry.filing)] = wording.passages if wording else ()
        return self._passages[id(entry.filing)]
