"""This module finds the changes in the charges that customers pay, and gives each its date.

They make the `rate` category of a comparison. `charge_rows` pairs the charges, and `absence` explains those that only
one side has.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec.structs import replace

from ..history.customer_groups import scope_fields
from ..history.declared import end_of
from ..history.filed import FiledCharge, charges_in, reading_order
from ..history.rate_card import RateCard
from ..history.same_charge import charge_key
from ..history.services import services_in
from ..model import Filing, Part
from ..model.labels import charge_label, charge_name, qualifiers, rate
from ..model.money import percent_change
from ..model.units import convert_price, convertible
from .absence import classify_missing_charge
from .align import Alignment, changed_rows
from .changes import CHANGE_OF_BASIS, Action, Change, Figure
from .charge_rows import aligned_charges, charge_facts, comparable_price, part_key
from .figures import charge_figure, figure
from .pair import NEW, OLD, Filings, Pair, action_between, newest

_Cards = tuple[RateCard | None, RateCard | None]


def rate_changes(pair: Pair) -> Iterator[Change]:
    """Yield the changes on each pair of cards, and then in the charges that no service pays."""
    for old, new in pair.cards:
        yield from _charge_changes(pair, old.charges, new.charges, scope_fields(new.scope), (old, new))
    if pair.counts_unattached:
        yield from _charge_changes(
            pair, _unattached_charges(pair.old.filing), _unattached_charges(pair.new.filing), {}, (None, None)
        )


def _unattached_charges(filing: Filing) -> tuple[FiledCharge, ...]:
    """Return the charges that no service of the filing pays, as in a filing of riders alone."""
    paid: set[object] = set()
    for service in services_in(filing):
        paid.update(_price(filed) for rider in service.riders for filed in rider.charges_for(service.scope))
        paid.update(map(_price, service.charges))
    return tuple(sorted((filed for filed in charges_in(filing) if _price(filed) not in paid), key=reading_order))


def _price(filed: FiledCharge) -> object:
    return charge_key(filed.charge), filed.charge.amount


def _charge_changes(
    pair: Pair, old: tuple[FiledCharge, ...], new: tuple[FiledCharge, ...], customers: dict[str, Any], cards: _Cards
) -> Iterator[Change]:
    """Yield a change for each charge, and each part of one, that differs.

    `customers` are the fields that say who pays.
    """
    rows = sorted(aligned_charges(old, new), key=lambda row: reading_order(newest(*row)))
    for before, after, fields in changed_rows(rows, charge_facts):
        filed = newest(before, after)
        charge = filed.charge
        start = _own_start(pair, before, after)
        shared = customers | {
            "schedule": filed.schedule.id,
            "tier": charge.tier.name if charge.tier else None,
            "filings": _filings_that_set(pair, before, after, cards),
        }
        label = charge_label(replace(charge, year=None) if "year" in fields else charge)
        sides: dict[str, Any] = {"old": charge_figure(before, fields), "new": charge_figure(after, fields)}
        if before and after:
            if own_fields := fields - {"parts"}:
                action: Action = "renamed" if own_fields == {"name"} else "changed"
                measured = _difference_fields(before.charge.amount, before, after.charge.amount, after)
                yield pair.change("rate", action, label, start, kind=charge.kind, **shared, **sides, **measured)
            # The same price, itemised on one side only, has not changed.
            if own_fields or (before.charge.parts and after.charge.parts):
                yield from _part_changes(pair, before, after, start, shared)
        else:
            lacking = OLD if before is None else NEW
            action, note = classify_missing_charge(pair, filed, cards[lacking], lacking)
            change = pair.change("rate", action, label, start, kind=charge.kind, note=note, **shared, **sides)
            is_undated = not (after or start or pair.cause) and _has_nothing_newer(pair, cards)
            yield replace(change, effective=None, received=None) if is_undated else change


def _has_nothing_newer(pair: Pair, cards: _Cards) -> bool:
    """Return whether a rider went with no new filing, so that no filing's date is that of the change."""
    old, new = cards
    if old is None or new is None or pair.entry is None:
        return False
    return {filing.id for filing in new.filings} < {filing.id for filing in old.filings}


def _filings_that_set(pair: Pair, before: FiledCharge | None, after: FiledCharge | None, cards: _Cards) -> Filings:
    """Return the filings that set the two prices. One that is gone, or came with a move, dates from that event."""
    old, new = cards
    if old is None or new is None:
        return Filings(pair.old.filing, pair.new.filing)
    if pair.cause and (pair.old.utility != pair.new.utility or (not after and _has_nothing_newer(pair, cards))):
        new_filing = max(pair.cause, after.filing if after else new.latest, key=lambda filing: filing.order)
    elif after is None:
        new_filing = new.filing if _went_with_its_filing(before, old, new) else _latest_event(pair, old, new)
    elif _was_set_before_it_applied(pair, after, old):
        new_filing = _latest_event(pair, old, new)
    else:
        new_filing = after.filing
    return Filings(before.filing if before else old.latest, new_filing)


