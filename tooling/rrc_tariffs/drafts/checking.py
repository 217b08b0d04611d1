"""Checks the drafts of one document, and turns them into the `Document` that an import plans and writes."""

from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ..extract.document import as_document, calls_itself_proposed
from ..extract.results import Tariff
from ..model import Document, Filing, Passage, TariffError, Utility
from ..model.labels import count
from ..model.names import is_same_company
from .figures import FigureCheck
from .header import completed, counterparts, without_unprinted
from .joining import CheckedFiling, joined
from .open_document import OpenDocument
from .parsing import Draft
from .reconciling import Reconciliation, schedule_ids
from .rules_figures import priced_in


class CheckedDraft(NamedTuple):
    """A draft after checking. `faults` has a sentence for each failed figure, and `warnings` for all else left out."""

    utility: str | None
    filings: list[CheckedFiling]
    faults: list[str]
    warnings: list[str]

    @property
    def figures(self) -> int:
        """Return how many figures passed."""
        return sum(1 for checked in self.filings for _ in priced_in(checked.filing))


def check_draft(draft: Draft, document: OpenDocument, reader: str) -> CheckedDraft:
    """Return the draft with each figure cited or else unresolved, and without what the document does not print."""
    with_headers = [without_unprinted(filing, document) for filing in draft.filings]
    warnings = [fault for _, faults in with_headers for fault in faults]
    utility = draft.utility
    if utility and not (document.finder.prints(utility) or _is_named_by_rules(utility, document)):
        warnings.append(f"utility {utility}: it is not printed, so it is left out")
        utility = None
    read = document.rules_filings
    pairs = counterparts([filing for filing, _ in with_headers], read)
    filings, faults = [], []
    for n, (filing, _) in enumerate(with_headers):
        check = FigureCheck(document, draft.quotes, read[pairs[n]] if n in pairs else None, reader)
        filings.append(CheckedFiling(check.checked(filing, ("filings", n)), draft.keys[n]))
        faults += check.faults
    if draft.not_taken:
        warnings.append(f"{', '.join(draft.not_taken)}: these hold no rate, so they are taken only from the rules")
    return CheckedDraft(utility, filings, faults, warnings)


def _is_named_by_rules(name: str, document: OpenDocument) -> bool:
    return any(tariff.utility and is_same_company(tariff.utility.name, name) for tariff in document.rules.tariffs)


def drafted_document(
    parts: list[CheckedDraft], document: OpenDocument, reader: str, effective: date | None, *, proposed: bool
) -> Document:
    """Return the document as its drafts read it. Raises TariffError if they hold no filing."""
    filings = joined([part.filings for part in parts])
    if not filings:
        raise TariffError(f"the draft by {reader} holds no filing; list the rates under `filings`", document.name)
    state = document.rules.state
    state.warnings[:] = [*document.rules.pages.warnings, *(f"the draft's {w}" for part in parts for w in part.warnings)]
    state.passed_over.clear()
    named = next((part.utility for part in parts if part.utility), None)
    tariffs = _in_place_of_rules(filings, named, document)
    if not proposed and not document.rules.forms and not any("proposed" in checked.keys for checked in filings):
        proposed = calls_itself_proposed(tariffs, document.rules.rows, state)
    return as_document(document.rules._replace(tariffs=tariffs), effective, proposed=proposed)._replace(read_by=reader)


def _in_place_of_rules(filings: list[CheckedFiling], named: str | None, document: OpenDocument) -> list[Tariff]:
    """Return the drafted tariffs, and those of the rules' that have a number of their own and no draft."""
    read = document.rules.tariffs
    pairs = counterparts([checked.filing for checked in filings], document.rules_filings)
    unpaired = [tariff for m, tariff in enumerate(read) if m not in pairs.values()]
    kept = [tariff for tariff in unpaired if tariff.filing.tariff]
    absorbed = [tariff for tariff in unpaired if not tariff.filing.tariff]
    if kept:
        document.rules.state.warnings.append(
            f"the draft lacks {count(len(kept), 'tariff')}, which the rules read instead"
        )
    tariffs = []
    for n, checked in enumerate(filings):
        own = read[pairs[n]] if n in pairs else None
        # Each tariff of a report stands alone, but the rules may put a sheet's amount in another of its filings.
        is_apart = own is not None and bool(own.filing.tariff)
        drafted = [checked.filing] if is_apart else [other.filing for other in filings]
        rules_filings = [own.filing] if own and is_apart else [t.filing for t in read if t not in kept]
        replaced = [*filter(None, [own]), *(absorbed if n == 0 else ())]
        filing = completed(checked.filing, checked.keys, own.filing if own else None)
        filing = Reconciliation(drafted, rules_filings).reconciled(
            filing, [tariff.filing for tariff in replaced], has_fees="service_charges" in checked.keys
        )
        _warn_of_other_date(filing, own, document)
        customers = tuple(customer for tariff in replaced for customer in tariff.customers)
        tariff = own or Tariff(next((t.utility for t in read if t.utility), None), filing, ())
        passages = _passages(own, filing)
        tariffs.append(
            tariff._replace(utility=_utility(named, tariff), filing=filing, passages=passages, customers=customers)
        )
    return tariffs + kept


def _warn_of_other_date(filing: Filing, own: Tariff | None, document: OpenDocument) -> None:
    if own and own.filing.proposed == filing.proposed and own.filing.effective not in (None, filing.effective):
        document.rules.state.warnings.append(
            f"the draft says effective {filing.effective}, and the rules read {own.filing.effective}; check the date"
        )


def _utility(named: str | None, read: Tariff) -> Utility | None:
    """Return the draft's utility, unless the rules have the same one, or the RRC's number for theirs."""
    if not named or (read.utility and (read.utility.company_id or is_same_company(read.utility.name, named))):
        return read.utility
    return Utility(named)


def _passages(own: Tariff | None, filing: Filing) -> tuple[Passage, ...]:
    """Return the rules' wording, under the draft's schedule ID wherever that matches just one of the rules'."""
    if own is None:
        return ()
    ids = schedule_ids(own.filing, filing)
    names = list(ids.values())
    ids = {old: new for old, new in ids.items() if names.count(new) == 1}
    return tuple(
        replace(passage, id=ids.get(passage.id, passage.id)) if passage.section == "rate_schedules" else passage
        for passage in own.passages
    )
