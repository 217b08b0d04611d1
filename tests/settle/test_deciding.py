from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Schedule, Suggestion, TariffError
from rrc_tariffs.settle.decisions.decision import Decision, DecisionsRefusedError
from rrc_tariffs.store import Store
from tests.settle.helpers import MONTHLY, PER_MCF, latest, on, refusal, settle, settlement_of, sourced, total, unread
from tests.support import (
    SMALL,
    base,
    commit_all,
    customer,
    filing,
    flat,
    gas,
    git,
    later,
    monthly,
    rewrite,
    run,
    run_json,
    save,
    snapshot,
    volumetric,
)

INTERIM = ("Home", "Base $10.00 a month", "Interim $1.50 a month", "Total $11.50 a month")
UNCHANGED = "All other rates are unchanged."


def interim(folder, *more_lines, **options):
    """As the last release left an interim adjustment."""
    save(folder, filing(), version=1)
    amounts = (unread("10.00", 2), unread("1.50", 3), unread("11.50", 4))
    sheet = later(Schedule("Home", classes=("residential",), line=1), unresolved=amounts)
    sourced(folder, sheet, *INTERIM, *more_lines, **options)


def with_open(folder, line, amount, *charges, schedule="Home", **more):
    """A filing with one open amount, on line 2."""
    own = base(*charges or (monthly("10.00"),))
    sourced(folder, later(own, unresolved=(unread(amount, 2, schedule, **more),)), "$10.00 and $2.00", line)


def review(folder, code=0):
    commit_all(folder)
    return run_json(folder, "review", "--base", "HEAD~1", code=code)


def test_a_customer_charge_alone_makes_an_amendment_that_bills_and_passes_review(tmp_path):
    interim(tmp_path, UNCHANGED)
    commit_all(tmp_path)
    outcome = settle(tmp_path, "11.50", **MONTHLY)
    assert ("format 1 to format 2" in outcome.format_raise, outcome.still_open) == (True, 2)
    assert total(tmp_path) == "21.50"
    run(tmp_path, "check")
    assert [change["kind"] for change in review(tmp_path)["changes"]] == ["other", "settlement"]
    assert 'line 4: "Total $11.50' in flat(
        run(tmp_path, "review", "--base", "HEAD~1", "--format", "markdown")
        .stdout.replace("\\", "")
        .replace("&quot;", '"')
    )
    assert run_json(tmp_path, "log")["corrections"] == []
    assert "settled by a person" in flat(run(tmp_path, "show", "town/1").stdout)


def test_a_class_that_is_yet_to_be_settled_keeps_its_doubt(tmp_path):
    save(tmp_path, filing(base(), base(name="Shop", classes=("commercial",))))
    schedules = (Schedule("Home", classes=("residential",), line=1), Schedule("Shop", classes=("commercial",), line=3))
    record = later(*schedules, unresolved=(unread("11.50", 1), unread("21.50", 3, "Shop")))
    sourced(tmp_path, record, "$11.50", UNCHANGED, "$21.50")
    settle(tmp_path, "11.50", **MONTHLY)
    services = run_json(tmp_path, "show", "town")["services"]
    assert {service["class"]: bool(service["flags"]) for service in services} == {
        "residential": False,
        "commercial": True,
    }


def test_where_the_source_does_not_say_that_it_amends_the_person_is_asked(tmp_path):
    interim(tmp_path)
    assert "write amendment under `role`" in refusal(tmp_path, "11.50", **MONTHLY)
    settle(tmp_path, "11.50", role="amendment", **MONTHLY)
    assert total(tmp_path) == "21.50"


