"""The site's generated pages and files."""

from collections.abc import Iterable
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import Any

from ...model import Settings
from ...render.data import to_json
from ...render.exports import TABLES
from ...store import Store
from ...store.schema import MODELS, schema_of
from .. import addresses
from ..figures.ranking import rankings
from ..figures.rises import YEARS
from ..parts.part import Part
from ..parts.supply import Cache, Progress, parts_of
from ..summaries.entries import Story
from .downloads import downloads
from .feeds import atom
from .output import Output
from .place import places_of, write_place_pages
from .search import write_search
from .utility import UtilitySummary
from .writer import Writer

TABS = {
    "Home": "",
    "History": "history/",
    "Utilities": "utilities/",
    "Compare": "compare/",
    "Search": "search/",
    "Data": "data/",
    "Glossary": "glossary/",
    "Method": "method/",
}
_ON_HOME = 8
_ON_HISTORY = 200


def generate(
    store: Store, folder: Path, today: date, advance: Progress = lambda done, total: None, cache: Cache | None = None
) -> None:
    """Write all but the manual into `folder`, as MkDocs's sources."""
    output = Output(folder)
    with parts_of(store, today, cache, advance) as parts:
        write_record(output, parts, store.settings, today)
    write_assets(output)


def write_record(output: Output, parts: Iterable[Part], settings: Settings, today: date) -> None:
    """Write every utility's pages, the downloads, and the pages about all utilities."""
    summaries = []
    with downloads(output) as add_rows:
        for part in parts:
            output.add(part.pages, part.files)
            add_rows(part.rows)
            summaries.append(part.summary)
    writer = Writer(today)
    _overview_pages(writer, settings, sorted(summaries, key=lambda summary: summary.name.casefold()))
    output.add(writer.pages, writer.files)


def write_assets(output: Output) -> None:
    """Write the styles, scripts and schemas, which are the same for every archive."""
    assets = (
        asset for asset in files("rrc_tariffs.site").joinpath("assets").iterdir() if not asset.name.startswith(".")
    )
    output.add([], {f"assets/{asset.name}": asset.read_bytes() for asset in assets})
    output.add([], {f"schema/{kind}.json": f"{to_json(schema_of(kind))}\n".encode() for kind in MODELS})


def _overview_pages(writer: Writer, settings: Settings, summaries: list[UtilitySummary]) -> None:
    stories = sorted(
        (story for s in summaries for story in s.stories), key=lambda story: story.event.order, reverse=True
    )
    years: dict[str, list[Story]] = {}
    for story in stories:
        years.setdefault(str(story.event.order[0].year) if story.event.effective else "undated", []).append(story)
    _home_page(writer, settings, summaries, stories)
    write_place_pages(writer, settings, places_of(summaries))
    listed: dict[str, Any] = {"summaries": summaries, "all_years": list(years)}
    recent = {year: found for year, found in years.items() if found[0] in stories[:_ON_HISTORY]}
    writer.page("history/", "history.html", "Change history", years=recent, **listed)
    for year, found in years.items():
        writer.page(f"history/{year}/", "history.html", f"Change history: {year}", years={year: found}, **listed)
    writer.page("utilities/", "utilities.html", "Utilities", summaries=summaries)
    writer.page("compare/", "compare.html", "Compare utilities", rankings=rankings(summaries), years=YEARS)
    write_search(writer, {summary.folder: summary.vocabulary for summary in summaries})
    writer.page("data/", "data.html", "Data and feeds", searchable=True, tables=list(TABLES), schemas=list(MODELS))
    writer.page("glossary/", "glossary.html", "Glossary", searchable=True)
    writer.page("method/", "method.html", "Method and limits", searchable=True)
    writer.file(addresses.feed(), atom(settings.title, addresses.feed(), stories, settings))


def _home_page(writer: Writer, settings: Settings, summaries: list[UtilitySummary], stories: list[Story]) -> None:
    """Write the home page. `stories` are newest first."""
    past = [story for story in stories if not story.event.upcoming and story.event.kind != "proposed"]
    changes = [story for story in past if story.event.kind != "first"]
    writer.page(
        "",
        "home.html",
        settings.title,
        has_filings=bool(stories),
        stories=(changes or past)[:_ON_HOME],
        places=places_of(summaries),
        has_changes=bool(changes),
        upcoming=[story for story in reversed(stories) if story.event.upcoming][:_ON_HOME],
        summaries=summaries,
    )
