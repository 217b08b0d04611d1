"""What a filing does, as a comparison with what stood before it and as typical bills."""

from collections.abc import Iterator
from datetime import date

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.tiers import is_usage_band, tiers_of
from ..checks.review import what_it_changes
from ..diff.options import CATEGORIES, Options
from ..history.dates import days_in_month
from ..history.services import Offer
from ..history.utility_record import UtilityRecord
from ..model import Filing, Settings, TariffError, Usage
from ..model.units import convertible, is_usage_unit
from .case import Case
from .new_errors import DraftStore
from .questions import questions_of
from .results import Effect, TypicalBill

# No decision changes the wording, and comparing it is slow.
_COMPARED = tuple(name for name in CATEGORIES if name != "wording")
# For a class to which the archive gives no typical usage.
_ANY_CLASS = (Usage.parse("5 Mcf"), Usage.parse("50 therm"))


def effect_of(case: Case) -> Effect:
    settings = case.draft.store.settings
    record = UtilityRecord(DraftStore(case.draft), case.utility, case.draft.filings(case.utility))
    filing = record.lineage.by_id[case.id]
    day, offers = _priced_by(record, filing)
    bills = dict.fromkeys(bill for offer in offers for bill in _bills(offer, day, settings))
    comparison = what_it_changes(record, filing, Options(categories=_COMPARED, settings=settings))
    asked = tuple(question.item for question in questions_of(case, record.lineage, is_new=False))
    return Effect(filing=case.reference, comparison=comparison, bills=tuple(bills), still_asked=asked)


def _priced_by(record: UtilityRecord, filing: Filing) -> tuple[date, list[Offer]]:
    lineage = record.lineage
    if filing.id not in lineage.steps:
        return filing.effective or record.today, lineage.offers(filing)
    day = lineage.takes_over(filing)
    return day, [offer for offer in lineage.in_force(day) if any(own is filing for own in offer.filings)]


def _bills(offer: Offer, day: date, settings: Settings) -> Iterator[TypicalBill]:
    usage = _typical_usage(offer, settings)
    month = Month(day, days_in_month(day), day.month, yearly_fees=False)
    for tier in [tier.name for tier in tiers_of(offer) if not is_usage_band(tier)] or [""]:
        service = ", ".join(filter(None, (str(offer.service), tier)))
        try:
            bill = compute_bill(offer, Account(usage, tier or None), month)
            yield TypicalBill(service=service, usage=str(usage), total=bill.total, flags=bill.flags)
        except TariffError as error:
            yield TypicalBill(service=service, usage=str(usage), total=None, flags=(error.message,))


def _typical_usage(offer: Offer, settings: Settings) -> Usage:
    """The first that converts to the units in which the offer is priced, or else the first."""
    units = {applied.charge.unit for applied in offer.charges if is_usage_unit(applied.charge.unit)}
    usages = settings.usages(offer.service.customer_class) or _ANY_CLASS
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), usages[0])
