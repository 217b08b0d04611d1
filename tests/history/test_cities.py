"""Charges that differ by city are billed, compared and headlined city by city."""

import pytest
from msgspec.structs import replace

from rrc_tariffs import TariffError
from rrc_tariffs.model import ServedArea
from rrc_tariffs.render.sentences import sentence
from tests.sheets import interim, prices, sheet, surcharge, total
from tests.support import archive, base, charge, filing, later, monthly, rider, run_json, volumetric, wording

TOWNS = ("Alder", "Birch", "Cedar")
THREE = base(territory=TOWNS)


def totals(town, on="2025-06", **more):
    return [total(town, on, city=city, **more) for city in TOWNS]


def franchise(*shares):
    basis = ("customer_charge", "volumetric")
    fees = (charge("franchise_fee", share, "percent", percent_of=basis, territory=where) for share, where in shares)
    return rider("franchise", *fees)


@pytest.mark.parametrize("schedule", [THREE, base()], ids=["named cities", "no named city"])
def test_a_tariffs_rider_is_paid_only_in_its_cities(tmp_path, schedule):
    riders = surcharge("1", territory=("Alder", "Birch")), rider("tax", territory=("Cedar",))
    assert totals(archive(tmp_path, filing(schedule, *riders))) == ["21.00", "21.00", "20.00"]


def test_each_city_pays_its_own_franchise_fee(tmp_path):
    town = archive(tmp_path, filing(THREE, franchise(("5", ("Alder", "Cedar")), ("2", "Birch"))))
    assert totals(town) == ["21.00", "20.40", "21.00"]
    assert [service.territory for service in town.show("town").services] == [("Alder", "Cedar"), ("Birch",)]
    with pytest.raises(TariffError, match=r"--city Alder for .*\(Alder, Cedar\); --city Birch"):
        total(town)


def test_a_bill_for_no_city_is_that_of_the_cities_with_no_extra_charge_and_says_so(tmp_path):
    bill = archive(tmp_path, filing(THREE, franchise(("5", "Alder")))).bill("town", usage="5mcf")
    assert (str(bill.total), bill.service) == ("20.00", "Residential, inside the city (Birch, Cedar)")
    assert bill.flags == ("Franchise fee: 5% applies only in Alder; give --city.",)


def test_a_citys_own_price_goes_before_the_price_for_all(tmp_path):
    schedule = base(monthly("10"), monthly("8", territory="Birch"), volumetric("2"), territory=TOWNS)
    assert totals(archive(tmp_path, filing(schedule))) == ["20.00", "18.00", "20.00"]


@pytest.mark.parametrize("amends", [True, False])
def test_a_rider_filed_again_for_one_city_changes_that_city_alone(tmp_path, amends):
    again = sheet(surcharge("5", territory=("Birch",), amends=amends), effective="2022-01-01")
    town = archive(tmp_path, filing(THREE, surcharge("4")), again)
    assert totals(town) == ["24.00", "25.00", "24.00"]
    assert [prices(town.diff("town", "2021", "2023", city=city)) for city in TOWNS] == [[], [("4", "5")], []]
    assert sentence(town.diff("town")).startswith(
        "Residential rates with surcharges (inside the city, Birch) rose from $24.00 to $25.00"
    )
    rows = town.compare("residential").rows
    assert [(row.territory, str(row.with_surcharges)) for row in rows] == [
        (("Alder", "Cedar"), "24.00"),
        (("Birch",), "25.00"),
    ]


def test_an_amended_table_keeps_the_cities_that_it_does_not_mention(tmp_path):
    again = sheet(replace(franchise(("10", "Alder")), amends=True), effective="2022-01-01")
    town = archive(tmp_path, filing(THREE, franchise(("5", ("Alder", "Birch")))), again)
    assert totals(town) == ["22.00", "21.00", "20.00"]


def test_a_change_that_all_cities_share_has_one_row_and_a_headline_for_all(tmp_path):
    town = archive(tmp_path, filing(THREE, franchise(("5", "Alder"))), later(interim("12")))
    [change] = town.diff("town").of("rate")
    assert change.territory == TOWNS
    assert sentence(town.diff("town")).endswith(
        "rose from $20.00 to $22.00 a month (+10.0%) at 5 Mcf, before gas cost."
    )


