"""Defines `tariffs settle`, which serves the local page, writes a worksheet or applies one."""

import shlex
import tempfile
from collections.abc import Sequence
from pathlib import Path

import click

from ..drafts.readers import require_reader_name
from ..model import TariffError
from ..model.labels import count
from ..render.blocks import Block, Bullets, Heading, Paragraph
from ..settle.decisions.decision import Decision, DecisionsRefusedError
from ..settle.decisions.worksheet import filled_worksheet, read_worksheet, worksheet
from ..settle.opening import open_document
from ..settle.results import Item
from ..settle.settlement import Outcome, Settlement
from .shared import open_archive, program, say, show, sources_option, warn

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command("settle")
@click.argument("target", required=False, metavar="[UTILITY|FILING|DOC]")
@click.option("--worksheet", "blank", type=_FILE, metavar="FILE", help="Write the open amounts as CSV, to fill in.")
@click.option(
    "--all", "everything", is_flag=True, help="Put the schedules, questions and figures already read in it too."
)
@click.option("--force", is_flag=True, help="Write the worksheet over a file that holds decisions.")
@click.option("--apply", "filled", type=_FILE, metavar="FILE", help="Record the decisions of a worksheet.")
@click.option("--dry-run", is_flag=True, help="With --apply: check the decisions, and write nothing.")
@click.option("--read-by", metavar="NAME", help="With --apply: a script or model filled it in, and not a person.")
@click.option("--utility", metavar="NAME", help="With a DOC that is not on record: whose it is.")
@click.option("--pages", metavar="12-30", help="With a DOC that is not on record: take only these pages.")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="The page's port. Default: a free one.")
@click.option("--no-browser", is_flag=True, help="Print the page's address, and do not open it.")
@sources_option
@click.option("--commit", is_flag=True, help="Commit the settled filings, and no other files.")
@click.option("--branch", metavar="NAME", help="Commit on this new branch, and switch to it.")
def command(
    target: str | None,
    blank: Path | None,
    everything: bool,
    force: bool,
    filled: Path | None,
    dry_run: bool,
    read_by: str | None,
    utility: str | None,
    pages: str | None,
    port: int | None,
    no_browser: bool,
    sources: Path | None,
    commit: bool,
    branch: str | None,
) -> None:
    """Put a document's schedules right, and decide what an import left open, on a local page or in a worksheet.

    A DOC that is not on record is imported first, also one that the rules cannot read.

    \b
    Example:
      tariffs settle example
      tariffs settle example --worksheet open.csv
    """
    _require_fitting_options(
        blank, filled, commits=commit or branch is not None, for_page=no_browser or port is not None
    )
    if (dry_run and not filled) or ((everything or force) and not blank):
        raise TariffError("--dry-run goes with --apply FILE, and --all and --force with --worksheet FILE")
    if read_by is not None and not filled:
        raise TariffError("--read-by names who filled in a worksheet; give that with --apply FILE")
    if read_by is not None:
        require_reader_name(read_by)
    store = open_archive().store
    chosen: str | list[str] | None = target
    if target and Path(target).is_file() and not target.endswith(".yaml"):
        chosen, sources = open_document(store, Path(target), utility, pages, say), sources or Path(target).parent
    elif utility or pages:
        raise TariffError("--utility and --pages go with a document; write `tariffs settle DOC --utility NAME`")
    settlement = Settlement(store, chosen, sources, warn, read_by and read_by.strip())
    if blank:
        _write_worksheet(settlement, blank, everything=everything, force=force)
    elif filled:
        _apply(settlement, filled, dry_run=dry_run, commit=commit, branch=branch)
    else:
        _serve_page(settlement, port or 0, opens=not no_browser, commit=commit, branch=branch)


def _require_fitting_options(blank: Path | None, filled: Path | None, *, commits: bool, for_page: bool) -> None:
    if blank and filled:
        raise TariffError("--worksheet and --apply do not go together; write the worksheet, fill it in, then apply it")
    if blank and commits:
        raise TariffError("a worksheet is not committed; pass --commit or --branch with --apply")
    if for_page and (blank or filled):
        raise TariffError("--port and --no-browser are for the page; leave out --worksheet and --apply to open it")


def _apply_command(path: Path) -> str:
    """Return the command line that applies a worksheet, with the same --sources as this run."""
    sources = click.get_current_context().params["sources"]
    options = f" --sources {shlex.quote(str(sources))}" if sources else ""
    return f"{program()} settle --apply {shlex.quote(str(path))}{options}"


def _serve_page(settlement: Settlement, port: int, *, opens: bool, commit: bool, branch: str | None) -> None:
    """Serve the page until it is interrupted, and then keep any unsaved decisions in a worksheet."""
    from ..settle.page.server import PageServer, interrupt_on_any_stop
    from ..settle.page.state import PageState

    if not settlement.filings:
        raise TariffError("there is no filing to settle; add one with `tariffs import`")
    context = click.get_current_context()

    def save(decisions: Sequence[Decision]) -> Outcome:
        nonlocal commit, branch
        outcome = settlement.apply(decisions, commit, branch)
        with context.scope(cleanup=False):
            show(_outcome_blocks(outcome, branch))
        if outcome.committed:
            commit, branch = True, None  # later saves go on the branch just made
        return outcome

    state = PageState(settlement, save)
    server = PageServer(state, port)
    interrupt_on_any_stop()
    click.echo(f"{count(settlement.open_count(), 'amount')} open. The page is at\n  {server.address}\nCtrl-C stops it.")
    if opens:
        server.open_in_browser()
    try:
        server.serve()
    finally:
        with state.lock:
            _keep_unsaved(state.unsaved)


