"""Turns the monthly prices in a cost of gas sheet into rows of the gas cost series.

The amounts are grouped by customer and month. A group may be one price, or a total with its components, and only the
price that is billed becomes a row. `gsd1/gas_cost.py` reads the form's own table of such prices.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ...model import Customer, GasCostRow, UsageUnit
from ...model.units import common_price, usage_unit
from ..amount_log import AmountLog
from ..company import without_company
from ..layout.flow import SENTENCE_END, Flow
from ..vocabulary.dates import MONTH, PERIOD, first_day, parse_date
from ..vocabulary.notices import (
    A_MONTH,
    EARLIER_MONTH,
    FOR_MONTH,
    GAS_COMPONENT,
    GAS_PRICE,
    NO_MONTHS_PRICE,
    STATEMENT_TITLE,
    WHOLE_PRICE,
)
from ..vocabulary.places import DIVISION_HEADING
from ..vocabulary.units import IN_CENTS, NAMED_UNIT
from .applicability.scope import ScheduleScope, named_role, title_of
from .phrases.amounts import find_amounts
from .phrases.places import cities_in, divisions_in, schedules_in
from .phrases.qualifiers import area_in, classes_in, range_in
from .readings.own_limits import governing_words
from .readings.reading import Reading

_LONGEST_HEADING = 10
_LONGEST_STATEMENT = 600
_LONGEST_PERIOD_DAYS = 100
_LARGEST_PER_CCF = 10


@dataclass(eq=False)
class _Figure:
    """An amount that may be a month's price of gas or a component of it, with the words that bear on it."""

    reading: Reading
    words: str
    value: Decimal
    unit: UsageUnit

    @property
    def price(self) -> Decimal:
        """Return the value in a common unit, so that a price per Ccf compares with one per Mcf."""
        return common_price(self.value, self.unit)[0]


def take_gas_prices(
    name: str, readings: list[Reading], flow: Flow, scope: ScheduleScope, effective: date | None, log: AmountLog
) -> list[Customer]:
    """Return the customers that the sheet prices gas for, each with its rows, or an empty list.

    The amounts that become rows are removed from `readings`, and their components are marked as no rates.
    """
    groups = _by_customer_and_month(readings, flow, _everyone_in(scope), _month_of_sheet(flow, effective))
    rows: defaultdict[Customer, list[GasCostRow]] = defaultdict(list)
    for (customer, month), figures in groups.items():
        whole = _only_figure(figures, flow) or _billed_price_among(figures)
        if whole is None:
            continue
        others = tuple(code for code in customer.applies_to if code != name) or scope.applies_to
        rows[replace(customer, applies_to=others)].append(
            GasCostRow(month, whole.value, whole.unit, **log.cite(whole.reading.statement.place))
        )
        readings.remove(whole.reading)
        for figure in figures:
            figure.reading.non_rate = "restated" if figure.price == whole.price else "share"
    if rows:
        _mark_other_months(readings)
    return [replace(customer, rows=tuple(sorted(own, key=lambda row: row.effective))) for customer, own in rows.items()]


def _everyone_in(scope: ScheduleScope) -> Customer:
    """Return a customer, with no rows yet, that stands for all whom the sheet is for."""
    return Customer(
        area=scope.areas[0] if len(scope.areas) == 1 else None,
        classes=scope.classes,
        territory=scope.territory,
        divisions=scope.divisions,
        applies_to=scope.applies_to,
    )


def _mark_other_months(readings: list[Reading]) -> None:
    """Mark as no rates the amounts that are earlier prices, averages, changes and the like."""
    for reading in readings:
        if NO_MONTHS_PRICE.search(reading.words) or EARLIER_MONTH.search(reading.words):
            reading.non_rate = reading.non_rate or "other"


def _month_of_sheet(flow: Flow, effective: date | None) -> date | None:
    """Return the one month that the sheet is for, or None if it names several or none.

    A monthly statement's own date may stand in for the month. That of a standing clause may not.
    """
    if months := _months_named(flow):
        return months.pop() if len(months) == 1 else None
    return effective if _is_monthly_statement(flow) else None


