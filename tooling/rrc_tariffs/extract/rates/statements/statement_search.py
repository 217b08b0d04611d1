"""Turns a schedule's text into a Statement for each amount.

Prose, tables and flattened tables with a cell to a line all come out in the same form, so that later stages need not
know the layout.
"""

import re
from collections.abc import Sequence

from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.units import USAGE
from ..phrases.amounts import Amount, digits_at, find_amounts, place_of
from ..phrases.labels import is_label
from .columns import is_column_heading, place_in_columns
from .statement import Statement

_REACH = 700
_LONGEST_TAIL = 160
_LONGEST_LABEL = 9
_MOST_LABEL_LINES = 4
_TRAILING = re.compile(
    r" ?\((?P<note>[^()$\n]{1,50})\)|,? (?:for|over|in|during|inside|outside|within|at|from|of) | ?@|"
    r" (?:to|on|against) (?=(?:each |every |all )?(?:residential|commercial|industrial|public auth))|"
    r" (?:per )?(?=residential|commercial)| (?=industrial|public auth|consumed|used|thereafter)"
)
_LABEL_AFTER = re.compile(r" (?:[a-z-]{2,15} ){0,3}?(?:surcharge|charge|fee|credit|minimum)\b")
_TAIL_END = re.compile(r"[\n\t;]|\.(?: |$)|,? (?:and|or|plus)(?: an?| the)? ?$|, (?:and|plus) | \(which|(?<=[a-z\d]), ")
# What may stand between two amounts of one row: a revision mark, an empty cell or a sign of arithmetic.
_FILLER = re.compile(r"(?:[ \t][A-Z]|[ \t]?\([A-Z]\))?(?: per)?[\s*]{0,4}(?:[+=/]\s?|(?:(?:N/?A|-{1,3})\s){0,6})")
_UNIT_ONLY = re.compile(r"(?i)(?:(?:^|\s)(?:per|customer|meter|month|bill)\b){3,}")
_NEXT_CELL = re.compile(r"\t(?=[A-Z][a-z]{2})(?!Per\b)")
# In a table that is run into a paragraph, the next row's label may begin after an amount and end on the line below.
_WRAPPED_ROW = re.compile(
    r"^([\d*]? (?!Net\b|Gross\b|Per\b)(?:[A-Z][a-z]|\d[\d,]{2}|\([a-z])[^\n\t.]{0,50}(?:(?<![:)])|(?=\n\Z)))"
    r"\n(?=[^\n\t]{0,50}\Z)"
)
_WRAPPED_LABEL = re.compile(rf"\n((?:{USAGE}|or less)\b[^\n\t$]{{0,30}})(?:\n|$)", re.I)


def flow_to_statements(flow: Flow, summed_columns: Sequence[str] = ()) -> list[Statement]:
    """Return a statement for each amount in the text, in order.

    `summed_columns` heads a table of parts and their sum that began on an earlier sheet.
    """
    found: list[Statement] = []
    position = 0
    amounts = find_amounts(flow.text)
    for amount, following in zip(amounts, [*amounts[1:], None], strict=False):
        gap = flow.text[max(position, amount.start - _REACH) : amount.start]
        statement = _statement(flow, amount, gap, following.start if following else None, is_first=not found)
        statement.row = found[-1].row if found and _is_beside(found[-1], statement, gap) else []
        statement.row.append(statement)
        found.append(statement)
        position = amount.end + len(statement.tail)
    rows = [statement.row for statement in found if statement is statement.row[0]]
    for row in rows:
        _complete_lead(row, flow)
    place_in_columns(rows, flow, summed_columns)
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        _share_along(row, flow, below)
    return found


def _statement(flow: Flow, amount: Amount, gap: str, next_start: int | None, *, is_first: bool) -> Statement:
    """Return the statement of one amount. `gap` is the text between the last amount and this one."""
    *above, lead = SENTENCE_END.split(gap if is_first else _WRAPPED_ROW.sub(r"\1 ", gap))
    limit = len(flow.text) if next_start is None else next_start
    following = flow.text[amount.end : min(limit, amount.end + _LONGEST_TAIL)]
    tail = _tail(following, runs_into_next=amount.end + len(following) == next_start) or _label_after(lead, following)
    paragraph = flow.text[max(amount.start - _REACH, 0) : amount.start].rpartition("\n")[2]
    ending, *later = SENTENCE_END.split(flow.text[amount.end : amount.end + _REACH], maxsplit=2)
    return Statement(
        amount=amount,
        place=place_of(amount, flow),
        lead=lead.replace("\t", " "),
        above=[part for part in above if re.search(r"\w", part)],
        tail=tail.replace("\t", " "),
        after=_NEXT_CELL.split(SENTENCE_END.split(following)[0])[0].replace("\t", " "),
        opens_line=is_first or "\n" in gap,
        opens_sentence=bool(above),
        in_cell=lead.endswith("\t"),
        runs_on=amount.end + len(following) == next_start and not SENTENCE_END.search(following),
        remainder=above[0] if above and not is_first else "",
        doubt=flow.rows[flow.index_at(digits_at(amount, flow))].doubt,
        sentence=f"{SENTENCE_END.split(paragraph)[-1]}${ending}".replace("\t", " "),
        paragraph=paragraph,
        next_sentence="".join(later[:1]).replace("\t", " "),
    )


