"""This module lays out the part of a review that lists the figures which rest on a draft alone."""

from collections.abc import Sequence

from ..checks.review_result import Item
from ..checks.unconfirmed import Unconfirmed
from ..history.sources import SourceReader
from ..model.labels import count
from ..model.readers import reader_name
from .blocks import Block, Fold, Heading, Paragraph, Table
from .quotes import quoted
from .suggestions import suggestion_text

_IN_VIEW = 25


def unconfirmed_blocks(items: Sequence[Item], documents: SourceReader) -> list[Block]:
    """Return a table for each file that has such figures, or nothing."""
    blocks: list[Block] = []
    for path, item in {item.path: item for item in items if item.unconfirmed}.items():
        rows = [[own.text, _why(own), quoted(own, own.text, item.utility or "", documents)] for own in item.unconfirmed]
        columns = ["Recorded", "Why check it", "Source"]
        blocks += [Paragraph(path, "muted", [path]), Table(columns, rows[:_IN_VIEW])]
        if more := rows[_IN_VIEW:]:
            blocks.append(Fold(count(len(more), "more amount"), [Table(columns, more)]))
    return [Heading("Check these against the source", 2), *blocks] if blocks else []


def _why(item: Unconfirmed) -> str:
    reader = reader_name(item.read_by)
    if item.why == "disputed":
        return f"{reader} and the rules disagree. The rules read: {suggestion_text(item.rules_read)}"
    return f"only {reader} read it" if item.why == "only_reader" else f"{reader} takes it for no rate"
