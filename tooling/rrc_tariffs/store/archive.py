"""Reads an archive's records. Files load on demand, so one utility costs the same in an archive of any size."""

import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..model import FORMAT_VERSION, Filing, GasCost, Settings, Source, TariffError, Usage, Utility, Wording
from ..model.labels import folded
from . import layout
from .gas_cost_file import GasCostFile
from .trees import DiskTree, Tree
from .yaml_load import R, load
from .yaml_read import MAX_YAML_BYTES, Lines, bytes_to_read, parse

if TYPE_CHECKING:
    from .git import FileCommit, Repository


class NewerFormatError(TariffError):
    pass


class Store:
    """The records of one archive, on disk or (with `revision`) in a commit."""

    def __init__(self, root: Path, tree: Tree | None = None, revision: str | None = None) -> None:
        self.root = root
        self.tree = tree or DiskTree(root)
        self.revision = revision
        self._commits: dict[str, list[FileCommit]] | None = None

    @classmethod
    def open(cls, start: Path | None, rev: str | None = None, warn: Callable[[str], None] = lambda _: None) -> "Store":
        """Return the archive found from `start`, as it is now or at `rev`, after any unfinished write has ended."""
        root = layout.find_root(start)
        if (root / layout.JOURNAL_DIR).exists():
            from .transaction import await_whole

            await_whole(root, warn)
        store = cls(root) if rev is None else cls(root).at(rev, label=f"{rev}:")
        store.require_known_format()
        return store

    def at(self, revision: str, label: str = "") -> "Store":
        """Return the archive as it was at a revision. `label` goes before its paths in messages."""
        repository = self.required_repository()
        sha = repository.commit_of(revision)
        past = Store(self.root, repository.tree(sha, label), sha)
        past.repository = repository
        return past

    @cached_property
    def repository(self) -> "Repository | None":
        """Return the git repository around the archive, or None if there is none."""
        from .git import Repository

        return Repository.around(self.root)

    def required_repository(self) -> "Repository":
        from .git import Repository

        return self.repository or Repository.required(self.root)

    def filing_commits(self, utility: str) -> "list[FileCommit]":
        """Return the commits that added or changed a utility's filings, oldest first, or [] without git."""
        if self._commits is not None:
            return self._commits.get(utility, [])
        return self.repository.file_commits(self.revision, utility) if self.repository else []

    def filing_after(self, commit: "FileCommit") -> Filing:
        """Return a filing as a commit left it, wherever its file then was."""
        raw = self.required_repository().objects.read(commit.blob, MAX_YAML_BYTES)
        return load(raw, Filing, self.tree.shown(commit.path))

    def preload_commits(self) -> None:
        """Read every utility's commits in one walk of the history, for a caller that will ask about them all."""
        self._commits = {}
        for commit in self.repository.file_commits(self.revision, None) if self.repository else []:
            self._commits.setdefault(commit.path.partition("/")[0], []).append(commit)

    def use_commits(self, commits: "dict[str, list[FileCommit]]") -> None:
        """Take each utility's commits from a caller that has them already, and so do not ask git."""
        self._commits = commits

    def require_known_format(self) -> None:
        """Raise NewerFormatError if the archive's format is newer than this release reads.

        This comes before loading the settings, since a newer format may have keys that this release does not know.
        """
        raw, shown = self.raw(layout.SETTINGS), self.tree.shown(layout.SETTINGS)
        if raw is None:
            raise TariffError("does not exist; choose a revision that has the archive", shown)
        try:
            data = parse(raw, shown)
        except TariffError:
            return  # loading the settings reports it
        version = str(data.get("format", "")) if isinstance(data, dict) else ""
        if version.isdecimal() and int(version[:9]) > FORMAT_VERSION:
            raise NewerFormatError(
                f"has format {version}, newer than the {FORMAT_VERSION} that this release reads; upgrade rrc-tariffs",
                shown,
                Lines(raw, shown).of(("format",)),
            )

    @cached_property
    def settings(self) -> Settings:
        settings = self._required(layout.SETTINGS, Settings)
        for customer_class, usages in settings.typical_usage.items():
            try:
                list(map(Usage.parse, usages))
            except TariffError as error:
                shown = self.tree.shown(layout.SETTINGS)
                line = Lines(self.raw(layout.SETTINGS) or b"", shown).of(("typical_usage", customer_class))
                raise TariffError(error.message, shown, line) from None
        return settings

    def raw(self, path: str) -> bytes | None:
        return self.tree.read(path, bytes_to_read(path))

    def load(self, path: str, model: type[R]) -> R | None:
        """Return the record at a path, or None if there is no such file."""
        raw = self.raw(path)
        return None if raw is None else load(raw, model, self.tree.shown(path))

    def _required(self, path: str, model: type[R]) -> R:
        record = self.load(path, model)
        if record is None:
            raise TariffError("is missing; restore it", self.tree.shown(path))
        return record

    def utilities(self) -> list[str]:
        return [
            name
            for name in self.tree.names("")
            if layout.UTILITY_FOLDER_PATTERN.fullmatch(name) and self.tree.names(name)
        ]

    def find_utility(self, wanted: str) -> str:
        """Return the folder of the one utility that a person means, or raise TariffError.

        `wanted` is a folder, a company ID, or a present or former name. The start of a folder or name is enough.
        """
        key = wanted.strip().lower()
        if layout.UTILITY_FOLDER_PATTERN.fullmatch(key) and self.tree.names(key):
            return key
        folders = self.utilities()
        found = [name for name in folders if key and name.startswith(key)]
        found = found or utilities_called(wanted, {name: self.utility(name) for name in folders})
        if len(found) == 1:
            return found[0]
        if found:
            raise TariffError(f"{wanted!r} could be {', '.join(found[:10])}; give more of the name")
        if not folders:
            raise TariffError(f"no utility {wanted!r}: the archive is empty; add a report with `tariffs import`")
        known = f"choose from {', '.join(folders)}" if len(folders) <= 10 else "see `tariffs list`"
        raise TariffError(f"no utility {wanted!r} in the archive; {known}")

    def utility(self, folder: str) -> Utility:
        return self._required(layout.utility_path(folder), Utility)

    def stems(self, folder: str) -> list[str]:
        """Return the names of a folder's YAML files, without `.yaml`."""
        return [name.removesuffix(".yaml") for name in self.tree.names(folder) if name.endswith(".yaml")]

    def filings(self, utility: str) -> list[Filing]:
        filings = []
        for stem in self.stems(f"{utility}/filings"):
            path = layout.filing_path(utility, stem)
            filing = self._required(path, Filing)
            if filing.id != stem:
                raise TariffError(f"holds the filing {filing.id}; rename it to {filing.id}.yaml", self.tree.shown(path))
            filings.append(filing)
        return filings

    def gas_cost(self, utility: str, series: str) -> GasCost | None:
        return self.load(layout.gas_cost_path(utility, series), GasCost)

    def gas_cost_file(self, utility: str, series: str) -> GasCostFile | None:
        """Return the series with its rows still unread, or None if the utility has no such series."""
        path = layout.gas_cost_path(utility, series)
        raw = self.raw(path)
        return None if raw is None else GasCostFile(raw, self.tree.shown(path))

    def gas_cost_series(self, folder: str) -> list[str]:
        """Return the name of each gas cost series of a utility. `book` may be one, although no filing is of it."""
        return self.stems(f"{folder}/gas-cost")

    def wording(self, utility: str, filing_id: str) -> Wording | None:
        return self.load(layout.wording_path(utility, filing_id), Wording)

    def kept_source(self, utility: str, source: Source) -> str | None:
        """Return the path of a document in the archive, whatever name it was imported under, or None if not kept."""
        folder = f"{utility}/sources"
        return next((f"{folder}/{n}" for n in self.tree.names(folder) if n.startswith(source.short_hash)), None)


def utilities_called(wanted: str, utilities: dict[str, Utility]) -> list[str]:
    """Return the folders of the utilities with this company ID or name, or else with a name that starts so."""
    key = _bare(wanted)
    names = {folder: _names_of(utility) for folder, utility in utilities.items()}
    exact = [folder for folder, own in names.items() if key in own or wanted.strip() == utilities[folder].company_id]
    return exact or [folder for folder, own in names.items() if key and any(name.startswith(key) for name in own)]


def _names_of(utility: Utility) -> list[str]:
    """Return a utility's present and former names for matching. The trade name after a `d/b/a` is a name too."""
    whole = (utility.name, *utility.former_names)
    return [_bare(part) for name in whole for part in (name, *re.split(r"(?i)\bd/?b/?a\b", name)[1:])]


def _bare(name: str) -> str:
    return folded(name).removeprefix("the ")
