"""This module describes the towns that pass from one utility to another, as the buyer's filing gives notice of it.

From that day the seller's cards no longer hold there, and comparisons follow the towns to the buyer.
"""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..model import Filing
from ..model.scope import Scope
from .declared import counts
from .rate_card import RateCard


class Sale(NamedTuple):
    """One takeover.

    `seller` and `buyer` are folders, and `notice` is the buyer's filing. With no `cities`, every town passes.
    """

    seller: str
    buyer: str
    notice: Filing
    cities: tuple[str, ...]

    @property
    def day(self) -> date:
        return self.notice.order[0]

    def kept_by_seller(self, card: RateCard) -> RateCard | None:
        """Return a card of the seller's for the towns that it keeps, or None if it keeps none of them."""
        if card.filing.order[0] >= self.day and (card.service.scope.cities or not self.cities):
            return card
        scope = card.scope.without_cities(self.cities) if self.cities else None
        return card._replace(scope=scope) if scope else None

    def in_sold_towns(self, cards: Iterable[RateCard]) -> list[RateCard]:
        """Return the cards that hold in the towns which pass, for those towns alone."""
        scopes = ((card, card.scope.shared_with(Scope(cities=self.cities))) for card in cards)
        return [card._replace(scope=scope) for card, scope in scopes if scope]


def purchases_in(buyer: str, filings: Iterable[Filing]) -> list[Sale]:
    """Return the takeovers that a utility's filings give notice of."""
    return [
        Sale(takeover.utility, buyer, filing, takeover.territory)
        for filing in filings
        for takeover in filing.takes_over
        if counts(filing) and takeover.utility != buyer
    ]
