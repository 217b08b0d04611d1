"""An import is all or nothing, whenever it dies."""

import errno
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from rrc_tariffs.store import transaction
from tests.support import COMMAND, NEW_REPORT, OLD_REPORT, git, refused, run, snapshot


@pytest.fixture
def run_until():
    """Runs a command in a process that is killed at the given step. Returns its exit code."""
    command = [sys.executable, Path(__file__).with_name("dying.py")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as parent:

        def ask(step, *arguments):
            print(json.dumps([step, *map(str, arguments)]), file=parent.stdin, flush=True)
            return int(parent.stdout.readline())

        yield ask


def state(folder):
    return (
        snapshot(folder),
        git(folder, "status", "--porcelain"),
        git(folder, "branch"),
        git(folder, "log", "--format=%T"),
    )


@pytest.mark.parametrize("options", [[], ["--branch", "new"]], ids=["plain", "branch"])
def test_killed_at_any_step_the_next_command_recovers(empty, tmp_path, run_until, options):
    # The older report comes second, so that the import edits a recorded file as well as adding some.
    run(empty, "import", NEW_REPORT, "--commit")
    (empty / "mine.txt").write_text("staged")
    git(empty, "add", "mine.txt")
    finished = shutil.copytree(empty, tmp_path / "finished")
    run(finished, "import", OLD_REPORT, *options)
    old, new, outcomes = state(empty), state(finished), set()
    for step in count():
        copy = shutil.copytree(empty, tmp_path / str(step))
        code = run_until(step, "--archive", copy, "import", OLD_REPORT, *options)
        if code == 0:
            break
        assert code == -signal.SIGKILL, step
        interrupted = (copy / "archive/.import-journal").exists()
        said = run(copy, "list").stderr
        assert ("recovered from an interrupted import" in said) == interrupted
        recovered = state(copy)
        assert recovered in ([old] if "undone" in said else [old, new]), step
        outcomes.add(recovered == new)
    assert outcomes == {False, True}


def test_a_full_disk_at_any_write_changes_nothing(empty, monkeypatch):
    run(empty, "import", NEW_REPORT, "--commit")
    write = transaction._write_durably
    for room in range(8):
        budget = iter(range(room))

        def filling(path, content, budget=budget):
            full = next(budget, None) is None
            write(path, content[:5] if full else content)
            if full:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        monkeypatch.setattr(transaction, "_write_durably", filling)
        assert "No space left on device" in refused(empty, "import", OLD_REPORT, "--commit")


def test_a_real_write_failure_changes_nothing(started):
    before = state(started)
    done = subprocess.run(
        [*COMMAND, "--archive", started, "import", NEW_REPORT],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (done.returncode, state(started)) == (2, before)
    assert "nothing changed" in done.stderr


def test_two_imports_at_once_both_land(empty, example):
    command = [*COMMAND, "--archive", empty, "import", "--commit"]
    running = [subprocess.Popen([*command, report], stdout=subprocess.DEVNULL) for report in (OLD_REPORT, NEW_REPORT)]
    assert [process.wait() for process in running] == [0, 0]
    assert snapshot(empty / "archive/example") == snapshot(example / "archive/example")
    assert git(empty, "status", "--porcelain") == ""
