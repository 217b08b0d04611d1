"""Finds the words that limit a price to a customer class, an area, a tier or a range of usage.

A range can be either of two things. In "first 50 Ccf" it is a block, a part of each customer's usage. In "customers
using up to 50 Ccf" it is a tier, which says who pays.
"""

import re
from decimal import Decimal
from typing import Literal, cast

from ....model import Allowance, Area, CustomerClass, Tier, UsageUnit
from ....model.money import parse_amount, trimmed
from ....model.units import usage_unit
from ...vocabulary.customers import CLASSES, IMPLIED_CLASSES, INCORPORATED, NAMED_GROUP, UNINCORPORATED
from ...vocabulary.units import CUBIC_FEET, PRESSURE, SMALL_NUMBERS, USAGE
from .limit_types import Limits, UsageRange
from .periods import time_in

_N = r"(?<![\d,.$])(\d{1,3}(?:,\d{3}){1,3}|\d{1,9}(?:\.\d{1,3})?)(?![\d%]|[.,]\d)"
_UNIT = rf"(cfh|cubic feet per hour|cf/hr?|{CUBIC_FEET}|{USAGE})(?![a-z])(?:/Mth\.?|/month| per month)?"
_U = rf"(?: ?(?:(?:of )?billing )?{_UNIT})?"
_UP_TO = (
    r"(?:first|1st|includes|covers|up to(?: and including)?|less than or equal to|equal to or less than"
    r"|not (?:over|more than|exceeding)|<=|\u2264)"
)
_ABOVE = r"(?:over|above|(?:greater|more) than|(?:in )?excess of|exceeding|>)"
_RANGES = tuple(
    (form, re.compile(pattern, re.I))
    for form, pattern in (
        ("next", rf"\bnext {_N}{_U}"),
        ("between", rf"{_N}{_U} ?(?:to|through|-|(?<=Mth\.) ) ?{_N}{_U}"),
        ("over_to", rf"{_ABOVE} ?{_N}{_U},? (?:but |and )?{_UP_TO} ?{_N}{_U}"),
        ("up_to", rf"{_UP_TO} ?{_N}{_U}"),
        ("up_to", rf"{_N}{_U} (?:or|and) (?:less|under|below|smaller)"),
        ("from", rf"(?:at least|equal to or (?:greater|more) than|greater than or equal to|>=|\u2265) ?{_N}{_U}"),
        ("from", rf"{_N}{_U} ?(?:(?:or|and) (?:more|over|above|greater|larger|up)\b|N/A|\+)"),
        ("above", rf"{_ABOVE} ?{_N}{_U}"),
        ("below", rf"(?:less than|under|below|<) ?{_N}{_U}"),
    )
)
_FIRST_UNIT = re.compile(r"\b(?:first|1st) (?=(?:[MC]cf|MMBtu|therm)\b)", re.I)
_REST = re.compile(
    rf"\b(?:additional|remaining|excess) (?:{USAGE}|gas|usage|consumption)|thereafter|\ball over\b(?! ?\d)", re.I
)
_SPELLED = re.compile(rf"\b(first|next|over) ({'|'.join(SMALL_NUMBERS)})\b(?: \(\d\d?\))?", re.I)
_MISREAD_ZEROS = re.compile(r"(?<=\d), ?[\dOo]{3}\b")
# What reading a range uses up.
RANGE_WORDS = [
    *(pattern for _, pattern in _RANGES),
    _REST,
    _SPELLED,
    NAMED_GROUP,
    re.compile(r"\b(?:block|step|tier) \d", re.I),
]
_PRESSURE = re.compile(rf"(?<![\d$.])({PRESSURE.pattern})(?!\d)")
_SIZE = re.compile(
    r"\b(small|medium|large)(?= (?:volume|commercial|general|industrial|meters?|non-?res|residential))"
    r"|(?:service|commercial|residential)\W{1,3}(small|medium|large)\b",
    re.I,
)
_SERVICE = re.compile(r"\bfor ((?:transmission|distribution|firm|interruptible) service)\b", re.I)
_YEARLY = re.compile(r"\bannual(?:ly)?\b|\b(?:per|a) year\b", re.I)
_BY_DAY = re.compile(r"\bdaily (?:us|cons|vol)", re.I)
_ABOUT_CUSTOMERS = re.compile(r"\b(?:customers?|facilities|meters?|accounts?) (?:\w{2,12} ){0,3}?(?:us|consum)", re.I)


def classes_in(text: str) -> tuple[CustomerClass, ...]:
    """Return the customer classes that the text names, in their usual order."""
    return tuple(name for name, pattern in CLASSES if pattern.search(text))


def areas_in(text: str) -> tuple[Area, ...]:
    """Return the areas that the text names: inside city limits, outside them, both or neither."""
    outside = UNINCORPORATED.search(text) is not None
    inside = INCORPORATED.search(UNINCORPORATED.sub(" ", text)) is not None
    inside = inside or (
        outside and re.search(r"\bcity (?:of [\w ]{1,30} )?and (?:its )?environs", text, re.I) is not None
    )
    return (*(("incorporated",) if inside else ()), *(("unincorporated",) if outside else ()))


def area_in(text: str) -> Area | None:
    """Return the one area that the text names, or None if it names both or neither."""
    areas = areas_in(text)
    return areas[0] if len(areas) == 1 else None


def range_in(text: str) -> UsageRange | None:
    """Return the first range of quantity in the text, or None if there is none."""
    text = _in_figures(text)
    if any(map(str.isdigit, text)):
        for form, pattern in _RANGES:
            for found in pattern.finditer(text):
                if _is_range(found):
                    return _match_to_range(form, found)
    return UsageRange("rest", None, None, None) if _REST.search(text) else None


