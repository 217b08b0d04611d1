"""A customer's bill, from a utility's whole record."""

from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ..history.services import Applied, Offer
from ..history.standing import offers_on
from ..history.utility_record import Selection, UtilityRecord
from ..model import TariffError
from .account import Account, Month
from .bill import compute_bill
from .choices import service_name, several_services
from .due import charges_due
from .gas_cost import GasPrice, gas_for
from .left_out import riders_not_in_force
from .lines import Meter, base_lines
from .mid_month import mid_month_flags
from .result import Amounts, Bill, amounts_of
from .tiers import choose_tiers
from .weather import with_weather


class Priced(NamedTuple):
    """A month's bill and what it was made from. `offers` all give this one bill."""

    offers: list[Offer]
    due: list[Applied]
    gas: GasPrice | str
    bill: Bill


def bill_for(record: UtilityRecord, account: Account, on: date | None) -> Bill:
    month = Month(on or record.today, today=record.today)
    offers, due, _, bill = priced_on(record, account, month, dated=on is not None)
    changes = (flag for offer in offers for flag in mid_month_flags(record, offer, account, month.on))
    bill = replace(bill, flags=tuple(dict.fromkeys([*bill.flags, *changes])))
    exact = base_lines(due, Meter.of(account.usage, month, due))
    return with_weather(bill, record, offers[0], account, month.on, exact)


def priced_on(record: UtilityRecord, account: Account, month: Month, *, dated: bool = True) -> Priced:
    """An undated filing answers only a question that is not `dated`."""
    on, selection = month.on if dated else None, account.selection
    record.require_city(selection.city)
    found, remarks = offers_on(record, on, selection)
    if not found:
        raise TariffError(_no_service(record, selection, on, remarks))

    def decides(narrower: Selection) -> bool:
        return _give_one_answer(record, narrower.choose(found), account._replace(selection=narrower), month)

    if not decides(selection):
        raise TariffError(several_services(found, selection, decides))
    bills = [_in_its_record(record, offer, account, month) for offer in found]
    bill = replace(
        bills[0],
        service=service_name(found),
        left_out=tuple(dict.fromkeys(item for bill in bills for item in bill.left_out)),
        flags=tuple(dict.fromkeys(flag for bill in bills for flag in bill.flags)),
        notes=(*remarks, *bills[0].notes),
    )
    gas = gas_for(record, found[0], account, month.on)
    tiers = choose_tiers(found[0], account.usage, account.tier)
    due, _ = charges_due(found[0], tiers, month, has_gas=isinstance(gas, GasPrice))
    return Priced(found, due, gas, bill)


def _no_service(record: UtilityRecord, selection: Selection, on: date | None, remarks: list[str]) -> str:
    day = on or record.today
    others, _ = offers_on(record, on, Selection())
    known = "; ".join(dict.fromkeys(f"{offer.service} ({offer.filing.series})" for offer in others))
    dropped = [f"{f.id} no longer offers it; " for o, f in record.lineage.dropped_by(day) if selection.admits(o)]
    reason = f"{''.join(dropped[:1])}choose from: {known}" if known else " ".join(remarks)
    return f"no such service of {record.folder} is on record for {day}; {reason}"


def _give_one_answer(record: UtilityRecord, offers: list[Offer], account: Account, month: Month) -> bool:
    """A city, or one schedule for both areas, needs no further choice so long as the bills agree."""
    if len(offers) == 1:
        return True
    is_one_schedule = len({(offer.base.key, offer.service.customer_class) for offer in offers}) == 1
    if not is_one_schedule and not account.selection.city:
        return False
    return len({_outcome(record, offer, account, month) for offer in offers}) == 1


def _outcome(record: UtilityRecord, offer: Offer, account: Account, month: Month) -> Amounts | str:
    try:
        return amounts_of(_priced(record, offer, account, month))
    except TariffError as error:
        return error.message


def _priced(record: UtilityRecord, offer: Offer, account: Account, month: Month) -> Bill:
    return compute_bill(offer, account, month, gas_for(record, offer, account, month.on))


def _in_its_record(record: UtilityRecord, offer: Offer, account: Account, month: Month) -> Bill:
    """With what only the utility's other filings can tell."""
    bill = _priced(record, offer, account, month)
    named = {line.label for line in bill.lines} | {item.what for item in bill.left_out}
    riders = [item for item in riders_not_in_force(record, offer, month) if item.what not in named]
    return replace(bill, left_out=(*bill.left_out, *riders))
