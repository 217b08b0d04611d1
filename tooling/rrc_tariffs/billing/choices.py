"""This module writes the error for a question that matches several services, with options that would choose one.

`answer` raises it. Each suggested option has been tried, so pasting it gives a bill.
"""

from collections.abc import Callable, Iterator
from typing import Any

from ..history.card_building import union
from ..history.rate_card import RateCard
from ..history.selection import Selection
from ..model.scope import Scope
from .options import option

Decides = Callable[[Selection], bool]
_OPTIONS = {
    "customer_class": "--class",
    "city": "--city",
    "tariff": "--tariff",
    "schedule": "--schedule",
    "area": "--area",
}
_MOST_LISTED = 16
_HOW_TO_LINK = "name the filing that it amends with `tariffs settle`, or under `supersedes`"


def several_services_message(found: list[RateCard], selection: Selection, decides: Decides) -> str:
    """Return the error's text. `decides` says whether a selection among the cards `found` leaves one answer."""
    schedules = [card for card in found if not card.service.amends]
    unlinked = ", ".join(dict.fromkeys(card.filing.id for card in found if card.service.amends))
    linking = f"the amendment {unlinked} is not linked to a schedule; {_HOW_TO_LINK}"
    if unlinked and all(card.unlinked_amendments for card in schedules):
        return f"several services match, because {linking}"
    fix = _how_to_choose(schedules, found, selection, decides)
    return f"several services match; {fix}" + (f". Also, {linking}" if unlinked else "")


def _how_to_choose(schedules: list[RateCard], found: list[RateCard], selection: Selection, decides: Decides) -> str:
    """Return the options that single out each service, or what to check if none do."""
    choices: dict[str, list[RateCard]] = {}
    for card in schedules[:_MOST_LISTED]:
        if options := _options_for(card, found, selection, decides):
            choices.setdefault(options, []).append(card)
    if choices:
        listed = "; ".join(f"{options} for {service_name(cards)}" for options, cards in choices.items())
        more = "; or another that `tariffs show` lists" if len(schedules) > _MOST_LISTED else ""
        return f"choose one of: {listed}{more}"
    filings = ", ".join(dict.fromkeys(card.filing.id for card in found))
    return f"no option tells them apart, so see `tariffs check` on {filings}"


def service_name(cards: list[RateCard]) -> str:
    """Return one name for the cards that give one bill."""
    alike: dict[Scope, list[Scope]] = {}
    for card in cards:
        alike.setdefault(card.scope._replace(cities=(), excluded_cities=()), []).append(card.scope)
    scopes = [union(group) for group in alike.values()]
    if len(scopes) > 1 and len({scope._replace(areas=()) for scope in scopes}) == 1:
        where = scopes[0].where
        return f"{scopes[0].customers}, either area" + (f" ({where})" if where else "")
    return " or ".join(map(str, scopes))


def _options_for(card: RateCard, found: list[RateCard], selection: Selection, decides: Decides) -> str | None:
    """Return options that single out a card and have been tried, or None if none do."""
    added: dict[str, Any] = {}
    for field, values in _values_of(card, selection):
        left = _count_left_by(selection._replace(**added), card, found)
        trials = {value: _count_left_by(selection._replace(**added | {field: value}), card, found) for value in values}
        best = min(trials, key=trials.__getitem__, default=None)
        if best is not None and trials[best] < left:
            added[field] = best
            if decides(selection._replace(**added)):
                return " ".join(option(_OPTIONS[name], value) for name, value in added.items())
    return None


def _values_of(card: RateCard, selection: Selection) -> Iterator[tuple[str, list[str]]]:
    """Yield each option with the card's values for it, starting with what a customer knows."""
    service = card.scope
    yield "customer_class", [service.customer_class] if service.customer_class else []
    yield "area", [service.area]
    yield "city", [] if selection.city else list(service.cities[:_MOST_LISTED])
    yield "tariff", [card.latest.series, card.filing.series, card.latest.id, card.filing.id]
    yield "schedule", [card.base.schedule.id]


def _count_left_by(selection: Selection, card: RateCard, found: list[RateCard]) -> int:
    """Return how many cards a selection leaves, or all of them if it loses this card."""
    left = selection.admitted(found)
    return len(left) if any(other is card for other in left) else len(found)
