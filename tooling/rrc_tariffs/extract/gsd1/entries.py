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
    stem = first[0].split()[0] if first and " " in first[0] else None
    if stem and (ID_WORDS.match(stem) or sum(line.text.startswith(f"{stem} ") for line in lines) < 2):
        stem = None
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
    beside_id = sum(line.indented or ("\t" in line.text and not has_amount(line.text[:60])) for line in lines)
    return beside_id >= share * len(lines) and (any(line.indented for line in lines) or "\t" in lines[0].text)


def _first_cell(line: Row) -> Opening:
    first, _, rest = line.text.partition("\t")
    if line.indented or len(first) > _LONGEST_CELL or "$" in first or first.endswith(":") or rest.startswith("$"):
        return None
    return " ".join(first.split()), rest


def _first_id(line: Row) -> Opening:
    if opening := _first_cell(line):
        return opening
    found = _CODE.match(line.text) or _BEFORE_CAPITALS.match(line.text)
    return (found[0].strip(), line.text[found.end() :].strip()) if found else None


def _flat_id(line: Row, stem: str | None, set_apart: bool) -> Opening:
    """With the columns lost, an ID is known by the first ID's leading word, by its shape or by what it names."""
    text = line.text
    if len(text) <= _LONGEST_ID and not re.search(r"[:$\t]", text):
        if stem:
            return (text, "") if text.startswith(f"{stem} ") else None
        named = ID_WORDS.match(text) and not text.isupper() and not SUBHEADINGS.match(text)
        return (text, "") if _CODE.fullmatch(text) or (named and set_apart) else None
    if has_amount(text[:45]) or not set_apart:
        return None
    found = _CODE.match(text)
    if not found and (text.startswith(f"{stem} ") if stem else ID_WORDS.match(text)):
        found = _BEFORE_CAPITALS.match(text)
        if found and found[0].isupper():
            return None
    return (found[0].strip(), text[found.end() :].strip()) if found else None


def _gather(lines: list[Row], opening_of: Callable[[Row], Opening], unnamed: str) -> list[Entry]:
    openings = [opening_of(line) for line in lines]
    beside = [bool(opening[1]) for opening in openings if opening]
    ids_stand_alone = 2 * sum(beside) < len(beside)
    entries: list[Entry] = []
    for line, opening in zip(lines, openings, strict=True):
        if opening is None:
            entries = entries or [Entry(unnamed, line.place, [])]
            entries[-1].lines.append(line)
            continue
        name, rest = opening
        beside_line = [line._replace(text=rest, indented=True)] if rest else []
        if entries and (name == entries[-1].id or (not entries[-1].lines and _is_echo(entries[-1].id, name))):
            entries[-1].lines.extend(beside_line)
        elif entries and ids_stand_alone and _ends_last_entry(rest):
            entries[-1].lines.extend(beside_line)
            entries.append(Entry(name, line.place, []))
        else:
            entries.append(Entry(name, line.place, beside_line))
    return _without_false_ids(entries)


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
    for name, count in counts.items():
        whole = uncut.get(name)
        if not whole or (name[0].isupper() and counts[whole] <= count):
            cut_word = (word for word in FIRST_WORDS if name.startswith(word[1:]))
            whole = next((word[0] + name for word in cut_word), name)
        repairs[name] = spellings.get(whole.translate(_FOLDED), whole)
    return repairs
