"""Pages to sheets. A sheet has its own title, and nothing carries into the next unless that one continues it."""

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
from .sheet_starts import heads_next_sheet, is_listed, names_sheet, rows_ahead, runs_on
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
    leaves = split_off_margins([without_margin_marks(rows) for rows in pages])
    splitter = _Splitter(_letterhead(leaves), is_paged=len(leaves) > 1)
    for leaf in leaves:
        splitter.take(leaf._replace(body=with_titles_unwrapped(with_group_labels_above(in_reading_order(leaf.body)))))
    return [sheet for sheet in splitter.sheets if sheet.rows]


def _letterhead(leaves: list[SplitPage]) -> set[str]:
    """What heads most of a long document's pages is no one sheet's title."""
    texts = Counter(text for leaf in leaves for text in {folded(row.text) for row in leaf.head})
    return {text for text, pages in texts.items() if len(leaves) > 3 and pages > len(leaves) / 2}


class _Splitter:
    def __init__(self, letterhead: set[str], is_paged: bool) -> None:
        self.letterhead = letterhead
        self.is_paged = is_paged
        self.sheets = [Sheet()]
        self.last_titles: set[str] = set()

    @property
    def sheet(self) -> Sheet:
        return self.sheets[-1]

    def take(self, leaf: SplitPage) -> None:
        rows = [row for row in self._new_titles(leaf) + leaf.body if not self._is_page_number(row)]
        may_open = self.is_paged and not self._continues(leaf)
        priced: dict[int, Sheet] = {}
        for index, row in enumerate(rows):
            at_top = may_open and index < _TOP_ROWS and all(map(self._is_above_title, rows[:index]))
            self._start_at(rows, index, at_top)
            self.sheet.add(row)
            if is_priced(row):
                priced[id(self.sheet)] = self.sheet
        self._note_margins(leaf, list(priced.values()))

    def _new_titles(self, leaf: SplitPage) -> list[Row]:
        """A running title counts only on the page where it changes, or where its sheet begins again."""
        titles = self._running_titles(leaf.head)
        repeats = all(CONTINUED.sub("", row.text) in self.last_titles for row in titles) and _page_of(leaf) != 1
        top = leaf.head + leaf.body[:_TOP_ROWS]
        self.last_titles = {CONTINUED.sub("", text) for row in top for text in (row.text, *row.cells)}
        if self._is_another_version(leaf):
            self.sheet.is_version = True
            self._open().is_version = True
        elif self.sheet.is_contents:
            self._open()
        elif repeats:
            return []
        return titles

    def _is_page_number(self, row: Row) -> bool:
        return self.is_paged and PAGE_LABEL.match(row.text) is not None

    def _note_margins(self, leaf: SplitPage, priced: list[Sheet]) -> None:
        """A sheet is dated by the pages that hold its prices, or by its first if it has none."""
        is_first = not (self.sheet.has_prices or self.sheet.margins)
        for sheet in priced or ([self.sheet] if is_first else []):
            sheet.margins.append(leaf.head + leaf.foot)

    def _running_titles(self, head: list[Row]) -> list[Row]:
        fields = [row for row in head if row.cells[0].endswith(":") and code_in(row)]
        cells = [row.with_cells([index]) for row in head if row not in fields for index in range(len(row.cells))]
        is_coded = any(map(code_in, fields + cells))
        return fields + [cell for cell in cells if self._is_running_title(cell, beside_code=is_coded)]

    def _is_running_title(self, cell: Row, *, beside_code: bool) -> bool:
        """Beside a code, even what heads most pages is a part of the title."""
        if code_in(cell):
            return True
        if not is_named_title(cell) or is_revision(cell):
            return False
        return beside_code or folded(cell.text) not in self.letterhead

    def _is_above_title(self, row: Row) -> bool:
        return is_revision(row) or folded(row.text) in self.letterhead or is_title_case(row.text)

    def _continues(self, leaf: SplitPage) -> bool:
        top = leaf.head + leaf.body[:2]
        same_code = self.sheet.code is not None and self.sheet.code in map(code_in, leaf.head)
        return same_code or (_page_of(leaf) or 1) > 1 or any(CONTINUED.search(row.text) for row in top)

    def _is_another_version(self, leaf: SplitPage) -> bool:
        """The same rows of prices again, on a page with other dates."""
        labels = {row.cells[0] for row in leaf.body if has_figure(row) and not FIGURE.match(row.text)}
        if len(labels) < 2 or not self.sheet.margins or self.sheet.code not in map(code_in, leaf.head):
            return False
        repeats_rows = labels <= {row.cells[0] for row in self.sheet.rows}
        return repeats_rows and _dates(leaf.head + leaf.foot) != _dates(self.sheet.margins[-1])

    def _start_at(self, rows: list[Row], index: int, at_top: bool) -> None:
        """Open a sheet if this row begins one."""
        row = rows[index]
        if self.sheet.is_contents:
            if not self._ends_contents(rows, index):
                return
            self._open()
        if commodity := self._new_commodity(rows, index):
            self._open().commodity = commodity
        elif (code := code_in(row)) and not is_listed(rows, index):
            self._start_coded(code)
        elif NEW_INSTRUMENT.match(row.text) and self.sheet.has_prices:
            self._open().commodity = None
        elif names_sheet(rows, index, self.sheet, at_top=at_top):
            self._start_named(row.text.rstrip(":"))

    def _new_commodity(self, rows: list[Row], index: int) -> str | None:
        commodity = commodity_of_heading(rows[index])
        if commodity in (None, self.sheet.commodity or "gas"):
            return None
        return None if runs_on(rows, index) else commodity

    def _ends_contents(self, rows: list[Row], index: int) -> bool:
        """Contents end with their page, or where there are no pages, at the first title that has text under it."""
        ahead = [rows[index]] if self.is_paged else rows_ahead(rows, index)
        if any(has_figure(row) and "\t" in row.text for row in ahead):
            return True
        return not self.is_paged and not is_contents_entry(rows[index]) and any(map(is_sentence, ahead))

    def _start_coded(self, code: str) -> None:
        if code == self.sheet.code:
            return
        if self.sheet.code or self.sheet.has_body:
            title = self._take_title()
            self._open().rows = title
        self.sheet.code = code

    def _start_named(self, name: str) -> None:
        if self.sheet.has_body and folded(name) not in {folded(row.text) for row in self.sheet.rows[:_MOST_TITLE_ROWS]}:
            title = self._take_title()
            self._open().rows = title
        if not self.sheet.has_body and not self.sheet.name:
            self.sheet.name = name

    def _take_title(self) -> list[Row]:
        """The title rows that stand above a sheet's code are its own."""
        rows = self.sheet.rows
        title: list[Row] = []
        while rows and len(title) < _MOST_TITLE_ROWS and heads_next_sheet(rows[-1]):
            title.insert(0, rows.pop())
        return title

    def _open(self) -> Sheet:
        self.sheets.append(Sheet(commodity=self.sheet.commodity))
        return self.sheet


def _page_of(leaf: SplitPage) -> int | None:
    """The number in `Page 2 of 3`."""
    margins = leaf.head + leaf.foot
    return next((int(found[1]) for row in margins if (found := PAGE_OF.search(row.text))), None)


def _dates(rows: list[Row]) -> set[str]:
    return {day for row in rows for day in re.findall(DATE, row.text)}
