"""Finds a filing's figures and open amounts, and gives each a key by which a decision names it.

A key is made from the item's place and content, so decisions on other items do not change it.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec.structs import replace

from ...model import Charge, Cited, Filing, GasCost, GasCostRow, Part, Price, Section, Source, Unresolved
from ...model.money import parse_amount
from ...store.yaml_read import Trail
from .filing import Priced, StagedFiling

T = TypeVar("T")
_NOUNS = {Charge: "charge", Part: "part", Price: "fee", GasCostRow: "gas"}
_HASH_DIGITS = 6


class Figure(NamedTuple):
    """A charge, a part of one, a fee's price or a gas cost row, together with where it is recorded.

    `owner` names its schedule, service charge or customer. `trail` is the path of keys and indexes to it in `record`.
    """

    value: Priced
    owner: str
    record: Filing | GasCost
    trail: Trail

    @property
    def source(self) -> Source | None:
        return self.value.source_among(self.record.sources)

    @property
    def section(self) -> Section:
        if isinstance(self.value, GasCostRow):
            return "gas_cost"
        return "service_charges" if isinstance(self.value, Price) else "rate_schedules"

    @property
    def stem(self) -> str:
        """Return the start of the figure's key, which stays the same when the figure is corrected."""
        return _stem(_NOUNS[type(self.value)], self.value)


def figures_in(filing: Filing) -> Iterator[Figure]:
    """Yield a filing's charges, their parts and its fees' prices."""
    for n, schedule in enumerate(filing.schedules):
        for m, charge in enumerate(schedule.charges):
            trail = ("schedules", n, "charges", m)
            yield Figure(charge, schedule.id, filing, trail)
            yield from (Figure(part, schedule.id, filing, (*trail, "parts", k)) for k, part in enumerate(charge.parts))
    for n, fee in enumerate(filing.service_charges):
        for m, price in enumerate(fee.prices):
            cited = price if price.place else replace(price, line=fee.line, page=fee.page, source=fee.source)
            yield Figure(cited, fee.id, filing, ("service_charges", n, "prices", m))


def figures_with_gas_cost(staged: StagedFiling) -> Iterator[Figure]:
    """Yield a filing's figures, and then the gas cost rows that cite its documents."""
    yield from figures_in(staged.filing)
    series, own = staged.series, {source.sha256 for source in staged.filing.sources}
    for n, customer in enumerate(series.customers):
        for m, row in enumerate(customer.rows):
            figure = Figure(row, customer.number or customer.name or "", series, ("customers", n, "rows", m))
            if figure.source and figure.source.sha256 in own:
                yield figure


def settled_as(item: Unresolved, figures: Iterable[Figure]) -> list[Figure]:
    """Return the figures that a settled amount became, or [] if none is found at its place."""
    here = [figure for figure in figures if figure.value.place == item.place]
    printed = parse_amount(item.amount)
    same = [figure for figure in here if printed is not None and figure.value.amount in (printed, -printed)]
    return same or [figure for figure in here if getattr(figure.value, "checked", None)]


def identity_of(value: Priced) -> object:
    """Return a figure's type, amount and place, by which it is recognised after a decision has moved it."""
    return type(value), value.amount, value.place


def keyed_figures(staged: StagedFiling) -> dict[str, Figure]:
    """Return a filing's figures by key.

    A key changes with its figure, so no decision falls on one that was not seen.
    """
    return _keyed(
        (figure.stem, (figure.owner, _unmarked(figure.value)), figure) for figure in figures_with_gas_cost(staged)
    )


def keyed_amounts(filing: Filing) -> dict[str, int]:
    """Return the position in `unresolved` of each amount, settled or not, by its key."""
    return _keyed(
        (_stem("amount", item), replace(item, settled=None, note=None, checked=None), n)
        for n, item in enumerate(filing.unresolved)
    )


def _unmarked(value: Priced) -> Priced:
    """Return a figure without its check mark and parts, which must not affect its key."""
    if isinstance(value, Part):
        return value
    return replace(value, checked=None, parts=()) if isinstance(value, Charge) else replace(value, checked=None)


def _stem(noun: str, cited: Cited) -> str:
    """Return the start of a key. It begins with a word, so that no spreadsheet takes it for a number or a date."""
    return f"{noun}-{cited.place.replace(' ', '') or 'uncited'}-"


def _keyed(entries: Iterable[tuple[str, object, T]]) -> dict[str, T]:
    """Return each value under its stem and a hash of its identity. Equal keys are numbered from the second on."""
    seen: Counter[str] = Counter()
    found = {}
    for stem, identity, value in entries:
        key = stem + hashlib.sha256(msgspec.json.encode(identity)).hexdigest()[:_HASH_DIGITS]
        seen[key] += 1
        found[key if seen[key] == 1 else f"{key}-{seen[key]}"] = value
    return found


def with_value(node: Any, trail: Trail, value: object) -> Any:
    """Return a record with the value at the end of the trail replaced.

    A value of None removes an item from its list.
    """
    if not trail:
        return value
    step, rest = trail[0], trail[1:]
    if isinstance(step, str):
        return replace(node, **{step: with_value(getattr(node, step), rest, value)})
    item = with_value(node[step], rest, value)
    return (*node[:step], *([] if item is None else [item]), *node[step + 1 :])
