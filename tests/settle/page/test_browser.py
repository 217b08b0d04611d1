"""The page in headless Chromium, by keyboard."""

import re
import threading
from contextlib import ExitStack

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from rrc_tariffs.api import Archive
from rrc_tariffs.settle.page.server import PageServer
from rrc_tariffs.settle.page.state import PageState
from rrc_tariffs.settle.settlement import Settlement
from tests.settle.page.sheets import as_pdf, as_text, rows
from tests.settle.test_schedules import NOTICE, opened
from tests.support import rewrite, run_json, snapshot

expect.set_options(timeout=10_000)


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def visit(browser):
    """Opens an archive's page. The test fails on any console error, or any request without the token."""
    faults = []

    def open_page(folder, **options):
        settlement = Settlement(Archive(folder).store)
        server = PageServer(PageState(settlement, settlement.apply))
        threading.Thread(target=server.serve, daemon=True).start()
        stack.callback(server.stop)
        context = stack.enter_context(browser.new_context(**options))
        context.on("request", lambda request: request.url.startswith(server.address) or faults.append(request.url))
        context.on("console", lambda message: message.type != "error" or faults.append(message.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        page = context.new_page()
        page.goto(server.address)
        return press(page)

    with ExitStack() as stack:
        yield open_page
    assert faults == []


def press(page, *keys):
    page.wait_for_selector("main[aria-busy=false]")
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_selector("main[aria-busy=false]")
    return page


def enter(page, key, first, *others):
    """Opens the fields with a key, types into one after another, and accepts them."""
    press(page, key).keyboard.type(first)
    for text in others:
        press(page, "Tab").keyboard.type(text)
    press(page, "Enter")


def settle_residential(page):
    enter(page, "e", "cust")
    enter(page, "e", "vol")
    press(page, "r", "n")


def serious_findings(page):
    found = Axe().run(page).response["violations"]
    return [(one["id"], one["nodes"][0]["html"]) for one in found if one["impact"] in ("serious", "critical")]


def total(folder, customers="residential"):
    return run_json(folder, "bill", "larkspur", "--class", customers, "--usage", "50ccf")["total"]


def test_a_pdf_is_settled_by_keyboard_to_the_right_bill(visit, archive):
    before = snapshot(archive)
    page = visit(archive)
    expect(page.locator("#hand mark")).to_have_text("14.25")
    expect(page.locator("#viewer .current")).to_be_in_viewport()
    expect(page.locator("#viewer img")).to_have_js_property("naturalHeight", 2400)
    assert [page.locator(f"#viewer .mark.{status}").count() for status in ("open", "figure")] == [5, 2]
    settle_residential(page)
    expect(page.locator("#progress")).to_have_text("Nothing is left to decide")
    expect(page.locator(".bills tr").first).to_contain_text("$39.85")
    assert snapshot(archive) == before
    press(page, "Shift+S")
    expect(page.locator("#status")).to_contain_text("Saved 5 decisions; 0 amounts still open")
    assert total(archive) == "39.85"


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 390)])
def test_a_refusal_shows_beside_its_field_and_stops_a_save(visit, archive, scheme, width):
    before = snapshot(archive)
    page = visit(archive, color_scheme=scheme, viewport={"width": width, "height": 800})
    enter(page, "e", "cust", "99.99")
    amount = page.get_by_label("Amount", exact=True)
    expect(amount).to_be_focused()
    expect(amount).to_have_accessible_description(re.compile("^99.99 is not on page 1"))
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == width
    press(page, "Escape", "Shift+S")
    expect(page.get_by_role("button", name="Save")).to_be_disabled()
    expect(page.locator("#progress")).to_contain_text("1 refused decision")
    assert snapshot(archive) == before


def test_keys_do_not_fire_while_typing_and_a_reload_loses_nothing(visit, archive):
    page = visit(archive)
    press(page, "e", "Tab").keyboard.type("nisuS")
    expect(page.locator("#progress")).to_contain_text("5 to decide")
    press(page, "Escape", "x", "i", "c", "n")
    expect(page.locator("#list .verdict")).to_have_text(["illegible", "no rate", "no rate", "", ""])
    press(page, "u")
    page.reload()
    expect(page.locator("#list .verdict")).to_have_text(["illegible", "", "", "", ""])
    press(page, "u", "w", "n")
    expect(page.locator("#list .verdict")).to_have_text(["no rate"] * 5)


