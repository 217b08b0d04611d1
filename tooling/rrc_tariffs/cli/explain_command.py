"""Defines `tariffs explain`, which prints the importer's stages for someone who is tracing a misreading."""

from pathlib import Path

import click

from ..extract.explain import STAGES, explain
from ..extract.formats.page_ranges import page_numbers
from ..history.files import document_bytes
from ..render.blocks import printable


@click.command("explain")
@click.argument("path", metavar="DOC", type=click.Path(path_type=Path))
@click.option("--at", "places", metavar="12-30", help="Only these pages of a PDF, or lines of any other document.")
@click.option("--stage", "stages", multiple=True, type=click.Choice(STAGES), help="Only this stage. Repeatable.")
@click.option("--ocr", is_flag=True, help="Read scanned pages with Tesseract.")
def command(path: Path, places: str | None, stages: tuple[str, ...], ocr: bool) -> None:
    """Show what each stage of the importer sees in a document. It needs no archive.

    \b
    Example:
      tariffs explain book.pdf --at 12 --stage statements
    """
    wanted = page_numbers(places, option="--at") if places else None
    for line in explain(document_bytes(path), printable(path.name), stages or STAGES[1:], wanted, ocr):
        click.echo(printable(line))
