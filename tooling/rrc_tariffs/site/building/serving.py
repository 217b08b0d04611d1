"""Serving the site on this computer."""

import errno
import logging
import socket
import tempfile
from datetime import date
from pathlib import Path

from ...model import TariffError
from ...store import Store
from .mkdocs_file import PLUGIN, load, load_arguments, plugins_in, settings_in


def serve(store: Store, config_file: Path | None, port: int, today: date | None = None) -> None:
    """Serve until interrupted. Without `today`, each rebuild takes its own."""
    from mkdocs.__main__ import State
    from mkdocs.commands.serve import serve as mkdocs_serve

    require_free_port("127.0.0.1", port, "--port")
    with tempfile.TemporaryDirectory(prefix="rrc-tariffs-") as scratch:
        load(config_file, Path(scratch))  # so that a mistake in it is told as a build tells it
        arguments = load_arguments(config_file, Path(scratch))
        plugins = dict(plugins_in(settings_in(Path(arguments["config_file"]))))
        options = {"archive": str(store.root.absolute())} | ({"today": today} if today else {})
        plugins[PLUGIN] = (plugins.get(PLUGIN) or {}) | options
        log = State()  # type: ignore[no-untyped-call]  # MkDocs logs to the terminal while this lives
        log.logger.setLevel(logging.INFO)
        mkdocs_serve(**arguments, plugins=plugins, dev_addr=f"127.0.0.1:{port}")


def require_free_port(host: str, port: int, option: str) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        cause = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise TariffError(f"port {port} {cause}; choose another with {option}") from None
