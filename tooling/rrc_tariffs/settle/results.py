"""Defines what `Settlement` returns: the items and questions to decide, and the effects of the decisions.

The page receives these as JSON, so its scripts depend on the field names.
"""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from ..diff.changes import Comparison
from ..model import Source
from .decisions.decision import Decision, Refusal


class Item(Struct, frozen=True, kw_only=True):
    """An open amount, or a figure that was read. `filing` is `UTILITY/ID`, and `item` its key in that filing.

    `text` holds the source's words, and is empty without the source. `suggested.decision` is empty unless the
    suggestion is whole enough to accept. `precedent` says which earlier decision it repeats. `checked` is a figure's
    mark. `also_in` names the other filings that print the same amount, and that a decision on it settles too.
    """

    item: str
    filing: str
    source: Source | None
    line: int | None
    page: int | None
    schedule: str
    section: str
    amount: str
    text: str
    suggested: Decision
    label: str = ""
    lacks: str = ""
    blocks_bill: bool = False
    precedent: str = ""
    checked: str = ""
    also_in: tuple[str, ...] = ()


class Question(Struct, frozen=True, kw_only=True):
    """A question about a filing, which the decision `answer` answers with a `value`.

    One that is not `open` needs no answer, and only lets a person overrule `current`.
    """

    item: str
    filing: str
    kind: Literal["effective", "utility", "supersedes", "adopts", "amends", "derive", "error"]
    text: str
    candidates: tuple[str, ...] = ()
    current: str = ""
    open: bool = True


class TypicalBill(Struct, frozen=True, kw_only=True):
    """A month's bill without gas cost, taxes or yearly fees. If it has no `total`, `flags` say why."""

    service: str
    usage: str
    total: Decimal | None
    flags: tuple[str, ...] = ()
    schedule: str = ""


class ListedCharge(Struct, frozen=True, kw_only=True):
    """A charge of a schedule. `item` is its key on record, and `decision` the index of the one that made it."""

    text: str
    place: str
    reader: str
    item: str
    decision: int | None


class ListedSchedule(Struct, frozen=True, kw_only=True):
    """A schedule as it will be recorded. `fields` is the decision that would leave it as it is."""

    id: str
    about: str
    fields: Decision
    charges: tuple[ListedCharge, ...]
    unconfirmed: int
    open_amounts: int


class Effect(Struct, frozen=True, kw_only=True):
    """What a filing does once the decisions are made. The first on record has no `comparison`.

    `still_asked` holds the keys of the questions that the decisions leave open. The bills are those of the day `on`.
    `no_bill` says why there is none, and `renamed` has the new ID of each schedule that was renamed or merged.
    `beside` is the other side of a notice of current and proposed rates.
    """

    filing: str
    comparison: Comparison | None
    bills: tuple[TypicalBill, ...]
    still_asked: tuple[str, ...] = ()
    schedules: tuple[ListedSchedule, ...] = ()
    on: date | None = None
    proposed: bool = False
    no_bill: str = ""
    renamed: dict[str, str] = {}
    beside: str | None = None


class Preview(Struct, frozen=True, kw_only=True):
    """What a list of decisions would do if saved. `done` has a line for each one that changes the record."""

    errors: tuple[Refusal, ...]
    effects: tuple[Effect, ...]
    done: tuple[str, ...] = ()
    format_raise: str | None = None


class Outcome(Struct, frozen=True, kw_only=True):
    """What saving a list of decisions did.

    `repeated` counts decisions that were on record already. `base` is the branch that a new one started from.
    `proposal` is the filing of proposed rates among those decided on, if there is one.
    """

    done: tuple[str, ...]
    repeated: int
    files: tuple[str, ...]
    filings: tuple[str, ...]
    still_open: int
    format_raise: str | None = None
    committed: bool = False
    base: str | None = None
    proposal: str | None = None
