"""Lists what a PDF page draws: its text, its pictures, and the lines that may strike out text or rule a table."""

import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw

from .pdf_text import Box, Frame, address

_THICKEST_LINE = 2.5
# A longer path is a picture, or a letter drawn in outline.
_MAX_SEGMENTS = 2_000
# More are a map or a chart, and no crossing-out.
_MAX_SLOPING_LINES = 200
_RECTANGLE_SEGMENTS = 5


class Line(NamedTuple):
    """A stroke from left to right on the upright page. A point is a complex number, x + yj."""

    start: complex
    end: complex


@dataclass
class Drawings:
    """A page's objects. `rules` are the boxes of level and upright strokes, and `texts` are keyed by address."""

    lines: list[Line] = field(default_factory=list)
    rules: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    texts: dict[int, Any] = field(default_factory=dict)


def read_drawings(page: Any, frame: Frame) -> Drawings:
    found = Drawings()
    count = raw.FPDFPage_CountObjects(page.raw)
    top_level = (raw.FPDFPage_GetObject(page.raw, index) for index in range(count))
    for kind, drawing, placing in _flattened(top_level, PdfMatrix()):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            found.texts[address(drawing)] = drawing
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(found, drawing, placing, frame)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            found.pictures.append(_bounds(drawing, placing, frame))
            # Printer drivers draw a line as a thin picture.
            _add_bar(found, found.pictures[-1])
    level = [line for line in found.lines if abs(line.end.imag - line.start.imag) <= _THICKEST_LINE]
    if len(found.lines) - len(level) > _MAX_SLOPING_LINES:
        found.lines = level
    return found


def _flattened(drawings: Iterator[Any], placing: Any) -> Iterator[tuple[int, Any, Any]]:
    """Yield each object with its kind, and the matrix of the groups that hold it. PDFium limits their depth."""
    for drawing in drawings:
        kind = raw.FPDFPageObj_GetType(drawing)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            yield from _flattened(_members(drawing), _matrix(drawing).multiply(placing))
        else:
            yield kind, drawing, placing


def _members(group: Any) -> Iterator[Any]:
    return (raw.FPDFFormObj_GetObject(group, index) for index in range(raw.FPDFFormObj_CountObjects(group)))


def _add_path(found: Drawings, path: Any, placing: Any, frame: Frame) -> None:
    fill_mode, stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill_mode, stroked)
    segments = raw.FPDFPath_CountSegments(path)
    if not stroked and segments <= _RECTANGLE_SEGMENTS:
        _add_bar(found, _bounds(path, placing, frame))
    elif segments <= _MAX_SEGMENTS:
        # A dashed line through text is a leader.
        is_dashed = stroked and raw.FPDFPageObj_GetDashCount(path) > 0
        for points in _strokes(path, _matrix(path).multiply(placing), frame):
            found.lines += [] if is_dashed else _stroke_to_lines(points)
            sides = map(_box_around, pairwise(points)) if stroked else [_box_around(points)]
            found.rules += filter(_is_thin, sides)


def _add_bar(found: Drawings, box: Box) -> None:
    if _is_thin(box):
        found.rules.append(box)
        found.lines += _as_line(box)


def _strokes(path: Any, matrix: Any, frame: Frame) -> list[list[complex]]:
    """Return the points of a path, cut where the pen is lifted."""
    strokes: list[list[complex]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not strokes or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            strokes.append([])
        strokes[-1].append(frame.point(*matrix.on_point(x.value, y.value)))
    return strokes


def _stroke_to_lines(points: list[complex]) -> list[Line]:
    if len(points) == 2:
        start, end = sorted(points, key=lambda point: point.real)
        return [Line(start, end)] if end.real - start.real > 1 else []
    return _as_line(_box_around(points))


def _box_around(points: Sequence[complex]) -> Box:
    across, down = [point.real for point in points], [point.imag for point in points]
    return min(across), min(down), max(across), max(down)


def _as_line(box: Box) -> list[Line]:
    """Return the line that a thin, flat box looks like, or nothing if it is another shape or only a dot."""
    left, top, right, bottom = box
    if not _is_thin(box) or right - left <= max(1.5 * (bottom - top), 1):
        return []
    middle = (top + bottom) / 2
    return [Line(complex(left, middle), complex(right, middle))]


def _is_thin(box: Box) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= _THICKEST_LINE


def _bounds(drawing: Any, placing: Any, frame: Frame) -> Box:
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    raw.FPDFPageObj_GetBounds(drawing, left, bottom, right, top)
    return frame.box((*placing.on_point(left.value, bottom.value), *placing.on_point(right.value, top.value)))


def _matrix(drawing: Any) -> Any:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(drawing, matrix)
    return PdfMatrix.from_raw(matrix)
