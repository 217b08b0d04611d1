"""An archive written by a release opens, whole, in every later one. The folders here are never edited."""

from pathlib import Path

import msgspec
import pytest
from ruamel.yaml import YAML

from rrc_tariffs import Archive
from rrc_tariffs.model import FORMAT_VERSION, versions
from rrc_tariffs.store import layout
from tests.support import run, run_json, snapshot

HERE = Path(__file__).parent
FORMAT_1, FORMAT_2 = HERE / "format-1", HERE / "format-2"
FILES = [
    (root, path.relative_to(root).as_posix()) for root in (FORMAT_1, FORMAT_2) for path in sorted(root.rglob("*.yaml"))
]


def keeps(loaded, written):
    if isinstance(written, dict):
        return all(
            keeps(getattr(loaded, key) if isinstance(loaded, msgspec.Struct) else loaded[key], value)
            for key, value in written.items()
        )
    if isinstance(written, list):
        return len(loaded) == len(written) and all(map(keeps, loaded, written))
    return str(loaded).lower() == written.lower()


def test_every_format_has_a_frozen_archive():
    assert all((HERE / f"format-{n}").is_dir() for n in range(1, FORMAT_VERSION + 1))


@pytest.mark.parametrize(("root", "path"), FILES, ids=[f"{root.name}/{path}" for root, path in FILES])
def test_every_value_is_read(root, path):
    loaded = Archive(root).store.load(path, layout.model_at(path))
    assert keeps(loaded, YAML(typ="base").load(root / path))


def test_format_2_uses_all_that_it_added():
    used = {
        addition.text
        for root, path in FILES
        for addition in versions.additions_in(YAML(typ="base").load(root / path), layout.model_at(path))
    }
    assert {key for keys in versions._ADDED_KEYS.values() for key in keys} <= used


@pytest.mark.parametrize("root", [FORMAT_1, FORMAT_2], ids=lambda root: root.name)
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
