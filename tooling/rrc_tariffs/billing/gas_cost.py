"""The cost of gas on a date."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..history.dates import add_months
from ..model import Area, Customer, GasCost, GasCostRow, TariffError, UsageUnit
from ..model.labels import rate
from ..model.units import common_price

STALE_AFTER_MONTHS = 2


class GasPrice(NamedTuple):
    amount: Decimal
    unit: UsageUnit
    origin: str
    effective: date | None = None


def latest_rows(series: GasCost | None, area: Area, on: date) -> list[tuple[Customer, GasCostRow]]:
    """Each customer's latest rows on or before the date, for the customers in an area."""
    found = []
    for customer in series.customers if series else ():
        newest = max((row.effective for row in customer.rows if row.effective <= on), default=None)
        if customer.area in (None, area):
            found += [(customer, row) for row in customer.rows if row.effective == newest]
    newest = max((row.effective for _, row in found), default=None)
    # A row that lost its customer number says nothing once a later row exists.
    return [(customer, row) for customer, row in found if customer.number or row.effective == newest]


def price_on(series: GasCost | None, area: Area, on: date, customer: str | None = None) -> GasPrice | str:
    """The price, or the reason that there is none."""
    rows = latest_rows(series, area, on)
    if customer:
        known = sorted({c.number for c in series.customers if c.number and c.area in (None, area)}) if series else []
        if customer not in known:
            raise TariffError(f"no customer {customer!r} here; choose --customer from: {', '.join(known) or 'none'}")
        rows = [(owner, row) for owner, row in rows if owner.number == customer]
    if not rows:
        return f"no row on record on or before {on}"
    fresh = [(owner, row) for owner, row in rows if on <= add_months(row.effective, STALE_AFTER_MONTHS)]
    if not fresh:
        return f"the latest row, of {max(row.effective for _, row in rows)}, is over two months old"
    if len({common_price(row.amount, row.unit) for _, row in fresh}) > 1:
        choices = "; ".join(f"--customer {owner.number} ({rate(row.amount, row.unit)})" for owner, row in fresh)
        raise TariffError(f"gas cost rows differ for this service; give --gas-cost, or choose one of: {choices}")
    row = max((row for _, row in fresh), key=lambda row: row.effective)
    return GasPrice(row.amount, row.unit, f"row of {row.effective}", row.effective)
