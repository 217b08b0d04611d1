"""One table with merged cells, as HTML and as a ruled PDF."""

import io

import pytest
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from rrc_tariffs.extract import read_document

HEAD = ["Tarn Gas Company", "Rate Schedule G-1: Gas Sales Service", "Effective March 1, 2024", "Monthly Rate"]
# A cell that is merged with the one to its left, or the one above.
LEFT, UP = "<", "^"


def spans(table):
    """Yield each cell's row, column, text, and counts of rows and columns."""
    for y, row in enumerate(table):
        for x, text in enumerate(row):
            if text not in (LEFT, UP):
                down = next(n for n, cell in enumerate([*(r[x] for r in table[y + 1 :]), ""], 1) if cell != UP)
                across = next(n for n, cell in enumerate([*row[x + 1 :], ""], 1) if cell != LEFT)
                yield y, x, text, down, across


def as_html(table):
    rows = [""] * len(table)
    for y, _, text, down, across in spans(table):
        rows[y] += f"<td rowspan={down} colspan={across}>{text}</td>"
    head = "".join(f"<p>{line}</p>" for line in HEAD)
    return f"<!DOCTYPE html><html><body>{head}<table><tr>{'<tr>'.join(rows)}</table></body></html>".encode()


def as_pdf(table, align="LEFT", valign="TOP", grid="GRID"):
    style = [(grid, (0, 0), (-1, -1), 0.5, "black"), ("FONTSIZE", (0, 0), (-1, -1), 9)]
    style += [("ALIGN", (1, 0), (-1, -1), align), ("VALIGN", (0, 0), (-1, -1), valign)]
    style += [("SPAN", (x, y), (x + across - 1, y + down - 1)) for y, x, _, down, across in spans(table)]
    head, output = [Paragraph(line, getSampleStyleSheet()["BodyText"]) for line in HEAD], io.BytesIO()
    SimpleDocTemplate(output).build([*head, Table(table, colWidths=120, style=style, spaceBefore=10)])
    return output.getvalue()


FORMATS = {
    "html": as_html,
    "pdf": as_pdf,
    "centred pdf": lambda table: as_pdf(table, "CENTER", "MIDDLE"),
    "pdf set right": lambda table: as_pdf(table, "RIGHT", "BOTTOM"),
}
PDFS = [form for form in FORMATS if "pdf" in form]


def prices(data):
    """Return each class's amounts, and the amounts that are unresolved."""
    [tariff] = read_document(data, "rates").tariffs
    paid = {}
    for schedule in tariff.filing.schedules:
        for charge in schedule.charges:
            for name in charge.classes or schedule.classes or ["all"]:
                paid.setdefault(name, []).append(str(charge.amount))
    return {name: sorted(amounts) for name, amounts in paid.items()}, [one.amount for one in tariff.filing.unresolved]


