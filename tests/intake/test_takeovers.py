"""A notice that one utility took over another's towns is recorded at both, and `check` verifies that the two agree."""

from collections import Counter
from itertools import permutations

import pytest

from rrc_tariffs.model import Takeover, Utility
from rrc_tariffs.store import Store
from tests.support import base, commit_all, filing, flat, git, refused, run, run_json, save, snapshot

RATES = """\
{company}
RATE SCHEDULE R
RESIDENTIAL SERVICE
Effective: January 1, {year}

This schedule applies to residential gas customers in the cities of {towns}.
Customer Charge $15.00 per month
Commodity Charge $3.00 per Mcf
"""
BUYER_NAME, SELLER_NAME = "Mesquite Flat Gas Company", "Old Ridge Gas Company"
SELLER = RATES.format(company=SELLER_NAME, year=2020, towns="Alder, Birch and Cedar")
BUYER = RATES.format(company=BUYER_NAME, year=2021, towns="Dove and Elk")
SALE = f"{BUYER_NAME} has acquired the gas system in Alder and Birch from {SELLER_NAME}."


def notice(words, company=BUYER_NAME, dated="Effective: March 1, 2023"):
    return f"{company}\nNOTICE\n{dated}\n\n{words}\n"


def written(folder, *texts):
    paths = [folder.parent / f"{abs(hash(text))}.txt" for text in texts]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    return paths


def import_each(folder, *texts):
    return [flat(run(folder, "import", path).output) for path in written(folder, *texts)][-1]


def recorded(folder):
    store = Store.open(folder)
    taken = [one for own in store.filings("mesquite-flat") for one in own.takes_over]
    return taken, store.utility("old-ridge").sold_to, store.utility("mesquite-flat").former_names


def taken(*towns):
    return [Takeover("old-ridge", towns)], ("mesquite-flat",), ()


def findings(folder, code=1):
    return [found for found in run_json(folder, "check", code=code)["findings"] if found["rule"] == "takeover"]


@pytest.mark.parametrize(
    ("words", "towns"),
    [
        (SALE, ("Alder", "Birch")),
        (f"{BUYER_NAME} took over service to the town of Alder from {SELLER_NAME}.", ("Alder",)),
        (f"The Company has purchased the Alder gas system of {SELLER_NAME} and adopts its rates.", ("Alder",)),
        (f"{BUYER_NAME} (the Company) acquired {SELLER_NAME}'s system serving Birch, Texas.", ("Birch",)),
        (f"{SELLER_NAME} has sold its system in Cedar to {BUYER_NAME}.", ("Cedar",)),
        (f"The gas system of {SELLER_NAME} in Alder was acquired by {BUYER_NAME}.", ("Alder",)),
        (f"{BUYER_NAME} bought the assets of {SELLER_NAME}. They serve the city of Birch.", ("Birch",)),
        (f"{BUYER_NAME} has acquired the West Texas gas system of {SELLER_NAME} in Brown County.", ()),
        (f"{BUYER_NAME}, formerly {SELLER_NAME}, adopts all its gas tariffs.", ()),
    ],
)
def test_a_notice_is_recorded_at_both_utilities(empty, words, towns):
    summary = import_each(empty, SELLER, BUYER, notice(words))
    assert recorded(empty) == taken(*towns)
    assert f"takes over {', '.join(towns) or 'all towns'} from old-ridge on 2023-03-01" in summary
    assert findings(empty, code=0) == []


@pytest.mark.parametrize(
    "head", [f"{BUYER_NAME}, formerly {SELLER_NAME}", f"{BUYER_NAME}\nWe have acquired a system from {SELLER_NAME}."]
)
def test_a_tariff_that_tells_of_it_takes_over_its_own_territory_once(empty, head):
    import_each(empty, SELLER, BUYER, *(RATES.format(company=head, year=year, towns="Alder") for year in (2023, 2024)))
    assert recorded(empty) == taken("Alder")


@pytest.mark.parametrize("order", list(permutations((SELLER, BUYER, notice(SALE)))))
def test_one_import_records_it_in_any_order(empty, order):
    run(empty, "import", *written(empty, *order))
    assert recorded(empty) == taken("Alder", "Birch")


def test_the_sellers_notice_goes_to_the_buyer(empty):
    import_each(empty, SELLER, notice(f"We have sold our gas system in Alder to {BUYER_NAME}.", SELLER_NAME))
    assert recorded(empty) == taken("Alder")


@pytest.mark.parametrize("words", [SALE, f"{BUYER_NAME}, formerly {SELLER_NAME}, adopts all its gas tariffs."])
def test_a_seller_that_comes_later_is_pointed_out(empty, words):
    assert "is not in the archive" in import_each(empty, BUYER, notice(words))
    import_each(empty, SELLER)
    (found,) = findings(empty)
    assert BUYER_NAME in found["message"] and SELLER_NAME in found["message"]
    import_each(empty, notice(words))
    assert findings(empty, code=0) == []
    before = snapshot(empty)
    assert "Nothing changed" in import_each(empty, notice(words)) and snapshot(empty) == before


