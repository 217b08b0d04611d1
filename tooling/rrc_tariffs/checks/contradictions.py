"""Holding a branch's figures against a fresh reading of their sources. What the importer cannot read is no fault."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model import Charge, Customer, Filing, GasCost, GasCostRow, Price, ServiceCharge, Source
from ..model.labels import charge_label, price_text, rate, term_label
from ..store.yaml_read import Trail
from .registry import Rule
from .second_reading import Readings, cited_place, is_same_figure, is_same_price, spot, spots_in
from .source_rules import DIFFERS, HEADER, OMITTED, PRICE, SCOPE
from .who_pays import Scoped, charges_in, scope_differences, unshared_limits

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


class Examiner:
    """For the files of one utility."""

    def __init__(self, readings: Readings, utility: str) -> None:
        self._readings, self._utility = readings, utility

    def filing(self, filing: Filing) -> Iterator[Contradiction]:
        counterparts = {source: self._readings.counterpart(self._utility, source, filing) for source in filing.sources}
        read = {source: fresh for source, fresh in counterparts.items() if fresh}
        if read:
            yield from _header(filing, read)
        if len(read) == len(filing.sources) == 1:
            yield from _omissions(filing, read[filing.sources[0]], self._texts(filing.sources[0]))
        for n, schedule in enumerate(filing.schedules):
            for m, charge in enumerate(schedule.charges):
                yield from self._charge(Scoped(filing, schedule, charge), read, ("schedules", n, "charges", m))
        yield from _fees(filing, read)
        yield from _terms(filing, read)

    def _texts(self, source: Source) -> list[str]:
        return self._readings.shelf.texts(self._utility, source) or []

    def _charge(self, recorded: Scoped, read: dict[Source, Filing], trail: Trail) -> Iterator[Contradiction]:
        charge = recorded.charge
        source = charge.source_among(recorded.filing.sources)
        if source is None:
            return
        twins = _twins(charge, source, read)
        name = f"{recorded.schedule.id}: {charge_label(charge)}"
        if message := self._price(charge, [twin.charge for twin in twins], source):
            yield Contradiction(PRICE, trail, f"{name} {message}")
        elif twins and not _has_other_reader(charge):
            name += f", {rate(charge.amount, charge.unit)} on {cited_place(charge, source)}"
            if differences := scope_differences(recorded, twins):
                yield Contradiction(SCOPE, trail, f"{name}: {'; '.join(differences)}")
            elif unshared := unshared_limits(recorded, twins):
                yield Contradiction(DIFFERS, trail, f"{name}: {'; '.join(unshared)}")

    def _price(self, figure: Charge | GasCostRow, twins: list[Charge] | list[GasCostRow], source: Source) -> str | None:
        """Return how the source contradicts a figure, or None. Another reader outweighs the rules, but not the page."""
        from .page_check import Claim, mismatch_at

        if any(is_same_price(figure, twin) for twin in twins):
            return None
        mismatch = mismatch_at(figure, Claim.of(figure), self._texts(source))
        is_opposite = any(twin.amount == -figure.amount for twin in twins)
        if mismatch and mismatch.code == "unit":
            printed = "it in dollars" if mismatch.unit == "dollar" else rate(figure.amount, mismatch.unit)
        elif mismatch and mismatch.code in ("sign", "cents"):
            printed = rate(-figure.amount if mismatch.code == "sign" else figure.amount.scaleb(-2), figure.unit)
        elif twins and not _has_other_reader(figure) and (mismatch or is_opposite or twins[0].unit != figure.unit):
            printed = rate(twins[0].amount, twins[0].unit)
        else:
            return None
        return f"is {rate(figure.amount, figure.unit)}, but {cited_place(figure, source)} gives {printed}"

    def gas_cost(self, old: GasCost | None, new: GasCost) -> Iterator[Contradiction]:
        for trail, customer, row in fresh_rows(old, new):
            if source := row.source_among(new.sources):
                yield from self._row(customer, row, source, trail)

    def _row(self, customer: Customer, row: GasCostRow, source: Source, trail: Trail) -> Iterator[Contradiction]:
        twins = [twin for twin in self._readings.rows_at(self._utility, source, row) if is_same_figure(row, twin[1])]
        name, place = f"the gas cost of {row.effective}", cited_place(row, source)
        if message := self._price(row, [other for _, other in twins], source):
            yield Contradiction(PRICE, trail, f"{name} {message}")
        if row.checked or not twins:
            return
        owners, rows = zip(*twins, strict=True)
        if all(other.effective != row.effective for other in rows):
            yield Contradiction(HEADER, trail, f"{name} is dated {rows[0].effective} on {place}")
        if customer.number and all(owner.number not in (None, customer.number) for owner in owners):
            yield Contradiction(SCOPE, trail, f"{name} is for customer {owners[0].number} on {place}")


def _has_other_reader(figure: Charge | Price | GasCostRow) -> bool:
    """Return whether a person checked the figure, or a draft gave it. Review lists both apart."""
    return bool(figure.checked or getattr(figure, "read_by", None))


def _twins(charge: Charge, source: Source, read: dict[Source, Filing]) -> list[Scoped]:
    """The readings of this figure. A later print of the filing may have changed its limits and left its citation."""
    return [
        other
        for document, fresh in read.items()
        for other in charges_in(fresh)
        if is_same_figure(charge, other.charge) and (document != source or other.charge.place == charge.place)
    ]


def fresh_rows(old: GasCost | None, new: GasCost) -> Iterator[tuple[Trail, Customer, GasCostRow]]:
    """The rows that are added or altered. A series cites many documents, and only theirs need be read."""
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
    """A bare number, or a sum that the importer worked out, is not plainly a price that the source prints."""
    from .page_check import Pages

    (source,) = filing.sources
    spots, recorded = set(spots_in(filing)), [scoped.charge for scoped in charges_in(filing)]
    for _, schedule, charge in charges_in(fresh):
        if spot(charge.amount, charge.place) not in spots and not any(_stands_for(ours, charge) for ours in recorded):
            what = f"{schedule.id}: {charge_label(charge)}, {rate(charge.amount, charge.unit)}"
            numbers = Pages(texts, paged=not charge.line).numbers(charge.line or charge.page or 0)
            is_money = any(n.is_money and n.value in (charge.amount, -charge.amount) for n in numbers)
            rule = OMITTED if is_money else DIFFERS
            yield Contradiction(rule, ("schedules",), f"{what} on {cited_place(charge, source)}, is not on record")


def _stands_for(recorded: Charge, read: Charge) -> bool:
    if recorded.checked and recorded.checked.action == "mended":
        return recorded.place == read.place or recorded.kind == read.kind
    is_worked_out = recorded.basis != "printed" and recorded.note is not None
    return recorded.place == read.place and (is_worked_out or is_same_price(recorded, read))


def _omitted_fees(filing: Filing, fresh: Filing) -> Iterator[Contradiction]:
    (source,) = filing.sources
    spots = set(spots_in(filing))
    checked = {price.place or fee.place for _, fee, price in _prices_in(filing) if price.checked}
    for _, fee, price in _prices_in(fresh):
        place = price.place or fee.place
        if price.amount and spot(price.amount, place) not in spots and place not in checked:
            message = f"service charge {fee.id}, {price_text(price)} on {place} of {source.name}, is not on record"
            yield Contradiction(OMITTED, ("service_charges",), message)


def _prices_in(filing: Filing) -> Iterator[tuple[Trail, ServiceCharge, Price]]:
    for n, fee in enumerate(filing.service_charges):
        for m, price in enumerate(fee.prices):
            yield ("service_charges", n, "prices", m), fee, price


def _terms(filing: Filing, read: dict[Source, Filing]) -> Iterator[Contradiction]:
    """A term is prose put in few words, so another value is a doubt and no contradiction."""
    printed = [term for fresh in read.values() for schedule in fresh.schedules for term in schedule.terms]
    for n, schedule in enumerate(filing.schedules):
        for m, term in enumerate(schedule.terms):
            values = [t.value for t in printed if (t.name, t.of, t.place) == (term.name, term.of, term.place)]
            if values and term.value not in values:
                message = f"{schedule.id}: {term_label(term)} is {term.value}, but {term.place} gives {values[0]}"
                yield Contradiction(DIFFERS, ("schedules", n, "terms", m), message)


def _other_owner(fee: ServiceCharge, price: Price, read: Iterable[Filing]) -> str | None:
    """The service charge whose amount this is, where the reading has this one too, at another amount."""
    printed = [(other.id, its_price.amount) for fresh in read for _, other, its_price in _prices_in(fresh)]
    own_amounts = [amount for owner, amount in printed if owner == fee.id]
    if not own_amounts or price.amount in own_amounts:
        return None
    return next((owner for owner, amount in printed if amount == price.amount), None)


def _fees(filing: Filing, read: dict[Source, Filing]) -> Iterator[Contradiction]:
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
