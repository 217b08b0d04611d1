"""Records a person's answers to the questions that `asking/questions.py` and `asking/error_questions.py` put."""

import re

from msgspec.structs import replace

from ...billing.examples import implied_rate
from ...checks import RULES
from ...history.amending import DROPPED_CHARGE
from ...model import Waiver
from ...model.labels import charge_name, count, price_of
from ..asking.error_questions import DERIVE, ERROR, question_key
from ..asking.questions import AMENDS, amends_key
from ..decisions.decision import Decision, DecisionError
from ..decisions.fields import Fields, keyword
from ..staged.filing import DecisionResult, StagedFiling
from ..staged.schedules import with_schedule
from .amount_decisions import STALE
from .moving import move_to_utility, rename_for_date


def answer_question(staged: StagedFiling, decision: Decision) -> DecisionResult | None:
    """Record the answer to a question. Return the result, or None if the record says so already."""
    key, fields = decision.item.strip().lower(), Fields(decision)
    if not decision.value.strip():
        raise DecisionError(value="`value` is empty; write the answer there")
    if key == "effective":
        return _answer_date(staged, fields)
    if key == "utility":
        return move_to_utility(staged, decision.value.strip())
    if key in ("supersedes", "adopts"):
        return _answer_link(staged, key, fields.text("value") or "")
    if key.startswith(AMENDS):
        return _answer_amends(staged, key, fields)
    if key.startswith(DERIVE):
        return _answer_derive(staged, key, fields)
    if key.startswith(ERROR):
        return _answer_error(staged, key, fields)
    raise DecisionError(item=f"no question {key!r}; write effective, utility, supersedes or adopts under `item`")


def _answer_date(staged: StagedFiling, fields: Fields) -> DecisionResult | None:
    fields.require("value", "write a date such as 2023-02-28")
    day, recorded = fields.day("value"), staged.filing.effective
    fields.raise_faults()
    if day == recorded:
        return None
    staged.put(replace(staged.filing, effective=day))
    return DecisionResult(f"Effective {day}" + (f", not {recorded}" if recorded else rename_for_date(staged)))


def _answer_link(staged: StagedFiling, key: str, value: str) -> DecisionResult | None:
    """Set the filing's `supersedes` or `adopts`. Return the result, or None if it is set so already."""
    links = _typed_ids(staged, value, proposed=key == "adopts")
    if set(links) == set(getattr(staged.filing, key)):
        return None
    staged.put(replace(staged.filing, **{key: links}))
    return DecisionResult(f"{key.capitalize()} {', '.join(links) or 'nothing'}")


def _typed_ids(staged: StagedFiling, value: str, *, proposed: bool) -> tuple[str, ...]:
    """Return the typed filing IDs as they are on record.

    Raise DecisionError for an ID that is not one of the utility's proposals (if `proposed`) or of its other filings.
    """
    known = {
        filing.id.lower(): filing.id for filing in staged.staging.filings(staged.utility) if filing.proposed == proposed
    }
    found = set()
    for typed in filter(None, re.split(r"[\s,;]+", value)):
        name = typed.rpartition("/")[2].lower()
        if name not in known:
            noun = "proposal" if proposed else "filing"
            raise DecisionError(value=f"{staged.utility} has no {noun} {name!r}; give an ID that `tariffs list` shows")
        found.add(known[name])
    return tuple(sorted(found))


def _answer_amends(staged: StagedFiling, key: str, fields: Fields) -> DecisionResult | None:
    """Record whether an omitted rate carries on. Return the result, or None if the record says so already."""
    filing, reply = staged.filing, keyword(fields.decision.value)
    schedule = next((schedule for schedule in filing.schedules if amends_key(schedule.id) == key), None)
    if schedule is None:
        raise DecisionError(item=STALE)
    if reply not in ("yes", "no"):
        raise DecisionError(value="write yes if the earlier rate carries on, or no if it has ended")
    if reply == "yes":
        staged.put(with_schedule(filing, replace(schedule, amends=True)))
        return None if schedule.amends else DecisionResult(f"{schedule.id} amends the schedule before it")
    if any(waiver.rule == DROPPED_CHARGE for waiver in filing.waivers):
        return None
    reason = fields.text("note") or f"{schedule.id} is stated in full, and what it leaves out has ended"
    staged.put(replace(filing, waivers=(*filing.waivers, Waiver(DROPPED_CHARGE, reason))))
    return DecisionResult(f"What {schedule.id} leaves out has ended")


def _answer_derive(staged: StagedFiling, key: str, fields: Fields) -> DecisionResult | None:
    """Record the rate that the worked bills imply.

    Return the result, or None if a derived rate is on record already.
    """
    schedule = next((own for own in staged.filing.schedules if question_key(DERIVE, own.id) == key), None)
    charge = implied_rate(staged.filing, schedule) if schedule else None
    if schedule and not charge and any(own.basis == "derived" for own in schedule.charges):
        return None
    if schedule is None or charge is None:
        raise DecisionError(item="the worked bills no longer imply one missing rate; clear this decision")
    if keyword(fields.decision.value) != "yes":
        raise DecisionError(value="write yes to record it, or add the rate yourself")
    note = f"It is not printed, and is worked out from the filing's {count(len(schedule.examples), 'example bill')}."
    charge = staged.marked(replace(charge, basis="derived", note=note), "added")
    staged.put(with_schedule(staged.filing, replace(schedule, charges=(*schedule.charges, charge))))
    return DecisionResult(f"{charge_name(charge)}, {price_of(charge)} ({schedule.id}): derived", charge)


def _answer_error(staged: StagedFiling, key: str, fields: Fields) -> DecisionResult | None:
    """Waive a rule for the filing. Return the result, or None if the rule is waived already."""
    rule = max((name for name in RULES if f"{key}-".startswith(f"{ERROR}{name}-")), key=len, default=None)
    if rule is None or not RULES[rule].waivable or keyword(fields.decision.value) != "waive":
        raise DecisionError(value="mend the figure or its schedule; only an error that is really so can take waive")
    if staged.reader:
        raise DecisionError(value="only a person can waive an error")
    fields.require("note", "say why the record is right as it stands")
    fields.raise_faults()
    if any(waiver.rule == rule for waiver in staged.filing.waivers):
        return None
    staged.put(replace(staged.filing, waivers=(*staged.filing.waivers, Waiver(rule, fields.text("note") or ""))))
    return DecisionResult(f"The rule {rule} is waived")
