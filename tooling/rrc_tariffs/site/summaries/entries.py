"""The entries of the history pages and the feeds. Each event in a utility's timeline becomes one `Story`."""

from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, time
from typing import NamedTuple

from msgspec.structs import replace

from ...diff.timeline import Event, corrections_of, events
from ...history.utility_record import UtilityRecord
from ...model import Filing
from ...model.labels import capitalised
from ...render.log import event_name
from .. import addresses
from ..pages.feed_ids import entry_names
from .changes import ChangeSummary, Summarizer
from .names import dated_names

_ENDINGS = ("ended", "withdrawn")


class Story(NamedTuple):
    """One entry of a history list or a feed.

    `keys` are its IDs in a feed, `name` is the utility's and `subject` names its filings. It is `updated` when a figure
    that it quotes is corrected.
    """

    event: Event
    keys: tuple[str, ...]
    name: str
    subject: str
    address: str
    label: str
    sentence: str
    doubts: tuple[str, ...]
    notes: tuple[str, ...]
    recorded: datetime
    updated: datetime


def stories(summarizer: Summarizer, change_pages: Mapping[str, str]) -> list[Story]:
    """Return the utility's entries, newest first. `change_pages` has the address for each filing ID."""
    revised = _revised(summarizer.record)
    return [
        _story(summarizer, event, change_pages, revised) for event in _with_proposals_apart(events(summarizer.record))
    ]


def _revised(record: UtilityRecord) -> dict[str, datetime]:
    """Return when each filing's figures were last corrected or settled: that day's commit, or else the day."""
    days = [(item.filing, item.recorded) for item in corrections_of(record)]
    days += [(f.id, item.checked.made) for f in record.history.filings for item in f.unresolved if item.checked]
    commits = {(commit.filing, commit.time.date()): commit.time for commit in record.commits}
    stated = sorted((day, name) for name, day in days if day)
    return {name: commits.get((name, day), datetime.combine(day, time(), UTC)) for day, name in stated}


def _with_proposals_apart(found: list[Event]) -> Iterator[Event]:
    """Yield the events, with one for each proposal, since each has its own page and its own outcome."""
    for event in found:
        if event.kind == "proposed":
            yield from (replace(event, filings=(name,)) for name in event.filings)
        else:
            yield event


def _story(
    summarizer: Summarizer, event: Event, change_pages: Mapping[str, str], revised: Mapping[str, datetime]
) -> Story:
    record = summarizer.record
    filings = [record.history.by_id[name] for name in event.filings]
    address = addresses.filing_page(record.folder, filings[0].id)
    if event.kind in _ENDINGS:
        change_summary = ChangeSummary(_ending(event, filings))
    elif event.kind == "proposed":
        change_summary = summarizer.of_proposal(filings[0])
    else:
        change_summary, address = summarizer.of_filings(filings), change_pages[filings[0].id]
    recorded = _recorded(event, record.last_edited if event.kind in _ENDINGS else record.recorded, record.today)
    told = [*event.filings, *(side.id for side in change_summary.comparison.old)]
    return Story(
        event=event,
        keys=entry_names(record, event, archive_has_id=summarizer.settings.id is not None),
        name=record.utility.name,
        subject=capitalised(dated_names(filings)),
        address=address,
        label=capitalised(event_name(event).replace(", change", " change")),
        sentence=change_summary.sentence,
        doubts=change_summary.doubts,
        notes=change_summary.notes,
        recorded=recorded,
        updated=max([recorded, *(revised[name] for name in told if name in revised)]),
    )


def _ending(event: Event, filings: list[Filing]) -> str:
    """Return the sentence for a tariff that ends or is withdrawn."""
    past, future = ("ended", "will end") if event.kind == "ended" else ("was withdrawn", "will be withdrawn")
    told = f"{capitalised(dated_names(filings))} {f'{future} on {event.effective}' if event.upcoming else past}"
    return f"{told}: {event.reason}" if event.reason else f"{told}."


def _recorded(event: Event, times: Mapping[str, datetime], today: date) -> datetime:
    """Return when an event was committed. Without git history, return its own date, but no later than today."""
    own = min(event.received or event.effective or date(1970, 1, 1), today)
    return max((times[name] for name in event.filings if name in times), default=datetime.combine(own, time(), UTC))
