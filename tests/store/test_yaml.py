import re
from decimal import Decimal

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from ruamel.yaml import YAML

from rrc_tariffs.model import Filing, GasCost, Note, Passage, TariffError, Wording
from rrc_tariffs.store.schema import schema_of
from rrc_tariffs.store.yaml_load import InvalidFileError, load
from rrc_tariffs.store.yaml_read import MAX_YAML_BYTES
from rrc_tariffs.store.yaml_write import dump, edit
from tests.strategies import filings
from tests.support import base, customer, filing, monthly, volumetric

CLEAN = """\
id: 7_2023-02-28_2023-04-06
tariff: "7"
effective: 2023-02-28
new: true
dockets: ["00017754"]
schedules:
  - id: Home
    role: base
    areas: [unincorporated]
    charges:
      - kind: customer_charge
        amount: "1204.50"
        unit: month
      - {kind: volumetric, amount: "9.210", unit: Mcf}
"""


def read(text):
    return load(text if isinstance(text, bytes) else text.encode(), Filing, "f.yaml")


@given(filings())
def test_a_filing_survives_the_round_trip_digit_for_digit(original):
    assert repr(read(dump(original))) == repr(original)


@given(
    st.text(min_size=1).filter(lambda text: text == text.strip()) | st.sampled_from(["null", "no", "~", "1e3", "a: b"])
)
def test_any_text_survives_the_round_trip(text):
    original = filing(base(name=text), notes=(Note(text),), dockets=(text,))
    assert read(dump(original)) == original
    words = Wording("x", passages=(Passage("reasons", text, text=f"{text}\n{text}"),))
    assert load(dump(words), Wording, "w.yaml") == words


@given(filings(), filings())
def test_an_edit_reaches_any_other_filing(old, new):
    assert read(edit(dump(old), new, "f.yaml")) == new


@pytest.mark.parametrize(
    "variant",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('"1204.50"', "$1,204.50"),
        CLEAN.replace("Mcf", "mcf"),
        CLEAN.replace("effective: 2023-02-28", "effective: 2/28/2023"),
        CLEAN.replace('"', ""),
        CLEAN.replace("[unincorporated]", "Environs"),
        CLEAN.replace("true", "Y") + "inactive:\nordinance: null\n",
    ],
)
def test_yaml_as_people_save_and_type_it_reads_the_same(variant):
    assert dump(read(variant)) == dump(read(CLEAN))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (CLEAN.replace('"9.210"', "1,204.50"), 14, "put that value in quotes"),
        (CLEAN.replace('"1204.50"', "14,69"), 12, "write an amount such as"),
        (CLEAN.replace('"1204.50"', "NaN"), 12, "write an amount such as"),
        (CLEAN.replace("effective: 2023-02-28", "effective: 28/2/2023"), 3, "a real date"),
        (CLEAN.replace("unit: month", "unit: week"), 13, "one of"),
        (CLEAN.replace("role:", "roel:"), 8, "did you mean `role`"),
        (CLEAN + "tariff: '8'\n", 15, "appears twice"),
        (CLEAN.replace("Mcf}", "Mcf"), 15, "not valid YAML"),
        ("id: a\nschedules:\n\t- id: b\n", 3, "line 3 is indented with a tab"),
        ("id:\xa0a\ncode: b\n", 2, "line 1 has a no-break space"),
        (CLEAN.replace("Home", "Caf\xe9 \xe9!").encode().replace(b"!", b"\xff"), 7, "save it as UTF-8"),
        (CLEAN.replace("Home", "!!python/object/apply:os.getcwd []"), 7, "tags are not allowed"),
        ("a: &a [x, x]\nb: &b [*a, *a]\nc: [*b, *b]\n", 2, "aliases are not allowed"),
        (CLEAN.replace("id: 7_", "id: ../7_"), 1, "text of the form"),
        (CLEAN + "---\nid: x\n", 15, "second YAML document"),
        pytest.param("a: " + "[" * 100_000, 1, "nested more than", id="deep"),
        pytest.param(b"#" * (MAX_YAML_BYTES + 1), 1, "10 MB limit", id="large"),
        ("", 1, "must hold"),
    ],
)
def test_a_mistake_is_named_with_its_line(text, line, message):
    with pytest.raises(TariffError, match=message) as caught:
        read(text)
    assert str(caught.value).startswith(f"f.yaml:{line}: ")


