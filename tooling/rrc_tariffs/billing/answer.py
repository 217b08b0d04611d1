"""A customer's bill, from a utility's whole record."""

from datetime import date

from msgspec.structs import replace

from ..history.record import Selection, UtilityRecord
from ..history.services import Offer
from ..history.standing import offers_on
from ..model import TariffError, Usage
from ..model.money import parse_amount
from ..model.units import is_usage_unit, usage_unit
from .account import Account, Month
from .bill import Bill, compute_bill
from .gas_cost import GasPrice, price_on


def bill_for(record: UtilityRecord, account: Account, on: date | None) -> Bill:
    day, selection = on or record.today, account.selection
    record.require_city(selection.city)
    found, remarks = offers_on(record, on, selection)
    if not found:
        known = "; ".join(
            dict.fromkeys(f"{o.service} ({o.filing.series})" for o in offers_on(record, on, Selection())[0])
        )
        dropped = [f"{f.id} no longer offers it; " for o, f in record.lineage.dropped_by(day) if selection.admits(o)]
        reason = f"{''.join(dropped[:1])}choose from: {known}" if known else " ".join(remarks)
        raise TariffError(f"no such service of {record.folder} is on record for {day}; {reason}")
    bills = [
        compute_bill(o, account, Month(day), _gas(record, o, day, account.usage, account.gas_cost, account.number))
        for o in _choose(found)
    ]
    if len({(bill.lines, bill.total) for bill in bills}) > 1:
        raise TariffError(f"several services match; {_choices(found)}")
    service = str(found[0].service) if len(bills) == 1 else found[0].service.customers + ", either area"
    return replace(bills[0], service=service, notes=(*remarks, *bills[0].notes))


def _choose(found: list[Offer]) -> list[Offer]:
    """One schedule for both areas needs no choice, so long as the bills agree."""
    if len({(offer.filing.id, offer.schedules[0].id, offer.service.customer_class) for offer in found}) > 1:
        raise TariffError(f"several services match; {_choices(found)}")
    return found


def _choices(found: list[Offer]) -> str:
    def options(offer: Offer) -> dict[str, str | None]:
        service, filing = offer.service, offer.filing
        twins = sum(other.filing.series == filing.series and other.filing is not filing for other in found)
        siblings = sum(o.filing is filing and o.service.kind[:2] == service.kind[:2] for o in found)
        return {
            "--class": service.customer_class,
            "--area": service.area,
            "--tariff": filing.id if twins else filing.series,
            "--schedule": f'"{offer.schedules[0].id}"' if siblings > 1 else None,
        }

    rows = [options(offer) for offer in found]
    varying = [name for name in rows[0] if len({row[name] for row in rows}) > 1]
    choices = (
        " ".join(f"{name} {row[name]}" for name in varying if row[name]) + f" for {offer.service}"
        for offer, row in zip(found, rows, strict=True)
    )
    return "choose one of: " + "; ".join(choices)


def _gas(
    record: UtilityRecord, offer: Offer, day: date, usage: Usage, given: str | None, customer: str | None
) -> GasPrice | str:
    if given is None:
        return price_on(record.gas_cost(offer.filing.series), offer.service.area, day, customer)
    if given.lower() == "none":
        return "left out on request"
    number, slash, unit_text = given.partition("/")
    amount, unit = parse_amount(number), usage_unit(unit_text) if slash else usage.unit
    if amount is None or unit is None:
        raise TariffError(f"{given!r} is not a gas cost; write 5.4886, 5.4886/mcf or none")
    billed_in = {a.charge.unit for a in offer.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}
    if not slash and billed_in and usage.unit not in billed_in:
        raise TariffError(f"say which unit the gas cost is per: {number}/{min(billed_in)} or {number}/{usage.unit}")
    return GasPrice(amount, unit, "as given")
