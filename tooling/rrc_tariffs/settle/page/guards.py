"""Refuses every request that does not come from the browser that was given the page's address."""

import hmac

from flask import Flask, Response, abort, request

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}
_REFUSAL = "Open the whole address that `tariffs settle` printed. It is new each time.\n"


def guard(app: Flask, token: str, port: int) -> None:
    """Make the app refuse a wrong token, host or origin, and add the security headers to every response."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        if not (_has_token(token) and request.headers.get("Host") in hosts and _is_from_the_page()):
            abort(Response(_REFUSAL, 403, mimetype="text/plain"))

    @app.after_request
    def add_security_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response


def _has_token(token: str) -> bool:
    given = request.path.removeprefix("/").partition("/")[0]
    return hmac.compare_digest(given.encode(errors="replace"), token.encode())


def _is_from_the_page() -> bool:
    """Return whether the request's origin is the page, or it has none and only reads.

    A browser names the origin of every request that may write, and of few that only read.
    """
    origin = request.headers.get("Origin")
    if origin is None:
        return request.method in ("GET", "HEAD")
    return origin == f"http://{request.headers['Host']}"
