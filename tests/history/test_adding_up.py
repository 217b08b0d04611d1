"""Sheets, amendments and riders, filed one at a time, make one set of rates."""

from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs import Archive, TariffError
from rrc_tariffs.model import Part, Unresolved, Waiver
from tests.sheets import DIVISIONS, MOVE, SOUTH, interim, prices, sheet, surcharge, total
from tests.support import (
    LARGE,
    SMALL,
    archive,
    base,
    charge,
    day,
    filing,
    flat,
    later,
    monthly,
    proposal,
    rider,
    run,
    run_json,
    save,
    volumetric,
)


@pytest.mark.parametrize("tariff", ["1", "2", None])
def test_an_amendment_replaces_only_what_it_states_and_each_charge_cites_its_filing(tmp_path, tariff):
    first, second = filing(), later(interim("12"), tariff=tariff)
    town = archive(tmp_path, first, second)

    [service] = town.show("town", on="2022").services
    assert [(str(rate.amount), rate.filing) for rate in service.rates] == [("12", second.id), ("2.00", first.id)]
    assert (total(town, "2020-06"), total(town)) == ("20.00", "22.00")
    assert (prices(town.diff("town")), town.diff("town").not_compared) == ([("10.00", "12")], ())


def test_a_sheet_that_restates_an_amended_price_without_its_parts_changes_no_rate(tmp_path):
    parts = (Part("base_charge", Decimal(10)), Part("interim_adjustment", Decimal(2)))
    restated = filing(base(monthly("12"), volumetric("2.00")), effective="2022-01-01")
    town = archive(tmp_path, filing(), later(base(monthly("12", parts=parts), amends=True)), restated)
    assert town.diff("town").of("rate") == []


def test_an_amendment_of_one_tier_or_season_leaves_the_others(tmp_path):
    first = filing(base(monthly("10", tier=SMALL), monthly("30", tier=LARGE), volumetric("2")))
    town = archive(tmp_path, first, later(base(monthly("12", tier=SMALL), volumetric("4", months=(1,)), amends=True)))

    assert [total(town, tier="small"), total(town, tier="large")] == ["22.00", "40.00"]
    assert total(town, "2025-01", tier="small") == "32.00"


def test_the_earlier_price_comes_back_after_an_amendment_for_a_time(tmp_path):
    town = archive(tmp_path, filing(), later(base(monthly("7", end=day("2021-06-30")), amends=True)))
    assert (total(town, "2021-06"), total(town, "2021-07")) == ("17.00", "20.00")


def test_an_amendment_finds_its_division_under_any_id(tmp_path):
    town = archive(
        tmp_path, *DIVISIONS, sheet(interim("11", name="GRIP", divisions=("North",)), effective="2021-01-01")
    )
    assert [total(town, city=city) for city in ("Birch", "Cedar")] == ["21.00", "35.00"]


def test_an_amendment_for_one_city_leaves_the_others(tmp_path):
    town = archive(tmp_path, *DIVISIONS, sheet(interim("11", territory=("Birch",)), effective="2021-01-01"))
    assert [total(town, city=city) for city in ("Alder", "Birch")] == ["20.00", "21.00"]


def test_an_amendment_that_could_mean_either_division_gives_no_bill(tmp_path):
    town = archive(tmp_path, *DIVISIONS, sheet(interim("11", name="GRIP"), effective="2021-01-01"))
    with pytest.raises(TariffError):
        total(town, city="Alder")
    assert "is not linked" in town.diff("town", "2020", "2021", city="Alder").not_compared[0]
    assert [finding["rule"] for finding in run_json(tmp_path, "check")["findings"]] == ["unlinked-amendment"]


def test_two_amendments_of_one_day_that_disagree_give_no_bill(tmp_path):
    rivals = (sheet(interim(amount), effective="2021-01-01", mark=amount) for amount in ("11", "12"))
    with pytest.raises(TariffError):
        total(archive(tmp_path, sheet(), *rivals))


