"""Statements, new names, proposals and later prints, in any order of import."""

from itertools import permutations
from pathlib import Path

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Source
from rrc_tariffs.store import Store
from tests.support import (
    base,
    block,
    commit_all,
    fee,
    filing,
    flat,
    git,
    monthly,
    refused,
    run,
    snapshot,
    take_in,
    volumetric,
)

SOTOL = Path(__file__).parents[1] / "extract/histories/sotol"
OLD, NOTICE, NEW = (SOTOL / f"{name}.txt" for name in ("base", "name", "renamed"))
GAS = SOTOL / "gas-components.txt"
REPRINT = (Source("later.txt", "b" * 64),)


def import_each(folder, *paths):
    return [flat(run(folder, "import", path).output) for path in paths]


def variant(folder, path, *changes):
    text = path.read_text()
    for old, new in changes:
        text = text.replace(old, new)
    (folder / f"other-{path.name}").write_text(text)
    return folder / f"other-{path.name}"


def new_names_gas(folder, month):
    return variant(
        folder,
        GAS,
        ("SOTOL ENERGY CORP.", "Yucca Basin Utilities, Inc."),
        ("August", month),
        ("3.1", "3.2"),
        ("4.2", "4.3"),
    )


def test_a_statement_adds_rows_once_and_no_filing(empty):
    first, _, again = import_each(empty, GAS, SOTOL / "gas-divisions.txt", GAS)
    store = Store.open(empty)

    assert "gas cost statement" in first and "Nothing changed" in again
    assert store.filings("sotol") == []
    assert len(run(empty, "export", "gas-cost").stdout.splitlines()) == 1 + 5
    run(empty, "check")


def test_the_summary_names_each_kind(empty):
    kinds = {"base": "sheets", "grip-prose": "amendment", "weather": "rider", "name": "new name"}
    for name, kind in kinds.items():
        (summary,) = import_each(empty, SOTOL / f"{name}.txt")
        assert f"book {kind} " in summary and "has no" not in summary


@pytest.mark.parametrize("order", list(permutations((OLD, NOTICE, NEW))))
def test_a_new_name_is_one_utility_in_every_order(empty, order):
    import_each(empty, *order)
    store = Store.open(empty)
    (folder,) = store.utilities()

    assert store.utility(folder).name == "Yucca Basin Utilities, Inc."
    assert [name.lower() for name in store.utility(folder).former_names] == ["sotol energy corp."]
    assert store.find_utility("sotol") == store.find_utility("yucca") == folder
    assert len(store.filings(folder)) == len(store.tree.names(f"{folder}/sources")) == 3


def test_one_import_of_all_three_makes_one_folder(empty):
    run(empty, "import", NEW, OLD, NOTICE)

    assert len(Store.open(empty).utilities()) == 1


def test_merged_folders_keep_their_comments_and_gas_cost(empty):
    import_each(empty, OLD, GAS, NEW, new_names_gas(empty, "December"))
    (path,) = empty.glob("archive/yucca-basin/filings/*")
    path.write_text(f"# Seen at the city hall\n{path.read_text()}")
    (summary,) = import_each(empty, NOTICE)
    series = Store.open(empty).gas_cost("sotol", "book")

    assert "the files of yucca-basin move into sotol" in summary
    assert "city hall" in (empty / "archive/sotol/filings" / path.name).read_text()
    assert [row.source_among(series.sources).name for row in series.customers[0].rows] == [
        GAS.name,
        f"other-{GAS.name}",
    ]
    assert not (empty / "archive/yucca-basin").exists()


def test_the_folder_that_is_older_in_git_stays(empty):
    import_each(empty, NEW)
    commit_all(empty)
    import_each(empty, OLD)
    run(empty, "import", NOTICE, "--commit")

    assert Store.open(empty).utilities() == ["yucca-basin"]
    assert git(empty, "status", "--porcelain") == ""


def test_a_merge_is_committed_whole_or_not_at_all(empty):
    import_each(empty, OLD, NEW)
    commit_all(empty)
    hook = empty / ".git/hooks/pre-commit"
    hook.parent.mkdir(exist_ok=True)
    hook.write_text("#!/bin/sh\nexit 1\n")
    hook.chmod(0o755)

    assert "git refused" in refused(empty, "import", NOTICE, "--commit")
    hook.unlink()
    run(empty, "import", NOTICE, "--commit")
    assert (Store.open(empty).utilities(), git(empty, "status", "--porcelain")) == (["sotol"], "")


@pytest.mark.parametrize("obstacle", ["before the notice", "which differ"])
def test_folders_that_cannot_be_merged_are_a_question(empty, obstacle):
    own_rates = variant(empty, NEW, ("2023", "2021"))
    import_each(empty, OLD, GAS, own_rates if "before" in obstacle else new_names_gas(empty, "August"))
    before = snapshot(empty / "archive/sotol")
    (summary,) = import_each(empty, NOTICE)

    assert obstacle in summary and "if they are one utility" in summary
    assert snapshot(empty / "archive/sotol") == before


def test_what_a_later_print_lacks_is_named_and_kept(empty):
    blocks = volumetric("2", block=block("0", "5")), volumetric("1.75", block=block("5"))
    fees = fee("A", "Trip", "25"), fee("B", "Returned check", "27")
    recorded = filing(base(monthly("10"), *blocks, classes=("residential", "commercial")), service_charges=fees)
    take_in(empty, recorded)
    shorter = base(monthly("10"), blocks[0])
    (warning,) = take_in(
        empty, replace(recorded, schedules=(shorter,), service_charges=fees[:1], sources=REPRINT)
    ).warnings

    assert all(words in warning for words in ("commercial service", "1.75", "Returned check"))
    assert Store.open(empty).filings("town") == [recorded]


def test_a_tariff_that_a_later_report_lacks_is_named(empty):
    one, two = filing(base(monthly("10"))), filing(base(monthly("30"), classes=("commercial",)), tariff="2")
    take_in(empty, one, two)

    assert take_in(empty, one, two).warnings == []
    assert "lacks tariff 2" in take_in(empty, replace(one, sources=REPRINT)).warnings[0]


def case(amount, effective, **more):
    made = filing(base(monthly(amount), volumetric("2")), effective=effective, **more)
    return replace(made, sources=(Source(f"{effective}.txt", effective.replace("-", "") * 8),))


ASKED = replace(case("12", "2021-01-01", tariff=None, proposed=True), schedules=(base(monthly("12"), amends=True),))


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_first_filing_at_the_proposed_amounts_adopts_it(empty, order):
    filings = ASKED, case("12", "2021-02-15"), case("12", "2022-01-01")
    take_in(empty, case("12", "2019-01-01"))
    for n in order:
        take_in(empty, filings[n])

    assert {f.id: f.adopts for f in Store.open(empty).filings("town") if f.adopts} == {filings[1].id: (ASKED.id,)}


@pytest.mark.parametrize("step", [1, -1])
def test_other_amounts_after_a_proposal_are_a_question(empty, step):
    plans = [take_in(empty, item) for item in [ASKED, case("11.50", "2021-02-15")][::step]]

    assert "name the proposal under `adopts`" in plans[1].questions[0]
    assert not any(f.adopts for f in Store.open(empty).filings("town"))
