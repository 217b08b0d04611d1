"""What large utilities write about prices: interim parts, cities, schedule codes, percentages and yearly fees."""

from datetime import date
from decimal import Decimal

import pytest

from rrc_tariffs.model import Allowance
from tests.extract.reports import describe, read, report, unresolved

HEAD = "RESIDENTIAL SERVICE\nApplies in the cities of Alder, Birch and Cedar.\nMONTHLY RATE\n"
GAS = "\nAll Ccf   $0.30 per Ccf\n"
RATES = f"{HEAD}Customer Charge   $20.00 per month{GAS}"
RATE_CASE = "RATE CASE EXPENSE SURCHARGE\n"


def base(text):
    return read(report({"R-1": text})).filing


def with_rider(text, name="RCE", code="R-1", rates=RATES):
    return read(report({code: rates, name: text})).filing


def prices(filing, kind):
    charges = (charge for schedule in filing.schedules for charge in schedule.charges if charge.kind == kind)
    return [" ".join((describe(charge).removeprefix(f"{kind} "), *charge.cities)) for charge in charges]


@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("Customer Charge $16.00 + $1.50 (2021 GRIP) + $2.00 (2022 GRIP) = $19.50 per month", "16.00 + 1.50 + 2.00"),
        ("Customer Charge   $16.00 per month\nInterim Rate Adjustment   $3.50 per month", "16.00 + 3.50"),
        (
            "Customer Charge $16.00 plus Interim Rate Adjustments $3.50 per month\nTotal Customer Charge $19.50\n"
            "Footnote 1: 2021 IRA - $3.50",
            "16.00 + 3.50",
        ),
        (
            "Customer Charge $19.50*\n*Includes a base charge of $16.00 and GRIP of $1.50 (2021) and $2.00 (2022).",
            "16.00 + 1.50 + 2.00",
        ),
        ("Customer Charge $19.50*\n*Includes interim rate adjustments totaling $3.50.", None),
        ("Customer Charge $19.50 per month (consisting of $16.00 base and $3.50 GRIP)", None),
    ],
)
def test_a_customer_charge_with_its_interim_adjustments(text, price):
    filing = base(HEAD + text + GAS)

    assert prices(filing, "customer_charge") == [f"19.50/month = {price}" if price else "19.50/month"]
    assert not filing.unresolved


@pytest.mark.parametrize(
    "text",
    [
        "Residential customers pay $14.00 a month and $6.25 for each Mcf used.",
        "Each residential customer is billed $14.00 per meter per month, plus $6.25 per Mcf.",
        "The residential rate is a monthly minimum charge of $14.00 plus $6.25 per Mcf for all gas consumed.",
    ],
)
def test_rates_in_a_plain_sentence(text):
    filing = base(text)

    assert prices(filing, "customer_charge") + prices(filing, "volumetric") == ["14.00/month", "6.25/Mcf"]


@pytest.mark.parametrize(
    "text",
    [
        "A rate case surcharge of $2.00 per month is added. This surcharge applies only in the City of Birch.",
        "Customers within the City of Birch pay a rate case surcharge of $2.00 per month.",
        "City of Birch Only\nRate Case Surcharge   $2.00 per month",
        "Rate Case Surcharge (Birch only)   $2.00 per month",
        "Birch customers also pay a rate case surcharge of $2.00 per month.",
    ],
)
def test_a_surcharge_for_one_city(text):
    schedule = base(RATES + text).schedules[0]

    assert schedule.territory == ("Alder", "Birch", "Cedar")
    assert [charge.cities for charge in schedule.charges] == [(), (), ("Birch",)]


@pytest.mark.parametrize(
    "text",
    [
        "A surcharge of $2.00 per month is added to each bill, except in the City of Alder.",
        "A surcharge of $2.00 per month is added to each bill. Customers in Cedar are exempt.",
        "A surcharge of $2.00 per month is added to each bill. It applies only to customers who have two meters.",
        "The surcharge is $2.00 per month.\nREPORTS\nThis schedule does not apply in the City of Cedar.",
        "A surcharge of $2.00 per month is billed to customers who were served before the sale.",
        "This rider applies to all customers except those in the environs.\nSurcharge   $2.00 per month",
    ],
)
def test_a_limit_that_cannot_be_recorded_leaves_the_amount_unresolved(text):
    filing = with_rider(RATE_CASE + text)

    assert (prices(filing, "rate_case_surcharge"), unresolved(filing)) == ([], ["2.00"])
    assert not filing.unresolved[0].suggestion.territory


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("City   Surcharge per Ccf\nAlder   $0.011\nLa Vista   $0.022", ["0.011/Ccf Alder", "0.022/Ccf La Vista"]),
        (
            "Monthly surcharge by city (per bill):\nAlder, Birch $0.11\nEnvirons $0.05",
            ["0.11/month [incorporated] Alder Birch", "0.05/month [unincorporated]"],
        ),
        ("For customers of the City of Alder, the surcharge is $0.01 per Ccf.", ["0.01/Ccf Alder"]),
        (
            "The surcharge is $0.01 per Ccf. It is not billed to industrial or transportation customers.",
            ["0.01/Ccf [residential] [commercial] [public_authority]"],
        ),
        ("Class $/Ccf Residential 0.011 Commercial 0.022", ["0.011/Ccf [residential]", "0.022/Ccf [commercial]"]),
        (
            "Class   Per Ccf\nNon-Residential   $0.022\nIndustrial   $0.033",
            ["0.022/Ccf [commercial] [public_authority]", "0.033/Ccf [industrial]"],
        ),
        ("A surcharge of $0.02 per Ccf is added.\nNote: Environs customers only.", ["0.02/Ccf [unincorporated]"]),
        (
            "Surcharge, ICL   $0.02 per Ccf\nSurcharge, OCL   $0.03 per Ccf",
            ["0.02/Ccf [incorporated]", "0.03/Ccf [unincorporated]"],
        ),
    ],
)
def test_a_riders_table(text, expected):
    filing = with_rider(RATE_CASE + text)

    assert (prices(filing, "rate_case_surcharge"), unresolved(filing)) == (expected, [])


