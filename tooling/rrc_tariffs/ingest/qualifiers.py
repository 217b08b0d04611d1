"""What narrows a price: customer class, area, season, start date, meter tier and usage range."""

import re
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple, TypedDict

from ..model import Area, CustomerClass, Tier, UsageUnit
from ..model.money import parse_amount, trimmed
from ..model.units import usage_unit
from . import phrases
from .dates import MONTH, months_between, parse_date


class Narrowing(TypedDict, total=False):
    classes: tuple[CustomerClass, ...]
    area: Area
    tier: Tier
    months: tuple[int, ...]
    start: date


class Span(NamedTuple):
    """A quantity range as printed. `next` gives only a size, in `high`; `from` includes its lower bound."""

    form: Literal["up_to", "below", "next", "above", "from", "between", "rest"]
    low: Decimal | None
    high: Decimal | None
    unit: UsageUnit | Literal["cfh", "cf"] | None


_N = r"(?<![\d,.$])(\d{1,3}(?:,\d{3}){1,3}|\d{1,9}(?:\.\d{1,3})?)(?![\d%]|[.,]\d)"
_UNIT = rf"(cfh|cubic feet per hour|cf/hr?|cubic feet|cu\.? ?ft\.?|cf|{phrases.USAGE})\b(?:/Mth\.?|/month| per month)?"
_U = rf"(?: ?{_UNIT})?"
_UP_TO = (
    r"(?:first|includes|up to(?: and including)?|less than or equal to|equal to or less than"
    r"|not (?:over|more than|exceeding)|<=|\u2264)"
)
_ABOVE = r"(?:over|above|(?:greater|more) than|in excess of|exceeding|>)"
_SPANS = tuple(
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
_REST = re.compile(rf"\b(?:additional|remaining|excess) (?:{phrases.USAGE}|gas|usage|consumption)|thereafter", re.I)
_SEASON = re.compile(rf"({MONTH})(?: 1(?:st)?)? ?(?:through|thru|to|-) ?({MONTH})(?!,? \d{{4}}| \d\d?, \d{{4}})")
SEASON_NAME = re.compile(r"\b(?:summer|winter|off-peak|peak)\b", re.I)
_PRESSURE = re.compile(rf"(?<![\d$.])({phrases.PRESSURE.pattern})(?!\d)")
_SIZE = re.compile(
    r"\b(small|medium|large)(?= (?:volume|commercial|general|industrial|meters?|non-?res|residential))"
    r"|(?:service|commercial|residential)\W{1,3}(small|medium|large)\b",
    re.I,
)
_SERVICE = re.compile(r"\bfor ((?:transmission|distribution|firm|interruptible) service)\b", re.I)
_YEARLY = re.compile(r"\bannual(?:ly)?\b|\b(?:per|a) year\b", re.I)
_ABOUT_CUSTOMERS = re.compile(r"\b(?:customers?|facilities|meters?|accounts?) (?:\w{2,12} ){0,3}?(?:us|consum)", re.I)


def classes_in(text: str) -> tuple[CustomerClass, ...]:
    return tuple(name for name, pattern in phrases.CLASSES if pattern.search(text))


def areas_in(text: str) -> tuple[Area, ...]:
    outside = phrases.UNINCORPORATED.search(text) is not None
    inside = phrases.INCORPORATED.search(text) is not None
    inside = inside or (
        outside and re.search(r"\bcity (?:of [\w ]{1,30} )?and (?:its )?environs", text, re.I) is not None
    )
    return (*(("incorporated",) if inside else ()), *(("unincorporated",) if outside else ()))


def area_in(text: str) -> Area | None:
    areas = areas_in(text)
    return areas[0] if len(areas) == 1 else None


def span_in(text: str) -> Span | None:
    """The first range in the text that has a unit, or failing that the words that make it one."""
    text = _FIRST_UNIT.sub("first 1 ", text)
    if not any(map(str.isdigit, text)):
        return Span("rest", None, None, None) if _REST.search(text) else None
    for form, pattern in _SPANS:
        for found in pattern.finditer(text):
            numbers = [parse_amount(number) for number in found.groups()[::2]]
            units = [_unit(unit) for unit in found.groups()[1::2] if unit]
            ends_label = not text[found.end() :].strip(" :@-,")
            if not units and not (ends_label and not re.fullmatch(r"(?:19|20)\d\d\D{1,4}\d{2,4}", found[0])):
                continue
            unit = units[-1] if units else None
            match form:
                case "between":
                    return Span("between", numbers[0], numbers[1], unit)
                case "over_to":
                    return Span("above", numbers[0], numbers[1], unit)
                case "next" | "up_to" | "below":
                    return Span(form, None, numbers[0], unit)
                case "above" | "from":
                    return Span(form, numbers[0], None, unit)
    return Span("rest", None, None, None) if _REST.search(text) else None


def _unit(spelling: str) -> UsageUnit | Literal["cfh", "cf"]:
    text = spelling.lower()
    if text in ("cfh", "cf/h", "cf/hr") or text.endswith("hour"):
        return "cfh"
    return usage_unit(text) or ("MMBtu" if text.startswith("d") else "cf")


def tier_of(span: Span, yearly: bool = False) -> Tier | None:
    """A tier whose name follows from its bounds. The model's bounds are monthly, so a yearly band keeps only a name."""
    if span.unit is None or span.unit == "cf" or span.form in ("next", "rest"):
        return None
    low, high = (None if bound is None else trimmed(bound) for bound in (span.low, span.high))
    name = {
        "up_to": f"up to {high} {span.unit}",
        "below": f"under {high} {span.unit}",
        "above": f"over {low}{f' to {high}' if high else ''} {span.unit}",
        "from": f"{low} {span.unit} and over",
        "between": f"{low} to {high} {span.unit}",
    }[span.form]
    if yearly:
        return Tier(name=f"{name} a year")
    return Tier(
        name=name,
        above=span.low if span.form == "above" else None,
        at_least=span.low if span.form in ("from", "between") else None,
        up_to=None if span.form == "below" else span.high,
        below=span.high if span.form == "below" else None,
        unit=span.unit,
    )


def narrowing_in(text: str, seasons: dict[str, tuple[int, ...]], *, ranges_are_tiers: bool) -> Narrowing:
    """`seasons` gives the months of `summer` and the like, where the schedule defines them."""
    found = Narrowing()
    if classes := classes_in(text):
        found["classes"] = classes
    if area := area_in(text):
        found["area"] = area
    if season := _SEASON.search(text):
        found["months"] = months_between(season[1], season[2])
    elif (name := SEASON_NAME.search(text)) and name[0].lower() in seasons:
        found["months"] = seasons[name[0].lower()]
    if (start := phrases.BILLED_FROM.search(text)) and (day := parse_date(start[1])):
        found["start"] = day
    if tier := _tier(text, ranges_are_tiers):
        found["tier"] = tier
    return found


def is_band(text: str, span: Span) -> bool:
    """Whether a range tells who pays a price, rather than which part of their usage it covers."""
    return span.unit == "cfh" or bool(_YEARLY.search(text) or _ABOUT_CUSTOMERS.search(text))


def _tier(text: str, ranges_are_tiers: bool) -> Tier | None:
    span = span_in(text)
    if span and (ranges_are_tiers or is_band(text, span)):
        return tier_of(span, yearly=_YEARLY.search(text) is not None)
    if pressure := _PRESSURE.search(text):
        return Tier(name=f"{pressure[1]} psia")
    named = _SIZE.search(text) or _SERVICE.search(text)
    return Tier(name=named[named.lastindex or 0].lower()) if named else None


def seasons_in(text: str) -> dict[str, tuple[int, ...]]:
    seasons: dict[str, tuple[int, ...]] = {}
    for name in SEASON_NAME.finditer(text):
        following = text[name.end() : name.end() + 90]
        months = _SEASON.search(following)
        if months and not re.search(rf"[$.;]|(?i:{SEASON_NAME.pattern})", following[: months.start()]):
            seasons.setdefault(name[0].lower(), months_between(months[1], months[2]))
    return seasons