def test_a_sheet_leaves_the_other_schedules_and_the_riders(tmp_path):
    shop = base(monthly("30"), volumetric("1"), name="Shop", classes=("commercial",))
    book = filing(base(), shop, surcharge("1"), tariff=None)
    town = archive(tmp_path, book, sheet(base(monthly("15"), volumetric("2")), effective="2021-01-01"))

    assert [total(town, customer_class=name) for name in ("residential", "commercial")] == ["26.00", "36.00"]
    assert prices(town.diff("town")) == [("10.00", "15")]


@pytest.mark.parametrize("make", [sheet, filing])
def test_fewer_base_rates_with_no_reason_are_a_doubt_and_no_removal(tmp_path, make):
    short = make(base(monthly("12")), effective="2021-01-01")
    town = archive(tmp_path, make(), short)

    with pytest.raises(TariffError, match="does not state the volumetric rate"):
        total(town)
    assert [change.action for change in town.diff("town").of("rate")] == ["changed", "not_stated"]
    assert total(archive(tmp_path, replace(short, waivers=(Waiver("dropped-charge", "a flat rate"),)))) == "12.00"


def test_a_service_that_a_whole_tariff_drops_is_not_billed(tmp_path):
    town = archive(tmp_path, filing(base(classes=("residential", "commercial"))), later())
    with pytest.raises(TariffError, match="no longer offers it"):
        total(town, customer_class="commercial")
    assert [change.action for change in town.diff("town").changes if change.kind == "service"] == ["removed"]


def test_a_rider_joins_the_services_that_it_names_for_its_own_period(tmp_path):
    own = surcharge("1", divisions=("South",), end=day("2021-12-31"))
    town = archive(tmp_path, *DIVISIONS, later(own, tariff="9"))

    assert [total(town, on, city="Cedar") for on in ("2020", "2021", "2022")] == ["35.00", "36.00", "35.00"]
    assert total(town, "2021", city="Alder") == "20.00"
    [ended] = town.diff("town", "2021-06", "2022-06").of("rate")
    assert (ended.action, ended.effective, ended.territory) == ("removed", day("2022-01-01"), ("Cedar",))


def test_a_rider_filed_under_a_tariffs_number_is_for_that_tariff(tmp_path):
    alder, birch = (filing(base(territory=(name,)), tariff=name) for name in ("Alder", "Birch"))
    town = archive(tmp_path, alder, birch, later(surcharge("1"), tariff="Birch"))
    assert [total(town, city=city) for city in ("Alder", "Birch")] == ["20.00", "21.00"]


def test_a_riders_first_filing_is_a_change_with_its_own_date(tmp_path):
    town = archive(tmp_path, filing(), later(surcharge("1"), tariff="9"))
    for result in (town.diff("town"), town.diff("town", "2020", "2024"), town.diff("town/9")):
        [added] = result.of("rate")
        assert (added.action, added.effective, added.tariffs) == ("added", day("2021-01-01"), ("9",))
    assert "rose from $20.00 to $21.00" in flat(run(tmp_path, "log").stdout)


def test_a_rider_for_some_cities_is_billed_only_there(tmp_path):
    town = archive(tmp_path, DIVISIONS[0], later(surcharge("1", territory=("Birch",)), tariff="9"))
    assert [total(town, city=city) for city in ("Alder", "Birch", None)] == ["20.00", "21.00", "20.00"]
    assert any("only in Birch" in item.why for item in town.bill("town", usage="5mcf").left_out)


def test_a_rider_for_a_division_that_the_rates_do_not_name_is_left_out_and_flagged(tmp_path):
    bill = archive(tmp_path, filing(), later(surcharge("1", divisions=("West",)), tariff="9")).bill(
        "town", usage="5mcf"
    )
    assert (str(bill.total), "Rider FRZ" in bill.flags[0]) == ("20.00", True)


