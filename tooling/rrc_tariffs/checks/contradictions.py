"""Compares a branch's figures with a fresh reading of their sources, and reports where the two contradict.

What the importer cannot read is not held against the record. The rules that are reported are in `source_rules.py`.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model import Charge, Customer, Filing, GasCost, GasCostRow, Price, ServiceCharge, Source
from ..model.labels import charge_label, price_text, rate, term_label
from ..store.yaml_read import Trail
from .registry import Rule
from .second_reading import Readings, cited_amount, cited_amounts_in, cited_place, is_same_figure, is_same_price
from .source_rules import DIFFERS, HEADER, OMITTED, PRICE, SCOPE
from .who_pays import ScopedCharge, charges_in, scope_differences, unshared_limits

_HEADER_FIELDS = {
    "effective": "effective date",
    "received": "received date",
    "amended": "amendment date",
    "original_contract": "original contract date",
    "tariff": "tariff number",
}


class Contradiction(NamedTuple):
    rule: Rule
    trail: Trail
    message: str


class ContradictionFinder:
    """Finds the contradictions in the files of one utility."""

    def __init__(self, readings: Readings, utility: str) -> None:
        self._readings, self._utility = readings, utility

    def filing(self, filing: Filing) -> Iterator[Contradiction]:
        """Yield the contradictions in a filing's header, charges, fees and terms, and the prices that it omits."""
        counterparts = {source: self._readings.counterpart(self._utility, source, filing) for source in filing.sources}
        read = {source: fresh for source, fresh in counterparts.items() if fresh}
        if read:
            yield from _header(filing, read)
        if len(read) == len(filing.sources) == 1:
            yield from _omissions(filing, read[filing.sources[0]], self._texts(filing.sources[0]))
        for n, schedule in enumerate(filing.schedules):
            for m, charge in enumerate(schedule.charges):
                yield from self._charge(ScopedCharge(filing, schedule, charge), read, ("schedules", n, "charges", m))
        yield from _fees(filing, read)
        yield from _terms(filing, read)

    def _texts(self, source: Source) -> list[str]:
        return self._readings.source_reader.texts(self._utility, source) or []

    def _charge(self, recorded: ScopedCharge, read: dict[Source, Filing], trail: Trail) -> Iterator[Contradiction]:
        charge = recorded.charge
        source = charge.source_among(recorded.filing.sources)
        if source is None:
            return
        matches = _readings_of(charge, source, read)
        name = f"{recorded.schedule.id}: {charge_label(charge)}"
        if message := self._price(charge, [reading.charge for reading in matches], source):
            yield Contradiction(PRICE, trail, f"{name} {message}")
        elif matches and not _has_other_reader(charge):
            name += f", {rate(charge.amount, charge.unit)} on {cited_place(charge, source)}"
            if differences := scope_differences(recorded, matches):
                yield Contradiction(SCOPE, trail, f"{name}: {'; '.join(differences)}")
            elif unshared := unshared_limits(recorded, matches):
                yield Contradiction(DIFFERS, trail, f"{name}: {'; '.join(unshared)}")

    def _price(
        self, figure: Charge | GasCostRow, matches: list[Charge] | list[GasCostRow], source: Source
    ) -> str | None:
        """Return how the source contradicts a figure, or None. Another reader outweighs the rules, but not the page."""
        from .page_check import Claim, mismatch_at

        if any(is_same_price(figure, reading) for reading in matches):
            return None
        mismatch = mismatch_at(figure, Claim.of(figure), self._texts(source))
        is_opposite = any(reading.amount == -figure.amount for reading in matches)
        if mismatch and mismatch.code == "unit":
            printed = "it in dollars" if mismatch.unit == "dollar" else rate(figure.amount, mismatch.unit)
        elif mismatch and mismatch.code in ("sign", "cents"):
            printed = rate(-figure.amount if mismatch.code == "sign" else figure.amount.scaleb(-2), figure.unit)
        elif matches and not _has_other_reader(figure) and (mismatch or is_opposite or matches[0].unit != figure.unit):
            printed = rate(matches[0].amount, matches[0].unit)
        else:
            return None
        return f"is {rate(figure.amount, figure.unit)}, but {cited_place(figure, source)} gives {printed}"

    def gas_cost(self, old: GasCost | None, new: GasCost) -> Iterator[Contradiction]:
        """Yield the contradictions in the gas cost rows that are added or altered."""
        for trail, customer, row in changed_rows(old, new):
            if source := row.source_among(new.sources):
                yield from self._row(customer, row, source, trail)

    def _row(self, customer: Customer, row: GasCostRow, source: Source, trail: Trail) -> Iterator[Contradiction]:
        matches = [
            reading for reading in self._readings.rows_at(self._utility, source, row) if is_same_figure(row, reading[1])
        ]
        name, place = f"the gas cost of {row.effective}", cited_place(row, source)
        if message := self._price(row, [other for _, other in matches], source):
            yield Contradiction(PRICE, trail, f"{name} {message}")
        if row.checked or not matches:
            return
        owners, rows = zip(*matches, strict=True)
        if all(other.effective != row.effective for other in rows):
            yield Contradiction(HEADER, trail, f"{name} is dated {rows[0].effective} on {place}")
        if customer.number and all(owner.number not in (None, customer.number) for owner in owners):
            yield Contradiction(SCOPE, trail, f"{name} is for customer {owners[0].number} on {place}")


