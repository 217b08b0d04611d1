"""Defines the Statement: one amount with the text around it, before anything is made of that text."""

import re
from dataclasses import dataclass, field

from ...vocabulary.limits import ColumnRole
from ..phrases.amounts import Amount

_LONGEST_LABEL = 9
# How far a word bears on an amount, in characters before or after it.
PHRASE = 40
CLAUSE = 60
LINE = 80
SENTENCE = 120


@dataclass(eq=False)
class Statement:
    """One amount with the words that bear on it.

        Residential
        Customer charge $9.00 per month for small meters, billed in arrears.

    Here `above` is ["Residential"], `lead` is "Customer charge " and `after` is the rest of the sentence past the unit.
    `tail` is the part of `after` that qualifies the amount, " for small meters".

    `above` holds the paragraphs and sentences since the last amount; `remainder` is the first of them if that only
    finishes the last amount's sentence. `row` is the amounts that share this one's lead, itself among them. `runs_on`
    says that another amount follows in the same sentence. `doubt` is why its printed figure cannot be trusted. In
    `sentence`, a bare `$` stands for the amount itself.
    """

    amount: Amount
    place: int
    lead: str
    above: list[str]
    tail: str
    after: str
    opens_line: bool
    opens_sentence: bool
    in_cell: bool
    runs_on: bool = False
    remainder: str = ""
    doubt: str | None = None
    row: list["Statement"] = field(default_factory=list, repr=False)
    # From its table: the heading over it, what the column compares, and why the column cannot be told.
    column: str = ""
    column_role: ColumnRole | None = None
    column_doubt: str | None = None
    # From its surroundings.
    sentence: str = ""
    paragraph: str = ""
    next_sentence: str = ""

    @property
    def words(self) -> str:
        """Return the words that are surely about this amount: its lead, its tail and its column's heading."""
        return f"{self.lead} {self.tail} {self.column}"

    def just_before(self, reach: int) -> str:
        return self.lead[-reach:]

    def just_after(self, reach: int) -> str:
        return self.after[:reach]

    @property
    def headings(self) -> list[str]:
        """Return what stands above the amount, less the end of the last amount's sentence."""
        return self.above[1:] if self.above and self.above[0] is self.remainder else self.above

    @property
    def is_short(self) -> bool:
        """Return whether the lead is short enough to be a label."""
        return len(self.lead.split()) <= _LONGEST_LABEL

    @property
    def is_row(self) -> bool:
        """Return whether the amount stands in a table or list, and not in a sentence."""
        short = self.is_short and not re.search(r"\b(?:is|are|be|of|to) \(?$", self.lead)
        return self.in_cell or short
