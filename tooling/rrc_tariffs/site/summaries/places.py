"""What one utility has to show on the page of each town that it serves. It depends on that utility alone."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from ...history.filed import FiledSchedule
from ...history.proposals import pending_proposals
from ...history.rate_card import RateCard
from ...history.riders import standalone_riders
from ...history.selection import Selection
from ...history.utility_record import UtilityRecord
from ...model import Filing
from ...model.labels import capitalised
from ...model.scope import Scope
from ...render.grouping import by_service
from ..calculator.choices import cards_in_towns, undated_in_towns
from ..calculator.data import Calculator, WorkedBill
from ..charts.bill_trend import BillTrend, town_trend
from ..figures.headlines import Headline, headline
from ..figures.towns import first_town
from .changes import ChangeSummary, Summarizer
from .entries import Story
from .names import dated_names
from .town_bill import TownBill, town_bill

_ENDINGS = ("ended", "withdrawn")


class TownSummary(NamedTuple):
    """One town as one utility serves it.

    `zone` is the number of its group of towns in the calculator. `steps` are sentences on changes of price that are yet
    to come, and `pending` the IDs of proposals that no filing has adopted.
    """

    town: str
    folder: str
    name: str
    zone: int | None
    worked: WorkedBill | None
    headlines: list[tuple[str, Headline]]
    steps: list[str]
    stories: list[Story]
    pending: frozenset[str]
    bill: TownBill
    chart_html: str


def served_places(
    summarizer: Summarizer, told: list[Story], calculator: Calculator, draw: Callable[[BillTrend], str]
) -> Iterator[TownSummary]:
    """Yield what the utility has to show each of its towns. `draw` turns a town's whole bills into HTML."""
    record, groups = summarizer.record, list(calculator.choices)
    pending = frozenset(filing.id for filing in pending_proposals(record))
    for number, towns in enumerate(groups):
        if not towns.cities:
            continue
        own = summarizer if len(groups) == 1 else Summarizer(record, summarizer.settings, first_town(towns))
        stories = told if own is summarizer else _stories_for_towns(own, towns, told)
        steps = list(dict.fromkeys(item.text for item in own.upcoming if item.kind != "filing"))
        priced = number if calculator.has_rates(towns) else None
        figures = priced, calculator.worked(towns), _headlines(summarizer, towns), steps
        bill, customer = town_bill(calculator, towns, record.today), calculator.typical_customer(towns)
        trend = town_trend(customer.label, calculator.whole_bills(towns)) if customer else None
        chart = draw(trend) if trend else ""
        for town in towns.cities:
            yield TownSummary(town, record.folder, record.utility.name, *figures, stories, pending, bill, chart)


def _headlines(summarizer: Summarizer, towns: Scope) -> list[tuple[str, Headline]]:
    """Return today's headline figures of each service in the towns, under the service's name."""
    record = summarizer.record
    found = [*cards_in_towns(record, towns, record.today), *undated_in_towns(record, towns)]
    rows = [
        replace(headline(card, record.today, summarizer.settings), territory=(), excluded_cities=()) for card in found
    ]
    return [(name, row) for name, group in by_service(rows, lambda row: row.figures).items() for row in group]


def _stories_for_towns(summarizer: Summarizer, towns: Scope, told: list[Story]) -> list[Story]:
    """Return the utility's stories that concern the towns, each with the towns' own figures."""
    record, stories = summarizer.record, []
    for story in told:
        kind, filings = story.event.kind, [record.history.by_id[name] for name in story.event.filings]
        concerning = [filing for filing in filings if _concerns(record, towns, filing)]
        if kind in _ENDINGS and concerning:
            stories.append(story)
        elif concerning:
            change_summary = (
                summarizer.of_proposal(filings[0]) if kind == "proposed" else _change(summarizer, towns, concerning)
            )
            own = story._replace(subject=capitalised(dated_names(concerning)), sentence=change_summary.sentence)
            stories.append(own._replace(doubts=change_summary.doubts, notes=change_summary.notes))
    return stories


def _change(summarizer: Summarizer, towns: Scope, filings: list[Filing]) -> ChangeSummary:
    """Return what filings did to the towns' rates.

    A town may move to a schedule that does not say which one it replaces there. Then the rates of that day are compared
    with those of the day before.
    """
    record, change_summary = summarizer.record, summarizer.of_filings(filings)
    if filings[0] not in record.history.dated:
        return change_summary
    day = record.history.counts_from(filings[0])
    before, after = _cards_before_and_on(record, towns, day)
    own = {filing.id for filing in filings}
    kinds = {card.scope.service_key for card in after if card.filing.id in own}
    standing = {card.base.key for card in after}
    left = {card.filing.id for card in before if card.scope.service_key in kinds and card.base.key not in standing}
    return change_summary if left <= {side.id for side in change_summary.comparison.old} else summarizer.of_day(day)


def _cards_before_and_on(record: UtilityRecord, towns: Scope, day: date) -> tuple[list[RateCard], list[RateCard]]:
    """Return the towns' cards on the day before, and on the day."""
    before = cards_in_towns(record, towns, day - timedelta(days=1)) if day > date.min else []
    return before, cards_in_towns(record, towns, day)


def _concerns(record: UtilityRecord, towns: Scope, filing: Filing) -> bool:
    """Return whether a filing prices the towns, would do so, or ends rates that did."""
    if not filing.takes_over and (filing.former_name or not (filing.schedules or filing.service_charges)):
        return True
    if any(Scope(cities=own.territory).shares_a_place_with(towns) for own in filing.takes_over if own.territory):
        return True
    if filing not in record.history.dated:
        return _would_price(record, towns, filing)
    if _is_for_other_towns(record, towns, filing):
        return False
    before, after = _cards_before_and_on(record, towns, record.history.counts_from(filing))
    replaced = {old.id for old in record.history.predecessors(filing)}
    if filing.id in _filing_ids(after) or any(
        towns.city_keys & own.scope.city_keys for own in record.history.services_in(filing)
    ):
        return True
    return bool(before) and not after and not replaced.isdisjoint(_filing_ids(before))


def _is_for_other_towns(record: UtilityRecord, towns: Scope, filing: Filing) -> bool:
    """Return whether its territory alone rules a filing out, which spares working out what was in force."""
    filings = (filing, *record.history.predecessors(filing))
    sheets = [service.base for own in filings for service in record.history.services_in(own)]
    is_elsewhere = bool(sheets) and not any(sheet.scope.shares_a_place_with(towns) for sheet in sheets)
    return is_elsewhere and not standalone_riders(filing)


def _would_price(record: UtilityRecord, towns: Scope, filing: Filing) -> bool:
    """Return whether a proposed or undated filing is for the towns.

    A schedule that names no town is for them if nothing else that it names sets it apart.
    """
    standing = cards_in_towns(record, towns, filing.effective or record.today)
    if not standing:
        return bool(Selection(city=first_town(towns)).admitted(record.history.cards_in(filing)))
    return any(card.is_reached_by(FiledSchedule(filing, sheet)) for sheet in filing.schedules for card in standing)


def _filing_ids(found: list[RateCard]) -> set[str]:
    return {filing.id for card in found for filing in card.filings}
