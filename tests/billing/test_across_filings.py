"""Bills that rest on several filings: citations, choices, changes within the month, omissions and doubt."""

import re
import shlex
from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Price, Schedule, ServiceCharge, Suggestion, TariffError, Term, Unresolved
from tests.support import (
    archive,
    base,
    charge,
    day,
    fee,
    filing,
    later,
    monthly,
    refused,
    rider,
    run,
    run_json,
    save,
    volumetric,
)

BOTH = ("residential", "commercial")


@pytest.fixture
def bill(tmp_path):
    def ask(*records, on="2021-06-15", **question):
        return archive(tmp_path, *records).bill("town", usage="5mcf", on=on, **question)

    return ask


def left_out(bill):
    found = {item.what: item.why for item in bill.left_out}
    assert len(found) == len(bill.left_out)
    return found


def priced(amount, **more):
    return base(monthly(amount), volumetric("2"), **more)


def surcharge(name="Storm", amount="1", **more):
    return rider("surcharges", charge("other", amount, "month", name=name), name=name, **more)


def test_each_line_cites_its_filing_and_the_terminal_does_where_there_are_several(tmp_path, bill):
    first, second = filing(), later(base(monthly("12"), amends=True))
    assert [line.filing for line in bill(first, second).lines] == [second.id, first.id]
    printed = [run(tmp_path, "bill", "town", "--usage", "5mcf", "--on", on).stdout for on in ("2020-06", "2021-06")]
    assert [first.id in text for text in printed] == [False, True]


def test_every_choice_that_is_offered_gives_its_own_bill(tmp_path):
    north = priced("10", name="N", territory=("Alder", "St. Mary's $Bend"), classes=BOTH)
    south = priced("11", name="S", territory=("Cedar Hill",))
    rivals = priced("12", name="A 1", areas=("unincorporated",)), priced("13", name="$B", areas=("unincorporated",))
    save(tmp_path, filing(north, south), filing(*rivals, tariff="2"))
    choices = re.findall(r"(--.*?) for ", refused(tmp_path, "bill", "town", "--usage", "5mcf"))
    totals = [run_json(tmp_path, "bill", "town", "--usage", "5mcf", *shlex.split(text))["total"] for text in choices]
    assert sorted(totals) == ["20.00", "20.00", "21.00", "22.00", "23.00"]
    assert '--class residential --area incorporated --city "Cedar Hill"' in choices
    assert any(text.endswith("--schedule '$B'") for text in choices)


def test_a_city_needs_no_choice_between_equal_bills(bill):
    inside = filing(priced("10", territory=("Alder",)))
    outside = {"territory": ("Alder",), "areas": ("unincorporated",), "name": "Environs"}
    assert str(bill(inside, filing(priced("10", **outside), tariff="2"), city="Alder").total) == "20.00"
    with pytest.raises(TariffError, match="--area incorporated"):
        bill(inside, filing(priced("11", **outside), tariff="2"), city="Alder")


def test_an_unlinked_amendment_is_named_as_the_cause_and_flags_the_rates_that_it_may_amend(bill):
    amendment = later(base(monthly("12"), amends=True, name="Interim"), tariff="3")
    records = filing(priced("10", name="A")), filing(priced("11", name="B"), tariff="2"), amendment
    with pytest.raises(TariffError, match=f"because the amendment {amendment.id} is not linked.*`supersedes`"):
        bill(*records)
    assert bill(*records, tariff="1").flags[0].startswith(f"{amendment.id} may amend")


@pytest.mark.parametrize(
    "records",
    [
        (filing(), later(priced("12"), effective="2021-06-20")),
        (filing(), later(priced("12"), effective="2021-06-20", tariff="2", supersedes=(filing().id,))),
        (filing(base(monthly("10"), monthly("12", start=day("2021-06-20")), volumetric("2"))),),
        (filing(), later(surcharge(), effective="2021-06-20", tariff="2")),
        (filing(base(), surcharge(end=day("2021-06-19"))),),
    ],
)
def test_a_change_within_the_month_is_flagged_on_either_side_of_it(bill, records):
    for on, side in (("2021-06-05", "before"), ("2021-06-20", "after")):
        expected = f"Rates changed on 2021-06-20. The whole month is priced at those of {on}, {side} the change."
        assert bill(*records, on=on).flags == (expected,)
    assert bill(*records, on="2021-07-20").flags == ()


@pytest.mark.parametrize(
    "change",
    [
        later(priced("12"), effective="2021-06-01"),
        later(priced("10"), effective="2021-06-10"),
        later(surcharge(classes=("commercial",)), effective="2021-06-10", tariff="2"),
    ],
)
def test_a_change_on_the_first_or_for_others_is_not_flagged(bill, change):
    assert bill(filing(), change).flags == ()


def test_a_citys_move_within_the_month_is_a_change_for_it_alone(bill):
    def divisions(north, south, **more):
        return filing(
            priced("10", name="N", divisions=("North",), territory=north),
            priced("20", name="S", divisions=("South",), territory=south),
            **more,
        )

    records = divisions(("Ash", "Bay"), ("Cove",)), divisions(("Ash",), ("Bay", "Cove"), effective="2021-06-10")
    assert [len(bill(*records, city=city).flags) for city in ("Ash", "Bay", "Cove")] == [0, 1, 0]


