"""The MkDocs plugin. It generates the pages for `mkdocs build` and `mkdocs serve`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import event_priority
from mkdocs.structure.files import Files

from .cli.reference import GENERATED
from .model import TariffError
from .render.terminal import inert
from .site.building.assembly import Assembly, Generated
from .site.building.serving import require_free_port
from .site.building.today import build_day
from .site.pages.project import generate
from .store import Store


@contextmanager
def _as_plugin_error() -> Iterator[None]:
    """MkDocs shows a traceback for any error but its own."""
    try:
        yield
    except TariffError as error:
        raise PluginError(inert(str(error))) from None


class TariffsPlugin(Assembly):  # type: ignore[no-untyped-call]
    @event_priority(100)
    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        self._pages = TemporaryDirectory(prefix="rrc-tariffs-")
        if not hasattr(self, "generated"):  # `tariffs site` brings its own
            with _as_plugin_error():
                today = build_day(self.config.today)
                store = Store.open(Path(config.config_file_path).parent / self.config.archive)
                generate(store, Path(self._pages.name), today)
            self._root = store.root
            self.generated = Generated(Path(self._pages.name), store.settings, today, GENERATED)
        return super().on_config(config)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        with _as_plugin_error():
            return super().on_files(files, config=config)

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._pages.cleanup()

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, **_: object) -> LiveReloadServer:
        with _as_plugin_error():
            require_free_port(config.dev_addr.host, config.dev_addr.port, "--dev-addr")
        server.watch(str(self._root))
        return server
