"""Tells whether a row looks like a sheet's title, and reads the code in it.

It looks at one row alone. `sheet_starts.py` weighs the rows around it.
"""

import re

from ..vocabulary.headings import (
    CODED_TITLES,
    COMMODITIES,
    COMMODITY_HEADING,
    CONTINUED,
    NAME_AND_CODE,
    NOT_A_TITLE,
    SECTION,
    TITLE_NOUN,
)
from .rows import Row
from .tables import has_figure

_LONGEST_TITLE = 130
_MOST_WORDS = 18
_SMALL_WORDS = {"a", "an", "and", "for", "in", "of", "on", "or", "the", "to", "with", "by", "d/b/a", "per"}
_PAGE_NUMBER = re.compile(r"\t[\d-]{1,7}[a-z]?$")
_JOINED_NUMBER = re.compile(r"(?<=\bN[Oo]\.)(?=[A-Z\d])")
_YEAR_OF_CODE = re.compile(r"-[A-Z\d]{1,8}( 20\d\d)$")
_WRAPPED_CODE = re.compile(r"(?:[A-Z]\w{2,15} ){0,2}\(\"[A-Z][A-Z\d-]{0,11}\"\)$")


def code_in(row: Row) -> str | None:
    """Return the `R` of a title such as `RATE SCHEDULE R`, or None if the row is no title with a code.

    The title begins its row, or stands at the right of the company's name.
    """
    text = _JOINED_NUMBER.sub(" ", CONTINUED.sub("", row.text))
    if len(text) > _LONGEST_TITLE or text.endswith(".") or "$" in text or has_figure(row):
        return None
    for part in (text, *text.split("\t")[1:]):
        year = _YEAR_OF_CODE.search(part)
        if year and (found := _coded_title(part[: year.start(1)])) and found.end("code") == year.start(1):
            return found["code"] + year[1]
        if found := _coded_title(part):
            return found["code"].rstrip(".")
    named = NAME_AND_CODE.match(text)
    return named["code"] if named and is_title_case(text) else None


def _coded_title(text: str) -> re.Match[str] | None:
    """Return the match of a title with a code, or None. A line such as `Cancels Rate R` is no title."""
    if NOT_A_TITLE.search(text.partition("\t")[0]):
        return None
    for pattern in CODED_TITLES:
        if found := pattern.match(text):
            return found
    return None


def with_titles_unwrapped(rows: list[Row]) -> list[Row]:
    """Return the rows with a code in brackets that slipped onto the next row put back beside its name."""
    joined: list[Row] = []
    for row in rows:
        if joined and _WRAPPED_CODE.match(row.text) and is_title_case(joined[-1].text) and "\t" not in joined[-1].text:
            joined[-1] = joined[-1]._replace(text=f"{joined[-1].text} {row.text}")
        else:
            joined.append(row)
    return joined


def is_title_case(text: str) -> bool:
    """Return whether the text is short, has no price, and has a capital to each word that takes one."""
    words = [
        word for word in re.findall(r"(?<![\w'])[A-Za-z][\w/']*", text[:_LONGEST_TITLE]) if word not in _SMALL_WORDS
    ]
    short = len(text) <= _LONGEST_TITLE and 0 < len(words) <= _MOST_WORDS
    return short and "$" not in text and all(word[0].isupper() for word in words)


def is_named_title(row: Row) -> bool:
    """Return whether the row is a title with no code, such as `Weather Adjustment Clause`.

    The headings of a schedule's usual sections are no titles.
    """
    text = re.sub(r"^(?:\d{1,2}|[A-Z]|[IVX]{1,5})\.\s", "", row.text)
    if "\t" in text or text.endswith((":", ".")) or SECTION.match(text) or NOT_A_TITLE.search(text):
        return False
    return is_title_case(text) and TITLE_NOUN.search(text) is not None


def is_contents_entry(row: Row) -> bool:
    """Return whether the row ends in a page number, as an entry in a table of contents does."""
    return _PAGE_NUMBER.search(row.text) is not None and not re.search(r"(?i)(?:page|sheet|no)\W{0,2}\t", row.text)


def commodity_of_heading(row: Row) -> str | None:
    """Return the commodity of a heading such as `Water rates`, or None if the row is no such heading."""
    if len(row.text) > _LONGEST_TITLE or not COMMODITY_HEADING.match(row.cells[0]) or has_figure(row):
        return None
    named = commodities_in(row.cells[0])
    return None if "gas" in named and len(named) > 1 else next(iter(named), None)


def commodities_in(text: str) -> list[str]:
    return [name for name, pattern in COMMODITIES if pattern.search(text)]
