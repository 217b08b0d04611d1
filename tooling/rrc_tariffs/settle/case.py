"""One filing under settlement: its staged state, its gas cost and its sources."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from ..history.filing_history import History
from ..history.sources import SourceShelf
from ..intake.staging import Staging
from ..model import Check, Cited, Filing, GasCost, Source, TariffError
from ..store import layout
from ..store.yaml_load import R

Action = Literal["settled", "confirmed", "mended", "added"]


@dataclass
class Case:
    """`utility` and `id` change when an answer moves or renames the filing."""

    staging: Staging
    shelf: SourceShelf
    utility: str
    id: str

    @property
    def reference(self) -> str:
        return f"{self.utility}/{self.id}"

    @property
    def path(self) -> str:
        return layout.filing_path(self.utility, self.id)

    @property
    def series_path(self) -> str:
        return layout.gas_cost_path(self.utility, self.filing.series)

    @property
    def filing(self) -> Filing:
        filing = self.staging.get(self.path, Filing)
        if filing is None:
            raise TariffError("is missing; restore it", self.staging.store.tree.shown(self.path))
        return filing

    @property
    def series(self) -> GasCost:
        return self.staging.get(self.series_path, GasCost) or GasCost(self.filing.series)

    def put(self, record: Filing | GasCost) -> None:
        self.staging.put(self.path if isinstance(record, Filing) else self.series_path, record)

    def history(self) -> History:
        return History(self.staging.filings(self.utility))

    def texts(self, source: Source | None) -> list[str] | None:
        """Its lines or pages, if the document is at hand."""
        return self.shelf.texts(self.staging.origin(self.path).partition("/")[0], source) if source else None

    def text_at(self, cited: Cited, source: Source | None) -> str | None:
        """None without the document or a place. Empty beyond its end."""
        texts, position = self.texts(source), cited.line or cited.page
        return None if texts is None or position is None else "".join(texts[position - 1 : position])

    def committed(self, path: str, model: type[R]) -> R | None:
        repository = self.staging.store.repository
        return self.staging.store.at("HEAD").load(path, model) if repository and repository.head() else None

    def is_in_git(self, path: str) -> bool:
        """Committed or staged."""
        store, origin = self.staging.store, self.staging.origin(path)
        if store.repository is None or store.raw(origin) is None:
            return False
        return store.repository.uncommitted([origin]).get(origin) != "??"


def mark(action: Action) -> Check:
    return Check(action, date.today())