def test_parts_join_their_total_in_any_order_and_must_add_up(tmp_path):
    interim(tmp_path, UNCHANGED)
    assert "part of no total" in refusal(tmp_path, "10.00", kind="base_charge")
    settle(tmp_path, "11.50", **MONTHLY)
    commit_all(tmp_path)
    assert "add up to $10.00, not $11.50" in refusal(tmp_path, "10.00", kind="base_charge")
    settlement = settlement_of(tmp_path)
    parts = [on(settlement, "10.00", kind="Base charge"), on(settlement, "1.50", kind="interim_adjustment")]
    settlement.apply(parts)
    assert [part.line for part in latest(tmp_path).schedules[0].charges[0].parts] == [2, 3]
    assert len(review(tmp_path)["changes"][0]["decisions"]) == 2
    assert settlement.apply(parts).repeated == 2


def test_two_prices_for_one_customer_are_refused_by_decision_and_nothing_is_written(tmp_path):
    interim(tmp_path, UNCHANGED)
    settlement, before = settlement_of(tmp_path), snapshot(tmp_path)
    decisions = [
        on(settlement, "1.50", "no_rate"),
        on(settlement, "10.00", **MONTHLY),
        on(settlement, "11.50", months="Jan", **MONTHLY),
    ]
    with pytest.raises(DecisionsRefusedError, match="two prices") as caught:
        settlement.apply(decisions)
    assert [refused.index for refused in caught.value.refusals] == [1, 2]
    assert snapshot(tmp_path) == before


def test_a_preview_has_the_change_and_the_bill_and_writes_nothing(tmp_path):
    interim(tmp_path, UNCHANGED)
    settlement, before = settlement_of(tmp_path), snapshot(tmp_path)
    preview = settlement.preview([on(settlement, "11.50", **MONTHLY), on(settlement, "1.50", "perhaps")])
    assert [(error.index, error.field) for error in preview.errors] == [(1, "decision")]
    (effect,) = preview.effects
    assert Decimal("21.50") in [bill.total for bill in effect.bills]
    assert [change.difference for change in effect.comparison.of("rate")] == [Decimal("1.50")]
    assert snapshot(tmp_path) == before


def test_empty_fields_take_the_suggestion_and_none_clears_one(tmp_path):
    suggestion = Suggestion("volumetric", unit="Ccf", tier=SMALL, months=(1, 2))
    with_open(tmp_path, "$0.2500 a Ccf", "0.2500", suggestion=suggestion)
    settle(tmp_path, "0.2500", months="none")
    charge = latest(tmp_path).schedules[0].charges[1]
    assert (charge.unit, charge.tier, charge.months, charge.line) == ("Ccf", SMALL, (), 2)


@pytest.mark.parametrize(
    ("line", "printed", "typed", "recorded"),
    [
        ("$2.5000 a unit", "2.5000", "2.5", "2.5000"),
        ("$2.5000 a unit", "2.5000", "2,5", "2.5000"),
        ("$1,204.50 a unit", "1204.50", "$1,204.5", "1204.50"),
        ("$4.856 a unit", "4.856", "4,856", "4.856"),
        ("45.50\xa2 a unit", "0.4550", "45.5\xa2", "0.4550"),
        ("45.50\xa2 a unit", "0.4550", "0.455", "0.4550"),
        ("($0.050) a unit", "0.050", "(0.05)", "-0.050"),
        ("$0.000050 a unit", "0.000050", "5E-05", "0.000050"),
        ("$2.50 or $3.10", "2.50", "3.1", "3.10"),
    ],
)
def test_an_amount_keeps_its_printed_digits(tmp_path, line, printed, typed, recorded):
    with_open(tmp_path, line, printed)
    settle(tmp_path, printed, amount=typed, kind="other", name="Extra", unit="mcf")
    assert str(latest(tmp_path).schedules[0].charges[1].amount) == recorded
    run(tmp_path, "check")


def test_a_unit_or_sign_that_the_source_contradicts_is_refused(tmp_path):
    with_open(tmp_path, "$0.25 per Ccf", "0.25")
    assert "prints 0.25 per Ccf" in refusal(tmp_path, "0.25", **PER_MCF)
    assert "with the other sign" in refusal(tmp_path, "0.25", amount="-0.25", kind="other", name="Extra", unit="ccf")


