"""Reads a PDF's text layer into pieces: stretches of one word that are set alike, with their boxes on the page."""

import cmath
import ctypes
import math
import re
import struct
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median
from typing import Any, NamedTuple

from pypdfium2 import raw

_BOLD_NAME = re.compile(rb"bold|black|heavy|demi", re.I)
_BOLD_WEIGHT = 700
PRICE = re.compile(r"[$¢]|(?<![\d.])\d*\.\d{2,}(?![\d.])")
SMALLEST_SIZE = 2.0
_MAX_TILT = math.radians(10)
_ANGLE_SAMPLES = 60
_SIDES = struct.Struct("4f")
# A character that its font does not name may be a space or a sign. It stands alone, so that its ink can tell which.
NAMELESS = "\uf8ff"
_UNSPACED = re.compile(rf"[^\s{NAMELESS}]+|{NAMELESS}")
_CONTROLS = (*range(9), *range(0x0E, 0x20), *range(0x7F, 0xA0), *range(0xD800, 0xE000))
# PDFium's marks for a hyphen at the end of a line, and the soft hyphen, which a PDF holds only where it shows.
_SPELLINGS = dict.fromkeys(_CONTROLS, NAMELESS) | dict.fromkeys(b"\x02\xad", "-") | {0xFFFE: "-"}

Box = tuple[float, float, float, float]


class Style(NamedTuple):
    """How a run of text is set.

    `direction` is the way that the text runs, as a unit vector, and `lean` how far it is slanted forward. `drawn_by` is
    the address of its page object.
    """

    size: float
    direction: complex
    lean: float
    bold: bool
    drawn_by: int


@dataclass(slots=True)
class Piece:
    """A word or a part of one, on the upright page. `start` and `end` are its positions in the text layer."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool = False
    start: int = 0
    end: int = 0
    drawn_by: int = 0
    struck: bool = False
    doubt: str | None = None

    @property
    def middle(self) -> complex:
        return complex((self.left + self.right) / 2, self.baseline - self.size / 3)


class Frame(NamedTuple):
    """Turns the PDF's points, which count upward, into points from the top left with `direction` running across."""

    direction: complex
    corner: complex

    @classmethod
    def of(cls, crop: Box, direction: complex) -> "Frame":
        left, top, _, _ = cls(direction, 0j).box(crop)
        return cls(direction, complex(left, top))

    def point(self, x: float, y: float) -> complex:
        return complex(x, -y) * self.direction - self.corner

    def box(self, box: Box) -> Box:
        """Return the left, top, right and bottom, from any two opposite corners.

        A slight tilt does not widen the box.
        """
        x0, y0, x1, y1 = box
        middle = self.point((x0 + x1) / 2, (y0 + y1) / 2)
        across, down = abs(x1 - x0) / 2, abs(y1 - y0) / 2
        if abs(self.direction.imag) > abs(self.direction.real):
            across, down = down, across
        return middle.real - across, middle.imag - down, middle.real + across, middle.imag + down


class Run(NamedTuple):
    """Characters from `start` to `end`, and the start of their baseline in the PDF's points."""

    start: int
    end: int
    x: float
    y: float
    style: Style


def address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def runs_along(run: Run, direction: complex) -> bool:
    return abs(run.style.direction - direction) < _MAX_TILT


