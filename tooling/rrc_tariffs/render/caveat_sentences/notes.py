"""This module has the sentences of notes: remarks that cast no doubt on the figures."""

from ...model.caveats import Caveat, Code
from ...model.readers import UNNAMED_READER
from .templates import Words, either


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


def _unconfirmed(note: Caveat) -> str:
    reader = "a draft" if note.facts["reader"] == UNNAMED_READER else "{reader}"
    return f"Rates of {{filings}} were read by {reader} and are unconfirmed: no person has checked them yet."


NOTES: dict[Code, Words] = {
    "adopted": Words("It was adopted by {filings}."),
    "after_record": Words("{day} follows the last filing known ({last}); a later one may exist that is not on record."),
    "before_record": Words("{day} precedes the record: the first filing on record took effect on {first}."),
    "first_on_record": Words("{filings} is the first on record, so there is nothing to compare."),
    "marked_inactive": Words("Tariff {tariff} is marked inactive, from a date that is not stated."),
    "no_change_on_record": Words(
        "No change is on record for {utility}: no matching filing has an earlier one to compare with."
    ),
    "no_dated_filing": Words("No dated filing of {utility} is on record, so its rates on {day} are not known."),
    "no_impact": Words("The effect on {customers} bills could not be worked out: {reason:fix}."),
    "no_price_change": Words("No price changes within the period."),
    "no_rates": Words("No rates that match are on record for {day}."),
    "no_such_rates": Words("no such rates are on record for {day}"),
    "no_usage_cost": Words("The usage file could not be priced at {customers} rates: {reason:fix}."),
    "no_weather_clause": Words("These rates have no weather formula on record, so the degree days are not used."),
    "not_ranked": Words("{customers}: {reason}"),
    "not_served": Words(
        "{utility} is not known to serve {city}",
        either("named", "its filings name {named}", "its filings name no city, so leave out --city"),
    ),
    "only_proposed": Words(
        "A proposal is on record, but is in force on no date{in_terminal:; see `tariffs list {utility}`|}."
    ),
    "pending_proposal": Words("Proposed: see `tariffs diff {reference}`."),
    "pending_refiling": Words(
        "Tariff {tariff} was refiled on {received}; changes with no stated start are not applied."
    ),
    "price_change": Words(_price_change),
    "proposal": Words("{filings} {many:are proposals: they are|is a proposal: it is} in force on no date."),
    "proposal_not_compared": Words("Not compared: the proposal {filings}."),
    "proposal_withdrawn": Words("It was withdrawn: {reason}"),
    "service_dropped": Words("{service}: no longer offered, because {filings} leaves it out."),
    "taken_over": Words(
        either(
            "cities",
            "{buyer} took over {cities:few} on {day}{in_terminal:; see `tariffs show {folder}`|}.",
            "{buyer} took over this utility's towns on {day}{in_terminal:; see `tariffs show {folder}`|}.",
        )
    ),
    "tariff_ended": Words(
        either(
            "withdrawn",
            "Tariff {tariff} {ahead:will be|was} withdrawn on {day}.",
            "Tariff {tariff} {ahead:will end|ended} on {day}.",
        )
    ),
    "tier_unused": Words("These rates have no tiers, so the tier asked for is not used."),
    "undated_side": Words("{filings} {many:are|is} undated."),
    "undated_unused": Words("An undated filing is on record{in_terminal:; leave out --on to see it|}."),
    "undated_used": Words("An undated filing is used: it is not known when, or whether, its rates applied."),
    "unlike_services": Words("The rates compared are for different kinds of customer or area. Old: {old}. New: {new}."),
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
