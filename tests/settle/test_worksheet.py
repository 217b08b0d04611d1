import csv
import io

import pytest

from rrc_tariffs.settle.decisions.decision import Decision
from rrc_tariffs.settle.decisions.fields import Fields
from tests.settle.helpers import latest, on, settlement_of, sourced, total, unread
from tests.support import Schedule, day, flat, later, refused, run, snapshot

SHEET = """Town Gas Company
Rate R-1: Residential Service
Effective January 1, 2021

Customer charge: $10.00 per month
Commodity charge: $2.50
"""


@pytest.fixture
def rows(tmp_path):
    amounts = (unread("10.50", 1), unread("2.500", 2), unread("3.00", 3))
    record = later(Schedule("Home", "base", ("residential",)), unresolved=amounts)
    sourced(tmp_path, record, "=1+1;@A1 caf\xe9 $10.50", "Gas $2.500", "$3.00")
    run(tmp_path, "settle", "town", "--worksheet", tmp_path / "open.csv")
    found = list(csv.DictReader(io.StringIO((tmp_path / "open.csv").read_text("utf-8-sig"))))
    found[0] |= {"decision": "rate", "kind": "customer_charge", "unit": "month"}
    found[1] |= {"decision": "rate", "kind": "volumetric", "unit": "Mcf"}
    return found


def saved(folder, rows, delimiter=",", encoding="utf-8", above=""):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, list(rows[0]), delimiter=delimiter)
    writer.writeheader()
    writer.writerows(rows)
    (folder / "open.csv").write_bytes((above + stream.getvalue()).encode(encoding))
    return folder / "open.csv"


def test_the_sources_words_stay_text(rows):
    assert [row["text"] for row in rows] == ["'=1+1; @A1 caf\xe9 $10.50", "Gas $2.500", "Gas $2.500 $3.00"]
    assert all(row["item"].startswith("amount-line") and row["filing"].startswith("town/") for row in rows)


@pytest.mark.parametrize(
    ("delimiter", "encoding", "above"),
    [(",", "utf-8-sig", ""), (";", "cp1252", "sep=;\r\n"), ("\t", "utf-16", ""), (",", "utf-8", "My title\n\n")],
)
def test_it_survives_a_spreadsheet(tmp_path, rows, delimiter, encoding, above):
    rows[1]["amount"] = "2,5" if delimiter == ";" else "2.5"
    rows = [{"Mine": "x"} | {name.title(): row[name].upper() for name in reversed(row)} for row in rows]
    path = saved(tmp_path, [dict.fromkeys(rows[0], ""), *rows], delimiter, encoding, above)
    assert "1 amount still open" in run(tmp_path, "settle", "--apply", path).stdout
    assert (total(tmp_path), str(latest(tmp_path).schedules[0].charges[1].amount)) == ("23.00", "2.500")
    assert "2 decisions already on record" in run(tmp_path, "settle", "--apply", path).stdout


def test_every_error_is_listed_by_row_and_nothing_is_written(tmp_path, rows):
    rows[1] |= {"amount": "2.6", "unit": "month"}
    rows[2] |= {"decision": "maybe"}
    path = saved(tmp_path, rows)
    before = snapshot(tmp_path)
    lines = run(tmp_path, "settle", "--apply", path, code=2).stderr.splitlines()
    assert [line.split(": ")[1] for line in lines[:-1]] == ["row 3", "row 3", "row 4"]
    assert snapshot(tmp_path) == before


def test_a_worksheet_with_decisions_is_not_overwritten_unawares(tmp_path, rows):
    path = saved(tmp_path, rows)
    assert "holds decisions that are not on record" in refused(tmp_path, "settle", "--worksheet", path)
    assert "Would record 2 decisions" in run(tmp_path, "settle", "--apply", path, "--dry-run").stdout
    run(tmp_path, "settle", "--apply", path)
    assert "all on record" in run(tmp_path, "settle", "--worksheet", path).stderr
    path.write_text("My notes")
    assert "is not a worksheet" in refused(tmp_path, "settle", "--worksheet", path)
    assert "has no header" in refused(tmp_path, "settle", "--apply", path)
    run(tmp_path, "settle", "--worksheet", path, "--force", "--all")
    assert "charge-line1-" in path.read_text()


@pytest.mark.parametrize(
    "typed",
    ["2021-06-15", "6/15/2021", "6/15/21", "15/06/2021", "15.06.2021", "15-Jun-21", "44362", "2021-06-15 00:00:00"],
)
def test_dates_as_spreadsheets_write_them(typed):
    assert Fields(Decision(start=typed)).day("start") == day("2021-06-15")


@pytest.mark.parametrize(("typed", "months"), [("Nov to Feb", (11, 12, 1, 2)), ("1, 2", (1, 2)), ("3-Nov", ())])
def test_months(typed, months):
    fields = Fields(Decision(months=typed))
    assert (fields.months(), bool(fields.faults)) == (months, not months)


def test_an_import_names_the_command_and_a_later_one_keeps_the_decisions(empty, tmp_path):
    (tmp_path / "sheet.txt").write_text(SHEET)
    summary = flat(run(empty, "import", tmp_path / "sheet.txt", "--figures-only").stdout)
    assert "settle town/book_2021-01-01_" in summary
    assert "--sources" in summary.partition("Next:")[2]
    settlement = settlement_of(empty)
    settlement.apply(
        [on(settlement, "2.50", kind="volumetric", unit="Mcf"), on(settlement, "10.00", "mend", kind="minimum_bill")]
    )
    settled = latest(empty)
    run(empty, "import", tmp_path / "sheet.txt", "--figures-only", "--update", "--reason", "Again")
    assert latest(empty) == settled
