"""Words the warnings that an import gives when a document and the record do not say the same."""

from ..model import Document, Filing
from ..model.labels import count
from .absences import charge_text
from .merge import updated_filing
from .outcome import Outcome
from .rereading import is_rereading, reads_scans_anew, unread_charges

_NAMED = 3


def proposal_recorded_as_rates_warning(others: list[Filing], document: Document) -> str | None:
    """Return a warning if this proposal is on record as rates in force, or else None.

    Format 1 had no proposals, so an older archive may hold one in that way.
    """
    if not all(tariff.filing.proposed for tariff in document.tariffs):
        return None
    for other in others:
        if is_rereading(other, document.tariffs[0].filing) and not (other.proposed or other.withdrawn):
            return f"is a proposal, but {other.id} records it as rates; if that is wrong, mark it `withdrawn`"
    return None


def unread_charges_warning(updated: Filing, recorded: Filing, fresh: Filing) -> str | None:
    """Return a warning of recorded charges that a new reading of the same document lacks, or None if it has all."""
    if not is_rereading(recorded, fresh):
        return None
    absent = [charge_text(schedule, charge) for schedule, charge in unread_charges(updated, fresh)]
    if not absent:
        return None
    listed = ", ".join(absent[:_NAMED])
    if len(absent) > _NAMED:
        listed += f" and {count(len(absent) - _NAMED, 'other charge')}"
    return f"this reading lacks {listed} of {recorded.id}; the record keeps it, so check it"


def absent_from_print_warning(outcome: Outcome) -> str | None:
    """Return a warning of what a later print lacks, or None if it lacks nothing."""
    return f"lacks {', '.join(outcome.absent)} of {outcome.filing.id}; the record keeps it" if outcome.absent else None


def unrecorded_details_warning(updated: Filing, fresh: Filing) -> str | None:
    """Return a warning of what only `--update` would add to the record, or None if there is nothing.

    A key that format 1 lacks does not count as a difference, but one that changes a bill must not pass in silence.
    """
    if reads_scans_anew(updated, fresh):
        return f"its scanned pages are not part of {updated.id}; --update adds their amounts"
    if updated_filing(updated, fresh, complete=True) is updated:
        return None
    unrecorded = "an allowance, an amendment, a yearly fee or an unpriced charge"
    return f"states {unrecorded} that {updated.id} does not record; --update adds it"
