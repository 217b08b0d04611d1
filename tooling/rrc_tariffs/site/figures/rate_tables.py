"""Services' rates for a page, each with the filing that set it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...history.filing_history import History
from ...history.rate_rows import Rate
from ...history.rates_in_force import ServiceRates
from ...model import Filing
from ...render.caveats import sentences
from ...render.grouping import by_service
from ...render.rates_in_force import rate_text
from .citations import Quotations


class RateRow(NamedTuple):
    rate: Rate
    text: str
    filing: Filing
    quote: str | None


class RateTable(NamedTuple):
    name: str
    rows: list[RateRow]
    flags: tuple[str, ...]


def rate_tables(
    services: Sequence[ServiceRates], history: History, quotations: Quotations | None = None
) -> list[RateTable]:
    """Return a table for each service. Services with the same rates share one."""

    def row(rate: Rate, service: ServiceRates) -> RateRow:
        filing = history.by_id[rate.filing or service.filing]
        return RateRow(rate, rate_text(rate), filing, quotations.of_rate(filing, rate) if quotations else None)

    def rows(service: ServiceRates) -> list[RateRow]:
        return [row(rate, service) for rate in service.rates]

    groups = by_service(services, lambda service: (service.filing, service.rates, service.caveats))
    return [
        RateTable(name, rows(service), sentences(service.caveats))
        for name, group in groups.items()
        for service in group
    ]
