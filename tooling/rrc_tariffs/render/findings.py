"""This module lays out the findings of `tariffs check` as blocks, and as GitHub annotations."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ..checks import RULES, Finding
from ..model.labels import count
from .blocks import Block, Bullets, Fold, Heading, Paragraph, Tone, printable

_TONES: dict[str, Tone] = {"error": "bad", "warning": "warning", "note": "muted"}
_CODE = re.compile(r"`[^`]+`")
IN_VIEW = 10
_REPEATS_IN_VIEW = 2
_MOST_LISTED = 50


def tally(findings: Sequence[Finding]) -> str:
    """Return a count of the findings, such as `1 error, 2 warnings`, or `no findings`."""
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
    """Return a GitHub workflow command for each finding, in the order given.

    Errors should come first, since a step shows only ten of each severity.
    """
    return "\n".join(map(_annotation, findings))


def _annotation(finding: Finding) -> str:
    command = "notice" if finding.severity == "note" else finding.severity
    place = f"file={_as_property(finding.path)},line={finding.line},title={_as_property(finding.rule)}"
    message = f"{finding.message}. {finding.fix}".strip()
    return f"::{command} {place}::{_as_data(message)}"


def _as_data(text: str) -> str:
    """Return text escaped for the message of a workflow command."""
    return printable(text).replace("%", "%25").replace("##[", "## [")


def _as_property(text: str) -> str:
    """Return text escaped for a property of a workflow command."""
    return _as_data(text).replace(":", "%3A").replace(",", "%2C")


def folded_finding_blocks(findings: Sequence[Finding]) -> list[Block]:
    """Return the findings for a review.

    Errors and waivers stay in view. Notes, and warnings that repeat, are folded by rule.
    """
    blocks = _error_blocks([finding for finding in findings if finding.severity == "error"])
    by_rule: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        if finding.severity != "error":
            by_rule.setdefault((finding.severity, finding.rule), []).append(finding)
    if by_rule:
        blocks.append(Heading("Warnings and notes"))
    for (severity, rule), group in by_rule.items():
        blocks += _rule_blocks(severity, rule, group)
    return blocks


def _error_blocks(errors: Sequence[Finding]) -> list[Block]:
    if not errors:
        return []
    blocks: list[Block] = [Heading("Errors"), *finding_blocks(errors[:IN_VIEW])]
    if more := errors[IN_VIEW:]:
        blocks.append(Fold(count(len(more), "more error"), _grouped_by_path(more)))
    return blocks


def _rule_blocks(severity: str, rule: str, findings: Sequence[Finding]) -> list[Block]:
    is_waived = severity != RULES[rule].severity
    if len(findings) <= _REPEATS_IN_VIEW and (severity == "warning" or is_waived):
        return finding_blocks(findings)
    noun = "waived finding" if is_waived else severity
    return [Fold(f"{count(len(findings), noun)} [{rule}]", _grouped_by_path(findings))]


def _grouped_by_path(findings: Sequence[Finding]) -> list[Block]:
    """Return a compact list of findings, in which each path and each fix is given once."""
    listed, unlisted = findings[:_MOST_LISTED], findings[_MOST_LISTED:]
    blocks: list[Block] = []
    for path, group in groupby(listed, lambda finding: finding.path):
        blocks += [Paragraph(path, "muted", [path]), Bullets([f"line {f.line}: {f.message}" for f in group])]
    if unlisted:
        blocks.append(Paragraph(f"And {len(unlisted)} more, which --format json lists.", "muted"))
    fixes = dict.fromkeys(finding.fix for finding in listed if finding.fix)
    return blocks + [Paragraph(f"Fix: {fix}", paths=_CODE.findall(fix)) for fix in fixes]
