"""Tells whether a row begins a new sheet, from the rows around it.

`titles.py` says whether a row looks like a title. The same words may also be a line of a sentence, a cell of a table or
an entry in the contents, and `sheet_splitting.py` asks here to rule those out.
"""

import re

from ..vocabulary.headings import CONTENTS, RIDER_TITLE, SECTION, SERVICE_TITLE
from .margins import is_revision
from .rows import Row
from .sheet import Sheet, is_priced
from .tables import FIGURE
from .titles import code_in, commodity_of_heading, is_contents_entry, is_named_title, is_title_case

_PRICE_FOLLOWS_WITHIN = 4
_FULL_LINE = 55
_COMPANY = re.compile(r"(?i)\b(?:company|corporation|corp|inc|llc|ltd|co)\b\.?$")
_LONGEST_OPENING = 100


def names_sheet(rows: list[Row], index: int, current: Sheet, *, at_top: bool) -> bool:
    """Return whether the row is the title of a sheet that has no code. `at_top` says that it heads a page."""
    row = rows[index]
    if not _may_be_title(rows, index):
        return False
    if RIDER_TITLE.match(row.text) or (CONTENTS.match(row.text) and is_title_case(row.text)):
        return True
    stands_out = row.indented or row.text.isupper() or row.bold
    if at_top and stands_out and is_named_title(row):
        return _heads_page(rows, index, current)
    return not current.code and _names_service(rows, index)


def _may_be_title(rows: list[Row], index: int) -> bool:
    row = rows[index]
    is_one_short_cell = len(row.text) <= _LONGEST_OPENING and "\t" not in row.text
    return is_one_short_cell and not continues_sentence(rows, index) and not is_revision(row)


def _heads_page(rows: list[Row], index: int, current: Sheet) -> bool:
    """Return whether a title at the top of a page begins a sheet, and is no heading within the current one."""
    price_follows = any(map(is_priced, rows_ahead(rows, index + 1)))
    heads_own_rates = current.code and not current.has_prices and price_follows
    in_a_section = any(SECTION.match(above.text) and not above.indented for above in rows[:index])
    return not (heads_own_rates or in_a_section)


def _names_service(rows: list[Row], index: int) -> bool:
    """Return whether the row is a title such as `Commercial Service`, over prices that have labels of their own."""
    row = rows[index]
    priced = next(filter(is_priced, rows_ahead(rows, index + 1)), None)
    stands_out = row.bold or is_title_case(row.text)
    return bool(SERVICE_TITLE.match(row.text)) and stands_out and priced is not None and not FIGURE.match(priced.text)


def rows_ahead(rows: list[Row], index: int) -> list[Row]:
    return rows[index : index + _PRICE_FOLLOWS_WITHIN]


def heads_next_sheet(row: Row) -> bool:
    """Return whether a row just above a sheet's title belongs to that sheet, as its name or letterhead does."""
    text = row.text
    if _has_remark(text):
        return True
    if is_priced(row) or code_in(row) or SECTION.match(text) or not text[0].isalpha() or commodity_of_heading(row):
        return False
    return is_named_title(row) or _is_letterhead(text)


def _is_letterhead(text: str) -> bool:
    if text.isupper() and len(text) < _LONGEST_OPENING:
        return True
    return is_title_case(text) and _COMPANY.search(text) is not None


def _has_remark(text: str) -> bool:
    """Return whether the text is a name with a remark in brackets, such as `Public Authority (inside the city)`."""
    found = re.fullmatch(r"([A-Z][\w &-]{5,50})\s\([a-z ]{5,40}\)", text)
    return found is not None and is_title_case(found[1]) and not SECTION.match(text)


def continues_sentence(rows: list[Row], index: int) -> bool:
    """Return whether the row is only a line of the sentence above it."""
    if not index or rows[index].spaced or rows[index].bold:
        return False
    last = rows[index - 1].text
    return (
        len(last) >= _FULL_LINE
        and "\t" not in last
        and last[-1].islower()
        and not is_title_case(last)
        and "$" not in last
    )


def _is_cell(rows: list[Row], index: int) -> bool:
    """Return whether the row is a cell of a flattened table: it comes in the middle of a price, or right before one."""
    follows_half_price = index > 0 and rows[index - 1].text.endswith(" per")
    following = [row.text for row in rows[index + 1 : index + 3]]
    bare = [text for text in following if FIGURE.match(text) and len(text.split()) < 3]
    return follows_half_price or (bool(bare) and (bare[0] is following[0] or following[0].endswith("&")))


def is_only_mentioned(rows: list[Row], index: int) -> bool:
    """Return whether a title is only mentioned: in a sentence, a table, the contents or a list of riders."""
    code = code_in(rows[index])
    neighbours = rows[max(index - 1, 0) : index] + rows[index + 1 : index + 2]
    among_others = any(code_in(row) not in (None, code) for row in neighbours)
    return among_others or _is_cell(rows, index) or is_contents_entry(rows[index]) or continues_sentence(rows, index)
