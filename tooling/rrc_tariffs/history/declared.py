"""This module reads the links that filings declare: one tariff number continuing, and `supersedes`.

It also says from when, and until when, a filing counts. `succession` follows these links first, and matches by schedule
or town only where they give no answer.
"""

from collections import defaultdict
from datetime import date
from itertools import pairwise

from ..model import Filing


def counts(filing: Filing) -> bool:
    """Return whether it answers questions about a date: it is dated, no proposal, and not withdrawn outright."""
    never_applied = filing.proposed or (filing.withdrawn and filing.withdrawn.since is None)
    return filing.effective is not None and not never_applied


def end_of(filing: Filing) -> date | None:
    """Return the first day on which the tariff no longer applies, or None if it has no end."""
    ends = (filing.inactive, filing.withdrawn.since if filing.withdrawn else None)
    return min((end for end in ends if end), default=None)


def has_ended(filing: Filing, on: date) -> bool:
    """Return whether it no longer applies on a day. `date.max` asks about the latest on record."""
    end = end_of(filing)
    return (end is not None and end <= on) or (on == date.max and filing.status == "inactive")


def is_refiling(old: Filing, new: Filing) -> bool:
    """Return whether `new` was filed later under the same effective date."""
    same_start = old.effective is not None and old.effective == new.effective and not (old.proposed or new.proposed)
    return same_start and new.received is not None and (old.received or date.min) < new.received


class DeclaredLinks:
    """The declared links among a utility's dated filings.

    Each filing has one `bit`, and its `ancestors` are the bits of all that it follows. Sets are held as integers so
    that a long history's ancestry stays small.
    """

    def __init__(self, filings: list[Filing]) -> None:
        """Link the `filings`, which must be in order."""
        self._by_id = {filing.id: filing for filing in filings}
        dated = [filing for filing in filings if counts(filing)]
        self._numbered: dict[str | None, list[Filing]] = defaultdict(list)
        for filing in (filing for filing in dated if filing.tariff):
            self._numbered[filing.tariff].append(filing)
        self.predecessors: dict[str, dict[str, Filing]] = defaultdict(dict)
        for old, new in (pair for series in self._numbered.values() for pair in pairwise(series)):
            self.predecessors[new.id][old.id] = old
        self.bit = {filing.id: 1 << n for n, filing in enumerate(dated)}
        self.ancestors: dict[str, int] = {}
        for new in dated:
            self._link(new)

    def _link(self, new: Filing) -> None:
        """Record the filings that `new` supersedes, and all of its ancestors."""
        for named in self._named_by(new):
            # Superseding a filing supersedes its tariff as it then stood, refilings included.
            # One that is filed again for the same day has not been superseded, but runs alongside.
            versions = self._numbered.get(named.tariff, [named])
            earlier = [f for f in versions if f is named or (f.order < new.order and f.effective != new.effective)]
            self.predecessors[new.id][earlier[-1].id] = earlier[-1]
        self.ancestors[new.id] = 0
        for old_id in self.predecessors[new.id]:
            self.ancestors[new.id] |= self.bit[old_id] | self.ancestors[old_id]

    def _named_by(self, new: Filing) -> list[Filing]:
        """Return the earlier filings that it supersedes. A withdrawn filing passes on its own links."""
        found, pending, seen = [], list(new.supersedes), set()
        while pending:
            old = self._by_id.get(pending.pop())
            if old is None or old.id in seen or not old.effective or old.proposed or old.order >= new.order:
                continue
            seen.add(old.id)
            if counts(old):
                found.append(old)
            else:
                pending += [*old.supersedes, *(filing.id for filing in self._numbered.get(old.tariff, ()))]
        return found

    def next_version(self, tariff: str | None, since: date) -> Filing | None:
        """Return the first filing of a tariff number that takes effect on or after a day, or None."""
        return next((filing for filing in self._numbered.get(tariff, ()) if filing.order[0] >= since), None)

    def follows(self, new: Filing, old: Filing) -> bool:
        """Return whether a chain of declared links leads from `old` to `new`."""
        return bool(self.ancestors[new.id] & self.bit[old.id])

    def counts_from(self, filing: Filing) -> date:
        """Return its effective date, or for a refiling, which is never back-dated, the day it was received."""
        effective = filing.effective or date.max
        refiled = any(is_refiling(old, filing) for old in self.predecessors[filing.id].values())
        return max(effective, filing.received) if refiled and filing.received else effective
