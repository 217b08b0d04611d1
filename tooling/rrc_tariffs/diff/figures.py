"""One side of a changed price: how it reads, and where it is printed."""

from collections.abc import Iterator
from decimal import Decimal

from ..billing.allowances import with_implied_allowance
from ..history.services import Applied
from ..model import Charge, Cited, Filing
from ..model.labels import allowance_text, conditions, period_of, qualifiers, rate
from .changes import Figure


def figure(filing: Filing, cited: Cited, amount: Decimal | None, unit: str | None, text: str) -> Figure:
    source = cited.source_among(filing.sources)
    name, sha256 = (source.name, source.sha256) if source else (None, None)
    return Figure(amount, unit, text, getattr(cited, "basis", "printed"), name, sha256, cited.line, cited.page)


def charge_figure(applied: Applied | None, fields: set[str]) -> Figure | None:
    """`fields` name the facts that differ. There are none where the other side lacks the charge."""
    if applied is None:
        return None
    charge = applied.charge
    return figure(applied.filing, charge, charge.amount, charge.unit, _described(applied, fields))


def _described(applied: Applied, fields: set[str]) -> str:
    charge = applied.charge
    if "allowance" in fields:
        charge = with_implied_allowance(charge, applied.schedule)
    extras = [*_changed_identity(charge, fields), *_conditions(charge, fields)]
    if _shows_period(applied, fields):
        extras.append(period_of(applied.start, applied.end) or "no period")
    if applied.only_in:
        extras.append(f"only in {', '.join(applied.only_in)}")
    if charge.basis != "printed":
        extras.append(charge.basis)
    price = rate(charge.amount, charge.unit)
    return f"{price} ({'; '.join(extras)})" if extras else price


def _changed_identity(charge: Charge, fields: set[str]) -> Iterator[str]:
    if "year" in fields:
        yield str(charge.year or "no year")
    if "name" in fields:
        yield charge.name or "no name"
    if "scope" in fields:
        yield from qualifiers(charge) or ["all"]


def _conditions(charge: Charge, fields: set[str]) -> list[str]:
    """All but the period where they changed or the charge stands alone, and else only the allowance."""
    if "conditions" in fields or not fields:
        period = period_of(charge.start, charge.end)
        return [text for text in conditions(charge) if text != period]
    return [allowance_text(charge.allowance)] if charge.allowance else []


def _shows_period(applied: Applied, fields: set[str]) -> bool:
    """A year says as much as its period."""
    if fields:
        return "period" in fields and "year" not in fields
    return bool(applied.start or applied.end) and not applied.charge.year
