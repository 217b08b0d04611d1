"""Tells whether a schedule is a base schedule or a rider, and of which sort, and reads its amounts accordingly.

The role decides how the amounts are read, and where no title gives the role, the amounts decide it. So a text may be
read as a base schedule first, and then again as a rider.
"""

from collections.abc import Sequence

from ....model import Role
from ...layout.flow import Flow
from ...vocabulary.headings import INTERIM, RIDER
from ...vocabulary.labels import ADDED_TO_CHARGE, GIVES_BACK, LOWERS_BILL
from ...vocabulary.limits import UNCHANGED
from ...vocabulary.notices import AMENDING, CALLS_ITSELF_AMENDING, INCREMENT, NOT_YET_GRANTED
from ..readings.meanings import is_added_rider, statements_to_readings
from ..readings.reading import Reading
from ..statements.revisions import take_new_as_granted
from ..statements.statement import SENTENCE, Statement
from ..statements.statement_search import flow_to_statements
from .scope import base_scope, named_role, title_of

_BASE_KINDS = {"customer_charge", "volumetric", "minimum_bill"}
_OPENING = 120
_TITLE = 300


def role_and_readings(
    name: str, flow: Flow, summed_columns: Sequence[str] = (), *, is_filed: bool = False
) -> tuple[Role, list[Reading]]:
    """Return the schedule's role, and its amounts as read in that role.

    The ID tells the role, or else the title. What names no rider and holds base rates is a base schedule. `is_filed`
    says that it has an ID and an effective date of its own.
    """
    title = title_of(flow)
    statements = flow_to_statements(flow, summed_columns)
    if is_filed and not NOT_YET_GRANTED.search(flow.flat):
        take_new_as_granted(statements, is_amendment=AMENDING.search(f"{name} {flow.flat}") is not None)
    role = _unless_refund(_role_by_id(name, title), flow)
    if role in ("franchise", "tax") and _offers_service(base := statements_to_readings(statements, flow, "base")):
        return "base", base
    if INTERIM.search(f"{name} {title}") and is_added_rider(flow):
        return "other", statements_to_readings(statements, flow, "other")
    if role and not _may_restate_base(role, f"{name} {title}", statements):
        return role, statements_to_readings(statements, flow, role)
    return _role_by_prices(name, flow, role or _role_by_title(title, flow), statements)


def _offers_service(readings: list[Reading]) -> bool:
    """Return whether both base rates are stated, as under an ID that names only the tax which comes with them."""
    return {"customer_charge", "volumetric"} <= {reading.meaning for reading in readings if reading.is_price}


def _role_by_id(name: str, title: str) -> Role | None:
    """Return the role that the ID names, or None. One that says only `rider` or `surcharge` leaves it to the title."""
    role = named_role(name)
    if role == "surcharges":
        return named_role(title) or role
    if role is None and RIDER.search(name) and not named_role(title):
        return "other"
    return role


def _role_by_title(title: str, flow: Flow) -> Role | None:
    if role := _unless_refund(named_role(title), flow):
        return role
    return "other" if RIDER.search(title) else None


def _may_restate_base(role: Role, heading: str, statements: list[Statement]) -> bool:
    """Return whether the text is an interim adjustment or a proposal, whose base rates may bear a rider's name."""
    is_interim = role == "other" and INTERIM.search(heading) is not None
    return is_interim or any(statement.column_role == "proposed" for statement in statements)


def _role_by_prices(
    name: str, flow: Flow, titled: Role | None, statements: list[Statement]
) -> tuple[Role, list[Reading]]:
    """Return the role and readings of a text that is read as a base schedule, and again as a rider if it is one."""
    readings = statements_to_readings(statements, flow, "base")
    if titled is None and flow.is_brief and _prices_only_gas(readings):
        return "cost_of_gas", statements_to_readings(statements, flow, "cost_of_gas")
    if _is_base(name, flow, titled, readings):
        return "base", readings
    if titled is None and not _opens_as_rider(flow):
        # With no sign of being a rider, its amounts are no surcharges either.
        return "other", readings
    role = titled or "other"
    return role, statements_to_readings(statements, flow, role)


