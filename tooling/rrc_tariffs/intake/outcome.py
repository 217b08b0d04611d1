"""Defines what an import is asked to do, and the plan and outcomes that report what it does."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..diff.corrections import Alteration
from ..model import Filing
from ..store import layout
from .cautions import cautions
from .staging import FormatRaise


class Request(NamedTuple):
    """The options of an import. With a `reason`, the document's figures replace the recorded ones."""

    utility: str | None = None
    figures_only: bool = False
    reason: str | None = None


@dataclass
class Outcome:
    """What became of one tariff in one document. `read` is the filing as the document has it.

    A gas cost statement `is_statement`, and its filing is not recorded. `absent` is what this print lacks.
    """

    document: str
    utility: str
    read: Filing
    filing: Filing
    is_new: bool
    new_gas_cost_rows: int = 0
    attached: list[str] = field(default_factory=list)
    differences: list[Alteration] = field(default_factory=list)
    is_statement: bool = False
    has_gas_cost: bool = False
    absent: list[str] = field(default_factory=list)
    is_takeover: bool = False

    @property
    def cautions(self) -> list[str]:
        return cautions(self.filing)

    @property
    def path(self) -> str:
        if self.is_statement:
            return layout.gas_cost_path(self.utility, self.filing.series)
        return layout.filing_path(self.utility, self.filing.id)

    @property
    def kind(self) -> str:
        """Return what the document was taken for, such as a tariff, a rider or a gas cost statement."""
        if self.is_statement:
            return "gas cost statement"
        bases = [schedule for schedule in self.read.schedules if schedule.role == "base"]
        if not bases:
            return self._kind_without_base_rates()
        if all(schedule.amends for schedule in bases):
            return "amendment"
        return "tariff" if self.read.extent == "whole" else "sheets"

    def _kind_without_base_rates(self) -> str:
        schedules = self.read.schedules
        if self.read.former_name and not any(schedule.charges for schedule in schedules):
            return "takeover" if self.is_takeover else "new name"
        if self.has_gas_cost and all(schedule.role == "cost_of_gas" for schedule in schedules):
            return "gas cost statement"
        return "rider" if schedules else "fees and rules"


@dataclass
class Plan:
    """All that an import would write, and all that it has to tell the user.

    `own` names every file that the documents account for, changed or not. `passed_over` and `read_by` are by document,
    and `links`, `doubts` and `adopted_proposals` by utility and filing ID. `merges` tells of folders made one, whose
    old files are `removed`. `questions` are for a person.
    """

    request: Request
    files: dict[str, bytes] = field(default_factory=dict)
    own: set[str] = field(default_factory=set)
    outcomes: list[Outcome] = field(default_factory=list)
    links: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    doubts: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    has_history: bool = False
    passed_over: dict[str, tuple[str, ...]] = field(default_factory=dict)
    format_raise: FormatRaise | None = None
    removed: tuple[str, ...] = ()
    merges: list[str] = field(default_factory=list)
    adopted_proposals: dict[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    questions: list[str] = field(default_factory=list)
    takeovers: list[str] = field(default_factory=list)
    read_by: dict[str, str] = field(default_factory=dict)
