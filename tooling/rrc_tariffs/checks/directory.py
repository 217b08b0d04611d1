"""Looks up the archive's other utilities, for the rules that reach beyond one folder."""

from collections import defaultdict
from functools import cached_property

from ..model import TariffError, Utility
from ..model.names import is_same_company, name_keys
from ..store import Store, layout


class Directory:
    """An index of the utilities, shared by one check. It reads each utility.yaml at most once, and only when asked."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._utilities: dict[str, Utility | None] = {}

    @cached_property
    def folders(self) -> frozenset[str]:
        try:
            return frozenset(self._store.utilities())
        except TariffError:  # a folder that is a link, which is a finding of its own
            return frozenset(filter(layout.UTILITY_FOLDER_PATTERN.fullmatch, self._store.tree.names("")))

    def utility(self, folder: str) -> Utility | None:
        """Return the utility in this folder, or None if there is none or its file cannot be read."""
        if folder not in self._utilities:
            try:
                self._utilities[folder] = self._store.utility(folder) if folder in self.folders else None
            except TariffError:
                self._utilities[folder] = None
        return self._utilities[folder]

    def called(self, name: str) -> list[str]:
        """Return the folders of the utilities whose present name this is."""
        near = {entry for key in name_keys(name) for entry in self._by_name.get(key, ())}
        return sorted(folder for folder, present in near if is_same_company(present, name))

    @cached_property
    def _by_name(self) -> dict[str, list[tuple[str, str]]]:
        index = defaultdict(list)
        for folder in self.folders:
            if utility := self.utility(folder):
                for key in name_keys(utility.name):
                    index[key].append((folder, utility.name))
        return index
