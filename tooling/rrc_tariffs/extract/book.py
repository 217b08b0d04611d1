"""Reads a document that is not on the RRC's form: a rate book, a single sheet, an ordinance or a notice.

The pages are split into sheets, the sheets that are not about gas are passed over, and the rest are grouped into
editions. Each edition becomes a filing. `gsd1/reader.py` does the same work for a GSD-1 report.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Literal

from msgspec.structs import replace

from ..model import Filing, Utility
from ..model.labels import count
from .company import company_name
from .editions import DatedSheet, editions_of, has_rate_table
from .import_state import ImportState
from .layout.entry import UNNAMED, Entry
from .layout.flow import Flow
from .layout.margins import is_sentence
from .layout.rows import Row
from .layout.sheet import Sheet
from .layout.sheet_splitting import pages_to_sheets
from .layout.titles import code_in, is_title_case
from .rates.applicability.scope import named_role
from .rates.limits.rider_end import ending_sentence
from .rates.phrases.places import divisions_in
from .rates.phrases.qualifiers import classes_in
from .rates.schedules import TariffContext
from .rates.statements.columns import summed_columns_in
from .rates.whole_tariff.services import complete_services
from .recognition import is_tariff, reduced_to_gas_cost
from .results import PassedSheet, Tariff
from .sheet_dates import date_of_sheet, last_day_of_sheet
from .sheet_purposes import amounts_of_sheet, other_commodity, policy_section, title_of_sheet
from .tariff_builder import TariffBuilder
from .vocabulary.dates import DATE
from .vocabulary.headings import FEE_LIST, PROPOSAL_TITLE, RIDER
from .vocabulary.notices import CANCELLATION_TITLE, RIDER_CODE
from .vocabulary.units import USAGE

_GAS_WORD = re.compile(rf"\b(?:gas|{USAGE})\b", re.I)
_RIDER_OR_NOTICE = re.compile(r"(?i)\b(?:rider|rate schedule|notice|weather normalization)\b")
_COMPANY_WORD = re.compile(r"(?i)\b(?:gas|energy|corp(?:oration)?|company|inc|llc|d/b/a)\b")
_OPENING = 400
_OPENING_ROWS = 60
_TITLE_ROWS = 12
_ROWS_ABOVE_CODE = 3
_LONGEST_NAME = 60


def read_book(pages: list[list[Row]], state: ImportState) -> Iterator[Tariff]:
    """Yield a tariff for each edition of the document, or nothing if it holds no gas tariff."""
    rows = [row for page in pages for row in page]
    text = "\n".join(row.text for row in rows)
    name = company_name(rows)
    is_filed_sheet = name is not None and len(rows) <= _OPENING_ROWS and date_of_sheet(Sheet(rows=rows)) is not None
    if not (is_filed_sheet or _may_be_about_gas(text, name)):
        return
    opening = Flow(rows[:_OPENING_ROWS]).text
    for read in _read_editions(pages, name, state):
        tariff = read.with_succession(opening)
        if tariff.customers or tariff.filing.former_name or is_tariff(tariff.filing, text, is_filed_sheet):
            _warn_of_letterhead(rows[0].text, tariff.filing, state)
            yield reduced_to_gas_cost(tariff)


def _may_be_about_gas(text: str, company: str | None) -> bool:
    """Return whether the text speaks of gas, or is a company's rider or notice, which may never say "gas"."""
    if _GAS_WORD.search(text):
        return True
    return bool(company and _RIDER_OR_NOTICE.search(text[:_OPENING]))


def _read_editions(pages: list[list[Row]], company: str | None, state: ImportState) -> Iterator[Tariff]:
    """Yield the tariffs of each edition, the current one first."""
    sheets = _gas_sheets(pages_to_sheets(pages), state)
    context = TariffContext(
        company or "",
        names_classes=any(map(_names_classes, sheets)),
        codes=frozenset(sheet.code for sheet in sheets if sheet.code and _offers_service(sheet)),
        summed_columns=tuple(summed_columns_in(pages[0])),
    )
    utility = Utility(name=company) if company else None
    for edition in editions_of(sheets):
        for tariff in _read_edition(edition, state, context):
            yield tariff._replace(utility=utility)


