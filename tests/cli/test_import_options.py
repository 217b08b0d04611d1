import re
from pathlib import Path

from tests.support import NEW_REPORT, run, run_json

CORPUS = Path(__file__).parents[1] / "extract" / "corpus"
NOTICE = CORPUS / "current-and-proposed-table.txt"
TWO_PAGES = CORPUS / "heading-repeated-on-each-page.pdf"


def amounts(folder):
    return {row["amount"]: row["proposed"] for row in run_json(folder, "export", "charges")}


def test_pages_take_a_part_of_a_document_and_keep_its_page_numbers(empty):
    run(empty, "import", TWO_PAGES, "--pages", "2")

    assert {(row["amount"], row["page"]) for row in run_json(empty, "export", "charges")} == {
        ("24.10", 2),
        ("0.77400", 2),
    }
    run(empty, "check")


def test_bad_pages_are_refused_with_the_fix(empty):
    assert "write --pages 12-30" in run(empty, "import", TWO_PAGES, "--pages", "3-1", code=2).stderr
    assert "from 1 to 2" in run(empty, "import", TWO_PAGES, "--pages", "9", code=2).stderr


def test_a_proposal_changes_no_bill(started):
    ask = ("bill", "example", "--class", "residential", "--usage", "5mcf", "--on", "2024-07-15")
    before = run_json(started, *ask)["total"]
    next_step = run(started, "import", NEW_REPORT, "--proposed").stdout.partition("Next:")[2]
    assert "-proposed" in next_step

    assert run_json(started, *ask)["total"] == before
    assert amounts(started)["18.50"] is True


def test_the_summary_says_what_was_passed_over(empty):
    printed = run(empty, "import", CORPUS / "water-and-refuse-in-same-packet.txt").output

    assert "for water" in printed
    assert "for refuse" in printed


def test_explain_shows_each_stage_of_one_page(tmp_path):
    printed = run(tmp_path, "explain", TWO_PAGES, "--at", "2").stdout

    assert "Customer Charge: | $24.10 per month" in printed
    assert "24.10: customer_charge, per month; a price" in printed
    assert "8.40" not in printed


def test_a_notice_says_which_of_its_rates_a_date_went_to(empty):
    dated = ("import", NOTICE, "--utility", "bluestem", "--effective", "2024-05-01", "--dry-run")
    assert "add --proposed" in run(empty, *dated).stderr

    warned = run(empty, *dated, "--proposed").stderr
    assert "since when its current rates apply" in warned
    assert "--effective" not in warned


def test_the_log_of_a_notice_says_whose_charge_each_is(empty):
    run(empty, "import", NOTICE, "--utility", "bluestem")
    printed = " ".join(run(empty, "log").stdout.split())

    assert "Customer charge (residential): $14.10 a month to $15.30 a month" in printed
    assert "Customer charge (commercial): $22.40 a month to $24.45 a month" in printed


def test_an_ignored_source_names_the_rule_and_a_fix_that_works(started):
    with (started / ".gitignore").open("a") as ignored:
        ignored.write("*.txt\n")
    told = run(started, "import", NEW_REPORT, "--commit", code=2).stderr
    assert re.search(r"\.gitignore:\d+:\*\.txt", told)
    with (started / ".gitignore").open("a") as ignored:
        ignored.write(re.search("`(.*?)`", told)[1] + "\n")
    run(started, "import", NEW_REPORT, "--commit")


def test_a_folder_is_refused_with_the_fix(empty):
    assert "name the documents in it" in run(empty, "import", CORPUS, code=2).stderr
