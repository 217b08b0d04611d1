"""Riders in other words: their sign, their days, and those whom they exempt."""

from datetime import date

import pytest

from tests.extract.reports import LAYOUTS, describe, read, report, unresolved
from tests.extract.test_riders_in_reports import CHARGE, GAS, HEAD, RATE_CASE, franchise, rider_of, tariff

SURCHARGE = "Surcharge   $0.19 per bill"
FEES = "These percentages of the total bill are added:\nAlder   4%\nCedar   3%"


def days(filing):
    return [(str(charge.start), str(charge.end)) for charge in rider_of(filing).charges]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_credit_table_by_codes_that_end_in_a_year(layout):
    rider = (
        "TAX CREDIT\nBills from October 1, 2024 through the last day of February 2025 shall be reduced by the "
        "following amounts:\nRate Schedule   Per Ccf\nR-40-GRIP 2024   $0.0150\nGS-41-GRIP 2024   $0.0080"
    )
    base = HEAD.format("incorporated") + CHARGE + GAS
    filing = read(report({"R-40-GRIP 2024": base, "TC-1": rider}, layout=layout)).filing

    [credit] = [charge for own in filing.schedules[1:] for charge in own.charges]
    assert (str(credit.amount), credit.unit, credit.end, filing.unresolved) == ("-0.0150", "Ccf", date(2025, 2, 28), ())


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "words", ["These amounts will be subtracted from each monthly bill:", "The excess is returned to customers thus:"]
)
def test_a_table_that_lowers_bills(words, layout):
    text = f"RIDER TA\n{words}\nResidential   $0.60 per month\nCommercial   $2.10 per month"

    charges = rider_of(tariff(text, name="Rider TA", layout=layout)).charges

    assert [str(charge.amount) for charge in charges] == ["-0.60", "-2.10"]


def test_a_one_time_credit_applied_to_a_months_bills():
    text = "TAX CREDIT\nA one-time credit of $6.00 per customer will be applied to February 2025 bills."

    assert days(tariff(text, name="TC")) == [("2025-02-01", "2025-02-28")]


@pytest.mark.parametrize(
    ("words", "start", "end"),
    [
        ("from the first day of November 2024 to the last day of April 2025", "2024-11-01", "2025-04-30"),
        ("from the last day of November 2024 to the first day of April 2025", "2024-11-30", "2025-04-01"),
        ("from November 1 through March 31, 2025", "2024-11-01", "2025-03-31"),
        ("from October 1, 2024 through and including May 31, 2025", "2024-10-01", "2025-05-31"),
        ("for 24 billing cycles beginning with October 2024", "2024-10-01", "2026-09-30"),
        ("for a 24-month period commencing November 1, 2024", "2024-11-01", "2026-10-31"),
    ],
)
def test_a_period(words, start, end):
    assert days(tariff(f"{RATE_CASE}A surcharge of $0.19 per bill applies {words}.")) == [(start, end)]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_duration_counts_from_its_own_start(layout):
    text = f"{RATE_CASE}Applies only in the cities listed, for 36 months beginning March 1, 2024. Amounts are per bill."
    filing = tariff(f"{text}\nCity   Residential   Commercial\nAlder   $1.10   $2.20", layout=layout)

    assert {end for _, end in days(filing)} == {"2027-02-28"}


@pytest.mark.parametrize(
    "words", ["from April 1, 2025 through April 30, 2025", "from April 1 through April 30, 2025", "April 1-30, 2025"]
)
def test_a_yearly_fee_for_each_service_line_beside_the_sum_remitted(words):
    text = (
        f"PIPELINE SAFETY FEE\nThere is a one-time customer charge of $0.97 per service line. It is collected {words}. "
        "The Company remitted $250,000.00 to the Commission."
    )
    filing = tariff(text, name="PSF")

    assert (days(filing), filing.unresolved) == ([("2025-04-01", "2025-04-30")], ())