def _months_named(flow: Flow) -> set[date | None]:
    """Return the first day of each month that the title or a sentence says the sheet is for."""
    sentences = [text for text in SENTENCE_END.split(flow.text) if "$" not in text and not NO_MONTHS_PRICE.search(text)]
    in_text = {first_day(found[1] or found[2]) for text in sentences for found in FOR_MONTH.finditer(text)}
    in_title = {first_day(found) for found in re.findall(rf"{MONTH},? \d{{4}}", title_of(flow))}
    return in_text | in_title


def _is_monthly_statement(flow: Flow) -> bool:
    """Return whether the sheet gives one month's price, as against a standing clause or a yearly report."""
    title = title_of(flow)
    if re.search(r"(?i)\b(?:annual|twelve|12.month)", title):
        return False
    if STATEMENT_TITLE.search(title):
        return True
    return len(flow.text) <= _LONGEST_STATEMENT and "clause" not in title.lower() and _has_price_row(flow)


def _has_price_row(flow: Flow) -> bool:
    """Return whether a price has a row of its own, such as `PGA rate: $5.12`, and is not just in a sentence."""
    rows = [line for line in flow.text.split("\n") if re.search(r"[:\t] ?\$", line)]
    return len(rows) == flow.text.count("$") == 1 or any(map(GAS_PRICE.search, rows))


def _by_customer_and_month(
    readings: list[Reading], flow: Flow, everyone: Customer, sheet_month: date | None
) -> dict[tuple[Customer, date], list[_Figure]]:
    """Return the figures for each customer and month. A heading holds until the next of its sort."""
    groups: defaultdict[tuple[Customer, date], list[_Figure]] = defaultdict(list)
    units = {usage_unit(name) for name in NAMED_UNIT.findall(flow.flat)}
    only_unit = units.pop() if len(units) == 1 else None
    in_cents = IN_CENTS.search(flow.flat) is not None
    headed, headed_month, first_column = everyone, sheet_month, ""
    for reading in readings:
        statement = reading.statement
        for heading in filter(_is_heading, statement.headings):
            headed = _limited_by(headed, without_company(heading))
            if A_MONTH.fullmatch(heading.rstrip(":")):
                headed_month = _month_in(heading)
        words = f"{governing_words(statement)} ; {statement.column}"
        month = _month_in(words) if _is_dated(words) else headed_month
        figure = _figure(reading, words, only_unit, in_cents=in_cents)
        first_column = _first_column_heading(statement.headings, first_column)
        if figure and month:
            groups[_with_division_of_row(_limited_by(headed, words), first_column, statement.lead), month].append(
                figure
            )
    return groups


def _is_dated(words: str) -> bool:
    return bool(A_MONTH.search(words) or re.search(MONTH, words) or EARLIER_MONTH.search(words))


def _first_column_heading(headings: list[str], last: str) -> str:
    """Return what heads the first column of a new table, or `last` if no new table begins."""
    return next((text.partition("\t")[0] for text in headings if "\t" in text), last)


def _with_division_of_row(customer: Customer, first_column: str, row_label: str) -> Customer:
    """Return the customer, in the division that the row names if its column is headed `Division`."""
    named = divisions_in(f"{first_column}: {row_label.strip()}") if DIVISION_HEADING.fullmatch(first_column) else ()
    return replace(customer, divisions=named or customer.divisions)


def _is_heading(text: str) -> bool:
    return "\t" not in text and len(text.split()) <= _LONGEST_HEADING and not re.search(r"(?i)\b(?:not|except)\b", text)


def _limited_by(customer: Customer, words: str) -> Customer:
    """Return the customer with any area, classes, places and schedules that the words name."""
    base_codes = tuple(code for code in schedules_in(words) if named_role(code) is None)
    return replace(
        customer,
        area=area_in(words) or customer.area,
        classes=classes_in(words) or customer.classes,
        territory=cities_in(words, "") or customer.territory,
        divisions=divisions_in(words) or customer.divisions,
        applies_to=base_codes or customer.applies_to,
    )


