"""Defines `tariffs diff-driver`, the text conversion that git runs on a filing before it compares two versions."""

import re
import shlex
import sys
from pathlib import Path

import click

from ..diff.corrections import facts
from ..diff.details import details_of
from ..history.files import load_file
from ..model import Filing, TariffError
from ..render.terminal import inert
from ..render.wording import note_text
from ..store.trees import read_file
from ..store.yaml_read import MAX_YAML_BYTES
from .shared import open_archive, say

# 9.210 and 9.21 are one price.
_ZEROS = re.compile(r"(?<=\.\d\d)0+\b|(?<=\.\d\d[1-9])0+\b")


@click.command("diff-driver")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--install", is_flag=True, help="Turn the driver on for this clone.")
def command(file: Path | None, install: bool) -> None:
    """Have `git diff` and `git log -p` show filings by meaning.

    With FILE, prints that filing a fact to a line, which is what git then compares.

    \b
    Example:
      tariffs diff-driver --install
    """
    if install == (file is not None):
        raise TariffError("give either --install or a filing's YAML file")
    if file is None:
        driver = f"{shlex.quote(Path(sys.executable).as_posix())} -m rrc_tariffs diff-driver"
        open_archive().store.required_repository().use_diff_driver(driver)
        say("git now shows filings by meaning here. To undo: git config --remove-section diff.tariffs")
        return
    try:
        lines = _by_meaning(load_file(file, Filing))
    except TariffError:
        # git must still be able to show a broken file.
        lines = read_file(file, MAX_YAML_BYTES).decode(errors="replace").splitlines()
    click.echo("\n".join(map(inert, lines)))


def _by_meaning(filing: Filing) -> list[str]:
    """Return a filing as one fact to a line, sorted so that reordering the file changes nothing."""
    return [
        *sorted(f"{fact.label}: {_ZEROS.sub('', fact.text)}" for fact in facts(filing)),
        *(f"Withdrawn: {text}" for label, text in details_of(filing).items() if label == "Withdrawn"),
        *sorted(f"Supersedes: {old}" for old in filing.supersedes),
        *sorted(f"Amount not placed: {item.amount}, {item.settled or 'open'}" for item in filing.unresolved),
        *sorted(f"Note: {note_text(note)}" for note in filing.notes),
        *sorted(f"Correction: {item.reason}" for item in filing.corrections),
        *sorted(f"Waiver of {item.rule}: {item.reason}" for item in filing.waivers),
    ]
