"""Finds the amounts that arithmetic shows to be shares or sums of their neighbours, and so no prices of their own.

In "$12, made up of $10 and $2", only the $12 is billed. `totals.py` runs this before it joins parts to totals.
"""

from decimal import Decimal
from itertools import takewhile

from ..readings.reading import UNLABELLED, Reading

MOST_PARTS = 40
_MOST_SHARES = 20


def mark_sums(readings: list[Reading]) -> None:
    """Mark the shares and sums as no rates, and relabel a customer charge that is really a total."""
    _mark_shares(readings)
    _mark_breakdowns(readings)
    _mark_sums_with_gas_cost(readings)
    _mark_unnamed_totals(readings)


def sum_of(readings: list[Reading]) -> Decimal:
    return sum((reading.value for reading in readings), Decimal(0))


def addends_above(readings: list[Reading], index: int) -> list[Reading]:
    """Return the rows right above `index` that add up to it, whatever they are called, or an empty list."""
    total = readings[index]
    runs = (readings[start:index] for start in range(index - 2, max(index - _MOST_SHARES, 0) - 1, -1))
    return next((run for run in runs if sum_of(run) == total.value), [])


def _mark_shares(readings: list[Reading]) -> None:
    """Mark interim adjustments that only split or repeat an earlier one, as a footnote does by year."""
    wholes: set[Decimal] = set()
    totalled: set[Decimal] = set()
    index = 0
    while index < len(readings):
        run = list(takewhile(_is_sure_adjustment, readings[index : index + _MOST_SHARES]))
        if readings[index].meaning == "total":
            totalled = set(wholes)
        is_restated = len(run) == 1 and run[0].value in totalled and _stands_alone(readings, index)
        shares = run if is_restated else _shares_opening(run, wholes)
        for share in shares:
            share.non_rate = "share"
        if run and not shares:
            wholes.add(run[0].value)
        index += len(shares) or 1


def _stands_alone(readings: list[Reading], index: int) -> bool:
    """Return whether an adjustment has neither a charge before it nor a total after it, as in a footnote."""
    has_base = readings[index - 1].meaning in ("customer_charge", "base_charge")
    return not has_base and not any(reading.meaning == "total" for reading in readings[index + 1 : index + 2])


def _is_sure_adjustment(reading: Reading) -> bool:
    return reading.meaning == "interim_adjustment" and not reading.doubt


def _shares_opening(run: list[Reading], wholes: set[Decimal]) -> list[Reading]:
    """Return the first of the adjustments, if they add up to an earlier one or to a total right below, or none."""
    for size in range(len(run), 1, -1):
        if sum_of(run[:size]) in wholes:
            return run[:size]
    if len(run) <= 2:
        return []
    *shares, last = run
    return shares if sum_of(shares) == last.value and "total" in last.words.lower() else []


def _mark_breakdowns(readings: list[Reading]) -> None:
    """Mark as shares the later amounts in a price's sentence that add up to it, if any is in doubt."""
    for index, whole in enumerate(readings):
        following = readings[index + 1 : index + _MOST_SHARES] if whole.is_price else []
        rest = list(takewhile(lambda part: not part.statement.above, following))
        parts = next((rest[:size] for size in range(2, len(rest) + 1) if sum_of(rest[:size]) == whole.value), [])
        if any(part.doubt for part in parts):
            for part in parts:
                part.non_rate = "share"


def _mark_sums_with_gas_cost(readings: list[Reading]) -> None:
    """Mark a total of a rate and the cost of gas, which is neither. Its parts are in its row or column."""
    for index, total in enumerate(readings):
        if total.meaning != "total":
            continue
        earlier = readings[max(index - MOST_PARTS, 0) : index]
        in_row = [other for other in earlier if other.statement.row is total.statement.row]
        in_column = [other for other in earlier if other.statement.column == total.statement.column]
        if any(_adds_gas_cost(line, total) for line in (in_row, in_column)):
            total.non_rate = "sum"


def _adds_gas_cost(line: list[Reading], total: Reading) -> bool:
    """Return whether the last amounts of a row or column add up to the total, and one is the cost of gas."""
    runs = (line[start:] for start in range(len(line)))
    return any(sum_of(run) == total.value and any(part.meaning == "gas_cost" for part in run) for run in runs)


def _mark_unnamed_totals(readings: list[Reading]) -> None:
    """Relabel as a total a customer charge that is the one above it plus the rows between them."""
    for index, reading in enumerate(readings):
        if reading.meaning == "customer_charge" and reading.is_price and (run := addends_above(readings, index)):
            first, *added = run
            is_same_charge = first.charge_kind == "customer_charge" and first.payers_key == reading.payers_key
            if is_same_charge and all(row.doubt == UNLABELLED and row.value for row in added):
                reading.meaning = "total"
