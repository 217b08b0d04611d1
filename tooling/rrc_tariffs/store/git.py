"""The one module that talks to git. Paths going in and out are relative to the archive's root."""

import os
import shutil
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..model import TariffError

# Without this, GitPython raises at import when git is missing, and reading an archive needs no git.
os.environ.setdefault("GIT_PYTHON_REFRESH", "quiet")
import git

_LINK_MODE = 0o120000
_ROLES = ("AUTHOR", "COMMITTER")
_IN_PROGRESS = ("MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD")


class FileCommit(NamedTuple):
    """A commit that added (A) or modified (M) a file."""

    sha: str
    time: datetime
    status: str
    path: str

    @property
    def filing(self) -> str:
        return self.path.rpartition("/")[2].removesuffix(".yaml")


class Repository:
    def __init__(self, repo: git.Repo, root: Path) -> None:
        self._repo = repo
        self.top = Path(str(repo.working_tree_dir)).resolve()
        self.prefix = "" if root == self.top else root.relative_to(self.top).as_posix() + "/"

    @classmethod
    def around(cls, root: Path) -> "Repository | None":
        if not shutil.which("git"):
            return None
        try:
            repo = git.Repo(root, search_parent_directories=True, expand_vars=False)
            return None if repo.bare else cls(repo, root)
        except (git.GitError, ValueError):
            return None

    @classmethod
    def required(cls, root: Path) -> "Repository":
        repository = cls.around(root)
        if repository is None:
            raise TariffError("is not in a git repository, and this needs one; run `git init` there", root)
        return repository

    @classmethod
    def create(cls, folder: Path) -> "Repository":
        """A repository of its own, even inside another; an existing one at this folder is kept."""
        if not shutil.which("git"):
            raise TariffError("git is not installed; install it and try again")
        return cls(git.Repo.init(folder, expand_vars=False, initial_branch="main"), folder)

    def _try(self, *arguments: str, **options: Any) -> tuple[int, str, str]:
        command = ["git", "-c", "core.quotePath=false", *arguments]
        result: tuple[int, str, str] = self._repo.git.execute(
            command, with_extended_output=True, with_exceptions=False, **options
        )
        return result

    def _run(self, *arguments: str, **options: Any) -> str:
        status, output, complaint = self._try(*arguments, **options)
        if status:
            raise TariffError(f"`git {arguments[0]}` failed: {' '.join((complaint or output).split())}")
        return output

    def _specs(self, paths: list[str]) -> list[str]:
        return [f":(literal){os.path.normpath(self.prefix + path)}" for path in paths]

    def _relative(self, listing: str) -> list[str]:
        return [name.removeprefix(self.prefix) for name in listing.split("\0") if name]

    # Reading

    @property
    def is_shallow(self) -> bool:
        return (Path(self._repo.common_dir) / "shallow").exists()

    def head(self) -> str | None:
        return self._try("rev-parse", "-q", "--verify", "HEAD")[1] or None

    def branch(self) -> str | None:
        return self._try("symbolic-ref", "-q", "--short", "HEAD")[1] or None

    def commit_of(self, revision: str) -> str:
        if revision.startswith("-") or not revision.isprintable():
            raise TariffError(f"{revision!r} is not a revision; give a branch, tag or commit, with no leading dash")
        status, sha, _ = self._try("rev-parse", "-q", "--verify", "--end-of-options", f"{revision}^{{commit}}")
        if status or not sha.isalnum():
            fix = "this clone is shallow, so run `git fetch --unshallow`" if self.is_shallow else "see `git log`"
            raise TariffError(f"git knows no revision {revision!r}; {fix}")
        return sha

    def merge_base(self, one: str, other: str) -> str:
        status, sha, _ = self._try("merge-base", one, other)
        if status and self.is_shallow:
            raise TariffError("this clone is too shallow to hold the merge base; run `git fetch --unshallow`")
        if status:
            raise TariffError("the two revisions share no history; give the branch that this one started from")
        return sha

    def changed_paths(self, old: str, new: str) -> list[str]:
        return self._relative(self._run("diff-tree", "-r", "-z", "--name-only", old, new, "--", *self._specs(["."])))

    def holds(self, sha: str, paths: list[str]) -> bool:
        """Whether a commit has each of these files as it now is on disk."""
        specs = self._specs(paths)
        listed = self._relative(self._run("ls-tree", "-r", "-z", sha, "--", *specs))
        on_disk = self._try("hash-object", "--", *(self.prefix + path for path in paths))[1].split()
        return sorted(entry.split()[2] for entry in listed) == sorted(on_disk) and len(on_disk) == len(paths)

    def uncommitted(self, paths: list[str]) -> dict[str, str]:
        """The two-letter status of each of these files that differs from HEAD."""
        listing = self._run("status", "--porcelain", "-z", "--no-renames", "-uall", "--", *self._specs(paths))
        return {entry[3:].removeprefix(self.prefix): entry[:2] for entry in listing.split("\0") if entry}

    def file_commits(self, revision: str | None, utility: str | None) -> list[FileCommit]:
        """Oldest first, along first parents, so that a merged filing dates from its merge.

        A shallow clone would date everything from its first commit, so it gives nothing.
        """
        start = revision or self.head()
        if start is None or self.is_shallow:
            return []
        options = ["--first-parent", "-m", "--reverse", "--no-renames", "--name-status", "--no-show-signature"]
        spec = f":(glob){self.prefix}{utility or '*'}/filings/*.yaml"
        commits = []
        for entry in self._run("log", *options, "--format=%x01%H %cI", start, "--", spec).split("\x01")[1:]:
            heading, *rows = entry.splitlines()
            sha, time = heading.split()
            for status, _, path in (row.partition("\t") for row in rows if row[:1] in ("A", "M")):
                commits.append(FileCommit(sha, datetime.fromisoformat(time), status, path.removeprefix(self.prefix)))
        return commits

    def tree(self, sha: str, label: str = "") -> "CommitTree":
        return CommitTree(self._repo, sha, self.prefix, label)

    # Writing

    def require_ready_to_commit(self, branch: str | None = None) -> None:
        if any(self._try("-c", "user.useConfigOnly=true", "var", f"GIT_{who}_IDENT")[0] for who in _ROLES):
            raise TariffError(
                "git has no identity to commit with; run `git config user.name NAME` and `git config user.email EMAIL`"
            )
        if any((Path(self._repo.git_dir) / marker).exists() for marker in _IN_PROGRESS):
            raise TariffError("git is in the middle of a merge; finish or abort it, then try again")
        if (Path(self._repo.git_dir) / "index.lock").exists():
            raise TariffError("another git command is running; wait for it, or remove .git/index.lock if none is")
        if branch is None or branch == self.branch():
            return
        if branch.startswith("-") or branch == "HEAD" or self._try("check-ref-format", f"refs/heads/{branch}")[0]:
            raise TariffError(f"{branch!r} is not a valid branch name; use one such as new-filing")
        if self._has_branch(branch):
            raise TariffError(f"the branch {branch} exists; switch to it first, or choose another name")

    def _has_branch(self, name: str) -> bool:
        return not self._try("show-ref", "-q", "--verify", f"refs/heads/{name}")[0]

    def start_branch(self, name: str) -> None:
        """Only HEAD moves, so whatever is staged or modified stays as it is."""
        if self.head():
            self._run("branch", name)
        self._run("symbolic-ref", "HEAD", f"refs/heads/{name}")

    def abandon_branch(self, name: str, previous: str | None, sha: str | None) -> None:
        """Undo `start_branch`, unless the branch has moved on."""
        if self.branch() == name and self.head() == sha:
            if previous:
                self._run("symbolic-ref", "HEAD", f"refs/heads/{previous}")
            elif sha:
                self._run("update-ref", "--no-deref", "HEAD", sha)
        if sha and self.branch() != name:
            self._try("update-ref", "-d", f"refs/heads/{name}", sha)

    def commit(self, paths: list[str], message: str, scratch: Path) -> None:
        """Commit these files alone, with hooks and signing. A scratch index leaves the user's own untouched."""
        index = Path(self._repo.git_dir) / "index"
        if index.exists():
            shutil.copy2(index, scratch)  # for its file times, without which git rereads every file
        env = {"GIT_INDEX_FILE": str(scratch)}
        self._run("read-tree", *(["--reset", "HEAD"] if self.head() else ["--empty"]), env=env)
        self._run("add", "--", *self._specs(paths), env=env)
        status, output, complaint = self._try("commit", "-q", "-m", message, env=env)
        if status:
            said = " ".join(f"{output} {complaint}".split())[:400] or "no message"
            raise TariffError(f"git refused the commit ({said}); mend the hook or setting at fault and try again")

    def refresh_index(self, paths: list[str]) -> None:
        """Bring the user's index up to date with files just committed."""
        self._run("reset", "-q", "--", *self._specs(paths))

    def use_diff_driver(self, command: str) -> None:
        self._run("config", "diff.tariffs.textconv", command)
        attributes = Path(self._repo.common_dir) / "info" / "attributes"
        rule = f"/{self.prefix}*/filings/*.yaml diff=tariffs".replace(" ", "[[:space:]]", self.prefix.count(" "))
        present = attributes.read_text() if attributes.exists() else ""
        if rule not in present.splitlines():
            attributes.parent.mkdir(exist_ok=True)
            attributes.write_text("\n".join([*present.splitlines(), rule, ""]))