def _names_classes(sheet: Sheet) -> bool:
    return any(set(classes_in(row.text)) - {"transportation"} for row in sheet.rows)


def _warn_of_letterhead(letterhead: str, filing: Filing, state: ImportState) -> None:
    """Warn if only the letterhead names a division, since that may be a rate area or just an office."""
    offered = [schedule for schedule in filing.schedules if schedule.role == "base" and not schedule.amends]
    named = divisions_in(letterhead)
    if named and any(not (schedule.divisions or schedule.territory) for schedule in offered):
        state.warnings.append(
            f"only its letterhead names the division {named[0]}; "
            "if others have rates of their own, add it under `divisions`"
        )


def is_titled_proposal(rows: list[Row]) -> bool:
    """Return whether a title near the top of the document calls its rates proposed."""
    return any(PROPOSAL_TITLE.match(row.text) and is_title_case(row.text) for row in rows[:_TITLE_ROWS])


def _gas_sheets(sheets: list[Sheet], state: ImportState) -> list[Sheet]:
    """Return the sheets less contents pages and those for other commodities, which are noted as passed over."""
    kept = []
    passed: defaultdict[str, list[int]] = defaultdict(list)
    for sheet in sheets:
        if commodity := other_commodity(sheet):
            if sheet.has_prices or amounts_of_sheet(sheet):
                passed[commodity].append(sheet.rows[0].place)
                state.passed_sheets.append(PassedSheet(title_of_sheet(sheet), commodity, sheet.rows[0].place))
        elif not sheet.is_contents:
            kept.append(sheet)
    for commodity, places in passed.items():
        where = "page" if state.paged else "line"
        state.passed_over.append(f"{count(len(places), 'sheet')} for {commodity}, from {where} {places[0]}")
    return kept


def _offers_service(sheet: Sheet) -> bool:
    """Return whether the sheet looks like a base schedule: it has prices, and is no rider or list of fees."""
    title = f"{sheet.code} {title_of_sheet(sheet)}"
    return sheet.has_prices and not (RIDER.search(title) or named_role(title) or FEE_LIST.search(title))


def _read_edition(edition: list[DatedSheet], state: ImportState, context: TariffContext) -> Iterator[Tariff]:
    """Yield the edition's filing, and then a second one if it also prints proposed rates."""
    builder = TariffBuilder(state, context)
    starts: dict[str, date] = {}
    for sheet, day in edition:
        before = len(builder.schedules)
        _add_sheet(builder, sheet, day, is_alone=len(edition) == 1, is_first=sheet is edition[0].sheet)
        starts.update({schedule.id: day for schedule in builder.schedules[before:] if day})
    filing = builder.finish(Filing(id="unset", extent=_extent(builder)))
    effective = _effective_date(filing, starts)
    unpriced_days = {day for sheet, day in edition if day and not sheet.has_prices}
    if effective is None and len(unpriced_days) == 1:
        [effective] = unpriced_days
    if not builder.proposed:
        dated = _with_starts(replace(filing, effective=effective), starts, state)
        yield Tariff(None, dated, tuple(builder.passages), tuple(builder.gas_cost))
        return
    # The date that a notice gives is its proposal's.
    yield Tariff(None, filing, tuple(builder.passages))
    schedules = complete_services(builder.proposed, (), "", context.utility)
    proposal = Filing("unset", extent="sheets", proposed=True, effective=effective, schedules=schedules)
    yield Tariff(None, replace(proposal, sections=("rate_schedules",)), ())


