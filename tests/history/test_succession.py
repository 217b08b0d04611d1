from datetime import date
from itertools import permutations

import pytest
from msgspec.structs import replace

from rrc_tariffs.history.filing_history import History
from rrc_tariffs.history.linking import propose_links
from rrc_tariffs.model import Withdrawal
from tests.support import archive, base, charge, day, filing, later, monthly, rider, volumetric


def in_force(filings, on):
    return [(card.filing.tariff, card.scope.area) for card in History(filings).cards_on(day(on))]


def linked(*filings):
    """As they end up when imported one at a time."""
    recorded, doubts = {}, {}
    for new in filings:
        recorded[new.id] = new
        links = propose_links(list(recorded.values()), {new.id})
        recorded |= {key: replace(recorded[key], supersedes=old) for key, old in links.supersedes.items()}
        doubts |= links.doubts
    return {f.tariff: [old.partition("_")[0] for old in f.supersedes] for f in recorded.values()}, doubts


def test_order_is_by_date_and_one_number_continues_by_itself():
    first, second = filing(), later()
    assert History([second, first]).predecessors(second) == [first]
    assert [card.filing for card in History([second, first]).cards_on(date(2020, 12, 31))] == [first]


def test_a_filing_stays_in_force_for_services_that_no_successor_covers():
    old = filing(base(areas=()))
    new = later(tariff="2", supersedes=(old.id,))
    assert in_force([old, new], "2022-01-01") == [("2", "incorporated"), ("1", "unincorporated")]


def test_a_successor_for_some_cities_leaves_the_others():
    old = filing(base(territory=("Alder", "Birch")))
    alder, birch = (later(base(territory=(name,)), tariff=name, supersedes=(old.id,)) for name in ("Alder", "Birch"))
    assert {tariff for tariff, _ in in_force([old, alder], "2022-01-01")} == {"1", "Alder"}
    assert {tariff for tariff, _ in in_force([old, alder, birch], "2022-01-01")} == {"Alder", "Birch"}


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_links_are_the_same_in_any_import_order(order):
    filings = [filing(tariff=str(n), effective=f"202{n}-01-01") for n in range(3)]
    assert linked(*(filings[n] for n in order)) == ({"0": [], "1": ["0"], "2": ["1"]}, {})


def test_another_territory_is_a_candidate_and_never_a_link():
    old, new = filing(base(territory=("North",))), later(base(territory=("South",)), tariff="2")
    assert linked(old, new) == ({"1": [], "2": []}, {new.id: [old.id]})


def test_two_candidates_are_listed_and_neither_is_linked():
    one, other, new = filing(), filing(tariff="2"), later(tariff="3")
    links, doubts = linked(one, other, new)
    assert (links["3"], doubts[new.id]) == ([], [one.id, other.id])


def test_an_inactive_tariff_ends_and_does_not_revive_its_predecessor():
    filings = [filing(), later(inactive=day("2022-01-01"))]
    assert in_force(filings, "2021-12-31")
    assert not in_force(filings, "2022-01-01")


def test_a_filing_withdrawn_outright_never_counted():
    old = filing()
    mistaken = later(tariff="2", supersedes=(old.id,), withdrawn=Withdrawal("filed in error"))
    new = filing(tariff="3", effective="2023-01-01", supersedes=(mistaken.id,))
    assert in_force([old, mistaken, new], "2022-01-01") == [("1", "incorporated")]
    assert in_force([old, mistaken, new], "2023-01-01") == [("3", "incorporated")]


def test_a_refiling_is_not_back_dated_unless_a_charge_states_its_start(tmp_path):
    fee = charge("pipeline_safety_fee", "0.90", "year", start=day("2020-03-01"), end=day("2020-03-31"))
    refiled = filing(base(monthly("12.00"), volumetric("2.00")), rider("pipeline_safety", fee), received="2020-04-01")
    record = archive(tmp_path, filing(), refiled)
    totals = [str(record.bill("town", usage="0mcf", on=on).total) for on in ("2020-02", "2020-03", "2020-04")]
    assert totals == ["10.00", "10.90", "12.00"]
    changes = {change.kind: change.effective for change in record.diff("town").of("rate")}
    assert changes == {"customer_charge": None, "pipeline_safety_fee": day("2020-03-01")}


def test_show_says_where_the_record_ends(tmp_path):
    record = archive(tmp_path, filing())
    early, late = record.show("town", on="2019"), record.show("town", on="2030")
    assert not early.services
    assert "precedes the record" in early.remarks[0]
    assert late.services
    assert "follows the last filing known" in late.remarks[0]


def test_an_undated_filing_answers_no_date(tmp_path):
    record = archive(tmp_path, filing(tariff=None, effective=None))
    assert not record.show("town", on="2024").services
    assert record.show("town").services
    assert "undated" in record.bill("town", usage="1mcf").notes[0]


def test_a_withdrawn_tariff_is_what_its_replacement_replaces():
    old = filing(withdrawn=Withdrawal("ended", day("2020-12-01")))
    assert linked(old, later(tariff="2")) == ({"1": [], "2": ["1"]}, {})


def test_a_new_number_with_the_same_date_has_the_same_day_tariff_as_its_candidate():
    same_day, new = later(tariff="2"), later(tariff="3", received="2021-03-01")
    assert linked(filing(), same_day, new)[1] == {new.id: [same_day.id]}


def test_a_refiling_received_after_its_successor_is_not_what_that_replaced(tmp_path):
    first, refiled = filing(base(monthly("10"))), filing(base(monthly("11")), received="2021-03-01")
    town = archive(tmp_path, first, refiled, later(base(monthly("12"))))
    [change] = town.diff("town").of("rate")
    assert (str(change.old.amount), str(change.new.amount)) == ("10", "12")
