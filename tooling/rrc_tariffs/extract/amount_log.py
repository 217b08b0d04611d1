"""Citations, and the account of every amount that does not become a price."""

from dataclasses import dataclass, field
from typing import TypedDict

from ..model import NonRate, NonRateReason, Section, Suggestion, Unresolved
from .rates.phrases.amounts import Amount

ILLEGIBLE = "its figures cannot be read"


class Citation(TypedDict, total=False):
    line: int
    page: int


@dataclass
class AmountLog:
    """One per tariff. `paged` says that places are PDF pages."""

    paged: bool
    non_rates: list[NonRate] = field(default_factory=list)
    unresolved: list[Unresolved] = field(default_factory=list)

    @property
    def distinct_unresolved(self) -> tuple[Unresolved, ...]:
        """What is printed again on one page, and read the same way, is one question for a person."""
        return tuple(dict.fromkeys(self.unresolved) if self.paged else self.unresolved)

    def cite(self, place: int) -> Citation:
        return {"page": place} if self.paged else {"line": place}

    def add_non_rate(self, amount: Amount, place: int, reason: NonRateReason, schedule: str | None) -> None:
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
