"""The pages of one utility: its own, its filings' and its changes', and its feed."""

from datetime import date
from typing import Any, NamedTuple

from ...history.proposals import pending_proposals
from ...history.rate_card import RateCard
from ...history.rates_in_force import services_rates
from ...history.record_limits import undated_cards
from ...history.selection import Selection
from ...history.utility_record import UtilityRecord
from ...model import Settings
from ...model.scope import Scope
from ...render.grouping import by_service
from .. import addresses
from ..calculator.data import Calculator
from ..charts.bill_trend import bill_trends
from ..charts.gas_trend import gas_cost_trend, gas_customers
from ..charts.rate_trend import rate_trend
from ..figures.headlines import Headline, headline
from ..figures.periods import periods
from ..figures.rate_tables import rate_tables
from ..figures.rises import Rise, rises
from ..figures.towns import town_groups
from ..summaries.changes import Summarizer
from ..summaries.entries import Story, stories
from ..summaries.names import former_names
from ..summaries.places import TownSummary, served_places
from .change import write_change_pages
from .feeds import atom
from .filing import stored_passages, write_filing_pages
from .search import Vocabulary, write_piece
from .writer import Writer


class UtilitySummary(NamedTuple):
    """What the pages about all utilities need of one. `latest` is when the last filing in effect took over."""

    folder: str
    name: str
    former_names: list[str]
    filings: int
    latest: date | None
    next_change: date | None
    headlines: list[tuple[str, Headline]]
    stories: list[Story]
    vocabulary: Vocabulary = Vocabulary()
    places: tuple[TownSummary, ...] = ()
    rises: tuple[Rise, ...] = ()


def write_utility(writer: Writer, record: UtilityRecord, settings: Settings) -> UtilitySummary:
    """Write all of a utility's pages and files, and return what the pages about all utilities need of it."""
    summarizer = Summarizer(record, settings)
    change_pages = write_change_pages(writer, summarizer)
    passages = stored_passages(record)
    write_filing_pages(writer, summarizer, change_pages, passages)
    summary = _summary(summarizer, stories(summarizer, change_pages))
    feed = addresses.feed(record.folder)
    writer.file(feed, atom(f"{summary.name}: tariff changes", feed, summary.stories, settings))
    found = town_groups(record)
    calculator = Calculator(record, settings, found)
    writer.file(addresses.calculator(record.folder), calculator.published(change_pages))
    _utility_page(writer, summarizer, summary, _calculator_form(calculator, found))
    places = tuple(
        served_places(
            summarizer, summary.stories, calculator, lambda trend: writer.html("town_chart.html", trend=trend)
        )
    )
    return summary._replace(vocabulary=write_piece(writer, record, passages), places=places)


def _calculator_form(calculator: Calculator, found: list[Scope]) -> dict[str, Any]:
    """Return each town with the number of its group, and the worked bill of the first that has one."""
    priced = [(number, group) for number, group in enumerate(found) if calculator.has_rates(group)]
    towns = sorted((town, number) for number, group in priced for town in group.cities)
    towns += [("", number) for number, group in priced if not group.cities]
    bills = ((town, calculator.worked(found[number])) for town, number in towns)
    town, worked = next((both for both in bills if both[1]), ("", None))
    return {"towns": towns, "town": town, "worked": worked}


def _summary(summarizer: Summarizer, told: list[Story]) -> UtilitySummary:
    record, history = summarizer.record, summarizer.history
    cards = [*record.cards_on(record.today), *_undated_cards(record)]
    rows = [headline(card, record.today, summarizer.settings) for card in cards]
    return UtilitySummary(
        folder=record.folder,
        name=record.utility.name,
        former_names=former_names(record),
        filings=len(history.filings),
        latest=max((day for day in map(history.counts_from, history.dated) if day <= record.today), default=None),
        next_change=summarizer.upcoming[0].on if summarizer.upcoming else None,
        headlines=[(name, row) for name, group in by_service(rows, lambda r: r.figures).items() for row in group],
        stories=told,
        rises=tuple(rises(record, rows)),
    )


def _undated_cards(record: UtilityRecord) -> list[RateCard]:
    return undated_cards(record, Selection(), beside=record.cards_on(record.today))


def _divisions(record: UtilityRecord) -> list[str]:
    schedules = (schedule for filing in record.history.filings if not filing.proposed for schedule in filing.schedules)
    return sorted({name for schedule in schedules for name in schedule.divisions})


def _public_customers(record: UtilityRecord) -> list[str]:
    """Return the names of the gas cost's customer groups, without those that are marked confidential."""
    return sorted(
        {customer.name for _, customer in gas_customers(record) if customer.name and not customer.confidential}
    )


def _utility_page(writer: Writer, summarizer: Summarizer, summary: UtilitySummary, form: dict[str, Any]) -> None:
    record, history, found = summarizer.record, summarizer.history, periods(summarizer.record)
    writer.page(
        addresses.utility_page(record.folder),
        "utility.html",
        summary.name,
        searchable=True,
        utility=record.folder,
        summary=summary,
        form=form,
        history=history,
        about=record.utility,
        places=[town for town, _ in form["towns"] if town],
        divisions=_divisions(record),
        customers=_public_customers(record),
        upcoming=summarizer.upcoming,
        proposals=[(proposal, summarizer.of_proposal(proposal)) for proposal in pending_proposals(record)],
        periods=[(period, rate_tables(period.services, history, summarizer.quotations)) for period in found],
        undated=rate_tables(services_rates(_undated_cards(record), None), history, summarizer.quotations),
        trend=rate_trend(record, found, summarizer.settings),
        bill_trends=bill_trends(record, summarizer.settings),
        gas=gas_cost_trend(record),
    )
