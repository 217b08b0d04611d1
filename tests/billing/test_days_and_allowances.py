"""Prices per day, allowances and amendments, in bills and in every view of them."""

from decimal import Decimal

import pytest

from rrc_tariffs.model import Example, TariffError, Unresolved
from tests.support import (
    allowance,
    archive,
    base,
    block,
    charge,
    compared,
    filing,
    flat,
    later,
    monthly,
    rider,
    run,
    run_json,
    save,
    volumetric,
)

TWO = allowance(2)


def daily(amount):
    return charge("customer_charge", amount, "day")


def minimum(amount, unit="month", **more):
    return charge("minimum_bill", amount, unit, **more)


@pytest.fixture
def bill(tmp_path):
    def ask(*records, usage="5mcf", on="2021-01-15", **question):
        return archive(tmp_path, *records).bill("town", usage=usage, on=on, **question)

    return ask


def amounts(bill):
    return [str(line.amount) for line in bill.lines]


@pytest.mark.parametrize(
    ("on", "days", "amount"), [("2020-01-15", 31, "15.30"), ("2020-02-01", 29, "14.31"), ("2021-02-28", 28, "13.82")]
)
def test_a_price_per_day_is_paid_for_each_day_of_the_month(bill, on, days, amount):
    line = bill(filing(base(daily("0.4935"), volumetric("2"))), on=on).lines[0]
    assert (line.detail, str(line.amount)) == (f"{days} days at $0.4935", amount)


def test_a_minimum_and_a_rider_may_be_per_day(bill):
    surcharge = rider("rate_case", charge("rate_case_surcharge", "0.10", "day"))
    assert amounts(bill(filing(base(minimum("1", "day"), volumetric("2")), surcharge))) == ["10.00", "21.00", "3.10"]


@pytest.mark.parametrize(
    "charges",
    [
        (monthly("15", allowance=TWO), volumetric("3")),
        (monthly("15", allowance=allowance(20, "Ccf")), volumetric("3")),
        (monthly("15", allowance=TWO), volumetric("0.3", "Ccf", block=block(20))),
        (monthly("15", allowance=TWO), volumetric("3", block=block(0, 4)), volumetric("3", block=block(4))),
        (monthly("15", allowance=TWO), minimum("15"), volumetric("3", block=block(2))),
        (monthly("15", allowance=TWO), minimum("15", allowance=TWO), volumetric("3")),
        (minimum("15", allowance=TWO), volumetric("3")),
        (minimum("15", allowance=TWO), volumetric("3", block=block(2))),
        (minimum("15"), volumetric("3", block=block(2))),
    ],
)
def test_every_way_to_record_an_allowance_gives_one_bill(bill, charges):
    bills = [bill(filing(base(*charges)), usage=f"{usage}mcf") for usage in (0, 1, 2, 5)]
    assert [str(item.total) for item in bills] == ["15.00", "15.00", "15.00", "24.00"]
    assert sum("covers the first" in line.detail for line in bills[-1].lines) == 1


def test_an_allowance_does_not_shift_the_blocks(bill):
    rates = volumetric("3", block=block(2, 10)), volumetric("1", block=block(10))
    assert amounts(bill(filing(base(minimum("15", allowance=TWO), *rates)), usage="12mcf")) == [
        "24.00",
        "2.00",
        "15.00",
    ]


def test_gas_cost_and_riders_apply_to_all_usage(bill):
    surcharge = rider("rate_case", charge("rate_case_surcharge", "0.10", "Mcf"))
    result = bill(filing(base(monthly("15", allowance=TWO), volumetric("3")), surcharge), gas_cost="4")
    assert amounts(result) == ["15.00", "9.00", "0.50", "20.00"]


@pytest.mark.parametrize(
    ("charges", "message"),
    [
        ((minimum("15", allowance=TWO), volumetric("3", block=block(3))), "do not cover"),
        ((monthly("15", allowance=allowance(2, "therm")), volumetric("3")), "does not convert"),
        ((monthly("15", allowance=TWO), minimum("20", allowance=allowance(3)), volumetric("3")), "keep one"),
    ],
)
def test_an_unclear_allowance_gives_no_bill(bill, charges, message):
    with pytest.raises(TariffError, match=message):
        bill(filing(base(*charges)))


