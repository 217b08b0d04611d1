"""Exact money: reading, rounding and writing amounts."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

MAX_WHOLE_DIGITS = 12
MAX_DECIMALS = 10
_AMOUNT = re.compile(r"(-?)\$? ?(-?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)", re.ASCII)
_WIDE = Context(prec=80)


def is_sane(amount: Decimal) -> bool:
    """Whether a number is finite and of a size that a tariff could print."""
    exponent = amount.as_tuple().exponent
    return isinstance(exponent, int) and -MAX_DECIMALS <= exponent <= 0 and amount.adjusted() < MAX_WHOLE_DIGITS


@lru_cache(maxsize=4096)
def parse_amount(text: str) -> Decimal | None:
    """Read `14.69`, `$1,204.50` or `$.4936`, keeping the printed digits. None if it is no amount."""
    match = _AMOUNT.fullmatch(text.strip())
    if not match or (match[1] and match[2]):
        return None
    amount = Decimal(match[1] + match[2] + match[3].replace(",", ""))
    return amount if is_sane(amount) else None


def to_cents(amount: Decimal) -> Decimal:
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP, _WIDE)


def percent_change(old: Decimal, new: Decimal) -> Decimal | None:
    """To one decimal place. None unless the old figure is above zero, where a percent would mislead."""
    if old <= 0:
        return None
    return ((new - old) * 100 / old).quantize(Decimal("0.1"), ROUND_HALF_UP, _WIDE)


def digits(number: Decimal) -> str:
    """The number as printed, never with an exponent."""
    return f"{number:f}"


def trimmed(number: Decimal) -> str:
    """The number without trailing zeros, so that equal values read the same."""
    return f"{number.normalize(_WIDE):f}"


def dollars(amount: Decimal, *, signed: bool = False) -> str:
    """`$1,204.50`, with every printed decimal and at least two."""
    whole, _, fraction = f"{abs(amount):,f}".partition(".")
    sign = "-" if amount < 0 else "+" if signed and amount else ""
    return f"{sign}${whole}.{fraction:0<2}"
