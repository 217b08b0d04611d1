"""Tells the printed parts of the GSD-1 form from what the utility wrote in it.

Each line is cut into pieces: page header fields, section headings, other boilerplate, and the utility's own text.
Extraction often loses or misreads letters of the form's words, so the patterns allow for that. `report.py` takes the
pieces from here.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ..layout.rows import Row


class Piece(NamedTuple):
    """A stretch of a line. `kind` is `text`, `boilerplate`, a page header field, or the section that it opens.

    `value` is a field's value. A `weak` heading is one that a utility might also write inside its own text.
    """

    kind: str
    line: Row
    value: str = ""
    weak: bool = False


class _Part(NamedTuple):
    """A piece of any line that has its words. `text` is None where the piece keeps the whole line."""

    kind: str
    text: str | None
    value: str = ""
    weak: bool = False


_PRINT_STAMP = r"(?:\s{1,3}(?:GFTR\d{4}|\d\d/\d\d/\d{4}|Page \d{1,5}(?: of \d{1,5})?)){0,3}"
_MARKS = {
    "boilerplate": r"(?:\d\d/\d\d/\d{4}\s)?(?:RAILROAD COMMISSION OF TEXAS\s)?(?:GAS SERVICES DIVISION\s)?"
    rf"GSD ?- ?\d TARIFF REPORT{_PRINT_STAMP}|GFTR\d{{4}}{_PRINT_STAMP}|Page \d{{1,5}} of \d{{1,5}}"
    r"|^Page \d{1,5}$",
    "company_id": r"(?:R?R?C\s)?COID\s?:\s?(?P<company_id_value>\d{1,6}(?:\t\d{1,3})?)?",
    "company": r"(?:^\d{2,6}\s)?\(?C?\s?OM\s?PANY\sNAME\s?:\s?"
    r"(?P<company_value>(?:(?!\s?T?ARIFF\sCODE|\s(?:DS\s)?RRC\sTARIFF|\sPage \d|\s[a-z]{2,12} [a-z])[^$\n]){0,120})",
    "code": r"T?ARIFF\sCODE\s?(?::\s?|\t|$)(?P<code_value>[A-Z][A-Za-z](?=\s|RRC|$))?",
    "number": r"(?:DS\s)?(?:RRC\s)?TARIFF\s(?:NO|N\s?[iI]?[oO])\b\s?[:.]?\s?(?P<number_value>\d{1,9}\b)?",
    "rate_schedules": r"(?:R?ATE SCHEDULE\s)?S?CHEDULE ID\b(?:\sDESCRIPTION)?"
    r"|(?:CURRENT RATE COMPONENT\s)?RATE COMP\. ID(?:\sDESCRIPTION)?",
    "rate_adjustments": r"R?ATE ADJUSTMENT PROVISIONS:?",
    "gas_cost": r"(?:C?USTOMERS\s)?(?:RRC CUSTOMER NO\.?\s)?CONFIDENTIAL\?\sBILLING UNIT\sPGA CURRENT CHARGE"
    r"\sPGA EFFECTIVE DATE|(?:CUSTOMERS\s)?RRC CUSTOMER NO\b\.?(?:\sCONFIDENTIAL\?)?"
    r"|(?:CUSTOMERS\s)?CUSTOMER NO\sCUSTOMER NAME\sCONFIDENTIAL\?(?:\sDELIVERY POINT)?",
    "delivery_points": r"DELIVERY POINTS(?=\sID\b|$)",
    "reasons": r"R?EASONS FOR FILING",
    "services": r"(?:SERVICES\s)?(?:TY|Y)?PE OF SERVICE\s(?:S\t)?SERVICE DES(?:CRIPTION)?",
    "preparer": r"P?REPARER ?- ?PERSO\S?\s?\S{0,2} FILING",
    "curtailment": r"(?:CURTAILMENT PLAN\s)?PLAN ID\b(?:\sDESCRIPTION)?",
    "line_extension": r"(?:LINE EXTENSION POLICY\s)?POLICY ID\b(?:\sDESCRIPTION)?",
    "quality_of_service": r"(?:QUALITY OF SERVICE\s(?:Description\s)?)?QUAL[_ ]SERVICE ID(?:\sDESCRIPTION)?",
    "service_charges": r"(?:SERVICE CHARGES\s)?(?:RRC CHARGE NO\.?\s)?CHARGE ID\sCHARGE AMOUNT\sSERVICE PROVIDED"
    r"|(?:SERVICE CHARGES\s)?RRC CHARGE NO\b\.?",
}
_MARK = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _MARKS.items()), re.ASCII)
# A quick test that saves most lines the search for _MARK.
_CLUE = re.compile(r" ID|ARIFF|COID|NAME|GFTR|Page |PROVIS|RRC C|FILING|PE OF|\?|POINTS")
PAGE_FIELDS = ("company_id", "company", "code", "number")
_FIELD_VALUES = {
    "company_id": re.compile(r"\d{1,6}"),
    "company": re.compile(r"[^a-z$:]{3,120}"),
    "code": re.compile(r"[A-Z]{2}"),
    "number": re.compile(r"[0-9]{1,9}"),
}
# Matched loosely, as letters only, against a whole short line or its first cell.
_HEADINGS = {
    "RATESCHEDULE": ("rate_schedules", True),
    "SCHEDULEID": ("rate_schedules", False),
    "SCHEDULEIDDESCRIPTION": ("rate_schedules", False),
    "RATEADJUSTMENTPROVISIONS": ("rate_adjustments", False),
    "TEADJUSTMENTPRO": ("rate_adjustments", False),
    "CUSTOMERS": ("gas_cost", True),
    "CUSTOMERSRRCCUSTOMERNO": ("gas_cost", False),
    "CURRENTRATECOMPONENT": ("rate_schedules", False),
    "RRCCUSTOMERNO": ("gas_cost", False),
    "REASONSFORFILING": ("reasons", False),
    "SERVICES": ("services", True),
    "PREPARERPERSONFILING": ("preparer", False),
    "CURTAILMENTPLAN": ("curtailment", True),
    "LINEEXTENSIONPOLICY": ("line_extension", True),
    "QUALITYOFSERVICE": ("quality_of_service", True),
    "SERVICECHARGES": ("service_charges", True),
}
_PAGE_WORDS = (
    "RAILROADCOMMISSIONOFTEXAS",
    "GASSERVICESDIVISION",
    "GSDTARIFFREPORT",
    "DESCRIPTION",
    "TARIFFCODE",
    "TARIFFCODEDSRRCTARIFFNO",
    "RRCCOID",
    "RRCTARIFFNO",
)
_STAMP = re.compile(r"\d\d/\d\d/\d{4}")
_NEVER_IN_FRAGMENT = re.compile(r"\$|DATE|STATUS|^DESCRIPTION:")
_LONGEST_STRAY = 4
_LONGEST_FRAGMENT = 90


def rows_to_pieces(lines: list[Row]) -> list[Piece]:
    """Return the report as parts of the form and text, in reading order."""
    found: list[Piece] = []
    for line in lines:
        for kind, text, value, weak in _line_to_parts(line.text):
            piece = Piece(kind, line if text in (None, line.text) else line._replace(text=text or ""), value, weak)
            if found and found[-1].kind != "text" and _is_value_of(found[-1], piece):
                found[-1] = found[-1]._replace(value=piece.line.text)
            else:
                found.append(piece)
    _mark_header_fragments(found, range(len(found)))
    _mark_header_fragments(found, reversed(range(len(found))))
    return found


def _is_value_of(field: Piece, piece: Piece) -> bool:
    """Return whether the piece is the value of a page header's field, which may stand on the next line."""
    if field.value or field.kind not in _FIELD_VALUES or piece.kind != "text":
        return False
    return _FIELD_VALUES[field.kind].fullmatch(piece.line.text) is not None


