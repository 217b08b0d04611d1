"""Who each price is for, taking in the headings above it, and which block of usage it covers."""

import re
from collections import defaultdict
from collections.abc import Hashable
from decimal import Decimal
from typing import Any, cast

from ..model import Block
from ..model.units import convert_quantity, convertible, is_usage_unit
from . import phrases
from .qualifiers import Narrowing, Span, narrowing_in
from .readings import Reading

_FIELDS = ("classes", "area", "tier", "months", "start")
_LONGEST_HEADING = 14
_CORE = ("customer_charge", "volumetric")
_NEW_SECTION = re.compile(r"(?:Section|SECTION|Sec\.|\xa7) ?\d")
_FOR_EVERYONE = re.compile(r"\b(?:all|each|every) (?:customer|class|bill|rate class)", re.I)


def family(reading: Reading) -> str:
    """The kind of charge that a price is, or is a part of."""
    if reading.meaning in ("base_charge", "interim_adjustment", "total"):
        return "volumetric" if is_usage_unit(reading.unit) else "customer_charge"
    return reading.meaning or ""


def audience(reading: Reading) -> Hashable:
    return tuple(reading.narrowing.get(name) for name in _FIELDS)


def inherit_headings(
    readings: list[Reading], seasons: dict[str, tuple[int, ...]], variant: str | None, *, is_base: bool
) -> None:
    """Carry a heading such as `Commercial` or `Winter` down to the prices under it."""
    standing: dict[str, Any] = {}
    inherited: defaultdict[str, set[Reading]] = defaultdict(set)
    for reading in readings:
        just_set: set[str] = set()
        for text in reading.clause.above:
            if _NEW_SECTION.match(text):
                standing.clear()
            if _is_heading(text) and text is not reading.clause.remainder:
                heading = narrowing_in(text, seasons, ranges_are_tiers=True)
                just_set.update(heading)
                _update(standing, dict(heading))
        if _NEW_SECTION.match(reading.clause.lead):
            standing.clear()
        if reading.meaning in (None, "late_fee", "fee") or reading.no_rate:
            continue
        own = _fields(reading)
        if is_base:
            row = narrowing_in(reading.clause.lead, seasons, ranges_are_tiers=not is_usage_unit(reading.unit))
            _update(standing, {name: value for name, value in row.items() if name in own})
        for name in standing.keys() - own.keys():
            own[name] = standing[name]
            if name not in just_set:
                inherited[name].add(reading)
    prices = [reading for reading in readings if reading.meaning and not reading.no_rate]
    _drop_idle_tiers(prices, variant)
    for name in _FIELDS:
        if inherited[name]:
            _check_inheritance(name, inherited[name], prices)


def _fields(reading: Reading) -> dict[str, Any]:
    return cast(dict[str, Any], reading.narrowing)


def _drop_idle_tiers(prices: list[Reading], variant: str | None) -> None:
    """Neither the schedule's own size, nor a pressure on a monthly charge, tells who pays."""
    names = {reading.narrowing["tier"].name for reading in prices if "tier" in reading.narrowing}
    for reading in prices:
        if tier := reading.narrowing.get("tier"):
            own_size = tier.name == variant and not {"small", "large"} <= names
            if own_size or (tier.name.endswith("psia") and not is_usage_unit(reading.unit)):
                del reading.narrowing["tier"]


def _is_heading(text: str) -> bool:
    words = len(text.split())
    return "\t" not in text and (words <= _LONGEST_HEADING or (text.endswith(":") and words <= 2 * _LONGEST_HEADING))


def _update(standing: dict[str, Any], heading: dict[str, Any]) -> None:
    """A heading ends the ones that were set beneath the last of its sort."""
    for name, value in heading.items():
        if name in standing and standing[name] != value:
            names = list(standing)
            for lower in names[names.index(name) + 1 :]:
                if lower not in heading:
                    del standing[lower]
        standing[name] = value


