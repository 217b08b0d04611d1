"""Helpers that build archives whose filings cite a source of a few lines, and make decisions on them."""

import hashlib

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Source, Unresolved
from rrc_tariffs.settle.decisions.decision import DecisionsRefusedError
from rrc_tariffs.settle.settlement import Settlement
from rrc_tariffs.store import Store, layout
from tests.support import run_json, save


def sourced(folder, record, *lines, kept=True, version=2):
    """Save a filing that cites these lines. A source that is not `kept` goes to the folder `outside`."""
    content = "\n".join(lines).encode()
    source = Source("sheet.txt", hashlib.sha256(content).hexdigest())
    save(folder, replace(record, sources=(source,)), version=version)
    path = folder / "archive" / layout.source_path("town", source) if kept else folder / "outside" / "sheet.txt"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)


def unread(amount, line, schedule="Home", **more):
    return Unresolved(amount, schedule=schedule, line=line, **more)


def settlement_of(folder, target=None, sources=None):
    return Settlement(Store.open(folder), target, sources)


def on(settlement, printed, decision="rate", **fields):
    """Return a decision on the open amount or figure that is printed so, with only the given fields filled in."""
    item = next(item for item in (*settlement.items(), *settlement.figures()) if item.amount == printed)
    return type(item.suggested)(filing=item.filing, item=item.item, decision=decision, **fields)


def settle(folder, printed, decision="rate", **fields):
    settlement = settlement_of(folder)
    return settlement.apply([on(settlement, printed, decision, **fields)])


def refusal(folder, printed, decision="rate", **fields):
    with pytest.raises(DecisionsRefusedError) as caught:
        settle(folder, printed, decision, **fields)
    return str(caught.value)


def latest(folder, utility="town"):
    return max(Store.open(folder).filings(utility), key=lambda filing: filing.order)


def total(folder, customer_class="residential", on="2021-06"):
    options = ("--class", customer_class, "--area", "incorporated", "--gas-cost", "none", "--on", on)
    return run_json(folder, "bill", "town", "--usage", "5mcf", *options)["total"]


MONTHLY = {"kind": "customer_charge", "unit": "month"}
PER_MCF = {"kind": "volumetric", "unit": "Mcf"}
