"""Checks a figure against the line or page that it cites. Drafts, `settle`, `check` and `review` all use this.

The whole number must be printed. Beyond that, a figure fails only if the page contradicts it.
"""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import Literal, NamedTuple

from ..extract.formats.markup import without_markup
from ..extract.rates.phrases.printed_numbers import PrintedNumber, printed_numbers
from ..model import Charge, Cited, GasCostRow, Price
from ..model.kinds import BASE_KINDS
from ..model.labels import per
from ..model.money import digits
from ..model.units import common_price, is_usage_unit, usage_unit

_MAY_BE_CREDIT = re.compile(
    r"credit|refund|rebate|reduc|decreas|deduct|discount|negative|minus|subtract|\bless\b", re.I
)
_CREDIT = re.compile(r"\b(?:credit|refund|rebate)(?:ed)?\b(?! card)", re.I)
_MAY_BE_CHARGE = re.compile(r"charge|\bfee|deposit|debit|recover|\b(?:or|no|not|after|before|net)\b", re.I)
_UNIT_IN_LABEL = re.compile(r"\bper (Mcf|Ccf|therm|MMBtu|Dth)\)?[\s:.@-]*$", re.I)
_NAMES_OF_UNIT = {
    "Mcf": r"mcf|cubic f|cu\W{0,2}ft|\bc\.?f\b",
    "Ccf": r"ccf|hcf|cubic f|cu\W{0,2}ft|\bc\.?f\b",
    "therm": r"therm|\bth\b",
    "MMBtu": r"btu|dth|dkt|d[ae][ck]atherm|\bdt\b",
}
# The word that makes an amount a credit may stand in a heading above it.
_LINES_AROUND = 12
_SPACED_DASH = re.compile(r"[-\u2014]\s{1,30}[$\d.]")
_WHOLE_NUMBER = re.compile(r"(?<![\d.,])\d[\d,.]*\d", re.ASCII)
_UNITLESS = {"percent": "as a percentage", "dollar": "in dollars"}
_CENTS = re.compile(r"\xa2|\bcents?\b|\bc ?/ ?[a-z]", re.I)


class Claim(NamedTuple):
    """What a figure says that its page prints. A fee, or an amount that is no rate, has no `unit`."""

    amount: Decimal
    unit: str | None = None
    kind: str | None = None

    @classmethod
    def of(cls, figure: Charge | GasCostRow | Price) -> "Claim":
        return cls(figure.amount or Decimal(0), getattr(figure, "unit", None), getattr(figure, "kind", None))


class Mismatch(NamedTuple):
    """How a page contradicts a claim. `unit` is the one that it prints instead."""

    code: Literal["sign", "unit", "cents", "damaged", "absent"]
    unit: str = ""

    def words(self, claim: Claim, place: str) -> str:
        """Return a sentence on what the place prints."""
        amount = digits(claim.amount)
        if self.code == "unit":
            return f"{place} prints {amount} {_UNITLESS.get(self.unit) or per(self.unit)}"
        return {
            "sign": f"{place} prints {amount} with the other sign",
            "cents": f"{place} prints {amount} in cents, which is {digits(claim.amount.scaleb(-2))}",
            "damaged": f"the figure on {place} is damaged, so it may not be {amount}",
            "absent": f"{amount} is not on {place}",
        }[self.code]


ABSENT = Mismatch("absent")