def _mark_header_fragments(found: list[Piece], order: Iterable[int]) -> None:
    """Mark damaged bits of a page header as boilerplate, but only beside a part that is surely the form's."""
    for last, index in pairwise(order):
        piece, beside = found[index], found[last]
        if (
            piece.kind == "text"
            and beside.kind != "text"
            and not beside.weak
            and _is_header_fragment(piece.line, beside)
        ):
            found[index] = piece._replace(kind="boilerplate")


# Page headers and customers' names are most of a long report.
@lru_cache(maxsize=8192)
def _line_to_parts(text: str) -> list[_Part]:
    """Return the parts of one line, cut at each of the form's labels."""
    parts, position = [], 0
    for mark in _MARK.finditer(text) if _CLUE.search(text) else ():
        kind = mark.lastgroup or "boilerplate"
        before = text[position : mark.start()].strip()
        if before and not _is_stray(before, kind):
            parts += _heading_or_text(before)
        parts.append(_Part(kind, None, (mark[f"{kind}_value"] or "").strip() if kind in PAGE_FIELDS else ""))
        position = mark.end()
    if rest := text[position:].strip():
        parts += _heading_or_text(rest)
    return parts


def _is_stray(text: str, next_kind: str) -> bool:
    """Return whether the text is only a few stray characters before a field of the page header."""
    return next_kind in PAGE_FIELDS and len(text) <= _LONGEST_STRAY and "$" not in text


