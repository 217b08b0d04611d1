from decimal import Decimal

import pytest

from rrc_tariffs.model import Example, Suggestion, Unresolved, Utility
from rrc_tariffs.render.blocks import Bullets, Paragraph
from rrc_tariffs.render.imports import import_blocks
from tests.support import base, block, charge, filing, flat, monthly, run, save, take_in, volumetric

PATH = f"town/filings/{filing().id}.yaml"


@pytest.fixture
def summary(tmp_path):
    """The lines of the summary, less its table and its ending."""

    def lines(record, version=2, **more):
        save(tmp_path, Utility("Town Gas"), version=version)
        blocks = import_blocks(take_in(tmp_path, record, **more), str, "Done.", None)[:-1]
        texts = (b.items if isinstance(b, Bullets) else [b.text] for b in blocks if isinstance(b, Bullets | Paragraph))
        return [line for text in texts for line in text]

    return lines


def test_it_says_what_was_passed_over(summary):
    said = summary(filing(), passed_over=("water rates, page 3", "refuse rates, page 4"))
    assert said == ["Passed over: water rates, page 3; refuse rates, page 4."]


def test_it_says_that_the_format_is_raised(summary):
    assert summary(filing(gas_consumed=True), version=1)[0].startswith("archive.yaml goes from format 1 to format 2")


def test_amounts_that_block_a_bill_come_first_and_the_rest_are_counted(summary):
    fees = [Unresolved(f"${n}.00", "service_charges", line=n) for n in range(1, 11)]
    guess = Suggestion("volumetric", unit="Mcf", classes=("residential",), block=block(0, 5))
    blocking = Unresolved("$3.10", reason="no area", suggestion=guess, line=20), Unresolved("$9", schedule="Home")
    said = summary(filing(unresolved=(*fees, *blocking, Unresolved("$8", schedule="Home", settled="rate"))))
    assert said[:4] == [
        f"{PATH}: settle 12 amounts, of which 2 may block a bill",
        "$3.10 (line 20, rate schedules): perhaps volumetric rate, per Mcf, residential, first 5 Mcf; no area",
        "$9 (Home)",
        "$1.00 (line 1, service charges)",
    ]
    assert (len(said), said[-2].startswith("and 4 more"), "--model" in said[-1]) == (11, True, True)


@pytest.mark.parametrize(
    ("schedule", "warning"),
    [
        (base(monthly("10")), "Home has no volumetric rate"),
        (base(volumetric("2")), "Home has no customer charge"),
        (base(monthly("10"), amends=True), None),
        (base(charge("minimum_bill", "10", "month"), volumetric("2")), None),
        (
            base(monthly("10"), volumetric("2", classes=("residential",)), classes=("residential", "commercial")),
            "Home has no volumetric rate for: Commercial, inside the city",
        ),
        (base(examples=(Example(Decimal(5), "Mcf", Decimal(20)),)), None),
        (
            base(examples=(Example(Decimal(5), "Mcf", Decimal(21)),)),
            "Home: the example at 5 Mcf is $21.00, but the rates give $20.00",
        ),
    ],
)
def test_it_warns_of_rates_that_are_missing_or_disagree(summary, schedule, warning):
    assert summary(filing(schedule)) == ([f"{PATH}: check the rates against the source", warning] if warning else [])


def test_sterlings_examples_disagree_with_its_rates(empty, documents):
    assert "but the rates give" in flat(run(empty, "import", documents / "sterling-2017.txt").stdout)
