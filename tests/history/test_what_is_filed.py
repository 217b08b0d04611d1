"""What each kind of filing does to a rate card."""

from decimal import Decimal

import pytest
from msgspec.structs import replace

from rrc_tariffs import Archive, TariffError
from rrc_tariffs.model import Example, Part, Suggestion, Takeover, Unresolved, Utility
from rrc_tariffs.model.caveats import EFFECTS
from rrc_tariffs.render.caveat_sentences import WORDS
from rrc_tariffs.render.sentences import sentence
from tests.sheets import interim, prices, sheet, surcharge, total
from tests.support import (
    allowance,
    archive,
    base,
    block,
    charge,
    day,
    fee,
    filing,
    flat,
    later,
    monthly,
    rider,
    run,
    save,
    volumetric,
)

BLOCKS = volumetric("3", block=block(0, 10)), volumetric("2", block=block(10, 50)), volumetric("1", block=block(50))


def bill(town, usage="5mcf", on="2025-06", **more):
    result = town.bill("town", usage=usage, on=on, **more)
    return str(result.total), [caveat.code for caveat in result.caveats if caveat.effect == "doubt"]


def test_every_caveat_has_its_words():
    assert WORDS.keys() == EFFECTS.keys()


def test_an_amendment_keeps_the_allowance_and_minimum_that_it_does_not_mention(tmp_path):
    first = filing(base(monthly("10", allowance=allowance(2)), volumetric("2", minimum=allowance(6))))
    town = archive(tmp_path, first, later(base(monthly("12"), volumetric("3"), amends=True)))
    assert (bill(town), bill(town, "10mcf")) == (("24.00", []), ("36.00", []))


@pytest.mark.parametrize(("top", "cost"), [(20, "160.00"), (50, "220.00")])
def test_new_block_bounds_leave_the_other_usage_priced_and_remove_nothing(tmp_path, top, cost):
    amendment = later(base(volumetric("4", block=block(0, top)), amends=True))
    town = archive(tmp_path, filing(base(monthly("10"), *BLOCKS)), amendment)
    assert (bill(town, "60mcf"), prices(town.diff("town"))) == ((cost, []), [("3", "4"), ("2", "4")])


def test_an_amendment_for_some_months_leaves_the_rest_of_the_season(tmp_path):
    seasons = volumetric("4", months=(11, 12, 1, 2, 3)), volumetric("2", months=(4, 5, 6, 7, 8, 9, 10))
    amendment = later(base(volumetric("5", months=(12, 1)), amends=True))
    town = archive(tmp_path, filing(base(monthly("10"), *seasons)), amendment)
    assert [total(town, on) for on in ("2022-01", "2022-03", "2022-06")] == ["35.00", "30.00", "20.00"]
    assert prices(town.diff("town")) == [("4", "5")]


def test_a_rider_follows_its_customers_when_their_schedule_is_split(tmp_path):
    small, large = (base(name=f"Home-{size}", variant=size) for size in ("small", "large"))
    storm = sheet(surcharge("1", applies_to=("Home",)), effective="2020-06-01")
    town = archive(tmp_path, filing(), storm, later(small, large))
    assert [bill(town, schedule=schedule.id) for schedule in (small, large)] == [("21.00", [])] * 2


@pytest.mark.parametrize(("filed", "paid_in"), [("2021-03-01", 2021), ("2021-09-01", 2022)])
def test_a_fee_for_a_named_year_is_paid_once_though_a_later_filing_repeats_it(tmp_path, filed, paid_in):
    safety = rider("pipeline_safety", charge("pipeline_safety_fee", "1.03", "bill", year=2021, months=(4,)))
    town = archive(tmp_path, filing(), sheet(safety, effective=filed), sheet(safety, effective="2021-12-01"))
    assert [year for year in range(2020, 2025) if total(town, f"{year}-04") == "21.03"] == [paid_in]


