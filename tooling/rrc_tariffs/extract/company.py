"""Finds the name of the company that a rate book or sheet belongs to. A GSD-1 report has a field for it instead."""

import re
from collections import Counter

from .layout.rows import Row
from .layout.titles import is_title_case

_SUFFIX = (
    r"(?:company|corporation|corp|inc|incorporated|l\.?l\.?[cp]|l\.?p|ltd|limited|plc|co|system|utilities|"
    r"cooperative|co-op)\b\.?"
)
_COMPANY_LINE = re.compile(rf"(?=.*\b(?:gas|\w{{0,9}}energy|utilit\w{{1,3}})\b)[\w&.,/' -]{{3,90}}\b{_SUFFIX}", re.I)
_COMPANY_IN_PROSE = re.compile(r"\b(?!The )(?:[A-Z][a-z]{1,20} ){1,4}Gas (?:Company|Corporation|System|Co\.|Utility)")
_AFTER_NAME = re.compile(
    r"(?i),? \(?(?:f/k/a|fka|formerly) .{3,90}$|(?:,| -| \u2014) [\w -]{3,30} (?:division|service area|district)$"
)
_PLAIN_NAME = re.compile(
    rf"(?i)(?:[\w&][\w&.,/'-]{{0,20}} ){{1,8}}(?:(?:gas|energy)(?: [a-z]{{3,12}}){{0,2}}|{_SUFFIX})"
)
_LEGAL_FORM = re.compile(r"(?i)\b(?:inc|l\.?l\.?c|l\.?p|ltd|corp|gas co(?:mpany)?)\.?$")
_NO_NAME = re.compile(
    r"(?i)^(?:natural|the natural|monthly|general|firm)\b|\b(?:rates?|tariffs?|schedules?|rider|costs?|"
    r"purchased|notice|residential|commercial|industrial|of|for|charges?|statement|ordinance|division|sales|bills?|prices?|your)\b"
)


def company_name(lines: list[Row]) -> str | None:
    """Return the company that heads the sheets or that the text keeps naming, or None if there is none."""
    return _commonest_heading(lines) or _only_one_in_prose(lines) or _letterhead(lines)


def _commonest_heading(lines: list[Row]) -> str | None:
    """Return the company name that most often fills a cell, or None if none does."""
    cells = (_AFTER_NAME.sub("", cell) for line in lines if len(line.text) < 200 for cell in line.cells)
    heads = Counter(filter(is_company, cells))
    return heads.most_common(1)[0][0] if heads else None


def _only_one_in_prose(lines: list[Row]) -> str | None:
    """Return the gas company that the text names more than once, or None if it names none or several."""
    names = [name for line in lines if "Gas " in line.text for name in _COMPANY_IN_PROSE.findall(line.text)]
    return names[0] if len(names) > 1 and len(set(names)) == 1 else None


def _letterhead(lines: list[Row]) -> str | None:
    """Return a first line such as `Sotol Natural Gas`, which has no legal form to be known by, or else None."""
    first = _AFTER_NAME.sub("", lines[0].cells[0]) if lines else ""
    return first if is_letterhead(first) else None


def is_letterhead(line: str) -> bool:
    """Return whether the line could be a company's name, with or without a legal form such as `Inc.`"""
    is_name = _PLAIN_NAME.fullmatch(line) and (is_title_case(line) or _LEGAL_FORM.search(line))
    return bool(is_name) and not _NO_NAME.search(line)


def without_company(line: str) -> str:
    """Return a line of a heading without the cells that are a company's name."""
    return "\t".join(cell for cell in line.split("\t") if not is_company(_AFTER_NAME.sub("", cell)))


def is_company(text: str) -> bool:
    """Return whether the whole text is a utility's name with its legal form, such as `Sotol Gas Company`."""
    words = text.split()
    capitalised = all(word[0].isupper() or word in ("&", "a", "of", "d/b/a") for word in words)
    heading = re.match(r"(?i)(?:an? |ordinance|rates?\b|tariff|schedule|the company)", text)
    return 2 <= len(words) <= 12 and capitalised and not heading and _COMPANY_LINE.fullmatch(text) is not None
