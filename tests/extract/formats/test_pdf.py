import io
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFString
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from rrc_tariffs.extract.formats import pdf
from rrc_tariffs.extract.formats.page import Options
from rrc_tariffs.model import TariffError
from tests.extract.formats.words import doubted, find, rows

DOCUMENTS = Path(__file__).parents[1] / "corpus"
LINE = "Customer Charge $158.50 per month"
REDLINED = "Customer Charge $18.50 per month"
FIVE, EIGHT = (72 + stringWidth(start, "Helvetica", 12) for start in ("Customer Charge $1", "Customer Charge $15"))


def draw(*pages, **options):
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=(612, 792), **options)
    for page in pages:
        page(canvas)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def line(canvas):
    canvas.drawString(72, 700, LINE)


def blank(canvas):
    pass


def read(data, **options):
    return pdf.read(data, "rates.pdf", Options(**options))


def page_of(*steps):
    return read(draw(lambda canvas: [step(canvas) for step in steps])).pages[0]


def sample(name):
    return read((DOCUMENTS / f"{name}.pdf").read_bytes()).pages[0]


def annotation(kind, box, **entries):
    entries = {"Type": PDFName("Annot"), "Subtype": PDFName(kind), "Rect": PDFArray(box), **entries}
    return lambda canvas: canvas._addAnnotation(PDFDictionary(entries))


def test_a_word_has_its_box_page_and_weight():
    def heading(canvas):
        canvas.setFont("Helvetica-Bold", 14)
        canvas.drawString(100, 750, "Residential Service Schedule")

    document = read(draw(heading, line))

    word = find(document.pages[0], "Residential")
    assert word[1:5] == pytest.approx((100, 100 + stringWidth("Residential", "Helvetica-Bold", 14), 28, 42), abs=0.1)
    assert (word.place, word.bold, word.doubt) == (1, True, None)
    assert [(word.text, word.place, word.bold) for word in document.pages[1].words] == [
        (text, 2, False) for text in LINE.split()
    ]
    assert (document.paged, document.warnings) == (True, ())


@pytest.mark.parametrize("degrees", [0, 90, 180, 270, 2, -3, 91.5])
def test_a_turned_page_is_read_upright(degrees):
    def table(canvas):
        canvas.translate(306, 396)
        canvas.rotate(degrees)
        for x, y, text in [(200, 0, "$4.85"), (200, 13, "$18.50"), (-250, 13, "Customer Charge"), (-250, 0, "All Mcf")]:
            canvas.drawString(x, y, text)

    page = page_of(table)

    assert rows(page) == ["Customer Charge $18.50", "All Mcf $4.85"]
    assert find(page, "$4.85").left - find(page, "All").left == pytest.approx(450, abs=1)


def test_a_letter_that_overhangs_a_space_joins_nothing():
    def italic(canvas):
        canvas.setFont("Times-Italic", 12)
        canvas.drawString(72, 680, "half of 50 Mcf if firm", wordSpace=-0.8)

    assert rows(page_of(line, italic)) == [LINE, "half of 50 Mcf if firm"]


def test_slanted_type_is_not_a_tilt():
    def slanted(canvas):
        canvas.transform(1, 0, 0.25, 1, 0, 0)
        canvas.drawString(0, 680, "All gas $4.85 per Mcf")

    assert rows(page_of(line, slanted)) == [LINE, "All gas $4.85 per Mcf"]


@pytest.mark.parametrize("name", ["skewed-scan-1-degree-left", "skewed-scan-2-degrees-left"])
def test_a_tilted_scan_keeps_its_rows(name):
    assert rows(sample(name))[-3:] == [
        "Customer Charge $18.50",
        "Minimum Bill $20.00",
        "Volumetric Charge $4.85 per Mcf",
    ]


def test_level_words_on_a_slope_keep_their_rows():
    lines = ["These rates apply to every home in the city", "Customer Charge $18.50", "Minimum Bill $20.00"]

    def scan(canvas):
        for row, text in enumerate(lines):
            x = 72
            for word in text.split():
                x = 500 if "$" in word else x
                canvas.drawString(x, 700 - 14 * row + 0.03 * x, word)
                x += stringWidth(f"{word} ", "Helvetica", 12)

    assert rows(page_of(scan)) == lines


