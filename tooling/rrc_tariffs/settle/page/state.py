"""Holds the page's state on the server, above all the unsaved decisions, so that a reload loses none.

Each request in `app.py` calls one method here.
"""

import threading
from collections.abc import Callable, Sequence
from typing import Any

from ...model import Source, TariffError
from ..decisions.decision import Decision
from ..results import Effect, Item, Outcome, TypicalBill
from ..settlement import ChangedError, Settlement
from .payloads import CHOICES, effect_data
from .sources import MarkedSource, Sources

_OTHER_TAB = "The decisions were changed in another tab. This one now shows them, so check and try again."


class StaleError(TariffError):
    """Raised when the browser's copy is out of date, so that the page must load everything again."""


class PageState:
    """The state of one run of the page. `save` records decisions through the settlement.

    Hold `lock` for any call, since requests come on many threads.
    """

    def __init__(self, settlement: Settlement, save: Callable[[Sequence[Decision]], Outcome]) -> None:
        self.lock = threading.Lock()
        self.unsaved: list[Decision] = []
        self._settlement, self._save = settlement, save
        self._sources = Sources(settlement.document)
        self._revision = 0
        self._figures: dict[str, list[Item]] = {}
        self._bills: dict[str, Sequence[TypicalBill]] = {}

    def overview(self) -> dict[str, Any]:
        """Return all that the page needs to start.

        It has the figures only of filings with unsaved decisions, since a whole archive has too many.
        """
        decided = dict.fromkeys(decision.filing for decision in self.unsaved)
        return {
            "choices": CHOICES,
            "filings": {filing: self._settlement.sources(filing) for filing in self._settlement.filings},
            "items": self._settlement.items(),
            "questions": self._settlement.questions(),
            "figures": {filing: self.figures(filing) for filing in decided},
            "draft": self.draft(None),
        }

    def figures(self, filing: str) -> list[Item]:
        if filing not in self._figures:
            self._figures[filing] = self._settlement.figures(filing)
        return self._figures[filing]

    def passed_over(self, filing: str) -> list[dict[str, Any]]:
        return [sheet._asdict() for sheet in self._settlement.passed_over(filing)]

    def draft(self, filing: str | None) -> dict[str, Any]:
        """Return the unsaved decisions, with their preview and their revision number."""
        return self._previewed(self.unsaved, filing) | {"revision": self._revision}

    def _previewed(self, decisions: list[Decision], filing: str | None) -> dict[str, Any]:
        preview = self._settlement.preview(decisions, filing)
        return {
            "decisions": decisions,
            "errors": preview.errors,
            "effects": [effect_data(effect, self._saved_bills(effect)) for effect in preview.effects],
            "done": preview.done,
            "notice": preview.format_raise,
        }

    def _saved_bills(self, effect: Effect) -> Sequence[TypicalBill]:
        """Return the typical bills of an effect's filing as it is on record, with no decision applied."""
        if effect.filing not in self._bills:
            saved = self._settlement.preview([], effect.filing).effects
            self._bills[effect.filing] = next((own.bills for own in saved if own.filing == effect.filing), ())
        return self._bills[effect.filing]

    def revise(self, revision: int, decisions: list[Decision], filing: str | None) -> dict[str, Any]:
        """Replace the unsaved decisions, and return their preview. Refused ones are kept too, to be corrected."""
        self._require_latest(revision)
        previewed = self._previewed(decisions, filing)
        self.unsaved = decisions
        self._revision += 1
        return previewed | {"revision": self._revision}

    def save(self, revision: int) -> Outcome:
        """Save the unsaved decisions and return the outcome. Raise StaleError if a file or the decisions changed."""
        self._require_latest(revision)
        self._figures.clear()
        self._bills.clear()
        try:
            outcome = self._save(self.unsaved)
        except ChangedError as error:
            self._settlement.refresh()
            raise StaleError(
                f"{error.path} changed meanwhile, so nothing was saved. It has been read again: check, and save again."
            ) from None
        self.unsaved = []
        self._revision += 1
        return outcome

    def _require_latest(self, revision: int) -> None:
        if revision != self._revision:
            raise StaleError(_OTHER_TAB)

    def marked_source(self, filing: str, sha256: str, number: int) -> MarkedSource:
        """Return one page of a source, with the filing's figures and open amounts marked on it."""
        source = self._source(filing, sha256)
        own = [item for item in self._settlement.items() if item.filing == filing]
        return self._sources.marked_source(source, number, [*self.figures(filing), *own])

    def picture(self, filing: str, sha256: str, number: int) -> bytes:
        return self._sources.picture(self._source(filing, sha256), number)

    def _source(self, filing: str, sha256: str) -> Source:
        for source in self._settlement.sources(filing):
            if source.sha256 == sha256:
                return source
        raise TariffError("That is no source of the filings being settled.")
