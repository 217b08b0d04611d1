"""An archive written by a release opens, whole, in every later one. The folders here are never edited."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import msgspec
import pytest
from ruamel.yaml import YAML

from rrc_tariffs import Archive
from rrc_tariffs.model import FORMAT_VERSION, Allowance, Block, Check, ServedArea, Suggestion, Takeover, versions
from rrc_tariffs.store import layout
from tests.support import run, run_json, snapshot

HERE = Path(__file__).parent
ROOTS = FORMAT_1, FORMAT_2, FORMAT_3 = HERE / "format-1", HERE / "format-2", HERE / "format-3"
FILES = [(root, path.relative_to(root).as_posix()) for root in ROOTS for path in sorted(root.rglob("*.yaml"))]


def keeps(loaded, written):
    if isinstance(written, dict):
        return all(
            keeps(getattr(loaded, key) if isinstance(loaded, msgspec.Struct) else loaded[key], value)
            for key, value in written.items()
        )
    if isinstance(written, list):
        return len(loaded) == len(written) and all(map(keeps, loaded, written))
    if isinstance(loaded, tuple):
        rows = [line.split()[:3] for line in written.splitlines() if not line.startswith("#")]
        return [[str(row.effective), str(row.amount), row.unit] for row in loaded] == rows
    return str(loaded).lower() == written.lower()


def test_every_format_has_a_frozen_archive():
    assert all((HERE / f"format-{n}").is_dir() for n in range(1, FORMAT_VERSION + 1))


@pytest.mark.parametrize(("root", "path"), FILES, ids=[f"{root.name}/{path}" for root, path in FILES])
def test_every_value_is_read(root, path):
    loaded = Archive(root).store.load(path, layout.model_at(path))
    assert keeps(loaded, YAML(typ="base").load(root / path))


@pytest.mark.parametrize("version", versions.ADDED)
def test_a_format_uses_all_that_it_added_and_nothing_later(version):
    used = {
        (addition.version, addition.text)
        for root, path in FILES
        if root.name == f"format-{version}"
        for addition in versions.additions_in(YAML(typ="base").load(root / path), layout.model_at(path))
    }
    assert {(version, text) for texts in versions.ADDED[version].values() for text in texts} <= used
    assert max(used)[0] == version


@pytest.mark.parametrize("root", ROOTS, ids=lambda root: root.name)
def test_reading_rewrites_nothing(root, tmp_path):
    before = snapshot(root)
    for command in (
        ["list"],
        ["log"],
        ["check"],
        ["show", "sample"],
        ["export", "rates"],
        ["site", "--markdown", tmp_path],
    ):
        run(root, *command)
    assert snapshot(root) == before


def test_format_3s_filings_still_hold_the_same():
    store = Archive(FORMAT_3).store
    purchase, tariff = store.filings("sample")
    home, shop, public, _, rider = (schedule.charges for schedule in tariff.schedules)
    assert (purchase.takes_over, store.utility("old-ridge").sold_to) == (
        (Takeover("old-ridge", ("Dove",)),),
        ("sample",),
    )
    assert tariff.serves[1] == ServedArea(("Alder",), "unincorporated")
    assert [charge.territory for charge in rider] == [("Alder", "Birch"), "Cedar"]
    assert [charge.read_by for charge in home] == ["sample-model", None]
    assert shop[0].rules_read == Suggestion("minimum_bill", Decimal(30), "month")
    assert shop[1].minimum == Allowance(Decimal(10), "Mcf")
    assert (public[2].unit, public[2].per) == ("other", "lamp")
    assert (tariff.unresolved[0].settled, tariff.unresolved[0].suggestion.block) == ("illegible", Block(Decimal(500)))


def test_format_3s_gas_cost_tables_still_hold_the_same():
    series = Archive(FORMAT_3).store.gas_cost("sample", "9")
    rows = [(own.number, row) for own in series.customers for row in own.rows]
    assert [(n, str(row.amount), row.place, row.source_among(series.sources).name, row.checked) for n, row in rows] == [
        ("501", "4.00", "line 40", "report-1.txt", None),
        ("501", "6.25", "line 44", "report-1.txt", Check("confirmed", date(2021, 3, 5))),
        ("501", "4.10", "page 1", "March prices.pdf", None),
        ("502", "0.4200", "line 41", "report-1.txt", None),
        ("502", "0.4300", "page 2", "March prices.pdf", Check("mended")),
        ("503", "4.05", "line 42", "report-1.txt", None),
    ]


@pytest.mark.parametrize(
    ("customer_class", "city", "total", "doubts"),
    [
        ("residential", "Birch", "30.50", []),
        ("residential", "Cedar", "30.75", []),
        ("residential", "Dove", "27.75", []),
        ("commercial", "Alder", "58.00", ["disputed"]),
        ("public_authority", "Alder", "38.00", ["other_unit"]),
        ("industrial", "Alder", "210.00", []),
    ],
)
def test_format_3_still_means_the_same(customer_class, city, total, doubts):
    question = {"customer_class": customer_class, "city": city, "area": "incorporated", "gas_cost": "none"}
    bill = Archive(FORMAT_3).bill("sample", usage="5mcf", on="2022-06", **question)
    assert (str(bill.total), [caveat.code for caveat in bill.caveats if caveat.effect == "doubt"]) == (total, doubts)


def test_format_2_still_means_the_same():
    bill = Archive(FORMAT_2).bill("sample", city="Birch", usage="5mcf", on="2021-04-10")
    assert [str(line.amount) for line in bill.lines] == ["18.00", "12.00", "1.00", "20.00"]


def test_format_1_still_means_the_same(tmp_path):
    archive = Archive(FORMAT_1)
    bill = archive.bill("sample", customer_class="residential", usage="15mcf", tier="small", on="2021-02-10")
    assert [str(line.amount) for line in bill.lines] == ["21.50", "41.00", "15.00", "0.25", "-0.50", "63.00", "4.76"]
    assert str(archive.diff("example").impacts[0].base.new) == "42.75"
    assert [finding["severity"] for finding in run_json(FORMAT_1, "check")["findings"]] == ["note"]
    run(FORMAT_1, "site", "--markdown", tmp_path)
    assert (tmp_path / "docs/utilities/sample/filings/7_2020-01-01_2022-02-01/index.md").exists()
