"""Reads tables that set rates side by side: current and proposed, old and new, with tax and without, gross and net.

Each amount gets a `column_role`, so that an old rate or a difference is not recorded as a price.
"""

import re
from decimal import Decimal

from ...vocabulary.labels import WITH_TAX
from ...vocabulary.limits import COMPARED, RATE_OF_YEAR, ColumnRole
from .statement import Statement

IN_COMPARISON = "it stands in a comparison of rates whose columns cannot be told"
_ROUNDING = Decimal("0.005")


def roles_named(text: str) -> list[ColumnRole]:
    """Return the column roles that a header names, in order. Of rates for two years, the earlier is the old."""
    named = sorted((found.start(), role) for role, pattern in COMPARED for found in pattern.finditer(text))
    years = list(RATE_OF_YEAR.finditer(text))[-2:]
    if len(years) == 2 and years[0][1] != years[1][1] and not {role for _, role in named} & {"current", "proposed"}:
        earlier, later = sorted(years, key=lambda year: year[1])
        named = [item for item in named if item[1] == "difference"]
        named = sorted([*named, (earlier.start(), "old"), (later.start(), "new")])
    return list(dict.fromkeys(role for _, role in named))


def assign_roles(row: list[Statement], header: str) -> None:
    """Give each amount of a comparison its column role, or doubt them all if the roles cannot be told.

    `header` is the words above the table, for when the columns have no headings of their own.
    """
    _mark_taxed_and_gross(row)
    pair = _pair_over(row, header)
    if pair is None:
        return
    roles = _by_headings(row, pair) or _by_arithmetic(row, pair) or _by_order(row, pair, header)
    for statement, role in zip(row, roles, strict=False):
        statement.column_role = role
    if not roles:
        for statement in row:
            statement.column_doubt = IN_COMPARISON


def _mark_taxed_and_gross(row: list[Statement]) -> None:
    for statement in row:
        if WITH_TAX.search(statement.column) and len(row) > 1:
            statement.column_role = "with_tax"
        elif statement.amount.gross or re.search(r"(?i)\bgross\b(?! rec)", statement.column):
            statement.column_role = "gross"


def _pair_over(row: list[Statement], header: str) -> tuple[ColumnRole, ColumnRole] | None:
    """Return the roles of the earlier and later rates that the row compares, or None if it is no comparison."""
    headings = " ".join(statement.column for statement in row)
    if pair := _compared_pair(roles_named(headings)):
        return pair
    return _compared_pair(roles_named(header)) if len(row) > 1 else None


def _compared_pair(named: list[ColumnRole]) -> tuple[ColumnRole, ColumnRole] | None:
    """Return the earlier and the later of the two rates that a header compares, or None if it compares none."""
    earlier = next((role for role in named if role in ("current", "old")), None)
    if earlier is None:
        return None
    if "proposed" in named:
        return "current", "proposed"
    if earlier == "old":
        return ("old", "new") if "new" in named or "current" in named else None
    # "Current" beside "new" does not say whether the new rate has been granted.
    return ("current", "proposed") if "new" in named else None


def _by_headings(row: list[Statement], pair: tuple[ColumnRole, ColumnRole]) -> list[ColumnRole]:
    """Return each amount's role from its own heading, or an empty list unless all have one."""
    years = [year[1] for statement in row if (year := RATE_OF_YEAR.search(statement.column))]
    first_year = min(years, default=None)
    roles = [role for statement in row if (role := _role_of_heading(statement.column, pair, first_year))]
    return roles if len(roles) == len(row) and set(pair) <= set(roles) else []


def _role_of_heading(heading: str, pair: tuple[ColumnRole, ColumnRole], first_year: str | None) -> ColumnRole | None:
    """Return the role that one column's heading names, or None if it names none."""
    earlier, later = pair
    named = roles_named(heading)
    if "difference" in named:
        return "difference"
    if named:
        return earlier if named[0] in ("old", earlier) else later
    if year := RATE_OF_YEAR.search(heading):
        return earlier if year[1] == first_year else later
    return None


def _by_arithmetic(row: list[Statement], pair: tuple[ColumnRole, ColumnRole]) -> list[ColumnRole]:
    """Return the roles of three or four amounts where the first and a difference give the later rate, or none."""
    values = [statement.amount.value for statement in row if statement.amount.value is not None]
    if len(values) != len(row) or len(values) not in (3, 4):
        return []
    before, second, third, *rest = values
    roles: list[ColumnRole] = []
    if abs(abs(second - before) - abs(third)) <= _ROUNDING and not rest:
        roles = [pair[0], pair[1], "difference"]
    if abs(before + second - third) <= _ROUNDING and rest in ([], [second]):
        roles = [pair[0], "difference", pair[1], "difference"]
    return roles[: len(row)]


def _by_order(row: list[Statement], pair: tuple[ColumnRole, ColumnRole], header: str) -> list[ColumnRole]:
    """Return the roles of two amounts in the order that the header names them, or an empty list."""
    named = roles_named(header)
    if len(row) != 2 or len(named) != 2 or "difference" in named:
        return []
    return list(pair if named[0] in ("old", "current") and named[1] != "old" else reversed(pair))
