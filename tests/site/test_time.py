"""What the site says of a piecemeal history, of what is yet to come, and of what is in doubt."""

import gzip
import os
import re
import subprocess
import sys
from pathlib import Path

import feedparser
import pytest

from rrc_tariffs.model import Unresolved, Withdrawal
from tests.sheets import interim, sheet, surcharge
from tests.site.page import Page
from tests.site.piecemeal import ADOPTED, AMENDMENT, NORTH, PENDING, PIECEMEAL, RIDER
from tests.support import (
    COMMAND,
    ROOT,
    base,
    day,
    filing,
    flat,
    later,
    monthly,
    refused,
    run,
    save,
    snapshot,
    volumetric,
)

TOWN = "utilities/town"
PHASED = filing(base(monthly("14.00"), monthly("22.00", start=day("2030-01-01")), volumetric("3.00")))


class Site:
    def __init__(self, folder, *records, today="2025-06-15"):
        save(folder, *records)
        run(folder, "site", "--markdown", folder / "plain", *(("--today", today) if today else ()))
        self.docs = folder / "plain/docs"

    def page(self, address):
        return Page(self.docs / address / "index.md")

    def text(self, address):
        return flat(self.page(address).text)

    def headlines(self, address):
        return self.text(address).partition("Base-rate bill")[2].partition("A typical month")[0]

    def entries(self):
        entries = feedparser.parse((self.docs / "feed.xml").read_bytes()).entries
        assert len({entry.id for entry in entries}) == len(entries)
        return {entry.title.partition(": ")[2]: entry for entry in entries}


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("town"), *PIECEMEAL)


def links_to(page, target):
    return any(link.endswith(f"/filings/{target.id}/") for link in page.links)


@pytest.mark.parametrize("address", ["", "compare", TOWN])
def test_a_headline_adds_up_what_is_in_force_today(town, address):
    assert "$12.00 $2.00 per Mcf from 2020-01-01 $22.00 at 5 Mcf 2022-01-01" in town.headlines(address)
    assert not re.search(r"\$(13|15|30)\.00", town.headlines(address))
    assert links_to(town.page(address), NORTH) and links_to(town.page(address), AMENDMENT)


@pytest.mark.parametrize(
    ("today", "shown"),
    [
        ("2029-12-31", "$14.00 $3.00 per Mcf $29.00 at 5 Mcf 2020-01-01"),
        ("2030-01-01", "$22.00 $3.00 per Mcf from 2020-01-01 $37.00 at 5 Mcf 2030-01-01"),
    ],
)
def test_a_step_is_current_from_its_own_start(tmp_path, today, shown):
    site = Site(tmp_path, PHASED, today=today)
    assert shown in site.headlines("compare")
    for text in (site.text(TOWN), site.entries()["first on record, 2020-01-01"].summary):
        assert ("will be $22.00" in text) == (today < "2030")


def test_what_is_upcoming_is_told_so_and_not_drawn(town):
    assert "will rise from $22.00 to $40.00" in town.entries()["upcoming change, 2030-01-01"].summary
    assert "Upcoming: it takes effect on 2030-01-01" in town.text(f"{TOWN}/changes/2030-01-01_a")
    assert "2030-01-01" not in town.text("").partition("Upcoming")[0]
    assert "2030-01-01 (upcoming)" in town.text(TOWN)
    charts = "".join(re.findall("<svg.*?</svg>", (town.docs / TOWN / "index.md").read_text(), re.S))
    assert ("2020" in charts, "2030" in charts) == (True, False)
    assert max(entry.updated for entry in town.entries().values()) < "2025-06-16"


@pytest.mark.parametrize(
    ("ending", "told"),
    [
        ({"inactive": day("2030-01-01")}, "will end on 2030-01-01"),
        ({"withdrawn": Withdrawal("sold", since=day("2030-01-01"))}, "will be withdrawn on 2030-01-01"),
    ],
)
def test_a_future_ending_is_not_in_the_past_tense(tmp_path, ending, told):
    site = Site(tmp_path, filing(**ending))
    assert told in site.entries()["upcoming end, 2030-01-01"].summary
    assert "$20.00 at 5 Mcf" in site.headlines(TOWN)
    assert not re.search(r"\bended\b|was withdrawn", site.text(TOWN) + site.text(""))


def test_a_utility_whose_only_filing_is_upcoming_has_no_current_rate(tmp_path):
    site = Site(tmp_path, filing(effective="2030-01-01"))
    assert "No base rates in force" in site.headlines("")
    assert "$" not in site.headlines("") + site.text("compare")
    assert "none yet" in site.text("utilities")


def test_amendments_riders_and_a_new_name_have_pages_and_entries(town):
    told = {
        "change, 2022-01-01": "rose from $20.00 to $22.00",
        "change, 2023-01-01": "with surcharges",
        "new name, 2024-01-01": "in place of Old Mesa Gas",
    }
    for title, words in told.items():
        entry = town.entries()[title]
        assert words in entry.summary and words in town.text(entry.link)
    assert links_to(town.page(TOWN), RIDER)
    assert "Formerly Old Mesa Gas" in town.text("utilities")
    assert "Formerly Old Mesa Gas" in (town.docs / TOWN / "index.md").read_text().partition("data-search-exclude")[0]


def test_sheets_of_one_day_share_a_page(town):
    whole = town.text(town.entries()["first on record, 2020-01-01"].link)
    assert "(Alder, Birch)" in whole and "(South)" in whole
    assert any(link.endswith("2020-01-01_a/") for link in town.page(f"{TOWN}/changes/2020-01-01_b").links)


