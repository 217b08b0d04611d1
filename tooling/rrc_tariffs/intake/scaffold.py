"""Starting a new archive."""

import tempfile
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from uuid import uuid4

from ..model import FORMAT_VERSION, Settings, TariffError
from ..store import Store, layout
from ..store.git import Repository
from ..store.yaml_write import dump
from . import tool_address
from .importing import run_import
from .plan import Request

# Stored without their leading dots, which packaging tools and git would act on.
TEMPLATES = {
    "mkdocs.yml": "mkdocs.yml",
    "README.md": "README.md",
    "docs/index.md": "about.md",
    ".gitignore": "gitignore",
    "archive/.gitattributes": "gitattributes",
    ".github/pull_request_template.md": "pull_request_template.md",
    ".github/workflows/review.yml": "review.yml",
    ".github/workflows/pages.yml": "pages.yml",
    ".github/workflows/watch.yml": "watch.yml",
}


def create_archive(folder: Path, *, example: bool, warn: Callable[[str], None], tool: str | None = None) -> None:
    """Files that the folder already has are left as they are. `tool` is what the workflows are to install."""
    if any((root / layout.SETTINGS).exists() for root in (folder, folder / "archive")):
        raise TariffError("already holds an archive; add to it with `tariffs import`", folder)
    if folder.exists() and not folder.is_dir():
        raise TariffError("is a file; name a folder", folder)
    tool = tool_address.of_this_installation() if tool is None else tool_address.checked(tool)
    package = files("rrc_tariffs")
    contents = {path: package.joinpath("intake", "templates", name).read_bytes() for path, name in TEMPLATES.items()}
    reports, sheets = (_documents(name) if example else {} for name in ("example", "example/sheets"))
    contents |= {f"examples/{name}": content for name, content in (reports | sheets).items()}
    contents[f"archive/{layout.SETTINGS}"] = dump(Settings(FORMAT_VERSION, id=str(uuid4())))
    contents[tool_address.PATH] = tool_address.file_content(tool)

    folder.mkdir(parents=True, exist_ok=True)
    folder = folder.resolve()
    repository = Repository.create(folder)
    written = [path for path in contents if not (folder / path).exists()]
    for path in written:
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(contents[path])
    if kept := [path for path in contents if path not in written]:
        warn(f"left as they were: {', '.join(kept)}")
    if tool is None and tool_address.PATH in written:
        warn(tool_address.MISSING)
    can_commit = _commit(repository, written, warn)
    for name, content in sorted(reports.items()):
        from ..extract import read_document

        run_import(Store.open(folder), [(read_document(content, name), content)], Request(), commit=can_commit)


def _documents(folder: str) -> dict[str, bytes]:
    found = files("rrc_tariffs").joinpath(folder).iterdir()
    return {document.name: document.read_bytes() for document in found if document.name.endswith(".txt")}


def _commit(repository: Repository, paths: list[str], warn: Callable[[str], None]) -> bool:
    try:
        repository.require_ready_to_commit()
        with tempfile.TemporaryDirectory() as scratch:
            repository.commit(paths, "Start a tariff archive", Path(scratch) / "index")
        repository.refresh_index(paths)
    except TariffError as error:
        warn(f"nothing is committed yet: {error}")
        return False
    return True
