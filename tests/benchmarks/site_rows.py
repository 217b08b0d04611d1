"""The site's rows: a whole build and a rebuild beside an older release, and a large archive beside a smaller one."""

import shutil

from tests.benchmarks.harness import RELEASE_BEFORE_LAST, WORK, archive, compare, git, once, print_row, release, tariffs

TODAY = "2025-06-15"


def build(filings):
    folder = WORK / f"site-{filings}"
    return tariffs(archive(filings), "site", "--today", TODAY, "--out", folder / "out", "--cache", folder / "cache")


def forget(filings, part=""):
    shutil.rmtree(WORK / f"site-{filings}" / part, ignore_errors=True)


def bench_site():
    """The rebuild starts with the cache and an empty folder, as the Pages workflow does."""
    folder = archive(1_000)
    old = once([*release(RELEASE_BEFORE_LAST), "--archive", folder, "site", "--out", WORK / "site-older-release"], (0,))
    forget(1_000)
    whole = once(build(1_000), (0,))
    git(folder, "switch", "work")
    forget(1_000, "out")
    rebuild = once(build(1_000), (0,))
    git(folder, "switch", "main")
    for name, ours, target in (("`site`, 1,000 filings", whole, 0.45), ("`site`, after one more filing", rebuild, 0.1)):
        print_row(f"{name} / the whole build of the release before last", ours, old, target)


def bench_large_site():
    """Memory is that of the largest process."""
    sizes = 10_000, 1_000
    for size in sizes:
        forget(size)
    compare("`site`, 10,000 filings / 1,000", "12; under 2 GB", *map(build, sizes), runs=1)
    for name, target, pattern in (
        ("Site size", "12; under 1 GB", "out/**/*"),
        ("Search index", "under 5 MB", "out/search/*.json"),
        ("Site cache", "none", "cache/**/*"),
    ):
        large, small = (megabytes(WORK / f"site-{size}", pattern) for size in sizes)
        print(f"| {name}, 10,000 filings / 1,000 | {large:.1f} MB | {small:.1f} MB | {large / small:.2f} | {target} |")


def megabytes(folder, pattern):
    return sum(path.stat().st_size for path in folder.glob(pattern) if path.is_file()) / 1e6
