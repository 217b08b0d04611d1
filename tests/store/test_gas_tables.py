"""Gas cost rows as tables: reading, writing and editing them."""

from datetime import date
from decimal import Decimal

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from ruamel.yaml import YAML

from rrc_tariffs.model import Check, Correction, Customer, GasCost, GasCostRow
from rrc_tariffs.store import Store, yaml_read
from rrc_tariffs.store.gas_table import MOST_LISTED_ROWS, read_row, row_text
from rrc_tariffs.store.schema import schema_of
from rrc_tariffs.store.yaml_load import InvalidFileError, load
from rrc_tariffs.store.yaml_write import dump, edit
from tests.support import SOURCE, filing, gas, run_json, save

PATH = "town/gas-cost/1.yaml"
TABLES = f"""\
tariff: "1"
sources:
  - {{name: report.txt, sha256: "{SOURCE.sha256}"}}
customers:
  # North side
  - number: "7"
    rows: |  # as printed
      # Winter
      2020-01-01 4.10 Mcf line 3  # seen at the city hall

      2020-03-01 4.30 Mcf line 5
  # South side
  - number: "8"
    rows: |
      2020-01-01 5.10 Mcf line 4
"""
LISTS = """\
# Ours
tariff: "1"
customers:
  - number: "7"
    rows:  # as printed
      # Winter
      - {effective: 2020-01-01, amount: "4.10", unit: Mcf, line: 3}  # seen at the city hall
# Spring
      - effective: 2020-03-01
        amount: "4.30"  # smudged
        unit: Mcf
  # South side
  - {number: "8", rows: [{effective: 2020-01-01, amount: "5.10", unit: Mcf}]}
  - rows:
    - {effective: 2020-01-01, amount: "6.10", unit: Mcf}
    number: "9"
# The end
"""


