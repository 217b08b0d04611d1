from typing import Any

import click

from ..render.ranking import ranking_blocks
from .shared import area_option, emit, format_option, on_option, open_archive, progress, rev_option


@click.command("compare")
@click.option("--class", "customer_class", required=True, metavar="CLASS", help="Such as residential or commercial.")
@area_option
@on_option
@click.option("--since", metavar="DATE", help="Rank by the rise in base rates since this date.")
@click.option("--usage", metavar="USAGE", help="A month's usage, such as 5mcf. Default: the class's typical usage.")
@rev_option
@format_option("markdown")
def command(rev: str | None, form: str, **question: Any) -> None:
    """Rank the utilities by a month of base rates, lowest first, or by their rise.

    \b
    Example:
      tariffs compare --class residential
      tariffs compare --class residential --since 2022
    """
    with progress("Comparing") as advance:
        ranking = open_archive(rev).compare(**question, progress=advance)
    emit(form, ranking, lambda: ranking_blocks(ranking))
