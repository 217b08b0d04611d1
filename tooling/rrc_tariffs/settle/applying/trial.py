"""A list of decisions, tried on a staged copy of the archive. Whatever is wrong is kept by decision."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec.structs import replace

from ...checks.registry import Issue
from ...diff.decisions import Kept, edits
from ...history.sources import SourceShelf
from ...intake.staging import Staging
from ...model import Correction, Filing
from ...store import Store
from ..asking.open_items import suggestion_for
from ..asking.questions import answer
from ..decisions.decision import Decision, FaultError, Refusal
from ..decisions.fields import Fields, keyword
from ..saving.error_causes import Made, blamed_for_new_errors
from ..saving.new_errors import StagedStore, errors_in
from ..staged.figures import Figure, keyed_amounts, keyed_figures
from ..staged.filing import Case, Done
from ..staged.proposals import other_side
from .amount_decisions import STALE, add_figure, confirm_schedule, review_figure, settle_amount
from .building import PART_KINDS
from .concluding import conclude
from .moving import UNDATED
from .schedule_edits import SCHEDULE_VERDICTS

VERDICTS = ("rate", "no_rate", "illegible", "confirm", "mend", "add", "answer", *SCHEDULE_VERDICTS)
# The utility and date bear on all else, what is struck makes room, and a total comes before its parts.
_TURNS = ("utility", "effective", "strike", "figure", "part", "other answer")


class Session:
    """`references` are the filings that may be decided on. `suggestions` gives those of one filing, by key."""

    def __init__(
        self,
        store: Store,
        shelf: SourceShelf,
        references: Sequence[str],
        suggestions: Callable[[str], dict[str, Decision]],
        reader: str | None = None,
    ) -> None:
        self.staging, self._shelf, self._references, self._suggestions = (
            Staging(store),
            shelf,
            list(references),
            suggestions,
        )
        self._reader = reader
        self._errors: dict[str, list[tuple[str, Issue]]] = {}
        self._figures: dict[str, dict[str, Figure]] = {}
        self.cases: dict[str, Case] = {}
        self._recorded: dict[str, Filing] = {}
        self.made: list[Made] = []
        self.refusals: list[Refusal] = []
        self.repeated = 0

    def run(self, decisions: Sequence[Decision], repeats: Callable[[str, Decision], list[Decision]]) -> "Session":
        """Try the decisions. `repeats` gives one's copies for other tariffs, which their own decisions overrule."""
        given = [(n, decision) for n, decision in enumerate(decisions) if decision.decision.strip()]
        decided = {(self._find(decision.filing), decision.item.strip().lower()) for _, decision in given}
        copies = [(n, copy) for n, decision in given for copy in repeats(self._find(decision.filing) or "", decision)]
        given += [(n, copy) for n, copy in copies if (copy.filing, copy.item) not in decided]
        for n, decision in self._in_turn(given):
            try:
                with self.staging.undone_on_error():
                    self._make(n, decision)
            except FaultError as error:
                for field, message in error.faults.items():
                    self._refuse(n, decision, field, message)
        # What else is wrong with a filing may only follow from a decision on it that was refused.
        refused = {self._find(refusal.filing) for refusal in self.refusals}
        changed = {name: case for name, case in self.cases.items() if self._is_changed(name)}
        for reference, case in changed.items():
            faults = conclude(case, self._recorded[reference], self.made)
            for made, field, message in faults if reference not in refused else ():
                self._refuse(made.index_given, made.decision, field, message)
        if changed and not self.refusals:
            for made, message in blamed_for_new_errors(self.made, list(changed.values()), self.staging, self._shelf):
                self._refuse(made.index_given, made.decision, "", message)
        self.refusals.sort(key=lambda refusal: refusal.index)
        return self

    def _in_turn(self, given: list[tuple[int, Decision]]) -> Iterator[tuple[int, Decision]]:
        """Yield the decisions. One on a schedule keeps its place, since those after it see the schedule changed."""
        for _, run in groupby(given, lambda numbered: _is_on_schedule(numbered[1])):
            yield from sorted(run, key=lambda numbered: self._turn(numbered[1]))

    def _is_changed(self, reference: str) -> bool:
        case = self.cases[reference]
        return case.filing != self._recorded[reference] or any(made.case is case for made in self.made)

    def errors(self, utility: str) -> list[tuple[str, Issue]]:
        """Return the errors that the utility would have, each with its rule."""
        if utility not in self._errors:
            self._errors[utility] = errors_in(StagedStore(self.staging), utility, self._shelf)
        return self._errors[utility]

    def recorded_figures(self, case: Case) -> dict[str, Figure]:
        """Return a filing's figures by their keys, as they were before any decision."""
        return next(self._figures[name] for name, known in self.cases.items() if known is case)

    @property
    def done(self) -> tuple[str, ...]:
        """What to tell of the decisions made, in the order in which they were given."""
        return tuple(made.done.text for made in sorted(self.made, key=lambda made: made.index_given))

    def _turn(self, decision: Decision) -> int:
        return _TURNS.index(self._sort_of(decision))

    def _sort_of(self, decision: Decision) -> str:
        key, verdict = decision.item.strip().lower(), keyword(decision.decision)
        if _is_on_schedule(decision):
            return "figure"
        if verdict == "answer":
            return key if key in ("utility", "effective") else "other answer"
        if verdict == "no_rate":
            return "strike"
        kind = decision.kind
        if verdict == "rate" and not kind:
            kind = self._suggested_kind(decision.filing, key)
        return "part" if keyword(kind) in PART_KINDS else "figure"

    def _suggested_kind(self, filing: str, key: str) -> str:
        reference = self._find(filing)
        suggested = self._suggestions(reference).get(key) if reference else None
        return suggested.kind if suggested else ""

    def _refuse(self, n: int, decision: Decision, field: str, message: str) -> None:
        refusal = Refusal(index=n, filing=decision.filing, item=decision.item, field=field, message=message)
        if refusal not in self.refusals:
            self.refusals.append(refusal)

    def _find(self, typed: str) -> str | None:
        """An earlier answer may have moved the filing to another utility, or put a date in its ID."""
        wanted = typed.strip().lower()
        name = wanted.rpartition("/")[2]
        start, undated, end = name.partition(UNDATED)
        tests: tuple[Callable[[str], bool], ...] = (
            lambda known: known == wanted or not wanted,
            lambda known: known.endswith(f"/{name}"),
            lambda known: bool(undated) and f"/{start}_" in known and known.endswith(f"_{end}"),
        )
        for fits in tests:
            if found := [reference for reference in self._references if fits(reference.lower())]:
                return found[0] if len(found) == 1 else None
        return None

    def case(self, typed: str) -> tuple[str, Case]:
        reference = self._find(typed)
        if reference is None:
            raise FaultError(filing=f"{typed!r} is not a filing that is being settled; write it as UTILITY/ID")
        if reference not in self.cases:
            utility, filing_id = reference.split("/")
            self._open(Case(self.staging, self._shelf, utility, filing_id, self._reader))
        return reference, self.cases[reference]

    def _open(self, case: Case, *, is_new: bool = False) -> None:
        """Take in a filing, and the other side of its notice."""
        self.cases[case.reference] = case
        self._recorded[case.reference] = Filing(case.id) if is_new else case.filing
        self._figures[case.reference] = {} if is_new else keyed_figures(case)
        if case.reference not in self._references:
            self._references.append(case.reference)
        self._open_other_side(case, is_new=False)

    def _open_other_side(self, case: Case, *, is_new: bool) -> None:
        other = other_side(case)
        if other and all(known.path != other.path for known in self.cases.values()):
            self._open(other, is_new=is_new)

    def _make(self, n: int, decision: Decision) -> None:
        fields = Fields(decision)
        verdict = fields.choice("decision", VERDICTS)
        fields.require_sound()
        if verdict is None:
            return
        reference, case = self.case(decision.filing)
        filing, series = case.filing, case.series
        done = self._carry_out(verdict, decision, reference)
        if done is None:
            self.repeated += 1
            return
        if verdict not in ("confirm", "illegible"):
            _explain(case, case.path, filing, case.filing, fields)
            _explain(case, case.series_path, series, case.series, fields)
        self.made.append(Made(n, decision, case, done))
        self._open_other_side(case, is_new=True)

    def _carry_out(self, verdict: str, decision: Decision, reference: str) -> Done | None:
        case, recorded, key = self.cases[reference], self._recorded[reference], decision.item.strip().lower()
        if verdict == "answer":
            return answer(case, decision)
        if verdict in SCHEDULE_VERDICTS:
            return SCHEDULE_VERDICTS[verdict](case, decision)
        if verdict == "confirm" and _is_on_schedule(decision):
            return confirm_schedule(case, decision)
        if verdict == "add":
            return add_figure(case, decision, recorded)
        if not key:
            raise FaultError(item="`item` is empty; to record a figure that is not listed, write add under `decision`")
        if not key.startswith("amount-"):
            return review_figure(case, decision, self._figures[reference].get(key))
        position = keyed_amounts(recorded).get(key)
        if position is None:
            raise FaultError(item=STALE)
        suggested = self._suggestions(reference).get(key) or suggestion_for(recorded.unresolved[position])
        return settle_amount(case, position, decision, suggested, recorded)


def _is_on_schedule(decision: Decision) -> bool:
    verdict = keyword(decision.decision)
    return verdict in SCHEDULE_VERDICTS or (verdict == "confirm" and decision.item.strip().lower() in ("", "schedule"))


def _explain(case: Case, path: str, before: Kept, after: Kept, fields: Fields) -> None:
    """A decision that alters what git holds is a correction, and its note is the reason."""
    if before == after or not edits(before, after).altered:
        return
    committed = case.committed(path, type(after))
    if committed is None or set(edits(committed, after).altered) <= set(edits(committed, before).altered):
        return
    note = fields.text("note")
    if note is None:
        raise FaultError(note="this corrects what is committed; say why in `note`")
    case.put(replace(after, corrections=(*after.corrections, Correction(note, date.today()))))