@pytest.mark.parametrize(
    "name",
    [
        "struck-out-digits",
        "struck-out-price-beside-new",
        "struck-out-surcharge",
        "text-outside-crop-box",
        "price-in-form-field",
    ],
)
def test_a_page_is_read_as_it_looks(name):
    page = sample(name)

    assert rows(page)[-2:] == [REDLINED, "Volumetric Charge $4.85 per Mcf"]
    assert not doubted(page)


def strike_in_a_group(canvas):
    canvas.beginForm("strike")
    canvas.line(FIVE, 104, EIGHT, 104)
    canvas.endForm()
    canvas.translate(0, 600)
    canvas.doForm("strike")


@pytest.mark.parametrize(
    "strike",
    [
        lambda canvas: canvas.line(FIVE, 704, EIGHT, 704),
        lambda canvas: canvas.rect(FIVE, 703, EIGHT - FIVE, 0.6, stroke=0, fill=1),
        lambda canvas: canvas.lines([(FIVE, 703, EIGHT, 703), (FIVE, 705, EIGHT, 705), (72, 600, 300, 600)]),
        strike_in_a_group,
        annotation("StrikeOut", [FIVE, 697, EIGHT, 711]),
        annotation(
            "StrikeOut", [72, 690, 400, 720], QuadPoints=PDFArray([FIVE, 711, EIGHT, 711, FIVE, 697, EIGHT, 697])
        ),
    ],
)
def test_the_digits_around_a_struck_one_join(strike):
    page = page_of(line, strike)

    assert (rows(page), doubted(page)) == ([REDLINED], [])


@pytest.mark.parametrize(
    "mark",
    [
        lambda canvas: canvas.line(72, 698.5, 270, 698.5),
        lambda canvas: canvas.grid([70, 168, 272], [697, 710]),
        lambda canvas: (canvas.setDash(1, 2), canvas.line(72, 703, 270, 703)),
        lambda canvas: (canvas.setStrokeGray(1), canvas.line(72, 704, 270, 704)),
        lambda canvas: (canvas.setFillAlpha(0.3), canvas.rect(70, 695, 300, 20, stroke=0, fill=1)),
        annotation("Highlight", [72, 697, 270, 711]),
        annotation("Square", [70, 695, 272, 713]),
        annotation("StrikeOut", [72, 697, 270, 711], F=2),
    ],
)
def test_other_marks_leave_text_alone(mark):
    page = page_of(line, mark)

    assert (rows(page), doubted(page)) == ([LINE], [])


@pytest.mark.parametrize(
    "mark",
    [
        lambda canvas: canvas.line(20, 704, 590, 704),
        lambda canvas: canvas.line(FIVE - 12, 697, EIGHT + 22, 711),
        lambda canvas: (canvas.setFillGray(1), canvas.rect(FIVE - 14, 697, 45, 14, stroke=0, fill=1)),
        lambda canvas: canvas.drawString(FIVE - 12, 700, "$21.75"),
        annotation("Square", [FIVE - 14, 697, EIGHT + 24, 711], IC=PDFArray([1, 1, 1])),
    ],
)
def test_a_price_that_may_not_show_is_in_doubt(mark):
    page = page_of(line, mark)

    assert "$158.50" in doubted(page)
    assert all(word.doubt for word in page.words if "$" in word.text)


def test_shading_behind_text_is_no_cover():
    def shading(canvas):
        canvas.rect(70, 695, 300, 20, fill=1)
        canvas.setFillGray(1)

    page = page_of(shading, line)

    assert (rows(page), doubted(page)) == ([LINE], [])


def test_an_annotation_and_what_it_covers_are_both_in_doubt():
    assert doubted(sample("annotation-over-price")) == ["$15.00", "$18.50"]


def test_a_field_fills_its_blank_and_a_tick_is_no_digit():
    def form(canvas):
        canvas.drawString(72, 700, "Customer Charge ________ per month")
        canvas.acroForm.textfield(value="$18.50", x=167, y=696, width=56, height=16)
        canvas.acroForm.textfield(value="", x=70, y=696, width=56, height=16)
        canvas.acroForm.checkbox(checked=True, x=300, y=696, size=14)

    page = page_of(form)

    assert (rows(page), doubted(page)) == ([REDLINED], [])


def test_a_field_with_no_appearance_gives_its_value():
    field = annotation("Widget", [300, 696, 360, 712], FT=PDFName("Tx"), V=PDFString("net of tax"))

    assert rows(page_of(line, field)) == [f"{LINE} net of tax"]


