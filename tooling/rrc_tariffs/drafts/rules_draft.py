"""Writes the rules' reading of a document as a draft, which `tariffs draft` prints for someone to correct."""

from decimal import Decimal
from typing import Any

import msgspec

from ..checks.page_check import Claim
from ..model.money import digits, parse_amount
from .keys import NOT_TAKEN, QUOTED, RESERVED
from .locating import letters
from .open_document import OpenDocument

_WORDS_BEFORE, _WORDS_AFTER = 8, 3


def rules_draft(document: OpenDocument) -> dict[str, Any]:
    """Return the plain values of the draft. A document that the rules refuse gives one empty filing to fill in."""
    filings = _drafted(msgspec.to_builtins(document.rules_filings, builtin_types=(Decimal,)), "filings", document)
    for filing, read in zip(filings, document.rules_filings, strict=True):
        del filing["id"]
        filing["extent"] = read.extent
    utilities = {tariff.utility.name for tariff in document.rules.tariffs if tariff.utility}
    named = {"utility": utilities.pop()} if len(utilities) == 1 else {}
    return named | {"filings": filings or [{"schedules": []}]}


def _drafted(value: Any, key: str, document: OpenDocument) -> Any:
    """Return a record's plain values with only the keys of a draft, and with a quote for each figure."""
    if isinstance(value, list | tuple):
        return [_drafted(item, key, document) for item in value]
    if not isinstance(value, dict):
        return digits(value) if isinstance(value, Decimal) else value
    left_out = (*RESERVED, *NOT_TAKEN, "line", "page")
    drafted = {name: _drafted(item, name, document) for name, item in value.items() if name not in left_out}
    position = value.get("line") or value.get("page")
    if key in QUOTED and position:
        drafted["quote"] = quote = quote_of(parse_amount(drafted.get("amount", "")), position, document)
        if document.pages.paged:
            drafted["page"] = position
        elif {place.position for place in document.finder.find(quote)} != {position}:
            drafted["line"] = position  # the same words stand elsewhere too
    return drafted


def quote_of(amount: Decimal | None, position: int, document: OpenDocument) -> str:
    """Return the words around an amount on a line or page, or the first words there if it is not printed."""
    pages = document.pages
    text = pages.text(position)
    verdicts = [(pages.mismatch(Claim(amount or Decimal(0)), position, [n]), n) for n in pages.numbers(position)]
    printing = [number for mismatch, number in verdicts if mismatch is None or mismatch.code != "absent"]
    if amount is None or not printing:
        return " ".join([word for word in text.split() if letters(word)][: _WORDS_BEFORE + _WORDS_AFTER])
    number = max(printing, key=lambda number: number.is_money)
    before = text[: number.start].rpartition("\n")[2]
    after = text[number.end :].partition("\n")[0]
    start = number.start - len(before) + _start_of_last_words(before)
    end = number.end + len(after) - len("".join(after.split(None, _WORDS_AFTER)[_WORDS_AFTER:]))
    return " ".join(text[start:end].split())


def _start_of_last_words(text: str) -> int:
    words = text.rsplit(None, _WORDS_BEFORE)
    return len(words[0]) if len(words) > _WORDS_BEFORE else 0
