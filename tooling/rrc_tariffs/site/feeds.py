"""Atom feeds, dated by when filings were recorded so that back-dated ones still reach subscribers."""

from collections.abc import Iterable
from datetime import UTC, datetime
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, tostring

from ..model import Settings
from ..render.blocks import printable
from .stories import Story

MOST_ENTRIES = 100


def atom(title: str, address: str, stories: Iterable[Story], settings: Settings) -> bytes:
    """Links are relative to the feed where the site's own address is not known."""
    site_url = settings.site_url
    prefix = f"urn:rrc-tariffs:{quote(settings.id, safe='')}:" if settings.id else "urn:rrc-tariffs:"
    root = f"{site_url.rstrip('/')}/" if site_url else "../" * address.count("/") or "./"
    latest = sorted(stories, key=lambda story: (story.recorded, story.event.order), reverse=True)[:MOST_ENTRIES]
    feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")

    def fill(parent: Element, name: str, heading: str, link: str, updated: datetime) -> None:
        SubElement(parent, "id").text = prefix + name
        SubElement(parent, "title", type="text").text = printable(heading)
        SubElement(parent, "link", href=root + link)
        SubElement(parent, "updated").text = updated.astimezone(UTC).isoformat()

    fill(
        feed,
        address,
        title,
        address.removesuffix("feed.xml"),
        latest[0].recorded if latest else datetime.fromtimestamp(0, UTC),
    )
    SubElement(feed, "link", rel="self", href=root + address)
    SubElement(SubElement(feed, "author"), "name").text = printable(title)
    for story in latest:
        entry, event = SubElement(feed, "entry"), story.event
        heading = f"{story.name}: {story.label.lower()}, {event.effective or 'undated'}"
        fill(entry, story.key, heading, story.address, story.recorded)
        SubElement(entry, "summary", type="text").text = printable(
            " ".join((story.sentence, *story.doubts, *story.notes))
        )
    return bytes(tostring(feed, encoding="utf-8", xml_declaration=True))