def _keep_unsaved(decisions: Sequence[Decision]) -> None:
    """Write unsaved decisions to a temporary worksheet, and say how to apply it."""
    if decisions:
        with tempfile.NamedTemporaryFile(prefix="tariffs-unsaved-", suffix=".csv", delete=False) as kept:
            kept.write(filled_worksheet(decisions))
        warn(f"{count(len(decisions), 'decision')} not saved, and kept in a worksheet")
        say(f"Next: {_apply_command(Path(kept.name))}")


def _write_worksheet(settlement: Settlement, path: Path, *, everything: bool, force: bool) -> None:
    """Write the open amounts, or with `everything` all that can be decided, and say what to do next."""
    if path.is_file() and path.stat().st_size and not force:
        _require_nothing_lost(settlement, path)
    items, questions = settlement.items(), settlement.questions()
    path.write_bytes(
        worksheet([*items, *settlement.figures()], questions, settlement.schedules())
        if everything
        else worksheet(items)
    )
    if missing := _sources_without_text(items):
        warn(f"`text` is empty without {', '.join(missing)}; pass --sources DIR")
    blocks: list[Block] = [Paragraph(f"Wrote {path} with {_open_amounts(items)}.")]
    asked = sum(question.open for question in questions)
    if asked and not everything:
        blocks.append(Paragraph(f"To answer {count(asked, 'open question')} in it too, add --all.", "warning"))
    if items:
        blocks.append(Paragraph("Under `decision`, write rate, no_rate or illegible; a rate needs `kind` and `unit`."))
    if everything:
        blocks.append(Paragraph("For a figure that is on record, write confirm, or change its cells and write mend."))
    if items or everything:
        blocks.append(Paragraph(f"Next: {_apply_command(path)}"))
    show(blocks)


def _sources_without_text(items: Sequence[Item]) -> list[str]:
    names = dict.fromkeys(item.source.name for item in items if item.source)
    quoted = {item.source.name for item in items if item.source and item.text}
    return [name for name in names if name not in quoted]


def _open_amounts(items: Sequence[Item]) -> str:
    """Return a phrase that counts the open amounts, and those that may block a bill."""
    amounts = count(sum(1 + len(item.also_in) for item in items), "open amount")
    if any(item.also_in for item in items):
        amounts += f" in {count(len(items), 'row')}, since some are printed in several tariffs"
    blocking = sum(1 + len(item.also_in) for item in items if item.blocks_bill)
    return f"{amounts}, of which {blocking:,} may block a bill" if blocking else amounts


def _require_nothing_lost(settlement: Settlement, path: Path) -> None:
    """Raise TariffError unless the file is a worksheet whose decisions are all on record."""
    fix = "choose another name, or pass --force"
    try:
        decisions = [row.decision for row in read_worksheet(path)]
    except TariffError:
        raise TariffError(f"exists and is not a worksheet; {fix}", path) from None
    if decisions:
        preview = Settlement(settlement.store, None, click.get_current_context().params["sources"]).preview(decisions)
        if preview.errors or preview.done:
            raise TariffError(f"holds decisions that are not on record; apply them, {fix}", path)
        warn(f"{path} held {count(len(decisions), 'decision')}, all on record, and is replaced")


def _apply(settlement: Settlement, path: Path, *, dry_run: bool, commit: bool, branch: str | None) -> None:
    """Apply a worksheet or, in a dry run, only check it. Each refusal is reported with its row."""
    rows = read_worksheet(path)
    decisions = [row.decision for row in rows]
    try:
        if not dry_run:
            show(_outcome_blocks(settlement.apply(decisions, commit, branch), branch))
            return
        preview = settlement.preview(decisions)
        if preview.errors:
            raise DecisionsRefusedError(preview.errors)
    except DecisionsRefusedError as error:
        for refusal in error.refusals:
            say(f"{path}: row {rows[refusal.index].number}: {refusal.message}")
        refused = count(len({refusal.index for refusal in error.refusals}), "row")
        raise TariffError(
            f"{refused} cannot be applied, so nothing was written; mend and apply it again", path
        ) from None
    raised = [Paragraph(preview.format_raise, "warning")] if preview.format_raise else []
    show([*_done_blocks("Would record", preview.done), *raised, Paragraph("Nothing was written; this was a dry run.")])


def _done_blocks(verb: str, done: tuple[str, ...]) -> list[Block]:
    return [Heading(f"{verb} {count(len(done), 'decision')}"), Bullets(done)] if done else []


def _summary_line(outcome: Outcome, branch: str | None) -> str:
    written = f"Wrote {count(len(outcome.files), 'file')}" if outcome.files else "Nothing changed"
    if outcome.committed:
        written += f" and committed on the branch {branch}" if branch else " and committed"
    facts = [written]
    if outcome.repeated:
        facts.append(f"{count(outcome.repeated, 'decision')} already on record")
    if not outcome.filings:
        facts.append("no row has a `decision`")
    facts.append(f"{count(outcome.still_open, 'amount')} still open")
    return "; ".join(facts) + "."


def _outcome_blocks(outcome: Outcome, branch: str | None) -> list[Block]:
    blocks = _done_blocks("Recorded", outcome.done)
    if outcome.format_raise:
        blocks.append(Paragraph(outcome.format_raise, "warning"))
    blocks.append(Paragraph(_summary_line(outcome, branch)))
    if outcome.base:
        blocks.append(Paragraph(f"Next: {program()} review --base {shlex.quote(outcome.base)}"))
    elif outcome.done and outcome.proposal:
        blocks.append(Paragraph(f"Next: {program()} diff {outcome.proposal}"))
    elif outcome.done:
        blocks.append(Paragraph(f"Next: {program()} show {outcome.filings[0]}"))
    return blocks
