"""Brings a recorded filing up to date with a fresh reading of it, from the same document or from another print.

Whatever the fresh reading lacks stays on record. `updated_filing` is the way in, and `plan.py` decides whether the
result is written or only reported.
"""

from collections.abc import Callable, Hashable
from decimal import Decimal
from typing import Any, TypeVar

from msgspec.structs import replace

from ..billing.allowances import allowance_key, with_implied_allowance
from ..diff.align import Alignment
from ..diff.corrections import alterations
from ..history.same_charge import block_key, charge_key, tier_key
from ..model import (
    Charge,
    Cited,
    Filing,
    GasCostRow,
    Price,
    Schedule,
    ServiceCharge,
    Source,
    Term,
    Unresolved,
)
from ..model.charges import UNPRICED
from ..model.labels import folded
from ..model.served_areas import joined_areas, towns_in
from ..model.units import common_price
from .rereading import (
    CitedAmount,
    cited_amount,
    fee_amounts,
    is_rereading,
    match_schedules,
    priced_amounts,
    reads_scans_anew,
)

C = TypeVar("C", bound=Cited)
T = TypeVar("T")
_DETAILS = (
    "code description status effective received amended original_contract inactive new operator dockets ordinance"
)
# Format 1 has no keys for these, so a record that lacks them does not differ from one that has them.
_NEWER_DETAILS = ("gas_consumed", "bills_rendered", "former_name")


def with_source(sources: tuple[Source, ...], source: Source) -> tuple[tuple[Source, ...], str | None]:
    """Return the sources with this one among them, and the name that cites it, which is None for the first."""
    if all(known.sha256 != source.sha256 for known in sources):
        sources = (*sources, source)
    return sources, None if sources[0].sha256 == source.sha256 else source.short_hash


def cited_from(item: C, source: str | None) -> C:
    """Return the item with itself and all within it citing `source`."""
    inner = {
        name: tuple(cited_from(own, source) for own in getattr(item, name))
        for name in ("charges", "parts", "terms", "examples", "prices")
        if hasattr(item, name)
    }
    return replace(item, source=source, **inner)


def merged_items(
    aligned: Alignment[T], recorded: tuple[T, ...], update: Callable[[T, T], T], add: Callable[[T], T]
) -> tuple[T, ...]:
    """Return the recorded items, each paired one passed through `update`, and then the new ones through `add`."""
    fresh = {id(old): new for old, new in aligned.pairs}
    return *(update(old, fresh[id(old)]) if id(old) in fresh else old for old in recorded), *map(add, aligned.new)


