from datetime import date

from rrc_tariffs.history.utility_record import UtilityRecord
from rrc_tariffs.site.calculator.data import Calculator
from rrc_tariffs.site.figures.towns import town_groups
from rrc_tariffs.store import Store
from tests.support import customer, filing, gas, save


def sentence(folder, *records):
    save(folder, *records)
    record = UtilityRecord(Store.open(folder), "town", today=date(2022, 1, 1))
    (towns,) = groups = town_groups(record)
    return Calculator(record, record.store.settings, groups).latest_bill(towns)


def test_the_latest_whole_bill_is_set_against_the_year_before(tmp_path):
    said = sentence(tmp_path, filing(), gas(customer("1", m2020_06="4.00", m2021_03="9.00", m2021_06="6.00")))
    assert "In June 2021, the latest month on record, the whole bill for 5 Mcf was $50.00" in said
    assert said.endswith("That is $10.00 more than in June 2020, mainly because of the cost of gas.")


def test_nothing_is_said_without_a_cost_of_gas(tmp_path):
    assert sentence(tmp_path, filing()) == ""
