import sqlite3
from contextlib import closing

import pytest

from rrc_tariffs.render import database
from tests.support import base, filing, later, monthly, run, save, volumetric


@pytest.fixture
def exported(tmp_path):
    save(tmp_path, filing(base(monthly("120.50"), volumetric("9.210")), tariff="36831"))
    run(tmp_path, "export", "--sqlite", tmp_path / "rates.db")
    with closing(sqlite3.connect(tmp_path / "rates.db", isolation_level=None)) as connection:
        yield connection


def test_columns_have_types_and_amounts_a_numeric_column(exported):
    assert exported.execute("SELECT amount FROM charges WHERE tariff = 36831").fetchall() == [("120.50",), ("9.210",)]
    assert exported.execute("SELECT amount, line FROM rates WHERE amount_numeric > 100").fetchall() == [("120.50", 1)]


def test_a_database_that_is_open_in_wal_mode_stays_whole(exported, tmp_path):
    exported.executescript("PRAGMA journal_mode = WAL; CREATE TABLE mine (note); INSERT INTO mine VALUES ('kept')")
    save(tmp_path, later(tariff="36831"))
    run(tmp_path, "export", "--sqlite", tmp_path / "rates.db")

    assert exported.execute("SELECT count(*), note FROM filings, mine").fetchall() == [(2, "kept")]
    assert exported.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_a_database_that_another_is_writing_is_refused(exported, tmp_path, monkeypatch):
    monkeypatch.setattr(database, "_WAIT_SECONDS", 0)
    exported.execute("BEGIN IMMEDIATE")
    assert "is in use" in run(tmp_path, "export", "--sqlite", tmp_path / "rates.db", code=2).stderr


def test_a_failed_export_changes_nothing(exported, tmp_path):
    save(tmp_path, later()).write_text("{")
    for name in ("rates.db", "new.db"):
        run(tmp_path, "export", "--sqlite", tmp_path / name, code=2)

    assert exported.execute("SELECT count(*) FROM charges").fetchall() == [(2,)]
    assert not (tmp_path / "new.db").exists()
