"""The page's look-up is held to the billing engine, to the cent."""

import json
import random
from datetime import date
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from rrc_tariffs import Archive
from rrc_tariffs.billing.account import Account
from rrc_tariffs.billing.answer import bill_for
from rrc_tariffs.history.selection import Selection
from rrc_tariffs.history.utility_record import UtilityRecord
from rrc_tariffs.model import TariffError, Tier, Usage
from rrc_tariffs.model.money import dollars
from rrc_tariffs.render.worded import worded_bill
from rrc_tariffs.site.calculator.choices import choices_in, priced_days
from rrc_tariffs.site.calculator.data import Calculator
from rrc_tariffs.site.figures.towns import first_town, town_groups
from rrc_tariffs.store import Store
from tests.site.hostile import HOSTILE
from tests.site.piecemeal import PIECEMEAL
from tests.support import (
    LARGE,
    ROOT,
    SMALL,
    allowance,
    base,
    block,
    charge,
    customer,
    day,
    filing,
    gas,
    later,
    monthly,
    rider,
    save,
    volumetric,
)

TODAY = date(2021, 6, 15)
LOW, HIGH = Tier("low", below=Decimal(50), unit="Ccf"), Tier("high", at_least=Decimal(5), up_to=Decimal(40), unit="Mcf")
GAS = gas(customer("1", m2020_01="4.1235", m2020_02="5.005", m2020_07="3.3", m2021_06="6.25"))
SHARES = rider(
    "franchise",
    charge("franchise_fee", "4.125", "percent", percent_of=("customer_charge", "volumetric", "gas_cost")),
    charge("other", "-1.5", "percent", name="Credit", percent_of=("volumetric", "franchise_fee")),
)
DATED = rider(
    "rate_case",
    charge("rate_case_surcharge", "-0.0125", "Ccf", start=day("2020-03-10"), end=day("2020-09-01")),
    charge("pipeline_safety_fee", "0.98", "year", months=(4,), year=2020),
)
LADDER = volumetric("0.3335", "Ccf", block=block(0, 25)), volumetric("2.005", block=block("2.5", 30))
AWKWARD = {
    "blocks that stop": (filing(base(monthly("9.995"), *LADDER), SHARES), GAS),
    "bands": (filing(base(monthly("5", tier=LOW), monthly("9", tier=HIGH), volumetric("1.115"))),),
    "meters": (filing(base(monthly("5", tier=SMALL), monthly("9", tier=LARGE), volumetric("1.5")), DATED), GAS),
    "minimum": (filing(base(monthly("3"), charge("minimum_bill", "12.50", "month"), *LADDER), SHARES, DATED),),
    "allowance": (filing(base(monthly("8", allowance=allowance(30, "Ccf")), *LADDER)), GAS),
    "prepaid minimum": (filing(base(charge("minimum_bill", "11", "month"), volumetric("2.25", block=block(4)))),),
    "days and seasons": (
        filing(base(charge("customer_charge", "0.4275", "day"), volumetric("3.05", months=(11, 12, 1, 2)))),
        later(base(monthly("14"), volumetric("0.415", "therm")), effective="2021-02-10"),
        GAS,
    ),
    "gas rows that differ": (filing(), gas(customer("1", m2020_03="4"), customer("2", m2020_03="5"))),
    "piecemeal": PIECEMEAL,
}
EDGES = ["0", "2.5", "3", "4", "4.99", "5", "5.01", "25", "30", "30.001", "40", "50", "300", "400", "400.1"]
LOOK_UP = """async ([data, questions]) => {
  const { billIn, dollars, parseUsage } = await import(new URL("assets/bills.js", location));
  return questions.map(([zone, choice, month, quantity, unit]) => {
    const bill = billIn(data, data.zones[zone][choice], month, parseUsage(quantity), unit);
    return bill.refusal ? null : {
      lines: bill.lines.map((line) => [line.label, line.detail, dollars(line.cents)]),
      totals: [dollars(bill.base), dollars(bill.total)],
      left_out: bill.leftOut.map(([what]) => what).sort(),
      flags: bill.flags,
    };
  });
}"""


def by_the_engine(record, zone, choice, on, usage):
    card = choice.cards.get(on)
    if card is None:
        return None
    service = choice.service
    selection = Selection(service.customer_class, service.area, card.filing.id, first_town(zone), card.base.schedule.id)
    try:
        bill = worded_bill(bill_for(record, Account(usage, choice.tier, selection), None if choice.is_undated else on))
    except TariffError:
        return None
    return {
        "lines": [[line.label, line.detail, dollars(line.amount)] for line in bill.lines],
        "totals": [dollars(bill.base), dollars(bill.total)],
        "left_out": sorted(item.what for item in bill.left_out),
        "flags": list(bill.flags),
    }


