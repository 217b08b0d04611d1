"""Which charges run on a day, and which may have run out by then."""

from datetime import date

from ..model.labels import charge_label
from ..model.money import parse_amount
from .amending import share_usage
from .dates import add_months
from .services import BASE_KINDS, Applied, Slot

_LONGEST_TERM = 1200


def _is_one_series(old: Applied, new: Applied) -> bool:
    """Surcharges of two riders that were filed apart are both paid, whatever they are called."""
    is_apart = old.filing is not new.filing and old.schedule.id != new.schedule.id
    return old.charge.kind in BASE_KINDS or not is_apart


def current_charges(charges: list[Applied], on: date) -> list[Applied]:
    """Those whose period holds the date. Of several prices for the same usage, the one that started last."""
    running = [applied for applied in charges if applied.runs_on(on)]
    starters = [applied for applied in running if applied.start]
    return [old for old in running if not any(_comes_after(new, old) for new in starters)]


def _comes_after(new: Applied, old: Applied) -> bool:
    if new.since <= old.since or new.charge.kind != old.charge.kind:
        return False
    is_same_slot = Slot.of(new.charge)._replace(block=None) == Slot.of(old.charge)._replace(block=None)
    return is_same_slot and _is_one_series(old, new) and share_usage(old.charge, new.charge)


def recovery_months(applied: Applied) -> int | None:
    """A surcharge with no end date may still have been meant to run for a time only."""
    term = next((term for term in applied.schedule.terms if term.name == "recovery_months"), None)
    months = parse_amount(term.value) if term else None
    open_ended = not applied.end and applied.charge.kind not in (*BASE_KINDS, "late_fee")
    return int(months) if months and 1 <= months < _LONGEST_TERM and open_ended else None


def expected_end(applied: Applied) -> date | None:
    start, months = applied.start or applied.filing.effective, recovery_months(applied)
    return add_months(start, months) if start and months else None


def past_term(applied: Applied, on: date) -> str | None:
    months = recovery_months(applied)
    if not months:
        return None
    start, expected = applied.start or applied.filing.effective, expected_end(applied)
    name = charge_label(applied.charge).lower()
    if not start:
        return f"The {name} was to end after about {months} months, from a date that is not stated."
    if not expected or on <= expected:
        return None
    return (
        f"The {start.year} {name} was to end after about {months} months (around {expected:%Y-%m}), "
        "so it may not have been billed after that."
    )
