"""What filings did, in a sentence, with the doubts that must be shown beside it."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from msgspec.structs import replace

from ...diff.changes import Comparison
from ...diff.compare import compare_dates, compare_proposals, compare_with_predecessors
from ...diff.options import CATEGORIES, Options
from ...history.card_building import union
from ...history.filed import open_amounts
from ...history.rate_card import RateCard
from ...history.selection import Selection
from ...history.takeovers import Sale
from ...history.upcoming import Upcoming, upcoming
from ...history.utility_record import UtilityRecord
from ...model import Charge, Filing, Settings
from ...model.caveats import Caveat, merged
from ...model.labels import shortened
from ...model.money import dollars
from ...model.scope import Scope
from ...render.caveats import sentence_of, sentences
from ...render.comparison import bill_doubts_of, not_compared_lines
from ...render.sentences import doubts_in_sentence, sentence
from ...render.worded import worded_comparison
from ..figures.citations import Quotations
from ..figures.headlines import headline

_FIGURES = tuple(name for name in CATEGORIES if name != "wording")


class ChangeSummary(NamedTuple):
    """What some filings did, in one `sentence`.

    `first_cards` are those of services that follow nothing on record. `notes` are limits and facts, but no doubts.
    """

    sentence: str
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    comparison: Comparison = Comparison()
    first_cards: tuple[RateCard, ...] = ()


class Summarizer:
    """Summarizes a utility's changes. Each comparison is made once, for all the pages and feeds that show it."""

    def __init__(self, record: UtilityRecord, settings: Settings, city: str | None = None) -> None:
        """With a `city`, the summaries are of that city's rates, fees and terms alone."""
        self._selection = Selection(city=city)
        self.record, self.history, self.settings = record, record.history, settings
        self.upcoming = upcoming(record, self._selection, record.today)
        self._options = Options(self._selection, _FIGURES if city else CATEGORIES, settings=settings)
        self.quotations = Quotations(record)
        self._comparisons: dict[tuple[str, ...], Comparison] = {}
        self._to_come: dict[str, list[Upcoming]] = {}
        for item in self.upcoming:
            self._to_come.setdefault(item.filing, []).append(item)
        self._adopters: dict[str, list[Filing]] = {}
        for filing in self.history.filings:
            for name in filing.adopts:
                self._adopters.setdefault(name, []).append(filing)

    def adopters(self, proposal: Filing) -> list[Filing]:
        """Return the filings that adopt a proposal."""
        return self._adopters.get(proposal.id, [])

    def adopted(self, filings: Sequence[Filing]) -> list[Filing]:
        """Return the proposals that the filings adopt."""
        names = dict.fromkeys(name for filing in filings for name in filing.adopts)
        return [self.history.by_id[name] for name in names if name in self.history.by_id]

    def to_come(self, filings: Sequence[Filing]) -> list[str]:
        """Return a sentence for each future step or ending that the filings state."""
        items = (item for filing in filings for item in self._to_come.get(filing.id, ()))
        return list(dict.fromkeys(f"Upcoming: {item.text}" for item in items if item.kind != "filing"))

    def of_proposal(self, proposal: Filing) -> ChangeSummary:
        """Return what a proposal would do to the rates in force."""
        key = (proposal.id,)
        if key not in self._comparisons:
            self._comparisons[key] = self._in_words(compare_proposals(self.record, [proposal], self._options))
        comparison = self._comparisons[key]
        told = sentence(comparison) if comparison.new else "What this proposal would do to a bill is not known."
        return ChangeSummary(told, _doubts_in(comparison), (self._proposal_status(proposal),), comparison)

    def _proposal_status(self, proposal: Filing) -> str:
        """Return a sentence that says whether a proposal was withdrawn, adopted or neither."""
        if proposal.withdrawn:
            return f"This proposal was withdrawn: {proposal.withdrawn.reason}"
        if self.adopters(proposal):
            return "A later filing adopts this proposal, and its rates may differ from these."
        return "This is a proposal: its rates are in force on no date."

    def of_filings(self, filings: Sequence[Filing]) -> ChangeSummary:
        """Return the summary of filings that take effect together."""
        comparison = self._compared(filings)
        first_cards = self._selection.choose(card for filing in filings for card in self.history.first_cards(filing))
        told = sentence(comparison) if comparison.new else self._without_comparison(filings, first_cards)
        doubts = _doubts_in(comparison, self._doubts_beside(comparison, filings, first_cards))
        notes = [sentence_of(note) for note in comparison.caveats if note.code in ("years_apart", "unconfirmed")]
        if comparison.new or first_cards:
            notes += [
                f"The utility's former name is {filing.former_name}." for filing in filings if _is_renaming(filing)
            ]
        notes += [self._takeover(sale) for sale in self.record.purchases if sale.notice in filings]
        notes += self.to_come(filings)
        return ChangeSummary(told, doubts, _distinct(notes), comparison, tuple(first_cards))

    def _takeover(self, sale: Sale) -> str:
        seller = self.record.other(sale.seller).utility.name
        return f"{self.record.utility.name} took over {shortened(sale.cities) or 'the towns'} of {seller}."

    def of_day(self, day: date) -> ChangeSummary:
        """Return the summary of a day's rates against those of the day before, whichever filings set them."""
        comparison = self._in_words(compare_dates(self.record, day - timedelta(days=1), day, self._options))
        told = sentence(comparison)
        return ChangeSummary(told, _doubts_in(comparison), comparison=comparison)

    def _compared(self, filings: Sequence[Filing]) -> Comparison:
        ids = tuple(filing.id for filing in filings if self.history.is_change(filing))
        if ids not in self._comparisons:
            self._comparisons[ids] = self._in_words(compare_with_predecessors(self.record, list(ids), self._options))
        return self._comparisons[ids]

    def _in_words(self, comparison: Comparison) -> Comparison:
        """Return a comparison in words. A city's does not name it, so that it serves each town of the same rates."""
        if self._selection.city:
            nowhere: dict[str, Any] = {"territory": (), "excluded_cities": ()}
            caveats = (
                caveat.changed(service=str(caveat.scope._replace(cities=()))) if caveat.code == "one_sided" else caveat
                for caveat in comparison.caveats
            )
            comparison = replace(
                comparison,
                changes=tuple(replace(change, **nowhere) for change in comparison.changes),
                impacts=tuple(replace(impact, **nowhere) for impact in comparison.impacts),
                caveats=tuple(caveats),
            )
        return worded_comparison(comparison)

    def _without_comparison(self, filings: Sequence[Filing], first_cards: list[RateCard]) -> str:
        """Return the sentence for filings that were compared with nothing."""
        if any(map(self.history.is_change, filings)):
            return "This could not be set against the rates before it, so its effect on a bill is not known."
        former = next((filing.former_name for filing in filings if _is_renaming(filing)), None)
        if former and not first_cards:
            return f"Notice of a new name, in place of {former}."
        lead = "Upcoming, and first on record" if any(map(self.record.is_upcoming, filings)) else "First on record"
        return f"{lead}: {self._first_bill(first_cards) or 'no earlier filing is here to compare with'}."

    def _first_bill(self, first_cards: list[RateCard]) -> str | None:
        """Return the first service's month at base rates in words, or None if it is not known."""
        if not first_cards:
            return None
        card = min(first_cards, key=lambda card: card.scope.order)
        row = headline(card, card.filing.effective or self.record.today, self.settings)
        if row.bill is None:
            return None
        derived = "partly derived" if any(filed.charge.basis == "derived" for filed in card.charges) else None
        place = card.for_cities(()).scope if self._selection.city else _with_the_same_base_rates(card, first_cards)
        scope = ", ".join(filter(None, (place.where, row.tier, row.days_text, derived)))
        whose = f"{card.scope.customers.lower()} base rates" + (f" ({scope})" if scope else "")
        return f"{whose} of {dollars(row.bill)} a month at {row.usage}, before gas cost"

    def _doubts_beside(
        self, comparison: Comparison, filings: Sequence[Filing], first_cards: list[RateCard]
    ) -> Iterator[Caveat]:
        """Yield the doubts of the services and filings that the comparison does not take in."""
        for card in first_cards:
            yield from card.caveats_on()
        covered = {side.id for side in comparison.new} | {card.filing.id for card in first_cards}
        for filing in filings:
            if filing.id not in covered:
                yield from (amount.doubt for amount in open_amounts(filing))


def _with_the_same_base_rates(card: RateCard, cards: list[RateCard]) -> Scope:
    """Return the cities of a card's service whose base rates are the card's, whatever their riders."""

    def base_rates(own: RateCard) -> list[Charge]:
        return [filed.charge for filed in own.charges if filed.is_base_rate]

    return union([own.scope for own in cards if own.service is card.service and base_rates(own) == base_rates(card)])


def _doubts_in(comparison: Comparison, others: Iterable[Caveat] = ()) -> tuple[str, ...]:
    """Return each doubt of a comparison and its bills once, but for one that its headline gives in full."""
    gaps = [] if doubts_in_sentence(comparison) else not_compared_lines(comparison.doubts)
    return (*gaps, *sentences(merged([*bill_doubts_of(comparison), *others])))


def _is_renaming(filing: Filing) -> bool:
    return bool(filing.former_name) and not filing.takes_over


def _distinct(texts: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))
