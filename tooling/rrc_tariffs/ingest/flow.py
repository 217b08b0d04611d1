"""Lines to running text, a paragraph to a line, that still knows where each character was printed."""

import re
from bisect import bisect_right
from functools import cached_property

from .amounts import Amount, find_amounts
from .lines import Line

_ITEM = re.compile(r"\(?(?:-[a-z]-|[A-Za-z]|[ivxIVX]{1,5}|\d{1,2})\) |(?:\d{1,2}(?:\.\d)?\.|\d\.\d|[A-Za-z]\.) ?[A-Z$]")
_CAPITAL_LABEL = re.compile(r"[A-Z]{4,20}(?: [A-Z&]{1,20}){0,8}(?::|$)")
_DANGLING = re.compile(r"(?:\b(?:of|the|an?|and|or|to|in|for|per|by|be|is|at|with|than)|[,$])$")
_ENDS_IN_PRICE = re.compile(r"\$ ?[\d.,]{1,15}\)?(?: ?(?:per |/)\w{1,10})?$")
_FULL_LINE = 55
SENTENCE_END = re.compile(r"\.(?<!\b(?:No|St|Co|ft)\.)(?<!\b(?:Inc|Adj|Mth|Sec)\.)(?<!\b[A-Z]\.)[ \t](?=[A-Z(])|\n")


class Flow:
    """`text` has newlines between paragraphs and tabs between cells; `flat` has spaces in their places."""

    def __init__(self, lines: list[Line]) -> None:
        self._starts: list[int] = []
        self._places = [line.place for line in lines]
        parts: list[str] = []
        length = 0
        for index, line in enumerate(lines):
            joint = _joint(lines[index - 1].text, line) if index else ""
            self._starts.append(length + len(joint))
            parts.append(joint + line.text)
            length += len(parts[-1])
        self.text = "".join(parts)
        self.flat = self.text.replace("\n", " ").replace("\t", " ")
        self.damaged = any(line.damaged for line in lines)

    @cached_property
    def amounts(self) -> list[Amount]:
        return find_amounts(self.text)

    @property
    def wording(self) -> str:
        return self.text.replace("\t", " ")

    def place(self, offset: int) -> int:
        return self._places[max(bisect_right(self._starts, offset) - 1, 0)]

    def place_of(self, amount: Amount) -> int:
        """Where the digits stand: a dollar sign may end the line before."""
        return self.place(max(self.text.find(amount.printed[:1], amount.start, amount.end), amount.start))


def _joint(last: str, line: Line) -> str:
    if not _continues(last, line):
        return "\n"
    return "" if last[-2:-1].isalnum() and last.endswith("-") else " "


def _continues(last: str, line: Line) -> bool:
    text, ending = line.text, last[-40:]
    finished = ending.endswith((".", ":", ";"))
    if _ITEM.match(text):
        # A wrapped line may begin with the figure of a spelled number, as in "ten / (10) days".
        return not finished and re.match(r"\(\d{1,2}\) [a-z]", text) is not None and not line.spaced
    if text[0].islower():
        return not (line.spaced and (finished or (_DANGLING.search(ending) and len(last) < 400 and "," in ending[-6:])))
    if finished or line.spaced or "\t" in text or "\t" in last or _CAPITAL_LABEL.match(text):
        return False
    if _ENDS_IN_PRICE.search(ending):
        return False
    return (len(last) >= _FULL_LINE and not last.isupper()) or _DANGLING.search(ending) is not None
