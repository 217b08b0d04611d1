"""Defines rules, issues and findings, and keeps the registry of rules.

A rule is a function, registered under a stable ID, that yields issues. An issue becomes a finding once it has its rule,
severity and line.
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from msgspec import Struct

from ..model import Waiver
from ..store.yaml_read import Trail
from .subject import Subject

Severity = Literal["error", "warning", "note"]


class Issue(NamedTuple):
    """A fault that a rule found.

    `path` is within the archive, and `trail` is the keys and indexes that lead to the place in that file. A `fix`
    replaces the rule's.
    """

    path: str
    trail: Trail
    message: str
    fix: str | None = None


class Finding(Struct, frozen=True):
    rule: str
    severity: Severity
    path: str
    line: int
    message: str
    fix: str


Finder = Callable[[Subject], Iterable[Issue]]


class Rule(NamedTuple):
    """One rule. If it has no `find`, it is reported while files are loaded, or by `review`."""

    id: str
    severity: Severity
    summary: str
    fix: str
    waivable: bool = False
    find: Finder | None = None

    def finding(
        self, path: str, line: int, message: str, waivers: Iterable[Waiver] = (), fix: str | None = None
    ) -> Finding:
        """Return a finding of this rule. If it is waived, the finding is a note that gives the reason."""
        reason = next((waiver.reason for waiver in waivers if waiver.rule == self.id), None)
        if reason and self.waivable:
            return Finding(self.id, "note", path, line, f"{message} (waived: {reason})", "")
        return Finding(self.id, self.severity, path, line, message, fix or self.fix)


RULES: dict[str, Rule] = {}


def declare(rule_id: str, severity: Severity, summary: str, fix: str, *, waivable: bool = False) -> Rule:
    """Register and return a rule that has no function, because other code reports it."""
    RULES[rule_id] = Rule(rule_id, severity, summary, fix, waivable)
    return RULES[rule_id]


def rule(
    rule_id: str, severity: Severity, summary: str, fix: str, *, waivable: bool = True
) -> Callable[[Finder], Finder]:
    """Return a decorator that registers a function as a rule."""

    def register(find: Finder) -> Finder:
        RULES[rule_id] = Rule(rule_id, severity, summary, fix, waivable, find)
        return find

    return register
