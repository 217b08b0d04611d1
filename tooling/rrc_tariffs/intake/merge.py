"""A recorded filing or gas cost series, brought up to date with a fresh reading. Nothing recorded is dropped."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from msgspec.structs import replace

from ..diff.align import Alignment
from ..diff.corrections import alterations
from ..history.services import Slot, block_key, tier_key
from ..model import Charge, Cited, Customer, Filing, GasCost, GasCostRow, Price, Schedule, ServiceCharge, Source, Term
from ..model.labels import folded
from ..model.money import parse_amount
from ..model.units import common_price

C = TypeVar("C", bound=Cited)
T = TypeVar("T")
_DETAILS = (
    "code description status effective received amended original_contract inactive new operator dockets ordinance"
)


def _with_source(sources: tuple[Source, ...], source: Source) -> tuple[tuple[Source, ...], str | None]:
    """The sources with this one among them, and how a citation names it."""
    if all(known.sha256 != source.sha256 for known in sources):
        sources = (*sources, source)
    return sources, None if sources[0].sha256 == source.sha256 else source.short_hash


def _merged(
    aligned: Alignment[T], recorded: tuple[T, ...], update: Callable[[T, T], T], add: Callable[[T], T]
) -> tuple[T, ...]:
    fresh = {id(old): new for old, new in aligned.pairs}
    return *(update(old, fresh[id(old)]) if id(old) in fresh else old for old in recorded), *map(add, aligned.new)


class _FilingMerge:
    def __init__(self, recorded: Filing, fresh: Filing) -> None:
        self.recorded, self.fresh = recorded, fresh
        self.sources, self.citation = _with_source(recorded.sources, fresh.sources[0])
        self.is_known = self.sources == recorded.sources
        dismissed = [(item.amount, item.place) for item in recorded.non_rates]
        self.dismissed = {*dismissed, *((parse_amount(u.amount), u.place) for u in recorded.unresolved if u.settled)}

    def cite(self, item: C) -> C:
        """The item and all within it, citing the fresh document."""
        inner = {
            name: tuple(map(self.cite, getattr(item, name)))
            for name in ("charges", "parts", "terms", "examples", "prices")
            if hasattr(item, name)
        }
        return replace(item, source=self.citation, **inner)

    def result(self) -> Filing:
        old, new = self.recorded, self.fresh
        details = {name: value for name in _DETAILS.split() if (value := getattr(new, name)) not in (None, ())}
        schedules = Alignment(old.schedules, new.schedules).by(lambda s: folded(s.id)).by(lambda s: s.place or None)
        fees = Alignment(old.service_charges, new.service_charges).by(lambda fee: folded(fee.id), several=True)
        fees.by(lambda fee: fee.number).by(lambda fee: folded(fee.name) or None)
        return replace(
            old,
            **details,
            sources=self.sources,
            schedules=_merged(schedules, old.schedules, self.schedule, self.cite),
            service_charges=_merged(fees, old.service_charges, self.fee, self.cite),
        )

    def schedule(self, old: Schedule, new: Schedule) -> Schedule:
        def year(charge: Charge) -> int | None:
            """Another year's fee is another charge, unless it is a person who changed the year."""
            return charge.year if not self.is_known and any(c.year for c in old.charges) else None

        # A charge that a person has relabelled is still known by its amount and place.
        charges = (
            Alignment(old.charges, [c for c in new.charges if (c.amount, c.place) not in self.dismissed])
            .by(lambda c: (Slot.of(c), c.classes, c.area, c.start), several=True)
            .by(lambda c: (c.amount, c.place, year(c)), several=True)
            .by(lambda c: (c.kind, c.amount, year(c)))
            .by(lambda c: (c.kind, c.place, year(c)))
            .by(lambda c: (c.kind, year(c)))
        )
        terms = Alignment(old.terms, new.terms).by(lambda term: (term.name, term.of), several=True)
        scope: dict[str, Any] = {
            name: getattr(new, name) for name in ("classes", "areas") if getattr(new, name) and not self.is_known
        }
        return replace(
            old,
            **scope,
            charges=_merged(charges, old.charges, self.charge, self.cite),
            terms=_merged(terms, old.terms, self.term, self.cite),
        )

    def _recited(self, old: C, new: C, **figures: object) -> C:
        return replace(old, **figures, line=new.line, page=new.page, source=self.citation)

    def charge(self, old: Charge, new: Charge) -> Charge:
        if new.parts and [part.amount for part in new.parts] != [part.amount for part in old.parts]:
            old = replace(old, parts=tuple(map(self.cite, new.parts)))
        # In a document that was read before, other limits are a person's edits.
        limits = {} if self.is_known else _other_limits(old, new)
        if _price_of(old) == _price_of(new) and not limits:
            return old
        return self._recited(old, new, amount=new.amount, unit=new.unit, basis=new.basis, **limits)

    def term(self, old: Term, new: Term) -> Term:
        return old if old.value == new.value else self._recited(old, new, value=new.value)

    def fee(self, old: ServiceCharge, new: ServiceCharge) -> ServiceCharge:
        prices = (
            Alignment(old.prices, new.prices)
            .by(lambda price: (folded(price.label), price.amount), several=True)
            .by(lambda price: folded(price.label))
            .by(lambda price: price.amount or 0, several=True)
        )
        return replace(old, prices=_merged(prices, old.prices, self.price, self.cite))

    def price(self, old: Price, new: Price) -> Price:
        same = old.amount == new.amount and (self.is_known or old.mode == new.mode)
        return old if same else self._recited(old, new, amount=new.amount, mode=new.mode)


