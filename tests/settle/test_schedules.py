"""Decisions on whole schedules, on notices, on the errors of `check`, and by readers other than a person."""

import csv
import io
from decimal import Decimal

import pytest

from rrc_tariffs.extract.document import read_by_rules
from rrc_tariffs.model import Example, Suggestion
from rrc_tariffs.settle.decisions.decision import Decision, DecisionsRefusedError
from rrc_tariffs.settle.decisions.worksheet import filled_worksheet
from rrc_tariffs.store import Store
from tests.drafts.sheet import take_draft, true_draft
from tests.settle.helpers import MONTHLY, PER_MCF, latest, on, settlement_of, sourced, total, unread
from tests.support import base, charge, filing, flat, monthly, rider, run, run_json, snapshot, volumetric

NOTICE = "Tarn Gas Company asks to raise its levy\nNow\nAsked\nRise\nDwellings\n$9.25\n$10.75\n$1.50\n"
LINES = ("Alder and Birch pay $10.00 and $2.00", "Cooks pay $7.00, and $3.00 for each Mcf")
BOTH = ("residential", "commercial")


def opened(project, text, *more):
    """Open a document with `settle`, as the refusal of `import` says to."""
    (project.parent / "notice.txt").write_text(text)
    blank = project.parent / "open.csv"
    return run(project, "settle", project.parent / "notice.txt", "--utility", "tarn", "--worksheet", blank, *more)


def decide(folder, *decisions):
    settlement = settlement_of(folder)
    applied = [one if isinstance(one, Decision) else on(settlement, *one[:-1], **one[-1]) for one in decisions]
    return settlement.apply(applied)


def refusals(folder, *decisions):
    before = snapshot(folder)
    with pytest.raises(DecisionsRefusedError) as caught:
        decide(folder, *decisions)
    assert snapshot(folder) == before
    return [refusal.message for refusal in caught.value.refusals]


def scopes(folder):
    return {
        own.id: (own.classes, own.territory, [str(c.amount) for c in own.charges]) for own in latest(folder).schedules
    }


def test_a_schedule_is_renamed_with_all_that_names_it(tmp_path):
    storm = rider("other", charge("other", "1.00", "month", name="Storm"), applies_to=("Home",))
    sourced(tmp_path, filing(base(), storm, unresolved=(unread("7.00", 2),)), *LINES)
    rename = Decision(decision="schedule", schedule="Home", name="Dwellings", towns="Alder; Birch")
    decide(tmp_path, rename, ("7.00", "no_rate", {}))
    record = latest(tmp_path)
    assert (record.schedules[1].applies_to, record.unresolved[0].schedule) == (("Dwellings",), "Dwellings")
    assert scopes(tmp_path)["Dwellings"] == (("residential",), ("Alder", "Birch"), ["10.00", "2.00"])
    assert decide(tmp_path, rename).repeated == 1
    decide(tmp_path, Decision(decision="schedule", schedule="Dwellings", towns="none"))
    assert scopes(tmp_path)["Dwellings"][1] == ()


def test_a_town_that_is_not_printed_needs_a_note(tmp_path):
    sourced(tmp_path, filing(), *LINES)
    assert (
        "Cedar is not printed" in refusals(tmp_path, Decision(decision="schedule", schedule="Home", towns="Cedar"))[0]
    )
    decide(tmp_path, Decision(decision="schedule", schedule="Home", towns="Cedar", note="Its cover letter says so"))
    assert scopes(tmp_path)["Home"][1] == ("Cedar",)


def test_a_split_and_a_merge_leave_every_bill_as_it_was(tmp_path):
    shops = monthly("7.00", classes=("commercial",), line=2)
    charges = monthly("10.00", classes=("residential",)), shops, volumetric("2.00")
    sourced(tmp_path, filing(base(*charges, classes=BOTH)), *LINES)
    bills = [total(tmp_path, name) for name in BOTH]
    decide(tmp_path, Decision(decision="split", schedule="Home", name="Shops", classes="commercial"))
    assert scopes(tmp_path) == {
        "Home": (("residential",), (), ["10.00", "2.00"]),
        "Shops": (("commercial",), (), ["7.00", "2.00"]),
    }
    assert [total(tmp_path, name) for name in BOTH] == bills
    decide(tmp_path, Decision(decision="merge", schedule="Shops", name="Home"))
    assert (list(scopes(tmp_path)), [total(tmp_path, name) for name in BOTH]) == (["Home"], bills)


