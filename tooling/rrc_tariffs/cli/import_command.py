"""Defines `tariffs import`, which reads documents, hands them to `intake`, and suggests the next command."""

import os
import shlex
import sys
from pathlib import Path

import click

from ..drafts.readers import Reader, ReadOptions, draft_file, read_with
from ..extract import MAX_DOCUMENT_BYTES
from ..extract.document import NoTariffError
from ..history.dates import parse_date
from ..history.files import document_bytes
from ..intake.importing import Result, run_import
from ..intake.plan import Plan, Request, plan_import
from ..model import TariffError
from ..model.labels import count
from ..render.blocks import printable
from ..render.imports import import_blocks, open_amounts
from .shared import model_option, model_timeout_option, open_archive, program, progress, say, show, warn


@click.command("import")
@click.argument("paths", nargs=-1, required=True, metavar="DOC...", type=click.Path(allow_dash=True, path_type=Path))
@click.option("--utility", metavar="NAME", help="Name or create the utility.")
@click.option("--effective", metavar="DATE", help="The effective date. It wins over a printed one.")
@click.option("--pages", metavar="12-30", help="Read only these pages, such as a part of a council packet.")
@click.option("--ocr", is_flag=True, help="Read scanned pages with Tesseract. Their figures are only suggestions.")
@click.option("--proposed", is_flag=True, help="Record the rates as a proposal, which is in force on no date.")
@click.option("--draft", metavar="FILE", type=click.Path(path_type=Path), help="Record this reading, not the rules'.")
@click.option("--read-by", metavar="NAME", help="The model, script or person who wrote the draft.")
@model_option
@model_timeout_option
@click.option("--figures-only", is_flag=True, help="Keep neither the wording nor the document.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and write nothing.")
@click.option("--update", is_flag=True, help="Replace recorded figures that differ. Needs --reason.")
@click.option("--reason", metavar="TEXT", help="Why the recorded figures change.")
@click.option("--commit", is_flag=True, help="Commit the imported files, and no others.")
@click.option("--branch", metavar="NAME", help="Commit on this new branch, and switch to it.")
def command(
    paths: tuple[Path, ...],
    utility: str | None,
    effective: str | None,
    pages: str | None,
    ocr: bool,
    proposed: bool,
    draft: Path | None,
    read_by: str | None,
    model: str | None,
    model_timeout: float | None,
    figures_only: bool,
    dry_run: bool,
    update: bool,
    reason: str | None,
    commit: bool,
    branch: str | None,
) -> None:
    """Read reports or rate sheets, as text, PDF, HTML or Word, into the archive. `-` is standard input.

    \b
    Example:
      tariffs import report.pdf --branch new-rates
    """
    if update != bool(reason and reason.strip()):
        raise TariffError('--update and --reason go together; write --update --reason "why the figures change"')
    if draft and len(paths) > 1:
        raise TariffError("a draft is of one document; import each with its own --draft")
    store = open_archive().store
    asked = ReadOptions(parse_date(effective, whole=True) if effective else None, pages, ocr, proposed)
    reader = Reader(draft_file(draft) if draft else None, read_by, model, model_timeout)
    documents = []
    for path in paths:
        name, content = _name_and_content(path)
        with progress(f"Reading {name}") as advance:
            try:
                documents.append((read_with(reader, content, name, asked, say, advance), content))
            except NoTariffError as error:
                options = [*(("--utility", utility) if utility else ()), *(("--pages", pages) if pages else ())]
                raise error.opened_by(f"{program()} settle {shlex.join([str(path), *options])}") from None
    request = Request(utility, figures_only, printable(reason).strip() if reason else None)
    with progress("Recording") as advance:
        if dry_run:
            result = Result(plan_import(store, documents, request, advance))
        else:
            result = run_import(store, documents, request, commit=commit, branch=branch, warn=warn, progress=advance)
    _warn_about(result.plan, update=update)
    next_step = None if dry_run else _next_step(result.plan, result.base, paths)
    show(import_blocks(result.plan, store.tree.shown, _summary_line(result, dry_run, branch), next_step))


def _name_and_content(path: Path) -> tuple[str, bytes]:
    if str(path) == "-":
        return "stdin", sys.stdin.buffer.read(MAX_DOCUMENT_BYTES + 1)
    return printable(path.name).strip(), document_bytes(path)


def _warn_about(plan: Plan, *, update: bool) -> None:
    for warning in plan.warnings:
        warn(warning)
    if unresolved := sum(len(open_amounts(outcome)) for outcome in plan.outcomes):
        warn(f"{count(unresolved, 'amount')} unresolved")
    if any(outcome.differences for outcome in plan.outcomes) and not update:
        warn("the document differs from the record, which stays as it is")


def _summary_line(result: Result, dry_run: bool, branch: str | None) -> str:
    files = count(len(result.plan.files), "file")
    if result.committed:
        return f"Wrote {files} and committed" + (f" on the branch {branch}." if branch else ".")
    if not result.plan.files:
        return "Nothing changed."
    return f"Would write {files}; this was a dry run." if dry_run else f"Wrote {files}."


def _next_step(plan: Plan, base: str | None, paths: tuple[Path, ...]) -> str:
    """Return the command to suggest: `settle` if anything is open, or else one that checks or shows the result."""
    if unsettled := _unsettled(plan):
        return " ".join([program(), "settle", *_settle_target(unsettled), *_sources_option(plan, paths)])
    if plan.questions:
        return f"{program()} check"
    if base:
        return f"{program()} review --base {shlex.quote(base)}"
    if proposal := next((outcome for outcome in plan.outcomes if outcome.filing.proposed), None):
        return f"{program()} diff {shlex.quote(f'{proposal.utility}/{proposal.filing.id}')}"
    return f"{program()} {'diff' if plan.has_history else 'show'} {plan.outcomes[0].utility}"


def _unsettled(plan: Plan) -> set[tuple[str, str]]:
    """Return the utility and ID of each filing that `settle` has something to ask about."""
    filings = [outcome for outcome in plan.outcomes if not outcome.is_statement]
    undated = [o for o in filings if o.is_new and o.filing.effective is None and not o.filing.proposed]
    with_amounts = [o for o in filings if any(not item.settled for item in o.filing.unresolved)]
    doubtful = [outcome for outcome in filings if outcome.is_new and outcome.cautions]
    return {*plan.doubts, *((o.utility, o.filing.id) for o in (*undated, *with_amounts, *doubtful))}


def _settle_target(filings: set[tuple[str, str]]) -> list[str]:
    """Return the argument that makes `settle` cover these filings, or none if they span several utilities."""
    utilities = {utility for utility, _ in filings}
    if len(filings) == 1:
        return ["/".join(min(filings))]
    return list(utilities) if len(utilities) == 1 else []


def _sources_option(plan: Plan, paths: tuple[Path, ...]) -> list[str]:
    """Return the --sources option that `settle` needs if the documents were not kept, or else none."""
    folders = {path.parent for path in paths if str(path) != "-"}
    if not plan.request.figures_only or not folders:
        return []
    shared = min(folders) if len(folders) == 1 else os.path.commonpath([folder.resolve() for folder in folders])
    return ["--sources", shlex.quote(str(shared))]
