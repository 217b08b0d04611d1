"""Splits a table or list of service charges into an entry for each fee, with its number, ID and text.

A GSD-1 report has a table, with the RRC's number for each charge. A rate book has a list.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from ...layout.rows import Row
from ..phrases.amounts import find_amounts, has_amount

_LONGEST_ID = 20
_LONGEST_NAME = 8
_NUMBER = re.compile(r"(?<![^\s])\d{3,7}(?!\S)")
_NEAR = 2000
_CODE = r"[A-Z0][A-Za-z]{0,7}(?:-?[\dl]{1,4}[A-Za-z]?|-[A-Z]{1,6}\d{0,3})|[A-Z]{2,8}(?= [$A-Z][a-z\d])"
_NAME = re.compile(r"[A-Z][^:$\n.]{2,90}?(?=\s?(?:[:$\n.]|\(\$|\d*\.\d\d|$)| - | (?:is|shall|will) )")
_ITEM = re.compile(r"(?:([A-Z]{1,4}-\d{1,3}[a-z]?)[.:]?|\(?(\d{1,2}|[A-Za-z])[.)]|(\d{1,2})(?=\t| [A-Z]))\s")
# How far into a record's first line, in characters, each thing is looked for.
_STEM_REACH = 12
_LEADING_PRICE_REACH = 120
_ID_REACH = 150
_NAME_REACH = 200


@dataclass
class FeeEntry:
    """The rows of one fee. `leading` says that they begin with a price in a column or heading of its own."""

    place: int
    number: str | None = None
    id: str = ""
    lines: list[Row] = field(default_factory=list)
    leading: bool = False


def table_to_fee_entries(lines: list[Row]) -> list[FeeEntry]:
    """Return the fees in the form's table. Its rows may be run together, so they are found by their charge numbers."""
    entries = [entry for entry in _split_at_numbers(lines) if entry.number or entry.lines]
    stem = _common_id_stem(entries)
    for before, entry in zip([None, *entries], entries, strict=False):
        if entry.number and entry.lines:
            _take_id(entry, stem)
            if before:
                _reclaim_title(before, entry)
    _correct_misread_ids(entries)
    return entries


def _split_at_numbers(lines: list[Row]) -> list[FeeEntry]:
    if not lines:
        return []
    first_number = next((found[0] for line in lines if (found := _NUMBER.match(line.text))), None)
    entries = [FeeEntry(lines[0].place)]
    for line in lines:
        position = 0
        for found in _NUMBER.finditer(line.text):
            if first_number and _is_charge_number(found, first_number, line):
                _add_text(entries[-1], line, line.text[position : found.start()])
                entries.append(FeeEntry(line.place, found[0]))
                position = found.end()
        _add_text(entries[-1], line, line.text[position:])
    return entries


def _common_id_stem(entries: list[FeeEntry]) -> str | None:
    """Return what several IDs begin with, such as `SC-`, or None if they share nothing."""
    openings = " ".join(entry.lines[0].text[:_STEM_REACH] for entry in entries if entry.lines)
    stems = Counter(re.findall(r"\b([A-Z][A-Za-z]{1,7}-)\d", openings))
    return next((stem for stem, count in stems.most_common(1) if count > 1), None)


