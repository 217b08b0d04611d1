"""Generated filings for the property tests."""

from datetime import date
from decimal import Decimal

from hypothesis import strategies as st

from rrc_tariffs.model import Part, Term
from tests.support import LARGE, SMALL, base, block, charge, fee, filing, monthly, rider, volumetric

amounts = st.builds(lambda n, places: Decimal(n).scaleb(-places), st.integers(1, 99999), st.integers(2, 4))
volumes = st.sampled_from(["Mcf", "Ccf"])


@st.composite
def base_charges(draw):
    unit, charges = draw(volumes), []
    for tier in draw(st.sampled_from([[None], [SMALL, LARGE]])):
        shares = draw(st.sampled_from([(), ("base_charge", "interim_adjustment")]))
        parts = tuple(Part(kind, draw(amounts)) for kind in shares)
        charges.append(monthly(sum(part.amount for part in parts) or draw(amounts), tier=tier, parts=parts))
    ladder = draw(st.sampled_from([[None], [block(0, 10), block(10)], [block(0, 5), block(5, 50), block(50)]]))
    return [*charges, *(volumetric(draw(amounts), unit, block=step) for step in ladder)]


@st.composite
def filings(draw, **details):
    classes = draw(st.lists(st.sampled_from(["residential", "commercial"]), min_size=1, unique=True))
    schedules = [base(*draw(base_charges()), name=name, classes=(name,), areas=()) for name in classes]
    if draw(st.booleans()):
        surcharge = charge("rate_case_surcharge", draw(amounts), draw(st.sampled_from(["month", "Mcf"])))
        months = Term("recovery_months", str(draw(st.integers(12, 60))))
        schedules.append(rider("rate_case", surcharge, name=draw(st.sampled_from(["RCE", "Case"])), terms=(months,)))
    years = draw(st.lists(st.integers(2015, 2019), unique=True, max_size=2))
    fees = [charge("pipeline_safety_fee", draw(amounts), "year", year=y, start=date(y, 4, 1)) for y in years]
    schedules += [rider("pipeline_safety", *fees)] * draw(st.booleans())
    names = draw(st.lists(st.sampled_from(["Connection", "Returned check", "Meter test"]), unique=True))
    service_charges = tuple(fee(f"F-{n}", name, draw(amounts)) for n, name in enumerate(names))
    return filing(*schedules, service_charges=service_charges, **details)


WORDS = "company customer meter bill month notice deposit pressure service line report refund shall pay within days the"
sentences = st.lists(st.sampled_from(WORDS.split()), min_size=4, max_size=14).map(lambda words: " ".join(words) + ".")
passages = st.lists(sentences, min_size=1, max_size=8)
