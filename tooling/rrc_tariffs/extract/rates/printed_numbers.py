"""Every number in a text, money or not, with the words beside it. The check of a figure starts from these."""

import re
from bisect import bisect_right
from decimal import Decimal
from typing import NamedTuple

from ...model.money import parse_amount
from .amounts import Amount, find_amounts

_NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?|(?<![.\d])\.\d+", re.ASCII)
_PERCENT = re.compile(r"\)? ?(?:%|per ?cent\b)", re.I)
_MINUS = re.compile(r"(?:^|[\s(])-$")
_SCANNED_DOLLAR = re.compile(r"S(\d*\.\d+)")
_CLAUSE_START = re.compile(r"[;\n]|[a-z)]\. ")
_TAIL = re.compile(r" ?\(?(?:monthly )?(?:credit|refund|rebate)\b\)?(?=$|[\s.,;])(?![^\n\t]{0,40}\$)", re.I)
_LONGEST_LABEL = 80


class PrintedNumber(NamedTuple):
    """`value` is None where the digits are damaged, and `fragments` are then the numbers that can be made out in them.

    `label` is the clause before it, back to the last amount. `tail` is a word after it that makes it a credit.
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

    @property
    def stands_apart(self) -> bool:
        """Return whether it has a cell of its own, where brackets are a sign and no aside."""
        return not self.label.strip() or self.label.endswith(("\t", "  ", ": ", ".. "))


def printed_numbers(text: str) -> list[PrintedNumber]:
    """Return the numbers of a text that has no markup, in their order."""
    amounts = [_from_amount(amount, text) for amount in find_amounts(text)]
    starts, ends = [amount.start for amount in amounts], [0, *(amount.end for amount in amounts)]
    others = [
        _from_digits(found)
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
    number = PrintedNumber(
        amount.start, amount.end, amount.value, amount.unit, amount.signed, bracketed=amount.bracketed
    )
    if scanned := _SCANNED_DOLLAR.fullmatch(amount.printed):
        return number._replace(value=parse_amount(scanned[1]))
    if amount.value is None:
        return number._replace(fragments=(amount.guess, *map(parse_amount, _NUMBER.findall(amount.printed))))
    in_cents = amount.signed and parse_amount(amount.printed) == abs(amount.value).scaleb(2)
    is_percent = not amount.signed and _PERCENT.match(text, amount.end)
    return number._replace(in_cents=in_cents, unit="percent" if is_percent else amount.unit)


def _from_digits(found: re.Match[str]) -> PrintedNumber:
    text, value = found.string, parse_amount(found[0])
    before = text[max(found.start() - 2, 0) : found.start()]
    bracketed = before.endswith("(") and text.startswith(")", found.end())
    unit = "percent" if _PERCENT.match(text, found.end()) else None
    value = -value if value and _MINUS.search(before) else value
    return PrintedNumber(found.start() - bracketed, found.end() + bracketed, value, unit, bracketed=bracketed)
