"""Carries a heading such as `Commercial` or `Winter` down to the prices under it.

A heading holds until the next of its sort. A price that comes after the last heading may be under it or may be for
everyone, so such prices are checked at the end.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, cast

from ....model.units import is_usage_unit
from ...vocabulary.customers import CUT_SHORT, FOR_EVERYONE, NAMED_GROUP, NON_RESIDENTIAL
from ...vocabulary.headings import RATES_SECTION
from ...vocabulary.payers import EXEMPTION, LEAVES_OUT
from ..applicability.scope import ScheduleScope
from ..phrases.limit_types import Limits
from ..phrases.qualifiers import area_in, classes_in, limits_in
from ..readings.reading import Reading
from ..statements.statement import Statement
from .city_limits import cities_named

_FIELDS = ("classes", "area", "tier", "months", "start", "end")
_LONGEST_HEADING = 14
_CORE = ("customer_charge", "volumetric")
_NEW_SECTION = re.compile(r"(?:Section|SECTION|Sec\.|\xa7) ?\d")


def inherit_headings(
    readings: list[Reading], seasons: dict[str, tuple[int, ...]], variant: str | None, *, is_base: bool
) -> None:
    """Give each price the limits of the headings above it, where it has none of that sort itself."""
    headings = _Headings(seasons, _names_residential(readings), rows_are_headings=is_base)
    for reading in readings:
        headings.pass_down_to(reading)
    prices = [reading for reading in readings if reading.meaning and not reading.non_rate]
    _drop_needless_tiers(prices, (variant, _only_size(prices) if is_base else None))
    if not is_base:
        _drop_lone_pressure(prices)
    for name in _FIELDS:
        if inherited := headings.inherited[name]:
            _check_inheritance(name, inherited, prices)


def _names_residential(readings: list[Reading]) -> bool:
    texts = (text for reading in readings for text in (*reading.statement.above, reading.words))
    return any("residential" in classes_in(text) for text in texts)


@dataclass
class _Headings:
    """Passes the headings down a schedule's readings, which must be given to it in order.

    `in_force` is the limits that the headings so far set. `inherited` holds, for each sort of limit, the readings that
    took it from a heading which is not right above them.
    """

    seasons: dict[str, tuple[int, ...]]
    has_residential: bool
    rows_are_headings: bool
    in_force: dict[str, Any] = field(default_factory=dict)
    inherited: defaultdict[str, set[Reading]] = field(default_factory=lambda: defaultdict(set))

    def pass_down_to(self, reading: Reading) -> None:
        """Take in the headings above the reading, and give it the limits that it lacks."""
        just_set = self._read_above(reading.statement)
        if reading.meaning in (None, "late_fee", "fee") or reading.non_rate:
            return
        if self.rows_are_headings:
            self._read_row(reading)
        own = _limits_by_name(reading)
        for name in self.in_force.keys() - own.keys():
            own[name] = self.in_force[name]
            if name not in just_set:
                self.inherited[name].add(reading)

    def _read_above(self, statement: Statement) -> set[str]:
        """Take in the headings since the last amount, and return the fields that they set."""
        just_set: set[str] = set()
        for text in statement.above:
            if _NEW_SECTION.match(text):
                self.in_force.clear()
            if _is_heading(text) and text is not statement.remainder:
                heading = _heading_in(text, self.seasons, self.has_residential)
                just_set.update(heading)
                _apply_heading(self.in_force, dict(heading))
        if _NEW_SECTION.match(statement.lead):
            self.in_force.clear()
        return just_set

    def _read_row(self, reading: Reading) -> None:
        """Let the limits in a row's own label hold for the rows below it too."""
        row = limits_in(reading.statement.lead, self.seasons, ranges_are_tiers=not is_usage_unit(reading.unit))
        _apply_heading(self.in_force, {name: value for name, value in row.items() if name in reading.limits})


def _heading_in(text: str, seasons: dict[str, tuple[int, ...]], has_residential: bool) -> Limits:
    """Return the limits that a heading sets for the prices under it, which may be none.

    A field such as `Effective: May 1, 2024` dates the sheet, and heads no group of prices. Nor does `Non-Residential`,
    unless it stands against `Residential`: it takes in every class under it.
    """
    if EXEMPTION.search(text):
        return Limits()  # it names those who do not pay
    heading = limits_in(text, seasons, ranges_are_tiers=True)
    if CUT_SHORT.search(text) or (NON_RESIDENTIAL.search(text) and not has_residential):
        heading.pop("classes", None)
    stated, *excepted = LEAVES_OUT.split(text, maxsplit=1)
    if excepted and cities_named(excepted[0]) and not area_in(stated):
        heading.pop("area", None)  # "except in the City of Alder" does not keep it to cities
    if not text.endswith(":") and not RATES_SECTION.search(text):
        heading.pop("start", None)
    return heading


