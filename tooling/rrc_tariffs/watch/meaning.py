"""Compares a downloaded document with a utility's record: whose it is, what is new in it, and where it disagrees.

Content is compared and not bytes, since a site may give the same report in a new file each time.
"""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from msgspec.structs import replace

from ..intake.absences import absent_from_print, absent_tariffs
from ..intake.merge import updated_filing
from ..intake.outcome import Outcome, Plan, Request
from ..intake.plan import plan_import
from ..intake.rereading import is_rereading
from ..intake.staging import Staging
from ..intake.utilities import recorded_folder
from ..model import Document, Extracted, Filing, GasCost, TariffError, Utility, Wording
from ..model.labels import count
from ..store import Store


def require_own(store: Store, folder: str, document: Document) -> None:
    """Raise TariffError if the document names another utility. One that names none is taken to be this one's."""
    staging = Staging(store)
    for printed, filing, *_ in document.tariffs:
        if printed is None:
            continue
        owner = recorded_folder(staging, printed)
        if owner is None and filing.former_name:
            owner = recorded_folder(staging, Utility(filing.former_name))
        if owner != folder:
            raise TariffError(f"the document names {printed.name}, not {folder}; check the address, or import by hand")


def with_recorded_ids(document: Document, filings: list[Filing]) -> Document:
    """Return the document with each reprint of a recorded filing under that filing's ID.

    With no received date an ID comes from the document's hash, so each reprint would otherwise be a new filing.
    """
    return document._replace(tariffs=tuple(_as_recorded(tariff, filings) for tariff in document.tariffs))


def _as_recorded(tariff: Extracted, filings: list[Filing]) -> Extracted:
    fresh = tariff.filing
    if fresh.received or tariff.is_gas_cost_statement or any(is_rereading(known, fresh) for known in filings):
        return tariff
    original = next((known for known in filings if _is_reprint(known, fresh)), None)
    return tariff._replace(filing=replace(fresh, id=original.id)) if original else tariff


def _is_reprint(recorded: Filing, fresh: Filing) -> bool:
    """Return whether a fresh filing says just what a recorded one does, apart from a date that a person gave."""
    if (recorded.tariff, recorded.proposed) != (fresh.tariff, fresh.proposed):
        return False
    if fresh.effective not in (None, recorded.effective) or absent_from_print(recorded, fresh):
        return False
    same_sheets = {own.id for own in fresh.schedules} <= {own.id for own in recorded.schedules}
    return same_sheets and updated_filing(recorded, fresh) is recorded and not _other_open_amounts(recorded, fresh)


def holds_no_new_rates(store: Store, folder: str, document: Document, content: bytes) -> bool:
    """Return whether the rules find only recorded filings in a document, or gas cost. Raises if it is another's."""
    require_own(store, folder, document)
    document = with_recorded_ids(document, store.filings(folder))
    plan = plan_import(store, [(document, content)], Request(folder, figures_only=True))
    has_new_filing = any(outcome.is_new and not outcome.is_statement for outcome in plan.outcomes)
    return not has_new_filing and not any(disagreements(store, folder, document, plan))


def new_items(plan: Plan) -> list[str]:
    """Return a phrase for each new filing in a plan, and one for its new gas cost rows."""
    filings = [f"filing {o.filing.id}" for o in plan.outcomes if o.is_new and not o.is_statement]
    rows = sum(outcome.new_gas_cost_rows for outcome in plan.outcomes)
    return [*filings, count(rows, "gas cost row")] if rows else filings


def disagreements(store: Store, folder: str, document: Document, plan: Plan) -> Iterator[str]:
    """Yield a phrase for each way in which the document differs from the record.

    Filings that already cite this very document are skipped, since a difference there is a person's correction.
    """
    unseen = [outcome for outcome in plan.outcomes if not _is_cited(store, outcome)]
    for outcome in unseen:
        yield from (f"{outcome.filing.title}: {difference}" for difference in _differences(outcome))
    if len(unseen) == len(plan.outcomes):
        yield from (f"lacks tariff {number}" for number in _dropped_tariffs(store.filings(folder), document, plan))


def _differences(outcome: Outcome) -> Iterator[str]:
    yield from map(str, outcome.differences)
    for absent in outcome.absent:
        yield f"lacks {absent}"
    for amount in _other_open_amounts(outcome.filing, outcome.read):
        yield f"the unresolved amount {amount} is not the same in both"


def _dropped_tariffs(filings: Iterable[Filing], document: Document, plan: Plan) -> list[str]:
    """Return the numbers of the tariffs that the document no longer prints, and that nothing in it replaces."""
    printed = {outcome.read.tariff for outcome in plan.outcomes}
    replaced = {old for olds in plan.links.values() for old in olds}
    return absent_tariffs(document, [filing for filing in filings if filing.id not in replaced], printed)


def _is_cited(store: Store, outcome: Outcome) -> bool:
    if not outcome.is_statement:
        return not outcome.is_new and is_rereading(outcome.filing, outcome.read)
    series = store.gas_cost(outcome.utility, outcome.read.series)
    return series is not None and outcome.read.sources[0].sha256 in {source.sha256 for source in series.sources}


def _other_open_amounts(recorded: Filing, fresh: Filing) -> list[str]:
    """Return the amounts that one of the two filings leaves unresolved, and the other does not state at all."""
    pairs = ((fresh, _amounts(recorded)), (recorded, _amounts(fresh)))
    return [item.amount for one, other in pairs for item in one.unresolved if _first_number(item.amount) not in other]


def _amounts(filing: Filing) -> set[Decimal | None]:
    return {None, *(_first_number(str(amount)) for amount in _written_amounts(filing))}


def _written_amounts(filing: Filing) -> Iterator[object]:
    yield from (item.amount for item in filing.unresolved)
    yield from (item.amount for item in filing.non_rates)
    for schedule in filing.schedules:
        yield from (term.value for term in schedule.terms)
        for charge in schedule.charges:
            yield charge.amount
            yield from (part.amount for part in charge.parts)
    for fee in filing.service_charges:
        yield from (price.amount for price in fee.prices)


def _first_number(text: str) -> Decimal | None:
    found = re.search(r"[0-9]*\.?[0-9]+", text.replace(",", ""))
    return Decimal(found[0]) if found else None


def remarks(store: Store, document: Document, plan: Plan) -> Iterator[str]:
    """Yield a remark on each difference in wording, or loss of gas cost rows, in a reprint.

    Neither is a disagreement, since reports drop old rows and layout alters wording.
    """
    for tariff, outcome in zip(document.tariffs, plan.outcomes, strict=True):
        recorded = outcome.filing
        wording = store.wording(outcome.utility, recorded.id)
        if wording and _letters(wording) != _letters(tariff.wording):
            yield f"its wording of {recorded.id} is not the recorded one; compare the two documents"
        series = store.gas_cost(outcome.utility, recorded.series)
        if series and (dropped := _rows(series, recorded) - _rows(tariff.gas_cost, tariff.filing)):
            yield f"it lacks {count(len(dropped), 'gas cost row')} of {series.tariff}, which the record keeps"


def _letters(wording: Wording) -> str:
    return re.sub(r"\W", "", "".join(passage.text for passage in wording.passages)).lower()


def _rows(series: GasCost, filing: Filing) -> set[object]:
    """Return the customer and date of each gas cost row that was printed with this filing."""
    hashes = {source.sha256 for source in filing.sources}
    return {
        (customer.number, row.effective)
        for customer in series.customers
        for row in customer.rows
        if (source := row.source_among(series.sources)) and source.sha256 in hashes
    }
