"""Defines `tariffs draft`, which prints a draft of a document, or a prompt that asks for one."""

from pathlib import Path

import click

from ..api import draft_of, prompt_of
from ..render.data import to_json
from .shared import progress


@click.command("draft")
@click.argument("path", metavar="DOC", type=click.Path(path_type=Path))
@click.option("--prompt", is_flag=True, help="Print instructions, the schema and the pages, for any assistant.")
@click.option("--pages", metavar="12-30", help="Draft only these pages.")
@click.option("--ocr", is_flag=True, help="Read scanned pages with Tesseract.")
def command(path: Path, prompt: bool, pages: str | None, ocr: bool) -> None:
    """Print the rules' reading of a document as a draft, to correct and give to `import --draft`.

    \b
    Example:
      tariffs draft notice.pdf --prompt > prompt.txt
    """
    with progress(f"Reading {path.name}") as advance:
        if prompt:
            text = prompt_of(path, pages=pages, ocr=ocr, progress=advance)
        else:
            text = to_json(draft_of(path, pages=pages, ocr=ocr, progress=advance))
    click.echo(text)
