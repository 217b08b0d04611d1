import textwrap
from collections import Counter
from datetime import timedelta

from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from rrc_tariffs.diff.changes import text_of
from tests.strategies import filings, passages
from tests.support import compared, filing, wording

MIRROR = {"added": "removed", "removed": "added"}


def shuffled(items, random):
    return tuple(random.sample(list(items), len(items)))


def with_charge(original, random, change):
    schedule = random.choice([schedule for schedule in original.schedules if schedule.charges])
    target = random.choice(schedule.charges)
    changed = replace(schedule, charges=tuple(change(c) if c is target else c for c in schedule.charges))
    return replace(original, schedules=tuple(changed if s is schedule else s for s in original.schedules)), target


@given(filings(), passages, st.randoms(), st.integers(12, 90))
def test_a_filing_never_differs_from_itself(original, text, random, width):
    schedules = [replace(schedule, charges=shuffled(schedule.charges, random)) for schedule in original.schedules]
    reordered = replace(
        original, schedules=shuffled(schedules, random), service_charges=shuffled(original.service_charges, random)
    )
    name, reflowed = schedules[0].id, textwrap.fill(" ".join(shuffled(text, random)), width)
    result = compared(
        original, reordered, wording(original, "\n".join(text), name=name), wording(original, reflowed, name=name)
    )
    assert (result.changes, result.noise) == ((), ())


@given(filings(), filings(tariff="2", effective="2021-06-01"), passages, passages)
def test_swapping_sides_mirrors_the_diff(one, other, text, other_text):
    texts = [wording(f, " ".join(words), name=f.schedules[0].id) for f, words in ((one, text), (other, other_text))]
    forward, backward = compared(one, other, *texts), compared(other, one, *reversed(texts))
    assert Counter((c.category, c.action, text_of(c.old), text_of(c.new)) for c in forward.changes) == Counter(
        (c.category, MIRROR.get(c.action, c.action), text_of(c.new), text_of(c.old)) for c in backward.changes
    )


@given(filings(), st.randoms(), st.sampled_from(["amount", "unit", "date"]))
def test_any_planted_change_in_a_charge_is_reported(original, random, what):
    plant = {
        "amount": lambda c: replace(c, amount=c.amount + c.amount.scaleb(-3)),
        "unit": lambda c: replace(c, unit={"Mcf": "Ccf", "Ccf": "therm", "month": "year", "year": "month"}[c.unit]),
        "date": lambda c: replace(c, end=original.effective + timedelta(days=400)),
    }
    changed, target = with_charge(original, random, plant[what])
    assert {change.kind for change in compared(original, changed).of("rate") if not change.part_of} == {target.kind}


@given(
    passages,
    st.randoms(),
    st.booleans(),
    st.sampled_from(
        [("", "not"), ("$5.00", "$5.50"), ("per Mcf", "per Ccf"), ("June 1", "July 1"), ("1/5/2020", "1/6/2020")]
    ),
)
def test_any_planted_change_in_wording_is_reported(text, random, damaged, plant):
    words = " ".join(text).split()
    at = random.randrange(len(words))
    old, new = (wording(filing(), " ".join([*words[:at], side, *words[at:]]), damaged=damaged) for side in plant)
    result = compared(filing(), filing(), old, new)
    assert result.of("wording")
    assert not result.noise
