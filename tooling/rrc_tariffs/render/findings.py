"""Findings and reviews as blocks, and as GitHub annotations."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from ..checks import Finding
from ..checks.review import Item, ItemKind, Review
from ..diff.changes import Figure
from ..diff.decisions import Decided
from ..history.rate_rows import Rate
from ..history.sources import SourceShelf
from ..model import Source
from ..model.labels import count
from .answers import services_blocks
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Table, Tone, printable
from .comparison import body_blocks
from .sentences import sentence

_TONES: dict[str, Tone] = {"error": "bad", "warning": "warning", "note": "muted"}
_NOUNS: dict[ItemKind, str] = {
    "new_filing": "new filing",
    "new_gas_cost": "gas cost update",
    "settlement": "settlement",
    "correction": "correction",
    "ending": "ended tariff",
    "deletion": "deletion",
    "other": "other edit",
}
_IN_VIEW = 10
_EXCERPT = 45


def tally(findings: Sequence[Finding]) -> str:
    totals = Counter(finding.severity for finding in findings)
    return (
        ", ".join(count(totals[name], name) for name in ("error", "warning", "note") if totals[name]) or "no findings"
    )


def finding_blocks(findings: Sequence[Finding]) -> list[Block]:
    blocks: list[Block] = []
    for finding in findings:
        place = Paragraph(
            f"{finding.path}:{finding.line}: {finding.severity} [{finding.rule}]", _TONES[finding.severity]
        )
        blocks += [place, Bullets([finding.message, *([f"Fix: {finding.fix}"] if finding.fix else [])])]
    return blocks


def check_blocks(findings: Sequence[Finding]) -> list[Block]:
    return [*finding_blocks(findings), Paragraph(f"Checked: {tally(findings)}.")]


def annotations(findings: Sequence[Finding]) -> str:
    """Errors come first, since a step shows only ten of each severity."""

    def data(text: str) -> str:
        return printable(text).replace("%", "%25").replace("##[", "## [")

    def value(text: str) -> str:
        return data(text).replace(":", "%3A").replace(",", "%2C")

    return "\n".join(
        f"::{'notice' if f.severity == 'note' else f.severity} file={value(f.path)},line={f.line},title={value(f.rule)}"
        f"::{data(f'{f.message}. {f.fix}'.strip())}"
        for f in findings
    )


def review_blocks(review: Review, shelf: SourceShelf) -> list[Block]:
    kinds = Counter(item.kind for item in review.changes)
    changes = (
        ", ".join(count(kinds[kind], noun) for kind, noun in _NOUNS.items() if kinds[kind]) or "no change to the record"
    )
    verdict = "Review passed" if review.passed else "Review failed"
    blocks: list[Block] = [Heading(f"{verdict}: {changes}; {tally(review.findings)}", 1)]
    blocks += finding_blocks(review.findings[:_IN_VIEW])
    if more := review.findings[_IN_VIEW:]:
        blocks.append(Fold(count(len(more), "more finding"), finding_blocks(more)))
    for kind in ("deletion", "correction", "ending", "settlement", "new_filing", "new_gas_cost"):
        blocks += [block for item in review.changes if item.kind == kind for block in _item_blocks(item, shelf)]
    others = [f"{item.path}: {'; '.join(item.details)}" for item in review.changes if item.kind == "other"]
    return [*blocks, Heading("Other edits"), *_listed(others, "file")] if others else blocks


def _listed(lines: Sequence[str], noun: str) -> list[Block]:
    return (
        [Fold(count(len(lines), noun), [Bullets(lines)]) if len(lines) > _IN_VIEW else Bullets(lines)] if lines else []
    )


def _place_in_record(item: Item) -> str:
    if item.proposed:
        return "A proposal: in force on no date."
    if item.supersedes:
        return f"{'Amends' if item.amends else 'Supersedes'} {', '.join(item.supersedes)}."
    return "Joins the rates on record." if item.comparison else "First on record."


def _item_blocks(item: Item, shelf: SourceShelf) -> list[Block]:
    def quote(figure: Figure | Rate) -> str:
        return _quote(figure, item.utility or "", shelf)

    if item.kind == "settlement":
        return [Heading(f"Settled: {item.path}"), *_listed(item.details, "answer"), *_decision_blocks(item, shelf)]
    if item.kind != "new_filing":
        title = "New gas cost rows" if item.kind == "new_gas_cost" else _NOUNS[item.kind].capitalize()
        reason = [Paragraph(f"Reason: {item.reason or 'none given'}")] if item.kind == "correction" else []
        return [Heading(f"{title}: {item.path}"), *reason, *_listed(item.details, "row")]
    dates = (
        f"Effective {item.effective}" if item.effective else "Undated"
    ) + f", received {item.received or 'on an unknown date'}."
    blocks: list[Block] = [
        Heading(f"New filing: {item.utility}/{item.filing}"),
        Paragraph(f"{dates} {_place_in_record(item)}"),
    ]
    if item.comparison:
        blocks += [Paragraph(sentence(item.comparison)), *body_blocks(item.comparison, quote=quote, folded=True)]
    blocks += services_blocks(item.rates, quote)
    if item.decisions:
        blocks += [Heading("Decided by a person", 3), *_decision_blocks(item, shelf)]
    for comparison in item.on_successors:
        title = f"Back-dated: {', '.join(side.id for side in comparison.new)} now follows this filing"
        blocks += [
            Heading(title, 3),
            Paragraph(sentence(comparison)),
            Fold("That change in full", body_blocks(comparison, folded=True)),
        ]
    return blocks


def _as_printed(amount: Decimal) -> tuple[Decimal, Decimal]:
    """In dollars, or in cents."""
    return abs(amount), abs(amount).scaleb(2)


def _decision_blocks(item: Item, shelf: SourceShelf) -> list[Block]:
    rows = [
        [
            made.action,
            made.text + (f". Note: {made.note}" if made.note else ""),
            _quote(made, item.utility or "", shelf),
        ]
        for made in item.decisions
    ]
    table = Table(["Decision", "Recorded", "Source"], rows)
    return [Fold(count(len(rows), "decision"), [table]) if len(rows) > _IN_VIEW else table] if rows else []


def _quote(figure: Figure | Rate | Decided, utility: str, shelf: SourceShelf) -> str:
    """The citation, with the words around the figure where the source is at hand."""
    position = figure.line or figure.page
    place = f"{'line' if figure.line else 'page'} {position}" if position else ""
    texts = shelf.texts(utility, Source(figure.source, figure.sha256)) if figure.source and figure.sha256 else None
    if not texts or not position or position > len(texts):
        return place
    text = " ".join(texts[position - 1].replace("\\$", "$").replace("<br>", " ").split())
    numbers = re.finditer(r"\d[\d,]{0,20}(?:\.\d+)?|\.\d+", text)
    at = next(
        (
            m.span()
            for m in numbers
            if figure.amount is not None and Decimal(m[0].replace(",", "")) in _as_printed(figure.amount)
        ),
        (0, _EXCERPT),
    )
    start, end = max(at[0] - _EXCERPT, 0), at[1] + _EXCERPT // 3
    words = text[start:end].split()[start > 0 : -1 if end < len(text) else None]
    return f'{place}: "{"..." * (start > 0)}{" ".join(words)}{"..." * (end < len(text))}"'
