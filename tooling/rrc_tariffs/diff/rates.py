"""Changes in the charges that a service pays."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from ..billing.allowances import allowance_key, with_implied_allowance
from ..history.services import Applied, Offer, Slot, offers, reading_order
from ..model import Cited, Filing, Part
from ..model.labels import allowance_text, charge_label, charge_name, conditions, period_of, qualifiers, rate
from ..model.money import percent_change, trimmed
from ..model.units import common_price, common_unit, convert_price, convertible
from .absence import absence
from .align import Alignment, changed_rows, likeness
from .changes import Action, Change, Figure
from .pair import Filings, Pair

_Row = tuple[Applied | None, Applied | None]
_Offers = tuple[Offer | None, Offer | None]


def figure(filing: Filing, cited: Cited, amount: Decimal | None, unit: str | None, text: str) -> Figure:
    source = cited.source_among(filing.sources)
    name, sha256 = (source.name, source.sha256) if source else (None, None)
    return Figure(amount, unit, text, getattr(cited, "basis", "printed"), name, sha256, cited.line, cited.page)


def rate_changes(pair: Pair) -> Iterator[Change]:
    for old, new in pair.services:
        service = pair.customers(new)
        about = {
            "customer_class": service.customer_class,
            "area": service.area,
            "territory": service.territory,
            "divisions": service.divisions,
            "variant": service.variant,
        }
        yield from _compare(pair, old.charges, new.charges, about, (old, new))
    if pair.counts_unattached:
        yield from _compare(pair, _unattached(pair.old.filing), _unattached(pair.new.filing), {}, (None, None))


def _unattached(filing: Filing) -> tuple[Applied, ...]:
    """Charges that no service of the filing pays, as in a filing of riders alone."""
    paid = {(Slot.of(a.charge), a.charge.amount) for offer in offers(filing) for a in offer.charges}
    every = (Applied(filing, schedule, charge) for schedule in filing.schedules for charge in schedule.charges)
    return tuple(sorted((a for a in every if (Slot.of(a.charge), a.charge.amount) not in paid), key=reading_order))


def _compare(
    pair: Pair, old: tuple[Applied, ...], new: tuple[Applied, ...], about: dict[str, Any], offers: _Offers
) -> Iterator[Change]:
    for before, after, fields in changed_rows(sorted(aligned_charges(old, new), key=_row_order), _facts):
        applied = after or before
        assert applied
        charge, filings = applied.charge, _setters(pair, before, after, offers)
        start = _own_start(pair, before, after)
        shared = about | {
            "schedule": applied.schedule.id,
            "tier": charge.tier.name if charge.tier else None,
            "filings": filings,
        }
        label = charge_label(replace(charge, year=None) if "year" in fields else charge)
        sides: dict[str, Any] = {"old": _figure_of(before, fields), "new": _figure_of(after, fields)}
        if before and after:
            if fields != {"parts"}:
                action: Action = "renamed" if fields - {"parts"} == {"name"} else "changed"
                measured = _measured(before.charge.amount, before, after.charge.amount, after)
                yield pair.change("rate", action, label, start, kind=charge.kind, **shared, **sides, **measured)
            yield from _part_changes(pair, before, after, start, shared)
        else:
            is_new = before is None
            action, note = absence(pair, applied, offers[0 if is_new else 1], is_new=is_new)
            yield pair.change("rate", action, label, start, kind=charge.kind, note=note, **shared, **sides)


def _figure_of(applied: Applied | None, fields: set[str]) -> Figure | None:
    if applied is None:
        return None
    charge = applied.charge
    return figure(applied.filing, charge, charge.amount, charge.unit, _described(applied, fields))


def _setters(pair: Pair, before: Applied | None, after: Applied | None, offers: _Offers) -> Filings:
    """The filings that set the two prices. One that is gone, or came with a city's move, dates from that event."""
    old, new = offers
    if old is None or new is None:
        return Filings(pair.old.filing, pair.new.filing)
    had = {filing.id for filing in old.filings}
    come = [filing for filing in new.filings if filing.id not in had]
    cause = new.latest if pair.rates_only else max(come, key=lambda filing: filing.order, default=new.latest)
    if after is None and before and before.filing is old.filing and old.filing is not new.filing:
        cause = new.filing
    was_set_earlier = after and pair.dates and after.filing.id not in had and after.filing.order[0] <= min(pair.dates)
    is_forward = pair.dates is None or pair.dates[0] <= pair.dates[1]
    setter = cause if after is None or (was_set_earlier and is_forward) else after.filing
    return Filings(before.filing if before else old.latest, setter)


def aligned_charges(old: tuple[Applied, ...], new: tuple[Applied, ...]) -> list[_Row]:
    def slot(applied: Applied, **ignored: Any) -> Slot:
        return Slot.of(applied.charge)._replace(**ignored)

    def same_fee(one: Applied, other: Applied) -> float:
        comparable = slot(one, name="") == slot(other, name="")
        same_rider = one.schedule.id == other.schedule.id and one.schedule.role != "base"
        return comparable * (likeness(one.charge.name, other.charge.name) + 0.4 * same_rider)

    aligned = (
        Alignment(old, new)
        .by(lambda a: tuple(_facts(a).values()), several=True)
        .by(lambda a: (slot(a), a.start))
        .by(lambda a: (slot(a), a.only_in, a.schedule.id))
        .by(slot)
        .by(lambda a: None if a.charge.kind == "other" else slot(a, name=""))
        .by(lambda a: (slot(a, name=""), a.charge.amount, a.charge.unit))
        .by_likeness(same_fee, 0.75)
        .by(lambda a: slot(a, months=()))
        .by(lambda a: slot(a, year=None))
        .by(lambda a: slot(a, territory=""))
    )
    # One price that was split by tier, block or season is compared with each of the prices that replace it.
    for kind in {(a.charge.kind, a.charge.name) for a in aligned.old}:
        before, after = (
            [a for a in side if (a.charge.kind, a.charge.name) == kind] for side in (aligned.old, aligned.new)
        )
        if any(len(side) == 1 and not qualifiers(side[0].charge) and not side[0].is_yearly for side in (before, after)):
            aligned.pair((one, other) for one in before for other in after)
    aligned.by(lambda a: a.charge.block and slot(a, block=None), several=True)
    aligned.by(lambda a: a.charge.tier and a.charge.tier.unit and slot(a, tier=None), several=True)
    return aligned.by(lambda a: slot(a, tier=None)).rows()


