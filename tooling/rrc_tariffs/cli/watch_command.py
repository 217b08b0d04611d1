"""Defines `tariffs watch`, which records an address, lists the watched utilities, or fetches what is new."""

from collections import Counter
from typing import TYPE_CHECKING

import click

from ..model import TariffError
from ..model.filing import Watch
from ..render.blocks import Block, Bullets, Paragraph, Tone
from ..store import Store
from .shared import emit, format_option, model_option, model_timeout_option, open_archive, say, warn

if TYPE_CHECKING:
    from ..watch.watching import AddressResult

_TONES: dict[str, Tone] = {"new": "good", "unchanged": "muted", "failed": "bad"}
_NO_ADDRESS = "No address is recorded. Add one with `tariffs watch UTILITY --add URL`."


@click.command("watch")
@click.argument("utility", required=False)
@click.option("--add", "url", metavar="URL", help="Only record this address for the utility.")
@click.option("--links", metavar="PATTERN", help="With --add: it is a page; fetch its links that match this regex.")
@click.option("--list", "listing", is_flag=True, help="Only name the utilities that have an address, one to a line.")
@click.option("--allow-local", is_flag=True, help="Permit loopback and private addresses.")
@click.option("--figures-only", is_flag=True, help="Keep neither the wording nor the document.")
@model_option
@model_timeout_option
@click.option("--commit", is_flag=True, help="Commit each new document's files, and no others.")
@click.option("--branch", metavar="NAME", help="If anything is new, commit on this new branch, and switch to it.")
@format_option("markdown")
def command(
    utility: str | None,
    url: str | None,
    links: str | None,
    listing: bool,
    allow_local: bool,
    figures_only: bool,
    model: str | None,
    model_timeout: float | None,
    commit: bool,
    branch: str | None,
    form: str,
) -> None:
    """Fetch the recorded addresses, and import what is new. Exits 1 if one failed.

    \b
    Example:
      tariffs watch --branch new-rates
    """
    from ..watch.watching import Options, Watcher, watched_utilities

    if links is not None and (url is None or not links):
        raise TariffError("--links takes a pattern and goes with --add; write --add URL --links PATTERN")
    store = open_archive().store
    if url is not None:
        _add(store, utility, Watch(url, links), commit=commit, branch=branch, form=form)
        return
    folders = [store.find_utility(utility)] if utility else list(watched_utilities(store))
    if listing:
        _list(sorted(set(folders).intersection(watched_utilities(store))), form)
        return
    committing = commit or branch is not None
    if committing:
        store.required_repository().require_ready_to_commit()
    watcher = Watcher(store.root, Options(allow_local, figures_only, commit, branch, model, model_timeout), warn, say)
    sources = [result for folder in folders for result in watcher.check_utility(folder)]
    emit(form, {"sources": sources}, lambda: _blocks(sources, committing, branch))
    click.get_current_context().exit(int(any(result.status == "failed" for result in sources)))


def _add(store: Store, utility: str | None, address: Watch, *, commit: bool, branch: str | None, form: str) -> None:
    from ..watch.recording import add_address

    if utility is None:
        raise TariffError("--add needs a utility; write `tariffs watch UTILITY --add URL`")
    folder, url = store.find_utility(utility), address.url
    added = add_address(store, folder, address, commit=commit, branch=branch, warn=warn)
    said = f"Recorded {url} for {folder}. Nothing was fetched." if added else f"{folder} already has {url}."
    emit(form, {"utility": folder, "url": url, "added": added, "sources": []}, lambda: [Paragraph(said)])


def _list(folders: list[str], form: str) -> None:
    if form == "json":
        emit(form, {"utilities": folders}, list)
    elif folders:
        click.echo("\n".join(folders))


def _blocks(sources: "list[AddressResult]", committed: bool, branch: str | None) -> list[Block]:
    if not sources:
        return [Paragraph(_NO_ADDRESS)]
    blocks: list[Block] = []
    for result in sources:
        blocks.append(Paragraph(f"{result.utility}, {result.status}: {result.url or ''}", _TONES[result.status]))
        blocks.append(Bullets([result.reason, *(f"Warning: {warning}" for warning in result.warnings)]))
    counts = Counter(result.status for result in sources)
    ending = f"{counts['new']} new, {counts['unchanged']} unchanged, {counts['failed']} failed."
    if counts["new"] and committed:
        ending += f" Committed on the branch {branch}." if branch else " Committed."
    return [*blocks, Paragraph(ending)]
