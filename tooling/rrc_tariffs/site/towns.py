"""The places that a utility's filings name, grouped so that those with the same rates are worked out once."""

import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..history.utility_record import UtilityRecord
from ..model import Customer
from ..model.labels import folded

_AREA = re.compile(r"\b(?:(?:un)?incorporated|environs|(?:city|town) of|city limits)\b", re.IGNORECASE)
_ABOUT_CUSTOMERS = re.compile(
    r"\(.*?\)|\b(?:residential|commercial|industrial|public authority|customers?|areas?|only|all|inside|outside)\b",
    re.IGNORECASE,
)
_NO_TOWN = re.compile(
    r"\b(?:llc|inc|lp|ltd|co|corp|company|corporation|gas|division|district|zone|system|rates?|service|and|other|\d+)\b"
)


class Zone(NamedTuple):
    """Towns that every filing names together. If not `is_named`, they have the rates that name no town."""

    towns: tuple[str, ...]
    is_named: bool

    @property
    def city(self) -> str | None:
        """One that stands for all."""
        return self.towns[0] if self.towns else None


def zones(record: UtilityRecord) -> list[Zone]:
    spellings: dict[str, str] = {}
    namers: dict[str, set[Hashable]] = {}
    for name, namer in _territories(record):
        spellings[folded(name)] = name
        namers.setdefault(folded(name), set()).add(namer)
    groups: dict[frozenset[Hashable], list[str]] = {}
    for key in sorted(filter(None, namers)):
        groups.setdefault(frozenset(namers[key]), []).append(spellings[key])
    found = [Zone(tuple(towns), is_named=True) for towns in groups.values()]
    lineage = record.lineage
    if any(not offer.service.places for filing in lineage.filings for offer in lineage.offers(filing)):
        others = {folded(name): name for name in _mentioned(record) if folded(name) not in namers}
        found.append(Zone(tuple(name for name in sorted(others.values()) if record.serves(name)), is_named=False))
    return found


def _territories(record: UtilityRecord) -> Iterator[tuple[str, Hashable]]:
    """Each name with what names it, the latest spelling last."""
    for series_name, series in record.gas_costs().items():
        for number, customer in enumerate(series.customers):
            yield from ((name, (series_name, number)) for name in customer.territory if record.serves(name))
    for filing in record.lineage.filings:
        for schedule in filing.schedules:
            yield from ((name, (filing.id, schedule.id)) for name in schedule.territory)


def _mentioned(record: UtilityRecord) -> Iterator[str]:
    """A charge's territory may be a company that was bought, and a customer may be a business."""
    names = [c.territory or "" for f in record.lineage.filings for s in f.schedules for c in s.charges]
    names += [_town_of(customer) for series in record.gas_costs().values() for customer in series.customers]
    return (name for name in dict.fromkeys(names) if folded(name) and not _NO_TOWN.search(folded(name)))


def _town_of(customer: Customer) -> str:
    """`Alder Commercial Environs Customers` are those of Alder."""
    if customer.confidential or not customer.name or not _AREA.search(customer.name):
        return ""
    name = " ".join(_AREA.sub(" ", _ABOUT_CUSTOMERS.sub(" ", customer.name)).split()).strip(" ,.-/")
    return name.title() if name.isupper() else name
