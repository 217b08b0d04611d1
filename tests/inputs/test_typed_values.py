"""A date, a number or a file means the same wherever it is typed."""

from datetime import date
from decimal import Decimal

import pytest

from rrc_tariffs.billing.usage_file.cells import day_in
from rrc_tariffs.drafts.parsing import parse_draft
from rrc_tariffs.extract.vocabulary import dates as printed
from rrc_tariffs.history.dates import parse_date
from rrc_tariffs.inputs.dates import read_day
from rrc_tariffs.model import TariffError, Usage
from rrc_tariffs.model.typed_numbers import number_readings
from rrc_tariffs.settle.decisions.decision import Decision
from rrc_tariffs.settle.decisions.fields import Fields
from rrc_tariffs.settle.decisions.worksheet import read_worksheet
from rrc_tariffs.store.yaml_scalars import scalar_reader

SPELLINGS = """2023-09-02|2023/9/2|9/2/2023|9/2/23|09-02-2023|20230902|2-Sep-23|2 September 2023|Sept. 2nd, 2023\
|Saturday, September 2, 2023|2023-09-02T00:00:00Z|9/2/2023 12:00:00 AM"""
DRAFT = """utility: Caf\xe9 Gas
filings:
- effective: {day}
  schedules:
  - {{id: a, role: base, charges: [{{kind: customer_charge, amount: "{amount}", unit: month}}]}}
"""


@pytest.mark.parametrize(
    ("text", "day"), [*((text, date(2023, 9, 2)) for text in SPELLINGS.split("|")), ("1/2/60", date(1960, 1, 2))]
)
def test_every_reader_gives_the_same_day(text, day):
    in_yaml, _ = scalar_reader(date)
    assert {parse_date(text), in_yaml(text), day_in(text, False), Fields(Decision(start=text)).day("start")} == {day}


def test_a_short_year_is_typed_as_it_is_printed():
    assert all(read_day(f"1/2/{year:02}") == printed.parse_date(f"1/2/{year:02}") for year in range(100))


@pytest.mark.parametrize("text", ["2023-02-30", "0001-01-01", "Jan 24", "45000", "2 Smarch 2023", "1/2", "23", ""])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(TariffError, match="is not a date"):
        parse_date(text)


@pytest.mark.parametrize("text", ["28/2/2023", "01.02.2023"])
def test_a_lone_date_is_never_read_day_first(text):
    with pytest.raises(TariffError, match="with its month first"):
        parse_date(text)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1,200", {".": "1200", ",": "1.2"}),
        ("1.204,50", {",": "1204.5"}),
        ("1\u202f204,5", {",": "1204.5"}),
        ("1 200,513", {",": "1200.513"}),
        ("0,493", {",": "0.493"}),
        ("1,5E-05", {",": "0.000015"}),
        ("1,20,0", {}),
        ("5 2", {}),
    ],
)
def test_a_number_under_each_decimal_mark(text, readings):
    assert number_readings(text) == {mark: Decimal(number) for mark, number in readings.items()}


def test_an_option_takes_a_decimal_comma_only_where_it_is_no_thousands():
    assert [str(Usage.parse(text)) for text in ("52,5ccf", "1,200ccf")] == ["52.5 Ccf", "1200 Ccf"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_draft_in_any_encoding(encoding):
    draft = parse_draft(DRAFT.format(day="March 1, 2023", amount="14.69").encode(encoding), "draft.yaml")
    assert (draft.utility, draft.filings[0].effective) == ("Caf\xe9 Gas", date(2023, 3, 1))


@pytest.mark.parametrize(
    ("day", "amount", "cause"), [("28/2/2023", "1", "never day first"), ("2023-02-28", "14,69", "a decimal point")]
)
def test_a_draft_in_other_conventions_is_told_the_cause(day, amount, cause):
    with pytest.raises(TariffError, match=cause):
        parse_draft(DRAFT.format(day=day, amount=amount).encode(), "draft.yaml")


def test_one_cell_of_a_worksheet_shows_how_to_read_the_others(tmp_path):
    rows = "item;decision;amount;block_above;start;end;value\n"
    rows += 'a;rate;"2,5\n";1,500;01/03/2021;15/06/2021\neffective;answer;;;;;02/03/2021'
    (tmp_path / "open.csv").write_bytes(rows.encode("utf-16-le"))
    (_, rate), (number, answer) = read_worksheet(tmp_path / "open.csv")
    assert (rate.start, rate.block_above, number, answer.value) == ("2021-03-01", "1.500", 3, "2021-03-02")
