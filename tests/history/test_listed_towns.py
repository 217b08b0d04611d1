"""CUSTOMERS says which towns a tariff serves, and what gas costs in each."""

from itertools import permutations

import pytest
from msgspec.structs import replace

from rrc_tariffs import Archive, TariffError
from rrc_tariffs.model import Customer, ServedArea
from rrc_tariffs.model.customer_towns import town_of
from tests.sheets import prices, sheet, surcharge, total
from tests.support import archive, base, customer, filing, flat, gas, later, monthly, run, save, take_in, volumetric


@pytest.mark.parametrize(
    ("name", "town"),
    [
        ("ALDER CREEK, INC", "Alder Creek"),
        ("McALDER - Env.", "McALDER"),
        ("MCALDER ENVIRONS", "McAlder"),
        ("City of La Peña", "La Peña"),
        ("Unincorporated Birch County", "Birch County"),
        ("Environs of Cedar, TX", "Cedar"),
        ("Alder Commercial Environs Customers", "Alder"),
        ("Residential Customers", None),
        ("All Incorporated Areas", None),
        ("North Division", None),
        ("Alder Brick Company", None),
        ("Various", None),
    ],
)
def test_a_customers_name_gives_its_town(name, town):
    assert town_of(Customer(name=name)) == town


def test_a_town_has_the_gas_cost_of_its_own_side_of_the_city_limits(tmp_path):
    rows = (
        replace(customer(name, m2020_01=price), name=name)
        for name, price in (("ALDER, INC", "4"), ("ALDER - Env.", "5"))
    )
    town = archive(tmp_path, filing(base(areas=())), gas(*rows))
    assert [total(town, "2020-01", area=area) for area in ("incorporated", "unincorporated")] == ["40.00", "45.00"]


def rates(amount, **more):
    return base(monthly(amount), volumetric("2"), **more)


def listing(tariff, month, **towns):
    rows = (replace(customer(name, **{month: price}), name=name.upper()) for name, price in towns.items())
    return gas(*rows, tariff=tariff)


@pytest.fixture
def renumbered(tmp_path):
    """Two tariffs that name no town are renumbered, and Cedar moves from the second to the first."""
    filings = filing(rates("10")), filing(rates("20"), tariff="2")
    filings += later(rates("11"), tariff="3"), later(rates("21"), tariff="4")
    series = listing("1", "m2020_01", Alder="4", Birch="5"), listing("2", "m2020_01", Cedar="6", Dove="6")
    series += listing("3", "m2021_01", Alder="7", Birch="7", Cedar="8"), listing("4", "m2021_01", Dove="9")
    save(tmp_path, *filings, *series, version=2)
    return Archive(tmp_path)


def test_an_archive_that_records_no_towns_takes_them_from_its_customers(renumbered):
    towns = ("Alder", "Birch", "Cedar", "Dove")
    assert [total(renumbered, "2020-01", city=town) for town in towns] == ["40.00", "45.00", "60.00", "60.00"]
    assert [total(renumbered, "2021-01", city=town) for town in towns] == ["56.00", "56.00", "61.00", "76.00"]


def test_renumbered_tariffs_are_linked_town_by_town(renumbered):
    changes = {
        change.territory: (change.old.amount, change.new.amount) for change in renumbered.diff("town").of("rate")
    }
    assert changes == {("Alder", "Birch"): (10, 11), ("Cedar",): (20, 11), ("Dove",): (20, 21)}
    assert [event.kind for event in renumbered.log().events] == ["change", "first"]
    assert not renumbered.diff("town").not_compared


def test_gas_costs_that_differ_by_town_ask_for_a_city(renumbered):
    with pytest.raises(TariffError, match=r"--city Alder \(\$7.00 per Mcf, as in Birch\); --city Cedar \(\$8.00"):
        total(renumbered, "2021-01", tariff="3")