class CommitTree:
    """The archive as it was in one commit, read from git's objects."""

    def __init__(self, repo: git.Repo, sha: str, prefix: str, label: str) -> None:
        self._repo, self._sha, self._prefix, self._label = repo, sha, prefix, label
        self._folders: dict[str, dict[str, Any]] = {}

    @cached_property
    def _top(self) -> Any:
        return self._repo.commit(self._sha).tree

    def _entries(self, folder: str) -> dict[str, Any]:
        if folder not in self._folders:
            tree = self._entry(folder) if folder else self._top
            found = tree is not None and tree.type == "tree"
            self._folders[folder] = {entry.path.rpartition("/")[2]: entry for entry in tree} if found else {}
        return self._folders[folder]

    def _entry(self, path: str) -> Any:
        folder, _, name = path.rpartition("/")
        entry = self._entries(folder).get(name)
        if entry is not None and entry.mode == _LINK_MODE:
            raise TariffError("is a link, which an archive may not hold; put the file itself there", self._label + path)
        return entry

    def read(self, path: str, limit: int) -> bytes | None:
        entry = self._entry(self._prefix + path)
        if entry is None or entry.type != "blob":
            return None
        # A part-read stream would have to be drained, and the caller only needs to see that it is too long.
        return bytes(limit + 1) if entry.size > limit else bytes(entry.data_stream.read())

    def names(self, folder: str) -> list[str]:
        return sorted(name for name in self._entries((self._prefix + folder).rstrip("/")) if name[0] != ".")

    def shown(self, path: str) -> str:
        return self._label + self._prefix + path
