"""The sentences that open a town's page and a change page, and the rankings of the comparison."""

import re
from datetime import date
from decimal import Decimal

import pytest

from rrc_tariffs.history.special_rates import is_special
from rrc_tariffs.model import Unresolved, Utility
from rrc_tariffs.site.pages.project import generate
from rrc_tariffs.store import Store
from tests.site.page import Page
from tests.support import base, charge, customer, filing, gas, later, monthly, rider, run, save, volumetric

ELM = {"territory": ("Elm",)}
CHANGE = "utilities/town/changes/2021-01-01_2021-01-01"


@pytest.fixture
def pages(tmp_path):
    def build(*records, today=date(2022, 1, 1)):
        save(tmp_path, *records)
        generate(Store.open(tmp_path), tmp_path / "out", today)
        return lambda address: re.sub(r"\s+", " ", Page(tmp_path / "out" / address / "index.md").text)

    return build


def test_a_town_opens_with_its_latest_whole_bill_against_the_year_before(pages):
    prices = customer("1", m2020_06="4.00", m2021_03="9.00", m2021_06="6.00")
    text = pages(filing(base(**ELM)), gas(prices))("places/elm")
    assert (
        "In June 2021, the latest month on record, a home inside the city limits paid $50.00 before taxes for 5 Mcf "
        "(5,000 cubic feet) of gas, which is $10.00 more than in June 2020, mainly because of the cost of gas."
    ) in text
    assert "5 Mcf, in June 2021" in text
    assert "Total before taxes$50.00" in text
    assert "The same as a table (3 months)" in text


def test_a_town_says_that_its_rates_are_only_for_outside_the_city(pages):
    text = pages(filing(base(areas=("unincorporated",), **ELM)), gas(customer("1", m2021_06="6.00")))("places/elm")
    assert "a home outside the city limits paid $50.00" in text
    assert "no earlier whole bill is on record. The rates on record here are only for customers outside" in text


def test_a_town_says_that_a_filing_came_after_its_latest_whole_bill(pages):
    records = filing(base(**ELM)), later(base(monthly("15.00"), volumetric("2.00"), **ELM))
    text = pages(*records, gas(customer("1", m2020_06="6.00")))("places/elm")
    assert "paid $50.00" in text
    assert "A later filing has taken effect since." in text


def test_a_towns_bill_runs_on_when_its_schedule_is_split(pages):
    outside = base(name="Out", areas=("unincorporated",), **ELM)
    small, large = (
        base(monthly(amount), volumetric("2.00"), name=name, variant=name, **ELM)
        for name, amount in (("small", "14.00"), ("large", "30.00"))
    )
    dearer_outside = base(monthly("11.00"), volumetric("2.00"), name="Out", areas=("unincorporated",), **ELM)
    prices = gas(customer("1", m2020_06="4.00", m2021_06="4.00"))
    text = pages(filing(base(**ELM), outside), later(small, large, dearer_outside), prices)("places/elm")
    assert "a home inside the city limits paid $44.00" in text
    assert "$4.00 more than in June 2020, mainly because of the customer charge" in text
    assert "Residential (small) base rates (inside the city, Elm) rose from $20.00 to $24.00" in text


def test_a_town_with_no_cost_of_gas_quotes_only_its_delivery(pages):
    text = pages(filing(base(**ELM)))("places/elm")
    assert "pays $20.00 a month for the delivery of 5 Mcf" in text
    assert "the record does not give the whole bill" in text


def test_a_change_opens_with_what_moved_in_the_bill_that_it_quotes(pages):
    shop = {"name": "Shop", "classes": ("commercial",)}
    surcharge = rider("rate_case", charge("rate_case_surcharge", "1.00", "month"))
    new = later(
        base(monthly("12.00"), volumetric("2.00")), base(monthly("99.00"), volumetric("2.00"), **shop), surcharge
    )
    opening = pages(filing(base(), base(**shop)), new)(CHANGE).partition("Gas is measured")[0]
    assert "On 1 January 2021, a new filing by Town Gas took effect." in opening
    assert "The customer charge, the fixed sum on every bill, went from $10.00 a month to $12.00 a month." in opening
    assert "Counting surcharges, a typical month's bill, for 5 Mcf, goes from $20.00 to $23.00" in opening
    assert "$99.00" not in opening


