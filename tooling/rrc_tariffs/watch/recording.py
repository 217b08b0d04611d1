"""Records an address to watch in a utility's file, for `tariffs watch --add`."""

from collections.abc import Callable

from msgspec.structs import replace

from ..intake.staging import Staging
from ..model import TariffError
from ..model.filing import Watch
from ..store import Store, layout
from ..store.transaction import Commit, locked, write
from .addresses import target_of
from .listing_pages import link_pattern


def add_address(
    store: Store, folder: str, watch: Watch, *, commit: bool, branch: str | None, warn: Callable[[str], None]
) -> bool:
    """Record an address and return True, or False if nothing changed. One that is added again takes the new pattern."""
    # Both calls are made only for their errors.
    target_of(watch.url)
    if watch.links:
        link_pattern(watch.links)
    with locked(store.root, warn):
        utility, staging = store.utility(folder), Staging(store)
        watched = {known.url: known for known in utility.watch} | {watch.url: watch}
        staging.put(layout.utility_path(folder), replace(utility, watch=tuple(watched.values())))
        files, raised = staging.files(), staging.format_raise()
        if not files:
            return False
        recording = None
        if commit or branch is not None:
            _require_committed(store, branch, [*files, layout.SETTINGS])
            recording = Commit(f"Watch an address of {folder}\n\n{raised or ''}".strip(), branch)
        write(store.root, files, recording)
    if raised:
        warn(str(raised))
    return True


def _require_committed(store: Store, branch: str | None, paths: list[str]) -> None:
    repository = store.required_repository()
    repository.require_ready_to_commit(branch)
    if changed := repository.uncommitted(paths):
        raise TariffError("has uncommitted changes; commit or stash them first", store.tree.shown(min(changed)))
