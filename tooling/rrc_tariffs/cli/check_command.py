"""Defines `tariffs check`, which runs the rules in `checks` over the archive and prints the findings."""

from pathlib import Path

import click

from ..checks.checking import check_archive
from ..render.findings import annotations, check_blocks
from .shared import emit, format_option, open_archive, progress, rev_option, sources_option


@click.command("check")
@sources_option
@rev_option
@format_option("markdown", "github")
def command(sources: Path | None, rev: str | None, form: str) -> None:
    """Validate the archive. Exits 1 if it finds an error.

    \b
    Example:
      tariffs check --sources ~/reports
    """
    with progress("Checking") as advance:
        findings = check_archive(open_archive(rev).store, sources, advance)
    if form == "github":
        click.echo(annotations(findings))
    else:
        emit(form, {"findings": findings}, lambda: check_blocks(findings))
    click.get_current_context().exit(int(any(finding.severity == "error" for finding in findings)))
