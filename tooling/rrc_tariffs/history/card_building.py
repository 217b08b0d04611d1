"""This module turns a service and its riders into rate cards: one for each group of its cities that pays the same.

The cities are first cut into groups that no rider or charge divides, and only then are the riders added. So nothing
after this step needs to know about cities.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from types import MappingProxyType
from typing import NamedTuple

from ..model import Filing
from ..model.caveats import Caveat
from ..model.kinds import BASE_KINDS
from ..model.labels import charge_label, price_of
from ..model.scope import Scope, split_by_city, united
from .filed import FiledCharge, FiledSchedule, OpenAmount, reading_order
from .in_effect import due_year
from .rate_card import RateCard
from .restatements import counted_once, double_counting_doubts
from .riders import latest_versions, rider_key
from .same_charge import ChargeKey, charge_key
from .services import Service, services_in


class OtherFilings(NamedTuple):
    """What other filings add to a service on a day. A filing that is taken alone has none of it.

    `undated` are the schedules of undated filings. `first_filed` has the day on which each yearly fee was first filed.
    """

    on: date = date.min
    riders: Sequence[FiledSchedule] = ()
    fee_sheets: Sequence[Filing] = ()
    unlinked_amendments: Sequence[Service] = ()
    undated: Sequence[FiledSchedule] = ()
    first_filed: Mapping[ChargeKey, date] = MappingProxyType({})


def cards_in(filing: Filing) -> list[RateCard]:
    """Return the cards of every service as one filing alone prices it."""
    return [card for service in services_in(filing) for card in rate_cards(service)]


def rate_cards(service: Service, other_filings: OtherFilings | None = None) -> list[RateCard]:
    """Return a card for each group of the service's cities. The cities that nothing singles out come first."""
    other_filings = other_filings or OtherFilings(service.filing.effective or date.min)
    own = {rider.key for rider in service.riders}
    riders = [*service.riders, *(r for r in other_filings.riders if r.key not in own and service.is_reached_by(r))]
    other_filings = other_filings._replace(
        riders=riders, undated=list(filter(service.is_reached_by, other_filings.undated))
    )
    cards = [
        _card_for_group(service, group, other_filings)
        for group in split_by_city(service.scope, _scopes_that_divide(service, other_filings))
    ]
    return cards if len(cards) == 1 else _merge_equal_cards(cards)


def _scopes_that_divide(service: Service, other_filings: OtherFilings) -> Iterator[Scope]:
    """Yield the scope of everything that may hold in only some of the service's cities."""
    yield from (filed.scope for filed in service.charges)
    yield from (amendment.scope for amendment in other_filings.unlinked_amendments)
    for schedule in (*other_filings.riders, *other_filings.undated):
        yield from schedule.scopes
        yield from (filed.scope for filed in schedule.charges)
    for schedule in (service.base, *service.amendments, *other_filings.riders):
        yield from (amount.scope for amount in schedule.open_amounts)


def _merge_equal_cards(cards: list[RateCard]) -> list[RateCard]:
    """Return one card for the groups that turn out to have the same charges, riders and caveats."""
    alike: dict[object, list[RateCard]] = {}
    for card in cards:
        charges = tuple((filed.filing.id, filed.schedule.id, filed.charge) for filed in card.charges)
        amounts = tuple((amount.filing.id, amount.position) for amount in card.open_amounts)
        alike.setdefault((charges, card.riders, card.caveats, amounts), []).append(card)
    return [group[0]._replace(scope=union([card.scope for card in group])) for group in alike.values()]


def union(scopes: Sequence[Scope]) -> Scope:
    """Return one scope for groups that differ only in their cities."""
    cities = united(*(scope.cities for scope in scopes))
    rest = next((scope for scope in scopes if not scope.cities), None)
    if rest is None:
        return scopes[0]._replace(cities=cities)
    still_excluded = Scope(cities=rest.excluded_cities).without_cities(cities) if rest.excluded_cities else None
    return rest._replace(excluded_cities=still_excluded.cities if still_excluded else ())


def _card_for_group(service: Service, group: Scope, other_filings: OtherFilings) -> RateCard:
    """Return the card of one group of cities, with its riders priced and its doubts gathered."""
    reaching = [rider for rider in other_filings.riders if any(scope.covers(group) for scope in rider.scopes)]
    unplaced = [rider for rider in reaching if _may_be_elsewhere(rider, service)]
    paid = latest_versions((rider for rider in reaching if rider not in unplaced), group, other_filings.on)
    stated = [filed for filed in service.charges if filed.scope.covers(group)]
    stated += [filed for charges in paid.values() for filed in charges]
    charges = sorted(
        (_for_card(filed, other_filings) for filed in counted_once(stated, other_filings.on)), key=reading_order
    )
    division_doubts = [
        Caveat("rider_for_division", rider.filing.id, rider=rider.schedule.id, divisions=rider.scope.divisions)
        for rider in unplaced
    ]
    caveats = (
        *_service_doubts(service, group, other_filings),
        *_charge_doubts(service, group, charges, other_filings.on),
        *double_counting_doubts(charges),
        *division_doubts,
        *_undated_doubts(other_filings.undated, group, charges),
    )
    amounts = _open_amounts((service.base, *service.amendments, *paid), group, charges)
    fees = _fee_filings(service, group, other_filings.fee_sheets)
    return RateCard(group, service, tuple(charges), tuple(paid), tuple(dict.fromkeys(caveats)), amounts, fees)


def _may_be_elsewhere(rider: FiledSchedule, service: Service) -> bool:
    """Return whether a rider is placed by its division alone, which the service does not name."""
    is_by_division = bool(rider.scope.divisions) and not rider.scope.cities and not rider.schedule.applies_to
    return is_by_division and not service.scope.divisions and rider not in service.riders


