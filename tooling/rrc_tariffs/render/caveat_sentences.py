"""The words for each caveat: a template for `str.format`, or a function that chooses one.

A field is one of the caveat's facts, its `filings`, or `many`, which is true for several filings. A list reads as
"a, b and c". After a colon, `yes|no` chooses by truth, `#day` counts, `few` shortens a long list, and `,` or `;` joins
one with that mark. A fact that is itself a caveat gives its sentence, and with `fix` also what to do.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..model.caveats import Caveat, Code
from ..model.readers import UNNAMED_READER

Template = str | Callable[[Caveat], str]


class Words(NamedTuple):
    """`text` is the sentence, or for something left out of a bill, the reason.

    `fix` says what to do about a refusal. `gap` follows "Not compared:" where a doubt could hide a change.
    """

    text: Template
    fix: Template = ""
    gap: Template = ""


def _price_change(note: Caveat) -> str:
    changes = {
        "rates": "Rates {ahead:will change|changed} on {day}.",
        "season": "Seasonal rates {ahead:will change|changed} on {day}.",
        "gas_cost": "Gas costs are {price} from {day}."
        if note.facts["price"]
        else "Gas costs are not known from {day}.",
    }
    rules = {
        "bills_rendered": "{filings} follows bills rendered, "
        "so the whole period is priced at the bill's date, {billed}.",
        "gas_consumed": "{filings} follows gas consumed, so the period is split by days.",
        None: "The record of {filings} does not settle whether they follow gas consumed or bills rendered; "
        "gas consumed is assumed, and the period is split by days.",
    }
    return f"{changes[note.facts['subject']]} {rules[note.facts['basis']]}"


def _mid_month(doubt: Caveat) -> str:
    verb = "{ahead:will change|changed}" if doubt.facts["is_sure"] else "{ahead:may change|may have changed}"
    priced = "The whole month is priced at those of {priced_on}, {is_after:after|before} the change."
    return f"Rates {verb} on {{day}}. {priced}"


def _past_term(doubt: Caveat) -> str:
    if doubt.facts["start"] is None:
        return "The {charge} was to end after about {months} months, from a date that is not stated."
    return (
        "The {start:%Y} {charge} was to end after about {months} months (around {expected:%Y-%m}), "
        "so it may not have been billed after that."
    )


def _unconfirmed(note: Caveat) -> str:
    reader = "a draft" if note.facts["reader"] == UNNAMED_READER else "{reader}"
    return f"Rates of {{filings}} were read by {reader} and are unconfirmed: no person has checked them yet."


def _weather(left_out: Caveat) -> str:
    reason = "it depends on the month's weather"
    if not left_out.facts.get("can_be_added"):
        return reason
    given = "{in_columns:`degree days` and `average usage` columns|--degree-days and --average-usage}"
    return f"{reason}; {{needs_station:--weather-station, |}}{given} add it"


def _gas_cost_elsewhere(left_out: Caveat) -> str:
    if "cities" in left_out.facts:
        return "the row of {row} is only for {cities:few}; give --city"
    if "classes" in left_out.facts:
        return "the row of {row} is for {classes:,} customers, and these rates name no class"
    return "the row of {row} is for {divisions:,}, and these rates name no division"


def _no_service_fix(refusal: Caveat) -> str:
    if not refusal.facts["known"]:
        return "{reasons: }"
    dropped = "{filings} no longer offers it; " if refusal.filings else ""
    return ("{reasons: } " if refusal.facts["reasons"] else "") + dropped + "choose from: {known:;}"


def _either(fact: str, if_given: str, otherwise: str) -> Callable[[Caveat], str]:
    """Return a function that chooses a template by whether a caveat has some fact."""
    return lambda caveat: if_given if caveat.facts.get(fact) else otherwise


def _no_gas_cost(left_out: Caveat) -> str:
    reason = "no row on record " + ("on or before {day}" if left_out.facts.get("day") else "by then")
    if "row" in left_out.facts:
        reason = "the latest row, of {row}, is over two months old"
    return reason + (", and a row in {filings} is damaged" if left_out.filings else "")


def _earlier_gas_cost(doubt: Caveat) -> str:
    why = (
        ", and a damaged row in {filings} may be this month's"
        if doubt.filings
        else ": none is on record for {wanted} by {day}"
    )
    return f"The gas cost is an earlier month's, that of {{month}}{why}."


def _yearly_fee(left_out: Caveat) -> str:
    amount = "it varies by territory" if left_out.facts["amount"] is None else "{amount}"
    when = "{when}" if left_out.facts["when"] else "in a month that is not stated"
    return f"billed once a year ({amount}, {when})"


_SETTLE = "settle them with `tariffs settle`"

NOTES: dict[Code, Words] = {
    "adopted": Words("It was adopted by {filings}."),
    "after_record": Words("{day} follows the last filing known ({last}); a later one may exist that is not on record."),
    "before_record": Words("{day} precedes the record: the first filing on record took effect on {first}."),
    "first_on_record": Words("{filings} is the first on record, so there is nothing to compare."),
    "marked_inactive": Words("Tariff {tariff} is marked inactive, from a date that is not stated."),
    "no_change_on_record": Words("No change of {utility} is on record: no such filing follows another."),
    "no_dated_filing": Words("No dated filing of {utility} is on record, so its rates on {day} are not known."),
    "no_impact": Words("No bill impact for {customers}: {reason:fix}."),
    "no_price_change": Words("No price changes within the period."),
    "no_rates": Words("No rates that match are on record for {day}."),
    "no_such_rates": Words("no such rates are on record for {day}"),
    "no_usage_cost": Words("No cost of the usage file for {customers}: {reason:fix}."),
    "no_weather_clause": Words(
        "No weather clause without a price is on record for these rates, so the degree days are not used."
    ),
    "not_ranked": Words("{customers}: {reason}"),
    "not_served": Words(
        "{utility} is not known to serve {city}",
        _either("named", "its filings name {named}", "its filings name no city, so leave out --city"),
    ),
    "only_proposed": Words("A proposal is on record, but is in force on no date; see `tariffs list {utility}`."),
    "pending_proposal": Words("Proposed: see `tariffs diff {reference}`."),
    "pending_refiling": Words(
        "Tariff {tariff} was refiled on {received}; changes with no stated start are not applied."
    ),
    "price_change": Words(_price_change),
    "proposal": Words("{filings} {many:are proposals: they are|is a proposal: it is} in force on no date."),
    "proposal_not_compared": Words("Not compared: the proposal {filings}."),
    "proposal_withdrawn": Words("It was withdrawn: {reason}"),
    "service_dropped": Words("{service}: no longer offered, for {filings} does not state it."),
    "taken_over": Words(
        _either(
            "cities",
            "{buyer} took over {cities:few} on {day}; see `tariffs show {folder}`.",
            "{buyer} took over this utility's towns on {day}; see `tariffs show {folder}`.",
        )
    ),
    "tariff_ended": Words(
        _either(
            "withdrawn",
            "Tariff {tariff} {ahead:will be|was} withdrawn on {day}.",
            "Tariff {tariff} {ahead:will end|ended} on {day}.",
        )
    ),
    "tier_unused": Words("These rates have no tiers, so the tier asked for is not used."),
    "undated_side": Words("{filings} {many:are|is} undated."),
    "undated_unused": Words("An undated filing is on record; leave out --on to see it."),
    "undated_used": Words("An undated filing is used: it is not known when, or whether, its rates applied."),
    "unlike_services": Words("Unlike services are set side by side. Old: {old}. New: {new}."),
    "unconfirmed": Words(_unconfirmed),
    "open_amounts": Words("{utility} has {number:#amount} unresolved in all: see `tariffs settle {utility}`."),
    "no_whole_bill": Words("A whole bill is not compared where no cost of gas is on record for {month}."),
    "whole_bill_by_town": Words("The cost of gas differs among these customers. For the whole bill, add --city NAME."),
    "upcoming": Words("{filings} {many:are upcoming: they take|is upcoming: it takes} effect on {day}."),
    "upcoming_change": Words("Upcoming on {day}: see `tariffs diff {reference}`."),
    "usage_file_note": Words("{note}"),
    "wording_not_stored": Words(
        "Wording is not stored for {on_one_side:one of |}these filings, so it is not compared."
    ),
    "years_apart": Words(
        "This compares the filings on record, {years:#year} apart: rates may have changed in between."
    ),
}

LEFT_OUT: dict[Code, Words] = {
    "gas_cost_declined": Words("left out on request"),
    "gas_cost_elsewhere": Words(_gas_cost_elsewhere),
    "gas_cost_missing": Words(_no_gas_cost),
    "gas_cost_stale": Words(_no_gas_cost),
    "included": Words("{price} is part of the {whole}{is_billed:, so not added again|}"),
    "named_in_wording": Words("the wording names it, and states no amount"),
    "not_started": Words("it does not apply before {day}"),
    "paid_on_time": Words("the bill is taken to be paid on time"),
    "period_ended": Words("it {ahead:ends|ended} on {day}"),
    "share_of_gas_cost": Words("gas cost is left out"),
    "share_of_weather": Words("the record does not say if it is due"),
    "taxes": Words("they are passed through, at rates that the tariff does not state"),
    "unpriced_rider": Words("no amount is stated"),
    "unresolved_rider": Words("its amount is unresolved"),
    "weather": Words(_weather),
    "weather_out_of_season": Words("it applies only in {months:,}{unused:, so the degree days are not used|}"),
    "yearly_fee": Words(_yearly_fee),
    "yearly_service_charge": Words("a yearly fee among the service charges ({amounts}), with no month on record"),
}

DOUBTS: dict[Code, Words] = {
    "amendment_alone": Words(
        "{filings} {many:are amendments|is an amendment}, and the schedule that it amends is not on record or linked.",
        gap="the charges that {filings} does not state, for it is an amendment",
    ),
    "amends_minimum": Words("{filings} amends a customer charge, but the schedule before it has only a minimum bill."),
    "amends_one_tier": Words("{filings} gives the {charge} for one tier, but the schedule before it has no tiers."),
    "amends_own_price": Words(
        "{filings} gives one {charge} where the schedule before it has several, with different terms. "
        "None of those terms is carried on."
    ),
    "amends_tiers": Words(
        "{filings} gives one {charge} where the schedule before it has tiers. It is taken for every tier."
    ),
    "assumed_basis": Words(
        "It is assumed that prices follow gas consumed. "
        "If they follow the bill's date, {billed}, the total is {total}{lacks_gas:, without gas cost|}."
    ),
    "cancelled_step": Words("{filings} amends the {charge} before its step of {step}, which is taken to be cancelled."),
    "change_not_billed": Words("{charge}: the change is not in these bills."),
    "city_needed": Words("{price} applies only in {cities:few}; give --city"),
    "city_without_rates": Words(
        "No schedule on record holds in {city} on {day}.",
        gap="the rates of {city} on {day}, for no schedule on record holds there",
    ),
    "counted_twice": Words(
        "{charge} is counted from both {filings}. If one replaces the other, say so in `tariffs settle`."
    ),
    "disputed": Words(
        "The rules read the {charge} of {filings} otherwise than as {price}. Decide it with `tariffs settle`."
    ),
    "earlier_gas_cost": Words(_earlier_gas_cost),
    "interim_rider": Words(
        "{charge} of {filings} is counted, though the later base rates of {tariff} may already include it. "
        "If they do, give the rider its last day in `tariffs settle`."
    ),
    "is_proposal": Words("{filings} is a proposal: it is in force on no date."),
    "is_undated": Words("{filings} is undated: it is not known when, or whether, its rates applied."),
    "is_upcoming": Words("{filings} {many:are|is} upcoming."),
    "late_refiling": Words(
        "{filings} refiles a charge of these rates at another price. It came too late, and is not applied."
    ),
    "later_price": Words("{charge}: the price from {start} is not in these bills."),
    "lost_base_rate": Words(
        "{filings} does not state the {rate} that the schedule before it had, or say why.",
        gap="the {rate}, which {filings} does not state",
    ),
    "low_average_usage": Words(
        "The average usage is below the clause's base load of {load}; check its number and unit."
    ),
    "mid_month": Words(_mid_month),
    "no_base_rate_stated": Words("{filings} {many:have|has} no {rate} on record."),
    "no_counterpart": Words(
        "Tariff {tariffs:,} has no counterpart.", gap="tariff {tariffs:,}, for want of a counterpart"
    ),
    "no_earlier_bill": Words("No bill for {day}: {reason}."),
    "no_later_filing": Words("No filing after {day} is on record, so a later rise would not show."),
    "one_sided": Words(
        "{service} is on the {is_old:old|new} side only.", gap="{service}, which is on the {is_old:old|new} side only"
    ),
    "other_division": Words("{price} applies only there"),
    "other_unit": Words("{price} cannot be worked out from a month's usage"),
    "past_term": Words(_past_term),
    "percent_of_unknown": Words("the record does not say what its {price} applies to"),
    "priced_by_day": Words("Prices per day are counted for the {length} days of {month}."),
    "proposal_unmatched": Words(
        "No rates on record are surely the ones that {filings} replaces.",
        gap="no rates on record are surely the ones it replaces",
    ),
    "retroactive_tariff": Words(
        "{filings} amended these rates before the retroactive tariff {tariff} came in, and is not applied to it. "
        "If it still holds, name that tariff under its `supersedes`."
    ),
    "rider_for_division": Words(
        "Rider {rider} of {filings} is left out: it is for {divisions:,}, and these rates name no division. "
        "Give their schedule its `divisions`."
    ),
    "rider_no_longer_held": Words(
        "Rider {rider} of {filings} is counted, though the later tariff {tariff} no longer holds it."
    ),
    "rider_without_amount": Words("Rider {rider} states no amount.", gap="rider {rider}, which states no amount"),
    "rival_tariff": Words(
        "{filings} offers a service of {other} but is not linked to it.",
        gap="{filings}, which offers a service of {other} but is not linked to it",
    ),
    "seasonal": Words("Rates vary by season; these are for {month}."),
    "service_not_restated": Words("{filings} does not state this service, so its earlier rates may no longer hold."),
    "undated_filing": Words(
        "{filings} may change these rates, but {many:have|has} no date. Give {many:each|it} its `effective` date.",
        gap="{filings}, which {many:have|has} no date",
    ),
    "unlinked_amendment": Words(
        "{filings} may amend these rates, but {many:are|is} not linked to them.",
        gap="the {many:amendments|amendment} {filings}, which {many:are|is} not linked to the rates that "
        "{many:they|it} may change",
    ),
    "unread_rider": Words(
        "No amount was read from rider {rider} of {filings}, so this bill lacks it or has an earlier figure for it."
    ),
    "unresolved": Words(
        "{filings} {many:have|has} {amounts:#unresolved amount}: a rate may be missing.",
        gap=_either(
            "illegible",
            "{amounts:#illegible amount} among the rates of {filings}",
            "{amounts:#unresolved amount} among the rates of {filings}",
        ),
    ),
    "unresolved_fees": Words(
        "{filings} {many:have|has} {amounts:#unresolved amount} among the fees.",
        gap=_either(
            "illegible",
            "{amounts:#illegible amount} among the fees of {filings}",
            "{amounts:#unresolved amount} among the fees of {filings}",
        ),
    ),
    "unusual_period": Words(
        "The period is {length:#day}, far from a month. Monthly charges and blocks are counted once in full, "
        "though the utility may prorate them."
    ),
    "weather_formula_unchecked": Words(
        "The wording of schedule {schedule} is not stored, so its formula is not checked. The factor used is {formula}."
    ),
    "weather_of_one_month": Words(
        "The weather factor is a calendar month's. That of {month}, which holds most of the period, is applied to all "
        "of it."
    ),
    "withdrawn_charge": Words(
        "{filings} is withdrawn from {since}, but no later filing replaces all of its charges, "
        "so they are still counted."
    ),
}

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
        _either("rows", "gas cost rows differ for this service ({rows:;})", "gas cost rows differ for this service"),
        _either("options", "give --gas-cost, or choose one of: {options:;}", "give --gas-cost"),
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
    "usage_unit_needed": Words("give a --usage that converts to {units}"),
}

WORDS = NOTES | LEFT_OUT | DOUBTS | REFUSALS
