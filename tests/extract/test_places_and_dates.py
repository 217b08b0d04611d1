"""The cities, dates, classes and fees that stand around a schedule's prices."""

import textwrap
from datetime import date

import pytest

from rrc_tariffs.extract.rates.phrases.places import cities_in
from rrc_tariffs.model import Filing
from tests.extract.reports import PAGE_HEAD, charges, read, report

RATES = "MONTHLY RATE\nCustomer Charge   $20.00 per month\nVolumetric Charge   $3.00 per Mcf\n"
TITLE = "MESQUITE FLAT GAS COMPANY\nRATE SCHEDULE R-1\nRESIDENTIAL GAS SERVICE\n"
DATED = f"{TITLE}Effective: March 1, 2022\n"
RIDER = "Mesquite Flat Gas\nRider STM\nSTORM COST SURCHARGE\n\nEffective Date: April 1, 2021\n\n"
NAMES = (
    *("Peñitas", "De Leon", "La Porte", "Village of the Hills", "St. Jo", "Lago del Sol", "De la Vista"),
    *("McAllen", "The Colony", "O'Donnell", "Morgan's Point", "Álamo Alto", "West Lake Hills", "Winters"),
)


def sheet(text: str) -> Filing:
    return read(f"{DATED}\n{text}\n\n{RATES}").filing


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("names", ["{}, Ashby and Corvale", "Ashby, {} and Corvale", "Ashby, Corvale and {}"])
@pytest.mark.parametrize("opening", ["Applies to homes in the cities of", "Available in", "Cities served:"])
def test_a_name_is_kept_whole(opening: str, names: str, name: str) -> None:
    [schedule] = sheet(f"{opening} {names.format(name)}.").schedules

    assert set(schedule.territory) == {"Ashby", "Corvale", name}


@pytest.mark.parametrize("width", range(56, 100, 3))
@pytest.mark.parametrize("layout", ["columns", "flat", "pipes"])
def test_a_wrapped_list_is_read_in_full(layout: str, width: int) -> None:
    sentence = f"Applies to residential customers in the cities of {', '.join(NAMES)} and Ashby, Texas."
    text = report({"R-1": f"{textwrap.fill(sentence, width)}\n{RATES}"}, layout=layout)

    assert set(read(text).filing.schedules[0].territory) == {*NAMES, "Ashby"}


@pytest.mark.parametrize(
    ("text", "cities"),
    [
        ("Applies in the Cities of Ashby, Dunn and Town of Corvale.", ("Ashby", "Corvale", "Dunn")),
        ("Applies in the Village of the Hills.", ("Village of the Hills",)),
        ("RATES FOR THE CITIES OF ASHBY, ST. JO and MCALLEN:", ("Ashby", "McAllen", "St. Jo")),
        ("Applies in the unincorporated areas of Corley, Dunn and Kessler Counties.", ()),
        ("Applies to all customers except those in the cities of Ashby and Dunn.", ()),
        ("Applies in all towns other than the following towns:\nAshby\nDunn", ()),
        ("Offered in all territories served by the Company.\n\n      On and After\n      March 1, 2022", ()),
        ("Available in the service area.\n\n    Heating     Cooling\nJanuary 2022    0.14     0.46", ()),
    ],
)
def test_what_is_a_city_served(text: str, cities: tuple[str, ...]) -> None:
    assert sheet(text).schedules[0].territory == cities


def test_cities_that_are_left_out_are_not_named() -> None:
    assert cities_in("It is billed in the City of Ashby. It does not apply in the City of Dunn.", "") == ("Ashby",)


@pytest.mark.parametrize(
    "stamp",
    [
        "Cancelled by Fourth Revised Sheet No. 14 Effective 05/01/2023",
        "CANCELED May 1, 2023",
        "Superseded by Sheet No. 2 on May 1, 2023",
        "This schedule is cancelled effective May 1, 2023.",
    ],
)
@pytest.mark.parametrize(("title", "effective"), [(TITLE, None), (DATED, date(2022, 3, 1))])
def test_a_cancellation_ends_a_sheet(title: str, effective: date | None, stamp: str) -> None:
    filing = read(f"{title}\n{RATES}\n{stamp}\n").filing

    assert (filing.effective, filing.schedules[0].end) == (effective, date(2023, 4, 30))


def test_the_sheet_that_one_cancels_does_not_end_it() -> None:
    filing = sheet("Cancels Third Revised Sheet No. 14 Effective 05/01/2020")

    assert (filing.effective, filing.schedules[0].end) == (date(2022, 3, 1), None)


def test_a_cancellation_ends_a_riders_price_in_a_report() -> None:
    rider = "STORM SURCHARGE\nSurcharge   $1.50 per month\nCancelled by Ordinance No. 12 effective 05/01/2025"
    [charge] = read(report({"R-1": RATES, "Rider STM": rider})).filing.schedules[1].charges

    assert (charge.start, charge.end) == (None, date(2025, 4, 30))


@pytest.mark.parametrize("words", ["on bills rendered through", "for meters read until", "effective through"])
def test_a_last_day_is_no_start(words: str) -> None:
    filing = read(f"{RIDER}Customers pay a surcharge of $1.50 per month {words} September 30, 2021.").filing
    [charge] = filing.schedules[0].charges

    assert (filing.effective, charge.start, charge.end) == (date(2021, 4, 1), None, date(2021, 9, 30))


