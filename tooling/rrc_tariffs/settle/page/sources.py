"""Gives the browser the sources of the filings being settled, with their amounts marked. It serves no other file."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from msgspec import Struct

from ...extract.formats.detection import is_pdf
from ...model import Source, TariffError
from ..results import Item
from .marks import Mark, Unread, mark_items
from .pdf_view import PdfView
from .text_view import TextView


class MarkedSource(Struct, frozen=True):
    """What the viewer shows at one time: a PDF's page, which has a `size`, or all the `rows` of any other source."""

    marks: list[Mark]
    unread: list[Unread]
    page_count: int = 1
    size: tuple[float, float] | None = None
    rows: Sequence[tuple[int | None, str]] = ()


class Sources:
    """Opens each source once, as a PDF or as text.

    `document` returns a source's content, or None if it is not at hand.
    """

    def __init__(self, document: Callable[[Source], bytes | None]) -> None:
        self._document = document
        self._views: dict[Source, PdfView | TextView] = {}

    def marked_source(self, source: Source, number: int, items: Sequence[Item]) -> MarkedSource:
        """Return page `number` of a PDF, or the whole of any other source, with the items that cite it marked."""
        view, by_place = self._view(source), _by_place(items, source)
        if isinstance(view, TextView):
            return _marked_text(view, by_place)
        page = self._pdf_with(source, number).page(number)
        return MarkedSource(*mark_items(by_place[number], page.lines), view.page_count, (page.width, page.height))

    def picture(self, source: Source, number: int) -> bytes:
        return self._pdf_with(source, number).picture(number)

    def _pdf_with(self, source: Source, number: int) -> PdfView:
        view = self._view(source)
        if not isinstance(view, PdfView) or not 1 <= number <= view.page_count:
            raise TariffError(f"has no page {number}", source.name)
        return view

    def _view(self, source: Source) -> PdfView | TextView:
        if source not in self._views:
            data = self._document(source)
            if data is None:
                raise TariffError("is not in the archive; run tariffs settle again with --sources DIR", source.name)
            self._views[source] = PdfView(data, source) if is_pdf(data) else TextView(data, source.name)
        return self._views[source]


def _by_place(items: Sequence[Item], source: Source) -> defaultdict[int, list[Item]]:
    """Return the items that cite this source, by their page or line."""
    by_place: defaultdict[int, list[Item]] = defaultdict(list)
    for item in items:
        if item.source and item.source.sha256 == source.sha256:
            by_place[item.page or item.line or 0].append(item)
    return by_place


def _marked_text(view: TextView, by_place: defaultdict[int, list[Item]]) -> MarkedSource:
    marks: list[Mark] = []
    unread: list[Unread] = []
    for place in view.places:
        marked_here, unread_here = mark_items(by_place[place], view.lines_at(place))
        marks += marked_here
        unread += unread_here
    return MarkedSource(marks, unread, rows=view.rows)
