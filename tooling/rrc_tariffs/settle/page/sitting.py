"""One run of the page. It holds the unsaved decisions, so that a reload loses none."""

import threading
from collections.abc import Callable, Sequence
from typing import Any

from ...model import Source, TariffError
from ..decisions.decision import Decision
from ..results import Effect, Item, Outcome, TypicalBill
from ..settlement import ChangedError, Desk
from .payloads import CHOICES, effect_data
from .sources import Sheet, Sources

_OTHER_TAB = "The decisions were changed in another tab. This one now shows them, so check and try again."


class StaleError(TariffError):
    """The page must load everything again."""


class Sitting:
    """`save` records decisions through the desk. Hold `lock` for any call, since requests come on many threads."""

    def __init__(self, desk: Desk, save: Callable[[Sequence[Decision]], Outcome]) -> None:
        self.lock = threading.Lock()
        self.unsaved: list[Decision] = []
        self._desk, self._save = desk, save
        self._sources = Sources(desk.document)
        self._revision = 0
        self._figures: dict[str, list[Item]] = {}
        self._bills: dict[str, Sequence[TypicalBill]] = {}

    def overview(self) -> dict[str, Any]:
        """Figures come a filing at a time, since a whole archive has too many."""
        decided = dict.fromkeys(decision.filing for decision in self.unsaved)
        return {
            "choices": CHOICES,
            "filings": {filing: self._desk.sources(filing) for filing in self._desk.filings},
            "items": self._desk.items(),
            "questions": self._desk.questions(),
            "figures": {filing: self.figures(filing) for filing in decided},
            "draft": self.draft(None),
        }

    def figures(self, filing: str) -> list[Item]:
        if filing not in self._figures:
            self._figures[filing] = self._desk.figures(filing)
        return self._figures[filing]

    def passed_over(self, filing: str) -> list[dict[str, Any]]:
        return [sheet._asdict() for sheet in self._desk.passed_over(filing)]

    def draft(self, filing: str | None) -> dict[str, Any]:
        return self._previewed(self.unsaved, filing) | {"revision": self._revision}

    def _previewed(self, decisions: list[Decision], filing: str | None) -> dict[str, Any]:
        preview = self._desk.preview(decisions, filing)
        return {
            "decisions": decisions,
            "errors": preview.errors,
            "effects": [effect_data(effect, self._saved_bills(effect)) for effect in preview.effects],
            "done": preview.done,
            "notice": preview.format_raise,
        }

    def _saved_bills(self, effect: Effect) -> Sequence[TypicalBill]:
        if effect.filing not in self._bills:
            saved = self._desk.preview([], effect.filing).effects
            self._bills[effect.filing] = next((own.bills for own in saved if own.filing == effect.filing), ())
        return self._bills[effect.filing]

    def revise(self, revision: int, decisions: list[Decision], filing: str | None) -> dict[str, Any]:
        """Refused decisions are kept too, to be mended."""
        self._require_latest(revision)
        previewed = self._previewed(decisions, filing)
        self.unsaved = decisions
        self._revision += 1
        return previewed | {"revision": self._revision}

    def save(self, revision: int) -> Outcome:
        self._require_latest(revision)
        self._figures.clear()
        self._bills.clear()
        try:
            outcome = self._save(self.unsaved)
        except ChangedError as error:
            self._desk.refresh()
            raise StaleError(
                f"{error.path} changed meanwhile, so nothing was saved. It has been read again: check, and save again."
            ) from None
        self.unsaved = []
        self._revision += 1
        return outcome

    def _require_latest(self, revision: int) -> None:
        if revision != self._revision:
            raise StaleError(_OTHER_TAB)

    def sheet(self, filing: str, sha256: str, number: int) -> Sheet:
        source = self._source(filing, sha256)
        own = [item for item in self._desk.items() if item.filing == filing]
        return self._sources.sheet(source, number, [*self.figures(filing), *own])

    def picture(self, filing: str, sha256: str, number: int) -> bytes:
        return self._sources.picture(self._source(filing, sha256), number)

    def _source(self, filing: str, sha256: str) -> Source:
        for source in self._desk.sources(filing):
            if source.sha256 == sha256:
                return source
        raise TariffError("That is no source of the filings being settled.")
