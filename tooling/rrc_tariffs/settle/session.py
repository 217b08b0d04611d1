"""A list of decisions, tried on a draft of the archive. Whatever is wrong is kept by decision."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ..checks import RULES
from ..checks.registry import Issue
from ..diff.decisions import Kept, edits
from ..history.amending import lacks_a_base_rate
from ..history.sources import SourceShelf
from ..intake.draft import Draft
from ..intake.links import link_filings
from ..intake.outcome import Plan, Request
from ..model import Correction, Filing
from ..store import Store
from .building import PART_KINDS
from .case import Case
from .deciding import STALE, Done, add_figure, review_figure, settle_amount
from .decision import Decision, FaultError, Refusal
from .fields import Fields, keyword
from .figures import figures_of, keyed_amounts
from .moving import UNDATED
from .new_errors import DraftStore, errors_in
from .open_items import suggestion_for
from .questions import answer, with_lost_rates
from .schedules import says_the_rest_is_unchanged, schedule_called, with_schedule

VERDICTS = ("rate", "no_rate", "illegible", "confirm", "mend", "add", "answer")
_ANSWERED_FIRST = ("utility", "effective")


class Made(NamedTuple):
    index_given: int
    case: Case
    done: Done


class Session:
    """`references` are the filings that may be decided on. `suggestions` gives those of one filing, by key."""

    def __init__(
        self,
        store: Store,
        shelf: SourceShelf,
        references: Sequence[str],
        suggestions: Callable[[str], dict[str, Decision]],
    ) -> None:
        self.draft, self._shelf, self._references, self._suggestions = Draft(store), shelf, references, suggestions
        self.cases: dict[str, Case] = {}
        self._recorded: dict[str, Filing] = {}
        self.made: list[Made] = []
        self.refusals: list[Refusal] = []
        self.repeated = 0
        self._decisions: Sequence[Decision] = ()

    def run(self, decisions: Sequence[Decision]) -> "Session":
        self._decisions = decisions
        given = [n for n, decision in enumerate(decisions) if decision.decision.strip()]
        for n in sorted(given, key=lambda n: self._turn(decisions[n])):
            try:
                self._make(n, decisions[n])
            except FaultError as error:
                for field, message in error.faults.items():
                    self._refuse(n, field, message)
        for reference, case in self.cases.items():
            if self._made_in(case):
                self._conclude(case, self._recorded[reference])
        self._refuse_new_errors()
        self.refusals.sort(key=lambda refusal: refusal.index)
        return self

    def _turn(self, decision: Decision) -> int:
        """The utility and date bear on all else, what is struck makes room, and a total comes before its parts."""
        key, verdict = decision.item.strip().lower(), keyword(decision.decision)
        if verdict == "answer":
            return _ANSWERED_FIRST.index(key) if key in _ANSWERED_FIRST else 5
        reference = self._find(decision.filing)
        suggested = self._suggestions(reference).get(key) if reference and verdict == "rate" else None
        kind = keyword(decision.kind or (suggested.kind if suggested else ""))
        return 2 if verdict == "no_rate" else 4 if kind in PART_KINDS else 3

    def _refuse(self, n: int, field: str, message: str) -> None:
        decision = self._decisions[n]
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
            self.cases[reference] = Case(self.draft, self._shelf, *reference.split("/"))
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
        self.made.append(Made(n, case, done))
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

    def _made_in(self, case: Case) -> list[Made]:
        return [made for made in self.made if made.case is case]

    def _conclude(self, case: Case, recorded: Filing) -> None:
        """Tell whether each new base schedule amends, and link the filing as an import would."""
        unsure = []
        for schedule in case.filing.schedules:
            before = schedule_called(recorded, schedule.id)
            is_new_base = before is None or before.role != "base"
            is_newly_priced = schedule.charges and (is_new_base or not (before and before.charges))
            if schedule.role != "base" or schedule.amends or not (is_newly_priced and lacks_a_base_rate(schedule)):
                continue
            deciders = self._behind(case, ("schedules", case.filing.schedules.index(schedule)))
            if any(self._decisions[n].role.strip() for n in deciders):
                continue
            if says_the_rest_is_unchanged(case, schedule):
                case.put(with_schedule(case.filing, replace(schedule, amends=True)))
            elif is_new_base:
                unsure += [(schedule.id, n) for n in deciders]
        if _standing_of(case.filing) != _standing_of(recorded) or case.draft.origin(case.path) != case.path:
            link_filings(self.draft, Plan(Request()), case.utility, {case.id})
        lost = {o.base.schedule.id: o.lost[0] for o in with_lost_rates(case.filing, case.lineage())} if unsure else {}
        for name, n in (entry for entry in unsure if entry[0] in lost):
            ask = "write amendment under `role` if that carries on, or base if this schedule replaces the whole"
            self._refuse(n, "role", f"{name} does not state the {lost[name]} that it had before; {ask}")

    def _behind(self, case: Case, trail: tuple[str | int, ...]) -> list[int]:
        """The decisions that recorded a figure at this trail, or within it."""
        figures = [figure.value for figure in figures_of(case) if figure.trail[: len(trail)] == trail]
        spots = {(type(value), value.amount, value.place) for value in figures}
        made = ((made.index_given, made.done.figure) for made in self._made_in(case))
        return [n for n, figure in made if figure and (type(figure), figure.amount, figure.place) in spots]

    def _refuse_new_errors(self) -> None:
        draft, cases = self.draft, list({id(made.case): made.case for made in self.made}.values())
        origins = {draft.origin(case.path).partition("/")[0] for case in cases}
        known = {
            (rule, issue.path, what)
            for utility in origins
            for rule, issue in errors_in(draft.store, utility, self._shelf)
            for what in (issue.trail, issue.message)
        }
        told: set[tuple[str, tuple[str | int, ...]]] = set()
        for utility in dict.fromkeys(case.utility for case in cases):
            for rule, issue in errors_in(DraftStore(draft), utility, self._shelf):
                is_known = any((rule, draft.origin(issue.path), what) in known for what in (issue.trail, issue.message))
                if not is_known and (issue.path, issue.trail) not in told:
                    told.add((issue.path, issue.trail))
                    self._blame(rule, issue, [case for case in cases if case.utility == utility])

    def _blame(self, rule: str, issue: Issue, cases: list[Case]) -> None:
        """On the decisions nearest to it: those of its figure, or else of its schedule, or else of its filing."""
        own = [case for case in cases if issue.path in (case.path, case.series_path)] or cases
        trails = (issue.trail, issue.trail[:2]) if len(issue.trail) >= 2 else ()
        nearest = next(filter(None, ([n for case in own for n in self._behind(case, trail)] for trail in trails)), None)
        fix = RULES[rule].fix if rule in RULES else ""
        message = f"{issue.message}; {fix[0].lower()}{fix[1:-1]}" if fix else issue.message
        if rule not in RULES:
            nearest = [n for case in own for n in self._behind(case, issue.trail)]
        for n in nearest if nearest is not None else self._likeliest(own):
            self._refuse(n, "", message)

    def _likeliest(self, cases: list[Case]) -> list[int]:
        made = [made.index_given for case in cases for made in self._made_in(case)]
        return [n for n in made if keyword(self._decisions[n].decision) == "answer"] or made[:1]


def _standing_of(filing: Filing) -> object:
    """What its links depend on."""
    return filing.effective, [(s.id, s.role, s.amends, s.classes, bool(s.charges)) for s in filing.schedules]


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
