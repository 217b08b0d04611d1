"""Building the site, or a plain MkDocs project of it, with or without a mkdocs.yml."""

import shutil
import tempfile
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple, cast

from mkdocs.structure.files import get_files

from ...model import TariffError
from ...store import Store
from ..pages.output import Output
from ..pages.project import generate, write_record
from ..parts.supply import Cache, Progress, parts_of
from .assembly import Assembly, Generated
from .manual import FOLDER, References, manual_files, manual_nav, page_text
from .mkdocs_file import PLUGIN, load, plugins_in, run_mkdocs, settings_in, write_settings
from .shells import Shells, SiteOutput, shells_suffice
from .theme import site_nav, site_settings, theme_settings

# By either of these, a folder is known for an earlier build.
_MARKERS = ("assets/record.css", "assets/record.js")
_CUSTOM_DIR = "custom_theme"
# A plain project has these applied already, or lacks the files that they name.
_OF_THE_SOURCE_FOLDER = ("docs_dir", "site_dir", "exclude_docs", "draft_docs", "hooks", "watch")


class Build(NamedTuple):
    """What a site is built from. If `url_is_given`, the store's address overrides that of the `config_file`."""

    store: Store
    config_file: Path | None
    references: References
    today: date
    url_is_given: bool
    cache: Cache | None
    advance: Progress


def _require_replaceable(folder: Path, below: str = "") -> None:
    """Raise an error unless the folder is empty or an earlier build, since a build empties it."""
    if not folder.exists() or any((folder / below / marker).exists() for marker in _MARKERS):
        return
    if not folder.is_dir() or not all(path.is_dir() for path in folder.rglob("*")):
        raise TariffError("holds other files, which a build would replace; name an empty or new folder", folder)


def _require_cache_apart(cache: Cache | None, store: Store, out: Path) -> None:
    if cache:
        cache.require_apart_from(store.root, "the archive")
        cache.require_apart_from(out, "the site")


def write_project(job: Build, folder: Path) -> None:
    """Write a project that needs no plugin of ours, with what mkdocs.yml publishes and the settings that it states."""
    _require_replaceable(folder, "docs")
    _require_cache_apart(job.cache, job.store, folder)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        config, docs = load(job.config_file, Path(scratch)), Path(scratch) / "docs"
        manual = [file for file in manual_files(get_files(config), config.docs_dir) if file.inclusion.is_included()]
        for file in manual:
            if file.is_documentation_page():
                Output(docs).add([], {FOLDER + file.src_uri: page_text(file, job.references).encode()})
            else:
                Output(docs).add([], dict.fromkeys((file.src_uri, FOLDER + file.src_uri), file.content_bytes))
        generate(job.store, docs, job.today, job.advance, job.cache)
        settings = _plain_settings(job, manual_nav(manual, config.nav))
        if config.theme.custom_dir:
            shutil.copytree(config.theme.custom_dir, Path(scratch) / _CUSTOM_DIR, ignore=shutil.ignore_patterns(".*"))
            settings["theme"]["custom_dir"] = _CUSTOM_DIR
        for name in ("docs", _CUSTOM_DIR):
            if (Path(scratch) / name).exists():
                _remove(folder / name)
                (Path(scratch) / name).rename(folder / name)
    write_settings(folder / "mkdocs.yml", settings)


def _plain_settings(job: Build, manual: list[Any]) -> dict[str, Any]:
    """Return the mkdocs.yml of a project that does without our plugin."""
    stated = settings_in(job.config_file, keep_tags=True) if job.config_file else {}
    own = {key: value for key, value in stated.items() if key not in _OF_THE_SOURCE_FOLDER}
    if job.url_is_given:
        own.pop("site_url", None)
    return {
        **own,
        **site_settings(own, job.store.settings),
        "theme": theme_settings(own.get("theme")),
        "plugins": [{name: options} if options else name for name, options in plugins_in(own) if name != PLUGIN],
        "nav": site_nav(manual),
        "not_in_nav": "/history/\n/utilities/\n/places/\n/manual/\n",
    }


def build(job: Build, out: Path) -> None:
    """Build the finished site into `out`."""
    _require_replaceable(out)
    _require_cache_apart(job.cache, job.store, out)
    with tempfile.TemporaryDirectory(prefix="rrc-tariffs-") as scratch:
        config = load(job.config_file, Path(scratch))
        if job.url_is_given:
            config.site_url = None
        if PLUGIN not in config.plugins:
            config.plugins[PLUGIN] = Assembly()
        assembly = cast(Assembly, config.plugins[PLUGIN])
        assembly.generated = Generated(Path(scratch) / "generated", job.store.settings, job.today, job.references)
        if shells_suffice(config):
            _build_in_shells(job, Shells(config, assembly), out)
        else:
            generate(job.store, assembly.generated.folder, job.today, job.advance, job.cache)
            run_mkdocs(config)
            _empty(out)
            shutil.copytree(config.site_dir, out, copy_function=shutil.copyfile, dirs_exist_ok=True)


def _build_in_shells(job: Build, shells: Shells, out: Path) -> None:
    with parts_of(job.store, job.today, job.cache, job.advance, meanwhile=shells.render) as parts:
        _empty(out)
        output = SiteOutput(out, shells)
        write_record(output, parts, job.store.settings, job.today)
        output.close()


def _empty(site: Path) -> None:
    """Empty a site's folder, but for hidden names, as MkDocs does.

    A marker file stays throughout, so that a build which is killed can be run again.
    """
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
