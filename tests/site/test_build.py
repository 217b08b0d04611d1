import json
import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import feedparser
import pytest

from tests.site.hostile import HOSTILE
from tests.site.page import Page
from tests.support import COMMAND, NEW_REPORT, OLD_REPORT, ROOT, customer, filing, gas, refused, run, save, snapshot


@pytest.mark.parametrize("name", ["shipped", "example", "empty", "hostile", "piecemeal"])
def test_no_link_is_broken_or_leaves_the_sub_path(sites, name):
    pages = {path: Page(path) for path in (sites / name).rglob("index.html")}
    assert len(pages) >= 7
    for path, page in pages.items():
        for link in (link for link in map(urlsplit, page.links) if link.scheme != "https"):
            target = (path.parent / link.path).resolve()
            target = target / "index.html" if target.is_dir() else target
            assert target.is_relative_to(sites / name) and target.exists(), (path, link)
            assert not link.fragment or link.fragment in pages[target].ids, (path, link)


def test_hostile_text_is_shown_as_it_is(sites):
    for address in (
        "",
        "history",
        "compare",
        "utilities/town",
        "utilities/town/changes/2021-01-01_2021-01-01",
        "utilities/town/filings/1_2021-01-01_2021-01-01",
    ):
        page = Page(sites / "hostile" / address / "index.html")
        assert HOSTILE in page.text
        assert not any(tag in ("img", "strong") or "onerror" in attributes for tag, attributes in page.tags)
        assert not any("javascript:" in link for link in page.links)


def test_feeds_parse_and_are_dated_by_recording(empty, monkeypatch):
    for report, when in ((NEW_REPORT, "2025-01-01T00:00:00Z"), (OLD_REPORT, "2025-06-01T00:00:00Z")):
        monkeypatch.setenv("GIT_COMMITTER_DATE", when)
        run(empty, "import", report, "--commit")
    run(empty, "site", "--markdown", empty / "plain", "--url", "https://example.invalid/gas")
    for address in ("feed.xml", "utilities/example/feed.xml"):
        feed = feedparser.parse((empty / "plain/docs" / address).read_bytes())
        assert (feed.bozo, feed.version) == (False, "atom10")
        assert [(entry.updated[:10], "first on record" in entry.title) for entry in feed.entries] == [
            ("2025-06-01", True),
            ("2025-01-01", False),
        ]
        assert feed.entries[1].link == "https://example.invalid/gas/utilities/example/changes/2024-06-01_2024-06-14/"


def test_every_built_feed_parses(sites):
    feeds = [feedparser.parse(path.read_bytes()) for path in sites.rglob("feed.xml")]
    assert len(feeds) > 4
    assert not any(feed.bozo for feed in feeds)


def test_two_builds_give_the_same_pages_and_zensical_builds_them(tmp_path):
    for name in "ab":
        subprocess.run(
            [*COMMAND, "--archive", ROOT, "site", "--markdown", tmp_path / name], check=True, capture_output=True
        )
    assert snapshot(tmp_path / "a") == snapshot(tmp_path / "b")
    subprocess.run([sys.executable, "-m", "zensical", "build"], cwd=tmp_path / "a", check=True, capture_output=True)
    assert (
        "$14.69 per Mcf"
        in (tmp_path / "a/site/utilities/onalaska/changes/2023-02-28_2023-04-06/index.html").read_text()
    )


def test_addresses_survive_a_back_dated_filing(empty):
    addresses = []
    for report in (NEW_REPORT, OLD_REPORT):
        run(empty, "import", report)
        run(empty, "site", "--markdown", empty / "plain")
        addresses.append(set(snapshot(empty / "plain")))
    assert addresses[0] < addresses[1]


def test_months_without_gas_cost_are_gaps(tmp_path):
    save(tmp_path, filing(), gas(customer("1", m2020_01="4", m2020_02="5", m2020_06="6", m2020_07="5")))
    run(tmp_path, "site", "--markdown", tmp_path / "plain")
    page = Page(tmp_path / "plain/docs/utilities/town/index.md")
    assert sum("reactive" in attributes.get("class", "") for tag, attributes in page.tags if tag == "path") == 2


def test_a_filing_page_has_its_banner_wording_and_yaml(sites, example):
    name = "90001_2022-03-01_2022-03-15"
    folder = sites / "example/utilities/example/filings" / name
    assert "Superseded by 90002" in Page(folder / "index.html").text
    assert "no markup" in Page(folder / "index.html").text
    assert (folder / f"{name}.yaml").read_bytes() == (example / f"archive/example/filings/{name}.yaml").read_bytes()


def test_downloads_match_the_exports(sites, example):
    assert (sites / "example/data/charges.csv").read_text() == run(example, "export", "charges").stdout
    exported = run(example, "export", "gas-cost", "--format", "json").stdout
    assert json.loads((sites / "example/data/gas-cost.json").read_text()) == json.loads(exported)


def test_the_references_are_generated(sites):
    assert "parts-sum" in Page(sites / "shipped/manual/rules/index.html").text
    assert "--figures-only" in Page(sites / "shipped/manual/commands/index.html").text


@pytest.mark.parametrize("option", ["--out", "--markdown"])
def test_a_folder_of_other_files_is_never_replaced(started, option):
    assert "holds other files" in refused(started, "site", option, started)


@pytest.mark.parametrize("through", ["mkdocs", "tariffs"])
def test_serving_rebuilds_when_the_archive_changes(started, through):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    commands = {
        "mkdocs": [sys.executable, "-m", "mkdocs", "serve", "-a", f"127.0.0.1:{port}"],
        "tariffs": [*COMMAND, "site", "--serve", "--port", str(port)],
    }

    def eventually_shows(text):
        for _ in range(300):
            with (
                suppress(OSError),
                build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/", timeout=30) as page,
            ):
                if text in page.read().decode():
                    return True
            time.sleep(0.2)
        return False

    with subprocess.Popen(commands[through], cwd=started, stderr=subprocess.DEVNULL) as server:
        try:
            assert eventually_shows("$15.00")
            run(started, "import", NEW_REPORT)
            assert eventually_shows("$18.50")
        finally:
            server.terminate()
