"""A document on record, read again by an importer that sees it differently."""

import pytest
from msgspec.structs import replace

from rrc_tariffs import Archive
from rrc_tariffs.model import Check, Passage, Suggestion, TariffError, Unresolved
from tests.support import (
    SOURCE,
    allowance,
    base,
    block,
    charge,
    customer,
    fee,
    filing,
    monthly,
    rider,
    run_json,
    save,
    snapshot,
    take_in,
    volumetric,
)

FIXED, RATE = monthly("10.00", line=3), volumetric("2.00", line=4)
SHOP = monthly("30.00", line=7), volumetric("1.50", line=8)
SURCHARGE = charge("rate_case_surcharge", "1.00", "month", line=12)


def book(*schedules, **more):
    return filing(*schedules, **{"tariff": None} | more)


def home(*charges, name="Rate R", **more):
    return base(*(charges or (FIXED, RATE)), name=name, **more)


def shop(*charges):
    return base(*(charges or SHOP), name="Rate C", classes=("commercial",))


def for_class(name, *charges):
    return [replace(item, classes=(name,)) for item in charges]


JOINED = base(
    *for_class("residential", FIXED, RATE), *for_class("commercial", *SHOP), classes=("residential", "commercial")
)
RECORDED = book(
    base(FIXED, RATE), rider("rate_case", SURCHARGE), rider("other"), service_charges=(fee("A", "Trip", "25"),)
)


def only_filing(folder):
    (found,) = Archive(folder).record("town").history.filings
    return found


def total(folder, customer_class="residential"):
    return str(Archive(folder).bill("town", usage="5mcf", customer_class=customer_class).total)


@pytest.mark.parametrize("reason", [None, "read again"])
@pytest.mark.parametrize(
    ("recorded", "fresh"),
    [
        (RECORDED, book(home(), rider("surcharges", SURCHARGE, name="RCE"), rider("other", name="Rules"))),
        (RECORDED, book(home(), service_charges=(fee("trip-charge", "Trip charge", "25"),))),
        (RECORDED, book(home(), effective=None)),
        (RECORDED, book(home(FIXED))),
        (RECORDED, book(home(), bills_rendered=True, gas_consumed=False, extent="sheets")),
        (book(JOINED), book(home(), shop())),
        (book(home(), shop()), book(JOINED)),
        (
            book(base(charge("minimum_bill", "10", "month"), volumetric("2", block=block(2)))),
            book(home(charge("minimum_bill", "10", "month", allowance=allowance(2)), volumetric("2", block=block(2)))),
        ),
    ],
)
def test_the_same_figures_are_no_difference(tmp_path, recorded, fresh, reason):
    save(tmp_path, recorded, version=1)
    before = snapshot(tmp_path)
    (outcome,) = take_in(tmp_path, fresh, reason=reason).outcomes
    assert (outcome.is_new, outcome.differences, snapshot(tmp_path)) == (False, [], before)


@pytest.mark.parametrize(
    ("recorded", "fresh", "expected"),
    [
        (RECORDED, book(home(FIXED, volumetric("3.00", line=5)), effective="2020-02-01"), "26.00"),
        (book(base(FIXED)), book(home()), "20.00"),
        (book(base(monthly("158.50", line=3), volumetric("9", line=9))), book(home()), "20.00"),
        (book(base(FIXED, RATE, classes=())), book(home(), shop()), "20.00"),
        (book(base(FIXED, SHOP[1], classes=("residential", "commercial"))), book(home(), shop()), "20.00"),
        (book(rider("other", FIXED, name="Rate R")), book(home()), "20.00"),
        (
            book(base(FIXED, RATE)),
            book(home(FIXED, volumetric("4", block=block(0, 2), line=2), replace(RATE, block=block(2)))),
            "24.00",
        ),
    ],
)
def test_other_figures_are_reported_and_applied_only_with_a_reason(tmp_path, recorded, fresh, expected):
    save(tmp_path, recorded, version=1)
    before = snapshot(tmp_path)
    assert take_in(tmp_path, fresh).outcomes[0].differences
    assert snapshot(tmp_path) == before

    take_in(tmp_path, fresh, reason="read again")
    updated = only_filing(tmp_path)
    bases = [sum(schedule.role == "base" for schedule in f.schedules) for f in (updated, fresh)]
    assert (updated.id, bases[0], total(tmp_path)) == (recorded.id, bases[1], expected)
    assert (run_json(tmp_path, "check")["findings"], Archive(tmp_path).store.settings.format) == ([], 1)
    assert take_in(tmp_path, fresh, reason="once more").files == {}


