"""Finds every number in a text, money or not, with the words beside it.

The importer itself does not use it. The check of a recorded figure against its page starts from these.
"""

import re
from bisect import bisect_right
from decimal import Decimal
from typing import NamedTuple

from ....model.money import parse_amount
from .amounts import EITHER_SIGN, Amount, find_amounts
from .signs import mark_before

_NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?|(?<![.\d])\.\d+", re.ASCII)
_PERCENT = re.compile(r"\)? ?(?:%|per ?cent\b)", re.I)
_SCANNED_DOLLAR = re.compile(r"S(\d*\.\d+)")
_CLAUSE_START = re.compile(r"[;\n]|[a-z)]\. ")
_TAIL = re.compile(r" ?\(?(?:monthly )?(?:credit|refund|rebate)\b\)?(?=$|[\s.,;])(?![^\n\t]{0,40}\$)", re.I)
_LONGEST_LABEL = 80


class PrintedNumber(NamedTuple):
    """One number as a page prints it.

    `value` is None where the digits are damaged, and `fragments` are then the numbers that can be made out in them.
    `label` is the clause before it, back to the last amount. `tail` is a word after it that makes it a credit.
    `either_sign` says that its dash may or may not be a minus.
    """

    start: int
    end: int
    value: Decimal | None
    unit: str | None = None
    is_money: bool = False
    in_cents: bool = False
    bracketed: bool = False
    label: str = ""
    tail: str = ""
    fragments: tuple[Decimal | None, ...] = ()
    either_sign: bool = False

    @property
    def stands_apart(self) -> bool:
        """Return whether it has a cell of its own, where brackets are a sign and no aside."""
        return not self.label.strip() or self.label.endswith(("\t", "  ", ": ", ".. "))


def printed_numbers(text: str, around: str = "") -> list[PrintedNumber]:
    """Return the numbers of a text that has no markup, in their order. `around` holds the nearby lines."""
    amounts = [_from_amount(amount, text) for amount in find_amounts(text, around)]
    starts, ends = [amount.start for amount in amounts], [0, *(amount.end for amount in amounts)]
    others = [
        _from_digits(found, around)
        for found in _NUMBER.finditer(text)
        if ends[bisect_right(starts, found.start())] <= found.start()
    ]
    numbers = []
    for number in sorted([*amounts, *others], key=lambda number: number.start):
        last_amount = ends[bisect_right(starts, number.start - 1)]
        before = text[max(last_amount, number.start - _LONGEST_LABEL) : number.start]
        tail = _TAIL.match(text, number.end)
        numbers.append(number._replace(label=_CLAUSE_START.split(before)[-1], tail=tail[0] if tail else ""))
    return numbers


def _from_amount(amount: Amount, text: str) -> PrintedNumber:
    either_sign = amount.doubt == EITHER_SIGN
    if either_sign:
        amount = amount._replace(value=amount.guess)
    number = PrintedNumber(amount.start, amount.end, amount.value, amount.unit, amount.signed)
    number = number._replace(bracketed=amount.bracketed, either_sign=either_sign)
    if scanned := _SCANNED_DOLLAR.fullmatch(amount.printed):
        return number._replace(value=parse_amount(scanned[1]))
    if amount.value is None:
        return number._replace(fragments=(amount.guess, *map(parse_amount, _NUMBER.findall(amount.printed))))
    in_cents = amount.signed and parse_amount(amount.printed) == abs(amount.value).scaleb(2)
    is_percent = not amount.signed and _PERCENT.match(text, amount.end)
    return number._replace(in_cents=in_cents, unit="percent" if is_percent else amount.unit)


def _from_digits(found: re.Match[str], around: str) -> PrintedNumber:
    text, value = found.string, parse_amount(found[0])
    bracketed = text.endswith("(", 0, found.start()) and text.startswith(")", found.end())
    unit = "percent" if _PERCENT.match(text, found.end()) else None
    sign = mark_before(text, found.start(), around).sign
    value = -value if value and sign == "minus" else value
    start, end = found.start() - bracketed, found.end() + bracketed
    return PrintedNumber(start, end, value, unit, bracketed=bracketed, either_sign=sign == "either")
