"""This module turns a rate card into a table from which a month's bill at any usage can be looked up.

The site's calculator has no billing engine. So the engine is run here for each band of usage, and the lines of its bill
are written down as simple rules.
"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Literal, NamedTuple, cast

from ..history.filed import FiledCharge
from ..history.rate_card import RateCard
from ..model import Usage, UsageUnit
from ..model.caveats import Caveat, RefusedError
from ..model.labels import charge_label
from ..model.money import digits, dollars, trimmed
from ..model.units import common_unit, convert_quantity, convertible, is_usage_unit
from .account import Account, Month
from .bill import NO_GAS_COST, bill_on, charges_due_on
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


class BillRules(NamedTuple):
    """All that a bill says, except for its gas cost. One with a `refusal` says nothing else."""

    refusal: Caveat | None = None
    rules: tuple[Rule, ...] = ()
    caveats: tuple[Caveat, ...] = ()


class Band(NamedTuple):
    """The usages above the band before it, as far as `limit`, which is included if `holds_limit`.

    The last has no limit.
    """

    limit: str | None
    holds_limit: bool
    bill: BillRules


class Table(NamedTuple):
    """A card's bands, in rising order. Their limits are in the common unit of `unit`."""

    unit: UsageUnit
    bands: tuple[Band, ...]


def billing_unit(card: RateCard) -> UsageUnit:
    """Return the unit of the card's first price per usage, or Mcf if it has none."""
    return cast(
        UsageUnit, next((filed.charge.unit for filed in card.charges if is_usage_unit(filed.charge.unit)), "Mcf")
    )


def usage_table(card: RateCard, tier: str | None, month: Month, *, has_gas: bool = False) -> Table:
    """Return a card's bill for any usage. The engine is asked at each edge, and once between each two."""
    unit = billing_unit(card)
    common = cast(UsageUnit, common_unit(unit))
    bands: list[Band] = []
    for quantity, limit in _sample_usages(sorted(set(_usage_boundaries(card, common)))):
        bill = _bill_rules(card, Account(Usage(quantity, common), tier), month, has_gas)
        if bands and bands[-1].bill == bill:
            bands.pop()
        bands.append(Band(None if limit is None else trimmed(limit), quantity == limit, bill))
    return Table(unit, tuple(bands))


def gas_rule(gas: GasPrice) -> Rule:
    detail = f"at {dollars(gas.amount)} ({gas.origin})"
    return Rule("metered", "gas_cost", "Gas cost", detail, digits(gas.amount), gas.unit)


def _usage_boundaries(card: RateCard, common: str) -> Iterator[Decimal]:
    """Yield each usage, in the common unit, at which a price, a tier or a doubt starts or stops."""
    bounds: list[tuple[Decimal | None, str]] = []
    for charge in (filed.charge for filed in card.charges):
        if charge.block:
            bounds += [(charge.block.above, charge.unit), (charge.block.up_to, charge.unit)]
        bounds += [(usage.quantity, usage.unit) for usage in (charge.allowance, charge.minimum) if usage]
    for scope in (*(filed.scope for filed in card.charges), *(amount.scope for amount in card.open_amounts)):
        if tier := scope.tier:
            bounds += [(bound, tier.unit or "") for bound in (tier.above, tier.at_least, tier.up_to, tier.below)]
    for bound, unit in bounds:
        if bound is not None and bound >= 0 and convertible(unit, common):
            yield convert_quantity(bound, unit, common)


def _sample_usages(edges: list[Decimal]) -> Iterator[tuple[Decimal, Decimal | None]]:
    """Yield a usage to try for each band, with the band's upper limit, which is None for the last."""
    for low, high in pairwise([Decimal(0), *edges]):
        if low < high:
            yield (low + high) / 2, high
        yield high, high
    yield max(edges, default=Decimal(0)) + 1, None


def _bill_rules(card: RateCard, account: Account, month: Month, has_gas: bool) -> BillRules:
    """Return the rules and caveats of the bill at one usage, or its refusal."""
    usage = account.usage
    try:
        terms = charges_due_on(card, account, month, has_gas=has_gas)
        bill = bill_on(terms, card, account, month, GasPrice(Decimal(0), usage.unit, "") if has_gas else NO_GAS_COST)
    except RefusedError as error:
        refusal = error.caveat
        return BillRules(refusal.changed(usage="this usage") if refusal.facts.get("usage") == str(usage) else refusal)
    meter = Meter.of(usage, month, terms.due)._replace(usage=Usage(_ENDLESS, usage.unit))
    return BillRules(None, tuple(_rules(terms.due, meter)), tuple(c for c in bill.caveats if c is not NO_GAS_COST))


def _rules(due: list[FiledCharge], meter: Meter) -> Iterator[Rule]:
    """Yield the rules in the order of a bill's lines."""
    priced = [filed for filed in due if filed.charge.unit != "percent"]
    for filed in priced:
        if filed.charge.kind in ("customer_charge", "volumetric"):
            yield from _charge_rules(filed, meter)
    yield from _minimum_bill_rules(due, meter)
    yield from (rule for filed in priced if not filed.is_base_rate for rule in _charge_rules(filed, meter))
    for charge in (filed.charge for filed in due if filed.charge.unit == "percent"):
        yield Rule("percent", charge.kind, charge_label(charge), "", digits(charge.amount), of=charge.percent_of)


def _minimum_bill_rules(due: list[FiledCharge], meter: Meter) -> Iterator[Rule]:
    """Yield the rule for a minimum bill, or nothing if none is due."""
    minimum = next((filed for filed in due if filed.charge.kind == "minimum_bill"), None)
    if minimum is None:
        return
    is_always_paid = meter.prepaid and meter.prepaid.kind == "minimum_bill"
    for line in base_lines([minimum], meter):
        yield Rule("fixed" if is_always_paid else "top_up", line.kind, line.label, line.detail, digits(line.amount))


def _charge_rules(filed: FiledCharge, meter: Meter) -> list[Rule]:
    """Return a charge's rule. Below a minimum volume it is a fixed sum, or none for a block that is not reached."""
    charge = filed.charge
    if not is_usage_unit(charge.unit) or (meter.billed and filed.is_base_volumetric):
        lines = [*base_lines([filed], meter), *surcharge_lines([filed], meter)]
        return [Rule("fixed", line.kind, line.label, line.detail, digits(line.amount)) for line in lines]
    bottom, top = priced_span(filed, meter)
    detail = f"at {dollars(charge.amount)}" + ("" if charge.basis == "printed" else f" ({charge.basis})")
    limit = trimmed(top) if top < _ENDLESS else None
    label = charge_label(charge)
    return [Rule("metered", charge.kind, label, detail, digits(charge.amount), charge.unit, trimmed(bottom), limit)]