@pytest.mark.parametrize(
    ("text", "towns"),
    [
        (f"This rider is not applicable to customers in Cedar.\n{SURCHARGE}", ("Alder", "Birch Hollow")),
        (f"{SURCHARGE}\nCustomers in Cedar are not subject to this surcharge.", ("Alder", "Birch Hollow")),
        (f"Applies to Alder and Cedar.\n{SURCHARGE}", ("Alder", "Cedar")),
    ],
)
def test_the_towns_that_pay(text, towns):
    rider = rider_of(tariff(RATE_CASE + text))

    assert (rider.territory, [charge.cities for charge in rider.charges]) == (towns, [()])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_class_that_is_exempt_is_not_the_one_that_pays(layout):
    rider = rider_of(tariff(f"{RATE_CASE}It is not applicable to industrial customers.\n{SURCHARGE}", layout=layout))

    assert [describe(charge) for charge in rider.charges] == ["rate_case_surcharge 0.19/month"]
    assert "residential" in rider.classes
    assert "industrial" not in rider.classes


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "text",
    [
        f"This rider does not apply in unincorporated areas.\n{SURCHARGE}",
        f"{SURCHARGE}\nCedar customers are exempt.",
        f"{SURCHARGE}\nThe surcharge will not be billed in Cedar.",
        f"{SURCHARGE}\nBilling of this surcharge is suspended.",
    ],
)
def test_a_limit_that_is_not_used_leaves_the_price_unresolved(text, layout):
    assert unresolved(tariff(RATE_CASE + text, layout=layout)) == ["0.19"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"Effective October 1, 2024.\n{FEES}", [("None", "None")] * 2),
        (f"Effective January 1, 2025.\n{FEES}", [("2025-01-01", "None")] * 2),
        (f"{FEES} (effective January 1, 2025)", [("None", "None"), ("2025-01-01", "None")]),
        (f"{FEES}\nThe Cedar franchise expires June 30, 2026.", [("None", "None"), ("None", "2026-06-30")]),
    ],
)
def test_the_days_of_a_franchise_fee(text, expected):
    assert days(franchise(text)) == expected


def test_a_later_date_that_is_not_placed_leaves_a_franchise_fee_unresolved():
    assert unresolved(franchise(f"{FEES}   01/01/2025")) == ["3"]


@pytest.mark.parametrize("words", [" except for public authority customers.", ". Public authorities are exempt."])
def test_a_class_that_a_franchise_fee_exempts(words):
    filing = franchise(f"A fee of 4% of the total bill is added{words}")

    [charge] = rider_of(filing).charges
    assert "residential" in charge.classes
    assert "public_authority" not in charge.classes
    assert [item.suggestion.classes for item in filing.unresolved] == [("public_authority",)]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("text", "end"),
    [
        ("A surcharge of $0.19 per bill applies for the year beginning February 1, 2025.", "2026-01-31"),
        (f"For the program year commencing February 1, 2025:\n{SURCHARGE}", "2026-01-31"),
        (f"This rider applies during the 18-month period starting February 1, 2025.\n{SURCHARGE}", "2026-07-31"),
        ("A surcharge of $0.19 per bill applies in the quarter that begins on February 1, 2025.", "2025-04-30"),
        ("A surcharge of $0.19 per bill applies each year beginning February 1, 2025.", "None"),
        ("A surcharge of $0.19 per bill applies for the year beginning February 1, 2025 and thereafter.", "None"),
    ],
)
def test_a_term_that_is_named_by_its_first_day(text, end, layout):
    assert days(tariff(RATE_CASE + text, layout=layout)) == [("2025-02-01", end)]


def test_a_term_of_unknown_length_leaves_the_price_unresolved():
    text = "A surcharge of $0.19 per bill applies during the fifteen-month period beginning February 1, 2025."

    assert unresolved(tariff(RATE_CASE + text)) == ["0.19"]


def test_a_franchise_fee_for_one_year():
    assert days(franchise(f"For the year beginning March 1, 2025.\n{FEES}")) == [("2025-03-01", "2026-02-28")] * 2