def test_a_headline_names_the_largest_group_and_gives_the_range(tmp_path):
    amendment = base(monthly("15", territory="Alder"), monthly("11", territory=("Birch", "Cedar")), amends=True)
    assert sentence(archive(tmp_path, filing(THREE), later(amendment)).diff("town")) == (
        "Residential base rates (inside the city, Birch, Cedar) rose from $20.00 to $21.00 a month (+5.0%) at 5 Mcf, "
        "before gas cost. Across the places compared, the change is from +$1.00 to +$5.00 a month."
    )


def test_rates_for_all_say_which_cities_have_their_own(tmp_path):
    town = archive(tmp_path, filing(), later(interim("12", territory=("Birch",))))
    assert [(own.territory, own.excluded_cities) for own in town.show("town").services] == [
        ((), ("Birch",)),
        (("Birch",), ()),
    ]
    assert prices(town.diff("town", city="Birch")) == [("10.00", "12")]


def test_a_whole_tariff_follows_the_cities_that_an_amendment_parted(tmp_path):
    case = filing(base(monthly("15"), volumetric("2"), territory=TOWNS), effective="2022-01-01")
    town = archive(tmp_path, filing(THREE), later(interim("12", territory=("Birch",))), case)
    assert [(c.territory, str(c.old.amount)) for c in town.diff("town").of("rate")] == [
        (("Alder", "Cedar"), "10.00"),
        (("Birch",), "12"),
    ]
    assert not town.diff("town").not_compared


@pytest.mark.parametrize("successor", ["0", "2"])
def test_a_tariff_that_is_superseded_and_refiled_on_one_day_shows_both_changes(tmp_path, successor):
    old = filing(THREE)
    refiled = later(base(monthly("11"), volumetric("2"), territory=("Alder", "Cedar")))
    new = later(base(monthly("13"), volumetric("2"), territory=("Birch",)), tariff=successor, supersedes=(old.id,))
    town = archive(tmp_path, old, refiled, new)
    assert totals(town) == ["21.00", "23.00", "21.00"]
    changes = {change.territory: str(change.new.amount) for change in town.diff("town").of("rate")}
    assert (changes, town.diff("town").not_compared) == ({("Alder", "Cedar"): "11", ("Birch",): "13"}, ())


def test_a_tariff_holds_only_in_the_cities_that_it_serves_in_each_area(tmp_path):
    serves = ServedArea(("Alder",), "incorporated"), ServedArea(("Birch",), "unincorporated")
    town = archive(tmp_path, filing(base(areas=()), serves=serves))
    assert [(own.area, own.territory) for own in town.show("town").services] == [
        ("incorporated", ("Alder",)),
        ("unincorporated", ("Birch",)),
    ]


def test_no_area_is_asked_for_where_both_give_the_same_bill(tmp_path):
    town = archive(tmp_path, filing(), filing(base(areas=("unincorporated",)), tariff="2"))
    assert town.bill("town", usage="5mcf").service == "Residential, either area"


@pytest.mark.parametrize(("recorded", "typed"), [("Peñasco", "penasco"), ("Penasco", "PEÑASCO")])
def test_accents_do_not_count_in_a_city_or_a_search(tmp_path, recorded, typed):
    tariff = filing(base(territory=(recorded, "Alder")), surcharge("1", territory=(typed,)))
    town = archive(tmp_path, tariff, wording(tariff, f"Bills are paid at the {recorded} office."))
    assert total(town, city=typed) == "21.00"
    assert [match.text for match in town.search(f"{typed} office").matches] == [
        f"Bills are paid at the {recorded} office."
    ]


@pytest.mark.parametrize(
    "command", ["bill town --usage 5mcf", "show town", "diff town", "log town", "compare --class residential"]
)
def test_json_has_typed_caveats(tmp_path, command):
    undated = sheet(surcharge("1"), effective=None)
    archive(tmp_path, filing(), later(interim("12")), undated)
    [doubt] = [c for c in run_json(tmp_path, *command.split())["caveats"] if c["effect"] == "doubt"]
    text = f"{undated.id} may change these rates, but has no date. Give it its `effective` date."
    assert doubt == {"code": "undated_filing", "effect": "doubt", "text": text, "filings": [undated.id]}
