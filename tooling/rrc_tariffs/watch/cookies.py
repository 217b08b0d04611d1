"""Keeps the cookies that a server sets during one fetch, since some sites need them to follow a redirect."""

import warnings
from email.message import Message
from http.cookiejar import CookieJar
from io import BytesIO
from urllib.request import Request
from urllib.response import addinfourl

from .exchange import Answer


class Cookies:
    def __init__(self) -> None:
        self._jar = CookieJar()

    def keep(self, url: str, answer: Answer) -> None:
        headers = Message()
        for name, value in answer.headers.items():
            if name.lower() == "set-cookie" and value.isprintable():
                headers[name] = value
        # The jar drops a cookie that it cannot parse, and would print a traceback about it.
        with warnings.catch_warnings(action="ignore"):
            self._jar.extract_cookies(addinfourl(BytesIO(), headers, url), Request(url))  # type: ignore[arg-type]

    def headers_for(self, url: str) -> dict[str, str]:
        """Return the Cookie header for an address, or no header if no cookie is for its host and path."""
        request = Request(url)
        self._jar.add_cookie_header(request)
        return dict(request.header_items())
