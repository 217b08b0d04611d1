"""Reads one schedule's text into a Schedule, by running the stages that `rates/__init__.py` lists.

`TariffBuilder` calls `read_schedule` for each entry. The stages change the readings in place, so their order in
`_ScheduleBuilder.schedule` matters.
"""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ...model import Charge, Customer, CustomerClass, Price, Role, Schedule, Section, ServiceCharge
from ..amount_log import AmountLog
from ..layout.entry import UNNAMED
from ..layout.flow import Flow
from ..vocabulary.customers import CLASSES
from ..vocabulary.headings import INTERIM
from ..vocabulary.labels import Meaning
from .applicability.roles import role_and_readings, set_increments_apart, states_only_changes
from .applicability.scope import (
    ScheduleScope,
    base_scope,
    leaves_out_places,
    name_of_rider,
    named_schedules,
    rider_doubt,
    rider_scope,
    title_of,
    unclear_payers,
)
from .cross_checks.competing_prices import set_commodity_apart
from .cross_checks.totals import join_totals
from .fees.labels import label_in_schedule
from .fees.prices import price_mode
from .franchise.percentages import read_franchise
from .gas_prices import take_gas_prices
from .limits.city_limits import limit_to_cities
from .limits.heading_limits import drop_needless_limits, inherit_headings
from .limits.payers import limit_by_context, widen_general_classes
from .limits.rider_end import end_of_rider
from .limits.rider_rows import SIZES, Codes, rows_by_schedule
from .limits.rider_towns import (
    Towns,
    doubt_exempt_towns,
    doubt_for_exempt_places,
    with_listed_towns,
    with_titled_towns,
    without_exempt_towns,
)
from .limits.run_in_cities import with_run_in_cities
from .limits.schedule_dates import apply_schedule_dates
from .limits.usage_blocks import place_blocks, share_group_ranges
from .phrases.periods import seasons_in
from .phrases.places import divisions_in, schedules_in
from .phrases.qualifiers import implied_classes
from .readings.reading import Reading
from .records.charges import build_charges, take_examples
from .records.minimum_volumes import with_minimum_volume
from .records.partly_exempt import without_partly_exempt
from .records.suggestions import log_other_amounts
from .records.terms import read_terms, unpriced_charges
from .records.yearly_fees import without_yearly_fees


class TariffContext(NamedTuple):
    """What a schedule needs to know of the document around it. `codes` are those of its other schedules.

    `effective` is the date of its sheet or form, and `towns` and `classes` are those of its tariff, where known.
    """

    utility: str
    section: Section = "rate_schedules"
    names_classes: bool = False
    codes: frozenset[str] = frozenset()
    summed_columns: tuple[str, ...] = ()
    effective: date | None = None
    towns: Towns = Towns()
    classes: tuple[CustomerClass, ...] = ()


class ScheduleResult(NamedTuple):
    """All that one schedule's text yields.

    `fees` are the service charges that it names in passing, and `gas_cost` its monthly prices of gas. `copies` are
    those of a rider that has a price for each base schedule.
    """

    schedules: list[Schedule]
    proposed: list[Schedule]
    fees: list[ServiceCharge]
    gas_cost: list[Customer]
    copies: list[Schedule]


def read_schedule(name: str, place: int, flow: Flow, context: TariffContext, log: AmountLog) -> ScheduleResult:
    """Return the schedules, fees and gas prices in one entry's text. Other amounts go in the log.

    There is usually one schedule. A matrix gives one for each code that heads a row or column, and a notice gives its
    proposed rates apart.
    """
    is_filed = (name != UNNAMED or INTERIM.search(title_of(flow)) is not None) and context.effective is not None
    role, readings = role_and_readings(name, flow, context.summed_columns, is_filed=is_filed)
    share_group_ranges(readings)
    builder = _ScheduleBuilder(place, flow, role, context, log)
    current = [reading for reading in readings if not reading.is_proposed]
    proposed = [reading for reading in readings if reading.is_proposed]
    return ScheduleResult(
        [builder.schedule(code, own) for code, own in _by_code(name, role, current).items()],
        [builder.schedule(code, own) for code, own in _by_code(name, role, proposed).items() if own],
        _service_charges(current, log),
        builder.gas_cost,
        builder.copies,
    )


def _by_code(name: str, role: Role, readings: list[Reading]) -> dict[str, list[Reading]]:
    """Return the readings by schedule: under each code of a matrix, or else all under `name`."""
    codes = list(dict.fromkeys(reading.code for reading in readings if reading.code and reading.meaning))
    is_matrix = len(codes) > 1 or (len(codes) == 1 and name == UNNAMED)
    return _split_matrix(codes, readings) if role == "base" and is_matrix else {name: readings}


def _split_matrix(codes: list[str], readings: list[Reading]) -> dict[str, list[Reading]]:
    """Return a matrix's readings by code.

    A price that names no code is for every schedule. Any other amount that names none stays with the first.
    """
    found: dict[str, list[Reading]] = {code: [] for code in codes}
    rest = []
    for reading in readings:
        if reading.code in codes:
            found[reading.code].append(_own_copy(reading))
        elif reading.code is None and reading.is_price:
            for own in found.values():
                own.append(_own_copy(reading))
        else:
            rest.append(reading)
    found[codes[0]] += rest
    return found


