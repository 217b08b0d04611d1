"""Reviews a branch for `tariffs review`: it says what each changed file means, and finds what is wrong with it.

The result is defined in `review_result.py`, and `render/review.py` words it.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from msgspec.structs import replace

from ..diff.assembling import compare
from ..diff.changes import Comparison
from ..diff.compare import compare_proposals, compare_with_predecessors
from ..diff.corrections import Alteration, alterations
from ..diff.decisions import decisions_in, edits
from ..diff.gas_cost_groups import GasCostGroup, gas_cost_groups
from ..diff.options import Options
from ..diff.record_pairs import pair_with_predecessors
from ..history.filed import is_amendment
from ..history.rates_in_force import services_rates
from ..history.sources import SourceReader
from ..history.utility_record import UtilityRecord
from ..model import Filing, GasCost, GasCostRow, Record, TariffError
from ..store import Store, layout
from ..store.yaml_read import Lines
from .branch_sources import SourceReview
from .checking import check_folder, checked_settings, folder_with_findings, in_order
from .filing_edits import ending_edits, other_edits
from .registry import Finding, declare
from .review_result import Item, Review
from .subject import Subject

UNEXPLAINED = declare(
    "unexplained-correction",
    "error",
    "A recorded figure is altered with no stated reason (`review` only).",
    "Add an entry with its `reason` under `corrections` in this file.",
)
DELETED = declare(
    "deleted-filing",
    "error",
    "A filing or its gas cost is deleted or renamed (`review` only).",
    "Restore the file, and mark the filing `withdrawn` with a reason.",
)
CONFLICT = declare(
    "merge-conflict",
    "error",
    "The branch cannot be merged into its base as the base now stands (`review` only).",
    "Merge the base into the branch, or import the document again on a new branch.",
)


class Reviewer:
    """Judges what merging a branch would give. It reads only git's objects, so the working tree plays no part."""

    def __init__(self, store: Store, base: str, head: str, sources: Path | None = None) -> None:
        from ..store.merging import trial_merge

        self.repository = store.required_repository()
        self._head_sha = self.repository.commit_of(head)
        self._merge = trial_merge(self.repository, self.repository.commit_of(base), self._head_sha)
        self.before, self.after = store.at(self._merge.before), store.at(self._merge.after)
        self.after.require_known_format()
        self.source_reader = SourceReader(self.after, sources)
        self._old_source_reader = SourceReader(self.before, sources)
        self._evidence = SourceReview(self._old_source_reader, self.source_reader)
        self._findings: list[Finding] = []
        self._gas_cost_groups: list[GasCostGroup] = []
        # The `id` of each new gas cost row in the folder under review.
        self._new_rows: set[int] = set()

    def review(self) -> Review:
        """Return the branch's changes and the findings for which it is responsible."""
        folders: dict[str, list[str]] = {}
        for path in self.repository.changed_paths(self._merge.before, self._merge.after):
            folders.setdefault(path.partition("/")[0], []).append(path)
        self._settings, self._findings = checked_settings(self.after)
        self._gas_cost_groups = []
        items: list[Item] = []
        if folders.pop(layout.SETTINGS, None) is None:
            self._findings = []
        elif self._findings or checked_settings(self.before)[0] != self._settings:
            items.append(
                Item(kind="other", path=self.after.tree.shown(layout.SETTINGS), details=(self._new_settings(),))
            )
        for folder, paths in folders.items():
            if not folder.startswith("."):
                items += self._review_folder(folder, paths)
        message = "is changed by both the branch and its base, and git cannot merge the two"
        findings = in_order(self._findings + [CONFLICT.finding(path, 1, message) for path in self._merge.conflicts])
        return Review(
            self._merge.fork,
            self._head_sha,
            tuple(findings),
            tuple(items),
            self._merge.before,
            tuple(self._gas_cost_groups),
        )

    def _new_settings(self) -> str:
        old, new = checked_settings(self.before)[0], self._settings
        only_raised = not self._findings and old.format < new.format and replace(old, format=new.format) == new
        return f"format raised from {old.format} to {new.format}" if only_raised else "settings changed"

    def _review_folder(self, folder: str, paths: list[str]) -> list[Item]:
        old, known = folder_with_findings(self.before, folder, self._settings, self._old_source_reader)
        new, found = check_folder(self.after, folder, self._settings, self.source_reader)
        self._new_rows = set()
        is_utility = "/" in paths[0] and bool(old or new)
        items = [item for path in paths for item in self._items(path, old, new)] if is_utility else []
        self._findings += _findings_due_to_branch(found, known, items)
        if new and self._new_rows:
            self._gas_cost_groups += gas_cost_groups(
                folder, new.gas_costs.values(), lambda row: id(row) in self._new_rows
            )
        return items

    def _items(self, path: str, old: Subject | None, new: Subject | None) -> Iterator[Item]:
        """Yield the changes in one file, and note the findings from checking it against its sources."""
        item = Item(kind="other", path=self.after.tree.shown(path), utility=path.partition("/")[0])
        before, after = _record_at(path, old), _record_at(path, new)
        if new and isinstance(after, Filing | GasCost) and before != after:
            self._findings += self._evidence.findings(new, path, before, after)
            item = replace(item, unchecked=self._evidence.unchecked(new.folder, before, after))
            item = replace(item, unconfirmed=self._evidence.unconfirmed(new.folder, before, after))
        if not _exists(self.after, path):
            yield self._deletion(item, path)
        elif new and path in new.problems:
            yield replace(item, details=("cannot be read",))
        elif new and isinstance(after, Filing) and before is None:
            yield self._new_filing(item, after, new)
        else:
            yield from self._edits(item, path, before, after)

    def _deletion(self, item: Item, path: str) -> Item:
        if layout.model_at(path) in (Filing, GasCost):
            message = "is deleted, but the record keeps every filing: mark it withdrawn instead"
            self._findings.append(DELETED.finding(item.path, 1, message))
        return replace(item, kind="deletion")

    def _edits(self, item: Item, path: str, before: Record | None, after: Record | None) -> Iterator[Item]:
        if isinstance(after, GasCost):
            series = before if isinstance(before, GasCost) else GasCost(after.tariff)
            yield from self._gas_cost(item, path, series, after)
        elif isinstance(after, Filing) and isinstance(before, Filing):
            yield from self._edited_filing(replace(item, filing=after.id), path, before, after)
        elif layout.model_at(path) is None or before != after:
            yield replace(item, details=("edited" if _exists(self.before, path) else "added",))

    def _options_for(self, subject: Subject) -> Options:
        """Return the options for comparing a utility's filings, without wording if any file of it cannot be read."""
        record, options = subject.record, Options(settings=self._settings)
        if any(layout.wording_path(record.folder, filing_id) in subject.problems for filing_id in record.history.by_id):
            return options._replace(categories=tuple(name for name in options.categories if name != "wording"))
        return options

    def _new_filing(self, item: Item, filing: Filing, subject: Subject) -> Item:
        """Return the item for a new filing, with what it changes and its effect on recorded filings that follow it."""
        record, options = subject.record, self._options_for(subject)
        predecessors = record.history.predecessors(filing)
        recorded = [f.id for f in record.history.successors(filing) if _exists(self.before, subject.path_of[f.id])]
        pairs = pair_with_predecessors(record, recorded, options.selection)
        onward = [pair for pair in pairs if any(gone.id == filing.id for gone in pair.old_filings)]
        return replace(
            item,
            kind="new_filing",
            filing=filing.id,
            effective=filing.effective,
            received=filing.received,
            proposed=filing.proposed,
            amends=is_amendment(filing),
            supersedes=tuple(old.id for old in predecessors),
            comparison=what_it_changes(record, filing, options),
            rates=services_rates(record.history.first_cards(filing), None),
            on_successors=(compare(onward, options),) if onward else (),
            decisions=decisions_in(None, filing),
        )

    def _gas_cost(self, item: Item, path: str, old: GasCost, new: GasCost) -> Iterator[Item]:
        found = alterations(old, new)
        if added := [change for change in found if change.old is None and "rows" in change.trail]:
            self._new_rows.update(id(_row_at(new, change)) for change in added)
            yield replace(item, kind="new_gas_cost", details=tuple(f"{change.label}: {change.new}" for change in added))
        if decisions := decisions_in(old, new):
            yield replace(item, kind="settlement", decisions=decisions)
        yield from self._correction(item, path, old, new, edits(old, new).altered)

    def _edited_filing(self, item: Item, path: str, old: Filing, new: Filing) -> Iterator[Item]:
        (answered, found), decisions = edits(old, new), decisions_in(old, new)
        if answered or decisions:
            yield replace(item, kind="settlement", details=tuple(map(str, answered)), decisions=decisions)
        if endings := ending_edits(old, new, found):
            yield replace(item, kind="ending", details=tuple(endings))
        yield from self._correction(item, path, old, new, [change for change in found if not change.ends_tariff])
        if (others := other_edits(old, new, is_settlement=bool(decisions))) or (item.unconfirmed and not found):
            yield replace(item, details=tuple(others or ["read again from a draft"]))

    def _correction(
        self, item: Item, path: str, old: Filing | GasCost, new: Filing | GasCost, found: list[Alteration]
    ) -> Iterator[Item]:
        """Yield the item for altered figures, if any, and note a finding for each if no reason was added."""
        if not found:
            return
        added = Counter(new.corrections) - Counter(old.corrections)
        if not added:
            lines = Lines(self.after.raw(path) or b"", path)
            self._findings += [
                UNEXPLAINED.finding(item.path, lines.of(change.trail), f"{change}, with no reason given")
                for change in found
            ]
        reason = "; ".join(correction.reason for correction in added) or None
        yield replace(item, kind="correction", details=tuple(map(str, found)), reason=reason)


