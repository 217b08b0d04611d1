import pytest

from tests.support import NEW_REPORT, OLD_REPORT, commit_all, flat, git, refused, rewrite, run, run_json, snapshot

FILING = "archive/example/filings/90002_2024-06-01_2024-06-14.yaml"
LAST_ROW = "99002             N               Mcf            $3.7800              08/01/2024\n"
NEXT_ROW = "CUSTOMER NAME     All Example Gas customers\n" + LAST_ROW.replace("3.78", "3.55").replace("08/", "09/")


@pytest.fixture
def reprint(tmp_path):
    def altered(old, new):
        path = tmp_path / NEW_REPORT.name
        path.write_bytes(NEW_REPORT.read_bytes())
        return rewrite(path, old, new)

    return altered


def changed(before, folder):
    return sorted(path for path, content in snapshot(folder).items() if content and before.get(path) != content)


def test_either_order_gives_the_same_archive(empty, example):
    run(empty, "import", NEW_REPORT)
    run(empty, "import", OLD_REPORT)
    assert snapshot(empty / "archive/example") == snapshot(example / "archive/example")


def test_importing_twice_changes_nothing(started):
    before, head = snapshot(started), git(started, "rev-parse", "HEAD")
    assert "Nothing changed" in run(started, "import", OLD_REPORT, "--commit").stdout
    assert (snapshot(started), git(started, "rev-parse", "HEAD")) == (before, head)


def test_a_dry_run_writes_nothing(empty):
    before = snapshot(empty)
    assert "dry run" in run(empty, "import", OLD_REPORT, "--dry-run", "--commit").stdout
    assert snapshot(empty) == before


def test_standard_input_is_read(empty, example):
    run(empty, "import", "-", stdin=OLD_REPORT.read_bytes())
    assert run_json(empty, "export", "filings")[0]["tariff"] == "90001"


@pytest.mark.parametrize("content", [b"", bytes(range(256)) * 9, b"Dear neighbour,\nthe fence needs paint.\n", None])
def test_one_bad_document_stops_the_whole_import(empty, tmp_path, content):
    if content is not None:
        (tmp_path / "bad.txt").write_bytes(content)
    assert "bad.txt" in refused(empty, "import", OLD_REPORT, tmp_path / "bad.txt")


def test_a_later_print_adds_its_rows_and_nothing_else(empty, reprint):
    run(empty, "import", NEW_REPORT, "--figures-only")
    before = snapshot(empty)
    later_print = reprint(LAST_ROW, LAST_ROW + NEXT_ROW)
    run(empty, "import", later_print, "--figures-only")
    assert changed(before, empty) == ["archive/example/gas-cost/90002.yaml"]
    rows = run_json(empty, "export", "gas-cost")
    assert (len(rows), rows[-1]["amount"], len({row["sha256"] for row in rows})) == (4, "3.5500", 2)


@pytest.mark.parametrize(("old", "new"), [("$18.50", "$19.50"), ("$4.0600", "$4.6000"), ("$55.00", "$65.00")])
def test_a_differing_figure_is_shown_and_changed_only_with_a_reason(empty, reprint, old, new):
    run(empty, "import", NEW_REPORT, "--commit")
    rewrite(empty / FILING, "schedules:\n", "# checked with the city\nschedules:\n")
    commit_all(empty)
    before, altered = snapshot(empty), reprint(old, new)
    said = flat(run(empty, "import", altered).stdout)
    assert (old in said, new in said, snapshot(empty)) == (True, True, before)
    assert "--reason" in refused(empty, "import", altered, "--update")

    run(empty, "import", altered, "--update", "--reason", "misprint", "--branch", "mend")
    (item,) = [item for item in run_json(empty, "review", "--base", "main")["changes"] if item["kind"] != "other"]
    assert (item["kind"], item["reason"], new in item["details"][0]) == ("correction", "misprint", True)
    assert "# checked with the city" in (empty / FILING).read_text()
    assert run_json(empty, "check")["findings"] == []


def test_a_correction_is_logged_apart_from_rate_changes(empty, reprint):
    run(empty, "import", NEW_REPORT, "--commit")
    run(empty, "import", reprint("$18.50", "$19.50"), "--update", "--reason", "misprint", "--commit")
    log = run_json(empty, "log")
    assert [event["kind"] for event in log["events"]] == ["first"]
    assert [(item["reason"], len(item["altered"])) for item in log["corrections"]] == [("misprint", 1)]


