"""`make bench`: whole-process medians and peak memory, each beside its baseline in the same run.

Name groups to run only those: diff, scale, history, survey, check, import, large_report, pdf, site, large_site.
"""

import compileall
import os
import platform
import re
import shutil
import sys
from pathlib import Path

import msgspec

import rrc_tariffs
from rrc_tariffs.extract import read_document
from tests.benchmarks.generate import write_archive
from tests.benchmarks.harness import BIN, CHECKOUT, SCRATCH, WORK, archive, compare, empty_archive, git, once, tariffs
from tests.benchmarks.large_report_rows import bench_large_report
from tests.benchmarks.piecemeal import LAST_YEAR, UTILITY, first_year, write_piecemeal_archive
from tests.benchmarks.site_rows import bench_large_site, bench_site

BASELINE = [sys.executable, Path(__file__).with_name("baselines.py")]
REPORT = CHECKOUT.parent / "shared/documents/epcor-2024.txt"
BOOK = CHECKOUT.parent / "shared/corpus/books/pgw.pdf"


def wording_of(filing):
    return filing.parents[1] / "wording" / filing.name


def with_its_wording(filing):
    """One file, since `yaml-diff` takes one a side."""
    passages = wording_of(filing).read_text().partition("\npassages:")[2]
    (WORK / filing.name).write_text(f"{filing.read_text()}passages:{passages}")
    return WORK / filing.name


def compare_with_peers(name, ours, old, new, *, script_target, yaml_diff_target):
    script = [*BASELINE, "obvious_diff", old, wording_of(old), new, wording_of(new)]
    compare(f"{name} / the obvious script", script_target, ours, script)
    if yaml_diff := shutil.which("yaml-diff", path=BIN):
        peer = [yaml_diff, with_its_wording(old), with_its_wording(new)]
        compare(f"{name} / `yaml-diff`", yaml_diff_target, ours, peer, baseline_codes=(1,))


def bench_diff():
    utility = write_archive(WORK / "long-wording", 50, wording_bytes=90_000) / "archive/utility-000"
    old, new = sorted((utility / "filings").iterdir())[:2]
    ours = tariffs(utility.parent, "diff", old, new)
    compare_with_peers("`diff`, 90 KB of wording a side", ours, old, new, script_target=0.9, yaml_diff_target="none")
    if not REPORT.exists():
        print(f"The real `diff` is skipped: {REPORT.name} is not in ../shared/documents", file=sys.stderr)
        return
    folder = empty_archive(WORK / "real")
    once(tariffs(folder, "import", REPORT), (0,))
    old, new = (next(folder.glob(f"epcor/filings/{tariff}_*")) for tariff in (38622, 38623))
    ours = tariffs(folder, "diff", "epcor/38622", "epcor/38623")
    compare_with_peers("`diff epcor/38622 epcor/38623`", ours, old, new, script_target=0.9, yaml_diff_target=0.9)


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


def history_commands(filings):
    folder = write_piecemeal_archive(WORK / f"piecemeal-{filings}", filings)
    git(folder, "init", "-b", "main")
    git(folder, "add", ".")
    git(folder, "commit", "-m", "Generate")
    customer = ["--class", "residential", "--usage", "5mcf", "--city", "North Fork", "--on", f"{LAST_YEAR}-11"]
    return {
        "`bill`": tariffs(folder, "bill", UTILITY, *customer),
        "`diff`, the latest change": tariffs(folder, "diff", UTILITY),
        "`diff`, first day to last": tariffs(folder, "diff", UTILITY, f"{first_year(filings)}-01-01", LAST_YEAR),
        "`log`": tariffs(folder, "log", UTILITY),
    }


def bench_history():
    long, short = history_commands(1_000), history_commands(100)
    for name in long:
        compare(f"{name}, 1,000 piecemeal filings / 100", 12, long[name], short[name], runs=3)


def bench_survey():
    """The commands that read every utility."""
    for command in (["compare", "--class", "residential"], ["search", "within 45 days"]):
        large, small = (tariffs(archive(size), *command) for size in (10_000, 1_000))
        compare(f"`{command[0]}`, 10,000 filings / 1,000", "none", large, small, runs=1)


def bench_check():
    folder = archive(10_000)
    compare(
        "`check`, 10,000 filings / only loading them",
        1.5,
        tariffs(folder, "check"),
        [*BASELINE, "load_all", folder / "archive"],
        runs=1,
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
            empty_archive(folder)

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
        empty_archive(folder)

    ours = tariffs(folder, "import", BOOK, "--utility", "x", "--figures-only")
    compare(f"`import {BOOK.name}` / pdfplumber's words", 0.35, ours, [*BASELINE, "extract_words", BOOK], 3, prepare)


GROUPS = {
    "diff": bench_diff,
    "scale": bench_scale,
    "history": bench_history,
    "survey": bench_survey,
    "check": bench_check,
    "import": bench_import,
    "large_report": bench_large_report,
    "pdf": bench_pdf,
    "site": bench_site,
    "large_site": bench_large_site,
}

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Command / baseline | Ours | Baseline | Ratio | Target |\n|---|--:|--:|--:|--:|")
    # An installed package has its bytecode, as the baselines' libraries do.
    compileall.compile_dir(Path(rrc_tariffs.__file__).parent, quiet=1)
    with SCRATCH:
        for group in sys.argv[1:] or GROUPS:
            GROUPS[group]()
