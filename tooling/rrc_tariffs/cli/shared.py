"""Holds the options and the ways of printing that the commands share."""

import os
import shlex
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeVar

import click

from ..api import Archive
from ..render import terminal
from ..render.blocks import Block

F = TypeVar("F", bound=Callable[..., Any])
_WIDEST = 120
_PATIENCE_SECONDS = 0.5

rev_option = click.option("--rev", metavar="REV", help="Read the archive as it was at this commit.")
class_option = click.option(
    "--class",
    "customer_class",
    metavar="CLASS",
    help="residential, commercial, industrial, public_authority or transportation.",
)
area_option = click.option("--area", metavar="AREA", help="incorporated, or unincorporated (also: environs).")
city_option = click.option("--city", metavar="NAME", help="Only tariffs for this city or division.")
on_option = click.option("--on", metavar="DATE", help="A day, or a month or year for its last day. Default: today.")
sources_option = click.option(
    "--sources",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="A folder of source documents that the archive does not keep.",
)
model_option = click.option(
    "--model", metavar="NAME", help="Send the pages to this model of the `llm` library to read."
)
model_timeout_option = click.option(
    "--model-timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    metavar="SECONDS",
    envvar="TARIFFS_MODEL_TIMEOUT",
    help="How long to wait for each reply. Default: 600.",
)


def format_option(*others: str) -> Callable[[F], F]:
    choices = click.Choice(["terminal", "json", *others])
    return click.option("--format", "form", type=choices, default="terminal", help="The form of the output.")


def say(message: str) -> None:
    """Print a message to standard error, with any control characters made harmless."""
    click.echo(terminal.inert(message), err=True)


def warn(message: str) -> None:
    say(f"Warning: {message}")


def program() -> str:
    """Return the start of a suggested command, so that it reaches the same archive as this one."""
    archive = click.get_current_context().obj
    return f"tariffs --archive {shlex.quote(str(archive))}" if archive else "tariffs"


def open_archive(rev: str | None = None) -> Archive:
    return Archive(click.get_current_context().obj, rev=rev, warn=warn)


def emit(
    form: str, result: object, blocks: Callable[[], Sequence[Block]], *, markdown_limit: int | None = None
) -> None:
    """Print a result in the chosen form: `result` itself as JSON, or else what `blocks` returns."""
    if form == "json":
        from ..render.data import to_json

        click.echo(to_json(result))
    elif form == "markdown":
        from ..render import markdown

        emit_file(markdown.render(blocks(), markdown_limit) + "\n")
    elif form == "html":
        from ..render import html

        emit_file(html.page(blocks()) + "\n")
    else:
        show(blocks())


def emit_file(text: str) -> None:
    """Print text as UTF-8 whatever the locale, since it is bound for a file."""
    click.echo(text.encode(), nl=False)


def show(blocks: Sequence[Block]) -> None:
    """Print blocks as terminal text, in colour only if that is wanted."""
    on_terminal = sys.stdout.isatty()
    width = _terminal_width() if on_terminal else 80
    coloured = on_terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    click.echo(terminal.render(blocks, max(width, 40)), color=coloured)


def _terminal_width() -> int:
    from shutil import get_terminal_size  # it brings three compression libraries with it

    return min(get_terminal_size().columns, _WIDEST)


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a callback for (done, total). The bar shows only on a terminal, and only once the work proves long."""
    started = time.monotonic()
    with ExitStack() as stack:
        bars: list[Any] = []

        def advance(done: int, total: int) -> None:
            if not bars and sys.stderr.isatty() and time.monotonic() - started > _PATIENCE_SECONDS:
                bars.append(
                    stack.enter_context(click.progressbar(length=1000, label=terminal.inert(label), file=sys.stderr))
                )
            for bar in bars:
                bar.update(1000 * done // max(total, 1) - bar.pos)

        yield advance
