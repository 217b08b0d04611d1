"""The words that a figure cites, where the archive keeps its source. Nothing else of a source is published."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...history.rate_rows import Rate
from ...history.sources import SourceReader
from ...history.utility_record import UtilityRecord
from ...model import Cited, Filing, Source, TariffError
from ...model.money import parse_amount
from ...render.blocks import Quoted
from ...render.filing import citation

_BEFORE, _AFTER = 110, 70
# A person's details may stand this far from the label, address or phone number that gives them away.
_PERSONAL_DISTANCE = 160
_MOST_ROWS = 3
_NUMBER = re.compile(r"(?:\d[\d,]{0,20}(?:\.\d+)?|\.\d+)(?<!,)", re.ASCII)
_CENTS = re.compile(r" ?(?:\xa2|cents?\b)", re.I)
_PERSONAL = re.compile(
    r"REPARER|PERSON FILING|(?:IRST|AST) NAME|DDRESS LINE|CTIVE FLAG|AREA CODE|PHONE NO|\bZIP4?\b"
    r"|\b(?:RRC NO|T?ITLE|MIDDLE|CITY|STATE|EXTENSION|name|address|(?:tele)?phone|contact|attn)\s?:"
    r"|\b(?:prepared|issued|filed|submitted|signed) by\b|/s/|\w@\w"
    r"|\b\d{3}[-.]\d{4}\b|\bP\.? ?O\.? Box\b|\b(?:TX|Texas),? \d{5}\b",
    re.I,
)


def _texts_of(content: bytes, source: Source) -> list[str]:
    from ...extract import cited_texts  # the importer is slow to load, and only a kept source needs it
    from ...extract.formats.page_ranges import page_numbers

    return cited_texts(content, source.name, pages=page_numbers(source.pages) if source.pages else None)


class Quotations:
    """Finds the words that one utility's figures cite.

    A source is read once, only in the pages that were imported, and never through OCR.
    """

    def __init__(self, record: UtilityRecord) -> None:
        self._utility, self._source_reader = record.folder, SourceReader(record.store)
        self._texts: dict[Source, list[str]] = {}
        self._found: dict[tuple[str, int | None, int | None, Decimal], str | None] = {}

    def citation(self, filing: Filing, item: Cited) -> str:
        """Return a citation such as `line 12`, carrying the cited words if they can be quoted."""
        source, figure = item.source_among(filing.sources), _figure_of(item)
        quote = self._quote(source, item, figure) if source and figure is not None else None
        return Quoted(citation(item), quote) if quote else citation(item)

    def of_rate(self, filing: Filing, rate: Rate) -> str | None:
        """Return the words that print a rate, or None if its source is not kept or they cannot be quoted."""
        source = next((source for source in filing.sources if source.sha256 == rate.sha256), None)
        return self._quote(source, rate, rate.amount) if source else None

    def _read(self, source: Source) -> list[str]:
        """Return a source's lines or pages, or none if it is missing, altered or unreadable. `check` reports those."""
        try:
            content = self._source_reader.content(self._utility, source)
            return _texts_of(content, source) if content else []
        except TariffError:
            return []

    def _quote(self, source: Source, place: Cited | Rate, figure: Decimal) -> str | None:
        if source not in self._texts:
            self._texts[source] = self._read(source)
        texts, position = self._texts[source], place.line or place.page
        if not position or position > len(texts):
            return None
        key = source.sha256, place.line, place.page, figure
        if key not in self._found:
            self._found[key] = words_around(texts[position - 1], figure)
        return self._found[key]


def _figure_of(item: Cited) -> Decimal | None:
    """Return a price's amount, an example's total or a term's value, or None if it is no number."""
    stated = (getattr(item, name, None) for name in ("amount", "total", "value"))
    return next((parse_amount(str(figure)) for figure in stated if figure is not None), None)


def words_around(cited: str, figure: Decimal) -> str | None:
    """Return the rows of a line or page that print the figure, cut short.

    Return None if no row prints it, too many do, or one may hold a person's details.
    """
    from ...extract.formats.markup import without_markup

    rows = (" ".join(row.split()) for line in cited.split("\n") for row in without_markup(line).split("\n"))
    text = "\n".join(filter(None, rows))
    prints = list(_prints_of(text, figure))
    prints = [number for number in prints if _is_money(number)] or prints
    if not prints or any(map(_is_near_person, prints)):
        return None
    excerpts = list(dict.fromkeys(map(_excerpt, prints)))
    return "\n".join(excerpts) if len(excerpts) <= _MOST_ROWS else None


def _prints_of(text: str, figure: Decimal) -> Iterator[re.Match[str]]:
    """Yield each number in the text that is the figure, in dollars or in cents."""
    for number in _NUMBER.finditer(text):
        value = Decimal(number[0].replace(",", ""))
        if abs(figure) == (value.scaleb(-2) if _CENTS.match(text, number.end()) else value):
            yield number


def _is_money(number: re.Match[str]) -> bool:
    return "." in number[0] or "$" in number.string[max(number.start() - 2, 0) : number.start()]


def _row_of(number: re.Match[str]) -> tuple[int, int]:
    """Return where the row that holds a number starts and ends."""
    text = number.string
    end = text.find("\n", number.end())
    return text.rfind("\n", 0, number.start()) + 1, len(text) if end < 0 else end


def _is_near_person(number: re.Match[str]) -> bool:
    """Return whether a name, address or phone number may stand near the number.

    A bare number may itself be part of an address, whose label is in another row, so all rows are searched for it.
    """
    first, last = _row_of(number) if _is_money(number) else (0, len(number.string))
    start, end = (
        max(number.start() - _BEFORE - _PERSONAL_DISTANCE, first),
        min(number.end() + _AFTER + _PERSONAL_DISTANCE, last),
    )
    return _PERSONAL.search(number.string, start, end) is not None


def _excerpt(number: re.Match[str]) -> str:
    """Return the number's row, cut at whole words if it is long."""
    first, last = _row_of(number)
    if last - first <= _BEFORE + _AFTER:
        return number.string[first:last]
    before, after = number.string[first : number.start()], number.string[number.end() : last]
    if len(before) > _BEFORE:
        before = "... " + before[-_BEFORE:].partition(" ")[2]
    if len(after) > _AFTER:
        after = after[:_AFTER].rpartition(" ")[0] + " ..."
    return before + number[0] + after
