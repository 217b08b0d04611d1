"""Defines `tariffs init`, which starts an archive through `intake/scaffold.py`."""

import shlex
from pathlib import Path

import click

from ..intake.scaffold import create_archive
from ..render.blocks import Paragraph
from .shared import show, warn


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--example", is_flag=True, help="Add two reports of the invented Example Gas Company, and import them.")
@click.option(
    "--tool",
    metavar="SPEC",
    help="What the workflows give to `pip install`, such as git+URL@COMMIT. Default: where this copy came from.",
)
def command(folder: Path, example: bool, tool: str | None) -> None:
    """Start an archive in a git repository, with a site and workflows.

    \b
    Example:
      tariffs init demo --example
    """
    create_archive(folder, example=example, warn=warn, tool=tool)
    step = "tariffs diff example" if example else "tariffs import REPORT --commit"
    show([Paragraph(f"Started an archive in {folder}."), Paragraph(f"Next: cd {shlex.quote(str(folder))} && {step}")])
