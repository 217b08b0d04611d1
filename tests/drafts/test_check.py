"""What the check of a draft lets through, and what it stops."""

import json
import random
from decimal import Decimal

import pytest
from msgspec import to_builtins

from rrc_tariffs import draft_of
from rrc_tariffs.drafts.readers import Reader, ReadOptions, read_with
from rrc_tariffs.extract import read_document
from rrc_tariffs.model import TariffError
from tests.drafts.sheet import SHEET, charges_of, figure, true_draft
from tests.support import NEW_REPORT, OLD_REPORT, ROOT


def checked(draft, text=SHEET, name="sheet.txt"):
    content = text if isinstance(text, bytes) else text.encode()
    return read_with(Reader(("draft.json", json.dumps(draft).encode()), "Reader"), content, name, ReadOptions(), print)


def recorded(document):
    return [charge for tariff in document.tariffs for own in tariff.filing.schedules for charge in own.charges]


def one_charge(text, *fields, **more):
    schedule = {"id": "R", "role": "base", "classes": ["residential"], "charges": [figure(*fields, **more)]}
    return checked({"filings": [{"schedules": [schedule]}]}, text).tariffs[0].filing


def test_a_true_draft_is_recorded_whole_with_its_lines():
    document = checked(true_draft())
    assert [(str(c.amount), c.line, c.read_by) for c in recorded(document)] == [
        (amount, line, "Reader")
        for amount, line in [("9.25", 6), ("0.4125", 7), ("21.40", 11), ("0.3875", 12), ("-0.35", 14), ("4.5", 15)]
    ]
    assert document.tariffs[0].filing.unresolved == ()
    assert document.tariffs[0].utility.name.upper() == "TARN GAS COMPANY"


def falsehoods(charge, dice):
    """Yield each field of a true charge, with a value that the sheet does not bear out."""
    amount = Decimal(charge["amount"])
    yield "amount", str(amount + Decimal(dice.randint(1, 98)) / 100)
    yield "amount", charge["amount"][:-1] if charge["amount"][-1] != "0" else charge["amount"][1:]
    yield "amount", str(amount * dice.choice([10, 100]))
    yield "quote", f"Standing charge {charge['amount']}"
    yield "quote", "a deposit of $75.00"
    yield "territory", [dice.choice(["Birch", "Blanca Vista", "Alde"])]
    yield "start", f"2024-{dice.randint(6, 12):02}-{dice.randint(2, 27):02}"
    yield "end", f"2026-{dice.randint(1, 12):02}-{dice.randint(2, 27):02}"
    yield "year", dice.randint(2030, 2040)
    yield "unit", dice.choice([unit for unit in ("Mcf", "therm", "day", "percent") if unit != charge["unit"]])
    if amount < 0:
        yield "amount", str(-amount)


@pytest.mark.parametrize("seed", range(3))
def test_each_falsified_field_leaves_its_figure_unresolved_and_the_rest_recorded(seed):
    dice = random.Random(seed)
    for n, true in enumerate(charges_of(true_draft())):
        for key, value in falsehoods(true, dice):
            draft = true_draft()
            charges_of(draft)[n][key] = value
            document = checked(draft)
            others = [charge["amount"] for m, charge in enumerate(charges_of(draft)) if m != n]
            assert [str(charge.amount) for charge in recorded(document)] == others, (true, key, value)
            assert any(item.read_by and item.reason for item in document.tariffs[0].filing.unresolved)


def test_a_town_that_is_not_printed_fails_its_schedule():
    draft = true_draft()
    draft["filings"][0]["schedules"][0]["territory"] = ["Alder", "Birch"]
    filing = checked(draft).tariffs[0].filing
    assert (filing.schedules[0].charges, filing.schedules[0].territory) == ((), ("Alder",))
    assert {item.reason for item in filing.unresolved} == {"the place Birch is not printed"}


@pytest.mark.parametrize(("key", "value"), [("received", "2024-05-17"), ("tariff", "77123"), ("dockets", ["GUD 99"])])
def test_a_detail_that_is_not_printed_is_left_out(key, value):
    draft = true_draft()
    draft["filings"][0][key] = value
    document = checked(draft)
    assert not getattr(document.tariffs[0].filing, key)
    assert any("is not printed" in warning for warning in document.warnings)


