"""Splits a book's pages into sheets.

The rows are taken in order, and a new sheet begins at each title. A page goes on with the sheet before it unless it has
a title of its own.
"""

import re
from collections import Counter

from ...model.labels import folded
from ..vocabulary.dates import DATE
from ..vocabulary.headings import CONTINUED, NEW_INSTRUMENT, PAGE_LABEL, PAGE_OF
from .group_labels import with_group_labels_above
from .margins import SplitPage, is_revision, is_sentence, split_off_margins
from .panels import in_reading_order, without_margin_marks
from .rows import Row
from .sheet import Sheet, is_priced
from .sheet_starts import continues_sentence, heads_next_sheet, is_only_mentioned, names_sheet, rows_ahead
from .tables import FIGURE, has_figure
from .titles import (
    code_in,
    commodity_of_heading,
    is_contents_entry,
    is_named_title,
    is_title_case,
    with_titles_unwrapped,
)

_MOST_TITLE_ROWS = 4
_TOP_ROWS = 7


def pages_to_sheets(pages: list[list[Row]]) -> list[Sheet]:
    """Return the document's sheets, in order. One with no titles is a single sheet."""
    split_pages = split_off_margins([without_margin_marks(rows) for rows in pages])
    splitter = _Splitter(_letterhead(split_pages), is_paged=len(split_pages) > 1)
    for page in split_pages:
        body = in_reading_order(page.body)
        body = with_group_labels_above(body)
        body = with_titles_unwrapped(body)
        splitter.take(page._replace(body=body))
    return [sheet for sheet in splitter.sheets if sheet.rows]


def _letterhead(split_pages: list[SplitPage]) -> set[str]:
    """Return the texts that head most pages of a long document, and so are no one sheet's title."""
    texts = Counter(text for page in split_pages for text in {folded(row.text) for row in page.head})
    return {text for text, pages in texts.items() if len(split_pages) > 3 and pages > len(split_pages) / 2}


