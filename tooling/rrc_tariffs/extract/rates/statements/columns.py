"""Gives each amount in a table's row the heading of its column.

The cells' positions tell it where the document kept them. In a flattened table, which has lost them, the header is
known by having one heading for each amount. An amount whose column cannot be told is doubted.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

from ...layout.flow import Flow
from ...layout.rows import Row
from ...layout.tables import column_headings, rows_to_headers
from ...vocabulary.headings import COLUMN_HEADINGS
from ...vocabulary.limits import RATE_OF_YEAR
from ...vocabulary.units import PER_UNIT, PRESSURE
from ..phrases.amounts import has_amount
from ..phrases.labels import find_label
from .comparisons import assign_roles, roles_named
from .statement import Statement

UNCLEAR_COLUMN = "its column in the table is unclear"
_HEADER_LINES = 14
_LONGEST_HEADER = 120


def is_column_heading(text: str) -> bool:
    """Return whether a line of a flattened table is a part of its header."""
    return bool(roles_named(text) or RATE_OF_YEAR.search(text) or re.fullmatch(r"(?i)(?:per )?bill", text))


def place_in_columns(rows: list[list[Statement]], flow: Flow, summed_columns: Sequence[str]) -> None:
    """Set each statement's column and column role, or else its column doubt."""
    headers = rows_to_headers(flow.rows) if "\t" in flow.text else {}
    words, width = "", 0
    worded: list[str] = []
    for row in rows:
        first = row[0]
        headings = _by_position(row, flow, headers)
        if row is rows[0] or _starts_table(first, width):
            words, worded = f"{_header_words(first)} {first.lead}", []
        if len(row) > 1 or first.in_cell:
            width = len(row)
        if len(row) == 1:
            _doubt_lone_cell(first, worded)
        elif not headings:
            headings = worded = _without_positions(row, worded, summed_columns)
        for statement, heading in zip(row, headings, strict=False):
            statement.column = heading
        assign_roles(row, words)
        _doubt_unheaded(row)


def _without_positions(row: list[Statement], last: list[str], summed_columns: Sequence[str]) -> list[str]:
    """Return a row's headings from its header's words, the last row or a sum that it fits, or else none."""
    if own := _by_wording(row):
        return own
    return last if len(last) == len(row) else _by_sum(row, summed_columns)


def _doubt_lone_cell(statement: Statement, headings: list[str]) -> None:
    """Doubt a lone amount in a table of several columns, since it could belong to any of them."""
    if len(headings) > 1 and statement.in_cell and not all(map(PRESSURE.search, headings)):
        statement.column_doubt = UNCLEAR_COLUMN


def _starts_table(first: Statement, last_width: int) -> bool:
    """Return whether the row begins a new table.

    It does after a header or a sentence, and after any heading if it is not as wide as the last row.
    """
    between = first.headings
    has_header = len(roles_named(" ".join(between))) > 1 or any(
        "\t" in text and not PER_UNIT.search(text) for text in between
    )
    has_prose = any(len(text.split()) > 12 and not PER_UNIT.search(text) for text in between)
    return has_header or has_prose or (len(first.row) not in (1, last_width) and bool(between))


def _header_words(first: Statement) -> str:
    """Return the short lines above a table's first amount, as one text."""
    return " ".join(
        text[-_LONGEST_HEADER:]
        for text in first.above[-_HEADER_LINES:]
        if len(text) < _LONGEST_HEADER or text is first.above[-1]
    )


def _by_position(row: list[Statement], flow: Flow, headers: dict[int, list[Row]]) -> list[str]:
    """Return the headings that stand over the row's amounts, or an empty list if positions do not tell."""
    header = headers.get(flow.index_at(row[0].amount.start))
    boxes = [box for statement in row if (box := flow.box_of(statement.amount.start, _figure_end(statement, flow)))]
    if not header or len(boxes) < len(row) or not (row[0].in_cell or not row[0].lead.strip()):
        return []
    headings = column_headings(header, boxes)
    return headings if len(row) == 1 or len(set(headings)) > 1 else []


