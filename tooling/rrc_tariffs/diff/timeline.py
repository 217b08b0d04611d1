"""A utility's history as events: first filings, changes, proposals, endings and corrections."""

from collections.abc import Iterator
from datetime import date
from typing import Literal

from msgspec import Struct

from ..history.lineage import end_of
from ..history.record import UtilityRecord
from ..model import Filing, TariffError
from .changes import Comparison
from .compare import Options, compare_with_predecessors
from .corrections import alterations

EventKind = Literal["first", "change", "refiling", "ended", "withdrawn", "proposed"]


class Event(Struct, frozen=True, kw_only=True):
    """Filings of one utility with the same effective and received dates make one event."""

    kind: EventKind
    utility: str
    effective: date | None
    received: date | None
    recorded: date | None
    filings: tuple[str, ...]
    tariffs: tuple[str, ...]
    supersedes: tuple[str, ...] = ()
    reason: str | None = None

    @property
    def order(self) -> tuple[date, date, str]:
        effective = self.received if self.kind == "refiling" else self.effective
        return effective or date.min, self.received or date.min, self.utility


class Amendment(Struct, frozen=True, kw_only=True):
    """A correction of a recorded filing or gas cost series. `altered` needs git history."""

    utility: str
    filing: str
    recorded: date | None
    reason: str | None
    altered: tuple[str, ...] = ()


def events(record: UtilityRecord) -> list[Event]:
    """Newest first."""
    lineage = record.lineage
    groups: dict[tuple[EventKind, date | None, date | None, str | None], list[Filing]] = {}
    for filing in lineage.filings:
        if filing.proposed:
            reason = f"Withdrawn: {filing.withdrawn.reason}" if filing.withdrawn else None
            groups.setdefault(("proposed", filing.effective, filing.received, reason), []).append(filing)
            continue
        kind: EventKind = "change" if lineage.predecessors(filing) else "first"
        if kind == "change" and lineage.takes_over(filing) != filing.effective:
            kind = "refiling"
        if not filing.withdrawn or filing.withdrawn.since:
            groups.setdefault((kind, filing.effective, filing.received, None), []).append(filing)
        if filing.withdrawn:
            groups.setdefault(
                ("withdrawn", filing.withdrawn.since or filing.effective, None, filing.withdrawn.reason), []
            ).append(filing)
        elif filing.inactive or filing.status == "inactive":
            groups.setdefault(("ended", end_of(filing), None, None), []).append(filing)
    found = []
    for (kind, effective, received, reason), filings in groups.items():
        times = [record.recorded[filing.id] for filing in filings if filing.id in record.recorded]
        ending = kind in ("ended", "withdrawn")
        found.append(
            Event(
                kind=kind,
                utility=record.folder,
                effective=effective,
                received=received,
                recorded=min(times).date() if times and not ending else None,
                filings=tuple(filing.id for filing in filings),
                tariffs=tuple(dict.fromkeys(filing.series for filing in filings)),
                supersedes=()
                if ending
                else tuple(sorted({old.id for f in filings for old in lineage.predecessors(f)})),
                reason=reason,
            )
        )
    return sorted(found, key=lambda event: (event.order, event.kind in ("ended", "withdrawn")), reverse=True)


def compare_event(record: UtilityRecord, event: Event, options: Options) -> Comparison:
    return compare_with_predecessors(record, list(event.filings) if event.supersedes else [], options)


def latest_change(record: UtilityRecord, options: Options) -> Comparison:
    lineage = record.lineage
    changed = [
        filing
        for filing in lineage.dated
        if lineage.predecessors(filing) and not lineage.is_overtaken(filing)
        if not lineage.offers(filing) or any(map(options.selection.admits, lineage.offers(filing)))
    ]
    if not changed:
        return Comparison(remarks=(f"No change of {record.folder} is on record: no such filing follows another.",))
    latest = max(map(lineage.takes_over, changed))
    return compare_with_predecessors(record, [f.id for f in changed if lineage.takes_over(f) == latest], options)


def amendments(record: UtilityRecord) -> list[Amendment]:
    """From git where it has them, and otherwise from the reasons in the YAML."""
    found = list(_committed_amendments(record))
    for filing in record.lineage.filings:
        found += [
            Amendment(utility=record.folder, filing=filing.id, recorded=correction.made, reason=correction.reason)
            for correction in filing.corrections
            if not any(known.filing == filing.id and correction.reason in (known.reason or "") for known in found)
        ]
    for name in dict.fromkeys(filing.series for filing in record.lineage.filings):
        series = record.gas_cost(name)
        found += [
            Amendment(utility=record.folder, filing=f"gas-cost/{name}", recorded=made.made, reason=made.reason)
            for made in (series.corrections if series else ())
        ]
    return sorted(found, key=lambda amendment: (amendment.recorded or date.min, amendment.filing), reverse=True)


def _committed_amendments(record: UtilityRecord) -> Iterator[Amendment]:
    store = record.store
    last_commit: dict[str, str] = {}
    for commit in record.commits:
        earlier, last_commit[commit.path] = last_commit.get(commit.path), commit.sha
        if commit.status != "M" or earlier is None:
            continue
        try:
            old, new = (store.at(sha).load(commit.path, Filing) for sha in (earlier, commit.sha))
        except TariffError:
            continue  # a file that was once broken should not hide the rest of the history
        if old and new and new.id in record.lineage.by_id:
            altered = [str(item) for item in alterations(old, new) if not item.ends_tariff]
            reasons = [correction.reason for correction in new.corrections if correction not in old.corrections]
            if altered:
                yield Amendment(
                    utility=record.folder,
                    filing=new.id,
                    recorded=commit.time.date(),
                    reason="; ".join(reasons) or None,
                    altered=tuple(altered),
                )