class _Splitter:
    """Takes a document's pages in turn, and gathers their rows in `sheets`."""

    def __init__(self, letterhead: set[str], is_paged: bool) -> None:
        self.letterhead = letterhead
        self.is_paged = is_paged
        self.sheets = [Sheet()]
        self.last_titles: set[str] = set()

    @property
    def sheet(self) -> Sheet:
        """Return the sheet that rows are now being added to."""
        return self.sheets[-1]

    def take(self, page: SplitPage) -> None:
        """Add the page's rows to the current sheet, and begin a new one at each title."""
        rows = [row for row in self._new_titles(page) + page.body if not self._is_page_number(row)]
        may_open = self.is_paged and not self._continues(page)
        priced: dict[int, Sheet] = {}
        for index, row in enumerate(rows):
            at_top = may_open and index < _TOP_ROWS and all(map(self._is_above_title, rows[:index]))
            self._start_at(rows, index, at_top)
            self.sheet.add(row)
            if is_priced(row):
                priced[id(self.sheet)] = self.sheet
        self._note_margins(page, list(priced.values()))

    def _new_titles(self, page: SplitPage) -> list[Row]:
        """Return the titles in the page's header, or none if they only repeat the last page's.

        A sheet is begun here if the page is another version of the current one, or follows the contents.
        """
        titles = self._running_titles(page.head)
        repeats = all(CONTINUED.sub("", row.text) in self.last_titles for row in titles) and _page_of(page) != 1
        top = page.head + page.body[:_TOP_ROWS]
        self.last_titles = {CONTINUED.sub("", text) for row in top for text in (row.text, *row.cells)}
        if self._is_another_version(page):
            self.sheet.is_version = True
            self._begin_sheet().is_version = True
        elif self.sheet.is_contents:
            self._begin_sheet()
        elif repeats:
            return []
        return titles

    def _is_page_number(self, row: Row) -> bool:
        return self.is_paged and PAGE_LABEL.match(row.text) is not None

    def _note_margins(self, page: SplitPage, priced: list[Sheet]) -> None:
        """Give the page's header and footer to the sheets that they date.

        A sheet is dated by the pages that hold its prices, or by its first if it has none.
        """
        is_first = not (self.sheet.has_prices or self.sheet.margins)
        for sheet in priced or ([self.sheet] if is_first else []):
            sheet.margins.append(page.head + page.foot)

    def _running_titles(self, head: list[Row]) -> list[Row]:
        """Return the cells of a page's header that are titles, each as a row."""
        fields = [row for row in head if row.cells[0].endswith(":") and code_in(row)]
        cells = [row.with_cells([index]) for row in head if row not in fields for index in range(len(row.cells))]
        is_coded = any(map(code_in, fields + cells))
        return fields + [cell for cell in cells if self._is_running_title(cell, beside_code=is_coded)]

    def _is_running_title(self, cell: Row, *, beside_code: bool) -> bool:
        """Return whether the cell is a title. Beside a code, even what heads most pages is a part of the title."""
        if code_in(cell):
            return True
        if not is_named_title(cell) or is_revision(cell):
            return False
        return beside_code or folded(cell.text) not in self.letterhead

    def _is_above_title(self, row: Row) -> bool:
        return is_revision(row) or folded(row.text) in self.letterhead or is_title_case(row.text)

    def _continues(self, page: SplitPage) -> bool:
        """Return whether the page goes on with the current sheet, by its code, page number or "continued"."""
        top = page.head + page.body[:2]
        same_code = self.sheet.code is not None and self.sheet.code in map(code_in, page.head)
        return same_code or (_page_of(page) or 1) > 1 or any(CONTINUED.search(row.text) for row in top)

    def _is_another_version(self, page: SplitPage) -> bool:
        """Return whether the page prints the current sheet's rows of prices again, under other dates."""
        labels = {row.cells[0] for row in page.body if has_figure(row) and not FIGURE.match(row.text)}
        if len(labels) < 2 or not self.sheet.margins or self.sheet.code not in map(code_in, page.head):
            return False
        repeats_rows = labels <= {row.cells[0] for row in self.sheet.rows}
        return repeats_rows and _dates(page.head + page.foot) != _dates(self.sheet.margins[-1])

    def _start_at(self, rows: list[Row], index: int, at_top: bool) -> None:
        """Open a sheet if this row begins one."""
        row = rows[index]
        if self.sheet.is_contents:
            if not self._ends_contents(rows, index):
                return
            self._begin_sheet()
        if commodity := self._new_commodity(rows, index):
            self._begin_sheet().commodity = commodity
        elif (code := code_in(row)) and not is_only_mentioned(rows, index):
            self._start_coded(code)
        elif NEW_INSTRUMENT.match(row.text) and self.sheet.has_prices:
            self._begin_sheet().commodity = None
        elif names_sheet(rows, index, self.sheet, at_top=at_top):
            self._start_named(row.text.rstrip(":"))

    def _new_commodity(self, rows: list[Row], index: int) -> str | None:
        """Return the commodity that the row is a heading for, or None if it changes none."""
        commodity = commodity_of_heading(rows[index])
        if commodity in (None, self.sheet.commodity or "gas"):
            return None
        return None if continues_sentence(rows, index) else commodity

    def _ends_contents(self, rows: list[Row], index: int) -> bool:
        """Return whether the table of contents ends before this row.

        It ends with its page or at a table of prices. Where there are no pages, it ends at the first title that has
        text under it.
        """
        ahead = [rows[index]] if self.is_paged else rows_ahead(rows, index)
        if any(has_figure(row) and "\t" in row.text for row in ahead):
            return True
        return not self.is_paged and not is_contents_entry(rows[index]) and any(map(is_sentence, ahead))

    def _start_coded(self, code: str) -> None:
        """Give the code to the current sheet if that has only a title so far, or else begin a new one."""
        if code == self.sheet.code:
            return
        if self.sheet.code or self.sheet.has_body:
            title = self._take_title()
            self._begin_sheet().rows = title
        self.sheet.code = code

    def _start_named(self, name: str) -> None:
        """Give the name to the current sheet if that has only a title so far, or else begin a new one."""
        if self.sheet.has_body and folded(name) not in {folded(row.text) for row in self.sheet.rows[:_MOST_TITLE_ROWS]}:
            title = self._take_title()
            self._begin_sheet().rows = title
        if not self.sheet.has_body and not self.sheet.name:
            self.sheet.name = name

    def _take_title(self) -> list[Row]:
        """Remove and return the title rows at the end of the current sheet, which belong to the next."""
        rows = self.sheet.rows
        title: list[Row] = []
        while rows and len(title) < _MOST_TITLE_ROWS and heads_next_sheet(rows[-1]):
            title.insert(0, rows.pop())
        return title

    def _begin_sheet(self) -> Sheet:
        self.sheets.append(Sheet(commodity=self.sheet.commodity))
        return self.sheet


def _page_of(page: SplitPage) -> int | None:
    """Return the 2 of `Page 2 of 3` in the page's header or footer, or None if there is none."""
    margins = page.head + page.foot
    return next((int(found[1]) for row in margins if (found := PAGE_OF.search(row.text))), None)


def _dates(rows: list[Row]) -> set[str]:
    return {day for row in rows for day in re.findall(DATE, row.text)}
