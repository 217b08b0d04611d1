"""This module lays out what `tariffs search` found as blocks."""

from ..history.search import Found, Match
from ..model.labels import count
from .blocks import Block, Bullets, Heading, Paragraph

_MOST_NAMED = 6


def search_blocks(text: str, found: Found, most: int) -> list[Block]:
    """Return the first `most` sentences that were found. One that several filings of a utility share is shown once."""
    shared: dict[tuple[str, str], list[Match]] = {}
    for match in found.matches:
        shared.setdefault((match.utility, match.text), []).append(match)
    filings = {(match.utility, match.filing) for match in found.matches}
    title = f'"{text}" is in {count(len(filings), "filing")}' if filings else f'"{text}" is in no stored wording'
    blocks: list[Block] = [Heading(title, 1)]
    for (utility, sentence), matches in list(shared.items())[:most]:
        blocks += [
            Heading(f"{utility}: {matches[0].passage}", 3),
            Paragraph(sentence),
            Paragraph(_where(matches), "muted"),
        ]
    remarks = list(found.remarks)
    if len(shared) > most:
        remarks.append(f"Not shown: {count(len(shared) - most, 'more sentence')}. Raise --limit, or give --utility.")
    return [*blocks, Bullets(remarks, "warning")] if remarks else blocks


def _where(matches: list[Match]) -> str:
    names = list(dict.fromkeys(f"{m.tariff or m.filing} ({m.effective or 'undated'})" for m in matches))
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return f"In {', '.join(names[:_MOST_NAMED])}{more}"
