"""This module finds the changes in service charges, such as the fee for a reconnection.

Fees are paired by what they are for, so that renumbering them is no change of price. They make the `service_charge`
category of a comparison.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from ..history.filed import is_piecemeal
from ..model import Filing, Price, ServiceCharge, Unresolved
from ..model.labels import folded, price_text
from ..model.money import percent_change, trimmed
from .align import Alignment, changed_rows, likeness
from .changes import CHANGE_OF_BASIS, Change, Figure
from .figures import figure
from .pair import NEW, OLD, SIDES, Filings, Pair, action_between, newest


def aligned_fees(old: Iterable[ServiceCharge], new: Iterable[ServiceCharge]) -> Alignment[ServiceCharge]:
    """Return two lists of fees, paired by what they are for."""

    def meaning(fee: ServiceCharge) -> str:
        return folded(fee.name) or " ".join(sorted(folded(price.label) for price in fee.prices)).strip()

    def alike(one: ServiceCharge, other: ServiceCharge) -> float:
        score = likeness(meaning(one), meaning(other)) if meaning(one) and meaning(other) else 0.5
        same_prices = sorted(map(_price_key, one.prices)) == sorted(map(_price_key, other.prices))
        if folded(one.id) == folded(other.id):
            score += 0.3
        if same_prices:
            score += 0.1
        return score

    return (
        Alignment(*(sorted(fees, key=repr) for fees in (old, new)))
        .by(lambda fee: (folded(fee.id), meaning(fee)), several=True)
        .by(lambda fee: meaning(fee) or None)
        .by_likeness(alike, 0.8)
    )


def fee_changes(pair: Pair) -> Iterator[Change]:
    """Yield the changes between the fees that are in force on each side."""
    sides = [pair.fee_filings(side) for side in SIDES]
    if sides[OLD] == sides[NEW] or (pair.entry is None and pair.is_piecemeal and not all(sides)):
        return
    old, new = map(_fees_in_force, sides)
    # A side that lacks a fee speaks through the filing that last listed its fees.
    listing = [own[-1] if own else pair.entry_on(side).filing for side, own in enumerate(sides)]
    for one, other in sorted(aligned_fees(old, new).rows(), key=lambda row: newest(*row).id):
        filings = Filings(old[one] if one else listing[OLD], new[other] if other else listing[NEW])
        if one and other:
            yield from _renaming(pair, one, other, filings)
        yield from _price_changes(pair, one, other, filings)


def _fees_in_force(filings: list[Filing]) -> dict[ServiceCharge, Filing]:
    """Return each fee with the filing that last stated it. A sheet leaves standing the fees that it does not state."""
    fees: dict[ServiceCharge, Filing] = {}
    for filing in filings:
        not_restated = aligned_fees(fees, filing.service_charges).old
        fees = {fee: fees[fee] for fee in not_restated} | dict.fromkeys(filing.service_charges, filing)
    return fees


def _renaming(pair: Pair, old: ServiceCharge, new: ServiceCharge, filings: Filings) -> Iterator[Change]:
    """Yield a change if the fee's ID or name differs, and otherwise nothing."""
    if folded(old.id) != folded(new.id) or folded(old.name) != folded(new.name):
        label = new.name or new.id
        yield pair.change(
            "service_charge", "renamed", label, None, filings, schedule=new.id, old=_title(old), new=_title(new)
        )


def _title(fee: ServiceCharge) -> str:
    return " ".join(filter(None, (fee.id, fee.name)))


def _price_facts(price: Price) -> dict[str, str]:
    return {
        "amount": "" if price.amount is None else trimmed(price.amount),
        "basis": f"{price.mode} {folded(price.per)}",
    }


def _price_key(price: Price) -> tuple[str, ...]:
    return tuple(_price_facts(price).values())


def _price_changes(
    pair: Pair, old: ServiceCharge | None, new: ServiceCharge | None, filings: Filings
) -> Iterator[Change]:
    fee = newest(old, new)
    aligned = _aligned_prices(_prices(old, counterpart=new), _prices(new, counterpart=old))
    for one, other, fields in changed_rows(aligned.rows(), _price_facts):
        action = action_between(one, other)
        lacking = filings.old if one is None else filings.new
        if action != "changed" and _may_have_left_out(lacking, old, new):
            action = "not_stated"
        yield pair.change(
            "service_charge",
            action,
            _price_label(fee, newest(one, other)),
            filings=filings,
            schedule=fee.id,
            old=_figure(filings.old, old, one),
            new=_figure(filings.new, new, other),
            **_difference_fields(one, other, fields),
        )


def _prices(fee: ServiceCharge | None, counterpart: ServiceCharge | None) -> tuple[Price, ...]:
    """Return a fee's prices. One that comes or goes without a price is given one, so that it has a row."""
    if fee is None:
        return ()
    if counterpart is None and not fee.prices:
        return (Price(mode="at_cost"),)
    return fee.prices


def _aligned_prices(old: tuple[Price, ...], new: tuple[Price, ...]) -> Alignment[Price]:
    aligned = (
        Alignment(old, new)
        .by(lambda price: (folded(price.label), _price_key(price)), several=True)
        .by(lambda price: folded(price.label), several=True)
        .by_likeness(lambda one, other: likeness(one.label, other.label), 0.7)
        .by(_price_key, several=True)
    )
    if len(old) == len(new) == 1:
        aligned.by(lambda price: "the only one")
    return aligned


def _price_label(fee: ServiceCharge, price: Price) -> str:
    names = filter(None, (fee.name or fee.id, price.label))
    return ": ".join(dict.fromkeys(names))


def _difference_fields(old: Price | None, new: Price | None, fields: set[str]) -> dict[str, Any]:
    """Return the difference and percent, a note if the basis changed, or nothing if a side has no amount."""
    if "basis" in fields:
        return {"note": CHANGE_OF_BASIS}
    if old is None or new is None or old.amount is None or new.amount is None:
        return {}
    return {"difference": new.amount - old.amount, "percent": percent_change(old.amount, new.amount)}


def _may_have_left_out(filing: Filing, old: ServiceCharge | None, new: ServiceCharge | None) -> bool:
    """Return whether a filing can lack a price that is still charged.

    It can if it lists no fees, states only some things, or has an unresolved amount that may be the price.
    """
    ids = {None, *(fee.id for fee in (old, new) if fee)}
    if not filing.service_charges:
        return True
    lacks_the_fee = None in (old, new)
    return (lacks_the_fee and is_piecemeal(filing)) or any(item.schedule in ids for _, item in open_fee_amounts(filing))


def open_fee_amounts(filing: Filing) -> list[tuple[int, Unresolved]]:
    """Return the unresolved amounts among a filing's fees, each with its position."""
    return [(n, i) for n, i in enumerate(filing.unresolved) if i.may_be_missing_rate and i.section == "service_charges"]


def _figure(filing: Filing, fee: ServiceCharge | None, price: Price | None) -> Figure | None:
    if fee is None or price is None:
        return None
    return figure(filing, price if price.place else fee, price.amount, price.per, price_text(price))
