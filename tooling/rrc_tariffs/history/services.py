"""Services: what continues from one filing to the next, and the charges that each one pays."""

from collections.abc import Hashable
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, get_args

from ..model import Area, Charge, CustomerClass, Filing, Schedule, Tier, Unresolved
from ..model.labels import AREAS, capitalised, charge_label, words
from ..model.units import common_unit, convert_quantity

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

    @property
    def places(self) -> frozenset[str]:
        return frozenset(name.casefold() for name in self.territory)

    @property
    def kind(self) -> tuple[CustomerClass | None, Area, str]:
        """Everything but the territory, which may grow or be respelled."""
        return self.customer_class, self.area, (self.variant or "").casefold()

    @property
    def order(self) -> tuple[int, str, str, tuple[str, ...]]:
        rank = CLASSES.index(self.customer_class) if self.customer_class else len(CLASSES)
        return rank, self.variant or "", self.area, self.territory

    @property
    def customers(self) -> str:
        name = capitalised(words(self.customer_class)) if self.customer_class else "Class not stated"
        return f"{name} ({self.variant})" if self.variant else name

    @property
    def where(self) -> str:
        """The territory, shortened."""
        names = self.territory
        return ", ".join(names) if len(names) <= 3 else f"{names[0]}, {names[1]} and {len(names) - 2} more"

    def __str__(self) -> str:
        return f"{self.customers}, {AREAS[self.area]}" + (f" ({self.where})" if self.territory else "")


class Applied(NamedTuple):
    """A charge with the schedule and filing that state it."""

    filing: Filing
    schedule: Schedule
    charge: Charge

    @property
    def start(self) -> date | None:
        return self.charge.start or self.schedule.start

    @property
    def end(self) -> date | None:
        return self.charge.end or self.schedule.end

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
    return _KIND_ORDER.index(charge.kind), size, block, charge_label(charge), applied.start or date.min, charge.amount


class Offer(NamedTuple):
    """A service as one filing prices it. `schedules` starts with the base one, followed by its riders."""

    service: Service
    filing: Filing
    schedules: tuple[Schedule, ...]
    charges: tuple[Applied, ...]

    @property
    def unresolved(self) -> list[Unresolved]:
        """Amounts that may be rates of this service."""
        ids = {schedule.id for schedule in self.schedules}
        return [item for item in open_rate_amounts(self.filing) if item.schedule is None or item.schedule in ids]

    @property
    def amends(self) -> bool:
        return any(schedule.amends for schedule in self.schedules)

    @property
    def has_daily_price(self) -> bool:
        return any(applied.charge.unit == "day" for applied in self.charges)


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
    territory = tuple(sorted(schedule.territory))
    return [Service(name, area, territory, schedule.variant) for name in classes for area in schedule.areas or AREAS]


def offers(filing: Filing) -> list[Offer]:
    """A filing of riders alone offers nothing."""
    riders = [schedule for schedule in filing.schedules if schedule.role != "base"]
    found = []
    for base in filing.schedules:
        for service in services_of(base) if base.role == "base" else ():
            if base.charges and not any(applies(charge, service) for charge in base.charges):
                continue  # every price in it is for another class or area
            schedules = (base, *(rider for rider in riders if _reaches(rider, service)))
            charges = [Applied(filing, s, c) for s in schedules for c in s.charges if applies(c, service)]
            found.append(Offer(service, filing, schedules, _without_restatements(charges)))
    return sorted(found, key=lambda offer: (offer.service.order, offer.schedules[0].id))


def _reaches(rider: Schedule, service: Service) -> bool:
    places = {name.casefold() for name in rider.territory}
    return (
        (not rider.classes or service.customer_class in (None, *rider.classes))
        and (not rider.areas or service.area in rider.areas)
        and (not places or not service.places or bool(places & service.places))
        and (not rider.variant or not service.variant or rider.variant.casefold() == service.variant.casefold())
    )


def applies(charge: Charge, service: Service) -> bool:
    in_class = not charge.classes or service.customer_class in (None, *charge.classes)
    return in_class and charge.area in (None, service.area)


def _without_restatements(charges: list[Applied]) -> tuple[Applied, ...]:
    """A base schedule may quote a rider's price. It is paid once, and the rider has its terms."""
    distinct = {(Slot.of(a.charge), a.charge.amount, a.charge.unit, a.start, a.end): a for a in charges}
    return tuple(sorted(distinct.values(), key=reading_order))
