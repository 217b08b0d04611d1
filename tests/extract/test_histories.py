"""Two invented utilities that file a sheet at a time, each in its own words."""

from datetime import date
from pathlib import Path

import pytest

from rrc_tariffs.extract import read_document

HISTORIES = Path(__file__).parent / "histories"
HEAD = "Sotol Gas Company\n"
HOME = "RATE SCHEDULE R\nRESIDENTIAL SERVICE\nEffective: May 1, 2024\n\n{}\n\nCustomer Charge  $9.00 per month\n"


def read(text):
    (tariff,) = read_document(text.encode(), "sheet.txt").tariffs
    return tariff


def filed(name):
    return read((HISTORIES / f"{name}.txt").read_text())


def described(schedule):
    scope = (
        *schedule.classes,
        *schedule.divisions,
        *schedule.territory,
        *(f"on {code}" for code in schedule.applies_to),
    )
    state = ("amends" if schedule.amends else None, schedule.end and f"ends {schedule.end}")
    prices = (f"{charge.name or charge.kind} {charge.amount}/{charge.unit}" for charge in schedule.charges)
    return ", ".join(filter(None, (f"{schedule.id} {schedule.role}", *scope, *state, *prices)))


def rows_of(tariff):
    return [
        " ".join(map(str, (*own.classes, *own.divisions, *own.applies_to, row.effective, row.amount, row.unit)))
        for own in tariff.gas_cost.customers
        for row in own.rows
    ]


SCHEDULES = {
    "sotol/base": [
        "R-1 base, residential, Caprock, Ashby, Bitter Creek, Fort Lyle, "
        "customer_charge 14.10/month, volumetric 0.21500/Ccf",
        "C-1 base, commercial, Caprock, Ashby, Bitter Creek, Fort Lyle, "
        "customer_charge 31.00/month, volumetric 0.12250/Ccf",
    ],
    "sotol/grip-table": [
        "R-1 base, residential, Caprock, amends, customer_charge 15.25/month",
        "C-1 base, commercial, Caprock, amends, customer_charge 34.40/month",
    ],
    "sotol/grip-prose": ["R-1 base, residential, Caprock, amends, customer_charge 16.60/month"],
    "sotol/renamed": ["R-1 base, residential, Caprock, amends, customer_charge 19.70/month"],
    "sotol/rider": ["PIP other, on R-1, on C-1, Pipeline integrity program 0.0125/Ccf"],
    "sotol/rider-cancelled": ["PIP other, amends, ends 2021-12-31"],
    "sotol/weather": ["WNA weather, on R-1, on C-1"],
    "pecan-bayou/base": [
        "10 base, residential, Zone 2, Galt, Harlow Springs, Ives, customer_charge 12.50/month, volumetric 0.41000/Ccf"
    ],
    "pecan-bayou/interim-rows": ["10 base, residential, Zone 2, amends, customer_charge 13.40/month"],
    "pecan-bayou/interim-other-id": ["IRA-20 base, residential, Zone 2, on 10, amends, customer_charge 14.45/month"],
    "pecan-bayou/interim-current": ["10 base, residential, Zone 2, amends, customer_charge 15.50/month"],
    "pecan-bayou/interim-as-adjusted": ["10 base, residential, Zone 2, amends, customer_charge 16.60/month"],
    "pecan-bayou/rider-prose": ["SSC other, residential, Zone 2, System safety charge 0.75/month"],
    "pecan-bayou/rider": ["EDIT-R other, residential, Galt, Ives, Tax reform refund -0.35/month"],
    "pecan-bayou/rider-ends": ["EDIT-R other, amends, ends 2020-04-30"],
    "pecan-bayou/relief": ["CRR rate_relief, Zone 1, Zone 2, rate_relief 1.10/Mcf"],
    "pecan-bayou/renamed": [
        "10 base, residential, Zone 2, Galt, Harlow Springs, Ives, Juno, "
        "customer_charge 17.00/month, volumetric 0.45000/Ccf"
    ],
}
ROWS = {
    "sotol/gas-components": ["2020-08-01 4.2000 Mcf"],
    "sotol/gas-divisions": [
        "residential Caprock 2020-09-01 0.4310 Ccf",
        "commercial Caprock 2020-09-01 0.4290 Ccf",
        "residential Breaks 2020-09-01 0.4550 Ccf",
        "commercial Breaks 2020-09-01 0.4500 Ccf",
    ],
    "pecan-bayou/gas-months": [
        "Zone 2 2020-01-01 0.3920 Ccf",
        "Zone 2 2020-02-01 0.3710 Ccf",
        "Zone 2 2020-03-01 0.3550 Ccf",
    ],
    "pecan-bayou/gas-rider": ["2020-06-01 3.1200 Mcf"],
    "pecan-bayou/gas-prose": ["residential 2020-04-01 0.3400 Ccf"],
    "pecan-bayou/gas-effective": ["Zone 1 2020-05-01 0.3200 Ccf", "Zone 2 2020-05-01 0.3350 Ccf"],
}


