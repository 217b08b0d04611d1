"""This module lays out a review as blocks, for the comment on a pull request and for `tariffs review`.

The verdict and what needs checking come first, then the headline changes, the findings, and each changed file.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, groupby

from msgspec.structs import replace

from ..checks.review_result import Item, ItemKind, Review
from ..diff.changes import Change, Figure, text_of
from ..history.rate_rows import Rate
from ..history.sources import SourceReader
from ..model.labels import count
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Table
from .comparison import body_blocks, impact_blocks
from .findings import IN_VIEW, folded_finding_blocks, tally
from .gas_cost_groups import short_gas_cost_blocks
from .quotes import quoted
from .rates_in_force import services_blocks
from .sentences import headline_impact, sentence
from .unconfirmed import unconfirmed_blocks

_NOUNS: dict[ItemKind, str] = {
    "new_filing": "new filing",
    "new_gas_cost": "gas cost update",
    "settlement": "settlement",
    "correction": "correction",
    "ending": "ended tariff",
    "deletion": "deletion",
    "other": "other edit",
}
_ITEMS_IN_VIEW = 3


def review_blocks(review: Review, documents: SourceReader) -> list[Block]:
    blocks: list[Block] = [Heading(_verdict(review), 1), *unconfirmed_blocks(review.changes, documents)]
    different = _headline_items(review.changes)
    headlines = different[:_ITEMS_IN_VIEW]
    for item in headlines:
        blocks += _headline_blocks(item)
    if len(different) > len(headlines):
        blocks.append(Paragraph(f"Those are the largest {len(headlines)} of {len(different)} changes.", "muted"))
    blocks += _unchecked_blocks(review.changes)
    blocks += folded_finding_blocks(review.findings)
    for kind in ("deletion", "correction", "ending", "settlement", "new_filing"):
        items = [item for item in review.changes if item.kind == kind]
        shown = []
        for original, (item, note) in zip(items, _without_repeated_changes(items), strict=True):
            shown.append([*_item_blocks(item, documents, has_headline=original in headlines), *note])
        blocks += chain(*shown[:_ITEMS_IN_VIEW])
        if more := shown[_ITEMS_IN_VIEW:]:
            blocks.append(Fold(count(len(more), f"more {_NOUNS[kind]}"), list(chain(*more))))
    return blocks + _gas_cost_blocks(review) + _trivia_blocks(review.changes)


def _without_repeated_changes(items: Sequence[Item]) -> Iterator[tuple[Item, list[Block]]]:
    """Yield each item without the fees, terms and wording that an earlier tariff has too, and a note on those."""
    said: dict[object, str | None] = {}
    for item in items:
        if item.comparison is None:
            yield item, []
            continue
        own: list[tuple[Change, str | None]] = []
        shared: list[tuple[Change, str | None]] = []
        for change in item.comparison.changes:
            label = None if change.category == "wording" else change.label
            key = item.utility, change.category, label, text_of(change.old), text_of(change.new), change.redline
            first = item.filing if change.category in ("rate", "filing") else said.setdefault(key, item.filing)
            (own if first == item.filing else shared).append((change, first))
        names = [name for name in dict.fromkeys(first for _, first in shared) if name]
        note = f"{count(len(shared), 'change')} of fees, terms and wording, as shown for {', '.join(names)}."
        comparison = replace(item.comparison, changes=tuple(change for change, _ in own))
        if shared and own:
            yield replace(item, comparison=comparison), [Paragraph(f"It also has {note}", "muted", names)]
        else:
            yield item, []


def _verdict(review: Review) -> str:
    kinds = Counter(item.kind for item in review.changes)
    changes = ", ".join(count(kinds[kind], noun) for kind, noun in _NOUNS.items() if kinds[kind])
    verdict = "Review passed" if review.passed else "Review failed"
    return f"{verdict}: {changes or 'no change to the record'}; {tally(review.findings)}"


def _headline_items(items: Sequence[Item]) -> list[Item]:
    """Return the new filings that say different things, starting with the largest move in base rates."""
    different: dict[tuple[str | None, str], Item] = {}
    for item in sorted(items, key=_largest_move, reverse=True):
        if item.comparison:
            different.setdefault((item.utility, sentence(item.comparison)), item)
    return list(different.values())


def _largest_move(item: Item) -> tuple[bool, Decimal]:
    """Return whether a filing moves base rates, and the percentage by which it moves those that its headline quotes."""
    impact = headline_impact(item.comparison) if item.comparison else None
    return (bool(impact.base.difference), abs(impact.base.percent or Decimal(0))) if impact else (False, Decimal(0))


def _headline_blocks(item: Item) -> list[Block]:
    if item.comparison is None:
        return []
    name = f"{item.utility}/{item.filing}"
    blocks: list[Block] = [Paragraph(sentence(item.comparison))]
    if item.comparison.impacts and item.comparison.of("rate"):
        caption = Paragraph(f"Monthly bill under {name}, without gas cost, taxes or yearly fees:", "muted", [name])
        blocks += [caption, *impact_blocks(item.comparison)]
    return blocks


def _unchecked_blocks(items: Sequence[Item]) -> list[Block]:
    """Return a warning on the files whose figures were not checked against a source, or nothing if all were."""
    files: dict[str, dict[str, None]] = {}
    for item in items:
        for reason in item.unchecked if item.kind not in ("ending", "other") else ():
            files.setdefault(reason, {})[item.path] = None
    if not files:
        return []
    paths = list({path: None for group in files.values() for path in group})
    lines = [f"{reason}: {', '.join(group)}" for reason, group in files.items()]
    said = (
        f"The figures of {count(len(paths), 'file')} were not checked against their source. "
        "Keep the documents in the archive, or pass --sources DIR."
    )
    listed = Bullets(lines, "warning", paths)
    return [Heading("Not checked", 2), Paragraph(said, "warning"), _folded_if(len(paths) > 2, "Which, and why", listed)]


def _trivia_blocks(items: Sequence[Item]) -> list[Block]:
    """Return the other changed files.

    One that comes along with a filing is folded away. An edit to one on record, such as a new waiver, is shown.
    """
    others = [item for item in items if item.kind == "other"]
    added = [item.path for item in others if item.details == ("added",)]
    edited = [item for item in others if item.details != ("added",)]
    blocks = _edit_blocks(edited)
    if added:
        blocks.append(Fold(f"{count(len(added), 'other file')} added", [Bullets(added, paths=added)]))
    return blocks


def _edit_blocks(edited: Sequence[Item]) -> list[Block]:
    if not edited:
        return []
    lines = [f"{item.path}: {'; '.join(item.details)}" for item in edited]
    listed = Bullets(lines, paths=[item.path for item in edited])
    return [Heading("Other edits"), *_folded_if_many(listed, len(edited), "file")]


def _gas_cost_blocks(review: Review) -> list[Block]:
    blocks: list[Block] = []
    for utility, groups in groupby(review.gas_cost, key=lambda group: group.utility):
        files = [item for item in review.changes if item.kind == "new_gas_cost" and item.utility == utility]
        rows = count(sum(len(item.details) for item in files), "new row")
        said = f"{rows} in {count(len(files), 'file')}. `--format json` lists every row and name."
        blocks += [Heading(f"New gas cost: {utility}"), *short_gas_cost_blocks(list(groups)), Paragraph(said, "muted")]
    return blocks


def _item_blocks(item: Item, documents: SourceReader, *, has_headline: bool) -> list[Block]:
    if item.kind == "new_filing":
        return _new_filing_blocks(item, documents, has_headline=has_headline)
    if item.kind == "settlement":
        heading = Heading(f"Settled: {item.path}", paths=[item.path])
        return [heading, *_listed(item.details, "answer"), *_decision_blocks(item, documents)]
    blocks: list[Block] = [Heading(f"{_NOUNS[item.kind].capitalize()}: {item.path}", paths=[item.path])]
    if item.kind == "correction":
        blocks.append(Paragraph(f"Reason: {item.reason or 'none given'}"))
    return blocks + _listed(item.details, "row")


def _new_filing_blocks(item: Item, documents: SourceReader, *, has_headline: bool) -> list[Block]:
    """Return all about one new filing. With `has_headline`, its sentence and bill stand at the top already."""

    def quote(figure: Figure | Rate, label: str = "") -> str:
        return quoted(figure, figure.label if isinstance(figure, Rate) else label, item.utility or "", documents)

    name = f"{item.utility}/{item.filing}"
    blocks: list[Block] = [
        Heading(f"New filing: {name}", paths=[name]),
        Paragraph(f"{_dates(item)} {_place_in_record(item)}", paths=item.supersedes),
    ]
    if item.comparison and has_headline:
        blocks += body_blocks(replace(item.comparison, impacts=()), quote=quote, folded=True)
    elif item.comparison:
        blocks += [Paragraph(sentence(item.comparison)), *body_blocks(item.comparison, quote=quote, folded=True)]
    blocks += services_blocks(item.rates, quote)
    if item.decisions:
        blocks += [Heading("Decided by a person", 3), *_decision_blocks(item, documents)]
    for comparison in item.on_successors:
        title = f"Back-dated: {', '.join(side.id for side in comparison.new)} now follows this filing"
        blocks += [
            Heading(title, 3),
            Paragraph(sentence(comparison)),
            Fold("That change in full", body_blocks(comparison, folded=True)),
        ]
    return blocks


def _dates(item: Item) -> str:
    effective = f"Effective {item.effective}" if item.effective else "Undated"
    return f"{effective}, received {item.received or 'on an unknown date'}."


def _place_in_record(item: Item) -> str:
    if item.proposed:
        return "A proposal: in force on no date."
    if item.supersedes:
        return f"{'Amends' if item.amends else 'Supersedes'} {', '.join(item.supersedes)}."
    return "Joins the rates on record." if item.comparison else "First on record."


def _decision_blocks(item: Item, documents: SourceReader) -> list[Block]:
    rows = [
        [
            made.action,
            made.text + (f". Note: {made.note}" if made.note else ""),
            quoted(made, made.text, item.utility or "", documents),
        ]
        for made in item.decisions
    ]
    return _folded_if_many(Table(["Decision", "Recorded", "Source"], rows), len(rows), "decision")


def _folded_if(is_long: bool, title: str, block: Block) -> Block:
    return Fold(title, [block]) if is_long else block


def _folded_if_many(block: Block, entries: int, noun: str) -> list[Block]:
    if not entries:
        return []
    return [_folded_if(entries > IN_VIEW, count(entries, noun), block)]


def _listed(lines: Sequence[str], noun: str) -> list[Block]:
    return _folded_if_many(Bullets(lines), len(lines), noun)
