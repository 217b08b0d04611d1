"""Totals and their parts. Only the arithmetic joins them: a sum that does not add up is left to a person."""

import re
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from decimal import Decimal

from ..model.units import is_usage_unit
from .grouping import audience, family
from .readings import UNLABELLED, Reading

_MISMATCH = "the parts and the total do not add up"
_MOST_SHARES = 20
_MOST_PARTS = 40


def join_totals(readings: list[Reading]) -> list[Reading]:
    """The readings, with parts moved under their totals, plus any total that had to be derived."""
    _mark_shares(readings)
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    strays: defaultdict[Decimal, list[Reading]] = defaultdict(list)
    for index, reading in enumerate(readings):
        if reading.doubt == UNLABELLED:
            strays[reading.value].append(reading)
        elif family(reading) in ("customer_charge", "volumetric") and not (reading.no_rate or reading.clause.lost):
            groups[family(reading), reading.unit, reading.block, audience(reading)].append(index)
    derived = []
    for indexes in groups.values():
        members = [readings[index] for index in indexes]
        if all(member.meaning in ("customer_charge", "volumetric") for member in members):
            continue
        between = readings[indexes[0] : min(indexes[-1], indexes[0] + _MOST_PARTS)]
        extras = [reading for reading in between if _may_be_part(reading, members[0])]
        for extra in extras:
            if extra.doubt and extra.clause.amount.bracketed:
                extra.value = -abs(extra.value)
        derived += _join(members, extras, strays)
    return readings + derived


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


def _may_be_part(reading: Reading, first: Reading) -> bool:
    if reading.doubt == UNLABELLED:
        return reading.unit in (None, first.unit) and bool(re.search(r"[A-Za-z]{3}", reading.clause.lead))
    is_rider = reading.is_price and family(reading) not in ("customer_charge", "volumetric", "minimum_bill")
    unitless = reading.meaning == "surcharge" and reading.unit is None
    return unitless or (is_rider and reading.unit == first.unit and audience(reading) == audience(first))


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
    total.parts = sorted(parts, key=lambda part: part.clause.amount.start)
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
    words = " ".join(member.clause.lead + member.clause.after for member in members)
    awaits_total = re.search(r"\btotal\b", words, re.I)
    if awaits_total or not (base.meaning == "base_charge" or re.search(r"\bplus\b|\+|in addition", words, re.I)):
        return None
    total = replace(base, value=_sum(members), derived=True)
    _attach(total, members, [])
    return [total]
