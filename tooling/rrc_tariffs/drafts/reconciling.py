"""Compares a checked draft with the rules' reading of the same document.

A charge that the rules read otherwise is marked as disputed, a rate that the draft leaves out becomes unresolved, and
what only the rules read, such as terms, is added. Here `ours` is the draft's and `theirs` is the rules'.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from ..checks.second_reading import is_same_price
from ..checks.who_pays import ScopedCharge, charges_in, scope_differences
from ..history.same_charge import charge_key
from ..model import Charge, Filing, NonRate, Price, Schedule, Suggestion, Unresolved
from ..model.kinds import BASE_KINDS
from ..model.labels import folded, words
from ..model.money import digits
from ..model.places import city_keys
from .rules_figures import Amounted, CitedAmount, cited_amount, position_of, priced_in, suggestion_from

LEFT_OUT = "the rules read it as a rate, and the draft leaves it out"
# The rules give these reasons to amounts that may well be a rate, printed again or in part.
_NO_DISPUTE = ("restated", "sum", "other")


class Reconciliation:
    """A comparison of the checked filings `drafted` with the rules' filings `read`, which they replace."""

    def __init__(self, drafted: list[Filing], read: list[Filing]) -> None:
        self._read = read
        self._ours, self._theirs = _by_amount(drafted), _by_amount(read)
        self._accounted = {cited_amount(item) for filing in drafted for item in _amounts_in(filing)}
        charged = {cited_amount(scoped.charge) for group in self._ours.values() for scoped in group}
        self._uncharged = self._accounted - charged
        self._dismissed = {cited_amount(item): item for filing in read for item in filing.non_rates}
        self._open_to_rules = {cited_amount(item) for filing in read for item in filing.unresolved} | _priced_amounts(
            read
        )
        self._newly_priced = _priced_amounts(drafted) - _priced_amounts(read)
        self._fees = {cited_amount(price) for filing in read for fee in filing.service_charges for price in fee.prices}

    def reconciled(self, filing: Filing, replaced: list[Filing], *, has_fees: bool) -> Filing:
        """Return a drafted filing with its disputes, and with all that it does not account for in `replaced`."""
        filing = replace(
            filing,
            schedules=tuple(self._with_disputes(filing, schedule) for schedule in filing.schedules),
            non_rates=tuple(item for item in filing.non_rates if not self._only_dismissed(item)),
        )
        for read in replaced:
            ids = schedule_ids(read, filing)
            if read.proposed == filing.proposed:
                filing = _with_unpriced(filing, read, ids)
                ids |= {schedule.id: schedule.id for schedule in filing.schedules if schedule.id not in ids}
            if not has_fees:
                filing = self._with_fees(filing, read)
            filing = replace(
                filing,
                non_rates=(*_not_among(filing.non_rates, read.non_rates), *self._non_rates(read, ids)),
                unresolved=(*_as_rules_left(filing, read), *self._left_open(read, ids, has_fees=has_fees)),
            )
        return filing

    def _only_dismissed(self, item: NonRate) -> bool:
        """Return whether the rules too take an amount for no rate, and for nothing else."""
        return cited_amount(item) in self._dismissed and cited_amount(item) not in self._open_to_rules

    def _with_disputes(self, filing: Filing, schedule: Schedule) -> Schedule:
        charges = (replace(c, rules_read=self._dispute(ScopedCharge(filing, schedule, c))) for c in schedule.charges)
        return replace(schedule, charges=tuple(charges))

    def _dispute(self, ours: ScopedCharge) -> Suggestion | None:
        """Return the rules' reading of a drafted charge, or None if they agree with it or have none."""
        cited = cited_amount(ours.charge)
        alike = self._theirs.get(cited[0], [])
        if _agrees(ours, alike):
            return None
        at_same_place = [theirs for theirs in alike if cited_amount(theirs.charge) == cited]
        if other := next(chain(at_same_place, self._other_prices(ours)), None):
            name = other.charge.name
            if other.filing.proposed != ours.filing.proposed:
                name = "a proposed rate" if other.filing.proposed else "a rate in force"
            return replace(_suggestion(other), amount=other.charge.amount, name=name)
        if cited in self._fees:
            return Suggestion(name="a fee for a service")
        dismissed = self._dismissed.get(cited)
        if dismissed and dismissed.reason not in _NO_DISPUTE and not alike:
            return Suggestion(name=f"no rate ({words(dismissed.reason)})")
        return None

    def _other_prices(self, ours: ScopedCharge) -> Iterator[ScopedCharge]:
        """Yield the rules' other amounts for the same base rate, which the draft prices nowhere."""
        if ours.charge.kind not in BASE_KINDS:
            return
        parts = {part.amount for part in ours.charge.parts}
        for amount, group in self._theirs.items():
            for theirs in group if not self._ours.get(amount) and amount not in parts else ():
                is_same_charge = charge_key(theirs.charge) == charge_key(ours.charge)
                if is_same_charge and theirs.classes == ours.classes and not _differs(ours, [theirs]):
                    yield theirs

    def _is_accounted(self, theirs: ScopedCharge) -> bool:
        """Return whether the draft has a rules' charge. The same digits for other customers are not it."""
        cited = cited_amount(theirs.charge)
        if cited in self._uncharged:
            return True
        for ours in self._ours.get(cited[0], ()):
            is_disputed = cited_amount(ours.charge) == cited and not _agrees(ours, self._theirs[cited[0]])
            if is_disputed or _is_restated(theirs, ours):
                return True
        return theirs.charge.basis != "printed" and bool(theirs.charge.parts) and self._has_parts(theirs.charge)

    def _has_parts(self, charge: Charge) -> bool:
        return all(cited_amount(part) in self._accounted for part in charge.parts)

    def _with_fees(self, filing: Filing, read: Filing) -> Filing:
        """Return a filing that drafts no fees with those that the rules read."""
        known = {fee.id for fee in filing.service_charges}
        fees = (
            replace(fee, prices=tuple(price for price in fee.prices if cited_amount(price) not in self._accounted))
            for fee in read.service_charges
            if fee.id not in known
        )
        return replace(filing, service_charges=(*filing.service_charges, *fees))

    def _non_rates(self, read: Filing, ids: dict[str, str]) -> Iterator[NonRate]:
        """Yield the rules' non-rates that the draft does not price, and their charges that only restate the draft's."""
        for item in read.non_rates:
            if cited_amount(item) not in self._newly_priced:
                yield replace(item, schedule=ids.get(item.schedule or "", item.schedule))
        for theirs in charges_in(read):
            if cited_amount(theirs.charge) not in self._accounted and self._is_accounted(theirs):
                charge = theirs.charge
                yield NonRate(
                    charge.amount, "restated", ids.get(theirs.schedule.id), line=charge.line, page=charge.page
                )

    def _left_open(self, read: Filing, ids: dict[str, str], *, has_fees: bool) -> Iterator[Unresolved]:
        """Yield the rules' unresolved amounts, charges and fees that the draft does not account for."""
        schedules = {schedule.id: schedule for schedule in read.schedules}
        for item in read.unresolved:
            guess = item.suggestion and item.suggestion.amount
            if cited_amount(item) in self._accounted or (guess and (abs(guess), position_of(item)) in self._accounted):
                continue
            if (schedule := schedules.get(item.schedule or "")) and schedule.id not in ids:
                item = replace(item, suggestion=_within(item.suggestion or Suggestion(), schedule), schedule=None)
            yield replace(item, schedule=ids.get(item.schedule or "", item.schedule))
        for theirs in charges_in(read):
            if not self._is_accounted(theirs):
                yield _left_out(theirs.charge, schedule=ids.get(theirs.schedule.id), suggestion=_suggestion(theirs))
        for fee in read.service_charges if has_fees else ():
            for price in fee.prices:
                if price.amount is not None and cited_amount(price) not in self._accounted:
                    suggestion = Suggestion(name=price.label or fee.name)
                    yield replace(_left_out(price, fee.id, suggestion), section="service_charges")


