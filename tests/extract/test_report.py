"""The parts of the GSD-1 form, whole and damaged."""

from datetime import date
from decimal import Decimal

import pytest

from rrc_tariffs.extract import read_document
from rrc_tariffs.model import Tier
from tests.extract.reports import PAGE_HEAD, charges, read, report, unresolved

RATES = {"Residential": "Customer Charge $12.00\nAll Ccf $0.50 per Ccf"}
GAS_COST = "CUSTOMERS\nRRC CUSTOMER NO\tCONFIDENTIAL?\tBILLING UNIT\tPGA CURRENT CHARGE\tPGA EFFECTIVE DATE\n"
FEES = "SERVICE CHARGES\nRRC CHARGE NO.\tCHARGE ID\tCHARGE AMOUNT\tSERVICE PROVIDED\n"
NEW_PAGE = "\n" + PAGE_HEAD.format(code="DS", number=501) + "RATE SCHEDULE\nSCHEDULE ID   DESCRIPTION\n"


def document(text, **options):
    return read_document(text.encode(), "test.txt", **options)


def terms(text, schedule):
    return {(term.name, term.of): term.value for term in read(report({schedule: text})).filing.schedules[0].terms}


def test_each_tariff_of_a_report_is_a_filing():
    steps = []
    text = report(RATES) + report(RATES, number=502) + report(RATES, effective="01/01/2020")
    found = document(text, progress=lambda done, total: steps.append((done, total)))

    assert [tariff.filing.id[:14] for tariff in found.tariffs] == ["501_2024-10-01", "502_2024-10-01", "501_2020-01-01"]
    assert steps == [(4, 6), (5, 6), (6, 6)]


def test_a_tariff_printed_twice_is_read_once():
    found = document(report(RATES) * 2)

    assert len(found.tariffs) == 1
    assert "twice" in found.warnings[0]


def test_a_misread_tariff_number_on_one_page_splits_nothing():
    text = report(RATES).replace(
        "Customer Charge", NEW_PAGE + NEW_PAGE.replace("501", "591") + " " * 24 + "Customer Charge"
    )
    found = document(text)

    assert [tariff.filing.tariff for tariff in found.tariffs] == ["501"]
    assert len(charges(found.tariffs[0].filing)) == 2
    assert "591" in found.warnings[0]


def test_a_given_date_wins_with_a_warning():
    found = document(report(RATES), effective=date(2024, 11, 1))

    assert found.tariffs[0].filing.id == "501_2024-11-01_2024-10-15"
    assert "2024-10-01" in found.warnings[0]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("EFFECTIVE DATE: (10/01/2024", date(2024, 10, 1)),
        ("EFFECTIVE DATE: 1\t0/01/2024", date(2024, 10, 1)),
        ("EFFECTIVE DATE: 02\t2/28/2024", date(2024, 2, 28)),
        ("10/01/2024", date(2024, 10, 1)),
        ("EFFECTIVE DATE: 13/45/2024", None),
        ("10/01/2024 EFFECTIVE DATE: 03/03/1999", None),
    ],
)
def test_damaged_effective_dates(printed, expected):
    found = document(report(RATES).replace("EFFECTIVE DATE: 10/01/2024", printed))

    assert found.tariffs[0].filing.effective == expected
    assert any("--effective" in warning for warning in found.warnings) == (expected is None)


def test_another_tariff_code_keeps_wording_and_lists_its_amounts():
    _, filing, _, wording, _ = read(report(RATES, code="DT"))

    assert (filing.code, charges(filing), unresolved(filing)) == ("DT", [], ["0.50", "12.00"])
    assert wording.passages[0].text.startswith("Customer Charge")


@pytest.mark.parametrize("heading", ["PREPARER - PERSON FILING", "REPARER - PERSO\tON FILING", "PRFPAKEK", ""])
def test_nothing_of_the_preparer_is_kept(heading):
    preparer = "RRC NO: 7\nFIRST NAME: Givenname LAST NAME: Familyname\nTITLE: Clerk\nADDRESS LINE 1: 1 Anystreet\n"
    found = document(report(RATES, f"REASONS FOR FILING\nOTHER(EXPLAIN): New rates\n{heading}\n{preparer}"))

    assert found.names_preparer
    assert not any(word in repr(found) for word in ("Givenname", "Familyname", "Clerk", "Anystreet"))
    assert not document(report(RATES)).names_preparer


