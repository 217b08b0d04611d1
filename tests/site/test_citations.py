"""A citation shows its figure's words, and nothing else of a source."""

import io
import re
from decimal import Decimal

import pytest
from reportlab.pdfgen.canvas import Canvas

from rrc_tariffs.site.figures.citations import words_around
from tests.site.hostile import HOSTILE
from tests.support import OLD_REPORT, run

BLANK = "FIRST NAME:          MIDDLE:          LAST NAME:"
PREPARER = "FIRST NAME: Firstword MIDDLE: LAST NAME: Lastword\nADDRESS LINE 1: 15 Streetword\nPHONE NO: 555-0142"
FILING = "docs/utilities/example/filings/90001_2022-03-01_2022-03-15/index.md"


def built(folder, *documents, options=()):
    for document in documents:
        run(folder, "import", document, *options)
    run(folder, "site", "--markdown", folder / "plain")
    return folder / "plain"


def everything(site):
    return "\n".join(path.read_bytes().decode(errors="replace") for path in site.rglob("*") if path.is_file())


def as_pdf(text, covers=0):
    canvas = Canvas(content := io.BytesIO(), pagesize=(900, 1800))
    for _ in range(covers):
        canvas.drawString(20, 1780, "Agenda: a fee of $15.00")
        canvas.showPage()
    lines = canvas.beginText(20, 1780)
    lines.setFont("Courier", 9)
    lines.textLines(text, trim=0)
    canvas.drawText(lines)
    canvas.save()
    return content.getvalue()


@pytest.mark.parametrize(("name", "encode", "place"), [("r.txt", str.encode, "line"), ("r.pdf", as_pdf, "page")])
def test_a_citation_opens_its_words_and_never_the_preparers(empty, name, encode, place):
    report = OLD_REPORT.read_text()
    assert BLANK in report
    (empty / name).write_bytes(encode(report.replace(BLANK, PREPARER)))
    site = built(empty, empty / name)
    for page in (FILING, "docs/utilities/example/index.md"):
        assert re.search(rf"<summary>{place} \d+</summary><q>[^<]*\$15\.00", (site / page).read_text())
    assert not re.search("Firstword|Lastword|Streetword|555-0142", everything(site))
    assert not [path for path in site.rglob("*") if path.suffix in (".txt", ".pdf")]


def test_a_part_of_a_packet_is_quoted_by_the_packets_page_numbers(empty):
    (empty / "packet.pdf").write_bytes(as_pdf(OLD_REPORT.read_text(), covers=2))
    site = built(empty, empty / "packet.pdf", options=["--pages", "3"])
    assert re.search(r"<summary>page 3</summary><q>[^<]*\$15\.00", (site / FILING).read_text())
    assert "Agenda" not in everything(site)


def test_a_filing_of_figures_only_keeps_plain_citations(empty):
    page = (built(empty, OLD_REPORT, options=["--figures-only"]) / FILING).read_text()
    assert re.search(r">line \d+</td>", page) and "<q>" not in page


def test_quoted_words_stay_text(empty):
    hostile = "to start service <img src=x> {{ 7*7 }} $40.00"
    (empty / "r.txt").write_text(OLD_REPORT.read_text().replace("to start service $40.00", hostile))
    page = (built(empty, empty / "r.txt") / FILING).read_text()
    assert re.search("<q>[^<]*&lt;img", page) and "<img" not in page and "{{" not in page


@pytest.mark.parametrize(
    ("cited", "figure", "shown"),
    [
        ("Customer charge\t\\$15.00", "15", "Customer charge $15.00"),
        ("All gas at 42.5 cents per Ccf", "0.425", "All gas at 42.5 cents per Ccf"),
        ("Due in 15 days\nCharge $15.00\nOther $3.00", "15", "Charge $15.00"),
        (f"{PREPARER}\nConnection $40.00", "40", "Connection $40.00"),
        (PREPARER.replace("\n", " ") + " Connection $40.00", "40", None),
        ("Connection $40.00 Firstword Lastword, (936) 555-0142", "40", None),
        ("ADDRESS LINE 1:\n15 Streetword", "15", None),
        (HOSTILE, "15", None),
    ],
)
def test_the_words_around_a_figure(cited, figure, shown):
    assert words_around(cited, Decimal(figure)) == shown


def test_one_huge_line_is_cut_short():
    filler = "and other words " * 500
    shown = words_around(f"{PREPARER.replace(chr(10), ' ')} {filler} Connection $40.00 {filler}", Decimal(40))
    assert re.fullmatch(r"\.\.\. [a-z ]{90,110}Connection \$40\.00[a-z ]{50,70} \.\.\.", shown)


def test_no_real_preparer_reaches_the_site(empty, documents):
    reports = sorted(documents.glob("*-20??.txt"))
    text = " ".join(word for report in reports for word in report.read_text().replace("*", "").split())
    surnames = set(re.findall(r"LAST NAME: ([A-Z][a-z]+)", text))
    site = everything(built(empty, *reports))
    assert len(surnames) >= 2 and site.count("<q>") > 200
    assert not [name for name in surnames if re.search(rf"\b{name}\b", site)]
    # A utility's own rules may print the office's address and phone, which are then part of the wording.
    quotes = " ".join(re.findall("<q>(.*?)</q>", site))
    details = re.findall(r"ADDRESS LINE 1: (\S+ \S+ \S+)|PHONE NO: ([\d-]{7,})", text)
    assert details and not [detail for pair in details for detail in pair if detail and detail in quotes]
    assert not re.search("FIRST NAME|PHONE NO|ADDRESS LINE", site)
