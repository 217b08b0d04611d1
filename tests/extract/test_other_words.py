"""One small history, with each filing in many wordings. Whichever is used, the bills are the same or are flagged."""

import json

import pytest

from rrc_tariffs import TariffError
from rrc_tariffs.extract import read_document
from tests.support import run

HEAD = "Sotol Valley, L.L.C.\n\n"
HOMES = "Rate 10 - Residential Sales\n\n"
RATES = "\n\nCustomer Charge ........ $10.00 per month\nDelivery Charge ........ $0.20 per Ccf"
BASE = HOMES + "Effective: January 1, 2020\n\nCities: Ashby, St. Jo" + RATES
RIDER = "Rider A: Mains program\n\nEffective: June 1, 2021\n\n"

BASES = [
    "Meters Read On and After\n1 January 2020\n\nCOMMUNITIES SERVED: Within the corporate limits of Ashby and St. Jo.",
    "In force from 01-Jan-2020.\n\nIt is offered in each incorporated area listed below.\n\n  Ashby\n  St. Jo",
    "we bill these rates to accounts located in Lake O'Dell, Ashby, and St. Jo. they begin with service on 1/1/2020.",
    "Issued: December 2, 2019      Applies to usage beginning: 2020-01-01\n\nWhere available. St. Jo and Ashby.",
    "Effective: January 1, 2020\n\nAvailable in the Upland District, comprising Ashby and St. Jo.",
    "EFF. 01/01/20\n\nTOWNS: ASHBY, ST. JO",
]
# Each with the bills for 100 Ccf in May 2021, July 2021 and July 2022.
RAISED, CHARGED, CREDITED = ("30.00", "31.00", "31.00"), ("30.00", "31.00", "30.00"), ("30.00", "29.00", "30.00")
LATER = {
    HOMES
    + "starting Jun. 1, 2021, the fixed monthly charge goes from $10.00 to $11.00. everything else stays.": RAISED,
    HOMES + "With bills sent on or after June 1, 2021, the customer charge is $11.00 per month, an increase of $1.00.\n"
    "No other provision is modified.": RAISED,
    HOMES
    + "In effect from June 1, 2021\n\nThe monthly customer charge is now $11.00, made up of the $10.00 set in the\n"
    "last case and $1.00 of interim adjustments.": RAISED,
    HOMES + "Effective with the first billing cycle of June 2021\n\nBasic Service Charge   $10.00\n"
    "GRIP Surcharge   $1.00\nAdjusted Service Charge   $11.00": RAISED,
    "Storm Rider\n\nCosts incurred from February 11, 2021 through February 21, 2021 are repaid by a charge of\n"
    "$0.01 per Ccf. The charge applies from June 1, 2021.": RAISED,
    HOMES + "Effective: June 1, 2021\n\nBasic monthly charge   $10.00\nPlus pipe surcharge   $1.00\n"
    "Total monthly charge   $11.00": RAISED,
    RIDER + "It adds $1.00 to each bill. This rider expires at the close of business on May 31, 2022.": CHARGED,
    RIDER + "Customers on Rate 10 pay $1.00 per month. Customers on Rate 20 pay $0.05 per Ccf.": RAISED,
    RIDER + "Each Ccf sold bears a charge of $0.01.": RAISED,
    RIDER + "Commencing June 1, 2021 and continuing for 12 months, we will collect $1.00 per month.": CHARGED,
    RIDER + "A charge of $1.00 shall be added to each bill. The last bills to carry it are those of May 2022.": CHARGED,
    RIDER + "Last billing date: 31 May 2022\n\nClass         Monthly surcharge\nResidential   $1.00": CHARGED,
    RIDER + "For twelve months, bills will be lowered by the amounts below.\n\nResidential   $1.00 per bill": CREDITED,
    "Tax Refund\n\nFor bills rendered between June 1, 2021 and May 31, 2022, we will reduce each commercial bill by\n"
    "$3.00 and each residential bill by $1.00.": CREDITED,
    "Tax Rider\n\nWe will return $1.00 a month to residential customers and $3.00 a month to commercial customers\n"
    "from June 1, 2021 until May 31, 2022.": CREDITED,
}
IN_DOUBT = [
    RIDER + "Customers who pay late will pay $5.00 on each bill.",
    RIDER + "Customers in Ashby pay $0.40 per month.",
    RIDER + "Customers receive $4.00 a month.",
    RIDER + "The Company spends $12.00 per month on pipe, and will recover it in a later case.",
    RIDER + "A surcharge of $0.40 per month applies until the end of 2025.",
    "Mains Levy\n\nEffective: June 1, 2021\n\nHomes   $0.40",
    "Rider A: Mains program\n\nA surcharge of $0.40 per month is added to each bill.",
    HOMES + "Interim Rate Adjustment for gas service\n\nCustomer Charge   $11.00 per month",
]


