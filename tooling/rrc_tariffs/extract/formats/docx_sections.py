"""Reads a Word document's sections in order, each with the header, notes and footer that are printed with it."""

from collections.abc import Iterator

from .blocks import Block
from .docx_blocks import BlockReader, parts_of
from .docx_numbers import Numbering
from .docx_package import Element, Package
from .docx_style import Styles, attribute, child, is_on, name_of


class Sections:
    """The sections of one document. Text from outside the body cites the paragraph that it stands beside."""

    def __init__(self, package: Package, path: str, body: Element) -> None:
        self._package = package
        self._body = body
        self._links = package.links(path)
        self._styles = Styles(package.part(self._links.get("styles", "word/styles.xml")))
        self._numbering = Numbering(package.part(self._links.get("numbering")))
        self.parts_read = [body]
        self._places = {paragraph: place for place, paragraph in enumerate(body.iter("{*}p"), 1)}
        self._notes = {**self._notes_of("footnote"), **self._notes_of("endnote")}
        self._last_margin: dict[str, str] = {}

    def blocks(self) -> list[Block]:
        reader = BlockReader(self._styles, self._numbering, self._places.__getitem__)
        blocks: list[Block] = []
        for elements, settings in self._sections():
            places = [self._places[paragraph] for one in elements for paragraph in one.iter("{*}p")] or [1]
            blocks += self._margin(settings, "header", places[0])
            blocks += reader.read(elements)
            blocks += self._cited_notes(elements)
            blocks += self._margin(settings, "footer", places[-1])
        return blocks

    def _sections(self) -> Iterator[tuple[list[Element], Element | None]]:
        """Yield each section's elements with its settings, which Word keeps in its last paragraph."""
        elements = []
        for element in parts_of(self._body, "p", "tbl"):
            elements.append(element)
            if (settings := child(element, "pPr", "sectPr")) is not None:
                yield elements, settings
                elements = []
        yield elements, child(self._body, "sectPr")

    def _margin(self, settings: Element | None, kind: str, place: int) -> list[Block]:
        """Return the section's header or footer, or nothing if it is the same as the last.

        It often holds a title and date.
        """
        if settings is None:
            return []
        references = settings.iterchildren(f"{{*}}{kind}Reference")
        ids = {attribute(reference, "type"): attribute(reference, "id") for reference in references}
        blocks: list[Block] = []
        for pages in ("first", "default") if is_on(child(settings, "titlePg")) else ("default",):
            part = self._package.part(self._links.get(ids.get(pages) or "none"))
            if part is not None and (text := _all_text(part)) != self._last_margin.get(kind):
                self._last_margin[kind] = text
                blocks += self._read_at(part, place)
        return blocks

    def _notes_of(self, kind: str) -> dict[tuple[str, str | None], Element]:
        part = self._package.part(self._links.get(f"{kind}s"))
        return {(f"{kind}Reference", attribute(note, "id")): note for note in (() if part is None else part)}

    def _cited_notes(self, elements: list[Element]) -> list[Block]:
        """Return the footnotes and endnotes that these elements are the first to cite."""
        blocks: list[Block] = []
        for paragraph in (paragraph for one in elements for paragraph in one.iter("{*}p")) if self._notes else ():
            for mark in parts_of(paragraph, "footnoteReference", "endnoteReference"):
                if (note := self._notes.pop((name_of(mark), attribute(mark, "id")), None)) is not None:
                    blocks += self._read_at(note, self._places[paragraph])
        return blocks

    def _read_at(self, parent: Element, place: int) -> list[Block]:
        """Return the blocks of a header, footer or note, all citing `place`."""
        self.parts_read.append(parent)
        return BlockReader(self._styles, self._numbering, lambda _: place).read_inside(parent)


def _all_text(part: Element) -> str:
    return "".join(one.text or one.get("string") or "" for one in part.iter("{*}t", "{*}textpath"))
