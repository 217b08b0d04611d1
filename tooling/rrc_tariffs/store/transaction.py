"""Writes files to an archive, and commits them, so that either all of it happens or none.

New and old contents go to a journal folder first, then a plan, and only then are files swapped in. Whoever next finds
a plan undoes the swaps, unless the commit that was to record them has landed.
"""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import msgspec
from filelock import BaseFileLock, FileLock, Timeout

from ..model import TariffError
from .git import Repository
from .git_command import HOOK_MARKER
from .layout import JOURNAL_DIR
from .trees import DiskTree

LOCK_WAIT_SECONDS = 300
_SCRATCH_INDEX = "index"
_OUTCOMES = {True: "it was completed", False: "it was undone, so run it again", None: "the archive is whole"}


class Commit(NamedTuple):
    """The commit to make after a write. `also` names files to commit that need no writing."""

    message: str
    branch: str | None = None
    also: tuple[str, ...] = ()


class _GitPlan(msgspec.Struct):
    """The paths to commit, and where HEAD was before, so that recovery can tell if the commit landed."""

    paths: list[str]
    head: str | None
    previous_branch: str | None
    new_branch: str | None


class _Plan(msgspec.Struct):
    """What a journal records: the hash of each file's new content, the commit if any, and the files to remove."""

    hashes: dict[str, str]
    git: _GitPlan | None = None
    removed: list[str] = []


@contextmanager
def locked(root: Path, warn: Callable[[str], None]) -> Iterator[None]:
    """Hold the archive's write lock, after recovering from any write that was interrupted."""
    lock = _lock_of(root)
    if HOOK_MARKER in os.environ:
        if not _acquire(lock, 0):
            raise TariffError("is being committed, so a git hook cannot write to it; run this after the commit", root)
    elif not _acquire(lock, LOCK_WAIT_SECONDS):
        raise TariffError("another import is still writing here; try again when it ends", root)
    try:
        if DiskTree(root).located(JOURNAL_DIR).exists():
            warn(f"recovered from an interrupted import: {_OUTCOMES[_recover(root)]}")
        yield
    finally:
        lock.release()


def await_whole(root: Path, warn: Callable[[str], None]) -> None:
    """Wait for the writer of a journal that a reader has found, or recover if that writer has died.

    A writer that has reached its commit has every file in place, and may itself be waiting for this reader, as a hook.
    The scratch index shows that even to a hook whose environment was cleared.
    """
    if HOOK_MARKER in os.environ or (root / JOURNAL_DIR / _SCRATCH_INDEX).exists():
        lock = _lock_of(root)
        if not _acquire(lock, 0):
            return
        lock.release()
    with locked(root, warn):
        pass


def _lock_of(root: Path) -> BaseFileLock:
    # In .git the lock file is never mistaken for data.
    git_folder = next((p / ".git" for p in (root, *root.parents) if (p / ".git").is_dir()), None)
    return FileLock(git_folder / "tariffs.lock" if git_folder else root / ".tariffs.lock")


def _acquire(lock: BaseFileLock, seconds: float) -> bool:
    try:
        lock.acquire(timeout=seconds)
    except Timeout:
        return False
    return True


def write(root: Path, files: dict[str, bytes], commit: Commit | None = None, removed: tuple[str, ...] = ()) -> None:
    """Write and remove files, and make the commit if one is given, or else change nothing.

    Call this with the lock held. Of the `removed` files, those that git tracks must be among the commit's `also`.
    """
    tree, journal = DiskTree(root), root / JOURNAL_DIR
    targets = {tree.located(path): content for path, content in files.items()}
    plan = _Plan({path: _hash(content) for path, content in files.items()}, removed=list(removed))
    if commit:
        repository = Repository.required(root)
        plan.git = _git_plan(repository, list(files), commit)
    try:
        _write_journal(journal, targets, plan)
        _swap_in(tree, list(targets), removed)
        if commit and plan.git:
            _commit(repository, plan.git, commit.message, journal)
        _discard(journal)
    except BaseException as error:
        completed = journal.exists() and _recover(root)
        if not isinstance(error, OSError):
            raise
        if not completed:
            raise TariffError(f"cannot be written ({error.strerror}); nothing changed, so try again", root) from None


