"""Totals and their parts. Only the arithmetic joins them: a sum that does not add up is left to a person."""

import re
from collections import defaultdict
from collections.abc import Hashable
from copy import copy
from decimal import Decimal
from itertools import takewhile

from ...model.units import is_usage_unit
from ..vocabulary.labels import ON_TOP
from .columns import UNCLEAR_COLUMN
from .reading import UNLABELLED, Reading

_MISMATCH = "the parts and the total do not add up"
_MOST_SHARES = 20
_MOST_PARTS = 40


def join_totals(readings: list[Reading]) -> list[Reading]:
    """The readings, with parts moved under their totals, plus any total that had to be derived."""
    _mark_shares(readings)
    _mark_breakdowns(readings)
    _mark_sums_with_gas_cost(readings)
    _mark_unnamed_totals(readings)
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    strays: defaultdict[Decimal, list[Reading]] = defaultdict(list)
    for index, reading in enumerate(readings):
        if reading.doubt == UNLABELLED or (reading.doubt, reading.meaning) == (UNCLEAR_COLUMN, "total"):
            strays[reading.value].append(reading)
        elif reading.family in ("customer_charge", "volumetric") and not (reading.no_rate or reading.statement.lost):
            groups[reading.family, reading.unit, reading.block, reading.audience].append(index)
    derived = []
    for indexes in groups.values():
        members = [readings[index] for index in indexes]
        if all(member.meaning in ("customer_charge", "volumetric") for member in members):
            continue
        between = readings[indexes[0] : min(indexes[-1], indexes[0] + _MOST_PARTS)]
        above = _addends_above(readings, indexes[0]) if members[0].meaning == "total" else []
        extras = [r for r in (*above, *between) if _may_be_part(r, members[0])]
        for extra in extras:
            if extra.doubt and extra.statement.amount.bracketed:
                extra.value = -abs(extra.value)
        derived += _join(members, extras, strays)
    return readings + derived


def _addends_above(readings: list[Reading], index: int) -> list[Reading]:
    """Rows that add up to the total right under them are its parts, whatever they are called."""
    total = readings[index]
    runs = (readings[start:index] for start in range(index - 2, max(index - _MOST_SHARES, 0) - 1, -1))
    return next((run for run in runs if _sum(run) == total.value), [])


def _mark_unnamed_totals(readings: list[Reading]) -> None:
    """A customer charge that is the one above it plus the rows between them is their total."""
    for index, reading in enumerate(readings):
        if reading.meaning == "customer_charge" and reading.is_price and (run := _addends_above(readings, index)):
            first, *added = run
            is_same_charge = first.family == "customer_charge" and first.audience == reading.audience
            if is_same_charge and all(row.doubt == UNLABELLED and row.value for row in added):
                reading.meaning = "total"


def _sum(readings: list[Reading]) -> Decimal:
    return sum((reading.value for reading in readings), Decimal(0))


def _mark_shares(readings: list[Reading]) -> None:
    """A footnote that splits an interim adjustment by year must not count a second time."""
    wholes: set[Decimal] = set()
    index = 0
    while index < len(readings):
        run: list[Reading] = []
        for reading in readings[index : index + _MOST_SHARES]:
            if reading.meaning != "interim_adjustment" or reading.doubt:
                break
            run.append(reading)
        size = next((size for size in range(len(run), 1, -1) if _sum(run[:size]) in wholes), 0)
        # One that comes before its total may instead be added up right below.
        if not size and len(run) > 2 and _sum(run[:-1]) == run[-1].value and "total" in run[-1].words.lower():
            size = len(run) - 1
        for share in run[:size]:
            share.no_rate = "share"
        if run and not size:
            wholes.add(run[0].value)
        index += size or 1


def _mark_breakdowns(readings: list[Reading]) -> None:
    """The rest of a price's sentence may say what it is made of, in any words. The sum bears that out."""
    for index, whole in enumerate(readings):
        following = readings[index + 1 : index + _MOST_SHARES] if whole.is_price else []
        parts = list(takewhile(lambda part: not part.statement.above, following))
        if len(parts) > 1 and _sum(parts) == whole.value and any(part.doubt for part in parts):
            for part in parts:
                part.no_rate = "share"