def test_a_sheet_of_fees_changes_those_that_it_states(tmp_path):
    first = filing(service_charges=(fee("1", "Reconnect", "40"), fee("2", "Meter test", "15")))
    fees = replace(sheet(effective="2022-01-01"), schedules=(), service_charges=(fee("1", "Reconnect", "65"),))
    town = archive(
        tmp_path,
        first,
        fees,
        filing(interim("12"), effective="2023-01-01"),
        filing(interim("13"), effective="2024-01-01"),
    )
    for comparison in (town.diff("town", "2021", "2024"), town.diff(f"town/{fees.id}")):
        [change] = comparison.of("service_charge")
        assert (change.old.amount, change.new.amount, change.effective) == (40, 65, fees.effective)


@pytest.mark.parametrize(
    ("parts", "result"),
    [
        ((Part("base_charge", Decimal(10)), Part("interim_adjustment", Decimal(2))), ("22.00", [])),
        ((), ("24.00", ["interim_rider"])),
    ],
)
def test_an_interim_rider_under_a_later_tariff_is_counted_once_or_doubted(tmp_path, parts, result):
    grip = sheet(rider("other", charge("other", "2", "month", name="Interim adjustment")), effective="2020-06-01")
    town = archive(tmp_path, filing(), grip, later(base(monthly("12", parts=parts), volumetric("2"))))
    assert (bill(town, on="2020-12"), bill(town)) == (("22.00", []), result)


def test_a_retroactive_tariff_is_not_amended_by_what_came_before_it(tmp_path):
    case = later(base(monthly("20"), volumetric("3")), tariff="2", received="2021-09-01", supersedes=(filing().id,))
    amendments = sheet(interim("12"), effective="2021-06-01"), sheet(interim("21"), effective="2022-06-01")
    town = archive(tmp_path, filing(), case, *(replace(own, received=own.effective) for own in amendments))
    assert [bill(town, on=on) for on in ("2021-03", "2021-10", "2022-10")] == [
        ("35.00", []),
        ("35.00", ["retroactive_tariff"]),
        ("36.00", []),
    ]
    assert "fell" not in run(tmp_path, "log").stdout


def test_a_diff_across_an_undated_filing_never_says_that_nothing_changed(tmp_path):
    archive(tmp_path, filing(), filing(base(monthly("15"), volumetric("2")), effective=None))
    output = run(tmp_path, "diff", "town", "2021", "2022", "--exit-code", code=1).stdout
    assert ("No changes" in output, "which has no date" in flat(output)) == (False, True)


def test_the_end_of_a_temporary_rate_dates_the_fall(tmp_path):
    town = archive(tmp_path, filing(), later(interim("16", end=day("2021-06-30"))))
    assert [change.effective for change in town.diff("town", "2021-03", "2021-09").of("rate")] == [day("2021-07-01")]


def test_a_missing_base_rate_that_the_examples_imply_gives_no_bill(tmp_path):
    example = Example(Decimal(5), "Mcf", Decimal("42.50"))
    with pytest.raises(TariffError, match=r"its own example at 5 Mcf is \$42.50 where its rates give \$20.00"):
        bill(archive(tmp_path, filing(base(monthly("20"), examples=(example,)))))


def test_a_price_in_another_unit_is_compared_and_flags_the_bill(tmp_path):
    def lamps(amount):
        return base(monthly("10"), volumetric("2"), charge("other", amount, "other", name="Gas light", per="lamp"))

    town = archive(tmp_path, filing(lamps("8")), later(lamps("9")))
    assert bill(town) == ("20.00", ["other_unit"])
    [change] = town.diff("town").of("rate")
    assert (change.new.text, change.difference) == ("$9.00 per lamp", 1)
    assert "the same" not in sentence(town.diff("town"))


