"""One utility's files, loaded for checking. A file that does not load is set aside, and the rest go on."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..diff.charge_rows import aligned_charges
from ..history.services import Applied
from ..history.sources import SourceShelf
from ..history.utility_record import UtilityRecord
from ..model import Charge, Filing, GasCost, Record, Schedule, Settings, TariffError, Wording
from ..store import Store, layout
from ..store.yaml_load import InvalidFileError, Problem
from ..store.yaml_read import Trail
from .directory import Directory


class Placed(NamedTuple):
    path: str
    trail: Trail
    filing: Filing
    schedule: Schedule
    charge: Charge


class Subject:
    def __init__(
        self, store: Store, folder: str, settings: Settings, shelf: SourceShelf, directory: Directory | None = None
    ) -> None:
        self.store, self.folder, self.settings, self.shelf = store, folder, settings, shelf
        self.directory = directory or Directory(store)
        self.records: dict[str, Record] = {}
        self.problems: dict[str, list[Problem]] = {}
        self.strays: list[str] = []
        for path in self._paths():
            self._load(path)
        self.filings = {path: record for path, record in self.records.items() if isinstance(record, Filing)}
        self.gas_costs = {path: record for path, record in self.records.items() if isinstance(record, GasCost)}
        self.wordings = {path: record for path, record in self.records.items() if isinstance(record, Wording)}

    def _load(self, path: str) -> None:
        model = layout.model_at(path)
        if model is None:
            self.strays.append(path)
            return
        try:
            record = self.store.load(path, model)
            if record is None:
                raise TariffError("is missing or is not a file; restore it")
            self.records[path] = record
        except TariffError as error:
            self.problems[path] = problems_in(error)

    def _paths(self) -> Iterator[str]:
        yield layout.utility_path(self.folder)
        for name in ("filings", "gas-cost", "wording"):
            folder = f"{self.folder}/{name}"
            try:
                yield from (f"{folder}/{file}" for file in self.store.tree.names(folder))
            except TariffError as error:
                self.problems[folder] = problems_in(error)

    @cached_property
    def record(self) -> UtilityRecord:
        return UtilityRecord(self.store, self.folder, list({f.id: f for f in self.filings.values()}.values()))

    @cached_property
    def path_of(self) -> dict[str, str]:
        return {filing.id: path for path, filing in self.filings.items()}

    def schedules(self) -> Iterator[tuple[str, Trail, Filing, Schedule]]:
        for path, filing in self.filings.items():
            for n, schedule in enumerate(filing.schedules):
                yield path, ("schedules", n), filing, schedule

    @cached_property
    def charges(self) -> list[Placed]:
        return [
            Placed(path, (*trail, "charges", n), filing, schedule, charge)
            for path, trail, filing, schedule in self.schedules()
            for n, charge in enumerate(schedule.charges)
        ]

    @cached_property
    def successions(self) -> list[tuple[str, Applied | None, Applied | None]]:
        """Each charge beside its forerunner, with the later filing's path; once, however many services pay it."""
        lineage = self.record.lineage
        found = {}
        for new in (offer for filing in lineage.dated for offer in lineage.offers(filing)):
            for old in lineage.replaced(new):
                for before, after in aligned_charges(old.charges, new.charges):
                    key = new.filing.id, id(before and before.charge), id(after and after.charge)
                    found[key] = self.path_of[new.filing.id], before, after
        return list(found.values())

    def trail_of(self, charge: Charge) -> Trail:
        return self._trails[id(charge)]

    @cached_property
    def _trails(self) -> dict[int, Trail]:
        return {id(placed.charge): placed.trail for placed in self.charges}


def problems_in(error: TariffError) -> list[Problem]:
    return error.problems if isinstance(error, InvalidFileError) else [Problem("file", error.line or 1, error.message)]