def _own_copy(reading: Reading) -> Reading:
    """Return a copy of the reading whose limits can be changed without changing the original's."""
    duplicate = copy(reading)
    duplicate.limits = reading.limits.copy()
    return duplicate


@dataclass
class _ScheduleBuilder:
    """Turns the readings of one text into schedules, and collects its gas prices and rider copies."""

    place: int
    flow: Flow
    role: Role
    context: TariffContext
    log: AmountLog
    gas_cost: list[Customer] = field(default_factory=list)
    copies: list[Schedule] = field(default_factory=list)

    def schedule(self, name: str, readings: list[Reading]) -> Schedule:
        """Return the schedule that these readings make, once they have been through the remaining stages."""
        flow, log, is_base = self.flow, self.log, self.role == "base"
        read_scope = base_scope if is_base else rider_scope
        scope = read_scope(name, flow, self.context.utility)

        # Set aside the amounts that are not this schedule's prices.
        examples = take_examples(readings, log)
        if self.role == "cost_of_gas":
            self.gas_cost += take_gas_prices(name, readings, flow, scope, self.context.effective, log)
        amends = is_base and states_only_changes(name, flow, readings)
        if amends:
            set_increments_apart(readings)
            scope = scope._replace(applies_to=self._amended_schedules(name, readings))
        end = None if is_base else end_of_rider(flow, readings, self.context.effective)

        # Limit each price to those who pay it.
        limit_to_cities(readings, flow, scope.territory, self.context.towns.names)
        scope = with_run_in_cities(scope, readings, flow, self.context.towns.names)
        if not is_base:
            scope = self._with_paying_towns(scope, readings)
        inherit_headings(readings, seasons_in(flow.flat) if readings else {}, scope.variant, is_base=is_base)
        widen_general_classes(readings, flow, scope, is_base=is_base)
        limit_by_context(readings, flow, scope, is_base=is_base)
        apply_schedule_dates(readings, without_yearly_fees(flow, readings), self.context.effective, is_base=is_base)
        scope = self._with_priced_customers(name, scope, readings)

        # Rows for particular base schedules go to copies of the rider. Doubt the rest if their payers are unknown.
        by_schedule = {} if is_base else rows_by_schedule(readings)
        for codes, rows in by_schedule.items():
            self._copy_for(codes, name, scope, end, rows)
            readings = [reading for reading in readings if reading not in rows]
        _doubt_rows_without_code(readings, {row.meaning for rows in by_schedule.values() for row in rows})
        self._doubt_unknown_customers(scope, readings)
        _doubt_other_divisions(scope, readings)
        if not is_base:
            _doubt_other_schedules(name, scope, readings)

        charges = self._charges(name, name if is_base else name_of_rider(name, flow), scope, readings)
        if is_base:
            charges = with_minimum_volume(charges, flow, name, log)
        franchise_fees, franchise_terms = read_franchise(flow, self.role, name, self.context.effective, log)
        unpriced = () if by_schedule else unpriced_charges(flow, readings, log)
        return Schedule(
            name,
            self.role,
            **scope._asdict(),
            amends=amends,
            end=end,
            charges=charges + franchise_fees,
            terms=read_terms(flow, self.role, readings, log) + franchise_terms + unpriced,
            examples=examples,
            **log.cite(self.place),
        )

    def _with_paying_towns(self, scope: ScheduleScope, readings: list[Reading]) -> ScheduleScope:
        """Return a rider's scope with the towns of its title, and without those that it leaves out."""
        flow, towns = self.flow, self.context.towns
        scope = with_listed_towns(with_titled_towns(scope, readings, flow, towns), flow, towns)
        if not leaves_out_places(flow):
            doubt_exempt_towns(readings, flow, towns)
            return scope
        if (paying := without_exempt_towns(scope, readings, flow, towns)) is not None:
            return paying
        doubt_for_exempt_places(readings)
        return scope

    def _charges(self, name: str, title: str, scope: ScheduleScope, readings: list[Reading]) -> tuple[Charge, ...]:
        """Return the readings that hold up as charges, and log the others."""
        drop_needless_limits(readings, scope)
        set_commodity_apart(readings)
        place_blocks(readings)
        readings = join_totals(readings)
        charges = build_charges(readings, self.flow, title, self.log)
        if self.role != "base":
            charges = without_partly_exempt(
                charges, self.flow, name, self.log, of_rider=scope.classes, of_tariff=self.context.classes
            )
        log_other_amounts(readings, name, self.log, section=self.context.section)
        return charges

    def _copy_for(self, codes: Codes, rider: str, scope: ScheduleScope, end: date | None, rows: list[Reading]) -> None:
        """Add a copy of the rider with the rows that are for these schedules. Their codes say who pays."""
        name = f"{rider} ({', '.join(codes)})"
        scope = scope._replace(classes=(), applies_to=codes)
        doubt = unclear_payers(self.flow)
        for reading in rows:
            reading.cast_doubt(doubt)
            if (tier := reading.limits.get("tier")) and tier.name in SIZES:
                del reading.limits["tier"]
        _doubt_other_divisions(scope, rows)
        charges = self._charges(name, name_of_rider(rider, self.flow), scope, rows)
        cited = self.log.cite(rows[0].statement.place)
        self.copies.append(Schedule(name, self.role, **scope._asdict(), end=end, charges=charges, **cited))

    def _amended_schedules(self, name: str, readings: list[Reading]) -> tuple[str, ...]:
        """Return the codes that an amendment names, or none for a row of a matrix, which amends its own code."""
        return () if any(reading.code == name for reading in readings) else named_schedules(name, self.flow)

    def _with_priced_customers(self, name: str, scope: ScheduleScope, readings: list[Reading]) -> ScheduleScope:
        """Return the scope with the classes and areas that the prices themselves name."""
        if len({reading.limits.get("area") for reading in readings} - {None}) > 1:
            scope = scope._replace(areas=("incorporated", "unincorporated") if self.role == "base" else ())
        prices = [reading for reading in readings if reading.meaning not in (None, "fee")]
        if self.role != "base":
            priced = [reading.limits.get("classes", ()) for reading in prices]
            if not (scope.classes and all(priced)):
                return scope
            return scope._replace(classes=_in_order(set(scope.classes).union(*priced)))
        return scope._replace(classes=self._classes_served(name, scope.classes, prices))

    def _classes_served(
        self, name: str, stated: tuple[CustomerClass, ...], prices: list[Reading]
    ) -> tuple[CustomerClass, ...]:
        """Return a base schedule's classes, from those that it has `stated` and those that its prices name.

        A row of a matrix speaks for itself. Failing all else, the title may imply a class.
        """
        priced = {found for reading in prices for found in reading.limits.get("classes", ())}
        if any(reading.code == name for reading in prices):
            return _in_order(priced) or stated or implied_classes(prices[0].statement.lead)
        if stated and len(priced) <= 1:
            return stated
        return _in_order(priced.union(stated)) or implied_classes(f"{name} {title_of(self.flow)}")

    def _doubt_unknown_customers(self, scope: ScheduleScope, readings: list[Reading]) -> None:
        """Doubt every price if it cannot be told which customers the schedule is for."""
        if self.role == "base":
            unknown = self.context.names_classes and not (scope.classes or scope.applies_to)
            doubt = "which customers pay it cannot be told" if unknown else None
        else:
            names_customers = any(scope) or any("classes" in reading.limits for reading in readings)
            doubt = rider_doubt(self.flow, self.context.codes, scope, names_customers=names_customers)
        for reading in readings:
            if reading.meaning not in (None, "fee"):
                reading.cast_doubt(doubt)


