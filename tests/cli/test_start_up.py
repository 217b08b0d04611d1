"""Start-up is most of a command's time, so what a command loads is held here, where a timed test would be unsteady."""

import subprocess
import sys
from pathlib import Path

import pytest

import rrc_tariffs
from rrc_tariffs.diff.align import differing

ARCHIVE = Path(__file__).parents[1] / "frozen/format-1"
LISTING_MODULES = """
import sys
from rrc_tariffs.cli import tariffs
tariffs(standalone_mode=False)
print(*sys.modules, file=sys.stderr)
"""
FOR_OTHER_COMMANDS = {
    "git",
    "rrc_tariffs.extract",
    "rrc_tariffs.billing.period",
    "rrc_tariffs.billing.usage_file",
    "rrc_tariffs.diff.ranking",
    "rrc_tariffs.history.search",
}


@pytest.mark.parametrize("command", ["show example", "diff example/90001 example/90002"])
def test_a_command_loads_nothing_that_only_others_need(command):
    arguments = [sys.executable, "-c", LISTING_MODULES, "--archive", ARCHIVE, *command.split()]
    loaded = set(subprocess.run(arguments, capture_output=True, text=True, check=True).stderr.split())
    assert "rrc_tariffs.api" in loaded
    assert not loaded & FOR_OTHER_COMMANDS


def test_every_export_is_found_on_demand():
    assert [getattr(rrc_tariffs, name).__name__ for name in rrc_tariffs.__all__] == rrc_tariffs.__all__
    assert not hasattr(rrc_tariffs, "Archiv")


def test_fields_differ_by_value_and_by_presence():
    old = {"repriced": {"a": "1", "b": "2"}, "reshaped": {"a": "1", "b": "2", "c": "3"}, "same": {"a": "1"}}
    new = {"repriced": {"a": "1", "b": "3"}, "reshaped": {"a": "1", "b": "3", "d": "3"}, "same": {"a": "1"}}
    assert differing(old, new) == {"repriced": {"b"}, "reshaped": {"b", "c", "d"}}
