"""An archive stays at its format until a write needs more."""

from decimal import Decimal

import jsonschema
import pytest
from msgspec.structs import replace
from ruamel.yaml import YAML

from rrc_tariffs import Archive
from rrc_tariffs.model import Check, NonRate, ServedArea, Source, Suggestion, TariffError, Unresolved, Utility, Watch
from rrc_tariffs.model.versions import additions_needed
from rrc_tariffs.store import gas_table
from rrc_tariffs.store.schema import schema_of
from tests.support import (
    SOURCE,
    allowance,
    base,
    charge,
    commit_all,
    customer,
    filing,
    gas,
    git,
    monthly,
    proposal,
    rewrite,
    run,
    run_json,
    save,
    snapshot,
    take_in,
)

SETTINGS = "# Ours\nformat: 1  # see the manual\ntitle: Town rates\n"
FLAGGED = filing(bills_rendered=False)


@pytest.fixture
def older(tmp_path):
    save(tmp_path, Utility("Town Gas"))
    (tmp_path / "archive/archive.yaml").write_text(SETTINGS)
    commit_all(tmp_path)
    return tmp_path


def settings(folder):
    return (folder / "archive/archive.yaml").read_text()


def feed(folder):
    run(folder, "site", "--markdown", folder / "out")
    return (folder / "out/docs/feed.xml").read_text()


def test_each_new_archive_has_format_3_and_its_own_id(empty, example):
    one, other = (Archive(folder).store.settings for folder in (empty, example))
    assert (one.format, other.format, one.id != other.id) == (3, 3, True)
    assert f"<id>urn:rrc-tariffs:{one.id}:feed.xml</id>" in feed(empty)


def test_reading_and_plain_writes_leave_format_1(older):
    assert take_in(older, filing(), commit=True).format_raise is None
    before = snapshot(older)
    for command in (["list"], ["check"], ["show", "town"], ["export", "charges"]):
        run(older, *command)
    assert (settings(older), snapshot(older)) == (SETTINGS, before)


def test_the_first_newer_key_raises_the_format_in_the_same_commit(older):
    plan = take_in(older, FLAGGED, commit=True)
    assert "from format 1 to format 2, to hold bills_rendered" in str(plan.format_raise)
    assert settings(older) == SETTINGS.replace("format: 1", "format: 2")
    assert "archive/archive.yaml" in git(older, "show", "--name-only", "--format=")
    assert git(older, "status", "--porcelain") == ""
    assert run_json(older, "review", "--base", "HEAD~1")["changes"][0]["details"] == ["format raised from 1 to 2"]
    assert "<id>urn:rrc-tariffs:feed.xml</id>" in feed(older)
    assert take_in(older, proposal()).format_raise is None


def test_a_raise_that_was_left_uncommitted_joins_the_commit(older):
    take_in(older, FLAGGED)
    take_in(older, FLAGGED, commit=True)
    assert git(older, "status", "--porcelain") == ""


@pytest.mark.parametrize("raised_before", [False, True])
def test_a_persons_other_settings_are_not_committed_with_it(older, raised_before):
    if raised_before:
        take_in(older, FLAGGED)
    rewrite(older / "archive/archive.yaml", "Town rates", "Draft")
    before = snapshot(older)
    with pytest.raises(TariffError, match="has uncommitted changes"):
        take_in(older, FLAGGED, commit=True)
    assert snapshot(older) == before


@pytest.mark.parametrize(
    ("record", "needed"),
    [
        (filing(non_rates=(NonRate(Decimal(1), "cap"),), unresolved=(Unresolved("1", settled="no_rate"),)), []),
        (filing(non_rates=(NonRate(Decimal(1), "with_tax"),)), ["reason: with_tax"]),
        (
            filing(unresolved=(Unresolved("1", suggestion=Suggestion(), settled="rate"),)),
            ["suggestion", "settled: rate"],
        ),
        (
            filing(base(charge("other", "1", "day", checked=Check("added")), amends=True)),
            ["amends", "unit: day", "checked"],
        ),
        (filing(extent="sheets", sources=(replace(SOURCE, pages="2-3"),)), ["pages", "extent"]),
        (gas(replace(customer("1"), classes=("residential",))), ["classes"]),
        (Utility("Town Gas", watch=(Watch("https://example.invalid/"),)), ["watch"]),
    ],
)
def test_what_needs_format_2(record, needed):
    assert additions_needed(record) == needed


