"""Defines a decision, with its fields as the person typed them, and the errors that refuse one."""

from msgspec import Struct

from ...model import TariffError

# Clears a field that would otherwise take the suggestion's value.
NONE = "none"


class Decision(Struct, frozen=True, kw_only=True):
    """One row of a worksheet, or the same fields sent by the page. docs/settling.md describes them.

    `decision` is `rate`, `no_rate` or `illegible` for an open amount; `confirm`, `mend` or `no_rate` for a figure that
    was read; `add`, with no `item`, for one that was missed; and `answer`, with a `value`, for a question. `schedule`,
    `split`, `merge`, `delete` and `confirm` decide on a whole schedule. An empty one is skipped.
    Any other empty field takes the suggestion's value, or else the schedule's.
    """

    filing: str = ""
    item: str = ""
    decision: str = ""
    amount: str = ""
    kind: str = ""
    unit: str = ""
    classes: str = ""
    name: str = ""
    area: str = ""
    schedule: str = ""
    role: str = ""
    variant: str = ""
    applies_to: str = ""
    tier: str = ""
    tier_above: str = ""
    tier_up_to: str = ""
    tier_unit: str = ""
    block_above: str = ""
    block_up_to: str = ""
    allowance: str = ""
    months: str = ""
    start: str = ""
    end: str = ""
    percent_of: str = ""
    included_in: str = ""
    mode: str = ""
    per: str = ""
    customer: str = ""
    basis: str = ""
    note: str = ""
    line: str = ""
    page: str = ""
    source: str = ""
    value: str = ""
    towns: str = ""
    proposed: str = ""


class Refusal(Struct, frozen=True, kw_only=True):
    """One reason to refuse the decision at `index` in the list given. `field` is empty if no one field is at fault."""

    index: int
    filing: str
    item: str
    field: str
    message: str


class DecisionsRefusedError(TariffError):
    """Raised when any decision in a list is refused, in which case nothing was written."""

    def __init__(self, refusals: tuple[Refusal, ...]) -> None:
        super().__init__("; ".join(dict.fromkeys(refusal.message for refusal in refusals)))
        self.refusals = refusals


class DecisionError(Exception):
    """Raised while one decision is tried, with a message for each field at fault. `Trial` turns these into refusals."""

    def __init__(self, message: str = "", /, **by_field: str) -> None:
        self.faults = ({"": message} if message else {}) | by_field
        super().__init__(self.faults)
