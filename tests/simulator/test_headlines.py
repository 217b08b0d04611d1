"""The log's headlines agree with a simulator that is model-written from the manual alone."""

import re
from datetime import date, timedelta
from decimal import Decimal

from tests.simulator.generator import TYPICAL_USAGE
from tests.simulator.questions import filing_days
from tests.simulator.score import Score
from tests.simulator.simulator import CLASSES, bill, charges_on
from tests.support import run_json

QUOTE = re.compile(
    r"(?P<class>\w+) (?P<measure>base rates|rates with surcharges)(?: \((?P<group>[^)]*)\))? "
    r"(?P<way>rose|fell) from \$(?P<old>[\d.]+) to \$(?P<new>[\d.]+) a month"
)
RANGE = re.compile(r"the change is from ([+-]?\$[\d.]+) to ([+-]?\$[\d.]+) a month")
AREA_WORDS = {"incorporated": "inside the city", "unincorporated": "outside the city"}


def typical_bills(history, filings, day, month):
    return {
        customer: bill(charges_on(filings, customer, day), TYPICAL_USAGE[customer.customer_class], month)
        for customer in history.customers
    }


def headline_fault(history, summary, before, after):
    quote = QUOTE.match(summary)
    if not quote:
        changed = [who for who in history.customers if before[who] != after[who]]
        return changed and f"the bill of {', '.join(changed[0])} changed"

    measure = "base" if quote["measure"] == "base rates" else "total"
    bills = {who: (getattr(before[who], measure), getattr(after[who], measure)) for who in history.customers}
    first_class = next((c for c in CLASSES for who, (a, b) in bills.items() if who.customer_class == c and a != b), "")
    if quote["class"].lower() != first_class:
        return f"the first class whose bill changed is {first_class or 'none'}"
    bills = {who: pair for who, pair in bills.items() if who.customer_class == first_class}

    group, quoted = quote["group"] or "", (Decimal(quote["old"]), Decimal(quote["new"]))
    areas = [area for area, words in AREA_WORDS.items() if words in group] or list(AREA_WORDS)
    payers = {who.city for who, pair in bills.items() if who.area in areas and pair == quoted}
    if not payers or any(city in group and city not in payers for city in history.cities):
        return f"that is the bill in {sorted(payers)}"
    if (quote["way"] == "rose") != (quoted[1] > quoted[0]):
        return "the direction is wrong"

    # Whether a range takes in the groups whose bill stayed the same is unsettled.
    differences = {new - old for old, new in bills.values()}
    ranges = [(min(found), max(found)) for found in (differences, differences - {0})]
    stated = RANGE.search(summary)
    ends = tuple(Decimal(end.replace("$", "")) for end in stated.groups()) if stated else (quoted[1] - quoted[0],) * 2
    return ends not in ranges and f"the range is {ranges[0][0]} to {ranges[0][1]}"


def event_fault(history, event, day):
    summary = event["summary"] or ""
    after = typical_bills(history, history.filings, day, day.month)
    earlier = [filing for filing in history.filings if filing["effective"] < day]
    # A charge that ran out the night before may or may not count as part of the filing's change.
    faults = [
        headline_fault(history, summary, typical_bills(history, earlier, old_day, day.month), after)
        for old_day in (day - timedelta(days=1), day)
    ]
    if all(faults):
        return "wrong", f"{faults[0]}: {summary}"
    if "Not compared" in summary:
        return "flagged", summary
    return None


def test_headlines(histories, generated):
    events, score = run_json(generated, "log")["events"], Score("headlines")
    for history in histories:
        own = [event for event in events if event["utility"] == history.utility]
        logged = {date.fromisoformat(event["effective"]) for event in own}
        for day in sorted(logged.union(filing_days(history)))[1:]:
            for event in [event for event in own if event["effective"] == str(day)] or [{"summary": None}]:
                score.add(history, f"the headline of {day}", event_fault(history, event, day))
    score.require_no_faults()
