"""Services: what continues from one filing to the next, and the charges that each one pays."""

from collections.abc import Hashable
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, get_args

from ..model import Area, Charge, CustomerClass, Filing, Schedule, Tier, Unresolved
from ..model.labels import AREAS, capitalised, charge_label, folded, words
from ..model.units import common_unit, convert_quantity
from .places import Place, sheet_key

CLASSES: tuple[CustomerClass, ...] = get_args(CustomerClass)
FIXED_KINDS = ("customer_charge", "minimum_bill")
BASE_KINDS = ("customer_charge", "volumetric", "minimum_bill")
_KIND_ORDER = (
    *BASE_KINDS,
    "rate_case_surcharge",
    "rate_relief",
    "other",
    "franchise_fee",
    "pipeline_safety_fee",
    "late_fee",
)


class Service(NamedTuple):
    customer_class: CustomerClass | None
    area: Area
    territory: tuple[str, ...] = ()
    variant: str | None = None
    divisions: tuple[str, ...] = ()

    @property
    def places(self) -> frozenset[str]:
        return frozenset(map(folded, self.territory))

    @property
    def kind(self) -> tuple[CustomerClass | None, Area, str]:
        """Everything but the territory, which may grow or be respelled."""
        return self.customer_class, self.area, (self.variant or "").casefold()

    @property
    def order(self) -> tuple[int, str, str, tuple[str, ...], tuple[str, ...]]:
        rank = CLASSES.index(self.customer_class) if self.customer_class else len(CLASSES)
        return rank, self.variant or "", self.area, self.divisions, self.territory

    @property
    def customers(self) -> str:
        name = capitalised(words(self.customer_class)) if self.customer_class else "Class not stated"
        return f"{name} ({self.variant})" if self.variant else name

    @property
    def where(self) -> str:
        """The cities, shortened, or else the divisions."""
        names = self.territory or self.divisions
        return ", ".join(names) if len(names) <= 3 else f"{names[0]}, {names[1]} and {len(names) - 2} more"

    def __str__(self) -> str:
        return f"{self.customers}, {AREAS[self.area]}" + (f" ({self.where})" if self.where else "")


class Applied(NamedTuple):
    """A charge with the schedule and filing that state it. `only_in` is given if just some cities of a service pay."""

    filing: Filing
    schedule: Schedule
    charge: Charge
    only_in: tuple[str, ...] = ()

    @property
    def start(self) -> date | None:
        return self.charge.start or self.schedule.start

    @property
    def end(self) -> date | None:
        return self.charge.end or self.schedule.end

    @property
    def since(self) -> date:
        """Its start, for putting charges in order. One with none comes first."""
        return self.start or date.min

    def runs_on(self, day: date) -> bool:
        return self.since <= day <= (self.end or date.max)

    def in_cities(self, cities: frozenset[str]) -> "Applied | None":
        """None if none of them pays it."""
        paying = tuple(name for name in self.only_in if folded(name) in cities)
        if self.only_in and not paying:
            return None
        return self._replace(only_in=paying if len(paying) < len(cities) else ())

    @property
    def is_yearly(self) -> bool:
        return self.charge.unit == "year" or (self.charge.kind == "pipeline_safety_fee" and self.charge.unit == "bill")

    @property
    def is_base_volumetric(self) -> bool:
        """A rider may restate that rate, but a price under a name of its own is a surcharge."""
        return self.charge.kind == "volumetric" and (self.schedule.role == "base" or not self.charge.name)


def reading_order(applied: Applied) -> tuple[Any, ...]:
    """Base rates first, then by size. It does not depend on the order in the file."""
    charge, tier = applied.charge, applied.charge.tier
    size = (tier.above or tier.at_least or 0, tier.name) if tier else (0, "")
    block = charge.block.above if charge.block else 0
    return _KIND_ORDER.index(charge.kind), size, block, charge_label(charge), applied.since, charge.amount


class Stated(NamedTuple):
    """A schedule with the filing that states it."""

    filing: Filing
    schedule: Schedule

    @property
    def key(self) -> tuple[str, str]:
        return self.filing.id, self.schedule.id

    @property
    def unresolved(self) -> list[Unresolved]:
        """Amounts that may be its rates."""
        return [item for item in open_rate_amounts(self.filing) if item.schedule in (None, self.schedule.id)]


class Offer(NamedTuple):
    """A service and all that prices it: the schedule that last stated it in full, its amendments and its riders.

    `lost` names base rates that the schedule before it had, and that it leaves out without saying why.
    `unlinked` are later amendments that may be meant for it.
    """

    service: Service
    base: Stated
    charges: tuple[Applied, ...]
    riders: tuple[Stated, ...] = ()
    amendments: tuple[Stated, ...] = ()
    lost: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    unlinked: tuple[Filing, ...] = ()

    @property
    def filing(self) -> Filing:
        return self.base.filing

    @property
    def latest(self) -> Filing:
        """The filing that last set a base rate."""
        return (self.base, *self.amendments)[-1].filing

    @property
    def stated(self) -> tuple[Stated, ...]:
        return self.base, *self.amendments, *self.riders

    @property
    def filings(self) -> list[Filing]:
        return list({stated.filing.id: stated.filing for stated in self.stated}.values())

    @property
    def schedules(self) -> tuple[Schedule, ...]:
        """The base one, followed by its riders."""
        return self.base.schedule, *(rider.schedule for rider in self.riders)

    @property
    def unresolved(self) -> list[Unresolved]:
        return [item for _, items in self.unresolved_by_filing for item in items]

    @property
    def unresolved_by_filing(self) -> list[tuple[Filing, list[Unresolved]]]:
        """Amounts that may be rates of this service."""
        found = []
        for filing in self.filings:
            ids = {None, *(stated.schedule.id for stated in self.stated if stated.filing is filing)}
            if items := [item for item in open_rate_amounts(filing) if item.schedule in ids]:
                found.append((filing, items))
        return found

    @property
    def amends(self) -> bool:
        """Whether this is an amendment alone, without the schedule that it amends."""
        return self.base.schedule.amends

    @property
    def has_daily_price(self) -> bool:
        return any(applied.charge.unit == "day" for applied in self.charges)

    def in_cities(self, cities: frozenset[str]) -> "Offer":
        """As the customers of some of its cities have it. Names are `folded`."""
        territory = tuple(name for name in self.service.territory if folded(name) in cities)
        charges = filter(None, (applied.in_cities(cities) for applied in self.charges))
        riders = [rider for rider in self.riders if not rider.schedule.territory or _cities(rider) & cities]
        service = self.service._replace(territory=territory)
        return self._replace(service=service, charges=tuple(charges), riders=tuple(riders))