def test_an_illegible_block_concerns_only_the_bills_that_reach_it(tmp_path):
    top = Suggestion("volumetric", unit="Mcf", block=block(50))
    item = Unresolved("1.?0", schedule="Home", settled="illegible", suggestion=top, line=1)
    town = archive(tmp_path, filing(base(monthly("10"), *BLOCKS[:2]), unresolved=(item,)))
    assert bill(town, "50mcf") == ("120.00", [])
    with pytest.raises(TariffError, match="do not cover 51 Mcf"):
        bill(town, "51mcf")
    assert "block" not in run(tmp_path, "check").stdout


@pytest.mark.parametrize(
    ("suggestion", "is_flagged"),
    [
        (Suggestion("other"), True),
        (Suggestion("other", months=(6,)), True),
        (Suggestion("other", months=(1,)), False),
        (Suggestion("other", end=day("2024-12-31")), False),
        (Suggestion("other", territory=("Birch",)), False),
        (Suggestion("late_fee"), False),
    ],
)
def test_an_unresolved_amount_flags_only_the_bills_that_it_could_change(tmp_path, suggestion, is_flagged):
    item = Unresolved("1.00", schedule="Home", suggestion=suggestion)
    town = archive(tmp_path, filing(base(territory=("Alder", "Birch")), unresolved=(item,)))
    assert bill(town, city="Alder") == ("20.00", ["unresolved"] * is_flagged)


def test_a_doubt_is_printed_once_with_all_of_its_filings(tmp_path):
    both = {"classes": ("residential", "commercial"), "areas": ()}
    item = (Unresolved("50.00", schedule="Home"),)
    old, new = (
        filing(base(**both), unresolved=item),
        later(base(monthly("11"), volumetric("2"), **both), unresolved=item),
    )
    archive(tmp_path, old, new)
    output = flat(run(tmp_path, "diff", "town").stdout)
    assert output.count("unresolved amount") == 1
    assert f"2 unresolved amounts among the rates of {old.id} and {new.id}" in output


@pytest.fixture
def sold(tmp_path):
    """Town Gas serves Alder and Birch until Ridge Gas, which serves Cedar, takes over Birch."""
    save(tmp_path, Utility("Town Gas", sold_to=("ridge",)), filing(base(territory=("Alder", "Birch"))))
    rates = monthly("15"), volumetric("2")
    notice = later(base(*rates, territory=("Birch", "Cedar")), tariff="7", takes_over=(Takeover("town", ("Birch",)),))
    first = filing(base(*rates, territory=("Cedar",)), tariff="7", effective="2020-06-01")
    save(tmp_path, Utility("Ridge Gas"), first, notice, utility="ridge")
    return Archive(tmp_path)


def test_a_takeover_ends_the_sellers_rates_in_those_towns(sold):
    assert (total(sold, "2020-12", city="Birch"), total(sold, city="Alder")) == ("20.00", "20.00")
    with pytest.raises(TariffError, match="Ridge Gas took over Birch on 2021-01-01"):
        total(sold, city="Birch")
    assert [(row.utility, row.territory) for row in sold.compare("residential").rows] == [
        ("town", ("Alder",)),
        ("ridge", ("Birch", "Cedar")),
    ]


@pytest.mark.parametrize("question", [("ridge",), ("ridge", "2020-03", "2022"), ("town", "2020", "2022")])
def test_a_towns_history_runs_on_across_a_takeover(sold, question):
    comparison = sold.diff(*question, city="Birch")
    assert (prices(comparison), comparison.not_compared) == ([("10.00", "15")], ())
    assert comparison.of("rate")[0].effective == day("2021-01-01")


def test_the_site_tells_a_town_of_its_takeover(sold, tmp_path):
    run(tmp_path, "site", "--out", tmp_path / "site")
    birch, cedar = (flat((tmp_path / f"site/places/{town}/index.html").read_text()) for town in ("birch", "cedar"))
    assert "rose from $20.00 to $25.00" in birch
    assert "rose from" not in cedar
