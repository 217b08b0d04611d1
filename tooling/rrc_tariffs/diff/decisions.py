"""This module tells a person's settling of open amounts from a correction of the record.

Settling only fills in what the record did not say, and needs no reason. To tell the two apart, everything that settling
may add is taken out of the new version. Whatever still differs from the old version is a correction.
"""

from collections.abc import Hashable, Iterator
from decimal import Decimal
from itertools import chain
from typing import NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from ..history.services import lacks_a_base_rate
from ..model import Charge, Cited, Filing, GasCost, GasCostRow, Price, Schedule, ServiceCharge, Source
from ..model.labels import charge_label, charge_name, price_of, price_text, rate, words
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
    """The differences between two versions of a file.

    Those `answered` fill in what the record did not say. Those `altered` change what it did say, and need a reason.
    """

    answered: list[Alteration]
    altered: list[Alteration]


def edits(old: Kept, new: Kept) -> Edits:
    """Return the differences between two versions of a file, sorted into answers and corrections."""
    found = _alterations_of_record(old, new)
    if not found:
        return Edits([], [])
    stripped = _without_settling(old, new)
    unexplained = found if stripped == new else alterations(old, stripped)
    left = {change.label for change in unexplained}
    answered = [change for change in found if change.label not in left and _is_about_scope(change)]
    return Edits(answered, [change for change in found if change.label in left])


def _alterations_of_record(old: Kept, new: Kept) -> list[Alteration]:
    """Return the alterations without new gas cost rows, by which a series grows whoever adds them."""
    found = alterations(old, new)
    return found if isinstance(old, Filing) else [change for change in found if change.old is not None]


def _without_settling(old: Filing | GasCost, new: Filing | GasCost) -> Filing | GasCost:
    if isinstance(old, Filing) and isinstance(new, Filing):
        return _filing_without_settling(old, new)
    return _series_without_settling(old, new) if isinstance(old, GasCost) and isinstance(new, GasCost) else new


def _is_about_scope(change: Alteration) -> bool:
    """Return whether it concerns the effective date, or a schedule's own limits rather than a figure in it."""
    return change.trail[:1] == ("effective",) or (len(change.trail) == 2 and change.trail[0] == "schedules")


def _without_citation(figure: Checkable) -> Hashable:
    """Return a figure without its citation, check, note and parts, so that it is recognised after those change."""
    bare = replace(figure, checked=None, line=None, page=None, source=None)
    return replace(bare, note=None, parts=()) if isinstance(bare, Charge) else bare


def _without_added(known: set[Hashable], new: tuple[Checkable, ...]) -> tuple[Checkable, ...]:
    """Return the figures without those that a person added. One that they changed goes too, and so shows as missing."""
    return tuple(figure for figure in new if not _is_attributed(figure) or _without_citation(figure) in known)


def _is_attributed(figure: Charge | Price | GasCostRow) -> bool:
    """Return whether a person or a draft gave the figure, and cited its place or explained it in a note."""
    is_explained = isinstance(figure, Charge) and figure.basis != "printed" and figure.note
    return bool(figure.checked or getattr(figure, "read_by", None)) and bool(figure.place or is_explained)


def _filing_without_settling(old: Filing, new: Filing) -> Filing:
    """Return `new` without what settling may add."""
    return replace(
        new,
        effective=new.effective if old.effective else None,
        schedules=tuple(_schedules_without_settling(old, new)),
        service_charges=tuple(_fees_without_settling(old, new)),
    )


def _schedules_without_settling(old: Filing, new: Filing) -> Iterator[Schedule]:
    settled = {(parse_amount(item.amount), item.place) for item in new.unresolved if item.settled == "rate"}
    recorded = {schedule.id: schedule for schedule in old.schedules}
    for schedule in new.schedules:
        stripped = _schedule_without_settling(recorded.get(schedule.id, Schedule(schedule.id)), schedule, settled)
        if schedule.id in recorded or not _holds_only_settled_charges(schedule, stripped):
            yield stripped


def _holds_only_settled_charges(schedule: Schedule, stripped: Schedule) -> bool:
    if schedule.terms or schedule.examples:
        return False
    return bool(schedule.charges) and not stripped.charges