def _in_order(classes: set[CustomerClass]) -> tuple[CustomerClass, ...]:
    return tuple(name for name, _ in CLASSES if name in classes)


def _doubt_other_divisions(scope: ScheduleScope, readings: list[Reading]) -> None:
    """Doubt a price that is for only some divisions, since a charge cannot be limited to one.

    A numbered division, such as `Zone 2`, stays as a tier unless it is the sheet's own.
    """
    for reading in readings:
        tier = reading.limits.get("tier")
        if tier and (tier.name.title(),) == tuple(map(str.title, scope.divisions)):
            del reading.limits["tier"]
        elif not tier and reading.is_price and divisions_in(reading.words) not in ((), scope.divisions):
            reading.cast_doubt("it is for some of the schedule's divisions only")


def _doubt_other_schedules(name: str, scope: ScheduleScope, readings: list[Reading]) -> None:
    """Doubt a rider's price that is for only some schedules, unless their class is named with them."""
    for reading in readings:
        codes = set(schedules_in(reading.words)) - {name.split()[-1]}
        # In capitals, any word after RATE looks like a code.
        named = {code for code in codes if code in scope.applies_to or len(code) < 3 or not code.isalpha()}
        if named and named != set(scope.applies_to) and reading.is_price and "classes" not in reading.limits:
            reading.cast_doubt("it is for some rate schedules only")


def _doubt_rows_without_code(readings: list[Reading], coded: set[Meaning | None]) -> None:
    """Doubt a price that names no schedule, where others of its kind do."""
    for reading in readings:
        if reading.meaning in coded:
            reading.cast_doubt("the rows beside it name their rate schedules, and it names none")


def _service_charges(readings: list[Reading], log: AmountLog) -> list[ServiceCharge]:
    """Return the service charges that the schedule names in passing."""
    prices: defaultdict[str, list[Price]] = defaultdict(list)
    for reading in readings:
        if reading.is_price and reading.meaning == "fee":
            statement = reading.statement
            label = label_in_schedule(reading)
            price = Price(
                reading.value, price_mode(statement.lead, statement.after), label, **log.cite(statement.place)
            )
            prices[(reading.name or "Fee").capitalize()].append(price)
    return [
        ServiceCharge(id=name, name=name, prices=tuple(own), line=own[0].line, page=own[0].page)
        for name, own in prices.items()
    ]
