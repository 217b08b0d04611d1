"""Works out what merging a branch would give, for `review`. No file, index or ref is touched."""

from typing import NamedTuple

from ..model import TariffError
from .git import Repository

_CONFLICTED, _BAD_USAGE = 1, 129
# A user's own settings must not change the result.
_SETTINGS = ("-c", "merge.renames=false", "-c", "merge.renormalize=false", "-c", "merge.default=text")
_SIGNATURE = {
    f"GIT_{role}_{key}": value
    for role in ("AUTHOR", "COMMITTER")
    for key, value in (("NAME", "tariffs"), ("EMAIL", "tariffs@example.invalid"))
}


class Merge(NamedTuple):
    """The commits `before` and `after` a merge, and the `fork` where the branch began.

    With `conflicts`, which are paths from the top of the repository, there is no merged commit, and the two span the
    branch alone.
    """

    fork: str
    before: str
    after: str
    conflicts: tuple[str, ...] = ()


def trial_merge(repository: Repository, base: str, head: str) -> Merge:
    """Return the result of merging `head` into `base`, made only among git's objects."""
    fork = repository.merge_base(base, head)
    if fork in (base, head):
        return Merge(fork, fork, head)
    options = ("--write-tree", "--name-only", "--no-messages", "-z")
    status, listing, stderr = repository._try(*_SETTINGS, "merge-tree", *options, base, head)
    tree, *conflicts = listing.rstrip("\0").split("\0")
    if status == _CONFLICTED and tree:
        return Merge(fork, fork, head, tuple(conflicts) or (repository.prefix or ".",))
    if status == _BAD_USAGE or "--write-tree" in stderr:
        raise TariffError(
            "reviewing a branch that is behind its base needs git 2.38; upgrade git, or rebase the branch"
        )
    if status:
        raise TariffError(f"git could not try the merge ({' '.join(stderr.split())}); rebase the branch")
    parents = ("-p", base, "-p", head)
    merged = repository._run("commit-tree", "--no-gpg-sign", *parents, "-m", "Trial merge", tree, env=_SIGNATURE)
    return Merge(fork, base, merged)
