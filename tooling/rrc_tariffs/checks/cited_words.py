"""What the words at a cited place plainly say of a figure, whatever the importer or a person made of them."""

import re
from decimal import Decimal

from ..extract.formats.markup import without_markup
from ..extract.rates.amounts import Amount, find_amounts
from ..model import Cited
from ..model.units import common_price, is_usage_unit

_CREDIT = re.compile(r"credit|refund|rebate|reduc|decreas|deduct|discount|negative|minus|subtract|\bless\b", re.I)
# The word that makes an amount a credit may stand in a heading above it.
_LINES_AROUND = 12
# A fee that is charged once a year is printed as so much a bill, or a month.
_ON_A_BILL = {"month", "bill", "year"}


class CitedWords:
    def __init__(self, texts: list[str], cited: Cited) -> None:
        position = cited.line or cited.page or 0
        reach = _LINES_AROUND if cited.line else 0
        text = texts[position - 1] if 0 < position <= len(texts) else ""
        self._amounts = find_amounts("\n".join(map(without_markup, text.split("\n"))))
        self._around = " ".join(texts[max(position - 1 - reach, 0) : position + reach])

    def prints_equal_price(self, amount: Decimal, unit: str) -> bool:
        prices = (common_price(a.value, a.unit) for a in self._amounts if a.value is not None and a.unit)
        return common_price(amount, unit) in prices

    def prints_as_money(self, amount: Decimal) -> bool:
        return any(printed.signed for printed in self._prints_of(amount))

    def other_unit(self, amount: Decimal, unit: str) -> str | None:
        """The unit printed with the amount, if wherever it stands it has one, and never this."""
        units = [printed.unit for printed in self._prints_of(amount)]
        if not amount or not units or any(printed is None or _may_mean(printed, unit) for printed in units):
            return None
        return units[0]

    def has_other_sign(self, amount: Decimal) -> bool:
        prints = self._prints_of(amount)
        if not prints or any(printed.value == amount for printed in prints):
            return False
        return amount > 0 or not (any(printed.bracketed for printed in prints) or _CREDIT.search(self._around))

    def _prints_of(self, amount: Decimal) -> list[Amount]:
        return [printed for printed in self._amounts if printed.value in (amount, -amount)]


def _may_mean(printed: str, unit: str) -> bool:
    return printed == unit or (not is_usage_unit(unit) and {printed, unit} <= _ON_A_BILL)
