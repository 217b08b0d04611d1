"""A list of decisions, tried on a staged copy of the archive. Whatever is wrong is kept by decision."""

from collections.abc import Callable, Sequence
from datetime import date

from msgspec.structs import replace

from ..diff.decisions import Kept, edits
from ..history.sources import SourceShelf
from ..intake.staging import Staging
from ..model import Correction, Filing
from ..store import Store
from .blame import Made, blamed_for_new_errors
from .building import PART_KINDS
from .case import Case
from .concluding import conclude
from .deciding import STALE, Done, add_figure, review_figure, settle_amount
from .decision import Decision, FaultError, Refusal
from .fields import Fields, keyword
from .figures import keyed_amounts
from .moving import UNDATED
from .open_items import suggestion_for
from .questions import answer

VERDICTS = ("rate", "no_rate", "illegible", "confirm", "mend", "add", "answer")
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
    ) -> None:
        self.staging, self._shelf, self._references, self._suggestions = Staging(store), shelf, references, suggestions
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
        for n, decision in sorted(given, key=lambda numbered: self._turn(numbered[1])):
            try:
                self._make(n, decision)
            except FaultError as error:
                for field, message in error.faults.items():
                    self._refuse(n, decision, field, message)
        self._conclude_filings()
        for made, message in blamed_for_new_errors(self.made, self.staging, self._shelf):
            self._refuse(made.index_given, made.decision, "", message)
        self.refusals.sort(key=lambda refusal: refusal.index)
        return self

    @property
    def done(self) -> tuple[str, ...]:
        """What to tell of the decisions made, in the order in which they were given."""
        return tuple(made.done.text for made in sorted(self.made, key=lambda made: made.index_given))

    def _conclude_filings(self) -> None:
        for reference, case in self.cases.items():
            if any(made.case is case for made in self.made):
                for made, message in conclude(case, self._recorded[reference], self.made):
                    self._refuse(made.index_given, made.decision, "role", message)

    def _turn(self, decision: Decision) -> int:
        return _TURNS.index(self._sort_of(decision))

    def _sort_of(self, decision: Decision) -> str:
        key, verdict = decision.item.strip().lower(), keyword(decision.decision)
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
            self.cases[reference] = Case(self.staging, self._shelf, *reference.split("/"))
            self._recorded[reference] = self.cases[reference].filing
        return reference, self.cases[reference]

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
        self.made.append(Made(n, decision, case, done))
        if verdict not in ("confirm", "illegible"):
            _explain(case, case.path, filing, case.filing, fields)
            _explain(case, case.series_path, series, case.series, fields)

    def _carry_out(self, verdict: str, decision: Decision, reference: str) -> Done | None:
        case, recorded, key = self.cases[reference], self._recorded[reference], decision.item.strip().lower()
        if verdict == "answer":
            return answer(case, decision)
        if verdict == "add":
            return add_figure(case, decision, recorded)
        if not key:
            raise FaultError(item="`item` is empty; to record a figure that is not listed, write add under `decision`")
        if not key.startswith("amount-"):
            return review_figure(case, decision)
        position = keyed_amounts(recorded).get(key)
        if position is None:
            raise FaultError(item=STALE)
        suggested = self._suggestions(reference).get(key) or suggestion_for(recorded.unresolved[position])
        return settle_amount(case, position, decision, suggested, recorded)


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
