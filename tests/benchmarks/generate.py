"""Seeded archives of any size. Files are written as text, since a YAML library would take longer than the benchmark."""

import random
import string
from pathlib import Path

FILINGS_PER_UTILITY = 50
TERRITORIES = ("Alder", "Birch", "Cedar", "Dogwood", "Elm")
CLASSES = ("residential", "commercial")
YEARS = range(2019, 2024)
SOURCES = f'sources:\n  - {{name: report.txt, sha256: "{"0" * 64}"}}\n'
RIDERS = {"Rate Case": "rate_case", "Cost of Gas": "cost_of_gas", "Pipeline": "pipeline_safety"}


def sentences(rng, size):
    words = ["".join(rng.choices(string.ascii_lowercase, k=rng.randint(2, 9))) for _ in range(900)]
    weights = [1 / rank for rank in range(1, 901)]
    found = []
    while sum(map(len, found)) < size:
        found.append(" ".join(rng.choices(words, weights, k=rng.randint(10, 30))).capitalize() + ".")
    return found


def filing_text(rng, tariff, year, month, customer_class, territory):
    step = year - YEARS[0]
    fees = "".join(
        f"  - id: F-{n}\n    name: Service {string.ascii_uppercase[n] * 3}\n    prices:\n"
        f'      - {{amount: "{20 + 5 * n + step * (n < 2)}.00", line: {200 + n}}}\n    line: {200 + n}\n'
        for n in range(10)
    )
    return f"""\
id: {tariff}_{year}-{month:02}-01_{year}-{month:02}-15
tariff: "{tariff}"
code: DS
status: active
effective: {year}-{month:02}-01
received: {year}-{month:02}-15
dockets: [OS-{year % 100}-{tariff:08}]
{SOURCES}sections: [rate_schedules, gas_cost, service_charges, quality_of_service]
schedules:
  - id: General
    role: base
    classes: [{customer_class}]
    territory: [{territory}]
    charges:
      - kind: customer_charge
        amount: "{20 + step}.50"
        unit: month
        parts:
          - {{kind: base_charge, amount: "20.00", line: 20}}
          - {{kind: interim_adjustment, amount: "{step}.50", line: 21}}
        line: 22
      - {{kind: volumetric, amount: "{rng.uniform(4, 6):.3f}", unit: Mcf, line: 23}}
    terms:
      - {{name: days_to_pay, value: "15", line: 24}}
  - id: Rate Case
    role: rate_case
    charges:
      - {{kind: rate_case_surcharge, amount: "{rng.uniform(0.2, 0.6):.2f}", unit: Mcf, line: 40}}
    terms:
      - {{name: recovery_months, value: "24", line: 41}}
  - id: Cost of Gas
    role: cost_of_gas
  - id: Pipeline
    role: pipeline_safety
    charges:
      - {{kind: pipeline_safety_fee, amount: "0.9{step}", unit: year, months: [4], year: {year}, line: 60}}
service_charges:
{fees}"""


def wording_text(filing_id, text):
    names = [("rate_schedules", name) for name in ("General", *RIDERS)] + [("quality_of_service", "Rules")]
    share = -(-len(text) // len(names))
    passages = (
        f"  - section: {section}\n    id: {name}\n    text: |-\n"
        + "".join(f"      {line}\n" for line in text[n * share : (n + 1) * share])
        for n, (section, name) in enumerate(names)
    )
    return f"id: {filing_id}\n{SOURCES}passages:\n{''.join(passages)}"


def write_utility(root, number, wording_bytes):
    rng, folder = random.Random(number), root / f"utility-{number:03}"
    for name in ("filings", "gas-cost", "wording"):
        (folder / name).mkdir(parents=True)
    (folder / "utility.yaml").write_text(f'name: Generated Gas {number}\ncompany_id: "{number + 1}"\n')
    original = sentences(rng, wording_bytes)
    services = [(month, t, c) for month, t in enumerate(TERRITORIES, 1) for c in CLASSES]
    for tariff, (month, territory, customer_class) in enumerate(services, 10000 + 10 * number):
        text = list(original)
        for year in YEARS:
            for n in rng.sample(range(len(text)), 3):
                text[n] = text[n].replace(" ", f" within {rng.randint(2, 90)} days ", 1)
            figures = filing_text(rng, tariff, year, month, customer_class, territory)
            filing_id = figures.split()[1]
            (folder / f"filings/{filing_id}.yaml").write_text(figures)
            (folder / f"wording/{filing_id}.yaml").write_text(wording_text(filing_id, text))
        rows = "".join(
            f'      - {{effective: {y}-{m:02}-01, amount: "{rng.uniform(3, 8):.4f}", unit: Mcf, line: {100 + m}}}\n'
            for y in YEARS
            for m in range(1, 13)
        )
        series = f'tariff: "{tariff}"\n{SOURCES}customers:\n  - number: "{tariff}"\n    rows:\n{rows}'
        (folder / f"gas-cost/{tariff}.yaml").write_text(series)


def write_archive(folder: Path, filings, wording_bytes=20_000):
    """A smaller archive is the first utilities of a larger one."""
    root = folder / "archive"
    for number in range(filings // FILINGS_PER_UTILITY):
        write_utility(root, number, wording_bytes)
    (root / "archive.yaml").write_text("format: 1\n")
    return folder
