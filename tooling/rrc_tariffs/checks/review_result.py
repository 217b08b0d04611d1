"""Defines the result of a review: a branch's changes, by what they mean, and its findings."""

from datetime import date
from typing import Literal

from msgspec import Struct

from ..diff.changes import Comparison
from ..diff.decisions import Decided
from ..diff.gas_cost_groups import GasCostGroup
from ..history.rates_in_force import ServiceRates
from .registry import Finding
from .unconfirmed import Unconfirmed

ItemKind = Literal["new_filing", "new_gas_cost", "settlement", "correction", "ending", "deletion", "other"]


class Item(Struct, frozen=True, kw_only=True):
    """One change in a branch. `on_successors` is what a back-dated filing does to those that follow it.

    `unchecked` says why its figures could not be held against their source. `unconfirmed` rest on a draft alone.
    """

    kind: ItemKind
    path: str
    utility: str | None = None
    filing: str | None = None
    effective: date | None = None
    received: date | None = None
    supersedes: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    reason: str | None = None
    comparison: Comparison | None = None
    rates: tuple[ServiceRates, ...] = ()
    on_successors: tuple[Comparison, ...] = ()
    proposed: bool = False
    amends: bool = False
    decisions: tuple[Decided, ...] = ()
    unchecked: tuple[str, ...] = ()
    unconfirmed: tuple[Unconfirmed, ...] = ()


class Review(Struct, frozen=True):
    """A branch's changes and findings.

    `base` is the commit where it left its base, and `onto` the one judged against.

    `gas_cost` groups the new gas cost rows, across the files of each utility.
    """

    base: str
    head: str
    findings: tuple[Finding, ...]
    changes: tuple[Item, ...]
    onto: str = ""
    gas_cost: tuple[GasCostGroup, ...] = ()

    @property
    def passed(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)
