"""Asks what the importer could not tell about a filing as a whole, such as its date or what it supersedes.

`applying/answers.py` records the answers.
"""

from collections.abc import Iterator

from ...history.filing_history import History
from ...history.linking import propose_links
from ...history.matching import continues
from ...history.services import Service
from ...intake.adopted_proposals import find_adopted_proposals
from ...model import Filing
from ...model.labels import folded
from ..results import Question
from ..staged.filing import StagedFiling

AMENDS = "amends-"


def questions_of(staged: StagedFiling, history: History, *, is_new: bool) -> Iterator[Question]:
    """Yield the questions about a filing. One that `is_new` is not in git yet, so its utility may still change."""
    filing, name = history.by_id[staged.id], staged.reference
    if filing.effective is None and not filing.proposed:
        yield Question(item="effective", filing=name, kind="effective", text="On what date did it take effect?")
    elif not filing.tariff:
        text = "On what date is it to take effect?" if filing.proposed else "On what date did it take effect?"
        current = str(filing.effective or "")
        yield Question(item="effective", filing=name, kind="effective", text=text, current=current, open=False)
    if candidates := _possible_predecessors(filing, history):
        text = "Which filing does it replace or amend?"
        yield Question(item="supersedes", filing=name, kind="supersedes", text=text, candidates=candidates)
    if proposals := find_adopted_proposals(history.filings, {filing.id}).doubts.get(filing.id):
        text = "Which proposal does it put into effect?"
        yield Question(item="adopts", filing=name, kind="adopts", text=text, candidates=tuple(proposals))
    lost_rates = {service.base.schedule.id: service.lost for service in services_with_lost_rates(filing, history)}
    for schedule, lost in lost_rates.items():
        text = f"{schedule} does not state the {' or '.join(lost)} that it had before. Does that carry on?"
        yield Question(item=amends_key(schedule), filing=name, kind="amends", text=text, candidates=("yes", "no"))
    if is_new:
        yield Question(
            item="utility",
            filing=name,
            kind="utility",
            text="Whose filing is it?",
            candidates=tuple(staged.staging.utilities()),
            current=staged.utility,
            open=False,
        )


def amends_key(schedule: str) -> str:
    """Return the key of the question whether a schedule amends the one before it."""
    return AMENDS + folded(schedule).replace(" ", "-")


def services_with_lost_rates(filing: Filing, history: History) -> list[Service]:
    """Return a filing's services that lack a base rate which the schedule before them had."""
    in_force = history.cards_on(history.counts_from(filing)) if filing.id in history.steps else []
    return [card.service for card in in_force if card.service.lost and card.filing.id == filing.id]


def _possible_predecessors(filing: Filing, history: History) -> tuple[str, ...]:
    """Return the IDs of the filings that this one may replace or amend, or none if that is not in doubt."""
    unlinked = history.steps[filing.id].firsts if filing.id in history.steps else []
    in_force = history.steps[filing.id].before.services if unlinked else ()
    if not in_force or filing.supersedes:
        return ()
    amended = {old.latest.id for new in unlinked if new.amends for old in in_force if continues(old.scope, new.scope)}
    doubtful = propose_links(history.filings, {filing.id}).doubts.get(filing.id, ())
    return tuple(sorted(amended.union(doubtful)))
