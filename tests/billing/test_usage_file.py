"""Usage files: reading them, billing them, and their cost before and after a change."""

import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from rrc_tariffs.billing.usage_file.rows import read_usage_file
from rrc_tariffs.model import TariffError, Unresolved
from rrc_tariffs.render import markdown
from rrc_tariffs.render.bills import statement_blocks
from rrc_tariffs.render.usage_cost import usage_cost_blocks
from tests.support import archive, base, customer, filing, gas, later, monthly, volumetric


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "usage.csv"
        path.write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'month,usage (ccf)\n2024-01,"1,200"\n2024-02,52.5\n',
        "Café, gas used\r\n\r\nMonth;Ccf;Cost per Ccf\r\nJan-24;1.200;9\r\n;;\r\nFeb-24;52,5;3\r\nTotal;1.252,5\r\n",
        "Billing month\tUsage\n2/2024\t52.5 ccf\n1/2024\t1,200ccf\n",
        "Year|Month|Usage|Unit\n2024|January|1200|CCF\n2024|February|52.5|CCF\n",
        "Gas in Ccf\nMonth      Usage\nJan 2024   1200\nFeb 2024   52.5\n",
        "usage_ccf,month\n1200,1/1/2024\n52.5,2/1/2024 0:00\n",
    ],
)
def test_months_as_people_save_them(saved, text, encoding):
    rows = read_usage_file(saved(text, encoding)).rows
    assert [(str(row.on), str(row.usage)) for row in rows] == [("2024-01-31", "1200 Ccf"), ("2024-02-29", "52.5 Ccf")]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,mcf\n2023-12-16,2024-01-15,1\n2024-01-16,2024-02-14,2",
        "Start Date,End Date,Mcf\n12/15/23,1/15/24,1\n1/15/24,2/14/24,2",
        "Read date,Meter reading (Mcf),Usage (Mcf)\n15.01.2024,901,1\n14.02.2024,903,2",
        "Read Date,Usage (Mcf),Number of Days\n2/14/2024,2,30",
        "Start,Billing days,Mcf\n16-Jan-24,30,2",
        "From,To,Days,Mcf\n1/15/2024,2/14/2024,30,2",
        "Read date;Days;Usage;Usage;Usage\n;;(Therms);(Mcf);$\n45336;30;20,7;2;31,50",
        'Billing period,Mcf\n12/16/2023 - 1/15/2024,1\n"Jan 16, 2024 to Feb 14, 2024",2',
    ],
)
def test_periods_and_readings(saved, text):
    last = read_usage_file(saved(text)).rows[-1]
    assert (str(last.period), str(last.usage)) == ("2024-01-16 to 2024-02-14", "2 Mcf")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("month,ccf\n", ":1: has no rows"),
        ("month,cost\n2024-01,5", ":1: no header"),
        ("month,usage\n2024-01,5", ":2: the usage has no unit"),
        ("month,ccf,usage\n2024-01,5,5", ":1: 'ccf' and 'usage'"),
        ("read date,ccf,days\n2024-02-16,5,61", ":2: .* is 61 days"),
        ("month,ccf,days\n2024-02,5,61", ":2: the bill is for 61 days"),
        ("read date,ccf,days\n2024-02-16,5,some", ":2: 'some' is not a number of days"),
        ('month,ccf,note\n2024-01,5,"cold\n2024-02,6,mild', ":2: is not sound CSV"),
        ("<html><table><tr><td>Month", "is a web page"),
        ("month;ccf\n2024-01;1,200", ":2: '1,200' could be thousands"),
        ("month,ccf\n2024-01,1,200", ":2: it has more cells"),
        ("month,ccf\n2024-01,5mcf", ":2: '5mcf' is in a column of Ccf"),
        ("month,ccf\n2024-01,5\nJan 2024,5", ":3: 2024-01 falls in the same bill as line 2"),
        ("date,ccf\n01/01/2024,5\n01/02/2024,5", ":3: 2024-01-02 falls in the same bill"),
        ("month,ccf\n24-Jan,5\n2024-02,-5\n2024-03,", "Line 2: '24-Jan'.* Line 3: '-5'.* Line 4: the usage is empty"),
        ("month,ccf,hdd,average usage\n2024-01,5,400,", ":2: .*fill in both"),
    ],
)
def test_what_is_unclear_names_its_line(saved, text, message):
    with pytest.raises(TariffError, match=message):
        read_usage_file(saved(text))


