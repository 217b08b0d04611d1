"""Finding a town, and what its page and feed tell."""

import re

import feedparser
import pytest
from msgspec.structs import replace
from playwright.sync_api import expect

from rrc_tariffs.model import Utility
from rrc_tariffs.site.addresses import place_page
from tests.sheets import interim, sheet
from tests.site.hostile import HOSTILE
from tests.site.page import Page
from tests.support import base, customer, filing, gas, monthly, proposal, run, save, volumetric

NORTH, SOUTH = {"name": "R-N", "divisions": ("North",)}, {"name": "R-S", "divisions": ("South",)}
MOVED = (
    sheet(base(monthly("10.00"), volumetric("2.00"), territory=("Alder", "Birch", "Cedar"), **NORTH)),
    sheet(base(monthly("20.00"), volumetric("3.00"), territory=("Dune",), **SOUTH), mark="b"),
    sheet(base(monthly("20.00"), volumetric("3.00"), territory=("Cedar", "Dune"), **SOUTH), effective="2021-03-01"),
    sheet(
        base(monthly("10.00"), volumetric("2.00"), territory=("Alder", "Birch"), **NORTH),
        effective="2021-03-01",
        mark="b",
    ),
    sheet(interim("12.00", **NORTH), effective="2022-01-01"),
    proposal(interim("15.00", **NORTH), tariff=None, effective="2025-09-01"),
    sheet(interim("30.00", **SOUTH), effective="2030-01-01"),
)


@pytest.fixture(scope="module")
def places(tmp_path_factory):
    folder = tmp_path_factory.mktemp("places")
    save(folder, *MOVED)
    save(folder, Utility("Rival Gas"), filing(base(territory=("DUNE",))), utility="rival")
    names = ["Elm Residential Environs Customers", "Acme Brick", "North Division Incorporated", "All Environs"]
    customers = [replace(customer(str(n), m2020_01="4"), name=name) for n, name in enumerate(names)]
    customers.append(replace(customer("9", m2020_01="4"), name="Secret Environs", confidential=True))
    save(folder, Utility("Small Gas"), filing(), gas(*customers), utility="small")
    run(folder, "site", "--markdown", folder / "plain", "--today", "2025-06-15")
    return folder / "plain/docs/places"


def told(places, name):
    return Page(places / name / "index.md").text


def test_only_towns_get_a_page(places):
    assert sorted(path.name for path in places.iterdir()) == ["alder", "birch", "cedar", "dune", "elm"]


def test_a_town_that_moved_has_its_own_change(places):
    assert "rose from $20.00 to $35.00" in told(places, "cedar")
    assert "2022-01-01" not in told(places, "cedar")
    assert "$20.00 to $35.00" not in told(places, "dune")
    assert "rose from $20.00 to $22.00" in told(places, "birch")
    assert "$35.00" not in told(places, "birch")
    assert "Alder" not in told(places, "birch")


def test_what_is_to_come_shows_only_where_it_applies(places):
    assert "will rise from $35.00 to $45.00" in told(places, "cedar")
    assert "would rise" not in told(places, "cedar")
    assert "would rise from $22.00 to $25.00" in told(places, "alder")
    assert "No upcoming change" in told(places, "alder")


def test_two_utilities_share_a_towns_page(places):
    assert "Work out your bill from Rival Gas" in told(places, "dune")
    assert "Work out your bill from Town Gas" in told(places, "dune")


def test_no_two_feeds_share_an_entry_id(places):
    feeds = [feedparser.parse(path.read_bytes()) for path in (*places.glob("*/feed.xml"), places.parent / "feed.xml")]
    ids = [entry.id for feed in feeds for entry in feed.entries]
    assert all(feed.entries and not feed.bozo for feed in feeds)
    assert len(ids) == len(set(ids))


def test_addresses_are_safe_and_apart():
    names = ["La Cana", "La Caña", "La Ca a", "../..x", "東京", "大阪", "x" * 300, "x" * 301, HOSTILE]
    found = set(map(place_page, names))
    assert len(found) == len(names)
    assert all(re.fullmatch(r"places/[a-z0-9-]{1,80}/", address) for address in found)
    assert place_page("ST. HEDWIG") == place_page("St Hedwig") == "places/st-hedwig/"


@pytest.mark.parametrize("scripts", [True, False])
def test_from_the_home_page_to_magnolias_bill(visit, scripts):
    page = visit("shipped/", java_script_enabled=scripts)
    if scripts:
        page.get_by_label("Town or utility").fill("magn")
        expect(page.locator(".towns a:visible")).to_have_text(["Magnolia"])
    page.locator(".towns").get_by_role("link", name="Magnolia").click()
    expect(page.locator(".calculator form")).to_be_visible(visible=scripts)
    for text in ("$26.79", "$114.15", "Left out"):
        expect(page.locator(".bill")).to_contain_text(text)


def test_a_name_that_no_filing_has_finds_the_nearest(visit):
    page = visit("shipped/")
    page.get_by_label("Town or utility").fill("Sterling City")
    expect(page.locator(".towns a:visible")).to_have_text(["Sterling County"])
    expect(page.locator(".finder")).to_contain_text("No filing on record names")
