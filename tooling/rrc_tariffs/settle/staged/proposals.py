"""A notice's current and proposed rates are two filings of one document. A decision may put a figure in either."""

from dataclasses import replace as replaced

from ...model import Filing
from ...store import layout
from ..decisions.fields import Fields
from .filing import Case

_SUFFIX = "-proposed"


def other_side(case: Case) -> Case | None:
    """Return the proposal beside a filing's current rates, or the current rates beside a proposal, or None."""
    own = case.filing
    documents = [(source.sha256, source.pages) for source in own.sources[:1]]
    for filing in case.staging.filings(case.utility):
        is_same_document = [(source.sha256, source.pages) for source in filing.sources[:1]] == documents
        if documents and is_same_document and filing.tariff == own.tariff and filing.proposed != own.proposed:
            return replaced(case, id=filing.id, renamed={})
    return None


def home_for(case: Case, fields: Fields) -> Case:
    """Return the case itself, or its other side if the decision's `proposed` says so. That is started if need be."""
    answer = fields.choice("proposed", ("yes", "no"))
    fields.require_sound()
    own = case.filing
    if answer is None or (answer == "yes") == own.proposed:
        return case
    if other := other_side(case):
        return other
    taken = {filing.id for filing in case.staging.filings(case.utility)}
    name = own.id.removesuffix(_SUFFIX) if own.proposed else own.id + _SUFFIX
    while name in taken:
        name += "-2"
    filing = Filing(
        name, own.tariff, sources=own.sources, sections=("rate_schedules",), extent="sheets", proposed=not own.proposed
    )
    case.staging.put(layout.filing_path(case.utility, name), filing)
    return replaced(case, id=name, renamed={})