def _add_sheet(builder: TariffBuilder, sheet: Sheet, day: date | None, *, is_alone: bool, is_first: bool) -> None:
    """Add the sheet to the tariff as a schedule or as rules of service. A cover page is skipped."""
    if is_first and not is_alone and not sheet.code and not amounts_of_sheet(sheet):
        return  # a cover page
    entry = Entry(_id_of(sheet, is_alone), _place_of_title(sheet), _below_letterhead(sheet))
    section = None if is_alone else policy_section(sheet)
    if section:
        builder.add_policy(entry, section)
        if amounts_of_sheet(sheet):
            builder.state.passed_sheets.append(PassedSheet(title_of_sheet(sheet), "rules of service", entry.place))
    else:
        before = len(builder.schedules)
        builder.add_schedule(entry, effective=day)
        if end := last_day_of_sheet(sheet, day):
            builder.schedules[before:] = [replace(own, end=own.end or end) for own in builder.schedules[before:]]


def _below_letterhead(sheet: Sheet) -> list[Row]:
    """Return the sheet's rows from its title on, where a long letterhead would hide that title."""
    coded = next((index for index, row in enumerate(sheet.rows[:_TITLE_ROWS]) if code_in(row)), 0)
    start = max(coded - _ROWS_ABOVE_CODE, 0)
    above = sheet.rows[:start]
    return sheet.rows[start:] if all(map(_names_only_company, above)) else sheet.rows


def _names_only_company(row: Row) -> bool:
    says_more = "$" in row.text or re.search(DATE, row.text) or divisions_in(row.text) or classes_in(row.text)
    return _COMPANY_WORD.search(row.text) is not None and not says_more and not is_sentence(row)


def _id_of(sheet: Sheet, is_alone: bool) -> str:
    """Return the sheet's code, or else its name, or UNNAMED if it has neither or is the only sheet."""
    if code := sheet.code or _cancelled_rider(sheet):
        return code
    if is_alone or not sheet.name:
        return UNNAMED
    return sheet.name[:_LONGEST_NAME].strip() or UNNAMED


def _cancelled_rider(sheet: Sheet) -> str | None:
    """Return the code that a notice of cancellation gives only in its text, or None if it is no such notice."""
    ending = None if has_rate_table(sheet) else ending_sentence(Flow(sheet.rows[:_OPENING_ROWS]))
    code = RIDER_CODE.search(ending.string) if ending and CANCELLATION_TITLE.search(title_of_sheet(sheet)) else None
    return code[1] if code else None


def _place_of_title(sheet: Sheet) -> int:
    """Return the line or page of the row that gives the sheet's code, or else of its first row."""
    return next((row.place for row in sheet.rows[:8] if sheet.code and code_in(row)), sheet.rows[0].place)


def _extent(builder: TariffBuilder) -> Literal["whole", "sheets"]:
    """Return "whole" for a book with its riders and its rules or fees, and "sheets" for anything less.

    Only such a book can be taken for all that is in force.
    """
    roles = {schedule.role for schedule in builder.schedules}
    has_rest = bool(builder.policies or builder.service_charges)
    return "whole" if "base" in roles and len(roles) > 1 and has_rest else "sheets"


def _effective_date(filing: Filing, starts: dict[str, date]) -> date | None:
    """Return the day from which the sheets are in force together, or None if none is dated.

    That is the date of the latest base schedule, or failing one, of the latest rider.
    """
    priced = [schedule for schedule in filing.schedules if schedule.charges]
    bases = [schedule for schedule in priced if schedule.role == "base"]
    days = [starts[schedule.id] for schedule in bases or priced or filing.schedules if schedule.id in starts]
    return max(days, default=None)


def _with_starts(filing: Filing, starts: dict[str, date], state: ImportState) -> Filing:
    """Return the filing with a start on each schedule if their dates differ, and otherwise unchanged."""
    days = {starts[schedule.id] for schedule in filing.schedules if schedule.charges and schedule.id in starts}
    if len(days) < 2:
        return filing
    state.warnings.append(
        f"its sheets took effect between {min(days)} and {max(days)}; each keeps its own date, "
        f"and the filing counts from {filing.effective}"
    )
    return replace(filing, schedules=tuple(replace(own, start=starts.get(own.id)) for own in filing.schedules))
