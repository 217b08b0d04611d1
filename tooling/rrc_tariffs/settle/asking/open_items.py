"""The open amounts and the figures of a filing, as a person is shown them."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...history.open_amounts import may_block_a_bill
from ...model import Charge, GasCostRow, Part, Price, Suggestion, Unresolved
from ...model.labels import charge_label, charge_name, price_text, rate
from ...model.money import digits, dollars, parse_amount
from ...render.suggestions import suggestion_text
from ..decisions.decision import Decision
from ..decisions.from_records import spelled
from ..results import Item
from ..staged.figures import Figure, keyed_amounts, keyed_figures
from ..staged.filing import Case, Priced
from .excerpts import excerpt
from .precedent import Precedent, excerpts_of, precedents

_KIND_OF_SECTION = {"gas_cost": "gas_cost", "service_charges": "fee"}


def open_items(case: Case) -> Iterator[Item]:
    filing = case.filing
    if all(item.settled for item in filing.unresolved):
        return
    excerpts = excerpts_of(case)
    earlier = precedents(case, excerpts)
    for key, n in keyed_amounts(filing).items():
        item, precedent = filing.unresolved[n], earlier.get(n)
        if item.settled:
            continue
        suggested = replace(suggestion_for(item, precedent), filing=case.reference, item=key)
        yield Item(
            item=key,
            filing=case.reference,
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
    read = spelled(item.suggestion or Suggestion())
    read = replace(
        read,
        amount=read.amount or item.amount,
        kind=read.kind or _KIND_OF_SECTION.get(item.section, ""),
        schedule=item.schedule or "",
    )
    if precedent is None:
        return replace(read, decision="rate" if _is_whole(read, item) else "")
    past = precedent.decision
    if past.decision != "rate":
        return replace(read, decision=past.decision)
    own = {"schedule": read.schedule, "start": read.start, "end": read.end, "unit": read.unit or past.unit}
    return replace(past, amount=past.amount or read.amount, **own)


def _is_whole(suggested: Decision, item: Unresolved) -> bool:
    return (
        bool(suggested.kind and (suggested.unit or suggested.kind == "fee")) and parse_amount(item.amount) is not None
    )


def figure_items(case: Case) -> Iterator[Item]:
    for key, figure in keyed_figures(case).items():
        value = figure.value
        if value.amount is None:
            continue
        checked = None if isinstance(value, Part) else value.checked
        yield Item(
            item=key,
            filing=case.reference,
            source=figure.source,
            line=value.line,
            page=value.page,
            schedule=figure.owner,
            section=figure.section,
            amount=digits(value.amount),
            text=str(excerpt(case.texts(figure.source), value, digits(value.amount))),
            suggested=replace(as_recorded(figure), filing=case.reference, item=key, decision="confirm"),
            label=described(value),
            checked=checked.action if checked else "unconfirmed" if getattr(value, "read_by", None) else "",
            lacks=_dispute(value),
        )


def _dispute(value: Priced) -> str:
    if isinstance(value, Charge) and value.rules_read and not value.checked:
        return f"the rules read it otherwise: {suggestion_text(value.rules_read)}"
    return ""


def as_recorded(figure: Figure) -> Decision:
    value = figure.value
    if isinstance(value, GasCostRow):
        return replace(spelled(value), customer=figure.owner)
    decision = replace(spelled(value), schedule=figure.owner)
    if isinstance(value, Price) or value.basis == "printed":
        return decision
    return replace(decision, basis=value.basis, note=value.note or "")


def described(value: Priced) -> str:
    match value:
        case Charge():
            return f"{charge_label(value)}, {rate(value.amount, value.priced_per)}"
        case Part():
            return f"{charge_name(value)}, {dollars(value.amount)} of a total"
        case Price():
            return f"{value.label or 'Fee'}, {price_text(value)}"
    return f"Gas cost from {value.effective}, {rate(value.amount, value.unit)}"
