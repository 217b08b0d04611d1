"""A rate book, rate sheet or ordinance, which has no RRC header: its schedules, company and date."""

import re
from collections import Counter, defaultdict
from datetime import date

from . import phrases
from .amounts import has_amount
from .dates import DATE, parse_date
from .entries import UNNAMED, Entry
from .lines import Line

_TITLE_LINES = 4
_MARGIN_LINES = 10
_HEADING = re.compile(
    r"(?i:(?:(?:\w{3,12} revised|original) )?(?:rate schedule|schedule|rate(?= no\b)"
    r"|rate(?= [A-Z\d]{1,4} ?[-\u2014])|rider)"
    r"(?: no\b\.?)?)(?::?\s|\s?[-\u2014]\s)\"?"
    r"(?:(?P<code>(?!OF\b)[A-Z\d][A-Z\d.]{0,7}(?:-(?=[A-Z\d.]{0,7}\d|[A-Z]{1,4}\b)[A-Z\d.]{1,8}){0,3})\"?"
    r"(?=$|\t| ?[-\u2014:(]| [A-Z][A-Za-z]+(?: [A-Z]|$))|[-\u2014]\s(?P<title>[A-Z][A-Z ]{5,40})$)"
)
_SUFFIX = r"(?:company|corporation|corp|inc|llc|l\.?p|ltd|co|system|utilities|cooperative)\b\.?"
_COMPANY_LINE = re.compile(rf"(?=.*\b(?:gas|\w{{0,9}}energy|utilit\w{{1,3}})\b)[\w&.,/' -]{{3,90}}\b{_SUFFIX}", re.I)
_COMPANY_IN_PROSE = re.compile(r"\b(?!The )(?:[A-Z][a-z]{1,20} ){1,4}Gas (?:Company|Corporation|System|Co\.|Utility)")


def without_page_margins(lines: list[Line]) -> list[Line]:
    """A PDF's lines, with running heads and feet kept only where they first appear."""
    pages: defaultdict[int, list[Line]] = defaultdict(list)
    for line in lines:
        pages[line.place].append(line)
    kept: list[Line] = []
    last_head: set[str] = set()
    for page in pages.values():
        keys = [re.sub(r"\d{1,4}(?: of \d{1,4})?$", "", line.text) for line in page]
        start, end = 0, len(page)
        opens = any(
            _heading(line.text) and key not in last_head for line, key in zip(page[:_MARGIN_LINES], keys, strict=False)
        )
        if not opens:
            while start < min(end, _MARGIN_LINES) and keys[start] in last_head and "$" not in keys[start]:
                start += 1
        while end > max(start, len(page) - _MARGIN_LINES) and keys[end - 1] in last_head and "$" not in keys[end - 1]:
            end -= 1
        kept += page[start:end]
        last_head = {*keys[:_MARGIN_LINES], *keys[-_MARGIN_LINES:]}
    return kept


def book_entries(lines: list[Line]) -> list[Entry]:
    entries = [Entry(UNNAMED, lines[0].place, [])]
    for line in lines:
        heading = _heading(line.text)
        name = (heading["code"] or heading["title"]).rstrip(".") if heading else None
        if name and name != entries[-1].id and not has_amount(line.text):
            title = _take_title(entries[-1].lines)
            entries.append(Entry(name, line.place, title))
        if not re.fullmatch(r"Page \d+(?: of \d+)?", line.text):
            entries[-1].lines.append(line)
    front = entries[0]
    if len(entries) == 1:
        codes = (re.fullmatch(r"[A-Z][\w ]{5,60} \(([A-Z][A-Z\d-]{1,9})\)", line.text) for line in lines[:12])
        return [front._replace(id=next((code[1] for code in codes if code), UNNAMED))]
    return entries if any(has_amount(line.text) for line in front.lines) else entries[1:]


def _heading(text: str) -> re.Match[str] | None:
    """A schedule's heading begins its line, or stands at the right of the company's name."""
    if len(text) > 120 or text.endswith("."):
        return None
    return _HEADING.match(text) or _HEADING.match(text.rpartition("\t")[2])


def _take_title(lines: list[Line]) -> list[Line]:
    """The lines in capitals above a schedule's heading are its own."""
    title: list[Line] = []
    while lines and len(title) < _TITLE_LINES:
        text = lines[-1].text
        is_title = (text.isupper() and text[0].isalpha() and len(text) < 100) or _COMPANY_LINE.fullmatch(text[:120])
        if not is_title or "$" in text or _heading(text):
            break
        title.insert(0, lines.pop())
    return title


def company_name(lines: list[Line]) -> str | None:
    """The company that heads the sheets, or the only gas company that the text keeps naming."""
    heads = Counter(cell for line in lines if len(line.text) < 200 for cell in line.cells if _is_company(cell))
    if heads:
        return heads.most_common(1)[0][0]
    named = Counter(name for line in lines if "Gas " in line.text for name in _COMPANY_IN_PROSE.findall(line.text))
    return next((name for name, count in named.items() if count > 1 and len(named) == 1), None)


def _is_company(text: str) -> bool:
    words = text.split()
    capitalised = all(word[0].isupper() or word in ("&", "a", "of", "d/b/a") for word in words)
    heading = re.match(r"(?i)(?:an? |ordinance|rates?\b|tariff|schedule|the company)", text)
    return 2 <= len(words) <= 12 and capitalised and not heading and _COMPANY_LINE.fullmatch(text) is not None


def effective_dates(lines: list[Line]) -> set[date]:
    """The dates that the text plainly gives as its own effective date."""
    printed: list[str] = []
    for line, below in zip(lines, [*lines[1:], Line(0, "")], strict=False):
        if "ffect" in line.text.lower():
            wrapped = below.text[:80] if "\t" not in line.text + below.text else ""
            printed += phrases.SHEET_EFFECTIVE.findall(f"{line.text} {wrapped}")
        if len(line.text) < 120 and len(line.cells) == len(below.cells):
            under_label = (
                cell for label, cell in zip(line.cells, below.cells, strict=True) if phrases.DATE_BELOW.fullmatch(label)
            )
            printed += [found[0] for cell in under_label if (found := re.match(DATE, cell))]
    return {day for text in printed if (day := parse_date(text))}