def _figure_end(statement: Statement, flow: Flow) -> int:
    """Return where an amount ends. One that is alone in its cell fills it, since the cell may usage_range columns."""
    amount = statement.amount
    cell = re.split(r"[\t\n]", flow.text[amount.start : amount.start + _LONGEST_HEADER])[0]
    is_alone = flow.text.endswith("\t", 0, amount.start) and not has_amount(cell[amount.end - amount.start :])
    return amount.start + len(cell) if is_alone else min(amount.start + len(cell), amount.end)


def _by_wording(row: list[Statement]) -> list[str]:
    """Return the headings in a header that has one of a sort for each amount, or an empty list."""
    has_empty_cell = any(re.search(r"N/?A|-", statement.lead) for statement in row[1:])
    if has_empty_cell or _has_gross(row):
        return []
    return _by_separators(row) or _by_known_headings(row)


def _has_gross(row: list[Statement]) -> bool:
    return any(statement.amount.gross for statement in row)


def _by_separators(row: list[Statement]) -> list[str]:
    """Return the parts of a line above that tabs or signs such as `+` cut into one for each amount, or none."""
    for text in reversed(row[0].above[-2:]):
        parts = re.split(r"\t| [+=/] ", text.rpartition(": ")[2])
        if len(parts) in (len(row), len(row) + ("\t" in text)):
            return parts[-len(row) :]
    return []


def _by_known_headings(row: list[Statement]) -> list[str]:
    """Return headings of one known sort, such as classes, if there is one for each amount, or none."""
    first = row[0]
    stacked = " ".join(text for text in first.above[-2 * len(row) :] if len(text.split()) <= 5)
    for text in (*reversed(first.above[-2:]), first.lead, stacked):
        for sort in COLUMN_HEADINGS:
            headings = list(sort.finditer(text))
            if len(headings) == len(row) and (len(text) <= _LONGEST_HEADER or text is first.lead):
                _remove_header(first, text, headings)
                return [heading[0] for heading in headings]
    return []


def summed_columns_in(rows: list[Row]) -> list[str]:
    """Return the header of a flattened table of parts and their total, or an empty list.

    It is a run of labels, a line each, that ends in the total's.
    """
    labels: list[str] = []
    for row in rows:
        match = find_label(f"{row.text} ", "Mcf") if len(row.text.split()) <= 5 and not has_amount(row.text) else None
        labels = [*labels, row.text] if match else []
        if match and match.label.meaning == "total" and len(labels) > 2:
            return labels[-_HEADER_LINES:]
    return []


def _by_sum(row: list[Statement], headings: Sequence[str]) -> list[str]:
    """Return the last of the headings if the row's amounts add up to its last, or else an empty list."""
    *parts, total = (statement.amount.value or Decimal(0) for statement in row)
    return list(headings[-len(row) :]) if 2 < len(row) <= len(headings) and sum(parts) == total else []


def _remove_header(first: Statement, text: str, headings: list[re.Match[str]]) -> None:
    """Take the header out of the statement's text, so that it is not read as a heading over all that follows."""
    if text is first.lead:
        first.above.append(text[: headings[0].start()])
        first.lead = text[headings[-1].end() :]
    else:
        first.above = [part for part in first.above if part not in text]


def _doubt_unheaded(row: list[Statement]) -> None:
    """Doubt the amounts of a row that need a heading and have none."""
    if _needs_headings(row):
        for statement in row:
            if not statement.column and not statement.column_role:
                statement.column_doubt = statement.column_doubt or UNCLEAR_COLUMN


def _needs_headings(row: list[Statement]) -> bool:
    """Return whether the amounts need a heading each.

    They do not if they are equal, or units or tags tell them apart.
    """
    units = [statement.amount.unit for statement in row]
    are_equal = len({statement.amount.value for statement in row}) == 1
    each_has_own_unit = None not in units and len(set(units)) == len(units)
    return not (are_equal or each_has_own_unit or _has_gross(row))
