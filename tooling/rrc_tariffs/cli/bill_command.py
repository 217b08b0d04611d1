from typing import Any

import click

from ..render.bills import bill_blocks
from .shared import area_option, city_option, class_option, emit, format_option, on_option, open_archive, rev_option


@click.command("bill")
@click.argument("utility")
@class_option
@area_option
@click.option("--usage", required=True, metavar="USAGE", help="The month's usage, such as 5mcf, 50ccf or 40therm.")
@on_option
@click.option("--tariff", metavar="N", help="The tariff number, where several offer the service.")
@click.option("--tier", metavar="T", help="A tier's name or part of it, a meter's capacity in cfh, or small or large.")
@click.option("--gas-cost", metavar="AMOUNT|none", help="In place of the recorded price: 5.4886, 0.49/ccf or none.")
@city_option
@click.option("--schedule", metavar="ID", help="The base schedule, where one tariff has several for the service.")
@click.option("--customer", metavar="N", help="The RRC customer number, where gas costs differ.")
@rev_option
@format_option("markdown")
def command(utility: str, rev: str | None, form: str, **question: Any) -> None:
    """Itemise one month's bill, and list what it leaves out.

    \b
    Example:
      tariffs bill example --class residential --area incorporated --usage 5mcf --on 2024-06
    """
    bill = open_archive(rev).bill(utility, **question)
    emit(form, bill, lambda: bill_blocks(bill))
