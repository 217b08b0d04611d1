"""A page and a feed for each place, made from the utilities' summaries alone."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ...model import Settings
from .. import addresses
from ..summaries.entries import Story
from ..summaries.places import TownSummary
from .feeds import atom
from .writer import Writer

if TYPE_CHECKING:
    from .utility import UtilitySummary

_ON_PAGE = 12


class Place(NamedTuple):
    """A town and the utilities that serve it. Those with rates in force there come first."""

    name: str
    address: str
    served: list[TownSummary]


def places_of(summaries: Iterable["UtilitySummary"]) -> list[Place]:
    """Return every town that some utility serves, in the order of their addresses."""
    found: dict[str, list[TownSummary]] = {}
    for served in (served for summary in summaries for served in summary.places):
        found.setdefault(addresses.place_page(served.town), []).append(served)
    return [
        Place(served[0].town, address, sorted(served, key=lambda own: not own.headlines))
        for address, served in sorted(found.items())
    ]


def write_place_pages(writer: Writer, settings: Settings, places: list[Place]) -> None:
    for place in places:
        told = [(story, served) for served in place.served for story in served.stories]
        told.sort(key=lambda both: both[0].event.order, reverse=True)
        stories = [story for story, _ in told]
        proposed = [story for story, served in told if story.event.filings[0] in served.pending]
        _write_page(writer, place, stories, proposed)
        _write_feed(writer, settings, place, stories)


def _write_page(writer: Writer, place: Place, stories: list[Story], proposed: list[Story]) -> None:
    past = [story for story in stories if not story.event.upcoming and story.event.kind != "proposed"]
    writer.page(
        place.address,
        "place.html",
        f"Gas rates in {place.name}",
        searchable=True,
        place=place,
        past=past[:_ON_PAGE],
        has_earlier=len(past) > _ON_PAGE,
        upcoming=[story for story in reversed(stories) if story.event.upcoming],
        proposed=proposed,
    )


def _write_feed(writer: Writer, settings: Settings, place: Place, stories: list[Story]) -> None:
    """Write a town's feed. An entry says something else here than in the utility's, so it has its own ID."""
    entries = [story._replace(keys=tuple(place.address + key for key in story.keys)) for story in stories]
    feed = f"{place.address}feed.xml"
    writer.file(feed, atom(f"{place.name}: gas tariff changes", feed, entries, settings))
