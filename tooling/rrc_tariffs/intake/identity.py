"""Decides whether a filing that was just read is one that is on record already."""

from itertools import chain

from ..model import Filing, Source
from .merge import updated_filing
from .rereading import is_rereading


def find_recorded_filing(fresh: Filing, filings: list[Filing]) -> Filing | None:
    """Return the recorded filing that a fresh reading is of, or None if it is new.

    The ID alone does not tell: it is made of dates, which a document may lack and two releases may read differently.
    """
    candidates = [filing for filing in filings if _may_be(filing, fresh)]
    same_tariff = [filing for filing in candidates if filing.tariff == fresh.tariff]
    same_id = (filing for filing in candidates if filing.id == fresh.id)
    reprinted = (filing for filing in same_tariff if _is_reprint(filing, fresh))
    return next(chain(_from_same_document(same_tariff, fresh), same_id, reprinted), None)


def _may_be(recorded: Filing, fresh: Filing) -> bool:
    return recorded.proposed == fresh.proposed and not _is_other_part(recorded, fresh.sources[0])


def _from_same_document(filings: list[Filing], fresh: Filing) -> list[Filing]:
    """Return the filings read from the same document, likeliest first, since it may hold several of one tariff."""

    def differences(filing: Filing) -> tuple[bool, bool, bool]:
        return filing.id != fresh.id, filing.received != fresh.received, filing.effective != fresh.effective

    return sorted((filing for filing in filings if is_rereading(filing, fresh)), key=differences)


def _is_other_part(filing: Filing, source: Source) -> bool:
    """Return whether a filing was read from other pages of the same document."""
    parts = {known.pages for known in filing.sources if known.sha256 == source.sha256}
    return bool(parts) and source.pages not in parts


def _is_reprint(recorded: Filing, fresh: Filing) -> bool:
    """Return whether two filings have the same dates and, if they have no received date, the same figures too."""
    if (recorded.effective, recorded.received) != (fresh.effective, fresh.received):
        return False
    priced = any(schedule.charges for schedule in fresh.schedules)
    return bool(fresh.received) or (priced and updated_filing(recorded, fresh) is recorded)