def test_gas_cost_of_no_filing_is_shown(town):
    assert re.search(r"2025-02-01\s*\$5.25 per Mcf\s*\+\$0.15\s*North", town.text(TOWN))
    assert "2025-07-01 (upcoming)" in town.text(TOWN)


def test_a_pending_proposal_is_shown_with_its_effect(town):
    listed = town.text(TOWN).partition("No filing on record adopts these")[2].partition("Rates over time")[0]
    assert listed.count("would rise") == 1
    for text in (listed, town.text(f"{TOWN}/filings/{PENDING.id}")):
        assert "would rise from $22.00 to $25.00" in text
    assert "What it would change" in town.text(f"{TOWN}/filings/{PENDING.id}")


def test_a_proposal_and_its_adoption_link_each_other(town):
    assert links_to(town.page(f"{TOWN}/filings/{ADOPTED.id}"), AMENDMENT)
    assert links_to(town.page(f"{TOWN}/filings/{AMENDMENT.id}"), ADOPTED)
    assert links_to(town.page(f"{TOWN}/changes/2022-01-01_a"), ADOPTED)


def test_an_unresolved_amount_travels(tmp_path):
    site = Site(tmp_path, filing(), later(unresolved=(Unresolved("$3.00"),)))
    entry = site.entries()["change, 2021-01-01"]
    for text in (entry.summary, site.text(entry.link)):
        assert "Not compared: 1 unresolved amount" in text and "No rate" not in text
        assert "has 1 unresolved amount" not in text
    for address in ("", "compare", TOWN):
        assert "1 unresolved amount" in site.headlines(address) and "not known" in site.headlines(address)


@pytest.mark.parametrize(
    "unsure",
    [
        later(surcharge("1", divisions=("West",)), tariff="9"),
        later(surcharge("1"), tariff="9", unresolved=(Unresolved("$3.00"),)),
        later(base(monthly("10.00"))),
    ],
    ids=["a rider for elsewhere", "a rider in part unread", "a rate left out"],
)
def test_a_doubt_is_never_no_change(tmp_path, unsure):
    site = Site(tmp_path, filing(), unsure)
    entry = site.entries()["change, 2021-01-01"]
    for text in (entry.summary, site.text(entry.link)):
        assert re.search("Not compared|not known", text) and "No rate" not in text
    assert "tariff of 1 January 2021" in site.headlines("compare")


def test_two_amendments_that_disagree_give_no_headline_bill(tmp_path):
    rivals = (sheet(interim(amount), effective="2021-01-01", mark=amount) for amount in ("11", "12"))
    shown = Site(tmp_path, sheet(), *rivals).headlines("compare")
    assert "may amend these rates" in shown and "at 5 Mcf" not in shown


def test_two_prices_for_one_thing_give_no_headline_figure(tmp_path):
    shown = Site(tmp_path, filing(base(monthly("10"), volumetric("2"), volumetric("3")))).headlines("compare")
    assert "two prices" in shown and "$10.00 more than one not known" in shown


def test_a_riders_first_filing_keeps_its_feed_id(tmp_path):
    entry = Site(tmp_path, filing(), later(surcharge("1"), tariff="9")).entries()["change, 2021-01-01"]
    assert entry.id == "urn:rrc-tariffs:utilities/town/changes/2021-01-01_2021-01-01/first"


def test_published_addresses_and_feed_ids_remain(tmp_path):
    run(ROOT / "tests/frozen/format-1", "site", "--markdown", tmp_path)
    docs = tmp_path / "docs"
    ids = {found for feed in docs.rglob("feed.xml") for found in re.findall("<id>(.*?)</id>", feed.read_text())}
    published = Path(__file__).with_name("published.txt").read_text().split()
    assert set(published) - ids - set(snapshot(docs)) == set()


def test_source_date_epoch_gives_the_day_unless_one_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1893456000")
    assert "on record for 2030-01-01" in Site(tmp_path, PHASED, today=None).text("compare")
    assert "on record for 2025-06-15" in Site(tmp_path, PHASED).text("compare")


@pytest.mark.parametrize("seconds", ["", "soon", "-1", "1.5", "1893456000000"])
def test_a_malformed_source_date_epoch_is_refused(tmp_path, monkeypatch, seconds):
    save(tmp_path, filing())
    monkeypatch.setenv("SOURCE_DATE_EPOCH", seconds)
    assert "whole seconds since 1970" in refused(tmp_path, "site", "--today", "2025-01-01")


def test_a_malformed_today_is_refused(tmp_path):
    save(tmp_path, filing())
    assert "is not a date" in refused(tmp_path, "site", "--today", "2025")


@pytest.mark.parametrize("through", ["tariffs", "mkdocs"])
def test_two_builds_as_of_one_day_give_the_same_bytes(empty, through):
    save(empty, *PIECEMEAL)

    (empty / "mkdocs.yml").write_text(
        "site_name: Gas\nsite_url: https://example.invalid/\ntheme: material\n"
        "plugins: [search, {rrc-tariffs: {today: 2025-06-15}}]\n"
    )
    commands = {
        "tariffs": [*COMMAND, "site", "--today", "2025-06-15", "--url", "https://example.invalid/", "--out"],
        "mkdocs": [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir"],
    }
    for seed, clock in (("1", "1000000000"), ("2", "2000000000")):
        environment = os.environ | {"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": clock}
        subprocess.run([*commands[through], empty / seed], cwd=empty, env=environment, check=True, capture_output=True)
    assert snapshot(empty / "1") == snapshot(empty / "2")
    assert b"<lastmod>2025-06-15<" in gzip.decompress((empty / "1/sitemap.xml.gz").read_bytes())
