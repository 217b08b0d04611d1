"""Where a person settles filings. The worksheet and the page both work through a desk."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from msgspec.structs import replace

from ..checks.registry import Issue
from ..extract.document import read_by_rules
from ..extract.job import PassedSheet
from ..history.filing_history import History
from ..history.sources import SourceShelf
from ..history.utility_record import UtilityRecord
from ..intake.staging import Staging
from ..intake.uncommitted import UNTRACKED
from ..model import Source, TariffError
from ..store import Store, layout
from ..store.transaction import locked, write
from .applying.trial import Session
from .asking.findings import finding_questions
from .asking.open_items import figure_items, open_items
from .asking.questions import questions_of
from .asking.repeats import repeated, with_their_repeats
from .decisions.decision import Decision, FaultError, RefusedError
from .decisions.from_records import spelled_schedule
from .results import Effect, Item, Outcome, Preview, Question
from .saving.committing import commit_for
from .saving.effects import effect_of
from .saving.new_errors import errors_in
from .staged.filing import Case
from .staged.schedules import schedule_called

__all__ = ["Desk", "Effect", "Item", "Outcome", "Preview", "Question"]


class ChangedError(TariffError):
    """A file changed after the desk was opened. `Desk.refresh` reads it again."""


class Desk:
    """`target` is a utility, a filing (`UTILITY/TARIFF`, `UTILITY/ID` or an ID), several filings, or None for all.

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
        self._shelf = SourceShelf(store, sources)
        self.filings = target if isinstance(target, list) else _references(store, target)
        self.refresh()

    def refresh(self) -> None:
        """Take the files as they are now."""
        self.store = Store(self.store.root)
        self._staging = Staging(self.store)
        self._items: dict[str, list[Item]] = {}
        utilities = dict.fromkeys(reference.partition("/")[0] for reference in self.filings)
        paths = (
            f"{u}/{kind}/{name}" for u in utilities for kind in ("filings", "gas-cost") for name in self._in(u, kind)
        )
        self._seen = {path: self.store.raw(path) for path in paths}

    def _in(self, utility: str, kind: str) -> list[str]:
        return self.store.tree.names(f"{utility}/{kind}")

    def _case(self, reference: str) -> Case:
        utility, filing_id = reference.split("/")
        return Case(self._staging, self._shelf, utility, filing_id)

    def _open_in(self, reference: str) -> list[Item]:
        if reference not in self._items:
            self._items[reference] = list(open_items(self._case(reference)))
        return self._items[reference]

    def items(self) -> list[Item]:
        """Return the open amounts, each once however many tariffs print it, those that block a home's bill first."""
        found = [replace(first, also_in=tuple(copy.filing for copy in copies)) for first, *copies in self._groups()]
        return sorted(found, key=lambda item: (not item.blocks_bill, not self._is_for_homes(item)))

    def _is_for_homes(self, item: Item) -> bool:
        schedule = schedule_called(self._case(item.filing).filing, item.schedule)
        return "residential" in (item.suggested.classes.split() or (schedule.classes if schedule else ()))

    def open_count(self) -> int:
        """Return how many amounts are unresolved, as `import` and `show` count them: a repeated one in each tariff."""
        return sum(not item.settled for name in self.filings for item in self._case(name).filing.unresolved)

    def schedules(self) -> list[Decision]:
        """Return for each schedule the decision that would leave it as it is."""
        return [
            replace(spelled_schedule(schedule, proposed=case.filing.proposed), filing=case.reference, item="schedule")
            for case in map(self._case, self.filings)
            for schedule in case.filing.schedules
        ]

    def passed_over(self, filing: str) -> list[PassedSheet]:
        """Return the sheets of a book that print an amount and were not read. There are none without its document."""
        record = self._case(filing).filing if filing in self.filings else None
        source = record.sources[0] if record and record.sources and not record.tariff else None
        content = self.document(source) if source else None
        if source is None or content is None:
            return []
        try:
            return read_by_rules(content, source.name, pages=source.pages).job.passed_sheets
        except TariffError:
            return []

    def _groups(self) -> list[list[Item]]:
        return with_their_repeats(item for reference in self.filings for item in self._open_in(reference))

    def figures(self, filing: str | None = None) -> list[Item]:
        """Those already read, of one of `filings` or of all."""
        chosen = [reference for reference in self.filings if filing in (None, reference)]
        return [item for reference in chosen for item in figure_items(self._case(reference))]

    def questions(self) -> list[Question]:
        histories: dict[str, History] = {}
        errors: dict[str, list[tuple[str, Issue]]] = {}
        found: list[Question] = []
        cases = list(map(self._case, self.filings))
        new = self._not_in_git([case.path for case in cases])
        for case in cases:
            if case.utility not in histories:
                histories[case.utility] = case.history()
                errors[case.utility] = errors_in(self.store, case.utility, self._shelf)
            found += finding_questions(case, errors[case.utility])
            found += questions_of(case, histories[case.utility], is_new=case.path in new)
        return sorted(found, key=lambda question: not question.open)

    def _not_in_git(self, paths: list[str]) -> set[str]:
        repository = self.store.repository
        if repository is None or not paths:
            return set(paths)
        folders = sorted({path.rpartition("/")[0] for path in paths})
        return {path for path, state in repository.uncommitted(folders).items() if state == UNTRACKED}

    def sources(self, filing: str) -> tuple[Source, ...]:
        """None unless it is one of `filings`."""
        return self._case(filing).filing.sources if filing in self.filings else ()

    def document(self, source: Source | str) -> bytes | None:
        """By its record or its SHA-256. None unless it is at hand, and a source of one of `filings`."""
        wanted = source if isinstance(source, str) else source.sha256
        for case in map(self._case, self.filings):
            for known in case.filing.sources:
                if known.sha256 == wanted and (content := self._shelf.content(case.utility, known)):
                    return content
        return None

    def _tried(self, decisions: Sequence[Decision]) -> Session:
        def suggestions(reference: str) -> dict[str, Decision]:
            return {item.item: item.suggested for item in self._open_in(reference)} if reference in self.filings else {}

        groups = {(group[0].filing, group[0].item): group for group in self._groups() if len(group) > 1}

        def repeats(reference: str, decision: Decision) -> list[Decision]:
            group = groups.get((reference, decision.item.strip().lower()))
            return repeated(decision, group, lambda name: self._case(name).filing) if group else []

        return Session(self.store, self._shelf, self.filings, suggestions, self._reader).run(decisions, repeats)

    def preview(self, decisions: Sequence[Decision], filing: str | None = None) -> Preview:
        """Writes nothing. It has the effect of each filing that a decision names, and of `filing`."""
        session = self._tried(decisions)
        if filing:
            with suppress(FaultError):
                session.case(filing)
        raised = session.staging.format_raise()
        return Preview(
            errors=tuple(session.refusals),
            effects=tuple(effect_of(case, session) for case in session.cases.values()),
            done=session.done,
            format_raise=str(raised) if raised else None,
        )

    def apply(self, decisions: Sequence[Decision], commit: bool = False, branch: str | None = None) -> Outcome:
        """All or nothing. Raises RefusedError with every fault, or ChangedError."""
        with locked(self.store.root, self._warn):
            self.store = Store(self.store.root)
            session = self._tried(decisions)
            self._require_unchanged(session)
            if session.refusals:
                raise RefusedError(tuple(session.refusals))
            files, raised = session.staging.files(), session.staging.format_raise()
            committed, base = self._write(session, files, branch, commit=commit or branch is not None)
        self._follow_moves(session)
        return Outcome(
            done=session.done,
            repeated=session.repeated,
            files=tuple(map(self.store.tree.shown, files)),
            filings=tuple(case.reference for case in session.cases.values()),
            still_open=self.open_count(),
            format_raise=str(raised) if raised else None,
            committed=committed,
            base=base,
            proposal=next((case.reference for case in session.cases.values() if case.filing.proposed), None),
        )

    def _write(
        self, session: Session, files: dict[str, bytes], branch: str | None, *, commit: bool
    ) -> tuple[bool, str | None]:
        """Returns whether a commit was made, and the branch that a new one started from."""
        recording = commit_for(self.store, session, files, branch) if commit and session.cases else None
        base = self.store.required_repository().branch() if recording and branch else None
        if files or recording:
            write(self.store.root, files, recording, session.staging.removed())
        return recording is not None, base if base != branch else None

    def _follow_moves(self, session: Session) -> None:
        """An answer may have given a filing another utility or ID, and a decision may have started a proposal."""
        moved = {name: case.reference for name, case in session.cases.items()}
        self.filings = list(dict.fromkeys([*(moved.get(name, name) for name in self.filings), *moved.values()]))
        self.refresh()

    def _require_unchanged(self, session: Session) -> None:
        decided = (layout.filing_path(*reference.split("/")) for reference in session.cases)
        for path in sorted({*decided, *map(session.staging.origin, session.staging.changed())}):
            if path in self._seen and self._seen[path] != self.store.raw(path):
                message = "has changed since it was opened, so nothing was written; open it again"
                raise ChangedError(message, self.store.tree.shown(path))


def _references(store: Store, target: str | None) -> list[str]:
    if target is None:
        return _filings_of(store, store.utilities())
    name, slash, rest = _path_as_reference(target).rstrip("/").partition("/")
    if slash:
        record = UtilityRecord(store, store.find_utility(name))
        return [f"{record.folder}/{record.find_filing(rest).id}"]
    return _with_id(store, name) or _filings_of(store, [store.find_utility(name)])


def _filings_of(store: Store, utilities: list[str]) -> list[str]:
    return [f"{utility}/{stem}" for utility in utilities for stem in store.stems(f"{utility}/filings")]


def _path_as_reference(target: str) -> str:
    """UTILITY/ID, if the target is a filing's file."""
    if target.endswith(".yaml"):
        utility = Path(target).resolve().parent.parent.name
        if utility:
            return f"{utility}/{Path(target).stem}"
    return target


def _with_id(store: Store, name: str) -> list[str]:
    if "_" not in name:
        return []
    return [reference for reference in _filings_of(store, store.utilities()) if reference.endswith(f"/{name}")]
