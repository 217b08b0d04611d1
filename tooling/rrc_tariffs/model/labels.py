"""The words for figures, shared by every view."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache

from .basics import Area
from .charges import Allowance, Block, Charge, Part, Price, Term
from .kinds import KINDS
from .money import digits, dollars, parse_amount, trimmed

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
AREAS: dict[Area, str] = {"incorporated": "inside the city", "unincorporated": "outside the city"}
_PER = {"day": "a day", "month": "a month", "bill": "a bill", "year": "a year"}
_PARTS = {"other": "Other charge"}
_MOST_NAMED = 3
_TERMS = {
    "loss_cap_percent": "Percent cap on lost gas",
    "recovery_months": "Months to recover",
    "weather_normal_degree_days": "Normal degree days",
}


def words(keyword: str) -> str:
    return keyword.replace("_", " ")


@lru_cache(maxsize=4096)
def folded(name: str | None) -> str:
    """For telling whether two names are the same, whatever their case and punctuation."""
    return " ".join(re.findall(r"[^\W_]+", (name or "").casefold()))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def shortened(names: Sequence[str]) -> str:
    """Return a few names in full, or the first two of many with a count of the rest."""
    if len(names) <= _MOST_NAMED:
        return ", ".join(names)
    return f"{names[0]}, {names[1]} and {len(names) - 2} more"


def per(unit: str) -> str:
    return _PER.get(unit, f"per {unit}")


def rate(amount: Decimal, unit: str) -> str:
    """`$14.69 per Mcf`, `$25.00 a month` or `5%`."""
    return f"{digits(amount)}%" if unit == "percent" else f"{dollars(amount)} {per(unit)}"


def price_of(charge: Charge) -> str:
    """Return a charge's price in words, such as `$14.69 per Mcf` or `$8.00 per lamp`."""
    return rate(charge.amount, charge.priced_per)


def month_of(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.year}"


def charge_name(charge: Charge | Part) -> str:
    if isinstance(charge, Charge):
        name = KINDS[charge.kind].label
    else:
        name = _PARTS.get(charge.kind) or capitalised(words(charge.kind))
    if charge.name:
        name = charge.name if charge.kind == "other" else f"{name} ({charge.name})"
    return f"{name} {charge.year}" if charge.year else name


def block_of(charge: Charge) -> str | None:
    return block_text(charge.block, charge.unit) if charge.block else None


def block_text(block: Block, unit: str) -> str:
    above, up_to = block.above, block.up_to
    if up_to is None:
        return f"over {trimmed(above)} {unit}"
    return f"{f'{trimmed(above)} to' if above else 'first'} {trimmed(up_to)} {unit}"


def allowance_text(allowance: Allowance) -> str:
    return f"covers the first {trimmed(allowance.quantity)} {allowance.unit}"


def season_of(charge: Charge) -> str | None:
    if not charge.months:
        return None
    months = set(charge.months)
    firsts = [month for month in months if (month - 2) % 12 + 1 not in months]
    if len(firsts) == 1 and len(months) > 1:
        return f"{MONTHS[firsts[0] - 1]} to {MONTHS[(firsts[0] + len(months) - 2) % 12]}"
    return ", ".join(MONTHS[month - 1] for month in sorted(months))


def period_of(start: date | None, end: date | None) -> str | None:
    if start and end:
        whole_month = start.day == 1 and end.day >= 28 and (start.year, start.month) == (end.year, end.month)
        return f"in {month_of(start)}" if whole_month else f"{start} to {end}"
    return f"from {start}" if start else f"until {end}" if end else None


def qualifiers(charge: Charge) -> list[str]:
    """What tells this charge from others of its kind."""
    found = (charge.tier and charge.tier.name, block_of(charge), season_of(charge), ", ".join(charge.cities))
    return [text for text in found if text]


def charge_label(charge: Charge) -> str:
    return ", ".join([charge_name(charge), *qualifiers(charge)])


def conditions(charge: Charge) -> list[str]:
    """When and how a charge applies."""
    found = (
        period_of(charge.start, charge.end),
        charge.allowance and allowance_text(charge.allowance),
        charge.minimum and f"on at least {trimmed(charge.minimum.quantity)} {charge.minimum.unit}",
        charge.percent_of and "of " + " and ".join(map(words, sorted(charge.percent_of))),
        charge.included_in and f"included in the {words(charge.included_in)}",
    )
    return [text for text in found if text]


def price_text(price: Price) -> str:
    if price.amount is None:
        return "at cost"
    text = dollars(price.amount) + (f" per {price.per}" if price.per else "")
    return f"up to {text}" if price.mode == "maximum" else text if price.mode == "fixed" else f"{text} plus cost"


def term_label(term: Term) -> str:
    name = _TERMS.get(term.name) or capitalised(words(term.name))
    return f"{name}, {words(term.of)}" if term.of else name


def term_text(term: Term) -> str:
    amount = parse_amount(term.value) if term.name == "recovery_cap" else None
    return term.value if amount is None else dollars(amount)
