"""This module wraps schedules, charges and unresolved amounts with the filing that states them, and the scope that
results.

A rate card mixes charges from many filings, so each must carry its own citation and limits.
"""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from msgspec.structs import replace

from ..model import Charge, Filing, Kind, Schedule, Tier, Unresolved
from ..model.caveats import Caveat
from ..model.kinds import BASE_KINDS, KIND_ORDER, KINDS
from ..model.labels import charge_label
from ..model.scope import EVERYONE, Scope, united
from ..model.units import is_usage_unit

_RATE_SECTIONS = ("rate_schedules", "rate_adjustments")


class FiledCharge(NamedTuple):
    """A charge, and who pays it. Its `doubts` go when a later filing replaces it.

    `due_year` is the one year in which a yearly fee for a named year is billed.
    """

    filing: Filing
    schedule: Schedule
    charge: Charge
    scope: Scope
    doubts: tuple[Caveat, ...] = ()
    due_year: int | None = None

    @classmethod
    def of(cls, filing: Filing, schedule: Schedule, charge: Charge) -> "FiledCharge":
        """Return a charge as its filing prints it, even if its limits leave nobody to pay it."""
        own, outer = Scope.of_charge(charge), Scope.of_schedule(schedule)
        return cls(filing, schedule, charge, own.shared_with(outer) or own)

    @property
    def start(self) -> date | None:
        return self.scope.start

    @property
    def end(self) -> date | None:
        return self.scope.end

    @property
    def since(self) -> date:
        """Return its start, or the earliest date if it has none."""
        return self.scope.start or date.min

    @property
    def is_yearly(self) -> bool:
        """Return whether it is paid once a year. For some kinds of charge, a price "per bill" means that."""
        unit = self.charge.unit
        return unit == "year" or (unit == "bill" and KINDS[self.charge.kind].yearly_per_bill)

    @property
    def is_base_rate(self) -> bool:
        return self.charge.kind in BASE_KINDS

    @property
    def is_base_volumetric(self) -> bool:
        """Return whether it is the volumetric rate. A rider's price under a name of its own is a surcharge."""
        return self.charge.kind == "volumetric" and (self.schedule.role == "base" or not self.charge.name)

    def changed(self, **fields: Any) -> "FiledCharge":
        """Return it with other values for some fields of the charge, and for the limits of the same names."""
        limits = {name: value for name, value in fields.items() if name in Scope._fields}
        return self._replace(charge=replace(self.charge, **fields), scope=self.scope._replace(**limits))

    def with_doubt(self, doubt: Caveat) -> "FiledCharge":
        """Return it with one more doubt."""
        return self._replace(doubts=(*self.doubts, doubt))


def reading_order(filed: FiledCharge) -> tuple[Any, ...]:
    """Return a key that puts base rates first, and then goes by size. The order in the file plays no part."""
    charge, tier = filed.charge, filed.charge.tier
    size = (tier.above or tier.at_least or 0, tier.name) if tier else (0, "")
    block = charge.block.above if charge.block else 0
    return KIND_ORDER[charge.kind], size, block, charge_label(charge), filed.since, charge.amount


class OpenAmount(NamedTuple):
    """An unresolved amount that may be a rate. `position` tells it from the filing's others."""

    filing: Filing
    position: int
    item: Unresolved
    scope: Scope

    @property
    def kind(self) -> Kind | None:
        return self.item.suggestion.kind if self.item.suggestion else None

    @property
    def may_be_yearly(self) -> bool:
        """Return whether the importer took it for a fee that is paid once a year."""
        unit = self.item.suggestion.unit if self.item.suggestion else None
        return unit == "year" or (unit == "bill" and self.kind is not None and KINDS[self.kind].yearly_per_bill)

    @property
    def doubt(self) -> Caveat:
        """Return the caveat that warns of this amount."""
        amounts = frozenset([(self.filing.id, self.position)])
        return Caveat(
            "unresolved", self.filing.id, scope=self.scope, amounts=amounts, illegible=bool(self.item.settled)
        )


def open_amounts(filing: Filing) -> list[OpenAmount]:
    """Return the filing's unresolved amounts that may be rates, each limited as its suggestion is."""
    return [
        OpenAmount(filing, position, item, _suggested_scope(item))
        for position, item in enumerate(filing.unresolved)
        if item.may_be_missing_rate and item.section in _RATE_SECTIONS
    ]


def _suggested_scope(item: Unresolved) -> Scope:
    """Return who may pay an unresolved amount, which is everyone if the importer suggested nothing."""
    suggestion = item.suggestion
    if suggestion is None:
        return EVERYONE
    scope = Scope.of_charge(suggestion)
    if item.settled and suggestion.block and suggestion.block.above and is_usage_unit(suggestion.unit):
        # A block whose price is illegible concerns only the bills that reach it.
        unit: Any = suggestion.unit
        return scope._replace(tier=Tier("illegible block", above=suggestion.block.above, unit=unit))
    return scope


@dataclass(frozen=True, eq=False)
class FiledSchedule:
    """A schedule with the filing that states it.

    A rider that `is_superseded` is paid by nobody. It is kept so that the version which it replaced stays replaced.
    """

    filing: Filing
    schedule: Schedule
    is_superseded: bool = False

    @property
    def key(self) -> tuple[str, str]:
        return self.filing.id, self.schedule.id

    @cached_property
    def scopes(self) -> tuple[Scope, ...]:
        """Return what its tariff and the schedule both allow: one scope, or one for each area that the tariff lists."""
        own = Scope.of_schedule(self.schedule)
        served = (
            Scope(areas=(area.area,) if area.area else (), cities=united(area.territory)) for area in self.filing.serves
        )
        return tuple(filter(None, map(own.shared_with, served))) or (own,)

    @cached_property
    def scope(self) -> Scope:
        """Return its scopes as one, with the cities of every area."""
        first, *others = self.scopes
        if not others:
            return first
        return first._replace(areas=self.schedule.areas, cities=united(*(scope.cities for scope in self.scopes)))

    @cached_property
    def charges(self) -> tuple[FiledCharge, ...]:
        """Return the charges that someone pays."""
        scopes = ((charge, Scope.of_charge(charge).shared_with(self.scope)) for charge in self.schedule.charges)
        return tuple(FiledCharge(self.filing, self.schedule, charge, scope) for charge, scope in scopes if scope)

    @cached_property
    def open_amounts(self) -> list[OpenAmount]:
        """Return the unresolved amounts that stand in it, or in no schedule."""
        return [amount for amount in open_amounts(self.filing) if amount.item.schedule in (None, self.schedule.id)]

    def charges_for(self, customers: Scope) -> list[FiledCharge]:
        """Return the charges that some of these customers pay."""
        return [filed for filed in self.charges if filed.scope.overlaps(customers)]


def charges_in(filing: Filing) -> list[FiledCharge]:
    """Return every charge that a filing prints."""
    return [FiledCharge.of(filing, schedule, charge) for schedule in filing.schedules for charge in schedule.charges]


def is_amendment(filing: Filing) -> bool:
    return any(schedule.amends for schedule in filing.schedules)


def is_piecemeal(filing: Filing) -> bool:
    """Return whether the filing is some sheets or an amendment, and so leaves in force what it does not state."""
    return filing.extent == "sheets" or is_amendment(filing)


def has_base_schedule(filing: Filing) -> bool:
    return any(schedule.role == "base" for schedule in filing.schedules)
