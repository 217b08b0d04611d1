"""A month's bill as a function of usage, for a page that has no billing engine to look up."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Literal, NamedTuple, cast

from ..history.services import BASE_KINDS, Applied, Offer
from ..model import TariffError, Usage, UsageUnit
from ..model.labels import charge_label
from ..model.money import digits, dollars, trimmed
from ..model.units import common_unit, convert_quantity, convertible, is_usage_unit
from .account import Account, Month
from .bill import bill_on, terms_of
from .gas_cost import GasPrice
from .lines import Meter, base_lines, priced_span, surcharge_lines

_ENDLESS = Decimal(10) ** 15


class Rule(NamedTuple):
    """One line, to be rounded half up to the cent. Numbers are decimal text.

    | `form`  | The line is                                                      |
    | fixed   | `amount`                                                         |
    | metered | `amount` for each `unit` between `above` and `up_to`             |
    | top_up  | what the lines before it lack of `amount`, if anything           |
    | percent | `amount` percent of the lines before it whose kind is among `of` |
    """

    form: Literal["fixed", "metered", "top_up", "percent"]
    kind: str
    label: str
    detail: str
    amount: str
    unit: str | None = None
    above: str = "0"
    up_to: str | None = None
    of: tuple[str, ...] = ()


class Sheet(NamedTuple):
    """All that a bill says, but for its gas cost. One with a `refusal` says nothing else."""

    refusal: str | None = None
    rules: tuple[Rule, ...] = ()
    left_out: tuple[tuple[str, str], ...] = ()
    flags: tuple[str, ...] = ()


class Band(NamedTuple):
    """The usages beyond the band before it, as far as `limit`. The last has no limit."""

    limit: str | None
    holds_limit: bool
    sheet: Sheet


class Table(NamedTuple):
    """Limits are in the common unit of `unit`."""

    unit: UsageUnit
    bands: tuple[Band, ...]


def billing_unit(offer: Offer) -> UsageUnit:
    return cast(UsageUnit, next((a.charge.unit for a in offer.charges if is_usage_unit(a.charge.unit)), "Mcf"))


def usage_table(offer: Offer, tier: str | None, month: Month, *, has_gas: bool = False) -> Table:
    """The engine is asked at every usage where its answer may turn, and once between each two."""
    unit = billing_unit(offer)
    common = cast(UsageUnit, common_unit(unit))
    bands: list[Band] = []
    for quantity, limit in _probes(sorted(set(_edges(offer, common)))):
        sheet = _sheet(offer, Account(Usage(quantity, common), tier), month, has_gas)
        if bands and bands[-1].sheet == sheet:
            bands.pop()
        bands.append(Band(None if limit is None else trimmed(limit), quantity == limit, sheet))
    return Table(unit, tuple(bands))


def gas_rule(gas: GasPrice) -> Rule:
    detail = f"at {dollars(gas.amount)} ({gas.origin})"
    return Rule("metered", "gas_cost", "Gas cost", detail, digits(gas.amount), gas.unit)


def reason_of(error: TariffError) -> str:
    """Without the advice, which is for the command line."""
    return error.message.partition("; ")[0]


def _edges(offer: Offer, common: str) -> Iterator[Decimal]:
    for charge in (applied.charge for applied in offer.charges):
        bounds: list[tuple[Decimal | None, str]] = []
        if tier := charge.tier:
            bounds += [(bound, tier.unit or "") for bound in (tier.above, tier.at_least, tier.up_to, tier.below)]
        if charge.block:
            bounds += [(charge.block.above, charge.unit), (charge.block.up_to, charge.unit)]
        if charge.allowance:
            bounds.append((charge.allowance.quantity, charge.allowance.unit))
        for bound, unit in bounds:
            if bound is not None and bound >= 0 and convertible(unit, common):
                yield convert_quantity(bound, unit, common)


def _probes(edges: list[Decimal]) -> Iterator[tuple[Decimal, Decimal | None]]:
    """A usage, and the limit of those that it stands for."""
    for low, high in pairwise([Decimal(0), *edges]):
        if low < high:
            yield (low + high) / 2, high
        yield high, high
    yield max(edges, default=Decimal(0)) + 1, None


def _sheet(offer: Offer, account: Account, month: Month, has_gas: bool) -> Sheet:
    usage = account.usage
    try:
        terms = terms_of(offer, account, month, has_gas=has_gas)
        bill = bill_on(terms, offer, account, month, GasPrice(Decimal(0), usage.unit, "") if has_gas else "")
    except TariffError as error:
        return Sheet(reason_of(error).replace(str(usage), "this usage"))
    meter = Meter.of(Usage(_ENDLESS, usage.unit), month, terms.due)
    left_out = tuple((item.what, item.why) for item in bill.left_out if item.why)
    return Sheet(None, tuple(_rules(terms.due, meter)), left_out, bill.flags)


def _rules(due: list[Applied], meter: Meter) -> Iterator[Rule]:
    """In the order of a bill's lines."""
    priced = [applied for applied in due if applied.charge.unit != "percent"]
    yield from (_priced(a, meter) for a in priced if a.charge.kind in ("customer_charge", "volumetric"))
    yield from _minimum(due, meter)
    yield from (_priced(applied, meter) for applied in priced if applied.charge.kind not in BASE_KINDS)
    for charge in (applied.charge for applied in due if applied.charge.unit == "percent"):
        yield Rule("percent", charge.kind, charge_label(charge), "", digits(charge.amount), of=charge.percent_of)


def _minimum(due: list[Applied], meter: Meter) -> Iterator[Rule]:
    minimum = next((applied for applied in due if applied.charge.kind == "minimum_bill"), None)
    if minimum is None:
        return
    is_always_paid = meter.prepaid and meter.prepaid.kind == "minimum_bill"
    for line in base_lines([minimum], meter):
        yield Rule("fixed" if is_always_paid else "top_up", line.kind, line.label, line.detail, digits(line.amount))


def _priced(applied: Applied, meter: Meter) -> Rule:
    charge = applied.charge
    if not is_usage_unit(charge.unit):
        [line] = [*base_lines([applied], meter), *surcharge_lines([applied], meter)]
        return Rule("fixed", line.kind, line.label, line.detail, digits(line.amount))
    bottom, top = priced_span(applied, meter)
    detail = f"at {dollars(charge.amount)}" + ("" if charge.basis == "printed" else f" ({charge.basis})")
    limit = trimmed(top) if top < _ENDLESS else None
    label = charge_label(charge)
    return Rule("metered", charge.kind, label, detail, digits(charge.amount), charge.unit, trimmed(bottom), limit)
