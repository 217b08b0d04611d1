"""A recorded gas cost series, with the rows of a fresh reading or of another series."""

from collections.abc import Hashable, Iterator
from operator import attrgetter

from msgspec.structs import replace

from ..diff.align import Alignment
from ..model import Customer, GasCost, GasCostRow
from ..model.labels import folded
from .merge import merged_items, price_of, with_source

_DATE = attrgetter("effective")
_PRINTED = attrgetter("effective", "amount", "unit")


def _identity(customer: Customer) -> Hashable:
    limits = (customer.classes, customer.territory, customer.divisions, customer.applies_to)
    return customer.number or (customer.name, customer.area, *(frozenset(map(folded, names)) for names in limits))


def _is_nameless(customer: Customer) -> bool:
    return not (customer.number or customer.classes or customer.territory or customer.divisions or customer.applies_to)


def merged_gas_cost(recorded: GasCost, fresh: GasCost, *, overwrite: bool) -> GasCost:
    """With its new rows added, and, with `overwrite`, its differing rows replaced."""
    sources, citation = with_source(recorded.sources, fresh.sources[0])

    def cite(row: GasCostRow) -> GasCostRow:
        return replace(row, source=citation)

    def update_row(old: GasCostRow, new: GasCostRow) -> GasCostRow:
        is_held_to_it = old.checked and old.source_among(sources) == cite(new).source_among(sources)
        return cite(new) if overwrite and price_of(old) != price_of(new) and not is_held_to_it else old

    def update(old: Customer, new: Customer) -> Customer:
        if list(map(_PRINTED, old.rows)) == list(map(_PRINTED, new.rows[: len(old.rows)])):
            # A later print mostly repeats the record and goes on from there.
            added = tuple(map(cite, new.rows[len(old.rows) :]))
            return replace(old, rows=tuple(sorted(old.rows + added, key=_DATE))) if added else old
        aligned = Alignment(old.rows, new.rows).by(lambda row: (row.effective, price_of(row)), several=True)
        rows = merged_items(aligned.by(lambda row: row.effective, several=True), old.rows, update_row, cite)
        return replace(old, rows=tuple(sorted(rows, key=_DATE)) if aligned.new else rows)

    def add(new: Customer) -> Customer:
        return replace(new, rows=tuple(sorted(map(cite, new.rows), key=_DATE)))

    customers = Alignment(recorded.customers, list(_incoming(recorded, fresh))).by(_identity, several=True)
    merged = replace(recorded, customers=merged_items(customers, recorded.customers, update, add))
    return recorded if merged == recorded else replace(merged, sources=sources)


def _incoming(recorded: GasCost, fresh: GasCost) -> Iterator[Customer]:
    """A row that lost its customer number adds nothing where its price is already on record."""
    numbered = (
        [customer for customer in recorded.customers if customer.number]
        if any(map(_is_nameless, fresh.customers))
        else []
    )
    known = {(row.effective, price_of(row)) for customer in numbered for row in customer.rows}
    for customer in fresh.customers:
        rows = customer.rows
        if _is_nameless(customer):
            rows = tuple(row for row in rows if (row.effective, price_of(row)) not in known)
        if rows:
            yield replace(customer, rows=rows)


def joined_gas_cost(ours: GasCost, theirs: GasCost) -> GasCost | None:
    """One series, each row still citing its own source. None if they differ on a row, or a row cites nothing."""
    rows = [row for customer in theirs.customers for row in customer.rows]
    if any(row.source_among(theirs.sources) is None for row in rows):
        return None
    for source in theirs.sources:
        customers = (
            replace(customer, rows=tuple(row for row in customer.rows if row.source_among(theirs.sources) == source))
            for customer in theirs.customers
        )
        part = GasCost(theirs.tariff, (source,), tuple(customers))
        ours = merged_gas_cost(ours, part, overwrite=False)
        if merged_gas_cost(ours, part, overwrite=True) != ours:
            return None
    return replace(ours, corrections=ours.corrections + theirs.corrections, waivers=ours.waivers + theirs.waivers)
