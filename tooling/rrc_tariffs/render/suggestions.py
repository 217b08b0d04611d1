"""This module puts into words the importer's best reading of an unresolved amount."""

from decimal import Decimal

from ..model import Charge, Suggestion
from ..model.labels import (
    AREAS,
    allowance_text,
    block_text,
    charge_name,
    per,
    period_of,
    rate,
    season_of,
    shortened,
    words,
)
from ..model.money import digits


def suggestion_text(suggestion: Suggestion | None) -> str:
    """Return words such as `volumetric rate, per Mcf, residential`, or an empty text without a suggestion."""
    if suggestion is None:
        return ""
    # Only for its labels: what the suggestion does not state is never printed from this.
    charge = Charge(suggestion.kind or "other", Decimal(0), "month", suggestion.name, months=suggestion.months)
    parts = (
        charge_name(charge).lower() if suggestion.kind or suggestion.name else None,
        _price(suggestion),
        *map(words, suggestion.classes),
        suggestion.area and AREAS[suggestion.area],
        shortened(suggestion.territory),
        suggestion.tier.name if suggestion.tier else None,
        block_text(suggestion.block, suggestion.unit or "units") if suggestion.block else None,
        allowance_text(suggestion.allowance) if suggestion.allowance else None,
        season_of(charge),
        period_of(suggestion.start, suggestion.end),
    )
    return ", ".join(filter(None, parts))


def _price(suggestion: Suggestion) -> str | None:
    amount, unit = suggestion.amount, suggestion.unit
    if amount is not None:
        return rate(amount, unit) if unit else digits(amount)
    return "as a percent" if unit == "percent" else unit and per(unit)
