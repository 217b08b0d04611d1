"""The large report's rows: two imports, a review and a bill beside the last release, and how an import grows."""

import json
import subprocess

from tests.benchmarks.harness import BIN, LAST_RELEASE, WORK, empty_archive, git, once, print_row, release, tariffs
from tests.benchmarks.large_report import CITY, CUSTOMER, QUESTION, SHAPES, TOTAL, UTILITY, report_text

CITIES, MONTHS = 400, 60
TARGETS = {
    "`import`, 144,000 gas cost rows": "0.2; under 300 MB",
    "`import`, next month's print": "0.12; under 300 MB",
    "`review` of that month": "0.08; under 300 MB",
    "`bill --city` on that report": 0.25,
}


def report(cities, months, shape="tab"):
    path = WORK / f"report-{cities}-{months}-{shape}.txt"
    path.write_text(report_text(cities, months, shape))
    return path


def commit(folder, message):
    git(folder, "add", ".")
    git(folder, "commit", "-m", message)


def month_of_work(program, folder, whose_bill):
    """Yield the measure of each step in `TARGETS`."""
    command = [*program, "--archive", empty_archive(folder)]
    git(folder, "init", "-b", "main")
    yield once([*command, "import", report(CITIES, MONTHS)], (0,))
    commit(folder, "Import")
    git(folder, "switch", "-c", "work")
    yield once([*command, "import", report(CITIES, MONTHS + 1)], (0,))
    commit(folder, "Import next month")
    yield once([*command, "review", "--base", "main"], (0,))
    bill = [*command, "bill", UTILITY, *QUESTION, *whose_bill]
    answer = subprocess.run([*bill, "--format", "json"], capture_output=True, check=True)
    assert json.loads(answer.stdout)["total"] == TOTAL
    yield once(bill, (0,))


def first_import(cities, shape="tab"):
    return once(tariffs(empty_archive(WORK / "large-first"), "import", report(cities, MONTHS, shape)), (0,))


def bench_large_report():
    """The last release cannot choose a gas cost by city, so it is given the customer's number."""
    ours = month_of_work([BIN / "tariffs"], WORK / "large", ["--city", CITY])
    theirs = month_of_work(release(LAST_RELEASE), WORK / "large-last-release", ["--customer", CUSTOMER])
    for (name, target), mine, base in zip(TARGETS.items(), ours, theirs, strict=True):
        print_row(f"{name} / the last release", mine, base, target)
    whole = first_import(CITIES)
    print_row("`import`, 144,000 gas cost rows / 14,400", whole, first_import(CITIES // 10), 12)
    for shape in list(SHAPES)[1:]:
        print_row(f"`import`, those rows as `{shape}` text / with tabs", first_import(CITIES, shape), whole, "none")