def test_check_finds_newer_keys_written_by_hand(older):
    path = rewrite(save(older, filing()), "sources:", "proposed: false\nsources:")
    rewrite(older / "archive/archive.yaml", "title", "id: ours\ntitle")
    in_settings, in_filing = run_json(older, "check", code=1)["findings"]
    assert (in_settings["line"], in_settings["message"]) == (3, "the archive has format 1, which lacks `id`")
    assert path.read_text().splitlines()[in_filing["line"] - 1] == "proposed: false"
    assert in_filing["fix"] == "Write `format: 2` in archive.yaml."


def test_newer_keys_are_written_inline_exported_and_in_the_schema(tmp_path):
    doubt = Unresolved("$3.10", suggestion=Suggestion("volumetric", unit="Mcf", classes=("residential",)), line=4)
    record = filing(base(monthly("15", allowance=allowance(2))), unresolved=(doubt,), gas_consumed=False)
    text = save(tmp_path, record).read_text()
    assert 'allowance: {quantity: "2", unit: Mcf}' in text
    assert "suggestion: {kind: volumetric, unit: Mcf, classes: [residential]}" in text
    (row,) = run_json(tmp_path, "export", "unresolved")
    assert (row["amount"], row["suggested_kind"], row["suggested_classes"]) == ("$3.10", "volumetric", ["residential"])
    (row,) = run_json(tmp_path, "export", "filings")
    assert (row["gas_consumed"], row["bills_rendered"]) == (False, None)
    assert {"Allowance", "Suggestion", "Check"} <= schema_of("filing")["$defs"].keys()


@pytest.mark.parametrize(
    ("record", "key"),
    [
        (filing(base(monthly("9", territory=("Alder", "Birch")))), "territory as a list"),
        (filing(base(charge("other", "9", "other", name="Light", per="lamp"))), "unit: other"),
        (filing(base(charge("volumetric", "2", "Mcf", minimum=allowance(5)))), "minimum"),
        (filing(base(monthly("9", read_by="script"))), "read_by"),
        (filing(unresolved=(Unresolved("1", suggestion=Suggestion(year=2020)),)), "year"),
        (filing(serves=(ServedArea(("Alder",)),)), "serves"),
    ],
)
def test_a_key_of_format_3_raises_the_format_that_far(older, record, key):
    raised = take_in(older, record).format_raise
    assert (raised.old, raised.new, key in raised.keys) == (1, 3, True)
    assert Archive(older).store.filings("town") == [record]
    rewrite(older / "archive/archive.yaml", "format: 3", "format: 2")
    (found,) = [found for found in run_json(older, "check", code=1)["findings"] if found["rule"] == "format"]
    assert f"`{key}`" in found["message"] and "suggestion" not in found["message"]
    assert found["fix"] == "Write `format: 3` in archive.yaml."


@pytest.mark.parametrize("territory", ["EnerTex NB, LLC", ("Alder",), ("Alder", "Birch, East")])
def test_a_charges_territory_stays_a_name_or_a_list(tmp_path, territory):
    record = filing(base(monthly("9", territory=territory)))
    path = save(tmp_path, record)
    assert Archive(tmp_path).store.filings("town") == [record]
    assert bool(additions_needed(record)) == isinstance(territory, tuple)
    written = YAML(typ="safe").load(path)["schedules"]
    jsonschema.validate({"id": "a", "schedules": written}, schema_of("filing"))


def test_a_large_series_becomes_tables_only_when_it_gains_rows(older, monkeypatch):
    prices = {"m2020_01": "4.10", "m2020_02": "4.20"}
    take_in(older, filing(), customers=(customer("7", **prices),), commit=True)
    monkeypatch.setattr(gas_table, "MOST_LISTED_ROWS", 1)
    assert take_in(older, filing(), customers=(customer("7", **prices),)).files == {}
    corrected = take_in(older, filing(), customers=(customer("7", m2020_02="4.25"),), reason="Misread", commit=True)
    assert (list(corrected.files), corrected.format_raise) == (["town/gas-cost/1.yaml"], None)

    reprint = filing(sources=(Source("later.txt", "cd" * 32),))
    plan = take_in(older, reprint, customers=(customer("7", m2020_03="4.30"),), commit=True)
    assert "from format 1 to format 3, to hold rows as a table" in str(plan.format_raise)
    assert plan.files["town/gas-cost/1.yaml"].count(b"      2020-03-01 4.30 Mcf line 1 of cdcdcdcdcdcd\n") == 1
    assert (settings(older), git(older, "status", "--porcelain")) == (SETTINGS.replace("format: 1", "format: 3"), "")
    rewrite(older / "archive/archive.yaml", "format: 3", "format: 2")
    assert "format 2, which lacks `rows as a table`" in run_json(older, "check", code=1)["findings"][0]["message"]
