"""Fetches an address politely, with redirects, retries, pauses between requests and conditional requests."""

import re
import socket
import ssl
from contextlib import suppress
from datetime import timedelta
from email.message import Message
from email.utils import parsedate_to_datetime
from html import escape
from http.client import HTTPException, responses
from time import monotonic, sleep
from typing import NamedTuple
from urllib.parse import quote
from urllib.request import getproxies

from urllib3 import Retry
from urllib3.exceptions import DecodeError, HTTPError, InvalidHeader, NewConnectionError, ProtocolError
from urllib3.exceptions import TimeoutError as ClientTimeoutError

from ..extract.formats.html import is_html
from ..extract.formats.html_source import web_encoding
from ..extract.formats.html_tree import parse_plainly
from ..model import TariffError
from .addresses import Target, joined, permitted_ips, target_of
from .cookies import Cookies
from .exchange import WHOLE, Answer, exchange
from .validators import Validator

PAUSE_SECONDS = 1.0
RETRY_WAITS = (1.0, 3.0)
LONGEST_WAIT_SECONDS = 60.0
MAX_REDIRECTS = 5
_REDIRECTS = (301, 302, 303, 307, 308)
# A page that moves on later than this is there to be read.
_LONGEST_REFRESH_SECONDS = 10
_REFRESH_REACH = 65_536
_TRANSIENT_STATUSES = (408, 429, 500, 502, 503, 504)
# A file can change twice within the second that Last-Modified names, so a recent one proves nothing.
_RELIABLE_AGE = timedelta(minutes=1)


class Download(NamedTuple):
    """What an address gave. `url` is where redirects ended, and `body` is None if it was not modified."""

    url: str
    body: bytes | None
    validator: Validator | None
    charset: str | None = None


class _TransientError(TariffError):
    """Raised for a failure that may not happen on another try."""


class Client:
    """Fetches addresses for one run, and remembers how long to leave each host alone."""

    def __init__(self, *, allow_local: bool) -> None:
        self._allow_local = allow_local
        self._free_at: dict[str, float] = {}
        self._asked_to_stop: set[str] = set()

    def fetch(self, url: str, known: Validator | None = None) -> Download:
        """Return what an address leads to. Cookies last until then, and no longer."""
        cookies = Cookies()
        for _ in range(MAX_REDIRECTS + 1):
            conditions = known.conditions() if known and known.url == url else {}
            answer = self._with_retries(target_of(url), conditions | cookies.headers_for(url))
            cookies.keep(url, answer)
            if answer.status == 304 and conditions:
                return Download(url, None, known)
            if answer.status in _REDIRECTS and "Location" in answer.headers:
                url = _redirected(url, _header_address(answer.headers["Location"]))
            elif answer.status not in WHOLE:
                raise TariffError(_status_message(answer))
            elif location := _refreshed_to(url, answer):
                url = _redirected(url, location)
            else:
                return Download(url, answer.body, _validator(url, answer), _charset(answer))
        raise TariffError(f"the server redirected more than {MAX_REDIRECTS} times")

    def _with_retries(self, target: Target, conditions: dict[str, str]) -> Answer:
        for wait in RETRY_WAITS:
            try:
                return self._request(target, conditions)
            except _TransientError:
                self._delay_next_request(target, wait)
        return self._request(target, conditions)

    def _delay_next_request(self, target: Target, seconds: float) -> None:
        self._free_at[target.host] = max(self._free_at.get(target.host, 0.0), monotonic() + seconds)

    def _request(self, target: Target, conditions: dict[str, str]) -> Answer:
        """Return the answer to one request, sent after the host's pause. Raise _TransientError if a retry may help."""
        if target.host in self._asked_to_stop:
            raise TariffError(f"{target.host} asked for a long wait, so it is left alone until the next run")
        try:
            ips = permitted_ips(target, allow_local=self._allow_local)
            sleep(max(0.0, self._free_at.get(target.host, 0.0) - monotonic()))
            answer = exchange(target, ips, conditions)
        except ssl.SSLCertVerificationError as error:
            raise TariffError(f"the certificate of {target.host} is not trusted ({error.verify_message})") from None
        except (OSError, HTTPError, HTTPException) as error:
            raise _TransientError(_failure_message(error, target)) from None
        finally:
            self._delay_next_request(target, PAUSE_SECONDS)
        if answer.status not in _TRANSIENT_STATUSES:
            return answer
        wait = _retry_after(answer)
        if wait > LONGEST_WAIT_SECONDS:
            self._asked_to_stop.add(target.host)
            raise TariffError(f"{_status_message(answer)}, and asked for a wait of {wait:.0f} seconds")
        self._delay_next_request(target, wait)
        raise _TransientError(_status_message(answer))


def _status_message(answer: Answer) -> str:
    return f"the server answered {answer.status} {responses.get(answer.status, '')}".strip()


def _charset(answer: Answer) -> str | None:
    header = Message()
    header["Content-Type"] = answer.headers.get("Content-Type", "")
    return header.get_content_charset()


def _header_address(value: str) -> str:
    """Return a header's address with the bytes that were sent, which the library has read as Latin-1."""
    return re.sub("[\x80-\xff]", lambda byte: quote(byte[0], encoding="latin-1"), value)


def _refreshed_to(url: str, answer: Answer) -> str | None:
    """Return the address that a page moves on to at once, by a Refresh header or <meta>, or None if it stays."""
    start = answer.body[:_REFRESH_REACH]
    if start.strip() and not is_html(answer.body):
        return None
    page = parse_plainly(start.decode(web_encoding(answer.body, _charset(answer)), "replace"))
    if "Refresh" in answer.headers:
        content = escape(_header_address(answer.headers["Refresh"]))
        page = parse_plainly(f'<meta http-equiv=refresh content="{content}">')
    delay, location = page.meta_refresh() or (0, "")
    moves = location and delay <= _LONGEST_REFRESH_SECONDS and joined(url, location) != joined(url, "")
    return location if moves else None


def _redirected(url: str, location: str) -> str:
    following = joined(url, location)
    if following is None:
        raise TariffError("the server redirected to something that is no address")
    if url.startswith("https:") and following.startswith("http:"):
        raise TariffError("the server redirected from https to http; record the http address if you trust it")
    return following


def _retry_after(answer: Answer) -> float:
    with suppress(InvalidHeader, ValueError, OverflowError):
        return Retry().parse_retry_after(answer.headers.get("Retry-After", "0"))
    return 0.0


def _failure_message(error: Exception, target: Target) -> str:
    if isinstance(error, socket.gaierror | NewConnectionError):
        proxy = "; the proxy in the environment is not used" if getproxies().keys() & {"http", "https"} else ""
        return f"{target.authority} cannot be reached{proxy}"
    if isinstance(error, TimeoutError | ClientTimeoutError):
        return f"{target.authority} did not answer in time"
    if isinstance(error, ProtocolError | DecodeError):
        return "the download was cut off or damaged"
    return f"the connection to {target.authority} failed ({type(error).__name__})"


def _validator(url: str, answer: Answer) -> Validator | None:
    """Return what a later conditional request can send, or None if the answer has nothing reliable."""
    etag, modified = answer.headers.get("ETag", ""), answer.headers.get("Last-Modified", "")
    if etag and etag.isprintable():
        return Validator(url, etag=etag)
    with suppress(ValueError, TypeError, OverflowError):
        age = parsedate_to_datetime(answer.headers.get("Date", "")) - parsedate_to_datetime(modified)
        if age >= _RELIABLE_AGE and modified.isprintable():
            return Validator(url, modified=modified)
    return None