@pytest.mark.parametrize(
    "words",
    [
        f"{BUYER_NAME} has acquired the gas system of {SELLER_NAME}, and adopts its rates.",
        f"{BUYER_NAME} acquired the system in Alder, Birch and Cedar from {SELLER_NAME}. Gas rates stay the same.",
        f"{SELLER_NAME} has changed its name to {BUYER_NAME}.",
    ],
)
def test_a_new_owner_of_the_whole_utility_and_its_rates_is_a_new_name(empty, words):
    import_each(empty, SELLER, notice(words))
    store = Store.open(empty)
    assert (store.utilities(), store.utility("old-ridge")) == (["old-ridge"], Utility(BUYER_NAME, (SELLER_NAME,)))


def test_buying_gas_is_no_takeover(empty):
    import_each(empty, SELLER, f"{BUYER}The Company has purchased gas from {SELLER_NAME} for its customers.\n")
    assert recorded(empty) == ([], (), ())


def test_what_the_notice_leaves_in_doubt_is_a_question(empty):
    assert "but not when" in import_each(empty, SELLER, BUYER, notice(SALE, dated=""))
    assert recorded(empty) == ([], (), ())
    assert "no filing of old-ridge names Fox" in import_each(empty, notice(SALE.replace("Birch", "Fox")))


def test_both_files_are_committed_or_neither(empty):
    import_each(empty, SELLER, BUYER)
    commit_all(empty)
    (path,) = written(empty, notice(SALE))
    hook = empty / ".git/hooks/pre-commit"
    hook.parent.mkdir(exist_ok=True)
    hook.write_text("#!/bin/sh\nexit 1\n")
    hook.chmod(0o755)
    assert "git refused" in refused(empty, "import", path, "--commit")
    hook.unlink()
    run(empty, "import", path, "--commit")
    assert (recorded(empty), git(empty, "status", "--porcelain")) == (taken("Alder", "Birch"), "")


def test_a_takeover_follows_folders_that_are_made_one(empty):
    import_each(empty, SELLER, BUYER, notice(SALE))
    for old, new in (("Aspen Gas Company", SELLER_NAME), ("Basin Gas Company", BUYER_NAME)):
        renaming = notice(f"{old} has changed its name to {new}.", old, "Effective: March 1, 2019")
        import_each(empty, RATES.format(company=old, year=2018, towns="Alder and Birch"), renaming)
    store = Store.open(empty)
    assert (store.utilities(), store.utility("aspen").sold_to) == (["aspen", "basin"], ("basin",))
    assert findings(empty, code=0) == []


def two_utilities(folder, sold_to=(), **keys):
    save(folder, Utility("Old Ridge Gas", sold_to=sold_to), filing(), utility="old-ridge")
    return save(folder, filing(base(territory=("Alder",)), **keys))


@pytest.mark.parametrize(
    ("seller", "effective", "sold_to", "message"),
    [
        ("nobody", "2023-01-01", (), "Town Gas `takes_over` from nobody, which is no folder of the archive"),
        ("Old Ridge Gas", "2023-01-01", (), "write `old-ridge`, the folder of Old Ridge Gas"),
        ("town", "2023-01-01", (), "Town Gas `takes_over` from itself"),
        ("old-ridge", None, ("town",), "Town Gas takes over from Old Ridge Gas on no date; add `effective:"),
        ("old-ridge", "2023-01-01", (), "Old Ridge Gas, whose own file does not say so; write `sold_to: [town]` in"),
    ],
)
def test_check_finds_a_faulty_takeover(tmp_path, seller, effective, sold_to, message):
    path = two_utilities(tmp_path, sold_to, effective=effective, takes_over=(Takeover(seller),))
    (found,) = findings(tmp_path)
    assert message in found["message"]
    assert seller in path.read_text().splitlines()[found["line"] - 1]


def test_check_finds_a_buyer_that_is_not_in_the_archive(tmp_path):
    two_utilities(tmp_path, ("nobody",))
    (found,) = findings(tmp_path)
    assert (found["path"].endswith("old-ridge/utility.yaml"), found["line"]) == (True, 2)
    assert "Old Ridge Gas is `sold_to` nobody, which is no folder" in found["message"]


def test_the_lines_that_check_gives_repair_the_archive(tmp_path):
    path = two_utilities(tmp_path, former_name="OLD RIDGE GAS, INC.")
    (found,) = findings(tmp_path)
    lines = found["message"].split("`")[1::2]
    for file, line in zip((path, tmp_path / "archive/old-ridge/utility.yaml"), lines, strict=True):
        file.write_text(f"{file.read_text()}{line}\n")
    assert findings(tmp_path, code=0) == []
    assert Store.open(tmp_path).filings("town")[0].takes_over == (Takeover("old-ridge", ("Alder",)),)


def test_check_reads_no_utility_once_for_each_other_one(tmp_path, monkeypatch):
    for n in range(12):
        save(tmp_path, Utility(f"Town {n} Gas"), filing(former_name=f"Old {n} Gas"), utility=f"town-{n}")
    reads, raw = Counter(), Store.raw
    monkeypatch.setattr(Store, "raw", lambda store, path: reads.update([path]) or raw(store, path))
    run(tmp_path, "check")
    assert 0 < reads["town-0/utility.yaml"] <= 4
