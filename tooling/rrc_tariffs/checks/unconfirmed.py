"""Lists what a branch records on the word of a draft alone, so that a reviewer can check it against the source."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from ..model import Charge, Filing, NonRate, Price, Source, Suggestion, Unresolved
from ..model.labels import charge_label, price_of, price_text, words
from ..model.money import dollars, parse_amount
from ..model.readers import is_unconfirmed
from .second_reading import cited_amount
from .who_pays import charges_in

Why = Literal["disputed", "only_reader", "dismissed"]
_ORDER = ("disputed", "only_reader", "dismissed")


class Unconfirmed(Struct, frozen=True, kw_only=True):
    """A figure that the rules dispute or did not read, or an amount that a draft takes for no rate."""

    why: Why
    read_by: str
    text: str
    amount: Decimal | None
    rules_read: Suggestion | None
    source: str | None
    sha256: str | None
    line: int | None
    page: int | None


def unconfirmed_in(old: Filing | None, new: Filing, read: list[Filing]) -> tuple[Unconfirmed, ...]:
    """Return the unconfirmed items that `old` lacks, the disputed first.

    `read` is the rules' reading of the sources.
    """
    by_rules = {cited_amount(figure.amount, figure.place) for filing in read for _, figure in _figures(filing)}
    known = set(_unconfirmed(old, by_rules)) if old else set()
    found = [item for item in _unconfirmed(new, by_rules) if item not in known]
    return tuple(sorted(found, key=lambda item: (_ORDER.index(item.why), item.line or item.page or 0)))


def _unconfirmed(filing: Filing, by_rules: set[tuple[Decimal | None, str]]) -> Iterator[Unconfirmed]:
    for text, figure in _figures(filing):
        is_disputed = isinstance(figure, Charge) and figure.rules_read is not None
        if is_unconfirmed(figure) and (is_disputed or cited_amount(figure.amount, figure.place) not in by_rules):
            yield _item("disputed" if is_disputed else "only_reader", text, figure, filing.sources)
    for item in filing.non_rates:
        if item.read_by:
            yield _item("dismissed", f"{dollars(item.amount)}, no rate ({item.reason})", item, filing.sources)
    for amount in filing.unresolved:
        if amount.settled == "no_rate" and amount.read_by and not amount.checked:
            yield _item("dismissed", f"{amount.amount}, no rate", amount, filing.sources)


def _figures(filing: Filing) -> Iterator[tuple[str, Charge | Price]]:
    for scoped in charges_in(filing):
        payers = "".join(f", {words(name)}" for name in sorted(scoped.classes))
        yield f"{scoped.schedule.id}: {charge_label(scoped.charge)}{payers}, {price_of(scoped.charge)}", scoped.charge
    for fee in filing.service_charges:
        yield from ((f"{price.label or fee.name or fee.id}, {price_text(price)}", price) for price in fee.prices)


def _item(
    why: Why, text: str, figure: Charge | Price | NonRate | Unresolved, sources: tuple[Source, ...]
) -> Unconfirmed:
    source = figure.source_among(sources)
    return Unconfirmed(
        why=why,
        read_by=figure.read_by or "",
        text=text,
        amount=parse_amount(figure.amount) if isinstance(figure, Unresolved) else figure.amount,
        rules_read=figure.rules_read if isinstance(figure, Charge) else None,
        source=source.name if source else None,
        sha256=source.sha256 if source else None,
        line=figure.line,
        page=figure.page,
    )
