"""The page of each filing. That of a proposal also shows what it would do."""

from collections.abc import Mapping

from ..diff.details import SECTIONS
from ..diff.timeline import Amendment, amendments
from ..history.record import UtilityRecord
from ..history.standing import status_remarks
from ..model import Filing
from ..render import answers
from ..render.blocks import Block, Bullets, Fold, Paragraph
from ..render.comparison import note_text
from ..store.layout import filing_path
from . import addresses
from .change_pages import shown_comparison
from .names import filing_name
from .narrator import Narrator
from .writer import Writer


def write_filing_pages(writer: Writer, narrator: Narrator, change_pages: Mapping[str, str]) -> None:
    record = narrator.record
    corrections: dict[str, list[Amendment]] = {}
    for item in amendments(record):
        corrections.setdefault(item.filing, []).append(item)
    for filing in record.lineage.filings:
        address = addresses.filing_page(record.folder, filing.id)
        proposal = narrator.of_proposal(filing) if filing.proposed else None
        name = f"proposed {filing_name(filing)}" if filing.proposed else filing_name(filing)
        writer.file(f"{address}{filing.id}.yaml", record.store.raw(filing_path(record.folder, filing.id)) or b"")
        writer.page(
            address,
            "filing.html",
            f"{record.utility.name}: {name}, {filing.effective or 'undated'}",
            searchable=True,
            utility=record.folder,
            lineage=record.lineage,
            filing=filing,
            places=sorted({place for s in filing.schedules for place in (*s.territory, *s.divisions)}),
            banners=[*status_remarks(record, filing), *narrator.to_come([filing])],
            change=change_pages[filing.id] if record.lineage.is_change(filing) else None,
            adopted=narrator.adopted([filing]),
            adopters=narrator.adopters(filing),
            proposal=proposal,
            shown=proposal and shown_comparison(proposal.comparison),
            sections=_sections(record, filing, corrections.get(filing.id, [])),
        )


def _sections(record: UtilityRecord, filing: Filing, corrections: list[Amendment]) -> dict[str, list[Block]]:
    return {
        "Rate schedules": answers.schedule_blocks(filing),
        "Service charges": answers.fee_blocks(filing),
        "Amounts not placed": answers.unresolved_blocks(filing),
        "Corrections": _bullets(list(map(answers.amendment_text, corrections))),
        "Notes": _bullets(list(map(note_text, filing.notes))),
        "Wording": _passages(record, filing) or [Paragraph("The wording of this filing is not stored.", "muted")],
        "Filing details": answers.detail_blocks(filing),
    }


def _bullets(items: list[str]) -> list[Block]:
    return [Bullets(items)] if items else []


def _passages(record: UtilityRecord, filing: Filing) -> list[Block]:
    wording = record.store.wording(record.folder, filing.id)
    return [
        Fold(
            ": ".join(dict.fromkeys((SECTIONS[passage.section], passage.id))),
            list(map(Paragraph, passage.text.splitlines())),
        )
        for passage in (wording.passages if wording else ())
    ]