def _mark_sums_with_gas_cost(readings: list[Reading]) -> None:
    """A total of a rate and the cost of gas is neither. Its parts stand before it, in its row or in its column."""
    for index, total in enumerate(readings):
        if total.meaning != "total":
            continue
        earlier = readings[max(index - _MOST_PARTS, 0) : index]
        in_row = [other for other in earlier if other.statement.row is total.statement.row]
        in_column = [other for other in earlier if other.statement.column == total.statement.column]
        if any(_adds_gas_cost(line, total) for line in (in_row, in_column)):
            total.no_rate = "sum"


def _adds_gas_cost(line: list[Reading], total: Reading) -> bool:
    runs = (line[start:] for start in range(len(line)))
    return any(_sum(run) == total.value and any(part.meaning == "gas_cost" for part in run) for run in runs)


def _may_be_part(reading: Reading, first: Reading) -> bool:
    if reading.doubt == UNLABELLED:
        return reading.unit in (None, first.unit) and bool(re.search(r"[A-Za-z]{3}", reading.statement.lead))
    is_rider = reading.is_price and reading.family not in ("customer_charge", "volumetric", "minimum_bill")
    unitless = reading.meaning == "surcharge" and reading.unit is None
    return unitless or (is_rider and reading.unit == first.unit and reading.audience == first.audience)


def _join(members: list[Reading], extras: list[Reading], strays: dict[Decimal, list[Reading]]) -> list[Reading]:
    whole = "volumetric" if is_usage_unit(members[0].unit) else "customer_charge"
    if len(members) <= _MOST_PARTS and not any(member.doubt for member in members):
        totals = [member for member in members if member.meaning == "total"]
        for total in totals or [member for member in members if member.meaning == whole]:
            others = [member for member in members if member is not total]
            restated = [o for o in others if o.value == total.value and o.meaning in ("total", whole)]
            parts = _distinct([other for other in others if other not in restated])
            for chosen in (parts, parts + extras, parts + restated[:1] + extras):
                if (chosen and _sum(chosen) == total.value) or (totals and not chosen and not extras):
                    _attach(total, chosen, others)
                    return []
        if not totals and (made := _missing_total(members, strays)) is not None:
            return made
    for member in members:
        member.doubt = member.doubt or _MISMATCH
    return []


def _distinct(parts: list[Reading]) -> list[Reading]:
    """Without a base, or a year's adjustment, that is printed twice."""
    first: dict[Hashable, Reading] = {}
    for part in parts:
        first.setdefault((part.meaning, part.value, *re.findall(r"20\d\d", part.words)), part)
    return list(first.values())


def _attach(total: Reading, parts: list[Reading], others: list[Reading]) -> None:
    total.meaning = "volumetric" if is_usage_unit(total.unit) else "customer_charge"
    total.parts = sorted(parts, key=lambda part: part.statement.amount.start)
    for other in others:
        other.no_rate = "restated"
    for part in parts:
        part.is_part, part.doubt, part.no_rate = True, None, None


def _missing_total(members: list[Reading], strays: dict[Decimal, list[Reading]]) -> list[Reading] | None:
    """Parts with no total beside them: find it elsewhere in the schedule, or derive it where they plainly add."""
    bases = [member for member in members if member.meaning != "interim_adjustment"]
    if len(bases) != 1:
        return None
    base = bases[0]
    if len(members) == 1:
        _attach(base, [], [])
        return []
    if strays.get(_sum(members)):
        total = strays[_sum(members)].pop()
        total.doubt, total.unit, total.narrowing, total.block = None, base.unit, base.narrowing.copy(), base.block
        _attach(total, members, [])
        return []
    words = " ".join(member.statement.lead + member.statement.after for member in members)
    awaits_total = re.search(r"\btotal\b", words, re.I)
    may_hold_them = re.search(r"(?i)\b(?:new|adjusted|revised|resulting|including)\b", base.statement.lead[-80:])
    if awaits_total or may_hold_them or not (base.meaning == "base_charge" or ON_TOP.search(words)):
        return None
    total = copy(base)
    total.value, total.derived = _sum(members), True
    _attach(total, members, [])
    return [total]
