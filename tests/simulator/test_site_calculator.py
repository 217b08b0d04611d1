"""The site's calculator agrees with a simulator that is model-written from the manual alone."""

from decimal import Decimal
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from tests.simulator import questions
from tests.simulator.generator import TODAY, write_archive
from tests.simulator.score import Score
from tests.simulator.simulator import bill, charges_on
from tests.site.conftest import browser, chromium  # noqa: F401
from tests.support import run

AREA_WORDS = {"incorporated": "inside the city", "unincorporated": "outside the city"}


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def published(histories):
    # A site takes far longer to build than a bill to price.
    return histories[: max(len(histories) // 5, 1)]


@pytest.fixture(scope="module")
def address(published, tmp_path_factory):
    folder = tmp_path_factory.mktemp("published")
    archive = write_archive(folder / "archive", published)
    run(archive, "site", "--out", folder / "site", "--today", TODAY, "--no-cache")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder / "site")) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def choose(menu, fits):
    """Pick the one option that fits, and tell whether there is just one."""
    labels = [label for label in menu.locator("option").all_text_contents() if fits(label)]
    if len(labels) == 1 and menu.is_visible():
        menu.select_option(label=labels[0])
    return len(labels) == 1


def calculator_fault(calculator, history, customer, usage, day):
    def is_customer(label):
        other_area = any(words in label for area, words in AREA_WORDS.items() if area != customer.area)
        return label.lower().startswith(customer.customer_class) and not other_area

    for name, fits in [
        ("zone", lambda label: customer.city in label),
        ("customer", is_customer),
        ("unit", "Mcf".__eq__),
    ]:
        menu = calculator.locator(f"select[name={name}]")
        if not choose(menu, fits):
            return "refused", f"no one choice fits among {menu.locator('option').all_text_contents()}"
    calculator.get_by_label("Usage").fill(str(usage))
    calculator.get_by_label("Month").fill(f"{day:%Y-%m}")

    totals = calculator.locator("tr.total td.number").all_text_contents()
    shown = " ".join(calculator.locator(".bill").inner_text().split())
    if len(totals) != 1:
        return "refused", shown
    expected = bill(charges_on(history.filings, customer, day), usage, day.month, day.year).total
    if Decimal(totals[0].lstrip("$").replace(",", "")) != expected:
        return "wrong", f"expected {expected}: {shown}"
    return None


def test_calculator(browser, published, address):  # noqa: F811
    page, score = browser.new_page(), Score("calculator")
    page.route(lambda url: not url.startswith(f"{address}/"), lambda route: route.abort())
    for history in published:
        page.goto(f"{address}/utilities/{history.utility}/", wait_until="networkidle")
        calculator = page.locator(".calculator")
        for customer, usage, day in questions.bills(history, 10, first_days_only=True):
            question = f"calculator {', '.join(customer)}, {usage} Mcf in {day:%Y-%m}"
            score.add(history, question, calculator_fault(calculator, history, customer, usage, day))
    score.require_no_faults()