@pytest.mark.parametrize("by_letter", [False, True])
@pytest.mark.parametrize("offset", [0, 0.3, 0.9])
def test_text_printed_twice_is_read_once(by_letter, offset):
    text = "Customer Charge $1100.00 per month"

    def fake_bold(canvas):
        canvas.setFont("Courier", 10)
        for index, part in enumerate(text if by_letter else [text]):
            canvas.drawString(72 + 6 * index, 700, part)
            canvas.drawString(72 + 6 * index + offset, 700, part)

    page = page_of(fake_bold)

    assert (rows(page), doubted(page)) == ([text], [])


@pytest.mark.parametrize(
    ("price", "mark", "size", "doubts"), [("$12.50", "1", 12, []), ("$12.50", "(2)", 7, []), ("$12", "50", 7, ["$12"])]
)
def test_a_raised_mark_is_no_digit(price, mark, size, doubts):
    def marked(canvas):
        text = canvas.beginText(72, 700)
        text.textOut(f"Customer Charge each month {price}")
        text.setRise(4)
        text.setFont("Helvetica", size)
        text.textOut(mark)
        canvas.drawText(text)

    page = page_of(marked)

    assert (rows(page), doubted(page)) == ([f"Customer Charge each month {price}"], doubts)


def test_a_whole_number_before_a_raised_fraction_is_in_doubt():
    def fraction(canvas):
        text = canvas.beginText(72, 700)
        for rise, part in [(0, "The late charge is 2"), (4, "1"), (0, "/4%")]:
            text.setRise(rise)
            text.textOut(part)
        canvas.drawText(text)

    assert "2" in doubted(page_of(fraction))


def turned(text, x, y, degrees, size=12):
    def step(canvas):
        canvas.translate(x, y)
        canvas.rotate(degrees)
        canvas.setFont("Helvetica", size)
        canvas.drawString(0, 0, text)

    return step


def test_a_watermark_is_left_out_and_reported():
    document = read(draw(lambda canvas: (line(canvas), turned("CANCELLED", 100, 600, 45, 40)(canvas))))

    assert rows(document.pages[0]) == [LINE]
    assert "'CANCELLED' on page 1" in document.warnings[0]


def test_text_up_the_margin_is_left_out():
    assert rows(page_of(line, turned("Docket 10412", 40, 660, 90))) == [LINE]


def test_a_sideways_price_is_set_apart_in_doubt():
    page = page_of(line, turned("Fee $5.00", 40, 660, 90))

    assert (rows(page), doubted(page)) == ([LINE, "Fee $5.00"], ["$5.00", "Fee"])


def test_only_the_chosen_pages_are_read():
    steps = []

    document = read(draw(line, line, blank), pages=frozenset({3, 2}), progress=lambda *step: steps.append(step))

    assert [(page.number, rows(page)) for page in document.pages] == [(2, [LINE]), (3, [])]
    assert steps == [(1, 2), (2, 2)]
    assert document.warnings == ("1 of 2 pages hold no text; if they are scans, import again with --ocr",)


def test_a_stamped_scan_is_reported_but_a_divider_is_not():
    def stamped(canvas):
        canvas.drawInlineImage(Image.new("L", (8, 8)), 0, 0, 612, 792)
        canvas.drawString(300, 30, "Docket 10412, Exhibit A, Page 2 of 30")

    document = read(draw(line, stamped, lambda canvas: canvas.drawString(300, 400, "Exhibit B")))

    assert "1 of 3 pages hold no text" in document.warnings[0]


def test_a_page_out_of_range_is_refused():
    with pytest.raises(TariffError, match="has no page 3; give --pages from 1 to 2"):
        read(draw(line, line), pages=frozenset({2, 3}))


def test_an_empty_password_opens():
    assert rows(read(draw(line, encrypt=StandardEncryption("", "owner"))).pages[0]) == [LINE]


def too_long():
    document, output = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(pdf.MAX_PAGES + 1):
        document.new_page(10, 10).close()
    document.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: draw(blank), "--ocr"),
        (lambda: draw(line, encrypt=StandardEncryption("secret")), "password"),
        (lambda: b"%PDF-1.7\nnot really", "damaged"),
        (lambda: draw(line).replace(b"612 792", b"612 " + b"9" * 40 + b".0"), "damaged"),
        (too_long, "20,000 pages"),
    ],
)
def test_unreadable_pdfs_are_refused(make, advice):
    with pytest.raises(TariffError, match=advice):
        read(make())
