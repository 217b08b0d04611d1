"""The page of a change: the filings that take effect together, set against the rates before them."""

from typing import Any

from ...diff.changes import Comparison
from ...history.filing_history import History
from ...history.filing_status import status_remarks
from ...history.rates_in_force import services_rates
from ...history.utility_record import UtilityRecord
from ...model import Filing
from ...model.labels import folded
from ...render import comparison as views
from ...render.blocks import Bullets
from ...render.wording import wording_blocks
from .. import addresses
from ..charts.rate_trend import impact_chart
from ..figures.rate_tables import rate_tables
from ..summaries.changes import ChangeSummary, Summarizer
from ..summaries.explanation import explanation, opening
from ..summaries.plain_words import long_date
from .writer import Writer


def write_change_pages(writer: Writer, summarizer: Summarizer) -> dict[str, str]:
    """Write a page for each change, and return the address of the page that tells of each filing."""
    record = summarizer.record
    pages: dict[str, str] = {}
    for filings in _batches(record.history):
        address, *others = dict.fromkeys(addresses.change_page(record.folder, filing.id) for filing in filings)
        change_summary = summarizer.of_filings(filings)
        heading = _heading(record, filings, change_summary)
        title = f"{record.utility.name}: {heading}"
        about: dict[str, Any] = {
            "utility": record.folder,
            "name": record.utility.name,
            "change_summary": change_summary,
        }
        writer.page(address, "change.html", title, **about, **_details(summarizer, filings, change_summary))
        for other in others:
            writer.page(other, "filed_together.html", title, **about, together=address)
        pages |= {filing.id: address for filing in filings}
    return pages


def _batches(history: History) -> list[list[Filing]]:
    """Return the filings that share a page. Sheets of one day do, although each has an address of its own."""
    by_address: dict[str, list[Filing]] = {}
    for filing in history.filings:
        if not filing.proposed:
            by_address.setdefault(addresses.change_key(filing.id), []).append(filing)
    by_dates: dict[object, list[Filing]] = {}
    for key, filings in by_address.items():
        first = filings[0]
        by_dates.setdefault((first.effective, first.received) if first.effective else key, []).extend(filings)
    return list(by_dates.values())


def _heading(record: UtilityRecord, filings: list[Filing], change_summary: ChangeSummary) -> str:
    first, history = filings[0], record.history
    if any(filing.effective and history.counts_from(filing) != filing.effective for filing in filings):
        return f"refiling received {long_date(history.counts_from(first))}"
    day = long_date(first.effective) if first.effective else "undated"
    upcoming = "upcoming " if any(map(record.is_upcoming, filings)) else ""
    if any(map(history.is_change, filings)):
        return f"{upcoming}change of {day}"
    is_renaming = any(filing.former_name for filing in filings) and not change_summary.first_cards
    what = "new name" if is_renaming else "rates, first on record" if upcoming else "first on record"
    return f"{upcoming}{what}, {day}"


def _details(summarizer: Summarizer, filings: list[Filing], change_summary: ChangeSummary) -> dict[str, Any]:
    record, comparison = summarizer.record, change_summary.comparison
    return {
        "filings": filings,
        "opening": opening(record, filings, comparison),
        "explanation": explanation(comparison, filings[0].effective and record.history.counts_from(filings[0])),
        "before": [record.history.by_id[side.id] for side in comparison.old if side.utility == record.folder],
        "adopted": summarizer.adopted(filings),
        "banners": _banners(record, filings),
        "dockets": sorted({folded(docket): docket for filing in filings for docket in filing.dockets}.values()),
        "shown": shown_comparison(comparison),
        "first_rates": rate_tables(
            services_rates(list(change_summary.first_cards), None), record.history, summarizer.quotations
        ),
    }


def _banners(record: UtilityRecord, filings: list[Filing]) -> list[str]:
    not_in_effect = [f for f in filings if f.withdrawn or not f.effective or record.is_upcoming(f)]
    return list(dict.fromkeys(remark for filing in not_in_effect for remark in status_remarks(record, filing)))


def shown_comparison(comparison: Comparison) -> dict[str, Any]:
    """Return the blocks for the `comparison` macro. The bills' flags are left to the top of the page."""
    return {
        "rates": views.rate_blocks(comparison),
        "impact": [block for block in views.impact_blocks(comparison) if not isinstance(block, Bullets)],
        "chart": impact_chart(comparison),
        "sections": {
            "Service charges": views.table_blocks(comparison, "service_charge"),
            "Terms": views.table_blocks(comparison, "term"),
            "Wording": wording_blocks(comparison, noise=True),
            "Filing details": views.detail_blocks(comparison, can_fold=True),
        },
    }
