"""The figures that we promise for real filings: from the shipped archive, and from the documents themselves."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from rrc_tariffs import Archive
from tests.support import ROOT, flat, run, run_json

NAMES = ["onalaska-2013.txt", "onalaska-2023.txt"]
HOME = {"customer_class": "residential", "area": "incorporated"}


@pytest.fixture(scope="module")
def shipped():
    return Archive(ROOT)


@pytest.fixture(scope="module")
def wording_folder(documents, tmp_path_factory):
    folder = tmp_path_factory.mktemp("real")
    run(folder, "init", folder)
    run(folder, "import", *(documents / name for name in (*NAMES, "epcor-2024.txt")))
    return folder


@pytest.fixture(scope="module")
def with_wording(wording_folder):
    return Archive(wording_folder)


@pytest.fixture(scope="module")
def onalaska_wording(with_wording):
    return with_wording.diff("onalaska", "2013", "2023").of("wording")


def rate_rows(folder, utility):
    changes = run_json(folder, "diff", utility, "2013", "2023", "--category", "rate")["changes"]
    assert {change["effective"] for change in changes} == {"2023-02-28"}
    return {
        (
            c["class"],
            c["area"],
            c["kind"],
            c["action"],
            c["old"]["amount"],
            c["new"] and c["new"]["amount"],
            c["percent"],
        )
        for c in changes
    }


def onalaska_rows(residential=("25.00", "108.3")):
    return {
        (name, area, *row)
        for area in ("incorporated", "unincorporated")
        for name, fixed in (("residential", ("12.00", *residential)), ("commercial", ("15.00", "40.00", "166.7")))
        for row in (
            ("customer_charge", "changed", *fixed),
            ("volumetric", "changed", "9.210", "14.69", "59.5"),
            ("rate_case_surcharge", "changed", "0.95", "0.87", None),
            ("pipeline_safety_fee", "not_stated", "1.79", None, None),
        )
    }


@pytest.mark.parametrize("names", [NAMES, NAMES[::-1]])
def test_onalaskas_change_in_either_import_order(documents, empty, names):
    for name in names:
        run(empty, "import", documents / name, "--figures-only")
    assert rate_rows(empty, "onalaska") == onalaska_rows()
    links = {row["tariff"]: [old[:5] for old in row["supersedes"]] for row in run_json(empty, "export", "filings")}
    assert links == {
        "26275": [],
        "26276": [],
        "36831": ["26275"],
        "36832": ["26275"],
        "36833": ["26276"],
        "36834": ["26276"],
    }


def test_the_diff_follows_altered_copies(documents, empty, tmp_path):
    for name in NAMES:
        text = (
            (documents / name)
            .read_text()
            .replace("$25.00", "$18.00")
            .replace("ONALASKA", "WESTFORK")
            .replace("Onalaska", "Westfork")
        )
        (tmp_path / name).write_text(re.sub(r"\b[23]6(27[56]|83[1-4])\b", r"71\1", text))
        run(empty, "import", tmp_path / name)
    assert rate_rows(empty, "westfork") == onalaska_rows(("18.00", "50.0"))


def test_the_shipped_archive_shows_the_same_change():
    assert rate_rows(ROOT, "onalaska") == onalaska_rows()
    assert "These notes are model-written." in flat(run(ROOT, "diff", "onalaska").stdout)


def test_onalaskas_bills(shipped):
    (impact,) = shipped.diff("onalaska", "2013", "2023", **HOME).impacts
    figures = [(str(t.old), str(t.new), str(t.percent)) for t in (impact.base, impact.with_surcharges)]
    assert figures == [("58.05", "98.45", "69.6"), ("59.00", "102.80", "74.2")]
    assert "about 36 months" in impact.flags[0]
    totals = [str(shipped.bill("onalaska", usage="5mcf", on=on, **HOME).total) for on in ("2014-03-15", "2023-05-15")]
    assert totals == ["86.34", "123.17"]


def test_sterlings_own_examples(shipped):
    bills = [shipped.bill("sterling", usage=f"{n}mcf", gas_cost="5.4886", **HOME) for n in (0, 1, 5, 10, 50)]
    assert [str(bill.total) for bill in bills] == ["20.00", "29.99", "69.94", "119.89", "519.43"]


def test_epcors_bills(shipped):
    bills = [shipped.bill("epcor", usage="50ccf", on="2025-04-15", tariff=n, tier="small") for n in ("36785", "31538")]
    assert [str(bill.total) for bill in bills] == ["110.06", "114.15"]


def test_the_redline_shows_each_real_cost_of_gas_change(with_wording):
    changes = [
        c for c in with_wording.diff("onalaska/26276", "onalaska/36833").of("wording") if "Cost of Gas" in c.label
    ]
    dropped, added = (" ".join(getattr(change, side) for change in changes) for side in ("old", "new"))
    assert all(
        words in dropped for words in ("before the beginning", "Public Authority", "Over/Under", "unaccounted for")
    )
    assert all(
        words in added
        for words in (
            "known and quantifiable",
            "LUG Factor",
            "thirty (30) days",
            "Customer Deposit",
            "F. ANNUAL",
            "G. REPORTS",
        )
    )


GARBLE = ("of the Song", "gconcrol", "efrigeration,", "Sarement", "DIDELINE", "functometage", "7.515", "=====", "paia")


@pytest.mark.parametrize("form", ["terminal", "markdown"])
@pytest.mark.parametrize(
    "targets",
    ["onalaska 2013 2023", "onalaska 2013 2023 --class residential --area unincorporated"]
    + [f"onalaska/{old} onalaska/{new}" for old, new in ((26275, 36831), (26276, 36834))],
)
def test_the_onalaska_redline_is_short_and_clean(wording_folder, targets, form):
    text = run(wording_folder, "diff", *targets.split(), "--category", "wording", "--format", form).stdout
    assert 1000 < len(text.split()) <= 3800
    assert not [garble for garble in GARBLE if f" {garble}" in " ".join(text.split())]


@pytest.mark.parametrize(
    ("passage", "dropped", "added", "tariffs"),
    [
        ("Residential", "$12.00|$9.210|APPLICATION OF|tariff", "$25.00|$14.69|APPLICABILITY|one-time", "12"),
        ("Commercial", "$15.00|$9.210", "$40.00|$14.69|Corporation|Surcharge Rider", "34"),
        ("Uninc.", "environs", "areas", "24"),
        ("-Inc.", "", "Tax Rider", "13"),
        ("Rate Case", "$0.95|(36)|10238|March", "$0.87|24 months|$38,900|line item|00010576|April|Box", "1234"),
        ("PS Reg.", "$1.79|pass on", "one-time|unit rate|90 days|Box", "1234"),
        ("Tax Rider", "", "incorporated", "13"),
        ("Taxes", "governmental", "", "24"),
        ("Other Surcharges", "OTHER", "", "1234"),
        ("Payment", "PAYMENT", "", "1234"),
        ("Cost of Gas", "the beginning|Industrial|Over/Under|unaccounted", "quantifiable|(LUG)|[(X|(30)", "1234"),
        ("Cost of Gas", "", "7.315|of Texas for|Customer Deposit|F. ANNUAL|G. REPORTS|all residential", "1234"),
    ],
)
def test_the_onalaska_redline_keeps_every_real_change(onalaska_wording, passage, dropped, added, tariffs):
    changes = [change for change in onalaska_wording if passage in change.label]
    for side, wanted in (("old", dropped), ("new", added)):
        for words in filter(None, wanted.split("|")):
            found = {tariff for change in changes if words in getattr(change, side) for tariff in change.tariffs}
            assert found == {f"3683{digit}" for digit in tariffs}, words


def test_no_onalaska_price_is_called_damage_and_no_lost_line_a_change(onalaska_wording):
    prices = [change for change in onalaska_wording if change.old.startswith("$")]
    assert {(change.concerns, change.possible_damage) for change in prices} == {("amount", False)}
    assert not [c for c in onalaska_wording if any(lost in c.old for lost in ("hospitals", "not only", "obtained"))]


def test_the_shipped_onalaska_change_says_each_thing_once():
    text = " ".join(run(ROOT, "diff", "onalaska", "2013", "2023").stdout.split())
    assert [text.count(words) for words in ("passed on only", "newly required", "Return Check Fee $30.00")] == [1, 1, 1]
    assert "cap on lost" not in text
    assert "9 schedules renamed" in text


def test_sister_tariffs_differ_in_wording_only_in_the_general_schedule(with_wording):
    assert {change.schedule for change in with_wording.diff("epcor/38622", "epcor/38623").of("wording")} == {
        "ENV General C"
    }


def test_the_shipped_archive_is_figures_only_and_settled():
    assert not [*ROOT.glob("archive/*/wording"), *ROOT.glob("archive/*/sources")]
    assert len(run_json(ROOT, "export", "filings")) >= 16
    assert {finding["severity"] for finding in run_json(ROOT, "check")["findings"]} <= {"note"}


def test_the_shipped_archive_agrees_with_its_sources(documents):
    assert {f["severity"] for f in run_json(ROOT, "check", "--sources", documents)["findings"]} <= {"note"}


@pytest.mark.parametrize("options", [[], ["--archive", ROOT / "archive"]], ids=["imported", "shipped"])
def test_every_fact_of_the_answer_key_is_right(documents, options):
    scorer, command = documents.parent / "tools/score-import", Path(sys.executable).with_name("tariffs")
    done = subprocess.run([sys.executable, scorer, "--tariffs", command, *options], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
