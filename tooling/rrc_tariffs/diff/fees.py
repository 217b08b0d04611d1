"""Changes in service charges, matched by meaning so that renumbering is no change of price."""

from collections.abc import Iterator

from ..history.services import is_piecemeal
from ..model import Filing, Price, ServiceCharge, Unresolved
from ..model.labels import folded, price_text
from ..model.money import percent_change, trimmed
from .align import Alignment, changed_rows, likeness
from .changes import Action, Change, Figure
from .pair import Pair
from .rates import figure


def aligned_fees(old: Filing, new: Filing) -> Alignment[ServiceCharge]:
    def meaning(fee: ServiceCharge) -> str:
        return folded(fee.name) or " ".join(sorted(folded(price.label) for price in fee.prices)).strip()

    def alike(one: ServiceCharge, other: ServiceCharge) -> float:
        score = likeness(meaning(one), meaning(other)) if meaning(one) and meaning(other) else 0.5
        same_prices = sorted(map(_price_key, one.prices)) == sorted(map(_price_key, other.prices))
        return score + 0.3 * (folded(one.id) == folded(other.id)) + 0.1 * same_prices

    return (
        Alignment(*(sorted(filing.service_charges, key=repr) for filing in (old, new)))
        .by(lambda fee: (folded(fee.id), meaning(fee)), several=True)
        .by(lambda fee: meaning(fee) or None)
        .by_likeness(alike, 0.8)
    )


def fee_changes(pair: Pair) -> Iterator[Change]:
    old, new = pair.old.filing, pair.new.filing
    if pair.is_piecemeal and not (old.service_charges and new.service_charges):
        return
    rows = aligned_fees(old, new).rows()
    for one, other in sorted(rows, key=lambda row: next(fee.id for fee in reversed(row) if fee)):
        fee = other or one
        assert fee
        if one and other and (folded(one.id), folded(one.name)) != (folded(other.id), folded(other.name)):
            old_name, new_name = (" ".join(filter(None, (side.id, side.name))) for side in (one, other))
            yield pair.change(
                "service_charge", "renamed", fee.name or fee.id, schedule=fee.id, old=old_name, new=new_name
            )
        yield from _price_changes(pair, fee, one, other)


def _price_facts(price: Price) -> dict[str, str]:
    return {
        "amount": "" if price.amount is None else trimmed(price.amount),
        "basis": f"{price.mode} {folded(price.per)}",
    }


def _price_key(price: Price) -> tuple[str, ...]:
    return tuple(_price_facts(price).values())


def _price_changes(
    pair: Pair, fee: ServiceCharge, old: ServiceCharge | None, new: ServiceCharge | None
) -> Iterator[Change]:
    before, after = (
        (side.prices or (Price(mode="at_cost"),) * (None in (old, new))) if side else () for side in (old, new)
    )
    aligned = (
        Alignment(before, after)
        .by(lambda price: (folded(price.label), _price_key(price)), several=True)
        .by(lambda price: folded(price.label), several=True)
        .by_likeness(lambda one, other: likeness(one.label, other.label), 0.7)
        .by(_price_key, several=True)
    )
    if len(before) == len(after) == 1:
        aligned.by(lambda price: "the only one")
    for one, other, fields in changed_rows(aligned.rows(), _price_facts):
        price = other or one
        assert price
        action: Action = "changed" if one and other else "added" if other else "removed"
        lacking = pair.old.filing if one is None else pair.new.filing
        if action != "changed" and _may_have_left_out(lacking, old, new):
            action = "not_stated"
        difference = percent = None
        if one and other and one.amount is not None and other.amount is not None and "basis" not in fields:
            difference, percent = other.amount - one.amount, percent_change(one.amount, other.amount)
        yield pair.change(
            "service_charge",
            action,
            ": ".join(dict.fromkeys(filter(None, (fee.name or fee.id, price.label)))),
            schedule=fee.id,
            old=_figure(pair.old.filing, old, one),
            new=_figure(pair.new.filing, new, other),
            difference=difference,
            percent=percent,
            note="change of basis" if "basis" in fields else None,
        )


def _may_have_left_out(filing: Filing, old: ServiceCharge | None, new: ServiceCharge | None) -> bool:
    ids = {None, *(fee.id for fee in (old, new) if fee)}
    if not filing.service_charges:
        return True
    lacks_the_fee = None in (old, new)
    return (lacks_the_fee and is_piecemeal(filing)) or any(item.schedule in ids for item in open_fee_amounts(filing))


def open_fee_amounts(filing: Filing) -> list[Unresolved]:
    return [item for item in filing.unresolved if item.may_be_missing_rate and item.section == "service_charges"]


def _figure(filing: Filing, fee: ServiceCharge | None, price: Price | None) -> Figure | None:
    if fee is None or price is None:
        return None
    return figure(filing, price if price.place else fee, price.amount, price.per, price_text(price))
