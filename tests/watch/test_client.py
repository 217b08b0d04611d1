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


def test_interim_replies_are_passed_over(server):
    def page(handler):
        handler.wfile.write(b"HTTP/1.1 103 Early Hints\r\nLink: </s.css>\r\n\r\nHTTP/1.1 102 Processing\r\n\r\n")
        handler.answer(200, b"text")

    server.pages["/a"] = page
    assert fetch(server).body == b"text"


def test_a_cookie_lasts_for_one_fetch_and_stays_with_its_host(server, monkeypatch):
    def page(handler):
        if handler.headers["Cookie"]:
            handler.answer(302, Location=f"http://other.test:{server.server_port}/b")
        else:
            handler.answer(302, Location="/a", Set_Cookie="seen=1; Path=/")

    monkeypatch.setattr(addresses, "resolve", lambda host, port: ["127.0.0.1"])
    server.pages |= {"/a": page, "/b": b"text"}
    own = Client(allow_local=True)
    assert [own.fetch(server.url + "/a").body for _ in range(2)] == [b"text", b"text"]
    assert [headers["Cookie"] for _, headers in server.requests] == [None, "seen=1", None] * 2


@pytest.mark.parametrize(
    ("page", "path"),
    [
        (lambda handler: handler.answer(302, Location="a\xc3\xb1o.pdf"), "/a%C3%B1o.pdf"),
        (lambda handler: handler.answer(302, Location="a\xf1o.pdf"), "/a%F1o.pdf"),
        (lambda handler: handler.answer(302, Location="\\docs\\x\\..\\new rates.pdf#page=2"), "/docs/new%20rates.pdf"),
        (lambda handler: handler.answer(200, Refresh="0; url=b"), "/b"),
        (b"<meta http-equiv=refresh content='2; URL=b'><p>Your download will start", "/b"),
    ],
)
def test_a_redirect_leads_where_it_does_in_a_browser(server, page, path):
    server.pages |= {"/a": page, path: b"text"}
    assert fetch(server)[:2] == (server.url + path, b"text")


@pytest.mark.parametrize("content", ["900; url=/timed-out", "5", "0; url=/a"])
def test_a_page_that_reloads_or_times_out_is_read(server, content):
    server.pages["/a"] = f"<meta http-equiv=refresh content='{content}'><p>Rates".encode()
    assert fetch(server).body.endswith(b"Rates")


@pytest.mark.parametrize("host", ["0x7f.1", "2130706433", "127.1"])
def test_a_private_address_in_another_spelling_is_refused(offline, host):
    with pytest.raises(TariffError, match=r"127\.0\.0\.1.*--allow-local"):
        Client(allow_local=False).fetch(f"http://{host}/")
