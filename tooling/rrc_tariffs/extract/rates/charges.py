"""A schedule's readings to charges and worked examples."""

import calendar
import re
from collections.abc import Hashable
from datetime import date, timedelta
from typing import cast

from msgspec.structs import replace

from ...model import Charge, Example, Kind, Part
from ...model.money import parse_amount
from ...model.units import usage_unit
from ..layout.flow import SENTENCE_END, Flow
from ..ledger import Ledger
from ..vocabulary.dates import STARTS, first_day, month_number, parse_date
from ..vocabulary.terms import BILLED_IN, FEE_YEAR, IN_GAS_COST
from ..vocabulary.units import USAGE
from .reading import Reading
from .rivals import settle_rivals

_EXAMPLE_ROW = re.compile(rf"\W{{0,3}}([\d,.]{{1,12}}) ?({USAGE})\W{{0,4}}", re.I)
_ASSUMED_GAS_COST = re.compile(r"(?:PGA|cost of gas|gas cost)\W{0,2}(?:at|of|is|=)? ?$", re.I)
_LONGEST_NAME = 8


def build_charges(readings: list[Reading], flow: Flow, schedule: str, ledger: Ledger) -> tuple[Charge, ...]:
    prices = [reading for reading in readings if reading.is_price and reading.meaning != "fee"]
    # A total stands where its label does, wherever its figure was printed.
    prices.sort(key=lambda reading: (reading.parts or [reading])[0].statement.amount.start)
    yearly_fees = sum(reading.meaning == "pipeline_safety_fee" for reading in prices)
    month = BILLED_IN.search(flow.flat) if yearly_fees else None
    in_gas_cost = any(p.meaning == "rate_relief" for p in prices) and IN_GAS_COST.search(flow.flat)
    starts = {first_day(found["start"]) for found in STARTS.finditer(flow.flat)} if in_gas_cost else set()
    charges = {}
    for reading in prices:
        charge = _charge(reading, schedule, ledger)
        if charge.kind == "pipeline_safety_fee" and charge.unit in ("year", "bill"):
            charge = _yearly_fee(charge, reading, flow, month, several=yearly_fees > 1)
        elif charge.kind == "rate_relief" and in_gas_cost:
            start = charge.start or (next(iter(starts)) if len(starts) == 1 else None)
            charge = replace(charge, included_in="gas_cost", start=start)
        charges[reading] = charge
    settle_rivals(charges)
    return _with_ends([charge for reading, charge in charges.items() if reading.is_price])


def _charge(reading: Reading, schedule: str, ledger: Ledger) -> Charge:
    kind = cast(Kind, "other" if reading.meaning == "surcharge" else reading.meaning)
    return Charge(
        kind=kind,
        amount=reading.value,
        unit=reading.unit or "month",
        name=(reading.name or schedule) if kind == "other" else None,
        block=reading.block,
        allowance=reading.allowance,
        basis="derived" if reading.derived else "printed",
        note="The sum of its printed parts" if reading.derived else None,
        parts=tuple(_part(part, ledger) for part in reading.parts),
        **reading.narrowing,
        **ledger.cite(reading.statement.place),
    )


def _part(reading: Reading, ledger: Ledger) -> Part:
    cited = ledger.cite(reading.statement.place)
    if reading.meaning == "interim_adjustment":
        years = re.findall(r"\b(?:19|20)\d\d\b", f"{''.join(reading.statement.above[-1:])[-5:]} {reading.words}"[-120:])
        return Part(kind="interim_adjustment", amount=reading.value, year=int(years[-1]) if years else None, **cited)
    if reading.meaning in ("base_charge", "customer_charge", "volumetric"):
        return Part(kind="base_charge", amount=reading.value, **cited)
    name = reading.name or " ".join(reading.statement.lead.strip(" :,-").split()[-5:])
    return Part(kind="other", amount=reading.value, name=name or "unnamed", **cited)


def _yearly_fee(charge: Charge, reading: Reading, flow: Flow, usual: re.Match[str] | None, several: bool) -> Charge:
    """Add the year that the fee is for, and when it is billed. `usual` is the first billing month in the schedule."""
    statement = reading.statement
    own = BILLED_IN.search(f"{statement.lead} {statement.after}")
    if own is None and not several:
        paragraph = flow.text[statement.amount.end : statement.amount.end + 400].partition("\n")[0]
        own = BILLED_IN.search(SENTENCE_END.sub(" . ", paragraph)) or usual
    year = FEE_YEAR.search(statement.lead) or re.fullmatch(r"\W{0,3}(20\d\d)\W{0,3}", statement.lead)
    charge = replace(charge, year=int(year[year.lastindex or 0]) if year else None, start=None, end=None, months=())
    if several and statement.tail.endswith(")") and not re.search(r"\d", statement.tail) and not reading.narrowing:
        charge = replace(charge, territory=" ".join(statement.tail.strip(" ()").split()[:_LONGEST_NAME]) or None)
    if own and own[2] and (first := parse_date(f"{month_number(own[1])}/1/{own[2]}")):
        return replace(charge, start=first, end=first.replace(day=calendar.monthrange(first.year, first.month)[1]))
    month = own or (usual if usual and not usual[2] else None)
    return replace(charge, months=(month_number(month[1]),)) if month else charge


def _with_ends(charges: list[Charge]) -> tuple[Charge, ...]:
    """Each step of a phased rate ends the day before the next begins."""

    def step(c: Charge) -> Hashable:
        return c.kind, c.name, c.classes, c.area, c.tier, c.block, c.months

    following: dict[Hashable, date] = {}
    ends: dict[int, date] = {}
    for index, charge in sorted(enumerate(charges), key=lambda item: item[1].start or date.min, reverse=True):
        if step(charge) in following and charge.end is None and charge.kind != "pipeline_safety_fee":
            ends[index] = following[step(charge)] - timedelta(days=1)
        if charge.start:
            following[step(charge)] = charge.start
    return tuple(replace(charge, end=ends.get(index, charge.end)) for index, charge in enumerate(charges))


def take_examples(readings: list[Reading], ledger: Ledger) -> tuple[Example, ...]:
    """The worked bills among the amounts marked as examples. They are removed from `readings`."""
    examples = {}
    gas_cost = None
    for reading in readings:
        if reading.no_rate != "example":
            continue
        if _ASSUMED_GAS_COST.search(reading.statement.lead):
            gas_cost = reading.value
        row = (
            None
            if reading.statement.amount.unit or len(reading.statement.row) > 1
            else _EXAMPLE_ROW.fullmatch(reading.statement.lead)
        )
        if row and (usage := parse_amount(row[1])) is not None and (unit := usage_unit(row[2])):
            examples[reading] = Example(usage, unit, reading.value, gas_cost, **ledger.cite(reading.statement.place))
    readings[:] = [reading for reading in readings if reading not in examples]
    return tuple(examples.values())
