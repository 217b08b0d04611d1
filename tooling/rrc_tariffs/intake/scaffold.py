"""Creates a new archive for `tariffs init`: its repository, settings and workflows, and the example if wanted."""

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
    """Create an archive in a folder, leaving alone any files there. `tool` is what the workflows are to install."""
    _require_room(folder)
    tool = tool_address.of_this_installation() if tool is None else tool_address.checked(tool)
    contents = _starting_files(tool, example=example)
    folder.mkdir(parents=True, exist_ok=True)
    folder = folder.resolve()
    repository = Repository.create(folder)
    written = _write_missing(folder, contents)
    if kept := [path for path in contents if path not in written]:
        warn(f"left as they were: {', '.join(kept)}")
    if tool is None and tool_address.PATH in written:
        warn(tool_address.MISSING)
    can_commit = _commit(repository, written, warn)
    if example:
        _import_example(folder, commit=can_commit)


def _require_room(folder: Path) -> None:
    if any((root / layout.SETTINGS).exists() for root in (folder, folder / "archive")):
        raise TariffError("already holds an archive; add to it with `tariffs import`", folder)
    if folder.exists() and not folder.is_dir():
        raise TariffError("is a file; name a folder", folder)


def _starting_files(tool: str | None, *, example: bool) -> dict[str, bytes]:
    templates = files("rrc_tariffs").joinpath("intake", "templates")
    contents = {path: templates.joinpath(name).read_bytes() for path, name in TEMPLATES.items()}
    if example:
        documents = _documents("example") | _documents("example/sheets")
        contents |= {f"examples/{name}": content for name, content in documents.items()}
    contents[f"archive/{layout.SETTINGS}"] = dump(Settings(FORMAT_VERSION, id=str(uuid4())))
    contents[tool_address.PATH] = tool_address.file_content(tool)
    return contents


def _write_missing(folder: Path, contents: dict[str, bytes]) -> list[str]:
    """Write the files that do not exist yet, and return their paths."""
    missing = [path for path in contents if not (folder / path).exists()]
    for path in missing:
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(contents[path])
    return missing


def _import_example(folder: Path, *, commit: bool) -> None:
    from ..extract import read_document

    for name, content in sorted(_documents("example").items()):
        run_import(Store.open(folder), [(read_document(content, name), content)], Request(), commit=commit)


def _documents(folder: str) -> dict[str, bytes]:
    found = files("rrc_tariffs").joinpath(folder).iterdir()
    return {document.name: document.read_bytes() for document in found if document.name.endswith(".txt")}


def _commit(repository: Repository, paths: list[str], warn: Callable[[str], None]) -> bool:
    """Make the first commit and return True, or warn of why it cannot be made and return False."""
    try:
        repository.require_ready_to_commit()
        with tempfile.TemporaryDirectory() as scratch:
            repository.commit(paths, "Start a tariff archive", Path(scratch) / "index")
        repository.refresh_index(paths)
    except TariffError as error:
        warn(f"nothing is committed yet: {error}")
        return False
    return True
