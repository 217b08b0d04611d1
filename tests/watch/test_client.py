import gzip
import socket
import threading

import pytest

from rrc_tariffs.model import TariffError
from rrc_tariffs.watch import addresses, client, exchange
from rrc_tariffs.watch.client import Client
from rrc_tariffs.watch.exchange import Answer

PUBLIC = "93.184.216.34"


def fetch(server, path="/a"):
    return Client(allow_local=True).fetch(server.url + path)


@pytest.fixture
def offline(monkeypatch):
    """Stand-ins for the resolver and for connecting. `public.test` redirects to `inner.test`."""
    names, asked = {"public.test": [PUBLIC]}, []

    def answer(target, numbers, headers):
        asked.append(numbers)
        return Answer(302, {"Location": "http://inner.test/"}, b"")

    def forbidden(*_, **__):
        pytest.fail("the network was used")

    monkeypatch.setattr(socket, "getaddrinfo", forbidden)
    monkeypatch.setattr(socket.socket, "connect", forbidden)
    monkeypatch.setattr(addresses, "resolve", lambda host, port: names.get(host, [host]))
    monkeypatch.setattr(client, "exchange", answer)
    return names, asked


@pytest.mark.parametrize(
    "number",
    [
        *("127.0.0.1", "10.1.2.3", "192.168.0.9", "169.254.1.1", "100.64.0.1", "0.0.0.0", "224.0.0.1"),
        *("::1", "::", "fd00::1", "fe80::1", "fec0::1", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "::a00:1"),
    ],
)
def test_a_private_address_is_refused_as_a_number_by_name_and_after_a_redirect(offline, number):
    names, asked = offline
    names["inner.test"] = [PUBLIC, number]
    for host in (f"[{number}]" if ":" in number else number, "inner.test", "public.test"):
        with pytest.raises(TariffError, match="--allow-local"):
            Client(allow_local=False).fetch(f"http://{host}/")
    assert asked == [[PUBLIC]]


def test_the_number_that_was_checked_is_connected_to_and_no_proxy(server, monkeypatch):
    monkeypatch.setattr(addresses, "resolve", lambda host, port: ["127.0.0.1"])
    monkeypatch.setenv("http_proxy", server.url)
    server.pages["/a"] = b"text"
    assert Client(allow_local=True).fetch(f"http://gas.test:{server.server_port}/a").body == b"text"
    ((path, headers),) = server.requests
    assert (path, headers["Host"]) == ("/a", f"gas.test:{server.server_port}")
    assert headers["User-Agent"].startswith("rrc-tariffs/")


@pytest.mark.parametrize(("to", "said"), [("/a", "more than 5 times"), ("file:///a", "only http and https")])
def test_redirects_are_bounded(server, to, said):
    server.pages["/a"] = lambda handler: handler.answer(302, Location=to)
    with pytest.raises(TariffError, match=said):
        fetch(server)


def test_retries_are_bounded_and_wait_as_asked(server, waits):
    server.pages["/a"] = lambda handler: handler.answer(503, Retry_After=7)
    with pytest.raises(TariffError, match="503"):
        fetch(server)
    assert waits == [0, 7, 7]


def test_a_host_that_asks_for_a_long_wait_is_left_alone(server):
    server.pages["/a"] = lambda handler: handler.answer(429, Retry_After=3600)
    own = Client(allow_local=True)
    for _ in range(2):
        with pytest.raises(TariffError, match="wait"):
            own.fetch(server.url + "/a")
    assert len(server.requests) == 1


def test_a_retry_can_succeed_and_requests_are_spaced(server, waits):
    statuses = iter([500, 200, 200])
    server.pages["/a"] = lambda handler: handler.answer(next(statuses), b"text")
    own = Client(allow_local=True)
    assert [own.fetch(server.url + "/a").body for _ in range(2)] == [b"text", b"text"]
    assert waits == [0, 1, 1]


def test_the_size_limit_holds_for_gzip(server, monkeypatch):
    monkeypatch.setattr(exchange, "MAX_BYTES", 1 << 20)
    server.pages["/a"] = lambda handler: handler.answer(200, gzip.compress(bytes(2 << 20)), Content_Encoding="gzip")
    with pytest.raises(TariffError, match="over the limit of 1 MB"):
        fetch(server)


@pytest.mark.parametrize("opening", [b"HTTP/1.0 200 OK\r\n\r\n", b"HTTP/1.0 200 OK\r\nX: "])
def test_a_trickle_meets_the_deadline(server, monkeypatch, opening):
    def trickle(handler):
        handler.wfile.write(opening)
        while not threading.Event().wait(0.02):
            handler.wfile.write(b"x")

    monkeypatch.setattr(exchange, "DEADLINE_SECONDS", 0.2)
    server.pages["/a"] = trickle
    with pytest.raises(TariffError, match="took over"):
        fetch(server)


def test_only_a_settled_modification_time_is_a_validator(server):
    server.pages["/a"] = lambda handler: handler.answer(200, Last_Modified=handler.date_time_string())
    server.pages["/b"] = lambda handler: handler.answer(200, Last_Modified=handler.date_time_string(0))
    assert fetch(server).validator is None
    assert "If-Modified-Since" in fetch(server, "/b").validator.conditions()
