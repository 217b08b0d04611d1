"""Draws a PDF page with PDFium, to judge what a reader sees.

Text shows if the picture changes when the text is taken away. That one test covers layers that are off, clipped,
invisible and white text, and text under a patch or a picture.
"""

import cmath
import ctypes
import math
import re
import time
from collections.abc import Collection
from contextlib import closing
from functools import cached_property
from typing import Any

import pypdfium2
from PIL import Image, ImageChops
from pypdfium2 import raw

from .pdf_drawings import Line
from .pdf_text import Box, Frame, Piece

MAX_SECONDS = 30
MAX_PIXELS = 9_000_000

_DOTS_PER_POINT = 1.5
_LONGEST_SIDE = 16_000
# In levels of grey, out of 255.
_LEAST_CONTRAST = 20
_CHANGED = re.compile(b"[%c-\xff]" % _LEAST_CONTRAST)
_LINE_REACH = 2.5


class SlowPageError(Exception):
    """A page took over `MAX_SECONDS` to draw."""


class Ink:
    """The pictures of one page. Boxes are in `frame`, and `texts` holds the page's text objects by their addresses."""

    def __init__(self, page: Any, frame: Frame, texts: dict[int, Any]) -> None:
        self._page, self._texts = page, texts
        self._deadline = time.process_time() + MAX_SECONDS
        quarters = round(cmath.phase(frame.direction) / (math.pi / 2)) % 4
        self._turn = (quarters - page.get_rotation() // 90) % 4
        upright = Frame.of(page.get_bbox(), 1j**quarters)
        width, height = (max(side, 1) for side in upright.box(page.get_bbox())[2:])
        scale = min(_DOTS_PER_POINT, math.sqrt(MAX_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
        self._scale, self._size = scale, (max(round(width * scale), 1), max(round(height * scale), 1))
        # The frame levels a crooked scan, but the picture stays crooked.
        self._tilt = upright.direction / frame.direction * scale
        self._shift = frame.corner * self._tilt - upright.corner * scale

    @cached_property
    def whole(self) -> Image.Image:
        return self._draw()

    @cached_property
    def background(self) -> Image.Image:
        """Return the page without its text."""
        return self._draw(without=self._texts)

    @cached_property
    def of_text(self) -> bytes:
        """Return the mask of the pixels that the page's text changes."""
        return _changes(self.whole, self.background)

    def of_objects(self, drawn_by: set[int]) -> bytes:
        """Return the mask of the pixels that some text objects change, with the other text taken away."""
        return _changes(self._draw(without=self._texts.keys() - drawn_by), self.background)

    def marks(self, mask: bytes, box: Box) -> bool:
        """Return whether a mask has a pixel in a box."""
        left, top, right, bottom = self._pixels(box)
        width = self._size[0]
        rows = range((bottom - 1) * width, (top - 1) * width, -width)
        return any(_CHANGED.search(mask, row + left, row + right) for row in rows)

    def is_blank(self, picture: Image.Image, box: Box) -> bool:
        """Return whether a box of a picture is all of one shade."""
        levels = picture.crop(self._pixels(box)).tobytes()
        return not levels or max(levels) - min(levels) < _LEAST_CONTRAST

    def shows_line(self, line: Line, piece: Piece) -> bool:
        """Return whether a line can be seen where it crosses a piece."""
        x = (max(line.start.real, piece.left) + min(line.end.real, piece.right)) / 2
        y = line.start.imag + (line.end - line.start).imag * (x - line.start.real) / (line.end - line.start).real
        return not self.is_blank(self.background, (x - 1, y - _LINE_REACH, x + 1, y + _LINE_REACH))

    def _pixels(self, box: Box) -> tuple[int, int, int, int]:
        left, top, right, bottom = box
        middle = complex(left + right, top + bottom) / 2 * self._tilt + self._shift
        across, down = abs(right - left) * self._scale / 2, abs(bottom - top) * self._scale / 2
        x, y, (width, height) = middle.real, middle.imag, self._size
        if not (-across < x < width + across and -down < y < height + down and across + down < math.inf):
            return 0, 0, 0, 0
        return (
            max(int(x - across), 0),
            max(int(y - down), 0),
            min(int(x + across) + 1, width),
            min(int(y + down) + 1, height),
        )

    def _draw(self, without: Collection[int] = ()) -> Image.Image:
        for key in without:
            raw.FPDFPageObj_SetIsActive(self._texts[key], False)
        width, height = self._size
        pixels = bytearray(b"\xff") * (width * height)
        buffer = (ctypes.c_ubyte * len(pixels)).from_buffer(pixels)
        with closing(pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_Gray, buffer=buffer)) as bitmap:
            self._draw_in_time(bitmap)
        for key in without:
            raw.FPDFPageObj_SetIsActive(self._texts[key], True)
        return Image.frombuffer("L", self._size, pixels, "raw", "L", 0, 1)

    def _draw_in_time(self, bitmap: Any) -> None:
        pause = raw.IFSDK_PAUSE(version=1)
        pause.NeedToPauseNow = type(pause.NeedToPauseNow)(lambda _: time.process_time() > self._deadline)
        place = (0, 0, *self._size, self._turn)
        status = raw.FPDF_RenderPageBitmap_Start(
            bitmap.raw, self._page.raw, *place, raw.FPDF_ANNOT, ctypes.byref(pause)
        )
        while status == raw.FPDF_RENDER_TOBECONTINUED and time.process_time() <= self._deadline:
            status = raw.FPDF_RenderPage_Continue(self._page.raw, ctypes.byref(pause))
        raw.FPDF_RenderPage_Close(self._page.raw)
        if status == raw.FPDF_RENDER_TOBECONTINUED:
            raise SlowPageError
        if status != raw.FPDF_RENDER_DONE:
            raise pypdfium2.PdfiumError("the page cannot be drawn")


def _changes(one: Image.Image, other: Image.Image) -> bytes:
    return ImageChops.difference(one, other).tobytes()