def _git_plan(repository: Repository, written: list[str], commit: Commit) -> _GitPlan:
    current = repository.branch()
    new_branch = commit.branch if commit.branch != current else None
    return _GitPlan([*written, *commit.also], repository.head(), current, new_branch)


def _write_journal(journal: Path, targets: dict[Path, bytes], plan: _Plan) -> None:
    journal.mkdir()
    _write_durably(journal / ".gitignore", b"*\n")
    for n, (target, content) in enumerate(targets.items()):
        _write_durably(journal / f"{n}.new", content)
        if target.exists():
            _write_durably(journal / f"{n}.old", target.read_bytes())
    _write_durably(journal / "plan.new", msgspec.json.encode(plan))
    (journal / "plan.new").replace(journal / "plan")


def _swap_in(tree: DiskTree, targets: list[Path], removed: tuple[str, ...]) -> None:
    journal = tree.root / JOURNAL_DIR
    for n, target in enumerate(targets):
        target.parent.mkdir(parents=True, exist_ok=True)
        (journal / f"{n}.new").replace(target)
    for n, path in enumerate(removed):
        tree.located(path).replace(journal / f"{n}.removed")
        _prune(tree.root, path)


def _commit(repository: Repository, plan: _GitPlan, message: str, journal: Path) -> None:
    if plan.new_branch:
        repository.start_branch(plan.new_branch)
    repository.commit(plan.paths, message, journal / _SCRATCH_INDEX)
    repository.refresh_index(plan.paths)


def _recover(root: Path) -> bool | None:
    """Finish or undo the write in the journal. Return whether it stands, or None if an empty journal cannot tell."""
    tree, journal = DiskTree(root), root / JOURNAL_DIR
    (journal / _SCRATCH_INDEX).unlink(missing_ok=True)  # readers must wait again, since files may now go back
    if not (journal / "plan").exists():
        completed = (journal / "done").exists() if any(journal.iterdir()) else None
        _discard(journal)
        return completed
    plan = _read_plan(journal)
    if plan.git:
        repository = Repository.required(root)
        if _has_landed(repository, plan.git, plan.removed):
            repository.refresh_index(plan.git.paths)
            _discard(journal)
            return True
        if plan.git.new_branch:
            repository.abandon_branch(plan.git.new_branch, plan.git.previous_branch, plan.git.head)
    _swap_back(tree, plan.hashes)
    _restore(tree, plan.removed)
    (journal / "plan").unlink()
    _discard(journal)
    return False


def _read_plan(journal: Path) -> _Plan:
    try:
        return msgspec.json.decode((journal / "plan").read_bytes(), type=_Plan)
    except msgspec.DecodeError:
        raise TariffError("is not a journal of this program; delete the folder", journal) from None


def _has_landed(repository: Repository, plan: _GitPlan, removed: list[str]) -> bool:
    head = repository.head()
    if not head or head == plan.head:
        return False
    return repository.holds(head, [path for path in plan.paths if path not in removed])


def _swap_back(tree: DiskTree, hashes: dict[str, str]) -> None:
    """Give each written file its old content again, or remove it if it was new."""
    for n, (path, written) in enumerate(hashes.items()):
        target = tree.located(path)
        # A file that somebody has edited since is theirs to keep.
        if target.is_file() and _hash(target.read_bytes()) == written:
            if (tree.root / JOURNAL_DIR / f"{n}.old").exists():
                tree.located(f"{JOURNAL_DIR}/{n}.old").replace(target)
            else:
                target.unlink()
        _prune(tree.root, path)


def _restore(tree: DiskTree, removed: list[str]) -> None:
    for n, path in enumerate(removed):
        kept, target = tree.located(f"{JOURNAL_DIR}/{n}.removed"), tree.located(path)
        if kept.exists() and not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            kept.replace(target)


def _prune(root: Path, path: str) -> None:
    """Remove the folders above a file that are now empty."""
    for folder in Path(path).parents[:-1]:
        with suppress(OSError):
            (root / folder).rmdir()


def _discard(journal: Path) -> None:
    """Remove the journal. Its plan becomes `done` and goes last, so that an interruption here can still be told."""
    if (journal / "plan").exists():
        (journal / "plan").replace(journal / "done")
    for entry in sorted(journal.iterdir(), key=lambda entry: entry.name == "done"):
        entry.unlink()
    journal.rmdir()


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _write_durably(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
