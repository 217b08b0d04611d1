"""Defines `tariffs search`, which passes its words to `Archive.search` and prints the sentences found."""

import click

from ..render.search import search_blocks
from .shared import emit, format_option, open_archive, progress, rev_option


@click.command("search")
@click.argument("words", nargs=-1, required=True, metavar="TEXT")
@click.option("--utility", metavar="UTILITY", help="Only this utility.")
@click.option("--limit", type=click.IntRange(min=1), default=50, metavar="N", help="Sentences to show. JSON has all.")
@rev_option
@format_option("markdown")
def command(words: tuple[str, ...], utility: str | None, limit: int, rev: str | None, form: str) -> None:
    """Find a word or phrase in the stored wording of the filings.

    \b
    Example:
      tariffs search "unaccounted for gas"
    """
    text = " ".join(words)
    with progress("Searching") as advance:
        found = open_archive(rev).search(text, utility=utility, progress=advance)
    emit(form, found, lambda: search_blocks(text, found, limit))
