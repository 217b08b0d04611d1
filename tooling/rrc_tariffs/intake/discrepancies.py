"""The warnings of an import whose document and record do not say the same. Each is None if there is nothing to say."""

from ..model import Document, Filing
from ..model.labels import count
from .absences import charge_text
from .merge import updated_filing
from .outcome import Outcome
from .rereading import is_rereading, reads_scans_anew, unread_charges

_NAMED = 3


def taken_for_rates(others: list[Filing], document: Document) -> str | None:
    """Format 1 knew no proposals, so one may be on record as rates in force."""
    if not all(tariff.filing.proposed for tariff in document.tariffs):
        return None
    for other in others:
        if is_rereading(other, document.tariffs[0].filing) and not (other.proposed or other.withdrawn):
            return f"is a proposal, but {other.id} records it as rates; if that is wrong, mark it `withdrawn`"
    return None


def not_read(updated: Filing, recorded: Filing, fresh: Filing) -> str | None:
    """What stays on record although this reading does not have it."""
    if not is_rereading(recorded, fresh):
        return None
    absent = [charge_text(schedule, charge) for schedule, charge in unread_charges(updated, fresh)]
    if not absent:
        return None
    listed = ", ".join(absent[:_NAMED])
    if len(absent) > _NAMED:
        listed += f" and {count(len(absent) - _NAMED, 'other charge')}"
    return f"this reading lacks {listed} of {recorded.id}; the record keeps it, so check it"


def not_printed(outcome: Outcome) -> str | None:
    return f"lacks {', '.join(outcome.absent)} of {outcome.filing.id}; the record keeps it" if outcome.absent else None


def not_recorded(updated: Filing, fresh: Filing) -> str | None:
    """A key that format 1 lacks is no difference, but one that changes a bill must not pass in silence."""
    if reads_scans_anew(updated, fresh):
        return f"its scanned pages are not part of {updated.id}; --update adds their amounts"
    if updated_filing(updated, fresh, complete=True) is updated:
        return None
    unrecorded = "an allowance, an amendment, a yearly fee or an unpriced charge"
    return f"states {unrecorded} that {updated.id} does not record; --update adds it"
