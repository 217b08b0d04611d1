"""A ranking of utilities as blocks."""

from datetime import date

from ..diff.ranking import Ranked, Ranking
from ..model.caveats import Caveat, merged
from ..model.labels import AREAS, capitalised, words
from ..model.money import dollars
from ..model.scope import Scope
from .blocks import Block, Bullets, Heading, Paragraph, Table
from .caveats import sentences
from .comparison import percent_text


def ranking_blocks(ranking: Ranking) -> list[Block]:
    """Return the ranking as a table, followed by special rates, doubts and whatever is left out."""
    days = f"from {ranking.since} to {ranking.on}" if ranking.since else f"on {ranking.on}"
    blocks: list[Block] = [
        Heading(f"{capitalised(words(ranking.customer_class))} base rates at {ranking.usage} a month, {days}", 1),
        Paragraph("Without gas cost, taxes or yearly fees, and only as current as each utility's filings.", "muted"),
    ]
    table = _by_rise if ranking.since else _by_bill
    ordinary = [row for row in ranking.rows if not row.special]
    blocks.append(table(ordinary) if ordinary else Paragraph("No utility has such a bill on record."))
    if special := [row for row in ranking.rows if row.special]:
        blocks += [Heading("Special rates, not ranked with the others", 3), table(special)]
    doubts: dict[str, list[Caveat]] = {}
    for row in ranking.rows:
        doubts.setdefault(row.utility, []).extend(row.caveats)
    if flags := [f"{utility}: {flag}" for utility, own in doubts.items() for flag in sentences(merged(own))]:
        blocks.append(Bullets(flags, "warning"))
    if ranking.left_out:
        blocks += [Heading("Left out", 3), Bullets([f"{item.utility}: {item.why}" for item in ranking.left_out])]
    return blocks


def _by_bill(ranked: list[Ranked]) -> Table:
    rows = [
        [
            row.utility,
            customers_of(row) or "all areas",
            dollars(row.bill),
            dollars(row.with_surcharges),
            _day(row.effective),
        ]
        for row in ranked
    ]
    return Table(["Utility", "Where", "Base rates", "With riders", "Rates of"], rows, (2, 3))


def _by_rise(ranked: list[Ranked]) -> Table:
    rows = [
        [
            row.utility,
            customers_of(row) or "all areas",
            _earlier(row),
            f"{dollars(row.bill)} ({_day(row.effective)})",
            _rise(row),
        ]
        for row in ranked
    ]
    return Table(["Utility", "Where", "Then (rates of)", "Now (rates of)", "Rise"], rows, (4,))


def _earlier(row: Ranked) -> str:
    return "not on record" if row.earlier_bill is None else f"{dollars(row.earlier_bill)} ({row.earlier_effective})"


def _rise(row: Ranked) -> str:
    return "" if row.percent is None else percent_text(row.percent)


def _day(day: date | None) -> str:
    return str(day or "undated")


def customers_of(row: Ranked) -> str:
    """Return what tells a row from its utility's others: place, area, variant and tier. It may be empty."""
    area = AREAS[row.areas[0]] if len(row.areas) == 1 else None
    place = Scope(cities=row.territory, divisions=row.divisions, excluded_cities=row.excluded_cities).where
    return "; ".join(filter(None, (place, area, row.variant, row.tier)))