def test_a_future_bill_uses_no_past_tense(bill):
    result = bill(filing(base(), surcharge(end=day("2090-06-09"))), on="2090-06-15")
    assert result.flags[0].startswith("Rates will change on 2090-06-10")
    assert left_out(result)["Storm"] == "it ends on 2090-06-09"


def test_riders_outside_their_period_are_each_named_once(bill):
    steps = (charge("other", "1", "month", name="Credit", year=n, end=day(f"{n}-12-31")) for n in (2019, 2020))
    result = bill(
        filing(base(), surcharge("Running"), rider("surcharges", *steps), surcharge("Next", start=day("2022-01-01"))),
        filing(surcharge("Alone", end=day("2020-05-31")), tariff="2"),
        filing(surcharge("Closed"), tariff="3", inactive=day("2021-01-01")),
        filing(surcharge("Filed"), tariff="4", effective="2021-09-01", received="2021-06-01"),
        filing(surcharge("Unknown as yet"), tariff="5", effective="2023-01-01"),
        filing(surcharge("Others", classes=("commercial",)), tariff="6", inactive=day("2021-01-01")),
    )
    assert {what: why for what, why in left_out(result).items() if what not in ("Gas cost", "Taxes")} == {
        "Credit": "it ended on 2020-12-31",
        "Alone": "it ended on 2020-05-31",
        "Closed": "it ended on 2020-12-31",
        "Next": "it does not apply before 2022-01-01",
        "Filed": "it does not apply before 2021-09-01",
    }


@pytest.mark.parametrize("role", ["surcharges", "other", "weather", "franchise", "tax"])
def test_a_rider_with_no_amount_is_named(bill, role):
    result = bill(filing(), later(rider(role, name="Rider Q"), tariff="2"))
    assert sum("Rider Q" in what + why for what, why in left_out(result).items()) == 1


def test_a_charge_that_only_the_wording_names_is_left_out(bill):
    amendment = base(monthly("12"), amends=True, terms=(Term("unpriced_charge", "storm installment"),))
    assert "states no amount" in left_out(bill(filing(), later(amendment)))["Storm installment"]


def test_yearly_fees_among_the_service_charges_are_left_out(bill):
    yearly = ServiceCharge("2", name="Meter test", prices=(Price(Decimal("4.00"), per="year"),))
    fees = fee("1", "Line Safety Fee", "1.00"), yearly, fee("3", "Reconnection", "30.00")
    found = left_out(bill(filing(service_charges=fees)))
    assert list(found) == ["Gas cost", "Taxes", "Line Safety Fee", "Meter test"]
    assert "$4.00 per year" in found["Meter test"]


def test_an_amendment_with_nothing_read_gives_no_bill_until_that_charge_is_stated_again(bill):
    doubt = Unresolved("12.00", schedule="Home", suggestion=Suggestion("customer_charge"))
    unread = later(replace(base(amends=True), charges=()), unresolved=(doubt,))
    with pytest.raises(TariffError, match=f"{unread.id} amends these rates"):
        bill(filing(), unread)
    with pytest.raises(TariffError, match=f"{unread.id} amends these rates"):
        bill(later(base(volumetric("3"), amends=True), effective="2021-02-01"))
    result = bill(later(base(monthly("13"), amends=True), effective="2021-03-01"))
    assert (str(result.total), result.flags) == ("28.00", ())


def test_an_amendment_read_for_one_class_only_gives_the_other_no_bill(bill):
    half_read = base(monthly("12", classes=("residential",)), amends=True, classes=BOTH)
    records = filing(base(classes=BOTH)), later(half_read, unresolved=(Unresolved("30.00", schedule="Home"),))
    assert str(bill(*records, customer_class="residential").total) == "22.00"
    with pytest.raises(TariffError, match="probably out of date"):
        bill(*records, customer_class="commercial")


def test_a_rider_with_nothing_read_is_flagged(bill):
    unread = later(Schedule("Storm", "surcharges"), tariff="2", unresolved=(Unresolved("1.00", schedule="Storm"),))
    result = bill(filing(), unread)
    assert f"No amount was read from rider Storm of {unread.id}" in result.flags[-1]
    assert left_out(result)["Storm"] == "its amount is unresolved"


@pytest.mark.parametrize(
    ("schedule", "suggestion", "is_refused"),
    [
        ("Storm", None, False),
        (None, Suggestion(classes=("commercial",)), False),
        ("Storm", Suggestion(kind="volumetric"), True),
        ("Home", None, True),
        (None, None, True),
    ],
)
def test_a_flat_rate_is_refused_only_for_what_may_be_its_volumetric_rate(bill, schedule, suggestion, is_refused):
    item = Unresolved("0.50", schedule=schedule, suggestion=suggestion, line=1)
    flat = filing(base(monthly("30")), surcharge(), unresolved=(item,))
    if is_refused:
        with pytest.raises(TariffError, match="may be among the unresolved"):
            bill(flat)
    else:
        assert bill(flat).total == 31
        is_for_others = suggestion is not None
        assert any("1 unresolved amount" in flag for flag in bill(flat).flags) != is_for_others
