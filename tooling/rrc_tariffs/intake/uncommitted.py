"""Decides what the commit of an import or of decisions does about files that have uncommitted changes."""

from collections.abc import Collection, Iterable

from msgspec.structs import replace

from ..model import TariffError
from ..store import Store, layout
from ..store.yaml_write import edit

# What `git status --porcelain` says of a file that it has never seen.
UNTRACKED = "??"


def require_unedited(store: Store, status: dict[str, str], paths: Iterable[str], message: str) -> None:
    """Raise TariffError if a tracked file has uncommitted changes, so that a person's edit stays out of the commit."""
    for path in paths:
        if status.get(path, UNTRACKED) != UNTRACKED:
            raise TariffError(message, store.tree.shown(path))


def left_untracked(status: dict[str, str], written: Collection[str]) -> list[str]:
    """Return the files that an earlier import wrote and did not commit, other than those being written now."""
    return sorted(path for path, state in status.items() if state == UNTRACKED and path not in written)


def has_uncommitted_raise(store: Store, status: dict[str, str], needed_by: str) -> bool:
    """Return whether an earlier import raised the archive's format and left that uncommitted.

    The settings must then join the commit, since its files need that format. Raise TariffError if they have other
    edits.
    """
    if "M" not in status.get(layout.SETTINGS, ""):
        return False
    committed, shown = store.at("HEAD"), store.tree.shown(layout.SETTINGS)
    raw = committed.raw(layout.SETTINGS)
    if raw is None or committed.settings.format >= store.settings.format:
        return False
    if edit(raw, replace(committed.settings, format=store.settings.format), shown) != store.raw(layout.SETTINGS):
        raise TariffError(f"has uncommitted changes, and {needed_by} needs the `format` in it; commit it first", shown)
    return True
