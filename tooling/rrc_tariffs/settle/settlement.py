"""Lists what is open in a set of filings, previews decisions on it, and saves them.

This is the way into the package: the worksheet commands and the local page both work through `Settlement`.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from msgspec.structs import replace

from ..checks.registry import Issue
from ..extract.document import read_by_rules
from ..extract.results import PassedSheet
from ..history.filing_history import History
from ..history.sources import SourceReader
from ..history.utility_record import UtilityRecord
from ..intake.staging import Staging
from ..intake.uncommitted import UNTRACKED
from ..model import Source, TariffError
from ..store import Store, layout
from ..store.transaction import locked, write
from .applying.staged_errors import errors_in
from .applying.trial import Trial
from .asking.error_questions import error_questions
from .asking.open_items import figure_items, open_items
from .asking.questions import questions_of
from .asking.repeats import decisions_for_repeats, group_repeats
from .decisions.decision import Decision, DecisionError, DecisionsRefusedError
from .decisions.from_records import schedule_to_decision
from .results import Effect, Item, Outcome, Preview, Question
from .saving.committing import commit_for
from .saving.effects import effect_of
from .staged.filing import StagedFiling
from .staged.schedules import schedule_called

__all__ = ["Effect", "Item", "Outcome", "Preview", "Question", "Settlement"]


class ChangedError(TariffError):
    """Raised when a file changed after the settlement read it. `Settlement.refresh` reads it again."""


class Settlement:
    """The filings that a person is settling, with the means to list, preview and save decisions on them.

    `target` is a utility, a filing (`UTILITY/TARIFF`, `UTILITY/ID` or an ID), several filings, or None for all.
    `reader` names the script or model whose decisions these are, and is None for a person.
    """

    def __init__(
        self,
        store: Store,
        target: str | list[str] | None = None,
        sources: Path | None = None,
        warn: Callable[[str], None] = lambda _: None,
        reader: str | None = None,
    ) -> None:
        self.store, self._warn, self._reader = store, warn, reader
        self._source_reader = SourceReader(store, sources)
        self.filings = target if isinstance(target, list) else _references(store, target)
        self.refresh()

    def refresh(self) -> None:
        """Read the files again, and remember their content so that a later change is noticed."""
        self.store = Store(self.store.root)
        self._staging = Staging(self.store)
        self._items: dict[str, list[Item]] = {}
        utilities = dict.fromkeys(reference.partition("/")[0] for reference in self.filings)
        folders = [f"{utility}/{kind}" for utility in utilities for kind in ("filings", "gas-cost")]
        paths = [f"{folder}/{name}" for folder in folders for name in self.store.tree.names(folder)]
        self._content_when_read = {path: self.store.raw(path) for path in paths}

    def _staged(self, reference: str) -> StagedFiling:
        utility, filing_id = reference.split("/")
        return StagedFiling(self._staging, self._source_reader, utility, filing_id)

    def _open_items_in(self, reference: str) -> list[Item]:
        if reference not in self._items:
            self._items[reference] = list(open_items(self._staged(reference)))
        return self._items[reference]

    def items(self) -> list[Item]:
        """Return the open amounts, each once however many tariffs print it, those that block a home's bill first."""
        found = [
            replace(first, also_in=tuple(copy.filing for copy in copies)) for first, *copies in self._repeat_groups()
        ]
        return sorted(found, key=lambda item: (not item.blocks_bill, not self._is_for_homes(item)))

    def _is_for_homes(self, item: Item) -> bool:
        schedule = schedule_called(self._staged(item.filing).filing, item.schedule)
        return "residential" in (item.suggested.classes.split() or (schedule.classes if schedule else ()))

    def open_count(self) -> int:
        """Return how many amounts are unresolved, as `import` and `show` count them: a repeated one in each tariff."""
        return sum(not item.settled for name in self.filings for item in self._staged(name).filing.unresolved)

    def schedules(self) -> list[Decision]:
        """Return for each schedule the decision that would leave it as it is."""
        return [
            replace(
                schedule_to_decision(schedule, proposed=staged.filing.proposed),
                filing=staged.reference,
                item="schedule",
            )
            for staged in map(self._staged, self.filings)
            for schedule in staged.filing.schedules
        ]

    def passed_over(self, filing: str) -> list[PassedSheet]:
        """Return the sheets of a book that print an amount and were not read. There are none without its document."""
        record = self._staged(filing).filing if filing in self.filings else None
        source = record.sources[0] if record and record.sources and not record.tariff else None
        content = self.document(source) if source else None
        if source is None or content is None:
            return []
        try:
            return read_by_rules(content, source.name, pages=source.pages).state.passed_sheets
        except TariffError:
            return []

    def _repeat_groups(self) -> list[list[Item]]:
        return group_repeats(item for reference in self.filings for item in self._open_items_in(reference))

    def figures(self, filing: str | None = None) -> list[Item]:
        """Return the figures already read in one of `filings`, or in all of them."""
        chosen = [reference for reference in self.filings if filing in (None, reference)]
        return [item for reference in chosen for item in figure_items(self._staged(reference))]

    def questions(self) -> list[Question]:
        """Return the questions about the filings, with those that need an answer first."""
        histories: dict[str, History] = {}
        errors: dict[str, list[tuple[str, Issue]]] = {}
        found: list[Question] = []
        staged_filings = list(map(self._staged, self.filings))
        new = self._not_in_git([staged.path for staged in staged_filings])
        for staged in staged_filings:
            if staged.utility not in histories:
                histories[staged.utility] = staged.history()
                errors[staged.utility] = errors_in(self.store, staged.utility, self._source_reader)
            found += error_questions(staged, errors[staged.utility])
            found += questions_of(staged, histories[staged.utility], is_new=staged.path in new)
        return sorted(found, key=lambda question: not question.open)

    def _not_in_git(self, paths: list[str]) -> set[str]:
        repository = self.store.repository
        if repository is None or not paths:
            return set(paths)
        folders = sorted({path.rpartition("/")[0] for path in paths})
        return {path for path, state in repository.uncommitted(folders).items() if state == UNTRACKED}

    def sources(self, filing: str) -> tuple[Source, ...]:
        """Return a filing's sources, or none if it is not one of `filings`."""
        return self._staged(filing).filing.sources if filing in self.filings else ()

    def document(self, source: Source | str) -> bytes | None:
        """Return the content of a source, given its record or its SHA-256.

        Return None if the document is not at hand, or is not a source of one of `filings`.
        """
        wanted = source if isinstance(source, str) else source.sha256
        for staged in map(self._staged, self.filings):
            for known in staged.filing.sources:
                if known.sha256 == wanted and (content := self._source_reader.content(staged.utility, known)):
                    return content
        return None

    def _try_decisions(self, decisions: Sequence[Decision]) -> Trial:
        """Return the finished trial of these decisions, which holds the staged changes and any refusals."""

        def suggestions(reference: str) -> dict[str, Decision]:
            return (
                {item.item: item.suggested for item in self._open_items_in(reference)}
                if reference in self.filings
                else {}
            )

        groups = {(group[0].filing, group[0].item): group for group in self._repeat_groups() if len(group) > 1}

        def repeats(reference: str, decision: Decision) -> list[Decision]:
            group = groups.get((reference, decision.item.strip().lower()))
            return decisions_for_repeats(decision, group, lambda name: self._staged(name).filing) if group else []

        return Trial(self.store, self._source_reader, self.filings, suggestions, self._reader).run(decisions, repeats)

    def preview(self, decisions: Sequence[Decision], filing: str | None = None) -> Preview:
        """Return what the decisions would do to each filing that they name, and to `filing`. Nothing is written."""
        trial = self._try_decisions(decisions)
        if filing:
            with suppress(DecisionError):
                trial.open_filing(filing)
        raised = trial.staging.format_raise()
        return Preview(
            errors=tuple(trial.refusals),
            effects=tuple(effect_of(staged, trial) for staged in trial.staged_filings.values()),
            done=trial.done,
            format_raise=str(raised) if raised else None,
        )

    def apply(self, decisions: Sequence[Decision], commit: bool = False, branch: str | None = None) -> Outcome:
        """Write all the decisions or none of them, and return the outcome.

        Raise DecisionsRefusedError with every fault, or ChangedError if a file has changed since it was read.
        """
        with locked(self.store.root, self._warn):
            self.store = Store(self.store.root)
            trial = self._try_decisions(decisions)
            self._require_unchanged(trial)
            if trial.refusals:
                raise DecisionsRefusedError(tuple(trial.refusals))
            files, raised = trial.staging.files(), trial.staging.format_raise()
            committed, base = self._write(trial, files, branch, commit=commit or branch is not None)
        self._follow_moves(trial)
        return Outcome(
            done=trial.done,
            repeated=trial.repeated,
            files=tuple(map(self.store.tree.shown, files)),
            filings=tuple(staged.reference for staged in trial.staged_filings.values()),
            still_open=self.open_count(),
            format_raise=str(raised) if raised else None,
            committed=committed,
            base=base,
            proposal=next(
                (staged.reference for staged in trial.staged_filings.values() if staged.filing.proposed), None
            ),
        )

    def _write(
        self, trial: Trial, files: dict[str, bytes], branch: str | None, *, commit: bool
    ) -> tuple[bool, str | None]:
        """Write the files, and return whether a commit was made and the branch that a new one started from."""
        recording = commit_for(self.store, trial, files, branch) if commit and trial.staged_filings else None
        base = self.store.required_repository().branch() if recording and branch else None
        if files or recording:
            write(self.store.root, files, recording, trial.staging.removed())
        return recording is not None, base if base != branch else None

    def _follow_moves(self, trial: Trial) -> None:
        """Update `filings` after saving, since a decision may have moved or renamed one, or started a proposal."""
        moved = {name: staged.reference for name, staged in trial.staged_filings.items()}
        self.filings = list(dict.fromkeys([*(moved.get(name, name) for name in self.filings), *moved.values()]))
        self.refresh()

    def _require_unchanged(self, trial: Trial) -> None:
        decided = (layout.filing_path(*reference.split("/")) for reference in trial.staged_filings)
        for path in sorted({*decided, *map(trial.staging.origin, trial.staging.changed())}):
            if path in self._content_when_read and self._content_when_read[path] != self.store.raw(path):
                message = "has changed since it was opened, so nothing was written; open it again"
                raise ChangedError(message, self.store.tree.shown(path))


def _references(store: Store, target: str | None) -> list[str]:
    """Return UTILITY/ID for each filing that the target names."""
    if target is None:
        return _filings_of(store, store.utilities())
    name, slash, rest = _path_as_reference(target).rstrip("/").partition("/")
    if slash:
        record = UtilityRecord(store, store.find_utility(name))
        return [f"{record.folder}/{record.find_filing(rest).id}"]
    return _filings_with_id(store, name) or _filings_of(store, [store.find_utility(name)])


def _filings_of(store: Store, utilities: list[str]) -> list[str]:
    return [f"{utility}/{stem}" for utility in utilities for stem in store.stems(f"{utility}/filings")]


def _path_as_reference(target: str) -> str:
    """Return UTILITY/ID if the target is a filing's file, or else the target unchanged."""
    if target.endswith(".yaml"):
        utility = Path(target).resolve().parent.parent.name
        if utility:
            return f"{utility}/{Path(target).stem}"
    return target


def _filings_with_id(store: Store, name: str) -> list[str]:
    """Return UTILITY/ID for each utility's filing that has this ID, or [] if there is none."""
    if "_" not in name:
        return []
    return [reference for reference in _filings_of(store, store.utilities()) if reference.endswith(f"/{name}")]
