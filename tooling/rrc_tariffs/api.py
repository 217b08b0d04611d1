"""The Python API. The command line is a thin layer over it.

Each question imports what answers it, since start-up is most of a command's time.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from .history.dates import parse_date
from .history.selection import Selection
from .history.utility_record import Entry, UtilityRecord
from .model import Filing, TariffError, Usage
from .model.caveats import Caveat
from .render.caveats import message_of, refusals_in_words
from .render.worded import worded_bill, worded_comparison, worded_ranking, worded_standing, worded_statement
from .store import Store

if TYPE_CHECKING:
    from .billing.result import Bill
    from .billing.usage_file.rows import UsageFile
    from .billing.usage_statement import Statement
    from .diff.changes import Comparison
    from .diff.options import Options
    from .diff.ranking import Ranking
    from .diff.timeline import Event, LoggedCorrection
    from .history.listing import Listed
    from .history.rates_in_force import Standing
    from .history.search import Found

FilePath = str | PathLike[str]
Progress = Callable[[int, int], None]


class Log(NamedTuple):
    """The timeline of filings, and the corrections that were made to the record."""

    events: list[Event]
    corrections: list[LoggedCorrection]


class Imported(NamedTuple):
    """What an import came to. `differences` from the record are applied only if a `reason` was given."""

    utility: str
    filings: tuple[Filing, ...]
    files: tuple[str, ...]
    warnings: tuple[str, ...]
    differences: tuple[str, ...]


class Archive:
    """An open archive. Bad input raises `TariffError`.

    `path` holds `archive.yaml` or `archive/`; without it the archive is found upward from the current folder. `rev`
    reads it as it was at a commit. Dates are `date` objects or text, where a year or month means its last day.
    What takes effect after `today` is upcoming.
    """

    def __init__(
        self,
        path: FilePath | None = None,
        *,
        rev: str | None = None,
        warn: Callable[[str], None] = warnings.warn,
        today: str | date | None = None,
    ) -> None:
        self.today = date.today() if today is None else parse_date(today)
        self.store = Store.open(None if path is None else Path(path), rev, warn)
        self._latest: UtilityRecord | None = None
        self._rev, self._warn = rev, warn

    def utilities(self) -> list[str]:
        """Return the names of the utilities' folders."""
        return self.store.utilities()

    def record(self, utility: str) -> UtilityRecord:
        """Return one utility's record. Only the last one is kept, so a walk over a large archive stays small."""
        folder = self.store.find_utility(utility)
        if self._latest is None or self._latest.folder != folder:
            self._latest = UtilityRecord(self.store, folder, today=self.today)
        return self._latest

    def records(self, utility: str | None = None) -> Iterator[UtilityRecord]:
        """Return an iterator over the record of one utility, or of all."""
        return map(self.record, self.utilities() if utility is None else [utility])

    def filing(self, reference: str) -> Filing:
        """Return a filing. `onalaska/26275` is that tariff's latest; add `@2013-08-06` for an earlier one."""
        utility, slash, rest = reference.partition("/")
        if not slash:
            raise TariffError(f"{reference!r} is not a filing; write UTILITY/TARIFF, as `tariffs list` shows them")
        return self.record(utility).find_filing(rest)

    def filings(self, utility: str | None = None, *, city: str | None = None) -> list[Listed]:
        """Return a row for each filing, as `tariffs list` shows them."""
        from .history.listing import listed

        return [row for record in self.records(utility) for row in listed(record, city)]

    def show(
        self,
        utility: str,
        *,
        on: str | date | None = None,
        customer_class: str | None = None,
        area: str | None = None,
        city: str | None = None,
    ) -> Standing:
        """Return the rates in force on a day."""
        from .history.rates_in_force import rates_in_force

        selection = Selection.parse(customer_class, area, city=city)
        return worded_standing(rates_in_force(self.record(utility), None if on is None else parse_date(on), selection))

    @overload
    def bill(self, utility: str, *, usage: str, **question: Any) -> Bill: ...

    @overload
    def bill(self, utility: str, *, usage_file: FilePath, **question: Any) -> Statement: ...

    def bill(  # type: ignore[misc]  # the overloads only tell the two results apart
        self,
        utility: str,
        *,
        usage: str | None = None,
        customer_class: str | None = None,
        area: str | None = None,
        on: str | date | None = None,
        tariff: str | None = None,
        tier: str | None = None,
        gas_cost: str | None = None,
        city: str | None = None,
        schedule: str | None = None,
        customer: str | None = None,
        start: str | date | None = None,
        end: str | date | None = None,
        usage_file: FilePath | None = None,
        degree_days: str | float | Decimal | None = None,
        average_usage: str | None = None,
        weather_station: str | None = None,
    ) -> Bill | Statement:
        """Return a bill. `usage` is such as `5mcf`; `gas_cost` such as `5.4886`, `0.49/ccf` or `none`.

        `start` and `end` give a billing period, with `on` as the bill's date. A `usage_file` gives a `Statement`.
        """
        from .billing.account import Account, Weather
        from .billing.answer import bill_for

        selection = Selection.parse(customer_class, area, tariff=tariff, city=city, schedule=schedule)
        if usage_file is not None:
            from .billing.usage_file.rows import read_usage_file
            from .billing.usage_statement import statement_for

            if any(given is not None for given in (usage, on, start, end, degree_days, average_usage)):
                raise TariffError("a --usage-file holds the usage, dates and weather; leave out the options for those")
            file = read_usage_file(usage_file)
            account = Account(file.rows[0].usage, tier, selection, gas_cost, customer, None, weather_station)
            return worded_statement(statement_for(self.record(utility), account, file, message_of))
        if usage is None:
            raise TariffError("give --usage, such as 5mcf, or a --usage-file")
        weather = Weather.parse(degree_days, average_usage)
        account = Account(Usage.parse(usage), tier, selection, gas_cost, customer, weather, weather_station)
        day = None if on is None else parse_date(on)
        if start is None and end is None:
            with refusals_in_words():
                return worded_bill(bill_for(self.record(utility), account, day))
        from .billing.period import bill_for_period
        from .billing.subperiods import Period

        with refusals_in_words():
            return worded_bill(bill_for_period(self.record(utility), account, Period.parse(start, end), day))

    def diff(
        self,
        *targets: str | date | PathLike[str],
        customer_class: str | None = None,
        area: str | None = None,
        categories: Iterable[str] = (),
        usages: Iterable[str] = (),
        city: str | None = None,
        usage_file: FilePath | None = None,
    ) -> Comparison:
        """Return what changed.

        Give a utility or a filing for its latest change, a utility and one or two dates, or two filings or files.
        """
        from .diff.options import Options

        options = Options.parse(customer_class, area, categories, usages, city)
        options = options._replace(settings=self.store.settings, today=self.today, usage_file=_usage_in(usage_file))
        with refusals_in_words():
            return worded_comparison(self._compared([str(target) for target in targets], options))

    def _compared(self, targets: list[str], options: Options) -> Comparison:
        """Return the comparison that the targets ask for."""
        from .diff.compare import compare_bills

        city = options.selection.city
        match targets:
            case [reference] if "/" in reference:
                return self._what_it_changes(reference, options)
            case [utility]:
                from .diff.timeline import latest_change

                return latest_change(self._serving(utility, city), options)
            case [utility, start, end]:
                return compare_bills(self._serving(utility, city), parse_date(start), parse_date(end), options)
            case [utility, start] if re.fullmatch(r"\d{4}(-[\d-]+)?|\d+/\d+/\d+", start):
                return compare_bills(self._serving(utility, city), parse_date(start), self.today, options)
            case [old, new]:
                return self._side_by_side(old, new, options)
        raise TariffError("give a utility, a utility and two dates, or two filings or files")

    def _serving(self, utility: str, city: str | None) -> UtilityRecord:
        """Return a utility's record, or refuse if it is not known to serve the city."""
        record = self.record(utility)
        record.require_city(city)
        return record

    def _what_it_changes(self, reference: str, options: Options) -> Comparison:
        """Return one filing compared with the rates before it."""
        from .diff.changes import Comparison
        from .diff.compare import compare_proposals, compare_with_predecessors

        record, filing = self._serving(reference.partition("/")[0], options.selection.city), self.filing(reference)
        if filing.proposed:
            return compare_proposals(record, [filing], options)
        if not record.history.is_change(filing):
            return Comparison(caveats=(Caveat("first_on_record", filing.id),))
        return compare_with_predecessors(record, [filing.id], options)

    def _side_by_side(self, old: str, new: str, options: Options) -> Comparison:
        """Return two filings or files compared with each other."""
        from .diff.compare import compare_entries

        before, after = self._entries(old), self._entries(new)
        in_archive = not any(Path(target).is_file() for target in (old, new))
        if in_archive and before[0].utility == after[0].utility:
            return compare_entries(before, after, options, self.record(before[0].utility))
        return compare_entries(before, after, options)

    def _entries(self, target: str) -> list[Entry]:
        """Return the filings in a file, or the one that a reference names."""
        from .history.files import entries_in

        path = Path(target)
        if path.is_file() or path.is_absolute() or path.suffix.lower() in (".yaml", ".yml", ".txt", ".pdf"):
            return entries_in(path)
        filing = self.filing(target)
        return [self.record(target.partition("/")[0]).entry(filing)]

    def compare(
        self,
        customer_class: str,
        *,
        on: str | date | None = None,
        since: str | date | None = None,
        usage: str | None = None,
        area: str | None = None,
        progress: Progress | None = None,
    ) -> Ranking:
        """Return every utility's month of base rates, lowest first. With `since`, the largest rise is first."""
        from .diff.ranking import Question, rank

        selection = Selection.parse(customer_class, area)
        if selection.customer_class is None:
            raise TariffError("give the class to compare, such as residential")
        used = Usage.parse(usage) if usage else self.store.settings.usages(selection.customer_class)[0]
        day, earlier = (None if text is None else parse_date(text) for text in (on, since))
        question = Question(selection.customer_class, selection.area, used, self.today, day, earlier)
        return worded_ranking(rank(map(self.record, _counted(self.utilities(), progress)), question))

    def search(self, text: str, *, utility: str | None = None, progress: Progress | None = None) -> Found:
        """Return the sentences of the stored wording that hold a word or phrase."""
        from .history.search import search

        folders = self.utilities() if utility is None else [self.store.find_utility(utility)]
        return search(self.store, _counted(folders, progress), text)

    def log(self, utility: str | None = None) -> Log:
        """Return the events, newest first, and the corrections. Without git history, recorded dates are None."""
        from .diff.timeline import corrections_of, events

        if utility is None:
            self.store.preload_commits()
        log = Log([], [])
        for record in self.records(utility):
            log.events.extend(events(record))
            log.corrections.extend(corrections_of(record))
        log.events.sort(key=lambda event: event.order, reverse=True)
        return log

    def import_document(
        self,
        path: FilePath,
        *,
        draft: FilePath | Mapping[str, Any] | None = None,
        read_by: str | None = None,
        model: str | None = None,
        model_timeout: float | None = None,
        utility: str | None = None,
        effective: str | date | None = None,
        pages: str | None = None,
        ocr: bool = False,
        proposed: bool = False,
        figures_only: bool = False,
        reason: str | None = None,
        dry_run: bool = False,
    ) -> Imported:
        """Record a document as `tariffs import` does, and return its filings. With a `reason`, it updates them.

        A `draft` is a file, or the values that `draft_of` returns. Only a `model` sends anything anywhere.
        """
        from .drafts.readers import Reader, ReadOptions, draft_file, read_with
        from .history.files import document_bytes
        from .intake.importing import run_import
        from .intake.plan import Request, plan_import
        from .render.data import to_json

        if self._rev is not None:
            raise TariffError("an archive that is opened at a commit cannot be written; open it without `rev`")
        if isinstance(draft, Mapping):
            given: tuple[str, bytes] | None = "the draft", to_json(draft).encode()
        else:
            given = None if draft is None else draft_file(Path(draft))
        asked = ReadOptions(None if effective is None else parse_date(effective, whole=True), pages, ocr, proposed)
        content = document_bytes(Path(path))
        document = read_with(Reader(given, read_by, model, model_timeout), content, Path(path).name, asked, self._warn)
        documents, request = [(document, content)], Request(utility, figures_only, reason)
        if dry_run:
            plan = plan_import(self.store, documents, request)
        else:
            plan = run_import(self.store, documents, request, warn=self._warn).plan
            self.store, self._latest = Store(self.store.root), None
        outcomes = [outcome for outcome in plan.outcomes if not outcome.is_statement]
        return Imported(
            plan.outcomes[0].utility,
            tuple(outcome.filing for outcome in outcomes),
            tuple(plan.files),
            (*plan.warnings, *plan.questions),
            tuple(str(difference) for outcome in plan.outcomes for difference in outcome.differences),
        )

    def export(self, table: str, utility: str | None = None) -> Iterator[dict[str, Any]]:
        """Return the rows of `filings`, `charges`, `rates`, `gas-cost`, `service-charges`, `terms` or `unresolved`."""
        from .render.exports import EXPORTS

        if table not in EXPORTS:
            raise TariffError(f"no table {table!r}; choose from {', '.join(EXPORTS)}")
        return (row for record in self.records(utility) for row in EXPORTS[table].rows(record))


