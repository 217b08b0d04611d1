"""This module reads, rounds and writes amounts of money. They are exact decimals that keep their printed digits."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

MAX_WHOLE_DIGITS = 12
MAX_DECIMALS = 10
_AMOUNT = re.compile(r"(-?)\$? ?(-?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)", re.ASCII)
_WIDE = Context(prec=80)


def is_sane(amount: Decimal) -> bool:
    """Return whether a number is finite and of a size that a tariff could print."""
    exponent = amount.as_tuple().exponent
    return isinstance(exponent, int) and -MAX_DECIMALS <= exponent <= 0 and amount.adjusted() < MAX_WHOLE_DIGITS


@lru_cache(maxsize=4096)
def parse_amount(text: str) -> Decimal | None:
    """Return the amount in `14.69`, `$1,204.50` or `$.4936` with its printed digits, or None if there is none."""
    match = _AMOUNT.fullmatch(text.strip())
    if not match or (match[1] and match[2]):
        return None
    amount = Decimal(match[1] + match[2] + match[3].replace(",", ""))
    return amount if is_sane(amount) else None


def to_cents(amount: Decimal) -> Decimal:
    """Return the amount rounded half up to the cent."""
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP, _WIDE)


def percent_change(old: Decimal, new: Decimal) -> Decimal | None:
    """Return the change in percent, to one decimal place.

    It is None unless the old figure is above zero, since a percent would then mislead.
    """
    if old <= 0:
        return None
    return ((new - old) * 100 / old).quantize(Decimal("0.1"), ROUND_HALF_UP, _WIDE)


def digits(number: Decimal) -> str:
    """Return the number as printed, never with an exponent."""
    return f"{number:f}"


def trimmed(number: Decimal) -> str:
    """Return the number without trailing zeros, so that equal values read the same."""
    return f"{number.normalize(_WIDE):f}"


def dollars(amount: Decimal, *, signed: bool = False) -> str:
    """Return an amount such as `$1,204.50`, with every printed decimal and at least two."""
    whole, _, fraction = f"{abs(amount):,f}".partition(".")
    sign = "-" if amount < 0 else "+" if signed and amount else ""
    return f"{sign}${whole}.{fraction:0<2}"
