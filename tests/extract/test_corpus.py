"""Documents beside a model-labelled key: invented ones, a kind of fault each, and real ones where they are at hand."""

import json
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from rrc_tariffs import TariffError
from rrc_tariffs.extract import read_document
from rrc_tariffs.model.units import common_price

INVENTED = Path(__file__).parent / "corpus"
BASE = ("customer_charge", "volumetric", "minimum_bill")


class Score(NamedTuple):
    unread: list
    rates: int
    wrong: list
    unresolved: int


def key_of(folder):
    return json.loads((folder / "key.json").read_text())


def price(amount, unit):
    return common_price(Decimal(amount), "month" if unit == "bill" else unit)


def fits(schedule, charge, rate):
    classes = set(charge.classes or schedule.classes)
    is_limited = bool(charge.tier or charge.block)
    return (
        price(charge.amount, charge.unit) == price(rate["amount"], rate["unit"])
        and (charge.kind if charge.kind in BASE else "rider") in rate["kind"].split("|")
        and (not rate["classes"] or charge.kind not in BASE or (bool(classes) and classes <= set(rate["classes"])))
        and set(rate.get("needs_classes", ())) <= classes
        and (is_limited or not rate.get("partial") or charge.kind == "minimum_bill")
        and not (is_limited and rate.get("whole"))
    )


def score(path, key):
    try:
        filings = [t.filing for t in read_document(path.read_bytes(), path.name).tariffs if not t.filing.proposed]
    except TariffError:
        filings = []
    recorded = [(schedule, charge) for f in filings for schedule in f.schedules for charge in schedule.charges]
    never = {Decimal(item["amount"]) for item in key.get("never", ())}
    rates = [rate for rate in key["rates"] if not rate.get("extra")]
    unkeyed = [charge for own, charge in recorded if not any(fits(own, charge, rate) for rate in key["rates"])]
    wrong = [charge for charge in unkeyed if charge.kind in BASE or charge.amount in never]
    if len(filings) == 1 and (filings[0].effective or key.get("needs_date")):
        wrong += [] if str(filings[0].effective) in key["dates"] else [filings[0].effective]
    unread = [rate for rate in rates if not any(fits(*pair, rate) for pair in recorded)]
    return Score(unread, len(rates), wrong, sum(len(filing.unresolved) for filing in filings))


@pytest.mark.parametrize("name", key_of(INVENTED))
def test_an_invented_fault_is_read_right(name):
    key = key_of(INVENTED)[name]
    result = score(INVENTED / name, key)

    assert (result.unread, result.wrong) == ([], [])


@pytest.mark.parametrize(("folder", "share", "most_unresolved"), [("texas", 0.85, 100), ("books", 0.85, 499)])
def test_real_documents_are_mostly_read_and_never_misread(documents, folder, share, most_unresolved):
    corpus = documents.parent / "corpus" / folder
    scores = [score(corpus / name, key) for name, key in key_of(corpus).items()]

    assert [wrong for own in scores for wrong in own.wrong] == []
    assert sum(len(own.unread) for own in scores) <= (1 - share) * sum(own.rates for own in scores)
    assert sum(own.unresolved for own in scores) <= most_unresolved
