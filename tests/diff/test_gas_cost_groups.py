from decimal import Decimal

from msgspec.structs import replace

from rrc_tariffs.diff.gas_cost_groups import gas_cost_groups
from rrc_tariffs.render.gas_cost_groups import gas_cost_table, short_gas_cost_blocks
from tests.benchmarks.large_report import CITIES
from tests.support import customer, gas


def town(number, name, area="incorporated", **prices):
    return replace(customer(number, area, **prices), name=name)


def table(*series):
    return gas_cost_table(gas_cost_groups("town", series)).rows


def test_cities_are_grouped_by_their_cost_and_the_one_before():
    alder, birch = (
        town(n, name, m2020_01="4.00", m2020_02="4.50") for n, name in (("1", "ALDER, INC"), ("2", "Birch"))
    )
    cedar = town("3", "Cedar", m2020_01="5.00", m2020_02="4.50")
    assert table(gas(alder, birch, cedar))[:2] == [
        ["2020-02-01", "$4.50 per Mcf", "+$0.50", "Alder; Birch (tariff 1)"],
        ["2020-02-01", "$4.50 per Mcf", "-$0.50", "Cedar (tariff 1)"],
    ]


def test_a_city_with_two_costs_is_named_with_what_tells_them_apart():
    inside, outside = town("1", "Alder", m2020_01="4.00"), town("2", "Alder", "unincorporated", m2020_01="5.00")
    other_class = gas(town("1", "Alder", m2020_01="3.00"), tariff="2")
    assert [group.names for group in gas_cost_groups("town", [gas(inside, outside), other_class])] == [
        ("Alder (outside the city)",),
        ("Alder (inside the city, tariff 1)",),
        ("Alder (inside the city, tariff 2)",),
    ]


def test_a_tariff_of_other_years_does_not_lengthen_a_name():
    series = gas(town("1", "Alder", m2020_01="4.00")), gas(town("1", "Alder", m2021_01="5.00"), tariff="2")
    assert [group.names for group in gas_cost_groups("town", series)] == [("Alder",), ("Alder",)]


def test_a_confidential_customer_is_neither_named_nor_taken_for_its_whole_tariff():
    hidden = replace(town("2", "Birch", None, m2020_01="5.00"), confidential=True)
    assert table(gas(town("1", "Alder", m2020_01="4.00"), hidden))[0][-1] == "Tariff 1 (customer 2)"


def test_a_change_says_when_it_is_not_from_the_month_before_and_converts_units():
    alder = town("1", "Alder", m2020_01="4.00", m2020_04="0.45", m2020_05="0.50")
    rows = alder.rows[0], replace(alder.rows[1], unit="Ccf"), replace(alder.rows[2], unit="therm")
    groups = gas_cost_groups("town", [gas(replace(alder, rows=rows))])
    assert [group.change for group in groups] == [None, Decimal("0.05"), None]
    assert gas_cost_table(groups).rows[1][2] == "+$0.050 since 2020-01-01"


def test_a_short_table_counts_the_groups_that_it_leaves_out():
    towns = (town(str(n), name, m2020_01=f"4.{n:02}") for n, name in enumerate(CITIES[:30]))
    shown, rest = short_gas_cost_blocks(gas_cost_groups("town", [gas(*towns)]))
    assert (len(shown.rows), rest.text) == (12, "And 18 more groups, from 2020-01-01 on.")
