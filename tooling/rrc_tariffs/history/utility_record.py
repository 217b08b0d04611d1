"""This module defines `UtilityRecord`, through which the other packages ask about one utility.

It loads the filings into a `History`, and adds what needs other files: gas costs, wording, takeovers and git dates.
"""

from collections.abc import Callable, Iterator
from datetime import date, datetime
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..model import Filing, GasCost, TariffError, Utility, Wording
from ..model.caveats import Caveat, RefusedError
from ..model.places import city_key
from ..model.scope import united
from ..store import Store, layout
from ..store.gas_cost_file import GasCostFile
from .dates import parse_date
from .declared import counts
from .filing_history import History
from .listed_towns import with_listed_towns
from .rate_card import RateCard
from .selection import Selection
from .takeovers import Sale, purchases_in

if TYPE_CHECKING:
    from ..store.git import FileCommit

_MOST_LISTED = 20
_EVERY_CARD = Selection()


class Entry(NamedTuple):
    """A filing and where it came from. Its wording is loaded only if a diff asks for it."""

    utility: str
    filing: Filing
    wording: Callable[[], Wording | None] = lambda: None


class UtilityRecord:
    """One utility's filings, gas costs and wording, as seen on the day `today`."""

    def __init__(
        self, store: Store, folder: str, filings: list[Filing] | None = None, today: date | None = None
    ) -> None:
        """Load a utility's filings, unless the caller gives them. What takes effect after `today` is upcoming."""
        self.today = today or date.today()
        self.store = store
        self._served: dict[str, bool] = {}
        self.folder = folder
        self._others: dict[str, UtilityRecord] = {}
        self._gas_cost_files: dict[str, GasCostFile | None] = {}
        if filings is None:
            self.history = History(with_listed_towns(store.filings(folder), self.gas_cost))
        else:
            self.history = History(with_listed_towns(filings, self._gas_cost_if_sound))

    def _gas_cost_if_sound(self, series: str) -> GasCost | None:
        """Return a series, or None if it cannot be read. A caller that loads the files itself reports that."""
        try:
            return self.gas_cost(series)
        except TariffError:
            return None

    @cached_property
    def utility(self) -> Utility:
        return self.store.utility(self.folder)

    def entry(self, filing: Filing) -> Entry:
        return Entry(self.folder, filing, lambda: self.store.wording(self.folder, filing.id))

    def gas_cost_file(self, series: str) -> GasCostFile | None:
        """Return a series whose rows are read a customer at a time, or None if there is no such series."""
        if series not in self._gas_cost_files:
            self._gas_cost_files[series] = self.store.gas_cost_file(self.folder, series)
        return self._gas_cost_files[series]

    def gas_cost(self, series: str) -> GasCost | None:
        """Return a series with all of its rows, or None if there is no such series."""
        file = self.gas_cost_file(series)
        return file.series() if file else None

    def gas_costs(self) -> dict[str, GasCost]:
        """Return every series, by its name."""
        return {name: series for name in self.gas_cost_names if (series := self.gas_cost(name))}

    @cached_property
    def gas_cost_names(self) -> list[str]:
        return self.store.gas_cost_series(self.folder)

    def find_filing(self, reference: str) -> Filing:
        """Return the filing with an ID, a tariff's latest for `26275`, or its latest then for `26275@2013-08-06`."""
        if reference in self.history.by_id:
            return self.history.by_id[reference]
        tariff, at, when = reference.partition("@")
        series = self._series(tariff)
        found = self._effective_by(parse_date(when), series) if at else _rates_before_proposals(series)
        return (list(filter(counts, found)) or found)[-1]

    def _series(self, tariff: str) -> list[Filing]:
        """Return the filings of a tariff number, or raise `TariffError` if there are none."""
        series = [filing for filing in self.history.filings if filing.series == tariff]
        if not series:
            known = _listed(sorted({filing.series for filing in self.history.filings})) or "none"
            raise TariffError(f"{self.folder} has no tariff {tariff!r}; choose from {known}")
        return series

    def _effective_by(self, day: date, series: list[Filing]) -> list[Filing]:
        """Return those of a tariff's filings that took effect by a day, or raise `TariffError` if none did."""
        name, rates = f"{self.folder}/{series[0].series}", _rates_before_proposals(series)
        if rates[0].proposed:
            raise TariffError(f"{name} is only proposed; name it as {self.folder}/{series[-1].id}")
        found = [filing for filing in rates if filing.effective and filing.effective <= day]
        if not found:
            dates = ", ".join(str(filing.effective or "undated") for filing in rates)
            raise TariffError(f"{name} has no filing by {day}; choose from {dates}")
        return found

    def cards_on(self, on: date, selection: Selection = _EVERY_CARD) -> list[RateCard]:
        """Return the rate cards that are in force on a date."""
        cards = self.history.cards_on(on) if self.serves(selection.city) else []
        return selection.choose(self.without_sold_towns(cards, on))

    def without_sold_towns(self, cards: list[RateCard], on: date) -> list[RateCard]:
        """Return the cards without the towns that another utility has taken over by a day."""
        for sale in (sale for sale in self.sales if sale.day <= on):
            cards = list(filter(None, map(sale.kept_by_seller, cards)))
        return cards

    @cached_property
    def change_days(self) -> list[date]:
        """Return every day on which its rates may differ from those of the day before."""
        return sorted({*self.history.change_days, *(sale.day for sale in self.sales)})

    @cached_property
    def sales(self) -> list[Sale]:
        """Return the takeovers of its towns, as the filings of the buyers under `sold_to` give them."""
        buyers = self.utility.sold_to if self.store.raw(layout.utility_path(self.folder)) else ()
        purchases = (sale for name in buyers if self._has_utility(name) for sale in self.other(name).purchases)
        return [sale for sale in purchases if sale.seller == self.folder]

    @cached_property
    def purchases(self) -> list[Sale]:
        """Return its takeovers of other utilities' towns."""
        return [sale for sale in purchases_in(self.folder, self.history.dated) if self._has_utility(sale.seller)]

    def _has_utility(self, folder: str) -> bool:
        return bool(layout.UTILITY_FOLDER_PATTERN.fullmatch(folder) and self.store.tree.names(folder))

    def other(self, folder: str) -> "UtilityRecord":
        """Return the record of the other party to a takeover, or this one for its own folder."""
        if folder != self.folder and folder not in self._others:
            self._others[folder] = UtilityRecord(self.store, folder, today=self.today)
        return self._others.get(folder, self)

    def serves(self, city: str | None) -> bool:
        """Return whether it is known to serve a city, as it must be for rates that name no city to hold there."""
        if city is not None and city not in self._served:
            filings = self.history.filings
            is_named = city_key(city) in map(city_key, self._named_cities)
            self._served[city] = is_named or any(self.mentions(filing, city) for filing in filings)
        return city is None or self._served[city]

    @cached_property
    def _named_cities(self) -> tuple[str, ...]:
        return united(*(tuple(_cities_in(filing)) for filing in self.history.filings))

    def require_city(self, city: str | None) -> None:
        """Raise `RefusedError` if a city is given that the utility is not known to serve."""
        if not self.serves(city):
            raise RefusedError(self.not_served(city))

    def not_served(self, city: str | None) -> Caveat:
        return Caveat("not_served", utility=self.folder, city=city, named=_listed(list(self._named_cities)))

    def is_upcoming(self, filing: Filing) -> bool:
        return counts(filing) and self.history.counts_from(filing) > self.today

    def mentions(self, filing: Filing, city: str) -> bool:
        """Return whether a filing names a city, or its gas cost customers do, or else the utility's name does."""
        of_charges = [name for schedule in filing.schedules for charge in schedule.charges for name in charge.cities]
        if _is_among(city, [*(list(_cities_in(filing)) or [self.utility.name]), *of_charges]):
            return True
        file = self.gas_cost_file(filing.series)
        return file is not None and _is_among(city, [customer.name or "" for customer in file.outline.customers])

    @cached_property
    def recorded(self) -> dict[str, datetime]:
        """Return when each filing entered git, or nothing if there is no history."""
        return {commit.filing: commit.time for commit in reversed(self.commits) if commit.status == "A"}

    @cached_property
    def last_edited(self) -> dict[str, datetime]:
        """Return when each filing was last committed."""
        return {commit.filing: commit.time for commit in self.commits}

    @cached_property
    def commits(self) -> "list[FileCommit]":
        return self.store.filing_commits(self.folder)


def _rates_before_proposals(series: list[Filing]) -> list[Filing]:
    """Return the filings that are not proposals, or the proposals if there are no others."""
    return [filing for filing in series if not filing.proposed] or series


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + (" and more" if len(names) > _MOST_LISTED else "")


def _cities_in(filing: Filing) -> Iterator[str]:
    yield from (name for schedule in filing.schedules for name in schedule.territory)
    yield from (name for served in filing.serves for name in served.territory)
    yield from (name for takeover in filing.takes_over for name in takeover.territory)


def _is_among(city: str, names: list[str]) -> bool:
    """Return whether the city stands, as whole words, in any of the names."""
    return any(f" {city_key(city)} " in f" {city_key(name)} " for name in names)
