"""Defines the `tariffs` command. Each subcommand is one thin file, which is imported only when it runs."""

import errno
import gc
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from .. import __version__
from ..model import TariffError
from .shared import say

COMMANDS = (
    "init",
    "import",
    "draft",
    "settle",
    "watch",
    "list",
    "show",
    "diff",
    "log",
    "bill",
    "compare",
    "search",
    "check",
    "review",
    "site",
    "export",
    "schema",
    "explain",
    "diff-driver",
)


class Commands(click.Group):
    """Loads subcommands on demand, and turns their errors into a message and exit status 2."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}_command").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except TariffError as error:
            say(f"Error: {error}")
        except OSError as error:
            if error.errno == errno.EPIPE:
                raise
            say(
                f"Error: {error.filename or 'output'}: {error.strerror}; check the path, its permissions and free space"
            )
        raise click.exceptions.Exit(2)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--archive",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The folder with archive.yaml or archive/. Found upward from here by default.",
)
@click.version_option(__version__, prog_name="tariffs")
@click.pass_context
def tariffs(context: click.Context, archive: Path | None) -> None:
    """Texas gas tariffs: what changed, when it took effect, and what it does to a bill.

    \b
    Example:
      tariffs init demo --example
      tariffs --archive demo diff example
    """
    context.obj = archive


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A name that the console's code page lacks should not end the run.
        getattr(stream, "reconfigure", lambda **_: None)(errors="replace")
    # Records hold no cycles, so the collector's frequent passes, and its last one at exit, only cost time.
    gc.set_threshold(300_000)
    # Where `llm` has brought pydantic, DeepDiff would load it, which doubles its start-up and serves nothing here.
    if {"diff", "log", "review"} & set(sys.argv) and not {"import", "watch", "site"} & set(sys.argv):
        sys.modules.setdefault("pydantic", None)  # type: ignore[arg-type]  # None makes its import fail
    try:
        tariffs(prog_name="tariffs")
    finally:
        gc.freeze()
