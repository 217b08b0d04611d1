"""Marks the old and the new rate on a filed sheet that prints both: in columns, in rows or in a sentence.

On a notice, "current" beside "new" is a proposal. A sheet with a code and an effective date has been granted, so its
new rate is the one in force. `applicability/roles.py` decides which of the two a text is.
"""

from itertools import pairwise

from ...vocabulary.limits import ColumnRole
from ...vocabulary.notices import CHANGES_FROM
from .comparisons import roles_named
from .statement import Statement

_GRANTED: dict[ColumnRole | None, ColumnRole] = {"current": "old", "proposed": "new"}


def take_new_as_granted(statements: list[Statement], *, is_amendment: bool) -> None:
    """Mark the earlier rates as old and the later ones as new, in force from the sheet's date.

    Outside an amendment, a rate that "will" rise may do so later, so it is left alone.
    """
    for statement in statements:
        statement.column_role = _GRANTED.get(statement.column_role, statement.column_role)
    for before, after in pairwise(statements):
        if is_amendment or " will " not in before.lead:
            _read_from_and_to(before, after)
    for at in range(len(statements)):
        _read_rows(statements[at : at + 3])


def _read_from_and_to(before: Statement, after: Statement) -> None:
    """Mark the two amounts in a sentence such as `The customer charge rises from $9 to $10.`"""
    change = CHANGES_FROM.search(before.lead)
    if change and after.lead == " to " and not after.above:
        before.column_role, after.column_role = "old", "new"
        after.lead = f"{before.lead[: change.start()]} is "
        after.amount = after.amount._replace(unit=after.amount.unit or before.amount.unit)


def _read_rows(rows: list[Statement]) -> None:
    """Mark the old rate, perhaps the change, and the new rate, where each has a line of its own."""
    if not _is_named(rows[0], ("old", "current")) or len(rows) < 2:
        return
    old, *rest = rows
    if _is_named(rest[0], ("new", "proposed")):
        old.column_role, rest[0].column_role = "old", "new"
    elif len(rest) == 2 and _is_named(rest[1], ("new", "proposed")) and _adds_up(rows):
        old.column_role, rest[0].column_role, rest[1].column_role = "old", "difference", "new"


def _is_named(statement: Statement, roles: tuple[ColumnRole, ...]) -> bool:
    """Return whether the statement is a row of one charge whose label names one of these roles."""
    named = roles_named(statement.lead)
    is_alone = statement.column_role is None and len(statement.row) == 1 and statement.is_row
    return is_alone and len(named) == 1 and named[0] in roles and "charge" in statement.lead.lower()


def _adds_up(rows: list[Statement]) -> bool:
    old, change, new = (statement.amount.value for statement in rows)
    return old is not None and change is not None and old + change == new
