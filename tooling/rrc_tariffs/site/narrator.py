"""What filings did, in a sentence, with the doubts that must travel with it."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..diff.changes import Comparison
from ..diff.compare import compare_dates, compare_proposals, compare_with_predecessors
from ..diff.gaps import GAP_REMARK
from ..diff.options import CATEGORIES, Options
from ..history.doubts import doubts_of
from ..history.services import Offer, open_rate_amounts
from ..history.upcoming import Upcoming, upcoming
from ..history.utility_record import Selection, UtilityRecord
from ..model import Filing, Settings
from ..model.labels import count
from ..model.money import dollars
from ..render.sentences import sentence
from .citations import Quotations
from .headlines import headline

_FIGURES = tuple(name for name in CATEGORIES if name != "wording")


class Telling(NamedTuple):
    """`firsts` are the services that follow nothing on record. `notes` are limits and facts that are no doubts."""

    sentence: str
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    comparison: Comparison = Comparison()
    firsts: tuple[Offer, ...] = ()


class Narrator:
    """Each comparison is made once, for all the pages and feed entries that tell of it."""

    def __init__(self, record: UtilityRecord, settings: Settings, city: str | None = None) -> None:
        """For a `city`, it tells of that city's rates, fees and terms alone."""
        self._selection = Selection(city=city)
        self.record, self.lineage, self.settings = record, record.lineage, settings
        self.upcoming = upcoming(record, self._selection, record.today)
        self._options = Options(self._selection, _FIGURES if city else CATEGORIES, settings=settings)
        self.quotations = Quotations(record)
        self._comparisons: dict[tuple[str, ...], Comparison] = {}
        self._to_come: dict[str, list[Upcoming]] = {}
        for item in self.upcoming:
            self._to_come.setdefault(item.filing, []).append(item)
        self._adopters: dict[str, list[Filing]] = {}
        for filing in self.lineage.filings:
            for name in filing.adopts:
                self._adopters.setdefault(name, []).append(filing)

    def adopters(self, proposal: Filing) -> list[Filing]:
        return self._adopters.get(proposal.id, [])

    def adopted(self, filings: Sequence[Filing]) -> list[Filing]:
        names = dict.fromkeys(name for filing in filings for name in filing.adopts)
        return [self.lineage.by_id[name] for name in names if name in self.lineage.by_id]

    def to_come(self, filings: Sequence[Filing]) -> list[str]:
        """Their future steps and endings."""
        items = (item for filing in filings for item in self._to_come.get(filing.id, ()))
        return list(dict.fromkeys(f"Upcoming: {item.text}" for item in items if item.kind != "filing"))

    def of_proposal(self, proposal: Filing) -> Telling:
        key = (proposal.id,)
        if key not in self._comparisons:
            self._comparisons[key] = compare_proposals(self.record, [proposal], self._options)
        comparison = self._comparisons[key]
        told = sentence(comparison) if comparison.new else "What this proposal would do to a bill is not known."
        return Telling(told, _distinct(_doubts_in(comparison, told)), (self._fate(proposal),), comparison)

    def _fate(self, proposal: Filing) -> str:
        if proposal.withdrawn:
            return f"This proposal was withdrawn: {proposal.withdrawn.reason}"
        if self.adopters(proposal):
            return "A later filing adopts this proposal, and its rates may differ from these."
        return "This is a proposal: its rates are in force on no date."

    def of_filings(self, filings: Sequence[Filing]) -> Telling:
        """Filings that take effect together."""
        comparison = self._compared(filings)
        firsts = self._selection.choose(offer for filing in filings for offer in self.lineage.first_offers(filing))
        told = sentence(comparison) if comparison.new else self._without_comparison(filings, firsts)
        doubts = [*_doubts_in(comparison, told), *self._doubts_beside(comparison, filings, firsts)]
        notes = [remark for remark in comparison.remarks if remark.startswith(GAP_REMARK)]
        notes += [f"The utility's former name is {f.former_name}." for f in filings if _is_untold(f.former_name, told)]
        notes += self.to_come(filings)
        return Telling(told, _distinct(doubts), _distinct(notes), comparison, tuple(firsts))

    def of_day(self, day: date) -> Telling:
        """The rates of a day against those of its eve, whichever filings set them."""
        comparison = compare_dates(self.record, day - timedelta(days=1), day, self._options)
        told = sentence(comparison)
        return Telling(told, _distinct(_doubts_in(comparison, told)), comparison=comparison)

    def _compared(self, filings: Sequence[Filing]) -> Comparison:
        ids = tuple(filing.id for filing in filings if self.lineage.is_change(filing))
        if ids not in self._comparisons:
            self._comparisons[ids] = compare_with_predecessors(self.record, list(ids), self._options)
        return self._comparisons[ids]

    def _without_comparison(self, filings: Sequence[Filing], firsts: list[Offer]) -> str:
        if any(map(self.lineage.is_change, filings)):
            return "This could not be set against the rates before it, so its effect on a bill is not known."
        former = next((filing.former_name for filing in filings if filing.former_name), None)
        if former and not firsts:
            return f"Notice of a new name, in place of {former}."
        lead = "Upcoming, and first on record" if any(map(self.record.is_upcoming, filings)) else "First on record"
        return f"{lead}: {self._first_bill(firsts) or 'no earlier filing is here to compare with'}."

    def _first_bill(self, firsts: list[Offer]) -> str | None:
        if not firsts:
            return None
        offer = min(firsts, key=lambda offer: offer.service.order)
        row = headline(offer, offer.filing.effective or self.record.today, self.settings)
        if row.bill is None:
            return None
        derived = "partly derived" if any(applied.charge.basis == "derived" for applied in offer.charges) else None
        scope = ", ".join(filter(None, (offer.service.where, row.tier, row.days_text, derived)))
        whose = f"{offer.service.customers.lower()} base rates" + (f" ({scope})" if scope else "")
        return f"{whose} of {dollars(row.bill)} a month at {row.usage}, before gas cost"

    def _doubts_beside(self, comparison: Comparison, filings: Sequence[Filing], firsts: list[Offer]) -> Iterator[str]:
        """Those of the services and filings that the comparison does not take in."""
        for offer in firsts:
            yield from doubts_of(offer)
        covered = {side.id for side in comparison.new} | {offer.filing.id for offer in firsts}
        for filing in filings:
            if filing.id not in covered and (items := open_rate_amounts(filing)):
                yield f"{filing.id} has {count(len(items), 'unresolved amount')}: a rate may be missing."


def _doubts_in(comparison: Comparison, told: str) -> list[str]:
    """All but what the sentence has told already."""
    gaps = [f"Not compared: {what}." for what in comparison.not_compared]
    # A bill's flag would only repeat the gap that names the same filing's unresolved amounts.
    unread = tuple(f"{gap.split()[-1]} has " for gap in comparison.not_compared if "among the rates of" in gap)
    flags = [flag for impact in comparison.impacts for flag in impact.flags]
    flags = [flag for flag in flags if not (flag.startswith(unread) and "unresolved amount" in flag)]
    return [doubt for doubt in (*gaps, *flags) if doubt not in told]


def _is_untold(name: str | None, told: str) -> bool:
    return name is not None and name not in told


def _distinct(texts: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))