def _by_amount(filings: list[Filing]) -> defaultdict[object, list[ScopedCharge]]:
    found: defaultdict[object, list[ScopedCharge]] = defaultdict(list)
    for scoped in (scoped for filing in filings for scoped in charges_in(filing)):
        found[abs(scoped.charge.amount)].append(scoped)
    return found


def _priced_amounts(filings: list[Filing]) -> set[CitedAmount]:
    return {cited_amount(figure) for filing in filings for figure, _ in priced_in(filing)}


def _amounts_in(filing: Filing) -> list[Amounted]:
    return [*(figure for figure, _ in priced_in(filing)), *filing.non_rates, *filing.unresolved]


def _agrees(ours: ScopedCharge, read: list[ScopedCharge]) -> bool:
    """Return whether the rules have the same price, and nothing in their reading of it contradicts the draft's."""
    same = [theirs for theirs in read if is_same_price(ours.charge, theirs.charge)]
    same = [theirs for theirs in same if theirs.filing.proposed == ours.filing.proposed]
    return bool(same) and not _differs(ours, same)


def _differs(ours: ScopedCharge, read: list[ScopedCharge]) -> bool:
    towns = [city_keys(theirs.charge.cities or theirs.schedule.territory) for theirs in read]
    own = city_keys(ours.charge.cities or ours.schedule.territory)
    has_other_towns = all(towns) and not (own and own <= frozenset().union(*towns))
    return has_other_towns or bool(scope_differences(ours, read))


