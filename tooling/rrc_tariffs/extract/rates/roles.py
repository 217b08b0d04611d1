"""Whether a schedule offers service or is a rider, and of which sort."""

from collections.abc import Sequence

from ...model import Role
from ..layout.flow import Flow
from ..vocabulary.headings import INTERIM, RIDER
from ..vocabulary.labels import GIVES_BACK, LOWERS_BILL
from ..vocabulary.limits import UNCHANGED
from ..vocabulary.notices import AMENDING, CALLS_ITSELF_AMENDING, INCREMENT, NOT_YET_GRANTED
from .meanings import statements_to_readings
from .reading import Reading
from .revisions import take_new_as_granted
from .scope import base_scope, named_role, title_of
from .statements import flow_to_statements

BASE_FAMILIES = {"customer_charge", "volumetric", "minimum_bill"}
_OPENING = 120
_TITLE = 300


def role_and_readings(
    name: str, flow: Flow, summed_columns: Sequence[str] = (), *, is_filed: bool = False
) -> tuple[Role, list[Reading]]:
    """The ID tells the role, or else the title. What names no rider and holds base rates is a base schedule.

    `is_filed` says that it has an ID and an effective date of its own.
    """
    title = title_of(flow)
    statements = flow_to_statements(flow, summed_columns)
    if is_filed and not NOT_YET_GRANTED.search(flow.flat):
        take_new_as_granted(statements, is_amendment=AMENDING.search(f"{name} {flow.flat}") is not None)
    role = named_role(name) or ("other" if RIDER.search(name) and not named_role(title) else None)
    if role == "surcharges":
        role = named_role(title) or role
    role = _unless_refund(role, flow)
    is_interim = role == "other" and INTERIM.search(f"{name} {title}") is not None
    if role is None or is_interim or any(statement.role == "proposed" for statement in statements):
        readings = statements_to_readings(statements, flow, "base")
        role = role or _unless_refund(named_role(title), flow) or ("other" if RIDER.search(title) else None)
        if role is None and flow.is_brief and _prices_only_gas(readings):
            return "cost_of_gas", statements_to_readings(statements, flow, "cost_of_gas")
        if _is_base(name, flow, role, readings):
            return "base", readings
        if role is None and not _opens_as_rider(flow):
            # With no sign of being a rider, its amounts are no surcharges either.
            return "other", readings
    return role or "other", statements_to_readings(statements, flow, role or "other")


def _unless_refund(role: Role | None, flow: Flow) -> Role | None:
    """Taxes that are given back are a credit, and no tax."""
    if role != "tax" or not flow.is_brief:
        return role
    title = title_of(flow)
    is_refund = named_role(title) == "other" or GIVES_BACK.search(title) or LOWERS_BILL.search(flow.flat)
    return "other" if is_refund else role


def _prices_only_gas(readings: list[Reading]) -> bool:
    """No base rate is set for a single month: that is the price of the gas."""
    monthly = [
        r for r in readings if r.meaning == "volumetric" and r.is_for_one_month and "gas" in r.statement.sentence
    ]
    return bool(readings) and all(reading.meaning == "gas_cost" or reading in monthly for reading in readings)


def _is_base(name: str, flow: Flow, titled: Role | None, readings: list[Reading]) -> bool:
    families = {reading.family for reading in readings} & BASE_FAMILIES
    if titled:
        adjusts_base = "customer_charge" in families and bool(
            INTERIM.search(f"{name} {flow.flat[:_TITLE]}")
            or UNCHANGED.search(flow.flat)
            or any(r.is_proposed for r in readings)
        )
        return len(families) > 1 or adjusts_base
    names_class = bool(base_scope(name, flow, "").classes)
    if families == {"volumetric"} and not names_class and _opens_as_rider(flow):
        return False
    return bool(families or (readings and names_class))


def _opens_as_rider(flow: Flow) -> bool:
    return RIDER.search(flow.flat[:_OPENING]) is not None


def states_only_changes(name: str, flow: Flow, readings: list[Reading]) -> bool:
    """A notice or an interim adjustment leaves the rates that it does not state as they were."""
    families = {reading.family for reading in readings} & BASE_FAMILIES
    compares = any(reading.statement.role in ("current", "proposed") for reading in readings)
    if {"customer_charge", "volumetric"} <= families:
        return False
    has_parts = any(reading.meaning == "total" for reading in readings)
    is_interim = families == {"customer_charge"} and (has_parts or INTERIM.search(flow.flat) is not None)
    says_so = AMENDING.search(f"{name} {title_of(flow)}") or CALLS_ITSELF_AMENDING.search(flow.flat)
    return compares or is_interim or bool(says_so or UNCHANGED.search(flow.flat))


def set_increments_apart(readings: list[Reading]) -> None:
    """An amendment that gives only an increase does not say what the charge now is."""
    fixed = [reading for reading in readings if _may_be_fixed_charge(reading)]
    increments = [r for r in fixed if r.meaning == "interim_adjustment" or INCREMENT.search(r.statement.lead[-120:])]
    for reading in increments if len(increments) == len(fixed) else ():
        reading.meaning, reading.name = "surcharge", "Interim rate adjustment"
        reading.doubt = "it is only an increase, and the charge that results is not stated"


def _may_be_fixed_charge(reading: Reading) -> bool:
    is_unlabelled = reading.meaning is None and reading.unit in ("month", "bill")
    return not reading.no_rate and (reading.family == "customer_charge" or is_unlabelled)
