"""This module has the reasons why something is left out of a bill. Each follows the name of that thing."""

from ...model.caveats import Caveat, Code
from .templates import Words, either


def _weather(left_out: Caveat) -> str:
    reason = "it depends on the month's weather"
    if not left_out.facts.get("can_be_added"):
        return reason
    given = "{in_columns:`degree days` and `average usage` columns|--degree-days and --average-usage}"
    return f"{reason}; {{needs_station:--weather-station, |}}{given} add it"


def _gas_cost_elsewhere(left_out: Caveat) -> str:
    if "cities" in left_out.facts:
        return "the gas cost from {row} is only for {cities:few}{in_terminal:; give --city|}"
    if "classes" in left_out.facts:
        return "the gas cost from {row} is for {classes:,} customers, and these rates name no class"
    return "the gas cost from {row} is for {divisions:,}, and these rates name no division"


def _no_gas_cost(left_out: Caveat) -> str:
    reason = "none is on record by " + ("{day}" if left_out.facts.get("day") else "then")
    if "row" in left_out.facts:
        reason = "the latest gas cost on record, from {row}, is over two months old"
    return reason + (", and a gas cost in {filings} could not be read" if left_out.filings else "")


def _yearly_fee(left_out: Caveat) -> str:
    amount = "it varies by territory" if left_out.facts["amount"] is None else "{amount}"
    when = "{when}" if left_out.facts["when"] else "in a month that is not stated"
    return f"billed once a year ({amount}, {when})"


LEFT_OUT: dict[Code, Words] = {
    "gas_cost_declined": Words("left out on request"),
    "gas_cost_elsewhere": Words(_gas_cost_elsewhere),
    "gas_cost_missing": Words(_no_gas_cost),
    "gas_cost_stale": Words(_no_gas_cost),
    "included": Words("{price} is part of the {whole}{is_billed:, so not added again|}"),
    "named_in_wording": Words("the tariff mentions it, but states no amount"),
    "not_started": Words("it does not apply before {day}"),
    "paid_on_time": Words("the bill is taken to be paid on time"),
    "period_ended": Words("it {ahead:ends|ended} on {day}"),
    "share_of_gas_cost": Words("gas cost is left out"),
    "share_of_weather": Words("the record does not say if it is due"),
    "taxes": Words(
        either(
            "schedules",
            "they are passed through, at rates that the tariff does not state",
            "any that apply come on top, at rates that are not on record",
        )
    ),
    "unpriced_rider": Words("no amount is stated"),
    "unresolved_rider": Words("its amount is unresolved"),
    "weather": Words(_weather),
    "weather_out_of_season": Words("it applies only in {months:,}{unused:, so the degree days are not used|}"),
    "yearly_fee": Words(_yearly_fee),
    "yearly_service_charge": Words("a yearly fee among the service charges ({amounts}), with no month on record"),
}
