"""Each amount with the words that belong to it: its label, what trails it, and its column's heading."""

import re
from dataclasses import dataclass, field

from . import phrases
from .amounts import Amount
from .flow import SENTENCE_END, Flow

_REACH = 700
_LONGEST_TAIL = 160
_TRAILING = re.compile(
    r" ?\((?P<note>[^()$\n]{1,50})\)|,? (?:for|in|during|inside|outside|within|at|from|of) | ?@|"
    r" (?=residential|commercial|industrial|public auth|consumed|used|thereafter)"
)
_LABEL_AFTER = re.compile(r" (?:[a-z-]{2,15} ){0,3}?(?:surcharge|charge|fee|credit|minimum)\b")
_TAIL_END = re.compile(r"[\n\t;]|\.(?: |$)|,? (?:and|or|plus)(?: an?| the)? ?$|, (?:and|plus) | \(which|(?<=[a-z\d]), ")
_FILLER = re.compile(r"[\s*]{0,4}(?:N/?A\s|-\s)?")
_PLACEHOLDER = re.compile(r"N/?A|-{1,3}|none", re.I)


@dataclass
class Clause:
    """`lead` is the amount's sentence up to it, and `above` the paragraphs and sentences since the last amount.

    `remainder` is the first of `above` if that only finishes the last amount's sentence.
    In a table, every amount of a row has the row's lead. `lost` says why its column cannot be told.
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
    remainder: str = ""
    column: str = ""
    lost: str | None = None
    row: list["Clause"] = field(default_factory=list, repr=False)


def clauses(flow: Flow) -> list[Clause]:
    found: list[Clause] = []
    position = 0
    amounts = flow.amounts
    for index, amount in enumerate(amounts):
        limit = amounts[index + 1].start if index + 1 < len(amounts) else len(flow.text)
        gap = flow.text[max(position, amount.start - _REACH) : amount.start]
        *above, lead = SENTENCE_END.split(gap)
        following = flow.text[amount.end : min(limit, amount.end + _LONGEST_TAIL)]
        tail = _tail(following, runs_into_next=amount.end + len(following) == limit < len(flow.text))
        if (
            not tail
            and not re.search(r"[A-Za-z]{4}", lead.rpartition(":")[2])
            and (label := _LABEL_AFTER.match(following))
        ):
            tail = label[0]
        clause = Clause(
            amount=amount,
            place=flow.place_of(amount),
            lead=lead.replace("\t", " "),
            above=[part for part in above if re.search(r"\w", part)],
            tail=tail,
            after=SENTENCE_END.split(following)[0].replace("\t", " "),
            opens_line=not index or "\n" in gap,
            opens_sentence=bool(above),
            in_cell=lead.endswith("\t"),
            remainder=above[0] if above and index else "",
        )
        beside_last = bool(found) and not clause.opens_line and _FILLER.fullmatch(gap) is not None
        beside_last = beside_last and (not found[-1].tail or found[-1].tail.endswith(")"))
        clause.row = found[-1].row if beside_last else []
        clause.row.append(clause)
        found.append(clause)
        position = amount.end + len(tail)
    _read_tables(found, flow)
    return found


def _tail(following: str, runs_into_next: bool) -> str:
    """The words after an amount that qualify it, as in `$9 (Base)` or `$9 for small meters`."""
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


def _read_tables(found: list[Clause], flow: Flow) -> None:
    """Give each amount of a row its column's heading, or else a reason why it has none."""
    header: list[str] = []
    width = 0
    for clause in found:
        row = clause.row
        if clause is not row[0]:
            continue
        cells = _value_cells(row, flow)
        if len(cells) == 1:
            in_table = width > 1 and clause.in_cell and not clause.above
            if in_table and not _is_self_labelled(clause, header):
                clause.lost = "its column in the table is unclear"
            width = width if in_table else 0
            continue
        if len(cells) != width or len(clause.above) > 1 or any("\t" in part for part in clause.above):
            header = _header(clause, len(cells), header if not clause.above else [])
        elif clause.above:
            header = _header(clause, len(cells), header)
        width = len(cells)
        units = [cell.amount.unit for cell in row]
        compares = any(
            phrases.COMPARISON.search(part) for part in (*header, *clause.above[-4:], clause.lead) if len(part) < 120
        )
        compares = compares or header == ["comparison"] * width
        for column, cell in enumerate(cells):
            if cell is None:
                continue
            cell.lead, cell.in_cell = clause.lead, True
            if compares:
                cell.lost = "it stands in a comparison of rates"
            elif header:
                cell.column = header[column]
            elif None in units or len(set(units)) < len(units):
                cell.lost = "its column in the table is unclear"
        if compares:
            header = ["comparison"] * width


def _is_self_labelled(clause: Clause, header: list[str]) -> bool:
    """A row of one amount under several columns is safe only where the columns are the prices' own variants."""
    return bool(header) and all(re.search(phrases.PRESSURE, heading) for heading in header) and not clause.column


def _value_cells(row: list[Clause], flow: Flow) -> list[Clause | None]:
    """The row's amounts, with None where a cell says that there is none."""
    before = flow.text[max(row[0].amount.start - 40, 0) : row[0].amount.start].rpartition("\n")[2].split("\t")[1:-1]
    after = flow.text[row[-1].amount.end : row[-1].amount.end + 40].partition("\n")[0].split("\t")[1:]
    cells: list[Clause | None] = [None] * len(before) if all(map(_PLACEHOLDER.fullmatch, before)) else []
    for index, clause in enumerate(row):
        if index and re.search(r"N/?A|-", clause.lead):
            cells.append(None)
        cells.append(clause)
    return cells + [None] * len(after) if all(map(_PLACEHOLDER.fullmatch, after)) else cells


def _header(first: Clause, width: int, fallback: list[str]) -> list[str]:
    rows = [part.split("\t") for part in first.above[-3:] if part.count("\t") >= width - 1]
    if rows:
        # Headings that wrap onto a second row are read downwards.
        return [" ".join(cells[column - width] for cells in rows) for column in range(width)]
    for text in (*reversed(first.above[-2:]), first.lead):
        for sort in phrases.COLUMN_HEADINGS:
            headings = list(sort.finditer(text))
            if len(headings) != width or (len(text) > 120 and text is not first.lead):
                continue
            if text is first.lead:
                first.above.append(text[: headings[0].start()])
                first.lead = text[headings[-1].end() :]
            else:
                first.above.remove(text)
            return [heading[0] for heading in headings]
    return fallback if len(fallback) == width else []
