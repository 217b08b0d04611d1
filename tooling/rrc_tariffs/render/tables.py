"""The archive as flat tables."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from msgspec.structs import asdict

from ..history.record import UtilityRecord
from ..history.services import Applied
from ..model import Charge, Cited, Filing, Part, Price, Source
from .data import Row

_FILING = ("utility", "tariff", "effective", "filing")
_CITATION = ("source", "sha256", "line", "page")


def _about(record: UtilityRecord, filing: Filing) -> dict[str, Any]:
    return {
        "utility": record.folder,
        "tariff": filing.tariff,
        "effective": filing.effective,
        "filing": filing.id,
        "withdrawn": filing.withdrawn is not None,
    }


def _cited(item: Cited, sources: tuple[Source, ...]) -> dict[str, Any]:
    source = item.source_among(sources)
    return asdict(item) | {"source": source and source.name, "sha256": source and source.sha256}


def _filings(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.lineage.filings:
        yield (
            asdict(filing)
            | _about(record, filing)
            | {
                "name": record.utility.name,
                "company_id": record.utility.company_id,
                "superseded_by": tuple(later.id for later in record.lineage.successors(filing)),
            }
        )


def _charges(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.lineage.filings:
        for applied in (Applied(filing, s, charge) for s in filing.schedules for charge in s.charges):
            schedule, charge = applied.schedule, applied.charge
            whole = (
                asdict(charge)
                | _about(record, filing)
                | {
                    "schedule": schedule.id,
                    "classes": charge.classes or schedule.classes,
                    "areas": (charge.area,) if charge.area else schedule.areas,
                    "territory": (charge.territory,) if charge.territory else schedule.territory,
                    "variant": schedule.variant,
                    "tier": charge.tier and charge.tier.name,
                    "block_above": charge.block and charge.block.above,
                    "block_up_to": charge.block and charge.block.up_to,
                    "start": applied.start,
                    "end": applied.end,
                }
            )
            items: tuple[Charge | Part, ...] = (charge, *charge.parts)
            for item in items:
                own = _cited(item, filing.sources)
                shared = {name: own[name] for name in ("kind", "amount", "name", "year", "basis", "note", *_CITATION)}
                yield whole | shared | {"part_of": None if item is charge else charge.kind}


def _gas_cost(record: UtilityRecord) -> Iterator[Row]:
    for name in record.store.stems(f"{record.folder}/gas-cost"):
        series = record.gas_cost(name)
        for customer in series.customers if series else ():
            about = {"utility": record.folder, "tariff": name, "customer": customer.number}
            for row in customer.rows:
                yield (
                    about
                    | {"name": customer.name, "area": customer.area}
                    | _cited(row, series.sources if series else ())
                )


def _service_charges(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.lineage.filings:
        for fee in filing.service_charges:
            for price in fee.prices or (Price(line=fee.line, page=fee.page),):
                unpriced = {} if fee.prices else {"mode": None}
                yield _about(record, filing) | asdict(fee) | _cited(price, filing.sources) | unpriced


def _terms(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.lineage.filings:
        for schedule in filing.schedules:
            for term in schedule.terms:
                yield _about(record, filing) | {"schedule": schedule.id} | _cited(term, filing.sources)


def _unresolved(record: UtilityRecord) -> Iterator[Row]:
    for filing in record.lineage.filings:
        for item in filing.unresolved:
            yield _about(record, filing) | _cited(item, filing.sources)


class ExportTable(NamedTuple):
    columns: tuple[str, ...]
    read: Callable[[UtilityRecord], Iterator[Row]]

    def rows(self, record: UtilityRecord) -> Iterator[dict[str, Any]]:
        return ({column: row[column] for column in self.columns} for row in self.read(record))


def _columns(names: str, *, cited: bool = True) -> tuple[str, ...]:
    return (*_FILING, *names.split(), *(_CITATION if cited else ()))


TABLES = {
    "filings": ExportTable(
        _columns(
            "received name company_id code status inactive withdrawn dockets supersedes superseded_by", cited=False
        ),
        _filings,
    ),
    "charges": ExportTable(
        _columns(
            "schedule kind amount unit name part_of classes areas territory variant tier block_above block_up_to "
            "months year start end percent_of included_in basis note withdrawn"
        ),
        _charges,
    ),
    "gas-cost": ExportTable(
        ("utility", "tariff", "customer", "name", "area", "effective", "amount", "unit", *_CITATION), _gas_cost
    ),
    "service-charges": ExportTable(_columns("id number name label amount mode per withdrawn"), _service_charges),
    "terms": ExportTable(_columns("schedule name of value withdrawn"), _terms),
    "unresolved": ExportTable(_columns("amount section schedule reason settled note"), _unresolved),
}