@pytest.mark.parametrize(
    "third",
    [
        sheet(surcharge("3"), effective="2022-01-01"),
        sheet(surcharge("3", name="Rider FRZ (2022)"), effective="2022-01-01"),
        filing(surcharge("3", name="Other"), tariff="9", effective="2022-01-01"),
        filing(base(), surcharge("3"), effective="2022-01-01"),
        filing(base(*base().charges, charge("other", "3", "month", name="Freeze surcharge")), effective="2022-01-01"),
    ],
    ids=["a sheet", "a respelled ID", "its tariff number", "within a tariff", "quoted in the rates"],
)
def test_a_rider_is_never_counted_twice(tmp_path, third):
    town = archive(tmp_path, filing(), later(surcharge("1"), tariff="9"), third)
    assert (total(town, "2021"), total(town)) == ("21.00", "23.00")


def test_a_rider_that_a_tariff_took_in_and_then_dropped_stays_dropped(tmp_path):
    taken_in, dropped = filing(base(), surcharge("3"), effective="2022-01-01"), filing(effective="2023-01-01")
    assert total(archive(tmp_path, filing(), later(surcharge("1"), tariff="9"), taken_in, dropped)) == "20.00"


@pytest.mark.parametrize("amends", [True, False])
@pytest.mark.parametrize("last_day", ["2021-12-31", "2022-03-31"])
def test_a_notice_ends_a_rider(tmp_path, amends, last_day):
    notice = filing(
        rider("surcharges", name="FRZ", amends=amends, end=day(last_day)), tariff="9", effective="2022-01-01"
    )
    town = archive(tmp_path, filing(), later(surcharge("1"), tariff="9"), notice)

    assert (total(town, last_day), total(town, "2022-04")) == ("21.00", "20.00")
    assert [change.action for change in town.diff("town", "2021-06", "2022-06").of("rate")] == ["removed"]


def test_a_rider_runs_until_its_next_version_starts(tmp_path):
    second = filing(surcharge("3", start=day("2022-03-01")), tariff="9", effective="2022-01-01")
    town = archive(tmp_path, filing(), later(surcharge("1"), tariff="9"), second)
    assert (total(town, "2022-02"), total(town, "2022-03")) == ("21.00", "23.00")


def test_a_move_between_divisions_is_a_rate_change_for_that_city_alone(tmp_path):
    town = archive(tmp_path, *DIVISIONS, *MOVE)
    for targets in (("town",), ("town", "2021", "2022")):
        assert prices(town.diff(*targets, city="Birch")) == [("10", "20"), ("2", "3")]
        assert prices(town.diff(*targets, city="Alder")) == prices(town.diff(*targets, city="Cedar")) == []
        assert {change.territory for change in town.diff(*targets).of("rate")} == {("Birch",)}


@pytest.mark.parametrize("marks", ["ab", "ba"])
def test_the_sheet_that_a_city_moves_to_shows_its_change_whichever_is_filed_first(tmp_path, marks):
    north, south = (replace(moved, id=f"book_2022-01-01_{mark}") for moved, mark in zip(MOVE, marks, strict=True))
    town = archive(tmp_path, *DIVISIONS, north, south)
    for city in ("Birch", None):
        assert prices(town.diff(f"town/{south.id}", city=city)) == [("10", "20"), ("2", "3")]


def test_a_city_that_moved_is_not_counted_among_those_it_joined(tmp_path):
    rise = sheet(interim("22", **SOUTH), effective="2023-01-01")
    changes = archive(tmp_path, *DIVISIONS, *MOVE, rise).diff("town", "2021", "2023").of("rate")
    fixed = {change.territory: str(change.old.amount) for change in changes if change.kind == "customer_charge"}
    assert fixed == {("Cedar",): "20", ("Birch",): "10"}


def test_a_new_rider_with_no_amount_is_not_compared(tmp_path):
    result = archive(tmp_path, filing(), later(rider("weather", name="WNA"), tariff="9")).diff("town")
    assert result.not_compared == ("rider WNA, which states no amount",)


