"""What a filing does, as a comparison with what stood before it and as typical bills."""

from collections.abc import Iterator
from datetime import date

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.tiers import is_usage_band, tiers_of
from ..checks.review import what_it_changes
from ..diff.options import CATEGORIES, Options
from ..history.dates import days_in_month
from ..history.rate_card import RateCard
from ..history.utility_record import UtilityRecord
from ..model import Filing, Settings, Usage
from ..model.caveats import RefusedError
from ..model.units import convertible, is_usage_unit
from ..render.caveats import reason_of, sentences
from .case import Case
from .new_errors import StagedStore
from .questions import questions_of
from .results import Effect, TypicalBill

# No decision changes the wording, and comparing it is slow.
_COMPARED = tuple(name for name in CATEGORIES if name != "wording")
# For a class to which the archive gives no typical usage.
_ANY_CLASS = (Usage.parse("5 Mcf"), Usage.parse("50 therm"))


def effect_of(case: Case) -> Effect:
    settings = case.staging.store.settings
    record = UtilityRecord(StagedStore(case.staging), case.utility, case.staging.filings(case.utility))
    filing = record.history.by_id[case.id]
    day, cards = _priced_by(record, filing)
    bills = dict.fromkeys(bill for card in cards for bill in _bills(card, day, settings))
    comparison = what_it_changes(record, filing, Options(categories=_COMPARED, settings=settings))
    asked = tuple(question.item for question in questions_of(case, record.history, is_new=False))
    return Effect(filing=case.reference, comparison=comparison, bills=tuple(bills), still_asked=asked)


def _priced_by(record: UtilityRecord, filing: Filing) -> tuple[date, list[RateCard]]:
    history = record.history
    if filing.id not in history.steps:
        return filing.effective or record.today, history.cards_in(filing)
    day = history.counts_from(filing)
    return day, [card for card in history.cards_on(day) if any(own is filing for own in card.filings)]


def _bills(card: RateCard, day: date, settings: Settings) -> Iterator[TypicalBill]:
    usage = _typical_usage(card, settings)
    month = Month(day, days_in_month(day), day.month, yearly_fees=False)
    for tier in [tier.name for tier in tiers_of(card) if not is_usage_band(tier)] or [""]:
        service = ", ".join(filter(None, (str(card.scope), tier)))
        try:
            bill = compute_bill(card, Account(usage, tier or None), month)
            yield TypicalBill(
                service=service, usage=str(usage), total=bill.total, flags=sentences(bill.caveats, "doubt")
            )
        except RefusedError as error:
            yield TypicalBill(service=service, usage=str(usage), total=None, flags=(reason_of(error.caveat),))


def _typical_usage(card: RateCard, settings: Settings) -> Usage:
    """The first that converts to the units in which the card is priced, or else the first."""
    units = {filed.charge.unit for filed in card.charges if is_usage_unit(filed.charge.unit)}
    usages = settings.usages(card.scope.customer_class) or _ANY_CLASS
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), usages[0])
