"""Findings and reviews as blocks, and as GitHub annotations."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, groupby

from msgspec.structs import replace

from ..checks import RULES, Finding
from ..checks.review import Item, ItemKind, Review
from ..diff.changes import Figure
from ..history.rate_rows import Rate
from ..history.sources import SourceShelf
from ..model.labels import count
from .answers import services_blocks
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Table, Tone, printable
from .comparison import body_blocks, impact_blocks
from .quotes import quoted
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
_CODE = re.compile(r"`[^`]+`")
_IN_VIEW = 10
_ITEMS_IN_VIEW = 3
_REPEATS_IN_VIEW = 2
_MOST_LISTED = 50


def tally(findings: Sequence[Finding]) -> str:
    totals = Counter(finding.severity for finding in findings)
    return (
        ", ".join(count(totals[name], name) for name in ("error", "warning", "note") if totals[name]) or "no findings"
    )


def finding_blocks(findings: Sequence[Finding]) -> list[Block]:
    blocks: list[Block] = []
    for finding in findings:
        where = f"{finding.path}:{finding.line}"
        place = Paragraph(f"{where}: {finding.severity} [{finding.rule}]", _TONES[finding.severity], [where])
        lines = [finding.message, *([f"Fix: {finding.fix}"] if finding.fix else [])]
        blocks += [place, Bullets(lines, paths=_CODE.findall(finding.fix))]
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
    leading = _leading(review.changes)
    blocks += [block for item in leading for block in _headline_blocks(item)]
    blocks += _unchecked_blocks(review.changes)
    blocks += _review_finding_blocks(review.findings)
    for kind in ("deletion", "correction", "ending", "settlement", "new_filing"):
        items = [item for item in review.changes if item.kind == kind]
        shown = [_item_blocks(item, shelf, has_led=item in leading) for item in items]
        blocks += chain(*shown[:_ITEMS_IN_VIEW])
        if more := shown[_ITEMS_IN_VIEW:]:
            blocks.append(Fold(count(len(more), f"more {_NOUNS[kind]}"), list(chain(*more))))
    return blocks + _trivia_blocks(review.changes)


def _leading(items: Sequence[Item]) -> list[Item]:
    """The first few new filings that say different things, those that move a bill first."""
    compared = [(item, item.comparison) for item in items if item.comparison]
    compared.sort(key=lambda pair: not any(impact.base.difference for impact in pair[1].impacts))
    different: dict[tuple[str | None, str], Item] = {}
    for item, comparison in compared:
        different.setdefault((item.utility, sentence(comparison)), item)
    return list(different.values())[:_ITEMS_IN_VIEW]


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


def _folded_if(is_long: bool, title: str, block: Block) -> Block:
    return Fold(title, [block]) if is_long else block


def _review_finding_blocks(findings: Sequence[Finding]) -> list[Block]:
    """Errors and waivers stay in view. Notes, and warnings that repeat, are folded by rule."""
    errors = [finding for finding in findings if finding.severity == "error"]
    blocks: list[Block] = [Heading("Errors"), *finding_blocks(errors[:_IN_VIEW])] if errors else []
    if more := errors[_IN_VIEW:]:
        blocks.append(Fold(count(len(more), "more error"), _grouped(more[:_MOST_LISTED], len(more))))
    by_rule: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        if finding.severity != "error":
            by_rule.setdefault((finding.severity, finding.rule), []).append(finding)
    if by_rule:
        blocks.append(Heading("Warnings and notes"))
    for (severity, rule), group in by_rule.items():
        is_waived = severity != RULES[rule].severity
        if len(group) <= _REPEATS_IN_VIEW and (severity == "warning" or is_waived):
            blocks += finding_blocks(group)
        else:
            title = f"{count(len(group), 'waived finding' if is_waived else severity)} [{rule}]"
            blocks.append(Fold(title, _grouped(group[:_MOST_LISTED], len(group))))
    return blocks


def _grouped(findings: Sequence[Finding], total: int) -> list[Block]:
    """Each path and each fix is given once."""
    blocks: list[Block] = []
    for path, group in groupby(findings, lambda finding: finding.path):
        blocks += [Paragraph(path, "muted", [path]), Bullets([f"line {f.line}: {f.message}" for f in group])]
    if total > len(findings):
        blocks.append(Paragraph(f"And {total - len(findings)} more, which --format json lists.", "muted"))
    fixes = dict.fromkeys(finding.fix for finding in findings if finding.fix)
    return blocks + [Paragraph(f"Fix: {fix}", paths=_CODE.findall(fix)) for fix in fixes]


def _trivia_blocks(items: Sequence[Item]) -> list[Block]:
    """A file that comes along with a filing is trivia. An edit to one on record, such as a new waiver, is not."""
    others = [item for item in items if item.kind == "other"]
    added = [item.path for item in others if item.details == ("added",)]
    edited = [item for item in others if item.details != ("added",)]
    blocks: list[Block] = []
    if edited:
        lines = Bullets([f"{i.path}: {'; '.join(i.details)}" for i in edited], paths=[i.path for i in edited])
        blocks += [Heading("Other edits"), _folded_if(len(edited) > _IN_VIEW, count(len(edited), "file"), lines)]
    rows: list[Block] = []
    for item in items:
        if item.kind == "new_gas_cost":
            rows += [Paragraph(item.path, "muted", [item.path]), Bullets(item.details)]
    if rows:
        blocks.append(Fold("New gas cost rows", rows))
    if added:
        blocks.append(Fold(f"{count(len(added), 'other file')} added", [Bullets(added, paths=added)]))
    return blocks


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


def _item_blocks(item: Item, shelf: SourceShelf, *, has_led: bool) -> list[Block]:
    """With `has_led`, its sentence and bill stand at the top already."""

    def quote(figure: Figure | Rate) -> str:
        return quoted(figure, item.utility or "", shelf)

    if item.kind == "settlement":
        heading = Heading(f"Settled: {item.path}", paths=[item.path])
        return [heading, *_listed(item.details, "answer"), *_decision_blocks(item, shelf)]
    if item.kind != "new_filing":
        title = _NOUNS[item.kind].capitalize()
        reason = [Paragraph(f"Reason: {item.reason or 'none given'}")] if item.kind == "correction" else []
        return [Heading(f"{title}: {item.path}", paths=[item.path]), *reason, *_listed(item.details, "row")]
    dates = (
        f"Effective {item.effective}" if item.effective else "Undated"
    ) + f", received {item.received or 'on an unknown date'}."
    blocks: list[Block] = [
        Heading(f"New filing: {item.utility}/{item.filing}", paths=[f"{item.utility}/{item.filing}"]),
        Paragraph(f"{dates} {_place_in_record(item)}", paths=item.supersedes),
    ]
    if item.comparison and has_led:
        blocks += body_blocks(replace(item.comparison, impacts=()), quote=quote, folded=True)
    elif item.comparison:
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


def _decision_blocks(item: Item, shelf: SourceShelf) -> list[Block]:
    rows = [
        [
            made.action,
            made.text + (f". Note: {made.note}" if made.note else ""),
            quoted(made, item.utility or "", shelf),
        ]
        for made in item.decisions
    ]
    table = Table(["Decision", "Recorded", "Source"], rows)
    return [Fold(count(len(rows), "decision"), [table]) if len(rows) > _IN_VIEW else table] if rows else []
