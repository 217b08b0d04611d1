"""Finds or imports the filings of a document for `tariffs settle DOC`, even one that the importer cannot read."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from ..drafts.open_document import OpenDocument
from ..extract import read_document
from ..extract.company import company_name
from ..extract.document import NoTariffError, as_document
from ..extract.results import Tariff
from ..history.files import document_bytes
from ..intake.importing import run_import
from ..intake.plan import Request
from ..model import Document, Filing, TariffError, Unresolved, Utility
from ..model.money import digits
from ..render.blocks import printable
from ..store import Store

_UNREAD = "the rules could not tell what it is"


def filings_of_document(store: Store, content: bytes) -> list[str]:
    """Return UTILITY/ID for each filing that cites the document."""
    sha256 = hashlib.sha256(content).hexdigest()
    return [
        f"{utility}/{filing.id}"
        for utility in store.utilities()
        for filing in store.filings(utility)
        if any(source.sha256 == sha256 for source in filing.sources)
    ]


def open_document(
    store: Store, path: Path, utility: str | None, pages: str | None, tell: Callable[[str], None]
) -> list[str]:
    """Return UTILITY/ID for each of a document's filings, after importing it if it has none."""
    content, name = document_bytes(path), printable(path.name).strip()
    if pages is None and (known := filings_of_document(store, content)):
        return known
    try:
        document = read_document(content, name, pages=pages)
    except NoTariffError:
        document = _with_all_amounts_open(OpenDocument(content, name, pages=pages))
    plan = run_import(store, [(document, content)], Request(utility), warn=tell).plan
    found = [f"{outcome.utility}/{outcome.filing.id}" for outcome in plan.outcomes if not outcome.is_statement]
    if not found:
        raise TariffError("holds only gas costs, which are now recorded; there is nothing to settle", name)
    if plan.files:
        tell(f"Imported {name} as {', '.join(found)}; it is not committed yet.")
    return found


def _with_all_amounts_open(document: OpenDocument) -> Document:
    """Return the document as one filing with no schedules, in which every amount of money is unresolved."""
    amounts = []
    for position in range(1, len(document.pages) + 1):
        text = document.pages.text(position)
        for number in (number for number in document.pages.numbers(position) if number.is_money):
            amount = text[number.start : number.end].strip() if number.value is None else digits(number.value)
            amounts.append(Unresolved(amount, reason=_UNREAD, **document.citation(position)))
    filing = Filing("unset", extent="sheets", sections=("rate_schedules",), unresolved=tuple(dict.fromkeys(amounts)))
    company = company_name(document.rules.rows)
    tariff = Tariff(Utility(company) if company else None, filing, ())
    return as_document(document.rules._replace(tariffs=[tariff]), None, proposed=False)
