import feedparser
import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Correction, Settings, Withdrawal
from rrc_tariffs.store.yaml_write import dump
from tests.support import base, commit_all, day, filing, later, monthly, run, save, volumetric


@pytest.fixture
def publish(tmp_path, monkeypatch):
    """Commits some records on a day, and gives the feed's entries by their IDs."""

    def entries(on, *records, archive_id="one"):
        save(tmp_path, *records)
        (tmp_path / "archive/archive.yaml").write_bytes(dump(Settings(2, id=archive_id)))
        (tmp_path / ".gitignore").write_text("out\n")
        monkeypatch.setenv("GIT_COMMITTER_DATE", f"{on}T12:00:00Z")
        commit_all(tmp_path)
        run(tmp_path, "site", "--markdown", tmp_path / "out")
        found = feedparser.parse((tmp_path / "out/docs/feed.xml").read_bytes()).entries
        assert len({entry.id for entry in found}) == len(found)
        return {entry.id: entry for entry in found}

    return entries


@pytest.mark.parametrize("archive_id", ["one", None])
def test_an_id_outlasts_an_older_filing_that_is_added(publish, archive_id):
    before = publish("2024-01-01", later(), archive_id=archive_id)
    after = publish("2024-02-01", filing(gas_consumed=True), archive_id=archive_id)

    [name] = before
    assert ("first" in before[name].title, "change" in after[name].title) == (True, True)


def test_an_id_outlasts_a_sister_tariff_and_a_withdrawal(publish):
    shop = later(base(classes=("commercial",)), tariff="0")
    first = publish("2024-01-01", filing(), later())
    second = publish("2024-02-01", shop)
    third = publish("2024-03-01", replace(filing(), withdrawn=Withdrawal("replaced", day("2020-12-01"))))

    assert first.keys() == second.keys() < third.keys()


def test_two_archives_share_no_id(publish):
    assert not publish("2024-01-01", filing()).keys() & publish("2024-02-01", filing(), archive_id="two").keys()


def test_a_correction_moves_the_entries_whose_figures_it_changes(publish):
    publish("2024-01-01", filing(), later(), filing(effective="2022-01-01"))
    mended = filing(base(monthly("11"), volumetric("2.00")), corrections=(Correction("Misread."),))

    dates = {
        entry.title[-10:]: (entry.published[:10], entry.updated[:10])
        for entry in publish("2024-06-01", mended).values()
    }
    assert dates == {
        "2020-01-01": ("2024-01-01", "2024-06-01"),
        "2021-01-01": ("2024-01-01", "2024-06-01"),
        "2022-01-01": ("2024-01-01", "2024-01-01"),
    }
