"""Atom feeds, dated by when filings were recorded so that back-dated ones still reach subscribers."""

from collections.abc import Iterable
from datetime import UTC, datetime
from itertools import islice
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, tostring

from ...model import Settings
from ...render.blocks import printable
from ..summaries.entries import Story

MOST_ENTRIES = 100


def atom(title: str, address: str, stories: Iterable[Story], settings: Settings) -> bytes:
    """Return a feed of the latest stories. Its links are relative where the site's own address is not known."""
    site_url = settings.site_url
    prefix = f"urn:rrc-tariffs:{quote(settings.id, safe='')}:" if settings.id else "urn:rrc-tariffs:"
    root = f"{site_url.rstrip('/')}/" if site_url else "../" * address.count("/") or "./"
    entries = _latest_entries(stories)
    updated = max((told[0].updated for told in entries.values()), default=datetime.fromtimestamp(0, UTC))

    feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")
    _fill(feed, prefix + address, title, root + address.removesuffix("feed.xml"), updated)
    SubElement(feed, "link", rel="self", href=root + address)
    SubElement(SubElement(feed, "author"), "name").text = printable(title)
    for name, told in entries.items():
        entry, story = SubElement(feed, "entry"), told[0]
        heading = f"{story.name}: {story.label.lower()}, {story.event.effective or 'undated'}"
        _fill(entry, prefix + name, heading, root + story.address, story.updated)
        SubElement(entry, "published").text = _timestamp(min(own.recorded for own in told))
        sentences = dict.fromkeys(text for own in told for text in (own.sentence, *own.doubts, *own.notes))
        SubElement(entry, "summary", type="text").text = printable(" ".join(sentences))
    return bytes(tostring(feed, encoding="utf-8", xml_declaration=True))


def _latest_entries(stories: Iterable[Story]) -> dict[str, list[Story]]:
    """Return the stories under each entry's ID, the latest first, for as many entries as a feed holds."""
    entries: dict[str, list[Story]] = {}
    for story in sorted(stories, key=lambda story: (story.updated, story.event.order), reverse=True):
        for name in story.keys:
            entries.setdefault(name, []).append(story)
    return dict(islice(entries.items(), MOST_ENTRIES))


def _fill(parent: Element, name: str, heading: str, link: str, updated: datetime) -> None:
    SubElement(parent, "id").text = name
    SubElement(parent, "title", type="text").text = printable(heading)
    SubElement(parent, "link", href=link)
    SubElement(parent, "updated").text = _timestamp(updated)


def _timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat()
