import pytest

from rrc_tariffs import Archive
from rrc_tariffs.diff.compare import compare_entries
from rrc_tariffs.diff.options import Options
from rrc_tariffs.history.utility_record import Entry
from rrc_tariffs.model import Utility
from rrc_tariffs.render.worded import worded_comparison
from tests.support import (
    archive,
    base,
    commit_all,
    customer,
    filing,
    flat,
    git,
    later,
    monthly,
    proposal,
    refused,
    run,
    run_json,
    save,
    take_in,
    volumetric,
)

HIGHER = base(monthly("99.00"), volumetric("2.00"))
PROPOSAL = proposal(HIGHER, effective="2021-01-01")


@pytest.mark.parametrize("on", [None, "2021-01-01", "2030"])
def test_a_proposal_is_in_force_on_no_date(tmp_path, on):
    assert str(archive(tmp_path, filing(), PROPOSAL).bill("town", usage="5mcf", on=on).total) == "20.00"


def test_an_undated_proposal_is_no_fallback(tmp_path):
    save(tmp_path, proposal(effective=None))
    assert "A proposal is on record" in refused(tmp_path, "bill", "town", "--usage", "5mcf")
    assert run_json(tmp_path, "show", "town")["services"] == []


def test_a_tariffs_name_means_its_rates_and_not_its_proposal(tmp_path):
    current = filing(effective=None)
    assert archive(tmp_path, current, PROPOSAL).filing("town/1") == current


def test_a_later_filing_follows_the_rates_and_not_the_proposal(tmp_path):
    result = archive(tmp_path, filing(), PROPOSAL, later(effective="2022-01-01")).diff("town")
    assert ([side.id for side in result.old], result.of("rate")) == ([filing().id], [])


@pytest.mark.parametrize("step", [1, -1])
def test_a_notice_gives_two_filings_that_are_never_linked_or_confused(tmp_path, step):
    save(tmp_path, filing(tariff=None, effective="2019-01-01", sources=()))
    notice = [filing(tariff=None), proposal(HIGHER, tariff=None)][::step]
    plan = take_in(tmp_path, *notice)
    assert ([o.is_new for o in plan.outcomes], [key for _, key in plan.links]) == (
        [True, True],
        [filing(tariff=None).id],
    )
    again = take_in(tmp_path, *notice, reason="no cause")
    assert (again.files, [o.filing.id for o in again.outcomes]) == ({}, [f.id for f in notice])


def test_a_proposal_is_not_taken_for_the_filing_of_its_document(tmp_path):
    save(tmp_path, filing(tariff=None))
    plan = take_in(tmp_path, proposal(HIGHER, tariff=None), reason="no cause")
    assert (plan.outcomes[0].is_new, "records it as rates" in plan.warnings[0]) == (True, True)
    assert Archive(tmp_path).filing("town/book") == filing(tariff=None)


def test_a_proposed_gas_cost_reaches_no_bill(tmp_path):
    save(tmp_path, filing())
    take_in(tmp_path, PROPOSAL, customers=(customer("1", m2021_01="9"),))
    assert run_json(tmp_path, "export", "gas-cost") == []


def test_a_notice_is_compared_by_its_current_rates():
    notice = [Entry("town", PROPOSAL), Entry("town", later())]
    result = worded_comparison(compare_entries([Entry("town", filing())], notice, Options()))
    assert (result.of("rate"), f"Not compared: the proposal {PROPOSAL.id}." in result.remarks) == ([], True)


def test_every_view_marks_it(tmp_path):
    save(tmp_path, filing(), PROPOSAL)
    name = f"town/{PROPOSAL.id}"
    for command in (["list", "town"], ["show", name], ["log"], ["diff", name], ["diff", "town/1", name]):
        assert "proposal" in flat(run(tmp_path, *command).stdout), command
    listed = run_json(tmp_path, "list")
    assert [(row["current"], row["proposed"]) for row in listed["filings"]] == [(True, False), (False, True)]
    assert listed["utilities"][0]["latest"] == "2020-01-01"
    assert [row["proposed"] for row in run_json(tmp_path, "export", "filings")] == [False, True]
    assert [row["proposed"] is True for row in run_json(tmp_path, "export", "charges")] == [False, False, True, True]


def test_the_site_keeps_it_out_of_the_rates(tmp_path):
    save(tmp_path, filing(), PROPOSAL)
    run(tmp_path, "site", "--markdown", tmp_path / "out")
    pages = {path.parent.name: path.read_text() for path in (tmp_path / "out/docs").rglob("index.md")}
    assert [name for name, text in pages.items() if "$99.00" in text] == [PROPOSAL.id]
    assert ("A proposal" in pages[PROPOSAL.id], "would rise" in pages["town"]) == (True, True)


def test_review_calls_it_a_proposal(tmp_path):
    save(tmp_path, Utility("Town Gas"))
    commit_all(tmp_path)
    git(tmp_path, "switch", "-qc", "notice")
    take_in(tmp_path, PROPOSAL, commit=True)
    said = flat(run(tmp_path, "review", "--base", "main").stdout)
    assert ("A proposal" in said, "First on record" in said) == (True, False)