BY_CODE = RATE_CASE + "Rate Schedule   Surcharge per Ccf\nR-7   $0.011\nC-7, C-8   $0.022"


def test_a_riders_row_reaches_the_schedule_of_its_code():
    filing = with_rider(BY_CODE, code="R-7-I-GRIP 2024")

    assert prices(filing, "rate_case_surcharge") == ["0.011/Ccf"]
    assert filing.schedules[-1].applies_to == ("R-7-I-GRIP 2024",)
    assert [item.amount for item in filing.non_rates] == [Decimal("0.022")]


def test_rows_that_name_no_schedule_of_the_tariff_are_unresolved():
    filing = with_rider(BY_CODE, code="Homes")

    assert (prices(filing, "rate_case_surcharge"), unresolved(filing)) == ([], ["0.011", "0.022"])


def test_a_riders_row_for_a_size_is_for_that_variant():
    rider = RATE_CASE + "Small Commercial   $0.20 per month\nLarge Commercial   $0.90 per month"
    filing = with_rider(rider, code="C-1", rates=RATES.replace("RESIDENTIAL", "SMALL COMMERCIAL"))

    assert [(own.variant, [str(c.amount) for c in own.charges if not c.tier]) for own in filing.schedules[2:]] == [
        ("small", ["0.20"]),
    ]


def test_an_interim_rider_is_added_to_the_customer_charge():
    text = "RIDER GRIP - INTERIM RATE ADJUSTMENT\nThese are added to the monthly customer charge:\nResidential $1.35"
    filing = with_rider(text, "GRIP")

    assert prices(filing, "customer_charge") + prices(filing, "other") == ["20.00/month", "1.35/month [residential]"]


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        ("The 14.95 pressure base applies in Cedar. All other cities are billed at 14.65.", ""),
        ("Pressure Base   Cities\n14.65   Alder, Birch\n14.95   Cedar", " Alder Birch"),
    ],
)
def test_pressure_bases_by_city(text, usual):
    rows = "Customer Charge $20.00\nAll Ccf at 14.65 psia   $0.30 per Ccf\nAll Ccf at 14.95 psia   $0.31 per Ccf\n"

    assert prices(base(HEAD + rows + text), "volumetric") == [f"0.30/Ccf{usual}", "0.31/Ccf Cedar"]


@pytest.mark.parametrize(
    ("text", "applies_to_gas"),
    [
        (
            "Each bill is increased by this percentage of the total bill:\nCity   Percent\nAlder   5.0%\nBirch   4.5%",
            True,
        ),
        ("The fee is 5.0% in Alder and 4.5% in Birch, applied to the total bill.", True),
        ("City   Franchise Fee (%)\nAlder   5.0\nBirch   4.5", False),
    ],
)
def test_franchise_fees_by_city(text, applies_to_gas):
    filing = with_rider(f"FRANCHISE FEES\n{text}", "FF")

    assert prices(filing, "franchise_fee") == ["5.0/percent [incorporated] Alder", "4.5/percent [incorporated] Birch"]
    assert {"gas_cost" in charge.percent_of for charge in filing.schedules[1].charges} == {applies_to_gas}


@pytest.mark.parametrize(
    "text",
    [
        "The fee is a charge per bill of $0.97, based on $1.00 per service line. It is billed from April 1, 2023 to "
        "April 30, 2023.",
        "The Commission assesses $1.00 per service line. We recover it by a charge of $0.97 on April 2023 bills.",
        "The fee of $1.00 per service line is recovered by a surcharge of $0.97 per bill in April 2023.",
    ],
)
def test_a_yearly_fee_and_its_assessment(text):
    filing = with_rider(f"PIPELINE SAFETY FEE\n{text}", "PSF")
    [fee] = filing.schedules[1].charges

    assert (fee.amount, fee.start, fee.end) == (Decimal("0.97"), date(2023, 4, 1), date(2023, 4, 30))
    assert [item.reason for item in filing.non_rates] == ["assessment"]


def test_a_minimum_volume():
    schedule = base(f"{RATES}No bill is less than the customer charge and the price of 15 Ccf.").schedules[0]

    assert [charge.minimum for charge in schedule.charges] == [None, Allowance(Decimal(15), "Ccf")]


def test_a_minimum_volume_for_some_customers_is_unresolved():
    assert unresolved(base(f"{RATES}The minimum bill for customers who have a pool is 15 Ccf.")) == ["15"]


def test_a_price_per_lamp():
    lamp = base(f"{RATES}Gas lights are billed a monthly charge of $9.00 per lamp.").schedules[0].charges[-1]

    assert (lamp.amount, lamp.unit, lamp.per) == (Decimal("9.00"), "other", "lamp")


@pytest.mark.parametrize(
    "text",
    [
        "DEPOSITS\nResidential customers with no credit history   $75.00\nOther customers   $250.00",
        "RATE REVIEW MECHANISM\nThe customer charge may not increase by more than $0.60 per month.",
        "WEATHER NORMALIZATION\nRate per Ccf:\nResidential $0.30\nThe adjustment is capped at $5.00 per bill.",
        "MAIN EXTENSIONS\nBeyond 100 feet the customer pays $8.50 per foot.",
    ],
)
def test_what_is_no_rate_is_not_unresolved(text):
    filing = with_rider(text, "X")

    assert (filing.schedules[1].charges, filing.unresolved) == ((), ())
    assert filing.non_rates
