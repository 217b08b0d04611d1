"""A section of the form to its entries: the ID in the first column, and the text beside it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import pairwise

from rapidfuzz import fuzz

from ..layout.entry import UNNAMED, Entry
from ..layout.rows import Row
from ..rates.amounts import has_amount
from ..vocabulary.form import FIRST_WORDS, ID_WORDS, SUBHEADINGS

Opening = tuple[str, str] | None
# The form cuts IDs at 20 characters; a first column that is drawn as such gets some slack.
_LONGEST_ID = 20
_LONGEST_CELL = 28
# An amount this near the start of a line makes it a row of prices.
_PRICE_ROW_REACH = 45
_PRICE_CELL_REACH = 60
_CODE = re.compile(
    r"(?:(?:Rate|Rider|Schedule) [A-Z\d]{1,5}(?:-[A-Z\d]{1,5})?|[A-Z]{1,5}(?:-[A-Za-z\d.]{1,8}){1,4}"
    r"|[A-Z][A-Z\d]{1,7}(?= RATE SCHEDULE))"
    r"(?: 20\d\d)?(?= [A-Z(]|$)"
)
_BEFORE_CAPITALS = re.compile(r"([A-Z][^:$]{1,19}?) (?=[A-Z]{5,20}\b|Applica(?:bility|tion)\b|Availability\b)")
_POLICY_ID = re.compile(r"(?:[\w.-]{0,12}\d[\w.-]{0,6}|[A-Z]{2,5})(?=\s|$)")
_FOLDED = str.maketrans("0lq", "o1g")


def schedule_entries(lines: list[Row], unnamed: str = UNNAMED) -> list[Entry]:
    if not lines:
        return []
    if _in_columns(lines, 0.4):
        return _gather(lines, _first_cell, unnamed)
    first = _first_id(lines[0])
    stem = _shared_first_word(first[0], lines) if first else None
    after_full_stop = {line for last, line in pairwise(lines) if last.text.endswith(".")}

    def opening(line: Row) -> Opening:
        return first if line is lines[0] else _flat_id(line, stem, line.spaced or line in after_full_stop)

    return _gather(lines, opening, unnamed)


def policy_entries(lines: list[Row], unnamed: str) -> list[Entry]:
    if not lines:
        return []
    if _in_columns(lines, 0.6) and all(line.indented or _first_cell(line) for line in lines):
        return _gather(lines, lambda line: _first_cell(line) if len(line.cells[0]) > 2 else None, unnamed)
    first = _POLICY_ID.match(lines[0].text)
    if not first:
        return _gather(lines, lambda line: _first_cell(line) if line is lines[0] else None, unnamed)
    sibling = re.compile(re.escape(first[0][:-1]) + r"\w(?=\t|$)" if len(first[0]) > 2 else r"(?!)")

    def opening(line: Row) -> Opening:
        found = first if line is lines[0] else sibling.match(line.text)
        return (found[0], line.text[found.end() :].strip()) if found else None

    return _gather(lines, opening, unnamed)


def _in_columns(lines: list[Row], share: float) -> bool:
    beside_id = sum(
        line.indented or ("\t" in line.text and not has_amount(line.text[:_PRICE_CELL_REACH])) for line in lines
    )
    return beside_id >= share * len(lines) and (any(line.indented for line in lines) or "\t" in lines[0].text)


def _first_cell(line: Row) -> Opening:
    first, _, rest = line.text.partition("\t")
    if line.indented or len(first) > _LONGEST_CELL or "$" in first or first.endswith(":") or rest.startswith("$"):
        return None
    return " ".join(first.split()), rest


def _first_id(line: Row) -> Opening:
    return _first_cell(line) or _cut_after(_CODE.match(line.text) or _BEFORE_CAPITALS.match(line.text))


def _shared_first_word(first_id: str, lines: list[Row]) -> str | None:
    """The word that the first ID opens with, if other lines do too and it is no usual word for an ID."""
    if " " not in first_id:
        return None
    stem = first_id.split()[0]
    is_shared = sum(line.text.startswith(f"{stem} ") for line in lines) > 1
    return stem if is_shared and not ID_WORDS.match(stem) else None


def _flat_id(line: Row, stem: str | None, set_apart: bool) -> Opening:
    """With the columns lost, an ID is known by the first ID's leading word, by its shape or by what it names."""
    text = line.text
    if len(text) <= _LONGEST_ID and not re.search(r"[:$\t]", text):
        return (text, "") if _is_lone_id(text, stem, set_apart) else None
    if has_amount(text[:_PRICE_ROW_REACH]) or not set_apart:
        return None
    return _cut_after(_CODE.match(text) or _id_before_capitals(text, stem))