class _FilingMerge:
    """One merge of a fresh reading into a recorded filing, with a method for each sort of item.

    `priced` locates the amounts that are on record as prices, and `dismissed` the others that were decided on, which
    must not come back as prices.
    """

    def __init__(self, recorded: Filing, fresh: Filing, *, complete: bool) -> None:
        self.recorded, self.fresh, self.complete = recorded, fresh, complete
        self.sources, self.citation = with_source(recorded.sources, fresh.sources[0])
        self.is_same_document = is_rereading(recorded, fresh)
        self.priced = priced_amounts(recorded)
        non_rates = {(item.amount, item.place) for item in recorded.non_rates}
        settled = {cited_amount(item) for item in recorded.unresolved if item.settled}
        self.dismissed = (non_rates | settled) - self.priced

    def cite(self, item: C) -> C:
        return cited_from(item, self.citation)

    def result(self) -> Filing:
        old = self.recorded
        schedules, regrouped = match_schedules(old, self.fresh)
        kept = tuple(schedule for schedule in old.schedules if schedule not in regrouped)
        merged = replace(
            old,
            **self.details(),
            serves=joined_areas([*old.serves, *self.fresh.serves]) if self.takes_towns() else old.serves,
            sources=self.sources,
            schedules=merged_items(schedules, kept, self.schedule, self.new_schedule),
            service_charges=self.fees(),
        )
        if not self.is_same_document:
            return merged
        ids = {new.id: known.id for known, new in schedules.pairs}
        return replace(merged, unresolved=self.unresolved(merged, ids))

    def takes_towns(self) -> bool:
        """Return whether the fresh reading adds towns. A record that has none takes them only in an update."""
        is_wanted = bool(self.recorded.serves) or self.complete
        return is_wanted and not towns_in(self.fresh.serves) <= towns_in(self.recorded.serves)

    def details(self) -> dict[str, Any]:
        """Return the header fields that the fresh reading states."""
        names = [*_DETAILS.split(), *(name for name in _NEWER_DETAILS if getattr(self.recorded, name) is not None)]
        return {name: value for name in names if (value := getattr(self.fresh, name)) not in (None, ())}

    def unresolved(self, merged: Filing, ids: dict[str, str]) -> tuple[Unresolved, ...]:
        """Return the unresolved amounts: those that are now prices leave the list, and the fresh reading's join it."""
        priced = priced_amounts(merged)
        newly_priced = priced - self.priced
        kept = [item for item in merged.unresolved if item.settled or cited_amount(item) not in newly_priced]
        added = [
            replace(self.cite(item), schedule=ids.get(item.schedule or "", item.schedule))
            for item in self.new_unresolved(kept, priced)
        ]
        # A doubt about a schedule that is on record under no such ID must touch every bill, rather than none.
        lost = self.lost_ids(merged)
        return tuple(replace(item, schedule=None) if item.schedule in lost else item for item in (*kept, *added))

    def new_unresolved(self, listed: list[Unresolved], priced: set[CitedAmount]) -> list[Unresolved]:
        known = priced | self.dismissed
        unknown = (item for item in self.fresh.unresolved if cited_amount(item) not in known)
        return [item for item in unknown if not any(_is_same_amount(item, other) for other in listed)]

    def lost_ids(self, merged: Filing) -> set[str]:
        """Return the schedule IDs that either reading has and the merged filing does not."""
        read = {schedule.id for schedule in (*self.recorded.schedules, *self.fresh.schedules)}
        return read - {schedule.id for schedule in merged.schedules}

    def new_schedule(self, new: Schedule) -> Schedule:
        return self.cite(replace(new, charges=self.undismissed(new)) if self.is_same_document else new)

    def undismissed(self, new: Schedule) -> tuple[Charge, ...]:
        return tuple(charge for charge in new.charges if cited_amount(charge) not in self.dismissed)

    def fees(self) -> tuple[ServiceCharge, ...]:
        fees = Alignment(self.recorded.service_charges, self.fresh.service_charges)
        if self.is_same_document:
            fees.by(lambda fee: (folded(fee.id), fee_amounts(fee)), several=True).by(
                lambda fee: fee_amounts(fee) or None
            )
        fees.by(lambda fee: folded(fee.id), several=True)
        fees.by(lambda fee: fee.number).by(lambda fee: folded(fee.name) or None)
        if self.is_same_document:
            fees.by(lambda fee: fee.line)
            fees.new = [fee for fee in fees.new if not fee_amounts(fee) <= self.priced]
        return merged_items(fees, self.recorded.service_charges, self.fee, self.cite)

    def schedule(self, old: Schedule, new: Schedule) -> Schedule:
        """Return a recorded schedule with the fresh one's charges, terms, classes and areas merged in."""

        def year(charge: Charge) -> int | None:
            """Return the year that makes a fee another charge, or None if a person may have changed it."""
            return charge.year if not self.is_same_document and any(c.year for c in old.charges) else None

        # A charge that a person has relabelled is still known by its amount and place.
        charges = (
            Alignment(old.charges, self.undismissed(new))
            .by(lambda c: (charge_key(c), c.classes, c.area, c.start), several=True)
            .by(lambda c: (c.amount, c.place, year(c)), several=True)
            .by(lambda c: (c.kind, c.amount, year(c)))
            .by(lambda c: (c.kind, c.place, year(c)))
            .by(lambda c: (c.kind, year(c)))
        )
        terms = Alignment(old.terms, self.charges_due_on(new)).by(lambda term: (term.name, term.of), several=True)
        scope: dict[str, Any] = {
            name: getattr(new, name) for name in ("classes", "areas") if getattr(new, name) and self.may_set(old, name)
        }

        def update(known: Charge, read: Charge) -> Charge:
            return self.with_allowance(self.charge(known, read), read, old)

        return replace(
            old,
            **scope,
            amends=old.amends or (self.complete and new.amends),
            charges=merged_items(charges, old.charges, update, self.cite),
            terms=merged_items(terms, old.terms, self.term, self.cite),
        )

    def charges_due_on(self, new: Schedule) -> list[Term]:
        """Return the terms to merge. Earlier releases noted no unpriced charges, so lacking one is no difference."""
        return [term for term in new.terms if self.complete or term.name != UNPRICED]

    def may_set(self, old: Schedule | Charge, limit: str) -> bool:
        """Return whether a limit may be overwritten.

        In a document read before, one on record may be a person's edit.
        """
        return not self.is_same_document or not getattr(old, limit)

    def with_allowance(self, old: Charge, new: Charge, schedule: Schedule) -> Charge:
        on_record = with_implied_allowance(old, schedule).allowance
        if new.allowance is None or old.checked or allowance_key(on_record) == allowance_key(new.allowance):
            return old
        return replace(old, allowance=new.allowance) if self.complete or old.allowance else old

    def _with_new_citation(self, old: C, new: C, **figures: object) -> C:
        """Return the old item with these values, and with the fresh reading's citation and reader."""
        figures |= {key: getattr(new, key) for key in ("read_by", "rules_read") if hasattr(new, key)}
        return replace(old, **figures, line=new.line, page=new.page, source=self.citation)

    def charge(self, old: Charge, new: Charge) -> Charge:
        if self.is_same_document and old.checked:
            return old  # a person checked it against this very document
        if new.parts and _part_amounts(new) != _part_amounts(old):
            old = replace(old, parts=tuple(map(self.cite, new.parts)))
        limits = {name: limit for name, limit in _other_limits(old, new).items() if self.may_set(old, name)}
        if comparable_price(old) == comparable_price(new) and not limits:
            return old
        return self._with_new_citation(old, new, amount=new.amount, unit=new.unit, basis=new.basis, **limits)

    def term(self, old: Term, new: Term) -> Term:
        return old if old.value == new.value else self._with_new_citation(old, new, value=new.value)

    def fee(self, old: ServiceCharge, new: ServiceCharge) -> ServiceCharge:
        prices = (
            Alignment(old.prices, new.prices)
            .by(lambda price: (folded(price.label), price.amount), several=True)
            .by(lambda price: folded(price.label))
            .by(lambda price: price.amount or 0, several=True)
        )
        if self.is_same_document:
            prices.new = [price for price in prices.new if cited_amount(price) not in self.priced]
        return replace(old, prices=merged_items(prices, old.prices, self.price, self.cite))

    def price(self, old: Price, new: Price) -> Price:
        same = old.amount == new.amount and (self.is_same_document or old.mode == new.mode)
        if self.is_same_document and old.checked:
            return old
        if self.complete and old.per is None and new.per == "year":
            old = replace(old, per=new.per)
        return old if same else self._with_new_citation(old, new, amount=new.amount, mode=new.mode)


