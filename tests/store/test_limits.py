"""Input beyond the stated limits is refused by a process that has less memory than the input would need."""

import resource
import subprocess

import pytest

from tests.support import COMMAND, snapshot

MEMORY_CAP = 400 * 2**20
FILING = "archive/example/filings/90001_2022-03-01_2022-03-15.yaml"
ALIAS_BOMB = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 30))


def refusal(folder, *arguments, stdin=None):
    done = subprocess.run(
        [*COMMAND, "--archive", folder, *arguments],
        stdin=stdin,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP)),
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    return done.stderr


def sparse(path, size):
    with path.open("ab") as file:
        file.truncate(size)
    return path


def test_a_huge_document(empty, tmp_path):
    before = snapshot(empty)
    huge = sparse(tmp_path / "huge.txt", 2 * MEMORY_CAP)
    assert "200 MB" in refusal(empty, "import", huge)
    with huge.open("rb") as stream:
        assert "200 MB" in refusal(empty, "import", "-", stdin=stream)
    assert snapshot(empty) == before


def test_a_huge_filing(started):
    sparse(started / FILING, 2 * MEMORY_CAP)
    assert "10 MB" in refusal(started, "show", "example")


@pytest.mark.parametrize(
    ("text", "cause"), [(ALIAS_BOMB, "alias"), ("id: " + "[" * 1_000_000, "nest")], ids=["aliases", "nesting"]
)
def test_a_small_filing_that_would_unfold_without_end(started, text, cause):
    (started / FILING).write_text(text)
    assert cause in refusal(started, "show", "example")
