"""Putting pages and files on disk, as the source folder of a MkDocs project."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path

from .writer import Page


class Output:
    """Writes pages as Markdown files, and other files as they are, below one folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def add(self, pages: Iterable[Page], files: Mapping[str, bytes]) -> None:
        for page in pages:
            self.add_page(page)
        for path, content in files.items():
            self.place(path).write_bytes(content)

    def add_page(self, page: Page) -> None:
        front = f"title: {json.dumps(page.title, ensure_ascii=False)}\nhide: [navigation, toc]\n"
        if not page.searchable:
            front += "search: {exclude: true}\n"
        self.place(f"{page.address}index.md").write_bytes(f"---\n{front}---\n\n{page.body}\n".encode())

    def place(self, path: str) -> Path:
        """Return the path for a file, after making its folder."""
        target = self.folder / path
        target.parent.mkdir(parents=True, exist_ok=True)
        return target