@pytest.mark.parametrize(
    ("text", "amount", "unit", "quote"),
    [
        ("Gas, in cents per therm\nAll use   41.25\n", "0.4125", "therm", "all use 41.25"),
        ("Gas rate\nAll use S4.93\n", "4.93", "Mcf", "All use S4.93"),
        ("Gas rate \u2014 All\nuse: $4.93\n", "4.93", "Mcf", "GAS RATE - all  use: $4.93"),
        ("Gas\nAll use   $1.00   $2.00   $4.93\n", "4.93", "Mcf", "All use ... $4.93"),
        ("Gas refund\nAll use   ($0.12)\n", "-0.12", "Mcf", "($0.12)"),
        ("Gas at twelve cents ($0.12) per Mcf\n", "0.12", "Mcf", "($0.12) per Mcf"),
    ],
)
def test_a_figure_passes_unless_the_page_contradicts_it(text, amount, unit, quote):
    assert [c.amount for c in one_charge(text, "volumetric", amount, unit, quote).schedules[0].charges] == [
        Decimal(amount)
    ]


@pytest.mark.parametrize(
    ("text", "amount", "reason"),
    [
        ("Gas\nAll use $1.?5 per Mcf\n", "1", "damaged"),
        ("Gas\nAll use 41 cents per Mcf\n", "41", "in cents"),
        ("Gas\nAll use   ($0.12)\n", "0.12", "other sign"),
        ("Gas\nAll use, per Ccf: $0.12\nOne Mcf is ten Ccf.\n", "0.12", "per Ccf"),
        ("Gas in therms\nAll use $0.12\n", "0.12", "per therm"),
    ],
)
def test_the_page_is_read_and_not_the_quote(text, amount, reason):
    filing = one_charge(text, "volumetric", amount, "Mcf", text.split("\n")[1])
    assert (filing.schedules[0].charges, reason in filing.unresolved[0].reason) == ((), True)


PARTS = [
    {"kind": "base_charge", "amount": "9.00", "quote": "Levy $9.00"},
    {"kind": "interim_adjustment", "amount": "1.10", "quote": "step $1.10"},
]


def test_only_the_product_derives_a_total():
    text = "Gas\nLevy $9.00\nYearly step $1.10\n"
    (total,) = one_charge(text, "customer_charge", "10.10", "month", None, parts=PARTS).schedules[0].charges
    assert (total.basis, [part.line for part in total.parts]) == ("derived", [2, 3])
    for more in ({"parts": PARTS}, {"basis": "derived", "note": "trust me"}):
        assert one_charge(text, "customer_charge", "10.20", "month", None, **more).schedules[0].charges == ()


def test_words_that_are_printed_twice_are_cited_in_the_drafts_order():
    text = "Gas\nDwellings\nLevy $9.00\nShops\nLevy $9.00\n"
    schedules = [{"id": name, "charges": [figure("customer_charge", "9.00", "month", "Levy $9.00")]} for name in "AB"]
    assert [charge.line for charge in recorded(checked({"filings": [{"schedules": schedules}]}, text))] == [3, 5]


def test_each_rate_that_a_draft_leaves_out_stays_unresolved():
    for n, left_out in enumerate(charges_of(draft_of(NEW_REPORT))):
        draft = draft_of(NEW_REPORT)
        wanted = charges_of(draft)[n]
        for schedule in (own for filing in draft["filings"] for own in filing["schedules"]):
            schedule["charges"] = [charge for charge in schedule.get("charges", ()) if charge is not wanted]
        filings = [tariff.filing for tariff in checked(draft, NEW_REPORT.read_bytes()).tariffs]
        assert left_out["amount"] in [item.amount for filing in filings for item in filing.unresolved]


def figures(document):
    def unsigned(value):
        if isinstance(value, dict):
            return {key: unsigned(item) for key, item in value.items() if key != "read_by"}
        return [unsigned(item) for item in value] if isinstance(value, list | tuple) else value

    found = unsigned(to_builtins([tariff[:4] for tariff in document.tariffs]))
    for _, filing, *_ in found:
        filing |= {key: {str(item) for item in filing.get(key, ())} for key in ("non_rates", "unresolved")}
    return found


def assert_round_trip(paths):
    for path in paths:
        try:
            plain = read_document(path.read_bytes(), path.name)
        except TariffError:
            continue
        assert figures(checked(draft_of(path), path.read_bytes(), path.name)) == figures(plain), path.name


def test_the_rules_own_draft_gives_the_figures_of_a_plain_import():
    corpus = [path for path in sorted((ROOT / "tests/extract/corpus").iterdir()) if path.suffix not in (".json", ".md")]
    assert len(corpus) > 20
    assert_round_trip([OLD_REPORT, NEW_REPORT, *corpus])


def test_and_so_it_does_for_the_real_documents(documents):
    paths = sorted(documents.glob("*.txt"))
    assert paths
    assert_round_trip(paths)
