"""The lines and patches that a page draws, which may strike out or hide its text."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw

from .pdf_text import Box, Frame, address

_THICKEST_LINE = 2.5
# A longer path is a picture, or a letter drawn in outline.
_MAX_SEGMENTS = 2_000
# More are a map or a chart, and no crossing-out.
_MAX_SLOPING_LINES = 200
_RECTANGLE_SEGMENTS = 5
_NEARLY_WHITE = 245


class Line(NamedTuple):
    """From left to right on the upright page."""

    start: complex
    end: complex


class Patch(NamedTuple):
    """A solid rectangle, and its turn in the order of drawing."""

    box: Box
    turn: int


@dataclass
class Drawings:
    """`text_turns` gives each text object's turn in the order of drawing, by its address."""

    lines: list[Line] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    text_turns: dict[int, int] = field(default_factory=dict)


def read_drawings(page: Any, frame: Frame) -> Drawings:
    found = Drawings()
    count = raw.FPDFPage_CountObjects(page.raw)
    top_level = (raw.FPDFPage_GetObject(page.raw, index) for index in range(count))
    for turn, (kind, drawing, placing) in enumerate(_flattened(top_level, PdfMatrix())):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            found.text_turns[address(drawing)] = turn
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(found, drawing, placing, frame, turn)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            found.pictures.append(_bounds(drawing, placing, frame))
            # Printer drivers draw a line as a thin picture.
            found.lines += _as_line(found.pictures[-1])
    level = [line for line in found.lines if abs(line.end.imag - line.start.imag) <= _THICKEST_LINE]
    if len(found.lines) - len(level) > _MAX_SLOPING_LINES:
        found.lines = level
    return found


def _flattened(drawings: Iterator[Any], placing: Any) -> Iterator[tuple[int, Any, Any]]:
    """Each object with its kind, and the matrix of the groups that hold it. PDFium limits how deep they nest."""
    for drawing in drawings:
        kind = raw.FPDFPageObj_GetType(drawing)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            yield from _flattened(_members(drawing), _matrix(drawing).multiply(placing))
        else:
            yield kind, drawing, placing


def _members(group: Any) -> Iterator[Any]:
    return (raw.FPDFFormObj_GetObject(group, index) for index in range(raw.FPDFFormObj_CountObjects(group)))


def _add_path(found: Drawings, path: Any, placing: Any, frame: Frame, turn: int) -> None:
    fill_mode, stroke_mode = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill_mode, stroke_mode)
    segments = raw.FPDFPath_CountSegments(path)
    filled, stroked = bool(fill_mode.value), bool(stroke_mode.value)
    if filled and segments <= _RECTANGLE_SEGMENTS:
        box = _bounds(path, placing, frame)
        if not _is_thin(box) and not raw.FPDFPageObj_HasTransparency(path):
            found.patches.append(Patch(box, turn))
        elif not stroked:
            found.lines += _as_line(box) if _is_inked(path, raw.FPDFPageObj_GetFillColor) else []
            return
    if segments <= _MAX_SEGMENTS and _shows_solid(path, filled, stroked):
        for points in _strokes(path, _matrix(path).multiply(placing), frame):
            found.lines += _stroke_to_lines(points)


def _shows_solid(path: Any, filled: bool, stroked: bool) -> bool:
    """A dashed line is a leader, and a white one does not show."""
    if stroked:
        return raw.FPDFPageObj_GetDashCount(path) <= 0 and _is_inked(path, raw.FPDFPageObj_GetStrokeColor)
    return filled and _is_inked(path, raw.FPDFPageObj_GetFillColor)


def _is_inked(path: Any, read_colour: Any) -> bool:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not read_colour(path, red, green, blue, alpha):
        return True
    return alpha.value > 0 and min(red.value, green.value, blue.value) < _NEARLY_WHITE


def _strokes(path: Any, matrix: Any, frame: Frame) -> list[list[complex]]:
    """The points of a path, cut where the pen is lifted."""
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
    across, down = [point.real for point in points], [point.imag for point in points]
    return _as_line((min(across), min(down), max(across), max(down)))


def _as_line(box: Box) -> list[Line]:
    """The line that a thin, flat box looks like. A dot is none."""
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
