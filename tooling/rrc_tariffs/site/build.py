"""Building or serving the site, with or without a mkdocs.yml."""

import shutil
import tempfile
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from ..model import TariffError
from ..store import Store
from .project import Manual, generate
from .today import DatedPages, build_day

Progress = Callable[[int, int], None]


def _write_config(folder: Path, config: dict[str, Any]) -> Path:
    yaml = YAML(typ="safe", pure=True)
    yaml.default_flow_style = False
    yaml.dump(config, folder / "mkdocs.yml")
    return folder / "mkdocs.yml"


def _require_replaceable(folder: Path, marker: str) -> None:
    """The folder is emptied, so it must hold nothing but an earlier build."""
    if folder.exists() and (not folder.is_dir() or (any(folder.iterdir()) and not (folder / marker).exists())):
        raise TariffError("holds other files, which a build would replace; name an empty or new folder", folder)


def write_project(
    store: Store, folder: Path, manual: Manual | None, advance: Progress, today: date | None = None
) -> None:
    _require_replaceable(folder, "docs/assets/record.css")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        config = generate(store, Path(scratch) / "docs", manual, advance, today)
        shutil.rmtree(folder / "docs", ignore_errors=True)
        (Path(scratch) / "docs").rename(folder / "docs")
    _write_config(folder, config)


def build(store: Store, out: Path, manual: Manual | None, advance: Progress, today: date | None = None) -> None:
    from mkdocs.commands.build import build as build_pages
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    today = today or build_day()
    _require_replaceable(out, "assets/record.css")
    with tempfile.TemporaryDirectory() as scratch:
        write_project(store, Path(scratch), manual, advance, today)
        try:
            config = load_config(str(Path(scratch) / "mkdocs.yml"), site_dir=str(out.resolve()))
            config.plugins["dated-pages"] = DatedPages(today)
            build_pages(config)
        except MkDocsException as error:
            raise TariffError(f"MkDocs could not build the site: {error}") from None


def serve(store: Store, manual: Manual | None, port: int, today: date | None = None) -> None:
    """Without `today`, each rebuild takes its own."""
    from mkdocs.__main__ import cli as mkdocs

    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "docs").mkdir()
        config = {
            "site_name": "Tariffs",
            "docs_dir": str(manual.folder) if manual else "docs",
            "theme": {"name": "material"},
            "plugins": ["search", {"rrc-tariffs": {"archive": str(store.root), "today": today}}],
        }
        path = _write_config(Path(scratch), config)
        mkdocs(
            ["serve", "--livereload", "--config-file", str(path), "--dev-addr", f"127.0.0.1:{port}"],
            standalone_mode=False,
        )
