"""Timing a command beside its baseline, and the archives and programs that the groups share."""

import compileall
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.generate import filing_text, write_archive

BIN = Path(sys.executable).parent
CHECKOUT = Path(__file__).resolve().parents[2]
LAST_RELEASE = "571366d"
RELEASE_BEFORE_LAST = "e861ad1"
SCRATCH = tempfile.TemporaryDirectory(prefix="tariffs-bench-")
WORK = Path(SCRATCH.name)


class Measure(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.{2 if self.seconds < 10 else 0}f} s, {self.megabytes:.0f} MB"


def once(command, codes):
    with tempfile.TemporaryFile() as errors:
        # A child's peak starts from its parent's size, so a bare interpreter does the launching.
        done = subprocess.run(
            [sys.executable, "-S", Path(__file__).with_name("launch.py"), *map(str, command)],
            stdout=subprocess.PIPE,
            stderr=errors,
        )
        errors.seek(0)
        code, seconds, kilobytes = done.stdout.split()
        assert int(code) in codes, (command, errors.read()[-2000:])
    return Measure(float(seconds), int(kilobytes) / 1024)


def compare(name, target, ours, baseline, runs=11, prepare=lambda: None, baseline_codes=(0,)):
    """The two take turns, so that a busy moment costs both alike."""
    samples = []
    for _ in range(runs + (runs > 3)):
        prepare()
        samples.append((once(ours, (0,)), once(baseline, baseline_codes)))
    mine, base = (
        Measure(statistics.median(m.seconds for m in side), max(m.megabytes for m in side))
        for side in zip(*samples[-runs:], strict=True)
    )
    print_row(name, mine, base, target)


def print_row(name, mine, base, target):
    print(f"| {name} | {mine} | {base} | {mine.seconds / base.seconds:.2f} | {target} |", flush=True)


def empty_archive(folder):
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    (folder / "archive.yaml").write_text("format: 1\n")
    return folder


def tariffs(folder, *arguments):
    return [BIN / "tariffs", "--archive", folder, *arguments]


@cache
def release(commit):
    """Return a release's `tariffs`, as the start of a command line: `[*release(commit), "--archive", folder, ...]`."""
    packed, folder = WORK / f"release-{commit}.tar", WORK / f"release-{commit}"
    git(CHECKOUT, "archive", "--output", packed, f"{commit}:tooling")
    shutil.unpack_archive(packed, folder, filter="data")
    compileall.compile_dir(folder, quiet=1)
    return ("env", f"PYTHONPATH={folder}", sys.executable, "-m", "rrc_tariffs")


def git(folder, *arguments):
    identity = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.invalid", "-c", "gc.auto=0"]
    subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)


@cache
def archive(filings):
    """Committed on main, with one more filing on the branch `work`."""
    folder = write_archive(WORK / f"archive-{filings}", filings)
    git(folder, "init", "-b", "main")
    git(folder, "add", ".")
    git(folder, "commit", "-m", "Generate")
    git(folder, "switch", "-c", "work")
    text = filing_text(random.Random(0), 10000, 2024, 1, "residential", "Alder")
    (folder / f"archive/utility-000/filings/{text.split()[1]}.yaml").write_text(text)
    git(folder, "add", ".")
    git(folder, "commit", "-m", "Add one filing")
    git(folder, "switch", "main")
    return folder