def test_a_last_day_is_no_effective_date() -> None:
    assert read(f"{TITLE}Effective until March 1, 2022\n\n{RATES}").filing.effective is None


def test_a_date_that_wraps_in_a_footer_is_read() -> None:
    footer = f"Issued: December 20, 2022        Effective: For gas billed on or after\n{' ' * 44}January 1, 2023\n"

    assert read(f"{TITLE}\n{RATES}\n{footer}").filing.effective == date(2023, 1, 1)


def test_a_title_is_found_under_a_long_letterhead() -> None:
    head = (
        "MESQUITE ENERGY CORP.\nD/B/A MESQUITE GAS\nAND MESQUITE FLAT GAS\nNORTH DIVISION\nRATE SHEET\n"
        "COMMERCIAL SERVICE\nRATE SCHEDULE NO.C-12-I-GRIP 2021\n"
    )
    [schedule] = read(head + RATES).filing.schedules

    assert (schedule.id, schedule.classes, schedule.divisions) == ("C-12-I-GRIP 2021", ("commercial",), ("North",))


def test_a_header_whose_values_stand_before_their_labels() -> None:
    header = (
        "N BILLS RENDERED: Y GAS CONSUMED: 03/01/2022 OPERATOR NO: INACTIVE DATE: EFFECTIVE DATE: "
        "ORIGINAL CONTRACT DATE: RECEIVED DATE: 03/09/2022\nSCHEDULE ID   DESCRIPTION\nR-1\n"
    )
    filing = read(PAGE_HEAD.format(code="DS", number=7) + header + RATES).filing

    assert (filing.effective, filing.bills_rendered, filing.gas_consumed) == (date(2022, 3, 1), False, True)


@pytest.mark.parametrize(
    ("title", "services", "classes"),
    [
        ("FIRM GAS", "A   Residential Sales", ("residential",)),
        ("GENERAL SERVICE", "B   Commercial Sales\nD   Public Authority Sales", ("commercial", "public_authority")),
        ("GENERAL SERVICE", "C   Industrial Sales", ("industrial",)),
        ("COMMERCIAL SERVICE", "A   Residential Sales\nB   Commercial Sales", ("commercial",)),
    ],
)
def test_services_gives_the_classes_that_a_schedule_leaves_open(title: str, services: str, classes: tuple) -> None:
    text = report({"20": f"{title}\n{RATES}"}, f"SERVICES\nTYPE OF SERVICE   SERVICE DESCRIPTION\n{services}\n")

    assert read(text).filing.schedules[0].classes == classes


@pytest.mark.parametrize("row", ["{0}    {1:30}{2:10}{0}", "{0}.   {1:30}{2:10}1{0}"])
def test_a_rows_number_is_no_fee(row: str) -> None:
    items = [("Returned Check Charge", "$25.00"), ("Turn-on Charge", ""), ("Meter in place", "$31.00")]
    rows = "\n".join(row.format(number, *item) for number, item in enumerate(items, 1))
    filing = read(f"{DATED}\n{RATES}\fMESQUITE FLAT GAS COMPANY\nLIST OF SERVICE CHARGES\n\n{rows}\n").filing

    assert [str(price.amount) for fee in filing.service_charges for price in fee.prices] == ["25.00", "31.00"]


def test_a_list_of_towns_runs_on_in_the_middle_of_a_name() -> None:
    text = "Applies to all customers in the Cities\nof Ashby, Corvale and the Towns of North\nLacey, Dunn and Elm."

    assert sheet(text).schedules[0].territory == ("Ashby", "Corvale", "Dunn", "Elm", "North Lacey")


def test_a_calendar_year_limits_a_surcharge() -> None:
    filing = read(f"{RIDER}Customers pay a surcharge of $1.50 per month during calendar year 2022.").filing
    [charge] = filing.schedules[0].charges

    assert (charge.start, charge.end) == (date(2022, 1, 1), date(2022, 12, 31))


def test_a_withdrawn_rider_ends_the_day_before() -> None:
    filing = read(f"{RIDER}The Company withdraws its storm surcharge effective June 1, 2021.").filing

    assert filing.schedules[0].end == date(2021, 5, 31)


@pytest.mark.parametrize("width", range(66, 92, 2))
def test_a_table_that_was_run_into_prose_is_read_at_any_width(width: int) -> None:
    terms = "Service is for the use of one residential customer at one point, and may not be resold or shared. " * 4
    rates = (
        "Monthly Rate Each bill is figured from the charges below: Customer Charge $18.00 per month Commodity Charge "
        "First 1,500 Ccf $0.091 per Ccf Next 8,500 Ccf $0.058 per Ccf Over 10,000 Ccf $0.042 per Ccf"
    )
    whole = read(report({"R-1": f"{terms}\n\n{rates}"})).filing
    wrapped = read(report({"R-1": f"{textwrap.fill(terms, width)}\n\n{textwrap.fill(rates, width)}"})).filing

    assert len(charges(whole)) == 4
    assert charges(wrapped) == charges(whole)
