"""The weather adjustment."""

from decimal import Decimal

import pytest

from rrc_tariffs import Archive
from rrc_tariffs.extract.vocabulary.terms import states_weather_formula
from rrc_tariffs.model import TariffError, Term
from tests.support import ROOT, archive, base, filing, monthly, rider, volumetric, wording

MONTHS = Term("weather_months", "December, January")
NORMAL = Term("weather_normal_degree_days", "500", "January")
LOAD = Term("weather_base_load", "20", "residential")
FORMULA = (
    "Factor: (adjusted heating load + base load) / total volume. Adjusted heating load (Ccf) is heating load / HDD "
    "factor. The HDD factor is HDD / normal HDD. Heating load is total volume sold less base load."
)


def rates(*terms):
    return filing(base(monthly("10"), volumetric("4")), rider("weather", terms=terms or (MONTHS, NORMAL, LOAD)))


@pytest.fixture
def bill(tmp_path):
    def ask(*records, **question):
        asked = {"on": "2021-01", "degree_days": 400, "average_usage": "10mcf"} | question
        return archive(tmp_path, *records).bill("town", usage="5mcf", **asked)

    return ask


def reason(bill):
    return next(item.why for item in bill.left_out if item.what == "Weather adjustment")


def test_the_shipped_archive():
    question = {"tariff": "36785", "customer_class": "residential", "schedule": "ENV General R1", "tier": "small"}
    found = Archive(ROOT).bill("epcor", usage="50ccf", on="2025-01", degree_days=405, average_usage="60ccf", **question)
    assert (found.lines[-1].kind, found.lines[-1].amount) == ("weather", Decimal("8.18"))


@pytest.mark.parametrize(("degree_days", "amount"), [(400, "4.00"), (500, "0.00"), (501, "-0.03"), (1000, "-8.00")])
def test_a_warm_month_adds_and_a_cold_one_refunds(bill, degree_days, amount):
    found = bill(rates(), wording(rates(), FORMULA, name="weather"), degree_days=degree_days)
    assert (str(found.lines[-1].amount), found.total, found.flags) == (amount, 30 + Decimal(amount), ())
    assert [item.what for item in found.left_out] == ["Gas cost", "Taxes"]


def test_a_formula_that_cannot_be_checked_is_flagged(bill):
    assert "its formula is not checked" in bill(rates()).flags[0]


def test_a_period_takes_the_month_that_holds_most_of_it(bill):
    found = bill(rates(), start="2021-01-05", end="2021-02-04", on=None)
    assert found.total == 34
    assert "holds most of the period" in found.flags[-1]


def test_it_is_left_out_without_inputs_or_out_of_season(bill):
    assert "--degree-days and --average-usage add it" in reason(bill(rates(), degree_days=None, average_usage=None))
    assert "only in December, January, so the degree days are not used" in reason(bill(rates(), on="2021-06"))


def test_several_stations_need_a_choice(bill):
    normals = (Term(NORMAL.name, value, f"January, {name}") for name, value in (("Alto", "400"), ("Bajo", "500")))
    two = rates(Term("weather_station", "Alto, Bajo"), *normals, Term(LOAD.name, "20", "bajo area residential"))
    assert bill(two, weather_station="bajo").total == 34
    with pytest.raises(TariffError, match="--weather-station Alto; --weather-station Bajo"):
        bill(two)


@pytest.mark.parametrize(
    ("records", "question", "message"),
    [
        ([rates()], {"average_usage": None}, "needs both"),
        ([rates()], {"degree_days": 0}, "above zero"),
        ([rates()], {"degree_days": "cold"}, "not a number"),
        ([rates()], {"average_usage": "60therm"}, "in Ccf or Mcf"),
        ([rates()], {"on": "2021-12"}, "no normal degree days on record for December"),
        ([rates(MONTHS, NORMAL)], {}, "does not have both"),
        ([rates(NORMAL, Term(LOAD.name, "9", "commercial"))], {}, "no base load on record for residential"),
        ([rates(NORMAL, LOAD, Term("weather_formula", "not recognised"))], {}, "formula that is known"),
        ([rates(), wording(rates(), "Rate times heat factor.", name="weather")], {}, "formula that is known"),
    ],
)
def test_nothing_is_guessed(bill, records, question, message):
    with pytest.raises(TariffError, match=message):
        bill(*records, **question)


@pytest.mark.parametrize(
    ("formula", "is_known"), [(FORMULA, True), (FORMULA.replace("HDD / normal", "normal /"), False)]
)
def test_a_clause_must_state_every_step(formula, is_known):
    assert states_weather_formula(formula) == is_known
