"""Settling is not correcting: what a person's decisions add to a record, apart from what alters it."""

from collections.abc import Hashable, Iterator
from decimal import Decimal
from typing import NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from ..history.amending import lacks_a_base_rate
from ..model import Charge, Cited, Filing, GasCost, GasCostRow, Price, Schedule, Source
from ..model.labels import charge_label, charge_name, price_text, rate, words
from ..model.money import parse_amount
from .corrections import Alteration, alterations

Checkable = TypeVar("Checkable", Charge, Price, GasCostRow)
Kept = TypeVar("Kept", Filing, GasCost)


class Decided(Struct, frozen=True, kw_only=True):
    """What a person decided about one figure or amount, and where that stands in the source."""

    action: str
    text: str
    amount: Decimal | None
    note: str | None
    source: str | None
    sha256: str | None
    line: int | None
    page: int | None


class Edits(NamedTuple):
    """`answered` fill in what the record did not say. `altered` change what it did, and need a reason."""

    answered: list[Alteration]
    altered: list[Alteration]


def edits(old: Kept, new: Kept) -> Edits:
    # A gas cost series grows by new rows, whoever adds them.
    found = [change for change in alterations(old, new) if isinstance(old, Filing) or change.old is not None]
    if not found:
        return Edits([], [])
    undone = _undone(old, new)
    left = {change.label for change in alterations(old, undone)} if undone != new else {c.label for c in found}
    answered = [change for change in found if change.label not in left and _is_about_scope(change)]
    return Edits(answered, [change for change in found if change.label in left])


def _undone(old: Filing | GasCost, new: Filing | GasCost) -> Filing | GasCost:
    if isinstance(old, Filing) and isinstance(new, Filing):
        return _undone_filing(old, new)
    return _undone_series(old, new) if isinstance(old, GasCost) and isinstance(new, GasCost) else new


def _is_about_scope(change: Alteration) -> bool:
    return change.trail[:1] == ("effective",) or (len(change.trail) == 2 and change.trail[0] == "schedules")


def _essence(figure: Checkable) -> Hashable:
    bare = replace(figure, checked=None, line=None, page=None, source=None)
    return replace(bare, note=None, parts=()) if isinstance(bare, Charge) else bare


def _without_new(old: tuple[Checkable, ...], new: tuple[Checkable, ...]) -> tuple[Checkable, ...]:
    """A recorded figure that was changed goes too, mark or no mark, and so shows as missing."""
    known = set(map(_essence, old))
    return tuple(figure for figure in new if _essence(figure) in known or not _is_vouched_for(figure))


def _is_vouched_for(figure: Charge | Price | GasCostRow) -> bool:
    is_explained = isinstance(figure, Charge) and figure.basis != "printed" and figure.note
    return figure.checked is not None and bool(figure.place or is_explained)


def _undone_filing(old: Filing, new: Filing) -> Filing:
    """`new` without what settling may add."""
    settled = {(parse_amount(item.amount), item.place) for item in new.unresolved if item.settled == "rate"}
    old_schedules, schedules = {schedule.id: schedule for schedule in old.schedules}, []
    for schedule in new.schedules:
        before = old_schedules.get(schedule.id)
        undone = _undone_schedule(before or Schedule(schedule.id), schedule, settled)
        if before or undone.charges or not schedule.charges or schedule.terms or schedule.examples:
            schedules.append(undone)
    old_prices, fees = {fee.id: fee.prices for fee in old.service_charges}, []
    for fee in new.service_charges:
        prices = _without_new(old_prices.get(fee.id, ()), fee.prices)
        if fee.id in old_prices or prices or not fee.prices:
            fees.append(replace(fee, prices=prices))
    effective = new.effective if old.effective else None
    return replace(new, effective=effective, schedules=tuple(schedules), service_charges=tuple(fees))


def _undone_schedule(old: Schedule, new: Schedule, settled: set[tuple[Decimal | None, str]]) -> Schedule:
    old_parts = {part for charge in old.charges for part in charge.parts}
    charges = tuple(
        replace(c, parts=tuple(p for p in c.parts if p in old_parts or (p.amount, p.place) not in settled))
        for c in _without_new(old.charges, new.charges)
    )
    undone = replace(new, charges=charges)
    if new.amends and lacks_a_base_rate(old):
        undone = replace(undone, amends=old.amends)
    if len(charges) == len(new.charges):
        return undone
    if not old.charges:
        return replace(undone, role=old.role, amends=old.amends, classes=old.classes, variant=old.variant)
    role = old.role if (old.role, new.role) == ("other", "base") else new.role
    return replace(undone, role=role, classes=new.classes if old.classes else ())


def _undone_series(old: GasCost, new: GasCost) -> GasCost:
    known = tuple(row for customer in old.customers for row in customer.rows)
    customers = [replace(customer, rows=_without_new(known, customer.rows)) for customer in new.customers]
    had = {(customer.number, customer.name) for customer in old.customers}
    return replace(new, customers=tuple(c for c in customers if c.rows or (c.number, c.name) in had))


def decisions_in(old: Kept | None, new: Kept) -> tuple[Decided, ...]:
    """Those that `old` does not have, in the order of the source."""
    known = set(_decisions(old)) if old else set()
    return tuple(sorted((d for d in _decisions(new) if d not in known), key=lambda d: d.line or d.page or 0))


def _decisions(record: Filing | GasCost) -> Iterator[Decided]:
    if isinstance(record, GasCost):
        for row in (row for customer in record.customers for row in customer.rows):
            text = f"Gas cost from {row.effective}, {rate(row.amount, row.unit)}"
            yield from _if_checked(row, text, record.sources)
        return
    parts = {}
    for schedule in record.schedules:
        for charge in schedule.charges:
            payers = "".join(f", {words(name)}" for name in charge.classes or schedule.classes)
            text = f"{schedule.id}: {charge_label(charge)}{payers}, {rate(charge.amount, charge.unit)}"
            yield from _if_checked(
                charge, text + ("" if charge.basis == "printed" else f" ({charge.basis})"), record.sources
            )
            for part in charge.parts:
                parts[part.amount, part.place] = f"{schedule.id}: {charge_name(part)}, {rate(part.amount, charge.unit)}"
    for fee in record.service_charges:
        for price in fee.prices:
            yield from _if_checked(price, f"{price.label or fee.name or fee.id}, {price_text(price)}", record.sources)
    for item in record.unresolved:
        amount = parse_amount(item.amount)
        outcome = parts.get((amount or Decimal(0), item.place)) if item.settled == "rate" else None
        if item.settled in ("no_rate", "illegible"):
            outcome = f"{item.amount}, {words(item.settled)}"
        if outcome:
            yield _decided("settled", outcome, amount, item.note, item, record.sources)


def _if_checked(figure: Charge | Price | GasCostRow, text: str, sources: tuple[Source, ...]) -> Iterator[Decided]:
    if figure.checked:
        note = figure.note if isinstance(figure, Charge) else None
        yield _decided(figure.checked.action, text, figure.amount, note, figure, sources)


def _decided(
    action: str, text: str, amount: Decimal | None, note: str | None, cited: Cited, sources: tuple[Source, ...]
) -> Decided:
    source = cited.source_among(sources)
    return Decided(
        action=action,
        text=text,
        amount=amount,
        note=note,
        source=source.name if source else None,
        sha256=source.sha256 if source else None,
        line=cited.line,
        page=cited.page,
    )
