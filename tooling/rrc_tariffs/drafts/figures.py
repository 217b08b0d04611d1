"""Checks each figure of a drafted filing against the page that it quotes, and gives it a citation.

A figure that fails becomes an unresolved amount, with the reason.
"""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from ..checks.page_check import ABSENT, Claim
from ..checks.structure import lacking
from ..checks.who_pays import ScopedCharge, charges_in
from ..extract.layout.entry import unique
from ..model import (
    Charge,
    Cited,
    Filing,
    NonRate,
    Part,
    Price,
    Schedule,
    Section,
    ServiceCharge,
    Suggestion,
    Unresolved,
)
from ..model.money import digits, parse_amount
from ..store.yaml_read import Trail
from .locating import Quoted
from .open_document import OpenDocument
from .rules_figures import RulesFigures, position_of, suggestion_from

C = TypeVar("C", bound=Cited)


class Found(NamedTuple):
    """The line or page of a figure, if that is known, and why the figure fails, if it does."""

    position: int | None
    fault: str | None = None


class FigureCheck:
    """Checks one filing of a draft. `faults` gains a sentence for each figure that fails."""

    def __init__(
        self, document: OpenDocument, quotes: dict[Trail, str], counterpart: Filing | None, reader: str
    ) -> None:
        self._document, self._quotes, self._reader = document, quotes, reader
        self._rules = RulesFigures([counterpart] if counterpart else [])
        self._rules_charges = charges_in(counterpart) if counterpart else []
        self._cited: set[tuple[Decimal, int]] = set()
        self._last = min(self._rules.positions, default=0)
        self._unresolved: list[Unresolved] = []
        self._non_rates: list[NonRate] = []
        self.faults: list[str] = []

    def checked(self, filing: Filing, trail: Trail) -> Filing:
        """Return the filing with each figure cited, or else unresolved."""
        filing_fault = self._document.facts.unprinted_town(
            town for served in filing.serves for town in served.territory
        )
        schedule_ids: Counter[str] = Counter()
        fee_ids: Counter[str] = Counter()
        schedules = [
            self._schedule(
                filing, replace(own, id=unique(own.id, schedule_ids)), (*trail, "schedules", n), filing_fault
            )
            for n, own in enumerate(filing.schedules)
        ]
        fees = [
            self._fee(replace(fee, id=unique(fee.id, fee_ids)), (*trail, "service_charges", n))
            for n, fee in enumerate(filing.service_charges)
        ]
        for n, item in enumerate(filing.non_rates):
            self._record_non_rate(item, (*trail, "non_rates", n))
        for n, amount in enumerate(filing.unresolved):
            self._leave_open(amount, (*trail, "unresolved", n))
        return replace(
            filing,
            serves=() if filing_fault else filing.serves,
            schedules=tuple(schedules),
            service_charges=tuple(fees),
            non_rates=tuple(dict.fromkeys(self._non_rates)),
            unresolved=tuple(self._unresolved),
        )

    def _schedule(self, filing: Filing, schedule: Schedule, trail: Trail, filing_fault: str | None) -> Schedule:
        """Return a schedule with only the charges that pass, and without towns or dates that are not printed."""
        fault = self._document.facts.unprinted(schedule)
        checked = (
            self._charge(ScopedCharge(filing, schedule, charge), (*trail, "charges", n), filing_fault or fault)
            for n, charge in enumerate(schedule.charges)
        )
        charges = tuple(dict.fromkeys(filter(None, checked)))
        if fault:
            towns = tuple(town for town in schedule.territory if not self._document.facts.unprinted_town([town]))
            schedule = replace(schedule, territory=towns, divisions=(), start=None, end=None)
        return self._with_citation(replace(schedule, charges=charges), position_of(charges[0]) if charges else None)

    def _charge(self, drafted: ScopedCharge, trail: Trail, schedule_fault: str | None) -> Charge | None:
        """Return a charge with its citation, or None if it fails, in which case it is left unresolved."""
        charge, schedule = drafted.charge, drafted.schedule
        alike = (s.charge for s in self._rules_charges if s.classes == drafted.classes and s.charge.kind == charge.kind)
        found = self._find(
            Claim.of(charge), charge, trail, {position_of(c) for c in alike if c.amount == charge.amount}
        )
        parts = [
            (part, self._find(Claim(part.amount, charge.unit), part, (*trail, "parts", n)))
            for n, part in enumerate(charge.parts)
        ]
        parts_fault = _fault_in_parts(charge, parts)
        if found.fault and parts and not parts_fault and not self._is_printed(charge.amount, found):
            found = Found(found.position or parts[0][1].position)
            charge = replace(charge, basis="derived", note="The sum of its parts.")
        charge = self._rules.with_basis(self._with_citation(charge, found.position))
        needs = next((f"it needs {what}" for what in lacking(charge)), None)
        if fault := found.fault or schedule_fault or self._document.facts.unprinted(charge) or needs:
            self._fail(charge, fault, schedule.id, suggestion_from(charge))
            return None
        cited = tuple(self._rules.with_basis(self._with_citation(part, at.position)) for part, at in parts)
        for part, (_, at) in zip(cited, parts, strict=True):
            if parts_fault:
                self._fail(part, at.fault or parts_fault, schedule.id, Suggestion(unit=charge.unit, name=part.name))
        return replace(charge, parts=() if parts_fault else cited, read_by=self._reader)

    def _is_printed(self, amount: Decimal, found: Found) -> bool:
        return found.position is not None and self._document.pages.mismatch(Claim(amount), found.position) != ABSENT

    def _fee(self, fee: ServiceCharge, trail: Trail) -> ServiceCharge:
        prices = []
        for n, price in enumerate(fee.prices):
            if price.amount is None:
                places = self._places(price, (*trail, "prices", n), set())
                found = Found(places[0].position) if places else Found(None, "its quote is not in the document")
                price = replace(price, mode="at_cost")
            else:
                found = self._find(Claim(price.amount), price, (*trail, "prices", n))
                price = replace(price, mode="plus_cost" if price.mode == "at_cost" else price.mode)
            price = replace(self._with_citation(price, found.position), read_by=self._reader)
            if found.fault:
                self._fail(price, found.fault, fee.id, Suggestion(name=price.label or fee.name), "service_charges")
            else:
                prices.append(price)
        return self._with_citation(replace(fee, prices=tuple(prices)), position_of(prices[0]) if prices else None)

    def _record_non_rate(self, item: NonRate, trail: Trail) -> None:
        """Record an amount as no rate wherever its quote stands, unless the draft names one place."""
        places = [at for at in self._places(item, trail, set()) if self._prints(item.amount, at)]
        named = [at for at in places if at.position == position_of(item)]
        for at in named or places:
            self._non_rates.append(replace(self._with_citation(item, at.position), read_by=self._reader))
        if not places:
            self.faults.append(f"{digits(item.amount)}, under non_rates: its quote does not print it in the document")

    def _prints(self, amount: Decimal, at: Quoted) -> bool:
        mismatch = self._document.pages.mismatch(Claim(amount), at.position, at.numbers)
        return mismatch != ABSENT or self._rules.lists(amount, at.position)

    def _leave_open(self, item: Unresolved, trail: Trail) -> None:
        """Record an amount that the draft leaves unresolved, at the likeliest place of its quote."""
        amount = parse_amount(item.amount)
        places = self._places(item, trail, self._rules.positions_of(amount))
        places.sort(key=lambda at: amount is not None and not self._prints(amount, at))
        self._unresolved.append(
            replace(self._with_citation(item, places[0].position if places else None), read_by=self._reader)
        )

    def _find(self, claim: Claim, figure: Cited, trail: Trail, likely: set[int | None] | None = None) -> Found:
        """Return the first place of the figure's quote that bears it out, or else the fault of the nearest miss."""
        places = self._places(figure, trail, likely or self._rules.positions_of(claim.amount), claim.amount)
        if not places:
            if trail not in self._quotes:
                return Found(None, "it has no quote")
            return Found(None, "its quote is not in the document")
        tried = list(self._tried(claim, places))
        found = next((found for found in tried if not found.fault), tried[0] if tried else None)
        if found is None:
            at = places[0].position
            return Found(at, f"its quote, on {self._document.pages.place(at)}, does not print {digits(claim.amount)}")
        if found.position:
            self._cited.add((claim.amount, found.position))
            self._last = found.position
        return found

    def _tried(self, claim: Claim, places: list[Quoted]) -> Iterator[Found]:
        """Yield the verdict at each place whose quoted words hold the amount in any way."""
        pages = self._document.pages
        for position, numbers in places:
            mismatch = pages.mismatch(claim, position, numbers)
            # The rules repair digits and add up figures, so what they read here stands unless it is another number.
            if self._rules.prices(claim, position) and (
                mismatch != ABSENT or pages.mismatch(claim, position) == ABSENT
            ):
                yield Found(position)
            elif mismatch is None:
                printing = [number for number in numbers if not pages.mismatch(claim, position, [number])]
                yield Found(position, self._document.doubt_on(position, printing))
            elif mismatch != ABSENT:
                yield Found(position, mismatch.words(claim, pages.place(position)))

    def _places(
        self, figure: Cited, trail: Trail, likely: set[int | None], amount: Decimal | None = None
    ) -> list[Quoted]:
        """Return where the figure's quote stands, the likeliest first, for the same words may stand in several."""

        def unlikeliness(at: Quoted) -> tuple[bool, bool, bool, bool, int]:
            is_taken, step = (amount, at.position) in self._cited, at.position - self._last
            return at.position != position_of(figure), at.position not in likely, is_taken, step < 0, abs(step)

        return sorted(self._document.finder.find(self._quotes.get(trail, "")), key=unlikeliness)

    def _with_citation(self, item: C, position: int | None) -> C:
        return replace(item, **self._document.citation(position))

    def _fail(
        self,
        figure: Charge | Part | Price,
        reason: str,
        owner: str,
        suggestion: Suggestion,
        section: Section = "rate_schedules",
    ) -> None:
        """Record a figure that failed as an unresolved amount, and note the fault."""
        amount = "at cost" if figure.amount is None else digits(figure.amount)
        item = Unresolved(amount, section, owner, reason, suggestion, read_by=self._reader)
        self._unresolved.append(self._with_citation(item, position_of(figure)))
        self.faults.append(f"{amount}, in {owner}: {reason}")


def _fault_in_parts(charge: Charge, parts: list[tuple[Part, Found]]) -> str | None:
    if any(found.fault for _, found in parts):
        return f"it is a part of {digits(charge.amount)}, another part of which fails the check"
    if parts and sum(part.amount for part, _ in parts) != charge.amount:
        return f"the parts do not add up to {digits(charge.amount)}"
    return None
