"""Tries a list of decisions on a staged copy of the archive, for a preview or before saving.

A decision that cannot stand is undone and recorded as a refusal, and the rest are still tried.
"""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec.structs import replace

from ...checks.registry import Issue
from ...diff.decisions import Kept, edits
from ...history.sources import SourceReader
from ...intake.staging import Staging
from ...model import Correction, Filing
from ...store import Store
from ..asking.open_items import suggestion_for
from ..decisions.decision import Decision, DecisionError, Refusal
from ..decisions.fields import Fields, keyword
from ..staged.figures import Figure, keyed_amounts, keyed_figures
from ..staged.filing import DecisionResult, StagedFiling
from ..staged.proposals import other_side_of_notice
from .amount_decisions import STALE, add_figure, confirm_schedule, review_figure, settle_amount
from .answers import answer_question
from .building import PART_KINDS
from .concluding import conclude
from .error_causes import AppliedDecision, causes_of_new_errors
from .moving import UNDATED
from .schedule_edits import SCHEDULE_VERDICTS
from .staged_errors import StagedStore, errors_in

VERDICTS = ("rate", "no_rate", "illegible", "confirm", "mend", "add", "answer", *SCHEDULE_VERDICTS)
# The utility and date bear on all else, removing a figure makes room for another, and a total precedes its parts.
_STAGES = ("utility", "effective", "removal", "figure", "part", "other answer")


