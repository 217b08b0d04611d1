from decimal import Decimal

from rrc_tariffs.diff.changes import text_of
from rrc_tariffs.model import Part, Term, Unresolved, Usage
from rrc_tariffs.render.sentences import sentence
from tests.support import (
    LARGE,
    SMALL,
    archive,
    base,
    block,
    charge,
    compared,
    day,
    fee,
    filing,
    later,
    monthly,
    rider,
    volumetric,
)


def rows(comparison, category="rate"):
    return [(c.action, c.label, text_of(c.old), text_of(c.new)) for c in comparison.of(category)]


def test_equal_prices_in_other_units_and_digits_are_no_change():
    old = filing(base(monthly("9.210"), volumetric("1.1415", "Ccf", block=block(0, 100))))
    assert not compared(old, later(base(monthly("9.21"), volumetric("11.415", block=block(0, 10))))).of("rate")


def test_a_change_across_units_is_measured_in_the_new_one():
    (change,) = compared(filing(base(volumetric("1.00", "Ccf"))), later(base(volumetric("11.00")))).of("rate")
    assert (change.difference, change.percent, change.effective) == (1, 10, day("2021-01-01"))


def test_a_change_of_basis_has_no_percent():
    old, new = (rider("rate_case", charge("rate_case_surcharge", "1", unit)) for unit in ("month", "Mcf"))
    (change,) = compared(filing(base(), old), later(base(), new)).of("rate")
    assert (change.action, change.note, change.difference, change.percent) == (
        "changed",
        "change of basis",
        None,
        None,
    )


def test_a_rename_never_hides_a_price_change():
    result = compared(filing(base(monthly("10"))), later(base(monthly("12"), name="Domestic")))
    assert rows(result) == [("changed", "Customer charge", "$10.00 a month", "$12.00 a month")]
    assert ("renamed", "Schedule", "Home", "Domestic") in rows(result, "filing")


def test_a_silent_rider_is_not_stated_and_a_missing_one_is_removed():
    old = filing(base(), rider("rate_case", charge("rate_case_surcharge", "1", "month")))
    assert rows(compared(old, later(base(), rider("rate_case"))))[0][0] == "not_stated"
    assert rows(compared(old, later(base())))[0][0] == "removed"


def test_a_charge_that_may_be_unresolved_is_not_called_removed_and_gives_no_bill():
    result = compared(filing(), later(base(monthly("10.00")), unresolved=(Unresolved("2.10", schedule="Home"),)))
    assert (rows(result)[0][0], result.impacts) == ("not_stated", ())


def test_parts_are_reported_even_when_the_total_stands():
    def total(*shares):
        kinds = ("base_charge", "interim_adjustment")
        return base(monthly("30", parts=tuple(map(Part, kinds, map(Decimal, shares)))))

    changes = compared(filing(total(25, 5)), later(total(28, 2))).of("rate")
    assert [(c.kind, c.part_of, c.difference) for c in changes] == [
        ("base_charge", "customer_charge", 3),
        ("interim_adjustment", "customer_charge", -3),
    ]


def test_one_price_split_by_tier_is_compared_with_each():
    result = compared(filing(base(monthly("20"))), later(base(monthly("22", tier=SMALL), monthly("30", tier=LARGE))))
    assert [(change.tier, change.difference) for change in result.of("rate")] == [(SMALL.name, 2), (LARGE.name, 10)]
    assert [impact.base.new for impact in result.impacts] == [22, 30]


def test_a_moved_block_boundary_is_a_change():
    old, new = (base(volumetric("3", block=block(0, n)), volumetric("2", block=block(n))) for n in (10, 20))
    assert rows(compared(filing(old), later(new)))[0][2:] == (
        "$3.00 per Mcf (first 10 Mcf)",
        "$3.00 per Mcf (first 20 Mcf)",
    )


def test_renumbered_service_charges_are_matched_by_meaning():
    old = filing(
        service_charges=(fee("1", "Connection", "40"), fee("2", "Meter test", "15"), fee("3", "Returned check", "25"))
    )
    new = later(service_charges=(fee("1", "Meter test", "15"), fee("2", "Returned checks", "30")))
    assert [row for row in rows(compared(old, new), "service_charge") if row[0] != "renamed"] == [
        ("removed", "Connection", "$40.00", None),
        ("changed", "Returned checks", "$25.00", "$30.00"),
    ]


def test_fees_that_one_side_is_silent_on_are_listed_but_not_as_added():
    new = later(service_charges=(fee("1", "Connection", "40"), fee("2", "Meter test", "15")))
    assert rows(compared(filing(), new), "service_charge") == [
        ("not_stated", "Connection", None, "$40.00"),
        ("not_stated", "Meter test", None, "$15.00"),
    ]


def test_a_term_changes_but_does_not_change_by_moving():
    old = filing(base(), rider("payment", terms=(Term("days_to_pay", "15"),)))
    assert not compared(old, later(base(terms=(Term("days_to_pay", "15"),)), rider("payment"))).of("term")
    new = later(base(), rider("payment", terms=(Term("days_to_pay", "20"),)))
    assert rows(compared(old, new), "term") == [("changed", "Days to pay", "15", "20")]


def test_a_filing_of_riders_alone_is_compared_too():
    old, new = (rider("rate_case", charge("rate_case_surcharge", amount, "month")) for amount in ("1", "2"))
    assert [change.difference for change in compared(filing(old), later(new)).of("rate")] == [1]


def test_bill_impact_gives_base_rates_and_surcharges_apart():
    new = later(base(monthly("15"), volumetric("2")), rider("rate_case", charge("rate_case_surcharge", "1", "Mcf")))
    (impact,) = compared(filing(), new, usages=(Usage.parse("10mcf"),)).impacts
    assert (impact.base.old, impact.base.new, impact.with_surcharges.new) == (30, 35, 45)


def test_across_several_filings_each_change_keeps_its_own_date(tmp_path):
    middle = later(base(monthly("12"), volumetric("2.00")))
    last = filing(base(monthly("12"), volumetric("3.00")), effective="2023-01-01")
    record = archive(tmp_path, filing(), middle, last)
    for targets in (("town", "2020", "2023"), ("town/1@2020", "town/1")):
        result = record.diff(*targets)
        assert [change.effective for change in result.of("rate")] == [middle.effective, last.effective]
        assert any("3 years apart" in remark for remark in result.remarks)


def test_a_step_within_one_filing_shows_between_dates(tmp_path):
    record = archive(tmp_path, filing(base(monthly("10"), monthly("12", start=day("2021-03-01")))))
    (change,) = record.diff("town", "2020", "2021").changes
    assert (change.difference, change.effective) == (2, day("2021-03-01"))


def test_a_tier_that_has_lost_its_customer_charge_gets_no_bill_impact():
    old = filing(base(monthly("10", tier=SMALL), monthly("20", tier=LARGE), volumetric("2")))
    new = later(base(monthly("21", tier=LARGE), volumetric("2", tier=SMALL), volumetric("2", tier=LARGE)))
    assert compared(old, new).impacts == ()


def test_the_sentence_names_the_month_of_seasonal_rates_and_any_unresolved_amounts():
    seasons = (volumetric("3", months=(1, 2, 3)), volumetric("1", months=tuple(range(4, 13))))
    new = later(base(monthly("10"), *seasons), unresolved=(Unresolved("3"),))
    assert sentence(compared(filing(), new)).endswith("5 Mcf in Jan, before gas cost; some amounts are unresolved.")