def _is_restated(theirs: ScopedCharge, ours: ScopedCharge) -> bool:
    share_a_class = not (theirs.classes and ours.classes) or bool(theirs.classes & ours.classes)
    return (
        share_a_class and is_same_price(ours.charge, theirs.charge) and ours.filing.proposed == theirs.filing.proposed
    )


def _suggestion(scoped: ScopedCharge) -> Suggestion:
    return _within(suggestion_from(scoped.charge), scoped.schedule)


def _within(suggestion: Suggestion, schedule: Schedule) -> Suggestion:
    """Return a suggestion with the limits of its schedule, which the draft may not have."""
    return replace(
        suggestion,
        classes=suggestion.classes or schedule.classes,
        area=suggestion.area or (schedule.areas[0] if len(schedule.areas) == 1 else None),
        territory=suggestion.territory or schedule.territory,
    )


def _left_out(figure: Charge | Price, schedule: str | None, suggestion: Suggestion) -> Unresolved:
    amount = digits(figure.amount) if figure.amount is not None else ""
    return Unresolved(amount, "rate_schedules", schedule, LEFT_OUT, suggestion, line=figure.line, page=figure.page)


def _not_among(drafted: tuple[NonRate, ...], read: tuple[NonRate, ...]) -> Iterator[NonRate]:
    own = set(read)
    return (item for item in drafted if replace(item, read_by=None) not in own)


def _as_rules_left(filing: Filing, read: Filing) -> Iterator[Unresolved]:
    """Yield the filing's unresolved amounts. One that only repeats the rules' own is not the draft's."""
    own = set(read.unresolved)
    return (replace(item, read_by=None) if replace(item, read_by=None) in own else item for item in filing.unresolved)


def schedule_ids(read: Filing, drafted: Filing) -> dict[str, str]:
    """Return the drafted schedule for each of the rules' that has one: of the same ID, or else the same amounts."""
    by_id = {folded(schedule.id): schedule.id for schedule in drafted.schedules}
    by_amount: defaultdict[CitedAmount, set[str]] = defaultdict(set)
    for scoped in charges_in(drafted):
        by_amount[cited_amount(scoped.charge)].add(scoped.schedule.id)
    found = {}
    for schedule in read.schedules:
        amounts: list[Amounted] = [*schedule.charges, *(i for i in read.unresolved if i.schedule == schedule.id)]
        holders = Counter(holder for item in amounts for holder in by_amount[cited_amount(item)])
        # A schedule that the draft splits has no one place for what is left of it.
        if name := by_id.get(folded(schedule.id)) or (next(iter(holders)) if len(holders) == 1 else None):
            found[schedule.id] = name
    return found


def _with_unpriced(filing: Filing, read: Filing, ids: dict[str, str]) -> Filing:
    """Return the filing with the rules' terms, worked bills and headings, and their riders that print no amount."""
    schedules = {schedule.id: schedule for schedule in filing.schedules}
    with_amounts = {item.schedule for item in read.unresolved}
    for theirs in read.schedules:
        if name := ids.get(theirs.id):
            ours = schedules[name]
            schedules[name] = replace(
                ours,
                terms=(*ours.terms, *theirs.terms),
                examples=(*ours.examples, *theirs.examples),
                line=theirs.line or ours.line,
                page=theirs.page or ours.page,
            )
        elif theirs.role != "base" and not theirs.charges and (theirs.role != "other" or theirs.id not in with_amounts):
            applies_to = tuple(ids.get(name, name) for name in theirs.applies_to)
            schedules[theirs.id] = replace(theirs, applies_to=applies_to)
    headings = {fee.id: {"line": fee.line, "page": fee.page} for fee in read.service_charges}
    fees = tuple(replace(fee, **headings.get(fee.id, {})) for fee in filing.service_charges)
    return replace(filing, schedules=tuple(schedules.values()), service_charges=fees)