class Trial:
    """One attempt to apply a list of decisions, which leaves the changes in `staging` and the faults in `refusals`.

    `references` are the filings that may be decided on. `suggestions` returns one filing's suggestions by key.
    """

    def __init__(
        self,
        store: Store,
        source_reader: SourceReader,
        references: Sequence[str],
        suggestions: Callable[[str], dict[str, Decision]],
        reader: str | None = None,
    ) -> None:
        self.staging = Staging(store)
        self._source_reader = source_reader
        self._references = list(references)
        self._suggestions = suggestions
        self._reader = reader
        self._errors: dict[str, list[tuple[str, Issue]]] = {}
        self._figures: dict[str, dict[str, Figure]] = {}
        self.staged_filings: dict[str, StagedFiling] = {}
        self._recorded: dict[str, Filing] = {}
        self.applied: list[AppliedDecision] = []
        self.refusals: list[Refusal] = []
        self.repeated = 0

    def run(self, decisions: Sequence[Decision], repeats: Callable[[str, Decision], list[Decision]]) -> "Trial":
        """Try the decisions, and return this trial.

        `repeats` returns a decision's copies for other tariffs. A copy gives way to a decision on that very amount.
        """
        given = [(n, decision) for n, decision in enumerate(decisions) if decision.decision.strip()]
        decided = {(self._find_reference(decision.filing), decision.item.strip().lower()) for _, decision in given}
        copies = [
            (n, copy)
            for n, decision in given
            for copy in repeats(self._find_reference(decision.filing) or "", decision)
        ]
        given += [(n, copy) for n, copy in copies if (copy.filing, copy.item) not in decided]
        for n, decision in self._in_order(given):
            try:
                with self.staging.undone_on_error():
                    self._apply(n, decision)
            except DecisionError as error:
                for field, message in error.faults.items():
                    self._refuse(n, decision, field, message)
        self._check_changed_filings()
        self.refusals.sort(key=lambda refusal: refusal.index)
        return self

    def _check_changed_filings(self) -> None:
        """Conclude each changed filing, and refuse the decisions that leave it with a new error."""
        # What else is wrong with a filing may only follow from a decision on it that was refused.
        refused = {self._find_reference(refusal.filing) for refusal in self.refusals}
        changed = {name: staged for name, staged in self.staged_filings.items() if self._is_changed(name)}
        for reference, staged in changed.items():
            faults = conclude(staged, self._recorded[reference], self.applied)
            for applied, field, message in faults if reference not in refused else ():
                self._refuse(applied.index_given, applied.decision, field, message)
        if changed and not self.refusals:
            for applied, message in causes_of_new_errors(
                self.applied, list(changed.values()), self.staging, self._source_reader
            ):
                self._refuse(applied.index_given, applied.decision, "", message)

    def _in_order(self, given: list[tuple[int, Decision]]) -> Iterator[tuple[int, Decision]]:
        """Yield the decisions in the order to apply them.

        One on a schedule keeps its place, as later ones depend on it.
        """
        for _, run in groupby(given, lambda numbered: _is_on_schedule(numbered[1])):
            yield from sorted(run, key=lambda numbered: _STAGES.index(self._stage_of(numbered[1])))

    def _is_changed(self, reference: str) -> bool:
        staged = self.staged_filings[reference]
        return staged.filing != self._recorded[reference] or any(applied.staged is staged for applied in self.applied)

    def errors(self, utility: str) -> list[tuple[str, Issue]]:
        """Return the errors that the utility would have, each with its rule."""
        if utility not in self._errors:
            self._errors[utility] = errors_in(StagedStore(self.staging), utility, self._source_reader)
        return self._errors[utility]

    def recorded_figures(self, staged: StagedFiling) -> dict[str, Figure]:
        """Return a filing's figures by their keys, as they were before any decision."""
        return next(self._figures[name] for name, known in self.staged_filings.items() if known is staged)

    @property
    def done(self) -> tuple[str, ...]:
        """Return a line for each decision that was applied, in the order in which they were given."""
        return tuple(applied.done.text for applied in sorted(self.applied, key=lambda applied: applied.index_given))

    def _stage_of(self, decision: Decision) -> str:
        """Return the entry of `_STAGES` in which a decision is applied."""
        key, verdict = decision.item.strip().lower(), keyword(decision.decision)
        if _is_on_schedule(decision):
            return "figure"
        if verdict == "answer":
            return key if key in ("utility", "effective") else "other answer"
        if verdict == "no_rate":
            return "removal"
        kind = decision.kind
        if verdict == "rate" and not kind:
            kind = self._suggested_kind(decision.filing, key)
        return "part" if keyword(kind) in PART_KINDS else "figure"

    def _suggested_kind(self, filing: str, key: str) -> str:
        reference = self._find_reference(filing)
        suggested = self._suggestions(reference).get(key) if reference else None
        return suggested.kind if suggested else ""

    def _refuse(self, n: int, decision: Decision, field: str, message: str) -> None:
        refusal = Refusal(index=n, filing=decision.filing, item=decision.item, field=field, message=message)
        if refusal not in self.refusals:
            self.refusals.append(refusal)

    def _find_reference(self, typed: str) -> str | None:
        """Return UTILITY/ID for a typed filing, or None unless exactly one matches.

        The match is loose, since an earlier answer may have moved the filing to another utility or put a date in its
        ID.
        """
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

    def open_filing(self, typed: str) -> tuple[str, StagedFiling]:
        """Return the reference and staged filing for a typed name. Raise DecisionError if it is not being settled."""
        reference = self._find_reference(typed)
        if reference is None:
            raise DecisionError(filing=f"{typed!r} is not a filing that is being settled; write it as UTILITY/ID")
        if reference not in self.staged_filings:
            utility, filing_id = reference.split("/")
            self._open(StagedFiling(self.staging, self._source_reader, utility, filing_id, self._reader))
        return reference, self.staged_filings[reference]

    def _open(self, staged: StagedFiling, *, is_new: bool = False) -> None:
        """Add a filing and its notice's other side to the trial, and remember them as they were before any decision."""
        self.staged_filings[staged.reference] = staged
        self._recorded[staged.reference] = Filing(staged.id) if is_new else staged.filing
        self._figures[staged.reference] = {} if is_new else keyed_figures(staged)
        if staged.reference not in self._references:
            self._references.append(staged.reference)
        self._open_other_side(staged, is_new=False)

    def _open_other_side(self, staged: StagedFiling, *, is_new: bool) -> None:
        other = other_side_of_notice(staged)
        if other and all(known.path != other.path for known in self.staged_filings.values()):
            self._open(other, is_new=is_new)

    def _apply(self, n: int, decision: Decision) -> None:
        """Apply the decision at index `n`, or count it as repeated if it is on record already."""
        fields = Fields(decision)
        verdict = fields.choice("decision", VERDICTS)
        fields.raise_faults()
        if verdict is None:
            return
        reference, staged = self.open_filing(decision.filing)
        filing, series = staged.filing, staged.series
        done = self._carry_out(verdict, decision, reference)
        if done is None:
            self.repeated += 1
            return
        if verdict not in ("confirm", "illegible"):
            _record_correction(staged, staged.path, filing, staged.filing, fields)
            _record_correction(staged, staged.series_path, series, staged.series, fields)
        self.applied.append(AppliedDecision(n, decision, staged, done))
        self._open_other_side(staged, is_new=True)

    def _carry_out(self, verdict: str, decision: Decision, reference: str) -> DecisionResult | None:
        """Hand a decision to the function for its verdict. Return the result, or None if it is on record already."""
        staged, recorded, key = self.staged_filings[reference], self._recorded[reference], decision.item.strip().lower()
        if verdict == "answer":
            return answer_question(staged, decision)
        if verdict in SCHEDULE_VERDICTS:
            return SCHEDULE_VERDICTS[verdict](staged, decision)
        if verdict == "confirm" and _is_on_schedule(decision):
            return confirm_schedule(staged, decision)
        if verdict == "add":
            return add_figure(staged, decision, recorded)
        if not key:
            raise DecisionError(
                item="`item` is empty; to record a figure that is not listed, write add under `decision`"
            )
        if not key.startswith("amount-"):
            return review_figure(staged, decision, self._figures[reference].get(key))
        position = keyed_amounts(recorded).get(key)
        if position is None:
            raise DecisionError(item=STALE)
        suggested = self._suggestions(reference).get(key) or suggestion_for(recorded.unresolved[position])
        return settle_amount(staged, position, decision, suggested, recorded)


def _is_on_schedule(decision: Decision) -> bool:
    verdict = keyword(decision.decision)
    return verdict in SCHEDULE_VERDICTS or (verdict == "confirm" and decision.item.strip().lower() in ("", "schedule"))


def _record_correction(staged: StagedFiling, path: str, before: Kept, after: Kept, fields: Fields) -> None:
    """Add a correction, with the decision's note as its reason, if the decision alters what is committed."""
    if before == after or not edits(before, after).altered:
        return
    committed = staged.committed(path, type(after))
    if committed is None or set(edits(committed, after).altered) <= set(edits(committed, before).altered):
        return
    note = fields.text("note")
    if note is None:
        raise DecisionError(note="this corrects what is committed; say why in `note`")
    staged.put(replace(after, corrections=(*after.corrections, Correction(note, date.today()))))
