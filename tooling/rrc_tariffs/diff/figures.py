"""This module makes the `Figure` for one side of a changed price: how it reads, and where it is printed.

Beside the price it shows only what else changed, so that a row of `rates` or `fees` stays short.
"""

from collections.abc import Iterator
from decimal import Decimal

from ..billing.allowances import with_implied_allowance
from ..history.filed import FiledCharge
from ..model import Charge, Cited, Filing
from ..model.labels import allowance_text, conditions, period_of, price_of, qualifiers
from .changes import Figure


def figure(filing: Filing, cited: Cited, amount: Decimal | None, unit: str | None, text: str) -> Figure:
    """Return a figure that cites its document and place."""
    source = cited.source_among(filing.sources)
    name, sha256 = (source.name, source.sha256) if source else (None, None)
    return Figure(amount, unit, text, getattr(cited, "basis", "printed"), name, sha256, cited.line, cited.page)


def charge_figure(filed: FiledCharge | None, fields: set[str]) -> Figure | None:
    """Return one side of a row. `fields` name the facts that differ, and there are none if it stands alone."""
    if filed is None:
        return None
    charge = filed.charge
    return figure(filed.filing, charge, charge.amount, charge.unit, _price_with_details(filed, fields))


def _price_with_details(filed: FiledCharge, fields: set[str]) -> str:
    charge = filed.charge
    if "allowance" in fields:
        charge = with_implied_allowance(charge, filed.schedule)
    extras = [*_changed_identity(charge, fields), *_conditions(charge, fields)]
    if _shows_period(filed, fields):
        extras.append(period_of(filed.start, filed.end) or "no period")
    if charge.basis != "printed":
        extras.append(charge.basis)
    price = price_of(charge)
    return f"{price} ({'; '.join(extras)})" if extras else price


def _changed_identity(charge: Charge, fields: set[str]) -> Iterator[str]:
    """Yield the charge's year, name and limits, each only if it is among the facts that differ."""
    if "year" in fields:
        yield str(charge.year or "no year")
    if "name" in fields:
        yield charge.name or "no name"
    if "scope" in fields:
        yield from qualifiers(charge) or ["all"]


def _conditions(charge: Charge, fields: set[str]) -> list[str]:
    """Return all but the period where they changed or the charge stands alone, and else only the allowance."""
    if "conditions" in fields or not fields:
        period = period_of(charge.start, charge.end)
        return [text for text in conditions(charge) if text != period]
    return [allowance_text(charge.allowance)] if charge.allowance else []


def _shows_period(filed: FiledCharge, fields: set[str]) -> bool:
    """Return whether the period is worth showing. A year says as much."""
    if fields:
        return "period" in fields and "year" not in fields
    return bool(filed.start or filed.end) and not filed.charge.year
