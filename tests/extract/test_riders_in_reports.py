"""A report's riders: whom they leave out, when they end, what they apply to, and what is billed only once."""

from datetime import date

import pytest

from tests.extract.reports import LAYOUTS, charges, read, report, unresolved

GAS = "\nAll Ccf   $0.30 per Ccf\n"
HEAD = "RESIDENTIAL SERVICE\nApplies to residential customers in {} areas.\nMONTHLY RATE\n"
CHARGE = "Customer Charge   $20.00 per month"
RATE_CASE = "RATE CASE EXPENSE SURCHARGE\n"
FRANCHISE = "FRANCHISE FEE ADJUSTMENT\n"
TOWNS = ("Alder", "Birch Hollow", "Cedar")


def customers(area, towns):
    rows = (
        f"{n}   N   Ccf   $.5000   10/01/2024\nCUSTOMER NAME   {town} ({area})\n" for n, town in enumerate(towns, 1)
    )
    head = "CUSTOMERS\nRRC CUSTOMER NO   CONFIDENTIAL?   BILLING UNIT   PGA CURRENT CHARGE   PGA EFFECTIVE DATE\n"
    return head + "".join(rows) + "SERVICES\nTYPE OF SERVICE   SERVICE DESCRIPTION\nA   Residential Sales\n"


def tariff(rider, *, name="RCE", area="incorporated", charge=CHARGE, towns=TOWNS, layout="columns"):
    schedules = {"R-1": HEAD.format(area) + charge + GAS, name: rider}
    return read(report(schedules, customers(area, towns), layout=layout)).filing


def rider_of(filing):
    return filing.schedules[-1]


def franchise(text, layout="columns"):
    return tariff(FRANCHISE + text, name="Rider FF", layout=layout)


@pytest.mark.parametrize("rest", ["and all other charges", "and any applicable surcharges", "plus riders"])
def test_a_franchise_fee_on_riders_too(rest):
    text = (
        f"This percentage of the customer charge, usage charge, cost of gas {rest} is billed:\nAlder   4%\nCedar   3%"
    )

    alder, _ = rider_of(franchise(text)).charges

    assert {"gas_cost", "customer_charge", "rate_case_surcharge", "other"} <= set(alder.percent_of)


def test_a_franchise_fee_on_named_charges_leaves_riders_out():
    text = "This rider adds a percentage of the customer charge and cost of gas:\nAlder   4%\nCedar   3%"

    assert rider_of(franchise(text)).charges[0].percent_of == ("gas_cost", "customer_charge")


@pytest.mark.parametrize("span", ["lie between 3% and 5%", "range from 2 to 4.5 percent", "are usually 2%-5%"])
def test_a_range_of_franchise_fees_is_no_rate(span):
    filing = franchise(f"Each city sets its own fee. The fees {span}.")

    assert not (rider_of(filing).charges or rider_of(filing).terms or filing.unresolved)


@pytest.mark.parametrize(
    "text",
    [
        "Besides sales tax of 8.25%, these percentages of the total bill are added:\nAlder   4%\nCedar   3%",
        "The fee on the total bill is 4% in Alder and 3% in Cedar before sales tax of 8.25%.",
    ],
)
def test_franchise_rows_beside_a_sales_tax_are_not_lost(text):
    filing = franchise(text, "reflowed")

    recorded = {str(charge.amount): charge.cities for charge in rider_of(filing).charges}
    assert recorded.items() <= {"4": ("Alder",), "3": ("Cedar",)}.items()
    assert sorted([*recorded, *unresolved(filing)]) == ["3", "4"]


CONSERVATION = "CONSERVATION PROGRAM RIDER\nThe program pays rebates on new furnaces.\nThe rate is ${} per month."
WITH_RIDER = f"{CHARGE}\nConservation Surcharge   $0.07 per month\nTotal Customer Charge   $20.07 per month"


def test_a_rider_inside_a_total_is_billed_once():
    filing = tariff(CONSERVATION.format("0.07"), name="Rider CP", charge=WITH_RIDER)

    assert charges(filing) == ["customer_charge 20.00/month", "other 0.07/month", "volumetric 0.30/Ccf"]
    assert not filing.unresolved


def test_a_rider_that_differs_from_its_part_of_a_total_is_unresolved():
    filing = tariff(CONSERVATION.format("0.09"), name="Rider CP", charge=WITH_RIDER)

    assert charges(filing) == ["customer_charge 20.07/month = 20.00 + 0.07", "volumetric 0.30/Ccf"]
    assert unresolved(filing) == ["0.09"]


def test_another_rider_of_the_same_amount_is_billed_as_well():
    filing = tariff(f"{RATE_CASE}A surcharge of $0.07 per month applies.", charge=WITH_RIDER)

    assert charges(filing)[:2] == ["customer_charge 20.07/month = 20.00 + 0.07", "rate_case_surcharge 0.07/month"]


@pytest.mark.parametrize("words", ["after May 31, 2025", "on or after June 1, 2025"])
def test_not_on_bills_rendered_after_a_day_is_an_end(words):
    text = f"{RATE_CASE}All customers   $0.40 per month\nThis surcharge shall not be charged on bills rendered {words}."

    [charge] = rider_of(tariff(text)).charges

    assert (charge.start, charge.end) == (None, date(2025, 5, 31))


def test_a_start_in_the_line_over_a_riders_table():
    text = (
        "INCOME TAX CREDIT\nStarting with bills rendered November 1, 2024, the tax saving is passed on to customers "
        "as a credit on every monthly bill, as follows:\nResidential   $(0.45)\nCommercial   $(1.30)"
    )

    assert "other -0.45/month [residential] [2024-11-01]" in charges(tariff(text, name="Rider ITC"))


