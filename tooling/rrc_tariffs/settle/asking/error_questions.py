"""Turns the errors that `check` finds in a filing into questions for a person.

Where a filing's worked bills imply a rate that it does not print, the question offers to record that rate.
`applying/answers.py` records the answers.
"""

from collections.abc import Iterator, Sequence

from ...billing.examples import implied_rate
from ...checks import RULES
from ...checks.registry import Issue
from ...model import Filing
from ...model.labels import capitalised, charge_name, folded, price_of
from ..results import Question
from ..staged.filing import StagedFiling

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


def error_questions(staged: StagedFiling, errors: Sequence[tuple[str, Issue]]) -> Iterator[Question]:
    """Yield one question for each rule that a schedule breaks, or an offer of the rate that its worked bills imply."""
    filing = staged.filing
    groups: dict[tuple[str, str], list[Issue]] = {}
    for rule, issue in errors:
        if issue.path == staged.path:
            groups.setdefault((rule, _schedule_at(filing, issue)), []).append(issue)
    for (rule, name), issues in groups.items():
        schedule = next((own for own in filing.schedules if own.id == name), None)
        if rule == "example" and schedule and (charge := implied_rate(filing, schedule)):
            text = (
                f"{name} prints no {charge_name(charge).lower()}, but its worked bills all imply {price_of(charge)}. "
                "Record that as derived?"
            )
            yield Question(
                item=question_key(DERIVE, name), filing=staged.reference, kind="derive", text=text, candidates=("yes",)
            )
            continue
        text = capitalised(with_fix(rule, issues[0])) + "."
        if others := len(issues) - 1:
            text += f" There {'is' if others == 1 else 'are'} {others} more like it."
        can_waive = rule in RULES and RULES[rule].waivable
        key = question_key(f"{ERROR}{rule}-", name)
        candidates = ("waive",) if can_waive else ()
        yield Question(item=key, filing=staged.reference, kind="error", text=text, candidates=candidates)


def _schedule_at(filing: Filing, issue: Issue) -> str:
    """Return the ID of the schedule that an error points into, or "" if it points elsewhere."""
    is_in_one = len(issue.trail) > 1 and issue.trail[0] == "schedules"
    return filing.schedules[int(issue.trail[1])].id if is_in_one else ""


def question_key(start: str, schedule: str) -> str:
    """Return the key of a question about a schedule, as it appears under `item`."""
    return (start + folded(schedule).replace(" ", "-")).rstrip("-")
