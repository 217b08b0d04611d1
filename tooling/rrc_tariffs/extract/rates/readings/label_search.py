"""Finds the label that governs a statement: its own, or that of the list which it stands in.

    Customer charge
      Residential   $9.00
      Commercial   $20.00

Neither row has a label of its own, so both share the caption's.
"""

import re
from dataclasses import dataclass

from ....model import Unit
from ...vocabulary.customers import ROW_CODE
from ...vocabulary.dates import SEASON_NAME
from ...vocabulary.labels import BASE_MEANINGS, GENERIC_HEADING
from ...vocabulary.payers import OTHER_CITIES
from ..limits.city_limits import cities_of_row
from ..phrases.labels import LabelMatch, ends_in_label, find_label, is_label
from ..phrases.qualifiers import limits_in
from ..statements.statement import LINE, Statement
from .surroundings import is_caption

# A lead that says nothing: only punctuation, an item number or "plus".
BARE = re.compile(r"(?:\W|\band\b|\bplus\b|\b\w\b|\b\d\d\b){0,12}")
_NAMED_AFTER = re.compile(r" (?:[\w-]{2,15} ){0,3}?(?:surcharge|charge|fee|credit|minimum)\b")
_NAMES_A_FEE = re.compile(r"(?i)\b(?:fee|tax|factor|rider)\W{0,3}$")


@dataclass
class LabelSearch:
    """Finds the labels of a schedule's statements, which must be given to it in order.

    `shared` is the label that the items of the current list share. It is a caption's if `is_caption`, and otherwise the
    last item's.
    """

    seasons: dict[str, tuple[int, ...]]
    shared: str = ""
    is_caption: bool = False

    def move_to(self, statement: Statement) -> None:
        """Take in the text between the last statement and this one."""
        if statement.opens_sentence and not statement.opens_line and not self.is_caption:
            self.shared = ""
        for text in statement.headings:
            self._read_line_above(text)

    def _read_line_above(self, text: str) -> None:
        """Let a line set or end the shared label. One that only limits, such as `Winter`, leaves it standing."""
        flat = text.replace("\t", " ")
        label = next(filter(is_label, (*text.split("\t"), flat)), None)
        if label and (is_caption(label) or ends_in_label(label)):
            self.shared, self.is_caption = label, True
        elif not (is_caption(flat) and ("\t" in text or self.narrows(flat) or GENERIC_HEADING.match(flat))):
            self.shared = ""

    def narrows(self, text: str) -> bool:
        """Return whether the words say who pays, or when."""
        found = limits_in(text, self.seasons, ranges_are_tiers=True)
        return bool(found or SEASON_NAME.search(text) or ROW_CODE.match(text))

    def find(self, statement: Statement, unit: Unit | None) -> LabelMatch | None:
        """Return the statement's own label or the one that it shares with its list, or None if it has neither."""
        own = _own_label(statement, unit)
        if own and not own.label.narrows:
            if not statement.column:
                self.shared, self.is_caption = own.clause, False
            return own
        shared = find_label(f"{self.shared} ", unit) if self.shared else None
        if shared is None:
            return own
        if own:
            return shared if statement.is_row and self._overrules_range(shared, statement, unit) else own
        return shared if self._is_item(statement, shared) else None

    def _is_item(self, statement: Statement, shared: LabelMatch) -> bool:
        """Return whether a statement with no label of its own is an item of the list that shares one."""
        if statement.is_short and self.narrows(f"{statement.lead} {statement.tail}"):
            return True
        is_city_row = self.is_caption and self.shared.endswith(":") and cities_of_row(statement.lead)
        if is_city_row or OTHER_CITIES.search(statement.lead):
            return statement.is_short
        names_fee = shared.label.meaning == "fee" and statement.lead.endswith(("charge of ", "fee of "))
        return self.is_caption and (names_fee or BARE.fullmatch(statement.lead) is not None)

    def _overrules_range(self, shared: LabelMatch, statement: Statement, unit: Unit | None) -> bool:
        """Return whether the shared label counts for a row whose own gives only a range of usage."""
        if shared.label.meaning in ("customer_charge", "minimum_bill"):
            is_fixed = unit is None and not statement.amount.is_finer_than_a_cent
            return self.is_caption and is_fixed and any(map(str.isdigit, statement.lead))
        return shared.label.meaning == "volumetric" or (self.is_caption and shared.label.per != "time")


def _own_label(statement: Statement, unit: Unit | None) -> LabelMatch | None:
    """Return the label in the statement's row, column or following words, or None if there is none."""
    in_row = find_label(statement.lead, unit)
    in_column = None if statement.column_role else find_label(statement.column, unit)
    if in_row and in_column:
        return _more_particular(in_row, in_column, columns=len(statement.row))
    if in_column and in_column.label.meaning in BASE_MEANINGS and _NAMES_A_FEE.search(statement.lead):
        return None  # a fee of an unknown kind is no base rate, whatever heads its column
    return _with_words_after(statement, unit, in_column or in_row)


def _with_words_after(statement: Statement, unit: Unit | None, before: LabelMatch | None) -> LabelMatch | None:
    """Return the better of the label `before` an amount and one that follows it, or None if there is neither."""
    in_tail = find_label(statement.tail.strip(), unit)
    match = _label_behind(statement, unit) or before or in_tail
    # In "the cost of gas plus $2 for delivery", the cost of gas is the other half of the sum.
    if match and match.label.meaning == "gas_cost" and " plus " in statement.just_before(LINE):
        return in_tail or match
    return match


def _more_particular(in_row: LabelMatch, in_column: LabelMatch, columns: int) -> LabelMatch:
    """Return whichever of the row's and the column's labels says more about the amount."""
    if in_row.label.narrows != in_column.label.narrows:
        return in_column if in_row.label.narrows else in_row
    heads_every_price = columns == 1 and in_column.label.meaning in ("volumetric", "customer_charge")
    return in_row if heads_every_price or in_row.label.meaning != "volumetric" else in_column


def _label_behind(statement: Statement, unit: Unit | None) -> LabelMatch | None:
    """Return the label in `$9 (Base)` or `a $9 monthly charge`, or None if none follows so."""
    noted = find_label(statement.tail.strip(" ()"), unit) if statement.tail.endswith(")") else None
    named = _NAMED_AFTER.match(statement.after)
    after_article = re.search(r"\b(?:an?|the|cents?|dollars?) \(?$", statement.lead, re.I)
    return noted or (find_label(named[0], unit) if named and after_article else None)


def code_of_row(statement: Statement) -> str | None:
    """Return the code of the schedule that a row or column of a matrix is for, or None if it names none."""
    found = ROW_CODE.match(statement.lead.strip()) if statement.in_cell else None
    if found := found or ROW_CODE.match(statement.column):
        return found[found.lastindex or 0]
    beside_codes = statement.column and any(ROW_CODE.match(other.column) for other in statement.row)
    return statement.column.split()[0] if beside_codes else None
