"""One schedule's text to a Schedule, through the stages that read its amounts."""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from ..model import CustomerClass, Price, Role, Schedule, Section, ServiceCharge
from . import phrases
from .charges import build_charges, enter_rest, take_examples
from .flow import Flow
from .grouping import drop_common, family, inherit_headings, place_blocks
from .ledger import Ledger
from .prices import price_mode
from .qualifiers import Narrowing, seasons_in
from .readings import Reading, read_amounts
from .scope import base_scope, named_role, places_in, rider_scope, title_of
from .terms import franchise_fee, read_terms
from .totals import join_totals

_BASE_FAMILIES = {"customer_charge", "volumetric", "minimum_bill"}
_OPENING = 120


def read_schedule(
    name: str, place: int, flow: Flow, section: Section, utility: str, ledger: Ledger
) -> tuple[Schedule, list[ServiceCharge]]:
    """The schedule, and any service charges that its text names in passing."""
    role, readings = _role(name, flow)
    scope = base_scope(name, flow, utility) if role == "base" else rider_scope(flow)
    examples = take_examples(readings, ledger)
    inherit_headings(readings, seasons_in(flow.flat) if readings else {}, scope.variant, is_base=role == "base")
    priced_classes = {name for reading in readings for name in reading.narrowing.get("classes", ())}
    if role == "base" and (not scope.classes or len(priced_classes) > 1):
        classes = (found for found, _ in phrases.CLASSES if found in priced_classes or found in scope.classes)
        scope = scope._replace(classes=tuple(classes))
    if len({reading.narrowing.get("area") for reading in readings} - {None}) > 1:
        scope = scope._replace(areas=("incorporated", "unincorporated") if role == "base" else ())
    common = Narrowing(classes=scope.classes)
    if len(scope.areas) == 1:
        common["area"] = scope.areas[0]
    drop_common(readings, common)
    place_blocks(readings)
    readings = join_totals(readings)
    charges = build_charges(readings, flow, name, ledger) + franchise_fee(flow, ledger)
    enter_rest(readings, name, ledger, section=section)
    terms = read_terms(flow, role, readings, ledger)
    schedule = Schedule(name, role, *scope, charges=charges, terms=terms, examples=examples, **ledger.cite(place))
    return schedule, _fees(readings, ledger)


def _role(name: str, flow: Flow) -> tuple[Role, list[Reading]]:
    """The ID tells the role, or else the title. What names no rider and holds base rates is a base schedule."""
    title = title_of(flow)
    role = named_role(name) or ("other" if phrases.RIDER.search(name) and not named_role(title) else None)
    if role == "surcharges":
        role = named_role(title) or role
    if role is None:
        readings = read_amounts(flow, "base")
        families = set(map(family, readings)) & _BASE_FAMILIES
        role = named_role(title) or ("other" if phrases.RIDER.search(title) else None)
        if families == {"volumetric"} and not role and not base_scope(name, flow, "").classes:
            role = "other" if phrases.RIDER.search(flow.flat[:_OPENING]) else None
        if len(families) > (1 if role else 0):
            return "base", readings
        if role is None and readings and base_scope(name, flow, "").classes:
            return "base", readings
        if role is None:
            # With no sign of being a rider, its amounts are no surcharges either.
            return "other", readings
    return role, read_amounts(flow, role)


def _fees(readings: list[Reading], ledger: Ledger) -> list[ServiceCharge]:
    prices: defaultdict[str, list[Price]] = defaultdict(list)
    for reading in readings:
        if reading.is_price and reading.meaning == "fee":
            clause = reading.clause
            label = " and ".join(reading.narrowing.get("classes", ())).replace("_", " ") or None
            price = Price(reading.value, price_mode(clause.lead, clause.after), label, **ledger.cite(clause.place))
            prices[(reading.name or "Fee").capitalize()].append(price)
    return [
        ServiceCharge(id=name, name=name, prices=tuple(own), line=own[0].line, page=own[0].page)
        for name, own in prices.items()
    ]


def complete_services(
    schedules: list[Schedule], classes: tuple[CustomerClass, ...], text: str, utility: str
) -> tuple[Schedule, ...]:
    """Fill in what base schedules leave to the rest of the tariff, and tell apart any that look like one service."""
    bases = [index for index, schedule in enumerate(schedules) if schedule.role == "base"]
    completed = list(schedules)
    if len(bases) == 1 and not (only := schedules[bases[0]]).territory and only.areas == ("incorporated",):
        cities = places_in(text, utility)
        completed[bases[0]] = replace(only, territory=cities if len(cities) == 1 else ())
    offers: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index in bases:
        base = completed[index] = replace(completed[index], classes=completed[index].classes or classes)
        for name in base.classes or [name for name, _ in phrases.CLASSES]:
            for area in base.areas or ("incorporated", "unincorporated"):
                offers[name, area, base.territory, base.variant].append(index)
    for index in {index for rivals in offers.values() if len(rivals) > 1 for index in rivals}:
        completed[index] = replace(completed[index], variant=completed[index].id)
    return tuple(completed)
