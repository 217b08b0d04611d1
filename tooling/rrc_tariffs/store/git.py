"""Runs what an archive needs of its git repository. Paths going in and out are relative to the archive's root."""

import os
import posixpath
import shutil
from pathlib import Path

from ..model import TariffError
from .git_command import GitCommand, glob_escaped, literal, one_line, require_version
from .git_history import FileCommit, filing_commits
from .git_objects import CommitTree, Objects

__all__ = ["CommitTree", "FileCommit", "Repository"]

_ROLES = ("AUTHOR", "COMMITTER")
_IN_PROGRESS = ("MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD")
_NO_WORK_TREE = ("not a git repository", "must be run in a work tree")
_USUAL_DEFAULT_BRANCHES = ("main", "master", "trunk")
# A personal list of ignored files (*.pdf, say) or a dislike of line endings must not keep a filing out.
_ADDING = (f"core.excludesFile={os.devnull}", "core.safecrlf=false")


class Repository:
    """A git repository. `top` is its working tree, and `prefix` is the archive's folder within that."""

    def __init__(self, top: Path, prefix: str, git_dir: Path, common_dir: Path) -> None:
        self.top, self.prefix = top, prefix
        self._git_dir, self._common_dir = git_dir, common_dir
        self._command = GitCommand(top)
        self._try, self._run = self._command.attempt, self._command.run
        self.objects = Objects(self._command)

    @classmethod
    def around(cls, root: Path) -> "Repository | None":
        """Return the repository that holds a folder, or None if there is none or git is not installed.

        One that git refuses raises TariffError, or its history would go missing unnoticed.
        """
        if not shutil.which("git"):
            return None
        questions = ("--show-toplevel", "--show-prefix", "--absolute-git-dir", "--git-common-dir")
        status, answers, stderr = GitCommand(root).attempt("rev-parse", *questions)
        if status and any(phrase in stderr for phrase in _NO_WORK_TREE):
            return None
        if status:
            raise TariffError(f"git refuses this repository: {one_line(stderr)}")
        require_version()
        if answers.count("\n") >= len(questions):
            raise TariffError("has a line break in its path; rename the folder", root)
        top, prefix, git_dir, common_dir = answers.split("\n")
        return cls(Path(top), prefix, Path(git_dir), root / common_dir)

    @classmethod
    def required(cls, root: Path) -> "Repository":
        repository = cls.around(root)
        if repository is None:
            raise TariffError("is not in a git repository, and this needs one; run `git init` there", root)
        return repository

    @classmethod
    def create(cls, folder: Path) -> "Repository":
        """Return a new repository at a folder, even inside another. One that is there already is kept."""
        if not shutil.which("git"):
            raise TariffError("git is not installed; install it and try again")
        require_version()
        GitCommand(folder).run("init", "-q", "--initial-branch=main")
        return cls.required(folder)

    def _specs(self, paths: list[str]) -> list[str]:
        return [literal(posixpath.normpath(self.prefix + path)) for path in paths]

    def _relative(self, listing: str) -> list[str]:
        return [name.removeprefix(self.prefix) for name in listing.split("\0") if name]

    # Reading

    @property
    def is_shallow(self) -> bool:
        return (self._common_dir / "shallow").exists()

    def head(self) -> str | None:
        """Return the hash of the current commit, or None if there is none yet."""
        return self._try("rev-parse", "-q", "--verify", "HEAD")[1] or None

    def branch(self) -> str | None:
        """Return the name of the current branch, or None if HEAD is detached."""
        return self._try("symbolic-ref", "-q", "HEAD")[1].removeprefix("refs/heads/") or None

    def default_branch(self) -> str:
        """Return the branch that origin names, or else the only one with a usual name, or else the only other one."""
        local = self._run("for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads").split()
        if remote := self._try("symbolic-ref", "-q", "refs/remotes/origin/HEAD")[1]:
            name = remote.removeprefix("refs/remotes/origin/")
            return name if name in local else f"origin/{name}"
        usual = [name for name in _USUAL_DEFAULT_BRANCHES if name in local]
        current = self.branch()
        candidates = usual or [name for name in local if name != current]
        if len(candidates) != 1:
            raise TariffError("cannot tell which branch is the default; name it with --base")
        return candidates[0]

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
        """Return whether a commit has each of these files as it now is on disk."""
        specs = self._specs(paths)
        listed = self._relative(self._run("ls-tree", "-r", "-z", sha, "--", *specs))
        on_disk = self._try("hash-object", "--", *(self.prefix + path for path in paths))[1].split()
        return sorted(entry.split()[2] for entry in listed) == sorted(on_disk) and len(on_disk) == len(paths)

    def uncommitted(self, paths: list[str]) -> dict[str, str]:
        """Return git's two-letter status for each of these files that differs from HEAD."""
        listing = self._run(
            "status", "--porcelain", "-z", "--no-renames", "--no-branch", "-uall", "--", *self._specs(paths)
        )
        return {entry[3:].removeprefix(self.prefix): entry[:2] for entry in listing.split("\0") if entry}

    def file_commits(self, revision: str | None, utility: str | None) -> list[FileCommit]:
        """Return the commits that added or changed the filings of one utility or of all, oldest first.

        A shallow clone gives none, since it would date everything from its first commit.
        """
        start = revision or self.head()
        if start is None or self.is_shallow:
            return []
        return filing_commits(self._command, start, self.prefix, utility)

    def tree(self, sha: str, label: str = "") -> CommitTree:
        return CommitTree(self.objects, sha, self.prefix, label)

    # Writing

    def require_ready_to_commit(self, branch: str | None = None) -> None:
        """Raise TariffError if git could not commit now, or could not start this branch."""
        if any(self._try("-c", "user.useConfigOnly=true", "var", f"GIT_{who}_IDENT")[0] for who in _ROLES):
            raise TariffError(
                "git has no identity to commit with; run `git config user.name NAME` and `git config user.email EMAIL`"
            )
        if any((self._git_dir / marker).exists() for marker in _IN_PROGRESS):
            raise TariffError("git is in the middle of a merge; finish or abort it, then try again")
        if (self._git_dir / "index.lock").exists():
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
        """Create a branch and switch to it. Only HEAD moves, so whatever is staged or modified stays as it is."""
        if self.head():
            self._run("branch", "--no-track", name)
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
        index = self._git_dir / "index"
        if index.exists():
            shutil.copy2(index, scratch)  # for its file times, without which git rereads every file
        env = {"GIT_INDEX_FILE": str(scratch)}
        self._run("read-tree", *(["--reset", "HEAD"] if self.head() else ["--empty"]), env=env)
        sources = [path for path in paths if posixpath.dirname(path).endswith("/sources")]
        # Figures cite a source's hash, so its line endings stay even where .gitattributes does not say so.
        for group, settings in ((sources, (*_ADDING, "core.autocrlf=false")), (sorted({*paths} - {*sources}), _ADDING)):
            if group:
                self._require_not_ignored(group, env)
                self._run("add", "--", *self._specs(group), env=env, settings=settings)
        status, output, stderr = self._try(
            "commit", "-q", "--cleanup=whitespace", "-m", message, env=env, settings=("i18n.commitEncoding=UTF-8",)
        )
        if status:
            said = one_line(f"{output} {stderr}")[:400] or "no message"
            raise TariffError(f"git refused the commit ({said}); mend the hook or setting at fault and try again")

    def _require_not_ignored(self, paths: list[str], env: dict[str, str]) -> None:
        """Raise an error that names the rule, if git is told to ignore one of these new files."""
        listed = self._run(
            "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--", *self._specs(paths), env=env
        )
        if ignored := [name for name in listed.split("\0") if name]:
            rule = self._try("check-ignore", "--verbose", "--", ignored[0])[1].partition("\t")[0]
            others = f" and {len(ignored) - 1} more" if ignored[1:] else ""
            raise TariffError(
                f"git ignores {ignored[0]}{others}, by the rule {rule}; "
                f"add the line `!{self.prefix}**` at the end of .gitignore, and try again"
            )

    def refresh_index(self, paths: list[str]) -> None:
        """Bring the user's index up to date with files just committed."""
        self._run("reset", "-q", "--", *self._specs(paths))

    def use_diff_driver(self, command: str) -> None:
        """Make git show this clone's filings through a command, without changing any tracked file."""
        self._run("config", "diff.tariffs.textconv", command)
        attributes = self._common_dir / "info" / "attributes"
        folder = glob_escaped(self.prefix).replace(" ", "[[:space:]]")
        rule = f"/{folder}*/filings/*.yaml diff=tariffs"
        present = attributes.read_text() if attributes.exists() else ""
        if rule not in present.splitlines():
            attributes.parent.mkdir(exist_ok=True)
            attributes.write_text("\n".join([*present.splitlines(), rule, ""]))
