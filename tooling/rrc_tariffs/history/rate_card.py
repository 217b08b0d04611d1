"""This module defines the rate card: all that one group of customers pays.

`card_building` makes cards. Every bill, comparison and page starts from them.
"""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..model import Filing
from ..model.caveats import Caveat
from ..model.readers import is_unconfirmed
from ..model.scope import Scope
from .filed import FiledCharge, FiledSchedule, OpenAmount
from .in_effect import current_charges, latest_yearly_fees
from .services import Service


class RateCard(NamedTuple):
    """All that the customers in `scope` pay from one change to the next, each charge citing the filing that set it.

    `charges` also holds the steps, seasons and yearly fees that are on record for other days. `open_amounts` are the
    unresolved amounts that these customers may pay, and `fee_filings` state their service charges, the latest last.
    """

    scope: Scope
    service: Service
    charges: tuple[FiledCharge, ...]
    riders: tuple[FiledSchedule, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    open_amounts: tuple[OpenAmount, ...] = ()
    fee_filings: tuple[Filing, ...] = ()

    @property
    def base(self) -> FiledSchedule:
        return self.service.base

    @property
    def filing(self) -> Filing:
        """Return the filing that last stated the base schedule in full."""
        return self.service.base.filing

    @property
    def latest(self) -> Filing:
        """Return the filing that last set a base rate."""
        return self.service.latest

    @property
    def schedules(self) -> tuple[FiledSchedule, ...]:
        """Return the base schedule, its amendments and the riders."""
        return self.service.base, *self.service.amendments, *self.riders

    @property
    def filings(self) -> list[Filing]:
        """Return each filing that the card rests on, once."""
        stating = (*(filed.filing for filed in self.schedules), *self.fee_filings)
        return list({filing.id: filing for filing in stating}.values())

    @property
    def has_daily_price(self) -> bool:
        return any(filed.charge.unit == "day" for filed in self.charges)

    @property
    def is_seasonal(self) -> bool:
        return any(filed.charge.months and not filed.is_yearly for filed in self.charges)

    @property
    def unlinked_amendments(self) -> list[str]:
        """Return the IDs of the later amendments that may be meant for these rates."""
        return [name for caveat in self.caveats if caveat.code == "unlinked_amendment" for name in caveat.filings]

    def charges_on(self, day: date) -> list[FiledCharge]:
        """Return the charges that are in effect on a day, with the latest yearly fees whatever their month."""
        monthly = (filed for filed in self.charges if not filed.is_yearly)
        return current_charges(monthly, day) + latest_yearly_fees(self.charges, day)

    def caveats_on(self, day: date | None = None) -> list[Caveat]:
        """Return the caveats that hold on a day, or all of them, with one for each unresolved amount."""
        every = (*self.caveats, *(amount.doubt for amount in self.open_amounts))
        return [caveat for caveat in every if day is None or caveat.scope.holds_on(day)]

    def is_reached_by(self, rider: FiledSchedule) -> bool:
        """Return whether a rider is for these customers."""
        return self.service.is_reached_by(rider) and rider.scope.overlaps(self.scope)

    def for_cities(self, cities: tuple[str, ...]) -> "RateCard":
        """Return the card for some of the cities that have it."""
        return self._replace(scope=self.scope._replace(cities=cities, excluded_cities=()))


def unconfirmed_notes(charges: Iterable[FiledCharge]) -> list[Caveat]:
    """Return a note for each filing and reader with a charge among these that no person has confirmed."""
    unconfirmed = {(filed.filing.id, filed.charge.read_by): 0 for filed in charges if is_unconfirmed(filed.charge)}
    return [Caveat("unconfirmed", filing, reader=reader) for filing, reader in unconfirmed]
