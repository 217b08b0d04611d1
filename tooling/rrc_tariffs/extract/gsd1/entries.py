"""Splits a section of the form into entries, each an ID in the first column with the text beside it.

Where the text has lost the form's columns, `schedule_ids.py` finds the IDs.
"""

import re
from collections import Counter
from collections.abc import Iterable

from rapidfuzz import fuzz

from ..layout.entry import UNNAMED, Entry
from ..layout.rows import Row
from ..rates.phrases.amounts import has_amount
from ..vocabulary.form import FIRST_WORDS
from .schedule_ids import Opening, flat_openings, id_before_title

# The form cuts IDs at 20 characters; a first column that is drawn as such gets some slack.
_LONGEST_CELL = 28
_PRICE_CELL_REACH = 60
_POLICY_ID = re.compile(r"(?:[\w.-]{0,12}\d[\w.-]{0,6}|[A-Z]{2,5})(?=\s|$)")
_LOOKALIKES = str.maketrans("0lq", "o1g")


def schedule_entries(lines: list[Row], unnamed: str = UNNAMED) -> list[Entry]:
    """Return the schedules of a section, each from its ID to the next. Text above the first ID is `unnamed`."""
    if not lines:
        return []
    if _in_columns(lines, 0.4):
        return _gather(lines, list(map(_id_in_column, lines)), unnamed)
    return _gather(lines, flat_openings(lines, _first_cell(lines[0])), unnamed)


def policy_entries(lines: list[Row], unnamed: str) -> list[Entry]:
    """Return the policies of a section, each from its ID to the next. Text above the first ID is `unnamed`."""
    if not lines:
        return []
    if _in_columns(lines, 0.6) and all(line.indented or _first_cell(line) for line in lines):
        return _gather(lines, [_first_cell(line) if len(line.cells[0]) > 2 else None for line in lines], unnamed)
    first = _POLICY_ID.match(lines[0].text)
    if not first:
        return _gather(lines, [_first_cell(line) if line is lines[0] else None for line in lines], unnamed)
    like_first = re.compile(re.escape(first[0][:-1]) + r"\w(?=\t|$)" if len(first[0]) > 2 else r"(?!)")

    def opening(line: Row) -> Opening:
        found = first if line is lines[0] else like_first.match(line.text)
        return (found[0], line.text[found.end() :].strip()) if found else None

    return _gather(lines, list(map(opening, lines)), unnamed)


def _in_columns(lines: list[Row], share: float) -> bool:
    """Return whether the form's two columns have survived: at least this share of the lines have text in the second."""
    beside_id = sum(
        line.indented or ("\t" in line.text and not has_amount(line.text[:_PRICE_CELL_REACH])) for line in lines
    )
    return beside_id >= share * len(lines) and (any(line.indented for line in lines) or "\t" in lines[0].text)


def _first_cell(line: Row) -> Opening:
    """Return the first cell as an ID, with the rest of the line, or None if it can be no ID."""
    first, _, rest = line.text.partition("\t")
    if line.indented or len(first) > _LONGEST_CELL or "$" in first or first.endswith(":") or rest.startswith("$"):
        return None
    return " ".join(first.split()), rest


def _id_in_column(line: Row) -> Opening:
    """Return the ID in the first column, or None. One that fills the column runs into the text beside it."""
    return _first_cell(line) or (None if line.indented else id_before_title(line.text))


def _gather(lines: list[Row], openings: list[Opening], unnamed: str) -> list[Entry]:
    """Return the lines as entries. `openings` gives, for each line, the ID that it opens with or None."""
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
    """Begin an entry at this ID, unless it only repeats the last.

    Where IDs have lines of their own, a short sentence beside one is the end of the entry before.
    """
    beside_id = [line._replace(text=rest, indented=True)] if rest else []
    if entries and _repeats_id(entries[-1], name):
        entries[-1].lines.extend(beside_id)
    elif entries and ids_stand_alone and _ends_last_entry(rest):
        entries[-1].lines.extend(beside_id)
        entries.append(Entry(name, line.place, []))
    else:
        entries.append(Entry(name, line.place, beside_id))


def _repeats_id(last: Entry, name: str) -> bool:
    """Return whether the ID is the last entry's again, or a garbled copy of it right below."""
    if name == last.id:
        return True
    return not last.lines and fuzz.ratio(last.id.lower(), name.lower()) >= 45 and not re.search(r"\d", name)


def _without_false_ids(entries: list[Entry]) -> list[Entry]:
    """Return the entries, with each whose ID is only a smudge joined to the one before.

    Such an ID has no letters, or falls in the middle of a sentence.
    """
    kept: list[Entry] = []
    for entry in entries:
        cut_off = kept and kept[-1].lines and kept[-1].lines[-1].text[-1].islower()
        runs_on = cut_off and entry.lines and entry.lines[0].text[0].islower() and entry.lines[0].text[1:2] != ")"
        if kept and (runs_on or not re.search(r"\w", entry.id)):
            kept[-1].lines.extend(entry.lines)
        else:
            kept.append(entry)
    return kept


def _ends_last_entry(text: str) -> bool:
    return len(text) < 45 and text.endswith(".") and "$" not in text


def corrected_ids(ids: Iterable[str]) -> dict[str, str]:
    """Return the true spelling of each ID, going by the report's other tariffs.

    Extraction cuts off some first letters, and misreads others.
    """
    counts = Counter(ids)
    spellings: dict[str, str] = {}
    for name, _ in counts.most_common():
        spellings.setdefault(name.translate(_LOOKALIKES), name)
    uncut = {name[1:]: name for name in counts if len(name) > 6 and name[0].isupper() and name[1].isalpha()}
    corrected = {}
    for name in counts:
        whole = _with_first_letter(name, uncut.get(name), counts)
        corrected[name] = spellings.get(whole.translate(_LOOKALIKES), whole)
    return corrected


def _with_first_letter(name: str, longer: str | None, counts: Counter[str]) -> str:
    """Return the ID with a lost first letter put back.

    `longer` is another ID that is this one with a letter before it.
    """
    if longer and (not name[0].isupper() or counts[longer] > counts[name]):
        return longer
    return next((word[0] + name for word in FIRST_WORDS if name.startswith(word[1:])), name)
