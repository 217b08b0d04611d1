"""Defines `tariffs bill`, which passes its options to `Archive.bill` and prints the bill or bills."""

from typing import Any

import click

from ..billing.result import Bill
from ..render.bills import bill_blocks, statement_blocks
from .shared import area_option, city_option, class_option, emit, format_option, on_option, open_archive, rev_option


@click.command("bill")
@click.argument("utility")
@class_option
@area_option
@click.option("--usage", metavar="USAGE", help="The month's usage, such as 5mcf, 50ccf or 40therm.")
@on_option
@click.option(
    "--from", "start", metavar="DATE", help="The first day of a billing period. --on is then the bill's date."
)
@click.option("--to", "end", metavar="DATE", help="The period's last day. Both days count.")
@click.option("--usage-file", metavar="FILE", help="A CSV of months or periods, in place of --usage and the dates.")
@click.option("--degree-days", metavar="N", help="The month's heating degree days, for the weather adjustment.")
@click.option("--average-usage", metavar="USAGE", help="The class's average usage that month, such as 60ccf.")
@click.option("--weather-station", metavar="NAME", help="Where the weather clause names several.")
@click.option("--tariff", metavar="N", help="The tariff number, where several offer the service.")
@click.option("--tier", metavar="T", help="A tier's name or part of it, a meter's capacity in cfh, or small or large.")
@click.option("--gas-cost", metavar="AMOUNT|none", help="In place of the recorded price: 5.4886, 0.49/ccf or none.")
@city_option
@click.option("--schedule", metavar="ID", help="The base schedule, where one tariff has several for the service.")
@click.option("--customer", metavar="N", help="The RRC customer number, where gas costs differ.")
@rev_option
@format_option("markdown")
def command(utility: str, rev: str | None, form: str, **question: Any) -> None:
    """Itemise the bill for a month, a billing period or a file of them, and list what it leaves out.

    \b
    Example:
      tariffs bill example --class residential --area incorporated --usage 5mcf --on 2024-06
      tariffs bill example --class residential --area incorporated --usage 5mcf --from 2024-05-12 --to 2024-06-11
      tariffs bill example --class residential --area incorporated --usage-file usage.csv
    """
    bill = open_archive(rev).bill(utility, **question)
    emit(form, bill, lambda: bill_blocks(bill) if isinstance(bill, Bill) else statement_blocks(bill))
