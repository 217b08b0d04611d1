"""Finds what a price is per: as printed beside it, or in its label or headings, or as such a charge always is."""

import re
from typing import NamedTuple

from ....model import Unit
from ....model.units import is_usage_unit
from ...vocabulary.labels import EACH_BILL, PASSED_ON, Label, Meaning
from ...vocabulary.units import DAILY
from ..phrases.labels import LabelMatch, unit_in
from ..statements.statement import SENTENCE, Statement

_LONGEST_ROW_HEADING = 80
# These may belong to the customer charge or to the volumetric rate.
_OF_EITHER_RATE = ("total", "interim_adjustment")


class UnitSearch(NamedTuple):
    """The places where one statement's unit may be found.

    `headings` stand over the statement, the nearest first. `only_monthly` says that its rider has no other unit.
    """

    statement: Statement
    meaning: Meaning
    match: LabelMatch | None
    headings: tuple[str, ...]
    only_monthly: bool

    def find(self, printed: Unit | None) -> Unit | None:
        """Return the price's unit, or None if it cannot be told. `printed` is the one beside it or over its column."""
        if self.meaning == "minimum_bill" and (self._label is None or is_usage_unit(printed)):
            return "month"
        unit = printed or self._in_label() or self._in_headings() or self._assumed()
        if self.meaning == "pipeline_safety_fee":
            return unit or self._of_safety_fee()
        # A charge on each bill is a monthly one; `bill` is kept for those that fall on some bills only.
        return "month" if unit == "bill" and self.meaning != "late_fee" else unit

    def _of_safety_fee(self) -> Unit | None:
        """Return "year" for a pipeline safety fee, or None if it is what the company itself was assessed."""
        if PASSED_ON.search(self.statement.lead):
            return "year"
        is_assessment = re.search(r"per (?:service )?line|total", self.statement.after + self._clause)
        return None if is_assessment else "year"

    @property
    def _label(self) -> Label | None:
        """Return the label that was found, or None if the reading has another meaning than that label's."""
        return self.match.label if self.match and self.match.label.meaning == self.meaning else None

    @property
    def _clause(self) -> str:
        """Return the words that the label stands in, or else those just before the amount."""
        return self.match.clause if self.match else self.statement.just_before(SENTENCE)

    @property
    def _by_usage(self) -> bool | None:
        """Return True if only a unit of usage fits, False if only one of time does, and None if either does."""
        per = self._label.per if self._label else "time" if self.meaning == "customer_charge" else "any"
        return {"time": False, "usage": True, "any": None}[per]

    def _in_label(self) -> Unit | None:
        unit = unit_in(self._clause, usage=self._by_usage) or unit_in(
            self.statement.just_before(SENTENCE), usage=self._by_usage
        )
        return unit or (unit_in(self._clause, usage=True) if self.meaning in _OF_EITHER_RATE else None)

    def _in_headings(self) -> Unit | None:
        usage = self._by_usage
        if self.meaning in _OF_EITHER_RATE:
            # Only one that is finer than a cent is in the unit of usage that heads its table.
            usage = self.statement.amount.is_finer_than_a_cent
        if usage is False or self.meaning == "late_fee" or len(self.statement.lead) >= _LONGEST_ROW_HEADING:
            return None
        return next(filter(None, (unit_in(text, usage=usage) for text in self.headings)), None)

    def _assumed(self) -> Unit | None:
        """Return the unit that such a charge has when none is printed, or None if it has no usual one."""
        if self._by_usage is False or self.meaning in _OF_EITHER_RATE:
            usual = self._label.unit if self._label else None
            return "day" if DAILY.search(self._clause) else usual or "month"
        is_row = len(self.statement.lead.rpartition(":")[2].split()) <= 5
        return "month" if self.only_monthly and is_row else None


def unit_of_sentence(statement: Statement, captions: list[str]) -> Unit | None:
    """Return the unit that a rider in prose gives anywhere in the sentence or over its table, or else None."""
    words = " ".join((statement.sentence, statement.column, *captions[-1:]))
    if by_usage := unit_in(words, usage=True):
        return by_usage if statement.sentence.count("$") == 1 else None
    is_monthly = EACH_BILL.search(words) or unit_in(statement.after) == "month" or statement.lead.endswith(" month ")
    return "month" if is_monthly and not statement.amount.is_finer_than_a_cent else None
