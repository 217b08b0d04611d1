"""The registry of rules. A rule is a function that yields issues, registered under a stable ID."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from msgspec import Struct

from ..model import Waiver
from ..store.yaml_read import Trail
from .subject import Subject

Severity = Literal["error", "warning", "note"]


class Issue(NamedTuple):
    """`path` is within the archive, and `trail` leads to the place in that file. A `fix` replaces the rule's."""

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
    """One without `find` is reported while files are loaded, or by `review`."""

    id: str
    severity: Severity
    summary: str
    fix: str
    waivable: bool = False
    find: Finder | None = None

    def finding(
        self, path: str, line: int, message: str, waivers: Iterable[Waiver] = (), fix: str | None = None
    ) -> Finding:
        """A waived one is a note that gives the reason."""
        reason = next((waiver.reason for waiver in waivers if waiver.rule == self.id), None)
        if reason and self.waivable:
            return Finding(self.id, "note", path, line, f"{message} (waived: {reason})", "")
        return Finding(self.id, self.severity, path, line, message, fix or self.fix)


RULES: dict[str, Rule] = {}


def declare(rule_id: str, severity: Severity, summary: str, fix: str, *, waivable: bool = False) -> Rule:
    RULES[rule_id] = Rule(rule_id, severity, summary, fix, waivable)
    return RULES[rule_id]


def rule(
    rule_id: str, severity: Severity, summary: str, fix: str, *, waivable: bool = True
) -> Callable[[Finder], Finder]:
    def register(find: Finder) -> Finder:
        RULES[rule_id] = Rule(rule_id, severity, summary, fix, waivable, find)
        return find

    return register
