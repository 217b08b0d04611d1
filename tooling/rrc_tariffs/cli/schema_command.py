import click

from ..render.data import to_json
from ..store.schema import MODELS, schema_of


@click.command("schema")
@click.argument("kind", type=click.Choice(list(MODELS)), default="filing")
def command(kind: str) -> None:
    """Print the JSON Schema of a kind of archive file.

    \b
    Example:
      tariffs schema filing > filing.schema.json
    """
    click.echo(to_json(schema_of(kind)))
