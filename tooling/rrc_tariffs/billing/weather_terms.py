"""This module reads, from a weather clause's recorded terms, the figures for one customer and month.

`weather` works out the adjustment from them.
"""

from decimal import Decimal

from ..history.filed import FiledSchedule
from ..history.utility_record import UtilityRecord
from ..model import Schedule, TariffError, Usage
from ..model.labels import folded, words
from ..model.money import parse_amount
from ..model.scope import Scope
from .account import Account
from .options import option


def _terms(clause: Schedule, name: str) -> dict[str, str]:
    """Return the values of a clause's terms of one name, each under what it is of."""
    return {folded(words(term.of or "")): term.value for term in clause.terms if term.name == name}


def _listed(clause: Schedule, name: str) -> list[str]:
    return [item.strip() for item in _terms(clause, name).get("", "").split(",") if item.strip()]


def has_figures(clause: Schedule) -> bool:
    """Return whether the clause has both normal degree days and base loads on record."""
    return bool(_terms(clause, "weather_normal_degree_days") and _terms(clause, "weather_base_load"))


def has_other_formula(clause: Schedule) -> bool:
    """Return whether the clause is marked as having a formula other than the one that is known."""
    return bool(_terms(clause, "weather_formula"))


def weather_months(clause: Schedule) -> list[str]:
    return _listed(clause, "weather_months")


def stations(clause: Schedule) -> list[str]:
    return _listed(clause, "weather_station")


def not_computed(rider: FiledSchedule, reason: str) -> TariffError:
    """Return the error to raise when the adjustment cannot be worked out from a rider."""
    return TariffError(
        f"the weather adjustment cannot be computed: schedule {rider.schedule.id} of {rider.filing.id} {reason}; "
        "leave out the degree days and average usage"
    )


def states_known_formula(record: UtilityRecord, rider: FiledSchedule) -> bool | None:
    """Return whether the clause states the known formula, or None if neither its wording nor a mark tells."""
    wording = record.entry(rider.filing).wording()
    texts = [passage.text for passage in (wording.passages if wording else ()) if passage.id == rider.schedule.id]
    if texts:
        from ..extract.vocabulary.terms import states_weather_formula

        return states_weather_formula(" ".join(texts))
    return False if has_other_formula(rider.schedule) else None


def station_for(clause: Schedule, account: Account) -> str | None:
    """Return the customer's weather station, or None where the clause has no more than one."""
    known, wanted = stations(clause), account.weather_station
    if len(known) <= 1 and not (known and wanted):
        return None
    for name in known:
        if folded(name) == folded(wanted or account.selection.city or ""):
            return name if len(known) > 1 else None
    choices = "; ".join(option("--weather-station", name) for name in known)
    raise TariffError(f"say which station the degree days are from, the one for the customer's area: {choices}")


def normal_degree_days(rider: FiledSchedule, month: str, station: str | None) -> Decimal:
    """Return the month's normal degree days at a station, or raise `TariffError` if none are on record."""
    of = f"{month}, {station}" if station else month
    normal = parse_amount(_terms(rider.schedule, "weather_normal_degree_days").get(folded(of), ""))
    if normal is None or normal <= 0:
        raise not_computed(rider, f"has no normal degree days on record for {of}")
    return normal


def base_load(rider: FiledSchedule, service: Scope, station: str | None) -> Usage:
    """Return what a customer uses for anything but heating. The known formula counts it in Ccf."""
    variant = "" if folded(service.variant or "") == "primary" else service.variant or ""
    customers = folded(f"{words(service.customer_class or 'unclassed')} {variant}")
    loads = _terms(rider.schedule, "weather_base_load")
    local = [value for of, value in loads.items() if station and folded(station) in of and of.endswith(customers)]
    load = parse_amount(local[0] if len(local) == 1 else loads.get(customers, ""))
    if load is None or load < 0:
        raise not_computed(rider, f"has no base load on record for {customers} customers")
    return Usage(load, "Ccf")