def _price_of(item: Charge | GasCostRow) -> Hashable:
    return common_price(item.amount, item.unit)


def _other_limits(old: Charge, new: Charge) -> dict[str, object]:
    """The bounds and periods that a fresh reading states, where they are not the recorded ones."""
    differs = {
        "block": block_key(old) != block_key(new),
        "tier": bool(new.tier and new.tier.unit) and tier_key(old.tier) != tier_key(new.tier),
        "months": set(old.months) != set(new.months),
        "start": old.start != new.start,
        "end": old.end != new.end,
    }
    return {name: getattr(new, name) for name in differs if differs[name] and getattr(new, name)}


def updated_filing(recorded: Filing, fresh: Filing) -> Filing:
    """`recorded` itself if the fresh reading has no other figure."""
    merged = _FilingMerge(recorded, fresh).result()
    return merged if alterations(recorded, merged) else recorded


def merged_gas_cost(recorded: GasCost, fresh: GasCost, *, overwrite: bool) -> GasCost:
    """With its new rows added, and, with `overwrite`, its differing rows replaced."""
    sources, citation = _with_source(recorded.sources, fresh.sources[0])

    def cite(row: GasCostRow) -> GasCostRow:
        return replace(row, source=citation)

    def update_row(old: GasCostRow, new: GasCostRow) -> GasCostRow:
        return cite(new) if overwrite and _price_of(old) != _price_of(new) else old

    def update(old: Customer, new: Customer) -> Customer:
        aligned = Alignment(old.rows, new.rows).by(lambda row: (row.effective, _price_of(row)), several=True)
        rows = _merged(aligned.by(lambda row: row.effective, several=True), old.rows, update_row, cite)
        return replace(old, rows=tuple(sorted(rows, key=lambda row: row.effective)) if aligned.new else rows)

    def add(new: Customer) -> Customer:
        return replace(new, rows=tuple(sorted(map(cite, new.rows), key=lambda row: row.effective)))

    known = {(row.effective, _price_of(row)) for customer in recorded.customers for row in customer.rows}
    # A row that lost its customer number adds nothing where its price is already on record.
    incoming = [
        c if c.number else replace(c, rows=tuple(r for r in c.rows if (r.effective, _price_of(r)) not in known))
        for c in fresh.customers
    ]
    customers = Alignment(recorded.customers, [customer for customer in incoming if customer.rows])
    customers.by(lambda customer: customer.number or (customer.name, customer.area), several=True)
    merged = replace(recorded, customers=_merged(customers, recorded.customers, update, add))
    return recorded if merged == recorded else replace(merged, sources=sources)
