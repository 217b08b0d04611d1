"""Serves the page on the loopback address until the command is interrupted."""

import os
import secrets
import signal
import socket
import sys
import threading
import webbrowser
from typing import Any

from werkzeug.serving import WSGIRequestHandler, make_server

from ...model import TariffError
from .app import create_app
from .guards import HOST
from .state import PageState


class _QuietHandler(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: Any) -> None:
        """Log nothing, since a log of requests would bury the command's output and repeat the token."""


class PageServer:
    """The page's HTTP server, with a new secret token in its `address`. Port 0 means any free port."""

    def __init__(self, state: PageState, port: int = 0) -> None:
        token = secrets.token_urlsafe(24)
        with _listening(port) as listener:
            port = listener.getsockname()[1]
            app = create_app(state, token, port)
            self._server = make_server(
                HOST, port, app, threaded=True, request_handler=_QuietHandler, fd=listener.fileno()
            )
        self.address = f"http://{HOST}:{port}/{token}/"

    def serve(self) -> None:
        """Answer requests until Ctrl-C is pressed or `stop` is called."""
        self._server.serve_forever(poll_interval=0.1)

    def stop(self) -> None:
        self._server.shutdown()

    def open_in_browser(self) -> None:
        """Open the page, unless there is no display: a browser would then take over the terminal and run no script."""
        if sys.platform != "linux" or os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"}:
            threading.Thread(target=webbrowser.open, args=(self.address,), daemon=True).start()


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        why = os.strerror(error.errno or 0).lower()
        raise TariffError(f"cannot listen on port {port} ({why}); choose another, or leave out --port") from None


def interrupt_on_any_stop() -> None:
    """Make a closed terminal or a `kill` end the command as Ctrl-C does."""
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