def test_every_mistake_in_a_file_is_found():
    with pytest.raises(InvalidFileError) as caught:
        read(CLEAN.replace("month", "week").replace("Mcf", "litre").replace("role", "roel"))
    assert [problem.line for problem in caught.value.problems] == [8, 13, 14]


def test_an_edit_keeps_comments_and_typed_spellings():
    typed = "# from the city clerk\n" + CLEAN.replace('"9.210", unit: Mcf}', "9.210, unit: mcf}  # checked twice")
    changed = replace(read(typed), supersedes=("6_2020-01-01_2020-01-01",))
    edited = edit(typed.encode(), changed, "f.yaml").decode()
    assert edited.replace("supersedes: [6_2020-01-01_2020-01-01]\n", "") == typed


def test_amounts_are_quoted_for_other_readers():
    data = YAML(typ="safe").load(dump(filing(base(monthly("12.00"), volumetric("9.210")), dockets=("00017754",))))
    assert [charge["amount"] for charge in data["schedules"][0]["charges"]] == ["12.00", "9.210"]
    assert data["dockets"] == ["00017754"]


def test_the_schema_accepts_what_is_written_and_no_more():
    data = YAML(typ="safe").load(dump(filing(base(monthly(Decimal(5))), effective=None)))
    jsonschema.validate(data, schema_of("filing"))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"colour": "red"}, schema_of("filing"))


COMMENTED = """\
# about the file
tariff: "1"  # beside a key
sources:
  - {name: "a # b.txt", sha256: "%s"}

customers:
  # above a customer
  - number: "1"  # beside its number
    rows:
      # above January
      - {effective: 2020-01-01, amount: "1", unit: Mcf, line: 1}  # beside January
      # above March
      - {effective: 2020-03-01, amount: "3", unit: Mcf, line: 1}  # beside March
# at the end
""" % ("ab" * 32)


@given(
    st.dictionaries(
        st.sampled_from(["m2019_12", "m2020_01", "m2020_02", "m2020_03", "m2020_04"]),
        st.sampled_from("139"),
        min_size=1,
    )
)
def test_comments_stay_with_their_rows(prices):
    recorded = load(COMMENTED.encode(), GasCost, "gas")
    edited = edit(COMMENTED.encode(), replace(recorded, customers=(customer("1", **prices),)), "gas").decode()
    lines = edited.splitlines()

    assert sorted(re.findall("# .*", edited)) == sorted(re.findall("# .*", COMMENTED))
    assert edited.startswith(COMMENTED[: COMMENTED.index("      # above Jan")]) and lines[-1] == "# at the end"
    for key, name in {"m2020_01": "January", "m2020_03": "March"}.items():
        if key in prices:
            row = lines[lines.index(f"      # above {name}") + 1 :]
            own = next(line for line in row if not line.lstrip().startswith("#"))
            assert key[1:].replace("_", "-") in own and own.endswith(f"# beside {name}")


def test_a_hash_or_blank_line_within_a_passage_is_no_comment():
    first = "  - section: reasons\n    id: A\n    text: |-\n      # one\n\n      two #2\n"
    text = f"id: a\npassages:\n{first}  # next\n  - {{section: reasons, id: B}}\n"
    recorded = load(text.encode(), Wording, "wording")
    between = replace(recorded, passages=(recorded.passages[0], Passage("reasons", "C"), recorded.passages[1]))

    assert edit(text.encode(), between, "wording").decode() == text.replace(
        "  # next", "  - {section: reasons, id: C}\n  # next"
    )
