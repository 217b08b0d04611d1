"""The ID of a feed entry. It must outlast whatever is filed or corrected later, or readers see the entry twice."""

from collections.abc import Iterator

from ...diff.timeline import Event
from ...history.declared import is_refiling
from ...history.utility_record import UtilityRecord
from ...model import Filing
from ...model.versions import additions_needed
from .. import addresses

_ENDINGS = ("ended", "withdrawn")


def entry_names(record: UtilityRecord, event: Event, *, archive_has_id: bool) -> tuple[str, ...]:
    """Return the IDs of an event's entries. Events that share an ID make one entry."""
    filings = [record.history.by_id[name] for name in event.filings]
    if archive_has_id:
        return tuple(dict.fromkeys(f"{record.folder}/{_lasting_name(filing, event)}" for filing in filings))
    if event.kind in (*_ENDINGS, "proposed"):
        return (addresses.filing_page(record.folder, filings[0].id) + event.kind,)
    by_kind = {_kind_as_published(record, filing): filing for filing in reversed(filings)}
    return tuple(addresses.change_page(record.folder, filing.id) + kind for kind, filing in sorted(by_kind.items()))


def _lasting_name(filing: Filing, event: Event) -> str:
    """Return an entry's ID made of the filing's ID alone. The filings of one day share it."""
    if event.kind in _ENDINGS:
        return f"{filing.id}/end"
    if event.kind == "proposed":
        return filing.id
    key = addresses.change_key(filing.id)
    day, _, received_or_hash = key.partition("_")
    return key if "-" in received_or_hash or day == "undated" else day


def _kind_as_published(record: UtilityRecord, filing: Filing) -> str:
    """Return the kind of event that ends the entry's ID in an archive with no `id` of its own.

    Such an archive was started in format 1, and has published IDs of that form.
    """
    known = list(_predecessors_when_published(record, filing))
    if not known:
        return "first"
    return "refiling" if any(is_refiling(old, filing) for old in known) else "change"


def _predecessors_when_published(record: UtilityRecord, filing: Filing) -> Iterator[Filing]:
    """Yield the filings that this one followed when its entry was first published.

    One that needs format 2, and was recorded afterwards, had no part in the ID.
    """
    own = record.recorded.get(filing.id)
    pending, seen = record.history.predecessors(filing), set()
    while pending:
        old = pending.pop()
        recorded = record.recorded.get(old.id)
        came_later = own is not None and (recorded is None or recorded > own)
        if not (came_later and additions_needed(old)):
            yield old
        elif old.id not in seen:
            seen.add(old.id)
            pending += record.history.predecessors(old)
