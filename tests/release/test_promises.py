"""A program written against a release keeps working. Each text file here is what that release printed of itself."""

from pathlib import Path

import pytest

from tests.release.surface import surface


@pytest.mark.parametrize("release", sorted(Path(__file__).parent.glob("*.txt")), ids=lambda path: path.stem)
def test_a_releases_commands_fields_calls_and_addresses_remain(release, tmp_path):
    promised = release.read_text().splitlines()
    assert {line.split()[0] for line in promised} == {"command", "python", "call", "json", "csv", "site"}
    assert sorted(set(promised) - set(surface(tmp_path))) == []