def test_customers_within_a_city_are_no_condition():
    text = (
        "RELOCATION SURCHARGE\nCustomers within the City of Alder are billed $0.011 per Ccf, and, from "
        "December 1, 2024, customers within the City of Cedar are billed $0.022 per Ccf."
    )

    found = [(charge.cities, charge.start) for charge in rider_of(tariff(text, name="Rider RS")).charges]

    assert found == [(("Alder",), None), (("Cedar",), date(2024, 12, 1))]


def excepting(words, **options):
    return tariff(f"{RATE_CASE}Applies to all customers, except {words}.\nSurcharge   $0.40 per month", **options)


@pytest.mark.parametrize(
    ("words", "area", "territory"),
    [
        ("customers within the City of Alder", "incorporated", ("Birch Hollow", "Cedar")),
        ("in Alder and Cedar, which settled", "incorporated", ("Birch Hollow",)),
        ("the City of Dogwood", "incorporated", ()),
        ("those inside the City of Alder", "unincorporated", ()),
    ],
)
def test_a_rider_is_for_the_towns_that_it_does_not_leave_out(words, area, territory):
    filing = excepting(words, area=area)

    assert (rider_of(filing).territory, [charge.area for charge in rider_of(filing).charges]) == (territory, [None])
    assert not filing.unresolved


@pytest.mark.parametrize(
    ("words", "options"),
    [
        ("in Alder", {"area": "unincorporated"}),
        ("in Alder", {"towns": ()}),
        ("customers in the City of Alder who heat with gas", {}),
    ],
)
def test_an_exception_that_the_towns_do_not_settle_is_unresolved(words, options):
    assert unresolved(excepting(words, **options)) == ["0.40"]


def test_a_rider_that_leaves_out_every_town_is_no_rate():
    filing = excepting("the Cities of Alder, Birch Hollow and Cedar")

    assert not (rider_of(filing).charges or filing.unresolved)


def test_a_town_that_only_the_customers_table_names_limits_a_price():
    [charge] = rider_of(tariff(f"{RATE_CASE}Alder customers pay a surcharge of $0.40 per month.")).charges

    assert charge.cities == ("Alder",)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "title", ["RATE CASE SURCHARGE - CITY OF BIRCH HOLLOW", "Rate Case Rider, City of Birch Hollow"]
)
def test_a_town_in_a_riders_title(title, layout):
    rider = rider_of(tariff(f"{title}\nEach bill carries a surcharge of $0.40 per month.", layout=layout))

    assert [charge.cities or rider.territory for charge in rider.charges] == [("Birch Hollow",)]


def test_an_unknown_town_in_a_run_in_title_is_unresolved():
    text = "RATE CASE SURCHARGE - CITY OF DOGWOOD\nEach bill carries a surcharge of $0.40 per month."

    assert unresolved(tariff(text, layout="reflowed")) == ["0.40"]


def test_a_penalty_for_gas_taken_in_a_curtailment_is_no_rate():
    text = f"{HEAD.format('incorporated')}{CHARGE}{GAS}Unauthorized use carries a penalty of $2.00 per Ccf."
    filing = read(report({"R-1": text})).filing

    assert ([str(item.amount) for item in filing.non_rates], filing.unresolved) == (["2.00"], ())


def test_a_tariff_keeps_no_copy_of_a_rider_for_another_size():
    rider = f"{RATE_CASE}Small Commercial   $0.50 per month\nLarge Commercial   $7.00 per month"
    filing = read(report({"C-1": f"SMALL COMMERCIAL SERVICE\n{CHARGE}{GAS}", "RCE": rider})).filing

    assert [schedule.id for schedule in filing.schedules if schedule.charges] == ["C-1", "RCE (small)"]
    assert [str(item.amount) for item in filing.non_rates] == ["7.00"]


def test_not_domestic_is_not_residential():
    text = f"Applies to commercial customers and to others whose use is not domestic.\n{CHARGE}{GAS}"

    assert read(report({"G-1": text})).filing.schedules[0].classes == ("commercial",)


def test_the_area_in_the_heading_that_lists_the_cities():
    text = (
        "Bills are due in ten days. RESIDENTIAL UNINCORPORATED RATES FOR THE TOWNS OF ALDER AND CEDAR: "
        "Customer Charge $20.00. All Ccf $0.30 per Ccf."
    )
    [base] = read(report({"R-1": text})).filing.schedules

    assert (base.areas, base.territory) == (("unincorporated",), ("Alder", "Cedar"))


def test_a_fee_named_in_passing_keeps_its_hours():
    fees = "The reconnect fee is $30.00 during business hours. The reconnect fee is $55.00 after hours."
    [fee] = read(report({"R-1": f"{HEAD.format('incorporated')}{CHARGE}{GAS}{fees}"})).filing.service_charges

    assert [str(price.amount) for price in fee.prices if price.label == "after hours"] == ["55.00"]


@pytest.mark.parametrize("label", ["RRC DOCKET NO: GUD 10900", "CITY ORDINANCE NO: 24-7"])
def test_a_field_of_the_reasons_opens_them_when_their_heading_is_lost(label):
    filing = read(report({"R-1": HEAD.format("incorporated") + CHARGE + GAS}, label)).filing

    assert filing.dockets or filing.ordinance
    assert [schedule.id for schedule in filing.schedules] == ["R-1"]


@pytest.mark.parametrize("stamp", ["Page 2", "GSD - 1 TARIFF REPORT Page 2"])
def test_a_page_number_with_no_count_is_no_schedule(stamp):
    text = report({"R-1": HEAD.format("incorporated") + CHARGE + GAS})
    filing = read(text.replace("per month\n", f"per month\n{stamp}\n")).filing

    assert [(schedule.id, len(schedule.charges)) for schedule in filing.schedules] == [("R-1", 2)]
