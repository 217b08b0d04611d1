"""This module lays out the summary of an import: what was read, what needs a person, and what to run next."""

from collections.abc import Callable

from ..history.open_amounts import may_block_a_bill
from ..intake.plan import Outcome, Plan
from ..model import Filing, Unresolved
from ..model.labels import count, words
from ..model.readers import reader_name
from ..store.layout import filing_path
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .suggestions import suggestion_text

_LISTED = 8
_MODEL_HINT = (
    "The rules left a base rate open. To have a model read the document, import it again with --model NAME --update "
    '--reason "...". `tariffs draft DOC --prompt` gives the same task to any assistant, for --draft FILE.'
)


def _result_text(outcome: Outcome, plan: Plan) -> str:
    """Return what the import does to one tariff, such as `new`, `rows added` or `unchanged`."""
    if outcome.is_new:
        return "new"
    done = [f"{' and '.join(outcome.attached)} attached"] if outcome.attached else []
    done += ["rows added"] if outcome.new_gas_cost_rows else []
    done += ["updated" if plan.request.reason else "differs"] if outcome.differences else []
    done += [f"lacks {count(len(outcome.absent), 'item')}"] if outcome.absent else []
    return ", ".join(done) or "unchanged"


def _open_items(outcome: Outcome) -> list[Unresolved]:
    """Return the unsettled amounts, those that may block a bill first.

    They are the recorded filing's, and any new ones among the gas costs of a later print of it.
    """
    seen = {item.amount for item in outcome.filing.unresolved}
    later = outcome.read.sources[0] not in outcome.filing.sources
    unseen = [
        item for item in outcome.read.unresolved if later and item.amount not in seen and item.section == "gas_cost"
    ]
    items = [item for item in (*outcome.filing.unresolved, *unseen) if not item.settled]
    return sorted(items, key=lambda item: not may_block_a_bill(item, outcome.filing))


def open_amounts(outcome: Outcome) -> list[str]:
    """Return a line for each unsettled amount, those that may block a bill first."""
    return list(map(_amount_text, _open_items(outcome)))


def _amount_text(item: Unresolved) -> str:
    where = ", ".join(filter(None, (item.place, item.schedule or words(item.section))))
    suggestion = suggestion_text(item.suggestion)
    about = "; ".join(filter(None, (suggestion and f"perhaps {suggestion}", item.reason)))
    return f"{item.amount} ({where})" + (f": {about}" if about else "")


def _amount_blocks(outcome: Outcome, path: str) -> list[Block]:
    items = _open_items(outcome)
    if not items:
        return []
    blocking = sum(may_block_a_bill(item, outcome.filing) for item in items)
    urgency = f", of which {blocking:,} may block a bill" if blocking else ""
    lines = list(map(_amount_text, items[:_LISTED]))
    if len(items) > _LISTED:
        lines.append(f"and {len(items) - _LISTED:,} more: `tariffs settle` lists them all")
    return [Paragraph(f"{path}: settle {count(len(items), 'amount')}{urgency}"), Bullets(lines, "warning")]


def _caution_blocks(outcome: Outcome, path: str) -> list[Block]:
    cautions = outcome.cautions
    return [Paragraph(f"{path}: check the rates against the source"), Bullets(cautions, "warning")] if cautions else []


def _task_blocks(plan: Plan, display_path: Callable[[str], str]) -> list[Block]:
    """Return the section "Needs a person", or nothing if there is nothing to do."""
    blocks: list[Block] = []
    for outcome in plan.outcomes:
        blocks += [
            *_caution_blocks(outcome, display_path(outcome.path)),
            *_amount_blocks(outcome, display_path(outcome.path)),
        ]
    links = []
    for (utility, new), candidates in plan.doubts.items():
        path = display_path(filing_path(utility, new))
        links.append(f"{path}: if it replaces one of {', '.join(candidates)}, say which in `tariffs settle`")
    questions = links + plan.questions
    blocks += [Bullets(questions, "warning")] if questions else []
    return [Heading("Needs a person"), *blocks] if blocks else []


def _passed_over_blocks(stretches: tuple[str, ...]) -> list[Block]:
    more = f"; and {len(stretches) - _LISTED:,} more" if len(stretches) > _LISTED else ""
    return [Paragraph(f"Passed over: {'; '.join(stretches[:_LISTED])}{more}.")] if stretches else []