def test_a_city_that_is_not_known_to_be_served_gets_no_answer(tmp_path):
    town = archive(tmp_path, filing(), later())
    for ask in (lambda: total(town, city="Dallas"), lambda: town.diff("town", city="Dallas")):
        with pytest.raises(TariffError, match="not known to serve Dallas"):
            ask()
    assert (town.show("town", city="Dallas").services, total(town, city="Town")) == ((), "20.00")


def test_seasons_are_compared_like_with_like(tmp_path):
    def seasonal(winter):
        return base(monthly("10"), volumetric(winter, months=(1, 2, 3)), volumetric("1", months=tuple(range(4, 13))))

    [impact] = archive(tmp_path, filing(seasonal("4")), later(seasonal("5"))).diff("town", "2020-01", "2021-07").impacts
    assert (impact.month, impact.base.difference) == ("Jul", 0)


@pytest.mark.parametrize("section", ["rate_schedules", "service_charges"])
def test_an_unresolved_amount_is_never_no_changes(tmp_path, section):
    save(tmp_path, filing(), later(unresolved=(Unresolved("$3.00", section),)))
    said = run(tmp_path, "diff", "town", "--category", "rate", "--category", "service_charge", "--exit-code", code=1)

    for text in (said.stdout, run(tmp_path, "log").stdout):
        assert ("Not compared: 1 unresolved amount" in flat(text), "No " in text) == (True, False)


def test_what_is_yet_to_come_is_upcoming_everywhere(tmp_path):
    phased = base(monthly("10"), monthly("11", start=day("2090-01-01")), volumetric("2"))
    ahead = filing(base(monthly("30"), volumetric("2")), effective="2095-01-01", received="2021-01-01")
    save(tmp_path, filing(phased, surcharge("1", end=day("2080-12-31"))), ahead)
    town = Archive(tmp_path)

    assert [(item.on.year, item.kind) for item in town.show("town").upcoming] == [
        (2081, "ending"),
        (2090, "step"),
        (2095, "filing"),
    ]
    assert [(row.current, row.upcoming) for row in town.filings()] == [(True, False), (False, True)]
    assert "will rise from $21.00 to $40.00" in flat(run(tmp_path, "log").stdout)
    assert "upcoming on 2095-01-01" in flat(run(tmp_path, "diff", "town").stdout)
    assert not Archive(tmp_path, today="2096").show("town").upcoming


@pytest.mark.parametrize("effective", ["2021-01-01", None])
@pytest.mark.parametrize("tariff", ["1", "2", None])
def test_a_proposal_shows_what_it_would_do_to_a_bill(tmp_path, tariff, effective):
    asked = proposal(interim("13", name="Notice"), tariff=tariff, effective=effective)
    town = archive(tmp_path, filing(), asked)

    result = town.diff(f"town/{asked.id}")
    assert (prices(result), result.impacts[0].base.new) == ([("10.00", "13")], Decimal("23.00"))
    assert "would rise from $20.00 to $23.00" in flat(run(tmp_path, "log").stdout)
    assert total(town) == "20.00"


def test_an_adopted_proposal_is_set_against_the_rates_before_it(tmp_path):
    asked = proposal(interim("13"), effective=None)
    result = archive(tmp_path, filing(), asked, later(interim("13"), adopts=(asked.id,))).diff(f"town/{asked.id}")
    assert (prices(result), f"It was adopted by {later().id}." in result.remarks) == ([("10.00", "13")], True)


def test_the_export_of_rates_gives_each_price_its_days(tmp_path):
    town = archive(tmp_path, filing(), later(interim("12")), later(surcharge("1", end=day("2021-12-31")), tariff="9"))
    assert sorted((str(row["amount"]), str(row["since"]), str(row["until"])) for row in town.export("rates")) == [
        ("1", "2021-01-01", "2021-12-31"),
        ("10.00", "2020-01-01", "2020-12-31"),
        ("12", "2021-01-01", "None"),
        ("2.00", "2020-01-01", "None"),
    ]
