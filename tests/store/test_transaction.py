"""An import is all or nothing, whenever it dies."""

import errno
import os
import resource
import shutil
import subprocess
import sys
from itertools import count

import pytest

from rrc_tariffs.store import transaction
from tests.support import COMMAND, NEW_REPORT, OLD_REPORT, git, refused, run, snapshot

# Ends the process on the spot at the nth write, rename, removal or git command.
DYING = """
import os, sys
from rrc_tariffs.cli import main
left = int(sys.argv.pop(1))
writing = False
def audit(event, args):
    global left, writing
    writing = writing or (event == "os.mkdir" and ".import-journal" in str(args[0]))
    writes = event == "open" and args[2] & (os.O_WRONLY | os.O_RDWR) and os.devnull != args[0]
    if writing and (writes or event in ("os.mkdir", "os.rename", "os.remove", "os.rmdir", "subprocess.Popen")):
        left -= 1
        if left < 0:
            os._exit(137)
sys.addaudithook(audit)
main()
"""


def state(folder):
    return (
        snapshot(folder),
        git(folder, "status", "--porcelain"),
        git(folder, "branch"),
        git(folder, "log", "--format=%T"),
    )


@pytest.mark.parametrize("options", [[], ["--branch", "new"]], ids=["plain", "branch"])
def test_killed_at_any_step_the_next_command_recovers(empty, tmp_path, options):
    # The older report comes second, so that the import edits a recorded file as well as adding some.
    run(empty, "import", NEW_REPORT, "--commit")
    (empty / "mine.txt").write_text("staged")
    git(empty, "add", "mine.txt")
    finished = shutil.copytree(empty, tmp_path / "finished")
    run(finished, "import", OLD_REPORT, *options)
    old, new, outcomes = state(empty), state(finished), set()
    for step in count():
        copy = shutil.copytree(empty, tmp_path / str(step))
        arguments = [str(step), "--archive", copy, "import", OLD_REPORT, *options]
        if subprocess.run([sys.executable, "-c", DYING, *arguments], capture_output=True).returncode == 0:
            break
        interrupted = (copy / "archive/.import-journal").exists()
        said = run(copy, "list").stderr
        assert ("recovered from an interrupted import" in said) == interrupted
        assert state(copy) in (old, new), step
        assert state(copy) == old if "undone" in said else True, step
        outcomes.add(state(copy) == new)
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
