"""Writes records out as a decision's fields, for suggestions, and fills a decision's empty fields from those."""

from datetime import date
from decimal import Decimal

from msgspec.structs import asdict, replace

from ...model import Charge, GasCostRow, Part, Price, Schedule, Suggestion
from ...model.labels import MONTHS
from ...model.money import digits
from ..staged.filing import Priced
from .decision import Decision
from .fields import keyword

# These describe a charge of one kind, and would mislead on another.
_KIND_SPECIFIC_FIELDS = ("name", "block_above", "block_up_to", "allowance", "percent_of", "included_in", "mode", "per")


def _text(value: Decimal | date | str | None) -> str:
    return digits(value) if isinstance(value, Decimal) else str(value or "")


def record_to_decision(figure: Priced | Suggestion) -> Decision:
    """Return a decision whose fields state a figure or the importer's suggestion, as a person would type them."""
    common = Decision(amount=_text(figure.amount))
    match figure:
        case Price():
            return replace(common, kind="fee", name=_text(figure.label), mode=figure.mode, per=_text(figure.per))
        case GasCostRow():
            return replace(common, kind="gas_cost", unit=figure.unit, start=_text(figure.effective))
        case Part():
            kind = "other_part" if figure.kind == "other" else figure.kind
            return replace(common, kind=kind, name=_text(figure.name))
        case Charge():
            shares = " ".join(figure.percent_of)
            return replace(
                _with_charge_fields(common, figure), percent_of=shares, included_in=_text(figure.included_in)
            )
    return replace(_with_charge_fields(common, figure), percent_of=" ".join(figure.percent_of))


def schedule_to_decision(schedule: Schedule, *, proposed: bool) -> Decision:
    """Return the decision that would leave a schedule as it is."""
    return Decision(
        schedule=schedule.id,
        name=schedule.id,
        role="amendment" if schedule.amends else schedule.role,
        classes=" ".join(schedule.classes),
        variant=_text(schedule.variant),
        area=schedule.areas[0] if len(schedule.areas) == 1 else "",
        towns="; ".join(schedule.territory),
        start=_text(schedule.start),
        end=_text(schedule.end),
        applies_to=", ".join(schedule.applies_to),
        proposed="yes" if proposed else "no",
    )


def _with_charge_fields(decision: Decision, figure: Charge | Suggestion) -> Decision:
    """Return the decision with the fields that charges and suggestions share, such as kind, classes and dates."""
    decision = replace(
        decision,
        kind=_text(figure.kind),
        unit=_text(figure.unit),
        name=_text(figure.name),
        classes=" ".join(figure.classes),
        area=_text(figure.area),
        towns="; ".join(figure.cities if isinstance(figure, Charge) else figure.territory),
        per=_text(figure.per),
        months=" ".join(MONTHS[month - 1] for month in figure.months),
        start=_text(figure.start),
        end=_text(figure.end),
    )
    if figure.tier:
        decision = replace(decision, tier=figure.tier.name)
    if figure.block:
        decision = replace(decision, block_above=_text(figure.block.above), block_up_to=_text(figure.block.up_to))
    if figure.allowance:
        decision = replace(decision, allowance=f"{_text(figure.allowance.quantity)} {figure.allowance.unit}")
    return decision


def fill_from_suggestion(decision: Decision, suggested: Decision) -> Decision:
    """Return the decision with each empty field taken from the suggestion.

    If the person chose another kind of charge, the fields that describe the suggested kind are not taken.
    """
    given = {field: value for field, value in asdict(decision).items() if value.strip()}
    if suggested.kind and keyword(given.get("kind", suggested.kind)) != suggested.kind:
        if given.get("name") == suggested.name and keyword(given["kind"]) not in ("other", "fee"):
            del given["name"]  # it was filled in for the person, not typed
        suggested = replace(suggested, **dict.fromkeys(_KIND_SPECIFIC_FIELDS, ""))
    return replace(suggested, **given)
