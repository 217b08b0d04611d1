from decimal import Decimal

import pytest

from rrc_tariffs.model import TariffError, Term, Tier, Unresolved
from tests.support import (
    LARGE,
    SMALL,
    archive,
    base,
    block,
    charge,
    customer,
    day,
    filing,
    gas,
    monthly,
    rider,
    volumetric,
)


@pytest.fixture
def bill(tmp_path):
    def ask(*records, usage="5mcf", on="2020-01-15", **question):
        return archive(tmp_path, *records).bill("town", usage=usage, on=on, **question)

    return ask


def amounts(bill):
    return [str(line.amount) for line in bill.lines]


def left_out(bill):
    return {item.what: item.why for item in bill.left_out}


def test_each_line_is_rounded_half_up(bill):
    surcharge = rider("rate_case", charge("rate_case_surcharge", "0.0301", "Ccf"))
    result = bill(filing(base(monthly("10"), volumetric("1.1415", "Ccf")), surcharge))
    assert (amounts(result), result.total, result.base) == (
        ["10.00", "57.08", "1.51"],
        Decimal("68.59"),
        Decimal("67.08"),
    )


@pytest.mark.parametrize(("usage", "expected"), [("10mcf", ["30.00"]), ("250ccf", ["30.00", "20.00", "5.00"])])
def test_blocks_price_their_own_slice(bill, usage, expected):
    ladder = volumetric("3", block=block(0, 10)), volumetric("2", block=block(10, 20)), volumetric("1", block=block(20))
    assert amounts(bill(filing(base(*ladder)), usage=usage)) == expected


@pytest.mark.parametrize(("usage", "total"), [("1mcf", "15.00"), ("4mcf", "21.00")])
def test_a_minimum_bill_tops_up(bill, usage, total):
    assert (
        str(bill(filing(base(charge("minimum_bill", "15", "month"), volumetric("5.25"))), usage=usage).total) == total
    )


def test_a_minimum_that_buys_the_first_units_is_always_paid(bill):
    prepaid = filing(base(charge("minimum_bill", "14.50", "month"), volumetric("6", block=block(2))))
    assert [str(bill(prepaid, usage=usage).total) for usage in ("1mcf", "5mcf")] == ["14.50", "32.50"]


def test_the_season_follows_the_date(bill):
    seasonal = filing(base(volumetric("3", months=(12, 1, 2)), volumetric("2", months=tuple(range(3, 12)))))
    assert [amounts(bill(seasonal, on=on)) for on in ("2020-01", "2020-07")] == [["15.00"], ["10.00"]]


def test_a_later_step_replaces_an_earlier_price(bill):
    stepped = filing(base(monthly("10"), monthly("12", start=day("2021-01-01"))))
    assert [amounts(bill(stepped, on=on)) for on in ("2020", "2021")] == [["10.00"], ["12.00"]]


def test_a_meter_tier_must_be_chosen(bill):
    tiered = filing(base(monthly("20", tier=SMALL), monthly("30", tier=LARGE)))
    with pytest.raises(TariffError, match='--tier "up to 250 cfh"; --tier "over 250 cfh"'):
        bill(tiered)
    chosen = [amounts(bill(tiered, tier=name))[0] for name in ("small", "250", "<=250 cfh", "over", "630cfh")]
    assert chosen == ["20.00", "20.00", "20.00", "30.00", "30.00"]


def test_the_usage_chooses_its_band_and_a_gap_is_not_guessed(bill):
    low, high = Tier("low", up_to=Decimal(150), unit="Mcf"), Tier("high", at_least=Decimal("150.1"), unit="Mcf")
    banded = filing(base(monthly("20", tier=low), monthly("90", tier=high)))
    assert [amounts(bill(banded, usage=usage)) for usage in ("1500ccf", "151mcf")] == [["20.00"], ["90.00"]]
    with pytest.raises(TariffError, match="depends on the tier"):
        bill(banded, usage="150.05mcf")


def test_several_tariffs_are_listed_as_choices(bill):
    both = filing(base(variant="primary")), filing(base(monthly("7"), variant="secondary"), tariff="2")
    with pytest.raises(TariffError, match=r"--tariff 1 .*primary.*--tariff 2 .*secondary"):
        bill(*both)
    assert amounts(bill(*both, tariff="2")) == ["7.00"]


def test_a_percentage_fee_covers_gas_and_rate_relief_is_not_counted_twice(bill):
    relief = rider("rate_relief", charge("rate_relief", "1.18", "Mcf", included_in="gas_cost"))
    franchise = rider("franchise", charge("franchise_fee", "5", "percent", percent_of=("gas_cost", "volumetric")))
    result = bill(filing(base(), relief, franchise), gas(customer("1", m2020_01="4")))
    assert amounts(result) == ["10.00", "10.00", "20.00", "1.50"]
    assert "not added again" in left_out(result)["Rate relief"]