def main_direction(runs: list[Run]) -> complex:
    """Return the way that most of the text runs: a quarter turn, and the tilt of a scan."""
    characters: Counter[complex] = Counter()
    for run in runs:
        characters[run.style.direction] += run.end - run.start
    quarter = max((1, 1j, -1, -1j), key=lambda way: sum(n for d, n in characters.items() if abs(d - way) < _MAX_TILT))
    sample = runs[:: len(runs) // _ANGLE_SAMPLES + 1]
    tilts = [cmath.phase(run.style.direction / quarter) for run in sample if runs_along(run, quarter)]
    return quarter * cmath.rect(1, median(tilts or [0]))


class TextLayer:
    """The characters of one page.

    Calls into PDFium are slow, so only their codes and boxes are asked for one by one.
    """

    def __init__(self, page: Any) -> None:
        self._page = page.get_textpage()
        self._handle = self._page.raw
        self._text = self._read_text()
        self._boxes: dict[int, Box] = {}
        self._styles: dict[int, Style] = {}
        self._bold_fonts: dict[int, bool] = {}
        self._x, self._y, self._rect = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()

    def runs_inside(self, crop: Box) -> list[Run]:
        runs = (run for found in _UNSPACED.finditer(self._text) for run in self._runs(*found.span()))
        return [run for run in runs if self._shows(run, crop)]

    def holds(self, pattern: re.Pattern[str]) -> bool:
        return pattern.search(self._text) is not None

    def text(self, run: Run) -> str:
        return self._text[run.start : run.end]

    def piece(self, run: Run, frame: Frame, doubt: str | None = None) -> Piece:
        start, end, x, y, style = run
        first, last = self._boxes[start], self._boxes[end - 1]
        _, top, right, bottom = frame.box((first[0], first[1], last[2], last[3]))
        size = style.size if style.size >= SMALLEST_SIZE else max(bottom - top, 1)
        origin = frame.point(x, y)
        left, baseline = origin.real, origin.imag
        right = max(right - style.lean * (baseline - top), left)
        text = self._text[start:end]
        return Piece(text, left, right, baseline, size, style.bold, start, end, style.drawn_by, False, doubt)

    def characters(self, piece: Piece, frame: Frame) -> list[Piece]:
        """Return the piece cut into characters. The letters of a ligature share a box, and stay together."""
        inner = range(piece.start + 1, piece.end)
        starts = [piece.start, *(at for at in inner if self._boxes[at] != self._boxes[at - 1])]
        spans = zip(starts, [*starts[1:], piece.end], strict=True)
        return [self.piece(self._run(*span), frame, piece.doubt) for span in spans]

    def _read_text(self) -> str:
        """Return the text with one character for each position, which PDFium's text of the page does not promise."""
        code_at, handle = raw.FPDFText_GetUnicode, self._handle
        codes = [code_at(handle, at) for at in range(self._page.count_chars())]
        return "".join([chr(code) if code <= 0x10FFFF else " " for code in codes]).translate(_SPELLINGS)

    def _runs(self, start: int, end: int) -> Iterator[Run]:
        """Cut an unspaced stretch wherever a character does not follow level with the one before."""
        read_box, handle, rect, boxes = raw.FPDFText_GetLooseCharBox, self._handle, self._rect, self._boxes
        before, pointer = None, ctypes.byref(rect)
        for at in range(start, end):
            read_box(handle, at, pointer)
            left, top, right, bottom = _SIDES.unpack(rect)
            box = boxes[at] = (left, bottom, right, top)
            if before and not _follows(before, box):
                yield self._run(start, at)
                start = at
            before = box
        yield self._run(start, end)

    def _run(self, start: int, end: int) -> Run:
        raw.FPDFText_GetCharOrigin(self._handle, start, self._x, self._y)
        drawing = raw.FPDFText_GetTextObject(self._handle, start)
        key = address(drawing)
        if key not in self._styles:
            self._styles[key] = self._style(start, drawing)
        return Run(start, end, self._x.value, self._y.value, self._styles[key])

    def _shows(self, run: Run, crop: Box) -> bool:
        first, last = self._boxes[run.start], self._boxes[run.end - 1]
        inside = last[2] > crop[0] and first[0] < crop[2] and crop[1] < (first[1] + first[3]) / 2 < crop[3]
        return inside and math.isfinite(first[0] + last[2] + run.x + run.y + run.style.size)

    def _style(self, at: int, drawing: Any) -> Style:
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._handle, at, matrix)
        size = raw.FPDFText_GetFontSize(self._handle, at)
        along = complex(matrix.a, matrix.b) * math.copysign(1, size)
        if not 0 < abs(along) < math.inf:
            return Style(0, 1, 0, False, address(drawing))
        direction = along / abs(along)
        upward = complex(matrix.c, matrix.d) * size / direction
        lean = max(upward.real / abs(upward.imag), 0) if upward.imag else 0
        return Style(abs(upward.imag), direction, lean, self._is_bold(at, drawing), address(drawing))

    def _is_bold(self, at: int, drawing: Any) -> bool:
        font = address(raw.FPDFTextObj_GetFont(drawing))
        if font not in self._bold_fonts:
            name = ctypes.create_string_buffer(256)
            raw.FPDFText_GetFontInfo(self._handle, at, name, len(name), None)
            heavy = raw.FPDFText_GetFontWeight(self._handle, at) >= _BOLD_WEIGHT
            self._bold_fonts[font] = heavy or bool(_BOLD_NAME.search(name.value))
        outlined: bool = raw.FPDFTextObj_GetTextRenderMode(drawing) == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
        return self._bold_fonts[font] or outlined


def _follows(before: Box, box: Box) -> bool:
    level = box[1] == before[1] and box[3] == before[3]
    return level and (abs(box[0] - before[2]) < (box[2] - box[0]) / 4 or box == before)
