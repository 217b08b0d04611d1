"""Fetching an address politely: redirects, retries, pauses and conditional requests."""

import socket
import ssl
from contextlib import suppress
from datetime import timedelta
from email.utils import parsedate_to_datetime
from http.client import HTTPException, responses
from time import monotonic, sleep
from typing import NamedTuple
from urllib.parse import urljoin
from urllib.request import getproxies

from urllib3 import Retry
from urllib3.exceptions import DecodeError, HTTPError, InvalidHeader, NewConnectionError, ProtocolError
from urllib3.exceptions import TimeoutError as ClientTimeoutError

from ..model import TariffError
from .addresses import Target, permitted_numbers, target_of
from .exchange import Answer, exchange
from .validators import Validator

PAUSE_SECONDS = 1.0
RETRY_WAITS = (1.0, 3.0)
LONGEST_WAIT_SECONDS = 60.0
MAX_REDIRECTS = 5
_REDIRECTS = (301, 302, 303, 307, 308)
_PASSING = (408, 429, 500, 502, 503, 504)
# A file can change twice within the second that Last-Modified names, so a recent one proves nothing.
_SETTLED = timedelta(minutes=1)


class Download(NamedTuple):
    """`url` is where the redirects ended. `body` is None if the server says that nothing was modified."""

    url: str
    body: bytes | None
    validator: Validator | None


class _Passing(TariffError):
    """A failure that another try may mend."""


class Client:
    def __init__(self, *, allow_local: bool) -> None:
        self._allow_local = allow_local
        self._free_at: dict[str, float] = {}
        self._asked_to_stop: set[str] = set()

    def fetch(self, url: str, known: Validator | None = None) -> Download:
        for _ in range(MAX_REDIRECTS + 1):
            conditions = known.conditions() if known and known.url == url else {}
            answer = self._with_retries(target_of(url), conditions)
            if answer.status == 200:
                return Download(url, answer.body, _validator(url, answer))
            if answer.status == 304 and conditions:
                return Download(url, None, known)
            if answer.status not in _REDIRECTS or "Location" not in answer.headers:
                raise TariffError(_answered(answer))
            url = _redirected(url, answer.headers["Location"])
        raise TariffError(f"the server redirected more than {MAX_REDIRECTS} times")

    def _with_retries(self, target: Target, conditions: dict[str, str]) -> Answer:
        for wait in RETRY_WAITS:
            try:
                return self._ask(target, conditions)
            except _Passing:
                self._hold(target, wait)
        return self._ask(target, conditions)

    def _hold(self, target: Target, seconds: float) -> None:
        self._free_at[target.host] = max(self._free_at.get(target.host, 0.0), monotonic() + seconds)

    def _ask(self, target: Target, conditions: dict[str, str]) -> Answer:
        if target.host in self._asked_to_stop:
            raise TariffError(f"{target.host} asked for a long wait, so it is left alone until the next run")
        try:
            numbers = permitted_numbers(target, allow_local=self._allow_local)
            sleep(max(0.0, self._free_at.get(target.host, 0.0) - monotonic()))
            answer = exchange(target, numbers, conditions)
        except ssl.SSLCertVerificationError as error:
            raise TariffError(f"the certificate of {target.host} is not trusted ({error.verify_message})") from None
        except (OSError, HTTPError, HTTPException) as error:
            raise _Passing(_explained(error, target)) from None
        finally:
            self._hold(target, PAUSE_SECONDS)
        if answer.status not in _PASSING:
            return answer
        wait = _retry_after(answer)
        if wait > LONGEST_WAIT_SECONDS:
            self._asked_to_stop.add(target.host)
            raise TariffError(f"{_answered(answer)}, and asked for a wait of {wait:.0f} seconds")
        self._hold(target, wait)
        raise _Passing(_answered(answer))


def _answered(answer: Answer) -> str:
    return f"the server answered {answer.status} {responses.get(answer.status, '')}".strip()


def _redirected(url: str, location: str) -> str:
    try:
        following = urljoin(url, location.strip().replace(" ", "%20"))
    except ValueError:
        raise TariffError("the server redirected to something that is no address") from None
    if url.startswith("https:") and following.startswith("http:"):
        raise TariffError("the server redirected from https to http; record the http address if you trust it")
    return following


def _retry_after(answer: Answer) -> float:
    with suppress(InvalidHeader, ValueError, OverflowError):
        return Retry().parse_retry_after(answer.headers.get("Retry-After", "0"))
    return 0.0


def _explained(error: Exception, target: Target) -> str:
    if isinstance(error, socket.gaierror | NewConnectionError):
        proxy = "; the proxy in the environment is not used" if getproxies().keys() & {"http", "https"} else ""
        return f"{target.authority} cannot be reached{proxy}"
    if isinstance(error, TimeoutError | ClientTimeoutError):
        return f"{target.authority} did not answer in time"
    if isinstance(error, ProtocolError | DecodeError):
        return "the download was cut off or damaged"
    return f"the connection to {target.authority} failed ({type(error).__name__})"


def _validator(url: str, answer: Answer) -> Validator | None:
    etag, modified = answer.headers.get("ETag", ""), answer.headers.get("Last-Modified", "")
    if etag and etag.isprintable():
        return Validator(url, etag=etag)
    with suppress(ValueError, TypeError, OverflowError):
        age = parsedate_to_datetime(answer.headers.get("Date", "")) - parsedate_to_datetime(modified)
        if age >= _SETTLED and modified.isprintable():
            return Validator(url, modified=modified)
    return None
