"""Every limit in a statement is used, or the amount is a suggestion and no price."""

from datetime import date
from decimal import Decimal

import pytest

from rrc_tariffs.extract import read_document
from rrc_tariffs.model import Allowance, Block, Suggestion
from tests.extract.reports import charges, read, report, unresolved

BASE = "For residential customers.\nCustomer Charge   $14.00 per month\nVolumetric Charge   $3.00 per Mcf"


def rider(text):
    filing = read(report({"Residential": BASE, "Freeze Rider": text})).filing
    return filing.schedules[1].charges, filing.unresolved


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("A surcharge of $2.00 per Mcf applies through September 30, 2025.", {"end": date(2025, 9, 30)}),
        ("Surcharge   $2.00 per Mcf\n\nIt ends with bills rendered May 31, 2025.", {"end": date(2025, 5, 31)}),
        ("Surcharge   $2.00 per Mcf\n\nThis rider expires September 30, 2025.", {"end": date(2025, 9, 30)}),
        (
            "From January 1, 2025 through June 30, 2025, a surcharge of $2.00 per Mcf applies.",
            {"start": date(2025, 1, 1), "end": date(2025, 6, 30)},
        ),
        (
            "A surcharge of $2.00 per Mcf applies to bills rendered on or after February 1, 2025.",
            {"start": date(2025, 2, 1)},
        ),
        (
            "A one-time surcharge of $2.00 per bill applies in March 2025.",
            {"start": date(2025, 3, 1), "end": date(2025, 3, 31)},
        ),
        ("A surcharge of $2.00 per Mcf applies November to March.", {"months": (11, 12, 1, 2, 3)}),
        (
            "A surcharge of $2.00 per Mcf applies to the first 2 Mcf each month.",
            {"block": Block(Decimal(0), Decimal(2))},
        ),
        ("Surcharge   $2.00- per Mcf", {"amount": Decimal("-2.00")}),
    ],
)
def test_a_riders_limit_is_kept(text, limits):
    [charge], left = rider(text)

    assert {name: getattr(charge, name) for name in limits} == limits
    assert not left


@pytest.mark.parametrize(
    "text",
    [
        "A one-time surcharge of $2.00 per bill applies.",
        "A surcharge of $2.00 per Mcf applies in winter.",
        "A surcharge of $2.00 per Mcf applies until March.",
        "A surcharge of $2.00 per Mcf applies if the customer has a pool heater.",
        "The surcharge of $2.00 per Mcf will no longer be assessed.",
    ],
)
def test_a_limit_that_cannot_be_used_leaves_a_suggestion(text):
    recorded, [left] = rider(text)

    assert not recorded
    assert (left.amount, left.suggestion.kind) == ("2.00", "other")


@pytest.mark.parametrize("row", ["Daily Customer Charge   $0.60", "Customer Charge   $0.60 per meter per day"])
def test_a_price_per_day(row):
    assert charges(read(report({"Residential": row})).filing) == ["customer_charge 0.60/day"]


@pytest.mark.parametrize(
    "rows",
    [
        "Customer Charge   $42.00 per quarter",
        "Bi-monthly Customer Charge   $42.00",
        "First 3 Mcf per day   $42.00 per Mcf",
    ],
)
def test_another_period_is_never_taken_for_a_month(rows):
    filing = read(report({"Residential": rows})).filing

    assert (charges(filing), unresolved(filing)) == ([], ["42.00"])


@pytest.mark.parametrize("label", ["Demand Charge", "Odorising Fee"])
def test_another_price_in_the_column_of_base_rates_is_no_volumetric_rate(label):
    rows = f"{'Item':20}Base Rate\n{'Customer Charge':20}$9.00 per month\n{label:20}$1.25 per Mcf"
    filing = read(report({"Residential": f"{rows}\nThe commodity charge is set each month."})).filing

    assert (charges(filing), unresolved(filing)) == (["customer_charge 9.00/month"], ["1.25"])


def test_a_charge_that_includes_some_gas_has_an_allowance():
    text = "Customer Charge $14.00 per month, which includes the first 3 Mcf.\nAll additional gas $3.00 per Mcf"
    fixed, volumetric = read(report({"Residential": text})).filing.schedules[0].charges

    assert (fixed.allowance, volumetric.block) == (Allowance(Decimal(3), "Mcf"), Block(Decimal(3)))


def test_blocks_are_not_shifted_down_when_the_first_is_unread():
    rows = "Opening step   $0.50 per Ccf\nNext 50 Ccf   $0.40 per Ccf\nAll additional Ccf   $0.30 per Ccf"

    assert charges(read(report({"Residential": rows})).filing) == []


def test_a_lost_cent_sign_is_suggested_in_dollars():
    [left] = read("Gas rates\nCustomer Charge $9.00\nAll gas @ 13.4~ per Ccf\n").filing.unresolved

    assert left.suggestion == Suggestion("volumetric", Decimal("0.134"), "Ccf")


def test_a_base_rate_for_no_known_class_is_a_suggestion_where_others_name_theirs():
    sheet = "RATE SCHEDULE {}\n{}\nCustomer Charge   ${} per month\n\n"
    text = sheet.format("R", "Residential Gas Service", "9.00") + sheet.format("X", "Kiln Service", "80.00")
    filing = read(text).filing

    assert (charges(filing), unresolved(filing)) == (["customer_charge 9.00/month"], ["80.00"])


def test_each_column_of_a_notice_goes_to_its_own_place():
    text = (
        "Gas customer charges, effective June 1, 2025\n"
        "Class          Current Customer Charge    Increase    Proposed Customer Charge\n"
        "Residential    $14.10                     $1.20       $15.30\n"
    )
    current, proposal = (tariff.filing for tariff in read_document(text.encode(), "notice.txt").tariffs)

    assert (charges(current), current.effective, current.proposed) == (["customer_charge 14.10/month"], None, False)
    assert (charges(proposal), proposal.proposed) == (["customer_charge 15.30/month"], True)
    assert [(item.amount, item.reason) for item in current.non_rates] == [(Decimal("1.20"), "difference")]
    assert current.schedules[0].amends


def test_a_sheet_titled_as_proposed_is_no_rate_in_force():
    assert read_document(b"Proposed Gas Rates\nCustomer Charge $9.00\n", "a.txt").tariffs[0].filing.proposed


def test_the_forms_flags_are_kept_and_an_extra_date_voids_none():
    text = report({"Residential": BASE}).replace("INACTIVE DATE:", "INACTIVE DATE:   APPROVAL DATE: 09/09/2024")
    filing = read(text).filing

    assert (filing.gas_consumed, filing.bills_rendered) == (False, True)
    assert (filing.effective, filing.received) == (date(2024, 10, 1), date(2024, 10, 15))


@pytest.mark.parametrize("stamp", ["3/4/24, 9:12 AM      Tariff Report", "Printed on 03/04/2024 9:12 AM"])
def test_a_print_date_is_no_part_of_the_filing(stamp):
    stamped = read(report({"Residential": f"{BASE}\n"}).replace("RATE ADJUSTMENT PRO", f"{stamp}\nRATE ADJUSTMENT PRO"))

    assert [schedule.id for schedule in stamped.filing.schedules] == ["Residential"]
    assert "9:12" not in repr(stamped.wording)
