"""Building or serving the site, with or without a mkdocs.yml."""

import shutil
import tempfile
from datetime import date
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from ..model import TariffError
from ..store import Store
from .output import Output
from .parts.supply import Cache, Progress, parts_of
from .project import TABS, Manual, generate, write_frame, write_record
from .shells import Shells, SiteOutput
from .today import build_day

# By either of these, a folder is known for an earlier build.
_MARKERS = ("assets/record.css", "assets/record.js")


def _write_config(folder: Path, config: dict[str, Any]) -> Path:
    yaml = YAML(typ="safe", pure=True)
    yaml.default_flow_style = False
    yaml.dump(config, folder / "mkdocs.yml")
    return folder / "mkdocs.yml"


def _require_replaceable(folder: Path, below: str = "") -> None:
    """The folder is emptied, so it must hold nothing but an earlier build."""
    if not folder.exists() or any((folder / below / marker).exists() for marker in _MARKERS):
        return
    if not folder.is_dir() or not all(path.is_dir() for path in folder.rglob("*")):
        raise TariffError("holds other files, which a build would replace; name an empty or new folder", folder)


def _require_cache_apart(cache: Cache | None, store: Store, out: Path) -> None:
    if cache:
        cache.require_apart_from(store.root, "the archive")
        cache.require_apart_from(out, "the site")


def write_project(
    store: Store,
    folder: Path,
    manual: Manual | None,
    advance: Progress,
    today: date | None = None,
    cache: Cache | None = None,
) -> None:
    _require_replaceable(folder, "docs")
    _require_cache_apart(cache, store, folder)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        config = generate(store, Path(scratch) / "docs", manual, advance, today, cache)
        shutil.rmtree(folder / "docs", ignore_errors=True)
        (Path(scratch) / "docs").rename(folder / "docs")
    _write_config(folder, config)


def build(
    store: Store,
    out: Path,
    manual: Manual | None,
    advance: Progress,
    today: date | None = None,
    cache: Cache | None = None,
) -> None:
    today = today or build_day()
    _require_replaceable(out)
    _require_cache_apart(cache, store, out)
    with tempfile.TemporaryDirectory(prefix="rrc-tariffs-") as scratch:
        project = Path(scratch)
        _write_config(project, write_frame(Output(project / "docs"), store.settings, manual, today))
        shells = Shells(project, list(TABS.values()), today)
        with parts_of(store, today, cache, advance, meanwhile=shells.render) as parts:
            _empty(out)
            output = SiteOutput(out, shells)
            write_record(output, parts, store.settings, today)
            output.close()


def _empty(site: Path) -> None:
    """A marker stays throughout, so that a build which is killed can be run again. Hidden names stay, as in MkDocs."""
    marker = site / _MARKERS[0]
    assets = marker.parent
    if assets.is_symlink() or assets.is_file():
        assets.unlink()
    assets.mkdir(parents=True, exist_ok=True)
    _remove(marker)
    marker.touch()
    shown = [path for path in site.iterdir() if not path.name.startswith(".")]
    for path in (*shown, *assets.iterdir()):
        if path not in (assets, marker):
            _remove(path)


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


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
