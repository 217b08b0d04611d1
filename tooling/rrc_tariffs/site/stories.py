"""A utility's events as the history pages and the feeds tell them."""

from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, time
from typing import NamedTuple

from msgspec.structs import replace

from ..diff.timeline import Event, events
from ..model import Filing
from ..model.labels import capitalised
from ..render.answers import event_name
from . import addresses
from .names import filings_name
from .narrator import Narrator, Telling

_ENDINGS = ("ended", "withdrawn")


class Story(NamedTuple):
    """`key` names it in a feed, and `subject` its filings."""

    event: Event
    key: str
    name: str
    subject: str
    address: str
    label: str
    sentence: str
    doubts: tuple[str, ...]
    notes: tuple[str, ...]
    recorded: datetime


def stories(narrator: Narrator, change_pages: Mapping[str, str]) -> list[Story]:
    """Newest first. `change_pages` has the address for each filing ID."""
    found = [_story(narrator, event, change_pages) for event in _with_proposals_apart(events(narrator.record))]
    taken = {story.key for story in found}
    return [_keyed_as_first(story, taken) for story in found]


def _with_proposals_apart(found: list[Event]) -> Iterator[Event]:
    """Each has its own page and its own fate."""
    for event in found:
        if event.kind == "proposed":
            yield from (replace(event, filings=(name,)) for name in event.filings)
        else:
            yield event


def _story(narrator: Narrator, event: Event, change_pages: Mapping[str, str]) -> Story:
    record = narrator.record
    filings = [record.lineage.by_id[name] for name in event.filings]
    address = addresses.filing_page(record.folder, filings[0].id)
    if event.kind in _ENDINGS:
        telling = Telling(_ending(event, filings))
    elif event.kind == "proposed":
        telling = narrator.of_proposal(filings[0])
    else:
        telling, address = narrator.of_filings(filings), change_pages[filings[0].id]
    return Story(
        event=event,
        key=f"{address}{event.kind}",
        name=record.utility.name,
        subject=capitalised(filings_name(filings)),
        address=address,
        label=capitalised(event_name(event).replace(", change", " change")),
        sentence=telling.sentence,
        doubts=telling.doubts,
        notes=telling.notes,
        recorded=_recorded(event, record.last_edited if event.kind in _ENDINGS else record.recorded, record.today),
    )


def _ending(event: Event, filings: list[Filing]) -> str:
    past, future = ("ended", "will end") if event.kind == "ended" else ("was withdrawn", "will be withdrawn")
    told = f"{capitalised(filings_name(filings))} {f'{future} on {event.effective}' if event.upcoming else past}"
    return f"{told}: {event.reason}" if event.reason else f"{told}."


def _recorded(event: Event, times: Mapping[str, datetime], today: date) -> datetime:
    """Without git history, the filing's own dates are the best there is. Nothing is recorded in the future."""
    own = min(event.received or event.effective or date(1970, 1, 1), today)
    return max((times[name] for name in event.filings if name in times), default=datetime.combine(own, time(), UTC))


def _keyed_as_first(story: Story, taken: set[str]) -> Story:
    """Feeds already published know a filing that follows no other, such as a new rider, as `first`."""
    key = f"{story.address}first"
    if story.event.kind not in ("change", "renamed") or story.event.supersedes or key in taken:
        return story
    taken.add(key)
    return story._replace(key=key)
