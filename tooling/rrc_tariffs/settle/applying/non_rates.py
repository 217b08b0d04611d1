"""Removes figures that a person says are not rates.

Each stays in the filing as a settled amount, so that a later import does not bring it back.
"""

from msgspec.structs import replace

from ...intake.merge import with_source
from ...model import Filing, Schedule, Unresolved
from ...model.money import digits
from ..staged.figures import Figure, figures_in
from ..staged.filing import StagedFiling

READ_AS_RATE = "it was read as a rate"


def figure_to_non_rate(staged: StagedFiling, figure: Figure, note: str | None) -> Unresolved:
    """Return the settled amount that takes a removed figure's place."""
    value = figure.value
    amount = Unresolved(
        digits(value.amount) if value.amount is not None else "at cost",
        section=figure.section,
        schedule=figure.owner or None,
        reason=READ_AS_RATE,
        line=value.line,
        page=value.page,
        source=with_source(staged.filing.sources, figure.source)[1] if figure.source else None,
    )
    return staged.settled(amount, "no_rate", note)


def without_schedule(staged: StagedFiling, schedule: Schedule, note: str | None) -> Filing:
    """Return the filing without a schedule, and with all its amounts settled as no rates."""
    filing = staged.filing
    own = (figure for figure in figures_in(filing) if figure.trail[0] == "schedules" and figure.owner == schedule.id)
    amounts = (
        staged.settled(item, "no_rate", note) if item.schedule == schedule.id and not item.settled else item
        for item in filing.unresolved
    )
    others = (
        replace(other, applies_to=tuple(name for name in other.applies_to if name != schedule.id) or other.applies_to)
        for other in filing.schedules
        if other.id != schedule.id
    )
    return replace(
        filing, schedules=tuple(others), unresolved=(*amounts, *(figure_to_non_rate(staged, one, note) for one in own))
    )
