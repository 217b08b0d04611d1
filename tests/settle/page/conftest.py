import pytest

from tests.settle.page.sheets import as_pdf, rows
from tests.site.conftest import chromium  # noqa: F401
from tests.support import run


@pytest.fixture
def imported(empty, tmp_path):
    """Imports a document into the archive, and returns the archive."""

    def take(content, name="sheet.pdf", *options):
        (tmp_path / name).write_bytes(content)
        run(empty, "import", tmp_path / name, "--utility", "larkspur", *options)
        return empty

    return take


@pytest.fixture
def archive(imported):
    return imported(as_pdf(rows()))
