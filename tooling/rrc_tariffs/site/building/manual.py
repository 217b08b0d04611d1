"""The manual: the files of `docs/`, which the site shows under a tab of their own."""

import os
import posixpath
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, InclusionLevel

from ...model import TariffError

FOLDER = "manual/"
_LINK = re.compile(r"\]\(([\w./-]+\.md)\)")
# `<!-- generated: NAME -->` in a page is replaced by what the function of that name returns.
References = Mapping[str, Callable[[], str]]


def manual_files(files: Iterable[File], docs_dir: str) -> list[File]:
    """Return the files that MkDocs found in `docs_dir`, except through a link, which could lead anywhere."""
    folder = Path(docs_dir).resolve()
    own = (file for file in files if file.src_dir == docs_dir)
    return [file for file in own if Path(os.path.realpath(folder / file.src_uri)) == folder / file.src_uri]


def page_text(page: File, references: References) -> str:
    """Return a page's Markdown with its references filled in."""
    try:
        text = page.content_string
    except UnicodeDecodeError:
        raise TariffError("is not UTF-8 text; save it as UTF-8", page.abs_src_path) from None
    for name, produce in references.items():
        if (marker := f"<!-- generated: {name} -->") in text:
            text = text.replace(marker, produce())
    return text


def manual_nav(files: list[File], own_nav: list[Any] | None) -> list[Any]:
    """Return the entries of the manual's tab: those of `nav`, or else the index's links, under its headings."""
    if own_nav:
        return list(_moved(own_nav, {file.src_uri: file for file in files}))
    listed = (file for file in files if file.is_documentation_page() and file.inclusion == InclusionLevel.INCLUDED)
    pages = {file.src_uri: file for file in listed}
    index = next((name for name in ("index.md", "README.md") if name in pages), "")
    opening, *sections = re.split(r"(?m)^## (.+)$", page_text(pages[index], {}) if index else "")
    unlisted = dict.fromkeys(sorted(pages))

    def take(names: list[str]) -> list[Any]:
        """Return the entries of those pages that are not in the tab yet."""
        taken = [name for name in dict.fromkeys(names) if name in unlisted]
        for name in taken:
            del unlisted[name]
        return [FOLDER + name for name in taken]

    nav = take([index, *_LINK.findall(opening)])
    for heading, text in zip(sections[::2], sections[1::2], strict=True):
        if entries := take(_LINK.findall(text)):
            nav.append({heading.strip(): entries})
    return nav + take(list(unlisted))


def _moved(entry: Any, files: dict[str, File]) -> Any:
    """Return an entry of `nav` with its files in the manual's folder, or something empty if none is published."""
    if isinstance(entry, list):
        return [moved for child in entry if (moved := _moved(child, files))]
    if isinstance(entry, dict):
        return {title: moved for title, child in entry.items() if (moved := _moved(child, files))}
    if file := files.get(posixpath.normpath(str(entry))):
        return FOLDER + file.src_uri if file.inclusion.is_included() else None
    return entry
