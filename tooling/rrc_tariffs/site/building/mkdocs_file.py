"""Reading mkdocs.yml and running MkDocs on it, with any failure as a plain error."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

import yaml
from jinja2 import TemplateSyntaxError
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.utils.yaml import get_yaml_loader, yaml_load

from ...model import TariffError

PLUGIN = "rrc-tariffs"
_DEFAULT = f"site_name: Tariffs\nplugins: [search, {PLUGIN}]\n"


class _TagKeepingLoader(yaml.SafeLoader):
    """Leaves a tagged value, such as `!ENV KEY`, as its node."""


class _TagKeepingDumper(yaml.SafeDumper):
    """Writes such a node back as it was."""


_TagKeepingLoader.add_multi_constructor("", lambda loader, tag, node: node)
_TagKeepingDumper.add_multi_representer(yaml.Node, lambda dumper, node: node)


def settings_in(path: Path, *, keep_tags: bool = False) -> dict[str, Any]:
    """Return the settings that the file states or inherits, without MkDocs's defaults."""
    loader = _TagKeepingLoader if keep_tags else get_yaml_loader(config=MkDocsConfig(str(path)))
    with mkdocs_errors(path), path.open("rb") as stream:
        settings = yaml_load(stream, loader)  # type: ignore[arg-type]
    if not isinstance(settings, dict):
        raise TariffError("holds no settings; write lines such as `site_name: Tariffs`", path, 1)
    return settings


def write_settings(path: Path, settings: dict[str, Any]) -> None:
    path.write_text(yaml.dump(settings, Dumper=_TagKeepingDumper, sort_keys=False), "utf-8")


def plugins_in(settings: dict[str, Any]) -> list[tuple[str, Any]]:
    """Return each plugin's name with its options, whichever way they are listed."""
    listed = settings.get("plugins", ["search"]) or []
    entries = listed if isinstance(listed, list) else [listed]
    return [plugin for entry in entries for plugin in (entry.items() if isinstance(entry, dict) else [(entry, {})])]


def load_arguments(path: Path | None, scratch: Path) -> dict[str, Any]:
    """Return what MkDocs needs to load the file. Unlike `mkdocs build`, we can do without it, a theme or `docs/`."""
    if path is None:
        path = scratch / "mkdocs.yml"
        path.write_text(_DEFAULT)
    stated = settings_in(path)
    arguments = {"config_file": str(path.absolute())}
    if not stated.get("theme"):
        arguments["theme"] = "material"
    if not stated.get("site_name"):
        arguments["site_name"] = "Tariffs"
    if "docs_dir" not in stated and not (path.parent / "docs").is_dir():
        (scratch / "no-docs").mkdir(exist_ok=True)
        arguments["docs_dir"] = str(scratch / "no-docs")
    return arguments


def load(path: Path | None, scratch: Path) -> MkDocsConfig:
    """Return the checked settings, for a build into `scratch`."""
    with mkdocs_errors(path):
        return load_config(**load_arguments(path, scratch), site_dir=str(scratch / "site"))


def run_mkdocs(config: MkDocsConfig) -> None:
    """Build as `mkdocs build` does."""
    with mkdocs_errors(Path(config.config_file_path)):
        config.plugins.on_startup(command="build", dirty=False)
        try:
            build(config)
        finally:
            config.plugins.on_shutdown()


@contextmanager
def mkdocs_errors(path: Path | None) -> Iterator[None]:
    """Raise a failure of MkDocs, a theme or a plugin as one TariffError. MkDocs gives its reasons only to its log."""
    logger, log = logging.getLogger("mkdocs"), BufferingHandler(1000)
    log.setLevel(logging.ERROR)
    warnings = logging.StreamHandler()
    warnings.addFilter(lambda record: record.levelno == logging.WARNING)
    others, logger.handlers = logger.handlers, [log, warnings]
    try:
        yield
    except TariffError:
        raise
    except TemplateSyntaxError as error:
        raise TariffError(f"is not a sound template ({error.message})", error.filename, error.lineno) from None
    except Exception as error:
        reasons = " ".join(record.getMessage() for record in log.buffer) or str(error)
        reasons = re.sub(r'(?m)^  File ".*\n(?:    .*\n)*', "", reasons)  # MkDocs quotes an extension's traceback
        raise TariffError(f"MkDocs could not build the site: {' '.join(reasons.split())}", path) from None
    finally:
        logger.handlers = others