def _is_range(found: re.Match[str]) -> bool:
    """Return whether the figures are a range.

    With no unit they are one only at the end of a label, and if they are no years.
    """
    if any(found.groups()[1::2]):
        return True
    ends_label = not found.string[found.end() :].strip(" :@-,)")
    return ends_label and not re.fullmatch(r"(?:19|20)\d\d\D{1,4}\d{2,4}", found[0])


def _match_to_range(form: str, found: re.Match[str]) -> UsageRange:
    """Return the range of this form. The groups of `found` are numbers and their units, by turns."""
    numbers = [parse_amount(number) for number in found.groups()[::2]]
    units = [_unit(unit) for unit in found.groups()[1::2] if unit]
    unit = units[-1] if units else None
    match form:
        case "over_to":
            return UsageRange("above", numbers[0], numbers[1], unit)
        case "next" | "up_to" | "below":
            return UsageRange(form, None, numbers[0], unit)
        case "above" | "from":
            return UsageRange(form, numbers[0], None, unit)
    return UsageRange("between", numbers[0], numbers[1], unit)


def _in_figures(text: str) -> str:
    """Return the text with spelled-out small numbers and misread zeros as figures."""
    text = _SPELLED.sub(lambda found: f"{found[1]} {SMALL_NUMBERS.index(found[2].lower()) + 1}", text)
    text = _MISREAD_ZEROS.sub(lambda found: found[0].replace(" ", "").upper().replace("O", "0"), text)
    return _FIRST_UNIT.sub("first 1 ", text)


def _unit(spelling: str) -> UsageUnit | Literal["cfh", "cf"]:
    text = spelling.lower()
    if text in ("cfh", "cf/h", "cf/hr") or text.endswith("hour"):
        return "cfh"
    return usage_unit(text) or ("MMBtu" if text.startswith("d") else "cf")


def tier_of(usage_range: UsageRange, basis: str | None = None) -> Tier | None:
    """Return the range as a tier named for its bounds, or None if it cannot be one.

    The model's bounds are monthly, so a tier on another `basis`, such as "a year", keeps only its name.
    """
    if usage_range.unit is None or usage_range.unit == "cf" or usage_range.form in ("next", "rest"):
        return None
    name = _name_of(usage_range)
    if basis:
        return Tier(name=f"{name} {basis}")
    return Tier(
        name=name,
        above=usage_range.low if usage_range.form == "above" else None,
        at_least=usage_range.low if usage_range.form in ("from", "between") else None,
        up_to=None if usage_range.form == "below" else usage_range.high,
        below=usage_range.high if usage_range.form == "below" else None,
        unit=usage_range.unit,
    )


def _name_of(usage_range: UsageRange) -> str:
    low, high = (None if bound is None else trimmed(bound) for bound in (usage_range.low, usage_range.high))
    return {
        "up_to": f"up to {high} {usage_range.unit}",
        "below": f"under {high} {usage_range.unit}",
        "above": f"over {low}{f' to {high}' if high else ''} {usage_range.unit}",
        "from": f"{low} {usage_range.unit} and over",
        "between": f"{low} to {high} {usage_range.unit}",
    }[usage_range.form]


def limits_in(text: str, seasons: dict[str, tuple[int, ...]], *, ranges_are_tiers: bool) -> Limits:
    """Return the classes, area, time and tier that the text states, which may be none of them.

    `seasons` gives the months of `summer` and the like. `ranges_are_tiers` is for a fixed charge, which can have no
    blocks.
    """
    found = Limits()
    if classes := classes_in(text):
        found["classes"] = classes
    if area := area_in(text):
        found["area"] = area
    found.update(time_in(text, seasons))
    if tier := _tier_in(text, ranges_are_tiers):
        found["tier"] = tier
    return found


def is_tier_range(text: str, usage_range: UsageRange) -> bool:
    """Return whether the range tells who pays a price, and not which part of their usage it covers."""
    return usage_range.unit == "cfh" or bool(
        _YEARLY.search(text) or _BY_DAY.search(text) or _ABOUT_CUSTOMERS.search(text)
    )


def _tier_in(text: str, ranges_are_tiers: bool) -> Tier | None:
    """Return the tier that the text names by a range, a pressure base, a group or a size, or else None."""
    usage_range = range_in(text)
    if usage_range and (ranges_are_tiers or is_tier_range(text, usage_range)):
        return tier_of(usage_range, _basis_in(text))
    if pressure := _PRESSURE.search(text):
        return Tier(name=f"{pressure[1]} psia")
    if group := NAMED_GROUP.search(text):
        return Tier(name=group[0])
    named = _SIZE.search(text) or _SERVICE.search(text)
    return Tier(name=named[named.lastindex or 0].lower()) if named else None


def _basis_in(text: str) -> str | None:
    """Return "a year" or "a day" if the text counts usage so, or None if it is by the month."""
    if _YEARLY.search(text):
        return "a year"
    return "a day" if _BY_DAY.search(text) else None


def allowance_of(usage_range: UsageRange) -> Allowance | None:
    """Return the gas that a fixed charge for this range includes, or None if the range has no top or unit."""
    if usage_range.high is None or usage_range.unit in (None, "cfh"):
        return None
    if usage_range.unit == "cf":
        return Allowance(Decimal(trimmed(usage_range.high / 100)), "Ccf")
    return Allowance(usage_range.high, cast(UsageUnit, usage_range.unit))


def implied_classes(title: str) -> tuple[CustomerClass, ...]:
    """Return the classes that a title such as `General Service` implies, or an empty tuple."""
    return next((classes for classes, pattern in IMPLIED_CLASSES if pattern.search(title)), ())
