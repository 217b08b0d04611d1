"""A fast way to the finished site, in which MkDocs does not read the generated pages.

A shell is an empty page of the theme. MkDocs renders one for each kind of address, and each page's title and body are
then put into it. tests/site/test_rebuild.py holds the result to MkDocs's own, byte for byte.
"""

import gzip
import os
import re
import shutil
from contextlib import suppress
from datetime import UTC, datetime, time
from pathlib import Path
from secrets import token_hex
from types import SimpleNamespace
from typing import Any
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig

from ..pages.output import Output
from ..pages.project import TABS, write_assets
from ..pages.writer import Page
from .assembly import Assembly
from .mkdocs_file import PLUGIN, run_mkdocs

# Outside the tabs, a shell's links depend only on the first folder and the depth of its address.
_FAMILIES = ("history/*/", "places/*/", "utilities/*/", "utilities/*/*/*/")
_SEARCH = "material/search"
_NO_TEMPLATES = (".css", ".js", ".png", ".jpg", ".woff2")
_USE_OF_PAGE = re.compile(rb"\{[{%](?:(?![}%]\}).)*?\bpages?\b", re.DOTALL)
_UNSEARCHED = re.compile(r"(<section data-search-exclude>)(.*)(</section>)", re.DOTALL)
_ANCHORED_HEADING = re.compile(r'<(h[1-6]) id="[^"]*"[^>]*>')


def shells_suffice(config: MkDocsConfig) -> bool:
    """Return whether the settings treat all pages of a kind alike. A plugin or a template of one's own may not."""
    search: Any = config.plugins.get(_SEARCH)
    if config.plugins.keys() != {_SEARCH, PLUGIN} or not search.config.enabled:
        return False
    if config.extra_templates or not config.use_directory_urls:
        return False
    own_files = Path(config.theme.custom_dir).rglob("*") if config.theme.custom_dir else ()
    templates = (path for path in own_files if path.is_file() and path.suffix not in _NO_TEMPLATES)
    return not any(_USE_OF_PAGE.search(path.read_bytes()) for path in templates)


class Shells:
    """The theme's frame for each kind of address. MkDocs builds them with the manual and the assets."""

    def __init__(self, config: MkDocsConfig, assembly: Assembly) -> None:
        self.config, self._assembly = config, assembly
        self.built, self.today = Path(config.site_dir), assembly.generated.today
        self._blank = token_hex(16)
        self._addresses = {kind: kind.replace("*", self._blank) for kind in (*TABS.values(), *_FAMILIES)}
        self._title, self._body = f"title{self._blank}", f"<div><h1>{self._blank}</h1></div>"

    def render(self) -> None:
        """Have MkDocs build the shells, the manual and the assets."""
        output = Output(self._assembly.generated.folder)
        output.add([Page(address, self._title, self._body) for address in self._addresses.values()], {})
        write_assets(output)
        run_mkdocs(self.config)
        self._shells = {kind: self._taken(address) for kind, address in self._addresses.items()}
        sources = self._assembly.sources
        self.other_pages = {url: path for url, path in sources.items() if url not in self._addresses.values()}

    def _taken(self, address: str) -> str:
        """Return a shell's HTML, and delete its file so that it is not published."""
        path = self.built / address / "index.html"
        shell = path.read_bytes().decode()
        path.unlink()
        with suppress(OSError):  # it holds other files
            os.removedirs(path.parent)
        return shell

    def around(self, page: Page) -> str:
        """Return a page's finished HTML."""
        kind = page.address if page.address in self._shells else _family(page.address)
        shell = self._shells[kind]
        if kind != page.address:
            shell = shell.replace(self._addresses[kind], quote(page.address))
        return shell.replace(self._title, page.title).replace(self._body, page.body)


def _family(address: str) -> str:
    """Return the kind of an address, such as `places/*/`."""
    first, *rest = address.removesuffix("/").split("/")
    return f"{first}/" + "*/" * len(rest)


class SiteOutput(Output):
    """Writes finished pages. `close` adds the search index and the sitemap, which span all pages."""

    def __init__(self, folder: Path, shells: Shells) -> None:
        super().__init__(folder)
        self._shells = shells
        self._sources = dict(shells.other_pages)
        self._index = shells.config.plugins[_SEARCH].search_index  # type: ignore[attr-defined]
        shutil.copytree(shells.built, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)

    def add_page(self, page: Page) -> None:
        self.place(f"{page.address}index.html").write_bytes(self._shells.around(page).encode())
        url = quote(page.address)
        self._sources[url] = f"{page.address}index.md"
        if page.searchable:
            content = _UNSEARCHED.sub(_only_headings, page.body)
            seen = SimpleNamespace(url=url, title=page.title, meta={}, toc=[], content=content)
            self._index.add_entry_from_context(seen)

    def close(self) -> None:
        urls = sorted(self._sources, key=lambda url: _mkdocs_order(self._sources[url]))
        self._write_search_index(urls)
        self._write_sitemap(urls)

    def _write_search_index(self, urls: list[str]) -> None:
        positions = {url: number for number, url in enumerate(urls)}
        self._index.entries.sort(key=lambda entry: positions[entry["location"].partition("#")[0]])
        self.place("search/search_index.json").write_bytes(self._index.generate_search_index(None).encode())

    def _write_sitemap(self, urls: list[str]) -> None:
        config, today = self._shells.config, self._shells.today
        pages = [
            {"page": {"canonical_url": config.site_url and config.site_url + url, "update_date": today}} for url in urls
        ]
        sitemap = config.theme.get_env().get_template("sitemap.xml").render(pages=pages).encode()
        self.place("sitemap.xml").write_bytes(sitemap)
        midnight = datetime.combine(today, time(), UTC).timestamp()
        with gzip.GzipFile(self.place("sitemap.xml.gz"), "wb", mtime=midnight) as packed:
            packed.write(sitemap)


def _only_headings(section: re.Match[str]) -> str:
    """Return a section that search leaves out, reduced to the anchors that the theme's search still notes."""
    opening, content, closing = section.groups()
    return opening + "".join(f"{found[0]}</{found[1]}>" for found in _ANCHORED_HEADING.finditer(content)) + closing


def _mkdocs_order(source: str) -> tuple[list[str], bool, str]:
    """Return the key by which MkDocs sorts pages: a folder's index, then its other pages, then its folders."""
    *folders, name = source.split("/")
    return folders, name not in ("index.md", "README.md"), name
