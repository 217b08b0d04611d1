"""Encodings, limits, and input that is careless or hostile."""

import contextlib
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rrc_tariffs.extract import MAX_DOCUMENT_BYTES, MAX_PAGES, amounts_in, cited_texts, read_document
from rrc_tariffs.model import TariffError
from tests.extract.reports import LAYOUTS, charges, read, report

TEXT = report({"Residential": "Customer Charge \u2013 $12.00\nDelivery Charge 41.5\xa2 per Ccf"})
SAMPLES = [path.read_text() for path in sorted((Path(__file__).parent / "documents").iterdir())]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_every_encoding_gives_the_same_figures(encoding, newline):
    [tariff] = read_document(TEXT.replace("\n", newline).encode(encoding), "test.txt").tariffs

    assert tariff.filing.schedules == read(TEXT).filing.schedules
    assert charges(tariff.filing) == ["customer_charge 12.00/month", "volumetric 0.415/Ccf"]


def test_a_code_page_that_is_not_windows_1252():
    data = "Gas rates f\xfcr homes\nCustomer Charge $12.00\n".encode("cp850")

    assert charges(read_document(data, "test.txt").tariffs[0].filing) == ["customer_charge 12.00/month"]


def test_lines_are_numbered_as_an_editor_shows_them():
    assert cited_texts(b"one\ftwo\r\nthree\rfour\n", "test.txt") == ["one\ftwo", "three", "four"]


@pytest.mark.parametrize(
    ("text", "amount"),
    [("\\$1,204.50", "1204.50"), ("$.49", "0.49"), ("45.5\xa2", "0.455"), ("5%", "5"), ("($0.02)", "-0.02")],
)
def test_amounts_in(text, amount):
    assert Decimal(amount) in amounts_in(f"a price of {text} each")
    assert Decimal("204.50") not in amounts_in(text)


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"", "is empty.*text, PDF, HTML or Word"),
        (b"\xef\xbb\xbf \n", "is empty"),
        (bytes(range(256)) * 8, "not text, PDF, HTML or Word|damaged Word"),
        (b"PK\x03\x04 a word processor's file", "not text, PDF, HTML or Word|damaged Word"),
        (b"Lunch was $12.00, and gas for the car $30.", "no gas tariff"),
        (b"---\n", "no gas tariff"),
        (b"page\f" * (MAX_PAGES + 1), "20,000 pages"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_what_is_no_tariff_is_refused_with_advice(data, advice):
    with pytest.raises(TariffError, match=advice) as caught:
        read_document(data, "input.txt")

    assert caught.value.path == "input.txt"
    assert "\n" not in str(caught.value)


def test_an_oversized_document_is_refused():
    with pytest.raises(TariffError, match="200 MB"):
        read_document(bytes(MAX_DOCUMENT_BYTES + 1), "input.txt")


def test_text_needs_no_pdf_library():
    script = "import sys, rrc_tariffs.extract as i; i.read_document(sys.stdin.buffer.read(), 'x'); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", script], input=TEXT.encode(), capture_output=True, check=True
    ).stdout

    assert not {b"pypdfium2", b"charset_normalizer", b"numpy"} & set(modules.split())


REPEATED = [" ", "1", "1,", "A", "A ", "Aa ", ". ", "<b", "*a", "[", "\\", "-", "(", "COMPANY NAME: "]


@pytest.mark.parametrize(("unit", "length"), [*((unit, 200_000) for unit in REPEATED), ("a\t", 40_000)])
def test_a_very_long_line_is_read(unit, length):
    """At this length, a pattern that is quadratic would not finish. Nor would a loop over each pair of cells."""
    filler = f"x{unit * (length // len(unit))}x"
    rest = f"CUSTOMERS\n{filler}\nREASONS FOR FILING\n{filler}\nRRC CHARGE NO.\n410001\tFee\t{filler} $5.00\n"
    filing = read(report({"Residential": f"Customer Charge $12.00\n\n{filler}"}, rest)).filing

    assert charges(filing) == ["customer_charge 12.00/month"]


@pytest.mark.parametrize("unit", ["$1.00 ", "Total Customer Charge $1.00 GRIP $2.00 "])
def test_every_amount_of_a_very_long_line_is_accounted_for(unit):
    filing = read(report({"Residential": unit * 3000})).filing

    assert len(filing.unresolved) + len(filing.non_rates) == 3000 * unit.count("$")


@settings(derandomize=True)
@given(st.lists(st.decimals("0.01", "999", places=2), min_size=4, max_size=4, unique=True), st.sampled_from(LAYOUTS))
def test_the_reading_follows_the_amounts(amounts, layout):
    base, interim, first, rest = amounts
    text = (
        f"Base Charge ${base}\nInterim Rate Adjustment ${interim}\nTotal Customer Charge ${base + interim:,}\n"
        f"First 10 Mcf ${first} per Mcf\nOver 10 Mcf ${rest} per Mcf"
    )

    assert set(charges(read(report({"R-1": text}, layout=layout)).filing)) == {
        f"customer_charge {base + interim}/month = {base} + {interim}",
        f"volumetric {first}/Mcf [0-10]",
        f"volumetric {rest}/Mcf [10-]",
    }


@settings(derandomize=True)
@given(
    st.sampled_from(SAMPLES), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 60), st.text(max_size=4)), max_size=8)
)
def test_a_damaged_document_gives_valid_records_or_a_refusal(text, edits):
    for where, length, inserted in edits:
        start = int(where * len(text))
        text = text[:start] + inserted + text[start + length :]
    with contextlib.suppress(TariffError):
        for tariff in read_document(text.encode(), "test.txt").tariffs:
            for record in filter(None, tariff):
                assert msgspec.convert(msgspec.to_builtins(record), type(record)) == record


def test_a_login_page_is_refused_but_rates_beside_a_login_box_are_read():
    page = '<html><body><h1>Gas tariff</h1>{}<form><input type="password"></form></body></html>'
    with pytest.raises(TariffError, match="login page"):
        read_document(page.format("<p>Late fee $5.00</p>").encode(), "rates.html")

    rates = "<h2>Residential Service</h2><p>Customer Charge $12.00 per month</p>"
    [tariff] = read_document(page.format(rates).encode(), "rates.html").tariffs
    assert [charge.amount for charge in tariff.filing.schedules[0].charges] == [Decimal("12.00")]
