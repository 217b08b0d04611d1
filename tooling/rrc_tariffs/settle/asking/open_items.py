"""Lists a filing's open amounts, and the figures already read, as items for the worksheet and the page."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...history.open_amounts import may_block_a_bill
from ...model import Charge, GasCostRow, Part, Price, Suggestion, Unresolved
from ...model.labels import charge_label, charge_name, price_text, rate
from ...model.money import digits, dollars, parse_amount
from ...render.suggestions import suggestion_text
from ..decisions.decision import Decision
from ..decisions.from_records import record_to_decision
from ..results import Item
from ..staged.figures import Figure, keyed_amounts, keyed_figures
from ..staged.filing import Priced, StagedFiling
from .excerpts import excerpt
from .precedent import Precedent, excerpts_of, precedents

_KIND_OF_SECTION = {"gas_cost": "gas_cost", "service_charges": "fee"}


def open_items(staged: StagedFiling) -> Iterator[Item]:
    """Yield an item for each amount that is not settled yet, with its excerpt and a suggested decision."""
    filing = staged.filing
    if all(item.settled for item in filing.unresolved):
        return
    excerpts = excerpts_of(staged)
    earlier = precedents(staged, excerpts)
    for key, n in keyed_amounts(filing).items():
        item, precedent = filing.unresolved[n], earlier.get(n)
        if item.settled:
            continue
        suggested = replace(suggestion_for(item, precedent), filing=staged.reference, item=key)
        yield Item(
            item=key,
            filing=staged.reference,
            source=item.source_among(filing.sources),
            line=item.line,
            page=item.page,
            schedule=item.schedule or "",
            section=item.section,
            amount=item.amount,
            text=str(excerpts[n]),
            suggested=suggested,
            lacks=item.reason or "",
            blocks_bill=may_block_a_bill(item, filing),
            precedent=precedent.text if precedent else "",
        )


def suggestion_for(item: Unresolved, precedent: Precedent | None = None) -> Decision:
    """Return the decision to suggest for an open amount: an earlier one if given, or else the importer's reading.

    Its `decision` field is empty unless the suggestion is complete enough to accept as it is.
    """
    read = record_to_decision(item.suggestion or Suggestion())
    read = replace(
        read,
        amount=read.amount or item.amount,
        kind=read.kind or _KIND_OF_SECTION.get(item.section, ""),
        schedule=item.schedule or "",
    )
    if precedent is None:
        return replace(read, decision="rate" if _is_complete(read, item) else "")
    past = precedent.decision
    if past.decision != "rate":
        return replace(read, decision=past.decision)
    own = {"schedule": read.schedule, "start": read.start, "end": read.end, "unit": read.unit or past.unit}
    return replace(past, amount=past.amount or read.amount, **own)


def _is_complete(suggested: Decision, item: Unresolved) -> bool:
    """Return whether a suggestion has all that a rate needs: a kind, a unit and a legible amount."""
    return (
        bool(suggested.kind and (suggested.unit or suggested.kind == "fee")) and parse_amount(item.amount) is not None
    )


def figure_items(staged: StagedFiling) -> Iterator[Item]:
    """Yield an item for each figure that has an amount, with the suggestion to confirm it."""
    for key, figure in keyed_figures(staged).items():
        value = figure.value
        if value.amount is None:
            continue
        checked = None if isinstance(value, Part) else value.checked
        yield Item(
            item=key,
            filing=staged.reference,
            source=figure.source,
            line=value.line,
            page=value.page,
            schedule=figure.owner,
            section=figure.section,
            amount=digits(value.amount),
            text=str(excerpt(staged.texts(figure.source), value, digits(value.amount))),
            suggested=replace(figure_to_decision(figure), filing=staged.reference, item=key, decision="confirm"),
            label=describe_figure(value),
            checked=checked.action if checked else "unconfirmed" if getattr(value, "read_by", None) else "",
            lacks=_dispute(value),
        )


def _dispute(value: Priced) -> str:
    """Return how the rules' reading differs from a draft's unchecked charge, or "" if it does not."""
    if isinstance(value, Charge) and value.rules_read and not value.checked:
        return f"the rules read it otherwise: {suggestion_text(value.rules_read)}"
    return ""


def figure_to_decision(figure: Figure) -> Decision:
    """Return the decision whose fields state a figure as it is on record."""
    value = figure.value
    if isinstance(value, GasCostRow):
        return replace(record_to_decision(value), customer=figure.owner)
    decision = replace(record_to_decision(value), schedule=figure.owner)
    if isinstance(value, Price) or value.basis == "printed":
        return decision
    return replace(decision, basis=value.basis, note=value.note or "")


def describe_figure(value: Priced) -> str:
    """Return a figure's name and price in a few words, for lists and messages."""
    match value:
        case Charge():
            return f"{charge_label(value)}, {rate(value.amount, value.priced_per)}"
        case Part():
            return f"{charge_name(value)}, {dollars(value.amount)} of a total"
        case Price():
            return f"{value.label or 'Fee'}, {price_text(value)}"
    return f"Gas cost from {value.effective}, {rate(value.amount, value.unit)}"