def what_it_changes(record: UtilityRecord, filing: Filing, options: Options) -> Comparison | None:
    """Return a filing compared with the rates that it replaces or proposes to, or None if there are none."""
    if filing.proposed:
        comparison = compare_proposals(record, [filing], options)
        return comparison if comparison.new else None
    return compare_with_predecessors(record, [filing.id], options) if record.history.is_change(filing) else None


def _findings_due_to_branch(found: list[Finding], on_base: Iterable[Finding], items: list[Item]) -> list[Finding]:
    """Return the findings that are new, and those in a file whose meaning the branch changes."""
    touched = {item.path for item in items}
    if all(finding.path in touched for finding in found):
        return found
    inherited = {(finding.rule, finding.path, finding.message) for finding in on_base}
    return [f for f in found if f.path in touched or (f.rule, f.path, f.message) not in inherited]


def _row_at(series: GasCost, change: Alteration) -> GasCostRow:
    _, customer, _, row = change.trail
    return series.customers[int(customer)].rows[int(row)]


def _record_at(path: str, subject: Subject | None) -> Record | None:
    return subject.records.get(path) if subject else None


def _exists(store: Store, path: str) -> bool:
    folder, _, name = path.rpartition("/")
    try:
        return name in store.tree.names(folder)
    except TariffError:
        return False
