"""Sends one HTTP request and reads its answer, within limits of time and size."""

import socket
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http import HTTPStatus
from http.client import HTTPResponse
from typing import NamedTuple

from urllib3 import BaseHTTPResponse, HTTPHeaderDict
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.exceptions import ConnectTimeoutError

from .. import __version__
from ..extract import MAX_DOCUMENT_BYTES
from ..model import TariffError
from .addresses import Target

SILENCE_SECONDS = 30.0
DEADLINE_SECONDS = 300.0
MAX_BYTES = MAX_DOCUMENT_BYTES
USER_AGENT = f"rrc-tariffs/{__version__} (automated check for new gas tariff filings)"
# 203 is a whole document that came through a proxy.
WHOLE = (200, 203)
_MOST_IPS = 4


class Answer(NamedTuple):
    status: int
    headers: HTTPHeaderDict
    body: bytes


class _FinalResponse(HTTPResponse):
    """Passes over every interim reply, such as 103 Early Hints. The standard library knows only 100."""

    def begin(self) -> None:
        super().begin()
        while HTTPStatus.SWITCHING_PROTOCOLS < self.status < HTTPStatus.OK:
            self.headers = None  # type: ignore[assignment]
            super().begin()


def exchange(target: Target, ips: list[str], headers: dict[str, str]) -> Answer:
    """Return the answer to a GET sent to the first of the IP addresses that accepts. Only a success has a body."""
    own = {"Host": target.authority, "User-Agent": USER_AGENT, "Accept": "*/*", "Accept-Encoding": "gzip"}
    with closing(_first_to_answer(target, ips)) as connection, _deadline(connection.sock):
        connection.request("GET", target.path, headers=own | headers, preload_content=False)
        with closing(connection.getresponse()) as response:
            return Answer(response.status, response.headers, _body(response) if response.status in WHOLE else b"")


def connect(target: Target, ip: str) -> HTTPConnection:
    """Return a connection to an IP address that was checked. The certificate must still be for the host's name."""
    connection: HTTPConnection
    if target.secure:
        connection = HTTPSConnection(ip, target.port, timeout=SILENCE_SECONDS, server_hostname=target.host)
    else:
        connection = HTTPConnection(ip, target.port, timeout=SILENCE_SECONDS)
    connection.response_class = _FinalResponse
    connection.connect()
    return connection


def _first_to_answer(target: Target, ips: list[str]) -> HTTPConnection:
    *earlier, last = ips[:_MOST_IPS]
    for ip in earlier:
        with suppress(ConnectTimeoutError):  # a refused connection is one too
            return connect(target, ip)
    return connect(target, last)


@contextmanager
def _deadline(connected: socket.socket) -> Iterator[None]:
    """Hang up if the whole download takes too long, since the socket's time-out starts again with each byte."""
    expired = threading.Event()

    def hang_up() -> None:
        expired.set()
        with suppress(OSError):
            connected.shutdown(socket.SHUT_RDWR)

    timer = threading.Timer(DEADLINE_SECONDS, hang_up)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        if expired.is_set():
            raise TariffError(f"the download took over {DEADLINE_SECONDS:g} seconds") from None


def _body(response: BaseHTTPResponse) -> bytes:
    """Return a response's body. It is measured as it is unpacked, so that the size limit holds for gzip too."""
    too_large = TariffError(f"the download is over the limit of {MAX_BYTES >> 20} MB")
    if (response.length_remaining or 0) > MAX_BYTES:
        raise too_large
    body = bytearray()
    for piece in response.stream(1 << 16, decode_content=True):
        body += piece
        if len(body) > MAX_BYTES:
            raise too_large
    return bytes(body)
