"""This module says in sentences where one filing stands in the record: proposed, upcoming, withdrawn or superseded.

They head the view of a single filing.
"""

from collections.abc import Iterator
from datetime import date

from ..model import Filing
from .declared import end_of
from .filed import is_amendment
from .proposals import adopters
from .utility_record import UtilityRecord


def status_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    """Return what a reader of one filing must know about its place in the record."""
    return [*_start_remarks(record, filing), *_end_remarks(filing), *_succession_remarks(record, filing)]


def _start_remarks(record: UtilityRecord, filing: Filing) -> Iterator[str]:
    if filing.proposed:
        yield "A proposal: these rates are in force on no date."
        yield from (f"Adopted by {later.title} ({later.effective or 'undated'})." for later in adopters(record, filing))
    elif record.is_upcoming(filing):
        yield f"Upcoming: it takes effect on {record.history.counts_from(filing)}."
    elif filing.effective is None:
        yield "Undated: the document states no effective date, so it answers no question about a date."


def _end_remarks(filing: Filing) -> Iterator[str]:
    if filing.withdrawn:
        since = f" from {filing.withdrawn.since}" if filing.withdrawn.since else ""
        yield f"Withdrawn{since}: {filing.withdrawn.reason}"
    elif end_of(filing) or filing.status == "inactive":
        yield f"Inactive from {end_of(filing) or 'a date that is not stated'}."


def _succession_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    """Return sentences such as `Superseded by 501 (2024-01-01).`, or none if nothing follows the filing."""
    names: dict[str, list[str]] = {}
    for new in record.history.successors(filing):
        names.setdefault(_what_becomes_of(filing, new, record), []).append(
            f"{new.title} ({record.history.counts_from(new)})"
        )
    return [f"{verb.capitalize()} by {', '.join(later)}." for verb, later in names.items()]


def _what_becomes_of(old: Filing, new: Filing, record: UtilityRecord) -> str:
    """Return what the new filing does to the old, such as `amended` or `to be superseded`."""
    verb = "superseded"
    if is_amendment(new):
        verb = "amended"
    elif any(own is old for card in record.history.cards_on(date.max) for own in card.filings):
        verb = "partly superseded"
    return f"to be {verb}" if record.is_upcoming(new) else verb
