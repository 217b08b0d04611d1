"""Which block of usage each price covers."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from decimal import Decimal

from ....model import Block
from ....model.units import convert_quantity, convertible, is_usage_unit
from ...amount_log import ILLEGIBLE
from ..phrases.limit_types import UsageRange
from ..readings.reading import Reading

_FIXED = ("minimum_bill", "customer_charge")


def place_blocks(readings: list[Reading]) -> None:
    """Turn `first`, `next` and `over` into bounds. Blocks that leave a gap or overlap are all in doubt."""
    allowances = {
        reading.payers_key: reading for reading in readings if reading.usage_range and reading.charge_kind in _FIXED
    }
    for ladder in _ladders(readings):
        allowance = allowances.get(ladder[0].payers_key) or next(iter(allowances.values()), None)
        doubt = _climb(ladder, _prepaid(allowance, ladder[0]))
        if doubt and _may_stand_alone(ladder, readings):
            doubt = None
        _doubt_flat_first_block(ladder)
        for reading in ladder:
            reading.cast_doubt(doubt)


def _ladders(readings: list[Reading]) -> list[list[Reading]]:
    """A ladder is the blocks of one charge, for one group of customers."""
    ladders: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading in readings:
        if reading.usage_range and reading.meaning and reading.charge_kind not in _FIXED and not reading.non_rate:
            name = reading.name if reading.meaning == "surcharge" else None
            ladders[reading.meaning, name, reading.payers_key].append(reading)
    return list(ladders.values())


def lend_ranges(readings: list[Reading]) -> None:
    """Where the same rows repeat under each range, a range printed on a group's first row is that of the others."""
    rows = _rows_without_range(readings)
    usage_range = None
    for reading in readings:
        statement = reading.statement
        if reading.usage_range or statement.headings:
            usage_range = reading.usage_range
        elif usage_range and is_usage_unit(reading.unit) and rows[statement.lead] > 1:
            reading.usage_range = usage_range


def _rows_without_range(readings: list[Reading]) -> Counter[str]:
    """How many rows of a table have each label."""
    cells = [reading.statement for reading in readings if reading.statement.in_cell and not reading.usage_range]
    return Counter(lead for lead, _ in {(statement.lead, id(statement.row)) for statement in cells})


def _climb(ladder: list[Reading], prepaid: Decimal) -> str | None:
    """Give each reading its block, and say if they do not join up."""
    top: Decimal | None = prepaid
    sound = True
    for before, reading in zip([None, *ladder], ladder, strict=False):
        if before and _is_same_rung(before, reading):
            reading.block = before.block
            continue
        reading.block = _block(reading, Decimal(0) if top is None else top)
        sound &= _follows_on(reading.block, top)
        top = reading.block.up_to if reading.block else None
    # A surcharge may well stop at a limit, but a base rate must price all usage.
    ends = top is None or ladder[0].charge_kind != "volumetric"
    return None if sound and ends else "its usage blocks do not join up"


def _is_same_rung(one: Reading, other: Reading) -> bool:
    return one.statement.row is other.statement.row and one.usage_range == other.usage_range


def _follows_on(block: Block | None, top: Decimal | None) -> bool:
    """After a block with no top, the ladder must start again from zero."""
    return block is not None and (top is not None or not block.above)


def _may_stand_alone(ladder: list[Reading], readings: list[Reading]) -> bool:
    """A top block keeps its printed limit where the block under it is illegible, and listed as such."""
    [first, *others] = ladder
    usage_range = _in_unit(first.usage_range, first.unit or "")
    if others or usage_range is None or usage_range.form != "above" or not usage_range.low:
        return False
    if first.charge_kind == "volumetric" and not any(reading.doubt == ILLEGIBLE for reading in readings):
        return False
    first.block = Block(above=usage_range.low, up_to=usage_range.high)
    return True


def _doubt_flat_first_block(ladder: list[Reading]) -> None:
    first = ladder[0]
    with_unit = any(reading.statement.amount.unit for reading in ladder[1:])
    if with_unit and not first.statement.amount.unit and first.usage_range and first.usage_range.high != 1:
        first.cast_doubt("it may be a flat price for the first block")


def _prepaid(minimum: Reading | None, first: Reading) -> Decimal:
    """The usage that a minimum bill pays for, where the blocks take up after it."""
    if (
        minimum is None
        or first.usage_range is None
        or first.usage_range.form in ("up_to", "below")
        or first.usage_range.low == 0
    ):
        return Decimal(0)
    covered = _in_unit(minimum.usage_range, first.unit or "")
    return (covered and covered.high) or Decimal(0)


def _block(reading: Reading, top: Decimal) -> Block | None:
    usage_range = _in_unit(reading.usage_range, reading.unit or "")
    if usage_range is None:
        return None
    if usage_range.form == "next":
        return Block(above=top, up_to=top + usage_range.high) if usage_range.high and top else None
    if usage_range.form == "rest":
        return Block(above=top) if top else None
    return Block(above=top, up_to=usage_range.high) if _starts_at(usage_range, top) else None


def _starts_at(usage_range: UsageRange, top: Decimal) -> bool:
    # "151 to 500" follows "0 to 150".
    slack = 0 if usage_range.form == "above" else 1
    low = usage_range.low or Decimal(0)
    return top <= low <= top + slack and (usage_range.high is None or usage_range.high > top)


def _in_unit(usage_range: UsageRange | None, unit: str) -> UsageRange | None:
    if usage_range is None or usage_range.unit in (None, unit):
        return usage_range
    scale, printed = (100, "Ccf") if usage_range.unit == "cf" else (1, usage_range.unit or "")
    if not convertible(printed, unit):
        return None
    low, high = (
        None if bound is None else Decimal(f"{convert_quantity(bound / scale, printed, unit).normalize():f}")
        for bound in (usage_range.low, usage_range.high)
    )
    return usage_range._replace(low=low, high=high)