def test_a_file_is_the_sum_of_its_bills_and_says_where_gas_cost_is_missing(tmp_path, saved):
    town = archive(tmp_path, filing(), gas(customer("1", m2020_02="4")))
    found = town.bill("town", usage_file=saved("month,mcf\n2020-01,5\n2020-02,3"))
    assert ([bill.total for bill in found.bills], found.total, found.without_gas_cost) == ([20, 28], 48, ("2020-01",))
    assert "gas cost for 1 of 2 bills" in markdown.render(statement_blocks(found))
    with pytest.raises(TariffError, match=r"usage\.csv:2: .*precedes the record"):
        town.bill("town", usage_file=saved("month,mcf\n2019-12,5\n2020-01,3"))


def test_a_change_prices_each_row_in_its_season_and_keeps_its_doubts(tmp_path, saved):
    seasons = volumetric("4", months=(1, 2, 3)), volumetric("1", months=tuple(range(4, 13)))
    new = later(base(monthly("12"), *seasons), unresolved=(Unresolved("1.00", line=1),))
    found = archive(tmp_path, filing(), new).diff("town", usage_file=saved("month,mcf\n2019-01,10\n2019-07,2"))
    (cost,) = found.usage_costs
    assert (cost.with_surcharges.old, cost.with_surcharges.new, cost.has_unresolved) == (44, 66, True)
    assert "a rate may be missing" in markdown.render(usage_cost_blocks(found))


def test_days_that_cannot_be_used_are_named(saved):
    (note,) = read_usage_file(saved("month,ccf,Days\n2024-01,5,31\n2024-02,5,33")).notes
    assert "'Days' are not the days priced on line 3" in note


@pytest.mark.parametrize(("unit", "usage", "total"), [("Mcf", "50 Ccf", 20), ("MMBtu", "60 therm", 22)])
def test_of_two_units_the_tariffs_own_is_priced(tmp_path, saved, unit, usage, total):
    old, new = (base(monthly(fixed), volumetric("2", unit=unit)) for fixed in ("9", "10"))
    town = archive(tmp_path, filing(old), later(new))
    path = saved("Month,Therms,CCfs\n2024-01,60,50")
    (bill,) = town.bill("town", usage_file=path).bills
    (row,) = town.diff("town", usage_file=path).usage_costs[0].bills
    assert (bill.usage, bill.total, row.usage) == (usage, total, usage)


def workbook(folder, *sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(folder / "usage.xlsx")
    return folder / "usage.xlsx"


def test_a_workbook_as_a_utility_gives_it(tmp_path):
    rows = [["Account 1"], [], ["Read Date", "Days", "Usage"], [None, None, "MCF"]]
    rows += [[date(2024, 2, 14), 30, 1.234], ["1/15/2024", 31, "2,5"], ["Total", None, "=SUM(C5:C6)"]]
    found = read_usage_file(workbook(tmp_path, [["About this file"]], rows)).rows
    assert [(row.line, row.label, str(row.usage)) for row in found] == [
        (6, "2023-12-16 to 2024-01-15", "2.5 Mcf"),
        (5, "2024-01-16 to 2024-02-14", "1.234 Mcf"),
    ]


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ([[["month", "ccf"], ["2024-01", 5]]] * 2, "a table on each of the sheets"),
        ([[["month", "ccf"], ["2024-01", "=2+3"]]], ":2: the usage is empty"),
        ([[]] * 21, "limit of 20 sheets"),
        ([[[]] * 10_000 + [[1]]], "limit of 10,000 rows"),
    ],
)
def test_a_workbook_that_is_unclear_or_too_large_is_refused(tmp_path, sheets, message):
    with pytest.raises(TariffError, match=message):
        read_usage_file(workbook(tmp_path, *sheets))


@pytest.mark.parametrize(("size", "message"), [(6_000_000, "unpacks to over the limit"), (9, "not an Excel workbook")])
def test_another_zip_file_is_refused(tmp_path, size, message):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("part.xml", " " * size)
    (tmp_path / "usage.xlsx").write_bytes(packed.getvalue())
    with pytest.raises(TariffError, match=message):
        read_usage_file(tmp_path / "usage.xlsx")
