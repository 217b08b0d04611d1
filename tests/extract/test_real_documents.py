"""The real filings, against their model-labelled answer key."""

import json
import re
from collections import Counter
from decimal import Decimal
from functools import cache

import pytest

from rrc_tariffs.extract import amounts_in, cited_texts, read_document
from tests.extract.reports import charges, unresolved

NAMES = ["onalaska-2013.txt", "onalaska-2023.txt", "sterling-2017.txt", "epcor-2024.txt", "universal-rate-book.txt"]


@cache
def tariffs(path):
    return {tariff.filing.tariff: tariff for tariff in read_document(path.read_bytes(), path.name).tariffs}


def keyed(documents, name):
    keys = [key for key in json.loads((documents / "answer-key.json").read_text()) if key["document"] == name]
    assert [key["tariff"] for key in keys] == list(tariffs(documents / name))
    return [(key, tariffs(documents / name)[key["tariff"]]) for key in keys]


@pytest.mark.parametrize("name", NAMES)
def test_every_fact_of_the_key_is_read(documents, name):
    for key, (utility, filing, gas_cost, *_) in keyed(documents, name):
        rates = Counter(
            (schedule.id, figure.kind, figure.amount, charge.unit, figure.line)
            for schedule in filing.schedules
            for charge in schedule.charges
            for figure in (charge, *charge.parts)
            if charge.unit != "percent"
        )
        rows = {(c.number, str(row.effective), row.amount) for c in gas_cost.customers for row in c.rows}
        fees = {fee.id: [p.amount for p in fee.prices if p.amount is not None] for fee in filing.service_charges}

        assert utility.name == key["company"]
        assert [day and str(day) for day in (filing.effective, filing.received)] == [key["effective"], key["received"]]
        assert rates == Counter(
            (r["schedule"], r["kind"], Decimal(r["amount"]), r["unit"], r["line"]) for r in key["rates"]
        )
        assert rows >= {(row["customer"], row["date"], Decimal(row["amount"])) for row in key["pga"] if row["legible"]}
        assert len(rows) <= len(key["pga"])
        assert fees == {fee["id"]: list(map(Decimal, fee["amounts"])) for fee in key["service_charges"]}
        assert {item.section for item in filing.unresolved} <= {"gas_cost"}


@pytest.mark.parametrize("name", NAMES)
def test_every_figure_stands_on_its_line(documents, name):
    lines = cited_texts((documents / name).read_bytes(), name)
    for _, filing, gas_cost, *_ in tariffs(documents / name).values():
        figures = [f for schedule in filing.schedules for charge in schedule.charges for f in (charge, *charge.parts)]
        figures += [price for fee in filing.service_charges for price in fee.prices if price.amount is not None]
        figures += [row for customer in gas_cost.customers for row in customer.rows]

        assert [f for f in (*figures, *filing.non_rates) if f.amount not in amounts_in(lines[f.line - 1])] == []


@pytest.mark.parametrize("name", NAMES[1:4])
def test_no_preparer_is_kept(documents, name):
    surnames = set(re.findall(r"LAST NAME: (\w{4,})", (documents / name).read_text()))

    assert surnames
    assert [surname for surname in surnames if surname in repr(tariffs(documents / name))] == []


def test_tariffs_of_one_report_have_the_same_words(documents):
    def words(number):
        passages = tariffs(documents / "epcor-2024.txt")[number].wording.passages
        return {p.id: re.findall(r"\w+", p.text) for p in passages if "General" not in p.id}

    assert words("38622") == words("38623")


@pytest.mark.parametrize(
    ("name", "effective", "expected", "left"),
    [
        ("gsd1-drawing-order-excerpt.txt", None, ["minimum_bill 15.00/month", "volumetric 5.25/Mcf"], 0),
        ("eagle-pass-1983.txt", None, ["customer_charge 2.50/month", "other 0.50/Mcf", "volumetric 2.70/Mcf"], 0),
        (
            "atmos-industrial-2022-excerpt.txt",
            "2022-10-01",
            [
                "customer_charge 1204.50/month",
                "volumetric 0.0776/MMBtu [5000-]",
                "volumetric 0.3617/MMBtu [1500-5000]",
                "volumetric 0.4939/MMBtu [0-1500]",
            ],
            0,
        ),
        (
            "east-ohio-2021.pdf",
            "2021-01-06",
            [
                "customer_charge 60.00/month",
                "volumetric 0.820/Mcf [500-]",
                "volumetric 0.970/Mcf [100-500]",
                "volumetric 1.250/Mcf [0-100]",
            ],
            0,
        ),
        (
            "new-mexico-rate-35.pdf",
            None,
            [
                "customer_charge 350.00/month [over 450000 therm a year]",
                "customer_charge 55.00/month [up to 450000 therm a year]",
                "volumetric 0.0337/therm [transmission service]",
                "volumetric 0.0786/therm [distribution service]",
            ],
            0,
        ),
        ("peoples-gas-2021-encrypted.pdf", None, [], 65),
    ],
)
def test_other_layouts(documents, name, effective, expected, left):
    filing = tariffs(documents / "other" / name)[None].filing

    assert (filing.effective and str(filing.effective), charges(filing), len(unresolved(filing))) == (
        effective,
        expected,
        left,
    )
