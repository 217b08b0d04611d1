"""Pairs the two filings of a notice that prints both current and proposed rates.

Each filing is called a side of the notice, and a decision may put a figure in either.
"""

from dataclasses import replace as replaced

from ...model import Filing
from ...store import layout
from ..decisions.fields import Fields
from .filing import StagedFiling

_SUFFIX = "-proposed"


def other_side_of_notice(staged: StagedFiling) -> StagedFiling | None:
    """Return the proposal beside a filing's current rates, or the reverse, or None if it has no other side."""
    own = staged.filing
    documents = [(source.sha256, source.pages) for source in own.sources[:1]]
    for filing in staged.staging.filings(staged.utility):
        is_same_document = [(source.sha256, source.pages) for source in filing.sources[:1]] == documents
        if documents and is_same_document and filing.tariff == own.tariff and filing.proposed != own.proposed:
            return replaced(staged, id=filing.id, renamed={})
    return None


def side_for_decision(staged: StagedFiling, fields: Fields) -> StagedFiling:
    """Return the filing itself, or the notice's other side if the decision's `proposed` says so, creating it if need
    be.
    """
    answer = fields.choice("proposed", ("yes", "no"))
    fields.raise_faults()
    own = staged.filing
    if answer is None or (answer == "yes") == own.proposed:
        return staged
    if other := other_side_of_notice(staged):
        return other
    taken = {filing.id for filing in staged.staging.filings(staged.utility)}
    name = own.id.removesuffix(_SUFFIX) if own.proposed else own.id + _SUFFIX
    while name in taken:
        name += "-2"
    filing = Filing(
        name, own.tariff, sources=own.sources, sections=("rate_schedules",), extent="sheets", proposed=not own.proposed
    )
    staged.staging.put(layout.filing_path(staged.utility, name), filing)
    return replaced(staged, id=name, renamed={})
