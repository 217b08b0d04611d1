from decimal import Decimal

import pytest

from rrc_tariffs.checks.page_check import Claim, Pages
from rrc_tariffs.extract import read_document

SHEET = """Tarn Gas Company
Rate Schedule R-1: Residential Gas Service
Effective March 1, 2024

Monthly Rate
Customer Charge{joint}$14.25 per month
Volumetric Charge{joint}$0.4125 per Ccf
{line}
"""
GAP = " " * 6
BASE = ["0.4125", "14.25"]


def read(line, joint=GAP):
    """Return the amounts that are recorded, and those that are unresolved."""
    [tariff] = read_document(SHEET.format(line=line, joint=joint).encode(), "sheet.txt").tariffs
    recorded = [str(charge.amount) for schedule in tariff.filing.schedules for charge in schedule.charges]
    return sorted(recorded), [item.amount for item in tariff.filing.unresolved]


def signs_allowed(line, joint=GAP):
    lines = SHEET.format(line=line, joint=joint).splitlines()
    pages = Pages(lines, paged=False)
    return [sign for sign in "+-" if not pages.mismatch(Claim(Decimal(f"{sign}0.05"), "Ccf"), len(lines))]


@pytest.mark.parametrize("minus", [*"-\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe63\uff0d\u02d7", "&minus;", "(-)"])
@pytest.mark.parametrize("space", ["", " ", "\xa0", "\u2009"])
@pytest.mark.parametrize("figure", ["$0.05", "5\xa2", "0.05"])
def test_a_minus_in_the_amounts_cell_is_kept(minus, space, figure):
    line = f"Storm Surcharge{GAP}{minus}{space}{figure} per Ccf"

    assert read(line) == (["-0.05", *BASE], [])
    assert signs_allowed(line) == ["-"]


@pytest.mark.parametrize(
    "printed",
    [
        ": - $0.05",
        " \u2212 $0.05",
        " of - $0.05",
        " of minus $0.05",
        " $ - 0.05",
        " $\u20140.05",
        " $0.05-",
        " (-$0.05)",
    ],
)
def test_a_minus_in_a_line_is_kept(printed):
    assert read(f"Storm Surcharge{printed} per Ccf") == (["-0.05", *BASE], [])


@pytest.mark.parametrize("joint", [" - ", " \u2013 ", "\u2014", "-", " -- ", f"{GAP}- ", f"{GAP}-{GAP}", ": - "])
def test_a_dash_after_every_label_is_no_sign(joint):
    line = f"Storm Surcharge{joint}$0.05 per Ccf"

    assert read(line, joint) == (["0.05", *BASE], [])
    assert signs_allowed(line, joint) == ["+"]


@pytest.mark.parametrize(
    "line",
    [
        "Rate Adjustment Surcharge - $0.05 per Ccf",
        f"Storm Surcharge{GAP}-{GAP}$0.05 per Ccf",
        "Storm Surcharge\n- $0.05 per Ccf",
        f"Storm Surcharge{GAP}$0.05 - per Ccf",
        f"Storm Surcharge{GAP}+/- $0.05 per Ccf",
    ],
)
def test_a_dash_that_may_be_either_is_left_to_a_person(line):
    assert read(line) == (BASE, ["0.05"])
    assert signs_allowed(line) == ["+", "-"]


@pytest.mark.parametrize("mark", ["\uf02d", "\x03", "\xad", "\ufffd", "(cid:237)"])
@pytest.mark.parametrize("printed", ["{}$0.05", "{} $0.05", "${}0.05", "$0.05{}", "{}0.05"])
def test_an_unreadable_character_leaves_its_amount_unresolved(mark, printed):
    line = f"Storm Surcharge{GAP}{printed.format(mark)} per Ccf"

    assert read(line) == (BASE, ["0.05"])
    assert signs_allowed(line) == []


@pytest.mark.parametrize("mark", ["?", "\xed", "\xe2\u02c6\u2019"])
def test_a_minus_that_an_encoding_has_lost_leaves_its_amount_unresolved(mark):
    assert read(f"Storm Surcharge{GAP}{mark}$0.05 per Ccf") == (BASE, ["0.05"])


@pytest.mark.parametrize("mark", ["\u200b", "\uf0b7 ", "+"])
def test_a_harmless_character_is_no_sign(mark):
    assert read(f"Storm Surcharge{GAP}{mark}$0.05 per Ccf") == (["0.05", *BASE], [])
