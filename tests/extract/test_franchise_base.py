"""What a franchise percentage is taken of. A base that is not wholly understood is unknown, and never guessed."""

import pytest

from rrc_tariffs.extract.rates.franchise.base import EVERY_LINE
from tests.extract.reports import LAYOUTS
from tests.extract.test_riders_in_reports import CHARGE, franchise, rider_of, tariff

ROWS = "\nCity   Percent\nAlder   4.0%\nCedar   3.0%"
ALL = set(EVERY_LINE)
WHOLE = [
    "The percentage below is applied to the sum of all other charges and credits on the bill, including gas cost.",
    "Each bill is increased by the percentage shown, applied to all other charges net of credits, including the cost "
    "of gas and surcharges.",
    "The Company adds the percentage shown below of the sum of the customer charge, the volumetric charges, gas cost "
    "and all other rider charges and credits, before taxes:",
    "The fee is a percentage of gross receipts from the sale of gas within the city.",
    "The fee is based on the Company's gross revenues.",
    "The fee is computed on the total amount billed, exclusive of sales tax.",
    "The fee is found by multiplying the customer's total monthly bill by the percentage for the city.",
    "The fee equals the percentage times the entire bill (including the PGA).",
    "The percentage applies to all charges for gas service, including but not limited to the customer charge.",
    "Bills in these cities will be increased by the following percentages:",
    "The percentage is applied to the customer's bill.",
    "The fee is assessed on the total of all charges, after credits and before state and local taxes.",
    "The fee is a percentage of the customer charge, usage charge, cost of gas and any applicable surcharges.",
    "The fee is a percentage of each bill. Sales tax is applied to the total of the bill and the fee.",
    "This rider applies to customers inside city limits. The fee is levied on all amounts billed.",
    "The fee is a percentage of the total bill. No fee is added in a city that is not listed.",
]
NARROWER = {
    "The fee is a percentage of the customer charge and the commodity charge.": {"customer_charge", "volumetric"},
    "The percentage applies to the customer and volumetric charges only.": {"customer_charge", "volumetric"},
    "The fee is a percentage of the total of the customer charge and gas cost.": {"customer_charge", "gas_cost"},
    "The fee is a percentage of the cost of gas on each bill.": {"gas_cost"},
    "The fee is a percentage of the total bill, excluding the cost of gas.": ALL - {"gas_cost"},
    "The percentage is applied to all charges other than gas costs and taxes.": ALL - {"gas_cost"},
    "The fee is a percentage of gross revenues less the cost of gas.": ALL - {"gas_cost"},
    "Each bill is increased by the percentage shown, applied only to the customer charge.": {"customer_charge"},
    "The fee is calculated on base rate charges.": {"customer_charge", "volumetric", "minimum_bill"},
}
NOT_UNDERSTOOD = [
    "The fee is a percentage of the customer charge, the commodity charge and the storm reserve charge.",
    "The fee is a percentage of the non-gas portion of the total bill.",
    "The fee is a percentage of gross revenues net of gas costs.",
    "The fee is a percentage of the total bill before the cost of gas.",
    "The fee is a percentage of the total bill, except the securitization charge.",
    "The fee is a percentage of the total bill excluding surcharges.",
    "The fee is a percentage of all charges for transportation.",
    "The fee is a percentage of the customer charge, the usage charge and riders.",
    "The fee is a percentage of certain charges, including the cost of gas.",
    "The fee is a percentage of the customer charge, including the cost of gas.",
    "The fee is a percentage of the total bill. It does not apply to the cost of gas.",
    "The fee is a percentage of the total bill. Rate relief charges are exempt.",
    "The fee is a percentage of the total bill. Rider CRR is not subject to it.",
    "The fee is a percentage of the customer charge. It also applies to the commodity charge.",
    "The fee is a percentage of the customer charge; the usage charge bears it too.",
    "Leaving out the cost of gas, the fee is a percentage of the bill.",
    "Each bill is increased by the percentage shown of margin.",
    "The fee is a percentage of the bill for the first 500 Ccf.",
    "The fee is a percentage of gross receipts as each ordinance defines them.",
    "The fee does not apply to other charges.",
    "The fee is a percentage of the following:\n(a) the customer charge;\n(b) the storm charge.",
    "The fee is a percentage of the bill excluding taxes, plus the cost of gas.",
    "The fee is a percentage of the total bill, including riders, save the cost of gas.",
    "Each city sets its own fee.",
]


def bases(text, layout="columns"):
    return [set(charge.percent_of) for charge in rider_of(franchise(text, layout)).charges]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("words", "base"), [*((words, ALL) for words in WHOLE), *NARROWER.items(), *((w, set()) for w in NOT_UNDERSTOOD)]
)
def test_the_base_over_a_table(words, base, layout):
    assert bases(words + ROWS, layout) == [base, base]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The fee is 4% of the total bill in Alder and 3% in Cedar.", [ALL, ALL]),
        ("The fee is 4% of the total bill in Alder and 3% of the customer charge in Cedar.", [set(), set()]),
        (
            "In the City of Alder the fee is 4% of the bill. In the City of Cedar it is 3% of gas cost.",
            [ALL, {"gas_cost"}],
        ),
        ("A fee of five percent (5%) of gross receipts is added to each bill.", [ALL]),
        ("A fee of 5% of the delivery margin is billed.", [set()]),
        ("The fee is 5% of the bill. A further 1% is not charged on the cost of gas.", []),
    ],
)
def test_the_base_beside_its_percentage(text, expected):
    assert bases(text) == expected


def test_an_exception_in_the_next_sentence_of_a_base_schedule():
    fee = "\nA franchise fee of 4% of the total bill is added. Gas cost is excluded."
    charges = tariff("None.", charge=CHARGE + fee).schedules[0].charges

    assert [charge.percent_of for charge in charges if charge.unit == "percent"] == [()]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_two_cities_to_a_row(layout):
    text = (
        f"{WHOLE[0]}\nMunicipality   Percent   Municipality   Percent\nAlder   4.0%   Birch Hollow   2.5%\nCedar   3.0%"
    )

    found = {charge.cities: str(charge.amount) for charge in rider_of(franchise(text, layout)).charges}

    assert found == {("Alder",): "4.0", ("Birch Hollow",): "2.5", ("Cedar",): "3.0"}
