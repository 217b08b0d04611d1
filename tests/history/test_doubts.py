"""Odd histories give the right answer, or say that they may not."""

import pytest

from rrc_tariffs.model import Suggestion, Unresolved, Withdrawal
from rrc_tariffs.render.sentences import sentence
from tests.sheets import DIVISIONS, MOVE, interim, prices, sheet, surcharge, total
from tests.support import LARGE, SMALL, archive, base, day, filing, flat, later, monthly, proposal, run, volumetric

FROM_2022 = Withdrawal(reason="Reversed.", since=day("2022-01-01"))


def flags(town, on="2025-06", **more):
    return " ".join(town.bill("town", usage="5mcf", on=on, **more).flags)


@pytest.mark.parametrize(
    "successor", [later(interim("12"), tariff="2"), sheet(base(monthly("12"), volumetric("2")), effective="2021-01-01")]
)
def test_a_late_refiling_does_not_undo_a_later_amendment_or_sheet(tmp_path, successor):
    town = archive(tmp_path, filing(), successor, filing(received="2022-01-01"))
    assert (total(town), flags(town), prices(town.diff("town"))) == ("22.00", "", [("10.00", "12")])


def test_a_late_refiling_of_an_amendment_does_not_undo_the_next(tmp_path):
    versions = later(interim("12"), tariff="2"), later(interim("13"), tariff="2", received="2023-01-01")
    town = archive(tmp_path, filing(), *versions, filing(interim("14"), tariff="3", effective="2022-01-01"))
    assert (total(town), prices(town.diff("town"))) == ("24.00", [("12", "14")])


def test_a_late_refiling_applies_to_the_class_that_nothing_has_amended(tmp_path):
    def shop(amount):
        return base(monthly(amount), volumetric("2"), name="Shop", classes=("commercial",))

    versions = filing(base(), shop("30")), filing(base(), shop("31"), received="2022-01-01")
    town = archive(tmp_path, *versions, later(interim("12"), tariff="2"))
    assert [total(town, customer_class=name) for name in ("residential", "commercial")] == ["22.00", "41.00"]


def test_a_carried_price_that_a_late_refiling_changes_is_flagged(tmp_path):
    refiled = filing(base(monthly("10"), volumetric("2.50")), received="2022-01-01")
    town = archive(tmp_path, filing(), later(interim("12")), refiled)
    assert flags(town, "2021-06") == ""
    assert f"{refiled.id} refiles a charge" in flags(town)


def test_a_charge_carried_on_from_a_withdrawn_filing_is_flagged(tmp_path):
    last = filing(base(volumetric("3"), amends=True), tariff="3", effective="2021-06-01")
    town = archive(tmp_path, filing(), later(interim("12"), tariff="2", withdrawn=FROM_2022), last)
    assert flags(town, "2021-12") == ""
    assert "is withdrawn from 2022-01-01" in flags(town)


@pytest.mark.parametrize(
    ("before", "after", "doubt"),
    [
        ([monthly("10", tier=SMALL), monthly("30", tier=LARGE)], monthly("12"), "used for every tier"),
        ([monthly("10")], monthly("12", tier=SMALL), "for one tier"),
        ([monthly("10"), monthly("20", start=day("2022-01-01"))], monthly("12"), "change planned for 2022-01-01"),
    ],
)
def test_an_amendment_that_does_not_fit_its_schedule_is_flagged(tmp_path, before, after, doubt):
    assert doubt in flags(archive(tmp_path, filing(base(*before, volumetric("2"))), later(base(after, amends=True))))


def test_a_superseded_tariff_ends_though_its_successor_also_continues_another(tmp_path):
    birch = base(territory=("Birch",))
    town = archive(tmp_path, filing(), filing(birch, tariff="2"), later(birch, tariff="2", supersedes=(filing().id,)))
    assert [service.tariff for service in town.show("town").services] == ["2"]


def test_a_rider_marked_inactive_with_no_date_is_remarked_on(tmp_path):
    town = archive(tmp_path, filing(), later(surcharge("1"), tariff="9", status="inactive"))
    assert "Tariff 9 is marked inactive, from a date that is not stated." in town.show("town").remarks


def test_a_withdrawn_rider_goes_on_its_own_date(tmp_path):
    town = archive(tmp_path, filing(), sheet(surcharge("1"), effective="2021-01-01", withdrawn=FROM_2022))
    assert [change.effective for change in town.diff("town", "2021", "2022").of("rate")] == [day("2022-01-01")]
    assert [change.effective for change in town.diff("town", "2021", "2020").of("rate")] == [None]


@pytest.mark.parametrize("question", [(), ("2021", "2023"), ("2023", "2021"), ("--city", "Birch")])
def test_a_city_that_no_schedule_names_any_longer_is_not_compared(tmp_path, question):
    archive(tmp_path, *DIVISIONS, MOVE[0])
    output = flat(run(tmp_path, "diff", "town", *question, "--category", "rate", "--exit-code", code=1).stdout)
    assert "Birch" in output.partition("Not compared")[2]


@pytest.mark.parametrize(
    "loose",
    [
        sheet(interim("11", name="GRIP"), effective="2021-01-01"),
        sheet(surcharge("1"), effective=None),
        filing(effective=None),
        later(base(territory=("Cedar",), name="Other"), tariff="2"),
    ],
)
def test_the_latest_change_names_a_filing_that_follows_nothing(tmp_path, loose):
    archive(tmp_path, *DIVISIONS, loose)
    assert loose.id in run(tmp_path, "diff", "town", "--exit-code", code=1).stdout


@pytest.mark.parametrize("added", [surcharge("5", unit="percent"), surcharge("1", start=day("2021-06-01"))])
def test_bills_that_lack_the_new_charge_are_not_called_the_same(tmp_path, added):
    comparison = archive(tmp_path, filing(), sheet(added, effective="2021-01-01")).diff("town")
    assert "the same" not in sentence(comparison)
    assert "not in these bills" in flat(run(tmp_path, "diff", "town").stdout)


def test_the_diff_of_a_withdrawn_proposal_says_so(tmp_path):
    asked = proposal(base(monthly("15"), volumetric("2")), effective="2021-01-01", withdrawn=Withdrawal("Dropped."))
    assert "It was withdrawn: Dropped." in archive(tmp_path, filing(), asked).diff(f"town/{asked.id}").remarks


@pytest.mark.parametrize(("first", "is_flagged"), [(filing(base(), surcharge("1")), True), (filing(), False)])
def test_a_tariffs_own_rider_that_the_next_whole_tariff_leaves_out_is_flagged(tmp_path, first, is_flagged):
    town = archive(tmp_path, first, sheet(surcharge("2"), effective="2020-06-01"), later())
    assert (total(town), flags(town, "2020-12")) == ("22.00", "")
    assert ("no longer includes it" in flags(town)) == is_flagged


def test_an_unresolved_yearly_fee_is_a_doubt_on_a_diff_of_other_months(tmp_path):
    april = Suggestion(kind="pipeline_safety_fee", unit="bill", start=day("2021-04-01"), end=day("2021-04-30"))
    town = archive(tmp_path, filing(), later(unresolved=(Unresolved("1.15", line=1, suggestion=april),)))
    assert "1 unresolved amount" in " ".join(town.diff("town", "2020-05", "2021-05").not_compared)
    assert flags(town, "2021-05") == ""
