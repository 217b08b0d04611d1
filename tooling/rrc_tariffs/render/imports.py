"""The summary of an import: what was read, what needs a person, and what to run next."""

from collections.abc import Callable

from ..intake.plan import Outcome, Plan
from ..model import Filing
from ..model.labels import count, words
from ..store.layout import filing_path
from .blocks import Block, Bullets, Heading, Paragraph, Table

_LISTED = 8


def _result(outcome: Outcome, plan: Plan) -> str:
    if outcome.is_new:
        return "new"
    done = [f"{' and '.join(outcome.attached)} attached"] if outcome.attached else []
    done += ["rows added"] if outcome.new_gas_cost_rows else []
    done += ["updated" if plan.request.reason else "differs"] if outcome.differences else []
    return ", ".join(done) or "unchanged"


def open_amounts(outcome: Outcome) -> list[str]:
    """The recorded filing's open amounts, and a later print's that the record has never seen."""
    seen = {item.amount for item in outcome.filing.unresolved}
    later = outcome.read.sources[0] not in outcome.filing.sources
    unseen = [
        item for item in outcome.read.unresolved if later and item.amount not in seen and item.section == "gas_cost"
    ]
    return [
        f"{item.amount} ({', '.join(filter(None, (item.place, item.schedule or words(item.section))))})"
        for item in (*outcome.filing.unresolved, *unseen)
        if not item.settled
    ]


def _charges(filing: Filing) -> int:
    return sum(len(schedule.charges) for schedule in filing.schedules)


def import_blocks(plan: Plan, shown: Callable[[str], str], ending: str, next_step: str | None) -> list[Block]:
    blocks: list[Block] = []
    for document in dict.fromkeys(outcome.document for outcome in plan.outcomes):
        outcomes = [outcome for outcome in plan.outcomes if outcome.document == document]
        rows = [
            [
                o.filing.series,
                str(o.filing.effective or "undated"),
                str(_charges(o.read)),
                str(o.new_gas_cost_rows),
                str(len(o.read.service_charges)),
                _result(o, plan),
            ]
            for o in outcomes
        ]
        utilities = ", ".join(dict.fromkeys(outcome.utility for outcome in outcomes))
        blocks += [
            Heading(f"{document}: {count(len(outcomes), 'tariff')} of {utilities}"),
            Table(["Tariff", "Effective", "Charges", "New gas cost rows", "Fees", "Result"], rows, (2, 3, 4)),
        ]
    if plan.links:
        blocks.append(Bullets([f"{new} supersedes {', '.join(old)}" for (_, new), old in plan.links.items()]))
    differences = [
        f"{o.filing.series}, {item.label}: recorded {item.old or 'none'}, document {item.new or 'none'}"
        for o in plan.outcomes
        for item in o.differences
    ]
    if differences:
        title = "Updated" if plan.request.reason else 'Differs from the record (to accept: --update --reason "...")'
        blocks += [Heading(title), Bullets(differences, "warning")]
    tasks = [
        f"{shown(outcome.path)}: place or settle "
        + "; ".join(amounts[:_LISTED])
        + " and more" * (len(amounts) > _LISTED)
        for outcome in plan.outcomes
        if (amounts := open_amounts(outcome))
    ]
    tasks += [
        f"{shown(filing_path(utility, new))}: if it replaces one of {', '.join(old)}, name that under `supersedes`"
        for (utility, new), old in plan.doubts.items()
    ]
    if tasks:
        blocks += [Heading("Needs a person"), Bullets(tasks, "warning")]
    return [*blocks, Paragraph(ending), *([Paragraph(f"Next: {next_step}")] if next_step else [])]