def test_a_base_rate_outlasts_the_year_that_it_begins_in():
    filing = tariff(RATE_CASE + SURCHARGE, charge=f"For the year beginning October 1, 2024:\n{CHARGE}")

    assert [charge.end for charge in filing.schedules[0].charges] == [None, None]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("Each bill is raised by the factor for its city:\nCity   Factor\nAlder   0.04\nCedar   0.025", "0.025 0.04"),
        ("City   Multiplier\nAlder   1.045\nCedar   1.02", "1.02 1.045"),
        ("The fee is 0.04 in Alder and 0.03 in Cedar.", "0.03 0.04"),
        ("City   Percent\nAlder   4\nCedar   3.5", "3.5 4"),
        (f"{FEES}\nBirch Hollow   0.02", "0.02"),
        ("A fee of 4% (0.04) of the total bill is added under Sections 2.1 and 2.4 of Ordinance 12.05.", ""),
    ],
)
def test_a_franchise_rate_with_no_percent_sign_is_unresolved(text, numbers, layout):
    filing = franchise(text, layout)

    assert unresolved(filing) == numbers.split()
    assert rider_of(filing).territory == ()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "words",
    [
        "Schools in Alder are exempt.",
        "In Alder, no fee is charged to the school district.",
        "The fee is waived for churches within the City of Alder.",
    ],
)
def test_a_group_that_one_city_exempts_from_its_franchise_fee(words, layout):
    filing = franchise(f"{FEES}\n{words}", layout)

    alder, cedar = rider_of(filing).charges
    [unsure] = [item.suggestion for item in filing.unresolved]
    assert (alder.classes, cedar.classes) == (("residential", "industrial", "transportation"), ())
    assert (unsure.classes, unsure.territory) == (("commercial", "public_authority"), ("Alder",))


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "text",
    [
        f"Applies to all customers except schools in Alder.\n{SURCHARGE}",
        f"{SURCHARGE}\nThe surcharge is not billed to hospitals.",
        f"{SURCHARGE}\nPublic schools are exempt.",
    ],
)
def test_a_surcharge_is_unresolved_for_the_classes_of_an_exempt_group(text, layout):
    filing = read(report({"RCE": RATE_CASE + text}, layout=layout)).filing

    assert [charge.classes for charge in rider_of(filing).charges] == [("residential", "industrial", "transportation")]
    assert [item.suggestion.classes for item in filing.unresolved] == [("commercial", "public_authority")]


def test_an_exempt_group_outside_the_tariffs_classes_changes_nothing():
    filing = tariff(f"{RATE_CASE}{SURCHARGE}\nState agencies are exempt.")

    assert ([charge.classes for charge in rider_of(filing).charges], filing.unresolved) == ([()], ())


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_town_of_an_exempt_group_is_not_the_only_one_flagged(layout):
    filing = tariff(f"{RATE_CASE}{SURCHARGE}\nSchools in Alder are exempt.", layout=layout)

    assert [item.suggestion.territory for item in filing.unresolved] == [()]


def test_an_unknown_exempt_group_may_be_in_any_class():
    filing = tariff(f"{RATE_CASE}{SURCHARGE}\nMembers of the cooperative are exempt.")

    assert (rider_of(filing).charges, unresolved(filing)) == ((), ["0.19"])


def test_an_exemption_from_a_tax_limits_no_surcharge():
    filing = tariff(f"{RATE_CASE}{SURCHARGE}\nThese receipts are exempt from sales tax.")

    assert ([charge.classes for charge in rider_of(filing).charges], filing.unresolved) == ([()], ())


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("text", "towns"),
    [
        (f"Participating cities: Alder, Cedar\n{SURCHARGE}", ("Alder", "Cedar")),
        (f"Towns covered: Cedar and Birch Hollow\n{SURCHARGE}", ("Birch Hollow", "Cedar")),
        (f"Participating cities: Alder\n{SURCHARGE}", ("Alder",)),
        (f"Applies in the cities of Alder and Elm\n{SURCHARGE}", ("Alder", "Elm")),
        ("Cities: Alder, Cedar\nResidential   $0.19 per bill\nCommercial   $0.55 per bill", ("Alder", "Cedar")),
    ],
)
def test_a_list_of_cities_with_no_stop_before_the_price(text, towns, layout):
    filing = tariff(RATE_CASE + text, layout=layout)

    rider = rider_of(filing)
    assert (rider.territory, {charge.cities for charge in rider.charges}, filing.unresolved) == (towns, {()}, ())


@pytest.mark.parametrize(
    "text",
    [
        "Participating cities: Alder, Elm Grove Recovery Surcharge $0.19 per bill",
        "Cities: Alder, Elm Surcharge $0.19 per bill Cities: Cedar, Fir Surcharge $0.19 per bill",
    ],
)
def test_a_run_in_list_that_cannot_be_placed_flags_every_town(text):
    filing = tariff(RATE_CASE + text, layout="reflowed")

    assert (rider_of(filing).charges, rider_of(filing).territory) == ((), ())
    assert {item.suggestion.territory for item in filing.unresolved} == {()}