def test_a_persons_edits_survive_and_wording_is_attached_later(empty):
    run(empty, "import", NEW_REPORT, "--figures-only")
    assert not any("wording" in path or "sources" in path for path in snapshot(empty))
    added = '    charges:\n      - {kind: minimum_bill, amount: "5", unit: month, basis: derived, note: told so}\n'
    edited = rewrite(empty / FILING, "    charges:\n", added).read_text()
    run(empty, "import", NEW_REPORT, "--update", "--reason", "no cause")
    assert (empty / FILING).read_text() == edited
    assert next((empty / "archive/example/sources").iterdir()).read_bytes() == NEW_REPORT.read_bytes()
    assert (empty / FILING.replace("filings", "wording")).exists()


def test_a_given_date_wins_with_a_warning_and_the_filing_is_known_again(empty):
    assert "2024-07-01" in run(empty, "import", NEW_REPORT, "--effective", "2024-07-01").stderr
    run(empty, "import", NEW_REPORT)
    assert [row["effective"] for row in run_json(empty, "export", "filings")] == ["2024-07-01"]


def test_a_renamed_company_keeps_its_folder(started, reprint):
    run(started, "import", reprint("EXAMPLE GAS COMPANY", "SAMPLE ENERGY LLC"))
    utility = (started / "archive/example/utility.yaml").read_text()
    assert "name: SAMPLE ENERGY LLC\nformer_names: [EXAMPLE GAS COMPANY]" in utility


def test_another_company_of_the_same_name_gets_its_own_folder(started, reprint):
    run(started, "import", reprint("COID: 9999", "COID: 9998"))
    assert [row["utility"] for row in run_json(started, "list")["utilities"]] == ["example", "example-gas"]


def test_a_reprint_with_other_block_bounds_differs(empty, reprint):
    run(empty, "import", NEW_REPORT)
    run(empty, "import", reprint(" 20 Mcf", " 50 Mcf"), "--update", "--reason", "misprint")
    question = ("--class", "commercial", "--area", "incorporated", "--usage", "30mcf", "--gas-cost", "none")
    assert run_json(empty, "bill", "example", *question)["base"] == "169.50"


def test_another_years_fee_does_not_overwrite_the_recorded_one(empty, reprint):
    run(empty, "import", NEW_REPORT)
    altered = rewrite(rewrite(reprint("fee for 2024", "fee for 2025"), "0.98", "1.10"), "July 2024", "July 2025")
    run(empty, "import", altered, "--update", "--reason", "a later print")
    fees = [row["amount"] for row in run_json(empty, "export", "charges") if row["kind"] == "pipeline_safety_fee"]
    assert fees == ["0.98", "1.10"]


def test_a_gas_cost_correction_is_logged(empty, reprint):
    run(empty, "import", NEW_REPORT)
    run(empty, "import", reprint("$4.0600", "$4.6000"), "--update", "--reason", "misprint")
    assert [(c["filing"], c["reason"]) for c in run_json(empty, "log")["corrections"]] == [
        ("gas-cost/90002", "misprint")
    ]


def test_a_schedule_whose_amounts_are_all_unresolved_is_still_shown(empty, reprint):
    run(empty, "import", rewrite(reprint("$18.50", "$1?.50"), "$4.85", "$4.?5"))
    assert "a rate may be missing" in flat(run(empty, "show", "example").stdout)


def test_the_start_of_another_companys_name_makes_a_new_utility(started, reprint):
    company_id = run_json(started, "list")["utilities"][0]["company_id"]
    run(started, "import", reprint(f"COID: {company_id}", "COID: 4321"), "--utility", "Ex")
    assert [row["utility"] for row in run_json(started, "list")["utilities"]] == ["ex", "example"]


def test_a_reprint_that_makes_a_fee_a_ceiling_differs(empty, reprint):
    run(empty, "import", NEW_REPORT)
    assert "up to $55.00" in flat(run(empty, "import", reprint("$55.00", "up to $55.00")).stdout)


def test_a_reprint_that_lacks_a_schedule_is_pointed_out(empty, reprint):
    run(empty, "import", NEW_REPORT)
    rewrite(
        empty / FILING,
        "schedules:\n",
        'schedules:\n  - {id: Extra, charges: [{kind: other, name: X, amount: "1", unit: month}]}\n',
    )
    assert "lacks Extra" in flat(run(empty, "import", reprint(LAST_ROW, LAST_ROW + NEXT_ROW)).stderr)


def test_a_withdrawn_filing_is_marked_in_lists_and_exports(empty):
    run(empty, "import", NEW_REPORT)
    rewrite(empty / FILING, "schedules:\n", "withdrawn: {reason: Filed in error.}\nschedules:\n")
    assert "withdrawn" in run(empty, "list", "example").stdout
    assert {row["withdrawn"] for row in run_json(empty, "export", "charges")} == {True}