def _for_card(filed: FiledCharge, other_filings: OtherFilings) -> FiledCharge:
    """Return the charge without the cities that the card's own scope now gives, and a yearly fee with its year."""
    if filed.charge.year:
        first_filed = other_filings.first_filed.get(charge_key(filed.charge), filed.filing.effective)
        filed = filed._replace(due_year=due_year(filed, first_filed))
    return filed.changed(territory=None) if filed.charge.territory and Scope.of_charge(filed.charge).cities else filed


def _service_doubts(service: Service, group: Scope, other_filings: OtherFilings) -> Iterator[Caveat]:
    """Yield the doubts on the service as a whole, such as an amendment that could not be linked."""
    if service.amends:
        yield Caveat("amendment_alone", service.filing.id)
    for amendment in other_filings.unlinked_amendments:
        if amendment.scope.covers(group):
            yield Caveat("unlinked_amendment", amendment.latest.id)
    for name in service.lost:
        yield Caveat("lost_base_rate", service.filing.id, rate=name)
    yield from service.caveats


def _charge_doubts(service: Service, group: Scope, charges: list[FiledCharge], on: date) -> Iterator[Caveat]:
    """Yield the doubts on single charges, each for the tier, months and period of its charge."""
    for filed in charges:
        for doubt in (*filed.doubts, *_doubts_on_charge(filed, service, group, on)):
            yield doubt.changed(scope=Scope(tier=filed.scope.tier, months=filed.scope.months, end=filed.end))


def _doubts_on_charge(filed: FiledCharge, service: Service, group: Scope, on: date) -> Iterator[Caveat]:
    """Yield a doubt if a charge's filing is withdrawn, its rider may have ended, or its reading is disputed."""
    filing, whole = filed.filing, service.last_whole
    # A later amendment or sheet carries on what it does not state, even from a filing that has been withdrawn.
    if filing.withdrawn and filing.withdrawn.since and filing.withdrawn.since <= on:
        yield Caveat("withdrawn_charge", filing.id, since=filing.withdrawn.since)
    # A tariff's own rider, since filed apart, may have ended with a whole tariff that leaves it out.
    is_older = whole is not None and filing.order[0] < whole.order[0] and not filed.is_yearly
    if whole and is_older and rider_key(filed.schedule) in service.dropped_riders:
        yield Caveat("rider_no_longer_held", filing.id, rider=filed.schedule.id, tariff=whole.id)
    if _is_disputed(filed, group):
        yield Caveat("disputed", filing.id, charge=charge_label(filed.charge).lower(), price=price_of(filed.charge))


def _is_disputed(filed: FiledCharge, group: Scope) -> bool:
    """Return whether the rules read a drafted charge otherwise, as far as these customers are concerned."""
    charge, read = filed.charge, filed.charge.rules_read
    if read is None or charge.checked:
        return False
    terms = ("kind", "amount", "unit", "name", "tier", "block", "allowance", "months", "start", "end")
    payers = Scope(read.classes, (read.area,) if read.area else (), read.territory)
    return not payers.covers(group) or any(getattr(read, term) != getattr(charge, term) for term in terms)


def _undated_doubts(undated: Iterable[FiledSchedule], group: Scope, charges: list[FiledCharge]) -> Iterator[Caveat]:
    """Yield a doubt for each undated filing that may give these customers a price that they do not already have."""
    for schedule in undated:
        if any(scope.covers(group) for scope in schedule.scopes):
            known = set(map(_price_key, charges))
            prices = {_price_key(filed) for filed in schedule.charges if filed.scope.covers(group)}
            if not prices <= known or any(amount.scope.covers(group) for amount in schedule.open_amounts):
                yield Caveat("undated_filing", schedule.filing.id)


def _price_key(filed: FiledCharge) -> object:
    return charge_key(filed.charge)._replace(territory=()), filed.charge.amount, filed.charge.unit


def _open_amounts(
    schedules: Iterable[FiledSchedule], group: Scope, charges: list[FiledCharge]
) -> tuple[OpenAmount, ...]:
    """Return the unresolved amounts that the group may pay, without those that later filings have restated."""
    amounts = {(amount.filing.id, amount.position): amount for filed in schedules for amount in filed.open_amounts}
    return tuple(
        amount for amount in amounts.values() if amount.scope.covers(group) and not _is_restated(amount, charges)
    )


def _is_restated(amount: OpenAmount, charges: list[FiledCharge]) -> bool:
    """Return whether an amount reads as a base rate that later filings have since stated again."""
    if amount.kind not in BASE_KINDS or (amount.item.suggestion and amount.item.suggestion.name):
        return False
    of_its_kind = [filed for filed in charges if filed.charge.kind == amount.kind]
    return bool(of_its_kind) and all(f.filing.order > amount.filing.order and not f.end for f in of_its_kind)


def _fee_filings(service: Service, group: Scope, fee_sheets: Sequence[Filing]) -> tuple[Filing, ...]:
    """Return the filings that state the group's fees. A whole tariff with fees of its own ends the earlier sheets."""
    if not fee_sheets:
        return service.fee_filings
    whole = [filing.order for filing in service.fee_filings if filing.extent == "whole"][:1]
    later = [
        sheet for sheet in fee_sheets if all(sheet.order > order for order in whole) and _sheet_covers(sheet, group)
    ]
    return tuple(sorted([*service.fee_filings, *later], key=lambda filing: filing.order))


def _sheet_covers(sheet: Filing, group: Scope) -> bool:
    return not sheet.schedules or any(Scope.of_schedule(schedule).covers(group) for schedule in sheet.schedules)
