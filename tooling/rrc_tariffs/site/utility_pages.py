"""The pages of one utility: its own, its filings' and its changes'."""

from datetime import UTC, date, datetime, time
from typing import Any, NamedTuple

from ..diff.changes import Comparison
from ..diff.compare import Options, compare_with_predecessors
from ..diff.details import SECTIONS
from ..diff.gaps import GAP_REMARK
from ..diff.timeline import Amendment, Event, amendments, events
from ..history.record import UtilityRecord
from ..history.standing import service_rates, status_remarks
from ..model import Filing, Settings
from ..model.labels import capitalised, folded
from ..model.money import dollars
from ..render import answers
from ..render import comparison as views
from ..render.blocks import Block, Bullets, Fold, Paragraph
from ..render.sentences import sentence
from ..store.layout import filing_path
from . import addresses
from .feeds import Story, atom
from .periods import Headline, headline, periods
from .trends import gas_cost_trend, impact_chart, rate_trend
from .writer import Writer


class Summary(NamedTuple):
    """What the pages about all utilities need of one."""

    folder: str
    name: str
    filings: int
    latest: date | None
    headlines: list[tuple[str, Headline]]
    stories: list[Story]


def _caveats(comparison: Comparison) -> tuple[str, ...]:
    """The remarks that must travel with a quoted figure."""
    return tuple(remark for remark in comparison.remarks if remark.startswith(GAP_REMARK))