def _limits_by_name(reading: Reading) -> dict[str, Any]:
    """Return the reading's own limits, typed so that a variable may be the key."""
    return cast(dict[str, Any], reading.limits)


def _only_size(prices: list[Reading]) -> str | None:
    """Return the name of a tier with no bounds that every price has, which describes the schedule itself, or None."""
    tiers = {reading.limits.get("tier") for reading in prices if reading.meaning != "fee"}
    only = tiers.pop() if len(tiers) == 1 else None
    return only.name if only and only.unit is None and not NAMED_GROUP.match(only.name) else None


def _drop_needless_tiers(prices: list[Reading], variants: tuple[str | None, ...]) -> None:
    """Drop the tiers that do not tell who pays: the schedule's own size, or a pressure on a monthly charge."""
    names = {reading.limits["tier"].name for reading in prices if "tier" in reading.limits}
    for reading in prices:
        if tier := reading.limits.get("tier"):
            own_size = tier.name in variants and not {"small", "large"} <= names
            if own_size or (tier.name.endswith("psia") and not is_usage_unit(reading.unit)):
                del reading.limits["tier"]


def _drop_lone_pressure(prices: list[Reading]) -> None:
    """Drop a rider's only pressure base, which says how its gas is measured and not who pays."""
    tiers = {reading.limits.get("tier") for reading in prices}
    if len(tiers) == 1 and (tier := tiers.pop()) and tier.name.endswith("psia"):
        for reading in prices:
            del reading.limits["tier"]


def _is_heading(text: str) -> bool:
    words = len(text.split())
    return "\t" not in text and (words <= _LONGEST_HEADING or (text.endswith(":") and words <= 2 * _LONGEST_HEADING))


def _apply_heading(in_force: dict[str, Any], heading: dict[str, Any]) -> None:
    """Put a heading's limits in force. It ends those that were set beneath the last heading of its sort."""
    for name, value in heading.items():
        if name in in_force and in_force[name] != value:
            names = list(in_force)
            for lower in names[names.index(name) + 1 :]:
                if lower not in heading:
                    del in_force[lower]
        in_force[name] = value


def _check_inheritance(name: str, inherited: set[Reading], prices: list[Reading]) -> None:
    """Reconsider the kinds of price that come only after the last of several headings, and may be for all."""
    values = _values_by_kind(name, prices)
    several = _has_several_groups(name, values, prices)
    if not several and name != "months":
        return
    for reading in reversed(prices):
        if name not in reading.limits:
            continue
        if reading not in inherited or len(values[reading.charge_kind]) > 1:
            return
        _drop_or_doubt(name, reading, several)


def _values_by_kind(name: str, prices: list[Reading]) -> dict[str, set[object]]:
    """Return the values that one sort of limit has, for each kind of charge."""
    values: defaultdict[str, set[object]] = defaultdict(set)
    for reading in prices:
        if name in reading.limits:
            values[reading.charge_kind].add(_limits_by_name(reading)[name])
    return values


def _has_several_groups(name: str, values: dict[str, set[object]], prices: list[Reading]) -> bool:
    """Return whether this limit parts the prices into groups.

    Those without it, beside like ones with it, are a group.
    """
    has_unnamed = any(name not in reading.limits and reading.charge_kind in values for reading in prices)
    return has_unnamed or len(set().union(*values.values())) > 1


def _drop_or_doubt(name: str, reading: Reading, several_groups: bool) -> None:
    """Drop an inherited limit from a price that is plainly for everyone, or else doubt the price."""
    if (several_groups and reading.charge_kind in _CORE) or FOR_EVERYONE.search(reading.words):
        del _limits_by_name(reading)[name]
    else:
        reading.cast_doubt("it is unclear which heading it falls under")


def drop_needless_limits(readings: list[Reading], scope: ScheduleScope) -> None:
    """Drop a class or area that only repeats the schedule's, and a start that all its base rates share."""
    only_area = scope.areas[0] if len(scope.areas) == 1 else None
    for name, common in (("classes", scope.classes), ("area", only_area)):
        if _values_of(name, readings) == {common}:
            for reading in readings:
                _limits_by_name(reading).pop(name, None)
    if len(_values_of("start", readings)) == 1:
        for reading in readings:
            if reading.charge_kind in _CORE and "end" not in reading.limits:
                reading.limits.pop("start", None)


def _values_of(name: str, readings: list[Reading]) -> set[object]:
    return {reading.limits.get(name) for reading in readings if reading.meaning} - {None}