def test_a_second_kind_of_home_gets_a_schedule_of_its_own(tmp_path):
    storm = rider("other", charge("other", "1.00", "month", name="Storm"), applies_to=("Home",))
    sourced(tmp_path, filing(base(), storm, unresolved=(unread("7.00", 2), unread("3.00", 2))), *LINES)
    decide(tmp_path, ("7.00", MONTHLY | {"variant": "cooking"}), ("3.00", PER_MCF | {"variant": "cooking"}))
    assert [amounts for _, _, amounts in scopes(tmp_path).values()] == [["10.00", "2.00"], ["1.00"], ["7.00", "3.00"]]
    assert latest(tmp_path).schedules[1].applies_to == ("Home", "Home (cooking)")


def test_base_rates_are_kept_out_of_a_rider_and_can_be_moved_from_one(tmp_path):
    fee = rider("franchise", monthly("10.00"), volumetric("2.00"), name="Fee")
    sourced(tmp_path, filing(fee, unresolved=(unread("7.00", 2, "Fee"),)), *LINES)
    assert "is a franchise rider" in refusals(tmp_path, ("7.00", MONTHLY))[0]
    added = Decision(decision="schedule", name="Home", role="base", classes="residential")
    assert "would have no charge" in refusals(tmp_path, added)[0]
    moves = [(amount, "mend", {"schedule": "Home"}) for amount in ("10.00", "2.00")]
    decide(tmp_path, added, *moves, Decision(decision="delete", schedule="Fee"))
    assert (list(scopes(tmp_path)), total(tmp_path), settlement_of(tmp_path).items()) == (["Home"], "20.00", [])


def test_a_charge_that_nobody_would_pay_is_refused(tmp_path):
    storm = rider("other", charge("other", "7.00", "month", name="Storm", line=2))
    sourced(tmp_path, filing(base(), storm), *LINES)
    assert "no customer" in refusals(tmp_path, Decision(decision="schedule", schedule="other", classes="industrial"))[0]


def test_only_the_first_cause_of_an_error_is_reported(tmp_path):
    sourced(tmp_path, filing(base(monthly("10.00")), unresolved=(unread("2.00", 1), unread("3.00", 2))), *LINES)
    first, rest = PER_MCF | {"block_up_to": "ten"}, PER_MCF | {"block_above": "10"}
    assert refusals(tmp_path, ("2.00", first), ("3.00", rest)) == ["`block_up_to` is 'ten'; write a number such as 50"]


def test_a_legible_block_is_saved_beside_an_illegible_one(tmp_path):
    smudged = unread("3.?0", 2, suggestion=Suggestion("volumetric", unit="Mcf"))
    sourced(tmp_path, filing(base(monthly("10.00")), unresolved=(unread("2.00", 1), smudged)), *LINES)
    decide(tmp_path, ("2.00", PER_MCF | {"block_up_to": "10"}), ("3.?0", "illegible", {"block_above": "10"}))
    assert total(tmp_path) == "20.00"


def test_worked_bills_offer_the_rate_that_they_imply(tmp_path):
    totals = ((1, "14.50"), (10, "55.00"))
    examples = tuple(Example(Decimal(usage), "Mcf", Decimal(amount), line=2) for usage, amount in totals)
    sourced(tmp_path, filing(base(monthly("10.00"), examples=examples)), "$10.00", "$14.50 or $55.00")
    (offer,) = [question for question in settlement_of(tmp_path).questions() if question.open]
    assert "$4.50 per Mcf" in offer.text
    decide(tmp_path, Decision(item=offer.item, decision="answer", value="yes"))
    assert (total(tmp_path), latest(tmp_path).schedules[0].charges[1].basis) == ("32.50", "derived")
    run(tmp_path, "check")


def test_an_error_of_check_is_to_be_decided(tmp_path):
    examples = (Example(Decimal(1), "Mcf", Decimal("7.00"), line=2),)
    sourced(tmp_path, filing(base(examples=examples)), *LINES)
    (error,) = [question for question in settlement_of(tmp_path).questions() if question.open]
    assert "say why" in refusals(tmp_path, Decision(item=error.item, decision="answer", value="waive"))[0]
    decide(tmp_path, Decision(item=error.item, decision="answer", value="waive", note="The example is out of date"))
    run(tmp_path, "check")