def test_an_amount_must_be_in_the_source_or_be_explained(tmp_path):
    with_open(tmp_path, "$2.5O, or 45.5\xa2", "2.5O")
    assert "write an amount" in refusal(tmp_path, "2.5O", **PER_MCF)
    assert "2.60 is not on line 2 of sheet.txt" in refusal(tmp_path, "2.5O", amount="2.60", **PER_MCF)
    assert "in cents; write 0.455" in refusal(tmp_path, "2.5O", amount="45.5", **PER_MCF)
    assert "`note` is empty" in refusal(tmp_path, "2.5O", amount="2.50", basis="damaged", **PER_MCF)
    settle(tmp_path, "2.5O", amount="2.50", basis="damaged", note="O for 0", **PER_MCF)
    assert total(tmp_path) == "22.50"


def test_without_the_source_only_the_printed_amount_can_be_settled(tmp_path):
    record = later(base(monthly("10.00")), unresolved=(unread("2.50", 1),))
    sourced(tmp_path, record, "$10.00, and $2.50 or $3.10", kept=False)
    assert "pass --sources DIR" in refusal(tmp_path, "2.50", amount="3.10", **PER_MCF)
    settlement = settlement_of(tmp_path, sources=tmp_path / "outside")
    assert settlement.preview([on(settlement, "2.50", amount="3.10", **PER_MCF)]).errors == ()
    assert (settlement.document(settlement.items()[0].source)[:6], settlement.document("ab" * 32)) == (b"$10.00", None)
    settle(tmp_path, "2.50", **PER_MCF)
    assert total(tmp_path) == "22.50"


def test_an_amount_with_no_schedule_joins_the_one_that_fits_or_a_rider_of_its_own(tmp_path):
    amounts = (unread("2.50", 1, None), unread("0.75", 1, None))
    shop = base(monthly("20.00"), name="Shop", classes=("commercial",))
    sourced(tmp_path, later(base(monthly("10.00")), shop, unresolved=amounts), "$10.00 $20.00 $2.50 $0.75")
    commit_all(tmp_path)
    assert "write one of Home, Shop" in refusal(tmp_path, "2.50", **PER_MCF)
    assert "no schedule 'Hom'" in refusal(tmp_path, "2.50", schedule="Hom", **PER_MCF)
    settle(tmp_path, "2.50", classes="residential", **PER_MCF)
    settle(tmp_path, "0.75", kind="rate_case_surcharge", unit="month")
    assert (total(tmp_path), total(tmp_path, "commercial")) == ("23.25", "20.75")
    review(tmp_path)


def test_a_schedule_with_no_classes_takes_those_of_its_prices(tmp_path):
    record = later(base(volumetric("2.00"), classes=()), unresolved=(unread("10.00", 1), unread("20.00", 1)))
    sourced(tmp_path, record, "$2.00 $10.00 $20.00")
    commit_all(tmp_path)
    settlement = settlement_of(tmp_path)
    settlement.apply(
        [
            on(settlement, "10.00", classes="residential", **MONTHLY),
            on(settlement, "20.00", classes="commercial", **MONTHLY),
        ]
    )
    assert (total(tmp_path), total(tmp_path, "commercial")) == ("20.00", "30.00")
    review(tmp_path)


def test_a_class_that_the_schedule_does_not_list_pays_none_of_its_other_charges(tmp_path):
    with_open(tmp_path, "$20.00", "20.00", monthly("10.00"), volumetric("2.00"))
    commit_all(tmp_path)
    settlement = settlement_of(tmp_path)
    decision = on(settlement, "20.00", classes="Commercial, public authority", **MONTHLY)
    settlement.apply([decision])
    assert [s.id for s in latest(tmp_path).schedules] == ["Home", "Home (commercial)", "Home (public authority)"]
    assert (total(tmp_path), latest(tmp_path).schedules[0].classes) == ("20.00", ("residential",))
    assert settlement.apply([decision]).repeated == 1
    review(tmp_path)


