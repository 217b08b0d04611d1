"""Finds the errors in a utility's records, on disk or as staged, so that `error_causes.py` can tell which are new.

It runs the error rules of `check`, and also looks for two prices for one customer and for charges that nobody pays.
"""

from collections.abc import Iterator
from datetime import date
from itertools import combinations

from ...checks import RULES
from ...checks.registry import Issue
from ...checks.subject import Subject
from ...checks.unpaid import unpaid_rider
from ...history.filed import FiledCharge
from ...history.restatements import counted_once
from ...history.same_charge import share_usage, tier_key
from ...history.sources import SourceReader
from ...intake.staging import Staging
from ...model import Charge
from ...model.labels import charge_label, rate
from ...model.scope import Scope
from ...store import Store
from ...store.yaml_load import R
from ..staged.schedules import overlap

# Saving raises the archive's format if need be, and each decision has been checked against its source already.
_NOT_RUN = ("format", "source-hash", "citation")
_TWO_PRICES, _NOBODY_PAYS, _UNPAID_RIDER = "two-prices", "nobody-pays", "unpaid-rider"


class _StagedTree:
    """Lists and reads files as they would be once the staged moves and removals are written."""

    def __init__(self, staging: Staging) -> None:
        self._staging = staging

    def shown(self, path: str) -> str:
        return self._staging.store.tree.shown(path)

    def read(self, path: str, limit: int) -> bytes | None:
        return self._staging.store.tree.read(self._staging.origin(path), limit)

    def names(self, folder: str) -> list[str]:
        inside = [p for p in self._staging.paths(folder.partition("/")[0]) if p.startswith(f"{folder}/")]
        return sorted({path.removeprefix(f"{folder}/").partition("/")[0] for path in inside})


class StagedStore(Store):
    """A utility's records as they would be once the staged changes are written."""

    def __init__(self, staging: Staging) -> None:
        super().__init__(staging.store.root, _StagedTree(staging))
        self._staging = staging

    def utilities(self) -> list[str]:
        return self._staging.utilities()

    def load(self, path: str, model: type[R]) -> R | None:
        return self._staging.get(path, model)


def errors_in(store: Store, utility: str, source_reader: SourceReader) -> list[tuple[str, Issue]]:
    """Return a utility's errors that are not waived, each with its rule's ID."""
    subject = Subject(store, utility, store.settings, source_reader)
    found = [(_TWO_PRICES, issue) for issue in _second_prices(subject)]
    found += [(_NOBODY_PAYS, issue) for issue in _unpaid_charges(subject)]
    for rule in RULES.values():
        if rule.find and rule.severity == "error" and rule.id not in _NOT_RUN:
            issues = (
                issue for issue in rule.find(subject) if not (rule.waivable and _is_waived(subject, issue, rule.id))
            )
            found += [(rule.id, issue) for issue in issues]
    return found


def _unpaid_charges(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, schedule, charge in subject.charges:
        if not Scope.of_charge(charge).overlaps(Scope.of_schedule(schedule)):
            label = charge_label(charge).lower()
            yield Issue(path, trail, f"nobody would pay the {label}, which is for other customers than {schedule.id}")


def unpaid_riders_in(store: Store, utility: str, source_reader: SourceReader) -> list[tuple[str, Issue]]:
    """Return the riders that no customer pays. With no base rates on record at all, that is no fault of theirs."""
    subject = Subject(store, utility, store.settings, source_reader)
    has_base_rates = any(own.role == "base" for filing in subject.filings.values() for own in filing.schedules)
    issues = unpaid_rider(subject) if has_base_rates else ()
    return [(_UNPAID_RIDER, issue) for issue in issues if not _is_waived(subject, issue, _UNPAID_RIDER)]


def _is_waived(subject: Subject, issue: Issue, rule_id: str) -> bool:
    return any(waiver.rule == rule_id for waiver in getattr(subject.records.get(issue.path), "waivers", ()))


def _second_prices(subject: Subject) -> Iterator[Issue]:
    """Yield an error for each of two base rates that one customer would pay as the same charge.

    `check` sees only exact repeats, but a bill is refused wherever this happens.
    """
    for path, filing in subject.filings.items():
        for service in subject.record.history.services_in(filing):
            stated = (f for own in (service.base, *service.riders) for f in own.charges_for(service.scope))
            base_rates = [filed for filed in counted_once(list(stated), date.max) if filed.is_base_rate]
            for pair in combinations(base_rates, 2):
                if _conflict(*pair):
                    prices = " and ".join(rate(a.charge.amount, a.charge.unit) for a in pair)
                    message = (
                        f"{service.scope.customers.lower()} would have two prices for the "
                        f"{charge_label(pair[0].charge).lower()}, {prices}; tell them apart by `classes`, `area`, "
                        "`variant`, `tier`, block or dates, or say that one is `proposed`, a part or no rate"
                    )
                    yield from (Issue(path, subject.trail_of(a.charge), message) for a in pair)


def _conflict(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether one bill would carry both as the same charge."""
    if one.start != other.start or not _are_one_charge(one, other):
        return False
    return _share_customers(one.charge, other.charge) and share_usage(one.charge, other.charge)


def _are_one_charge(one: FiledCharge, other: FiledCharge) -> bool:
    ours, theirs = one.charge, other.charge
    if ours.kind != theirs.kind or ours.included_in or theirs.included_in:
        return False
    if ours.kind != "volumetric":
        return True
    same_name = (ours.name or "").casefold() == (theirs.name or "").casefold()
    return same_name and one.is_base_volumetric and other.is_base_volumetric


def _share_customers(ours: Charge, theirs: Charge) -> bool:
    """Return whether a customer's tier, territory and month can fall under both charges."""
    same_tier = None in (ours.tier, theirs.tier) or tier_key(ours.tier) == tier_key(theirs.tier)
    return same_tier and ours.territory == theirs.territory and overlap(ours.months, theirs.months)
