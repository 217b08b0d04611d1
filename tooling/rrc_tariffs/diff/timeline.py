"""This module lists a utility's history as events: first filings, changes, proposals, endings and corrections.

`tariffs log` and the site print the events, and `compare_event` gives the changes of each.
"""

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

from msgspec import Struct

from ..history.declared import end_of
from ..history.filed import is_amendment
from ..history.filing_history import History
from ..history.proposals import pending_proposals
from ..history.utility_record import UtilityRecord
from ..model import Filing, TariffError
from ..model.caveats import Caveat
from ..model.labels import shortened
from ..store import Store
from .changes import Comparison
from .compare import compare_proposals, compare_with_predecessors
from .decisions import edits
from .gas_cost_groups import GasCostGroup, gas_cost_groups, in_latest_months
from .options import Options
from .unlinked_filings import undated_doubts, unlinked_doubts

if TYPE_CHECKING:
    from ..store.git import FileCommit

EventKind = Literal["first", "change", "refiling", "ended", "withdrawn", "proposed", "renamed"]
_ENDINGS = ("ended", "withdrawn")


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
    upcoming: bool = False
    adopts: tuple[str, ...] = ()
    amends: bool = False
    title: str = ""

    @property
    def has_comparison(self) -> bool:
        return self.kind in ("change", "refiling", "proposed")

    @property
    def order(self) -> tuple[date, date, str]:
        effective = self.received if self.kind == "refiling" else self.effective
        return effective or date.min, self.received or date.min, self.utility


class LoggedCorrection(Struct, frozen=True, kw_only=True):
    """A correction of a recorded filing or gas cost series. `altered` needs git history."""

    utility: str
    filing: str
    recorded: date | None
    reason: str | None
    altered: tuple[str, ...] = ()


class _EventKey(NamedTuple):
    """What the filings of one event have in common."""

    kind: EventKind
    effective: date | None
    received: date | None = None
    reason: str | None = None


def events(record: UtilityRecord) -> list[Event]:
    """Return a utility's events, the newest first."""
    groups: dict[_EventKey, list[Filing]] = {}
    for filing in record.history.filings:
        for key in _event_keys(filing, record.history):
            groups.setdefault(key, []).append(filing)
    found = [_event(record, key, filings) for key, filings in groups.items()]
    return sorted(found, key=lambda event: (event.order, event.kind in _ENDINGS), reverse=True)


def _event_keys(filing: Filing, history: History) -> Iterator[_EventKey]:
    """Yield a filing's start and, if it has one, its end."""
    withdrawn = filing.withdrawn
    if filing.proposed:
        reason = f"Withdrawn: {withdrawn.reason}" if withdrawn else None
        yield _EventKey("proposed", filing.effective, filing.received, reason)
        return
    if not withdrawn or withdrawn.since:
        former = filing.former_name and f"The utility was formerly named {filing.former_name}."
        yield _EventKey(
            _kind_of_start(filing, history), filing.effective, filing.received, _takeover_text(filing) or former
        )
    if withdrawn:
        yield _EventKey("withdrawn", withdrawn.since or filing.effective, None, withdrawn.reason)
    elif filing.inactive or filing.status == "inactive":
        yield _EventKey("ended", end_of(filing))


def _takeover_text(filing: Filing) -> str:
    """Return a sentence for each takeover that the filing gives notice of, or an empty text."""
    return " ".join(
        f"Took over {shortened(own.territory) or 'the towns'} of {own.utility}." for own in filing.takes_over
    )


def _kind_of_start(filing: Filing, history: History) -> EventKind:
    if not history.is_change(filing):
        return "renamed" if filing.former_name and not history.services_in(filing) else "first"
    return "change" if history.counts_from(filing) == filing.effective else "refiling"


def _event(record: UtilityRecord, key: _EventKey, filings: list[Filing]) -> Event:
    starting = [] if key.kind in _ENDINGS else filings
    is_ahead = key.effective is not None and key.effective > record.today
    return Event(
        kind=key.kind,
        utility=record.folder,
        effective=key.effective,
        received=key.received,
        recorded=_first_recorded(record, starting),
        filings=tuple(filing.id for filing in filings),
        tariffs=tuple(dict.fromkeys(filing.series for filing in filings)),
        supersedes=_superseded(record, starting),
        reason=key.reason,
        upcoming=is_ahead and key.kind != "proposed",
        adopts=tuple(sorted({name for filing in starting for name in filing.adopts})),
        amends=any(map(is_amendment, starting)),
        title=", ".join(dict.fromkeys(filing.title for filing in filings)),
    )


def _first_recorded(record: UtilityRecord, filings: list[Filing]) -> date | None:
    """Return the day on which the first of the filings entered git, or None if none has."""
    times = [record.recorded[filing.id] for filing in filings if filing.id in record.recorded]
    return min(times).date() if times else None