class UtilityPages:
    def __init__(self, writer: Writer, record: UtilityRecord, settings: Settings) -> None:
        self.writer, self.record, self.settings = writer, record, settings
        self.lineage, self.name = record.lineage, record.utility.name
        self.shared: dict[str, Any] = {"utility": record.folder, "name": self.name, "lineage": record.lineage}
        self._comparisons: dict[tuple[str, ...], Comparison] = {}

    def write(self) -> Summary:
        corrections = amendments(self.record)
        batches: dict[str, list[Filing]] = {}
        for filing in self.lineage.filings:
            self._filing_page(filing, [item for item in corrections if item.filing == filing.id])
            if not filing.proposed:
                batches.setdefault(addresses.change_key(filing.id), []).append(filing)
        for filings in batches.values():
            self._change_page(filings)
        stories = [self._story(event) for event in events(self.record)]
        feed = addresses.feed(self.record.folder)
        self.writer.file(feed, atom(f"{self.name}: tariff changes", feed, stories, self.settings))
        return self._utility_page(stories)

    def _compared(self, filings: list[Filing]) -> Comparison:
        ids = tuple(filing.id for filing in filings if self.lineage.predecessors(filing))
        if ids not in self._comparisons:
            self._comparisons[ids] = compare_with_predecessors(self.record, list(ids), Options(settings=self.settings))
        return self._comparisons[ids]

    def _sentence(self, filings: list[Filing]) -> str:
        if filings[0].proposed:
            return "A proposal: these rates are in force on no date."
        if self._compared(filings).new:
            return sentence(self._compared(filings))
        offers = sorted((o for filing in filings for o in self.lineage.offers(filing)), key=lambda o: o.service.order)
        row = headline(offers[0], offers[0].filing.effective, self.settings) if offers else None
        if row is None or row.bill is None:
            return "First on record: no earlier filing is here to compare with."
        customers = offers[0].service.customers.lower()
        derived = any(applied.charge.basis == "derived" for applied in offers[0].charges)
        scope = ", ".join(filter(None, (offers[0].service.where, row.tier, row.days_text, "partly derived" * derived)))
        return (
            f"First on record: {customers} base rates{f' ({scope})' * bool(scope)} of {dollars(row.bill)} a month "
            f"at {row.usage}, before gas cost."
        )

    def _story(self, event: Event) -> Story:
        filings = [self.lineage.by_id[filing_id] for filing_id in event.filings]
        tariffs, folder = ", ".join(event.tariffs), self.record.folder
        ending = event.kind in ("ended", "withdrawn")
        verb = "ended" if event.kind == "ended" else "was withdrawn"
        summary = (
            f"Tariff {tariffs} {verb}{': ' + event.reason if event.reason else '.'}"
            if ending
            else self._sentence(filings)
        )
        remarks = () if ending else _caveats(self._compared(filings))
        # Without git history, the filing's own dates are the best there is.
        fallback = datetime.combine(event.received or event.effective or date(1970, 1, 1), time(), UTC)
        times = self.record.last_edited if ending else self.record.recorded
        page = addresses.filing_page if ending or event.kind == "proposed" else addresses.change_page
        return Story(
            event,
            self.name,
            page(folder, filings[0].id),
            capitalised(answers.EVENT_NAMES[event.kind]),
            summary,
            remarks,
            max((times[filing.id] for filing in filings if filing.id in times), default=fallback),
        )

    def _change_page(self, filings: list[Filing]) -> None:
        comparison, first = self._compared(filings), filings[0]
        firsts = [
            offer
            for filing in filings
            if not self.lineage.predecessors(filing)
            for offer in self.lineage.offers(filing)
        ]
        what = "change" if comparison.new else "first on record"
        self.writer.page(
            addresses.change_page(self.record.folder, first.id),
            "change.html",
            f"{self.name}: {what}, {first.effective or 'undated'}",
            **self.shared,
            filings=filings,
            banners=[
                remark for f in filings if f.withdrawn or not f.effective for remark in status_remarks(self.record, f)
            ],
            refiled=any(f.effective and self.lineage.takes_over(f) != f.effective for f in filings),
            sentence=self._sentence(filings),
            dockets=sorted({folded(docket): docket for filing in filings for docket in filing.dockets}.values()),
            comparison=comparison,
            caveats=_caveats(comparison),
            rates=views.rate_blocks(comparison),
            impact=views.impact_blocks(comparison),
            chart=impact_chart(comparison),
            first_rates=answers.services_blocks([service_rates(offer, None) for offer in firsts]),
            sections={
                "Service charges": views.table_blocks(comparison, "service_charge"),
                "Terms": views.table_blocks(comparison, "term"),
                "Wording": views.wording_blocks(comparison, noise=True),
                "Filing details": views.table_blocks(comparison, "filing"),
            },
        )

    def _filing_page(self, filing: Filing, corrections: list[Amendment]) -> None:
        folder, store = self.record.folder, self.record.store
        address = addresses.filing_page(folder, filing.id)
        tariff = f"tariff {filing.tariff}" if filing.tariff else "rate book"
        tariff = f"proposed {tariff}" if filing.proposed else tariff
        wording = store.wording(folder, filing.id)
        passages: list[Block] = [
            Fold(
                ": ".join(dict.fromkeys((SECTIONS[passage.section], passage.id))),
                list(map(Paragraph, passage.text.splitlines())),
            )
            for passage in (wording.passages if wording else ())
        ]
        self.writer.file(f"{address}{filing.id}.yaml", store.raw(filing_path(folder, filing.id)) or b"")
        self.writer.page(
            address,
            "filing.html",
            f"{self.name}: {tariff}, {filing.effective or 'undated'}",
            searchable=True,
            **self.shared,
            filing=filing,
            places=sorted({place for schedule in filing.schedules for place in schedule.territory}),
            banners=status_remarks(self.record, filing),
            sections={
                "Rate schedules": answers.schedule_blocks(filing),
                "Service charges": answers.fee_blocks(filing),
                "Amounts not placed": answers.unresolved_blocks(filing),
                "Corrections": [Bullets(list(map(answers.amendment_text, corrections)))] if corrections else [],
                "Notes": [Bullets(list(map(views.note_text, filing.notes)))] if filing.notes else [],
                "Wording": passages or [Paragraph("The wording of this filing is not stored.", "muted")],
                "Filing details": answers.detail_blocks(filing),
            },
        )

    def _utility_page(self, stories: list[Story]) -> Summary:
        record, found = self.record, periods(self.record)
        undated = record.undated_offers()
        rows = [headline(offer, period.start, self.settings) for period in found[-1:] for offer in period.offers]
        rows += [headline(offer, None, self.settings) for offer in undated]
        headlines = [
            (name, row) for name, group in views.by_service(rows, lambda r: r.figures).items() for row in group
        ]
        series = filter(None, map(record.gas_cost, record.store.stems(f"{record.folder}/gas-cost")))
        places = {place for filing in self.lineage.filings for s in filing.schedules for place in s.territory}
        customers = {c.name for item in series for c in item.customers if c.name and not c.confidential}
        latest = max(map(self.lineage.takes_over, self.lineage.dated), default=None)
        self.writer.page(
            addresses.utility_page(record.folder),
            "utility.html",
            self.name,
            searchable=True,
            **self.shared,
            about=record.utility,
            places=sorted(places),
            customers=sorted(customers),
            latest=latest,
            headlines=headlines,
            periods=[(period, answers.services_blocks(period.services)) for period in found],
            undated=answers.services_blocks([service_rates(offer, None) for offer in undated]),
            trend=rate_trend(found, self.settings),
            gas=gas_cost_trend(record),
            stories=stories,
        )
        return Summary(record.folder, self.name, len(self.lineage.filings), latest, headlines, stories)