def test_gas_cost_rows():
    rows = (
        "801\t\u039d\tMcf\t$4.10\t02/01/2024\nCUSTOMER NAME\tMesquite Environs\n"
        "801\tN\t\t$4.20\t01/01/2024\nCUSTOMER NAME\tMesquite Environs\n"
        "\tN\tMcf\t$4.30\t03/01/2024\nCUSTOMER NAME\tMesquite Environs\n"
        "801\tN\tMcf\t$4.40\t\n"
        "802\tY\tccf\t$.5000\t01/01/2024\nCUSTOMER NAME\t**CONFIDENTIAL**\n"
        "803\tN\tMcf\t$1.00\t01/01/2024\n803\tN\tMcf\t$2.00\t01/01/2024\n"
        "804 CUSTOMER NAME 804\tN N\tMcf Mcf\t$5.10 $5.20\t01/01/2024 02/01/2024\n"
    )
    _, filing, gas_cost, *_ = read(report(RATES, GAS_COST + rows))

    assert [(c.number, c.area, c.confidential, [str(row.amount) for row in c.rows]) for c in gas_cost.customers] == [
        ("801", "unincorporated", False, ["4.20", "4.10", "4.30"]),
        ("802", None, True, ["0.5000"]),
        ("804", None, False, ["5.10", "5.20"]),
    ]
    assert unresolved(filing) == ["1.00", "2.00", "4.40"]


def test_service_charges_run_into_one_line():
    rows = (
        "410001 Opt-01 Turn-on Fee: to start gas $25.00 410002 Visit Fee: when we Opt-02 call in person $15.00 "
        "Valve Fee: for fitting a 410003 Opt-03 safety valve $90.00 "
        "410004 0pt-04 Repair Fee ($30 + parts): for a broken meter $30.00 "
        "410005 Opt-05 Deposit: Owner $50.00 Renter $50.00 410006 Opt-06 Test: up to $20.00 per hour"
    )
    filing = read(report(RATES, FEES + rows)).filing

    assert [
        (fee.id, fee.name, [(str(p.amount), p.mode, p.label) for p in fee.prices]) for fee in filing.service_charges
    ] == [
        ("Opt-01", "Turn-on Fee", [("25.00", "fixed", None)]),
        ("Opt-02", "Visit Fee", [("15.00", "fixed", None)]),
        ("Opt-03", "Valve Fee", [("90.00", "fixed", None)]),
        ("Opt-04", "Repair Fee", [("30.00", "plus_cost", None)]),
        ("Opt-05", "Deposit", [("50.00", "fixed", "Owner"), ("50.00", "fixed", "Renter")]),
        ("Opt-06", "Test", [("20.00", "maximum", None)]),
    ]


def test_an_empty_table_is_a_section_and_a_missing_one_is_not():
    assert "service_charges" in read(report(RATES, FEES)).filing.sections
    assert "service_charges" not in read(report(RATES)).filing.sections


def test_cut_and_misread_ids_are_corrected_from_the_other_tariffs():
    first = report({"Safety Prog. Fee": "None is due.", "Storm Rider": "None is due.", **RATES})
    second = first.replace("501", "502").replace("Prog.", "Proq.").replace("Storm", "torm").replace("Resid", "esid")
    found = document(first + first.replace("501", "503") + second)

    assert [schedule.id for schedule in found.tariffs[2].filing.schedules] == [
        "Safety Prog. Fee",
        "Storm Rider",
        "Residential",
    ]


def test_wording_loses_page_headers_and_markup_and_is_rejoined():
    text = report(
        {
            "Terms": "**PAYMENT:** Each <u>bill</u> goes out by mail\x1b[31m on the first working day of the\n@@\n"
            "month to Billing\\_Desk, $\\hbox{unless asked}$ otherwise.\n\n(a) A second clause."
        }
    ).replace(" " * 24 + "@@", NEW_PAGE)

    assert read(text).wording.passages[0].text.split("\n") == [
        "PAYMENT: Each bill goes out by mail on the first working day of the month to Billing_Desk, "
        "unless asked otherwise.",
        "(a) A second clause.",
    ]


def test_words_split_across_cells_are_rejoined():
    text = report(
        {"Terms": "Every customer is mailed a bill.\nThe Company sends a notice to each cus\tstomer who is late."}
    )
    [passage] = read(text).wording.passages

    assert passage.text.endswith("to each customer who is late.")
    assert passage.damaged


def test_a_paragraph_read_several_times_is_kept_once():
    sound = "The yearly review compares the cost of the gas bought with the money collected for it. " * 8
    garbled = [sound.replace("review", "revlew"), sound, sound.replace("money", "mcney"), sound.replace("cost", "coat")]
    other = "\n".join(f"A yearly review of money and cost is number {number} here." for number in range(5))
    passage = read(report({"Cost of Gas": "\n".join(garbled), "Other": other})).wording.passages[0]

    assert (passage.text, passage.damaged) == (sound.strip(), True)


def test_meter_tiers_have_bounds():
    text = "Small meters (capacity up to 300 cubic feet per hour):\nCustomer Charge $20.00\n"
    [charge] = read(report({"Residential": text})).filing.schedules[0].charges

    assert charge.tier == Tier(name="up to 300 cfh", up_to=Decimal(300), unit="cfh")


def test_worked_bills_are_examples():
    text = "Customer Charge $10.00\nSample bills (cost of gas at $5.00):\n0 Mcf $10.00\n4 Mcf $30.00"
    filing = read(report({"Residential": text})).filing

    assert [(e.usage, e.total, e.gas_cost) for e in filing.schedules[0].examples] == [(0, 10, 5), (4, 30, 5)]
    assert charges(filing) == ["customer_charge 10.00/month"]


