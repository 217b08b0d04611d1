"""Which recorded filing, if any, a fresh reading is of."""

from itertools import chain

from ..model import Filing, Source
from .merge import updated_filing
from .rereading import is_rereading


def recorded_as(fresh: Filing, filings: list[Filing]) -> Filing | None:
    """An ID is made of dates, which a document may lack and two importers may read differently."""
    candidates = [filing for filing in filings if _may_be(filing, fresh)]
    same_tariff = [filing for filing in candidates if filing.tariff == fresh.tariff]
    same_id = (filing for filing in candidates if filing.id == fresh.id)
    reprinted = (filing for filing in same_tariff if _is_reprint(filing, fresh))
    return next(chain(_from_same_document(same_tariff, fresh), same_id, reprinted), None)


def _may_be(recorded: Filing, fresh: Filing) -> bool:
    return recorded.proposed == fresh.proposed and not _is_other_part(recorded, fresh.sources[0])


def _from_same_document(filings: list[Filing], fresh: Filing) -> list[Filing]:
    """The likeliest first, for one document may hold several filings of a tariff."""

    def differences(filing: Filing) -> tuple[bool, bool, bool]:
        return filing.id != fresh.id, filing.received != fresh.received, filing.effective != fresh.effective

    return sorted((filing for filing in filings if is_rereading(filing, fresh)), key=differences)


def _is_other_part(filing: Filing, source: Source) -> bool:
    parts = {known.pages for known in filing.sources if known.sha256 == source.sha256}
    return bool(parts) and source.pages not in parts


def _is_reprint(recorded: Filing, fresh: Filing) -> bool:
    if (recorded.effective, recorded.received) != (fresh.effective, fresh.received):
        return False
    priced = any(schedule.charges for schedule in fresh.schedules)
    return bool(fresh.received) or (priced and updated_filing(recorded, fresh) is recorded)