def _row_order(row: _Row) -> tuple[Any, ...]:
    return next(reading_order(applied) for applied in reversed(row) if applied)


def _value(amount: Decimal, unit: str) -> str:
    return trimmed(common_price(amount, unit)[0])


def _facts(applied: Applied) -> dict[str, str]:
    charge, slot = applied.charge, Slot.of(applied.charge)
    return {
        "kind": charge.kind,
        "amount": _value(charge.amount, charge.unit),
        "unit": common_unit(charge.unit),
        "name": slot.name,
        "scope": _plain((slot.tier, slot.block, slot.months, slot.territory, applied.only_in)),
        "year": str(charge.year),
        "period": f"{applied.start} {applied.end}",
        "conditions": f"{sorted(charge.percent_of)} {charge.included_in}",
        "allowance": _plain(allowance_key(with_implied_allowance(charge, applied.schedule).allowance)),
        "parts": str(sorted((*map(str, _part_key(part)), _value(part.amount, charge.unit)) for part in charge.parts)),
    }


def _plain(key: object) -> str:
    if isinstance(key, tuple):
        return f"({','.join(map(_plain, key))})"
    return trimmed(key) if isinstance(key, Decimal) else str(key)


def _described(applied: Applied, fields: set[str]) -> str:
    charge = with_implied_allowance(applied.charge, applied.schedule) if "allowance" in fields else applied.charge
    extras = [str(charge.year or "no year")] if "year" in fields else []
    extras += [charge.name or "no name"] if "name" in fields else []
    extras += (qualifiers(charge) or ["all"]) if "scope" in fields else []
    if "conditions" in fields or not fields:
        extras += [text for text in conditions(charge) if text != period_of(charge.start, charge.end)]
    elif charge.allowance:
        extras.append(allowance_text(charge.allowance))
    if ("period" in fields and "year" not in fields) or (
        not fields and (applied.start or applied.end) and not charge.year
    ):
        extras.append(period_of(applied.start, applied.end) or "no period")
    extras += [f"only in {', '.join(applied.only_in)}"] if applied.only_in else []
    extras += [] if charge.basis == "printed" else [charge.basis]
    return rate(charge.amount, charge.unit) + (f" ({'; '.join(extras)})" if extras else "")


def _measured(old: Decimal, before: Applied, new: Decimal, after: Applied) -> dict[str, Any]:
    """The difference is in the new unit. A change of basis has neither difference nor percent."""
    old_unit, new_unit = before.charge.unit, after.charge.unit
    if convertible(old_unit, new_unit):
        old = convert_price(old, old_unit, new_unit)
    elif not ({old_unit, new_unit} <= {"month", "bill", "year"} and before.is_yearly == after.is_yearly):
        return {"note": "change of basis"}
    return {"difference": new - old, "percent": percent_change(old, new)}


def _own_start(pair: Pair, before: Applied | None, after: Applied | None) -> date | None:
    end = before.end if before and not after and not before.is_yearly else None
    if end and pair.dates and pair.dates[0] <= end < pair.dates[1]:
        return end + timedelta(days=1)
    if after is None or after.start is None or (before and before.start == after.start):
        return None
    effective = after.filing.effective
    return after.start if effective is None or after.start >= effective else None


def _part_key(part: Part) -> tuple[str, int | None, str]:
    return part.kind, part.year, (part.name or "").casefold()


def _part_changes(
    pair: Pair, old: Applied, new: Applied, start: date | None, shared: dict[str, Any]
) -> Iterator[Change]:
    before, after = (
        [(side, part) for part in sorted(side.charge.parts, key=lambda p: (str(_part_key(p)), p.amount))]
        for side in (old, new)
    )
    aligned = Alignment(before, after).by(lambda item: _part_key(item[1]), several=True).by(lambda item: item[1].kind)

    def facts(item: tuple[Applied, Part]) -> dict[str, str]:
        return {"amount": _value(item[1].amount, item[0].charge.unit), "name": str(_part_key(item[1]))}

    def part_figure(item: tuple[Applied, Part] | None, fields: set[str]) -> Figure | None:
        if item is None:
            return None
        owner, part = item
        text = rate(part.amount, owner.charge.unit) + (
            f" ({part.name or part.year or 'all'})" if "name" in fields else ""
        )
        return figure(owner.filing, part, part.amount, owner.charge.unit, text)

    for one, other, fields in changed_rows(aligned.rows(), facts):
        part = next(item[1] for item in (other, one) if item)
        action: Action = "changed" if one and other else "added" if other else "removed"
        yield pair.change(
            "rate",
            action if before and after else "not_stated",
            ", ".join([charge_name(part), *qualifiers(new.charge)]),
            start,
            kind=part.kind,
            part_of=new.charge.kind,
            old=part_figure(one, fields),
            new=part_figure(other, fields),
            **shared,
            **(_measured(one[1].amount, old, other[1].amount, new) if one and other else {}),
        )