def _link_blocks(plan: Plan) -> list[Block]:
    lines = [f"{new} supersedes {', '.join(old)}" for (_, new), old in plan.links.items()]
    lines += [f"{new} adopts {', '.join(proposals)}" for (_, new), proposals in plan.adopted_proposals.items()]
    return [*map(Paragraph, plan.merges + plan.takeovers), *([Bullets(lines)] if lines else [])]


def _charge_count(filing: Filing) -> int:
    return sum(len(schedule.charges) for schedule in filing.schedules)


def _outcome_row(outcome: Outcome, plan: Plan) -> list[str]:
    filing = outcome.filing
    return [
        f"{filing.series} (proposal)" if filing.proposed else filing.series,
        outcome.kind,
        str(filing.effective or "undated"),
        str(_charge_count(outcome.read)),
        str(outcome.new_gas_cost_rows),
        str(len(outcome.read.service_charges)),
        _result_text(outcome, plan),
    ]


def _document_blocks(document: str, plan: Plan) -> list[Block]:
    outcomes = [outcome for outcome in plan.outcomes if outcome.document == document]
    rows = [_outcome_row(outcome, plan) for outcome in outcomes]
    utilities = ", ".join(dict.fromkeys(outcome.utility for outcome in outcomes))
    noun = "statement" if outcomes[0].is_statement else "tariff"
    return [
        Heading(f"{document}: {count(len(outcomes), noun)} of {utilities}"),
        Table(["Tariff", "Kind", "Effective", "Charges", "New gas rows", "Fees", "Result"], rows, right=(3, 4, 5)),
        *_passed_over_blocks(plan.passed_over.get(document, ())),
        *_reader_blocks(outcomes, plan.read_by.get(document)),
    ]


def _reader_blocks(outcomes: list[Outcome], read_by: str | None) -> list[Block]:
    """Return what a draft's reader got past the check, or nothing if the rules read the document."""
    if read_by is None:
        return []
    charges = [charge for outcome in outcomes for schedule in outcome.read.schedules for charge in schedule.charges]
    said = (
        f"Read by {reader_name(read_by)}: the page bears out {count(sum(bool(c.read_by) for c in charges), 'charge')}."
    )
    if disputed := sum(charge.rules_read is not None for charge in charges):
        said += f" The rules read {disputed:,} otherwise, which puts a doubt on their bills."
    return [Paragraph(f"{said} They are unconfirmed until a person confirms them in `tariffs settle`.")]


def _lacks_a_base_rate(outcome: Outcome) -> bool:
    filing = outcome.filing
    has_no_charge = not any(schedule.charges for schedule in filing.schedules)
    return any(has_no_charge or may_block_a_bill(item, filing) for item in _open_items(outcome))


def _difference_blocks(plan: Plan) -> list[Block]:
    differences = [
        f"{outcome.filing.series}, {item.label}: recorded {item.old or 'none'}, document {item.new or 'none'}"
        for outcome in plan.outcomes
        for item in outcome.differences
    ]
    if not differences:
        return []
    title = "Updated" if plan.request.reason else 'Differs from the record (to accept: --update --reason "...")'
    return [Heading(title), Bullets(differences, "warning")]


def import_blocks(plan: Plan, display_path: Callable[[str], str], ending: str, next_step: str | None) -> list[Block]:
    """Return the whole summary.

    `display_path` gives a path as the user should see it, and `ending` says what was written.
    """
    blocks: list[Block] = []
    for document in dict.fromkeys(outcome.document for outcome in plan.outcomes):
        blocks += _document_blocks(document, plan)
    blocks += [*_link_blocks(plan), *_difference_blocks(plan), *_task_blocks(plan, display_path)]
    if not plan.read_by and any(outcome.is_new and _lacks_a_base_rate(outcome) for outcome in plan.outcomes):
        blocks.append(Paragraph(_MODEL_HINT))
    if plan.format_raise:
        blocks.append(Paragraph(str(plan.format_raise), "warning"))
    blocks.append(Paragraph(ending))
    if next_step:
        blocks.append(Paragraph(f"Next: {next_step}"))
    return blocks
