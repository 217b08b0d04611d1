"""Turns results into the plain data that is sent to the page. The page's script shows every string as text."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, get_args

from msgspec.structs import replace

from ...model import Area
from ...model.labels import AREAS, capitalised
from ...model.money import dollars
from ...model.scope import CLASSES
from ...render.blocks import Block, Fold
from ...render.comparison import body_blocks
from ..applying.building import KINDS, MODES, TIER_UNITS, UNITS
from ..results import Effect, TypicalBill
from ..staged.schedules import ROLES

_AREA = re.compile(f", (?:{'|'.join(AREAS.values())})")
CHOICES = {
    "kind": KINDS,
    "unit": UNITS,
    "classes": CLASSES,
    "area": get_args(Area),
    "role": ROLES,
    "proposed": ("no", "yes"),
    "mode": MODES,
    "tier_unit": TIER_UNITS,
    "included_in": ("gas_cost", "volumetric", "customer_charge"),
    "basis": ("printed", "derived", "damaged"),
}


def effect_data(effect: Effect, saved: Sequence[TypicalBill]) -> dict[str, Any]:
    """Return an effect as data for the page, with the bills that differ from the `saved` ones first."""
    changes = body_blocks(effect.comparison, brief=True, folded=True) if effect.comparison else None
    before = {bill.service: bill.total for bill in _merge_areas(saved)}
    bills = [_bill_data(bill, before.get(bill.service), effect.filing) for bill in _merge_areas(effect.bills)]
    return {
        "filing": effect.filing,
        "bills": sorted(bills, key=lambda bill: bill["total"] == bill["was"]),
        "still_asked": effect.still_asked,
        "schedules": effect.schedules,
        "on": effect.on,
        "proposed": effect.proposed,
        "no_bill": effect.no_bill,
        "renamed": effect.renamed,
        "beside": effect.beside,
        "changes": changes and list(map(_block_data, changes)),
    }


def _merge_areas(bills: Sequence[TypicalBill]) -> list[TypicalBill]:
    """Return the bills, with one row for two that are the same inside and outside the city."""
    anywhere = [replace(bill, service=_AREA.sub("", bill.service)) for bill in bills]
    rows = (
        merged if anywhere.count(merged) == len(AREAS) else bill for bill, merged in zip(bills, anywhere, strict=True)
    )
    return list(dict.fromkeys(rows))


def _bill_data(bill: TypicalBill, was: Decimal | None, filing: str) -> dict[str, Any]:
    total, before = (None if amount is None else dollars(amount) for amount in (bill.total, was))
    filing_id = filing.rpartition("/")[2]
    flags = [capitalised(flag.replace(filing_id, "this filing")) for flag in bill.flags]
    about = {"service": bill.service, "usage": bill.usage, "schedule": bill.schedule}
    return about | {"total": total, "was": before, "flags": flags}


def _block_data(block: Block) -> dict[str, Any]:
    data = {"type": type(block).__name__, **block._asdict()}
    return data | {"blocks": list(map(_block_data, block.blocks))} if isinstance(block, Fold) else data
