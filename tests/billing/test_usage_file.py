"""Usage files: reading them, billing them, and their cost before and after a change."""

import pytest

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


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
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
        ("month,ccf,therms\n2024-01,5,5", ":1: 'ccf' and 'therms'"),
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
