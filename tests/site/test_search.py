"""The search index, and the page that reads it."""

import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from rrc_tariffs.model import Utility
from rrc_tariffs.site.pages import search
from tests.support import filing, later, run, save, wording


@pytest.fixture
def open_page(visit):
    return visit


def serious_findings(page):
    # The header's title fades as the page scrolls.
    page.add_style_tag(content="* { transition: none !important; }")
    violations = Axe().run(page).response["violations"]
    return [v["nodes"][0] for v in violations if v["impact"] in ("serious", "critical")]


def indexed(folder):
    run(folder, "site", "--markdown", folder / "plain")
    return lambda path: json.loads((folder / "plain/docs" / path).read_text())


def test_a_paragraph_is_held_once_and_a_piece_knows_no_other_utility(tmp_path):
    old, new = filing(), later()
    save(tmp_path, old, new, wording(old, "Same words.\nOld words."), wording(new, "Same words.\nPi\u00f1on words."))
    alone = indexed(tmp_path)("utilities/town/search.json")
    assert {text: pages for text, _, pages in alone["paragraphs"]} == {
        "Same words.": [1, 2],
        "Pi\u00f1on words.": [1],
        "Old words.": [2],
    }
    save(tmp_path, Utility("Pinon Gas"), old, utility="pinon")
    read = indexed(tmp_path)
    assert read("utilities/town/search.json") == alone
    assert ["pinon", [0], [1]] in read("search/words/p.json")


def test_the_themes_index_which_every_page_loads_holds_no_figures(sites):
    entries = json.loads((sites / "shipped/search/search_index.json").read_text())["docs"]
    texts = [entry["text"] for entry in entries if entry["location"].startswith("utilities/")]
    assert texts and not [text for text in texts if "$" in text]


def test_a_large_index_has_finer_shards(tmp_path, monkeypatch):
    monkeypatch.setattr(search, "_FEW_POSTINGS", 3)
    save(tmp_path, filing(), wording(filing(), "A pipe or a post."))
    read = indexed(tmp_path)
    assert read("search/pieces.json")["prefix"] == 2
    assert read("search/words/pi.json") == [["pipe", [], [0]]]


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
def test_a_phrase_of_the_wording_is_found_from_the_header_and_landed_on(open_page, width, scheme):
    page = open_page("example/", viewport={"width": width, "height": 700}, color_scheme=scheme)
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    if width < 800:
        page.locator(".md-header__button[for=__search]").click()
    page.locator(".md-search__input").fill("No  markup")
    page.locator(".md-search__input").press("Enter")
    expect(page.locator(".found mark").first).to_have_text("no markup")
    assert sorted(re.findall(r"/example/search/words/(\w+)", " ".join(fetched))) == ["m", "n"]
    assert serious_findings(page) == []
    page.locator(".found a").first.click()
    expect(page.locator(".wording mark").first).to_be_in_viewport()
    assert serious_findings(page) == []


@pytest.mark.parametrize(
    ("site", "words", "found"),
    [
        ("shipped", "sterl", "Sterling"),
        ("shipped", "Navasota", "EPCOR"),
        ("shipped", "tariff 36833", "tariff 36833"),
        ("shipped", "00017797", "tariff 31538"),
        ("piecemeal", "old mesa", "Formerly Old Mesa Gas"),
    ],
)
def test_names_and_numbers_are_found(open_page, site, words, found):
    expect(open_page(f"{site}/search/?find={words}").locator(".found")).to_contain_text(found)


@pytest.mark.parametrize("words", ["markup no", "constructor", "(*", "%3Cimg%3E"])
def test_what_is_not_there_is_not_found(open_page, words):
    expect(open_page(f"example/search/?find={words}").locator(".found-count")).to_contain_text("No results")


def test_a_utilitys_many_results_are_folded(open_page):
    page = open_page("example/search/?find=the")
    expect(page.locator(".found > li")).to_have_count(3)
    page.get_by_text(re.compile(r"\d+ more from")).click()
    expect(page.locator(".found li li mark").first).to_be_visible()


def test_filing_text_stays_text_in_results_and_where_they_land(open_page):
    page = open_page("hostile/search/?find=onerror")
    expect(page.locator(".found li").last).to_contain_text("<img src=x onerror")
    assert page.locator("img").count() == 0
    page.locator(".found li > a").last.click()
    expect(page.locator(".wording mark")).to_have_text("onerror")
    assert page.evaluate("window.hacked") is None and page.locator("img").count() == 0


def test_a_citation_opens_without_scripts(open_page):
    page = open_page("example/utilities/example/filings/90001_2022-03-01_2022-03-15/", java_script_enabled=False)
    citation = page.locator(".cite").first
    expect(citation.locator("q")).to_be_hidden()
    citation.locator("summary").click()
    expect(citation.locator("q")).to_be_visible()