def _is_charge_number(found: re.Match[str], first: str, line: Row) -> bool:
    """Return whether the number opens a row of the table, or is close to the `first` charge number and is no year or
    price.
    """
    if not found.start() and (line.text[found.end() : found.end() + 1] == "\t" or not line.indented):
        return len(found[0]) >= min(len(first), 5) and not re.match(r" [a-z]", line.text[found.end() :][:2])
    is_year = 1900 < int(found[0]) < 2100
    near = len(found[0]) == len(first) and abs(int(found[0]) - int(first)) <= min(_NEAR, int(first) // 20)
    return near and not is_year and line.text[max(found.start() - 2, 0) : found.start()] != "$ "


def _add_text(entry: FeeEntry, line: Row, text: str) -> None:
    if text := text.strip():
        entry.lines.append(line._replace(text=text))


def _take_id(entry: FeeEntry, stem: str | None) -> None:
    """Move the fee's ID from the start of its text into `id`. Where it has none, its number stands in."""
    line = entry.lines[0]
    first, tab, rest = line.text.partition("\t")
    misread = re.escape(stem).replace("O", "[O0]") if stem else "(?!)"
    if found := re.search(rf"(?<!\S){misread}(\w{{1,4}})\s?", line.text[:_ID_REACH]):
        entry.id, rest = f"{stem}{found[1]}", line.text[: found.start()] + line.text[found.end() :]
    elif len(first) <= _LONGEST_ID + 5 and not has_amount(f"\t{first}") and (tab or len(entry.lines) > 1):
        entry.id = first
    elif found := re.match(rf"(?:{_CODE})(?= )|[^$]{{1,{_LONGEST_ID}}}(?= \$)", line.text):
        entry.id, rest = found[0], line.text[found.end() :]
    else:
        entry.id, rest = entry.number or "", line.text
    rest = re.sub(r"^(?=\d{0,6}\.\d{2,4}\s)", "$", rest.strip())
    entry.leading = rest.startswith("$")
    entry.lines[:1] = [line._replace(text=rest)] if rest else []


def _reclaim_title(before: FeeEntry, entry: FeeEntry) -> None:
    """Move a fee's first line back from the fee before, where its number was printed beside its second line."""
    if not before.lines or not entry.lines or before.lines[-1].place != entry.place:
        return
    last = before.lines[-1]
    amounts = find_amounts(last.text)
    stray = last.text[amounts[-1].end :].strip() if amounts else ""
    if entry.lines[0].text[0].islower() and re.match(r"[A-Z][^:.]{3,60}:", stray):
        before.lines[-1] = last._replace(text=last.text[: amounts[-1].end])
        entry.lines[0] = entry.lines[0]._replace(text=f"{stray} {entry.lines[0].text}")


def _correct_misread_ids(entries: list[FeeEntry]) -> None:
    """Change an ID's closing `l` to 1, where another ID has a digit in that place."""
    numbered = {entry.id[:-1] for entry in entries if entry.id[-1:].isdigit()}
    for entry in entries:
        if entry.id.endswith("l") and entry.id[:-1] in numbered:
            entry.id = entry.id[:-1] + "1"


def list_to_fee_entries(lines: list[Row]) -> list[FeeEntry]:
    """Return the fees in a rate book's list. Its items are numbered, or else each line with a price is one."""
    if not lines:
        return []
    lines = _without_row_numbers(lines)
    sort = _sort_of_list(lines)
    entries = [FeeEntry(lines[0].place)]
    for line in lines:
        opened = _marked_item(line, sort) if sort else _priced_item(line)
        if opened:
            entries.append(opened)
        else:
            entries[-1].lines.append(line)
    return [entry for entry in entries if entry.lines]


def _without_row_numbers(lines: list[Row]) -> list[Row]:
    """Return the rows less a last column that only numbers them: it counts up, or repeats the first."""
    numbers = {line: int(line.cells[-1]) for line in lines if re.search(r"\t[0-9]{1,3}$", line.text)}
    counts_up = len(numbers) > 2 and all(second == first + 1 for first, second in pairwise(numbers.values()))
    numbered = {line for line in numbers if counts_up or line.cells[0].rstrip(".") == line.cells[-1]}
    return [line.with_cells(range(len(line.cells) - 1)) if line in numbered else line for line in lines]


def _sort_of_list(lines: list[Row]) -> str | None:
    """Return how the items are marked: by codes, or else by the first sort of mark that repeats, or None."""
    sorts = Counter(_sort_of_mark(mark) for line in lines if (mark := _ITEM.match(line.text)))
    if sorts["code"] > 1:
        return "code"
    return next((sort for sort, count in sorts.items() if count > 1), None)


def _marked_item(line: Row, sort: str) -> FeeEntry | None:
    """Return the fee that the line opens with a mark of this sort, or None if it opens none."""
    mark = _ITEM.match(line.text)
    if not mark or _sort_of_mark(mark) != sort:
        return None
    text = line.text[mark.end() :].strip() or line.text
    leading = has_amount(text[:_LEADING_PRICE_REACH])
    return FeeEntry(line.place, None, mark[mark.lastindex or 0], [line._replace(text=text)], leading)


def _priced_item(line: Row) -> FeeEntry | None:
    """Return the fee that the line opens with a name and a price, or None if it opens none."""
    name = name_in(line.text) if has_amount(line.text) else None
    return FeeEntry(line.place, None, name, [line]) if name else None


def _sort_of_mark(mark: re.Match[str]) -> str:
    if mark[1]:
        return "code"
    return "number" if (mark[2] or mark[3]).isdigit() else "letter"


def name_in(text: str, charge_id: str = "") -> str | None:
    """Return the title that a fee opens with or that follows the item number of its ID, or None if it has none."""
    marker = re.match(r"\(\w{1,3}\) ", charge_id)
    text = text.partition(marker[0])[2] if marker and marker[0] in text else re.sub(r"^\$ ?[\d.,]{1,15}\s", "", text)
    found = _NAME.match(text[:_NAME_REACH].replace("\t", "\n"))
    words = found[0].strip(" ,-").split() if found else []
    titled = sum(word[0].isupper() for word in words) * 2 > len(words)
    if not words or (len(words) > _LONGEST_NAME and not titled) or words[0] in ("The", "A", "An", "If", "When"):
        return None
    return re.sub(
        r"(?<=Deposit) [A-Z]\w{1,20}$|(?: (?:of|at|up|to|for|and|or|N))+$", "", " ".join(words[:_LONGEST_NAME])
    )
