import pytest

from rrc_tariffs.extract import read_document
from rrc_tariffs.extract.formats import text
from rrc_tariffs.extract.formats.page import Options
from rrc_tariffs.extract.layout.rows import pages_to_rows
from rrc_tariffs.extract.layout.text_rows import text_to_rows
from tests.benchmarks.large_report import CITY, CUSTOMER, QUESTION, SHAPES, TOTAL, UTILITY, gas_cost, report_text
from tests.support import commit_all, git, run, run_json

CITIES, MONTHS = 24, 22


@pytest.fixture
def next_month(tmp_path):
    """Return an archive that has the report on main, and its next print on the current branch."""
    folder = tmp_path / "archive"
    folder.mkdir()
    (folder / "archive.yaml").write_text("format: 3\n")
    for months in (MONTHS, MONTHS + 1):
        (tmp_path / f"{months}.txt").write_text(report_text(CITIES, months))
    run(folder, "import", tmp_path / f"{MONTHS}.txt")
    path = folder / UTILITY / "gas-cost/50001.yaml"
    path.write_text(
        path.read_text().replace('  - number: "20002"', '# ReadOptions about.\n\n  - number: "20002"') + "# End.\n"
    )
    commit_all(folder)
    git(folder, "switch", "-c", "work")
    run(folder, "import", tmp_path / f"{MONTHS + 1}.txt")
    commit_all(folder)
    return folder


@pytest.mark.parametrize("shape", SHAPES)
def test_every_row_is_read_in_each_shape(shape):
    tariffs = read_document(report_text(12, 3, shape).encode(), "report.txt").tariffs
    prices = [[gas_cost(city, month) for month in range(3)] for city in range(12)]
    assert len(tariffs) == 6
    for tariff in tariffs:
        assert [[row.amount for row in customer.rows] for customer in tariff.gas_cost.customers] == prices
        assert not tariff.filing.unresolved
    assert tariffs[0].gas_cost.customers[1].name == f"{CITY.upper()}, INC"


@pytest.mark.parametrize("shape", SHAPES)
def test_lines_make_the_same_rows_as_their_words(shape):
    odd = "# Rates\n\n- Fee ...... $5\n\fTotal   $    4.00\n-----\n**Bold**\n   a<br>b\n\f\f         far\n....\nend\n"
    data = (report_text(2, 2, shape) + odd).encode()
    assert text_to_rows(data, "x", Options()) == pages_to_rows(text.read(data, "x", Options()))


def test_the_next_print_only_adds_lines_and_is_shown_by_city(next_month):
    assert {line.split()[1] for line in git(next_month, "diff", "--numstat", "main").splitlines()} == {"0"}
    assert run_json(next_month, "bill", UTILITY, *QUESTION, "--customer", CUSTOMER)["total"] == TOTAL
    review = run(next_month, "review", "--base", "main", "--format", "markdown").stdout
    assert "Ashbrook; Ashhaven; Ashwood and 3 more" in review
    assert "144 new rows in 6 files" in review
    assert len(review.splitlines()) < 30
    groups = run_json(next_month, "log")["gas_cost"]
    assert [group["effective"] for group in groups[::4]] == ["2021-11-01", "2021-10-01", "2021-09-01"]
    assert {(group["change"], len(group["names"]), len(group["tariffs"])) for group in groups} == {("0.0171", 6, 6)}
    assert "tariffs export gas-cost" in run(next_month, "log").stdout


def test_a_new_row_is_still_held_against_its_source(next_month):
    path = next_month / UTILITY / "gas-cost/50001.yaml"
    row = f"2021-11-01 {gas_cost(0, MONTHS)}"
    path.write_text(
        path.read_text().replace(f"{row} Ccf", f"{row} Mcf", 1).replace(f"{row} Ccf", "2021-11-01 0.6 Ccf", 1)
    )
    commit_all(next_month)
    findings = run_json(next_month, "review", "--base", "main", code=1)["findings"]
    assert {"source-price", "citation"} <= {finding["rule"] for finding in findings}