def test_a_second_base_schedule_for_the_same_customers_needs_a_variant(tmp_path):
    senior = Schedule("Senior", classes=("residential",))
    sourced(tmp_path, later(base(), senior, unresolved=(unread("8.00", 1, "Senior"),)), "$10.00 $2.00 $8.00")
    assert "Home already serves these customers" in refusal(tmp_path, "8.00", **MONTHLY)
    settle(tmp_path, "8.00", variant="senior", **MONTHLY)
    assert [(s.role, s.variant) for s in latest(tmp_path).schedules] == [("base", None), ("base", "senior")]


def test_a_fee_and_a_gas_cost_go_where_their_sections_say(tmp_path):
    amounts = (unread("25.00", 1, None, section="service_charges"), unread("4.10", 2, None, section="gas_cost"))
    sourced(tmp_path, later(unresolved=amounts), "$25.00 $10.00 $2.00", "$4.10")
    save(tmp_path, gas(customer("7", m2020_01="3.00"), customer("8", m2020_01="3.50")))
    commit_all(tmp_path)
    assert "`name` is empty" in refusal(tmp_path, "25.00")
    settle(tmp_path, "25.00", name="Reconnection")
    assert "`start` is empty" in refusal(tmp_path, "4.10", unit="mcf")
    assert "one of 7, 8" in refusal(tmp_path, "4.10", unit="mcf", start="2/1/2021")
    settle(tmp_path, "4.10", unit="mcf", start="2/1/2021", customer="8")
    series = Store.open(tmp_path).gas_cost("town", "1")
    row = series.customers[1].rows[1]
    assert (str(row.amount), str(row.effective), row.source_among(series.sources).name) == (
        "4.10",
        "2021-02-01",
        "sheet.txt",
    )
    assert latest(tmp_path).service_charges[0].prices[0].amount == 25
    assert [change["kind"] for change in review(tmp_path)["changes"]].count("settlement") == 2


def test_a_decision_is_made_once_and_a_different_one_is_refused(tmp_path):
    with_open(tmp_path, "$2.50", "2.50")
    settlement = settlement_of(tmp_path)
    decision = on(settlement, "2.50", **PER_MCF)
    settlement.apply([decision])
    assert settlement.apply([decision]).files == ()
    for other in (replace(decision, unit="Ccf"), replace(decision, decision="no_rate")):
        assert "has since been settled as volumetric rate" in settlement.preview([other]).errors[0].message


def test_a_file_that_changed_meanwhile_is_noticed_and_its_comments_stay(tmp_path):
    with_open(tmp_path, "$2.50", "2.50")
    settlement = settlement_of(tmp_path)
    decision = on(settlement, "2.50", "illegible")
    path = rewrite(next(tmp_path.glob("archive/town/filings/*")), "unresolved:", "# Ask the city.\nunresolved:")
    with pytest.raises(TariffError, match="has changed since it was opened"):
        settlement.apply([decision])
    rewrite(path, '"2.50"', '"2.60"')
    settlement.refresh()
    assert "the filing has changed" in settlement.preview([decision]).errors[0].message
    settle(tmp_path, "2.60", "illegible")
    assert "# Ask the city." in path.read_text()


def test_confirming_and_adding_need_no_correction_but_mending_what_is_committed_does(tmp_path):
    sourced(tmp_path, later(), "$10.00 $12.00 $2.00", "$0.40")
    commit_all(tmp_path)
    settlement = settlement_of(tmp_path)
    added = Decision(decision="add", amount="0.4", kind="rate_relief", unit="month", line="2")
    settlement.apply([on(settlement, "2.00", "confirm"), added])
    assert [applied["action"] for applied in review(tmp_path)["changes"][0]["decisions"]] == ["confirmed", "added"]
    assert "write mend" in refusal(tmp_path, "10.00", "confirm", amount="12")
    assert "say why in `note`" in refusal(tmp_path, "10.00", "mend", amount="12")
    mended = on(settlement, "10.00", "mend", amount="12", note="The wrong column was read.")
    settlement.apply([mended])
    assert review(tmp_path)["changes"][-1]["reason"] == "The wrong column was read."
    assert (total(tmp_path), settlement.apply([mended, added]).repeated) == ("22.40", 2)


