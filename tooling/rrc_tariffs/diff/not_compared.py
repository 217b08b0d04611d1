"""This module makes the caveats of a comparison: what could hide a change, and what limits the result.

While a comparison has one of these doubts, no view says that nothing changed.
"""

from collections.abc import Iterable, Iterator

from ..history.card_building import union
from ..history.dates import whole_years
from ..history.filed import open_amounts
from ..history.rate_card import RateCard, unconfirmed_notes
from ..history.riders import rider_key
from ..model.caveats import Caveat
from .fees import open_fee_amounts
from .pair import NEW, OLD, SIDES, Pair, Unmatched, newest

_NEVER_PRICED = ("cost_of_gas", "payment", "tax")


def rate_doubts(pair: Pair) -> Iterator[Caveat]:
    """Yield a doubt for everything that could hide a change of rates."""
    # A filing that counts on both sides can hide a change only by a price that starts or ends between two dates.
    spans_days = pair.dates is not None and pair.dates[OLD] != pair.dates[NEW]
    for old, new in pair.cards:
        for card, other in ((old, new), (new, old)):
            shared = {filing.id for filing in other.filings if not spans_days and filing in card.filings}
            yield from (amount.doubt for amount in card.open_amounts if amount.filing.id not in shared)
            yield from (c for c in card.caveats if c.code != "amendment_alone" or card.filing != other.filing)
            yield from _new_unpriced_riders(card, other)
    if not pair.cards and pair.old.filing != pair.new.filing:
        yield from (amount.doubt for entry in (pair.old, pair.new) for amount in open_amounts(entry.filing))
    yield from one_sided_doubts(pair.unmatched)


def _new_unpriced_riders(card: RateCard, other: RateCard) -> Iterator[Caveat]:
    """Yield a doubt for each standalone rider that only this card has, and that states no amount."""
    known = {rider_key(rider.schedule) for rider in other.riders}
    for rider in card.riders:
        schedule = rider.schedule
        is_unpriced = not schedule.charges and not schedule.end and schedule.role not in _NEVER_PRICED
        if is_unpriced and rider.filing is not card.filing and rider_key(schedule) not in known:
            yield Caveat("rider_without_amount", rider.filing.id, rider=schedule.id)


def lone_services(unmatched: Iterable[Unmatched]) -> list[Unmatched]:
    """Return the cards that have no counterpart, one for all such cities of a service."""
    groups: dict[object, list[Unmatched]] = {}
    for old_card, new_card in unmatched:
        groups.setdefault((old_card is None, newest(old_card, new_card).service), []).append((old_card, new_card))
    found: list[Unmatched] = []
    for group in groups.values():
        card = newest(*group[0])._replace(scope=union([newest(*both).scope for both in group]))
        found.append((None, card) if group[0][NEW] else (card, None))
    return found


def one_sided_doubts(unmatched: Iterable[Unmatched]) -> Iterator[Caveat]:
    """Yield a doubt for each service that only one side has."""
    for old_card, new_card in lone_services(unmatched):
        card = newest(old_card, new_card)
        yield Caveat(
            "one_sided", card.latest.id, scope=card.scope, service=str(card.scope), is_old=old_card is not None
        )


def fee_doubts(pair: Pair) -> Iterator[Caveat]:
    """Yield a doubt for the unresolved amounts among the fees of the filings that only one side has."""
    old, new = ([pair.entry_on(side).filing, *pair.fee_filings(side)] for side in SIDES)
    for filing in (filing for filing in (*old, *new) if (filing in old) != (filing in new)):
        for position, item in open_fee_amounts(filing):
            amounts = frozenset([(filing.id, position)])
            yield Caveat("unresolved_fees", filing.id, amounts=amounts, illegible=bool(item.settled))


def comparability_notes(pair: Pair) -> Iterator[Caveat]:
    """Yield a note for each way in which the two sides are less alike, or less close in time, than they may seem."""
    old, new = pair.latest
    for before, after in pair.cards:
        if before.scope.service_key[:2] != after.scope.service_key[:2]:
            yield Caveat("unlike_services", old=str(before.scope), new=str(after.scope))
    yield from unconfirmed_notes(filed for cards in pair.cards for card in cards for filed in card.charges)
    years = whole_years(*sorted((old.effective, new.effective))) if old.effective and new.effective else 0
    if years >= 2 and pair.old.utility == pair.new.utility and pair.old.filing is not pair.new.filing:
        yield Caveat("years_apart", old.id, new.id, years=years)
    yield from (Caveat("undated_side", filing.id) for filing in (old, new) if filing.effective is None)
