"""This module lays out a comparison as blocks, for `tariffs diff`, reviews and the site.

`body_blocks` gives the order: rates, their effect on bills, what was not compared, and then fees, terms, filing details
and wording.
"""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any

from msgspec.structs import replace

from ..diff.changes import CHANGE_OF_BASIS, Change, Comparison, Figure, Impact, Side, Totals, text_of
from ..history.customer_groups import scope_of
from ..model.caveats import Caveat, not_among
from ..model.labels import count
from ..model.money import dollars
from .bill_changes import bill_change_blocks
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Table
from .caveats import gap_of, sentences
from .grouping import by_service
from .trivia import is_trivia, trivia_summary
from .wording import wording_blocks

Quoter = Callable[[Figure, str], str]
_FEW = 6


def percent_text(percent: object) -> str:
    return f"{percent:+}%"


def _start_text(change: Change, headline: date | None) -> str:
    """Return when a change starts, or an empty text if that is the `headline` date above it."""
    if change.effective:
        return "" if change.effective == headline else f"from {change.effective}"
    if change.received:
        return f"start not stated, received {change.received}"
    return "start not stated" if headline else ""


def _difference_text(change: Change) -> str:
    """Return the difference with its percent, or else the change's note or action, or an empty text."""
    if not change.difference:
        if (change.kind, change.action) == ("schedule", "renamed"):
            return "renamed or replaced"  # a town that moves to another division's schedule looks the same
        if change.note == CHANGE_OF_BASIS:
            return "charged another way"
        return change.note or (change.action if change.action in ("added", "removed", "renamed") else "")
    is_percent = isinstance(change.new, Figure) and change.new.unit == "percent"
    difference = f"{change.difference:+f} points" if is_percent else dollars(change.difference, signed=True)
    return difference if change.percent is None else f"{difference} ({percent_text(change.percent)})"


def _row(change: Change, headline: date | None) -> list[str]:
    absent = "not stated" if change.action == "not_stated" else "none"
    start = "" if change.category == "filing" else _start_text(change, headline)
    label = f"{change.label} ({change.schedule})" if change.category == "term" else change.label
    return [
        label if change.part_of is None else f"  {label}",
        text_of(change.old) or absent,
        text_of(change.new) or absent,
        "; ".join(filter(None, (_difference_text(change), start))),
    ]


def _table(
    first: str, changes: Sequence[Change], headline: date | None, quote: Quoter | None, tariff_count: int = 1
) -> Table:
    """Return the changes as a table whose first column is headed `first`.

    A change that only some of the `tariff_count` compared tariffs have names those.
    """
    rows = [
        [
            *_row(change, headline),
            ", ".join(change.tariffs) if len(change.tariffs) < tariff_count else "",
            quote(change.new, change.label) if quote and isinstance(change.new, Figure) else "",
        ]
        for change in changes
    ]
    return Table([first, "Old", "New", "Change", "Only in", "Source"], rows, aside="Source").without_empty_columns()


def headline_date(comparison: Comparison) -> date | None:
    """Return the day on which everything compared took effect, or None if there is no one such day."""
    days = {side.effective for side in comparison.new}
    return days.pop() if len(days) == 1 else None


def _sides_text(sides: Sequence[Side], *, with_utility: bool) -> str:
    """Return one side's tariffs, grouped by their dates."""
    groups: dict[str, list[str]] = {}
    for side in sides:
        dates = f"effective {side.effective}" if side.effective else "undated"
        dates += f", received {side.received}" if side.received else ""
        if side.proposed:
            dates = f"proposed for {side.effective}" if side.effective else "proposed"
        elif side.upcoming:
            dates = f"upcoming, {dates}"
        title = side.title or "book"
        groups.setdefault(dates, []).append(f"{side.utility}/{title}" if with_utility else title)
    return "; ".join(f"{', '.join(tariffs)} ({dates})" for dates, tariffs in groups.items())


