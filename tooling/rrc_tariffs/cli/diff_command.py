"""Defines `tariffs diff`, which compares filings in an archive, or two files without one."""

from pathlib import Path
from typing import Any

import click

from ..api import diff_files
from ..model import TariffError
from ..render.comparison import body_blocks, header_blocks
from ..render.usage_cost import usage_cost_blocks
from ..store.layout import find_root
from .shared import area_option, city_option, class_option, emit, format_option, open_archive, rev_option


@click.command("diff")
@click.argument("targets", nargs=-1, required=True, metavar="UTILITY [FROM TO] | A B")
@class_option
@area_option
@city_option
@click.option(
    "--category",
    "categories",
    multiple=True,
    metavar="NAME",
    help="rate, service_charge, term, wording or filing. Repeatable.",
)
@click.option(
    "--usage", "usages", multiple=True, metavar="USAGE", help="For the bill impact, such as 5mcf. Repeatable."
)
@click.option("--usage-file", metavar="FILE", help="A CSV of months or periods, for its cost before and after.")
@click.option("--noise", is_flag=True, help="Also show what looks like extraction damage.")
@click.option("--exit-code", is_flag=True, help="Exit 1 if anything changed, or could not be compared.")
@rev_option
@format_option("markdown", "html")
def command(targets: tuple[str, ...], noise: bool, exit_code: bool, rev: str | None, form: str, **filters: Any) -> None:
    """Show what changed, and what it does to a bill.

    Give a utility for its latest change, a utility and two dates, or any two filings, YAML files or documents. Two
    files need no archive.

    \b
    Example:
      tariffs diff example 2022 2024
      tariffs diff example/90001 example/90002 --format html > redline.html
      tariffs diff old-report.pdf new-report.pdf
    """
    if len(targets) == 2 and any(Path(target).is_file() for target in targets) and not _has_archive():
        comparison = diff_files(targets[0], targets[1], **filters)
    else:
        comparison = open_archive(rev).diff(*targets, **filters)
    # Companion tariffs repeat their wording, and all of it at once would bury the rates.
    brief = form == "terminal" and len(comparison.new) > 1 and "wording" not in filters["categories"]
    cost = usage_cost_blocks(comparison) if filters["usage_file"] else []
    emit(
        form,
        comparison,
        lambda: [*header_blocks(comparison), *cost, *body_blocks(comparison, brief=brief, noise=noise)],
    )
    if exit_code and (comparison.changes or comparison.not_compared):
        click.get_current_context().exit(1)


def _has_archive() -> bool:
    try:
        return bool(find_root(click.get_current_context().obj))
    except TariffError:
        return False
