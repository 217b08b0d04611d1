"""This module flattens a utility's record into the tables of `tariffs export` and the site's downloads.

Each table has a function that yields wide rows, and a list of the columns that are kept from them.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from msgspec.structs import asdict

from ..history.filed import charges_in
from ..history.price_periods import price_periods
from ..history.utility_record import UtilityRecord
from ..model import Charge, Cited, Filing, Part, Price, Source, Suggestion
from ..model.readers import RULES, reader_of
from .caveats import sentences
from .data import Row

_FILING = ("utility", "tariff", "effective", "filing")
_SUGGESTED = "kind amount unit name classes area tier block_above block_up_to allowance allowance_unit months start end"
_CITATION = ("source", "sha256", "line", "page")
_UNUSUAL_TERMS = ("per", "minimum", "minimum_unit")
_READER = ("read_by", "checked")
_GAS_SCOPE = ("classes", "territory", "divisions", "applies_to")


def _filing_columns(record: UtilityRecord, filing: Filing) -> dict[str, Any]:
    return {
        "utility": record.folder,
        "tariff": filing.tariff,
        "effective": filing.effective,
        "filing": filing.id,
        "withdrawn": filing.withdrawn is not None,
        "proposed": filing.proposed,
    }


def _limit_columns(item: Charge | Suggestion) -> dict[str, Any]:
    return {
        "tier": item.tier and item.tier.name,
        "block_above": item.block and item.block.above,
        "block_up_to": item.block and item.block.up_to,
        "allowance": item.allowance and item.allowance.quantity,
        "allowance_unit": item.allowance and item.allowance.unit,
        "per": item.per,
    }


def _minimum_columns(charge: Charge) -> dict[str, Any]:
    return {
        "minimum": charge.minimum and charge.minimum.quantity,
        "minimum_unit": charge.minimum and charge.minimum.unit,
    }


def _reader_columns(figure: Charge | Price) -> dict[str, Any]:
    return {"read_by": reader_of(figure), "checked": figure.checked and figure.checked.action}


def _with_citation(item: Cited, sources: tuple[Source, ...]) -> dict[str, Any]:
    """Return an item's own fields, with the name and hash of the document that it cites."""
    source = item.source_among(sources)
    return asdict(item) | {"source": source and source.name, "sha256": source and source.sha256}


