"""The built sites in headless Chromium, each under a sub-path of a local server."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.site.hostile import HOSTILE

PAGES = [
    "shipped/",
    "shipped/places/magnolia/",
    "shipped/history/",
    "shipped/utilities/",
    "shipped/utilities/onalaska/",
    "shipped/utilities/epcor/",
    "shipped/utilities/universal/",
    "shipped/utilities/onalaska/changes/2023-02-28_2023-04-06/",
    "shipped/utilities/sterling/filings/1_2017-02-01_2022-10-28/",
    "shipped/compare/",
    "shipped/data/",
    "shipped/method/",
    "shipped/manual/tutorial/",
    "example/utilities/example/changes/2024-06-01_2024-06-14/",
    "piecemeal/utilities/town/",
]
# Every page is seen at both widths and in both themes. What only a wide, light page has is the frame around it.
FRAMES = ["shipped/", "shipped/utilities/universal/", "shipped/manual/tutorial/"]
VIEWS = {
    "narrow-light": (375, "light", PAGES),
    "wide-dark": (1280, "dark", PAGES),
    "wide-light": (1280, "light", FRAMES),
}


def search(page, words):
    page.get_by_role("textbox", name="Search").click()
    expect(page.locator(".md-search-result__meta")).to_contain_text("Type to start", timeout=30_000)
    page.keyboard.type(words)
    return page.locator(".md-search-result__list")


@pytest.mark.parametrize("scripts", [True, False])
def test_from_the_home_page_to_onalaskas_change(visit, scripts):
    page = visit("shipped/", java_script_enabled=scripts)
    page.locator(".stories").get_by_role("link", name="Onalaska").click()
    for figure in ("$12.00", "$25.00", "$9.210", "$14.69", "2023-02-28"):
        expect(page.locator(".record")).to_contain_text(figure)


def test_the_pickers_show_one_date_or_two(visit):
    page = visit("shipped/utilities/onalaska/")
    panes = page.locator(".panes > div")
    page.get_by_label("Rates on").fill("2015-06-01")
    expect(panes).to_contain_text(["$12.00"])
    expect(panes).not_to_contain_text(["$25.00"])
    page.get_by_label("Compare with").fill("2026-01-01")
    page.reload()
    expect(panes).to_contain_text(["$12.00", "$25.00"])
    expect(panes.last).to_contain_text("follows the last filing known")
    page.get_by_label("Rates on").fill("2001-01-01")
    expect(panes.first).to_contain_text("precedes the record")


def test_without_scripts_every_period_is_on_the_page(visit):
    page = visit("shipped/utilities/onalaska/", java_script_enabled=False)
    expect(page.locator(".picker")).to_be_hidden()
    page.locator(".periods > details > summary").last.click()
    for service in page.locator(".periods > details").last.locator(".service > summary").all():
        service.click()
    expect(page.locator(".periods").get_by_text("$12.00").last).to_be_visible()


@pytest.mark.parametrize(
    ("words", "found"),
    [("sterling", "Sterling"), ("Navasota", "EPCOR"), ("36833", "tariff 36833"), ("00017797", "tariff 31538")],
)
def test_search_finds_a_utility_city_tariff_or_docket(visit, words, found):
    expect(search(visit("shipped/"), words)).to_contain_text(found)


def test_search_finds_a_utility_by_its_former_name(visit):
    expect(search(visit("piecemeal/"), "Mesa")).to_contain_text("Formerly Old Mesa Gas")


@pytest.mark.parametrize(("width", "scheme", "addresses"), VIEWS.values(), ids=VIEWS)
def test_pages_fit_and_have_no_serious_accessibility_finding(visit, origin, width, scheme, addresses):
    page = visit(addresses[0], viewport={"width": width, "height": 800}, color_scheme=scheme)
    for address in addresses:
        if address != addresses[0]:
            page.goto(origin + address)
        expect(page.locator(".calculator > form[hidden]")).to_have_count(0)
        page.evaluate("document.querySelectorAll('.record details').forEach(fold => fold.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, address
        violations = Axe().run(page).response["violations"]
        serious = [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")]
        assert serious == [], address


def test_hostile_text_runs_nowhere_not_even_in_search(visit):
    page = visit("hostile/utilities/town/")
    expect(page.locator("h1").first).to_have_text(HOSTILE)
    assert HOSTILE in page.title()
    expect(search(page, "raw")).to_contain_text("onerror")
    assert page.evaluate("window.hacked") is None
    assert page.locator("img").count() == 0