def _has_other_reader(figure: Charge | Price | GasCostRow) -> bool:
    """Return whether a person checked the figure, or a draft gave it. Review lists both apart."""
    return bool(figure.checked or getattr(figure, "read_by", None))


def _readings_of(charge: Charge, source: Source, read: dict[Source, Filing]) -> list[ScopedCharge]:
    """Return the fresh readings of a recorded charge.

    In a later print it may be anywhere, since that may have changed the charge's limits and left its citation.
    """
    return [
        other
        for document, fresh in read.items()
        for other in charges_in(fresh)
        if is_same_figure(charge, other.charge) and (document != source or other.charge.place == charge.place)
    ]


def changed_rows(old: GasCost | None, new: GasCost) -> Iterator[tuple[Trail, Customer, GasCostRow]]:
    """Yield the rows that are added or altered. A series cites many documents, and only theirs need be read."""
    recorded: dict[str | None, list[GasCostRow]] = {}
    for customer in old.customers if old else ():
        recorded.setdefault(customer.number, []).extend(customer.rows)
    known = {number: set(rows) for number, rows in recorded.items()}
    for n, customer in enumerate(new.customers):
        own = known.get(customer.number, set())
        for m, row in enumerate(customer.rows):
            if row not in own:
                yield ("customers", n, "rows", m), customer, row


def _header(filing: Filing, read: dict[Source, Filing]) -> Iterator[Contradiction]:
    """Yield a contradiction for each date or tariff number that the sources print otherwise."""
    for field, name in _HEADER_FIELDS.items():
        printed = {getattr(fresh, field): source for source, fresh in read.items() if getattr(fresh, field)}
        recorded = getattr(filing, field)
        if recorded and printed and recorded not in printed:
            value, source = printed.popitem()
            yield Contradiction(HEADER, (field,), f"the {name} is {recorded}, but {source.name} gives {value}")


def _omissions(filing: Filing, fresh: Filing, texts: list[str]) -> Iterator[Contradiction]:
    yield from _omitted_charges(filing, fresh, texts)
    yield from _omitted_fees(filing, fresh)


