"""Works out which block of usage each price covers.

"First 10", "next 40" and "all additional" become 0 to 10, 10 to 50 and over 50. The blocks of one charge must join up,
or all of them are doubted.
"""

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
    for blocks in _block_rates(readings):
        allowance = allowances.get(blocks[0].payers_key) or next(iter(allowances.values()), None)
        doubt = _assign_blocks(blocks, _prepaid(allowance, blocks[0]))
        if doubt and _place_lone_top_block(blocks, readings):
            doubt = None
        _doubt_flat_first_block(blocks)
        for reading in blocks:
            reading.cast_doubt(doubt)


def _block_rates(readings: list[Reading]) -> list[list[Reading]]:
    """Return the readings grouped into block rates: the blocks of one charge for one group of customers."""
    by_charge: defaultdict[Hashable, list[Reading]] = defaultdict(list)
    for reading in readings:
        if reading.usage_range and reading.meaning and reading.charge_kind not in _FIXED and not reading.non_rate:
            name = reading.name if reading.meaning == "surcharge" else None
            by_charge[reading.meaning, name, reading.payers_key].append(reading)
    return list(by_charge.values())


def share_group_ranges(readings: list[Reading]) -> None:
    """Give a range that is printed on a group's first row to its other rows, where each group repeats them."""
    rows = _rows_without_range(readings)
    usage_range = None
    for reading in readings:
        statement = reading.statement
        if reading.usage_range or statement.headings:
            usage_range = reading.usage_range
        elif usage_range and is_usage_unit(reading.unit) and rows[statement.lead] > 1:
            reading.usage_range = usage_range


def _rows_without_range(readings: list[Reading]) -> Counter[str]:
    """Return how many rows of a table have each label and no range."""
    cells = [reading.statement for reading in readings if reading.statement.in_cell and not reading.usage_range]
    return Counter(lead for lead, _ in {(statement.lead, id(statement.row)) for statement in cells})


def _assign_blocks(blocks: list[Reading], prepaid: Decimal) -> str | None:
    """Give each reading its block. Return a doubt if the blocks do not join up, or None if they do."""
    top: Decimal | None = prepaid
    sound = True
    for before, reading in zip([None, *blocks], blocks, strict=False):
        if before and _share_block(before, reading):
            reading.block = before.block
            continue
        reading.block = _block(reading, Decimal(0) if top is None else top)
        sound &= _follows_on(reading.block, top)
        top = reading.block.up_to if reading.block else None
    # A surcharge may well stop at a limit, but a base rate must price all usage.
    ends = top is None or blocks[0].charge_kind != "volumetric"
    return None if sound and ends else "its usage blocks do not join up"


def _share_block(one: Reading, other: Reading) -> bool:
    return one.statement.row is other.statement.row and one.usage_range == other.usage_range


def _follows_on(block: Block | None, top: Decimal | None) -> bool:
    """Return whether the block may come after one that ends at `top`.

    After one with no top, it must start from zero.
    """
    return block is not None and (top is not None or not block.above)


def _place_lone_top_block(blocks: list[Reading], readings: list[Reading]) -> bool:
    """Give a lone "over" block its printed limit, and return whether that was done.

    A base rate may have one only where the block under it is illegible, and listed as such.
    """
    [first, *others] = blocks
    usage_range = _in_unit(first.usage_range, first.unit or "")
    if others or usage_range is None or usage_range.form != "above" or not usage_range.low:
        return False
    if first.charge_kind == "volumetric" and not any(reading.doubt == ILLEGIBLE for reading in readings):
        return False
    first.block = Block(above=usage_range.low, up_to=usage_range.high)
    return True


def _doubt_flat_first_block(blocks: list[Reading]) -> None:
    """Doubt a first block that has no unit where the later ones do, since it may be a flat price."""
    first = blocks[0]
    with_unit = any(reading.statement.amount.unit for reading in blocks[1:])
    if with_unit and not first.statement.amount.unit and first.usage_range and first.usage_range.high != 1:
        first.cast_doubt("it may be a flat price for the first block")


def _prepaid(minimum: Reading | None, first: Reading) -> Decimal:
    """Return the usage that a minimum bill pays for if the blocks take up after it, or else zero."""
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
    """Return the reading's block after one that ends at `top`, or None if its range does not start there."""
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
    """Return the range in the price's unit, or None if there is no range or it cannot be converted."""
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
