"""The whole bill over time, and the ranked comparison."""

import re
from decimal import Decimal

from msgspec.structs import replace

from rrc_tariffs.history.utility_record import UtilityRecord
from rrc_tariffs.model import Unresolved, Utility
from rrc_tariffs.site.charts.bill_trend import bill_trends
from rrc_tariffs.site.charts.stacks import stacked_chart
from rrc_tariffs.store import Store
from tests.site.page import Page
from tests.support import (
    ROOT,
    base,
    charge,
    customer,
    day,
    filing,
    flat,
    gas,
    monthly,
    rider,
    run,
    run_json,
    save,
    volumetric,
)

GAS = gas(customer("1", m2020_01="4", m2020_02="5", m2020_06="6", m2030_01="9"))


def trends(folder, utility="town"):
    store = Store.open(folder)
    return bill_trends(UtilityRecord(store, utility, today=day("2025-06-15")), store.settings)


def test_only_months_with_their_own_gas_cost_are_billed(tmp_path):
    save(tmp_path, filing(base(), rider("rate_case", charge("rate_case_surcharge", "0.50", "Mcf"))), GAS)
    (trend,) = trends(tmp_path)
    assert [row[:5] for row in trend.table.rows] == [
        ["2020-06-01", "$20.00", "$2.50", "$30.00", "$52.50"],
        ["2020-02-01", "$20.00", "$2.50", "$25.00", "$47.50"],
        ["2020-01-01", "$20.00", "$2.50", "$20.00", "$42.50"],
    ]
    assert [band.count("Z") for band in re.findall(r'class="band[^>]*', trend.chart.svg)] == [2, 2, 2]


def test_a_bill_that_would_be_a_guess_is_not_drawn(tmp_path):
    save(tmp_path, filing(unresolved=(Unresolved("$0.40"),)), GAS)
    assert trends(tmp_path) == []


def test_a_credit_never_leaves_a_band_above_the_total():
    months = {day(f"2020-0{n}-01"): [Decimal(20), Decimal(-15), Decimal(5)] for n in (1, 2)}
    total, riders, rates = re.findall(r'class="band[^V]*V([\d.]+)', stacked_chart("Bill", "abc", months).svg)
    assert float(total) < float(riders) == float(rates)


def test_sterlings_months_are_those_of_the_bill_command():
    rows = trends(ROOT, "sterling")[0].table.rows
    assert len(rows) > 60
    for row in rows[::25]:
        bill = run_json(ROOT, "bill", "sterling", "--class", "residential", "--usage", "5mcf", "--on", row[0])
        assert row[4] == f"${bill['total']}"


def compare_page(folder):
    run(folder, "site", "--markdown", folder / "plain")
    return Page(folder / "plain/docs/compare/index.md")


def test_the_comparison_ranks_merges_and_sets_apart(tmp_path):
    alder = base(territory=("Alder",))
    save(tmp_path, Utility("Able"), filing(base(monthly("30"), volumetric("2"))), utility="able")
    save(tmp_path, Utility("Baker"), filing(alder, replace(alder, id="B", territory=("Birch",))), utility="baker")
    save(tmp_path, Utility("Cole"), filing(), utility="cole")
    save(tmp_path, Utility("Dunn"), filing(base(monthly("5"))), utility="dunn")
    save(tmp_path, Utility("Eads"), filing(base(monthly("1"), volumetric("0.1", "therm"))), utility="eads")
    page = compare_page(tmp_path)
    text = flat(page.text)
    assert re.search(r"At 5 Mcf.* 1 Baker.* 1 Cole.* 3 Able.*At 50 therm.* 1 Eads.*Not ranked.*Dunn", text)
    assert text.count("Baker") == 1 and re.search(r"Baker[^$]*Alder[^$]*Birch", text)
    widths = [attributes["style"] for _, attributes in page.tags if "style" in attributes]
    assert widths == ["width:50%", "width:50%", "width:100%", "width:100%"]


def test_a_long_ranking_is_folded(tmp_path):
    for n in range(23):
        save(tmp_path, Utility(f"Gas {n}"), filing(base(monthly(f"{10 + n}"), volumetric("2"))), utility=f"u{n}")
    assert "23 Gas 22" in flat(compare_page(tmp_path).text).partition("The other 3")[2]


def test_no_page_speaks_of_a_typical_bill(sites):
    pages = [path for path in sites.rglob("index.html") if "manual" not in path.parts]
    assert pages and not [path for path in pages if "typical bill" in path.read_text().lower()]
