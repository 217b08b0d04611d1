"""Recognises raised marks beside a figure, which must not become more of its digits."""

import re

RAISED_DIGITS = "raised digits follow it, which may be cents, a fraction or a footnote mark"
DENOMINATOR = re.compile(r"[/\u2044](?:\d|$)")
MARK = re.compile(r"[(\[]?\d{1,2}(?:,\d{1,2})*[)\]/,]?")

_FIGURE_END = re.compile(r"\d[¢%.]?$")
_WHOLE_NUMBER_END = re.compile(r"(?<![\d.,])\d[\d,]*\.?$")
_SUPERSCRIPTS = re.compile(r"(?<=\d)[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
LONGEST_FIGURE = 20


def ends_in_figure(text: str) -> bool:
    return bool(_FIGURE_END.search(text[-2:]))


def may_be_cents(text: str, mark: str) -> bool:
    """Return whether a raised mark after the text may be its cents, as in $18 with a raised 50."""
    return len(mark) == 2 and mark.isdigit() and bool(_WHOLE_NUMBER_END.search(text[-LONGEST_FIGURE:]))


def without_superscripts(text: str) -> str:
    """Return the text without superscript characters after a figure, unless they may be its cents."""
    if text.isascii():
        return text
    return _SUPERSCRIPTS.sub(_kept_if_cents, text)


def _kept_if_cents(mark: re.Match[str]) -> str:
    return mark[0] if may_be_cents(mark.string[: mark.start()], mark[0]) else ""