def _superseded(record: UtilityRecord, filings: list[Filing]) -> tuple[str, ...]:
    return tuple(sorted({old.id for filing in filings for old in record.history.predecessors(filing)}))


def compare_event(record: UtilityRecord, event: Event, options: Options) -> Comparison:
    """Return what an event changed. The comparison is empty for a first filing or an ending."""
    if event.kind == "proposed":
        return compare_proposals(record, [record.history.by_id[name] for name in event.filings], options)
    return compare_with_predecessors(record, list(event.filings) if event.has_comparison else [], options)


def latest_change(record: UtilityRecord, options: Options) -> Comparison:
    """Return the latest change that has taken effect, or else the next. Its notes name what is upcoming or proposed."""
    days = _changes_by_day(record.history)
    past, ahead = sorted(day for day in days if day <= record.today), sorted(day for day in days if day > record.today)
    found = (compare_with_predecessors(record, days[day], options) for day in (*reversed(past), *ahead))
    none = Comparison(caveats=(Caveat("no_change_on_record", utility=record.folder),))
    result = next((comparison for comparison in found if comparison.new), none)
    unlinked = unlinked_doubts(record, options.selection) if "rate" in options.categories else ()
    return result.with_caveats([*_still_to_come(record, result), *unlinked, *undated_doubts(record, options)])


def _changes_by_day(history: History) -> dict[date, list[str]]:
    """Return the IDs of the filings that changed something, by the day on which they came to count."""
    days: dict[date, list[str]] = {}
    for filing in history.dated:
        if history.is_change(filing) and not history.is_overtaken(filing):
            days.setdefault(history.counts_from(filing), []).append(filing.id)
    return days


def _still_to_come(record: UtilityRecord, shown: Comparison) -> Iterator[Caveat]:
    """Yield a note for each upcoming filing that is not shown, and for each pending proposal."""
    compared = {side.id for side in shown.new}
    for filing in record.history.dated:
        if record.is_upcoming(filing) and filing.id not in compared:
            yield Caveat("upcoming_change", filing.id, day=filing.effective, reference=f"{record.folder}/{filing.id}")
    for filing in pending_proposals(record):
        yield Caveat("pending_proposal", filing.id, reference=f"{record.folder}/{filing.id}")


def latest_gas_cost(store: Store, utility: str, months: int) -> list[GasCostGroup]:
    """Return the groups of the latest few months for which the utility has a gas cost."""
    series = [found for name in store.gas_cost_series(utility) if (found := store.gas_cost(utility, name))]
    return gas_cost_groups(utility, series, in_latest_months(series, months))


def corrections_of(record: UtilityRecord) -> list[LoggedCorrection]:
    """Return the corrections, from git where it has them and otherwise from the reasons in the YAML."""
    found = list(_committed_corrections(record))
    for filing in record.history.filings:
        found += [
            LoggedCorrection(
                utility=record.folder, filing=filing.id, recorded=correction.made, reason=correction.reason
            )
            for correction in filing.corrections
            if not any(known.filing == filing.id and correction.reason in (known.reason or "") for known in found)
        ]
    found += _gas_cost_corrections(record)
    return sorted(found, key=lambda item: (item.recorded or date.min, item.filing), reverse=True)


def _gas_cost_corrections(record: UtilityRecord) -> Iterator[LoggedCorrection]:
    for name in dict.fromkeys(filing.series for filing in record.history.filings):
        if file := record.gas_cost_file(name):
            for made in file.outline.corrections:
                yield LoggedCorrection(
                    utility=record.folder, filing=f"gas-cost/{name}", recorded=made.made, reason=made.reason
                )


def _committed_corrections(record: UtilityRecord) -> Iterator[LoggedCorrection]:
    """Yield a correction for each commit that altered a recorded filing."""
    last_commit: dict[str, FileCommit] = {}
    for commit in record.commits:
        earlier, last_commit[commit.path] = last_commit.get(commit.path), commit
        if commit.status != "M" or earlier is None:
            continue
        try:
            old, new = record.store.filing_after(earlier), record.store.filing_after(commit)
        except TariffError:
            continue  # a file that was once broken should not hide the rest of the history
        if new.id in record.history.by_id:
            yield from _correction(record.folder, old, new, commit.time.date())


def _correction(utility: str, old: Filing, new: Filing, day: date) -> Iterator[LoggedCorrection]:
    if altered := tuple(str(item) for item in edits(old, new).altered if not item.ends_tariff):
        reasons = [correction.reason for correction in new.corrections if correction not in old.corrections]
        yield LoggedCorrection(
            utility=utility, filing=new.id, recorded=day, reason="; ".join(reasons) or None, altered=altered
        )
