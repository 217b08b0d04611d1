"""The page's addresses. Each starts with the token."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import msgspec
from flask import Flask, Response, request

from ...model import TariffError
from ..decisions.decision import Decision
from .guards import guard
from .sitting import Sitting, StaleError

_STATIC = Path(__file__).with_name("static")
# The system's own table of types may call a script plain text, which a browser will not run.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_LARGEST_REQUEST = 20_000_000
_SHEET = "/sources/<utility>/<stem>/<sha256>/<int:number>"


class _Change(msgspec.Struct):
    """`revision` is that of the decisions which the page last saw, and `filing` the one in hand."""

    revision: int
    decisions: list[Decision] = []
    filing: str | None = None


def create_app(sitting: Sitting, token: str, port: int) -> Flask:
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
        ("GET", _SHEET, _sheet),
        ("GET", f"{_SHEET}.png", _picture),
        ("POST", "/draft", _revise),
        ("POST", "/save", _save),
    ):
        app.add_url_rule(f"/<token>{address}", view_func=_answering(view, sitting), methods=[method])
    return app


def _file_view(path: Path) -> Callable[..., Response]:
    return lambda token: Response(path.read_bytes(), mimetype=_TYPES[path.suffix])


def _answering(view: Callable[..., Any], sitting: Sitting) -> Callable[..., Response]:
    """What a person can mend is an answer like any other, which the page shows."""

    @wraps(view)
    def answer(token: str, **parts: Any) -> Response:
        try:
            with sitting.lock:
                result = view(sitting, **parts)
        except msgspec.DecodeError as error:
            return _json({"problem": f"The request is malformed: {error}"}, 400)
        except (TariffError, OSError) as error:
            return _json({"problem": str(error), "stale": isinstance(error, StaleError)})
        return result if isinstance(result, Response) else _json(result)

    return answer


def _json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def _overview(sitting: Sitting) -> object:
    return sitting.overview()


def _figures(sitting: Sitting, utility: str, stem: str) -> object:
    return sitting.figures(f"{utility}/{stem}")


def _passed_over(sitting: Sitting, utility: str, stem: str) -> object:
    return sitting.passed_over(f"{utility}/{stem}")


def _draft(sitting: Sitting, utility: str, stem: str) -> object:
    return sitting.draft(f"{utility}/{stem}")


def _sheet(sitting: Sitting, utility: str, stem: str, sha256: str, number: int) -> object:
    return sitting.sheet(f"{utility}/{stem}", sha256, number)


def _picture(sitting: Sitting, utility: str, stem: str, sha256: str, number: int) -> Response:
    return Response(sitting.picture(f"{utility}/{stem}", sha256, number), mimetype="image/png")


def _revise(sitting: Sitting) -> object:
    change = msgspec.json.decode(request.get_data(), type=_Change)
    return sitting.revise(change.revision, change.decisions, change.filing)


def _save(sitting: Sitting) -> object:
    return sitting.save(msgspec.json.decode(request.get_data(), type=_Change).revision)
