"""`make bench`: whole-process medians and peak memory, each beside its baseline in the same run.

Name groups to run only those: diff, scale, check, import, pdf, site.
"""

import compileall
import os
import platform
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import msgspec

import rrc_tariffs
from rrc_tariffs.extract import read_document
from tests.benchmarks.generate import filing_text, write_archive

BIN = Path(sys.executable).parent
BASELINE = [sys.executable, Path(__file__).with_name("baselines.py")]
REPORT = Path(__file__).resolve().parents[3] / "shared/documents/epcor-2024.txt"
BOOK = Path(__file__).resolve().parents[3] / "shared/corpus/books/pgw.pdf"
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
    print(f"| {name} | {mine} | {base} | {mine.seconds / base.seconds:.2f} | {target} |", flush=True)


def tariffs(folder, *arguments):
    return [BIN / "tariffs", "--archive", folder, *arguments]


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


def bench_diff():
    utility = write_archive(WORK / "long-wording", 50, wording_bytes=90_000) / "archive/utility-000"
    old, new = sorted((utility / "filings").iterdir())[:2]
    old_words, new_words = (utility / "wording" / path.name for path in (old, new))
    ours = tariffs(utility.parent, "diff", old, new)
    name = "`diff`, 90 KB of wording a side"
    compare(f"{name} / the obvious script", 0.9, ours, [*BASELINE, "obvious_diff", old, old_words, new, new_words])
    for path, parts in (("old.yaml", (old, old_words)), ("new.yaml", (new, new_words))):
        (WORK / path).write_text(parts[0].read_text() + "passages:" + parts[1].read_text().partition("passages:")[2])
    if yaml_diff := shutil.which("yaml-diff", path=BIN):
        compare(
            f"{name} / `yaml-diff`",
            "none",
            ours,
            [yaml_diff, WORK / "old.yaml", WORK / "new.yaml"],
            baseline_codes=(1,),
        )


def bench_scale():
    bill = ["--class", "residential", "--area", "incorporated", "--usage", "5mcf", "--city", "Alder", "--on", "2023-06"]
    for target, command in (
        (1.3, ["diff", "utility-000"]),
        (1.3, ["show", "utility-000"]),
        (1.3, ["bill", "utility-000", *bill]),
        (2, ["review", "--base", "main", "--head", "work"]),
    ):
        large, small = (tariffs(archive(size), *command) for size in (10_000, 50))
        compare(f"`{command[0]}`, 10,000 filings / one utility", target, large, small)


def bench_check():
    folder = archive(10_000)
    compare(
        "`check`, 10,000 filings / only loading them",
        1.5,
        tariffs(folder, "check"),
        [*BASELINE, "load_all", folder / "archive"],
        runs=3,
    )


def bench_import():
    if not REPORT.exists():
        print(f"`import` is skipped: {REPORT.name} is not in ../shared/documents", file=sys.stderr)
        return
    text = REPORT.read_text()
    read = read_document(text.encode(), REPORT.name).tariffs
    (WORK / "data.json").write_bytes(msgspec.json.encode([r for t in read for r in (t.filing, t.gas_cost, t.wording)]))
    numbers = re.compile("|".join(tariff.filing.tariff for tariff in read))
    (WORK / "long.txt").write_text(
        "\n".join(numbers.sub(lambda m, n=n: str(int(m[0]) + 5000 * n + n), text) for n in range(10))
    )
    folders = [WORK / "import-1", WORK / "import-10"]

    def prepare():
        for folder in folders:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            (folder / "archive.yaml").write_text("format: 1\n")

    single = tariffs(folders[0], "import", REPORT)
    compare(
        f"`import {REPORT.name}` / dumping its data",
        2.5,
        single,
        [*BASELINE, "dump_all", WORK / "data.json", WORK],
        5,
        prepare,
    )
    compare(
        "`import`, ten times as long / once", 12, tariffs(folders[1], "import", WORK / "long.txt"), single, 3, prepare
    )


def bench_pdf():
    if not BOOK.exists():
        print(f"`pdf` is skipped: {BOOK.name} is not in ../shared/corpus/books", file=sys.stderr)
        return
    folder = WORK / "import-pdf"

    def prepare():
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        (folder / "archive.yaml").write_text("format: 1\n")

    ours = tariffs(folder, "import", BOOK, "--utility", "x", "--figures-only")
    compare(f"`import {BOOK.name}` / pdfplumber's words", 0.35, ours, [*BASELINE, "extract_words", BOOK], 3, prepare)


def bench_site():
    commands = [tariffs(archive(size), "site", "--out", WORK / f"site-{size}") for size in (10_000, 1_000)]
    compare("`site`, 10,000 filings / 1,000", 12, *commands, runs=1)
    for name, target, pattern in (
        ("Site size", "12; under 1 GB", "**/*"),
        ("Search index", "under 5 MB", "search/*.json"),
    ):
        large, small = (
            sum(p.stat().st_size for p in (WORK / f"site-{n}").glob(pattern) if p.is_file()) / 1e6
            for n in (10_000, 1_000)
        )
        print(f"| {name}, 10,000 filings / 1,000 | {large:.1f} MB | {small:.1f} MB | {large / small:.2f} | {target} |")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Command / baseline | Ours | Baseline | Ratio | Target |\n|---|--:|--:|--:|--:|")
    # An installed package has its bytecode, as the baselines' libraries do.
    compileall.compile_dir(Path(rrc_tariffs.__file__).parent, quiet=1)
    with SCRATCH:
        for group in sys.argv[1:] or ("diff", "scale", "check", "import", "pdf", "site"):
            globals()[f"bench_{group}"]()
