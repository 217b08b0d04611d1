"""Joins a schedule's rows into running text, with one paragraph or table row to a line.

Sentences can then be read however they were wrapped. Each character can still be traced to its row, for citations and
columns. Most of the file decides whether a row continues the paragraph above it.
"""

import re
from bisect import bisect_right

from .rows import Box, Row
from .tables import has_figure
from .titles import is_title_case

_ITEM = re.compile(r"\(?(?:-[a-z]-|[A-Za-z]|[ivxIVX]{1,5}|\d{1,2})\) |(?:\d{1,2}(?:\.\d)?\.|\d\.\d|[A-Za-z]\.) ?[A-Z$]")
_CAPITAL_LABEL = re.compile(r"[A-Z]{4,20}(?: [A-Z&]{1,20}){0,8}(?::|$)")
_DANGLING = re.compile(r"(?:\b(?:of|the|an?|and|or|to|in|for|per|by|be|is|at|with|than)|[,$])$")
_ENDS_IN_PRICE = re.compile(r"\$ ?[\d.,]{1,15}\)?(?: ?(?:per |/)\w{1,10})?$")
_CUT_AT_ABBREVIATION = re.compile(r"[a-z,] (?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec|St|Mt|Ft)\.$")
_ENDS_IN_LIST = re.compile(r"(?:, | and | of )[^\W\da-z][^\W\d]{1,20}(?: [^\W\d]{2,20}){0,3}$")
_GOES_ON_WITH_LIST = re.compile(r"[^\W\d]{2,20}(?: [^\W\d]{2,20}){0,2}(?:[,.](?: |$)| and [^\W\da-z])")
_FIGURE = re.compile(r"\d\.\d\d")
_FULL_LINE = 55
_RAGGED_EDGE = 10
_FEWEST_FULL_LINES = 3
_ENDING = 40
_LONGEST_ITEM = 400
_BRIEF = 1200
SENTENCE_END = re.compile(
    r"\.(?<!\b(?:No|St|Mt|Co|[Ff]t|[Cc]u)\.)(?<!\b(?:Inc|Adj|Mth|Sec)\.)(?<!\b[A-Z]\.)[ \t](?=[A-Z(])|\n"
    r"|\. (?=(?:th(?:e|is|ese|ey)|it|we|all|every\w{0,5}) )"
)


class Flow:
    """A run of rows as one text.

    `text` has newlines between paragraphs and tabs between cells. `flat` has spaces in their places, so that an offset
    means the same in both.
    """

    def __init__(self, lines: list[Row]) -> None:
        self._starts: list[int] = []
        self.rows = lines
        parts: list[str] = []
        length = 0
        width = _wrapping_width(lines)
        for index, line in enumerate(lines):
            separator = _separator(lines[index - 1].text, line, width) if index else ""
            self._starts.append(length + len(separator))
            parts.append(separator + line.text)
            length += len(parts[-1])
        self.text = "".join(parts)
        self.flat = self.text.replace("\n", " ").replace("\t", " ")
        self.damaged = any(line.damaged for line in lines)

    @property
    def is_brief(self) -> bool:
        """Return whether the text is short enough to be about one thing only."""
        return len(self.text) <= _BRIEF

    @property
    def wording(self) -> str:
        """Return the text as the archive keeps it, with spaces between cells."""
        return self.text.replace("\t", " ")

    def index_at(self, offset: int) -> int:
        """Return the index of the row that the character at this offset was printed on."""
        return max(bisect_right(self._starts, offset) - 1, 0)

    def place(self, offset: int) -> int:
        """Return the line or page to cite for the character at this offset."""
        return self.rows[self.index_at(offset)].place

    def box_of(self, start: int, end: int) -> Box | None:
        """Return where a stretch of the text stands across the page, or None if that is not known."""
        index = self.index_at(start)
        return self.rows[index].box_of(start - self._starts[index], end - self._starts[index])


def _wrapping_width(lines: list[Row]) -> int | None:
    """Return the width at which prose was wrapped, or None if too few lines come near the longest."""
    lengths = [len(line.text) for line in lines if "\t" not in line.text]
    width = max(lengths, default=0)
    full = sum(length >= width - _RAGGED_EDGE for length in lengths)
    return width if width >= _FULL_LINE and full >= _FEWEST_FULL_LINES else None


