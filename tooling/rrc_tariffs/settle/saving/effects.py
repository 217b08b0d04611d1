"""What a filing does, as a comparison with what stood before it and as typical bills."""

from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from ...billing.account import Account, Month
from ...billing.bill import compute_bill
from ...billing.tiers import is_usage_band, tiers_of
from ...checks.review import what_it_changes
from ...diff.options import CATEGORIES, Options
from ...history.dates import days_in_month
from ...history.rate_card import RateCard
from ...history.utility_record import UtilityRecord
from ...model import Charge, Filing, Schedule, Settings, Usage
from ...model.caveats import RefusedError
from ...model.labels import words
from ...model.readers import is_unconfirmed, reader_text
from ...model.units import convertible, is_usage_unit
from ...render.caveats import reason_of, sentences
from ...render.filing import schedule_scope
from ..applying.trial import Session
from ..asking.findings import finding_questions
from ..asking.open_items import described
from ..asking.questions import questions_of
from ..decisions.from_records import spelled_schedule
from ..results import Effect, ListedCharge, ListedSchedule, TypicalBill
from ..staged.figures import Figure
from ..staged.filing import Case, Priced
from ..staged.proposals import other_side
from .new_errors import StagedStore

# No decision changes the wording, and comparing it is slow.
_COMPARED = tuple(name for name in CATEGORIES if name != "wording")
# For a class to which the archive gives no typical usage.
_ANY_CLASS = (Usage.parse("5 Mcf"), Usage.parse("50 therm"))


def effect_of(case: Case, session: Session) -> Effect:
    """Return what a filing would hold and do once the session's decisions are saved."""
    settings = case.staging.store.settings
    record = UtilityRecord(StagedStore(case.staging), case.utility, case.staging.filings(case.utility))
    filing = record.history.by_id[case.id]
    day, cards = _priced_by(record, filing)
    bills = dict.fromkeys(bill for card in cards for bill in _bills(card, day, settings))
    questions = (
        *questions_of(case, record.history, is_new=False),
        *finding_questions(case, session.errors(case.utility)),
    )
    return Effect(
        filing=case.reference,
        comparison=what_it_changes(record, filing, Options(categories=_COMPARED, settings=settings)),
        bills=tuple(bills),
        still_asked=tuple(question.item for question in questions if question.open),
        schedules=tuple(_listed_schedules(case, session)),
        on=day if filing.effective else None,
        proposed=filing.proposed,
        no_bill="" if bills else _why_no_bill(filing),
        renamed=case.renamed,
        beside=other.reference if (other := other_side(case)) else None,
    )


def _why_no_bill(filing: Filing) -> str:
    if any(schedule.role == "base" for schedule in filing.schedules):
        return "No bill: its base schedules are not in force on that day."
    if any(schedule.charges for schedule in filing.schedules):
        return "No bill: it holds only riders, and no base rates on record are for their customers."
    return "No bill: it has no base schedule yet. Decide a customer charge or a volumetric rate, or add a schedule."


def _listed_schedules(case: Case, session: Session) -> Iterator[ListedSchedule]:
    """Yield the schedules, base rates first and among those the residential ones."""
    filing = case.filing
    made = {_spot(one.done.figure): one.index_given for one in session.made if one.done.figure}
    recorded = session.recorded_figures(case)
    for schedule in sorted(filing.schedules, key=lambda own: (own.role != "base", "residential" not in own.classes)):
        charges = (
            ListedCharge(
                text=described(charge) + "".join(f", {words(name)}" for name in charge.classes),
                place=charge.place,
                reader=reader_text(charge.read_by, charge.checked) or "read by the rules",
                item=_key_of(charge, schedule, recorded),
                decision=made.get(_spot(charge)),
            )
            for charge in schedule.charges
        )
        yield ListedSchedule(
            id=schedule.id,
            about=schedule_scope(schedule),
            fields=spelled_schedule(schedule, proposed=filing.proposed),
            charges=tuple(charges),
            unconfirmed=sum(map(is_unconfirmed, schedule.charges)),
            open_amounts=sum(item.schedule == schedule.id and not item.settled for item in filing.unresolved),
        )


def _spot(figure: Priced) -> object:
    return type(figure), figure.amount, figure.place


def _key_of(charge: Charge, schedule: Schedule, recorded: dict[str, Figure]) -> str:
    same = [
        (figure.owner != schedule.id, key) for key, figure in recorded.items() if _spot(figure.value) == _spot(charge)
    ]
    return min(same)[1] if same else ""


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
        row = TypicalBill(service=service, usage=str(usage), total=None, schedule=card.base.schedule.id)
        try:
            bill = compute_bill(card, Account(usage, tier or None), month)
            yield replace(row, total=bill.total, flags=sentences(bill.caveats, "doubt"))
        except RefusedError as error:
            yield replace(row, flags=(reason_of(error.caveat),))


def _typical_usage(card: RateCard, settings: Settings) -> Usage:
    """The first that converts to the units in which the card is priced, or else the first."""
    units = {filed.charge.unit for filed in card.charges if is_usage_unit(filed.charge.unit)}
    usages = settings.usages(card.scope.customer_class) or _ANY_CLASS
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), usages[0])
