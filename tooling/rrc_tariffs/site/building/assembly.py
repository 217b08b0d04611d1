"""What MkDocs is told to do with the generated pages and the manual, in `mkdocs build` and `tariffs site` alike."""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel, file_sort_key
from mkdocs.structure.pages import Page

from ...model import Settings
from .manual import FOLDER, References, manual_files, manual_nav, page_text
from .mkdocs_file import settings_in
from .theme import site_nav, site_settings, theme_settings

_INDENTATION = re.compile(r"\n\s+")


class Generated(NamedTuple):
    """The `folder` of generated pages and files, and what they were made from."""

    folder: Path
    settings: Settings
    today: date
    references: References


class TariffsConfig(base.Config):  # type: ignore[no-untyped-call]
    archive = config_options.Type(str, default=".")
    today = config_options.Optional(config_options.Type((str, date)))


class Assembly(BasePlugin[TariffsConfig]):  # type: ignore[no-untyped-call]
    """A plugin that adds what was `generated`. It notes in `sources` which file each address comes from."""

    generated: Generated

    def __init__(self) -> None:
        self.sources: dict[str, str] = {}
        self._bodies: dict[str, str] = {}

    @event_priority(100)
    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        path = Path(config.config_file_path)
        theme = theme_settings(settings_in(path).get("theme") if path.is_file() else None)
        config.theme.update({key: theme[key] for key in ("font", "palette", "icon", "features")})
        config.update(site_settings(config, self.generated.settings))
        return config

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """Return the site's files, with the manual moved to its folder.

        The manual's other files also stay put, where `logo` and `extra_css` name them.
        """
        manual = manual_files(files, config.docs_dir)
        config.nav = site_nav(manual_nav(manual, config.nav))
        added = sorted([*self._generated_files(config), *(self._moved(f, config) for f in manual)], key=file_sort_key)
        kept = [file for file in files if file.src_dir != config.docs_dir]
        kept += [file for file in manual if not file.is_documentation_page()]
        site = Files({file.src_uri: file for file in (*kept, *added)}.values())
        self.sources = {file.url.removeprefix("./"): file.src_uri for file in site.documentation_pages()}
        return site

    def _generated_files(self, config: MkDocsConfig) -> Iterator[File]:
        folder = self.generated.folder
        for path in folder.rglob("*"):
            if path.is_file():
                name = path.relative_to(folder).as_posix()
                file = File(name, str(folder), config.site_dir, config.use_directory_urls)
                file.inclusion, file.edit_uri = InclusionLevel.NOT_IN_NAV, None
                yield file

    def _moved(self, file: File, config: MkDocsConfig) -> File:
        moved = File(FOLDER + file.src_uri, None, config.site_dir, config.use_directory_urls, inclusion=file.inclusion)
        moved.abs_src_path, moved.edit_uri = file.abs_src_path, file.src_uri
        if file.is_documentation_page() and file.inclusion.is_in_serve():
            moved.content_string = page_text(file, self.generated.references)
        return moved

    def on_pre_page(self, page: Page, /, **_: object) -> Page:
        """Return the page dated by the day of the build. MkDocs would date the sitemap by the clock."""
        page.update_date = self.generated.today.isoformat()
        return page

    @event_priority(100)
    def on_page_markdown(self, markdown: str, /, *, page: Page, **_: object) -> str:
        """Return no Markdown for a generated page, and keep its HTML for `on_page_content`.

        No extension or plugin may take a filing's words for its own syntax.
        """
        if page.file.src_dir != str(self.generated.folder):
            return markdown
        self._bodies[page.file.src_uri] = markdown.strip()
        return ""

    @event_priority(100)
    def on_page_content(self, html: str, /, *, page: Page, **_: object) -> str:
        return self._bodies.pop(page.file.src_uri, html)

    def on_post_page(self, output: str, /, *, page: Page, **_: object) -> str:
        """Return the page without the theme's indentation, which is a third of what the theme adds."""
        if not page.content or page.content not in output:
            return output
        before, content, after = output.partition(page.content)
        return _INDENTATION.sub("\n", before) + content + _INDENTATION.sub("\n", after)
