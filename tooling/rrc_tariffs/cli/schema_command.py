"""Defines `tariffs schema`, which prints a JSON Schema for editors and other tools."""

import click

from ..drafts.keys import draft_schema
from ..render.data import to_json
from ..store.schema import MODELS, schema_of


@click.command("schema")
@click.argument("kind", type=click.Choice([*MODELS, "draft"]), default="filing")
def command(kind: str) -> None:
    """Print the JSON Schema of a kind of archive file, or of a draft.

    \b
    Example:
      tariffs schema filing > filing.schema.json
    """
    click.echo(to_json(draft_schema() if kind == "draft" else schema_of(kind)))
