"""A utility's events as the history pages and the feeds tell them."""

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
from .changes import Narrator, Telling
from .names import dated_names

_ENDINGS = ("ended", "withdrawn")


class Story(NamedTuple):
    """`keys` name it in a feed, and `subject` its filings. It is `updated` by a correction of the figures it tells."""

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


def stories(narrator: Narrator, change_pages: Mapping[str, str]) -> list[Story]:
    """Newest first. `change_pages` has the address for each filing ID."""
    revised = _revised(narrator.record)
    return [_story(narrator, event, change_pages, revised) for event in _with_proposals_apart(events(narrator.record))]


def _revised(record: UtilityRecord) -> dict[str, datetime]:
    """When each filing's figures were last corrected or settled: the commit of that day, or else the day."""
    days = [(item.filing, item.recorded) for item in corrections_of(record)]
    days += [(f.id, item.checked.made) for f in record.history.filings for item in f.unresolved if item.checked]
    commits = {(commit.filing, commit.time.date()): commit.time for commit in record.commits}
    stated = sorted((day, name) for name, day in days if day)
    return {name: commits.get((name, day), datetime.combine(day, time(), UTC)) for day, name in stated}


def _with_proposals_apart(found: list[Event]) -> Iterator[Event]:
    """Each has its own page and its own fate."""
    for event in found:
        if event.kind == "proposed":
            yield from (replace(event, filings=(name,)) for name in event.filings)
        else:
            yield event


def _story(narrator: Narrator, event: Event, change_pages: Mapping[str, str], revised: Mapping[str, datetime]) -> Story:
    record = narrator.record
    filings = [record.history.by_id[name] for name in event.filings]
    address = addresses.filing_page(record.folder, filings[0].id)
    if event.kind in _ENDINGS:
        telling = Telling(_ending(event, filings))
    elif event.kind == "proposed":
        telling = narrator.of_proposal(filings[0])
    else:
        telling, address = narrator.of_filings(filings), change_pages[filings[0].id]
    recorded = _recorded(event, record.last_edited if event.kind in _ENDINGS else record.recorded, record.today)
    told = [*event.filings, *(side.id for side in telling.comparison.old)]
    return Story(
        event=event,
        keys=entry_names(record, event, archive_has_id=narrator.settings.id is not None),
        name=record.utility.name,
        subject=capitalised(dated_names(filings)),
        address=address,
        label=capitalised(event_name(event).replace(", change", " change")),
        sentence=telling.sentence,
        doubts=telling.doubts,
        notes=telling.notes,
        recorded=recorded,
        updated=max([recorded, *(revised[name] for name in told if name in revised)]),
    )


def _ending(event: Event, filings: list[Filing]) -> str:
    past, future = ("ended", "will end") if event.kind == "ended" else ("was withdrawn", "will be withdrawn")
    told = f"{capitalised(dated_names(filings))} {f'{future} on {event.effective}' if event.upcoming else past}"
    return f"{told}: {event.reason}" if event.reason else f"{told}."


def _recorded(event: Event, times: Mapping[str, datetime], today: date) -> datetime:
    """Without git history, the filing's own dates are the best there is. Nothing is recorded in the future."""
    own = min(event.received or event.effective or date(1970, 1, 1), today)
    return max((times[name] for name in event.filings if name in times), default=datetime.combine(own, time(), UTC))
