"""Whole documents of invented utilities, in the layouts that Texas utilities use."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from rrc_tariffs.extract import read_document
from tests.extract.reports import charges, read, unresolved

DOCUMENTS = Path(__file__).parent / "documents"
EXAMPLES = Path(__file__).parents[2] / "tooling" / "rrc_tariffs" / "example"


def tariff(name):
    return read((DOCUMENTS / name).read_text())


def fees(filing):
    return {
        fee.id: [(price.amount and str(price.amount), price.mode) for price in fee.prices]
        for fee in filing.service_charges
    }


def test_a_laid_out_report_with_run_on_text():
    utility, filing, gas_cost, *_ = tariff("coastal-report.txt")
    base = filing.schedules[0]

    assert (utility.name, utility.company_id) == ("SALTGRASS ENERGY GAS", "7002")
    assert (filing.id, filing.amended, filing.new) == ("41001_2024-12-01_2024-12-19", date(2024, 12, 1), False)
    assert (filing.dockets, filing.ordinance, filing.service_types) == (
        ("OS-24-00099001",),
        "2024-17 & Op of Law",
        ("B",),
    )
    assert [schedule.role for schedule in filing.schedules] == [
        "base",
        "pipeline_safety",
        *["rate_case"] * 2,
        "cost_of_gas",
        "other",
    ]
    assert (base.areas, base.territory, base.variant) == (
        ("incorporated",),
        ("Port Alder", "Tern Bay", "Wick"),
        "small",
    )
    assert [part.year for part in base.charges[-1].parts] == [None, 2022, 2023, 2024]
    assert charges(filing) == [
        "customer_charge 24.90/month = 18.25 + 2.10 + 2.35 + 2.20",
        "pipeline_safety_fee 1.02/year [2025-04-01]",
        "rate_case_surcharge 0.06/month [residential]",
        "rate_case_surcharge 0.09/month [commercial] [industrial] [public_authority]",
        "volumetric 0.05832/Ccf [14.65 psia]",
        "volumetric 0.05951/Ccf [14.95 psia]",
    ]
    assert unresolved(filing) == ["3.10", "4.75"]
    assert [policy.id for policy in filing.policies] == ["1101", "QofS01", "QofS02"]
    assert fees(filing) == {
        "MSC001": [("40", "fixed"), ("47", "fixed")],
        "MSC007": [("20", "fixed")],
        "MSC009": [("633", "plus_cost")],
        "MSC012": [],
    }
    assert [(customer.number, customer.rows[0].amount) for customer in gas_cost.customers] == [
        ("20011", Decimal("0.6120")),
        ("20012", Decimal("0.6245")),
    ]


def test_the_older_form_with_its_charge_amount_column():
    filing = tariff("older-form.txt").filing

    assert [(s.id, s.classes, s.territory) for s in filing.schedules] == [
        ("RS-1", ("residential",), ("Dunlap",)),
        ("CS-1", ("commercial",), ("Dunlap",)),
        ("GCA-1", (), ()),
    ]
    assert charges(filing) == [
        "customer_charge 17.00/month",
        "minimum_bill 10.50/month",
        "volumetric 2.40/Mcf",
        "volumetric 2.60/Mcf [10-]",
        "volumetric 2.85/Mcf [4-10]",
        "volumetric 3.10/Mcf [0-4]",
    ]
    assert [(item.amount, item.section) for item in filing.unresolved] == [("5.00", "rate_adjustments")]
    assert fees(filing) == {
        "SC1": [("35.0000", "fixed")],
        "SC2": [("52.5000", "fixed")],
        "SC3": [("25.0000", "fixed")],
        "SC4": [(None, "at_cost")],
    }


def test_a_report_with_whole_pages_on_one_line():
    _, filing, gas_cost, wording, _ = tariff("prose-report.txt")

    assert filing.id == "52001_2023-07-01_2023-07-20"
    assert charges(filing) == ["customer_charge 17.25/month", "rate_case_surcharge 0.0051/Ccf", "volumetric 0.3632/Ccf"]
    assert fees(filing) == {"M1": [("65.00", "fixed")], "M2": [("125.00", "plus_cost")]}
    assert [str(row.amount) for row in gas_cost.customers[0].rows] == ["0.5510", "0.5320"]
    assert "Familyname" not in repr((filing, gas_cost, wording))


def test_an_ordinance():
    utility, filing, *_ = tariff("ordinance.txt")

    assert (utility.name, filing.effective) == ("Larkspur Gas Company", date(2023, 9, 1))
    assert charges(filing) == [
        "minimum_bill 14.00/month [residential]",
        "minimum_bill 25.00/month [commercial]",
        "rate_case_surcharge 0.08/Mcf",
        "volumetric 3.95/Mcf [commercial]",
        "volumetric 4.35/Mcf [residential]",
    ]
    assert unresolved(filing) == ["9.00"]
    assert list(fees(filing)) == ["Reconnection fee", "Returned check fee", "Residential deposit"]


def test_a_rate_book_dated_in_its_footers():
    utility, filing, *_ = tariff("rate-book.txt")

    assert (utility.name, filing.effective) == ("HILL COUNTRY GAS SERVICE COMPANY", date(2024, 5, 28))
    assert [(s.id, s.classes) for s in filing.schedules] == [
        ("10", ("residential",)),
        ("20", ("commercial",)),
        ("RCE", ()),
    ]
    assert charges(filing) == [
        "customer_charge 20.00/month",
        "customer_charge 64.53/month = 53.33 + 11.20",
        "rate_case_surcharge 0.00112/Ccf",
        "volumetric 0.12679/Ccf",
        "volumetric 0.41250/Ccf",
    ]
    assert fees(filing)["Meter Test, over 1500 cfh"] == [("225.00", "fixed")]
    assert not filing.unresolved


def test_a_divisions_rate_sheets():
    filing = tariff("division-sheets.txt").filing

    assert filing.effective == date(2024, 10, 1)
    assert {(own.territory, own.divisions) for own in filing.schedules if own.role == "base"} == {((), ("Plains",))}
    assert "customer_charge 22.11/month = 18.97 + 3.11 + 0.03" in charges(filing)
    assert [(str(item.amount), item.reason) for item in filing.non_rates][:2] == [("1.40", "share"), ("1.71", "share")]
    assert [price.label for price in filing.service_charges[0].prices] == [
        "During business hours",
        "After business hours",
    ]


def test_a_markdown_table_of_classes_with_parts():
    filing = tariff("class-sheet.txt").filing

    assert filing.schedules[0].classes == ("residential", "commercial", "public_authority")
    assert "customer_charge 35.10/month [commercial] = 29.00 + 6.10" in charges(filing)
    assert len(charges(filing)) == 7
    assert not filing.unresolved


def test_sheets_with_different_dates_keep_their_own():
    text = (DOCUMENTS / "division-sheets.txt").read_text().replace("10/01/2024", "06/01/2023", 1)
    document = read_document(text.encode(), "book.txt")
    filing = document.tariffs[0].filing

    assert filing.effective == date(2024, 10, 1)
    assert [schedule.start for schedule in filing.schedules[:2]] == [date(2023, 6, 1), date(2024, 10, 1)]
    assert "between 2023-06-01 and 2024-10-01" in document.warnings[0]


def test_an_issue_date_is_no_effective_date():
    sheet = "Issued        Effective\nMay 1, 2024   June 3, 2024\nGas rates\nCustomer Charge $9.00\n"

    assert read(sheet).filing.effective == date(2024, 6, 3)
    assert read("Adopted May 1, 2024\nGas rates\nCustomer Charge $9.00\n").filing.effective is None


@pytest.mark.parametrize(("year", "count"), [(2022, 6), (2024, 7)])
def test_the_example_reports_are_read_whole(year, count):
    document = read_document((EXAMPLES / f"example-gas-{year}.txt").read_bytes(), "example.txt")
    [(_, filing, gas_cost, *_)] = document.tariffs

    assert (len(charges(filing)), len(filing.service_charges), len(gas_cost.customers[0].rows)) == (count, 3, 3)
    assert not filing.unresolved
    assert not document.warnings
    assert not document.names_preparer


def test_a_heading_beside_a_long_company_name():
    sheet = "Llano Gas Company, a Division of Llano Energy, Inc.      RATE SCHEDULE {}\n{} gas\nCustomer Charge ${}\n"
    tariff = read(sheet.format(10, "Residential", "9.00") + sheet.format(20, "Commercial", "19.00"))

    assert tariff.utility.name == "Llano Gas Company, a Division of Llano Energy, Inc."
    assert [schedule.id for schedule in tariff.filing.schedules] == ["10", "20"]
