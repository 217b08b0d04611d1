"""Changes within a bill's calendar month to what its customer pays."""

from datetime import date, timedelta

from ..history.matching import counterparts
from ..history.places import Place
from ..history.services import Offer
from ..history.utility_record import Selection, UtilityRecord
from ..model import TariffError
from .account import Account, Month
from .bill import compute_bill
from .result import Amounts, amounts_of


def mid_month_flags(record: UtilityRecord, offer: Offer, account: Account, on: date) -> list[str]:
    if offer.filing.effective is None:
        return []
    flags = []
    for day in record.lineage.change_days:
        if day.day == 1 or day.replace(day=1) != on.replace(day=1):
            continue
        before, after = (_paid_on(record, offer, account, side) for side in (day - timedelta(days=1), day))
        if before and after and before != after:
            flags.append(_flag(day, on, record.today, is_sure=None not in before | after))
    return flags


def _flag(day: date, on: date, today: date, *, is_sure: bool) -> str:
    sure, unsure = ("will change", "may change") if day > today else ("changed", "may have changed")
    verb = sure if is_sure else unsure
    side = "after" if day <= on else "before"
    return f"Rates {verb} on {day}. The whole month is priced at those of {on}, {side} the change."


def _paid_on(record: UtilityRecord, offer: Offer, account: Account, day: date) -> set[Amounts | None]:
    """None stands for rates that give no bill."""
    paid: set[Amounts | None] = set()
    for same in same_service(record, offer, account.selection.city, day):
        try:
            paid.add(amounts_of(compute_bill(same, account, Month(day, yearly_fees=False))))
        except TariffError:
            paid.add(None)
    return paid


def same_service(record: UtilityRecord, offer: Offer, city: str | None, day: date) -> list[Offer]:
    """Under whatever number it had that day, and for a city, in whatever division."""
    place = Place.of(offer.service)
    offers = record.in_force(Selection(city=city), day)
    here = [other for other in offers if city or not place.is_apart_from(Place.of(other.service))]
    found = counterparts(offer, here)
    return [other for other in found if other.base.key == offer.base.key] or found