def test_mending_what_git_has_not_seen_is_no_correction(tmp_path):
    sourced(tmp_path, later(), "$10.00 $12.00 $2.00")
    settle(tmp_path, "10.00", "mend", amount="12")
    settle(tmp_path, "2.00", "no_rate")
    assert (latest(tmp_path).corrections, [c.amount for c in latest(tmp_path).schedules[0].charges]) == ((), [12])


@pytest.mark.parametrize("action", ["settled", "confirmed", "mended", "added"])
@pytest.mark.parametrize("edit", [('"10.00"', '"12.00"'), ("customer_charge", "minimum_bill")])
def test_a_mark_does_not_excuse_altering_a_recorded_figure(tmp_path, action, edit):
    sourced(tmp_path, later(), "$10.00 $12.00 $2.00")
    commit_all(tmp_path)
    path = rewrite(next(tmp_path.glob("archive/town/filings/*")), *edit)
    rewrite(path, "unit: month", f"unit: month, checked: {{action: {action}}}")
    assert {finding["rule"] for finding in review(tmp_path, code=1)["findings"]} == {"unexplained-correction"}


def test_last_years_decisions_are_this_years_suggestions(tmp_path):
    interim(tmp_path, UNCHANGED)
    settlement = settlement_of(tmp_path)
    settlement.apply(
        [on(settlement, "10.00", "no_rate"), on(settlement, "1.50", "no_rate"), on(settlement, "11.50", **MONTHLY)]
    )
    amounts = (unread("13.25", 2), unread("10.00", 3), unread("9.99", 4))
    sheet = filing(Schedule("Home", classes=("residential",), line=1), effective="2022-01-01", unresolved=amounts)
    sourced(tmp_path, sheet, "Home", "Total $13.25 a month", "Base $10.00 a month", "Something new $9.99")
    settlement = settlement_of(tmp_path)
    items = settlement.items()
    assert [item.suggested.decision for item in items] == ["rate", "no_rate", ""]
    assert items[0].precedent == "as 11.50 was decided in 1_2021-01-01_2021-01-01, matched by its words"
    settlement.apply([item.suggested for item in items])
    assert total(tmp_path, on="2022-06") == "23.25"


def test_without_the_words_a_precedent_is_matched_by_position(tmp_path):
    with_open(tmp_path, "$2.50", "2.50")
    settle(tmp_path, "2.50", **PER_MCF)
    save(tmp_path, filing(base(monthly("10.00")), effective="2022-01-01", unresolved=(unread("2.75", 5),)))
    (item,) = settlement_of(tmp_path).items()
    assert (item.suggested.kind, item.suggested.amount, item.precedent[-8:]) == ("volumetric", "2.75", "position")


def test_a_commit_takes_the_uncommitted_import_with_it_and_nothing_else(tmp_path):
    save(tmp_path, filing())
    commit_all(tmp_path)
    with_open(tmp_path, "$2.50", "2.50")
    (tmp_path / "mine.txt").write_text("mine")
    settlement = settlement_of(tmp_path)
    outcome = settlement.apply([on(settlement, "2.50", **PER_MCF)], branch="settled")
    assert (outcome.base, git(tmp_path, "status", "--porcelain")) == ("main", "?? mine.txt")
    assert run_json(tmp_path, "review", "--base", "main")["changes"][0]["decisions"][0]["line"] == 2


def test_mending_a_damaged_amount_replaces_the_note_that_explained_it(tmp_path):
    damaged = monthly("2.40", basis="damaged", note="Read as 2.40")
    sourced(
        tmp_path, filing(base(damaged, volumetric("2.00", line=2))), "Customer charge 2,4o", "All gas $2.00 per Mcf"
    )
    settle(tmp_path, "2.40", "mend", amount="2.46", basis="damaged", note="A clean copy has 2.46")
    assert latest(tmp_path).schedules[0].charges[0].note == "A clean copy has 2.46"
