"""Joins the filings of a long document that was drafted in parts."""

from collections import Counter
from typing import NamedTuple

from msgspec.structs import replace

from ..extract.layout.entry import unique
from ..model import Filing, Schedule


class CheckedFiling(NamedTuple):
    """A filing whose figures were checked against the page, and the keys that its draft gave."""

    filing: Filing
    keys: frozenset[str]


def joined(parts: list[list[CheckedFiling]]) -> list[CheckedFiling]:
    """Return each filing once. One part's filings stay apart if their dates differ, as editions of a sheet do."""
    found: list[CheckedFiling] = []
    for part in parts:
        earlier = list(range(len(found)))
        for checked in part:
            same = [n for n, known in enumerate(found) if _identity(known.filing) == _identity(checked.filing)]
            continued = [n for n in earlier if _continues(checked.filing, found[n].filing)]
            n = next(iter(same + continued), None)
            if n is None:
                found.append(checked)
            else:
                found[n] = CheckedFiling(_together(found[n].filing, checked.filing), found[n].keys | checked.keys)
                earlier = [other for other in earlier if other != n]
    return found


def _identity(filing: Filing) -> tuple[object, ...]:
    return filing.tariff, filing.proposed, filing.effective, filing.received


def _continues(later: Filing, first: Filing) -> bool:
    """Return whether a filing in a later part is more of one in an earlier part."""
    is_same_print = later.received in (None, first.received)
    return (later.tariff, later.proposed) == (first.tariff, first.proposed) and is_same_print


def _together(first: Filing, later: Filing) -> Filing:
    """Return both as one filing. Sheets of different dates each keep their own, and count together from the latest."""
    if first.effective and later.effective and first.effective != later.effective:
        first, later = _with_starts(first), _with_starts(later)
    taken = Counter(schedule.id for schedule in first.schedules)
    ids = {schedule.id: unique(schedule.id, taken) for schedule in later.schedules}
    fee_ids = Counter(fee.id for fee in first.service_charges)
    unresolved = (replace(item, schedule=ids.get(item.schedule or "", item.schedule)) for item in later.unresolved)
    schedules: dict[str, Schedule] = {schedule.id: schedule for schedule in first.schedules}
    for schedule in later.schedules:
        known = schedules.get(schedule.id)
        if known and _scope(known) == _scope(schedule):
            schedules[known.id] = replace(known, charges=tuple(dict.fromkeys(known.charges + schedule.charges)))
            ids[known.id] = known.id
        else:
            schedules[ids[schedule.id]] = replace(schedule, id=ids[schedule.id])
    return replace(
        first,
        effective=max(filter(None, (first.effective, later.effective)), default=None),
        schedules=tuple(schedules.values()),
        service_charges=(
            *first.service_charges,
            *(replace(f, id=unique(f.id, fee_ids)) for f in later.service_charges),
        ),
        non_rates=tuple(dict.fromkeys(first.non_rates + later.non_rates)),
        unresolved=(*first.unresolved, *unresolved),
    )


def _scope(schedule: Schedule) -> Schedule:
    """Return a schedule without its charges and citation, so that two parts of it compare equal."""
    return replace(schedule, charges=(), line=None, page=None)


def _with_starts(filing: Filing) -> Filing:
    """Return a filing whose schedules each start on its effective date, unless they have a start of their own."""
    return replace(filing, schedules=tuple(replace(s, start=s.start or filing.effective) for s in filing.schedules))