def test_a_document_that_the_rules_refuse_is_opened_by_the_command_that_its_refusal_names(empty):
    (empty.parent / "notice.txt").write_text(NOTICE)
    assert f"settle {empty.parent}/notice.txt" in run(empty, "import", empty.parent / "notice.txt", code=2).stderr
    assert "3 open amounts" in flat(opened(empty, NOTICE).stdout)
    home = MONTHLY | {"classes": "residential"}
    decide(empty, ("9.25", home), ("10.75", home | {"proposed": "yes"}), ("1.50", "no_rate", {}))
    (proposal,) = [record for record in Store.open(empty).filings("tarn") if record.proposed]
    diff = run_json(empty, "diff", f"tarn/{proposal.id}")
    assert ([change["difference"] for change in diff["changes"]], diff["impacts"]) == (["1.50"] * 2, [])
    run(empty, "check")


def test_import_settle_and_show_give_one_count(empty):
    (empty.parent / "sheet.txt").write_text(
        "TARN GAS COMPANY\nRESIDENTIAL GAS SERVICE\nEffective May 1, 2024\nCustomer charge: $9.25 per month\n"
        "Levy $4.10\nToll $0.40\n"
    )
    assert "2 amounts unresolved" in run(empty, "import", empty.parent / "sheet.txt").stderr
    assert "2 open amounts" in flat(run(empty, "settle", "--worksheet", empty.parent / "open.csv").stdout)
    assert "2 amounts unresolved in all" in flat(run(empty, "show", "tarn").stdout)


def test_a_models_figures_are_confirmed_a_schedule_at_a_time(empty):
    take_draft(empty, true_draft(), "--read-by", "Sage")
    decide(empty, *(Decision(decision="confirm", schedule=name) for name in ("Dwellings", "Storm", "Town levy")))
    assert {(row["schedule"] == "Shops", row["checked"]) for row in run_json(empty, "export", "charges")} == {
        (True, None),
        (False, "confirmed"),
    }
    assert "read by Sage, confirmed by a person" in flat(run(empty, "show", "tarn").stdout)


def test_a_script_that_fills_in_a_worksheet_confirms_nothing(tmp_path):
    sourced(tmp_path, filing(base(monthly("10.00")), unresolved=(unread("2.00", 1),)), *LINES)
    settlement, worksheet_path = settlement_of(tmp_path), tmp_path / "filled.csv"
    worksheet_path.write_bytes(filled_worksheet([on(settlement, "10.00", "confirm")]))
    assert "only a person" in run(tmp_path, "settle", "--apply", worksheet_path, "--read-by", "Sage", code=2).stderr
    worksheet_path.write_bytes(filled_worksheet([on(settlement, "2.00", **PER_MCF)]))
    run(tmp_path, "settle", "--apply", worksheet_path, "--read-by", "Sage")
    assert [(row["read_by"], row["checked"]) for row in run_json(tmp_path, "export", "charges")][1] == ("Sage", None)


def test_the_worksheet_has_a_row_for_each_schedule(tmp_path):
    sourced(tmp_path, filing(), *LINES)
    run(tmp_path, "settle", "--worksheet", tmp_path / "all.csv", "--all")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "all.csv").read_text("utf-8-sig"))))
    row = {name: value for name, value in rows[0].items() if name in Decision.__struct_fields__}
    (tmp_path / "all.csv").write_bytes(filled_worksheet([Decision(**row | {"decision": "schedule", "towns": "Alder"})]))
    run(tmp_path, "settle", "--apply", tmp_path / "all.csv")
    assert scopes(tmp_path) == {"Home": (("residential",), ("Alder",), ["10.00", "2.00"])}


def test_a_sheet_is_passed_over_only_on_plain_evidence_and_is_listed():
    gas = "GAS RATES\n\nRATE SCHEDULE G-1\nRESIDENTIAL GAS SERVICE\nCustomer charge: $9.25 per month\n\n"
    water = "WATER RATES\n\nRATE SCHEDULE W-1\nWATER SERVICE\nAll water: $3.10 per 1,000 gallons\n\n"
    reading = read_by_rules(
        f"{gas}{water}RIDER PSF\nPIPELINE SAFETY FEE\nA fee of $0.90 per month\n".encode(), "book.txt"
    )
    assert [sheet.taken_for for sheet in reading.state.passed_sheets] == ["water"]
    assert Decimal("0.90") in [c.amount for own in reading.tariffs[0].filing.schedules for c in own.charges]
