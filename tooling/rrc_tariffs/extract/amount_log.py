"""Keeps account of every amount that does not become a price, so that none is dropped unseen.

An amount that is known to be no rate, such as a cap, is logged as a non-rate. One that may be a rate is logged as
unresolved, for a person to settle. Both lists end up in the filing.
"""

from dataclasses import dataclass, field
from typing import TypedDict

from ..model import NonRate, NonRateReason, Section, Suggestion, Unresolved
from .rates.phrases.amounts import Amount

ILLEGIBLE = "its figures cannot be read"


class Citation(TypedDict, total=False):
    """The keyword argument, `line` or `page`, that tells a record where it was printed."""

    line: int
    page: int


@dataclass
class AmountLog:
    """The non-rates and unresolved amounts of one tariff. `paged` says that places are PDF pages."""

    paged: bool
    non_rates: list[NonRate] = field(default_factory=list)
    unresolved: list[Unresolved] = field(default_factory=list)

    @property
    def distinct_unresolved(self) -> tuple[Unresolved, ...]:
        """Return the unresolved amounts. One that a page repeats, and that was read the same way, is listed once."""
        return tuple(dict.fromkeys(self.unresolved) if self.paged else self.unresolved)

    def cite(self, place: int) -> Citation:
        return {"page": place} if self.paged else {"line": place}

    def add_non_rate(self, amount: Amount, place: int, reason: NonRateReason, schedule: str | None) -> None:
        """Log an amount as no rate, or as unresolved if its digits cannot be read."""
        if amount.value is None:
            self.add_unresolved(amount.digits, place, amount.doubt or ILLEGIBLE, schedule)
        else:
            self.non_rates.append(NonRate(amount=amount.value, reason=reason, schedule=schedule, **self.cite(place)))

    def add_unresolved(
        self,
        amount: str,
        place: int,
        reason: str,
        schedule: str | None = None,
        section: Section = "rate_schedules",
        suggestion: Suggestion | None = None,
    ) -> None:
        """Log an amount for a person to settle. `reason` finishes the sentence "It is unresolved because ..."."""
        self.unresolved.append(
            Unresolved(
                amount=amount,
                section=section,
                schedule=schedule,
                reason=reason,
                suggestion=suggestion,
                **self.cite(place),
            )
        )
