"""Loads one utility's files as the subject that every rule is given.

A file that does not load is set aside with its problems, and the rest are still checked.
"""

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ..diff.charge_rows import aligned_charges
from ..history.filed import FiledCharge
from ..history.restatements import counted_once
from ..history.services import Service
from ..history.sources import SourceReader
from ..history.utility_record import UtilityRecord
from ..model import Charge, Filing, GasCost, Record, Schedule, Settings, TariffError, Wording
from ..model.scope import Scope
from ..store import Store, layout
from ..store.yaml_load import InvalidFileError, Problem
from ..store.yaml_read import Trail
from .directory import Directory


class PlacedCharge(NamedTuple):
    """A charge with its filing and schedule, and the path and trail by which an issue points to it."""

    path: str
    trail: Trail
    filing: Filing
    schedule: Schedule
    charge: Charge


class Subject:
    """One utility's files.

    `records` has those that loaded, `problems` those that did not, and `strays` the misnamed.
    """

    def __init__(
        self,
        store: Store,
        folder: str,
        settings: Settings,
        source_reader: SourceReader,
        directory: Directory | None = None,
    ) -> None:
        self.store, self.folder, self.settings, self.source_reader = store, folder, settings, source_reader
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
        """Return the utility's record, made of the filings that loaded, with one for each ID."""
        return UtilityRecord(self.store, self.folder, list({f.id: f for f in self.filings.values()}.values()))

    @cached_property
    def path_of(self) -> dict[str, str]:
        """Return the path of each filing by its ID."""
        return {filing.id: path for path, filing in self.filings.items()}

    def schedules(self) -> Iterator[tuple[str, Trail, Filing, Schedule]]:
        for path, filing in self.filings.items():
            for n, schedule in enumerate(filing.schedules):
                yield path, ("schedules", n), filing, schedule

    @cached_property
    def charges(self) -> list[PlacedCharge]:
        return [
            PlacedCharge(path, (*trail, "charges", n), filing, schedule, charge)
            for path, trail, filing, schedule in self.schedules()
            for n, charge in enumerate(schedule.charges)
        ]

    @cached_property
    def successions(self) -> list[tuple[str, FiledCharge | None, FiledCharge | None]]:
        """Return each charge beside the one before it and the later filing's path, once for all services."""
        found = {}
        for step in self.record.history.steps.values():
            for old, new in ((old, new) for new, olds in step.successions for old in olds):
                for before, after in aligned_charges(*(_charges_of(own, new.scope) for own in (old, new))):
                    key = new.filing.id, id(before and before.charge), id(after and after.charge)
                    found[key] = self.path_of[new.filing.id], before, after
        return list(found.values())

    def trail_of(self, charge: Charge) -> Trail:
        return self._trails[id(charge)]

    @cached_property
    def _trails(self) -> dict[int, Trail]:
        return {id(placed.charge): placed.trail for placed in self.charges}


def _charges_of(service: Service, customers: Scope) -> list[FiledCharge]:
    """Return what some customers pay of a service's schedules, as those were filed."""
    from_riders = (filed for rider in service.riders for filed in rider.charges_for(service.scope))
    return [
        filed for filed in counted_once([*service.charges, *from_riders], date.max) if filed.scope.overlaps(customers)
    ]


def problems_in(error: TariffError) -> list[Problem]:
    return error.problems if isinstance(error, InvalidFileError) else [Problem("file", error.line or 1, error.message)]
