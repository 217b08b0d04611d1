"""A report's schedules split at their IDs, whatever shape its text has."""

import pytest

from tests.extract.reports import read, report

SCHEDULES = {
    "Deposits": ("CUSTOMER DEPOSITS", "The Company may ask for a deposit of $200.00."),
    "10": ("RESIDENTIAL SERVICE RATE", "Customer Charge $16.00 per month"),
    "1Z": ("COMMERCIAL SERVICE RATE", "Customer Charge $31.00 per month"),
    "R": ("RATE R - INDUSTRIAL SALES", "Customer Charge $90.00 per month"),
    "PSF": ("PIPELINE SAFETY FEE", "The Company passes on the yearly fee."),
    "Sch 6 WNA": ("SCHEDULE NO. 6 - WEATHER NORMALIZATION", "Bills are adjusted in winter."),
    "PA-4410-I-GRIP 2024": ("PUBLIC AUTHORITY SERVICE", "Customer Charge $40.00 per month"),
    "Rules": ("GENERAL RULES AND REGULATIONS", "Meters are read monthly."),
}
PAGE_BREAK = (
    "GSD - 1 TARIFF REPORT      Page 2\nRRC COID: 7001   COMPANY NAME: MESQUITE FLATS GAS CO.\n"
    "TARIFF CODE: DS   RRC TARIFF NO: 501\nRATE SCHEDULE\nSCHEDULE ID   DESCRIPTION\n"
)
SHAPES = {
    "paragraphs": "{0}\n\n{1}\n\n{2}\n\n",
    "lines": "{0}\n{1}\n{2}\n",
    "beside the title": "{0} {1}\n\n{2}\n\n",
    "tabs": "{0}\n\t{1}\n\t{2}\n",
    "pipes": "| {0} | {1} |\n|  | {2} |\n",
    "a page ends after the ID": "{0}\n\n" + PAGE_BREAK + "{1}\n\n{2}\n\n",
    "a page ends before the ID": "{0}\n\n{1}\n\n{2}\n\n" + PAGE_BREAK,
}


def with_schedules(text: str) -> str:
    return report({}).replace("RATE ADJUSTMENT PROVISIONS", f"{text}RATE ADJUSTMENT PROVISIONS")


@pytest.mark.parametrize("shape", SHAPES)
def test_each_id_opens_a_schedule(shape: str) -> None:
    tariff = read(with_schedules("".join(SHAPES[shape].format(name, *text) for name, text in SCHEDULES.items())))

    assert {passage.id: passage.text for passage in tariff.wording.passages} == {
        name: "\n".join(text) for name, text in SCHEDULES.items()
    }
    assert [str(charge.amount) for own in tariff.filing.schedules for charge in own.charges] == [
        *("16.00", "31.00", "90.00", "40.00")
    ]


@pytest.mark.parametrize("heading", ["RATE", "TERM", "Monthly Rate", "PAYMENT", "A.", "2", "2024", "Availability"])
def test_a_heading_or_number_inside_a_schedule_is_no_id(heading: str) -> None:
    text = f"10\n\nRESIDENTIAL SERVICE\n\nFor homes.\n\n{heading}\n\nCustomer Charge $16.00 per month\n\n"

    assert [schedule.id for schedule in read(with_schedules(text)).filing.schedules] == ["10"]
