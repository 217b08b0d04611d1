"""Defines a source's printed lines, for PDFs and texts alike, and finds where an amount occurs in them."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ...extract.rates.phrases.amounts import find_amounts
from ...model.money import parse_amount

_NUMBER = re.compile(r"(?<![\d.,])(?:\d+(?:,\d{3})*(?:\.\d+)?|\.\d+)|(?<=\.\.)\d+(?:,\d{3})*(?:\.\d+)?", re.ASCII)


class Box(Struct, frozen=True):
    """A rectangle, measured in shares of a picture's width and height, or in a text's letters across and lines down."""

    left: float
    top: float
    right: float
    bottom: float


class Line(NamedTuple):
    """One printed line. `place` is the page or line to cite. On a picture, `letters` holds the box of each letter."""

    place: int
    text: str
    number: int
    letters: Sequence[Box] = ()

    def box(self, start: int, end: int) -> Box:
        if not self.letters:
            return Box(start, self.number, end, self.number + 1)
        first, last = self.letters[start], self.letters[end - 1]
        return Box(first.left, min(first.top, last.top), last.right, max(first.bottom, last.bottom))


class Occurrence(NamedTuple):
    """One place where a number or phrase is printed.

    `value` is in dollars even if printed in cents, and has no sign.
    """

    line: Line
    start: int
    end: int
    value: Decimal | None = None
    is_money: bool = False

    @property
    def box(self) -> Box:
        has_sign = self.line.text[: self.start].endswith("$")
        return self.line.box(self.start - 1 if has_sign else self.start, self.end)

    @property
    def printed(self) -> str:
        return self.line.text[self.start : self.end]

    @property
    def order(self) -> tuple[int, int]:
        return self.line.number, self.start


def numbers_in(lines: Sequence[Line]) -> list[Occurrence]:
    return [occurrence for line in lines for occurrence in _numbers_on(line)]


def _numbers_on(line: Line) -> Iterator[Occurrence]:
    amounts = find_amounts(line.text)
    for found in _NUMBER.finditer(line.text):
        money = next((one.value for one in amounts if one.start <= found.start() < one.end), None)
        value = parse_amount(found[0])
        is_money = money is not None and value is not None and abs(money) in (value, value / 100)
        yield Occurrence(line, *found.span(), abs(money) if money and is_money else value, is_money)


def occurrences_of(amount: str, lines: Sequence[Line], numbers: Sequence[Occurrence]) -> list[Occurrence]:
    """Return where an amount is printed, in reading order, or [] if it is not."""
    value = parse_amount(amount)
    if value is not None and (prints := _occurrences_of_value(abs(value), numbers)):
        return prints
    return _occurrences_of_text(amount, lines)


def _occurrences_of_value(value: Decimal, numbers: Sequence[Occurrence]) -> list[Occurrence]:
    """Return the numbers equal to a value, preferring money, and then money with the very same digits."""
    equal = [occurrence for occurrence in numbers if occurrence.value == value]
    money = [occurrence for occurrence in equal if occurrence.is_money] or equal
    return [occurrence for occurrence in money if str(occurrence.value) == str(value)] or money


def _occurrences_of_text(amount: str, lines: Sequence[Line]) -> list[Occurrence]:
    """Return where an amount's exact text occurs, since a damaged or spelled-out one is recorded as printed."""
    if not amount.strip():
        return []
    pattern = re.compile(r"(?<![\d.])" + r"\s*".join(map(re.escape, amount.split())) + r"(?!\.?\d)")
    return [Occurrence(line, *found.span()) for line in lines for found in pattern.finditer(line.text)]
