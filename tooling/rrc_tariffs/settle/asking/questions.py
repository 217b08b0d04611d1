"""What the importer could not tell about a filing, and a person's answers."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...history.amending import DROPPED_CHARGE
from ...history.filing_history import History
from ...history.linking import propose_links
from ...history.matching import continues
from ...history.services import Service
from ...intake.adoption import propose_adoptions
from ...model import Filing, Waiver
from ...model.labels import folded
from ..applying.amount_decisions import STALE
from ..applying.moving import move_to_utility, rename_for_date
from ..decisions.decision import Decision, FaultError
from ..decisions.fields import Fields, keyword
from ..results import Question
from ..staged.filing import Case, Done
from ..staged.schedules import with_schedule
from .findings import DERIVE, ERROR, answer_derive, answer_error

_AMENDS = "amends-"


def questions_of(case: Case, history: History, *, is_new: bool) -> Iterator[Question]:
    """A filing that `is_new` is not yet in git, and so may still change its utility."""
    filing, name = history.by_id[case.id], case.reference
    if filing.effective is None and not filing.proposed:
        yield Question(item="effective", filing=name, kind="effective", text="On what date did it take effect?")
    elif not filing.tariff:
        text = "On what date is it to take effect?" if filing.proposed else "On what date did it take effect?"
        current = str(filing.effective or "")
        yield Question(item="effective", filing=name, kind="effective", text=text, current=current, open=False)
    if candidates := _predecessors(filing, history):
        text = "Which filing does it replace or amend?"
        yield Question(item="supersedes", filing=name, kind="supersedes", text=text, candidates=candidates)
    if proposals := propose_adoptions(history.filings, {filing.id}).doubts.get(filing.id):
        text = "Which proposal does it put into effect?"
        yield Question(item="adopts", filing=name, kind="adopts", text=text, candidates=tuple(proposals))
    for schedule, lost in {own.base.schedule.id: own.lost for own in with_lost_rates(filing, history)}.items():
        text = f"{schedule} does not state the {' or '.join(lost)} that it had before. Does that carry on?"
        yield Question(item=_amends_key(schedule), filing=name, kind="amends", text=text, candidates=("yes", "no"))
    if is_new:
        yield Question(
            item="utility",
            filing=name,
            kind="utility",
            text="Whose filing is it?",
            candidates=tuple(case.staging.utilities()),
            current=case.utility,
            open=False,
        )


def _amends_key(schedule: str) -> str:
    return _AMENDS + folded(schedule).replace(" ", "-")


def with_lost_rates(filing: Filing, history: History) -> list[Service]:
    """Return its services that lack a base rate which the schedule before them had."""
    standing = history.cards_on(history.counts_from(filing)) if filing.id in history.steps else []
    return [card.service for card in standing if card.service.lost and card.filing.id == filing.id]


def _predecessors(filing: Filing, history: History) -> tuple[str, ...]:
    """Those that it may replace or amend, where that is in doubt."""
    unlinked = history.steps[filing.id].firsts if filing.id in history.steps else []
    standing = history.steps[filing.id].before.services if unlinked else ()
    if not standing or filing.supersedes:
        return ()
    amended = {old.latest.id for new in unlinked if new.amends for old in standing if continues(old.scope, new.scope)}
    return tuple(sorted(amended.union(propose_links(history.filings, {filing.id}).doubts.get(filing.id, ()))))


def answer(case: Case, decision: Decision) -> Done | None:
    """None if the record says so already."""
    key, fields = decision.item.strip().lower(), Fields(decision)
    if not decision.value.strip():
        raise FaultError(value="`value` is empty; write the answer there")
    if key == "effective":
        return _answer_date(case, fields)
    if key == "utility":
        return move_to_utility(case, decision.value.strip())
    if key in ("supersedes", "adopts"):
        return _answer_link(case, key, fields.text("value") or "")
    if key.startswith(_AMENDS):
        return _answer_amends(case, key, fields)
    if key.startswith((DERIVE, ERROR)):
        return (answer_derive if key.startswith(DERIVE) else answer_error)(case, key, fields)
    raise FaultError(item=f"no question {key!r}; write effective, utility, supersedes or adopts under `item`")


def _answer_date(case: Case, fields: Fields) -> Done | None:
    fields.require("value", "write a date such as 2023-02-28")
    day, recorded = fields.day("value"), case.filing.effective
    fields.require_sound()
    if day == recorded:
        return None
    case.put(replace(case.filing, effective=day))
    return Done(f"Effective {day}" + (f", not {recorded}" if recorded else rename_for_date(case)))


def _answer_link(case: Case, key: str, value: str) -> Done | None:
    links = _typed_ids(case, value, proposed=key == "adopts")
    if set(links) == set(getattr(case.filing, key)):
        return None
    case.put(replace(case.filing, **{key: links}))
    return Done(f"{key.capitalize()} {', '.join(links) or 'nothing'}")


def _typed_ids(case: Case, value: str, *, proposed: bool) -> tuple[str, ...]:
    """As they are on record. Each must be one of the utility's proposals, or one of its other filings."""
    known = {
        filing.id.lower(): filing.id for filing in case.staging.filings(case.utility) if filing.proposed == proposed
    }
    found = set()
    for typed in filter(None, re.split(r"[\s,;]+", value)):
        name = typed.rpartition("/")[2].lower()
        if name not in known:
            noun = "proposal" if proposed else "filing"
            raise FaultError(value=f"{case.utility} has no {noun} {name!r}; give an ID that `tariffs list` shows")
        found.add(known[name])
    return tuple(sorted(found))


def _answer_amends(case: Case, key: str, fields: Fields) -> Done | None:
    filing, reply = case.filing, keyword(fields.decision.value)
    schedule = next((schedule for schedule in filing.schedules if _amends_key(schedule.id) == key), None)
    if schedule is None:
        raise FaultError(item=STALE)
    if reply not in ("yes", "no"):
        raise FaultError(value="write yes if the earlier rate carries on, or no if it has ended")
    if reply == "yes":
        case.put(with_schedule(filing, replace(schedule, amends=True)))
        return None if schedule.amends else Done(f"{schedule.id} amends the schedule before it")
    if any(waiver.rule == DROPPED_CHARGE for waiver in filing.waivers):
        return None
    reason = fields.text("note") or f"{schedule.id} is stated in full, and what it leaves out has ended"
    case.put(replace(filing, waivers=(*filing.waivers, Waiver(DROPPED_CHARGE, reason))))
    return Done(f"What {schedule.id} leaves out has ended")
