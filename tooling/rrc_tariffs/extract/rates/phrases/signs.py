"""Tells what the marks before and after a figure do to its sign.

A dash that touches a figure is a minus. With a space after it, it may also be a separator, a bullet or an empty cell,
which only its label and the lines around it can tell.
"""

import re
from typing import Literal, NamedTuple

from ...formats.markup import UNREADABLE
from ...vocabulary.signs import CHARGE_OR_CREDIT_LABEL, CREDIT_LABEL, LEADS_TO_AMOUNT, MINUS_WORD, NEVER_NEGATIVE

Sign = Literal["none", "minus", "either", "unreadable"]

_LABEL_REACH = 100
_CONTEXT_REACH = 600
_MARK_REACH = 40
DASH = r"(?:--?|\u2014)"
_GAP = r"(?:\t| {2,30})"
# A font or an encoding that has lost its minus leaves some other character in its place.
_STRANGE = rf"(?:{UNREADABLE} ?|(?<!\w)\?|(?![\u2014\u2022\u2020\u2021\xa2\xa7\xb1\xb7\xd7])[^\x00-\x7f]['\"]?)"
_MARK_BEFORE = re.compile(
    rf"(?:(?P<unreadable>{_STRANGE})|(?P<both>(?:\+ ?/ ?-|\xb1) ?)|(?P<spelled>(?:\(-\)|(?i:{MINUS_WORD})) ?)"
    rf"|(?<!-)(?P<dash>{DASH})(?P<space>{_GAP}| ?))\Z"
)
_MARK_AFTER = re.compile(
    rf"(?P<minus>-(?![\w$-])| ?(?:CR\b|Cr\b|\(-\)))|(?P<unreadable>{UNREADABLE})|(?P<either> -(?=$|\t|  | per\b))"
)
_OPENS_VALUE = re.compile(rf"(?:{_GAP}|\.\. ?|[:=(@] ?|{LEADS_TO_AMOUNT} )\Z")
_ENDS_IN_FIGURE = re.compile(r"(?:\$ ?[\d,.]{1,20}|\.\d{1,9}|\xa2)\)?\s{0,30}\Z")
_FIGURE = r"(?:\$ ?[\d.]|\d{0,9}\.\d\d)"
_DASHED = re.compile(rf"(?<!-){DASH}[ \t]{{1,30}}{_FIGURE}")
_UNDASHED = re.compile(rf"[^\s\u2014-]\s{{1,60}}{_FIGURE}")
_TWO_COLUMNS = re.compile(rf"{_FIGURE}[^\t\n]{{0,30}}?{_GAP}{_FIGURE}")


class Mark(NamedTuple):
    """What a mark does to a figure's sign. `length` is how much of the text beside the figure belongs to the amount."""

    sign: Sign = "none"
    length: int = 0


def mark_before(text: str, start: int, around: str = "") -> Mark:
    """Return the mark before the figure at `start`. `around` holds the nearby lines, where the text is only one."""
    found = _MARK_BEFORE.search(text, max(start - _MARK_REACH, 0), start)
    if not found:
        return Mark()
    if found["unreadable"]:
        return Mark("unreadable", len(found[0]))
    if not found["dash"]:
        return Mark("either" if found["both"] else "minus", len(found[0]))
    line = text[max(found.start() - _LABEL_REACH, 0) : found.start()].rpartition("\n")[2]
    if found[0] == "-" and not re.search(r"[\w)%\xa2]\Z|(?<!\.)\.\Z", line):
        return Mark("minus", 1)
    if not line.strip():
        is_bullet = NEVER_NEGATIVE.search(text[start : start + _LABEL_REACH].partition("\n")[0])
        return Mark("none" if is_bullet else "either", len(found[0]))
    around = around or text[max(start - _CONTEXT_REACH, 0) : start + _CONTEXT_REACH]
    sign = _sign_of_dash(line, around, in_own_cell=found["space"] not in ("", " "))
    return Mark() if sign == "none" else Mark(sign, len(found[0]))


def mark_after(text: str, end: int) -> Mark:
    """Return the mark after the figure that ends at `end`."""
    found = _MARK_AFTER.match(text, end)
    if not found:
        return Mark()
    return Mark("minus" if found["minus"] else "either" if found["either"] else "unreadable", len(found[0]))


def _sign_of_dash(line: str, around: str, *, in_own_cell: bool) -> Sign:
    """Return what a dash with a space after it means. `line` is the text before it on its line."""
    label = re.split(r"; |[a-z]\. (?=[A-Z])", line)[-1]
    opens_value = _OPENS_VALUE.search(label) is not None
    if _ENDS_IN_FIGURE.search(label) and (in_own_cell or not opens_value):
        return "none"  # a range, or an empty cell
    if in_own_cell and _TWO_COLUMNS.search(around):
        return "none"
    goes_either_way = CHARGE_OR_CREDIT_LABEL.search(label) is not None
    is_credit = CREDIT_LABEL.search(label) is not None
    if NEVER_NEGATIVE.search(label) and not (goes_either_way or is_credit):
        return "none"
    if not (opens_value or in_own_cell):
        return "either" if goes_either_way and not is_credit and not _separates_with_dashes(around) else "none"
    if is_credit:
        return "minus"
    if _separates_with_dashes(around):
        return "either" if goes_either_way else "none"
    all_are_dashed = len(_DASHED.findall(around)) > 1 and not _UNDASHED.search(around)
    return "either" if in_own_cell or all_are_dashed else "minus"


def _separates_with_dashes(around: str) -> bool:
    """Return whether a dash stands before a price that cannot be below zero."""
    labels = (around[: dash.start()].rpartition("\n")[2][-_LABEL_REACH:] for dash in _DASHED.finditer(around))
    return any(
        NEVER_NEGATIVE.search(label)
        and not (CHARGE_OR_CREDIT_LABEL.search(label) or CREDIT_LABEL.search(label) or "$" in label)
        for label in labels
    )
