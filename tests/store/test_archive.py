import shutil

import pytest

from rrc_tariffs import Archive
from rrc_tariffs.model import GasCost, TariffError, Utility
from rrc_tariffs.store import Store
from tests.support import OLD_REPORT, base, commit_all, filing, git, monthly, refused, rewrite, run, run_json, save


def test_a_newer_format_is_refused_by_name(empty):
    rewrite(empty / "archive/archive.yaml", "format: 3", "format: 4\nfuture_key: 1")
    for command in (["list"], ["check"], ["import", OLD_REPORT]):
        assert "upgrade rrc-tariffs" in refused(empty, *command)


def test_a_utility_is_found_by_prefix_company_id_or_name(tmp_path):
    save(tmp_path, Utility("Town Gas", company_id="77"))
    save(tmp_path, Utility("Tower Gas"), utility="tower")
    assert {Archive(tmp_path).record(name).folder for name in ("town", "TOWN", "77", "Town Gas")} == {"town"}
    assert Archive(tmp_path).record("towe").folder == "tower"
    assert "could be tower, town" in refused(tmp_path, "show", "tow")


def test_the_archive_is_found_upward(tmp_path, monkeypatch):
    monkeypatch.chdir(save(tmp_path, filing()).parent)
    assert Archive().utilities() == ["town"]


def test_rev_reads_the_past_with_no_checkout(tmp_path):
    save(tmp_path, filing(base(monthly("10.00"))))
    commit_all(tmp_path)
    save(tmp_path, filing(base(monthly("11.00"))))
    commit_all(tmp_path)
    assert run_json(tmp_path, "export", "charges", "--rev", "HEAD~1")[0]["amount"] == "10.00"
    assert git(tmp_path, "status", "--porcelain") == ""


@pytest.mark.parametrize("arguments", [["show", "example", "--rev=--output=x"], ["review", "--base=-h"]])
def test_a_revision_is_never_an_option(example, arguments):
    assert "no leading dash" in refused(example, *arguments)


@pytest.mark.parametrize("arguments", [["show", "../example"], ["show", "example/../x"], ["list", ".."]])
def test_names_cannot_climb_out(example, arguments):
    assert "choose from" in refused(example, *arguments)


def test_a_utility_cannot_be_created_outside(empty):
    assert "cannot name a utility" in refused(empty, "import", OLD_REPORT, "--utility", "../../elsewhere")


@pytest.mark.parametrize("linked", ["example", "example/filings", "example/utility.yaml"])
def test_links_are_neither_read_nor_written(started, tmp_path, linked):
    inside, outside = started / "archive" / linked, tmp_path / "outside"
    shutil.move(inside, outside)
    inside.symlink_to(outside)
    assert "is a link" in refused(started, "show", "example")
    assert "is a link" in refused(started, "import", OLD_REPORT)
    commit_all(started)
    assert "is a link" in refused(started, "show", "example", "--rev", "HEAD")
    assert "is a link" in run(started, "check", code=1).stdout


def test_a_utility_is_found_by_the_start_of_any_of_its_names(tmp_path):
    save(tmp_path, Utility("Juniper Energy, LLC d/b/a Sotol Gas", ("The Mesquite Gas Company",)), utility="west")
    save(tmp_path, Utility("Juniper Hill Gas"), utility="east")
    save(tmp_path, Utility("Western Fuel"), utility="fuel")
    store = Store.open(tmp_path)

    assert {store.find_utility(name) for name in ("mesquite", "Juniper Energy", "juniper-en", "sotol", "wes")} == {
        "west"
    }
    with pytest.raises(TariffError, match="could be east, west"):
        store.find_utility("juniper")


def test_a_gas_cost_series_needs_no_filing(tmp_path):
    save(tmp_path, GasCost("book"))

    assert Store.open(tmp_path).gas_cost_series("town") == ["book"]
