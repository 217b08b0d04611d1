import pytest

from rrc_tariffs.settle.decisions.decision import Decision, DecisionsRefusedError
from rrc_tariffs.store import Store
from tests.settle.helpers import latest, settlement_of, sourced, total
from tests.support import OLD_REPORT, base, commit_all, filing, git, later, monthly, run, run_json, save, wording


def asked(folder):
    return {question.item: question for question in settlement_of(folder).questions() if question.open}


def reply(question, value):
    return Decision(filing=question.filing, item=question.item, decision="answer", value=value)


def passes_review(folder):
    commit_all(folder)
    return run_json(folder, "review", "--base", "HEAD~1")["changes"]


def undated(folder):
    record = filing(tariff=None, effective=None)
    sourced(folder, record, "$10.00 $2.00")
    save(folder, wording(record, "Words."))
    return reply(asked(folder)["effective"], "6/1/2021")


def test_a_date_renames_a_filing_that_git_has_not_seen(tmp_path):
    answer = undated(tmp_path)
    settlement_of(tmp_path).apply([answer])
    assert {path.name for path in tmp_path.glob("archive/town/*/*.yaml")} == {"book_2021-06-01_abababab.yaml"}
    assert (total(tmp_path), settlement_of(tmp_path).apply([answer]).repeated, asked(tmp_path)) == ("20.00", 1, {})
    run(tmp_path, "check")


def test_a_date_leaves_a_committed_filing_its_id_and_is_no_correction(tmp_path):
    answer = undated(tmp_path)
    commit_all(tmp_path)
    settlement_of(tmp_path).apply([answer])
    assert latest(tmp_path).id == "book_undated_abababab"
    assert [(c["kind"], c["details"]) for c in passes_review(tmp_path)] == [
        ("settlement", ["Effective: none to 2021-06-01"])
    ]


def test_an_amendment_is_linked_to_the_candidate_that_is_chosen(tmp_path):
    rivals = [
        filing(base(name=name, territory=(name,)), tariff=number) for name, number in (("Ash", "1"), ("Oak", "2"))
    ]
    save(tmp_path, *rivals, later(base(monthly("12.00"), name="Interim", amends=True), tariff=None))
    commit_all(tmp_path)
    question = asked(tmp_path)["supersedes"]
    assert question.candidates == tuple(rival.id for rival in rivals)
    assert "no filing 'other'" in settlement_of(tmp_path).preview([reply(question, "other")]).errors[0].message
    settlement_of(tmp_path).apply([reply(question, rivals[1].id)])
    assert (
        run_json(tmp_path, "bill", "town", "--usage", "5mcf", "--city", "Oak", "--gas-cost", "none")["total"] == "22.00"
    )
    passes_review(tmp_path)


@pytest.mark.parametrize(("value", "bill"), [("Yes", "22.00"), ("no", "12.00")])
def test_a_rate_that_is_left_out_carries_on_or_has_ended(tmp_path, value, bill):
    save(tmp_path, filing(), later(base(monthly("12.00"))))
    commit_all(tmp_path)
    settlement_of(tmp_path).apply([reply(asked(tmp_path)["amends-home"], value)])
    assert (total(tmp_path), asked(tmp_path)) == (bill, {})
    passes_review(tmp_path)


def test_an_uncommitted_filing_moves_to_another_utility_with_all_its_files(empty):
    run(empty, "import", OLD_REPORT, "--utility", "wrong")
    settlement = settlement_of(empty)
    answers = [reply(question, "Right Gas") for question in settlement.questions() if question.kind == "utility"]
    settlement.apply(answers, commit=True)
    assert (Store.open(empty).utilities(), git(empty, "status", "--porcelain")) == (["right-gas"], "")
    assert {path.name for path in (empty / "archive/right-gas").iterdir()} >= {
        "filings",
        "gas-cost",
        "sources",
        "wording",
    }
    run(empty, "check")
    with pytest.raises(DecisionsRefusedError, match="in git already"):
        settlement.apply([Decision(filing=settlement.filings[0], item="utility", decision="answer", value="third")])