def _is_same_amount(one: Unresolved, other: Unresolved) -> bool:
    legible = cited_amount(one)[0] is not None
    return cited_amount(one) == cited_amount(other) and (legible or one.amount == other.amount)


def _part_amounts(charge: Charge) -> list[Decimal]:
    return [part.amount for part in charge.parts]


def comparable_price(item: Charge | GasCostRow) -> Hashable:
    """Return a price in a form that compares equal across units."""
    return common_price(item.amount, item.unit)


def _other_limits(old: Charge, new: Charge) -> dict[str, object]:
    """Return the bounds and periods that a fresh reading states, where they are not the recorded ones."""
    differs = {
        "block": block_key(old) != block_key(new),
        "tier": bool(new.tier and new.tier.unit) and tier_key(old.tier) != tier_key(new.tier),
        "months": set(old.months) != set(new.months),
        "start": old.start != new.start,
        "end": old.end != new.end,
    }
    return {name: getattr(new, name) for name in differs if differs[name] and getattr(new, name)}


def updated_filing(recorded: Filing, fresh: Filing, *, complete: bool = False) -> Filing:
    """Return the filing with the fresh reading merged in, or `recorded` itself if that changes no figure.

    With `complete`, it also takes what format 1 could not hold and a bill depends on: `allowance`, `amends`, and the
    amounts of scanned pages; and what earlier releases did not read: unpriced charges, and that a fee is yearly.
    """
    merged = _FilingMerge(recorded, fresh, complete=complete).result()
    if complete and reads_scans_anew(recorded, fresh):
        sha256 = fresh.sources[0].sha256
        return replace(merged, sources=tuple(replace(s, ocr=True) if s.sha256 == sha256 else s for s in merged.sources))
    return merged if alterations(recorded, merged) else recorded
