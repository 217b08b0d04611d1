"""This module defines a service: one class of customers in one area and place, with the schedules that price it.

`services_in` reads them from a single filing. `succession` carries them from filing to filing, and `card_building`
turns them into rate cards.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from ..model import Filing, Schedule
from ..model.caveats import Caveat
from ..model.kinds import BASE_RATES, KINDS
from ..model.labels import AREAS
from ..model.places import schedule_key
from ..model.scope import Scope, united
from .filed import FiledCharge, FiledSchedule


@dataclass(frozen=True, eq=False, repr=False)
class Service:
    """One service, from a filing until the next that touches it. Its riders are priced on its rate cards.

    `charges` are those of the `base` schedule as its `amendments` left them, and `riders` were filed with those.
    `lost` names the base rates that the schedule before it had, and that it leaves out without saying why.
    """

    scope: Scope
    base: FiledSchedule
    charges: tuple[FiledCharge, ...]
    riders: tuple[FiledSchedule, ...] = ()
    amendments: tuple[FiledSchedule, ...] = ()
    fee_filings: tuple[Filing, ...] = ()
    lost: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    # What it follows: the services, and as bits the filings through which a declared link reaches it.
    predecessors: tuple["Service", ...] = ()
    linked_through: int = 0
    # The keys of its earlier schedule IDs. One that another schedule has kept has the filing that parted the two.
    former_ids: Mapping[str, Filing | None] = field(default_factory=dict)
    # The riders that an earlier tariff held and the `last_whole` tariff does not, each with that earlier filing.
    dropped_riders: Mapping[Hashable, Filing] = field(default_factory=dict)
    last_whole: Filing | None = None
    dropped_by: Filing | None = None

    @property
    def filing(self) -> Filing:
        """Return the filing that last stated it in full."""
        return self.base.filing

    @property
    def latest(self) -> Filing:
        """Return the filing that last set a base rate."""
        return self.amendments[-1].filing if self.amendments else self.base.filing

    @property
    def amends(self) -> bool:
        """Return whether this is an amendment alone, without the schedule that it amends."""
        return self.base.schedule.amends

    def is_named_in(self, schedule_ids: tuple[str, ...], by: Filing | None = None) -> bool:
        """Return whether a list of base schedules is empty or holds this service's, also under an earlier ID."""
        keys = set(map(schedule_key, schedule_ids))
        if not keys or schedule_key(self.base.schedule.id) in keys:
            return True
        partings = (self.former_ids[key] for key in keys if key in self.former_ids)
        return any(parting is None or (by is not None and by.order < parting.order) for parting in partings)

    def is_reached_by(self, rider: FiledSchedule) -> bool:
        """Return whether a rider is for some of its customers."""
        is_for_them = any(scope.overlaps(self.scope) for scope in rider.scopes)
        return is_for_them and self.is_named_in(rider.schedule.applies_to, rider.filing)


def services_in(filing: Filing) -> list[Service]:
    """Return each service as one filing alone prices it. A filing of riders alone has none."""
    filed = [FiledSchedule(filing, schedule) for schedule in filing.schedules]
    riders = [rider for rider in filed if rider.schedule.role != "base"]
    fees = (filing,) if filing.service_charges else ()
    found = []
    for base in (base for base in filed if base.schedule.role == "base"):
        # A schedule gives no service to a class or area that none of its prices is for, unless they may be unread.
        may_be_unread = not base.schedule.charges or (base.schedule.amends and base.open_amounts)
        for scope in (own for served in _outside_own_schedules(base, filed) for own in service_scopes(served)):
            if (charges := base.charges_for(scope)) or may_be_unread:
                reaching = filter(Service(scope, base, ()).is_reached_by, riders)
                found.append(Service(scope, base, tuple(charges), tuple(reaching), fee_filings=fees))
    return sorted(found, key=lambda service: (service.scope.order, service.base.schedule.id))


def _outside_own_schedules(base: FiledSchedule, filed: list[FiledSchedule]) -> list[Scope]:
    """Return a schedule's scopes. If it names no town, those that have a schedule of their own are left out."""
    if base.schedule.territory or not base.filing.serves:
        return list(base.scopes)
    alike = (other for other in filed if other.schedule.role == "base" and other.scope.overlaps(base.scope))
    own = united(*(other.schedule.territory for other in alike if other.schedule.variant == base.schedule.variant))
    return list(filter(None, (scope.without_cities(own) for scope in base.scopes)))


def service_scopes(scope: Scope) -> list[Scope]:
    """Return a schedule's customers, one class and area at a time."""
    return [
        Scope((name,) if name else (), (area,), scope.cities, scope.divisions, scope.variant)
        for name in scope.classes or (None,)
        for area in scope.areas or AREAS
    ]


def lacking_base_rates(charges: Iterable[FiledCharge]) -> tuple[str, ...]:
    """Return the names of the base rates that none of the charges provides."""
    provided = {KINDS[filed.charge.kind].base_rate for filed in charges}
    return tuple(name for name in BASE_RATES if name not in provided)


def lacks_a_base_rate(schedule: Schedule) -> bool:
    """Return whether a schedule has no customer charge or minimum bill, or no volumetric rate."""
    return not {KINDS[charge.kind].base_rate for charge in schedule.charges}.issuperset(BASE_RATES)