@pytest.mark.parametrize(("on", "total"), [("2020-01-31", "40.00"), ("2020-04-01", "45.00"), ("2020-04-02", "20.00")])
def test_gas_cost_is_the_latest_row_unless_over_two_months_old(bill, on, total):
    result = bill(filing(), gas(customer("1", m2020_02="5", m2020_01="4")), on=on)
    assert (str(result.total), "Gas cost" in left_out(result)) == (total, total == "20.00")


def test_differing_gas_costs_are_listed_as_choices(bill):
    prices = gas(
        customer("1", m2020_01="4"), customer("2", m2020_01="5"), customer("3", "unincorporated", m2020_01="6")
    )
    with pytest.raises(TariffError, match=r"--customer 1 .*--customer 2 \(\$5.00 per Mcf\)$"):
        bill(filing(), prices)
    assert amounts(bill(filing(), prices, customer="2"))[-1] == "25.00"


def test_a_given_gas_cost_needs_its_unit_where_that_is_in_doubt(bill):
    with pytest.raises(TariffError, match="which unit"):
        bill(filing(), usage="50ccf", gas_cost="4")
    assert amounts(bill(filing(), usage="50ccf", gas_cost="4/mcf"))[-1] == "20.00"


def test_energy_is_never_converted_to_volume(bill):
    with pytest.raises(TariffError, match="give --usage in Mcf"):
        bill(filing(), usage="50therm")


def test_a_yearly_fee_is_billed_in_its_month_and_listed_in_others(bill):
    yearly = filing(base(), rider("pipeline_safety", charge("pipeline_safety_fee", "1.00", "year", months=(4,))))
    assert str(bill(yearly, on="2020-04").total) == "21.00"
    assert "once a year" in left_out(bill(yearly, on="2020-05"))["Pipeline safety fee"]


def test_a_surcharge_past_its_term_is_flagged(bill):
    surcharge = rider("rate_case", charge("rate_case_surcharge", "1", "month"), terms=(Term("recovery_months", "12"),))
    assert not bill(filing(base(), surcharge), on="2020-12").flags
    assert "about 12 months" in bill(filing(base(), surcharge), on="2021-02").flags[0]


def test_unresolved_amounts_are_flagged(bill):
    assert "a rate may be missing" in bill(filing(unresolved=(Unresolved("3.10", schedule="Home"),))).flags[0]


def test_a_rider_quoted_in_the_base_schedule_is_paid_once(bill):
    surcharge = charge("rate_case_surcharge", "1", "month")
    assert amounts(bill(filing(base(monthly("10"), surcharge), rider("rate_case", surcharge)))) == ["10.00", "1.00"]


def test_blocks_that_start_later_replace_a_flat_rate(bill):
    since = {"start": day("2020-06-01")}
    blocks = (volumetric("5", block=block(0, 3), **since), volumetric("4", block=block(3), **since))
    town = filing(base(monthly("10"), volumetric("2"), *blocks))
    assert amounts(bill(town)) == ["10.00", "10.00"]
    assert amounts(bill(town, on="2020-07-01")) == ["10.00", "15.00", "8.00"]


@pytest.mark.parametrize(
    ("charges", "message"),
    [
        ((volumetric("2"), volumetric("5", block=block(3))), "two prices"),
        ((volumetric("2", block=block(0, 3)),), "do not cover 5 Mcf"),
        ((volumetric("2", block=block(3)),), "do not cover 5 Mcf"),
        ((volumetric("2", months=(6, 7)),), "no volumetric rate for Jan"),
    ],
)
def test_usage_is_priced_exactly_once_or_not_at_all(bill, charges, message):
    with pytest.raises(TariffError, match=message):
        bill(filing(base(monthly("10"), *charges)))


def test_a_base_rate_that_may_be_unresolved_is_not_taken_as_zero(bill):
    with pytest.raises(TariffError, match="no customer charge on record"):
        bill(filing(base(volumetric("2")), unresolved=(Unresolved("12.00"),)))


def test_a_tier_that_is_not_needed_is_mentioned(bill):
    assert "no tiers" in bill(filing(), tier="large").notes[-1]


@pytest.mark.parametrize(("on", "total"), [("2020-07", "21.00"), ("2021-07", "22.00"), ("2024-07", "20.00")])
def test_only_the_years_own_fee_is_billed(bill, on, total):
    fees = (charge("pipeline_safety_fee", str(n + 1), "year", months=(7,), year=2020 + n) for n in range(2))
    assert str(bill(filing(base(), rider("pipeline_safety", *fees)), on=on).total) == total


def test_an_earlier_gas_cost_is_flagged_where_a_row_is_lost(bill):
    records = filing(unresolved=(Unresolved("5.10", section="gas_cost"),)), gas(customer("1", m2020_01="4"))
    assert bill(*records).flags == ()
    assert "could not be read in 1_2020-01-01" in bill(*records, on="2020-02-15").flags[0]
