"""A customer's bill, from a utility's whole record."""

from datetime import date

from msgspec.structs import replace

from ..history.record import Selection, UtilityRecord
from ..history.services import Offer
from ..history.standing import offers_on
from ..model import TariffError
from .account import Account, Month
from .bill import compute_bill
from .choices import service_name, several_services
from .gas_cost import gas_for
from .left_out import riders_not_in_force
from .mid_month import mid_month_flags
from .result import Amounts, Bill, amounts_of


def bill_for(record: UtilityRecord, account: Account, on: date | None) -> Bill:
    month, selection = Month(on or record.today, today=record.today), account.selection
    record.require_city(selection.city)
    found, remarks = offers_on(record, on, selection)
    if not found:
        raise TariffError(_no_service(record, selection, on, remarks))

    def decides(narrower: Selection) -> bool:
        return _give_one_answer(record, narrower.choose(found), account._replace(selection=narrower), month)

    if not decides(selection):
        raise TariffError(several_services(found, selection, decides))
    bills = [_in_its_record(record, offer, account, month) for offer in found]
    return replace(
        bills[0],
        service=service_name(found),
        left_out=tuple(dict.fromkeys(item for bill in bills for item in bill.left_out)),
        flags=tuple(dict.fromkeys(flag for bill in bills for flag in bill.flags)),
        notes=(*remarks, *bills[0].notes),
    )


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
    changes = mid_month_flags(record, offer, account, month.on)
    return replace(bill, left_out=(*bill.left_out, *riders), flags=(*bill.flags, *changes))
