"""Bills for a real billing period."""

from decimal import Decimal

import pytest

from rrc_tariffs.model import TariffError
from tests.support import allowance, archive, base, block, charge, customer, filing, gas, monthly, rider, volumetric

OLD = filing(base(monthly("14"), volumetric("3")), effective="2024-01-01")


def raised(**more):
    return filing(base(monthly("20"), volumetric("5")), effective="2024-03-29", **more)


@pytest.fixture
def bill(tmp_path):
    def ask(*records, start="2024-03-01", end="2024-03-31", **question):
        found = archive(tmp_path, *records).bill("town", usage="10mcf", start=start, end=end, **question)
        assert sum(line.amount for line in found.lines) == found.total
        return found

    return ask


def amounts(bill):
    return [str(line.amount) for line in bill.lines]


def test_gas_consumed_splits_by_days(bill):
    found = bill(OLD, raised(gas_consumed=True))
    assert amounts(found) == ["12.65", "1.93", "27.10", "4.84"]
    assert (found.period.days, found.period.basis, found.period.assumed, found.flags) == (31, "gas_consumed", False, ())
    assert "follows gas consumed" in found.notes[0]


@pytest.mark.parametrize(("end", "on", "total"), [("31", None, 70), ("28", None, 44), ("28", "2024-04-02", 70)])
def test_bills_rendered_follows_the_date_of_the_bill(bill, end, on, total):
    assert bill(OLD, raised(bills_rendered=True), end=f"2024-03-{end}", on=on).total == total


def test_gas_consumed_ignores_a_change_after_the_period(bill):
    assert bill(OLD, raised(gas_consumed=True), end="2024-03-28", on="2024-04-02").total == 44


@pytest.mark.parametrize("flags", [{}, {"gas_consumed": True, "bills_rendered": True}])
def test_an_open_rule_is_assumed_and_the_other_total_given(bill, flags):
    found = bill(OLD, raised(**flags))
    assert (found.total, found.period.assumed) == (Decimal("46.52"), True)
    assert "the total is $70.00" in found.flags[0]


def test_each_change_follows_its_own_filing(bill):
    storm = rider("surcharges", charge("other", "3", "month", name="Storm"), name="Storm")
    sheet = filing(storm, tariff=None, effective="2024-03-30", extent="sheets", bills_rendered=True)
    found = bill(OLD, raised(gas_consumed=True), sheet)
    assert (amounts(found), found.period.basis) == (["12.65", "1.93", "27.10", "4.84", "3.00"], None)


def test_a_tariff_is_followed_under_its_earlier_number(bill):
    assert bill(OLD, raised(tariff="2", supersedes=(OLD.id,)), tariff="2").total == Decimal("46.52")


def test_days_seasons_and_gas_cost_are_shared_out(bill):
    winter, summer = volumetric("3", months=(1, 2, 3)), volumetric("1.5", months=tuple(range(4, 13)))
    rates = filing(base(charge("customer_charge", "0.5", "day"), winter, summer), gas_consumed=True)
    found = bill(rates, gas(customer("1", m2024_03="6", m2024_04="3")), start="2024-03-22", end="2024-04-20")
    assert amounts(found) == ["15.00", "10.00", "10.00", "20.00", "20.00"]
    assert found.notes[0].startswith("Seasonal rates changed on 2024-04-01")
    assert found.notes[1].startswith("Gas costs are $3.00 per Mcf from 2024-04-01")


def test_blocks_and_allowances_are_shared_out(bill):
    old = filing(
        base(monthly("9", allowance=allowance(1)), volumetric("3", block=block(0, 4)), volumetric("1", block=block(4)))
    )
    assert amounts(bill(old, raised(), start="2024-03-19", end="2024-04-17")) == [
        "3.00",
        "13.33",
        "3.00",
        "2.00",
        "33.33",
    ]


def test_days_without_gas_cost_are_named(bill):
    found = bill(OLD, gas(customer("1", m2024_04="3")), start="2024-03-22", end="2024-04-20")
    assert found.total == 64
    assert found.left_out[0].why.startswith("for 2024-03-22 to 2024-03-31, none is on record")


@pytest.mark.parametrize(("start", "end", "total"), [("03-15", "04-14", 45), ("04-15", "05-14", 44)])
def test_a_yearly_fee_is_on_one_bill(bill, start, end, total):
    fee = rider("pipeline_safety", charge("pipeline_safety_fee", "1", "year", months=(4,)))
    found = bill(filing(*OLD.schedules, fee), start=f"2024-{start}", end=f"2024-{end}")
    assert found.total == total
    assert any(item.what == "Pipeline safety fee" for item in found.left_out) == (total == 44)


def test_a_short_period_is_flagged(bill):
    assert "10 days, far from a month" in bill(OLD, end="2024-03-10").flags[0]


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({"end": "2024-06-01"}, "93 days"),
        ({"end": "2024-02-01"}, "ends before it starts"),
        ({"end": None}, "both --from and --to"),
        ({"start": "2024-03"}, "not a date"),
        ({"on": "2024-03-15"}, "cannot be dated"),
        ({"start": "2023-12-20", "end": "2024-01-19"}, "starts before the record"),
    ],
)
def test_refusals(bill, question, message):
    with pytest.raises(TariffError, match=message):
        bill(OLD, **question)
