"""The page of each filing. That of a proposal also shows what it would do."""

from collections.abc import Mapping, Sequence
from functools import partial

from msgspec.structs import replace

from ...diff.timeline import LoggedCorrection, corrections_of
from ...history.filing_status import status_remarks
from ...history.utility_record import UtilityRecord
from ...model import Filing, Passage
from ...render.blocks import Block, Bullets, Fold, Paragraph, Table
from ...render.filing import detail_blocks, fee_blocks, schedule_blocks, unresolved_blocks
from ...render.wording import note_text
from ...store.layout import filing_path
from .. import addresses
from ..summaries.changes import Summarizer
from ..summaries.names import dated_name, passage_title
from ..summaries.plain_words import long_date
from .change import shown_comparison
from .writer import Writer

_LONGEST_DETAIL = 300


def stored_passages(record: UtilityRecord) -> dict[str, Sequence[Passage]]:
    """Return the stored wording of each filing by its ID. It is read once, for the pages and for search."""
    wordings = {filing.id: record.store.wording(record.folder, filing.id) for filing in record.history.filings}
    return {name: wording.passages if wording else () for name, wording in wordings.items()}


def write_filing_pages(
    writer: Writer, summarizer: Summarizer, change_pages: Mapping[str, str], passages: Mapping[str, Sequence[Passage]]
) -> None:
    record = summarizer.record
    corrections: dict[str, list[LoggedCorrection]] = {}
    for item in corrections_of(record):
        corrections.setdefault(item.filing, []).append(item)
    for filing in record.history.filings:
        address = addresses.filing_page(record.folder, filing.id)
        proposal = summarizer.of_proposal(filing) if filing.proposed else None
        writer.file(f"{address}{filing.id}.yaml", record.store.raw(filing_path(record.folder, filing.id)) or b"")
        writer.page(
            address,
            "filing.html",
            f"{record.utility.name}: {_title(filing)}",
            searchable=True,
            utility=record.folder,
            history=record.history,
            filing=filing,
            places=sorted({place for s in filing.schedules for place in (*s.territory, *s.divisions)}),
            banners=[*status_remarks(record, filing), *summarizer.to_come([filing])],
            change=change_pages[filing.id] if record.history.is_change(filing) else None,
            adopted=summarizer.adopted([filing]),
            adopters=summarizer.adopters(filing),
            proposal=proposal,
            shown=proposal and shown_comparison(proposal.comparison),
            sections=_sections(summarizer, filing, corrections.get(filing.id, [])),
            passages=list(map(_folded, passages[filing.id])),
            details=_detail_blocks(filing),
        )


def _sections(summarizer: Summarizer, filing: Filing, corrections: list[LoggedCorrection]) -> dict[str, list[Block]]:
    cite = partial(summarizer.quotations.citation, filing)
    return {
        "Rate schedules": schedule_blocks(filing, cite),
        "Service charges": fee_blocks(filing, cite),
        "Amounts not placed": unresolved_blocks(filing, cite),
        "Corrections": _bullets(list(map(_correction_text, corrections))),
        "Notes": _bullets(list(map(note_text, filing.notes))),
    }


def _title(filing: Filing) -> str:
    """Return a filing's name for its own page, where a tariff's number belongs too."""
    if not (filing.tariff and filing.effective):
        return dated_name(filing, numbered=True)
    return f"tariff {filing.tariff}, {'proposed for' if filing.proposed else 'effective'} {long_date(filing.effective)}"


def _detail_blocks(filing: Filing) -> list[Block]:
    """Return the filing's details, with a long one folded. Its links to others are left to the top of the page."""
    tables = [block for block in detail_blocks(replace(filing, supersedes=(), adopts=())) if isinstance(block, Table)]
    rows = [row for table in tables for row in table.rows]
    short = [row for row in rows if len(row[1]) <= _LONGEST_DETAIL]
    folds = [Fold(label, [Paragraph(value)]) for label, value in rows if len(value) > _LONGEST_DETAIL]
    return [*(table._replace(rows=short) for table in tables), *folds]


def _correction_text(correction: LoggedCorrection) -> str:
    """Return a correction's date, its reason and what it altered. The page says whose it is."""
    altered = f" ({'; '.join(correction.altered)})" if correction.altered else ""
    when = long_date(correction.recorded) if correction.recorded else "Undated"
    return f"{when}: {correction.reason or 'no reason stated'}{altered}"


def _bullets(items: list[str]) -> list[Block]:
    return [Bullets(items)] if items else []


def _folded(passage: Passage) -> Fold:
    return Fold(passage_title(passage), list(map(Paragraph, passage.text.splitlines())))
