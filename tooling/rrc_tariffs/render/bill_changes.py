"""Why a bill changed, as blocks."""

from collections.abc import Sequence
from decimal import Decimal

from ..diff.changes import BillChange
from ..model.caveats import Caveat, not_among
from ..model.money import dollars
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .caveats import sentences
from .grouping import by_service

_MOST_TABLES = 8


def bill_change_blocks(changes: Sequence[BillChange], said: Sequence[Caveat]) -> list[Block]:
    """Return a table for each group whose whole bill changed, with the doubts that are not `said` already."""
    changed = [change for change in changes if any(part.difference for part in change.parts)]
    if not changed:
        return []
    groups = by_service(changed, lambda change: (change.tier, change.usage, change.parts))
    named = [(name, change) for name, group in groups.items() for change in group]
    blocks: list[Block] = [Heading("Why the whole bill changed, before taxes")]
    for name, change in named[:_MOST_TABLES]:
        rows = [_row(part.label, part.old, part.new) for part in change.parts]
        rows.append(_row("Whole bill", change.total.old, change.total.new))
        header = ["Part of the bill", str(change.old_on), str(change.new_on), "Change"]
        title = ", ".join(filter(None, (name, change.tier, change.usage)))
        blocks += [Heading(title, 3), Table(header, rows, right=(1, 2, 3))]
    if len(named) > _MOST_TABLES:
        blocks.append(Paragraph(f"For the other {len(named) - _MOST_TABLES:,} groups, add --city or --class.", "muted"))
    flags = sentences(not_among((doubt for change in changed for doubt in change.caveats), said))
    return [*blocks, Bullets(flags, "warning")] if flags else blocks


def _row(label: str, old: Decimal, new: Decimal) -> list[str]:
    return [label, dollars(old), dollars(new), dollars(new - old, signed=True) if new != old else "none"]
