from tests.benchmarks.generate import write_archive
from tests.support import run_json, snapshot


def test_a_generated_archive_is_sound_and_repeatable(tmp_path):
    one, other = (write_archive(tmp_path / name, 50) for name in "ab")
    assert snapshot(one) == snapshot(other)
    assert len(run_json(one, "export", "filings")) == 50
    assert run_json(one, "check")["findings"] == []
