"""This module defines `Selection`: the class, area, city, tariff and schedule that a question is about.

Every command narrows a utility's rate cards with it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ..model import Area, CustomerClass, TariffError
from ..model.labels import words
from ..model.places import city_key, city_keys
from ..model.scope import CLASSES
from .rate_card import RateCard


class Selection(NamedTuple):
    """The options of a question. One that is None sets no limit."""

    customer_class: CustomerClass | None = None
    area: Area | None = None
    tariff: str | None = None
    city: str | None = None
    schedule: str | None = None

    @classmethod
    def parse(cls, customer_class: str | None = None, area: str | None = None, **others: str | None) -> "Selection":
        """Return the selection for what a user typed, or raise `TariffError` for an unknown class or area."""
        areas: dict[str, Area] = {"incorporated": "incorporated", "unincorporated": "unincorporated"}
        areas["environs"] = "unincorporated"
        classes = {words(name): name for name in CLASSES}
        class_key = words((customer_class or "").lower()).replace("-", " ")
        if customer_class and class_key not in classes:
            raise TariffError(f"no class {customer_class!r}; choose from {', '.join(CLASSES)}")
        if area and area.lower() not in areas:
            raise TariffError(f"no area {area!r}; choose incorporated or unincorporated")
        return cls(classes.get(class_key), areas.get((area or "").lower()), **others)

    def admits(self, card: RateCard) -> bool:
        """Return whether a card fits every option. One that names no class fits any class."""
        scope = card.scope
        return (
            (self.customer_class is None or scope.customer_class in (None, self.customer_class))
            and self.area in (None, scope.area)
            and (self.tariff is None or self.tariff in _tariff_names(card))
            and (self.city is None or _holds_in(card, city_key(self.city)))
            and self.schedule in (None, card.base.schedule.id)
        )

    def admitted(self, cards: Iterable[RateCard]) -> list[RateCard]:
        """Return the cards that it admits. Rates that name its city go before rates that name none."""
        admitted = list(filter(self.admits, cards))
        if self.city is None:
            return admitted
        named = {card.scope.service_key for card in admitted if card.service.scope.cities}
        return [card for card in admitted if card.service.scope.cities or card.scope.service_key not in named]

    def narrow(self, card: RateCard) -> RateCard:
        """Return the card for its city alone, if it has one."""
        if self.city is None:
            return card
        return card.for_cities(card.scope.in_cities(frozenset([city_key(self.city)])).cities)

    def choose(self, cards: Iterable[RateCard]) -> list[RateCard]:
        """Return the cards that it admits, each for its city alone."""
        return list(map(self.narrow, self.admitted(cards)))


def _tariff_names(card: RateCard) -> tuple[str, ...]:
    return card.filing.series, card.filing.id, card.latest.series, card.latest.id


def _holds_in(card: RateCard, city: str) -> bool:
    return city in card.scope.city_keys if card.scope.cities else city not in city_keys(card.scope.excluded_cities)
