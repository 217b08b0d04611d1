"""Utilities ranked by a month at base rates. Only bills for one class and one usage are ranked together."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model import CustomerClass
from ...model.labels import capitalised, words
from ...model.scope import CLASSES
from ..pages.utility import Summary
from .headlines import Headline


class Entry(NamedTuple):
    """A utility's services with equal figures. `share` is the bill's percentage of the highest."""

    summary: Summary
    services: list[str]
    row: Headline
    rank: int | None = None
    share: int = 0


class Ranking(NamedTuple):
    """`ranked` is by usage, lowest bill first."""

    customer_class: CustomerClass
    heading: str
    ranked: dict[str, list[Entry]]
    unranked: list[Entry]


def rankings(summaries: Sequence[Summary]) -> list[Ranking]:
    found = []
    for name in CLASSES:
        entries = [entry for summary in summaries for entry in _merged(summary, name)]
        by_usage: dict[str, list[Entry]] = {}
        for entry in entries:
            if entry.row.bill is not None:
                by_usage.setdefault(str(entry.row.usage), []).append(entry)
        ranked = {usage: _ranked(by_usage[usage]) for usage in sorted(by_usage)}
        if entries:
            found.append(Ranking(name, capitalised(words(name)), ranked, [e for e in entries if e.row.bill is None]))
    return found


def _merged(summary: Summary, customer_class: CustomerClass) -> Iterator[Entry]:
    alike: dict[tuple[object, ...], list[tuple[str, Headline]]] = {}
    for service, row in summary.headlines:
        if row.customer_class == customer_class:
            alike.setdefault(row.figures, []).append((service, row))
    for group in alike.values():
        yield Entry(summary, list(dict.fromkeys(_without_class(name, row) for name, row in group)), group[0][1])


def _without_class(service: str, row: Headline) -> str:
    """The heading has said it."""
    return capitalised(service.removeprefix(f"{capitalised(words(row.customer_class or ''))}, "))


def _ranked(entries: list[Entry]) -> list[Entry]:
    """Equal bills share a rank."""
    entries = sorted(entries, key=_bill)
    bills = list(map(_bill, entries))
    highest = max(bills[-1], Decimal("0.01"))
    return [
        entry._replace(rank=bisect_left(bills, bill) + 1, share=max(round(100 * bill / highest), 0))
        for entry, bill in zip(entries, bills, strict=True)
    ]


def _bill(entry: Entry) -> Decimal:
    return entry.row.bill or Decimal(0)