def _heading_or_text(text: str) -> list[_Part]:
    """Return a heading with lost or misread letters, or else text."""
    if "$" in text:
        return [_Part("text", text)]
    if len(text) <= 60 and (heading := _heading(text)):
        return [_Part(heading[0], text, weak=heading[1])]
    first, tab, rest = text.partition("\t")
    if tab and len(first) <= 30 and (heading := _heading(first)) and not heading[1]:
        beside = [_Part("text", rest)] if heading[0] == "reasons" else []
        return [_Part(heading[0], text), *beside]
    return [_Part("text", text)]


def _letters(text: str) -> str:
    return re.sub(r"[^A-Za-z]", "", text)


@lru_cache(maxsize=1024)
def _heading(text: str) -> tuple[str, bool] | None:
    """Return the section whose heading the text resembles and whether that is weak, or None if it resembles none."""
    letters = _letters("".join(dict.fromkeys(text.split("\t"))))
    if not letters.isupper() or ":" in text.rstrip(":") or re.search(r"\d\d", text):
        return None
    best = process.extractOne(letters, list(_HEADINGS), scorer=fuzz.ratio, score_cutoff=85)
    if best is None or len(letters) > len(best[0]) + 2:
        return None
    section, weak = _HEADINGS[best[0]]
    # A schedule's own title, such as RATE SCHEDULE R, must not be taken for the form's heading.
    return None if weak and letters != best[0] and letters.startswith(best[0]) else (section, weak)


def _is_header_fragment(line: Row, beside: Piece) -> bool:
    """Return whether the line is a damaged bit of the page header, such as a part of the Commission's name."""
    text = line.text
    if len(text) > _LONGEST_FRAGMENT or _NEVER_IN_FRAGMENT.search(text):
        return False
    letters = _letters(text)
    if not letters:
        return beside.kind in ("boilerplate", "company_id") and _STAMP.fullmatch(text) is not None
    if sum(map(str.isupper, letters)) < 0.8 * len(letters):
        return False
    return _resembles_page_header(text, letters, on_header=beside.kind in ("boilerplate", *PAGE_FIELDS))


def _resembles_page_header(text: str, letters: str, *, on_header: bool) -> bool:
    if re.match(r"[A-Z]{3,7} CODE\W[A-Z ]{5,20} NO\W", text):
        return True
    if on_header and ("COMPANYN" in letters or re.fullmatch(r"[A-Z ]{5,16} NO\W{1,2}\d{1,9}", text)):
        return True
    cutoff = 62 if on_header else 90
    return process.extractOne(letters.upper(), _PAGE_WORDS, scorer=fuzz.ratio, score_cutoff=cutoff) is not None