def row(month, amount="4.00", **more):
    return GasCostRow(date(2020 + month // 12, month % 12 + 1, 1), Decimal(amount), "Mcf", **more)


def large(cities=30, months=20):
    rows = tuple(row(month, line=month + 1) for month in range(months))
    return gas(*(Customer(str(100 + n), f"Town {n}, Inc", rows=rows) for n in range(cities)))


def loaded(text):
    return load(text.encode(), GasCost, PATH)


def with_rows(series, position, *rows):
    customers = list(series.customers)
    customers[position] = replace(customers[position], rows=rows)
    return replace(series, customers=tuple(customers))


def edited(text, series):
    return edit(text.encode(), series, PATH).decode()


DAYS = st.dates(date(1900, 1, 1), date(2199, 1, 1))
ROWS = st.builds(
    GasCostRow,
    effective=DAYS,
    amount=st.decimals(-99, 99, places=4),
    unit=st.sampled_from(["Mcf", "Ccf", "therm", "MMBtu"]),
    line=st.none() | st.integers(1, 10**7),
    page=st.none() | st.integers(1, 999),
    source=st.none() | st.text(min_size=1).map(str.strip).filter(bool),
    checked=st.none() | st.builds(Check, st.sampled_from(["settled", "mended"]), st.none() | DAYS),
)


@given(ROWS)
def test_any_row_is_read_as_it_was_written(one):
    assert read_row(row_text(one)) == one


@given(st.lists(ROWS, max_size=4), st.data())
def test_any_edit_of_a_table_keeps_its_comments(added, data):
    series = loaded(TABLES)
    kept = [one for one in series.customers[0].rows if data.draw(st.booleans())]
    series = with_rows(series, 0, *data.draw(st.permutations([*kept, *added])))
    text = edited(TABLES, series)
    assert loaded(text) == series
    assert all(f"# {words}" in text for words in ("North", "as printed", "Winter", "seen at", "South"))


def test_what_people_type_is_read():
    typed = '1/1/2020\t$4.10  MCF  Page 2 of "my #1.pdf" Confirmed 2/3/2020 # twice'
    assert read_row(typed) == row(0, "4.10", page=2, source="my #1.pdf", checked=Check("confirmed", date(2020, 2, 3)))


def test_only_a_large_series_is_written_as_tables():
    assert b"rows: |" not in dump(large(MOST_LISTED_ROWS // 20))
    text = dump(large()).decode()
    assert '    name: "Town 0, Inc"\n    rows: |\n      2020-01-01 4.00 Mcf line 1\n' in text
    assert loaded(text) == large()
    jsonschema.validate(YAML(typ="base").load(text), schema_of("gas-cost"))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_new_month_adds_a_line_for_each_customer(newline):
    text = dump(large()).decode().replace("\n", newline)
    after = edited(text, large(months=21))
    assert after.replace(f"      2021-09-01 4.00 Mcf line 21{newline}", "") == text
    assert len(after.splitlines()) == len(text.splitlines()) + 30


def test_an_edit_touches_only_its_own_lines():
    series = loaded(TABLES)
    first, last = series.customers[0].rows
    series = with_rows(series, 0, replace(first, amount=Decimal("4.01"), checked=Check("mended")), row(1), last)
    series = replace(series, customers=(*series.customers, Customer("9", rows=(row(0),))))
    expected = TABLES.replace("4.10 Mcf line 3", "4.01 Mcf line 3 mended").replace(
        "hall\n", "hall\n      2020-02-01 4.00 Mcf\n"
    )
    assert edited(TABLES, replace(series, corrections=(Correction("Swapped"),))) == (
        f'{expected}  - number: "9"\n    rows: |\n      2020-01-01 4.00 Mcf\ncorrections:\n  - {{reason: Swapped}}\n'
    )


def test_lists_become_tables_with_their_comments_when_the_series_grows_large():
    series = loaded(LISTS)
    text = edited(LISTS, replace(series, customers=(*series.customers, *large().customers)))
    assert text.startswith("""\
# Ours
tariff: "1"
customers:
  - number: "7"
    rows: |  # as printed
      # Winter
      2020-01-01 4.10 Mcf line 3  # seen at the city hall
      # Spring
      2020-03-01 4.30 Mcf
      # smudged
  # South side
  - {number: "8", rows: [{effective: 2020-01-01, amount: "5.10", unit: Mcf}]}
  - rows: |
      2020-01-01 6.10 Mcf
    number: "9"
  - number: "100"
""")
    assert text.endswith("line 20\n# The end\n")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("2020-02-30 4.30 Mcf", "the row's date is '2020-02-30'; write a real date"),
        ("2020-03-01 4,30 Mcf", "the row's amount is '4,30'; write an amount"),
        ("2020-03-01 4.30 gallon line 5", "the row's unit is 'gallon'; write one of"),
        ("2020-03-01,4.30,Mcf", "write it as `2024-06-01 0.4936 Ccf line 14`"),
        ("- {effective: 2020-03-01, amount: 4.30}", "a row is a date, an amount and a unit"),
        ("2020-03-01 4.30 Mcf line", "line or page is missing; write a whole number from 1"),
        ("2020-03-01 4.30 Mcf line 0", "line or page is '0'"),
        ("2020-03-01 4.30 Mcf 5", "has '5' after its unit; write `line N`"),
        ("2020-03-01 4.30 Mcf line 5 line 6", "gives `line` twice"),
        ('2020-03-01 4.30 Mcf of "a b', "its name in quotes"),
        ("2020-03-01 4.30 Mcf 2020-04-01 4.40 Mcf", "put each on a line of its own"),
    ],
)
def test_a_mistake_in_a_row_names_its_line_and_fix(typed, message):
    with pytest.raises(InvalidFileError) as raised:
        loaded(TABLES.replace("2020-03-01 4.30 Mcf line 5", typed))
    assert str(raised.value).startswith(f"{PATH}:11: ") and message in str(raised.value)


def test_a_finding_points_at_its_row(tmp_path):
    save(tmp_path, filing(), gas()).write_text(TABLES.replace("4.30", "430"))
    (jump,) = [found for found in run_json(tmp_path, "check")["findings"] if found["rule"] == "magnitude"]
    assert jump["line"] == 11


def test_one_customers_rows_are_read_without_the_others(tmp_path):
    save(tmp_path, gas()).write_text(TABLES.replace("4.30", "4.3O"))
    store = Store.open(tmp_path)
    file = store.gas_cost_file("town", "1")
    assert file.outline == gas(Customer("7"), Customer("8"))
    assert file.series(lambda customer: customer.number == "8") == gas(Customer("8", rows=(row(0, "5.10", line=4),)))
    with pytest.raises(InvalidFileError, match=r"1\.yaml:11: the row's amount"):
        file.customer(0)
    assert store.gas_cost_file("town", "2") is None


def test_tables_have_a_size_limit_of_their_own(tmp_path, monkeypatch):
    size = save(tmp_path, large()).stat().st_size
    monkeypatch.setattr(yaml_read, "MAX_YAML_BYTES", size // 2)
    assert Store.open(tmp_path).gas_cost("town", "1") == large()
    monkeypatch.setattr(yaml_read, "MAX_BYTES_WITH_TABLES", size - 100)
    with pytest.raises(InvalidFileError, match="limit for a file of gas cost tables"):
        Store.open(tmp_path).gas_cost("town", "1")


def test_600_cities_for_20_years_of_monthly_prints_stay_under_10_mb():
    rows = tuple(row(month, "0.3500", line=1_000_000, source=SOURCE.short_hash) for month in range(240))
    assert 600 * len(dump(gas(*(Customer(str(n), "Town", rows=rows) for n in range(6))))) / 6 < 10 * 2**20