def _cities(stated: Stated) -> frozenset[str]:
    return Place.of(stated.schedule).cities


def is_piecemeal(filing: Filing) -> bool:
    """Whether it leaves standing what it does not state."""
    return filing.extent == "sheets" or is_amendment(filing)


def is_amendment(filing: Filing) -> bool:
    return any(schedule.amends for schedule in filing.schedules)


def open_rate_amounts(filing: Filing) -> list[Unresolved]:
    rate_sections = ("rate_schedules", "rate_adjustments")
    return [item for item in filing.unresolved if item.may_be_missing_rate and item.section in rate_sections]


def tier_key(tier: Tier | None) -> Hashable:
    """Tiers with the same bounds are the same, whatever their names and units."""
    if tier is None:
        return None
    bounds = (tier.above, tier.at_least or None, tier.up_to, tier.below)
    if tier.unit is None or all(bound is None for bound in bounds):
        return tier.name.casefold()
    unit = common_unit(tier.unit)
    return unit, *(None if bound is None else convert_quantity(bound, tier.unit, unit) for bound in bounds)


def block_key(charge: Charge) -> tuple[Decimal | None, ...] | None:
    if charge.block is None:
        return None
    unit, bounds = common_unit(charge.unit), (charge.block.above, charge.block.up_to)
    return tuple(None if bound is None else convert_quantity(bound, charge.unit, unit) for bound in bounds)


class Slot(NamedTuple):
    """What a charge is for. A later price in the same slot replaces an earlier one."""

    kind: str
    name: str
    tier: Hashable
    block: Hashable
    months: tuple[int, ...]
    year: int | None
    territory: str

    @classmethod
    def of(cls, charge: Charge) -> "Slot":
        name, territory = (charge.name or "").casefold(), (charge.territory or "").casefold()
        months = tuple(sorted(set(charge.months)))
        return cls(charge.kind, name, tier_key(charge.tier), block_key(charge), months, charge.year, territory)


def services_of(schedule: Schedule) -> list[Service]:
    classes: tuple[CustomerClass | None, ...] = schedule.classes or (None,)
    territory, divisions = tuple(sorted(schedule.territory)), tuple(sorted(schedule.divisions))
    areas = schedule.areas or AREAS
    return [Service(name, area, territory, schedule.variant, divisions) for name in classes for area in areas]


def offers(filing: Filing) -> list[Offer]:
    """Each service as one filing alone prices it. A filing of riders alone offers nothing."""
    bases, riders = bases_and_riders(filing)
    found = [_offer(service, base, riders) for base in bases for service in _priced_services(base)]
    return sorted(found, key=lambda offer: (offer.service.order, offer.base.schedule.id))


def bases_and_riders(filing: Filing) -> tuple[list[Stated], list[Stated]]:
    stated = [Stated(filing, schedule) for schedule in filing.schedules]
    return [s for s in stated if s.schedule.role == "base"], [s for s in stated if s.schedule.role != "base"]


def _priced_services(base: Stated) -> list[Service]:
    """Without those for which it has no price, since every price in it is for another class or area."""
    services = services_of(base.schedule)
    may_be_unread = not base.schedule.charges or (base.schedule.amends and base.unresolved)
    return services if may_be_unread else [service for service in services if charges_of(base, service)]


def _offer(service: Service, base: Stated, riders: list[Stated]) -> Offer:
    own = tuple(rider for rider in riders if reaches(rider.schedule, service, base.schedule))
    charges = [applied for stated in (base, *own) for applied in charges_of(stated, service)]
    return Offer(service, base, _without_restatements(charges), own)


def charges_of(stated: Stated, service: Service) -> list[Applied]:
    return [Applied(*stated, charge) for charge in stated.schedule.charges if applies(charge, service)]


def reaches(rider: Schedule, service: Service, base: Schedule) -> bool:
    """Whether nothing that a rider names sets it apart from a service."""
    variants = {variant.casefold() for variant in (rider.variant, service.variant) if variant}
    conditions = (
        not rider.classes or service.customer_class in (None, *rider.classes),
        not rider.areas or service.area in rider.areas,
        not rider.applies_to or sheet_key(base.id) in map(sheet_key, rider.applies_to),
        not Place.of(rider).is_apart_from(Place.of(service)),
        len(variants) <= 1,
    )
    return all(conditions)


def applies(charge: Charge, service: Service) -> bool:
    in_class = not charge.classes or service.customer_class in (None, *charge.classes)
    return in_class and charge.area in (None, service.area)


def _without_restatements(charges: list[Applied]) -> tuple[Applied, ...]:
    """A base schedule may quote a rider's price. It is paid once, and the rider has its terms."""
    distinct = {(Slot.of(a.charge), a.charge.amount, a.charge.unit, a.start, a.end): a for a in charges}
    return tuple(sorted(distinct.values(), key=reading_order))
