"""Whether a schedule offers service or is a rider, and of which sort."""

from collections.abc import Sequence

from ...model import Role
from ..layout.flow import Flow
from ..vocabulary.headings import INTERIM, RIDER
from ..vocabulary.limits import UNCHANGED
from .meanings import statements_to_readings
from .reading import Reading
from .scope import base_scope, named_role, title_of
from .statements import flow_to_statements

BASE_FAMILIES = {"customer_charge", "volumetric", "minimum_bill"}
_OPENING = 120
_TITLE = 300


def role_and_readings(name: str, flow: Flow, summed_columns: Sequence[str] = ()) -> tuple[Role, list[Reading]]:
    """The ID tells the role, or else the title. What names no rider and holds base rates is a base schedule."""
    title = title_of(flow)
    statements = flow_to_statements(flow, summed_columns)
    role = named_role(name) or ("other" if RIDER.search(name) and not named_role(title) else None)
    if role == "surcharges":
        role = named_role(title) or role
    if role is None or any(statement.role == "proposed" for statement in statements):
        readings = statements_to_readings(statements, flow, "base")
        role = role or named_role(title) or ("other" if RIDER.search(title) else None)
        if _is_base(name, flow, role, readings):
            return "base", readings
        if role is None and not _opens_as_rider(flow):
            # With no sign of being a rider, its amounts are no surcharges either.
            return "other", readings
    return role or "other", statements_to_readings(statements, flow, role or "other")


def _is_base(name: str, flow: Flow, titled: Role | None, readings: list[Reading]) -> bool:
    families = {reading.family for reading in readings} & BASE_FAMILIES
    if titled:
        adjusts_base = "customer_charge" in families and bool(
            INTERIM.search(flow.flat[:_TITLE]) or any(r.is_proposed for r in readings)
        )
        return len(families) > 1 or adjusts_base
    names_class = bool(base_scope(name, flow, "").classes)
    if families == {"volumetric"} and not names_class and _opens_as_rider(flow):
        return False
    return bool(families or (readings and names_class))


def _opens_as_rider(flow: Flow) -> bool:
    return RIDER.search(flow.flat[:_OPENING]) is not None


def states_only_changes(flow: Flow, readings: list[Reading]) -> bool:
    """A notice or an interim adjustment leaves the rates that it does not state as they were."""
    families = {reading.family for reading in readings} & BASE_FAMILIES
    compares = any(reading.statement.role in ("current", "proposed") for reading in readings)
    if {"customer_charge", "volumetric"} <= families:
        return False
    is_interim = families == {"customer_charge"} and INTERIM.search(flow.flat) is not None
    return compares or is_interim or UNCHANGED.search(flow.flat) is not None