def _filings(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.history.filings:
        context = {
            "name": record.utility.name,
            "company_id": record.utility.company_id,
            "superseded_by": tuple(later.id for later in record.history.successors(filing)),
        }
        yield asdict(filing) | _filing_columns(record, filing) | context


def _charges(record: UtilityRecord) -> Iterator[Row]:
    """Yield a row for each charge as filed, and for each of its parts."""
    for filing in record.history.filings:
        for filed in charges_in(filing):
            schedule, charge = filed.schedule, filed.charge
            whole = (
                asdict(charge)
                | _limit_columns(charge)
                | _minimum_columns(charge)
                | _reader_columns(charge)
                | _filing_columns(record, filing)
                | {
                    "schedule": schedule.id,
                    "classes": charge.classes or schedule.classes,
                    "areas": (charge.area,) if charge.area else schedule.areas,
                    "territory": charge.cities or schedule.territory,
                    "variant": schedule.variant,
                    "amends": schedule.amends,
                    "divisions": schedule.divisions,
                    "applies_to": schedule.applies_to,
                    "start": filed.start,
                    "end": filed.end,
                }
            )
            items: tuple[Charge | Part, ...] = (charge, *charge.parts)
            for item in items:
                own = _with_citation(item, filing.sources)
                shared = {name: own[name] for name in ("kind", "amount", "name", "year", "basis", "note", *_CITATION)}
                yield whole | shared | {"part_of": None if item is charge else charge.kind}


def _rates(record: UtilityRecord) -> Iterator[Row]:
    """Yield a row for each price that a group of customers has paid, with its first and last day."""
    for period in price_periods(record):
        scope, filed = period.scope, period.filed
        who = {
            "class": scope.customer_class,
            "area": scope.area,
            "territory": filed.charge.cities or scope.cities,
            "divisions": scope.divisions,
            "variant": scope.variant,
            "excluded_cities": scope.excluded_cities,
        }
        when = {"since": period.since, "until": period.until, "upcoming": period.since > record.today}
        price = (
            _with_citation(filed.charge, filed.filing.sources)
            | _limit_columns(filed.charge)
            | _minimum_columns(filed.charge)
        )
        yield (
            price
            | _reader_columns(filed.charge)
            | _filing_columns(record, filed.filing)
            | who
            | when
            | {"schedule": filed.schedule.id, "doubts": sentences(period.doubts)}
        )


def _gas_cost(record: UtilityRecord) -> Iterator[Row]:
    for name in record.store.gas_cost_series(record.folder):
        series = record.gas_cost(name)
        for customer in series.customers if series else ():
            about = {"utility": record.folder, "tariff": name, "customer": customer.number}
            for row in customer.rows:
                yield asdict(customer) | about | _with_citation(row, series.sources if series else ())


def _service_charges(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.history.filings:
        for fee in filing.service_charges:
            for price in fee.prices or (Price(line=fee.line, page=fee.page),):
                unpriced = {} if fee.prices else {"mode": None}
                yield (
                    _filing_columns(record, filing)
                    | asdict(fee)
                    | _with_citation(price, filing.sources)
                    | _reader_columns(price)
                    | unpriced
                )


def _terms(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.history.filings:
        for schedule in filing.schedules:
            for term in schedule.terms:
                yield _filing_columns(record, filing) | {"schedule": schedule.id} | _with_citation(term, filing.sources)


def _unresolved(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.history.filings:
        for item in filing.unresolved:
            suggestion = item.suggestion or Suggestion()
            suggested = {
                f"suggested_{name}": value for name, value in (asdict(suggestion) | _limit_columns(suggestion)).items()
            }
            yield (
                _filing_columns(record, filing)
                | _with_citation(item, filing.sources)
                | suggested
                | {"read_by": item.read_by or RULES}
            )


class ExportTable(NamedTuple):
    """A table's columns, and the function that reads its rows from a record."""

    columns: tuple[str, ...]
    read: Callable[[UtilityRecord], Iterator[Row]]

    def rows(self, record: UtilityRecord) -> Iterator[dict[str, Any]]:
        return ({column: row[column] for column in self.columns} for row in self.read(record))


def _columns(names: str, *, cited: bool = True, last: Iterable[str] = ()) -> tuple[str, ...]:
    """Return a table's columns in order. Newer ones come `last`, so that the others keep their places in a CSV."""
    return (*_FILING, *names.split(), *(_CITATION if cited else ()), "proposed", *last)


TABLES = {
    "filings": ExportTable(
        _columns(
            "received name company_id code status inactive withdrawn dockets supersedes superseded_by",
            cited=False,
            last=("gas_consumed", "bills_rendered", "extent", "former_name", "adopts"),
        ),
        _filings,
    ),
    "charges": ExportTable(
        _columns(
            "schedule kind amount unit name part_of classes areas territory variant tier block_above block_up_to "
            "months year start end percent_of included_in basis note withdrawn",
            last=("allowance", "allowance_unit", "amends", "divisions", "applies_to", *_UNUSUAL_TERMS, *_READER),
        ),
        _charges,
    ),
    "gas-cost": ExportTable(
        ("utility", "tariff", "customer", "name", "area", "effective", "amount", "unit", *_CITATION, *_GAS_SCOPE),
        _gas_cost,
    ),
    "service-charges": ExportTable(
        _columns("id number name label amount mode per withdrawn", last=_READER), _service_charges
    ),
    "terms": ExportTable(_columns("schedule name of value withdrawn"), _terms),
    "unresolved": ExportTable(
        _columns(
            "amount section schedule reason settled note",
            last=[*(f"suggested_{name}" for name in _SUGGESTED.split()), "read_by"],
        ),
        _unresolved,
    ),
}
_RATES = (
    "utility class area territory divisions variant since until upcoming kind name amount unit tier block_above "
    "block_up_to allowance allowance_unit months year percent_of included_in basis doubts filing tariff schedule"
)
# `rates` is worked out from the others, and is several times their size, so the site does not publish it.
EXPORTS = TABLES | {
    "rates": ExportTable((*_RATES.split(), *_CITATION, "excluded_cities", *_UNUSUAL_TERMS, *_READER), _rates)
}
