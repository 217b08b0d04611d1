"""Runs git in such a way that neither the user's settings nor a hook's environment changes an answer.

GitPython only starts the process. Its own readers know only SHA-1 and expand `$` and `~` in a folder's name.
"""

import os
import re
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from ..model import TariffError

# Without this, GitPython raises at import when git is missing, and reading an archive needs no git.
os.environ.setdefault("GIT_PYTHON_REFRESH", "quiet")
import git

OLDEST_GIT = (2, 31)  # for `log --diff-merges`
# Hooks inherit this, and so can tell that the command which holds the archive's lock is waiting for them.
HOOK_MARKER = "RRC_TARIFFS_CALLED_GIT"
# The first four are set for hooks, and hold only in the hook's own folder. The others change how a path is matched.
_MISLEADING = (
    *("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"),
    *("GIT_LITERAL_PATHSPECS", "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS"),
)
_environment_lock = threading.Lock()


class GitCommand:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def attempt(self, *arguments: str, **options: Any) -> tuple[int, str, str]:
        """Run a command, and return its exit status, standard output and standard error."""
        result: tuple[int, str, str] = self._execute(
            arguments, with_extended_output=True, with_exceptions=False, **options
        )
        return result

    def run(self, *arguments: str, **options: Any) -> str:
        """Return a command's output, or raise TariffError if it fails."""
        status, output, stderr = self.attempt(*arguments, **options)
        if status:
            raise TariffError(f"`git {arguments[0]}` failed: {one_line(stderr or output)}")
        return output

    def start(self, *arguments: str) -> Any:
        """Return a running process to write to and read from. It ends when it is dropped."""
        return self._execute(arguments, as_process=True, istream=subprocess.PIPE)

    def _execute(self, arguments: tuple[str, ...], settings: tuple[str, ...] = (), **options: Any) -> Any:
        overrides = [part for setting in settings for part in ("-c", setting)]
        command = ["git", "-C", str(self._folder), "--no-optional-locks", *overrides, *arguments]
        options["env"] = {HOOK_MARKER: "1", **options.get("env", {})}
        with _without_misleading_variables():
            return git.Git().execute(command, **options)


@contextmanager
def _without_misleading_variables() -> Iterator[None]:
    """Hide some variables for a while, since GitPython can add to a command's environment but not take from it."""
    with _environment_lock:
        hidden = {name: os.environ.pop(name) for name in _MISLEADING if name in os.environ}
        try:
            yield
        finally:
            os.environ.update(hidden)


@cache
def installed_version() -> tuple[int, ...]:
    said = str(git.Git().execute(["git", "version"]))
    return tuple(map(int, re.findall(r"\d+", said)[:2]))


def require_version(oldest: tuple[int, int] = OLDEST_GIT) -> None:
    if installed_version() < oldest:
        found, needed = (".".join(map(str, version)) for version in (installed_version(), oldest))
        raise TariffError(f"git {found} is too old for this; install git {needed} or later")


def literal(path: str) -> str:
    """Return a pathspec for this file or folder alone, whatever characters it holds."""
    return f":(literal){path or '.'}"


def glob_escaped(path: str) -> str:
    return re.sub(r"[\\*?\[\]]", r"\\\g<0>", path)


def one_line(text: str) -> str:
    return " ".join(text.split())
