"""Reads each form of a GSD-1 report into a tariff.

It reads the header and the gas cost table, and hands the other sections to a `TariffBuilder`. `book.py` does the same
work for any other document.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import get_args

from ...model import Area, Filing, Schedule, Section, Utility
from ..amount_log import AmountLog
from ..formats.page import Progress
from ..import_state import ImportState
from ..layout.entry import Entry
from ..layout.rows import Row
from ..rates.fees.entries import table_to_fee_entries
from ..rates.phrases.qualifiers import classes_in
from ..rates.schedules import TariffContext
from ..results import Tariff
from ..tariff_builder import TariffBuilder
from ..vocabulary.headings import POLICIES
from .entries import corrected_ids, policy_entries, schedule_entries
from .gas_cost import read_gas_cost
from .gas_cost_scope import in_area, listed_towns, with_scopes, with_served_towns, with_stated_rows
from .header import Reasons, read_header, read_reasons, read_services
from .report import Form

_DISTRIBUTION_SALES = "DS"


def read_report(forms: list[Form], state: ImportState, progress: Progress | None) -> Iterator[Tariff]:
    """Yield a tariff for each form that has a number or a schedule."""
    entries = [schedule_entries(form.sections.get("rate_schedules", [])) for form in forms]
    corrected = corrected_ids(entry.id for own in entries for entry in own)
    towns: set[str] = set()
    for done, (form, utility, own) in enumerate(zip(forms, _utilities(forms), entries, strict=True), 1):
        if form.printed("number") or own:
            yield _read_form(form, utility, [entry._replace(id=corrected[entry.id]) for entry in own], state, towns)
        if progress:
            progress(done, len(forms))


def _read_form(
    form: Form, utility: Utility | None, schedules: list[Entry], state: ImportState, towns: set[str]
) -> Tariff:
    """Return the form's tariff. `towns` are those that the report has listed so far, and this form's are added."""
    letters, classes = read_services(form.text("services"))
    code = (form.printed("code") or "").upper() or None
    names_classes = not classes and any(classes_in(entry.id) for entry in schedules)
    reasons = read_reasons("\n".join(row.text for row in state.repaired(form.sections.get("reasons", []))))
    filing = _heading_fields(form, code, reasons, letters)
    gas_cost_log = AmountLog(state.paged)
    customers = read_gas_cost(form.sections.get("gas_cost", []), gas_cost_log)
    context = TariffContext(
        utility.name if utility else "",
        names_classes=names_classes,
        effective=filing.effective,
        towns=listed_towns(filing, classes, customers, towns),
        classes=classes,
    )
    builder = TariffBuilder(state, context, reads_rates=code in (None, _DISTRIBUTION_SALES))
    _add_sections(builder, form, schedules)
    if reasons.explanation:
        builder.add_wording("reasons", "Reasons for filing", form.sections["reasons"][0].place, reasons.explanation)
    _log_stray_amounts(builder, form)
    builder.log.unresolved += gas_cost_log.unresolved
    builder.log.non_rates += gas_cost_log.non_rates
    customers = in_area(customers, _only_area(builder.schedules))
    state.warnings += _warnings(form, code)
    filing = with_served_towns(builder.finish(filing, classes), customers, towns)
    customers = with_stated_rows(with_scopes(customers, filing.schedules), builder.gas_cost)
    said = "\n".join(passage.text for passage in builder.passages if passage.section in ("rate_schedules", "reasons"))
    return Tariff(utility, filing, tuple(builder.passages), customers).with_succession(said)


def _add_sections(builder: TariffBuilder, form: Form, schedules: list[Entry]) -> None:
    builder.sections.update(section for section in get_args(Section) if section in form.sections)
    for entry in schedules:
        builder.add_schedule(entry)
    if _has_provisions(provisions := form.sections.get("rate_adjustments", [])):
        for entry in schedule_entries(provisions, "Rate adjustments"):
            builder.add_schedule(entry, "rate_adjustments")
    for section, _ in POLICIES:
        for entry in policy_entries(form.sections.get(section, []), section.replace("_", " ").capitalize()):
            builder.add_policy(entry, section)
    builder.add_service_charges(table_to_fee_entries(form.sections.get("service_charges", [])))


def _log_stray_amounts(builder: TariffBuilder, form: Form) -> None:
    """Log as unresolved any amount in a section that should hold none."""
    for part in ("header", "delivery_points", "services", "preparer"):
        stray = builder.state.flow([row for row in form.sections.get(part, []) if "$" in row.text])
        builder.leave_unresolved(stray, "it stands outside the sections that hold rates", None, "rate_schedules")


def _only_area(schedules: list[Schedule]) -> Area | None:
    """Return the one area that all the base schedules are for, or None if there is no such area."""
    areas = {area for base in schedules if base.role == "base" for area in base.areas or (None,)}
    return areas.pop() if len(areas) == 1 else None


def _warnings(form: Form, code: str | None) -> Iterator[str]:
    number = form.printed("number")
    if code not in (None, _DISTRIBUTION_SALES):
        yield f"tariff {number} has code {code}, not DS: its amounts are listed as unresolved"
    if len(form.fields["number"]) > 1:
        others = ", ".join(sorted(form.fields["number"].keys() - {number})[:5])
        yield f"some pages of tariff {number} are headed {others}; they were read as part of it"


def _heading_fields(form: Form, code: str | None, reasons: Reasons, letters: tuple[str, ...]) -> Filing:
    """Return a filing that has only the fields of the form's header, reasons and services."""
    header = read_header(form.text("header"))
    return Filing(
        id="unset",
        tariff=form.printed("number"),
        code=code,
        description=header.description,
        status=header.status,
        effective=header.dates.get("effective"),
        received=header.dates.get("received"),
        amended=header.dates.get("amended"),
        original_contract=header.dates.get("original_contract"),
        inactive=header.dates.get("inactive"),
        new=reasons.new,
        gas_consumed=header.gas_consumed,
        bills_rendered=header.bills_rendered,
        operator=header.operator,
        dockets=reasons.dockets,
        ordinance=reasons.ordinance,
        service_types=letters,
    )


def _has_provisions(lines: list[Row]) -> bool:
    """Return whether RATE ADJUSTMENT PROVISIONS holds anything but "None"."""
    says_none = bool(lines) and re.fullmatch(r"(?i)N?one\.?|N/A", lines[0].cells[0]) is not None
    return any("$" in line.text for line in lines) or not says_none


def _company_ids(forms: list[Form]) -> list[str | None]:
    """Return each form's company ID. One that has lost it takes the report's, if the report has only one."""
    printed = {company_id for form in forms for company_id in form.fields["company_id"]}
    usual = printed.pop() if len(printed) == 1 else None
    return [form.printed("company_id") or usual for form in forms]


def _utilities(forms: list[Form]) -> list[Utility | None]:
    """Return each form's company, in the spelling that most of that company's pages use, or None if it has no name."""
    ids = _company_ids(forms)
    spellings: dict[str | None, Counter[str]] = {company_id: Counter() for company_id in ids}
    for company_id, form in zip(ids, forms, strict=True):
        spellings[company_id].update(form.fields["company"])
    names = {company_id: counts.most_common(1)[0][0] for company_id, counts in spellings.items() if counts}
    return [Utility(name=names[own], company_id=own) if own in names else None for own in ids]
