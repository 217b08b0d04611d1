"""Reads the form's CUSTOMERS table, which lists each customer's purchased gas adjustment by date.

    10452  N  Mcf  $5.1200  01/01/2024
    CUSTOMER NAME  Alder Incorporated

A "customer" is usually a whole town or area. The table is most of a long report, so whole rows take a fast path and
repeated text is cached.
"""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import lru_cache

from ...model import Customer, GasCostRow, UsageUnit
from ...model.money import digits, parse_amount
from ...model.units import usage_unit
from ..amount_log import AmountLog
from ..layout.rows import Row
from ..rates.phrases.amounts import Amount, find_amounts
from ..rates.phrases.qualifiers import area_in
from ..vocabulary.dates import NUMERIC_DATE, parse_date

_UNIT = re.compile(r"\b(?:[MC]cf|MMBtu|therms?|dth)\b", re.I)
_ROW_START = re.compile(r"(?<!\S)(?=\d{1,8} [YN] [A-Za-z]{3,6} [$(\d.-])|(?<=/\d{4}) (?=CUSTOMER NAME)")
_NUMBER = re.compile(r"(\d{1,8}(?:\t\d{1,4}(?= [YN]))?)(?:\s\1)?(?=\s[YN]\s|\s[A-Za-z]{3,5}\s|\t[$\d])")
_NAME_LABEL = re.compile(r"^(?:C?U?S?T?OMER\s(?:\d\t)?NAME\s?:?\s?){1,2}")
_UNSIGNED = re.compile(rf"(?<=[A-Za-z]\s)(?=-?\d{{0,4}}\.\d{{2,6}}\s{NUMERIC_DATE})")
# A row with nothing lost or added needs no search for its amount.
_WHOLE_ROW = re.compile(
    r"(\d{1,8})[ \t]([YN])[ \t]((?i:[MC]cf|MMBtu|therms?|dth))[ \t]\$?(\d{0,4}\.\d{2,6})[ \t](\d\d/\d\d/\d{4})",
    re.ASCII,
)
_LONGEST_NAME = 8
_date_of = lru_cache(maxsize=1024)(parse_date)
_unit_of = lru_cache(maxsize=64)(usage_unit)


@dataclass(slots=True)
class _Row:
    """One row of the table. `value` is None where the amount cannot be read, and a person is then shown `printed`."""

    place: int
    value: Decimal | None
    printed: str
    effective: date | None
    number: str | None
    unit: UsageUnit | None
    confidential: bool = False
    name: str | None = None
    doubt: str | None = None


def read_gas_cost(lines: list[Row], log: AmountLog) -> tuple[Customer, ...]:
    """Return the table's customers, each with its rows."""
    rows = _named_rows(lines)
    _fill_gaps(rows)
    by_number: defaultdict[str | None, list[_Row]] = defaultdict(list)
    for row in rows:
        by_number[row.number].append(row)
    customers = (_customer(number, own, log) for number, own in by_number.items())
    return tuple(customer for customer in customers if customer.rows)


def _named_rows(lines: list[Row]) -> list[_Row]:
    """Return the table's rows, each with the customer's name that follows it."""
    rows: list[_Row] = []
    for line in lines:
        if not line.doubt and (whole := _WHOLE_ROW.fullmatch(line.text)):
            number, confidential, unit, amount, day = whole.groups()
            rows.append(
                _Row(line.place, *_plain_price(amount), _date_of(day), number, _unit_of(unit), confidential == "Y")
            )
            continue
        for text, is_row, name in _split_run_in_rows(line.text):
            if is_row:
                rows += [replace(row, doubt=line.doubt) for row in _rows(text, line.place)]
            elif rows and rows[-1].name is None:
                rows[-1].name = name
    return rows


@lru_cache(maxsize=4096)
def _plain_price(amount: str) -> tuple[Decimal | None, str]:
    """Return the value of an undamaged amount, and the text to show for it."""
    value = parse_amount(amount)
    return value, amount if value is None else digits(value)


def _price(amount: Amount) -> tuple[Decimal | None, str]:
    """Return the amount's value, which brackets make negative, and the text to show for it."""
    return -amount.value if amount.bracketed and amount.value is not None else amount.value, amount.digits


# A customer's name is printed again for each month.
@lru_cache(maxsize=8192)
def _split_run_in_rows(line: str) -> list[tuple[str, bool, str | None]]:
    """Return each stretch of a line that rows were run into, whether it is a row, and the name that it may be."""
    texts = filter(None, map(str.strip, _ROW_START.split(line.replace("\n", " "))))
    return [(text, _is_row(text), None if re.search(r"/\d|PGA", text) else _name(text)) for text in texts]


