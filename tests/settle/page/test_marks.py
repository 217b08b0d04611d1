"""Where an amount is marked in its source."""

import io
import shutil

import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from rrc_tariffs.model import Source
from rrc_tariffs.settle.decisions.decision import Decision
from rrc_tariffs.settle.page.sources import Sources
from rrc_tariffs.settle.results import Item
from tests.settle.page.sheets import as_pdf

SOURCE = Source("sheet", "0" * 64, ocr=True)
TABLE = [("Residential service in the town of Larkspur",), ("Customer charge for each meter", "$14.25"), ("Thanks",)]


def item(amount, schedule="", page=1, line=None):
    place = {"source": SOURCE, "page": None if line else page, "line": line}
    blank = {"filing": "", "section": "", "text": "", "suggested": Decision()}
    return Item(item=schedule, amount=amount, schedule=schedule, **place, **blank)


def marked_source(data, *items):
    return Sources(lambda _: data).marked_source(SOURCE, 1, items)


def reddened(canvas):
    """A patch behind the amount, by which to find it in the picture."""
    canvas.setFillColorRGB(1, 0.7, 0.7)
    canvas.rect(259, 693, 39, 14, stroke=0, fill=1)
    canvas.setFillColorRGB(0, 0, 0)


def turned(degrees):
    def prepare(canvas):
        canvas.translate(306, 396)
        canvas.rotate(degrees)
        canvas.scale(0.7, 0.7)
        canvas.translate(-306, -396)
        reddened(canvas)

    return prepare


def altered(data, rotation=0, crop=None):
    stream = io.BytesIO()
    with pypdfium2.PdfDocument(data) as document:
        document[0].set_rotation(rotation)
        if crop:
            document[0].set_cropbox(*crop)
        document.save(stream)
    return stream.getvalue()


def assert_marks_the_patch(data):
    (mark,) = marked_source(data, item("14.25")).marks
    picture = Image.open(io.BytesIO(Sources(lambda _: data).picture(SOURCE, 1)))
    box = picture.convert("HSV").getchannel("S").point(lambda level: level > 50).getbbox()
    patch = [edge / side for edge, side in zip(box, picture.size * 2, strict=True)]
    assert [mark.box.left, mark.box.top, mark.box.right, mark.box.bottom] == pytest.approx(patch, abs=0.008)


@pytest.mark.parametrize(
    ("drawn", "rotation", "crop"),
    [(0, 0, None), (0, 90, None), (90, 90, None), (90, 0, None), (180, 270, (60, 50, 500, 740)), (3, 0, None)],
)
def test_the_mark_lies_on_the_amount_however_the_page_is_turned_or_cropped(drawn, rotation, crop):
    assert_marks_the_patch(altered(as_pdf(TABLE, turned(drawn)), rotation, crop))


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_the_mark_lies_on_the_amount_in_a_crooked_scan():
    with pypdfium2.PdfDocument(as_pdf(TABLE, turned(1.5))) as document:
        scan = ImageReader(document[0].render(scale=3).to_pil())
    assert_marks_the_patch(as_pdf([], lambda canvas: canvas.drawImage(scan, 0, 0, 612, 792)))


def test_an_amount_printed_twice_is_marked_under_its_own_schedule():
    data = as_pdf([("Rate A",), ("First", "$9.00"), (), (), (), ("Rate B",), ("Second", "$9.00"), ("Sheet 9",)])
    marks = marked_source(data, item("9.00", "B"), item("9.00", "A")).marks
    assert {mark.item: (mark.words[0].split()[0], len(mark.others)) for mark in marks} == {
        "A": ("First", 1),
        "B": ("Second", 1),
    }


@pytest.mark.parametrize(
    ("amount", "printed"), [("0.4372", "43.72"), ("-1.50", "1.50"), ("1204.50", "1,204.50"), ("1O.25", "1O.25")]
)
def test_an_amount_is_found_as_it_is_printed(amount, printed):
    data = b"Gas 43.72 cents, credit ($1.50), meter $1,204.50, fee $1O.25 or $11.50\n"
    (mark,) = marked_source(data, item(amount, line=1)).marks
    assert mark.words[1] == printed


def test_html_is_shown_as_its_text_with_a_tables_row_on_one_line():
    data = b"<html><body><script>x()</script><table>\n<tr><td>Meter</td>\n<td>$7.00</td>\n<td>$8.00</td></tr></table>"
    found = marked_source(data, item("7.00", line=3))
    ((_, row),), (mark,) = found.rows, found.marks
    assert (row.split(), row[mark.box.left : mark.box.right]) == (["Meter", "$7.00", "$8.00"], "$7.00")
    assert [(unread.amount, unread.place) for unread in found.unread] == [("8.00", 4)]