def test_a_link_between_tariffs_for_different_towns_is_passed_over(tmp_path):
    other = later(rates("20"), tariff="2", supersedes=(filing().id,))
    town = archive(tmp_path, filing(), other, listing("1", "m2020_01", Alder="4"), listing("2", "m2021_01", Birch="4"))
    assert (total(town, city="Alder"), total(town, city="Birch"), prices(town.diff("town"))) == ("20.00", "30.00", [])


def test_a_tariff_that_is_filed_again_runs_alongside_a_new_one_for_its_towns(tmp_path):
    both = {"serves": (ServedArea(("Alder", "Birch")),)}
    town = archive(tmp_path, filing(**both), later(rates("30"), tariff="0", **both), later(rates("11"), **both))
    assert prices(town.diff("town")) == [("10.00", "11")]


def test_one_customer_number_may_stand_for_all_the_towns_of_a_schedule(tmp_path):
    town = archive(tmp_path, filing(base(territory=("Alder", "Birch"))), listing("1", "m2020_01", Alder="4"))
    assert total(town, "2020-01", city="Birch") == "40.00"


def test_a_town_with_a_schedule_of_its_own_does_not_have_its_tariffs_other(tmp_path):
    own = rates("30", name="Birch", territory=("Birch",))
    town = archive(tmp_path, filing(base(), own, serves=(ServedArea(("Alder", "Birch")),)))
    assert (total(town, city="Alder"), total(town, city="Birch")) == ("20.00", "40.00")


def report(number, year, amount, *towns):
    rows = "".join(
        f"{n}\tN\tMcf\t$4.0000\t01/01/{year}\nCUSTOMER NAME\t{town}, INC\n" for n, town in enumerate(towns, 100)
    )
    return f"""RAILROAD COMMISSION OF TEXAS GAS SERVICES DIVISION GSD - 1 TARIFF REPORT
RRC COID: 7000\tCOMPANY NAME: TOWN GAS
TARIFF CODE: DS\tRRC TARIFF NO: {number}
EFFECTIVE DATE: 01/01/{year}\tRECEIVED DATE: 01/05/{year}
RATE SCHEDULE
SCHEDULE ID\tDESCRIPTION
Residential
\tCustomer Charge ${amount} per month. Commodity Charge $2.00 per Mcf.
CUSTOMERS
RRC CUSTOMER NO\tCONFIDENTIAL?\tBILLING UNIT\tPGA CURRENT CHARGE\tPGA EFFECTIVE DATE
{rows}"""


@pytest.mark.parametrize("order", list(permutations(range(3)))[::2])
def test_an_import_records_the_towns_and_links_by_them_in_any_order(tmp_path, order):
    reports = (
        report(101, 2020, "10.00", "ALDER", "BIRCH"),
        report(102, 2021, "12.00", "ALDER", "BIRCH", "CEDAR"),
        report(103, 2022, "30.00", "DOVE", "ELK"),
    )
    run(tmp_path, "init", tmp_path)
    for n in order:
        (tmp_path / "report.txt").write_text(reports[n])
        run(tmp_path, "import", tmp_path / "report.txt")
    town = Archive(tmp_path)
    assert town.filing("town/101").serves == (ServedArea(("Alder", "Birch"), "incorporated"),)
    assert prices(town.diff("town", "2020", "2022", city="Birch")) == [("10.00", "12.00")]
    assert prices(town.diff("town/103")) == []


def test_an_import_says_that_nobody_pays_a_rider(tmp_path):
    save(tmp_path, filing())
    plan = take_in(tmp_path, sheet(surcharge("1", classes=("industrial",)), effective="2021-01-01"))
    assert "no customer on record pays rider FRZ" in flat(" ".join(plan.warnings))


def test_a_rider_that_a_tariff_only_repeats_for_another_class_is_not_reported(tmp_path):
    levy = surcharge("1", classes=("commercial",))
    save(tmp_path, filing(base(), levy), filing(base(classes=("commercial",)), levy, tariff="2"))
    assert "unpaid-rider" not in run(tmp_path, "check").stdout
