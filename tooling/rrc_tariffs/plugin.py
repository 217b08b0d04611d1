"""The MkDocs plugin. It only hands MkDocs the plain project that `site` generates."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel, file_sort_key
from mkdocs.structure.pages import Page

from .cli.reference import GENERATED
from .model import TariffError
from .render.terminal import inert
from .site.project import Manual, generate
from .site.theme import Finish
from .site.today import build_day
from .store import Store


class TariffsConfig(base.Config):  # type: ignore[no-untyped-call]
    archive = config_options.Type(str, default=".")
    today = config_options.Optional(config_options.Type((str, date)))


class TariffsPlugin(BasePlugin[TariffsConfig]):  # type: ignore[no-untyped-call]
    @event_priority(100)
    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        self._pages = TemporaryDirectory(prefix="rrc-tariffs-")
        try:
            self._today = build_day(self.config.today)
            store = Store.open(Path(config.config_file_path).parent / self.config.archive)
            manual = Manual(Path(config.docs_dir), GENERATED)
            settings = generate(store, Path(self._pages.name), manual, today=self._today)
        except TariffError as error:
            raise PluginError(inert(str(error))) from None
        self._root = store.root
        config.theme.update({key: value for key, value in settings["theme"].items() if key != "name"})
        config.site_name, config.nav = settings["site_name"], settings["nav"]
        config.site_url = config.site_url or settings.get("site_url")
        config.copyright = config.copyright or settings["copyright"]
        for key in ("extra_css", "extra_javascript", "markdown_extensions"):
            config[key] = [*config[key], *settings[key]]
        return config

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """The manual comes back among the generated pages, under its own tab."""
        folder = Path(self._pages.name)
        generated = [
            File(
                path.relative_to(folder).as_posix(),
                str(folder),
                config.site_dir,
                config.use_directory_urls,
                inclusion=InclusionLevel.NOT_IN_NAV,
            )
            for path in folder.rglob("*")
            if path.is_file()
        ]
        generated.sort(key=file_sort_key)
        return Files([*(file for file in files if file.src_dir != config.docs_dir), *generated])

    def on_pre_page(self, page: Page, /, **_: object) -> Page:
        return Finish(self._today).on_pre_page(page)

    def on_post_page(self, output: str, /, *, page: Page, **_: object) -> str:
        return Finish(self._today).on_post_page(output, page=page)

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._pages.cleanup()

    def on_serve(self, server: LiveReloadServer, /, **_: object) -> LiveReloadServer:
        server.watch(str(self._root))
        return server
