"""A filing's figures and open amounts, each under a key that other decisions leave alone."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec.structs import replace

from ...model import Charge, Cited, Filing, GasCost, GasCostRow, Part, Price, Section, Source, Unresolved
from ...model.money import parse_amount
from ...store.yaml_read import Trail
from .filing import Case, Priced

T = TypeVar("T")
_NOUNS = {Charge: "charge", Part: "part", Price: "fee", GasCostRow: "gas"}
_HASH_DIGITS = 6


class Figure(NamedTuple):
    """`owner` names its schedule, service charge or customer. `trail` leads to it in `record`."""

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
        """The part of its key that outlasts a mending."""
        return _stem(_NOUNS[type(self.value)], self.value)


def figures_in(filing: Filing) -> Iterator[Figure]:
    for n, schedule in enumerate(filing.schedules):
        for m, charge in enumerate(schedule.charges):
            trail = ("schedules", n, "charges", m)
            yield Figure(charge, schedule.id, filing, trail)
            yield from (Figure(part, schedule.id, filing, (*trail, "parts", k)) for k, part in enumerate(charge.parts))
    for n, fee in enumerate(filing.service_charges):
        for m, price in enumerate(fee.prices):
            cited = price if price.place else replace(price, line=fee.line, page=fee.page, source=fee.source)
            yield Figure(cited, fee.id, filing, ("service_charges", n, "prices", m))


def figures_of(case: Case) -> Iterator[Figure]:
    """With the gas cost rows that cite its documents."""
    yield from figures_in(case.filing)
    series, own = case.series, {source.sha256 for source in case.filing.sources}
    for n, customer in enumerate(series.customers):
        for m, row in enumerate(customer.rows):
            figure = Figure(row, customer.number or customer.name or "", series, ("customers", n, "rows", m))
            if figure.source and figure.source.sha256 in own:
                yield figure


def settled_as(item: Unresolved, figures: Iterable[Figure]) -> list[Figure]:
    """The figures that an amount became."""
    here = [figure for figure in figures if figure.value.place == item.place]
    printed = parse_amount(item.amount)
    same = [figure for figure in here if printed is not None and figure.value.amount in (printed, -printed)]
    return same or [figure for figure in here if getattr(figure.value, "checked", None)]


def keyed_figures(case: Case) -> dict[str, Figure]:
    """A key changes with the figure, so that no decision falls on one that its maker did not see."""
    return _keyed((figure.stem, (figure.owner, _unmarked(figure.value)), figure) for figure in figures_of(case))


def keyed_amounts(filing: Filing) -> dict[str, int]:
    """The position of each in `unresolved`, settled or not."""
    return _keyed(
        (_stem("amount", item), replace(item, settled=None, note=None, checked=None), n)
        for n, item in enumerate(filing.unresolved)
    )


def _unmarked(value: Priced) -> Priced:
    if isinstance(value, Part):
        return value
    return replace(value, checked=None, parts=()) if isinstance(value, Charge) else replace(value, checked=None)


def _stem(noun: str, cited: Cited) -> str:
    """It begins with a word, so that no spreadsheet takes a key for a number or a date."""
    return f"{noun}-{cited.place.replace(' ', '') or 'uncited'}-"


def _keyed(entries: Iterable[tuple[str, object, T]]) -> dict[str, T]:
    seen: Counter[str] = Counter()
    found = {}
    for stem, identity, value in entries:
        key = stem + hashlib.sha256(msgspec.json.encode(identity)).hexdigest()[:_HASH_DIGITS]
        seen[key] += 1
        found[key if seen[key] == 1 else f"{key}-{seen[key]}"] = value
    return found


def with_value(node: Any, trail: Trail, value: object) -> Any:
    """A record with the value at the end of the trail replaced. None takes an item out of its list."""
    if not trail:
        return value
    step, rest = trail[0], trail[1:]
    if isinstance(step, str):
        return replace(node, **{step: with_value(getattr(node, step), rest, value)})
    item = with_value(node[step], rest, value)
    return (*node[:step], *([] if item is None else [item]), *node[step + 1 :])
