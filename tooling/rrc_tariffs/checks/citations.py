"""These rules check that each source is the recorded document, and that each figure is printed where it cites."""

from collections.abc import Iterator
from decimal import Decimal

from ..model import Cited, Filing, GasCost, Schedule, Source, TariffError, Wording
from ..store.yaml_read import Trail
from .registry import Issue, rule
from .subject import Subject

_Printed = tuple[Trail, Cited, Decimal]


def _printed_figures(record: Filing | GasCost) -> Iterator[_Printed]:
    """Yield each amount that a record says is printed, with its trail and the item that holds its citation."""
    if isinstance(record, GasCost):
        for n, customer in enumerate(record.customers):
            yield from ((("customers", n, "rows", m), row, row.amount) for m, row in enumerate(customer.rows))
        return
    for n, schedule in enumerate(record.schedules):
        yield from _schedule_figures(schedule, ("schedules", n))
    for n, fee in enumerate(record.service_charges):
        for m, price in enumerate(fee.prices):
            if price.amount is not None:
                yield ("service_charges", n, "prices", m), price if price.place else fee, price.amount


def _schedule_figures(schedule: Schedule, trail: Trail) -> Iterator[_Printed]:
    for n, charge in enumerate(schedule.charges):
        if charge.basis == "printed":
            yield (*trail, "charges", n), charge, charge.amount
        for m, part in enumerate(charge.parts):
            if part.basis == "printed":
                yield (*trail, "charges", n, "parts", m), part, part.amount
    for n, example in enumerate(schedule.examples):
        yield (*trail, "examples", n), example, example.total


@rule(
    "source-hash",
    "error",
    "A source document does not have its recorded hash.",
    "Restore the document as it was imported.",
    waivable=False,
)
def source_hash(subject: Subject) -> Iterator[Issue]:
    seen = set()
    for path, record in subject.records.items():
        for n, source in enumerate(record.sources if isinstance(record, Filing | GasCost | Wording) else ()):
            if source not in seen:
                seen.add(source)
                try:
                    if subject.source_reader.fails_hash(subject.folder, source):
                        yield Issue(path, ("sources", n), f"{source.name} is not the document that was imported")
                except TariffError as error:
                    yield Issue(path, ("sources", n), str(error))


@rule(
    "uncited",
    "warning",
    "A printed figure cites no line or page of a listed source.",
    "Give its `line` or `page`, or mark it `basis: derived`.",
)
def uncited(subject: Subject) -> Iterator[Issue]:
    for path, record in (subject.filings | subject.gas_costs).items():
        for trail, cited, amount in _printed_figures(record):
            if not (cited.line or cited.page) or cited.source_among(record.sources) is None:
                yield Issue(path, trail, f"{amount:f} cites no place in a listed source")


@rule("citation", "error", "A figure is not on the line or page that it cites.", "Correct the figure or its citation.")
def citation(subject: Subject) -> Iterator[Issue]:
    for path, record in (subject.filings | subject.gas_costs).items():
        texts = {source: subject.source_reader.texts(subject.folder, source) for source in record.sources}
        if not any(texts.values()):
            continue
        yield from _miscited(path, record, texts)


def _miscited(path: str, record: Filing | GasCost, texts: dict[Source, list[str] | None]) -> Iterator[Issue]:
    """Yield each figure whose cited place lacks its amount. Its unit and sign are for `review` to judge."""
    from .page_check import is_absent

    for trail, cited, amount in _printed_figures(record):
        source = cited.source_among(record.sources)
        if source and cited.place and (own := texts[source]) and is_absent(cited, amount, own):
            yield Issue(path, trail, f"{amount:f} is not on {cited.place} of {source.name}")