def _is_lone_id(text: str, stem: str | None, set_apart: bool) -> bool:
    if stem:
        return text.startswith(f"{stem} ")
    if _CODE.fullmatch(text):
        return True
    return set_apart and bool(ID_WORDS.match(text)) and not text.isupper() and not SUBHEADINGS.match(text)


def _id_before_capitals(text: str, stem: str | None) -> re.Match[str] | None:
    opens_like_id = text.startswith(f"{stem} ") if stem else ID_WORDS.match(text)
    found = _BEFORE_CAPITALS.match(text) if opens_like_id else None
    return found if found and not found[0].isupper() else None


def _cut_after(found: re.Match[str] | None) -> Opening:
    return (found[0].strip(), found.string[found.end() :].strip()) if found else None


def _gather(lines: list[Row], opening_of: Callable[[Row], Opening], unnamed: str) -> list[Entry]:
    openings = [opening_of(line) for line in lines]
    beside = [bool(opening[1]) for opening in openings if opening]
    ids_stand_alone = 2 * sum(beside) < len(beside)
    entries: list[Entry] = []
    for line, opening in zip(lines, openings, strict=True):
        if opening:
            _open_entry(entries, line, *opening, ids_stand_alone=ids_stand_alone)
        elif entries:
            entries[-1].lines.append(line)
        else:
            entries.append(Entry(unnamed, line.place, [line]))
    return _without_false_ids(entries)


def _open_entry(entries: list[Entry], line: Row, name: str, rest: str, *, ids_stand_alone: bool) -> None:
    beside_id = [line._replace(text=rest, indented=True)] if rest else []
    if entries and _repeats_id(entries[-1], name):
        entries[-1].lines.extend(beside_id)
    elif entries and ids_stand_alone and _ends_last_entry(rest):
        entries[-1].lines.extend(beside_id)
        entries.append(Entry(name, line.place, []))
    else:
        entries.append(Entry(name, line.place, beside_id))


def _repeats_id(last: Entry, name: str) -> bool:
    return name == last.id or (not last.lines and _is_echo(last.id, name))


def _without_false_ids(entries: list[Entry]) -> list[Entry]:
    """A smudge in the ID column is no entry: it has no letters, or it falls in the middle of a sentence."""
    kept: list[Entry] = []
    for entry in entries:
        cut_off = kept and kept[-1].lines and kept[-1].lines[-1].text[-1].islower()
        runs_on = cut_off and entry.lines and entry.lines[0].text[0].islower() and entry.lines[0].text[1:2] != ")"
        if kept and (runs_on or not re.search(r"\w", entry.id)):
            kept[-1].lines.extend(entry.lines)
        else:
            kept.append(entry)
    return kept


def _is_echo(name: str, second: str) -> bool:
    return fuzz.ratio(name.lower(), second.lower()) >= 45 and not re.search(r"\d", second)


def _ends_last_entry(text: str) -> bool:
    return len(text) < 45 and text.endswith(".") and "$" not in text


def id_repairs(ids: Iterable[str]) -> dict[str, str]:
    """The true spelling of each ID, from the report's other tariffs: first letters get cut and others misread."""
    counts = Counter(ids)
    spellings: dict[str, str] = {}
    for name, _ in counts.most_common():
        spellings.setdefault(name.translate(_FOLDED), name)
    uncut = {name[1:]: name for name in counts if len(name) > 6 and name[0].isupper() and name[1].isalpha()}
    repairs = {}
    for name in counts:
        whole = _with_first_letter(name, uncut.get(name), counts)
        repairs[name] = spellings.get(whole.translate(_FOLDED), whole)
    return repairs


def _with_first_letter(name: str, longer: str | None, counts: Counter[str]) -> str:
    """`longer` is another ID that is this one with a letter before it."""
    if longer and (not name[0].isupper() or counts[longer] > counts[name]):
        return longer
    return next((word[0] + name for word in FIRST_WORDS if name.startswith(word[1:])), name)
