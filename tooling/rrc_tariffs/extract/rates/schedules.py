"""One schedule's text to a Schedule, through the stages that read its amounts."""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

from ...model import Price, Role, Schedule, Section, ServiceCharge
from ..layout.entry import UNNAMED
from ..layout.flow import Flow
from ..ledger import Ledger
from ..vocabulary.customers import CLASSES
from .blocks import lend_ranges, place_blocks
from .charges import build_charges, take_examples
from .grouping import drop_common, inherit_headings
from .periods import apply_term, seasons_in
from .prices import price_mode
from .qualifiers import implied_classes
from .reading import Reading
from .rivals import set_commodity_apart
from .roles import role_and_readings, states_only_changes
from .scope import Scope, base_scope, rider_doubt, rider_scope, title_of
from .suggestions import enter_rest
from .terms import franchise_fee, read_terms
from .totals import join_totals


class Context(NamedTuple):
    """What a schedule needs to know of the document around it. `codes` are those of its other schedules."""

    utility: str
    section: Section = "rate_schedules"
    names_classes: bool = False
    codes: frozenset[str] = frozenset()
    summed_columns: tuple[str, ...] = ()


class Read(NamedTuple):
    """`fees` are the service charges that the text names in passing."""

    schedules: list[Schedule]
    proposed: list[Schedule]
    fees: list[ServiceCharge]


def read_schedule(name: str, place: int, flow: Flow, context: Context, ledger: Ledger) -> Read:
    """A matrix gives a schedule for each code that heads a row or column, and a notice gives its proposal apart."""
    role, readings = role_and_readings(name, flow, context.summed_columns)
    lend_ranges(readings)
    assembly = _Assembly(place, flow, role, context, ledger)
    current = [reading for reading in readings if not reading.is_proposed]
    proposed = [reading for reading in readings if reading.is_proposed]
    return Read(
        [assembly.schedule(code, own) for code, own in _by_code(name, role, current).items()],
        [assembly.schedule(code, own) for code, own in _by_code(name, role, proposed).items() if own],
        _fees(current, ledger),
    )


def _by_code(name: str, role: Role, readings: list[Reading]) -> dict[str, list[Reading]]:
    """An amount that names no schedule stays with the sheet, and a price of that sort is for each of them."""
    codes = list(dict.fromkeys(reading.code for reading in readings if reading.code and reading.meaning))
    if role != "base" or not codes or (len(codes) == 1 and name != UNNAMED):
        return {name: readings}
    shared = [reading for reading in readings if reading.code is None and reading.is_price]
    found = {
        code: [_own_copy(reading) for reading in readings if reading.code == code or reading in shared]
        for code in codes
    }
    found[codes[0]] += [reading for reading in readings if reading.code not in codes and reading not in shared]
    return found


def _own_copy(reading: Reading) -> Reading:
    twin = copy(reading)
    twin.narrowing = reading.narrowing.copy()
    return twin


@dataclass
class _Assembly:
    place: int
    flow: Flow
    role: Role
    context: Context
    ledger: Ledger

    def schedule(self, name: str, readings: list[Reading]) -> Schedule:
        flow, ledger, is_base = self.flow, self.ledger, self.role == "base"
        scope = base_scope(name, flow, self.context.utility) if is_base else rider_scope(flow)
        examples = take_examples(readings, ledger)
        inherit_headings(readings, seasons_in(flow.flat) if readings else {}, scope.variant, is_base=is_base)
        apply_term(readings, flow, is_base=is_base)
        scope = self._with_priced_customers(name, scope, readings)
        self._doubt_unknown_customers(scope, readings)
        drop_common(readings, scope)
        set_commodity_apart(readings)
        place_blocks(readings)
        readings = join_totals(readings)
        charges = build_charges(readings, flow, name, ledger) + franchise_fee(flow, ledger)
        enter_rest(readings, name, ledger, section=self.context.section)
        return Schedule(
            name,
            self.role,
            **scope._asdict(),
            amends=is_base and states_only_changes(flow, readings),
            charges=charges,
            terms=read_terms(flow, self.role, readings, ledger),
            examples=examples,
            **ledger.cite(self.place),
        )

    def _with_priced_customers(self, name: str, scope: Scope, readings: list[Reading]) -> Scope:
        """The classes and areas that the prices name count too. Failing all else, the title may imply a class."""
        if len({reading.narrowing.get("area") for reading in readings} - {None}) > 1:
            scope = scope._replace(areas=("incorporated", "unincorporated") if self.role == "base" else ())
        if self.role != "base":
            return scope
        prices = [reading for reading in readings if reading.meaning not in (None, "fee")]
        priced = {found for reading in prices for found in reading.narrowing.get("classes", ())}
        in_matrix = any(reading.code == name for reading in prices)
        stated = () if in_matrix and priced else scope.classes
        if not stated or len(priced) > 1:
            scope = scope._replace(classes=tuple(found for found, _ in CLASSES if found in priced or found in stated))
        title = (
            " ".join(reading.statement.lead for reading in prices[:1]) if in_matrix else f"{name} {title_of(self.flow)}"
        )
        return scope._replace(classes=scope.classes or implied_classes(title))

    def _doubt_unknown_customers(self, scope: Scope, readings: list[Reading]) -> None:
        if self.role == "base":
            unknown = self.context.names_classes and not scope.classes
            doubt = "which customers pay it cannot be told" if unknown else None
        else:
            names_customers = any(scope) or any("classes" in reading.narrowing for reading in readings)
            doubt = rider_doubt(self.flow, self.context.codes, names_customers=names_customers)
        for reading in readings:
            if reading.meaning not in (None, "fee"):
                reading.cast_doubt(doubt)


def _fees(readings: list[Reading], ledger: Ledger) -> list[ServiceCharge]:
    prices: defaultdict[str, list[Price]] = defaultdict(list)
    for reading in readings:
        if reading.is_price and reading.meaning == "fee":
            statement = reading.statement
            label = " and ".join(reading.narrowing.get("classes", ())).replace("_", " ") or None
            price = Price(
                reading.value, price_mode(statement.lead, statement.after), label, **ledger.cite(statement.place)
            )
            prices[(reading.name or "Fee").capitalize()].append(price)
    return [
        ServiceCharge(id=name, name=name, prices=tuple(own), line=own[0].line, page=own[0].page)
        for name, own in prices.items()
    ]
