"""Finds what is on record but missing from a later print of a filing or report.

The import warns of these things, and never removes them.
"""

from collections.abc import Iterator
from datetime import date

from ..diff.align import Alignment
from ..history.same_charge import charge_key
from ..model import Charge, Document, Filing, Schedule, ServiceCharge
from ..model.labels import charge_label, folded, price_of, price_text, words
from .rereading import match_schedules


def absent_from_print(recorded: Filing, fresh: Filing) -> list[str]:
    """Return a phrase for each schedule, service, charge or fee on record that another print of the filing lacks."""
    schedules = match_schedules(recorded, fresh).aligned
    absent = [schedule.id for schedule in schedules.old if schedule.charges]
    for old, new in schedules.pairs:
        absent += _absent_from_schedule(old, new)
    return [*absent, *_absent_fees(recorded, fresh)]


def _absent_fees(recorded: Filing, fresh: Filing) -> Iterator[str]:
    fees = Alignment(recorded.service_charges, fresh.service_charges).by(lambda fee: folded(fee.id), several=True)
    fees.by(lambda fee: fee.number).by(lambda fee: folded(fee.name) or None)
    for fee in fees.old:
        yield _fee_text(fee, list(map(price_text, fee.prices)))
    for old, new in fees.pairs:
        if len(new.prices) < len(old.prices):
            amounts = {price.amount for price in new.prices}
            yield _fee_text(old, [price_text(price) for price in old.prices if price.amount not in amounts])


def _absent_from_schedule(old: Schedule, new: Schedule) -> Iterator[str]:
    for limit in ("classes", "areas", "territory"):
        if printed := getattr(new, limit):
            yield from (f"{words(name)} service ({old.id})" for name in getattr(old, limit) if name not in printed)
    charges = Alignment(old.charges, new.charges).by(
        lambda c: (charge_key(c), c.classes, c.area, c.start), several=True
    )
    charges.by(lambda c: (c.kind, c.amount), several=True).by(lambda c: c.kind)
    yield from (charge_text(old, charge) for charge in charges.old if charge.basis == "printed")


def charge_text(schedule: Schedule, charge: Charge) -> str:
    return f"{price_of(charge)} ({schedule.id}: {charge_label(charge).lower()})"


def _fee_text(fee: ServiceCharge, prices: list[str]) -> str:
    about = ", ".join(filter(None, (fee.name, *prices)))
    return f"the fee {fee.id}" + (f" ({about})" if about else "")


def absent_tariffs(document: Document, filings: list[Filing], printed: set[str | None]) -> list[str]:
    """Return the numbers of the tariffs in force that an earlier print of this report had and this one lacks.

    `printed` holds the numbers in all the documents that are being imported.
    """
    numbers = {tariff.filing.tariff for tariff in document.tariffs if tariff.filing.tariff}
    if document.source.pages or not numbers:
        return []
    other_prints = _documents_of(numbers, filings) - {document.source.sha256}
    latest = max(_known_since(tariff.filing) for tariff in document.tariffs)
    printed_before = _tariffs_in(other_prints, filings, known_by=latest)
    return sorted((printed_before & _tariffs_in_force(filings)) - printed)


def _documents_of(numbers: set[str], filings: list[Filing]) -> set[str]:
    """Return the hashes of the documents that print any of these tariffs."""
    return {source.sha256 for filing in filings if filing.tariff in numbers for source in filing.sources}


def _tariffs_in(hashes: set[str], filings: list[Filing], *, known_by: date) -> set[str]:
    """Return the numbers of the tariffs that cite any of these documents and were filed by `known_by`."""
    cited = (filing for filing in filings if any(source.sha256 in hashes for source in filing.sources))
    return {filing.tariff for filing in cited if filing.tariff and _known_since(filing) <= known_by}


def _tariffs_in_force(filings: list[Filing]) -> set[str]:
    """Return the numbers of the tariffs whose last filing has neither ended nor been superseded."""
    replaced = {old for filing in filings for old in filing.supersedes}
    last_filed = {filing.tariff: filing for filing in sorted(filings, key=lambda filing: filing.order)}
    return {
        number for number, last in last_filed.items() if number and not _has_ended(last) and last.id not in replaced
    }


def _has_ended(filing: Filing) -> bool:
    return bool(filing.inactive or filing.status == "inactive" or filing.withdrawn)


def _known_since(filing: Filing) -> date:
    return filing.received or filing.effective or date.min
