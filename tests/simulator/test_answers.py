"""Bills and diffs agree with a simulator that is model-written from the manual alone."""

import calendar
import json
from datetime import timedelta

from rrc_tariffs import Archive, TariffError
from tests.simulator import questions
from tests.simulator.generator import TODAY, TYPICAL_USAGE, months_after
from tests.simulator.score import Score
from tests.simulator.simulator import bill, by_value, charges_on, customers_of, price_changes
from tests.support import run_json


def check_findings(folder):
    try:
        return run_json(folder, "check")["findings"]
    except AssertionError as failure:
        # The message of a failed run is its output, and then pytest's own lines.
        return json.JSONDecoder().raw_decode(str(failure))[0]["findings"]


def test_every_history_passes_check(histories, generated):
    errors = [finding for finding in check_findings(generated) if finding["severity"] == "error"]
    score = Score("checks")
    for history in histories:
        own = [f"{e['path']}: [{e['rule']}] {e['message']}" for e in errors if f"{history.utility}/" in e["path"]]
        score.add(history, "check", own and ("refused", own[0]))
    score.require_no_faults()
    assert not errors


def changed_within_month(history, customer, day):
    # Generated prices change only on the 1st and the 15th.
    first, last = day.replace(day=1), months_after(day, 1) - timedelta(days=1)
    return set(charges_on(history.filings, customer, first)) != set(charges_on(history.filings, customer, last))


def bill_fault(archive, history, customer, usage, day):
    try:
        answer = archive.bill(history.utility, usage=f"{usage}mcf", on=str(day), **customer._asdict())
    except TariffError as error:
        return "refused", error
    expected = bill(charges_on(history.filings, customer, day), usage, day.month, day.year)
    if (answer.base, answer.total) != expected:
        lines = [f"{line.label} {line.amount}" for line in answer.lines]
        return "wrong", f"expected {expected.total}, got {answer.total}: {lines}, with flags {answer.flags}"
    if len(answer.flags) > 0 and not changed_within_month(history, customer, day):
        return "flagged", answer.flags
    return None


def test_bills(histories, generated):
    archive, score = Archive(generated, today=TODAY), Score("bills")
    for history in histories:
        for customer, usage, day in questions.bills(history, 60):
            question = f"bill {', '.join(customer)}, {usage} Mcf on {day}"
            score.add(history, question, bill_fault(archive, history, customer, usage, day))
    score.require_no_faults()


def rows_for(rows, customer):
    return [
        row
        for row in rows
        if row.customer_class in (None, customer.customer_class) and row.area in (None, customer.area)
    ]


def price_of(side):
    return by_value(side.amount, side.unit) if hasattr(side, "amount") else None


def in_words(changes):
    return sorted(f"{kind} {old and old[0]} to {new and new[0]}" for kind, old, new in changes)


def impact_fault(impacts, old, new, usage, months):
    """Hold a customer's impact to the bills of one of the months that may be the month of the change."""
    expected = []
    for month in months:
        if all(impact.month in (None, calendar.month_abbr[month]) for impact in impacts):
            before, after = bill(old, usage, month), bill(new, usage, month)
            expected.append((before.base, after.base, before.total, after.total))
    if not impacts and not any(bills[0::2] == bills[1::2] for bills in expected):
        return "wrong", f"no impact, where the bills are {expected[0]}"
    for impact in impacts:
        total = impact.with_surcharges or impact.base
        given = (impact.base.old, impact.base.new, total.old, total.new)
        if given not in expected:
            return "wrong", f"the impact is {given} in {impact.month}, not one of {set(expected)}"
    return None


def diff_fault(archive, history, city, first, last):
    try:
        answer = archive.diff(history.utility, str(first), str(last), city=city)
    except TariffError as error:
        return "refused", error
    rates = [change for change in answer.changes if change.category == "rate"]
    months = {last.month, *(day.month for day in questions.filing_days(history) if first < day <= last)}
    schedules = [schedule for filing in history.filings for schedule in filing["schedules"]]
    fee_ends = any(schedule["role"] == "pipeline_safety" and "end" in schedule for schedule in schedules)
    for customer in customers_of([city]):
        old, new = (charges_on(history.filings, customer, day) for day in (first, last))
        given = {(row.kind, price_of(row.old), price_of(row.new)) for row in rows_for(rates, customer)}
        # A row may keep its price and report a new period or allowance.
        given = {(kind, before, after) for kind, before, after in given if before != after}
        expected = price_changes(old, new)
        # Whether a diff's "latest yearly fee" may be one that has ended is unsettled.
        if fee_ends:
            given, expected = ({row for row in rows if row[0] != "pipeline_safety_fee"} for rows in (given, expected))
        who = f"{customer.customer_class}, {customer.area}"
        if given != expected:
            missing, extra = in_words(expected - given), in_words(given - expected)
            return "wrong", f"{who}: missing {missing}, extra {extra}, not compared {answer.not_compared}"
        usage = TYPICAL_USAGE[customer.customer_class]
        if fault := impact_fault(rows_for(answer.impacts, customer), old, new, usage, months):
            return fault[0], f"{who}: {fault[1]}"
    flags = [flag for impact in answer.impacts for flag in impact.flags if "vary by season" not in flag]
    if answer.not_compared or flags:
        return "flagged", [*answer.not_compared, *flags][0]
    return None


def test_diffs(histories, generated):
    archive, score = Archive(generated, today=TODAY), Score("diffs")
    for history in histories:
        for city, first, last in questions.diffs(history, 10):
            score.add(history, f"diff {first} {last} --city {city}", diff_fault(archive, history, city, first, last))
    score.require_no_faults()
