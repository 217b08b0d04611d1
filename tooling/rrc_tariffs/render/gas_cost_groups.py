"""This module lays out the groups of customers that have the same gas cost as a table."""

from collections.abc import Callable, Sequence
from datetime import date

from ..diff.gas_cost_groups import GasCostGroup
from ..model.labels import capitalised, count, rate, shortened
from ..model.money import dollars
from .blocks import Block, Paragraph, Table

_MOST_GROUPS = 12
_MOST_NAMES = 4


def gas_cost_table(
    groups: Sequence[GasCostGroup], *, most_names: int | None = None, day_text: Callable[[date], str] = str
) -> Table:
    """Return a row for each group, with all its names or only the first `most_names`."""
    rows = [
        [day_text(group.effective), rate(group.amount, group.unit), _change(group), _names(group, most_names)]
        for group in groups
    ]
    return Table(["From", "Gas cost", "Change", "For"], rows).without_empty_columns()


def short_gas_cost_blocks(groups: Sequence[GasCostGroup]) -> list[Block]:
    """Return a table of the first groups with a few names each, and a count of the groups left out."""
    blocks: list[Block] = [gas_cost_table(groups[:_MOST_GROUPS], most_names=_MOST_NAMES)]
    if rest := groups[_MOST_GROUPS:]:
        since = min(group.effective for group in rest)
        blocks.append(Paragraph(f"And {count(len(rest), 'more group')}, from {since} on.", "muted"))
    return blocks


def _change(group: GasCostGroup) -> str:
    """Return the change, with the date of the earlier cost unless that was of the month before."""
    if group.change is None or group.previous_effective is None:
        return ""
    text = dollars(group.change, signed=True) if group.change else "none"
    day, before = group.effective, group.previous_effective
    months_apart = 12 * (day.year - before.year) + day.month - before.month
    return text if months_apart == 1 else f"{text} since {before}"


def _names(group: GasCostGroup, most: int | None) -> str:
    """Return the names, and after them the tariffs unless each name gives its own."""
    names, text = group.names, "; ".join(group.names)
    if most is not None and len(names) > most:
        text = f"{'; '.join(names[: most - 1])} and {len(names) - most + 1:,} more"
    tariffs = [tariff for tariff in group.tariffs if tariff != "book"]
    if tariffs and not all("tariff " in name for name in names):
        listed = ", ".join(tariffs) if most is None else shortened(tariffs)
        text += f" ({'tariffs' if len(tariffs) > 1 else 'tariff'} {listed})"
    return capitalised(text)
