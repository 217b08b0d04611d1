"""Finds each schedule's ID in text that has lost the form's columns.

In `R-1 RESIDENTIAL SERVICE Applicable to ...`, nothing but its shape and the title after it shows that `R-1` is an ID.
`entries.py` starts a new schedule at each one.
"""

import re

from ..layout.rows import Row
from ..layout.titles import is_title_case
from ..rates.phrases.amounts import has_amount
from ..vocabulary.form import ID_WORDS, NOT_AN_ACRONYM, OWN_SECTION, SCHEDULE_TITLE_NOUN, SUBHEADINGS, USUAL_CODES

# An ID, and the text beside it.
Opening = tuple[str, str] | None
# The form cuts IDs at 20 characters.
_LONGEST_ID = 20
# An amount this near the start of a line makes it a row of prices.
_PRICE_ROW_REACH = 45
_LONGEST_TITLE = 90
_CODE = re.compile(
    r"(?:(?:Rate|Rider|Schedule) [A-Z\d]{1,5}(?:-[A-Z\d]{1,5})?|[A-Z]{1,5}(?:-[A-Za-z\d.]{1,8}){1,4}"
    r"|[A-Z][A-Z\d]{1,7}(?= RATE SCHEDULE))"
    r"(?: 20\d\d)?(?= [A-Z(]|$)"
)
_SHORT_CODE = (
    r"(?P<sort>(?:Rate|Rider|Schedule|Sched\.?|Sch\.?|Rules?|Tariff) (?:No\. ?)?)?"
    r"(?P<code>(?(sort)(?![A-Z]{6}|RATE|RULES))[A-Z\d]{1,8}(?:[-_/.][A-Za-z\d]{1,8}){0,4})(?: 20\d\d)?"
)
_LONE_CODE = re.compile(rf"{_SHORT_CODE}(?(sort)(?: [A-Z\d]{{1,4}})?)")
_CODE_BEFORE_TITLE = re.compile(rf"{_SHORT_CODE}(?= [A-Z])")
_CODE_AND_ACRONYM = re.compile(rf"(?=[A-Z][a-z]){_SHORT_CODE} (?!RATE)[A-Z]{{2,4}}(?= (?:RATE|RIDER|SCHEDULE):? )")
_BEFORE_CAPITALS = re.compile(r"([A-Z][^:$]{1,19}?) (?=[A-Z]{5,20}\b|Applica(?:bility|tion)\b|Availability\b)")
_NUMBERED_CODE_BEFORE_CAPITALS = re.compile(r"[A-Z]{1,5}-\d[A-Z\d-]{0,16}(?: 20\d\d)? [A-Z]{3,20} [A-Z]{2}")
_CAPITALS = re.compile(r"[A-Z][^a-z$]{3,200}(?![a-z])")
_UNFINISHED = re.compile(r"(?:\b(?:of|the|and|or|to|in|for|under|No\.|Schedules?|Rider|Rate)|[,:])$")


def flat_openings(lines: list[Row], first: Opening) -> list[Opening]:
    """Return, for each line, the ID that it opens with or None. `first` is the first line's, if it has a cell."""
    first = _first_id(lines[0].text, first)
    stem = _shared_first_word(first[0], lines) if first else None
    ids_lead_text = bool(first and first[1])
    openings = [first]
    for index, line in enumerate(lines[1:], 1):
        above, below = lines[index - 1].text, lines[index + 1].text if index + 1 < len(lines) else ""
        opening = _worded_id(line.text, stem, set_apart=line.spaced or above.endswith("."))
        follows_id = openings[-1] is not None and not openings[-1][1]
        if not follows_id and not _UNFINISHED.search(above[-_LONGEST_ID:]):
            beside_title = id_before_title(line.text) if ids_lead_text else None
            opening = beside_title or opening or _id_over_title(line, below, ids_lead_text=ids_lead_text)
        openings.append(opening)
    return openings


def _first_id(text: str, cell: Opening) -> Opening:
    """Return the ID that a section opens with, or None if its end cannot be told."""
    if cell and (cell[1] or len(text) <= _LONGEST_ID):
        return cell
    return id_before_title(text) or cell or _cut_after(_CODE.match(text) or _BEFORE_CAPITALS.match(text))


def _id_over_title(line: Row, below: str, *, ids_lead_text: bool) -> Opening:
    """Return a short line as an ID, or None if neither its shape nor the title below it makes it one."""
    text = line.text
    if not _may_be_id(text) or not below[:1].isupper() or OWN_SECTION.fullmatch(text):
        return None
    title, code = _title_opening(below), _LONE_CODE.fullmatch(text)
    if code and _is_code(code, title or below[:_LONGEST_TITLE]):
        # With no title under it, a bare number or letter may be a page's or an item's.
        is_plain = line.spaced and not ids_lead_text and len(text) > 1 and not re.fullmatch(r"[\d./-]+", text)
        return (text, "") if title or is_plain else None
    is_name = is_title_case(text) and not text.isupper() and title.isupper()
    return (text, "") if is_name or _is_named_in(text, title) else None