def _runs_on_with_prices(last: str, line: Row, width: int | None) -> bool:
    """Return whether a table that was run into prose goes on: `last` had no room for the line's first word."""
    if width is None or not _FIGURE.search(last) or _ends_in_price(last):
        return False
    # A dash that was wrapped to the start of a line looks like a bullet, which sets the line apart.
    if _stands_apart(last, line._replace(spaced=line.spaced and not _FIGURE.search(line.text))):
        return False
    return len(last) + 1 + len(line.text.partition(" ")[0]) > width and not _ITEM.match(line.text)


def _separator(last: str, line: Row, width: int | None) -> str:
    """Return what goes between two rows: a newline, a space, or nothing after a word that ends in a hyphen."""
    if not (_continues(last, line) or _runs_on_with_prices(last, line, width)):
        return "\n"
    return "" if last[-2:-1].isalnum() and last.endswith("-") else " "


def _is_title_over(last: str, text: str) -> bool:
    """Return whether `last` is a short line that is complete in itself, over prose that begins with no capital."""
    is_title = len(last) < _FULL_LINE and last[0].isupper() and "$" not in last and not _DANGLING.search(last)
    return is_title and len(text.split()) > 6


def _continues(last: str, line: Row) -> bool:
    """Return whether the line goes on with the paragraph that `last` is in."""
    text = line.text
    if _CUT_AT_ABBREVIATION.search(_ending(last)) and not line.spaced and "\t" not in text:
        return True
    if _ITEM.match(text):
        return _is_figure_of_spelled_number(last, line)
    if text[0].islower() and not has_figure(line):
        return not line.spaced or _runs_over_gap(last, text)
    return not _stands_apart(last, line) and _was_wrapped(last, text)


def _ending(text: str) -> str:
    return text[-_ENDING:]


def _is_finished(text: str) -> bool:
    return text.endswith((".", ":", ";"))


def _ends_mid_phrase(text: str) -> bool:
    """Return whether the text ends in a comma or in a word such as "of", which cannot end a sentence."""
    return _DANGLING.search(_ending(text)) is not None


def _ends_in_price(text: str) -> bool:
    return _ENDS_IN_PRICE.search(_ending(text)) is not None


def _is_figure_of_spelled_number(last: str, line: Row) -> bool:
    """Return whether the line opens with the "(10)" of "ten (10) days", which looks like an item number."""
    return not _is_finished(last) and not line.spaced and re.match(r"\(\d{1,2}\) [a-z]", line.text) is not None


def _runs_over_gap(last: str, text: str) -> bool:
    """Return whether text with no capital goes on from above a gap.

    A title, a full stop or a list item there stops it.
    """
    if _is_title_over(last, text) or _is_finished(last):
        return False
    is_list_item = _ends_mid_phrase(last) and len(last) < _LONGEST_ITEM and "," in last[-len(", and ") :]
    return not is_list_item


def _stands_apart(last: str, line: Row) -> bool:
    """Return whether a full stop, a gap, a table or a label in capitals parts the line from the one above."""
    if _is_finished(last) or line.spaced:
        return True
    return "\t" in line.text or "\t" in last or _CAPITAL_LABEL.match(line.text) is not None


def _was_wrapped(last: str, text: str) -> bool:
    """Return whether `last` seems to have ended only because the line was full."""
    if _ends_in_price(last):
        return False
    if _ends_mid_phrase(last) or _is_cut_in_list(last, text):
        return True
    is_price_row = len(text) < _FULL_LINE and text[0] != "$" and _ends_in_price(text)
    return not is_price_row and len(last) >= _FULL_LINE and not last.isupper() and not is_title_case(last)


def _is_cut_in_list(last: str, text: str) -> bool:
    """Return whether a list of names runs on from one line to the next, perhaps in the middle of a name."""
    is_list = last.count(", ") > 1 or (", " in text and (", " in last or " of " in _ending(last)))
    return is_list and bool(_ENDS_IN_LIST.search(_ending(last)) and _GOES_ON_WITH_LIST.match(text))