def test_a_charge_that_is_no_longer_read_is_kept_and_pointed_out(tmp_path):
    save(tmp_path, book(home()))
    assert "lacks $2.00 per Mcf (Rate R: volumetric rate)" in take_in(tmp_path, book(home(FIXED))).warnings[0]


def test_an_allowance_that_changes_the_bill_is_offered(tmp_path):
    save(tmp_path, book(home()), version=1)
    fresh = book(home(replace(FIXED, allowance=allowance(2)), RATE))
    plan = take_in(tmp_path, fresh)
    assert (plan.files, plan.outcomes[0].differences, "--update adds it" in plan.warnings[0]) == ({}, [], True)
    assert (take_in(tmp_path, fresh, reason="allowance").format_raise.new, total(tmp_path)) == (2, "16.00")


def test_an_update_trades_the_old_doubts_for_the_new(tmp_path):
    save(tmp_path, book(base(FIXED), unresolved=(Unresolved("$2.00", schedule="Home", line=4),)))
    fresh = book(home(), unresolved=(Unresolved("$7.00", schedule="Rate R", line=5),))
    take_in(tmp_path, fresh, reason="read again", passages=(Passage("rate_schedules", "Rate R", text="Rates."),))
    assert [(item.amount, item.schedule) for item in only_filing(tmp_path).unresolved] == [("$7.00", "Home")]
    assert Archive(tmp_path).store.wording("town", fresh.id).passages[0].id == "Home"


def test_a_figure_that_a_person_checked_stays(tmp_path):
    save(tmp_path, book(home(monthly("11.00", line=3, checked=Check("mended")), RATE)))
    assert take_in(tmp_path, book(home()), reason="read again").files == {}


def test_gas_cost_rows_that_were_missed_wait_for_a_reason(tmp_path):
    save(tmp_path, book(home()))
    rows = (customer("1", m2020_01="4.10"),)
    plan = take_in(tmp_path, book(home()), customers=rows)
    assert (plan.files, bool(plan.outcomes[0].differences)) == ({}, True)
    take_in(tmp_path, book(home()), customers=rows, reason="missed")
    assert [row["amount"] for row in run_json(tmp_path, "export", "gas-cost")] == ["4.10"]


def test_scanned_pages_are_added_with_a_reason(tmp_path):
    save(tmp_path, book(home()))
    doubt = Unresolved("$7.00", suggestion=Suggestion("late_fee"), page=2)
    fresh = book(home(), sources=(replace(SOURCE, ocr=True),), unresolved=(doubt,))
    assert "--update adds their amounts" in take_in(tmp_path, fresh).warnings[0]
    take_in(tmp_path, fresh, reason="scans")
    assert only_filing(tmp_path) == fresh


def test_other_pages_of_one_file_are_another_filing(tmp_path):
    save(tmp_path, book(home()))
    parts = [book(home(), sources=(replace(SOURCE, pages=pages),)) for pages in ("1-2", "3")]
    named = [replace(part, id=f"{part.id}-p{part.sources[0].pages}") for part in parts]
    assert [take_in(tmp_path, part).outcomes[0].is_new for part in named * 2] == [True, True, False, False]
    with pytest.raises(TariffError, match="would take the ID"):
        take_in(tmp_path, replace(parts[0], sources=(replace(SOURCE, pages="9"),)))


def test_two_filings_of_one_tariff_in_one_document_stay_apart(tmp_path):
    first, second = filing(home()), filing(shop(), effective="2021-01-01")
    save(tmp_path, second)
    assert [(o.filing.id, o.is_new) for o in take_in(tmp_path, first, second).outcomes] == [
        (first.id, True),
        (second.id, False),
    ]
