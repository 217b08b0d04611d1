"""The sources of the filings in hand, a page at a time. Nothing else can be asked for."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from msgspec import Struct

from ...extract.formats.detection import is_pdf
from ...model import Source, TariffError
from ..results import Item
from .marks import Mark, Unread, mark
from .pdf_view import PdfView
from .text_view import TextView


class Sheet(Struct, frozen=True):
    """A PDF's page, which has a `size` and a picture, or all the `rows` of any other source."""

    marks: list[Mark]
    unread: list[Unread]
    page_count: int = 1
    size: tuple[float, float] | None = None
    rows: Sequence[tuple[int | None, str]] = ()


class Sources:
    def __init__(self, document: Callable[[Source], bytes | None]) -> None:
        self._document = document
        self._views: dict[Source, PdfView | TextView] = {}

    def sheet(self, source: Source, number: int, items: Sequence[Item]) -> Sheet:
        view, by_place = self._view(source), _by_place(items, source)
        if isinstance(view, TextView):
            return _text_sheet(view, by_place)
        page = self._pdf_with(source, number).page(number)
        return Sheet(*mark(by_place[number], page.lines), view.page_count, (page.width, page.height))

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
    """The items that cite this source, by their page or line."""
    by_place: defaultdict[int, list[Item]] = defaultdict(list)
    for item in items:
        if item.source and item.source.sha256 == source.sha256:
            by_place[item.page or item.line or 0].append(item)
    return by_place


def _text_sheet(view: TextView, by_place: defaultdict[int, list[Item]]) -> Sheet:
    marks: list[Mark] = []
    unread: list[Unread] = []
    for place in view.places:
        marked_here, unread_here = mark(by_place[place], view.lines_at(place))
        marks += marked_here
        unread += unread_here
    return Sheet(marks, unread, rows=view.rows)
