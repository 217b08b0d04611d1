"""This module makes one bill's lines from several subperiods with different prices, for `period`."""

from collections import Counter
from collections.abc import Hashable
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Usage
from ..model.money import dollars, to_cents
from .account import Month
from .lines import Meter, all_lines
from .result import BillLine
from .subperiods import Period, Subperiod


class _Run(NamedTuple):
    """A line, with the consecutive days on which it stays the same."""

    line: BillLine
    span: Period


def prorated(subperiods: list[Subperiod], usage: Usage, period: Period) -> tuple[list[BillLine], list[BillLine]]:
    """Return the base rates and the rest. A line for the whole period is not yet rounded.

    Each subperiod pays its days' share of a whole bill at its prices, which shares out the usage, monthly charges,
    blocks, allowances and minimums alike.
    """
    base, others = [], []
    for span, priced in subperiods:
        meter = Meter.of(usage, Month(span.end, period.days), priced.due)
        own_base, own_others = all_lines(priced.due, meter, priced.gas)
        base.append((span, own_base))
        others.append((span, own_others))
    return _prorate_lines(base, period), _prorate_lines(others, period)


def _prorate_lines(subperiods: list[tuple[Period, list[BillLine]]], period: Period) -> list[BillLine]:
    """Return each line reduced to its share of the days, in order of kind and then of date."""
    runs = _runs(subperiods)
    kinds = list(dict.fromkeys(line.kind for _, lines in subperiods for line in lines))
    runs.sort(key=lambda run: (kinds.index(run.line.kind), run.span.start))
    # The shares of one kind are rounded as a running sum, so that splitting a charge adds no cent to it.
    sums: dict[str, Decimal] = dict.fromkeys(kinds, Decimal(0))
    lines = []
    for run in runs:
        line = _share_of_line(run, period)
        if run.span != period:
            before, sums[line.kind] = sums[line.kind], sums[line.kind] + line.amount
            line = replace(line, amount=to_cents(sums[line.kind]) - to_cents(before))
        lines.append(line)
    return lines


def _runs(subperiods: list[tuple[Period, list[BillLine]]]) -> list[_Run]:
    """Return one line, citing its latest filing, for each that stays the same from one subperiod to the next."""
    ended: list[_Run] = []
    running: dict[Hashable, _Run] = {}
    for span, lines in subperiods:
        current = _by_identity(lines)
        ended += [run for key, run in running.items() if key not in current]
        starts = {key: run.span.start for key, run in running.items()}
        running = {key: _Run(line, Period(starts.get(key, span.start), span.end)) for key, line in current.items()}
    return [*ended, *running.values()]


def _by_identity(lines: list[BillLine]) -> dict[Hashable, BillLine]:
    """Return the lines under keys that tell apart two riders whose lines read alike, since both are paid."""
    seen: Counter[Hashable] = Counter()
    found: dict[Hashable, BillLine] = {}
    for line in lines:
        reading = (line.kind, line.label, line.detail, line.amount)
        seen[reading] += 1
        found[reading, seen[reading]] = line
    return found


def _share_of_line(run: _Run, period: Period) -> BillLine:
    """Return a run's line for its own days, or unchanged if those are the whole period."""
    line, span = run
    if span == period:
        return line
    whole = line.detail or dollars(line.amount)
    detail = f"{whole}, for {span.days} of {period.days} days ({span})"
    return replace(line, detail=detail, amount=line.amount * span.days / period.days)