def _tail(following: str, runs_into_next: bool) -> str:
    """Return the words after an amount that qualify it, as in `$9 (Base)` or `$9 for small meters`, if any."""
    start = _TRAILING.match(following)
    if not start or re.fullmatch(r"\w{1,2}", start["note"] or ""):
        return ""
    if start["note"]:
        return start[0]
    end = _TAIL_END.search(following, start.end())
    if end:
        return following[: end.start()]
    # With no break before the next amount, the next label is taken to begin at a capital.
    label = re.search(r" (?=[A-Z][a-z]{2,} [A-Za-z])(?!Mcf|Ccf)", following[start.end() :])
    if runs_into_next and label:
        return following[: start.end() + label.start()]
    return "" if runs_into_next and re.search(r"\b(?:of|is|at|be|to|than) $", following) else following


def _label_after(lead: str, following: str) -> str:
    """Return the label in `$9 monthly charge` where no words lead up to the amount, or an empty string."""
    label = None if re.search(r"[A-Za-z]{4}", lead.rpartition(":")[2]) else _LABEL_AFTER.match(following)
    return label[0] if label else ""


def _is_beside(last: Statement, statement: Statement, gap: str) -> bool:
    """Return whether two amounts are cells of one row. In a flattened table each cell has a line to itself."""
    if _is_net_after_gross(last, statement, gap):
        return True
    if not _FILLER.fullmatch(gap) or (last.tail and not last.tail.endswith(")")):
        return False
    if _are_terms_of_a_sum(last, statement, gap):
        return False
    return not statement.opens_line or (_is_alone(last) and _is_alone(statement))


def _is_net_after_gross(last: Statement, statement: Statement, gap: str) -> bool:
    return last.amount.gross and not statement.amount.gross and re.fullmatch(r"[;,]?\s{1,3}", gap) is not None


def _are_terms_of_a_sum(last: Statement, statement: Statement, gap: str) -> bool:
    """Return whether the amounts are parts of a sum with a label each, as in `$9 (Base) + $1 (GRIP)`."""
    is_described = bool(last.tail or statement.tail)
    is_alike = last.amount.unit == statement.amount.unit or ("=" in gap and last.amount.unit is None)
    return is_described and re.search(r"[+=]", gap) is not None and is_alike


def _is_alone(statement: Statement) -> bool:
    """Return whether the amount has a line to itself."""
    return statement.opens_line and not statement.lead.strip() and statement.after.strip() in ("", "per")


def _complete_lead(row: list[Statement], flow: Flow) -> None:
    """Add to a row's lead the parts of its label that stand on the lines above or below its figures."""
    first = row[0]
    if _is_alone(first):
        label_lines = _label_lines_above(first, several=len(row) > 1)
        first.lead, first.in_cell = f"{' '.join(label_lines)} ", bool(label_lines)
        del first.above[len(first.above) - len(label_lines) :]
    elif first.in_cell and (wrapped := _WRAPPED_LABEL.match(flow.text, row[-1].amount.end)):
        first.lead += f"{wrapped[1]} "
    elif first.in_cell and first.lead[0].islower() and first.headings and _is_unfinished(first.above[-1]):
        first.lead = f"{first.above.pop()} {first.lead}"


def _is_unfinished(text: str) -> bool:
    return "\t" not in text and len(text.split()) <= _LONGEST_LABEL and text[-1].islower()


def _label_lines_above(first: Statement, several: bool) -> list[str]:
    """Return the short lines right above an amount that are its row's label, which may be none."""
    label_lines: list[str] = []
    for text in reversed(first.above[-(_MOST_LABEL_LINES if several else 1) :]):
        ends_header = several and (label_lines or not is_label(text)) and is_column_heading(text)
        if "\t" in text or len(text.split()) > _LONGEST_LABEL or text is first.remainder or ends_header:
            break
        label_lines.insert(0, text)
    return label_lines


def _share_along(row: list[Statement], flow: Flow, below: list[Statement] | None) -> None:
    """Give every amount of a row the row's label, and a unit that is printed once at its end."""
    if len(row) == 1:
        return
    first, last = row[0], row[-1]
    if wrapped := _label_words_below(last, flow, below):
        first.lead = f"{first.lead}{wrapped}".lstrip()
        last.after = last.tail = ""
    unit_text = flow.text[last.amount.start : last.amount.end]
    apart = re.search(r"[\t\n]per|\d \(?net", unit_text, re.I) is not None or first.column_role is not None
    for statement in row:
        statement.lead, statement.in_cell = first.lead, True
        if apart and statement.amount.unit is None:
            statement.amount = statement.amount._replace(unit=last.amount.unit)


def _label_words_below(last: Statement, flow: Flow, below: list[Statement] | None) -> str:
    """Return the words of a row's label that wrapped onto the lines below it, or an empty string.

    Such lines are known by repeating a unit under each column.
    """
    end = min(below[0].amount.start if below else len(flow.text), last.amount.end + _REACH)
    lines = flow.text[last.amount.end : end].split("\n")[: 1 + _MOST_LABEL_LINES]
    units = [index for index, line in enumerate(lines) if _UNIT_ONLY.search(line)]
    if not units or (below and units[0] > 2):
        return ""
    words = " ".join(lines[: units[-1] + 1]).removeprefix(" per")
    return f"{_UNIT_ONLY.sub(' ', words)} "
