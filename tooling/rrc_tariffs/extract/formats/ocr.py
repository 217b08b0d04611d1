"""Reads a scanned page into words with Tesseract. Every word is in doubt, so that its figures are only suggestions."""

import math
import os
import re
import shutil
import subprocess
from itertools import pairwise
from statistics import median
from typing import Any

from ...model import TariffError
from . import tilt
from .page import Word

DOUBT = "it was read from a scan by OCR"
TIMEOUT_SECONDS = 120
MAX_PIXELS = 36_000_000

_DOTS_PER_POINT = 300 / 72
_LONGEST_SIDE = 16_000
_WORD_LEVEL = "5"
_TSV_COLUMNS = 12
_MISREAD_DOLLARS = ("S", "S$", "$S")
_DECIMAL = re.compile(r"[\d,]*\.\d{2,}")
_DESCENDING = frozenset("gjpqyQ()[]{}|@")
_DIPPING = frozenset("$¢,;/")
_TALL = frozenset("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789bdfhijklt$()[]/%")
# Shares of the type size.
_TALL_HEIGHT, _SHORT_HEIGHT, _DESCENT, _DIP = 0.72, 0.52, 0.21, 0.1


def read_page(page: Any, number: int, name: str) -> list[Word]:
    lines = read_lines(page, number, name)
    return tilt.straighten([word for line in lines for word in line], tilt.slope_of(lines))


def read_lines(page: Any, number: int, name: str) -> list[list[Word]]:
    """Return the lines of words where they stand in the scan, with its tilt."""
    width, height = (max(side, 1) for side in page.get_size())
    scale = min(_DOTS_PER_POINT, math.sqrt(MAX_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    if not min(page.get_size()) * scale >= 1:
        return []
    table = _run_tesseract(_render(page, scale), number, name)
    return [_evenly_sized(with_dollar_signs_restored(line)) for line in _table_to_lines(table, scale, number)]


def _render(page: Any, scale: float) -> bytes:
    """Return the page as a PGM picture, which needs no imaging library."""
    bitmap = page.render(scale=scale, grayscale=True)
    pixels = bytes(bitmap.buffer)
    rows = (pixels[start : start + bitmap.width] for start in range(0, len(pixels), bitmap.stride))
    return b"P5 %d %d 255\n" % (bitmap.width, bitmap.height) + b"".join(rows)


def _run_tesseract(picture: bytes, number: int, name: str) -> str:
    program = shutil.which("tesseract")
    if not program:
        raise TariffError("needs Tesseract for --ocr; install it (on Debian: apt install tesseract-ocr)", name)
    # Mode 6 takes the page as one block. Looking for columns, Tesseract drops prices that stand alone.
    command = [program, "stdin", "stdout", "--dpi", "300", "--psm", "6", "-l", "eng"]
    # The short form, "tsv", names a settings file that not every installation has.
    command += ["-c", "tessedit_create_tsv=1"]
    # Its threads cost more than they save.
    environment = {"OMP_THREAD_LIMIT": "1", **os.environ}
    advice = "leave that page out with --pages"
    try:
        done = subprocess.run(command, input=picture, capture_output=True, timeout=TIMEOUT_SECONDS, env=environment)
    except subprocess.TimeoutExpired:
        raise TariffError(f"OCR of page {number} took over {TIMEOUT_SECONDS} seconds; {advice}", name) from None
    except OSError as error:
        raise TariffError(f"Tesseract could not be started ({error.strerror}); install it again", name) from None
    if done.returncode:
        raise TariffError(f"OCR of page {number} failed; check that Tesseract has its English data, or {advice}", name)
    return done.stdout.decode(errors="replace")


def _table_to_lines(table: str, scale: float, number: int) -> list[list[Word]]:
    lines: dict[tuple[str, ...], list[Word]] = {}
    for row in table.split("\n"):
        fields = row.split("\t")
        if len(fields) == _TSV_COLUMNS and fields[0] == _WORD_LEVEL and (text := fields[-1].strip()):
            left, top, width, height = (int(field) / scale for field in fields[6:10])
            lines.setdefault(tuple(fields[1:5]), []).append(_ink_to_word(text, left, top, width, height, number))
    return list(lines.values())


def _ink_to_word(text: str, left: float, top: float, width: float, height: float, number: int) -> Word:
    """Return the word in a box of ink. Its baseline and type size follow from which letters rise and fall."""
    letters = set(text)
    above = _TALL_HEIGHT if letters & _TALL else _SHORT_HEIGHT
    below = _DESCENT if letters & _DESCENDING else _DIP if letters & _DIPPING else 0
    size = max(height / (above + below), 1)
    baseline = top + height - size * below
    return Word(text, left, left + width, baseline - size, baseline, number, doubt=DOUBT)


def with_dollar_signs_restored(line: list[Word]) -> list[Word]:
    """Return the line with `$` for each lone S before a figure, which Tesseract often misreads so."""
    restored = list(line)
    for index, (word, after) in enumerate(pairwise(line)):
        if word.text in _MISREAD_DOLLARS and _DECIMAL.fullmatch(after.text):
            restored[index] = word._replace(text="$")
    return restored


def _evenly_sized(line: list[Word]) -> list[Word]:
    """Return the line's words in one type size, since a dash or a dot tells nothing of it."""
    size = median(word.bottom - word.top for word in line)
    return [word._replace(top=word.bottom - size) for word in line]
