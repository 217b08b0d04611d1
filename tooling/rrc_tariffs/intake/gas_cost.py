"""Merges gas cost rows into a recorded series, from a fresh reading or from another series of the same tariff."""

from collections.abc import Hashable, Iterator
from operator import attrgetter

from msgspec.structs import replace

from ..diff.align import Alignment
from ..model import Customer, GasCost, GasCostRow
from ..model.labels import folded
from .merge import comparable_price, merged_items, with_source

_DATE = attrgetter("effective")
_PRINTED = attrgetter("effective", "amount", "unit")


def _identity(customer: Customer) -> Hashable:
    """Return what identifies a customer across prints: its number, or else its name and limits."""
    limits = (customer.classes, customer.territory, customer.divisions, customer.applies_to)
    return customer.number or (customer.name, customer.area, *(frozenset(map(folded, names)) for names in limits))


def _is_nameless(customer: Customer) -> bool:
    return not (customer.number or customer.classes or customer.territory or customer.divisions or customer.applies_to)


def merged_gas_cost(recorded: GasCost, fresh: GasCost, *, overwrite: bool) -> GasCost:
    """Return the recorded series with the new rows added and, with `overwrite`, the differing ones replaced.

    A row that a person checked against the same document is never replaced.
    """
    sources, citation = with_source(recorded.sources, fresh.sources[0])

    def cite(row: GasCostRow) -> GasCostRow:
        return replace(row, source=citation)

    def update_row(old: GasCostRow, new: GasCostRow) -> GasCostRow:
        is_checked_against_it = old.checked and old.source_among(sources) == cite(new).source_among(sources)
        return (
            cite(new)
            if overwrite and comparable_price(old) != comparable_price(new) and not is_checked_against_it
            else old
        )

    def update(old: Customer, new: Customer) -> Customer:
        if list(map(_PRINTED, old.rows)) == list(map(_PRINTED, new.rows[: len(old.rows)])):
            # A later print mostly repeats the record and goes on from there.
            added = tuple(map(cite, new.rows[len(old.rows) :]))
            return replace(old, rows=tuple(sorted(old.rows + added, key=_DATE))) if added else old
        aligned = Alignment(old.rows, new.rows).by(lambda row: (row.effective, comparable_price(row)), several=True)
        rows = merged_items(aligned.by(lambda row: row.effective, several=True), old.rows, update_row, cite)
        return replace(old, rows=tuple(sorted(rows, key=_DATE)) if aligned.new else rows)

    def add(new: Customer) -> Customer:
        return replace(new, rows=tuple(sorted(map(cite, new.rows), key=_DATE)))

    customers = Alignment(recorded.customers, list(_customers_to_merge(recorded, fresh))).by(_identity, several=True)
    merged = replace(recorded, customers=merged_items(customers, recorded.customers, update, add))
    return recorded if merged == recorded else replace(merged, sources=sources)


def _customers_to_merge(recorded: GasCost, fresh: GasCost) -> Iterator[Customer]:
    """Yield the fresh customers, without the rows that lost their customer number and are on record under one."""
    has_nameless = any(map(_is_nameless, fresh.customers))
    numbered = [customer for customer in recorded.customers if customer.number] if has_nameless else []
    known = {(row.effective, comparable_price(row)) for customer in numbered for row in customer.rows}
    for customer in fresh.customers:
        rows = customer.rows
        if _is_nameless(customer):
            rows = tuple(row for row in rows if (row.effective, comparable_price(row)) not in known)
        if rows:
            yield replace(customer, rows=rows)


def joined_gas_cost(ours: GasCost, theirs: GasCost) -> GasCost | None:
    """Return two series as one, each row citing its own source, or None if they differ or a row cites nothing."""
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
