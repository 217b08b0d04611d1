from decimal import Decimal

import pytest

from rrc_tariffs.model import TariffError, Usage
from rrc_tariffs.model.labels import season_of
from rrc_tariffs.model.money import dollars, parse_amount, percent_change, to_cents
from rrc_tariffs.model.units import common_price, convertible
from tests.support import volumetric


@pytest.mark.parametrize(
    ("text", "digits"), [("9.210", "9.210"), ("$1,204.50", "1204.50"), ("$.4936", "0.4936"), ("-$0.12", "-0.12")]
)
def test_amounts_keep_their_printed_digits(text, digits):
    assert str(parse_amount(text)) == digits


@pytest.mark.parametrize("text", ["", "NaN", "1e9", "14,69", "0,123", "1.204,50", "--1", "1_000", "9" * 40])
def test_what_is_not_plainly_an_amount_is_refused(text):
    assert parse_amount(text) is None


def test_rounding_is_half_up():
    assert [str(to_cents(Decimal(text))) for text in ("1.505", "27.335", "0.125")] == ["1.51", "27.34", "0.13"]


def test_there_is_no_percent_of_nothing():
    assert percent_change(Decimal(12), Decimal(25)) == Decimal("108.3")
    assert percent_change(Decimal(0), Decimal(25)) is None


def test_dollars_show_every_printed_decimal():
    assert [dollars(Decimal(text)) for text in ("9.210", "38900", "-0.5")] == ["$9.210", "$38,900.00", "-$0.50"]


def test_volume_converts_to_volume_only():
    assert common_price(Decimal("1.1415"), "Ccf") == (Decimal("11.415"), "Mcf")
    assert convertible("therm", "MMBtu")
    assert not convertible("Mcf", "MMBtu")


def test_usage_needs_a_number_and_a_unit():
    assert Usage.parse("1,200 Therms") == (1200, "therm")
    with pytest.raises(TariffError, match="such as 5mcf"):
        Usage.parse("5")


def test_a_season_may_span_the_new_year():
    assert season_of(volumetric("1", months=(1, 2, 11, 12))) == "Nov to Feb"
    assert season_of(volumetric("1", months=(1, 7))) == "Jan, Jul"
