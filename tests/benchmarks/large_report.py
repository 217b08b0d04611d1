"""An invented GSD-1 report of a large utility, whose CUSTOMERS table is nearly all of it."""

from datetime import date
from decimal import Decimal
from itertools import product

STEMS = ["Ash", "Bay", "Clay", "Deer", "Elm", "Fern", "Glen", "Holly", "Ivy", "Jade"]
ENDINGS = ["brook", "dale", "field", "ford", "haven", "land", "mont", "ton", "wood", "worth"]
SITES = ["", " Bluff", " Fork", " Hill", " Lake", " Mills", " Park", " Ridge", " Springs", " Wells"]
CITIES = [stem + ending + site for site, stem, ending in product(SITES, STEMS, ENDINGS)]
RATES = {
    "Residential": ("A", "15.00", "0.2000"),
    "Commercial": ("B", "25.00", "0.1500"),
    "Industrial": ("C", "90.00", "0.1000"),
}
AREAS = {"incorporated": "INC", "unincorporated": "ENVIRONS"}
ZONES = 4
ROWS_TO_A_PAGE = 22
UTILITY = "broad"
# The second city's residents, who are customer 20002, pay 15.00 and 100 Ccf at 0.2000, with gas at 0.4842.
QUESTION = ["--class", "residential", "--area", "incorporated", "--usage", "100ccf", "--on", "2020-03-15"]
CITY, CUSTOMER, TOTAL = CITIES[1], "20002", "83.42"


def gas_cost(city, month):
    return Decimal(4000 + city % ZONES * 500 + month * 171 % 2000).scaleb(-4)


def tab_line(cells):
    return "\t".join(cells)


SHAPES = {
    "tab": tab_line,
    "md": lambda cells: tab_line(cells).replace("$", "\\$"),
    "pipe": lambda cells: f"| {' | '.join(cells)} |".replace("$", "\\$"),
    "fixed": lambda cells: "".join(f"{cell:20}  " for cell in cells).rstrip(),
}


def page_head(number):
    yield ("RAILROAD COMMISSION OF TEXAS GAS SERVICES DIVISION GSD - 1 TARIFF REPORT",)
    yield "RRC COID: 7001", "COMPANY NAME: BROAD GAS COMPANY"
    yield "TARIFF CODE: DS", f"RRC TARIFF NO: {number}"


def customer_lines(number, area, cities, months):
    for row, (month, city) in enumerate(product(range(months), range(cities))):
        if row % ROWS_TO_A_PAGE == 0:
            yield from page_head(number)
            yield ("CUSTOMERS",)
            yield "RRC CUSTOMER NO", "CONFIDENTIAL?", "BILLING UNIT", "PGA CURRENT CHARGE", "PGA EFFECTIVE DATE"
        day = date(2020 + month // 12, month % 12 + 1, 1)
        customer = 20000 + 2 * city + (area == "unincorporated")
        yield str(customer), "N", "Ccf", f"${gas_cost(city, month)}", f"{day:%m/%d/%Y}"
        yield "CUSTOMER NAME", f"{CITIES[city].upper()}, {AREAS[area]}"


def tariff_lines(number, name, area, cities, months):
    service, monthly, volumetric = RATES[name]
    yield from page_head(number)
    yield "DESCRIPTION: Distribution Sales", "STATUS: A"
    yield "EFFECTIVE DATE: 01/01/2020", "ORIGINAL CONTRACT DATE:", "RECEIVED DATE: 01/15/2020"
    yield ("RATE SCHEDULE",)
    yield "SCHEDULE ID", "DESCRIPTION"
    yield f"{name} Sales", f"For {name.lower()} customers in {area} areas."
    yield "", f"Customer Charge ${monthly} per month. All gas at ${volumetric} per Ccf."
    yield ("RATE ADJUSTMENT PROVISIONS",)
    yield ("None",)
    yield from customer_lines(number, area, cities, months)
    yield from (("REASONS FOR FILING",), ("NEW?: Y",), ("SERVICES",))
    yield "TYPE OF SERVICE", "SERVICE DESCRIPTION"
    yield service, f"{name} Sales"


def report_text(cities, months, shape="tab"):
    """Return six tariffs, each with a row for every city and month. More months make a later print of the same."""
    tariffs = enumerate(product(RATES, AREAS), 50001)
    lines = (cells for number, (name, area) in tariffs for cells in tariff_lines(number, name, area, cities, months))
    return "".join(f"{SHAPES[shape](cells) if len(cells) > 1 else cells[0]}\n" for cells in lines)
