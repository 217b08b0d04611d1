"""An archive written by a release opens, whole, in every later one. The folders here are never edited."""

from pathlib import Path

import msgspec
import pytest
from ruamel.yaml import YAML

from rrc_tariffs import Archive
from rrc_tariffs.model import FORMAT_VERSION
from rrc_tariffs.store import layout
from tests.support import run, run_json

HERE = Path(__file__).parent
FORMAT_1 = HERE / "format-1"


def keeps(loaded, written):
    if isinstance(written, dict):
        return all(
            keeps(getattr(loaded, key) if isinstance(loaded, msgspec.Struct) else loaded[key], value)
            for key, value in written.items()
        )
    if isinstance(written, list):
        return len(loaded) == len(written) and all(map(keeps, loaded, written))
    return str(loaded).lower() == written.lower()


def test_every_earlier_format_has_a_frozen_archive():
    assert all((HERE / f"format-{n}").is_dir() for n in range(1, FORMAT_VERSION))


@pytest.mark.parametrize("path", sorted(p.relative_to(FORMAT_1).as_posix() for p in FORMAT_1.rglob("*.yaml")))
def test_every_value_is_read(path):
    loaded = Archive(FORMAT_1).store.load(path, layout.model_at(path))
    assert keeps(loaded, YAML(typ="base").load(FORMAT_1 / path))


def test_it_still_means_the_same(tmp_path):
    archive = Archive(FORMAT_1)
    bill = archive.bill("sample", customer_class="residential", usage="15mcf", tier="small", on="2021-02-10")
    assert [str(line.amount) for line in bill.lines] == ["21.50", "41.00", "15.00", "0.25", "-0.50", "63.00", "4.76"]
    assert str(archive.diff("example").impacts[0].base.new) == "42.75"
    assert [finding["severity"] for finding in run_json(FORMAT_1, "check")["findings"]] == ["note"]
    run(FORMAT_1, "site", "--markdown", tmp_path)
    assert (tmp_path / "docs/utilities/sample/filings/7_2020-01-01_2022-02-01/index.md").exists()
