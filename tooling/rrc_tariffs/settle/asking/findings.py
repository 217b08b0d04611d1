"""The errors of `check` as things to decide, and the missing rate that a filing's worked bills imply."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ...billing.examples import implied_rate
from ...checks import RULES
from ...checks.registry import Issue
from ...model import Filing, Waiver
from ...model.labels import capitalised, charge_name, count, folded, price_of
from ..decisions.decision import FaultError
from ..decisions.fields import Fields, keyword
from ..results import Question
from ..staged.filing import Case, Done
from ..staged.schedules import with_schedule

DERIVE, ERROR = "derive-", "error-"
# What to do in `settle`, where a rule's own advice is for someone who edits the file.
_FIXES = {
    "parts-sum": "mend the total or one of its parts",
    "example": "look for a rate that is misread or missing",
    "dates": "check the dates against the source",
    "supersedes": "answer which earlier filing it replaces",
    "ambiguous-service": "merge the two schedules, or give one a variant, or its own classes, area or towns",
    "negative-rate": "check the sign, and give a credit the kind other",
    "stray-base-rate": "move the charge to a base schedule, or make this schedule one",
    "duplicate": "take one out, or tell them apart by tier, block, area or dates",
    "incomplete-charge": "mend the charge",
    "unpaid-rider": "change who the rider is for, or move its charge to the schedule that it belongs to",
}


def with_fix(rule: str, issue: Issue) -> str:
    """Return an error's message, followed by what a person can do about it here."""
    fix = _FIXES.get(rule) or (RULES[rule].fix.removesuffix(".") if rule in RULES else "")
    return f"{issue.message}; {fix[0].lower()}{fix[1:]}" if fix else issue.message


def finding_questions(case: Case, errors: Sequence[tuple[str, Issue]]) -> Iterator[Question]:
    """Yield an offer for each rate that worked bills imply, and then each other error, once for a schedule."""
    filing = case.filing
    groups: dict[tuple[str, str], list[Issue]] = {}
    for rule, issue in errors:
        if issue.path == case.path:
            groups.setdefault((rule, _schedule_at(filing, issue)), []).append(issue)
    for (rule, name), issues in groups.items():
        schedule = next((own for own in filing.schedules if own.id == name), None)
        if rule == "example" and schedule and (charge := implied_rate(filing, schedule)):
            text = (
                f"{name} prints no {charge_name(charge).lower()}, but its worked bills all imply {price_of(charge)}. "
                "Record that as derived?"
            )
            yield Question(
                item=_key(DERIVE, name), filing=case.reference, kind="derive", text=text, candidates=("yes",)
            )
            continue
        text = capitalised(with_fix(rule, issues[0])) + "."
        text += f" There {'is' if len(issues) == 2 else 'are'} {len(issues) - 1} more like it." if issues[1:] else ""
        can_waive = rule in RULES and RULES[rule].waivable
        key = _key(f"{ERROR}{rule}-", name)
        yield Question(item=key, filing=case.reference, kind="error", text=text, candidates=("waive",) * can_waive)


def _schedule_at(filing: Filing, issue: Issue) -> str:
    is_in_one = len(issue.trail) > 1 and issue.trail[0] == "schedules"
    return filing.schedules[int(issue.trail[1])].id if is_in_one else ""


def _key(start: str, schedule: str) -> str:
    return (start + folded(schedule).replace(" ", "-")).rstrip("-")


def answer_derive(case: Case, key: str, fields: Fields) -> Done | None:
    """Record the implied rate, and return what to tell, or None if the schedule has a derived one already."""
    schedule = next((own for own in case.filing.schedules if _key(DERIVE, own.id) == key), None)
    charge = implied_rate(case.filing, schedule) if schedule else None
    if schedule and not charge and any(own.basis == "derived" for own in schedule.charges):
        return None
    if schedule is None or charge is None:
        raise FaultError(item="the worked bills no longer imply one missing rate; clear this decision")
    if keyword(fields.decision.value) != "yes":
        raise FaultError(value="write yes to record it, or add the rate yourself")
    note = f"It is not printed, and is worked out from the filing's {count(len(schedule.examples), 'example bill')}."
    charge = case.marked(replace(charge, basis="derived", note=note), "added")
    case.put(with_schedule(case.filing, replace(schedule, charges=(*schedule.charges, charge))))
    return Done(f"{charge_name(charge)}, {price_of(charge)} ({schedule.id}): derived", charge)


def answer_error(case: Case, key: str, fields: Fields) -> Done | None:
    """Waive a rule for the filing, and return what to tell, or None if it is waived already."""
    rule = max((name for name in RULES if f"{key}-".startswith(f"{ERROR}{name}-")), key=len, default=None)
    if rule is None or not RULES[rule].waivable or keyword(fields.decision.value) != "waive":
        raise FaultError(value="mend the figure or its schedule; only an error that is really so can take waive")
    if case.reader:
        raise FaultError(value="only a person can waive an error")
    fields.require("note", "say why the record is right as it stands")
    fields.require_sound()
    if any(waiver.rule == rule for waiver in case.filing.waivers):
        return None
    case.put(replace(case.filing, waivers=(*case.filing.waivers, Waiver(rule, fields.text("note") or ""))))
    return Done(f"The rule {rule} is waived")
