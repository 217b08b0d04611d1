"""Gives the steps of settling one handle on a filing: its staged record, its gas cost and its sources' text."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple, TypeVar

from msgspec.structs import replace

from ...history.filing_history import History
from ...history.sources import SourceReader
from ...intake.staging import Staging
from ...model import Charge, Check, Filing, GasCost, GasCostRow, Part, Price, Source, TariffError, Unresolved
from ...store import layout
from ...store.yaml_load import R

Action = Literal["settled", "confirmed", "mended", "added"]
Verdict = Literal["rate", "no_rate", "illegible"]
Priced = Charge | Part | Price | GasCostRow
P = TypeVar("P", bound=Priced)


class DecisionResult(NamedTuple):
    """What one decision changed, with a line of `text` for the person.

    `figure` or `schedule` is what was recorded, by which a later error is traced to its decision.
    """

    text: str
    figure: Priced | None = None
    schedule: str | None = None


@dataclass
class StagedFiling:
    """One filing in the staging area, as the decisions so far have left it.

    `utility` and `id` change when an answer moves or renames the filing. `renamed` maps schedules' old IDs to their new
    ones. `reader` names the script or model that decides, and is None for a person.
    """

    staging: Staging
    source_reader: SourceReader
    utility: str
    id: str
    reader: str | None = None
    renamed: dict[str, str] = field(default_factory=dict)

    @property
    def reference(self) -> str:
        return f"{self.utility}/{self.id}"

    @property
    def path(self) -> str:
        return layout.filing_path(self.utility, self.id)

    @property
    def series_path(self) -> str:
        return layout.gas_cost_path(self.utility, self.filing.series)

    @property
    def filing(self) -> Filing:
        filing = self.staging.get(self.path, Filing)
        if filing is None:
            raise TariffError("is missing; restore it", self.staging.store.tree.shown(self.path))
        return filing

    @property
    def series(self) -> GasCost:
        """Return the gas cost file of the filing's tariff, or an empty one if there is none yet."""
        return self.staging.get(self.series_path, GasCost) or GasCost(self.filing.series)

    def put(self, record: Filing | GasCost) -> None:
        """Stage a new version of the filing or of its gas cost file."""
        self.staging.put(self.path if isinstance(record, Filing) else self.series_path, record)

    def current_schedule_id(self, schedule: str | None) -> str | None:
        """Return a schedule's present ID, since an earlier decision may have renamed or merged it."""
        is_there = any(own.id == schedule for own in self.filing.schedules)
        return schedule if is_there or schedule is None else self.renamed.get(schedule, schedule)

    def marked(self, figure: P, action: Action) -> P:
        """Return a figure marked as checked by a person, or else as read by `reader`. A part has no mark."""
        marks: dict[str, object] = {"checked": None if self.reader else Check(action, date.today())}
        if action != "confirmed":
            marks |= {"read_by": self.reader, "rules_read": None}
        return replace(figure, **{key: mark for key, mark in marks.items() if hasattr(figure, key)})

    def marked_after_schedule_edit(self, charge: Charge) -> Charge:
        """Return a charge marked for a change to its schedule, which does not confirm an amount that a draft gave."""
        if charge.checked or (charge.read_by and not self.reader):
            return charge
        return self.marked(charge, "mended")

    def settled(self, item: Unresolved, verdict: Verdict, note: str | None) -> Unresolved:
        """Return an open amount with its verdict, and with who gave it."""
        checked = None if self.reader else Check("settled", date.today())
        return replace(
            item, settled=verdict, note=note or item.note, checked=checked, read_by=self.reader or item.read_by
        )

    def history(self) -> History:
        return History(self.staging.filings(self.utility))

    def texts(self, source: Source | None) -> list[str] | None:
        """Return the text of each line or page of a source, or None if the document is not at hand."""
        return self.source_reader.texts(self.staging.origin(self.path).partition("/")[0], source) if source else None

    def committed(self, path: str, model: type[R]) -> R | None:
        """Return a record as it is in the last commit, or None if it is not there."""
        repository = self.staging.store.repository
        return self.staging.store.at("HEAD").load(path, model) if repository and repository.head() else None

    def is_in_git(self, path: str) -> bool:
        """Return whether a file is committed or in git's index."""
        store, origin = self.staging.store, self.staging.origin(path)
        if store.repository is None or store.raw(origin) is None:
            return False
        return store.repository.uncommitted([origin]).get(origin) != "??"
