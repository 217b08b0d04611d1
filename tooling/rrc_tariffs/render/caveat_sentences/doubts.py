"""This module has the sentences of doubts: unknowns that could change an answer."""

from ...model.caveats import Caveat, Code
from .templates import Words, either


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


def _earlier_gas_cost(doubt: Caveat) -> str:
    why = (
        ", and one that could not be read in {filings} may be this month's"
        if doubt.filings
        else ": none is on record for {wanted} by {day}"
    )
    return f"The gas cost is an earlier month's, that of {{month}}{why}."


DOUBTS: dict[Code, Words] = {
    "amendment_alone": Words(
        "{filings} {many:are amendments|is an amendment}, and the schedule that it amends is not on record or linked.",
        gap="the charges that {filings} does not state, because it is an amendment",
    ),
    "amends_minimum": Words("{filings} amends a customer charge, but the schedule before it has only a minimum bill."),
    "amends_one_tier": Words("{filings} gives the {charge} for one tier, but the schedule before it has no tiers."),
    "amends_own_price": Words(
        "{filings} gives one {charge} where the schedule before it has several, with different terms. "
        "None of those terms is applied to the new price."
    ),
    "amends_tiers": Words(
        "{filings} gives one {charge} where the schedule before it has tiers. It is used for every tier."
    ),
    "assumed_basis": Words(
        "It is assumed that prices follow gas consumed. "
        "If they follow the bill's date, {billed}, the total is {total}{lacks_gas:, without gas cost|}."
    ),
    "cancelled_step": Words(
        "{filings} amends the {charge} before a change planned for {step}, which is assumed to be cancelled."
    ),
    "change_not_billed": Words("{charge}: the change is not in these bills."),
    "city_needed": Words("{price} applies only in {cities:few}{in_terminal:; give --city|}"),
    "city_without_rates": Words(
        "No rates are on record for {city} on {day}.",
        gap="the rates of {city} on {day}, because none are on record",
    ),
    "counted_twice": Words(
        "{charge} is counted from both {filings}.{in_terminal: If one replaces the other, say so in `tariffs settle`.|}"
    ),
    "disputed": Words(
        "Two readings of {filings} disagree on the {charge}, given here as {price}."
        "{in_terminal: Decide it with `tariffs settle`.|}"
    ),
    "earlier_gas_cost": Words(_earlier_gas_cost),
    "interim_rider": Words(
        "{charge} of {filings} is counted, though the later base rates of {tariff} may already include it."
        "{in_terminal: If they do, give the rider its last day in `tariffs settle`.|}"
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
        "Tariff {tariffs:,} is in only one of the two documents.",
        gap="tariff {tariffs:,}, which is in only one of the two documents",
    ),
    "no_earlier_bill": Words("The bill for {day} could not be worked out: {reason}."),
    "no_later_filing": Words("No filing after {day} is on record, so a later rise would not show."),
    "one_sided": Words(
        "{service} is only in the {is_old:old|new} rates.", gap="{service}, which is only in the {is_old:old|new} rates"
    ),
    "other_division": Words("{price} applies only there"),
    "other_unit": Words("{price} cannot be worked out from a month's usage"),
    "past_term": Words(_past_term),
    "percent_of_unknown": Words("the record does not say what its {price} applies to"),
    "priced_by_day": Words("Prices per day are counted for the {length} days of {month}."),
    "proposal_unmatched": Words(
        "It is not clear which rates on record {filings} would replace.",
        gap="the proposal, because it is not clear which rates it would replace",
    ),
    "retroactive_tariff": Words(
        "{filings} amended these rates before {tariff}, which is retroactive, came in, and is not applied to it."
        "{in_terminal: If it still holds, name that tariff under its `supersedes`.|}"
    ),
    "rider_for_division": Words(
        "Rider {rider} of {filings} is left out: it is for {divisions:,}, and these rates name no division."
        "{in_terminal: Give their schedule its `divisions`.|}"
    ),
    "rider_no_longer_held": Words(
        "Rider {rider} of {filings} is counted, though {tariff}, which came later, no longer includes it."
    ),
    "rider_without_amount": Words("Rider {rider} states no amount.", gap="rider {rider}, which states no amount"),
    "rival_tariff": Words(
        "{filings} has rates for the same customers as {other} but is not recorded as replacing it.",
        gap="{filings}, which has rates for the same customers as {other} but is not recorded as replacing it",
    ),
    "seasonal": Words("Rates vary by season; these are for {month}."),
    "service_not_restated": Words("{filings} does not state this service, so its earlier rates may no longer apply."),
    "undated_filing": Words(
        "{filings} may change these rates, but {many:have|has} no date."
        "{in_terminal: Give {many:each|it} its `effective` date.|}",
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
        gap=either(
            "illegible",
            "{amounts:#illegible amount} among the rates of {filings}",
            "{amounts:#unresolved amount} among the rates of {filings}",
        ),
    ),
    "unresolved_fees": Words(
        "{filings} {many:have|has} {amounts:#unresolved amount} among the fees.",
        gap=either(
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
