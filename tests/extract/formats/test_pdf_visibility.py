"""What a PDF's text layer holds, against what its page shows."""

import io

import pypdfium2
import pytest

from rrc_tariffs.drafts.open_document import OpenDocument
from rrc_tariffs.extract import read_document
from rrc_tariffs.extract.formats import pdf_ink
from rrc_tariffs.model import TariffError
from tests.extract.reports import charges, unresolved

BASE = ["customer_charge 14.25/month", "volumetric 0.4125/Ccf"]


def text(words, x=72, y=580, before="", font="F"):
    return f"q BT /{font} 12 Tf {before} {x} {y} Td ({words}) Tj ET Q\n"


def stream(content, entries=""):
    return f"<<{entries}/Length {len(content)}>>\nstream\n{content}\nendstream"


SHEET = "".join(
    text(words, y=730 - 20 * row)
    for row, words in enumerate(
        [
            "Tarn Gas Company",
            "Rate Schedule R-1: Residential Gas Service",
            "Effective March 1, 2024",
            "Monthly Rate",
            "Customer Charge $14.25 per month",
            "Volumetric Charge $0.4125 per Ccf",
        ]
    )
)
LABEL, PRICE = text("Storm Surcharge"), text("$3.00 per month", 300)
ROW = LABEL + PRICE


def pdf(content, *, under=SHEET, form="", page="", hyphen="002D"):
    """Return a page with a layer `/Off`, a group `/X` cropped to the left half, and a font `/G` with its own hyphen."""
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding"
    objects = [
        "<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[6 0 R]/D<</OFF[6 0 R]>>>>>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R{page}/Resources<</Font<</F 5 0 R/G 8 0 R>>"
        "/Properties<</Off 6 0 R>>/XObject<</X 7 0 R>>/ExtGState<</Clear<</ca 0>>>>>>>>",
        stream(under + content),
        f"{font}>>",
        "<</Type/OCG/Name(Old)>>",
        stream(form, "/Subtype/Form/BBox[0 590 612 792]"),
        f"{font}/ToUnicode 9 0 R>>",
        stream(f"begincmap 2 beginbfchar <2D> <{hyphen}> <20> <0003> endbfchar endcmap"),
    ]
    body = "".join(f"{number} 0 obj\n{one}\nendobj\n" for number, one in enumerate(objects, 1))
    return f"%PDF-1.6\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n".encode()


def read(data):
    [tariff] = read_document(data, "rates.pdf").tariffs
    return charges(tariff.filing), unresolved(tariff.filing)


HIDINGS = {
    "layer": "/OC /Off BDC {} EMC",
    "clip": "q 0 0 10 10 re W n {} Q",
    "white": "q 1 g {} Q",
    "nearly white": "q 0.98 g {} Q",
    "invisible": "q 3 Tr {} Q",
    "transparent": "q /Clear gs {} Q",
    "black on black": "60 572 500 24 re f {}",
    "patch": "{} q 1 g 295 572 200 24 re f Q",
    "picture": "{} q 200 0 0 24 295 572 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q",
}


@pytest.mark.parametrize("how", HIDINGS)
def test_a_row_that_does_not_show_is_left_out(how):
    data = pdf(HIDINGS[how].format(text("Storm Surcharge $3.00 per month", 300)))

    assert read(data) == (BASE, [])
    assert "do not show" in read_document(data, "rates.pdf").warnings[0]
    assert "3.00" not in OpenDocument(data, "rates.pdf").texts[0]


@pytest.mark.parametrize("how", [how for how in HIDINGS if how != "black on black"])
def test_a_price_that_is_missing_from_its_row_is_in_doubt_for_drafts_too(how):
    data = pdf(LABEL + HIDINGS[how].format(PRICE))
    opened = OpenDocument(data, "rates.pdf")

    assert read(data) == (BASE, ["3.00"])
    assert "does not show" in opened.doubt_on(1, [number for number in opened.pages.numbers(1) if number.value == 3])


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_group_is_cropped_to_its_box_on_a_turned_page(rotation):
    page = f"/Rotate {rotation}/CropBox[30 200 600 780]"

    assert read(pdf("/X Do", under="", form=SHEET + ROW, page=page)) == (BASE, [])


@pytest.mark.parametrize("how", ["layer", "clip", "invisible", "transparent"])
@pytest.mark.parametrize("shift", [0, 3, 7])
def test_a_hidden_price_gives_way_to_the_one_shown_in_its_place(how, shift):
    old = HIDINGS[how].format(text("$9.75 per month", 300 + shift, 580 + shift)) + "\n"

    assert read(pdf(old + ROW)) == (sorted([*BASE, "other 3.00/month"]), [])


@pytest.mark.parametrize("clip", ["0 0 318 792", "0 585 612 200", "0 0 612 583"])
def test_a_price_that_is_cut_is_in_doubt(clip):
    assert read(pdf(f"{LABEL} q {clip} re W n {PRICE} Q")) == (BASE, ["3.00"])


def test_a_hidden_line_strikes_nothing_out():
    assert read(pdf(ROW + "/OC /Off BDC 300 584 m 330 584 l S EMC")) == read(pdf(ROW))


def test_a_scan_keeps_its_invisible_text_where_there_is_ink():
    picture = pypdfium2.PdfDocument(pdf(""))[0].render(grayscale=True).to_pil()
    scan = f"q 612 0 0 792 0 0 cm BI /W 612 /H 792 /BPC 8 /CS /G /F /AHx ID {picture.tobytes().hex()}> EI Q "

    assert read(pdf(f"3 Tr {SHEET}{ROW}", under=scan)) == (BASE, [])
    assert read(pdf(scan, under=SHEET + ROW)) == (BASE, [])


@pytest.mark.parametrize("hyphen", ["0000", "0003", "001F", "0096", "F02D", "FFFD", "0020", "0009"])
def test_a_minus_that_its_font_misnames_is_not_lost(hyphen):
    found, left_open = read(pdf(LABEL + text("-$3.00 per month", 300, font="G"), hyphen=hyphen))

    assert (found, left_open) in [(BASE, ["3.00"]), (sorted([*BASE, "other -3.00/month"]), [])]


def test_a_minus_that_is_drawn_as_a_line_is_not_lost():
    assert read(pdf(ROW + "293 584 m 298 584 l S")) == (BASE, ["3.00"])


def test_a_space_that_its_font_misnames_is_a_space():
    assert read(pdf(text("Storm Surcharge $3.00 per month", font="G"))) == read(pdf(ROW))


def test_a_page_that_is_too_slow_to_draw_is_refused(monkeypatch):
    monkeypatch.setattr(pdf_ink, "MAX_SECONDS", -1)

    with pytest.raises(TariffError, match="page 1 takes over"):
        read(pdf("0 0 m 9 9 l S " * 500))


def with_attachment(data):
    document, output = pypdfium2.PdfDocument(data), io.BytesIO()
    document.new_attachment("riders.pdf").set_data(pdf(ROW))
    document.save(output)
    return output.getvalue()


@pytest.mark.parametrize("cover", ["", text("Open this collection in a viewer that can show it.")])
def test_a_portfolio_is_named_as_one(cover):
    with pytest.raises(TariffError, match=r"portfolio.*'riders\.pdf'"):
        read(with_attachment(pdf(cover, under="")))


def test_a_sheet_with_an_attachment_is_read_with_a_warning():
    assert "'riders.pdf'" in read_document(with_attachment(pdf("")), "rates.pdf").warnings[0]
