"""The page's guards, and the command that serves it."""

import json
import os
import shlex
import signal
import socket
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from rrc_tariffs.api import Archive
from rrc_tariffs.settle.page.app import create_app
from rrc_tariffs.settle.page.state import PageState
from rrc_tariffs.settle.settlement import Settlement
from tests.support import refused, run, snapshot

OWN = {"Host": "127.0.0.1:8123", "Origin": "http://127.0.0.1:8123"}


@pytest.fixture
def settlement(archive):
    return Settlement(Archive(archive).store)


@pytest.fixture
def client(settlement):
    return create_app(PageState(settlement, settlement.apply), "secret", 8123).test_client()


def no_rate(settlement):
    item = settlement.items()[0]
    return {"revision": 0, "decisions": [{"filing": item.filing, "item": item.item, "decision": "no_rate"}]}


def test_a_stranger_reads_and_changes_nothing(archive, settlement, client):
    before = snapshot(archive)
    client.post("/secret/draft", json=no_rate(settlement), headers=OWN)
    for start, headers in [
        ("", OWN),
        ("/secre", OWN),
        ("/secrets", OWN),
        ("/s\xe9cret", OWN),
        ("/secret", OWN | {"Origin": "http://other.invalid"}),
        ("/secret", OWN | {"Origin": "http://127.0.0.1:8124"}),
        ("/secret", OWN | {"Origin": "null"}),
        ("/secret", OWN | {"Host": "other.invalid:8123"}),
        ("/secret", {"Host": "other.invalid:8123", "Origin": "http://other.invalid:8123"}),
    ]:
        answers = [client.get(start + path, headers=headers) for path in ("/", "/overview", "/static/main.js")]
        answers += [client.post(start + path, json={"revision": 1}, headers=headers) for path in ("/draft", "/save")]
        assert {answer.status_code for answer in answers} == {403}, (start, headers)
    assert client.post("/secret/save", json={"revision": 1}, headers={"Host": OWN["Host"]}).status_code == 403
    assert snapshot(archive) == before
    assert client.post("/secret/save", json={"revision": 1}, headers=OWN).json["still_open"] == 4


def test_it_serves_only_its_filings_sources_and_those_as_pictures(settlement, client):
    item = settlement.items()[0]
    own = f"/secret/sources/{item.filing}/{item.source.sha256}"
    picture = client.get(f"{own}/1.png", headers=OWN)
    assert picture.data.startswith(b"\x89PNG")
    assert "default-src 'none'" in picture.headers["Content-Security-Policy"]
    assert (picture.headers["Cache-Control"], picture.headers["Referrer-Policy"]) == ("no-store", "no-referrer")
    assert "has no page 2" in client.get(f"{own}/2.png", headers=OWN).json["problem"]
    for other in (f"{item.filing}/{'0' * 64}", f"larkspur/other/{item.source.sha256}"):
        assert "no source" in client.get(f"/secret/sources/{other}/1", headers=OWN).json["problem"]
    assert client.get("/secret/static/../app.py", headers=OWN).status_code == 404
    assert client.post("/secret/draft", data="{", headers=OWN).status_code == 400


def test_a_source_that_is_not_at_hand_is_asked_for(archive, settlement, client):
    item = settlement.items()[0]
    next(archive.glob("archive/**/*.pdf")).unlink()
    fresh = create_app(PageState(Settlement(Archive(archive).store), settlement.apply), "secret", 8123).test_client()
    answer = fresh.get(f"/secret/sources/{item.filing}/{item.source.sha256}/1", headers=OWN)
    assert "--sources DIR" in answer.json["problem"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stopping_keeps_unsaved_decisions_in_a_worksheet(archive, settlement, tmp_path, stop):
    command = [sys.executable, "-c", "from rrc_tariffs.cli import main; main()", "settle", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=archive, env=os.environ | {"TMPDIR": str(tmp_path)}, **pipes) as process:
        try:
            assert process.stdout.readline().startswith("5 amounts open")
            address = process.stdout.readline().strip()
            origin = {"Origin": address.rsplit("/", 2)[0]}
            request = Request(f"{address}draft", json.dumps(no_rate(settlement)).encode(), origin)
            build_opener(ProxyHandler({})).open(request, timeout=30).close()
        finally:
            process.send_signal(stop)
        warning, advice = process.communicate(timeout=30)[1].splitlines()
    assert address.startswith("http://127.0.0.1:") and "1 decision not saved" in warning
    assert "4 amounts still open" in run(archive, *shlex.split(advice)[2:]).stdout


def test_a_port_in_use_is_refused(archive):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "choose another" in refused(archive, "settle", "--no-browser", "--port", taken.getsockname()[1])
