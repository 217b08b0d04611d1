"""Review holds a branch against its sources, and against the base as it now stands."""

import pytest
from markdown_it import MarkdownIt
from msgspec.structs import replace

from rrc_tariffs.model import Correction, Unresolved
from tests.support import (
    NEW_REPORT,
    base,
    commit_all,
    filing,
    flat,
    git,
    later,
    monthly,
    rewrite,
    run,
    run_json,
    save,
    snapshot,
    volumetric,
)

FILING = "archive/example/filings/90002_2024-06-01_2024-06-14.yaml"
GAS_COST = "archive/example/gas-cost/90002.yaml"
RATE = '"4.85", unit: Mcf'


@pytest.fixture
def branch(started):
    run(started, "import", NEW_REPORT, "--branch", "work")
    return started


def review(folder, *more, code=0):
    if git(folder, "status", "--porcelain"):
        commit_all(folder)
    return run_json(folder, "review", "--base", "main", *more, code=code)


def errors(folder, *more):
    return {f["rule"] for f in review(folder, *more, code=1)["findings"] if f["severity"] == "error"}


def append(path, text):
    path.write_text(path.read_text() + text)


def delete_source(folder):
    next(folder.glob("archive/example/sources/*2024*")).unlink()


@pytest.mark.parametrize(
    ("path", "old", "new", "rule"),
    [
        (FILING, RATE, '"4.85", unit: Ccf', "source-price"),
        (FILING, RATE, '"4.85", checked: {action: mended}, unit: Ccf', "source-price"),
        (FILING, '"0.12"', '"-0.12"', "source-price"),
        (FILING, '"0.12"', '"-0.12", checked: {action: confirmed}', "source-price"),
        (FILING, "classes: [residential]", "classes: [industrial]", "source-scope"),
        (FILING, "effective: 2024-06-01", "effective: 2024-07-01", "source-date"),
        (GAS_COST, '"3.7800", unit: Mcf', '"3.7800", unit: Ccf', "source-price"),
        (GAS_COST, "2024-08-01", "2024-09-01", "source-date"),
    ],
)
def test_a_contradiction_fails(branch, path, old, new, rule):
    rewrite(branch / path, old, new)
    assert rule in errors(branch)


def test_an_equal_price_in_another_unit_passes(branch):
    rewrite(branch / FILING, RATE, '"0.485", unit: Ccf')
    assert review(branch)["findings"] == []


def test_a_waiver_excuses_a_contradiction_in_view(branch):
    rewrite(branch / FILING, '"0.12"', '"-0.12"')
    append(branch / FILING, "waivers:\n  - {rule: source-price, reason: The order makes it a refund}\n")
    commit_all(branch)
    comment = run(branch, "review", "--base", "main", "--format", "markdown").stdout
    assert "(waived: The order makes it a refund)" in comment.partition("<details>")[0]


def test_a_date_given_to_the_importer_passes_in_view(started):
    run(started, "import", NEW_REPORT, "--effective", "2024-06-05", "--branch", "work")
    (finding,) = review(started)["findings"]
    assert (finding["rule"], finding["severity"]) == ("source-date", "note")


def test_a_source_that_is_left_out_is_said_to_be(branch):
    delete_source(branch)
    rewrite(branch / FILING, "classes: [residential]", "classes: [industrial]")
    commit_all(branch)
    said = flat(run(branch, "review", "--base", "main").stdout)
    assert "2 files were not checked against their source" in said
    assert "example-gas-2024.txt is not in the archive" in said
    assert "source-scope" in errors(branch, "--sources", NEW_REPORT.parent)


@pytest.mark.parametrize("swap", [False, True])
def test_a_correction_cannot_take_its_source_away(branch, swap):
    git(branch, "branch", "-f", "main")
    rewrite(branch / FILING, "18.50", "19.50")
    append(branch / FILING, "corrections:\n  - {reason: misread}\n")
    if swap:
        rewrite(branch / FILING, next(branch.glob("archive/example/sources/*2024*")).name[:12], "abcdefabcdef")
    else:
        delete_source(branch)
    assert errors(branch) == {"source-replaced"}


def diverge(folder, ours, theirs):
    save(folder, filing())
    commit_all(folder)
    git(folder, "branch", "work")
    save(folder, theirs)
    commit_all(folder)
    git(folder, "switch", "-q", "work")
    save(folder, ours)
    commit_all(folder)


def test_a_branch_is_judged_as_merged_and_nothing_is_touched(tmp_path):
    between = later(base(monthly("11.00"), volumetric("2.00")))
    diverge(tmp_path, later(effective="2022-01-01"), between)

    def state():
        return snapshot(tmp_path), git(tmp_path, "for-each-ref"), (tmp_path / ".git/index").read_bytes()

    before = state()
    result = run_json(tmp_path, "review", "--base", "main")
    assert state() == before
    assert [item["supersedes"] for item in result["changes"]] == [[between.id]]
    assert [result[key] for key in ("base", "head", "onto")] == git(
        tmp_path, "rev-parse", "main~", "work", "main"
    ).split()


def test_a_conflict_fails(tmp_path):
    ours, theirs = (replace(filing(), corrections=(Correction(reason),)) for reason in ("one", "other"))
    diverge(tmp_path, ours, theirs)
    (finding,) = review(tmp_path, code=1)["findings"]
    assert (finding["rule"], finding["path"]) == ("merge-conflict", f"archive/town/filings/{ours.id}.yaml")


def test_the_comment_leads_with_the_bill_and_folds_trivia(branch):
    rewrite(branch / FILING, "classes: [commercial]", "classes: [industrial]")
    commit_all(branch)
    page = MarkdownIt("gfm-like", {"linkify": False}).render(
        run(branch, "review", "--base", "main", "--format", "markdown", code=1).stdout
    )
    order = [
        "Review failed",
        "base rates rose",
        "<table>",
        f"<code>{FILING}:",
        "<code>tariffs settle</code>",
        "<details>",
        "/wording/",
    ]
    assert sorted(order, key=page.index) == order


def test_repeated_warnings_are_folded(tmp_path):
    save(tmp_path, filing())
    commit_all(tmp_path)
    git(tmp_path, "switch", "-qc", "work")
    save(tmp_path, later(unresolved=tuple(Unresolved(f"{n}.00", line=n) for n in range(1, 9))))
    commit_all(tmp_path)
    comment = run(tmp_path, "review", "--base", "main", "--format", "markdown").stdout
    assert "<details><summary>8 warnings" in comment
    assert comment.count("Fix:") == 1