@pytest.mark.parametrize("name", SCHEDULES)
def test_a_sheet_is_read_for_what_it_is(name):
    filing = filed(name).filing

    assert list(map(described, filing.schedules)) == SCHEDULES[name]
    assert (filing.unresolved, filing.proposed, bool(filing.effective)) == ((), False, True)


@pytest.mark.parametrize("name", ROWS)
def test_a_statement_gives_rows_and_no_filing(name):
    assert rows_of(filed(name)) == ROWS[name]
    assert filed(name).is_gas_cost_statement


@pytest.mark.parametrize(
    "text",
    [
        "COST OF GAS CLAUSE\nEffective May 1, 2024\n\nThe cost of gas is $0.30 per Ccf.",
        "RATE SCHEDULE PGA\nCOST OF GAS STATEMENT\n\nThe cost of gas is $0.30 per Ccf.",
        "RATE SCHEDULE PGA\nANNUAL GAS COST STATEMENT\nEffective May 1, 2024\n\nCost of gas  $0.30 per Ccf",
        "RATE SCHEDULE PGA\nGAS COST FOR MAY 2024\n\nCost of gas  $0.30 per Ccf\nReconciliation  $0.02 per Ccf",
        "RATE SCHEDULE PGA\nGAS COST FOR MAY 2024\n\nHill  $0.30 per Ccf\nDale  $0.32 per Ccf",
    ],
)
def test_a_cost_of_gas_that_is_not_plainly_a_months_price_is_left_to_a_person(text):
    tariff = read(f"{HEAD}Gas tariff\n{text}\n")

    assert rows_of(tariff) == []
    assert "0.30" in [item.amount for item in tariff.filing.unresolved]


def test_a_base_cost_of_gas_is_no_row():
    assert rows_of(filed("pecan-bayou/gas-clause")) == []


def test_an_increase_with_no_total_is_no_customer_charge():
    filing = filed("sotol/grip-increase").filing

    assert list(map(described, filing.schedules)) == ["R-1 base, residential, Caprock, amends"]
    assert [(item.amount, item.suggestion.kind) for item in filing.unresolved] == [("1.45", "other")]


def test_rate_relief_that_is_not_in_the_cost_of_gas_is_billed():
    assert filed("pecan-bayou/relief").filing.schedules[0].charges[0].included_in is None


@pytest.mark.parametrize(
    ("words", "divisions"),
    [
        ("the North and South Divisions", ("North", "South")),
        ("the Gulf Coast Service Area", ("Gulf Coast",)),
        ("the Hill Country District and the Delta System", ("Delta", "Hill Country")),
        ("Rate Areas 1 and 3", ("Area 1", "Area 3")),
        ("all divisions", ()),
        ("Sotol's service area, as filed with the Gas Services Division", ()),
    ],
)
def test_divisions_are_known_by_their_bare_names(words, divisions):
    (schedule,) = read(HEAD + HOME.format(f"This schedule applies to customers in {words}.")).filing.schedules

    assert (schedule.divisions, schedule.territory) == (divisions, ())


