"""Utilities ranked by a month at base rates. Only bills for one class and one usage are ranked together."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...history.special_rates import is_special
from ...model import CustomerClass
from ...model.labels import capitalised, words
from ...model.scope import CLASSES
from ..pages.utility import UtilitySummary
from .headlines import Headline
from .rises import Rise


class Entry(NamedTuple):
    """A utility's services with equal figures. `share` is the bill's percentage of the highest."""

    summary: UtilitySummary
    services: list[str]
    row: Headline
    rank: int | None = None
    share: int = 0


class Ranking(NamedTuple):
    """One class of customer. `ranked` is by usage, lowest bill first, and `rises` has the largest rise first."""

    customer_class: CustomerClass
    heading: str
    ranked: dict[str, list[Entry]]
    special: list[Entry]
    unranked: list[Entry]
    rises: list[tuple[UtilitySummary, Rise]]


def rankings(summaries: Sequence[UtilitySummary]) -> list[Ranking]:
    """Return a ranking for each class that some utility has rates for."""
    found = (_ranking(summaries, name) for name in CLASSES)
    return [ranking for ranking in found if ranking.ranked or ranking.special or ranking.unranked]


def _ranking(summaries: Sequence[UtilitySummary], name: CustomerClass) -> Ranking:
    by_usage: dict[str, list[Entry]] = {}
    special: list[Entry] = []
    unranked: list[Entry] = []
    for summary in summaries:
        rows = [(service, row) for service, row in summary.headlines if row.customer_class == name]
        variants = {row.variant for _, row in rows}
        special += _merged(summary, [(service, row) for service, row in rows if is_special(row.variant, variants)])
        ordinary = [(service, row) for service, row in rows if not is_special(row.variant, variants)]
        for entry in _merged(summary, ordinary):
            (unranked if entry.row.bill is None else by_usage.setdefault(str(entry.row.usage), [])).append(entry)
    rises = [(summary, rise) for summary in summaries for rise in summary.rises if rise.customer_class == name]
    rises.sort(key=lambda both: -both[1].percent)
    ranked = {usage: _ranked(by_usage[usage]) for usage in sorted(by_usage)}
    return Ranking(name, capitalised(words(name)), ranked, special, unranked, rises)


def _merged(summary: UtilitySummary, rows: list[tuple[str, Headline]]) -> Iterator[Entry]:
    """Yield one entry for the services that have equal figures."""
    alike: dict[tuple[object, ...], list[tuple[str, Headline]]] = {}
    for service, row in rows:
        alike.setdefault(row.figures, []).append((service, row))
    for group in alike.values():
        yield Entry(summary, list(dict.fromkeys(_without_class(name, row) for name, row in group)), group[0][1])


def _without_class(service: str, row: Headline) -> str:
    """Return a service's name without its class, which the heading gives."""
    return capitalised(service.removeprefix(f"{capitalised(words(row.customer_class or ''))}, "))


def _ranked(entries: list[Entry]) -> list[Entry]:
    """Return the entries with their ranks, lowest bill first. Equal bills share a rank."""
    entries = sorted(entries, key=_bill)
    bills = list(map(_bill, entries))
    highest = max(bills[-1], Decimal("0.01"))
    return [
        entry._replace(rank=bisect_left(bills, bill) + 1, share=max(round(100 * bill / highest), 0))
        for entry, bill in zip(entries, bills, strict=True)
    ]


def _bill(entry: Entry) -> Decimal:
    return entry.row.bill or Decimal(0)
