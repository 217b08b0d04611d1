"""What a commit of an import or of decisions does about files that git has not recorded."""

from collections.abc import Collection, Iterable

from msgspec.structs import replace

from ..model import TariffError
from ..store import Store, layout
from ..store.yaml_write import edit

# What `git status --porcelain` says of a file that it has never seen.
UNTRACKED = "??"


def require_unedited(store: Store, status: dict[str, str], paths: Iterable[str], message: str) -> None:
    """A person's own edit must not slip into the commit."""
    for path in paths:
        if status.get(path, UNTRACKED) != UNTRACKED:
            raise TariffError(message, store.tree.shown(path))


def left_untracked(status: dict[str, str], written: Collection[str]) -> list[str]:
    """What an earlier import wrote and did not commit."""
    return sorted(path for path, state in status.items() if state == UNTRACKED and path not in written)


def has_uncommitted_raise(store: Store, status: dict[str, str], needed_by: str) -> bool:
    """An earlier import may have raised the format and not been committed. No commit may outrun its own format."""
    if "M" not in status.get(layout.SETTINGS, ""):
        return False
    committed, shown = store.at("HEAD"), store.tree.shown(layout.SETTINGS)
    raw = committed.raw(layout.SETTINGS)
    if raw is None or committed.settings.format >= store.settings.format:
        return False
    if edit(raw, replace(committed.settings, format=store.settings.format), shown) != store.raw(layout.SETTINGS):
        raise TariffError(f"has uncommitted changes, and {needed_by} needs the `format` in it; commit it first", shown)
    return True
