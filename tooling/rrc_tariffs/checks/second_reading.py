"""Reads source documents again with the importer, so that `review` can compare the record with them."""

from collections.abc import Iterator
from decimal import Decimal

from ..history.sources import SourceReader
from ..model import Charge, Cited, Customer, Extracted, Filing, GasCostRow, Source, TariffError
from ..model.money import parse_amount
from ..model.units import common_price

# An amount without its sign, and its line or page.
CitedAmount = tuple[Decimal | None, str]


class Readings:
    """The importer's readings of source documents. Each document is read once, however many files cite it."""

    def __init__(self, source_reader: SourceReader) -> None:
        self.source_reader = source_reader
        self._read: dict[Source, tuple[Extracted, ...]] = {}
        self._rows: dict[Source, dict[int | None, list[tuple[Customer, GasCostRow]]]] = {}

    def tariffs(self, utility: str, source: Source) -> tuple[Extracted, ...]:
        """Return the tariffs read from a document, or none if it is not at hand or cannot be read."""
        from ..extract import read_document

        if source not in self._read:
            try:
                content = self.source_reader.content(utility, source)
                if content is None:
                    return ()
                self._read[source] = read_document(content, source.name, pages=source.pages, ocr=source.ocr).tariffs
            except TariffError:
                self._read[source] = ()
        return self._read[source]

    def rows_at(self, utility: str, source: Source, cited: Cited) -> list[tuple[Customer, GasCostRow]]:
        """Return the gas cost rows that are read at the cited line or page, each with its customer."""
        if source not in self._rows:
            if not (tariffs := self.tariffs(utility, source)):
                return []
            by_position = self._rows.setdefault(source, {})
            for customer in (customer for tariff in tariffs for customer in tariff.gas_cost.customers):
                for row in customer.rows:
                    by_position.setdefault(row.line or row.page, []).append((customer, row))
        return [
            found for found in self._rows[source].get(cited.line or cited.page, ()) if found[1].place == cited.place
        ]

    def counterpart(self, utility: str, source: Source, filing: Filing) -> Filing | None:
        """Return the document's filing that best matches a recorded one, or None if the document gives none."""
        recorded = set(cited_amounts_in(filing))

        def likeness(read: Filing) -> tuple[bool, int, bool, bool]:
            shared = len(recorded.intersection(cited_amounts_in(read)))
            is_same_number = bool(filing.tariff) and read.tariff == filing.tariff
            return is_same_number, shared, read.proposed == filing.proposed, read.effective == filing.effective

        return max((tariff.filing for tariff in self.tariffs(utility, source)), key=likeness, default=None)


def cited_amount(amount: Decimal | None, place: str) -> CitedAmount:
    return amount and abs(amount), place


def cited_amounts_in(filing: Filing) -> Iterator[CitedAmount]:
    """Yield every amount that a filing accounts for, as a price or otherwise, with its place."""
    for schedule in filing.schedules:
        for charge in schedule.charges:
            yield cited_amount(charge.amount, charge.place)
            yield from (cited_amount(part.amount, part.place) for part in charge.parts)
    for fee in filing.service_charges:
        yield from (cited_amount(price.amount, price.place or fee.place) for price in fee.prices)
    yield from (cited_amount(item.amount, item.place) for item in filing.non_rates)
    yield from (cited_amount(parse_amount(item.amount), item.place) for item in filing.unresolved)


def is_same_figure(one: Charge | GasCostRow, other: Charge | GasCostRow) -> bool:
    """Return whether two figures have the same amount apart from its sign, or an equal price in another unit."""
    return abs(one.amount) == abs(other.amount) or is_same_price(one, other)


def is_same_price(one: Charge | GasCostRow, other: Charge | GasCostRow) -> bool:
    return _price(one) == _price(other)


def _price(figure: Charge | GasCostRow) -> tuple[Decimal, str]:
    return common_price(figure.amount, "month" if figure.unit == "bill" else figure.unit)


def cited_place(cited: Cited, source: Source) -> str:
    return f"{cited.place} of {source.name}"