def _check_inheritance(name: str, heirs: set[Reading], prices: list[Reading]) -> None:
    """A kind of price that comes only after the last of several headings may well be meant for all of them."""
    narrowed = [reading for reading in prices if name in reading.narrowing]
    values: defaultdict[str, set[object]] = defaultdict(set)
    for reading in narrowed:
        values[family(reading)].add(_fields(reading)[name])
    # A price that names no one, beside its like that does, is a group of its own.
    unnamed = any(name not in reading.narrowing and family(reading) in values for reading in prices)
    several = unnamed or len(set().union(*values.values())) > 1
    if not several and name != "months":
        return
    for reading in reversed(narrowed):
        if reading not in heirs or len(values[family(reading)]) > 1:
            return
        if (several and family(reading) in _CORE) or _FOR_EVERYONE.search(reading.words):
            del _fields(reading)[name]
        else:
            reading.doubt = reading.doubt or "it is unclear which heading it falls under"


def drop_common(readings: list[Reading], scope: Narrowing) -> None:
    """A class or area that only repeats the schedule's, or a lone start date, narrows nothing."""
    for name in ("classes", "area", "start"):
        values = {reading.narrowing.get(name) for reading in readings if reading.meaning} - {None}
        if len(values) == 1 and (name == "start" or values == {scope.get(name)}):
            for reading in readings:
                own_start = family(reading) not in _CORE and phrases.BILLED_FROM.search(reading.words)
                if name != "start" or not own_start:
                    _fields(reading).pop(name, None)


def place_blocks(readings: list[Reading]) -> None:
    """Turn `first`, `next` and `over` into bounds. Blocks that leave a gap or overlap are all in doubt."""
    ladders: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    minimums: dict[Hashable, Reading] = {}
    for reading in readings:
        if reading.span and reading.meaning == "minimum_bill":
            minimums[audience(reading)] = reading
        elif reading.span and reading.meaning and not reading.no_rate:
            ladders[reading.meaning, audience(reading)].append(reading)
    for ladder in ladders.values():
        top: Decimal | None = _prepaid(minimums.get(audience(ladder[0])), ladder[0])
        sound = True
        for reading in ladder:
            restarts = top is None
            reading.block = _block(reading, Decimal(0) if top is None else top)
            sound = sound and reading.block is not None and not (restarts and reading.block.above)
            top = reading.block.up_to if reading.block else None
        with_unit = any(reading.clause.amount.unit for reading in ladder[1:])
        if with_unit and not ladder[0].clause.amount.unit and ladder[0].span and ladder[0].span.high != 1:
            ladder[0].doubt = ladder[0].doubt or "it may be a flat price for the first block"
        for reading in ladder:
            if not sound or top is not None:
                reading.doubt = reading.doubt or "its usage blocks do not join up"


def _prepaid(minimum: Reading | None, first: Reading) -> Decimal:
    """The usage that a minimum bill pays for, where the blocks take up after it."""
    if minimum is None or first.span is None or first.span.form in ("up_to", "below") or first.span.low == 0:
        return Decimal(0)
    covered = _in_unit(minimum.span, first.unit or "")
    return (covered and covered.high) or Decimal(0)


def _block(reading: Reading, top: Decimal) -> Block | None:
    span = _in_unit(reading.span, reading.unit or "")
    if span is None:
        return None
    if span.form == "next":
        return Block(above=top, up_to=top + span.high) if span.high else None
    if span.form == "rest":
        return Block(above=top) if top else None
    # "151 to 500" follows "0 to 150".
    slack = 0 if span.form == "above" else 1
    low = span.low or Decimal(0)
    joins = top <= low <= top + slack and (span.high is None or span.high > top)
    return Block(above=top, up_to=span.high) if joins else None


def _in_unit(span: Span | None, unit: str) -> Span | None:
    if span is None or span.unit in (None, unit):
        return span
    scale, printed = (100, "Ccf") if span.unit == "cf" else (1, span.unit or "")
    if not convertible(printed, unit):
        return None
    low, high = (
        None if bound is None else Decimal(f"{convert_quantity(bound / scale, printed, unit).normalize():f}")
        for bound in (span.low, span.high)
    )
    return span._replace(low=low, high=high)