def questions(record):
    chance, days = random.Random(7), priced_days(record)
    for z, zone in enumerate(town_groups(record)):
        for c, choice in enumerate(choices_in(record, zone, days, {})):
            for on in chance.choices(list(choice.cards), k=150 // len(record.history.filings) + 10):
                quantity = chance.choice([*EDGES, *(str(chance.randrange(6000) / 100) for _ in EDGES)])
                usage = Usage(Decimal(quantity), chance.choice(["Mcf", "Mcf", "Ccf", "Ccf", "therm"]))
                yield [z, c, f"{on:%Y-%m}", quantity, usage.unit], by_the_engine(record, zone, choice, on, usage)


def hold_to_the_engine(page, record):
    data = json.loads(Calculator(record, record.store.settings, town_groups(record)).published({}))
    asked, expected = zip(*questions(record), strict=True)
    assert any(expected)
    for question, found, wanted in zip(asked, page.evaluate(LOOK_UP, [data, list(asked)]), expected, strict=True):
        if found and wanted:
            assert set(wanted.pop("flags")) <= set(found.pop("flags")), question
        assert found == wanted, (record.folder, question)


def test_awkward_tariffs_give_the_engines_bills_and_refusals(visit, tmp_path):
    page = visit("empty/")
    for number, records in enumerate(AWKWARD.values()):
        save(tmp_path, *records, utility=f"u{number}")
        hold_to_the_engine(page, UtilityRecord(Store.open(tmp_path), f"u{number}", today=TODAY))


def test_the_shipped_tariffs_give_the_engines_bills(visit):
    page, store = visit("empty/"), Store.open(ROOT)
    for utility in store.utilities():
        hold_to_the_engine(page, UtilityRecord(store, utility, today=date(2025, 6, 15)))


def test_onalaskas_change_before_and_after(visit):
    page = visit("shipped/utilities/onalaska/changes/2023-02-28_2023-04-06/")
    box = page.locator(".calculator")
    for usage, before, after in (("10", "$104.10", "$171.90"), ("5", "$58.05", "$98.45")):
        box.get_by_label("Usage").fill(usage)
        expect(box.locator("tr", has_text=before).first.locator(".number")).to_have_text([before, after])
    expect(box).to_contain_text("Total without gas cost")


@pytest.mark.parametrize(
    ("field", "typed", "told"),
    [("Usage", "-4", "as a number"), ("Usage", "4,5", "as a number"), ("Month", "1999-01", "no rates for this")],
)
def test_what_cannot_be_billed_leaves_no_figure(visit, field, typed, told):
    box = visit("shipped/places/onalaska/").locator(".calculator")
    box.get_by_label(field).fill(typed)
    expect(box.locator(".bill")).to_contain_text(told)
    expect(box.locator(".bill")).not_to_contain_text("$")


def test_a_class_and_place_narrow_a_long_page(visit):
    page = visit("shipped/utilities/epcor/", viewport={"width": 375, "height": 800})
    page.get_by_label("Place").select_option(label="Navasota")
    rows = page.locator(".narrowed tbody tr:visible")
    expect(rows).to_contain_text(["Residential"])
    assert rows.count() <= 2
    assert page.evaluate("document.documentElement.scrollHeight") < 5000
    page.get_by_role("button", name="Show all").click()
    assert rows.count() > 4


def test_filing_text_stays_text_in_the_calculator(visit):
    page = visit("hostile/utilities/town/")
    page.get_by_label("Usage").fill("3")
    expect(page.locator(".bill")).to_contain_text(HOSTILE)
    assert page.evaluate("window.hacked") is None
    assert page.locator("img").count() == 0


def test_two_months_are_split_as_the_diff_splits_them(visit):
    page = visit("shipped/utilities/sterling/")
    page.locator("[name=month]").fill("2022-10")
    page.locator("[name=since]").fill("2020-10")
    (change,) = Archive(ROOT).diff("sterling", "2020-10", "2022-10", customer_class="residential").bill_changes
    rows = [f"{part.label} {dollars(part.old)}{dollars(part.new)}" for part in change.parts]
    expect(page.locator(".bill tbody tr")).to_contain_text([*rows, "$60.59$112.66+$52.07"])


def test_a_towns_page_opens_with_its_latest_whole_bill(visit):
    expect(visit("shipped/places/magnolia/").locator(".lead")).to_contain_text("paid $114.15 before taxes")
    expect(visit("shipped/places/tomball/").locator(".lead")).to_contain_text("outside the city")
    expect(visit("shipped/places/sterling-county/").locator(".lead")).to_contain_text(
        "$2.78 more than in December 2021"
    )


def test_one_click_says_why_the_opening_bill_changed(visit):
    page = visit("shipped/places/sterling-county/")
    page.get_by_role("button", name="Why has it changed since December 2021?").click()
    expect(page.locator(".bill-title")).to_contain_text("$2.78 more in December 2022 than in December 2021")


def test_a_home_that_types_its_ccf_as_mcf_is_warned(visit):
    page = visit("shipped/places/magnolia/")
    page.get_by_label("Usage").fill("62")
    expect(page.locator(".bill .banner")).to_contain_text("choose Ccf")
    page.get_by_label("Unit").select_option("Ccf")
    expect(page.locator(".bill .total")).to_contain_text("$135.10")
    expect(page.locator(".bill .banner")).to_have_count(0)
