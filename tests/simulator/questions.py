"""Seeded questions about a history, which favour the days around its filings."""

from datetime import timedelta
from decimal import Decimal
from random import Random

from tests.simulator.generator import months_after

USAGES = [Decimal(mcf) for mcf in ("0", "1", "3.7", "4", "5", "10", "12.5", "30", "87.3")]


def filing_days(history):
    return sorted({filing["effective"] for filing in history.filings})


def days(history):
    filed = filing_days(history)
    found = {*filed, *(day - timedelta(days=1) for day in filed[1:]), *(months_after(day, 1) for day in filed)}
    found |= {months_after(day, (history.fee_month - day.month - 1) % 12 + 1) for day in filed}
    found.add(months_after(filed[-1], 14))
    # Whether a rider that is ended on a day is paid on that day is unsettled.
    endings = {rider["end"] for filing in history.filings for rider in filing["schedules"] if "charges" not in rider}
    return sorted(found - endings)


def bills(history, count, first_days_only=False):
    random = Random(history.seed)
    choices = [day for day in days(history) if day.day == 1 or not first_days_only]
    return [(random.choice(history.customers), random.choice(USAGES), random.choice(choices)) for _ in range(count)]


def diffs(history, count):
    random = Random(history.seed)
    choices = days(history)
    return [(random.choice(history.cities), *sorted(random.sample(choices, 2))) for _ in range(count)]
