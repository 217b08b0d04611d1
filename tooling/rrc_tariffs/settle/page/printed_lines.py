"""A source's printed lines, and where an amount stands in them."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ...extract.rates.phrases.amounts import find_amounts
from ...model.money import parse_amount

_NUMBER = re.compile(r"(?<![\d.,])(?:\d+(?:,\d{3})*(?:\.\d+)?|\.\d+)|(?<=\.\.)\d+(?:,\d{3})*(?:\.\d+)?", re.ASCII)


class Box(Struct, frozen=True):
    """On a picture, shares of its width and height. In text, letters across and lines down."""

    left: float
    top: float
    right: float
    bottom: float


class Line(NamedTuple):
    """`place` is the page or line to cite. `letters` holds the box of each letter, if the line is on a picture."""

    place: int
    text: str
    number: int
    letters: Sequence[Box] = ()

    def box(self, start: int, end: int) -> Box:
        if not self.letters:
            return Box(start, self.number, end, self.number + 1)
        first, last = self.letters[start], self.letters[end - 1]
        return Box(first.left, min(first.top, last.top), last.right, max(first.bottom, last.bottom))


class Spot(NamedTuple):
    """One print of a number. `value` is in dollars even if it is printed in cents, and has no sign."""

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


def numbers_in(lines: Sequence[Line]) -> list[Spot]:
    return [spot for line in lines for spot in _numbers_on(line)]


def _numbers_on(line: Line) -> Iterator[Spot]:
    amounts = find_amounts(line.text)
    for found in _NUMBER.finditer(line.text):
        money = next((one.value for one in amounts if one.start <= found.start() < one.end), None)
        value = parse_amount(found[0])
        is_money = money is not None and value is not None and abs(money) in (value, value / 100)
        yield Spot(line, *found.span(), abs(money) if money and is_money else value, is_money)


def prints_of(amount: str, lines: Sequence[Line], numbers: Sequence[Spot]) -> list[Spot]:
    """Where an amount is printed, in reading order."""
    value = parse_amount(amount)
    if value is not None and (prints := _prints_of_value(abs(value), numbers)):
        return prints
    return _prints_of_words(amount, lines)


def _prints_of_value(value: Decimal, numbers: Sequence[Spot]) -> list[Spot]:
    """Money with the very same digits is preferred to a mere equal."""
    equal = [spot for spot in numbers if spot.value == value]
    money = [spot for spot in equal if spot.is_money] or equal
    return [spot for spot in money if str(spot.value) == str(value)] or money


def _prints_of_words(amount: str, lines: Sequence[Line]) -> list[Spot]:
    """A damaged or spelled-out amount is recorded as it is printed."""
    if not amount.strip():
        return []
    pattern = re.compile(r"(?<![\d.])" + r"\s*".join(map(re.escape, amount.split())) + r"(?!\.?\d)")
    return [Spot(line, *found.span()) for line in lines for found in pattern.finditer(line.text)]
