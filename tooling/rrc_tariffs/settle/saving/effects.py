"""Describes what a filing would do once decisions are saved: its schedules, what it changes, and typical bills."""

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
from ..applying.staged_errors import StagedStore
from ..applying.trial import Trial
from ..asking.error_questions import error_questions
from ..asking.open_items import describe_figure
from ..asking.questions import questions_of
from ..decisions.from_records import schedule_to_decision
from ..results import Effect, ListedCharge, ListedSchedule, TypicalBill
from ..staged.figures import Figure, identity_of
from ..staged.filing import StagedFiling
from ..staged.proposals import other_side_of_notice

# No decision changes the wording, and comparing it is slow.
_COMPARED = tuple(name for name in CATEGORIES if name != "wording")
# For a class to which the archive gives no typical usage.
_ANY_CLASS = (Usage.parse("5 Mcf"), Usage.parse("50 therm"))


def effect_of(staged: StagedFiling, trial: Trial) -> Effect:
    """Return what a filing would hold and do once the trial's decisions are saved."""
    settings = staged.staging.store.settings
    record = UtilityRecord(StagedStore(staged.staging), staged.utility, staged.staging.filings(staged.utility))
    filing = record.history.by_id[staged.id]
    day, cards = _cards_of(record, filing)
    bills = dict.fromkeys(bill for card in cards for bill in _bills(card, day, settings))
    questions = (
        *questions_of(staged, record.history, is_new=False),
        *error_questions(staged, trial.errors(staged.utility)),
    )
    return Effect(
        filing=staged.reference,
        comparison=what_it_changes(record, filing, Options(categories=_COMPARED, settings=settings)),
        bills=tuple(bills),
        still_asked=tuple(question.item for question in questions if question.open),
        schedules=tuple(_listed_schedules(staged, trial)),
        on=day if filing.effective else None,
        proposed=filing.proposed,
        no_bill="" if bills else _why_no_bill(filing),
        renamed=staged.renamed,
        beside=other.reference if (other := other_side_of_notice(staged)) else None,
    )


def _why_no_bill(filing: Filing) -> str:
    if any(schedule.role == "base" for schedule in filing.schedules):
        return "No bill: its base schedules are not in force on that day."
    if any(schedule.charges for schedule in filing.schedules):
        return "No bill: it holds only riders, and no base rates on record are for their customers."
    return "No bill: it has no base schedule yet. Decide a customer charge or a volumetric rate, or add a schedule."


def _listed_schedules(staged: StagedFiling, trial: Trial) -> Iterator[ListedSchedule]:
    """Yield the schedules, base rates first and among those the residential ones."""
    filing = staged.filing
    applied = {identity_of(one.done.figure): one.index_given for one in trial.applied if one.done.figure}
    recorded = trial.recorded_figures(staged)
    for schedule in sorted(filing.schedules, key=lambda own: (own.role != "base", "residential" not in own.classes)):
        charges = (
            ListedCharge(
                text=describe_figure(charge) + "".join(f", {words(name)}" for name in charge.classes),
                place=charge.place,
                reader=reader_text(charge.read_by, charge.checked) or "read by the rules",
                item=_key_of(charge, schedule, recorded),
                decision=applied.get(identity_of(charge)),
            )
            for charge in schedule.charges
        )
        yield ListedSchedule(
            id=schedule.id,
            about=schedule_scope(schedule),
            fields=schedule_to_decision(schedule, proposed=filing.proposed),
            charges=tuple(charges),
            unconfirmed=sum(map(is_unconfirmed, schedule.charges)),
            open_amounts=sum(item.schedule == schedule.id and not item.settled for item in filing.unresolved),
        )


def _key_of(charge: Charge, schedule: Schedule, recorded: dict[str, Figure]) -> str:
    """Return the key that a charge had before any decision, preferring its own schedule, or "" if it is new."""
    same = [
        (figure.owner != schedule.id, key)
        for key, figure in recorded.items()
        if identity_of(figure.value) == identity_of(charge)
    ]
    return min(same)[1] if same else ""


def _cards_of(record: UtilityRecord, filing: Filing) -> tuple[date, list[RateCard]]:
    """Return the day from which a filing counts, and the rate cards that it takes part in on that day."""
    history = record.history
    if filing.id not in history.steps:
        return filing.effective or record.today, history.cards_in(filing)
    day = history.counts_from(filing)
    return day, [card for card in history.cards_on(day) if any(own is filing for own in card.filings)]


def _bills(card: RateCard, day: date, settings: Settings) -> Iterator[TypicalBill]:
    """Yield a typical bill for each tier of a rate card, or the reason that there is none."""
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
    """Return the class's first typical usage that converts to the card's units, or else its first."""
    units = {filed.charge.unit for filed in card.charges if is_usage_unit(filed.charge.unit)}
    usages = settings.usages(card.scope.customer_class) or _ANY_CLASS
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), usages[0])