def _counted(folders: list[str], progress: Progress | None) -> Iterator[str]:
    for done, folder in enumerate(folders, 1):
        yield folder
        if progress:
            progress(done, len(folders))


def diff_files(
    old: FilePath,
    new: FilePath,
    *,
    customer_class: str | None = None,
    area: str | None = None,
    categories: Iterable[str] = (),
    usages: Iterable[str] = (),
    city: str | None = None,
    usage_file: FilePath | None = None,
) -> Comparison:
    """Compare two documents or filing YAML files, with no archive."""
    from .diff.compare import compare_entries
    from .diff.options import Options
    from .history.files import entries_in

    options = Options.parse(customer_class, area, categories, usages, city)._replace(usage_file=_usage_in(usage_file))
    return worded_comparison(compare_entries(entries_in(Path(old)), entries_in(Path(new)), options))


def draft_of(
    path: FilePath, *, pages: str | None = None, ocr: bool = False, progress: Progress | None = None
) -> dict[str, Any]:
    """Return the rules' reading of a document as a draft, for `Archive.import_document`."""
    from .drafts.open_document import open_file
    from .drafts.rules_draft import rules_draft

    return rules_draft(open_file(Path(path), pages, ocr, progress))


def prompt_of(path: FilePath, *, pages: str | None = None, ocr: bool = False, progress: Progress | None = None) -> str:
    """Return what to give an assistant so that it writes a draft: instructions, the schema and the pages."""
    from .drafts.open_document import open_file
    from .drafts.prompt import pages_to_send, prompt_for

    return prompt_for(pages_to_send(open_file(Path(path), pages, ocr, progress)))


def _usage_in(path: FilePath | None) -> UsageFile | None:
    if path is None:
        return None
    from .billing.usage_file.rows import read_usage_file

    return read_usage_file(path)