def _went_with_its_filing(dropped: FiledCharge | None, old: RateCard, new: RateCard) -> bool:
    """Return whether a dropped charge stood in the old base filing, which a new one has replaced."""
    return dropped is not None and dropped.filing is old.filing and old.filing is not new.filing


def _was_set_before_it_applied(pair: Pair, filed: FiledCharge, old: RateCard) -> bool:
    """Return whether its filing is older than both days, though the service did not have it on the first."""
    if pair.dates is None or any(filing.id == filed.filing.id for filing in old.filings):
        return False
    first_day, last_day = pair.dates
    filed_for, *_ = filed.filing.order
    return filed_for <= first_day <= last_day


def _latest_event(pair: Pair, old: RateCard, new: RateCard) -> Filing:
    """Return the latest filing that only the new card has, or else the one that last set its base rates."""
    if pair.rates_only:
        return new.latest
    had = {filing.id for filing in old.filings}
    added = [filing for filing in new.filings if filing.id not in had]
    return max(added, key=lambda filing: filing.order, default=new.latest)


def _difference_fields(old: Decimal, before: FiledCharge, new: Decimal, after: FiledCharge) -> dict[str, Any]:
    """Return the difference, in the new unit, and the percent. Prices in unlike units get only a note."""
    old_unit, new_unit = before.charge.priced_per, after.charge.priced_per
    if convertible(old_unit, new_unit):
        old = convert_price(old, old_unit, new_unit)
    elif not ({old_unit, new_unit} <= {"month", "bill", "year"} and before.is_yearly == after.is_yearly):
        return {"note": CHANGE_OF_BASIS}
    return {"difference": new - old, "percent": percent_change(old, new)}


def _own_start(pair: Pair, before: FiledCharge | None, after: FiledCharge | None) -> date | None:
    """Return the day that the charge itself gives for the change, or None."""
    if after is None:
        return _day_after_its_end(pair, before) if before else None
    # A price for a time has ended, and one that was filed before it comes back.
    if before and after.filing.order <= before.filing.order and (ended := _day_after_its_end(pair, before)):
        return max(ended, after.since)
    if after.start is None or (before and before.start == after.start):
        return None
    effective = after.filing.effective
    return after.start if effective is None or after.start >= effective else None


def _day_after_its_end(pair: Pair, dropped: FiledCharge) -> date | None:
    """Return the first day without a charge, if it or its rider ended between the compared dates, or else None."""
    if pair.dates is None:
        return None
    first_day, last_day = pair.dates
    if not dropped.is_yearly and dropped.end and first_day <= dropped.end < last_day:
        return dropped.end + timedelta(days=1)
    ended = end_of(dropped.filing) if pair.is_standalone_rider(dropped.schedule.id) else None
    return ended if ended and first_day < ended <= last_day else None


class _PartOf(NamedTuple):
    """A part of a charge, such as an interim adjustment, with the charge that it belongs to."""

    owner: FiledCharge
    part: Part


def _part_changes(
    pair: Pair, old: FiledCharge, new: FiledCharge, start: date | None, shared: dict[str, Any]
) -> Iterator[Change]:
    """Yield a change for each part of a charge that differs."""
    before, after = _parts_of(old), _parts_of(new)
    aligned = (
        Alignment(before, after).by(lambda item: part_key(item.part), several=True).by(lambda item: item.part.kind)
    )
    for one, other, fields in changed_rows(aligned.rows(), _part_facts):
        part = newest(one, other).part
        measured = _difference_fields(one.part.amount, old, other.part.amount, new) if one and other else {}
        yield pair.change(
            "rate",
            action_between(one, other) if before and after else "not_stated",
            ", ".join([charge_name(part), *qualifiers(new.charge)]),
            start,
            kind=part.kind,
            part_of=new.charge.kind,
            old=_part_figure(one, fields),
            new=_part_figure(other, fields),
            **shared,
            **measured,
        )


def _parts_of(filed: FiledCharge) -> list[_PartOf]:
    parts = sorted(filed.charge.parts, key=lambda part: (str(part_key(part)), part.amount))
    return [_PartOf(filed, part) for part in parts]


def _part_facts(item: _PartOf) -> dict[str, str]:
    return {"amount": comparable_price(item.part.amount, item.owner.charge.unit), "name": str(part_key(item.part))}


def _part_figure(item: _PartOf | None, fields: set[str]) -> Figure | None:
    if item is None:
        return None
    owner, part = item
    text = rate(part.amount, owner.charge.priced_per)
    if "name" in fields:
        text += f" ({part.name or part.year or 'all'})"
    return figure(owner.filing, part, part.amount, owner.charge.unit, text)