def _omitted_charges(filing: Filing, fresh: Filing, texts: list[str]) -> Iterator[Contradiction]:
    """Yield each charge that the importer reads and the record lacks.

    It is only a warning unless printed as money, since it may be a bare number or a sum that the importer worked out.
    """
    from .page_check import Pages

    (source,) = filing.sources
    accounted_for, recorded = set(cited_amounts_in(filing)), [scoped.charge for scoped in charges_in(filing)]
    for _, schedule, charge in charges_in(fresh):
        if cited_amount(charge.amount, charge.place) not in accounted_for and not any(
            _accounts_for(ours, charge) for ours in recorded
        ):
            what = f"{schedule.id}: {charge_label(charge)}, {rate(charge.amount, charge.unit)}"
            numbers = Pages(texts, paged=not charge.line).numbers(charge.line or charge.page or 0)
            is_money = any(n.is_money and n.value in (charge.amount, -charge.amount) for n in numbers)
            rule = OMITTED if is_money else DIFFERS
            yield Contradiction(rule, ("schedules",), f"{what} on {cited_place(charge, source)}, is not on record")


def _accounts_for(recorded: Charge, read: Charge) -> bool:
    """Return whether a recorded charge is the one read, perhaps as a person corrected or derived it."""
    if recorded.checked and recorded.checked.action == "mended":
        return recorded.place == read.place or recorded.kind == read.kind
    is_worked_out = recorded.basis != "printed" and recorded.note is not None
    return recorded.place == read.place and (is_worked_out or is_same_price(recorded, read))


def _omitted_fees(filing: Filing, fresh: Filing) -> Iterator[Contradiction]:
    (source,) = filing.sources
    accounted_for = set(cited_amounts_in(filing))
    checked = {price.place or fee.place for _, fee, price in _prices_in(filing) if price.checked}
    for _, fee, price in _prices_in(fresh):
        place = price.place or fee.place
        if price.amount and cited_amount(price.amount, place) not in accounted_for and place not in checked:
            message = f"service charge {fee.id}, {price_text(price)} on {place} of {source.name}, is not on record"
            yield Contradiction(OMITTED, ("service_charges",), message)


def _prices_in(filing: Filing) -> Iterator[tuple[Trail, ServiceCharge, Price]]:
    for n, fee in enumerate(filing.service_charges):
        for m, price in enumerate(fee.prices):
            yield ("service_charges", n, "prices", m), fee, price


def _terms(filing: Filing, read: dict[Source, Filing]) -> Iterator[Contradiction]:
    """Yield a warning for each term that is read otherwise. A term sums up prose, so that is not an error."""
    printed = [term for fresh in read.values() for schedule in fresh.schedules for term in schedule.terms]
    for n, schedule in enumerate(filing.schedules):
        for m, term in enumerate(schedule.terms):
            values = [t.value for t in printed if (t.name, t.of, t.place) == (term.name, term.of, term.place)]
            if values and term.value not in values:
                message = f"{schedule.id}: {term_label(term)} is {term.value}, but {term.place} gives {values[0]}"
                yield Contradiction(DIFFERS, ("schedules", n, "terms", m), message)


def _other_owner(fee: ServiceCharge, price: Price, read: Iterable[Filing]) -> str | None:
    """Return the ID of the service charge that this amount is printed for, or None.

    It is None unless the reading also has this service charge, at another amount.
    """
    printed = [(other.id, its_price.amount) for fresh in read for _, other, its_price in _prices_in(fresh)]
    own_amounts = [amount for owner, amount in printed if owner == fee.id]
    if not own_amounts or price.amount in own_amounts:
        return None
    return next((owner for owner, amount in printed if amount == price.amount), None)


def _fees(filing: Filing, read: dict[Source, Filing]) -> Iterator[Contradiction]:
    """Yield a contradiction for each fee price that is printed for another fee, or with the other sign."""
    printed = [price.amount for fresh in read.values() for _, _, price in _prices_in(fresh)]
    for trail, fee, price in _prices_in(filing):
        if not price.amount:
            continue
        if not _has_other_reader(price) and (owner := _other_owner(fee, price, read.values())):
            message = f"{price_text(price)} is recorded for service charge {fee.id}, but printed for {owner}"
            yield Contradiction(SCOPE, trail, message)
        if price.amount not in printed and -price.amount in printed:
            message = f"service charge {fee.id} is {price_text(price)}, but its source gives the opposite sign"
            yield Contradiction(PRICE, trail, message)
