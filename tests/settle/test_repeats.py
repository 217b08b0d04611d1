"""An amount that several tariffs print is decided once."""

import pytest

from tests.settle.helpers import on, settlement_of, sourced, total, unread
from tests.support import base, filing, rider

LEVY = {"kind": "other", "name": "Levy", "unit": "month"}


@pytest.fixture
def settlement(tmp_path):
    for line, (name, area) in enumerate(
        [("residential", "incorporated"), ("residential", "unincorporated"), ("commercial", "incorporated")], 1
    ):
        schedules = base(classes=(name,), areas=(area,)), rider("other", name="Levy")
        tariff = filing(*schedules, tariff=str(line), unresolved=(unread("1.00", line, "Levy"),))
        sourced(tmp_path, tariff, *["A levy of $1.00"] * 3)
    return settlement_of(tmp_path)


def test_it_is_listed_once_and_one_decision_settles_every_copy(settlement):
    [item] = settlement.items()
    assert len(item.also_in) == 2
    assert settlement.apply([on(settlement, "1.00", "no_rate")]).still_open == 0


def test_a_rate_for_no_named_class_is_not_carried_to_another_classs_tariff(settlement, tmp_path):
    assert settlement.apply([on(settlement, "1.00", **LEVY)]).still_open == 1
    assert (total(tmp_path), total(tmp_path, "commercial")) == ("21.00", "20.00")
