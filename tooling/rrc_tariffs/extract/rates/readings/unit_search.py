"""What a price is per: as printed beside it, or in its label or headings, or as such a charge always is."""

import re
from typing import NamedTuple

from ....model import Unit
from ....model.units import is_usage_unit
from ...vocabulary.labels import EACH_BILL, PASSED_ON, Label, Meaning
from ...vocabulary.units import DAILY
from ..phrases.labels import LabelMatch, unit_in
from ..statements.statement import SENTENCE, Statement

_LONGEST_ROW_HEADING = 80
_SHARES = ("total", "interim_adjustment")


class UnitSearch(NamedTuple):
    """`headings` stand over the statement, the nearest first. `only_monthly` says that its rider has no other unit."""

    statement: Statement
    meaning: Meaning
    match: LabelMatch | None
    headings: tuple[str, ...]
    only_monthly: bool

    def find(self, printed: Unit | None) -> Unit | None:
        if self.meaning == "minimum_bill" and (self._label is None or is_usage_unit(printed)):
            return "month"
        unit = printed or self._in_label() or self._in_headings() or self._assumed()
        if self.meaning == "pipeline_safety_fee":
            return unit or self._of_safety_fee()
        # A charge on each bill is a monthly one; `bill` is kept for those that fall on some bills only.
        return "month" if unit == "bill" and self.meaning != "late_fee" else unit

    def _of_safety_fee(self) -> Unit | None:
        """It is yearly, unless it is what the company itself was assessed."""
        if PASSED_ON.search(self.statement.lead):
            return "year"
        is_assessment = re.search(r"per (?:service )?line|total", self.statement.after + self._scope)
        return None if is_assessment else "year"

    @property
    def _label(self) -> Label | None:
        return self.match.label if self.match and self.match.label.meaning == self.meaning else None

    @property
    def _scope(self) -> str:
        return self.match.clause if self.match else self.statement.just_before(SENTENCE)

    @property
    def _by_usage(self) -> bool | None:
        """Whether only a unit of usage fits, or only one of time. None if either does."""
        per = self._label.per if self._label else "time" if self.meaning == "customer_charge" else "any"
        return {"time": False, "usage": True, "any": None}[per]

    def _in_label(self) -> Unit | None:
        unit = unit_in(self._scope, usage=self._by_usage) or unit_in(
            self.statement.just_before(SENTENCE), usage=self._by_usage
        )
        return unit or (unit_in(self._scope, usage=True) if self.meaning in _SHARES else None)

    def _in_headings(self) -> Unit | None:
        usage = self._by_usage
        if self.meaning in _SHARES:
            # Only one that is finer than a cent is in the unit of usage that heads its table.
            usage = self.statement.amount.is_finer_than_a_cent
        if usage is False or self.meaning == "late_fee" or len(self.statement.lead) >= _LONGEST_ROW_HEADING:
            return None
        return next(filter(None, (unit_in(text, usage=usage) for text in self.headings)), None)

    def _assumed(self) -> Unit | None:
        if self._by_usage is False or self.meaning in _SHARES:
            usual = self._label.unit if self._label else None
            return "day" if DAILY.search(self._scope) else usual or "month"
        is_row = len(self.statement.lead.rpartition(":")[2].split()) <= 5
        return "month" if self.only_monthly and is_row else None


def unit_of_sentence(statement: Statement, captions: list[str]) -> Unit | None:
    """A rider in prose may say `each Ccf` or `every bill` anywhere in the sentence, or over its table."""
    words = " ".join((statement.sentence, statement.column, *captions[-1:]))
    if by_usage := unit_in(words, usage=True):
        return by_usage if statement.sentence.count("$") == 1 else None
    is_monthly = EACH_BILL.search(words) or unit_in(statement.after) == "month" or statement.lead.endswith(" month ")
    return "month" if is_monthly and not statement.amount.is_finer_than_a_cent else None
