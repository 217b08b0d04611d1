"""This module has the reasons for giving no answer, each with what to do about it."""

from ...model.caveats import Caveat, Code
from .templates import Words, either

_SETTLE = "settle them with `tariffs settle`"


def _no_service_fix(refusal: Caveat) -> str:
    if not refusal.facts["known"]:
        return "{reasons: }"
    dropped = "{filings} no longer offers it; " if refusal.filings else ""
    return ("{reasons: } " if refusal.facts["reasons"] else "") + dropped + "choose from: {known:;}"


REFUSALS: dict[Code, Words] = {
    "allowance_unit": Words("the allowance in {unit} does not convert to {to}", "see `tariffs check`"),
    "base_rate_in_examples": Words(
        "{filings} has no {rate} on record, but its own example at {usage} is {total} where its rates give {given}",
        "record the missing rate with `tariffs settle`",
    ),
    "base_rate_lost": Words(
        "{filings} does not state the {rate} that the schedule before it had",
        "say in `tariffs settle` whether it carries on or has ended",
    ),
    "base_rate_missing": Words("no {rate} is on record"),
    "base_rate_unresolved": Words(
        "{tariff} has no {rate} on record, and it may be among the unresolved amounts of {filings}", _SETTLE
    ),
    "base_rates_differ": Words("one filing lacks a base rate that the other has"),
    "gas_costs_differ": Words(
        either(
            "rows",
            "several gas costs are on record for this service ({rows:;})",
            "several gas costs are on record for this service",
        ),
        either("options", "give --gas-cost, or choose one of: {options:;}", "give --gas-cost"),
    ),
    "no_base_rate": Words("{filings} has no base rate on record for {day}", "see `tariffs show`"),
    "no_service": Words("no such service of {utility} is on record for {day}", _no_service_fix),
    "no_such_tier": Words("no single tier matches '{wanted}'", "choose one of: {options:;}"),
    "out_of_season": Words("{filings} has no volumetric rate for {month}", "see `tariffs show`"),
    "partial_amendment": Words(
        "{filings} amends a schedule and does not state its {rate}, so it gives no bill",
        "import that schedule, or name its filing with `tariffs settle`",
    ),
    "rival_allowances": Words("in {filings} the {one} but the {other}", "keep one of the two with `tariffs settle`"),
    "rival_prices": Words(
        "{filings} {many:have|has} two prices for the {charge}, {prices}",
        "tell them apart, or split their schedule, with `tariffs settle`",
    ),
    "tier_needed": Words("the rate at {usage} depends on the tier", "choose one of: {options:;}"),
    "tiers_differ": Words("the tiers differ", "compare them with `tariffs bill`"),
    "unit_mismatch": Words(
        "this is priced per {unit}, and {given} does not convert to it", "give {in_columns:the usage|--usage} in {unit}"
    ),
    "unlinked_rates": Words("{filings} may amend these rates, but {many:are|is} not linked to them"),
    "unread_amendment": Words(
        "{filings} amends these rates, but its amounts are unresolved, so the earlier figures are probably out of date",
        _SETTLE,
    ),
    "usage_not_covered": Words("the blocks of {filings} do not cover {usage}", "see `tariffs check`"),
    "usage_unit_needed": Words("{in_terminal:give a --usage that converts|no typical usage converts} to {units}"),
}
