"""The site as a plain MkDocs project: its pages, and the configuration that shows them."""

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from ..model import Settings
from ..render.data import to_json
from ..render.exports import TABLES
from ..render.html import escaped
from ..store import Store
from ..store.schema import MODELS, schema_of
from . import addresses
from .downloads import downloads
from .feeds import atom
from .output import Output
from .parts.part import Part
from .parts.supply import Cache, Progress, parts_of
from .place_pages import places_of, write_place_pages
from .ranking import rankings
from .search import write_search
from .stories import Story
from .today import build_day
from .utility_pages import Summary
from .writer import Writer

TABS = {
    "Home": "",
    "History": "history/",
    "Utilities": "utilities/",
    "Compare": "compare/",
    "Search": "search/",
    "Data": "data/",
    "Method": "method/",
}
_ON_HOME = 8
_ON_HISTORY = 200
_PALETTES = (("light", "default", "weather-night", "dark"), ("dark", "slate", "weather-sunny", "light"))


class Manual(NamedTuple):
    """A folder of Markdown. `<!-- generated: NAME -->` in a page is replaced by what `generated[NAME]` returns."""

    folder: Path
    generated: Mapping[str, Callable[[], str]]


def generate(
    store: Store,
    folder: Path,
    manual: Manual | None,
    advance: Progress = lambda done, total: None,
    today: date | None = None,
    cache: Cache | None = None,
) -> dict[str, Any]:
    """Writes the pages into `folder`, and returns the MkDocs settings for them."""
    today, output = today or build_day(), Output(folder)
    with parts_of(store, today, cache, advance) as parts:
        write_record(output, parts, store.settings, today)
    return write_frame(output, store.settings, manual, today)


def write_record(output: Output, parts: Iterable[Part], settings: Settings, today: date) -> None:
    """All that comes from the archive."""
    summaries = []
    with downloads(output) as add_rows:
        for part in parts:
            output.add(part.pages, part.files)
            add_rows(part.rows)
            summaries.append(part.summary)
    writer = Writer(today)
    _overview_pages(writer, settings, sorted(summaries, key=lambda summary: summary.name.casefold()))
    output.add(writer.pages, writer.files)


def write_frame(output: Output, settings: Settings, manual: Manual | None, today: date) -> dict[str, Any]:
    """The assets, the schemas and the manual. Returns the MkDocs settings."""
    writer = Writer(today)
    for asset in files(__package__).joinpath("assets").iterdir():
        writer.file(f"assets/{asset.name}", asset.read_bytes())
    for kind in MODELS:
        writer.file(f"schema/{kind}.json", to_json(schema_of(kind)) + "\n")
    manual_pages = _manual_pages(writer, manual) if manual else []
    output.add(writer.pages, writer.files)
    return _configuration(settings, manual_pages)


def _overview_pages(writer: Writer, settings: Settings, summaries: list[Summary]) -> None:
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
    writer.page("compare/", "compare.html", "Compare utilities", rankings=rankings(summaries))
    write_search(writer, {summary.folder: summary.vocabulary for summary in summaries})
    writer.page("data/", "data.html", "Data and feeds", searchable=True, tables=list(TABLES), schemas=list(MODELS))
    writer.page("method/", "method.html", "Method and limits", searchable=True)
    writer.file(addresses.feed(), atom(settings.title, addresses.feed(), stories, settings))


def _home_page(writer: Writer, settings: Settings, summaries: list[Summary], stories: list[Story]) -> None:
    """`stories` are newest first."""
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


def _manual_pages(writer: Writer, manual: Manual) -> list[str]:
    """In the order that its index links to them."""
    pages = {}
    for path in sorted(path for path in manual.folder.rglob("*") if path.is_file() and not path.is_symlink()):
        name, content = path.relative_to(manual.folder).as_posix(), path.read_bytes()
        if path.suffix == ".md":
            pages[name] = content.decode(errors="replace")
            for key, produce in manual.generated.items():
                if (marker := f"<!-- generated: {key} -->") in pages[name]:
                    content = pages[name].replace(marker, produce()).encode()
        writer.file(f"manual/{name}", content)
    order = ["index.md", *re.findall(r"\]\(([\w./-]+\.md)\)", pages.get("index.md", "")), *pages]
    return [f"manual/{name}" for name in dict.fromkeys(order) if name in pages]


def _configuration(settings: Settings, manual: list[str]) -> dict[str, Any]:
    nav: list[dict[str, Any]] = [{name: f"{address}index.md"} for name, address in TABS.items()]
    palette = [
        {
            "media": f"(prefers-color-scheme: {mode})",
            "scheme": scheme,
            "primary": "custom",
            "accent": "custom",
            "toggle": {"icon": f"material/{icon}", "name": f"Switch to {other} mode"},
        }
        for mode, scheme, icon, other in _PALETTES
    ]
    return {
        "site_name": escaped(settings.title),
        **({"site_url": settings.site_url.removesuffix("/") + "/"} if settings.site_url else {}),
        "copyright": "Unofficial, and only as complete as the filings on record.",
        "theme": {
            "name": "material",
            "font": False,
            "icon": {"logo": "material/fire"},
            "palette": palette,
            "features": ["navigation.tabs", "navigation.prune", "content.code.copy"],
        },
        "nav": nav + ([{"Manual": manual}] if manual else []),
        "not_in_nav": "/history/\n/utilities/\n/places/\n",
        "extra_css": ["assets/record.css", "assets/figures.css", "assets/places.css"],
        "extra_javascript": ["assets/record.js", "assets/search.js", "assets/places.js"],
        "markdown_extensions": ["pymdownx.superfences"],
    }
