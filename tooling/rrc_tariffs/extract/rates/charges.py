"""A schedule's readings to charges and worked examples."""

import calendar
import re
from collections.abc import Hashable
from datetime import date, timedelta
from decimal import Decimal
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
from .statement import SENTENCE

_EXAMPLE_ROW = re.compile(rf"\W{{0,3}}([\d,.]{{1,12}}) ?({USAGE})\W{{0,4}}", re.I)
_ASSUMED_GAS_COST = re.compile(r"(?:PGA|cost of gas|gas cost)\W{0,2}(?:at|of|is|=)? ?$", re.I)
_LONGEST_NAME = 8
_LONGEST_PARAGRAPH = 400
_YEAR_AND_COLON = len("2024:")


def build_charges(readings: list[Reading], flow: Flow, schedule: str, ledger: Ledger) -> tuple[Charge, ...]:
    prices = [reading for reading in readings if reading.is_price and reading.meaning != "fee"]
    prices.sort(key=_printed_at)
    charges = {reading: _charge(reading, schedule, ledger) for reading in prices}
    _date_yearly_fees(charges, flow)
    _note_relief_in_gas_cost(charges, flow)
    settle_rivals(charges)
    return _with_ends([charge for reading, charge in charges.items() if reading.is_price])


def _printed_at(reading: Reading) -> int:
    """A total stands where its label does, wherever its figure was printed."""
    first = reading.parts[0] if reading.parts else reading
    return first.statement.amount.start


def _date_yearly_fees(charges: dict[Reading, Charge], flow: Flow) -> None:
    fees = [reading for reading in charges if reading.meaning == "pipeline_safety_fee"]
    usual_month = BILLED_IN.search(flow.flat) if fees else None
    for reading in fees:
        if charges[reading].unit in ("year", "bill"):
            charges[reading] = _yearly_fee(charges[reading], reading, flow, usual_month, several=len(fees) > 1)


def _note_relief_in_gas_cost(charges: dict[Reading, Charge], flow: Flow) -> None:
    reliefs = [reading for reading in charges if reading.meaning == "rate_relief"]
    if not reliefs or not IN_GAS_COST.search(flow.flat):
        return
    starts = {first_day(found["start"]) for found in STARTS.finditer(flow.flat)}
    only_start = starts.pop() if len(starts) == 1 else None
    for reading in reliefs:
        charge = charges[reading]
        charges[reading] = replace(charge, included_in="gas_cost", start=charge.start or only_start)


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
        line_above = "".join(reading.statement.above[-1:])
        words = f"{line_above[-_YEAR_AND_COLON:]} {reading.words}"
        years = re.findall(r"\b(?:19|20)\d\d\b", words[-SENTENCE:])
        return Part(kind="interim_adjustment", amount=reading.value, year=int(years[-1]) if years else None, **cited)
    if reading.meaning in ("base_charge", "customer_charge", "volumetric"):
        return Part(kind="base_charge", amount=reading.value, **cited)
    name = reading.name or " ".join(reading.statement.lead.strip(" :,-").split()[-5:])
    return Part(kind="other", amount=reading.value, name=name or "unnamed", **cited)


def _yearly_fee(charge: Charge, reading: Reading, flow: Flow, usual: re.Match[str] | None, several: bool) -> Charge:
    """Add the year that the fee is for, and when it is billed. `usual` is the first billing month in the schedule."""
    statement = reading.statement
    charge = replace(charge, year=_fee_year(statement.lead), start=None, end=None, months=())
    if several and not reading.narrowing and _is_place_in_brackets(statement.tail):
        charge = replace(charge, territory=" ".join(statement.tail.strip(" ()").split()[:_LONGEST_NAME]) or None)
    own = BILLED_IN.search(f"{statement.lead} {statement.after}")
    if own is None and not several:
        own = _billing_month_after(statement.amount.end, flow) or usual
    return _billed_in(charge, own, usual)


def _fee_year(lead: str) -> int | None:
    year = FEE_YEAR.search(lead) or re.fullmatch(r"\W{0,3}(20\d\d)\W{0,3}", lead)
    return int(year[year.lastindex or 0]) if year else None


def _is_place_in_brackets(tail: str) -> bool:
    return tail.endswith(")") and not re.search(r"\d", tail)


def _billing_month_after(offset: int, flow: Flow) -> re.Match[str] | None:
    paragraph = flow.text[offset : offset + _LONGEST_PARAGRAPH].partition("\n")[0]
    return BILLED_IN.search(SENTENCE_END.sub(" . ", paragraph))


def _billed_in(charge: Charge, own: re.Match[str] | None, usual: re.Match[str] | None) -> Charge:
    """A month with its year is billed once; one without is billed every year."""
    if own is None:
        return replace(charge, months=(month_number(usual[1]),)) if usual and not usual[2] else charge
    month, year = month_number(own[1]), own[2]
    if year and (first := parse_date(f"{month}/1/{year}")):
        return replace(charge, start=first, end=first.replace(day=calendar.monthrange(first.year, first.month)[1]))
    return replace(charge, months=(month,))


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
        if example := _example(reading, gas_cost, ledger):
            examples[reading] = example
    readings[:] = [reading for reading in readings if reading not in examples]
    return tuple(examples.values())


def _example(reading: Reading, gas_cost: Decimal | None, ledger: Ledger) -> Example | None:
    statement = reading.statement
    row = _EXAMPLE_ROW.fullmatch(statement.lead)
    if row is None or statement.amount.unit or len(statement.row) > 1:
        return None
    usage, unit = parse_amount(row[1]), usage_unit(row[2])
    if usage is None or unit is None:
        return None
    return Example(usage, unit, reading.value, gas_cost, **ledger.cite(statement.place))
