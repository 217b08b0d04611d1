"""Finds the commits that added or changed each filing, and follows moves of the archive or of a utility's folder."""

import posixpath
import tempfile
from collections.abc import Iterator
from datetime import datetime
from os import devnull
from typing import Any, NamedTuple

from .git_command import GitCommand, glob_escaped, literal

# Each flag overrides a setting that would change what is listed, or how.
_LOG = (
    *("log", "--first-parent", "--diff-merges=first-parent", "--root", "--no-follow", "--no-renames", "--no-relative"),
    *("--raw", "-z", "--no-abbrev", "--no-color", "--no-show-signature", "--no-notes", f"-O{devnull}"),
    *("--encoding=UTF-8", "--format=tformat:%H %cI"),
)


class FileCommit(NamedTuple):
    """A commit that added (A) or modified (M) a file. `path` is where it ended up; `blob` is what it then held."""

    sha: str
    time: datetime
    status: str
    path: str
    blob: str = ""

    @property
    def filing(self) -> str:
        return self.path.rpartition("/")[2].removesuffix(".yaml")


def filing_commits(command: GitCommand, start: str, prefix: str, utility: str | None) -> list[FileCommit]:
    """Return the filings' commits, oldest first. Only first parents count, so a merged filing dates from its merge."""
    folder = glob_escaped(utility) if utility else "*"
    found = _trace(command, start, f":(glob){glob_escaped(prefix)}{folder}/filings/*.yaml")
    return [commit._replace(path=commit.path.removeprefix(prefix)) for commit in reversed(found)]


def _trace(command: GitCommand, start: str, pathspec: str) -> list[FileCommit]:
    """Return each file's commits, newest first. A move does not count, unless it also changed the content."""
    changes = list(_log(command, "--diff-filter=AM", start, "--", pathspec))
    deleted = _deleted_beside(command, {change.sha for change in changes if change.status == "A"})
    found: list[FileCommit] = []
    moves: dict[str, dict[str, list[str]]] = {}
    arrived: set[str] = set()
    for change in changes:
        if change.path in arrived:
            continue  # what stood here before the move was another file
        origin = _origin(change, deleted.get((change.sha, change.filing), []))
        if origin is None:
            found.append(change)
            continue
        arrived.add(change.path)
        moves.setdefault(change.sha, {}).setdefault(origin.path, []).append(change.path)
        if origin.blob != change.blob:
            found.append(change._replace(status="M"))
    for sha, destinations in moves.items():
        found += _before_move(command, sha, destinations)
    return found


def _before_move(command: GitCommand, sha: str, destinations: dict[str, list[str]]) -> list[FileCommit]:
    """Return the commits from before the move in commit `sha`, each under the path that its file was moved to."""
    earlier = _trace(command, f"{sha}^", literal(posixpath.commonpath(list(destinations))))
    return [commit._replace(path=path) for commit in earlier for path in destinations.get(commit.path, ())]


def _origin(added: FileCommit, namesakes: list[FileCommit]) -> FileCommit | None:
    """Return the deleted file that an added one was moved from, or None if there is no single one.

    A filing's name is its ID, so it came from a file of that name which the same commit deleted. Git's own guess, by
    likeness, would take one tariff for another. Utilities can share an ID, so a tie is no answer.
    """
    if added.status != "A":
        return None
    same_utility = [old for old in namesakes if old.path.split("/")[-3:] == added.path.split("/")[-3:]]
    same_content = [old for old in namesakes if old.blob == added.blob]
    return next((group[0] for group in (same_utility, same_content, namesakes) if len(group) == 1), None)


def _deleted_beside(command: GitCommand, shas: set[str]) -> dict[tuple[str, str], list[FileCommit]]:
    """Return the filings that these commits deleted anywhere in the repository, by commit and ID."""
    deleted: dict[tuple[str, str], list[FileCommit]] = {}
    if not shas:
        return deleted
    with tempfile.TemporaryFile() as listing:
        listing.write("".join(f"{sha}\n" for sha in sorted(shas)).encode())
        listing.seek(0)
        for change in _log(command, "--diff-filter=D", "--no-walk", "--stdin", istream=listing):
            deleted.setdefault((change.sha, change.filing), []).append(change)
    return deleted


def _log(command: GitCommand, *arguments: str, **options: Any) -> Iterator[FileCommit]:
    """Yield each change to a filing that `git log` lists.

    Git gives a heading for a commit, and then for each file `:MODE MODE OLD NEW STATUS` and its path.
    """
    fields = iter(command.run(*_LOG, *arguments, **options).split("\0"))
    for field in fields:
        match field.split():
            case [sha, stamp]:
                time = datetime.fromisoformat(stamp)
            case [_, _, old, new, status]:
                path = next(fields)
                if path.endswith(".yaml") and posixpath.dirname(path).endswith("/filings"):
                    yield FileCommit(sha, time, status, path, old if status == "D" else new)
