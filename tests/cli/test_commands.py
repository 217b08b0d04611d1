import os
import pty
import subprocess

import pytest

from rrc_tariffs import __version__
from rrc_tariffs.cli import COMMANDS
from tests.support import COMMAND, NEW_REPORT, OLD_REPORT, flat, refused, run, run_json

BILL = ["bill", "example", "--class", "residential", "--area", "environs", "--usage", "5mcf"]


def rates(result):
    return [
        (c["kind"], c["class"], c["area"], c["old"] and c["old"]["amount"], c["new"] and c["new"]["amount"])
        for c in result["changes"]
        if c["category"] == "rate"
    ]


def test_every_way_to_name_two_sides_gives_the_same_rates(example, tmp_path):
    expected = rates(run_json(example, "diff", "example"))
    assert ("customer_charge", "residential", "unincorporated", "15.00", "18.50") in expected
    for targets in (
        ["example", "2022", "2024-06"],
        ["9999", "2022"],
        ["example/90002"],
        ["example/90001", "ex/90002@2024"],
    ):
        assert rates(run_json(example, "diff", *targets)) == expected
    for files in (sorted((example / "archive/example/filings").iterdir()), (OLD_REPORT, NEW_REPORT)):
        result = run_json(tmp_path, "diff", *files)
        assert rates(result) == expected
        assert any(change["category"] == "wording" for change in result["changes"])


def test_filters_narrow_the_diff(example):
    changes = run_json(example, "diff", "example", "--class", "commercial", "--area", "environs", "--category", "rate")[
        "changes"
    ]
    assert {(c["category"], c["class"], c["area"]) for c in changes} == {("rate", "commercial", "unincorporated")}


def test_exit_code_tells_whether_anything_changed(example):
    assert "Customer charge" in run(example, "diff", "example", "--exit-code", code=1).stdout
    assert "No changes" in run(example, "diff", "example", "2022", "2023", "--exit-code").stdout


@pytest.mark.parametrize(
    "command", [["diff", "example"], ["show", "example"], ["show", "example/90002"], ["log"], ["list", "example"], BILL]
)
def test_output_fits_80_columns_and_has_a_json_form(example, command):
    assert max(map(len, run(example, *command).stdout.splitlines())) <= 80
    assert run_json(example, *command)


def test_rows_equal_for_both_areas_print_once(example):
    assert (
        flat(run(example, "diff", "example", "--category", "rate").stdout).count("$15.00 a month $18.50 a month") == 1
    )


@pytest.mark.parametrize(("environment", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_is_for_terminals_only(example, environment, coloured):
    reader, terminal = pty.openpty()
    subprocess.run(
        [*COMMAND, "--archive", example, *BILL],
        stdout=terminal,
        env=os.environ | {"TERM": "xterm"} | environment,
        check=True,
    )
    assert (b"\x1b[" in os.read(reader, 10_000)) == coloured
    os.close(reader)
    os.close(terminal)
    assert "\x1b" not in run(example, *BILL).stdout


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (["diff", "nowhere"], "choose from example"),
        (["diff", "example", "2022", "soon"], "write it as 2023"),
        (["diff", "example", "1999", "2024"], "choose a date from 2022-03-01"),
        (["diff", "example/5", "example/90002"], "choose from 90001, 90002"),
        (["diff", "gone.yaml", "example/90002"], "gone.yaml: cannot be read"),
        (["diff", "example", "--category", "price"], "choose from rate"),
        (["show", "example", "--on", "2023-02-30"], "is not a date"),
        (["show", "example", "--rev", "nonsense"], "knows no revision"),
        ([*BILL, "--on", "2001"], "precedes the record"),
        ([*BILL, "--class", "industrial"], "choose from: Residential"),
        (["export"], "one table"),
        (["check", "--sources", "nowhere"], "is not a folder"),
    ],
)
def test_bad_input_gets_one_line_that_says_what_to_do(example, command, message):
    assert message in refused(example, *command)


def test_a_missing_archive_points_to_init(tmp_path):
    assert "tariffs init" in refused(tmp_path, "list")


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(tmp_path, name):
    assert f"Example: tariffs {name}" in flat(run(tmp_path, name, "--help").stdout)


def test_version_and_completion(tmp_path):
    assert __version__ in run(tmp_path, "--version").stdout
    asked = {"_TARIFFS_COMPLETE": "bash_complete", "COMP_WORDS": "tariffs rev", "COMP_CWORD": "1"}
    assert (
        subprocess.run(COMMAND, env=os.environ | asked, capture_output=True, text=True).stdout.strip() == "plain,review"
    )


@pytest.mark.parametrize(
    ("table", "fields"),
    [
        ("filings", "utility tariff effective received supersedes"),
        ("charges", "utility tariff effective schedule kind amount unit tier basis line part_of"),
        ("gas-cost", "utility tariff customer effective amount unit"),
        ("service-charges", "utility tariff id name amount"),
        ("unresolved", "utility tariff amount line"),
    ],
)
def test_exports_have_the_promised_columns(example, table, fields):
    assert set(fields.split()) <= set(run(example, "export", table).stdout.splitlines()[0].split(","))
