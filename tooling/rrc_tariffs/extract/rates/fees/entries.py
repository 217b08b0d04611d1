"""A table or list of service charges to its records: number, ID, name and text."""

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
    """`leading` says that the text begins with a price that stands in its own column or heading."""

    place: int
    number: str | None = None
    id: str = ""
    lines: list[Row] = field(default_factory=list)
    leading: bool = False


def table_to_fee_entries(lines: list[Row]) -> list[FeeEntry]:
    """The form's table. Its rows may have been run together, so they are found by their charge numbers."""
    records = [record for record in _split_at_numbers(lines) if record.number or record.lines]
    stem = _common_id_stem(records)
    for before, record in zip([None, *records], records, strict=False):
        if record.number and record.lines:
            _take_id(record, stem)
            if before:
                _reclaim_title(before, record)
    _mend_ids(records)
    return records


def _split_at_numbers(lines: list[Row]) -> list[FeeEntry]:
    if not lines:
        return []
    first_number = next((found[0] for line in lines if (found := _NUMBER.match(line.text))), None)
    records = [FeeEntry(lines[0].place)]
    for line in lines:
        position = 0
        for found in _NUMBER.finditer(line.text):
            if first_number and _is_charge_number(found, first_number, line):
                _add(records[-1], line, line.text[position : found.start()])
                records.append(FeeEntry(line.place, found[0]))
                position = found.end()
        _add(records[-1], line, line.text[position:])
    return records


def _common_id_stem(records: list[FeeEntry]) -> str | None:
    """What several IDs begin with, such as `SC-`."""
    openings = " ".join(record.lines[0].text[:_STEM_REACH] for record in records if record.lines)
    stems = Counter(re.findall(r"\b([A-Z][A-Za-z]{1,7}-)\d", openings))
    return next((stem for stem, count in stems.most_common(1) if count > 1), None)


def _is_charge_number(found: re.Match[str], first: str, line: Row) -> bool:
    if not found.start() and (line.text[found.end() : found.end() + 1] == "\t" or not line.indented):
        return len(found[0]) >= min(len(first), 5) and not re.match(r" [a-z]", line.text[found.end() :][:2])
    is_year = 1900 < int(found[0]) < 2100
    near = len(found[0]) == len(first) and abs(int(found[0]) - int(first)) <= min(_NEAR, int(first) // 20)
    return near and not is_year and line.text[max(found.start() - 2, 0) : found.start()] != "$ "


def _add(record: FeeEntry, line: Row, text: str) -> None:
    if text := text.strip():
        record.lines.append(line._replace(text=text))


def _take_id(record: FeeEntry, stem: str | None) -> None:
    line = record.lines[0]
    first, tab, rest = line.text.partition("\t")
    misread = re.escape(stem).replace("O", "[O0]") if stem else "(?!)"
    if found := re.search(rf"(?<!\S){misread}(\w{{1,4}})\s?", line.text[:_ID_REACH]):
        record.id, rest = f"{stem}{found[1]}", line.text[: found.start()] + line.text[found.end() :]
    elif len(first) <= _LONGEST_ID + 5 and not has_amount(f"\t{first}") and (tab or len(record.lines) > 1):
        record.id = first
    elif found := re.match(rf"(?:{_CODE})(?= )|[^$]{{1,{_LONGEST_ID}}}(?= \$)", line.text):
        record.id, rest = found[0], line.text[found.end() :]
    else:
        record.id, rest = record.number or "", line.text
    rest = re.sub(r"^(?=\d{0,6}\.\d{2,4}\s)", "$", rest.strip())
    record.leading = rest.startswith("$")
    record.lines[:1] = [line._replace(text=rest)] if rest else []


def _reclaim_title(before: FeeEntry, record: FeeEntry) -> None:
    """A number that was printed beside the second line of its text leaves the first with the row before."""
    if not before.lines or not record.lines or before.lines[-1].place != record.place:
        return
    last = before.lines[-1]
    amounts = find_amounts(last.text)
    stray = last.text[amounts[-1].end :].strip() if amounts else ""
    if record.lines[0].text[0].islower() and re.match(r"[A-Z][^:.]{3,60}:", stray):
        before.lines[-1] = last._replace(text=last.text[: amounts[-1].end])
        record.lines[0] = record.lines[0]._replace(text=f"{stray} {record.lines[0].text}")


def _mend_ids(records: list[FeeEntry]) -> None:
    """An `l` where a sibling ID has a digit is a misread 1."""
    numbered = {record.id[:-1] for record in records if record.id[-1:].isdigit()}
    for record in records:
        if record.id.endswith("l") and record.id[:-1] in numbered:
            record.id = record.id[:-1] + "1"


def list_to_fee_entries(lines: list[Row]) -> list[FeeEntry]:
    """A rate book's list. Its items are numbered, or else each line with a price is one."""
    if not lines:
        return []
    lines = _without_row_numbers(lines)
    sort = _sort_of_list(lines)
    records = [FeeEntry(lines[0].place)]
    for line in lines:
        opened = _marked_item(line, sort) if sort else _priced_item(line)
        if opened:
            records.append(opened)
        else:
            records[-1].lines.append(line)
    return [record for record in records if record.lines]


def _without_row_numbers(lines: list[Row]) -> list[Row]:
    """Return the rows less a last column that only numbers them: it counts up, or repeats the first."""
    numbers = {line: int(line.cells[-1]) for line in lines if re.search(r"\t[0-9]{1,3}$", line.text)}
    counts_up = len(numbers) > 2 and all(second == first + 1 for first, second in pairwise(numbers.values()))
    numbered = {line for line in numbers if counts_up or line.cells[0].rstrip(".") == line.cells[-1]}
    return [line.with_cells(range(len(line.cells) - 1)) if line in numbered else line for line in lines]


def _sort_of_list(lines: list[Row]) -> str | None:
    """How its items are marked: by codes, or else by the first sort of mark that repeats."""
    sorts = Counter(_sort(mark) for line in lines if (mark := _ITEM.match(line.text)))
    if sorts["code"] > 1:
        return "code"
    return next((sort for sort, count in sorts.items() if count > 1), None)


def _marked_item(line: Row, sort: str) -> FeeEntry | None:
    mark = _ITEM.match(line.text)
    if not mark or _sort(mark) != sort:
        return None
    text = line.text[mark.end() :].strip() or line.text
    leading = has_amount(text[:_LEADING_PRICE_REACH])
    return FeeEntry(line.place, None, mark[mark.lastindex or 0], [line._replace(text=text)], leading)


def _priced_item(line: Row) -> FeeEntry | None:
    name = name_in(line.text) if has_amount(line.text) else None
    return FeeEntry(line.place, None, name, [line]) if name else None


def _sort(mark: re.Match[str]) -> str:
    if mark[1]:
        return "code"
    return "number" if (mark[2] or mark[3]).isdigit() else "letter"


def name_in(text: str, charge_id: str = "") -> str | None:
    """The title that a service charge opens with, or that follows the item number of its ID."""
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