def test_figures_are_confirmed_mended_and_added(visit, archive):
    page = visit(archive)
    enter(press(page, "f", "a"), "e", "other", "", "", "Delivery")
    expect(page.locator("#list .verdict")).to_have_text(["confirmed", "mended"])
    enter(page, "m", "other", "3.10", "month", "Lantern club")
    expect(page.locator("#list .verdict")).to_have_text(["confirmed", "mended", "added"])
    press(page, "Shift+S")
    assert total(archive, "commercial") == "56.15"


def test_a_question_is_answered_beside_a_text_whose_markup_stays_text(visit, imported):
    hostile = "Notice & <img src=x onerror=alert(1)>"
    folder = imported(as_text([*rows(effective=""), (), (hostile,)]), "sheet.txt")
    page = visit(folder)
    expect(page.locator("#viewer .current")).to_have_text("$14.25")
    expect(page.locator("#viewer")).to_contain_text(hostile)
    assert serious_findings(page) == []
    settle_residential(page)
    expect(page.locator("#hand h2")).to_contain_text("On what date")
    enter(page, "e", "2024-03-01")
    press(page, "Shift+S")
    assert [path.name[:15] for path in folder.glob("archive/*/filings/*")] == ["book_2024-03-01"]
    assert total(folder) == "39.85"


def test_next_years_sheet_takes_one_key_and_shows_its_changes(visit, archive, imported):
    page = visit(archive)
    settle_residential(page)
    press(page, "Shift+S")
    page = visit(imported(as_pdf(rows("15.75", "0.6000", "Effective March 1, 2025")), "next.pdf"))
    press(page, "p")
    expect(page.locator("#progress")).to_have_text("Nothing is left to decide")
    expect(page.locator("#result tr", has_text="$14.25")).to_contain_text("$15.75")
    press(page, "Shift+S")
    assert total(archive) == "45.75"


def test_another_tab_or_an_edited_file_is_noticed(visit, archive):
    page = visit(archive)
    other = page.context.new_page()
    other.goto(page.url)
    press(other, "i")
    press(page, "n")
    expect(page.locator("#status")).to_contain_text("another tab")
    path = rewrite(next(archive.glob("archive/*/filings/*")), "schedules:\n", "# Seen.\nschedules:\n")
    press(page, "Shift+S")
    expect(page.locator("#status")).to_contain_text("changed meanwhile")
    press(page, "Shift+S")
    assert "# Seen." in path.read_text() and "settled: illegible" in path.read_text()


def click(page, target):
    target.click()
    return press(page)


def card(page, name):
    return page.get_by_role("article", name=name, exact=True)


def test_a_notice_gets_its_current_and_proposed_charges(visit, empty):
    opened(empty, NOTICE)
    page = visit(empty)
    press(page, "t").keyboard.type("Homes")
    page.get_by_label("residential").check()
    press(page, "Enter")
    expect(page.get_by_role("button", name="Save")).to_be_disabled()
    for amount, side in (("$9.25", "current"), ("$10.75", "proposed")):
        click(page, page.locator("#viewer .mark", has_text=amount))
        page.get_by_label("Kind", exact=True).select_option("customer_charge")
        page.get_by_label("Current or proposed").select_option(label=side)
        click(page, page.get_by_role("button", name="Accept"))
    expect(card(page, "Homes, proposed")).to_contain_text("$10.75 a month")
    expect(page.locator("#result tr", has_text="$9.25")).to_contain_text("+$1.50")
    assert serious_findings(page) == []
    press(page, "n", "Shift+S")
    rows = run_json(empty, "export", "charges")
    assert sorted((row["amount"], row["proposed"]) for row in rows) == [("10.75", True), ("9.25", False)]


TWO_CLASSES = """TARN GAS COMPANY
Effective May 1, 2024
RESIDENTIAL AND COMMERCIAL GAS SERVICE
Customer charge: $9.25 per month
All gas: $0.41 per Ccf

RIDER STORM
Storm surcharge: $1.10 per month
"""


def test_a_schedule_is_split_and_a_saved_charge_is_moved(visit, imported):
    folder = imported(TWO_CLASSES.encode(), "sheet.txt")
    page = visit(folder)
    click(page, page.get_by_role("button", name="Split:").first).keyboard.type("Shops")
    page.get_by_label("residential", exact=True).uncheck()
    click(page, page.get_by_role("button", name="Accept"))
    expect(card(page, "Shops")).to_contain_text("$0.41 per Ccf")
    press(page, "Shift+S")
    click(page, page.get_by_role("button", name="$1.10 a month"))
    page.get_by_label("Schedule", exact=True).fill("Shops")
    press(page, "Enter")
    expect(card(page, "Shops")).to_contain_text("$1.10 a month")
    press(page, "Shift+S")
    assert (total(folder), total(folder, "commercial")) == ("29.75", "30.85")