@pytest.fixture
def filed(tmp_path):
    def file(*texts):
        run(tmp_path, "init", tmp_path / "archive")
        for number, text in enumerate(texts):
            (path := tmp_path / f"{number}.txt").write_text(f"{HEAD}{text}\n")
            run(tmp_path / "archive", "import", path)
        return bill

    def bill(on, gas=("--gas-cost", "none"), utility="sotol"):
        asked = ("bill", utility, "--class", "residential", "--city", "St. Jo", "--usage", "100ccf", "--on", on, *gas)
        answer = json.loads(run(tmp_path / "archive", *asked, "--format", "json").stdout)
        return answer["total"], answer["flags"]

    return file


def read(text):
    (tariff,) = read_document(f"{HEAD}{text}\n".encode(), "sheet.txt").tariffs
    return tariff


@pytest.mark.parametrize("words", BASES)
def test_a_sheets_date_and_cities(filed, words):
    assert filed(HOMES + words + RATES)("2020-01-01") == ("30.00", [])


@pytest.mark.parametrize("text", LATER)
def test_a_later_sheet_joins_the_bill_for_its_time(filed, text):
    bill = filed(BASE, text)

    assert [bill(on) for on in ("2021-05-15", "2021-07-15", "2022-07-15")] == [(total, []) for total in LATER[text]]


@pytest.mark.parametrize("text", IN_DOUBT)
def test_a_sheet_that_cannot_be_placed_flags_the_bill(filed, text):
    total, flags = filed(BASE, text)("2021-07-15")

    assert (total, bool(flags)) == ("30.00", True)


@pytest.mark.parametrize(
    "text",
    [
        "Gas supply price\n\nthe gas we buy for you costs $0.50 per Ccf in July 2021.",
        "Notice of Gas Cost\n\nFor July 2021, the commodity cost passed through is 50 cents per Ccf.",
        "Purchased Gas Cost\nEffective: July 1, 2021\n\nAll rates, per Ccf   $0.50",
        "To Our Customers\n\nIn July 2021 you will pay $5.00 per Mcf for the gas consumed.",
    ],
)
def test_a_months_price_of_gas(filed, text):
    assert filed(BASE, text)("2021-07-15", gas=()) == ("80.00", [])


def test_a_duration_with_a_foreign_letter_is_not_guessed():
    assert read(RIDER + "A surcharge of $0.40 per month applies for s\u0130x months.").filing.schedules[0].charges == ()


def test_bare_names_under_a_column_of_divisions():
    table = (
        "Cost of Gas Statement for July 2021\n\nDivision    Cost of Gas per Ccf\nUpland      $0.50\nCoast       $0.60"
    )

    prices = {own.divisions: str(own.rows[0].amount) for own in read(table).gas_cost.customers}
    assert prices == {("Upland",): "0.50", ("Coast",): "0.60"}


@pytest.mark.parametrize(
    "words",
    [
        "Yucca Energy LP succeeded Sotol Valley, L.L.C. on March 1, 2021 and assumes its rate schedules.",
        "Previous operator: Sotol Valley, L.L.C.\nNew operator: Yucca Energy LP\nDate of transfer: 2021-03-01",
        "On March 1, 2021 we sold the system to Yucca Energy LP, which keeps the same rates.",
    ],
)
def test_one_company_is_now_another(filed, words):
    assert filed(BASE, f"Notice\n\n{words}")("2021-07-15", utility="yucca") == ("30.00", [])


@pytest.mark.parametrize(
    "words",
    [
        "Available to homes connected on or after June 1, 2005.",
        "The Company has served the area since June 1, 1955.",
        "Customers may pay by Visa, Mastercard or Discover.",
        "Available in all cities but Ashby and Fort Lyle.",
        "Available in Bexar, Comal and Hays Counties.",
    ],
)
def test_other_dates_and_names_are_not_the_sheets(words):
    filing = read(HOMES + words + RATES).filing

    assert (filing.effective, filing.schedules[0].territory) == (None, ())


@pytest.mark.parametrize(
    "text",
    [
        "Holiday Hours\n\nEffective May 1, 2024 our office closes at noon.",
        "Notice\n\nEffective May 1, 2024, the Company adopts the safety manual issued by Pecos Pipeline Company.",
    ],
)
def test_a_letter_is_no_filing(text):
    with pytest.raises(TariffError, match="holds no gas tariff"):
        read(text)
