"""PDFs drawn as the RRC draws them, with values before their labels."""

import io
import random
from datetime import date

import pypdfium2
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from rrc_tariffs.extract import MAX_PAGES, amounts_in, cited_texts, read_document
from rrc_tariffs.model import TariffError
from tests.extract.reports import charges

# Each row is its cells, by distance from the left edge.
PAGE_TOP = [
    {30: "GFTR0049", 220: "RAILROAD COMMISSION OF TEXAS", 520: "02/03/2025"},
    {240: "GAS SERVICES DIVISION"},
    {240: "GSD - 1 TARIFF REPORT"},
    {30: "RRC COID:", 90: "7001", 140: "COMPANY NAME:", 230: "MESQUITE FLATS GAS CO."},
    {30: "TARIFF CODE:", 105: "DS", 150: "RRC TARIFF NO:", 240: "501"},
]
SCHEDULES = [{30: "RATE SCHEDULE"}, {30: "SCHEDULE ID", 150: "DESCRIPTION"}]
PAGES = [
    [
        {30: "DESCRIPTION:", 110: "Distribution Sales", 400: "STATUS:", 445: "A"},
        {
            30: "EFFECTIVE DATE:",
            115: "10/01/2024",
            190: "ORIGINAL CONTRACT DATE:",
            315: "01/06/1998",
            400: "RECEIVED DATE:",
            480: "10/15/2024",
        },
        {30: "GAS CONSUMED:", 115: "N", 190: "AMENDMENT DATE:", 315: "09/09/2024", 400: "OPERATOR NO:"},
        {30: "BILLS RENDERED:", 115: "Y", 190: "INACTIVE DATE:"},
        *SCHEDULES,
        {30: "Residential", 150: "This schedule applies to homes in the unincorporated areas that the"},
        {150: "Company serves."},
        {150: "Customer Charge", 400: "$12.00 per month"},
    ],
    [
        *SCHEDULES,
        {150: "All Ccf", 400: "$0.5125 per Ccf"},
        {30: "Rate Case Expense"},
        {150: "The surcharge is $0.01 per Ccf."},
    ],
    [
        {30: "CUSTOMERS"},
        {
            30: "RRC CUSTOMER NO",
            130: "CONFIDENTIAL?",
            220: "BILLING UNIT",
            310: "PGA CURRENT CHARGE",
            430: "PGA EFFECTIVE DATE",
        },
        {80: "801", 130: "N", 220: "Ccf", 340: "$.4400", 430: "11/01/2024"},
        {30: "CUSTOMER NAME", 130: "Mesquite Environs"},
        {30: "SERVICE CHARGES"},
        {30: "RRC CHARGE NO.", 120: "CHARGE ID", 200: "CHARGE AMOUNT", 300: "SERVICE PROVIDED"},
        {50: "410001", 120: "Turn on", 300: "Connection Fee: for starting"},
        {300: "service $35.00"},
    ],
]


def draw(pages, *, seed=0, font="Courier", sideways=False, encrypt=None):
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=(800, 800), encrypt=encrypt)
    for rows in pages:
        cells = [(x, 760 - 14 * index, text) for index, row in enumerate(rows) for x, text in row.items()]
        random.Random(seed).shuffle(cells)
        if sideways:
            canvas.translate(800, 0)
            canvas.rotate(90)
        canvas.setFont(font, 8)
        for x, y, text in cells:
            canvas.drawString(x, y, text)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


@pytest.mark.parametrize(
    "options", [{"seed": 1}, {"seed": 2, "font": "Helvetica"}, {"seed": 3, "sideways": True}], ids=str
)
def test_a_scrambled_report_is_read_by_position(options):
    data = draw([PAGE_TOP + rows for rows in PAGES], **options)
    [(utility, filing, gas_cost, *_)] = read_document(data, "report.pdf").tariffs

    assert utility.name == "MESQUITE FLATS GAS CO."
    assert (filing.id, filing.original_contract) == ("501_2024-10-01_2024-10-15", date(1998, 1, 6))
    assert charges(filing) == ["customer_charge 12.00/month", "rate_case_surcharge 0.01/Ccf", "volumetric 0.5125/Ccf"]
    figures = [*filing.schedules[0].charges, *gas_cost.customers[0].rows, *filing.service_charges[0].prices]
    assert [(figure.page, figure.line) for figure in figures] == [(1, None), (2, None), (3, None), (3, None)]
    assert all(figure.amount in amounts_in(cited_texts(data, "report.pdf")[figure.page - 1]) for figure in figures)
    assert filing.service_charges[0].id == "Turn on"
    assert not filing.unresolved


def test_a_covered_fee_or_gas_cost_is_unresolved():
    document, output = pypdfium2.PdfDocument(draw([PAGE_TOP + rows for rows in PAGES])), io.BytesIO()
    page = document[2]
    patch = pypdfium2.raw.FPDFPageObj_CreateNewRect(337, 560, 40, 110)
    pypdfium2.raw.FPDFPath_SetDrawMode(patch, pypdfium2.raw.FPDF_FILLMODE_WINDING, False)
    pypdfium2.raw.FPDFPage_InsertObject(page.raw, patch)
    page.gen_content()
    document.save(output)

    [(_, filing, gas_cost, *_)] = read_document(output.getvalue(), "report.pdf").tariffs

    assert sorted(item.amount for item in filing.unresolved) == ["0.4400", "35.00"]
    assert not gas_cost.customers
    assert not filing.service_charges[0].prices


def test_a_footnote_mark_is_no_digit():
    output = io.BytesIO()
    canvas = Canvas(output)
    text = canvas.beginText(50, 700)
    text.textOut("Gas rates. Customer Charge $12.50")
    text.setRise(4)
    text.textOut("1")
    canvas.drawText(text)
    canvas.save()

    assert charges(read_document(output.getvalue(), "sheet.pdf").tariffs[0].filing) == ["customer_charge 12.50/month"]


def test_pages_with_no_text_are_reported():
    document = read_document(draw([PAGE_TOP + PAGES[0], []]), "report.pdf")

    assert "1 of 2 pages hold no text" in document.warnings[0]


def too_long():
    document, output = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(MAX_PAGES + 1):
        document.new_page(10, 10).close()
    document.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: draw([[]]), "--ocr"),
        (lambda: draw(PAGES, encrypt=StandardEncryption("secret")), "password"),
        (lambda: b"%PDF-1.7\nnot really", "damaged"),
        (too_long, "20,000 pages"),
    ],
)
def test_unreadable_pdfs_are_refused(make, advice):
    with pytest.raises(TariffError, match=advice):
        read_document(make(), "report.pdf")
