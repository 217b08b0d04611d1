import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support import OLD_REPORT, run  # noqa: E402

DOCUMENTS = Path(__file__).resolve().parents[2] / "shared" / "documents"

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def documents():
    """The real filings, which are not in the repository."""
    if not DOCUMENTS.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("the real documents are not in ../shared/documents")
    return DOCUMENTS


@pytest.fixture(scope="session", autouse=True)
def isolated_environment():
    """Keep the developer's git settings and terminal out of the tests."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("GIT_", "GITHUB_"))] + ["NO_COLOR", "COLUMNS"]:
            patch.delenv(name, raising=False)
        patch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        for role in ("AUTHOR", "COMMITTER"):
            patch.setenv(f"GIT_{role}_NAME", "Test")
            patch.setenv(f"GIT_{role}_EMAIL", "test@example.invalid")
        yield


@pytest.fixture
def empty(tmp_path):
    """A new archive in a git repository."""
    run(tmp_path, "init", tmp_path / "project")
    return tmp_path / "project"


@pytest.fixture
def started(empty):
    """An archive with Example Gas's first report committed."""
    run(empty, "import", OLD_REPORT, "--commit")
    return empty


@pytest.fixture(scope="session")
def example(tmp_path_factory, isolated_environment):
    """Both reports of Example Gas. Shared, so tests only read it."""
    folder = tmp_path_factory.mktemp("example")
    run(folder, "init", folder, "--example")
    return folder
