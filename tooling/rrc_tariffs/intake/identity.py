"""Which recorded filing, if any, a fresh reading is of."""

from ..model import Filing, Source
from .merge import updated_filing
from .rereading import is_rereading


def recorded_as(fresh: Filing, filings: list[Filing]) -> Filing | None:
    """An ID is made of dates, which a document may lack and two importers may read differently."""
    candidates = [
        filing
        for filing in filings
        if filing.proposed == fresh.proposed and not _is_other_part(filing, fresh.sources[0])
    ]
    same_id = [filing for filing in candidates if filing.id == fresh.id]
    same_tariff = [filing for filing in candidates if filing.tariff == fresh.tariff]
    same_document = [filing for filing in same_tariff if is_rereading(filing, fresh)]
    # One document may hold several filings of a tariff.
    same_document.sort(key=lambda f: (f.id != fresh.id, f.received != fresh.received, f.effective != fresh.effective))
    reprinted = (filing for filing in same_tariff if _is_reprint(filing, fresh))
    return next(iter(same_document + same_id), None) or next(reprinted, None)


def _is_other_part(filing: Filing, source: Source) -> bool:
    parts = {known.pages for known in filing.sources if known.sha256 == source.sha256}
    return bool(parts) and source.pages not in parts


def _is_reprint(recorded: Filing, fresh: Filing) -> bool:
    if (recorded.effective, recorded.received) != (fresh.effective, fresh.received):
        return False
    priced = any(schedule.charges for schedule in fresh.schedules)
    return bool(fresh.received) or (priced and updated_filing(recorded, fresh) is recorded)
