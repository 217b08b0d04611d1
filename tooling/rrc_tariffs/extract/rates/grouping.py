"""Who each price is for, taking in the headings above it."""

import re
from collections import defaultdict
from typing import Any, cast

from ...model.units import is_usage_unit
from ..vocabulary.customers import CUT_SHORT, FOR_EVERYONE, NAMED_GROUP, NON_RESIDENTIAL
from ..vocabulary.headings import RATES_SECTION
from .qualifiers import classes_in, narrowing_in
from .reading import Narrowing, Reading
from .scope import Scope

_FIELDS = ("classes", "area", "tier", "months", "start", "end")
_LONGEST_HEADING = 14
_CORE = ("customer_charge", "volumetric")
_NEW_SECTION = re.compile(r"(?:Section|SECTION|Sec\.|\xa7) ?\d")


def inherit_headings(
    readings: list[Reading], seasons: dict[str, tuple[int, ...]], variant: str | None, *, is_base: bool
) -> None:
    """Carry a heading such as `Commercial` or `Winter` down to the prices under it."""
    texts = (text for reading in readings for text in (*reading.statement.above, reading.words))
    has_residential = any("residential" in classes_in(text) for text in texts)
    standing: dict[str, Any] = {}
    inherited: defaultdict[str, set[Reading]] = defaultdict(set)
    for reading in readings:
        just_set: set[str] = set()
        for text in reading.statement.above:
            if _NEW_SECTION.match(text):
                standing.clear()
            if _is_heading(text) and text is not reading.statement.remainder:
                heading = _heading_in(text, seasons, has_residential)
                just_set.update(heading)
                _update(standing, dict(heading))
        if _NEW_SECTION.match(reading.statement.lead):
            standing.clear()
        if reading.meaning in (None, "late_fee", "fee") or reading.no_rate:
            continue
        own = _fields(reading)
        if is_base:
            row = narrowing_in(reading.statement.lead, seasons, ranges_are_tiers=not is_usage_unit(reading.unit))
            _update(standing, {name: value for name, value in row.items() if name in own})
        for name in standing.keys() - own.keys():
            own[name] = standing[name]
            if name not in just_set:
                inherited[name].add(reading)
    prices = [reading for reading in readings if reading.meaning and not reading.no_rate]
    _drop_idle_tiers(prices, (variant, _only_size(prices) if is_base else None))
    for name in _FIELDS:
        if inherited[name]:
            _check_inheritance(name, inherited[name], prices)


def _heading_in(text: str, seasons: dict[str, tuple[int, ...]], has_residential: bool) -> Narrowing:
    """A field such as `Effective: May 1, 2024` dates the sheet, and heads no group of prices.

    Nor does `Non-Residential`, unless it stands against `Residential`: it takes in every class under it.
    """
    heading = narrowing_in(text, seasons, ranges_are_tiers=True)
    if CUT_SHORT.search(text) or (NON_RESIDENTIAL.search(text) and not has_residential):
        heading.pop("classes", None)
    if not text.endswith(":") and not RATES_SECTION.search(text):
        heading.pop("start", None)
    return heading


def _fields(reading: Reading) -> dict[str, Any]:
    return cast(dict[str, Any], reading.narrowing)


def _only_size(prices: list[Reading]) -> str | None:
    """The name of a tier with no bounds that every price has: it describes the schedule itself."""
    tiers = {reading.narrowing.get("tier") for reading in prices if reading.meaning != "fee"}
    only = tiers.pop() if len(tiers) == 1 else None
    return only.name if only and only.unit is None and not NAMED_GROUP.match(only.name) else None


def _drop_idle_tiers(prices: list[Reading], variants: tuple[str | None, ...]) -> None:
    """Neither the schedule's own size, nor a pressure on a monthly charge, tells who pays."""
    names = {reading.narrowing["tier"].name for reading in prices if "tier" in reading.narrowing}
    for reading in prices:
        if tier := reading.narrowing.get("tier"):
            own_size = tier.name in variants and not {"small", "large"} <= names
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
        values[reading.family].add(_fields(reading)[name])
    # A price that names no one, beside its like that does, is a group of its own.
    unnamed = any(name not in reading.narrowing and reading.family in values for reading in prices)
    several = unnamed or len(set().union(*values.values())) > 1
    if not several and name != "months":
        return
    for reading in reversed(narrowed):
        if reading not in heirs or len(values[reading.family]) > 1:
            return
        if (several and reading.family in _CORE) or FOR_EVERYONE.search(reading.words):
            del _fields(reading)[name]
        else:
            reading.doubt = reading.doubt or "it is unclear which heading it falls under"


def drop_common(readings: list[Reading], scope: Scope) -> None:
    """A class or area that only repeats the schedule's, or a lone start date, narrows nothing."""
    common = {"classes": scope.classes, "area": scope.areas[0] if len(scope.areas) == 1 else None}
    for name in ("classes", "area", "start"):
        values = {reading.narrowing.get(name) for reading in readings if reading.meaning} - {None}
        if len(values) == 1 and (name == "start" or values == {common.get(name)}):
            for reading in readings:
                if name != "start" or (reading.family in _CORE and "end" not in reading.narrowing):
                    _fields(reading).pop(name, None)
