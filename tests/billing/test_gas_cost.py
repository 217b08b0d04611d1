"""A service's gas price, from every series that is for it."""

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import TariffError, Unresolved
from tests.support import archive, base, customer, filing, gas, later, monthly, rider, save

NORTH = filing(base(divisions=("North",), territory=("Alder", "Birch")))


@pytest.fixture
def bill(tmp_path):
    def ask(*records, on="2021-01-15", **question):
        return archive(tmp_path, *records).bill("town", usage="1mcf", on=on, **question)

    return ask


def price(bill):
    """Or why there is none."""
    return str(bill.lines[-1].amount) if bill.lines[-1].kind == "gas_cost" else bill.left_out[0].why


def group(amount, month="m2021_01", **limits):
    return replace(customer(None, **{month: amount}), **limits)


def statement(*groups):
    return gas(*groups, tariff="book")


@pytest.mark.parametrize(
    "limit",
    [
        {"divisions": ("South",)},
        {"classes": ("commercial",)},
        {"area": "unincorporated"},
        {"territory": ("Cedar",)},
        {"applies_to": ("Shop",)},
    ],
)
def test_a_statement_for_others_is_never_used(bill, limit):
    ours = group("4", "m2020_12", divisions=("North Division",))
    assert price(bill(NORTH, statement(ours, group("9", **limit)))) == "4.00"


def test_the_latest_row_of_any_series_wins_and_an_earlier_month_is_flagged(bill):
    records = NORTH, gas(customer("1", m2020_12="4", m2021_02="6")), statement(group("5"))
    bills = [bill(*records, on=on) for on in ("2020-12", "2021-01", "2021-02", "2021-03")]
    assert list(map(price, bills)) == ["4.00", "5.00", "6.00", "6.00"]
    assert [["Feb 2021" in flag for flag in result.flags] for result in bills] == [[], [], [], [True]]


def test_rows_of_one_date_that_differ_are_refused(bill):
    with pytest.raises(TariffError, match=r"several gas costs.*gas-cost/1.yaml.*gas-cost/book.yaml.*give --gas-cost"):
        bill(NORTH, gas(group("4")), statement(group("5")))


def test_a_division_that_the_rates_do_not_name_leaves_gas_out(bill):
    result = bill(filing(), statement(group("4", "m2020_12"), group("5", divisions=("North",))))
    assert price(result) == "the gas cost from 2021-01-01 is for North, and these rates name no division"


def test_a_price_for_some_cities_needs_the_city(bill):
    records = NORTH, statement(group("4", territory=("Alder",)), group("5", territory=("Birch",)))
    assert price(bill(*records)).endswith("only for Alder; give --city")
    assert price(bill(*records, city="Birch")) == "5.00"
    assert price(bill(statement(group("4", territory=("Alder",)), group("4", territory=("Birch",))))) == "4.00"


@pytest.mark.parametrize(("division", "expected"), [("North", "4.00"), ("South", "none is on record")])
def test_a_numbered_statement_is_for_those_that_its_schedule_names(bill, division, expected):
    filed = filing(rider("cost_of_gas", divisions=(division,)), tariff="9")
    assert price(bill(NORTH, filed, gas(group("4"), tariff="9"))).startswith(expected)


def test_another_services_tariff_is_no_statement(bill):
    shops = filing(base(classes=("commercial",)), tariff="2")
    assert price(bill(NORTH, shops, gas(group("4"), tariff="2"), customer_class="residential")).startswith(
        "none is on record"
    )


def test_an_amendment_under_its_own_number_brings_its_rows(bill):
    records = filing(), later(base(monthly("12"), amends=True), tariff="2"), gas(group("4", "m2020_12"))
    assert price(bill(*records)) == "4.00"
    assert price(bill(gas(group("5"), tariff="2"))) == "5.00"


@pytest.mark.parametrize(("version", "expected"), [(1, "none is on record"), (2, "4.00")])
def test_an_old_number_gives_only_the_rows_from_before_the_change(tmp_path, bill, version, expected):
    renumbered = later(tariff="2", supersedes=(filing().id,))
    save(tmp_path, filing(), gas(customer("1", m2020_12="4", m2021_01="9")), version=version)
    assert price(bill(renumbered)).startswith(expected)


def test_a_damaged_statement_is_named(bill):
    damaged = later(rider("cost_of_gas"), tariff=None, unresolved=(Unresolved("5.1O", section="gas_cost"),))
    assert f"a gas cost in {damaged.id} could not be read" in price(bill(NORTH, damaged))
    assert f"could not be read in {damaged.id}" in bill(statement(group("4", "m2020_12"))).flags[0]