def test_rate_relief_inside_the_gas_cost():
    text = "The charge is $0.12 per Ccf. It is included in the cost of gas for bills rendered on or after 10/01/2023."
    [charge] = read(report({"Rate Relief": text})).filing.schedules[0].charges

    assert (charge.kind, charge.included_in, charge.start) == ("rate_relief", "gas_cost", date(2023, 10, 1))


def test_a_phased_rate_ends_when_the_next_begins():
    text = "Rates effective 1/1/2025:\nCustomer Charge $14.00\nRates effective 1/1/2026:\nCustomer Charge $15.00"

    assert [charge.end for charge in read(report({"R-1": text})).filing.schedules[0].charges] == [
        date(2025, 12, 31),
        None,
    ]


def test_a_rider_is_limited_only_by_its_text():
    schedules = {
        "Tax Rider": "This rider applies to residential customers in the incorporated areas.",
        "Rate Case": "This applies to customers in the incorporated and unincorporated areas.",
    }

    assert [(s.classes, s.areas) for s in read(report(schedules)).filing.schedules] == [
        (("residential",), ("incorporated",)),
        ((), ()),
    ]


def test_classes_fall_back_on_the_services_section_and_schedules_for_the_same_customers_get_variants():
    services = "SERVICES\nTYPE OF SERVICE   SERVICE DESCRIPTION\nB   Commercial Sales\n"
    filing = read(report({"G-1": "Customer Charge $20.00", "G-2": "Customer Charge $70.00"}, services)).filing

    assert [(s.classes, s.variant) for s in filing.schedules] == [(("commercial",), "G-1"), (("commercial",), "G-2")]


@pytest.mark.parametrize(
    ("schedule", "text", "expected"),
    [
        ("Payment", "A bill is delinquent after twenty (20) days.", {"days_to_pay": "20"}),
        ("Payment", "Pay it: bills are due by the 10th of each month.", {"due_day": "10"}),
        ("Payment", "We add a 5% late charge.", {"late_fee_percent": "5"}),
        ("PGA", "Lost and unaccounted for gas is limited to 4.5% of purchases.", {"loss_cap_percent": "4.5"}),
        ("PGA", "The price is multiplied by 1.04 for unaccounted gas.", {"loss_factor": "1.04"}),
        ("PGA", "Balances earn interest at 6% per annum.", {"interest_percent": "6"}),
        (
            "PGA",
            "We use the Public Utility Commission rate for Customer Deposits.",
            {"interest_basis": "PUC customer deposit rate"},
        ),
        (
            "RCE",
            "It runs for about three years, to recover up to $9,000.",
            {"recovery_months": "36", "recovery_cap": "9000"},
        ),
        ("RCE", "It is billed for a twelve-month period.", {"recovery_months": "12"}),
        ("Payment", "A 10% penalty is added to bills paid late.", {"late_fee_percent": "10"}),
        ("Rider FF", "The Company pays a franchise fee of 3% of gross receipts.", {"franchise_fee_percent": "3"}),
    ],
)
def test_terms(schedule, text, expected):
    assert terms(text, schedule) == {(name, None): value for name, value in expected.items()}


def test_weather_terms():
    text = """
        It applies from November through January, by the weather station in Dunlap.
        Normal HDD values: November 210, December 402.5.
        The base load per bill is:
        Residential: 11
        """

    assert terms(text, "WNA") == {
        ("weather_station", None): "Dunlap",
        ("weather_months", None): "November, December, January",
        ("weather_normal_degree_days", "November"): "210",
        ("weather_normal_degree_days", "December"): "402.5",
        ("weather_base_load", "residential"): "11",
        ("weather_formula", None): "not recognised",
    }


def test_a_page_header_takes_no_digits_from_the_price_before_it():
    text = report({"Residential": "Customer Charge $22.30 COMPANY NAME: MESQUITE FLATS GAS CO."})

    assert charges(read(text).filing) == ["customer_charge 22.30/month"]


def test_a_page_break_inside_a_figure_is_damage():
    filing = read(report({"Residential": "Customer Charge $12.00\nAll Mcf $3@.25 per Mcf"}).replace("@", "\f")).filing

    assert (charges(filing), unresolved(filing)) == (["customer_charge 12.00/month"], ["3 .25"])


def test_a_title_that_disagrees_with_the_price_is_flagged():
    filing = read(report(RATES, FEES + "410001\tOpt-01\t\tRepair Fee ($30 + parts): for a meter $45.00")).filing

    assert ([price.amount for price in filing.service_charges[0].prices], unresolved(filing)) == ([45], ["30"])


def test_tabs_saved_as_four_spaces_still_make_columns():
    text = report({"Home": "Customer Charge $12.00\nAll Ccf $0.50", "Shop": "Customer Charge $20.00"})

    assert [schedule.id for schedule in read(text.replace(" " * 24, " " * 4)).filing.schedules] == ["Home", "Shop"]
