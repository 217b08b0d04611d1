"""Builds the Flask app that serves the page's files and answers its requests. Every address starts with the token."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import msgspec
from flask import Flask, Response, request

from ...model import TariffError
from ..decisions.decision import Decision
from .guards import guard
from .state import PageState, StaleError

_STATIC = Path(__file__).with_name("static")
# The system's own table of types may call a script plain text, which a browser will not run.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_LARGEST_REQUEST = 20_000_000
_SOURCE_PAGE = "/sources/<utility>/<stem>/<sha256>/<int:number>"


class _Change(msgspec.Struct):
    """The body of a POST.

    `revision` is that of the decisions which the page last saw, and `filing` is the one shown.
    """

    revision: int
    decisions: list[Decision] = []
    filing: str | None = None


def create_app(state: PageState, token: str, port: int) -> Flask:
    """Return the guarded app, with a route for each static file and for each request of the page's script."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    guard(app, token, port)
    for path in _STATIC.iterdir():
        address = "/" if path.name == "index.html" else f"/static/{path.name}"
        app.add_url_rule(f"/<token>{address}", path.name, _file_view(path))
    for method, address, view in (
        ("GET", "/overview", _overview),
        ("GET", "/figures/<utility>/<stem>", _figures),
        ("GET", "/passed-over/<utility>/<stem>", _passed_over),
        ("GET", "/draft/<utility>/<stem>", _draft),
        ("GET", _SOURCE_PAGE, _marked_source),
        ("GET", f"{_SOURCE_PAGE}.png", _picture),
        ("POST", "/draft", _revise),
        ("POST", "/save", _save),
    ):
        app.add_url_rule(f"/<token>{address}", view_func=_json_view(view, state), methods=[method])
    return app


def _file_view(path: Path) -> Callable[..., Response]:
    return lambda token: Response(path.read_bytes(), mimetype=_TYPES[path.suffix])


def _json_view(view: Callable[..., Any], state: PageState) -> Callable[..., Response]:
    """Return a Flask view that calls `view` under the lock and sends its result as JSON.

    An error that a person can put right is sent as an ordinary answer, for the page to show.
    """

    @wraps(view)
    def answer(token: str, **parts: Any) -> Response:
        try:
            with state.lock:
                result = view(state, **parts)
        except msgspec.DecodeError as error:
            return _json({"problem": f"The request is malformed: {error}"}, 400)
        except (TariffError, OSError) as error:
            return _json({"problem": str(error), "stale": isinstance(error, StaleError)})
        return result if isinstance(result, Response) else _json(result)

    return answer


def _json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def _overview(state: PageState) -> object:
    return state.overview()


def _figures(state: PageState, utility: str, stem: str) -> object:
    return state.figures(f"{utility}/{stem}")


def _passed_over(state: PageState, utility: str, stem: str) -> object:
    return state.passed_over(f"{utility}/{stem}")


def _draft(state: PageState, utility: str, stem: str) -> object:
    return state.draft(f"{utility}/{stem}")


def _marked_source(state: PageState, utility: str, stem: str, sha256: str, number: int) -> object:
    return state.marked_source(f"{utility}/{stem}", sha256, number)


def _picture(state: PageState, utility: str, stem: str, sha256: str, number: int) -> Response:
    return Response(state.picture(f"{utility}/{stem}", sha256, number), mimetype="image/png")


def _revise(state: PageState) -> object:
    change = msgspec.json.decode(request.get_data(), type=_Change)
    return state.revise(change.revision, change.decisions, change.filing)


def _save(state: PageState) -> object:
    return state.save(msgspec.json.decode(request.get_data(), type=_Change).revision)