def test_the_explanation_keeps_to_the_towns_of_the_headline(pages):
    def rates(one, other):
        most = base(monthly(one), volumetric("2.00"), territory=("Ash", "Elm"))
        return most, base(monthly(other), volumetric("2.00"), name="Oak", territory=("Oak",))

    opening = pages(filing(*rates("10.00", "10.00")), later(*rates("11.00", "17.00")))(CHANGE).partition("Gas is m")[0]
    assert "went from $10.00 a month to $11.00 a month" in opening
    assert "$17.00" not in opening


def test_the_explanation_leaves_out_a_yearly_fee_and_a_rider_that_the_bill_lacks(pages):
    def rates(amount):
        yearly = rider("pipeline_safety", charge("pipeline_safety_fee", amount, "year"))
        unpaid = rider("other", charge("other", amount, "month", name="Kiln levy"), classes=("industrial",))
        return base(monthly(amount), volumetric("2.00")), yearly, unpaid

    opening = pages(filing(*rates("10.00")), later(*rates("12.00")))(CHANGE).partition("Gas is measured")[0]
    assert opening.count("went from") == 1


def test_an_upcoming_change_is_not_told_in_the_past_tense(pages):
    text = pages(filing(), later(base(monthly("12.00"), volumetric("2.00"))), today=date(2020, 6, 1))(CHANGE)
    assert "will take effect" in text
    assert "will go from $10.00 a month to $12.00 a month" in text


def test_the_comparison_ranks_rises_and_keeps_a_second_meter_apart(pages, tmp_path):
    steep = later(base(monthly("20.00"), volumetric("2.00")))
    save(tmp_path, Utility("Steep Gas"), filing(), steep, utility="steep")

    def rates(home, second):
        meter = base(monthly(second), volumetric("2.00"), name="Second", variant="secondary")
        return base(monthly(home), volumetric("2.00")), meter

    text = pages(filing(*rates("10.00", "1.00")), later(*rates("12.00", "9.00")))("compare")
    bills, rises, special = re.split("Largest rises|Not ranked: special rates", text)
    assert re.findall(r"(\d) (\w+ Gas)", bills) == [("1", "Town Gas"), ("2", "Steep Gas")]
    assert re.findall(r"(\w+ Gas).*?(\+[\d.]+%)", rises) == [("Steep Gas", "+50.0%"), ("Town Gas", "+10.0%")]
    assert "$19.00 at 5 Mcf" in special
    printed = run(tmp_path, "compare", "--class", "residential").stdout
    assert "secondary" in printed.partition("Special rates")[2]


@pytest.mark.parametrize(
    ("variant", "others", "expected"),
    [("primary", ["secondary"], False), ("Standby", [], True), ("R-2", [None], True), ("R-2", ["R-1"], False)],
)
def test_an_unfamiliar_variant_is_special_only_beside_an_ordinary_one(variant, others, expected):
    assert is_special(variant, [variant, *others]) is expected


def test_the_site_names_a_filing_by_its_date_and_suggests_no_command(pages, tmp_path):
    stray = filing(base(monthly("11.00"), amends=True), tariff=None, effective=None)
    unsure = filing(unresolved=(Unresolved(Decimal("3.00"), "rate_schedules", line=1, schedule="Home"),))
    text = pages(unsure, stray)("utilities/town")
    assert "The tariff of 1 January 2020 has 1 unresolved amount" in text
    assert "may change these rates, but has no date." in text
    assert not re.search(r"_20\d\d|_undated|`|effective` date", text)
    assert f"{unsure.id} has 1 unresolved amount" in run(tmp_path, "show", "town").stdout