def id_before_title(text: str) -> Opening:
    """Return the ID that stands before a title in capitals on one line, or None if there is none."""
    text = text.replace("\t", " ", 1)
    code = _CODE_AND_ACRONYM.match(text) or _CODE_BEFORE_TITLE.match(text)
    opening = _cut_after(code or _BEFORE_CAPITALS.match(text))
    if opening is None:
        return None
    title = _title_opening(opening[1])
    if not title.isupper():
        return opening if _NUMBERED_CODE_BEFORE_CAPITALS.match(text) else None
    if code:
        return opening if _is_code(code, title) else None
    is_name = _may_be_id(opening[0]) and is_title_case(opening[0]) and not opening[0].isupper()
    return opening if is_name and not OWN_SECTION.fullmatch(opening[0]) and "." not in opening[0] else None


def _may_be_id(text: str) -> bool:
    return len(text) <= _LONGEST_ID and not re.search(r"[:$%\t]|[.,;]$|^[(a-z]", text)


def _title_opening(text: str) -> str:
    """Return the schedule's title that the text opens with, or an empty string if it opens with none."""
    capitals = _CAPITALS.match(text)
    title = text if len(text) <= _LONGEST_TITLE and is_title_case(text) else capitals[0] if capitals else ""
    title = re.sub(r" [A-Z]?$", "", title) if title != text else title
    is_heading = OWN_SECTION.fullmatch(title.strip(" :")) or re.match(r"[A-Z]{1,3}[.)] ", title)
    return title if SCHEDULE_TITLE_NOUN.search(title) and not is_heading and "$" not in title else ""


def _is_code(found: re.Match[str], title: str) -> bool:
    """Return whether it is a schedule's code, as against a word in capitals or a year."""
    code = found["code"]
    if found["sort"] or not code.isalpha():
        return not re.fullmatch(r"(?:19|20)\d\d|\d{1,2}\.\d{1,6}|NON-\w+", code)
    if NOT_AN_ACRONYM.fullmatch(code):
        return False
    words = re.findall(r"[A-Z]+", title.upper())
    initials = iter(word[0] for word in words)
    is_made_of_title = all(letter in initials for letter in code) or any(word.startswith(code) for word in words)
    return len(code) <= 5 and (is_made_of_title or code in USUAL_CODES or not re.search(r"[AEIOUY]", code[1:]))


def _is_named_in(name: str, title: str) -> bool:
    """Return whether the title calls its schedule by this name, as in `RATE SCHEDULE R-1`."""
    return re.search(rf"(?i:rate|rider|schedule|no\.):? {re.escape(name)}(?![\w-])", title) is not None


def _shared_first_word(first_id: str, lines: list[Row]) -> str | None:
    """Return the word that the first ID opens with, if other lines do too and it is no usual word for an ID."""
    if " " not in first_id:
        return None
    stem = first_id.split()[0]
    is_shared = sum(line.text.startswith(f"{stem} ") for line in lines) > 1
    return stem if is_shared and not ID_WORDS.match(stem) else None


def _worded_id(text: str, stem: str | None, *, set_apart: bool) -> Opening:
    """Return an ID that is known with no title: by the first ID's leading word, its shape or what it names."""
    if len(text) <= _LONGEST_ID and not re.search(r"[:$\t]", text):
        return (text, "") if _is_lone_id(text, stem, set_apart) else None
    if has_amount(text[:_PRICE_ROW_REACH]) or not set_apart:
        return None
    return _cut_after(_CODE.match(text) or _id_before_capitals(text, stem))


def _is_lone_id(text: str, stem: str | None, set_apart: bool) -> bool:
    """Return whether a short line is an ID: it opens like the first ID, is a code, or is set apart as a name."""
    if stem:
        return text.startswith(f"{stem} ")
    if _CODE.fullmatch(text):
        return True
    return set_apart and bool(ID_WORDS.match(text)) and not text.isupper() and not SUBHEADINGS.match(text)


def _id_before_capitals(text: str, stem: str | None) -> re.Match[str] | None:
    """Return the match of an ID in words before a title in capitals, or None if there is none."""
    opens_like_id = text.startswith(f"{stem} ") if stem else ID_WORDS.match(text)
    found = _BEFORE_CAPITALS.match(text) if opens_like_id else None
    return found if found and not found[0].isupper() else None


def _cut_after(found: re.Match[str] | None) -> Opening:
    """Return the matched ID and the rest of its line, or None if there is no match."""
    return (found[0].strip(), found.string[found.end() :].strip()) if found else None
