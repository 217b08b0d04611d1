"""One archive holds every history. SIMULATOR_SEEDS sets how many there are."""

import os

import pytest

from tests.simulator.generator import History, write_archive


@pytest.fixture(scope="session")
def histories():
    return [History(seed) for seed in range(int(os.environ.get("SIMULATOR_SEEDS", "30")))]


@pytest.fixture(scope="session")
def generated(histories, tmp_path_factory):
    return write_archive(tmp_path_factory.mktemp("generated") / "archive", histories)
