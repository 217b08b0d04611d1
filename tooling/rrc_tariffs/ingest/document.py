"""The pipeline: bytes, lines, tariffs, sections, filings."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import get_args

from msgspec.structs import replace

from ..model import (
    Customer,
    Document,
    Extracted,
    Filing,
    GasCost,
    Section,
    Source,
    TariffError,
    Utility,
    Wording,
    filing_id,
)
from . import phrases
from .book import book_entries, company_name, effective_dates, without_page_margins
from .decode import Progress, cited_texts, is_pdf
from .entries import Entry, id_repairs, policy_entries, schedule_entries
from .fees import table_records
from .gas_cost import read_gas_cost
from .header import read_header, read_reasons, read_services
from .lines import Line, clean, clean_lines
from .mending import Vocabulary, mend
from .report import Sheet, is_report, split_report
from .scope import title_of
from .tariff import TariffBuilder

_NO_TARIFF = "holds no gas tariff that can be read; give a GSD-1 report, rate book or rate sheet, as text or PDF"
_DISTRIBUTION_SALES = "DS"
_GAS_WORD = re.compile(rf"\b(?:gas|{phrases.USAGE})\b", re.I)
_TARIFF_WORD = re.compile(r"\b(?:tariff|rate schedule|customer charge|monthly rates?)\b", re.I)


def read_document(
    data: bytes, name: str, *, effective: date | None = None, progress: Progress | None = None
) -> Document:
    """Read every tariff in a document. `effective` wins over a printed date. Raises TariffError if there is none."""
    paged = is_pdf(data)
    texts = cited_texts(data, name, progress)
    lines = clean_lines((place, line) for place, text in enumerate(texts, 1) for line in text.split("\n"))
    if not lines:
        raise TariffError(_NO_TARIFF, name)
    source = Source(name=clean(name) or "document", sha256=hashlib.sha256(data).hexdigest())
    reader = _Reader(source, effective, paged, Vocabulary(lines))
    if paged and (blank := sum(not text for text in texts)):
        reader.warnings.append(
            f"{blank} of {len(texts)} pages hold no text; if they are scans, run OCR and import again"
        )
    sheets = split_report(lines) if is_report(lines) else []
    if sheets:
        reader.read_report(sheets, None if paged else progress)
    else:
        reader.read_book(lines)
    if not reader.tariffs:
        raise TariffError(_NO_TARIFF, name)
    names_preparer = any(sheet.names_preparer for sheet in sheets)
    return Document(source, tuple(reader.tariffs.values()), tuple(dict.fromkeys(reader.warnings)), names_preparer)


@dataclass
class _Reader:
    source: Source
    effective: date | None
    paged: bool
    vocabulary: Vocabulary
    tariffs: dict[tuple[Utility | None, str], Extracted] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def read_report(self, sheets: list[Sheet], progress: Progress | None) -> None:
        entries = [schedule_entries(sheet.sections.get("rate_schedules", [])) for sheet in sheets]
        repairs = id_repairs(entry.id for own in entries for entry in own)
        for done, (sheet, utility, own) in enumerate(zip(sheets, _utilities(sheets), entries, strict=True), 1):
            self._read_sheet(sheet, utility, [entry._replace(id=repairs[entry.id]) for entry in own])
            if progress:
                progress(done, len(sheets))

    def _read_sheet(self, sheet: Sheet, utility: Utility | None, schedules: list[Entry]) -> None:
        header, reasons = read_header(sheet.text("header")), read_reasons(self._mended(sheet, "reasons"))
        letters, classes = read_services(sheet.text("services"))
        code = (sheet.printed("code") or "").upper() or None
        reads_rates = code in (None, _DISTRIBUTION_SALES)
        builder = TariffBuilder(
            self.vocabulary, utility.name if utility else "", paged=self.paged, reads_rates=reads_rates
        )
        builder.sections.update(section for section in get_args(Section) if section in sheet.sections)
        for entry in schedules:
            builder.add_schedule(entry)
        if _has_provisions(provisions := sheet.sections.get("rate_adjustments", [])):
            for entry in schedule_entries(provisions, "Rate adjustments"):
                builder.add_schedule(entry, "rate_adjustments")
        for section, _ in phrases.POLICIES:
            for entry in policy_entries(sheet.sections.get(section, []), section.replace("_", " ").capitalize()):
                builder.add_policy(entry, section)
        builder.add_service_charges(table_records(sheet.sections.get("service_charges", [])))
        if reasons.explanation:
            builder.add_wording(
                "reasons", "Reasons for filing", sheet.sections["reasons"][0].place, reasons.explanation
            )
        for part in ("header", "delivery_points", "services", "preparer"):
            stray = builder.flow([line for line in sheet.sections.get(part, []) if "$" in line.text])
            builder.flag_all(stray, "it stands outside the sections that hold rates", None, "rate_schedules")
        areas = {area for base in builder.schedules if base.role == "base" for area in base.areas or (None,)}
        rows = sheet.sections.get("gas_cost", [])
        customers = read_gas_cost(rows, areas.pop() if len(areas) == 1 else None, builder.ledger)
        number = sheet.printed("number")
        if not (number or schedules):
            return
        if not reads_rates:
            self.warnings.append(f"tariff {number} has code {code}, not DS: its amounts are listed as unresolved")
        if len(sheet.fields["number"]) > 1:
            others = ", ".join(sorted(sheet.fields["number"].keys() - {number})[:5])
            self.warnings.append(f"some pages of tariff {number} are headed {others}; they were read as part of it")
        filing = Filing(
            id="unset",
            tariff=number,
            code=code,
            description=header.description,
            status=header.status,
            effective=header.dates.get("effective"),
            received=header.dates.get("received"),
            amended=header.dates.get("amended"),
            original_contract=header.dates.get("original_contract"),
            inactive=header.dates.get("inactive"),
            new=reasons.new,
            operator=header.operator,
            dockets=reasons.dockets,
            ordinance=reasons.ordinance,
            service_types=letters,
        )
        self._keep(utility, builder.fill(filing, classes), builder, customers)

    def _mended(self, sheet: Sheet, section: str) -> str:
        return "\n".join(line.text for line in mend(sheet.sections.get(section, []), self.vocabulary))

    def read_book(self, printed: list[Line]) -> None:
        lines = mend(printed, self.vocabulary)
        name = company_name(lines)
        builder = TariffBuilder(self.vocabulary, name or "", paged=self.paged)
        starts: dict[int, date] = {}
        days: set[date] = set()
        entries = book_entries(without_page_margins(lines) if self.paged else lines)
        for entry in entries:
            title = f"{entry.id} {title_of(builder.flow(entry.lines[:6]))}" if len(entries) > 1 else ""
            if section := next((section for section, pattern in phrases.POLICIES if pattern.search(title)), None):
                builder.add_policy(entry, section)
                continue
            own = effective_dates(entry.lines)
            days |= own
            if len(own) == 1:
                starts[entry.place] = own.pop()
            builder.add_schedule(entry)
        days = days or effective_dates([line for line in lines[:40] if line.place <= entries[0].place])
        filing = builder.fill(Filing(id="unset", effective=next(iter(days)) if len(days) == 1 else None))
        if len(days) > 1 and not self.paged:
            schedules = tuple(replace(own, start=starts.get(own.line or 0)) for own in filing.schedules)
            filing = replace(filing, schedules=schedules)
        text = "\n".join(line.text for line in lines)
        priced = filing.service_charges or any(schedule.charges for schedule in filing.schedules)
        is_tariff = priced or (filing.unresolved and _TARIFF_WORD.search(text))
        if is_tariff and _GAS_WORD.search(text):
            self._keep(Utility(name=name) if name else None, filing, builder, ())

    def _keep(
        self, utility: Utility | None, filing: Filing, builder: TariffBuilder, customers: tuple[Customer, ...]
    ) -> None:
        what = f"tariff {filing.tariff}" if filing.tariff else "the document"
        if self.effective and filing.effective not in (None, self.effective):
            self.warnings.append(f"{what} says effective {filing.effective}; recorded as {self.effective}, as asked")
        effective = self.effective or filing.effective
        if effective is None:
            self.warnings.append(f"the effective date of {what} cannot be told; give it with --effective DATE")
        sources = (self.source,)
        name = filing_id(filing.tariff, effective, filing.received, self.source)
        if (utility, name) in self.tariffs:
            self.warnings.append(f"{what} is printed twice with the same dates; only the first print was read")
            return
        self.tariffs[utility, name] = Extracted(
            utility,
            replace(filing, id=name, effective=effective, sources=sources),
            GasCost(tariff=filing.series, sources=sources, customers=customers),
            Wording(id=name, sources=sources, passages=tuple(builder.passages)),
        )


def _has_provisions(lines: list[Line]) -> bool:
    says_none = bool(lines) and re.fullmatch(r"(?i)N?one\.?|N/A", lines[0].cells[0]) is not None
    return any("$" in line.text for line in lines) or not says_none


def _utilities(sheets: list[Sheet]) -> list[Utility | None]:
    """Each tariff's company, in the spelling that most pages of that company use."""
    everywhere: Counter[str] = Counter()
    for sheet in sheets:
        everywhere.update(sheet.fields["company_id"])
    usual = next(iter(everywhere)) if len(everywhere) == 1 else None
    ids = [sheet.printed("company_id") or usual for sheet in sheets]
    spellings: dict[str | None, Counter[str]] = {company_id: Counter() for company_id in ids}
    for company_id, sheet in zip(ids, sheets, strict=True):
        spellings[company_id].update(sheet.fields["company"])
    names = {company_id: counts.most_common(1)[0][0] for company_id, counts in spellings.items() if counts}
    return [Utility(name=names[own], company_id=own) if own in names else None for own in ids]
