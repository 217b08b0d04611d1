"""This module deals with proposed rates, which are in force on no date.

To show what a proposal would change, `diff` compares a trial record in which it has been adopted.
"""

from datetime import date

from msgspec.structs import replace

from ..model import Filing
from .linking import propose_links
from .utility_record import UtilityRecord


def adopters(record: UtilityRecord, proposal: Filing) -> list[Filing]:
    """Return the filings that adopt a proposal."""
    return [filing for filing in record.history.filings if proposal.id in filing.adopts]


def pending_proposals(record: UtilityRecord) -> list[Filing]:
    """Return the proposals that are neither withdrawn nor adopted."""
    adopted = {name for filing in record.history.filings for name in filing.adopts}
    return [f for f in record.history.filings if f.proposed and not f.withdrawn and f.id not in adopted]


def as_if_adopted(record: UtilityRecord, proposal: Filing) -> UtilityRecord:
    """Return the record as it stood before the proposal's date, with the proposal as its last filing."""
    day = _day_of(record, proposal)
    earlier = [filing for filing in record.history.dated if filing.order[0] < day]
    trials = [] if earlier else _current_rates_of(record, proposal)
    trials.append(replace(proposal, proposed=False, effective=day, withdrawn=None))
    links = propose_links([*earlier, *trials], {proposal.id}).supersedes
    trials = [replace(filing, supersedes=links.get(filing.id, filing.supersedes)) for filing in trials]
    return UtilityRecord(record.store, record.folder, [*earlier, *trials], record.today)


def _day_of(record: UtilityRecord, proposal: Filing) -> date:
    """Return a proposal's date. For an undated one it is that of its adoption, or else today."""
    adopted = [filing.effective for filing in adopters(record, proposal) if filing.effective]
    return proposal.effective or min(adopted, default=record.today)


def _current_rates_of(record: UtilityRecord, proposal: Filing) -> list[Filing]:
    """Return the undated filings that stand in for rates on record, such as the notice's own current charges."""
    undated = [f for f in record.history.filings if not (f.effective or f.proposed or f.withdrawn)]
    own = [filing for filing in undated if set(filing.sources) & set(proposal.sources)]
    return [replace(filing, effective=date.min) for filing in own or undated]
