from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Correction, Part, Withdrawal
from tests.support import (
    NEW_REPORT,
    OLD_REPORT,
    base,
    commit_all,
    customer,
    day,
    filing,
    flat,
    gas,
    git,
    later,
    monthly,
    refused,
    rewrite,
    run,
    run_json,
    save,
    volumetric,
)

RECORDED = filing(base(monthly("25.00"), volumetric("14.69")))
PRICES = gas(customer("1", m2020_01="4.00"))


@pytest.fixture
def recorded(tmp_path):
    """The path of a recorded filing, on a fresh branch."""
    path = save(tmp_path, PRICES, RECORDED)
    commit_all(tmp_path)
    git(tmp_path, "switch", "-qc", "work")
    return path


def review(folder, code=0):
    commit_all(folder)
    return run_json(folder, "review", "--base", "main", code=code)


def kinds(result):
    return [item["kind"] for item in result["changes"]]


@pytest.mark.parametrize(
    ("mistake", "rule"),
    [
        (lambda path: rewrite(path, "14.69", "146.90"), "unexplained-correction"),
        (lambda path: path.unlink(), "deleted-filing"),
        (lambda path: path.write_text("id: [\n"), "yaml"),
        (lambda path: rewrite(path, "role: base", "role: base\n    role: base"), "duplicate-key"),
    ],
)
def test_a_mistake_fails_the_review_and_names_the_file(tmp_path, recorded, mistake, rule):
    mistake(recorded)
    errors = [finding for finding in review(tmp_path, 1)["findings"] if finding["severity"] == "error"]
    assert [(error["rule"], tmp_path / error["path"]) for error in errors] == [(rule, recorded)]
    for form in ("terminal", "markdown", "github"):
        assert recorded.name in run(tmp_path, "review", "--base", "main", "--format", form, code=1).stdout


def test_a_deletion_is_told_to_be_a_withdrawal(tmp_path, recorded):
    git(tmp_path, "rm", "-rq", "archive/town")
    assert all("mark it withdrawn" in finding["message"] for finding in review(tmp_path, 1)["findings"])


def test_a_new_filing_whose_parts_do_not_add_up_fails(tmp_path, recorded):
    path = save(
        tmp_path, later(base(monthly("26", parts=(Part("base_charge", Decimal(25), line=1),)), volumetric("15")))
    )
    assert [(f["rule"], tmp_path / f["path"]) for f in review(tmp_path, 1)["findings"]] == [("parts-sum", path)]


def test_a_tenfold_jump_is_a_warning(tmp_path, recorded):
    save(tmp_path, later(base(monthly("250.00"), volumetric("14.69"))))
    assert [(f["rule"], f["severity"]) for f in review(tmp_path)["findings"]] == [("magnitude", "warning")]


def test_comments_and_reformatting_are_no_change(tmp_path, recorded):
    rewrite(recorded, '"14.69", unit: Mcf, line: 1}', "14.690, unit: mcf, line: 1}  # checked")
    result = review(tmp_path)
    assert (result["changes"], result["findings"]) == ([], [])


def test_a_correction_with_its_reason_passes_once(tmp_path, recorded):
    corrected = replace(
        filing(base(monthly("25.00"), volumetric("14.96"))), corrections=(Correction("digits swapped"),)
    )
    save(tmp_path, corrected)
    (item,) = review(tmp_path)["changes"]
    assert (item["kind"], item["reason"]) == ("correction", "digits swapped")
    git(tmp_path, "branch", "-f", "main")
    rewrite(recorded, "14.96", "15.96")
    assert review(tmp_path, 1)["findings"][0]["rule"] == "unexplained-correction"


@pytest.mark.parametrize(
    "ending", [{"withdrawn": Withdrawal("in error")}, {"status": "inactive", "inactive": day("2022-01-01")}]
)
def test_an_ending_is_an_event_and_not_a_correction(tmp_path, recorded, ending):
    save(tmp_path, replace(RECORDED, **ending))
    assert kinds(review(tmp_path)) == ["ending"]
    log = run_json(tmp_path, "log")
    assert (log["events"][0]["kind"] in ("withdrawn", "ended"), log["corrections"]) == (True, [])


def test_new_gas_cost_rows_pass_and_altered_ones_do_not(tmp_path, recorded):
    save(tmp_path, gas(customer("1", m2020_01="4.00", m2020_02="4.20")))
    assert kinds(review(tmp_path)) == ["new_gas_cost"]
    save(tmp_path, gas(customer("1", m2020_01="4.10", m2020_02="4.20")))
    assert kinds(review(tmp_path, 1)) == ["new_gas_cost", "correction"]


def test_old_findings_in_untouched_files_do_not_block(tmp_path, recorded):
    save(tmp_path, filing(tariff="9")).write_text("{")
    commit_all(tmp_path)
    git(tmp_path, "branch", "-f", "main")
    save(tmp_path, later(RECORDED.schedules[0]))
    assert review(tmp_path)["findings"] == []


def test_the_comparison_starts_at_the_merge_base(tmp_path, recorded):
    git(tmp_path, "switch", "-q", "main")
    save(tmp_path, later())
    commit_all(tmp_path)
    assert run_json(tmp_path, "review", "--base", "main", "--head", "work")["changes"] == []


def test_the_largest_changes_head_a_review_of_many(tmp_path, recorded):
    for year, amount in enumerate(("26.00", "27.00", "28.00", "60.00"), 2021):
        save(tmp_path, filing(base(monthly(amount), volumetric("14.69")), effective=f"{year}-01-01"))
    commit_all(tmp_path)
    comment = run(tmp_path, "review", "--base", "main", "--format", "markdown").stdout
    top = comment.partition("Those are the largest 3 of 4 changes.")[0]
    assert top != comment
    assert top.index("133.45") < top.index("99.45")


def test_a_new_filing_shows_its_source_lines(started):
    run(started, "import", NEW_REPORT, "--branch", "work")
    comment = run(started, "review", "--base", "main", "--format", "markdown").stdout
    assert comment.startswith("## Review passed: 1 new filing")
    assert "Effective 2024-06-01" in comment
    assert "Supersedes `90001_" in comment
    assert '"Customer Charge \\$18.50 per month"' in comment


def test_a_back_dated_filing_shows_its_effect_on_its_successor(empty):
    run(empty, "import", NEW_REPORT, "--commit")
    run(empty, "import", OLD_REPORT, "--branch", "work")
    said = flat(run(empty, "review", "--base", "main").stdout)
    assert "Back-dated: 90002_2024-06-01_2024-06-14 now follows this filing" in said
    assert "base rates rose" in said


def test_a_shallow_clone_is_told_what_to_fetch(tmp_path, recorded):
    save(tmp_path, later())
    commit_all(tmp_path)
    git(tmp_path, "clone", "-q", "--depth=1", "--no-single-branch", tmp_path.as_uri(), "shallow")
    assert "git fetch --unshallow" in refused(tmp_path / "shallow", "review", "--base", "origin/main")
