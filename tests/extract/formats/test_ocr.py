import io
import os
import shutil

import pypdfium2
import pytest
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from rrc_tariffs.extract.formats import ocr, pdf
from rrc_tariffs.extract.formats.page import Options, Word
from rrc_tariffs.model import TariffError
from tests.extract.formats.words import doubted, find, rows

TABLE = [
    ("These rates apply to every home that the company serves", ""),
    ("Customer Charge", "$18.50"),
    ("Minimum Bill", "$20.00"),
    ("Usage charge per therm", "$4.85"),
]


@pytest.fixture
def tesseract():
    if not shutil.which("tesseract"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Tesseract is not on PATH; install it to test OCR")


def draw_table(canvas):
    for row, (label, price) in enumerate(TABLE):
        canvas.drawString(72, 200 - 16 * row, label)
        canvas.drawString(480, 200 - 16 * row, price)
    canvas.showPage()


def packet(degrees=0):
    """A typed page, and then a picture of it."""
    typed, output = Canvas(None, pagesize=(612, 300)), io.BytesIO()
    draw_table(typed)
    picture = pypdfium2.PdfDocument(typed.getpdfdata())[0].render(scale=4).to_pil()
    canvas = Canvas(output, pagesize=(612, 300))
    draw_table(canvas)
    canvas.rotate(degrees)
    canvas.drawImage(ImageReader(picture), 0, 0, 612, 300)
    canvas.save()
    return output.getvalue()


def read(data):
    return pdf.read(data, "packet.pdf", Options(ocr=True))


@pytest.mark.parametrize("degrees", [0, 1, -2, 3])
def test_only_scanned_pages_are_recognized_and_in_doubt(tesseract, degrees):
    typed, scanned = read(packet(degrees)).pages

    assert rows(scanned) == rows(typed) == [" ".join(row).strip() for row in TABLE]
    assert {(word.place, word.doubt) for word in scanned.words} == {(2, ocr.DOUBT)}
    assert not doubted(typed)
    assert find(scanned, "$4.85").left - find(scanned, "Usage").left == pytest.approx(408, abs=3)


def test_an_s_before_a_price_is_a_dollar_sign():
    line = [Word(text, 0, 0, 0, 0, 1) for text in ("Rate", "S", "50", "S", "18.50", "S$", "1,200.00")]

    assert " ".join(word.text for word in ocr.with_dollar_signs_restored(line)) == "Rate S 50 $ 18.50 $ 1,200.00"


def test_a_scan_that_takes_too_long_is_refused(tesseract, monkeypatch):
    monkeypatch.setattr(ocr, "TIMEOUT_SECONDS", 0)

    with pytest.raises(TariffError, match="OCR of page 2 took over"):
        read(packet())


def test_missing_language_data_is_named(tesseract, monkeypatch, tmp_path):
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))

    with pytest.raises(TariffError, match="English data"):
        read(packet())


def test_without_tesseract_the_message_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))

    with pytest.raises(TariffError, match="apt install tesseract-ocr"):
        read(packet())
