"""Defines `tariffs show`, which prints a utility's rates on a date, or one filing in full."""

import click

from ..history.filing_status import status_remarks
from ..render.filing import filing_blocks
from ..render.rates_in_force import standing_blocks
from .shared import area_option, city_option, class_option, emit, format_option, on_option, open_archive, rev_option


@click.command("show")
@click.argument("target", metavar="UTILITY|FILING")
@on_option
@class_option
@area_option
@city_option
@rev_option
@format_option("markdown")
def command(
    target: str,
    on: str | None,
    customer_class: str | None,
    area: str | None,
    city: str | None,
    rev: str | None,
    form: str,
) -> None:
    """Show the rates in force, or one whole filing, with citations.

    \b
    Example:
      tariffs show example --on 2023-06
      tariffs show example/90002
    """
    archive = open_archive(rev)
    if "/" not in target:
        standing = archive.show(target, on=on, customer_class=customer_class, area=area, city=city)
        emit(form, standing, lambda: standing_blocks(standing))
        return
    filing = archive.filing(f"{target}@{on}" if on and "@" not in target else target)
    record = archive.record(target.partition("/")[0])
    remarks = status_remarks(record, filing)
    result = {"utility": record.folder, "filing": filing, "remarks": remarks}
    emit(form, result, lambda: filing_blocks(record.utility.name, filing, remarks))