def _is_row(text: str) -> bool:
    is_dated_unit = re.search(NUMERIC_DATE, text) and _UNIT.search(text)
    return bool(is_dated_unit or find_amounts(_UNSIGNED.sub("$", text)))


def _only_unit(text: str) -> UsageUnit | None:
    units = {usage_unit(unit) for unit in _UNIT.findall(text)}
    return units.pop() if len(units) == 1 else None


def _rows(text: str, place: int) -> list[_Row]:
    """Return the rows in a stretch of text. If its amounts and dates do not pair up, they get no date."""
    text = _UNSIGNED.sub("$", text)
    amounts = find_amounts(text)
    days = [parse_date(day) for day in re.findall(NUMERIC_DATE, text)]
    number, unit = _number(text), _only_unit(text)
    if len(amounts) != len(days):
        undated = [_Row(place, *_price(amount), None, number, unit) for amount in amounts]
        return undated or [_Row(place, None, "illegible", None, number, unit)]
    # Several rows may be stacked in one: the nth amount then goes with the nth date.
    confidential = re.search(r"\sY\s", text) is not None
    return [
        _Row(place, *_price(amount), day, number, unit, confidential) for amount, day in zip(amounts, days, strict=True)
    ]


def _number(text: str) -> str | None:
    """Return the customer's number that the row opens with, or None if it is lost."""
    if found := _NUMBER.match(text):
        return found[1].replace("\t", "")
    first_cell, tab, _ = text.partition("\t")
    stacked = set(re.findall(r"(?<!\S)\d{3,8}(?!\S)", first_cell if tab else ""))
    return stacked.pop() if len(stacked) == 1 else None


def _name(text: str) -> str | None:
    """Return the customer's name with cut words joined, or None if the text is empty or too long for one."""
    name = _NAME_LABEL.sub("", text)
    name = re.sub(r"(?<=Incorpora)t?\t[a-z]{1,4}\b", "ted", name)
    words = re.sub(r"(?<=[a-z])\t(?=(?!of|and|the)[a-z]{1,5}\b)", "", name).split()
    return " ".join(words[:_LONGEST_NAME]) if words and len(words) <= 2 * _LONGEST_NAME else None


def _fill_gaps(rows: list[_Row]) -> None:
    """Give a row that lost its number that of its name, and a row that lost its unit that of its customer."""
    numbers: defaultdict[str | None, set[str]] = defaultdict(set)
    units: defaultdict[str | None, set[UsageUnit]] = defaultdict(set)
    for row in rows:
        if row.number and row.name:
            numbers[row.name].add(row.number)
        if row.unit:
            units[row.number].add(row.unit)
    for row in rows:
        if row.number is None and len(numbers[row.name]) == 1:
            [row.number] = numbers[row.name]
        if row.unit is None and len(units[row.number]) == 1:
            [row.unit] = units[row.number]


def _customer(number: str | None, rows: list[_Row], log: AmountLog) -> Customer:
    spellings = Counter(row.name for row in rows if row.name)
    name = spellings.most_common(1)[0][0] if spellings else None
    hidden = name is not None and "CONFIDENTIAL" in name
    return Customer(
        number=number,
        name=None if hidden else name,
        area=area_in(name or ""),
        confidential=hidden or any(row.confidential for row in rows),
        rows=_prices_by_date(rows, log),
    )


def _prices_by_date(rows: list[_Row], log: AmountLog) -> tuple[GasCostRow, ...]:
    """Return one row for each date, in order. Damaged and conflicting rows are logged as unresolved."""
    disputed = _dates_with_two_prices(rows)
    kept: dict[date, GasCostRow] = {}
    for row in rows:
        value, printed = row.value, row.printed
        if value is None or row.effective is None or row.unit is None:
            log.add_unresolved(printed, row.place, "the row has lost its amount, date or unit", section="gas_cost")
        elif row.doubt:
            log.add_unresolved(printed, row.place, row.doubt, section="gas_cost")
        elif row.effective in disputed:
            log.add_unresolved(printed, row.place, "one customer has two prices for this date", section="gas_cost")
        elif row.effective not in kept:
            kept[row.effective] = GasCostRow(row.effective, value, row.unit, **log.cite(row.place))
    return tuple(kept[day] for day in sorted(kept))


def _dates_with_two_prices(rows: list[_Row]) -> set[date | None]:
    prices = {(row.effective, row.value) for row in rows if row.value is not None}
    return {day for day, found in Counter(day for day, _ in prices).items() if found > 1}