@pytest.mark.parametrize(
    "words",
    [
        "Service Area: The Cities of Arlo and Benton Gap, Texas (Eastern Zone)",
        "Availability: Homes in the Eastern District, which consists of Arlo and Benton Gap.",
        "Applies in Arlo and Benton Gap.",
    ],
)
def test_cities_in_a_sentence(words):
    assert read(HEAD + HOME.format(words)).filing.schedules[0].territory == ("Arlo", "Benton Gap")


def test_a_division_in_the_letterhead_alone_is_a_warning():
    document = read_document(f"SOTOL GAS CORP., MESA DIVISION\n{HOME.format('')}".encode(), "sheet.txt")

    assert document.tariffs[0].filing.schedules[0].divisions == ()
    assert "letterhead names the division Mesa" in document.warnings[0]


@pytest.mark.parametrize(
    ("words", "end"),
    [
        ("This rider is withdrawn.", date(2024, 4, 30)),
        ("This surcharge will no longer be billed after June 30, 2024.", date(2024, 6, 30)),
        ("Effective July 1, 2024, this rider is terminated.", date(2024, 6, 30)),
        ("This rider ends when the expenses have been recovered.", None),
    ],
)
def test_a_riders_end(words, end):
    tariff = read(f"{HEAD}RIDER RCE\nRATE CASE EXPENSES\nEffective: May 1, 2024\n\n{words}\n")

    assert tariff.filing.schedules[0].end == end


def test_a_riders_price_for_one_division_is_not_given_to_all():
    rider = (
        "RIDER SUR\nEffective: May 1, 2024\n\nApplies to all customers.\n\nNorth Division surcharge  $0.50 per month\n"
    )
    filing = read(HEAD + rider).filing

    assert (filing.schedules[0].charges, len(filing.unresolved)) == ((), 1)


@pytest.mark.parametrize(
    "words",
    [
        "Yucca Energy LLC (f/k/a Sotol Gas Company) keeps its rates.",
        "Yucca Energy LLC, formerly known as Sotol Gas Company, keeps its rates.",
        "Sotol Gas Company is now Yucca Energy LLC.",
        "Sotol Gas Company will do business as Yucca Energy LLC.",
        "The name of the utility changed from Sotol Gas Company to Yucca Energy LLC.",
        "Yucca Energy LLC hereby adopts all tariffs filed by Sotol Gas Company.",
        "Former name: Sotol Gas Company\nNew name: Yucca Energy LLC",
    ],
)
@pytest.mark.parametrize("letterhead", ["Sotol Gas Company", "Yucca Energy LLC"])
def test_a_notice_of_a_new_name(letterhead, words):
    tariff = read(f"{letterhead}\nNOTICE\nEffective: May 1, 2024\n\n{words}\n")

    assert (tariff.utility.name, tariff.filing.former_name) == ("Yucca Energy LLC", "Sotol Gas Company")
    assert "base" not in [schedule.role for schedule in tariff.filing.schedules]


def test_a_suppliers_new_name_is_not_the_utilitys():
    words = "Gas is bought from Mesa Energy LLC, formerly Dune Gas Company."

    assert read(HEAD + HOME.format(words)).filing.former_name is None


def test_a_charge_that_only_the_wording_names_is_a_term():
    clause = "RIDER COG\nCOST OF GAS\n\nThe Storm Repayment Charge shall be shown on a separate line of each bill.\n"
    (term,) = read(HEAD + clause).filing.schedules[0].terms

    assert (term.name, term.value) == ("unpriced_charge", "Storm Repayment Charge")


def test_a_fee_that_is_charged_once_a_year():
    fees = "MISCELLANEOUS FEES\n\n1. Inspection Fee $2.00 (billed once a year)\n2. Trip Fee $20.00\n"

    assert [fee.prices[0].per for fee in read(HEAD + fees).filing.service_charges] == ["year", None]
