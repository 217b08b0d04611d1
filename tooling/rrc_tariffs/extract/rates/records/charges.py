"""Builds a schedule's charges and worked examples from its readings."""

import re
from collections.abc import Hashable
from datetime import date, timedelta
from decimal import Decimal
from typing import cast

from msgspec.structs import replace

from ....model import Charge, Example, Kind, Part
from ....model.money import parse_amount
from ....model.units import usage_unit
from ...amount_log import AmountLog
from ...layout.flow import Flow
from ...vocabulary.dates import STARTS, first_day
from ...vocabulary.terms import IN_GAS_COST
from ...vocabulary.units import USAGE
from ..cross_checks.competing_prices import resolve_competing_prices
from ..readings.reading import Reading
from ..statements.statement import SENTENCE
from .yearly_fees import date_yearly_fees

_EXAMPLE_ROW = re.compile(rf"\W{{0,3}}([\d,.]{{1,12}}) ?({USAGE})\W{{0,4}}", re.I)
_ASSUMED_GAS_COST = re.compile(r"(?:PGA|cost of gas|gas cost)\W{0,2}(?:at|of|is|=)? ?$", re.I)
_YEAR_AND_COLON = len("2024:")


def build_charges(readings: list[Reading], flow: Flow, schedule: str, log: AmountLog) -> tuple[Charge, ...]:
    """Return a charge for each reading that is still a price once competing prices are resolved, in printed order."""
    prices = [reading for reading in readings if reading.is_price and reading.meaning != "fee"]
    prices.sort(key=_printed_at)
    charges = {reading: _charge(reading, schedule, log) for reading in prices}
    date_yearly_fees(charges, flow)
    _note_relief_in_gas_cost(charges, flow)
    resolve_competing_prices(charges)
    return _with_ends([charge for reading, charge in charges.items() if reading.is_price])


def _printed_at(reading: Reading) -> int:
    """Return the offset to sort a price by. A total stands with its first part, wherever its figure was printed."""
    first = reading.parts[0] if reading.parts else reading
    return first.statement.amount.start


def _note_relief_in_gas_cost(charges: dict[Reading, Charge], flow: Flow) -> None:
    """Mark rate relief charges as included in the cost of gas, where the text says that they are."""
    reliefs = [reading for reading in charges if reading.meaning == "rate_relief"]
    if not reliefs or not IN_GAS_COST.search(flow.flat):
        return
    starts = {first_day(found["start"]) for found in STARTS.finditer(flow.flat)}
    only_start = starts.pop() if len(starts) == 1 else None
    for reading in reliefs:
        charge = charges[reading]
        charges[reading] = replace(charge, included_in="gas_cost", start=charge.start or only_start)


def _charge(reading: Reading, schedule: str, log: AmountLog) -> Charge:
    kind = cast(Kind, "other" if reading.meaning == "surcharge" or reading.per else reading.meaning)
    cities = reading.limits.get("territory", ())
    charge = Charge(
        kind=kind,
        amount=reading.value,
        unit=reading.unit or "month",
        name=(reading.name or schedule) if kind == "other" else None,
        per=reading.per,
        block=reading.block,
        allowance=reading.allowance,
        basis="derived" if reading.derived else "printed",
        note="The sum of its printed parts" if reading.derived else None,
        parts=tuple(_part(part, log) for part in reading.parts),
        **reading.limits,
        **log.cite(reading.statement.place),
    )
    return replace(charge, territory=cities[0]) if len(cities) == 1 else charge


def _part(reading: Reading, log: AmountLog) -> Part:
    """Return the reading as a part of a total: a base charge, an interim adjustment or some other named amount."""
    cited = log.cite(reading.statement.place)
    if reading.meaning == "interim_adjustment":
        line_above = "".join(reading.statement.above[-1:])
        words = f"{line_above[-_YEAR_AND_COLON:]} {reading.words}"
        years = re.findall(r"\b(?:19|20)\d\d\b", words[-SENTENCE:])
        return Part(kind="interim_adjustment", amount=reading.value, year=int(years[-1]) if years else None, **cited)
    if reading.meaning in ("base_charge", "customer_charge", "volumetric"):
        return Part(kind="base_charge", amount=reading.value, **cited)
    name = reading.name or " ".join(reading.statement.lead.strip(" :,-").split()[-5:])
    return Part(kind="other", amount=reading.value, name=name or "unnamed", **cited)


def _with_ends(charges: list[Charge]) -> tuple[Charge, ...]:
    """Return the charges with each step of a phased rate ending the day before the next begins."""

    def phased_rate(charge: Charge) -> Hashable:
        return (
            charge.kind,
            charge.name,
            charge.classes,
            charge.area,
            charge.territory,
            charge.tier,
            charge.block,
            charge.months,
        )

    following: dict[Hashable, date] = {}
    ends: dict[int, date] = {}
    for index, charge in sorted(enumerate(charges), key=lambda item: item[1].start or date.min, reverse=True):
        if phased_rate(charge) in following and charge.end is None and charge.kind != "pipeline_safety_fee":
            ends[index] = following[phased_rate(charge)] - timedelta(days=1)
        if charge.start:
            following[phased_rate(charge)] = charge.start
    return tuple(replace(charge, end=ends.get(index, charge.end)) for index, charge in enumerate(charges))


def take_examples(readings: list[Reading], log: AmountLog) -> tuple[Example, ...]:
    """Return the worked bills among the amounts marked as examples, and remove them from `readings`."""
    examples = {}
    gas_cost = None
    for reading in readings:
        if reading.non_rate != "example":
            continue
        if _ASSUMED_GAS_COST.search(reading.statement.lead):
            gas_cost = reading.value
        if example := _example(reading, gas_cost, log):
            examples[reading] = example
    readings[:] = [reading for reading in readings if reading not in examples]
    return tuple(examples.values())


def _example(reading: Reading, gas_cost: Decimal | None, log: AmountLog) -> Example | None:
    """Return the worked bill in a row such as `5 Mcf  $41.20`, or None if the row is of another form."""
    statement = reading.statement
    row = _EXAMPLE_ROW.fullmatch(statement.lead)
    if row is None or statement.amount.unit or len(statement.row) > 1:
        return None
    usage, unit = parse_amount(row[1]), usage_unit(row[2])
    if usage is None or unit is None:
        return None
    return Example(usage, unit, reading.value, gas_cost, **log.cite(statement.place))