def _fees_without_settling(old: Filing, new: Filing) -> Iterator[ServiceCharge]:
    recorded = {fee.id: fee.prices for fee in old.service_charges}
    for fee in new.service_charges:
        prices = _without_added(set(map(_without_citation, recorded.get(fee.id, ()))), fee.prices)
        holds_only_settled_prices = fee.prices and not prices
        if fee.id in recorded or not holds_only_settled_prices:
            yield replace(fee, prices=prices)


def _charges_without_settling(
    old: Schedule, new: Schedule, settled: set[tuple[Decimal | None, str]]
) -> Iterator[Charge]:
    old_parts = {part for charge in old.charges for part in charge.parts}
    for charge in _without_added(set(map(_without_citation, old.charges)), new.charges):
        kept = [part for part in charge.parts if part in old_parts or (part.amount, part.place) not in settled]
        yield replace(charge, parts=tuple(kept))


def _schedule_without_settling(old: Schedule, new: Schedule, settled: set[tuple[Decimal | None, str]]) -> Schedule:
    """Return the new schedule without the charges that settling added, and the role and classes that came with them."""
    charges = tuple(_charges_without_settling(old, new, settled))
    stripped = replace(new, charges=charges)
    if new.amends and lacks_a_base_rate(old):
        stripped = replace(stripped, amends=old.amends)
    if len(charges) == len(new.charges):
        return stripped
    if not old.charges:
        return replace(stripped, role=old.role, amends=old.amends, classes=old.classes, variant=old.variant)
    role = old.role if (old.role, new.role) == ("other", "base") else new.role
    return replace(stripped, role=role, classes=new.classes if old.classes else ())


def _series_without_settling(old: GasCost, new: GasCost) -> GasCost:
    known = {_without_citation(row) for customer in old.customers for row in customer.rows}
    customers = [replace(customer, rows=_without_added(known, customer.rows)) for customer in new.customers]
    had = {(customer.number, customer.name) for customer in old.customers}
    return replace(new, customers=tuple(c for c in customers if c.rows or (c.number, c.name) in had))


def decisions_in(old: Kept | None, new: Kept) -> tuple[Decided, ...]:
    """Return the decisions that `old` does not have, in the order of the source."""
    known = set(_decisions(old)) if old else set()
    return tuple(sorted((d for d in _decisions(new) if d not in known), key=lambda d: d.line or d.page or 0))


def _decisions(record: Filing | GasCost) -> Iterator[Decided]:
    if isinstance(record, GasCost):
        return _checked_rows(record)
    return chain(_checked_charges(record), _checked_prices(record), _settled_amounts(record))


def _checked_rows(series: GasCost) -> Iterator[Decided]:
    for customer in series.customers:
        for row in (row for row in customer.rows if row.checked):
            yield from _if_checked(row, f"Gas cost from {row.effective}, {rate(row.amount, row.unit)}", series.sources)


def _checked_charges(filing: Filing) -> Iterator[Decided]:
    for schedule in filing.schedules:
        for charge in schedule.charges:
            payers = "".join(f", {words(name)}" for name in charge.classes or schedule.classes)
            text = f"{schedule.id}: {charge_label(charge)}{payers}, {price_of(charge)}"
            if charge.basis != "printed":
                text += f" ({charge.basis})"
            yield from _if_checked(charge, text, filing.sources)


def _checked_prices(filing: Filing) -> Iterator[Decided]:
    for fee in filing.service_charges:
        for price in fee.prices:
            yield from _if_checked(price, f"{price.label or fee.name or fee.id}, {price_text(price)}", filing.sources)


def _settled_amounts(filing: Filing) -> Iterator[Decided]:
    """Yield the amounts that were settled as a part or as no rate. A charge or a price carries its own mark."""
    parts = {
        (part.amount, part.place): f"{schedule.id}: {charge_name(part)}, {rate(part.amount, charge.unit)}"
        for schedule in filing.schedules
        for charge in schedule.charges
        for part in charge.parts
    }
    for item in filing.unresolved:
        amount = parse_amount(item.amount)
        outcome = None
        if item.settled == "rate":
            outcome = parts.get((amount or Decimal(0), item.place))
        elif item.settled in ("no_rate", "illegible"):
            outcome = f"{item.amount}, {words(item.settled)}"
        if outcome and not (item.read_by and not item.checked):
            yield _decided("settled", outcome, amount, item.note, item, filing.sources)


def _if_checked(figure: Charge | Price | GasCostRow, text: str, sources: tuple[Source, ...]) -> Iterator[Decided]:
    """Yield the decision on a figure, or nothing if no person has checked it."""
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