def header_blocks(comparison: Comparison) -> list[Block]:
    utilities = list(dict.fromkeys(side.utility for side in (*comparison.old, *comparison.new)))
    if not utilities:
        return []
    return [
        Heading(f"Changes: {' to '.join(utilities)}", 1),
        Paragraph(f"Old: {_sides_text(comparison.old, with_utility=len(utilities) > 1)}"),
        Paragraph(f"New: {_sides_text(comparison.new, with_utility=len(utilities) > 1)}"),
    ]


def rate_blocks(comparison: Comparison, quote: Quoter | None = None) -> list[Block]:
    headline = headline_date(comparison)
    blocks: list[Block] = []
    for name, changes in by_service(comparison.of("rate"), lambda c: tuple(_row(c, headline))).items():
        starts = {change.effective for change in changes}
        day = starts.pop() if len(starts) == 1 else headline
        blocks += [Heading(name + _date_suffix(comparison, day), 3), _table("Charge", changes, day, quote)]
    return blocks


def _date_suffix(comparison: Comparison, day: date | None) -> str:
    if day is None:
        return ""
    if comparison.is_proposal:
        return f", proposed for {day}"
    return f", upcoming on {day}" if comparison.is_ahead(day) else f", effective {day}"


def totals_text(totals: Totals) -> str:
    if not totals.difference:
        return f"{dollars(totals.new)}, unchanged"
    percent = "" if totals.percent is None else f" ({percent_text(totals.percent)})"
    return f"{dollars(totals.old)} to {dollars(totals.new)}{percent}"


def impact_rows(comparison: Comparison) -> list[tuple[str, Impact]]:
    """Return each bill impact with a name for its customers.

    A territory that all share is left to the headings above.
    """
    rows: list[Impact | Change] = [*comparison.impacts, *comparison.of("rate")]
    shared = len({scope_of(row)._replace(classes=(), areas=(), variant=None) for row in rows if row.area}) == 1
    nowhere: dict[str, Any] = {"territory": (), "divisions": (), "excluded_cities": ()}
    impacts = [replace(impact, **nowhere) if shared else impact for impact in comparison.impacts]
    groups = by_service(impacts, lambda i: (i.tier, i.usage, i.base, i.with_surcharges))
    return [
        (
            ", ".join(filter(None, (name.replace(", inside and outside the city", ""), impact.tier, impact.usage))),
            impact,
        )
        for name, group in groups.items()
        for impact in group
    ]


def bill_doubts_of(comparison: Comparison) -> list[Caveat]:
    """Return the doubts on a comparison's bills, but for those that it gives under "Not compared"."""
    return not_among((doubt for impact in comparison.impacts for doubt in impact.caveats), comparison.doubts)


def impact_blocks(comparison: Comparison) -> list[Block]:
    rows = [[name, totals_text(i.base), totals_text(i.with_surcharges)] for name, i in impact_rows(comparison)]
    flags = sentences(bill_doubts_of(comparison))
    table = Table(["Customer", "Base rates", "With surcharges"], rows)
    if flags:
        return [table, Bullets(flags, "warning")]
    return [table] if rows else []


def table_blocks(comparison: Comparison, category: str, quote: Quoter | None = None) -> list[Block]:
    """Return the table of one category of changes, or nothing if it has none."""
    first = {"service_charge": "Service", "term": "Term", "filing": "Detail"}[category]
    changes = [change for change in comparison.changes if change.category == category]
    if category == "filing":
        changes = _listed_details(changes, comparison)
    if not changes:
        return []
    table = _table(first, changes, headline_date(comparison), quote, comparison.tariff_count)
    return _as_price_list(table, changes) if category == "service_charge" else [table]


def _listed_details(changes: list[Change], comparison: Comparison) -> list[Change]:
    if max(len(comparison.old), len(comparison.new)) > 1:
        # The header lists these, and pair by pair they would only repeat it.
        changes = [change for change in changes if change.label not in ("Tariff", "Effective", "Received")]
    return sorted(changes, key=lambda change: (change.kind or "", change.label))