def _unless_refund(role: Role | None, flow: Flow) -> Role | None:
    """Return the role, or "other" for a tax rider that gives taxes back, which is a credit and no tax."""
    if role != "tax" or not flow.is_brief:
        return role
    title = title_of(flow)
    is_refund = named_role(title) == "other" or GIVES_BACK.search(title) or LOWERS_BILL.search(flow.flat)
    return "other" if is_refund else role


def _prices_only_gas(readings: list[Reading]) -> bool:
    """Return whether every amount is a cost of gas. A rate for a single month is one, since no base rate is set so."""
    one_month = [reading for reading in readings if reading.meaning == "volumetric" and reading.is_for_one_month]
    monthly = [reading for reading in one_month if "gas" in reading.statement.sentence]
    return bool(readings) and all(reading.meaning == "gas_cost" or reading in monthly for reading in readings)


def _is_base(name: str, flow: Flow, titled: Role | None, readings: list[Reading]) -> bool:
    """Return whether the readings make it a base schedule.

    That takes more where its title names a rider's role, `titled`.
    """
    kinds = _base_kinds(readings)
    if titled:
        return len(kinds) > 1 or ("customer_charge" in kinds and _adjusts_base(name, flow, readings))
    if base_scope(name, flow, "").classes:
        return bool(readings)
    if kinds == {"volumetric"}:
        return not _opens_as_rider(flow)
    return bool(kinds)


def _base_kinds(readings: list[Reading]) -> set[str]:
    """Return the kinds of base rate that the readings have."""
    return {reading.charge_kind for reading in readings} & _BASE_KINDS


def _adjusts_base(name: str, flow: Flow, readings: list[Reading]) -> bool:
    """Return whether the text is an interim adjustment or a proposal, or says that the other rates are unchanged."""
    if INTERIM.search(f"{name} {flow.flat[:_TITLE]}") or UNCHANGED.search(flow.flat):
        return True
    return any(reading.is_proposed for reading in readings)


def _opens_as_rider(flow: Flow) -> bool:
    return RIDER.search(flow.flat[:_OPENING]) is not None


def states_only_changes(name: str, flow: Flow, readings: list[Reading]) -> bool:
    """Return whether the text is an amendment, which leaves the rates that it does not state as they were."""
    kinds = _base_kinds(readings)
    if {"customer_charge", "volumetric"} <= kinds:
        return False
    if any(reading.statement.column_role in ("current", "proposed") for reading in readings):
        return True
    has_parts = any(reading.meaning == "total" for reading in readings)
    if kinds == {"customer_charge"} and (has_parts or INTERIM.search(flow.flat)):
        return True
    return _says_it_amends(name, flow)


def _says_it_amends(name: str, flow: Flow) -> bool:
    if AMENDING.search(f"{name} {title_of(flow)}"):
        return True
    return bool(CALLS_ITSELF_AMENDING.search(flow.flat) or UNCHANGED.search(flow.flat))


def set_increments_apart(readings: list[Reading]) -> None:
    """Doubt an amendment's monthly amounts if all are increases, since the resulting charge is not stated."""
    fixed = [reading for reading in readings if _may_be_fixed_charge(reading)]
    if all(map(_is_increment, fixed)):
        for reading in fixed:
            reading.meaning, reading.name = "surcharge", "Interim rate adjustment"
            reading.doubt = "it is only an increase, and the charge that results is not stated"


def _is_increment(reading: Reading) -> bool:
    is_added = ADDED_TO_CHARGE.search(reading.label) or INCREMENT.search(reading.statement.just_before(SENTENCE))
    return reading.meaning == "interim_adjustment" or is_added is not None


def _may_be_fixed_charge(reading: Reading) -> bool:
    is_unlabelled = reading.meaning is None and reading.unit in ("month", "bill")
    return not reading.non_rate and (reading.charge_kind == "customer_charge" or is_unlabelled)
