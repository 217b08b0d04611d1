"""What a comparison could not take in, and the limits of what it did."""

from collections.abc import Iterator

from ..history.dates import whole_years
from ..history.riders import rider_key
from ..history.services import Offer, open_rate_amounts
from ..model import Filing, Unresolved
from ..model.labels import count
from .fees import open_fee_amounts
from .pair import NEW, OLD, Pair, newest

GAP_REMARK = "This compares the filings on record"
_NEVER_PRICED = ("cost_of_gas", "payment", "tax")


def uncompared_rates(pair: Pair) -> Iterator[str]:
    for old, new in pair.services:
        for offer, other in ((old, new), (new, old)):
            yield from _open_rates(pair, offer, other)
            yield from _gaps(offer, other)
    if not pair.services and pair.old.filing != pair.new.filing:
        for filing in (pair.old.filing, pair.new.filing):
            if items := open_rate_amounts(filing):
                yield _unresolved(filing, items, "rates")
    for gone, come in pair.unmatched:
        yield one_sided(gone, come)


def _open_rates(pair: Pair, offer: Offer, other: Offer) -> Iterator[str]:
    """A filing that counts on both sides can hide a change only by a price that starts or ends between two dates."""
    spans_days = pair.dates is not None and pair.dates[OLD] != pair.dates[NEW]
    for filing, items in offer.unresolved_by_filing:
        if spans_days or filing not in other.filings:
            yield _unresolved(filing, items, "rates")


def _gaps(offer: Offer, other: Offer) -> Iterator[str]:
    if offer.amends and offer.filing != other.filing:
        yield f"the charges that {offer.filing.id} does not state, for it is an amendment"
    for amendment in offer.unlinked:
        yield f"the amendment {amendment.id}, which is not linked to the rates that it may change"
    for name in offer.lost:
        yield f"the {name}, which {offer.filing.id} does not state"
    yield from _unpriced_riders(offer, other)
    for doubt in offer.doubts:
        yield f"a doubt: {doubt.removesuffix('.')}"


def _unpriced_riders(offer: Offer, other: Offer) -> Iterator[str]:
    known = {rider_key(rider.schedule) for rider in other.riders}
    for filing, rider in offer.riders:
        is_unpriced = not rider.charges and not rider.end and rider.role not in _NEVER_PRICED
        if is_unpriced and filing is not offer.filing and rider_key(rider) not in known:
            yield f"rider {rider.id}, which states no amount"


def one_sided(gone: Offer | None, come: Offer | None) -> str:
    return f"{newest(gone, come).service}, which is on the {'old' if gone else 'new'} side only"


def uncompared_fees(pair: Pair) -> Iterator[str]:
    old, new = pair.old.filing, pair.new.filing
    for filing in (old, new) if old != new else ():
        if items := open_fee_amounts(filing):
            yield _unresolved(filing, items, "fees")


def _unresolved(filing: Filing, items: list[Unresolved], what: str) -> str:
    state = "illegible" if all(item.settled for item in items) else "unresolved"
    return f"{count(len(items), f'{state} amount')} among the {what} of {filing.id}"


def limits(pair: Pair) -> list[str]:
    old, new = pair.latest
    found = [
        f"Unlike services are set side by side. Old: {before.service}. New: {after.service}."
        for before, after in pair.services
        if (before.service.customer_class, before.service.area) != (after.service.customer_class, after.service.area)
    ]
    years = whole_years(*sorted((old.effective, new.effective))) if old.effective and new.effective else 0
    is_next_tariff = pair.old.utility == pair.new.utility and pair.old.filing is not pair.new.filing
    if years >= 2 and is_next_tariff:
        found.append(f"{GAP_REMARK}, {count(years, 'year')} apart: rates may have changed in between.")
    return found + [f"{filing.id} is undated." for filing in (old, new) if filing.effective is None]