TABLES = {
    "a price over two classes": [
        ["Charge", "Residential", "Commercial"],
        ["Customer Charge", "$14.25 per month", "$30.00 per month"],
        ["Volumetric Charge", "$0.41 per Ccf", "$0.33 per Ccf"],
        ["Storm Surcharge", "$3.00 per month", LEFT],
    ],
    "prices over some of three classes": [
        ["Charge", "Residential", "Commercial", "Industrial"],
        ["Customer Charge", "$14.25 per month", "$30.00 per month", LEFT],
        ["Volumetric Charge", "$0.41 per Ccf", LEFT, "$0.33 per Ccf"],
        ["Storm Surcharge", "$3.00 per month for each meter", LEFT, LEFT],
    ],
    "a price down two classes": [
        ["Class", "Customer Charge", "Volumetric Charge", "Storm Surcharge"],
        ["Residential", "$14.25 per month", "$0.41 per Ccf", "$3.00 per month"],
        ["Commercial", "$30.00 per month", "$0.33 per Ccf", UP],
        ["Industrial", UP, "$0.22 per Ccf", "$7.00 per month"],
    ],
    "a class down its charges": [
        ["Class", "Charge", "Rate"],
        ["Residential", "Customer Charge", "$14.25 per month"],
        [UP, "Volumetric Charge", "$0.41 per Ccf"],
        [UP, "Storm Surcharge", "$3.00 per month"],
        ["Commercial", "Customer Charge", "$30.00 per month"],
        [UP, "Volumetric Charge", "$0.33 per Ccf"],
    ],
    "a heading over two columns": [
        ["Charge", "Residential", LEFT, "Commercial", LEFT],
        [UP, "Inside City", "Outside City", "Inside City", "Outside City"],
        ["Customer Charge", "$14.25", "$15.25", "$30.00", "$31.00"],
    ],
}
PAID = {
    "a heading over two columns": {"residential": "14.25 15.25", "commercial": "30.00 31.00"},
    "a price over two classes": {"residential": "0.41 14.25 3.00", "commercial": "0.33 3.00 30.00"},
    "prices over some of three classes": {
        "residential": "0.41 14.25 3.00",
        "commercial": "0.41 3.00 30.00",
        "industrial": "0.33 3.00 30.00",
    },
    "a price down two classes": {
        "residential": "0.41 14.25 3.00",
        "commercial": "0.33 3.00 30.00",
        "industrial": "0.22 30.00 7.00",
    },
    "a class down its charges": {"residential": "0.41 14.25 3.00", "commercial": "0.33 30.00"},
}


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("name", TABLES)
def test_a_merged_cell_belongs_to_all_that_it_spans(name, form):
    paid = {payer: amounts.split() for payer, amounts in PAID[name].items()}

    assert prices(FORMATS[form](TABLES[name])) == (paid, [])


@pytest.mark.parametrize("form", PDFS)
def test_a_price_beside_blocks_is_for_their_whole_class(form):
    table = [
        ["Class", "Usage", "Volumetric Charge", "Customer Charge", "Storm Surcharge"],
        ["Residential", "First 50 Ccf", "$0.41 per Ccf", "$14.25 per month", "$3.00 per month"],
        [UP, "Over 50 Ccf", "$0.33 per Ccf", UP, UP],
    ]

    assert prices(FORMATS[form](table)) == ({"residential": ["0.33", "0.41", "14.25", "3.00"]}, [])


@pytest.mark.parametrize("form", PDFS)
def test_no_class_is_given_the_blocks_of_another(form):
    table = [
        ["Class", "Customer Charge", "Usage", "Rate"],
        ["Residential", "$14.25", "First 50 Ccf", "$0.41 per Ccf"],
        [UP, UP, "Over 50 Ccf", "$0.33 per Ccf"],
        ["Commercial", "$30.00", "First 90 Ccf", "$0.31 per Ccf"],
        [UP, UP, "Over 90 Ccf", "$0.23 per Ccf"],
    ]
    right = {"residential": {"14.25", "0.41", "0.33"}, "commercial": {"30.00", "0.31", "0.23"}}

    paid, left_open = prices(FORMATS[form](table))

    assert {payer: set(amounts) | (right[payer] & set(left_open)) for payer, amounts in paid.items()} == right


@pytest.mark.parametrize("make", [as_html, as_pdf])
def test_blocks_beside_a_merged_class_and_charge_are_never_given_to_every_class(make):
    table = [
        ["Class", "Customer charge", "Usage", "Rate per Ccf"],
        ["Residential", "$14.25", "First 50 Ccf", "$0.41"],
        [UP, UP, "Over 50 Ccf", "$0.35"],
        ["Commercial", "$31.00", "First 100 Ccf", "$0.38"],
        [UP, UP, "Over 100 Ccf", "$0.30"],
    ]
    (tariff,) = read_document(make(table), "sheet").tariffs
    payers = [charge.classes or own.classes for own in tariff.filing.schedules for charge in own.charges]
    assert {len(classes) for classes in payers} == {1}
    assert len(payers) + len(tariff.filing.unresolved) == 6
