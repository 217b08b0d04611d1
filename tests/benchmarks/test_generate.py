from tests.benchmarks.generate import write_archive
from tests.benchmarks.piecemeal import write_piecemeal_archive
from tests.support import run_json, snapshot


def test_a_generated_archive_is_sound_and_repeatable(tmp_path):
    one, other = (write_archive(tmp_path / name, 50) for name in "ab")
    assert snapshot(one) == snapshot(other)
    assert len(run_json(one, "export", "filings")) == 50
    assert run_json(one, "check")["findings"] == []


def test_a_piecemeal_history_is_sound_and_a_bill_draws_on_its_sheets(tmp_path):
    folder = write_piecemeal_archive(tmp_path, 40)
    assert len(run_json(folder, "export", "filings")) == 40
    assert run_json(folder, "check")["findings"] == []
    customer = ["--class", "residential", "--usage", "5mcf", "--city", "North Fork", "--on", "2024-11"]
    # 17.00 a month, and 50 Ccf at 0.3000, 0.0110 and 0.1410, with gas at 0.4350.
    assert run_json(folder, "bill", "piecemeal", *customer)["total"] == "61.35"