def _as_price_list(table: Table, changes: Sequence[Change]) -> list[Block]:
    """Return the table of fees, as a plain price list if one side states none, since that column would say nothing."""
    sides = {"New" if change.old else "Old" for change in changes}
    if len(sides) > 1 or any(change.action != "not_stated" for change in changes):
        return [table]
    silent = sides.pop()
    silent_column = table.header.index(silent)
    header, *rows = ([*row[:silent_column], *row[silent_column + 1 :]] for row in (table.header, *table.rows))
    charges = count(len({change.schedule for change in changes}), "charge")
    lead = (
        f"The {silent.lower()} tariff lists none, which does not prove that none were charged. The other has {charges}:"
    )
    return [Paragraph(lead), Table([header[0], "Price", *header[2:]], rows, aside=table.aside)]


def detail_blocks(comparison: Comparison, *, can_fold: bool) -> list[Block]:
    """Return the changes in the filing's details.

    Beside other changes, many renames and form fields are folded away, or else only summed up.
    """
    trivia = tuple(filter(is_trivia, comparison.of("filing")))
    if len(trivia) <= _FEW or len(comparison.of("filing")) == len(comparison.changes):
        return table_blocks(comparison, "filing")
    rest = tuple(change for change in comparison.changes if not is_trivia(change))
    blocks = table_blocks(replace(comparison, changes=rest), "filing")
    if can_fold:
        return [*blocks, Fold(trivia_summary(trivia), table_blocks(replace(comparison, changes=trivia), "filing"))]
    return [*blocks, Paragraph(f"{trivia_summary(trivia)} (see --category filing).", "muted")]


def _outcome_blocks(comparison: Comparison, *, has_rate_changes: bool, level: int) -> list[Block]:
    """Return the effect on bills, or else a sentence that says nothing changed, or no blocks if neither is known."""
    is_partial = bool(comparison.doubts)
    if not comparison.changes and comparison.new:
        moves_a_bill = any(change.total.difference for change in comparison.bill_changes)
        unchanged = "No changes to the filed rates and terms." if moves_a_bill else "No changes."
        return [Paragraph("What could be compared is the same." if is_partial else unchanged)]
    if not comparison.impacts:
        return []
    if not has_rate_changes:
        return [Paragraph("The rates that could be compared are the same." if is_partial else "No rate changed.")]
    return [Heading("Monthly bill, without gas cost, taxes or yearly fees", level), *impact_blocks(comparison)]


def not_compared_lines(doubts: Iterable[Caveat]) -> list[str]:
    return list(dict.fromkeys(f"Not compared: {gap_of(doubt)}." for doubt in doubts))


def body_blocks(
    comparison: Comparison,
    *,
    brief: bool = False,
    noise: bool = False,
    quote: Quoter | None = None,
    folded: bool = False,
) -> list[Block]:
    """Return all of a comparison below its header.

    `brief` only counts the changes in wording, `noise` lists the likely scan damage, `quote` gives a figure's source,
    and `folded` leaves only rates and bills in view.
    """
    blocks = rate_blocks(comparison, quote)
    blocks += _outcome_blocks(comparison, has_rate_changes=bool(blocks), level=3 if folded else 2)
    if comparison.doubts:
        blocks.append(Bullets(not_compared_lines(comparison.doubts), "warning"))
    blocks += bill_change_blocks(comparison.bill_changes, said=comparison.doubts + bill_doubts_of(comparison))
    if remarks := sentences(comparison.caveats, "note"):
        blocks.append(Bullets(remarks, "muted"))
    for title, section in (
        ("Service charges", table_blocks(comparison, "service_charge", quote)),
        ("Terms", table_blocks(comparison, "term")),
        ("Filing details", detail_blocks(comparison, can_fold=folded or not brief)),
        ("Wording", wording_blocks(comparison, brief=brief, noise=noise)),
    ):
        if section:
            blocks += [Fold(title, section)] if folded else [Heading(title), *section]
    return blocks
