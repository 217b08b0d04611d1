"""This module answers `tariffs bill`: it finds a customer's rate card in a utility's record, and bills it.

`bill` does the pricing. This adds what needs the whole record: the gas cost, the choice among several matching cards,
changes within the month, and the weather adjustment.
"""

from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ..history.card_building import rate_cards
from ..history.filed import FiledCharge
from ..history.rate_card import RateCard
from ..history.record_limits import cards_with_notes
from ..history.selection import Selection
from ..history.utility_record import UtilityRecord
from ..model import TariffError
from ..model.caveats import Caveat, RefusedError, merged
from ..model.labels import charge_label, price_of
from .account import Account, Month
from .bill import charges_due_on, compute_bill
from .choices import service_name, several_services_message
from .gas_cost import GasPrice, gas_for
from .left_out import riders_not_in_force
from .lines import Meter, base_lines
from .mid_month import mid_month_doubts
from .result import Bill, amounts_of, with_caveats
from .weather import with_weather


class Priced(NamedTuple):
    """A month's bill and what it was made from. The `cards` all give this one bill."""

    cards: list[RateCard]
    due: list[FiledCharge]
    gas: GasPrice | Caveat
    bill: Bill


def bill_for(record: UtilityRecord, account: Account, on: date | None) -> Bill:
    """Return the bill for the month of a day, or for this month."""
    month = Month(on or record.today, today=record.today)
    cards, due, _, bill = priced_on(record, account, month, dated=on is not None)
    changes = (doubt for card in cards for doubt in mid_month_doubts(record, card, account, month.on))
    exact = base_lines(due, Meter.of(account.usage, month, due))
    return with_weather(with_caveats(bill, changes), record, cards[0], account, month.on, exact)


def priced_on(record: UtilityRecord, account: Account, month: Month, *, dated: bool = True) -> Priced:
    """Return the one bill that the account's selection leads to. An undated filing answers no `dated` question."""
    on, selection = month.on if dated else None, account.selection
    record.require_city(selection.city)
    found, notes = cards_with_notes(record, on, selection)
    if not found:
        raise RefusedError(_no_service_refusal(record, selection, on, notes))

    def decides(narrower: Selection) -> bool:
        return _give_one_bill(record, narrower.choose(found), account._replace(selection=narrower), month)

    cards, doubts = (found, []) if decides(selection) else _without_city_charges(found, account, month)
    if cards is not found and not _give_one_bill(record, cards, account, month):
        raise TariffError(several_services_message(found, selection, decides))
    bills = [_bill_with_inactive_riders(record, card, account, month) for card in cards]
    caveats = merged([*notes, *(caveat for bill in bills for caveat in bill.caveats), *doubts])
    gas = gas_for(record, cards[0], account, month.on)
    due = charges_due_on(cards[0], account, month, has_gas=isinstance(gas, GasPrice)).due
    return Priced(cards, due, gas, replace(bills[0], service=service_name(cards), caveats=caveats))


def _no_service_refusal(record: UtilityRecord, selection: Selection, on: date | None, notes: list[Caveat]) -> Caveat:
    """Return the refusal for a selection that matches no card, with the services that are on record."""
    day = on or record.today
    others, _ = cards_with_notes(record, on, Selection())
    known = tuple(dict.fromkeys(f"{card.service.scope} ({card.filing.series})" for card in others))
    services = record.history.state_on(day).services
    dropped = [s.dropped_by.id for s in services if s.dropped_by and any(map(selection.admits, rate_cards(s)))]
    reasons = tuple(note for note in notes if not known or note.code == "taken_over")
    return Caveat("no_service", *dropped[:1], utility=record.folder, day=day, known=known, reasons=reasons)


def _without_city_charges(cards: list[RateCard], account: Account, month: Month) -> tuple[list[RateCard], list[Caveat]]:
    """Return, of each service, the card of the cities that pay only what all do, with a doubt for the others' charges.

    A service in which every city pays something of its own keeps all of its cards.
    """
    kept, doubts = [], []
    for service in dict.fromkeys(card.service for card in cards):
        own = [card for card in cards if card.service is service]
        try:
            due = [
                {(f.filing.id, f.charge) for f in charges_due_on(card, account, month, has_gas=True).due}
                for card in own
            ]
        except RefusedError:
            return list(cards), []
        common = set.intersection(*due)
        plain = [card for card, charges in zip(own, due, strict=True) if charges == common]
        kept += plain or own
        if not plain:
            continue
        for card, charges in zip(own, due, strict=True):
            cities = frozenset(card.scope.cities)
            for filing_id, charge in sorted(charges - common, key=str):
                label, price = charge_label(charge), price_of(charge)
                doubts.append(Caveat("city_needed", filing_id, what=label, price=price, cities=cities))
    return kept, doubts


def _give_one_bill(record: UtilityRecord, cards: list[RateCard], account: Account, month: Month) -> bool:
    """Return whether no further choice is needed: the cards are for one class, or one city, and their bills agree."""
    if len(cards) == 1:
        return True
    if len({card.scope.classes for card in cards}) > 1 and not account.selection.city:
        return False
    outcomes = (_amounts_or_refusal(record, card, account, month) for card in cards)
    first = next(outcomes, None)
    return first is not None and all(outcome == first for outcome in outcomes)


def _amounts_or_refusal(record: UtilityRecord, card: RateCard, account: Account, month: Month) -> object:
    """Return what a card's bill charges, or the caveat for which it is refused."""
    try:
        return amounts_of(compute_bill(card, account, month, gas_for(record, card, account, month.on)))
    except RefusedError as error:
        return error.caveat


def _bill_with_inactive_riders(record: UtilityRecord, card: RateCard, account: Account, month: Month) -> Bill:
    """Return a card's bill, with a caveat for each standalone rider that has ended or is yet to start."""
    bill = compute_bill(card, account, month, gas_for(record, card, account, month.on))
    named = {line.label for line in bill.lines} | {caveat.facts.get("what") for caveat in bill.caveats}
    return with_caveats(bill, (c for c in riders_not_in_force(record, card, month) if c.facts["what"] not in named))
