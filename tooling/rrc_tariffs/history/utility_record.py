"""One utility's record: its filings, their companions, and the questions that need all of them."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..model import Area, CustomerClass, Filing, GasCost, TariffError, Utility, Wording
from ..model.labels import folded, words
from ..store import Store
from .dates import parse_date
from .declared import counts, end_of
from .lineage import Lineage
from .services import CLASSES, Offer

if TYPE_CHECKING:
    from ..store.git import FileCommit

_MOST_LISTED = 20


class Entry(NamedTuple):
    """A filing and where it came from. Its wording is loaded only if a diff asks for it."""

    utility: str
    filing: Filing
    wording: Callable[[], Wording | None] = lambda: None


class Selection(NamedTuple):
    """Which services a question is about."""

    customer_class: CustomerClass | None = None
    area: Area | None = None
    tariff: str | None = None
    city: str | None = None
    schedule: str | None = None

    @classmethod
    def parse(cls, customer_class: str | None = None, area: str | None = None, **others: str | None) -> "Selection":
        areas: dict[str, Area] = {"incorporated": "incorporated", "unincorporated": "unincorporated"}
        areas["environs"] = "unincorporated"
        classes = {words(name): name for name in CLASSES}
        class_key = words((customer_class or "").lower()).replace("-", " ")
        if customer_class and class_key not in classes:
            raise TariffError(f"no class {customer_class!r}; choose from {', '.join(CLASSES)}")
        if area and area.lower() not in areas:
            raise TariffError(f"no area {area!r}; choose incorporated or unincorporated")
        return cls(classes.get(class_key), areas.get((area or "").lower()), **others)

    def admits(self, offer: Offer) -> bool:
        service = offer.service
        return (
            (self.customer_class is None or service.customer_class in (None, self.customer_class))
            and self.area in (None, service.area)
            and self.tariff in (None, offer.filing.series, offer.filing.id, offer.latest.series, offer.latest.id)
            and (self.city is None or not service.places or folded(self.city) in service.places)
            and self.schedule in (None, offer.schedules[0].id)
        )

    def choose(self, offers: Iterable[Offer]) -> list[Offer]:
        return list(map(self.narrow, self.admitted(offers)))

    def admitted(self, offers: Iterable[Offer]) -> list[Offer]:
        """Rates that name its city go before rates that name none."""
        admitted = list(filter(self.admits, offers))
        named = {offer.service.kind for offer in admitted if offer.service.places and self.city}
        return [offer for offer in admitted if offer.service.places or offer.service.kind not in named]

    def narrow(self, offer: Offer) -> Offer:
        """As its city has it."""
        return offer.in_cities(frozenset([folded(self.city)])) if self.city else offer


class UtilityRecord:
    def __init__(
        self, store: Store, folder: str, filings: list[Filing] | None = None, today: date | None = None
    ) -> None:
        """`filings` is for a caller that has loaded them already. What takes effect after `today` is upcoming."""
        self.today = today or date.today()
        self.store = store
        self._served: dict[str, bool] = {}
        self.folder = folder
        self.lineage = Lineage(store.filings(folder) if filings is None else filings)
        self._gas_cost: dict[str, GasCost | None] = {}

    @cached_property
    def utility(self) -> Utility:
        return self.store.utility(self.folder)

    def entry(self, filing: Filing) -> Entry:
        return Entry(self.folder, filing, lambda: self.store.wording(self.folder, filing.id))

    def gas_cost(self, series: str) -> GasCost | None:
        if series not in self._gas_cost:
            self._gas_cost[series] = self.store.gas_cost(self.folder, series)
        return self._gas_cost[series]

    def gas_costs(self) -> dict[str, GasCost]:
        """Every series, by its name."""
        return {name: series for name in self._gas_cost_names if (series := self.gas_cost(name))}

    @cached_property
    def _gas_cost_names(self) -> list[str]:
        return self.store.gas_cost_series(self.folder)

    def find_filing(self, reference: str) -> Filing:
        """`26275` is that tariff's latest filing, `26275@2013-08-06` its latest on that date; a full ID also serves."""
        if reference in self.lineage.by_id:
            return self.lineage.by_id[reference]
        tariff, at, when = reference.partition("@")
        series = self._series(tariff)
        found = self._filed_by(parse_date(when), series) if at else _rates_before_proposals(series)
        return (list(filter(counts, found)) or found)[-1]

    def _series(self, tariff: str) -> list[Filing]:
        series = [filing for filing in self.lineage.filings if filing.series == tariff]
        if not series:
            known = _listed(sorted({filing.series for filing in self.lineage.filings})) or "none"
            raise TariffError(f"{self.folder} has no tariff {tariff!r}; choose from {known}")
        return series

    def _filed_by(self, day: date, series: list[Filing]) -> list[Filing]:
        name, rates = f"{self.folder}/{series[0].series}", _rates_before_proposals(series)
        if rates[0].proposed:
            raise TariffError(f"{name} is only proposed; name it as {self.folder}/{series[-1].id}")
        found = [filing for filing in rates if filing.effective and filing.effective <= day]
        if not found:
            dates = ", ".join(str(filing.effective or "undated") for filing in rates)
            raise TariffError(f"{name} has no filing by {day}; choose from {dates}")
        return found

    def in_force(self, selection: Selection, on: date) -> list[Offer]:
        """What is in force for a customer on a date, each charge citing the filing that set it."""
        return selection.choose(self.lineage.in_force(on)) if self.serves(selection.city) else []

    def serves(self, city: str | None) -> bool:
        """Rates that name no city hold only where the utility is known to serve."""
        if city is not None and city not in self._served:
            self._served[city] = any(self.mentions(filing, city) for filing in self.lineage.filings)
        return city is None or self._served[city]

    def require_city(self, city: str | None) -> None:
        if not self.serves(city):
            raise TariffError(self.not_served(city))

    def not_served(self, city: str | None) -> str:
        named = sorted({name for filing in self.lineage.filings for s in filing.schedules for name in s.territory})
        fix = f"its filings name {_listed(named)}" if named else "its filings name no city, so leave out --city"
        return f"{self.folder} is not known to serve {city}; {fix}"

    def is_upcoming(self, filing: Filing) -> bool:
        return counts(filing) and self.lineage.takes_over(filing) > self.today

    def mentions(self, filing: Filing, city: str) -> bool:
        """By its territory or its gas cost customers, or by the utility's name where it names no territory."""
        series = self.gas_cost(filing.series)
        customers = [customer.name or "" for customer in series.customers] if series else []
        places = [*_places_in(filing, self.utility.name), *customers]
        return any(f" {folded(city)} " in f" {folded(place)} " for place in places)

    def undated_offers(self) -> list[Offer]:
        return [offer for filing in self.lineage.undated for offer in self.lineage.offers(filing)]

    def remarks_on(self, on: date, offers: list[Offer]) -> list[str]:
        """What a reader must know about how far the record reaches on a date."""
        dated = self.lineage.dated
        if not dated:
            return [f"No dated filing of {self.folder} is on record, so its rates on {on} are not known."]
        if on < (dated[0].effective or on):
            return [f"{on} precedes the record: the first filing on record took effect on {dated[0].effective}."]
        # A filing that is yet to take effect does not show that nothing has been filed in between.
        last = max((day for day in map(self.lineage.takes_over, dated) if day <= max(on, self.today)), default=on)
        remarks = self.status_on(on, offers)
        if on > last:
            remarks.insert(
                0, f"{on} follows the last filing known ({last}); a later one may exist that is not on record."
            )
        return remarks

    def status_on(self, on: date, offers: list[Offer]) -> list[str]:
        """Tariffs that have ended, or whose standing is in doubt."""
        latest = {filing.id: filing for offer in offers for filing in _latest_with_riders(offer)}.values()
        doubts = (remark for filing in latest for remark in self._unsure_standing(filing, on))
        return [*self._endings_by(on), *self._services_dropped_by(on), *doubts]

    @cached_property
    def _ends(self) -> list[tuple[Filing, date]]:
        return [(filing, end) for filing in self.lineage.dated if (end := end_of(filing))]

    def _endings_by(self, on: date) -> Iterator[str]:
        for filing, end in self._ends:
            is_replaced = any(self.lineage.takes_over(later) <= on for later in self.lineage.successors(filing))
            if end <= on and not is_replaced:
                past, future = ("was withdrawn", "will be withdrawn") if filing.withdrawn else ("ended", "will end")
                yield f"Tariff {filing.series} {future if end > self.today else past} on {end}."

    def _services_dropped_by(self, on: date) -> Iterator[str]:
        for offer, filing in self.lineage.dropped_by(on):
            if self.lineage.offers(filing):
                yield f"{offer.service}: no longer offered, for {filing.id} does not state it."

    def _unsure_standing(self, filing: Filing, on: date) -> Iterator[str]:
        if filing.status == "inactive" and not filing.inactive:
            yield f"Tariff {filing.series} is marked inactive, from a date that is not stated."
        for later in self.lineage.pending_refilings(filing, on):
            refiled = f"Tariff {filing.series} was refiled on {later.received}"
            yield f"{refiled}; changes with no stated start are not applied."

    @cached_property
    def recorded(self) -> dict[str, datetime]:
        """When each filing entered git. Empty without history."""
        return {commit.filing: commit.time for commit in reversed(self.commits) if commit.status == "A"}

    @cached_property
    def last_edited(self) -> dict[str, datetime]:
        return {commit.filing: commit.time for commit in self.commits}

    @cached_property
    def commits(self) -> "list[FileCommit]":
        return self.store.filing_commits(self.folder)


def _latest_with_riders(offer: Offer) -> list[Filing]:
    return [offer.latest, *(rider.filing for rider in offer.riders if rider.filing is not offer.filing)]


def _rates_before_proposals(series: list[Filing]) -> list[Filing]:
    return [filing for filing in series if not filing.proposed] or series


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + (" and more" if len(names) > _MOST_LISTED else "")


def _places_in(filing: Filing, utility_name: str) -> list[str]:
    territory = [name for schedule in filing.schedules for name in schedule.territory]
    of_charges = [charge.territory for schedule in filing.schedules for charge in schedule.charges if charge.territory]
    return (territory or [utility_name]) + of_charges