@pytest.mark.parametrize("kind", ["other", "rate_case_surcharge", "volumetric"])
@pytest.mark.parametrize(("usage", "total"), [("1mcf", "15.50"), ("5mcf", "25.00")])
def test_a_riders_lone_block_is_billed_alone(bill, tmp_path, kind, usage, total):
    surcharge = rider("surcharges", charge(kind, "0.50", "Mcf", name="Relief", block=block(0, 2)))
    result = bill(filing(base(minimum("15"), volumetric("3", block=block(2))), surcharge), usage=usage)
    assert (str(result.total), run_json(tmp_path, "check")["findings"]) == (total, [])


def test_from_a_month_to_a_day_is_a_change_of_basis():
    result = compared(filing(), later(base(daily("0.50"), volumetric("2.00"))))
    (change,) = result.of("rate")
    assert (change.new.text, change.note, change.difference) == ("$0.50 a day", "change of basis", None)
    (impact,) = result.impacts
    assert (str(impact.base.old), str(impact.base.new), impact.month) == ("20.00", "25.50", "Jan")


def test_the_calendar_is_no_rate_change(tmp_path):
    same = base(daily("0.50"), volumetric("2"))
    (impact,) = archive(tmp_path, filing(same), later(same)).diff("town", "2020-02-10", "2021-03-10").impacts
    assert (str(impact.base.new), impact.base.difference) == ("25.50", 0)


def test_a_change_of_allowance_is_a_rate_change():
    old, new = (base(monthly("15", allowance=allowance(n)), volumetric("3")) for n in (2, 1))
    result = compared(filing(old), later(new))
    (change,) = result.of("rate")
    assert (change.old.text, change.new.text) == tuple(f"$15.00 a month (covers the first {n} Mcf)" for n in (2, 1))
    assert result.impacts[0].base.difference == 3


def test_spelling_out_what_format_1_implied_is_no_change():
    rate = volumetric("3", block=block(2))
    old, new = filing(base(minimum("15"), rate)), later(base(minimum("15", allowance=TWO), rate), bills_rendered=True)
    assert [change.label for change in compared(old, new).changes] == ["Effective", "Received"]


def test_show_export_and_site_give_the_unit_and_the_allowance(tmp_path):
    fixed = charge("customer_charge", "0.50", "day", allowance=TWO)
    save(tmp_path, filing(), later(base(fixed, volumetric("3"))))
    assert "$0.50 a day (covers the first 2 Mcf)" in flat(run(tmp_path, "show", "town").stdout)
    row = run_json(tmp_path, "export", "charges")[2]
    assert (row["unit"], row["allowance"], row["allowance_unit"]) == ("day", "2", "Mcf")
    run(tmp_path, "site", "--markdown", tmp_path / "out")
    page = (tmp_path / "out/docs/utilities/town/index.md").read_text()
    assert [
        text for text in ("$0.50 a day", "$24.00 at 5 Mcf (30 days)", "Customer charge a day") if text not in page
    ] == []


def test_an_example_may_assume_a_month_of_any_length(tmp_path):
    example = Example(Decimal(5), "Mcf", Decimal("25.00"), line=1)
    save(tmp_path, filing(base(daily("0.50"), volumetric("2"), examples=(example,))))
    assert run_json(tmp_path, "check")["findings"] == []


def test_an_amendment_alone_that_lacks_a_base_rate_gives_no_bill(bill):
    with pytest.raises(TariffError, match="amends a schedule and does not state its volumetric rate"):
        bill(later(base(monthly("12"), amends=True)))


def test_an_amendment_with_both_base_rates_is_flagged(bill):
    assert "is an amendment" in bill(later(base(amends=True))).flags[0]


def test_an_amendment_removes_nothing():
    surcharge = rider("rate_case", charge("rate_case_surcharge", "1", "month"))
    result = compared(filing(base(), surcharge), later(base(monthly("12"), amends=True)))
    assert [change.action for change in result.of("rate")] == ["changed", "not_stated", "not_stated"]
    assert ("removed" in {change.action for change in result.changes}, result.impacts) == (False, ())


@pytest.mark.parametrize(("settled", "flags"), [("rate", 0), ("no_rate", 0), ("illegible", 1), (None, 1)])
def test_an_amount_settled_as_a_rate_leaves_no_doubt(bill, settled, flags):
    assert len(bill(filing(unresolved=(Unresolved("$2.00", settled=settled),))).flags) == flags


def test_a_gap_in_blocks_is_told_in_the_unit_of_the_sheet(tmp_path):
    save(tmp_path, filing(base(monthly("10"), volumetric("1", "therm", block=block(0, 50)))))
    assert "no block covers usage above 50 therm" in " ".join(run(tmp_path, "check", code=1).output.split())
