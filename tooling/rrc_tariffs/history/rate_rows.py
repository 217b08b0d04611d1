"""This module flattens a charge and its parts into rows that cite their source, as `tariffs show` and the API give
them.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from msgspec import Struct

from ..model import Charge, Check, Part
from ..model.labels import charge_label, charge_name, conditions, period_of
from ..model.readers import RULES, reader_of
from .filed import FiledCharge


class Rate(Struct, frozen=True, kw_only=True):
    """A charge, or (with `part_of`) a share of the charge before it."""

    schedule: str
    kind: str
    label: str
    amount: Decimal
    unit: str
    tier: str | None
    part_of: str | None
    conditions: tuple[str, ...]
    basis: str
    note: str | None
    source: str | None
    sha256: str | None
    line: int | None
    page: int | None
    filing: str | None = None
    effective: date | None = None
    checked: Check | None = None
    per: str | None = None
    read_by: str = RULES


def rate_rows(filed: FiledCharge) -> Iterator[Rate]:
    """Yield a row for the charge, and then one for each of its parts."""
    charge = filed.charge
    items: tuple[Charge | Part, ...] = (charge, *charge.parts)
    for item in items:
        source = item.source_among(filed.filing.sources)
        yield Rate(
            schedule=filed.schedule.id,
            kind=item.kind,
            label=charge_label(charge) if item is charge else charge_name(item),
            amount=item.amount,
            unit=charge.unit,
            tier=charge.tier.name if charge.tier else None,
            part_of=None if item is charge else charge.kind,
            conditions=_conditions_of(filed) if item is charge else (),
            basis=item.basis,
            note=item.note,
            source=source.name if source else None,
            sha256=source.sha256 if source else None,
            line=item.line,
            page=item.page,
            filing=filed.filing.id,
            effective=filed.filing.effective,
            checked=charge.checked if item is charge else None,
            per=charge.per,
            read_by=reader_of(charge),
        )


def _conditions_of(filed: FiledCharge) -> tuple[str, ...]:
    """Return when and how it applies. A charge with no period of its own has its schedule's."""
    limits = conditions(filed.charge)
    if not (filed.charge.start or filed.charge.end) and (period := period_of(filed.start, filed.end)):
        limits.append(period)
    return tuple(limits)
