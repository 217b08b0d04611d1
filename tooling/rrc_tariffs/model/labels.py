"""This module puts charges, prices, periods and terms into words, so that every view names them alike."""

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
    """Return a keyword such as `public_authority` as words."""
    return keyword.replace("_", " ")


@lru_cache(maxsize=4096)
def folded(name: str | None) -> str:
    """Return a name in lower case and without punctuation, so that its spellings compare equal."""
    return " ".join(re.findall(r"[^\W_]+", (name or "").casefold()))


def capitalised(text: str) -> str:
    """Return the text with a capital first letter, and the rest unchanged."""
    return text[:1].upper() + text[1:]


def count(number: int, noun: str) -> str:
    """Return a number with its noun, such as `1 filing` or `2,000 filings`."""
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def shortened(names: Sequence[str]) -> str:
    """Return a few names in full, or the first two of many with a count of the rest."""
    if len(names) <= _MOST_NAMED:
        return ", ".join(names)
    return f"{names[0]}, {names[1]} and {len(names) - 2} more"


def per(unit: str) -> str:
    """Return a unit as it follows a price, such as `a month` or `per Mcf`."""
    return _PER.get(unit, f"per {unit}")


def rate(amount: Decimal, unit: str) -> str:
    """Return a price in words, such as `$14.69 per Mcf`, `$25.00 a month` or `5%`."""
    return f"{digits(amount)}%" if unit == "percent" else f"{dollars(amount)} {per(unit)}"


def price_of(charge: Charge) -> str:
    """Return a charge's price in words, such as `$14.69 per Mcf` or `$8.00 per lamp`."""
    return rate(charge.amount, charge.priced_per)


def month_of(day: date) -> str:
    """Return a day's month, such as `Jan 2024`."""
    return f"{MONTHS[day.month - 1]} {day.year}"


def charge_name(charge: Charge | Part) -> str:
    """Return the name of a charge or part, with its year if it has one, such as `Pipeline safety fee 2023`."""
    if isinstance(charge, Charge):
        name = KINDS[charge.kind].label
    else:
        name = _PARTS.get(charge.kind) or capitalised(words(charge.kind))
    if charge.name:
        name = charge.name if charge.kind == "other" else f"{name} ({charge.name})"
    return f"{name} {charge.year}" if charge.year else name


def block_of(charge: Charge) -> str | None:
    """Return a charge's block in words, or None if it has none."""
    return block_text(charge.block, charge.unit) if charge.block else None


def block_text(block: Block, unit: str) -> str:
    """Return a block in words: `first 5 Mcf`, `5 to 20 Mcf` or `over 20 Mcf`."""
    above, up_to = block.above, block.up_to
    if up_to is None:
        return f"over {trimmed(above)} {unit}"
    start = f"{trimmed(above)} to" if above else "first"
    return f"{start} {trimmed(up_to)} {unit}"


def allowance_text(allowance: Allowance) -> str:
    return f"covers the first {trimmed(allowance.quantity)} {allowance.unit}"


def season_of(charge: Charge) -> str | None:
    """Return a charge's months, such as `Nov to Mar` or `Jan, Jul`, or None if it applies all year."""
    if not charge.months:
        return None
    months = set(charge.months)
    # A month starts a season if the one before it, counting round the year, is not in it.
    firsts = [month for month in months if (month - 2) % 12 + 1 not in months]
    if len(firsts) == 1 and len(months) > 1:
        return f"{MONTHS[firsts[0] - 1]} to {MONTHS[(firsts[0] + len(months) - 2) % 12]}"
    return ", ".join(MONTHS[month - 1] for month in sorted(months))


def period_of(start: date | None, end: date | None) -> str | None:
    """Return a period in words, such as `in Apr 2024` or `from 2024-04-01`, or None if it has neither date."""
    if start and end:
        whole_month = start.day == 1 and end.day >= 28 and (start.year, start.month) == (end.year, end.month)
        return f"in {month_of(start)}" if whole_month else f"{start} to {end}"
    if start:
        return f"from {start}"
    return f"until {end}" if end else None


def qualifiers(charge: Charge) -> list[str]:
    """Return what tells this charge from others of its kind: its tier, block, season and cities."""
    found = (charge.tier and charge.tier.name, block_of(charge), season_of(charge), ", ".join(charge.cities))
    return [text for text in found if text]


def charge_label(charge: Charge) -> str:
    """Return a charge's name with its qualifiers, such as `Volumetric rate, first 5 Mcf`."""
    return ", ".join([charge_name(charge), *qualifiers(charge)])


def conditions(charge: Charge) -> list[str]:
    """Return a phrase for each condition on a charge, such as its period or its allowance."""
    found = (
        period_of(charge.start, charge.end),
        charge.allowance and allowance_text(charge.allowance),
        charge.minimum and f"on at least {trimmed(charge.minimum.quantity)} {charge.minimum.unit}",
        charge.percent_of and "of " + " and ".join(map(words, sorted(charge.percent_of))),
        charge.included_in and f"included in the {words(charge.included_in)}",
    )
    return [text for text in found if text]


def price_text(price: Price) -> str:
    """Return a fee's price in words, such as `$35.00`, `up to $50.00 per hour` or `at cost`."""
    if price.amount is None:
        return "at cost"
    text = dollars(price.amount) + (f" per {price.per}" if price.per else "")
    if price.mode == "maximum":
        return f"up to {text}"
    return text if price.mode == "fixed" else f"{text} plus cost"


def term_label(term: Term) -> str:
    name = _TERMS.get(term.name) or capitalised(words(term.name))
    return f"{name}, {words(term.of)}" if term.of else name


def term_text(term: Term) -> str:
    amount = parse_amount(term.value) if term.name == "recovery_cap" else None
    return term.value if amount is None else dollars(amount)