def _month_in(words: str) -> date | None:
    """Return the first day of the month in the words, or None if they name none, several or too long a period."""
    if period := PERIOD.search(words):
        start, end = first_day(period["start"]), first_day(period["end"])
        return start if start and end and (end - start).days <= _LONGEST_PERIOD_DAYS else None
    days = {
        parse_date(f"{found['month']}/1/{found['year']}") if found["month"] else first_day(found[0])
        for found in A_MONTH.finditer(words)
    }
    return days.pop() if len(days) == 1 else None


def _figure(reading: Reading, words: str, only_unit: UsageUnit | None, *, in_cents: bool) -> _Figure | None:
    """Return the reading as a possible price of gas, or None if it has no value or unit or is no month's price."""
    amount = reading.statement.amount
    named = NAMED_UNIT.search(words)
    printed_unit = amount.unit or (named[0] if named else None)
    unit = usage_unit(printed_unit) if printed_unit else only_unit
    if amount.value is None or unit is None or not _may_be_months_price(reading, words, in_cents):
        return None
    return _Figure(reading, words, -abs(amount.value) if amount.bracketed else amount.value, unit)


def _may_be_months_price(reading: Reading, words: str, in_cents: bool) -> bool:
    statement = reading.statement
    if statement.doubt or statement.column_doubt or reading.non_rate not in (None, "share"):
        return False
    if in_cents and not statement.amount.signed:
        return False
    return not (NO_MONTHS_PRICE.search(words) or range_in(words))


def _only_figure(figures: list[_Figure], flow: Flow) -> _Figure | None:
    """Return the one amount of a brief statement, or None if there are more or it is called a component."""
    only = figures[0]
    is_part = GAS_COMPONENT.search(re.sub(r"(?i)commodity (?:cost|price)|weighted", "", only.words))
    is_alone = flow.is_brief and len(find_amounts(flow.text)) == 1
    return only if is_alone and not is_part and _is_plausible(only) else None


def _billed_price_among(figures: list[_Figure]) -> _Figure | None:
    """Return the price that is billed, or None if it cannot be told.

    It is the sum of the others, or else the one that is called a total, or else the only one that is no component.
    """
    totals = _sums_of_the_rest(figures) or [figure for figure in figures if WHOLE_PRICE.search(figure.words)]
    chosen = totals or _no_components(figures)
    if len({figure.price for figure in chosen}) != 1:
        return None
    whole = chosen[0]
    is_named = totals or GAS_PRICE.search(whole.words) or whole.reading.statement.is_row
    return whole if is_named and _is_plausible(whole) else None


def _sums_of_the_rest(figures: list[_Figure]) -> list[_Figure]:
    """Return the figures that equal the sum of all the others, of which there must be two or more."""
    if len(figures) <= 2:
        return []
    everything = sum(figure.price for figure in figures)
    return [figure for figure in figures if 2 * figure.price == everything]


def _no_components(figures: list[_Figure]) -> list[_Figure]:
    """Return the figures that are not called components, and that are not shown to be components either."""
    plain = [figure for figure in figures if not GAS_COMPONENT.search(figure.words)]
    if len(plain) == len(figures):
        return plain
    # Beside components that it is not the sum of, a cost of gas may itself be one.
    return [figure for figure in plain if _includes_the_rest(figure, figures)]


def _includes_the_rest(whole: _Figure, figures: list[_Figure]) -> bool:
    """Return whether every other figure stands in a sentence that says what a price includes."""
    others = [figure for figure in figures if figure is not whole]
    return all(
        re.search(r"(?i)\binclud|of which|made up|consist", other.reading.statement.sentence) for other in others
    )


def _is_plausible(figure: _Figure) -> bool:
    """Return whether the figure is above zero and not too large to be a price of gas."""
    small_unit: UsageUnit = "Ccf" if figure.unit in ("Ccf", "Mcf") else "therm"
    return 0 < figure.price <= common_price(Decimal(_LARGEST_PER_CCF), small_unit)[0]
