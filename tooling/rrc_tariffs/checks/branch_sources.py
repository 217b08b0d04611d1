"""Checks each file that a branch adds or alters against its sources, for `review`.

It gathers the contradictions from `contradictions.py`, notices a source that was swapped or deleted, and says what
could not be checked.
"""

from collections.abc import Iterator

from ..diff.decisions import edits
from ..history.sources import SourceReader
from ..model import Filing, GasCost, Source, TariffError
from ..store.yaml_read import Lines
from .contradictions import Contradiction, ContradictionFinder, changed_rows
from .registry import Finding, declare
from .second_reading import Readings
from .subject import Subject
from .unconfirmed import Unconfirmed, unconfirmed_in

REPLACED = declare(
    "source-replaced",
    "error",
    "A source is deleted or swapped while figures that cite it are altered (`review` only).",
    "Restore the document and its entry under `sources`. Bring in another print with `tariffs import --update`.",
)


class SourceReview:
    """Checks changed files against the source documents on the base and on the branch."""

    def __init__(self, old_source_reader: SourceReader, source_reader: SourceReader) -> None:
        self._old_source_reader, self._source_reader, self._readings = (
            old_source_reader,
            source_reader,
            Readings(source_reader),
        )

    def findings(self, subject: Subject, path: str, old: object, new: Filing | GasCost) -> list[Finding]:
        """Return the contradictions that the change brings into a file, and any source that it replaces."""
        found = self._contradictions(ContradictionFinder(self._readings, subject.folder), old, new)
        if isinstance(old, Filing | GasCost) and _alters_figures(old, new):
            found += self._replaced(subject.folder, old, new)
        if not found:
            return []
        shown, lines = subject.store.tree.shown(path), Lines(subject.store.raw(path) or b"", path)
        return [rule.finding(shown, lines.of(trail), message, new.waivers) for rule, trail, message in found]

    def unchecked(self, utility: str, old: object, new: Filing | GasCost) -> tuple[str, ...]:
        """Return a reason for each source against which the file's figures could not be checked."""
        sources: list[Source | None] = list(new.sources) or [None]
        if isinstance(new, GasCost):
            rows = changed_rows(old if isinstance(old, GasCost) else None, new)
            sources = list(dict.fromkeys(row.source_among(new.sources) for _, _, row in rows))
        elif _is_drafted(new):
            sources = [source for source in sources if not (source and self._source_reader.texts(utility, source))]
        return tuple(reason for source in sources if (reason := self._obstacle(utility, source)))

    def unconfirmed(self, utility: str, old: object, new: Filing | GasCost) -> tuple[Unconfirmed, ...]:
        """Return what the file newly records on the word of a draft alone."""
        if isinstance(new, GasCost) or not _is_drafted(new):
            return ()
        read = [tariff.filing for source in new.sources for tariff in self._readings.tariffs(utility, source)]
        return unconfirmed_in(old if isinstance(old, Filing) else None, new, read)

    def _obstacle(self, utility: str, source: Source | None) -> str | None:
        """Return why the importer cannot read a source again, or None if it can."""
        if source is None:
            return "no source is named"
        if self._readings.tariffs(utility, source):
            return None
        if _is_at_hand(self._source_reader, utility, source):
            return f"the importer cannot read {source.name}"
        return f"{source.name} is not in the archive"

    def _contradictions(self, finder: ContradictionFinder, old: object, new: Filing | GasCost) -> list[Contradiction]:
        if isinstance(new, GasCost):
            return list(finder.gas_cost(old if isinstance(old, GasCost) else None, new))
        # What the base already said is not the branch's doing, unless the branch takes away its waiver.
        known: set[str] = set()
        if isinstance(old, Filing) and set(old.waivers) <= set(new.waivers):
            known = {found.message for found in finder.filing(old)}
        return [found for found in finder.filing(new) if found.message not in known]

    def _replaced(self, utility: str, old: Filing | GasCost, new: Filing | GasCost) -> Iterator[Contradiction]:
        """Yield a contradiction for each old source that is no longer listed in its place, or no longer kept."""
        listed = [(source.sha256, source.pages) for source in new.sources]
        for n, source in enumerate(old.sources):
            # A figure that names no source cites the first.
            if (source.sha256, source.pages) not in (listed if n else listed[:1]):
                fate = "replaced or removed under `sources`"
            elif self._old_source_reader.keeps(utility, source) and not self._source_reader.keeps(utility, source):
                fate = "deleted from the archive"
            else:
                continue
            yield Contradiction(
                REPLACED, ("sources",), f"figures are altered, and their source {source.name} is {fate}"
            )


def _alters_figures(old: Filing | GasCost, new: Filing | GasCost) -> bool:
    """Return whether an edit alters any figure. Ending a tariff, or settling what it left open, does not."""
    if isinstance(old, Filing) and isinstance(new, Filing):
        return any(not change.ends_tariff for change in edits(old, new).altered)
    return isinstance(old, GasCost) and isinstance(new, GasCost) and bool(edits(old, new).altered)


def _is_drafted(filing: Filing) -> bool:
    """Return whether a draft gave any of a filing's amounts. Those are checked on the page, whatever the rules read."""
    charges = (charge for schedule in filing.schedules for charge in schedule.charges)
    prices = (price for fee in filing.service_charges for price in fee.prices)
    return any(item.read_by for items in (charges, prices, filing.non_rates, filing.unresolved) for item in items)


def _is_at_hand(source_reader: SourceReader, utility: str, source: Source) -> bool:
    try:
        return source_reader.content(utility, source) is not None
    except TariffError:
        return False
