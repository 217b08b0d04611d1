"""One utility that files sheet by sheet, with a history of any length. A longer history starts earlier."""

import hashlib
from pathlib import Path

UTILITY = "piecemeal"
LAST_YEAR = 2024
FILINGS_PER_YEAR = 20
YEARS_BETWEEN_RATE_CASES = 5
DIVISIONS = ("North", "South", "East", "West", "Coast", "Valley", "Plains", "Hills")
BASE_CHARGES = {"residential": 16, "commercial": 34}


def first_year(filings):
    return LAST_YEAR + 1 - filings // FILINGS_PER_YEAR


def source(name):
    return f'  - {{name: "{name}.txt", sha256: "{hashlib.sha256(name.encode()).hexdigest()}"}}\n'


def base_schedule(division, customer_class):
    return f"""\
  - id: {customer_class[0].upper()}-{division}
    role: base
    classes: [{customer_class}]
    divisions: [{division}]
"""


def rate_case(division, age):
    return "".join(
        f"""{base_schedule(division, customer_class)}\
    areas: [incorporated]
    territory: [{division} Fork, {division} Springs]
    charges:
      - {{kind: customer_charge, amount: "{base + age}.00", unit: month, line: 14}}
      - {{kind: volumetric, amount: "0.{300 + age}0", unit: Ccf, line: 16}}
    terms:
      - {{name: days_to_pay, value: "15", line: 18}}
"""
        for customer_class, base in BASE_CHARGES.items()
    )


def amendment(division, age):
    adjustment = age % YEARS_BETWEEN_RATE_CASES
    return "".join(
        f"""{base_schedule(division, customer_class)}\
    amends: true
    charges:
      - kind: customer_charge
        amount: "{base + age}.00"
        unit: month
        parts:
          - {{kind: base_charge, amount: "{base + age - adjustment}.00", line: 10}}
          - {{kind: interim_adjustment, amount: "{adjustment}.00", line: 12}}
        line: 14
"""
        for customer_class, base in BASE_CHARGES.items()
    )


def expense_rider(division, year):
    """Each year's has an ID of its own, and runs out."""
    return f"""\
  - id: RCE-{division}-{year}
    role: rate_case
    divisions: [{division}]
    end: {year + 1}-01-31
    charges:
      - {{kind: rate_case_surcharge, amount: "0.0{10 + year % 7}0", unit: Ccf, line: 12}}
"""


def relief_rider(year, month):
    """It reaches every division, and replaces the one before it."""
    return f"""\
  - id: CRR
    role: rate_relief
    charges:
      - {{kind: rate_relief, amount: "0.1{year % 10}{month:02}", unit: Ccf, line: 12}}
"""


def sheets_of(year, age):
    """The month and the schedules of each of a year's filings."""
    base_rates = amendment if age % YEARS_BETWEEN_RATE_CASES else rate_case
    yield from ((1, base_rates(division, age)) for division in DIVISIONS)
    yield from ((2, expense_rider(division, year)) for division in DIVISIONS)
    yield from ((month, relief_rider(year, month)) for month in (1, 4, 7, 10))


def gas_cost_statements(years):
    """One a month, each a source of its own."""
    months = [(f"{year}-{month:02}", f"0.{400 + year % 50 + month}0") for year in years for month in range(1, 13)]
    sources = "".join(source(f"gas-{month}") for month, _ in months)
    rows = "".join(
        f'      - {{effective: {month}-01, amount: "{amount}", unit: Ccf, line: 10, source: gas-{month}.txt}}\n'
        for month, amount in months
    )
    return f"tariff: book\nsources:\n{sources}customers:\n  - divisions: [{', '.join(DIVISIONS)}]\n    rows:\n{rows}"


def write_piecemeal_archive(folder: Path, filings):
    utility = folder / "archive" / UTILITY
    for name in ("filings", "gas-cost"):
        (utility / name).mkdir(parents=True)
    (utility.parent / "archive.yaml").write_text("format: 2\n")
    (utility / "utility.yaml").write_text("name: Piecemeal Gas\n")
    years = range(first_year(filings), LAST_YEAR + 1)
    for age, year in enumerate(years):
        for n, (month, schedules) in enumerate(sheets_of(year, age)):
            effective = f"{year}-{month:02}-01"
            filing_id = f"book_{effective}_{n:08}"
            header = f"id: {filing_id}\neffective: {effective}\nextent: sheets\nsources:\n{source(filing_id)}"
            text = f"{header}sections: [rate_schedules]\nschedules:\n{schedules}"
            (utility / f"filings/{filing_id}.yaml").write_text(text)
    (utility / "gas-cost/book.yaml").write_text(gas_cost_statements(years))
    return folder