class Pages:
    """A document's lines, or a PDF's pages, as citations count them from 1."""

    def __init__(self, texts: Sequence[str], *, paged: bool) -> None:
        self._texts, self.paged = texts, paged
        self._numbers: dict[int, list[PrintedNumber]] = {}

    def __len__(self) -> int:
        return len(self._texts)

    def text(self, position: int) -> str:
        """Return a line or page without its markup, or an empty text beyond the document."""
        raw = self._texts[position - 1] if 0 < position <= len(self._texts) else ""
        return "\n".join(map(without_markup, raw.split("\n")))

    def numbers(self, position: int) -> list[PrintedNumber]:
        """Return every number on a line or page."""
        if position not in self._numbers:
            text = self.text(position)
            nearby = range(position - _LINES_AROUND, position + _LINES_AROUND + 1)
            needs_context = not self.paged and _SPACED_DASH.search(text)
            self._numbers[position] = printed_numbers(text, "\n".join(map(self.text, nearby)) if needs_context else "")
        return self._numbers[position]

    def place(self, position: int) -> str:
        return f"{'page' if self.paged else 'line'} {position}"

    def mismatch(self, claim: Claim, position: int, among: Sequence[PrintedNumber] | None = None) -> Mismatch | None:
        """Return how the numbers of a line or page contradict a claim, or None if one of them bears it out."""
        found = [self._compare(claim, n, position) for n in (self.numbers(position) if among is None else among)]
        return None if None in found else next((m for m in found if m != ABSENT), ABSENT)

    def _compare(self, claim: Claim, number: PrintedNumber, position: int) -> Mismatch | None:
        """Return how one printed number contradicts a claim, or None if it bears the claim out."""
        size = abs(claim.amount)
        if number.value is None:
            return Mismatch("damaged") if size in number.fragments else ABSENT
        is_converted = bool(claim.unit and number.unit) and (
            common_price(size, claim.unit or "") == common_price(abs(number.value), number.unit or "")
        )
        if size != abs(number.value) and not is_converted and not self._is_in_cents(size, number):
            return Mismatch("cents") if number.in_cents and size == abs(number.value).scaleb(2) else ABSENT
        if size and not is_converted and (unit := self._other_unit(claim, number)):
            return Mismatch("unit", unit)
        return Mismatch("sign") if size and self._has_other_sign(claim, number, position) else None

    def _is_in_cents(self, size: Decimal, number: PrintedNumber) -> bool:
        """Return whether a bare number is the amount in cents, in a document that prices in them."""
        if number.is_money or number.unit == "percent" or size.scaleb(2) != abs(number.value or 0):
            return False
        return _CENTS.search(self._whole) is not None

    def _other_unit(self, claim: Claim, number: PrintedNumber) -> str | None:
        """Return the unit that the page gives a number if it rules out the claimed one, or else None."""
        if claim.unit is None or (claim.unit == "other" and number.unit != "percent"):
            return None
        in_label = _UNIT_IN_LABEL.search(number.label)
        if printed := number.unit or (usage_unit(in_label[1]) if in_label else None):
            return None if _may_mean(printed, claim) else printed
        if claim.unit == "percent":
            return "dollar" if number.is_money else None
        if is_usage_unit(claim.unit) and claim.unit not in self._usage_units:
            return next(iter(self._usage_units), None)
        return None

    def _has_other_sign(self, claim: Claim, number: PrintedNumber, position: int) -> bool:
        """Return whether the page shows a claimed charge to be a credit, or gives no sign that a credit is one."""
        if number.either_sign:
            return False
        has_minus = (number.value or 0) < 0
        if claim.amount < 0:
            return not (has_minus or number.bracketed or _MAY_BE_CREDIT.search(self._around(position)))
        if has_minus or claim.unit is None:
            return has_minus
        clause = f"{number.label} {number.tail}"
        is_credit = bool(_CREDIT.search(clause)) and not _MAY_BE_CHARGE.search(clause)
        return is_credit or (number.bracketed and number.stands_apart)

    def _around(self, position: int) -> str:
        reach = 0 if self.paged else _LINES_AROUND
        return " ".join(self._texts[max(position - 1 - reach, 0) : position + reach])

    @cached_property
    def _whole(self) -> str:
        return " ".join(self._texts)

    @cached_property
    def _usage_units(self) -> list[str]:
        """Return the units of usage that the document mentions anywhere."""
        return [unit for unit, names in _NAMES_OF_UNIT.items() if re.search(names, self._whole, re.I)]


def _may_mean(printed: str, claim: Claim) -> bool:
    """Return whether a printed unit allows the claimed one. A yearly fee is often printed as so much a bill."""
    units = {printed, claim.unit}
    if len(units) == 1 or units == {"month", "bill"}:
        return True
    is_yearly_fee = units == {"year", "bill"} or (printed, claim.unit) == ("month", "year")
    return is_yearly_fee and claim.kind not in BASE_KINDS


def mismatch_at(cited: Cited, claim: Claim, texts: Sequence[str]) -> Mismatch | None:
    """Return how the line or page that a figure cites contradicts it, or None if it bears the figure out."""
    return Pages(texts, paged=not cited.line).mismatch(claim, cited.line or cited.page or 0)


def is_absent(cited: Cited, amount: Decimal, texts: Sequence[str]) -> bool:
    """Return whether the line or page that a figure cites does not print its amount in any way."""
    position = cited.line or cited.page or 0
    # A large report has a line for each of a hundred thousand prices, and nearly all of them pass this quick test.
    if 0 < position <= len(texts) and digits(amount) in _WHOLE_NUMBER.findall(texts[position - 1]):
        return False
    return mismatch_at(cited, Claim(amount, getattr(cited, "unit", None)), texts) == ABSENT
