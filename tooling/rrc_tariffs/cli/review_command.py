"""Defines `tariffs review`, which prints the review of a branch, also as a pull request's comment or annotations."""

from pathlib import Path

import click
from msgspec.structs import asdict

from ..checks.review import Reviewer
from ..render.findings import annotations
from ..render.markdown import COMMENT_LIMIT
from ..render.review import review_blocks
from ..render.worded import worded_review
from .shared import emit, format_option, open_archive, sources_option, warn

# The workflow puts a marker line before the comment.
_ROOM_FOR_MARKER = 200


@click.command("review")
@click.option(
    "--base", metavar="REV", help="The branch that the work is to be merged into. Default: the default branch."
)
@click.option("--head", metavar="REV", help="The work to review. Default: HEAD.")
@sources_option
@format_option("markdown", "github")
def command(base: str | None, head: str | None, sources: Path | None, form: str) -> None:
    """Explain a branch's commits by meaning. Exits 1 if it finds an error.

    \b
    Example:
      tariffs review --base main
    """
    store = open_archive().store
    base = store.required_repository().default_branch() if base is None else base
    reviewer = Reviewer(store, base, head or "HEAD", sources)
    if head is None and any(path.endswith(".yaml") for path in reviewer.repository.uncommitted(["."])):
        warn("uncommitted changes in the archive are not reviewed; commit them first")
    review = worded_review(reviewer.review())
    if form == "github":
        click.echo(annotations(review.findings))
    else:
        result = {"passed": review.passed} | asdict(review)
        emit(
            form,
            result,
            lambda: review_blocks(review, reviewer.source_reader),
            markdown_limit=COMMENT_LIMIT - _ROOM_FOR_MARKER,
        )
    click.get_current_context().exit(int(not review.passed))
