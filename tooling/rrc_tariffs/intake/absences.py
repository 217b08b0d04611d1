"""What a later print lacks. It is reported, and stays on record."""

from collections.abc import Iterator
from datetime import date

from ..diff.align import Alignment
from ..history.services import Slot
from ..model import Charge, Document, Filing, Schedule, ServiceCharge
from ..model.labels import charge_label, folded, price_text, rate, words
from .rereading import match_schedules


def absent_from_print(recorded: Filing, fresh: Filing) -> list[str]:
    """The schedules, services, charges and fees on record that another print of the same filing does not have."""
    schedules = match_schedules(recorded, fresh).aligned
    absent = [schedule.id for schedule in schedules.old if schedule.charges]
    for old, new in schedules.pairs:
        absent += _absent_from_schedule(old, new)
    fees = Alignment(recorded.service_charges, fresh.service_charges).by(lambda fee: folded(fee.id), several=True)
    fees.by(lambda fee: fee.number).by(lambda fee: folded(fee.name) or None)
    absent += [_fee_text(fee, list(map(price_text, fee.prices))) for fee in fees.old]
    for old_fee, new_fee in fees.pairs:
        if len(new_fee.prices) < len(old_fee.prices):
            amounts = {price.amount for price in new_fee.prices}
            absent.append(_fee_text(old_fee, [price_text(p) for p in old_fee.prices if p.amount not in amounts]))
    return absent


def _absent_from_schedule(old: Schedule, new: Schedule) -> Iterator[str]:
    for limit in ("classes", "areas", "territory"):
        if printed := getattr(new, limit):
            yield from (f"{words(name)} service ({old.id})" for name in getattr(old, limit) if name not in printed)
    charges = Alignment(old.charges, new.charges).by(lambda c: (Slot.of(c), c.classes, c.area, c.start), several=True)
    charges.by(lambda c: (c.kind, c.amount), several=True).by(lambda c: c.kind)
    yield from (charge_text(old, charge) for charge in charges.old if charge.basis == "printed")


def charge_text(schedule: Schedule, charge: Charge) -> str:
    return f"{rate(charge.amount, charge.unit)} ({schedule.id}: {charge_label(charge).lower()})"


def _fee_text(fee: ServiceCharge, prices: list[str]) -> str:
    about = ", ".join(filter(None, (fee.name, *prices)))
    return f"the fee {fee.id}" + (f" ({about})" if about else "")


def absent_tariffs(document: Document, filings: list[Filing], printed: set[str | None]) -> list[str]:
    """Those that an earlier print of this report had, and that have not ended. `printed` are the numbers at hand."""
    read = [tariff.filing for tariff in document.tariffs]
    numbers = {filing.tariff for filing in read if filing.tariff}
    if document.source.pages or not numbers:
        return []
    latest = max(map(_known_since, read))
    reports = {source.sha256 for f in filings if f.tariff in numbers for source in f.sources} - {document.source.sha256}
    replaced = {old for filing in filings for old in filing.supersedes}
    last_filed = {filing.tariff: filing for filing in sorted(filings, key=lambda filing: filing.order)}
    standing = {
        number
        for number, last in last_filed.items()
        if not (last.inactive or last.status == "inactive" or last.withdrawn or last.id in replaced)
    }
    earlier = [f for f in filings if _known_since(f) <= latest and any(s.sha256 in reports for s in f.sources)]
    return sorted({f.tariff for f in earlier if f.tariff and f.tariff in standing - printed})


def _known_since(filing: Filing) -> date:
    return filing.received or filing.effective or date.min
